"""The coefficients of a fraction's partial fractions, for all roots of a factor at once.

Let r be a root of the factor f, which divides the denominator D exactly m times. The coefficients
of 1/(x - r)**m, ..., 1/(x - r) in N/D are the first m coefficients of the Taylor series of N over
that of D/(x - r)**m. Each Taylor coefficient is a polynomial in r, so the series division is done
modulo f, and no root is needed until the end.

See Henrici, Applied and Computational Complex Analysis, volume 1, chapter 7.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> [block] = principal_parts(Poly(1, x), Poly(x**2 + 1, x), [(Poly(x**2 + 1, x), 1)])
>>> block.coefficients[0].as_expr()  # the residue at r is -r/2
-x/2
"""

from __future__ import annotations

import math
from itertools import product
from typing import NamedTuple

from sympy import Add, Expr, Integer, Poly, S

from ...core.errors import undecided
from ...core.values import Ratio
from ..fields.normal_form import normal
from ..numerics.checks import confirm, spot_check
from ..numerics.points import Point, Value
from ..numerics.rounding import as_float
from ..polynomials.arithmetic import (
    check_result_of,
    check_series,
)
from ..polynomials.coefficients import is_over_numbers
from ..polynomials.factoring import coprime_factors, factor_order, irreducible_factors
from ..polynomials.kind import Member
from ..polynomials.quotient_rings import QuotientRing, quotient_ring
from ..roots.exact import roots_of_factor
from ..roots.ordering import in_order
from .at_roots import at_rounded_roots
from .expansions import RootSums, series_at_infinity


class Block(NamedTuple):
    """At each root r of the factor, ``coefficients[j](r)`` stands over (x - r)**(j + 1)."""

    factor: Poly
    coefficients: list[Poly]


def principal_parts(num: Poly, den: Poly, factors: list[tuple[Poly, int]]) -> list[Block]:
    """Return a block for each of the denominator's coprime, square-free factors."""
    blocks = []
    for factor, multiplicity in sorted(factors, key=lambda pair: factor_order(pair[0])):
        check_series(factor, multiplicity)
        ring = quotient_ring(factor, [num, den])
        above = _taylor_series(ring, num, multiplicity)
        below = _taylor_series(ring, den, 2 * multiplicity)[multiplicity:]
        if (inverse := ring.inverse(below[0])) is None:
            raise undecided("the multiplicity of a pole")
        series: list[Member] = []
        for term in above:
            for known, other in zip(reversed(series), below[1:], strict=False):
                term = term - known * other
            series.append(ring.reduced(term * inverse))
        blocks.append(Block(factor, list(map(ring.to_poly, reversed(series)))))
    if blocks:
        check_result_of(
            "the residues", [num, den], lambda at: _both_series(at, Ratio(num, den), blocks)
        )
    return blocks


def _both_series(at: Point, ratio: Ratio, blocks: list[Block]) -> list[tuple[Value, Value]]:
    """Return an even and an odd coefficient at infinity, from the blocks and from the fraction."""
    degree = ratio.den.degree()
    terms: dict[int, list[Value]] = {degree: [], degree + 1: []}
    for factor, coefficients in blocks:
        sums = RootSums(at, factor, degree + 1)
        for m, (j, coefficient) in product(terms, enumerate(coefficients)):
            terms[m].append(at(Integer(math.comb(m, j))) * sums.total(coefficient, m - j))
    series = series_at_infinity(at, ratio, degree + 2)
    return [(at.sum(terms[m]), series[m]) for m in terms]


def _taylor_series(ring: QuotientRing, poly: Poly, length: int) -> list[Member]:
    """Return the first coefficients of the series about a root of the ring's modulus."""
    series, member = [], ring.from_poly(poly)
    for order in range(1, length + 1):
        series.append(ring.reduced(member))
        member = ring.scaled(ring.derivative(member), 1, order)
    return series


def at_root(poly: Poly, root: Expr, *, is_short: bool) -> Expr:
    """Return the value at a root, which is multiplied out only if the root ``is_short``."""
    if poly.is_zero:
        return S.Zero
    value = Add(*(c * root**power for (power,), c in poly.terms()))
    return normal(value) if is_short else value


def exact_residues(ratio: Ratio) -> tuple[list[Expr], list[Expr]]:
    """Return the coefficients and their poles, for a cancelled and strictly proper fraction."""
    blocks = principal_parts(*ratio, coprime_factors(ratio.den))
    solved: list[tuple[Poly | None, list[Expr]]] = []
    by_pole = {}
    for factor, coefficients in blocks:
        poles = roots_of_factor(factor)
        solved.append((factor, poles))
        for pole in poles:
            is_short = factor.degree() <= 2
            by_pole[pole] = [at_root(c, pole, is_short=is_short) for c in coefficients]

    def total(at: Point) -> Value:
        return at.sum(
            at(value) / (at.x - at(pole)) ** power
            for pole, values in by_pole.items()
            for power, value in enumerate(values, 1)
        )

    if not all(map(is_over_numbers, ratio)):
        confirm("the residues", lambda at: [(total(at), at(ratio))])
    elif all(factor.degree() <= 2 for factor, _ in blocks):  # no indexed root must be evaluated
        spot_check("the residues", lambda at: [(total(at), at(ratio))])
    pairs = [(value, pole) for pole in in_order(solved) for value in by_pole[pole]]
    return [value for value, _ in pairs], [pole for _, pole in pairs]


def rounded_residues(ratio: Ratio, digits: int) -> tuple[list[Expr], list[Expr]]:
    """Return the same as floats, each correctly rounded, in the order of rounded roots."""
    found = [
        entry
        for block in principal_parts(*ratio, irreducible_factors(ratio.den))
        for entry in at_rounded_roots(*block, digits)
    ]
    found.sort(key=lambda entry: entry.place_in_order)
    pairs = [(value, entry.root) for entry in found for value in entry.values]
    return [value for value, _ in pairs], [as_float(*pole, digits) for _, pole in pairs]
