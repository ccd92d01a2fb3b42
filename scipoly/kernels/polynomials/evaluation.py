"""Evaluate a polynomial or a fraction by Horner's rule, at numbers or at another polynomial.

At a rational point p/q, the rule runs on integers, and one division by a power of q ends it. A
double is therefore rounded only once. Any other point goes into the field of the coefficients.

See Knuth, The Art of Computer Programming, volume 2, section 4.6.4.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> fraction_at(Ratio(Poly(x + 1), Poly(x**2 - 4)), [0, 1, 2])
[-1/4, -2/3, zoo]
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from sympy import QQ, QQ_I, ZZ, Add, Expr, I, Integer, Mul, Poly, Rational, Symbol, zoo

from ...core import limits
from ...core.numbers import Exact, Gaussian, to_sympy
from ...core.values import Ratio
from ..fields.doubles import nearest_double, quotient
from ..fields.elements import Element
from ..fields.normal_form import to_expression
from .arithmetic import check_power, divided_by_constant
from .coefficients import (
    coefficients_of,
    dense,
    from_coefficients,
    is_numeric,
    is_over_numbers,
    normalised,
    over_common_denominator,
    smallest,
)
from .lifting import lift, poly_of_element


def check_composition(outer: Poly, inner: Poly) -> None:
    if not (outer.is_ground or inner.is_zero):
        check_power(inner, outer.degree())


def composed(outer: Poly, inner: Poly) -> Poly:
    check_composition(outer, inner)
    if is_over_numbers(outer) and is_over_numbers(inner):
        return smallest(outer.compose(inner))
    field, (body, argument) = lift([outer, inner])
    result = poly_of_element(field, _at(body, argument), outer.gen)
    field.check("the composition", lambda at: [(at(result), at(outer, at(inner)))])
    return result


def _at(poly: Element, point: Element) -> Element:
    """Horner's rule on the numerators, across the gaps between the powers."""
    tower = poly.tower
    parts = tower.ring.split(poly.num)
    total, below, reached = tower.ring.zero, tower.ring.one, max(parts, default=0)
    for power in sorted({0, *parts}, reverse=True):
        step = Element(tower, point.num) ** (reached - power)
        below, reached = below * point.den ** (reached - power), power
        total = tower.reduced(total * step.num + parts.get(power, 0) * below)
    return Element(tower, total, below * poly.den)


def fraction_at(ratio: Ratio, points: Sequence[Exact]) -> list[Expr]:
    """The values of a cancelled fraction, with ``zoo`` at a pole."""
    points = normalised(points)
    if not (all(map(is_over_numbers, ratio)) and is_numeric(points)):
        return [_in_field(ratio, from_coefficients([point], ratio.num.gen)) for point in points]
    return [as_sympy(*value) if value[2] else zoo for value in _in_integers(ratio, points)]


def doubles_at(ratio: Ratio, points: Sequence[Exact]) -> list[complex]:
    if not (all(map(is_over_numbers, ratio)) and is_numeric(points)):
        return [nearest_double(value, "a value", True) for value in fraction_at(ratio, points)]
    return [
        complex(quotient(a, q, "a value"), quotient(b, q, "a value")) if q else math.inf
        for a, b, q in _in_integers(ratio, points)
    ]


def _in_field(ratio: Ratio, point: Poly) -> Expr:
    """Return the fraction's value at a constant, computed in the field of both."""
    for part in ratio:
        check_composition(part, point)
    field, (num, den, x) = lift([*ratio, point])
    below = _at(den, x)
    if field.vanishes(below.num):
        return zoo
    value = to_expression(field, _at(num, x) / below)
    field.check("the value", lambda at: [(at(value), at(ratio, at(point)))])
    return value


def _in_integers(ratio: Ratio, points: Sequence[Any]) -> Iterator[tuple[int, int, int]]:
    """Yield each value as (a + bi)/q, without cancelling. At a pole, q is 0."""
    length = max(max(part.degree(), 0) for part in ratio) + 1
    # With both at the same length, the powers of a point's denominator cancel.
    (num, above), (den, below) = (_falling_pairs(part, length) for part in ratio)
    fractions = list(map(_as_fraction, points))
    size = max((max(abs(a) + abs(b), q) for a, b, q in fractions), default=1)
    bits = (length - 1) * math.log2(size)
    limits.check_bits(bits, "the value")
    limits.check_result(len(points), bits, "the list of values")
    is_real = not any(b for _, b in num + den)
    reals, is_whole = [[a for a, _ in pairs] for pairs in (num, den)], ratio.den.is_one
    for x, y, q in fractions:
        if is_real and not y:
            c = q ** (length - 1) if is_whole else _horner(reals[1], x, q)
            yield _horner(reals[0], x, q) * below, 0, c * above
            continue
        (a, b), (c, d) = _complex_horner(num, x, y, q), _complex_horner(den, x, y, q)
        a, b, c = (a * c + b * d, b * c - a * d, c * c + d * d) if d else (a, b, c)
        yield a * below, b * below, c * above


