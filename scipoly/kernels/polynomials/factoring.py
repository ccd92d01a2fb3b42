"""Square-free parts and irreducible factors.

Rational polynomials are left to SymPy and FLINT. Over a larger field, repeated factors come from
gcds with the derivative. Simple roots are then guessed and divided out, and what remains goes to
Trager's method, which factors a norm over the rationals.

See Trager, Algebraic factoring and rational function integration, SYMSAC (1976).

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> f = Poly(x**2 - (1 + sqrt(2)) * x + sqrt(2), x)
>>> sorted(str(factor.as_expr()) for factor, _ in irreducible_factors(f))
['x - 1', 'x - sqrt(2)']
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import Any

from sympy import Poly

from ...core.errors import failed_check
from ...core.term_order import sort_key
from ..fields.field import Field
from ..fields.rings import Multi
from ..numerics.points import Point, Value
from .arithmetic import divide, monic, power
from .coefficients import (
    canonical,
    conjugate,
    from_coefficients,
    is_gaussian,
    is_rational,
    smallest,
)
from .gcds import gcd, gcd_with_derivative, monic_element, norm
from .guessed import split_off_roots
from .lifting import check_result_of, is_over_symbols, lift, poly_of_element

# Bounds on effort, since the degree of a norm is that of the field times that of the polynomial.
_MOST_SYMMETRIES = 1024
_SMALL_FIELD = 8
_SMALL_FIELD_WITH_SYMBOLS = 4


def factor_order(factor: Poly) -> tuple[Any, ...]:
    return factor.degree(), list(map(sort_key, factor.all_coeffs()))


def square_free_parts(f: Poly) -> list[tuple[Poly, int]]:
    """Coprime parts without repeated roots, and their multiplicities."""
    if is_rational(f) and f.degree() > 0 and f.gcd(f.diff()).is_ground:
        return [(f, 1)]  # SymPy would go on dividing in Python, even beside FLINT
    if is_rational(f):
        return [(smallest(part), count) for part, count in f.sqf_list()[1]]
    repeated = gcd_with_derivative(f)
    distinct, found = divide(f, repeated)[0], []
    for count in range(1, f.degree() + 1):
        again = gcd(distinct, repeated)
        if again.degree() < distinct.degree():
            found.append((divide(distinct, again)[0], count))
        if again.is_ground:
            break
        distinct, repeated = again, divide(repeated, again)[0]
    return _checked_factors(f, found)


def irreducible_factors(f: Poly) -> list[tuple[Poly, int]]:
    """Return the monic irreducible factors over f's own field, with their multiplicities."""
    if is_rational(f) or is_over_symbols(f):
        return coprime_factors(f, on_circles=False)
    return list(_factors_over_a_field(Poly.new(f.rep, f.gen)))


@lru_cache(maxsize=64)
def _factors_over_a_field(f: Poly) -> list[tuple[Poly, int]]:
    """These are kept, because a worked solution or a matrix of responses asks for them again."""
    coprime = coprime_factors(f, on_circles=False)
    field, [whole, *elements] = lift([f, *(factor for factor, _ in coprime)])
    found = [
        (g, n)
        for e, (_, n) in zip(elements, coprime, strict=True)
        for g in field.irreducible_factors(e.num)
    ]
    # The field may be larger than that of the coefficients: cos(pi/7) brings in exp(i*pi/7).
    symmetries = list(_symmetries(field, whole.num)) if len(found) > 1 else []
    factors = []
    while found:
        factor, count = found.pop()
        images = [
            field.simplest_multiple(field.reduced(field.ring.substituted(factor, s)))
            for s in symmetries
        ]
        orbit = [other for other, _ in found if other in images]
        found = [pair for pair in found if pair[0] not in orbit]
        factors.append(
            (
                poly_of_element(field, monic_element(field, field.times_all(factor, orbit)), f.gen),
                count,
            )
        )
    return _checked_factors(f, factors)


def _checked_factors(f: Poly, factors: list[tuple[Poly, int]]) -> list[tuple[Poly, int]]:
    """Return the factors, once their degrees add up and their product is f, up to a constant."""

    def monic_value(at: Point, poly: Poly) -> Value:
        return at(poly) / at.coefficients(poly)[0]

    def sides(at: Point) -> list[tuple[Value, Value]]:
        return [(at.product(monic_value(at, g) ** n for g, n in factors), monic_value(at, f))]

    if sum(g.degree() * n for g, n in factors) != max(f.degree(), 0):
        raise failed_check("the factors")
    if factors:
        check_result_of("the factors", [f], sides)
    return factors


