"""The value of a polynomial or a fraction: at points, at a polynomial, or for its symbols.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> fraction_at(Ratio(Poly(x + 1), Poly(x**2 - 4)), [0, 1, 2])
[-1/4, -2/3, zoo]
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sympy import QQ, QQ_I, ZZ, Expr, Poly, Symbol

from ...core.numbers import Exact, Gaussian, to_sympy
from ...core.values import Ratio
from .arithmetic import check_power, divided_by_constant
from .coefficients import (
    dense,
    is_numeric,
    is_over_numbers,
    normalised,
    smallest,
)
from .kind import kind_of
from .lifting import lift, poly_of_element


def check_composition(outer: Poly, inner: Poly) -> None:
    if not (outer.is_ground or inner.is_zero):
        check_power(inner, outer.degree())


def composed(outer: Poly, inner: Poly) -> Poly:
    check_composition(outer, inner)
    kind = kind_of([outer, inner])
    result = kind.poly(kind.composed(kind.member(outer), kind.member(inner)), outer.gen)
    kind.check_step("the composition", lambda at: [(at(result), at(outer, at(inner)))])
    return result


def fraction_at(ratio: Ratio, points: Sequence[Exact]) -> list[Expr]:
    """Return the values of a cancelled fraction, with ``zoo`` at a pole."""
    return kind_of(ratio, normalised(points)).values_of(ratio)


def doubles_at(ratio: Ratio, points: Sequence[Exact]) -> list[complex]:
    return kind_of(ratio, points).doubles_of(ratio)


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