def _falling_pairs(poly: Poly, length: int) -> tuple[list[tuple[int, int]], int]:
    rising = coefficients_of(poly)
    real, imaginary, denominator = over_common_denominator(
        [0] * (length - len(rising)) + rising[::-1]
    )
    return list(zip(real, imaginary, strict=True)), denominator


def _as_fraction(point: Any) -> tuple[int, int, int]:
    if type(point) is not Gaussian:
        return point.numerator, 0, point.denominator
    (a, p), (b, q) = point.real.as_integer_ratio(), point.imag.as_integer_ratio()
    common = math.lcm(p, q)
    return a * (common // p), b * (common // q), common


def _horner(falling: list[int], x: int, q: int) -> int:
    """Return the value at x/q, times the power of q that makes it an integer."""
    total, scale = 0, 1
    if q == 1:
        for coefficient in falling:
            total = total * x + coefficient
        return total
    for coefficient in falling:
        total, scale = total * x + coefficient * scale, scale * q
    return total


def _complex_horner(falling: list[tuple[int, int]], x: int, y: int, q: int) -> tuple[int, int]:
    a, b, scale = 0, 0, 1
    for real, imaginary in falling:
        a, b, scale = a * x - b * y + real * scale, a * y + b * x + imaginary * scale, scale * q
    return a, b


def as_sympy(a: int, b: int, q: int) -> Expr:
    """(a + bi)/q, already in SymPy's order: its own arithmetic would take ten times as long."""
    real = Integer(a) if q == 1 else Rational(a, q)
    if not b:
        return real
    imaginary = I if b == q else Mul(Rational(b, q), I, evaluate=False)
    return Add(real, imaginary, evaluate=False) if a else imaginary


def with_numbers(poly: Poly, values: dict[Symbol, Exact]) -> Poly | None:
    """Return the polynomial with Gaussian rationals for symbols, without making an expression.

    Return None unless its coefficients are polynomials in those symbols, or quotients of such
    polynomials that all become numbers.
    """
    domain = poly.domain
    if is_over_numbers(poly):
        return poly
    if domain.is_FractionField and values.keys() >= set(domain.symbols):
        divisor, cleared = poly.rep.clear_denoms()
        ring, cleared = domain.get_ring(), Poly.new(cleared.convert(domain.get_ring()), poly.gen)
        above, below = (
            with_numbers(p, values) for p in (cleared, dense([divisor], ring, poly.gen))
        )
        return divided_by_constant(above, below) if above is not None and below else None
    if not (domain.is_PolynomialRing and is_numeric(list(values.values()))):
        return None
    kept = [k for k, symbol in enumerate(domain.symbols) if symbol not in values]
    if any(domain.symbols[k].free_symbols & values.keys() for k in kept):
        return None
    kinds = set(map(type, values.values()))
    if domain.domain.is_ZZ and kinds == {int}:
        numbers = ZZ
    else:
        numbers = QQ if domain.domain in (ZZ, QQ) and Gaussian not in kinds else QQ_I
    given = [
        (place, numbers.from_sympy(to_sympy(values[symbol])))
        for place, symbol in enumerate(domain.symbols)
        if symbol in values
    ]
    falling = []
    for coefficient in poly.rep.to_list():
        terms: dict[tuple[int, ...], Any] = defaultdict(lambda: numbers.zero)
        for monomial, number in coefficient.items():
            for place, value in given:
                if monomial[place]:
                    number = value ** monomial[place] * number
            terms[tuple([monomial[k] for k in kept])] += number
        falling.append(terms)
    if not kept:
        return smallest(dense([terms[()] for terms in falling], numbers, poly.gen))
    target = numbers.poly_ring(*(domain.symbols[k] for k in kept))
    field, [element] = lift([dense(list(map(target.ring.from_dict, falling)), target, poly.gen)])
    return poly_of_element(field, element, poly.gen)  # over the smallest domain