def _symmetries(field: Field, f: Multi) -> Iterator[dict[int, Multi]]:
    """Changes of sign, and powers of roots of unity, that keep the relations and f."""
    ring, choices = field.ring, {}
    for g in field.generators:
        order = g.amount.denominator
        if g.kind == "root_of_unity":
            choices[g.index] = [
                ring.power(g.index, k) for k in range(order) if math.gcd(k, order) == 1
            ]
        elif g.kind == "prime" and order % 2 == 0:
            choices[g.index] = [ring.power(g.index), -ring.power(g.index)]
    if choices and math.prod(map(len, choices.values())) <= _MOST_SYMMETRIES:
        kept = [f, *(relation.polynomial for relation in field.relations)]
        for chosen in product(*choices.values()):
            images = dict(zip(choices, chosen, strict=True))
            if not any(field.reduced(ring.substituted(p, images) - p) for p in kept):
                yield images


def coprime_factors(f: Poly, on_circles: bool = True) -> list[tuple[Poly, int]]:
    """Monic, coprime factors, each irreducible over its own coefficients' field, or else quadratic.

    With ``on_circles``, roots such as exp(i*pi/5) are split off even if they lie outside it.
    """
    if is_over_symbols(f):
        return _checked_factors(f, _factors_over_symbols(f))
    roots, rest = split_off_roots(f, on_circles)
    found = [(from_coefficients([-root, 1], f.gen), 1) for root in roots]
    if rest.is_ground:
        pass
    elif is_rational(rest):
        found += [(monic(factor), count) for factor, count in rest.factor_list()[1]]
    elif is_gaussian(rest):
        found += _gaussian_factors(rest)
    else:
        found += [(g, count) for part, count in square_free_parts(rest) for g in _split(part)]
    counts: Counter[Poly] = Counter()
    for factor, count in found:
        counts[canonical(factor)] += count
    return _checked_factors(f, [(smallest(factor), count) for factor, count in counts.items()])


def made_coprime(factors: list[tuple[Poly, int]]) -> list[tuple[Poly, int]]:
    """Return coprime factors with the same product as these monic, square-free ones."""
    waiting: Counter[Poly] = Counter()
    for factor, count in factors:
        waiting[factor] += count
    if all(map(is_rational, waiting)):
        return list(waiting.items())
    done: dict[Poly, int] = {}
    while waiting:
        factor, count = waiting.popitem()
        for other in done:
            if not (common := gcd(factor, other)).is_ground:
                for part, times in ((factor, count), (other, done.pop(other))):
                    waiting[common] += times
                    if part.degree() > common.degree():
                        waiting[divide(part, common)[0]] += times
                break
        else:
            done[factor] = count
    return list(done.items())


def _factors_over_symbols(f: Poly) -> list[tuple[Poly, int]]:
    """Without any relation, the factors are those of a polynomial in several variables."""
    field, [element] = lift([f])
    return [
        (poly_of_element(field, monic_element(field, factor), f.gen), count)
        for factor, count in field.ring.factors(element.num)
        if field.ring.degree(factor) > 0
    ]


def _split(f: Poly) -> list[Poly]:
    field, [element] = lift([monic(f)])
    if f.degree() == 2 and _is_too_large_to_split_a_quadratic(field):
        return [monic(f)]
    return [
        poly_of_element(field, monic_element(field, g), f.gen)
        for g in field.irreducible_factors(element.num)
    ]


def _is_too_large_to_split_a_quadratic(field: Field) -> bool:
    """The quadratic formula gives the roots anyway, and a norm with symbols grows quickly."""
    return field.degree > (_SMALL_FIELD_WITH_SYMBOLS if field.has_symbols else _SMALL_FIELD)


def _gaussian_factors(f: Poly) -> list[tuple[Poly, int]]:
    """Return coprime factors, from the rational factors of the norm.

    Such a factor is irreducible over the Gaussian rationals, or else the product of two conjugate
    halves. It stays whole if both halves divide f equally often.
    """
    found: list[tuple[Poly, int]] = []
    for real, count in norm(f).factor_list()[1]:
        if count == 1 and real.degree() == 2 * f.degree():
            return [*found, (monic(f), 1)]
        times = 0  # that the whole factor divides f
        while 2 * (times + 1) <= count and (division := divide(f, real))[1].is_zero:
            f, times = division[0], times + 1
        if 2 * times == count:
            found.append((monic(real), times))
            continue
        half = gcd(real, divide(f, real)[1])
        f = divide(f, power(half, count - 2 * times))[0]
        found.append((half, count - times))
        if times:
            found.append((conjugate(half), times))
    return found
