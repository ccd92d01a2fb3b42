"""The coefficients of a fraction's partial fractions, for all roots of a factor at once.

Let r be a root of the factor f, which divides the denominator D exactly m times. The coefficients
of 1/(x - r)**m, ..., 1/(x - r) in N/D are the first m coefficients of the Taylor series of N over
that of D/(x - r)**m. Each Taylor coefficient is a polynomial in r, so the series division is done
modulo f, and no root is needed until the end.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> [block] = principal_parts(Poly(1, x), Poly(x**2 + 1, x), [(Poly(x**2 + 1, x), 1)])
>>> block.coefficients[0].as_expr()  # the residue at r is -r/2
-x/2
"""

from __future__ import annotations

from typing import NamedTuple

from sympy import Add, Expr, Integer, Poly

from ...core import limits
from ...core.errors import undecided
from ...core.values import Ratio
from ..fields.values import normal
from ..numerics.balls import Ball
from ..numerics.checks import Point, confirm
from ..polynomials.arithmetic import (
    check_series,
    constant,
    divide,
    divided_by_constant,
    multiply,
    subtract,
)
from ..polynomials.coefficients import is_over_numbers, smallest
from ..polynomials.euclid import bezout
from ..polynomials.factoring import coprime_factors, factor_order, irreducible_factors
from ..roots.exact import roots_of_factor
from ..roots.numeric import as_float
from ..roots.ordering import in_order
from .rounding import at_rounded_roots


class Block(NamedTuple):
    """At each root r of the factor, ``coefficients[j](r)`` stands over (x - r)**(j + 1)."""

    factor: Poly
    coefficients: list[Poly]


def principal_parts(num: Poly, den: Poly, factors: list[tuple[Poly, int]]) -> list[Block]:
    """Return a block for each of the denominator's coprime, square-free factors."""
    limits.ORDER._replace(unit="in degree").check(den.degree(), "the denominator")
    blocks = []
    for factor, multiplicity in sorted(factors, key=lambda pair: factor_order(pair[0])):
        check_series(factor, multiplicity)
        above = _taylor_series(num, factor, multiplicity)
        below = _taylor_series(den, factor, 2 * multiplicity)[multiplicity:]
        inverse = inverse_modulo(below[0], factor)
        series: list[Poly] = []
        for term in above:
            for known, other in zip(reversed(series), below[1:], strict=False):
                term = subtract(term, multiply(known, other))
            series.append(divide(multiply(term, inverse), factor)[1])
        blocks.append(Block(factor, series[::-1]))
    return blocks


def inverse_modulo(poly: Poly, factor: Poly) -> Poly:
    common, inverse, _ = bezout(poly, factor)
    if not common.is_ground:
        raise undecided("the multiplicity of a pole")
    return inverse


def _taylor_series(poly: Poly, factor: Poly, length: int) -> list[Poly]:
    series = []
    for order in range(1, length + 1):
        series.append(divide(poly, factor)[1])
        poly = divided_by_constant(smallest(poly.diff()), constant(Integer(order), poly.gen))
    return series


def at_root(poly: Poly, root: Expr, *, is_short: bool) -> Expr:
    """Only a root that ``is_short`` is multiplied out. A CRootOf's powers are already reduced."""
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

    def total(at: Point) -> Ball:
        return at.sum(
            at(value) / (at.x - at(pole)).power(power)
            for pole, values in by_pole.items()
            for power, value in enumerate(values, 1)
        )

    if not all(map(is_over_numbers, ratio)):
        confirm("the residues", lambda at: [(total(at), at(ratio))])
    pairs = [(value, pole) for pole in in_order(solved) for value in by_pole[pole]]
    return [value for value, _ in pairs], [pole for _, pole in pairs]


def rounded_residues(ratio: Ratio, digits: int) -> tuple[list[Expr], list[Expr]]:
    """Return the same as floats, each correctly rounded, in the order of rounded roots."""
    found = [
        entry
        for block in principal_parts(*ratio, irreducible_factors(ratio.den))
        for entry in at_rounded_roots(*block, digits)
    ]
    found.sort(key=lambda entry: (entry.root[1] != 0, entry.root, entry.finer_root))
    pairs = [(value, entry.root) for entry in found for value in entry.values]
    return [as_float(*v, digits) for v, _ in pairs], [as_float(*p, digits) for _, p in pairs]
