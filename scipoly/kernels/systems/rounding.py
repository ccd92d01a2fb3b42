"""Polynomials evaluated at the roots of an irreducible factor, with every digit right.

Each value is enclosed by ball arithmetic on the roots, and is rounded once both ends of its
enclosure round alike. That never happens for a part that is exactly zero or exactly a tie. But the
values are the eigenvalues of the multiplication by the polynomial modulo the factor, so the root
finder can settle those exactly.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> [entry.values for entry in at_rounded_roots(Poly(x**2 - 2), [Poly(x + 1)], 3)]
[[(Fraction(-207, 500), Fraction(0, 1))], [(Fraction(241, 100), Fraction(0, 1))]]
"""

from __future__ import annotations

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from sympy import I, Poly, Rational, S

from ...core.digits import round_to_digits
from ...core.errors import undecided
from ...core.numbers import from_sympy
from ..matrices.charpoly import charpoly
from ..numerics.balls import Ball, Evaluator, as_fraction
from ..polynomials.arithmetic import divide, multiply
from ..roots.numeric import Parts, all_rounded_roots, paired_roots

# The roots start with this many more digits than the values need, for what cancels among them.
_GUARD_DIGITS = 25
_MOST_GUARD_DIGITS = 50_000


class Rounded(NamedTuple):
    root: Parts
    finer_root: Parts
    values: list[Parts]


def at_rounded_roots(factor: Poly, polys: list[Poly], digits: int) -> list[Rounded]:
    """Return each root with the values there of polynomials of a lower degree than the factor."""

    @cache
    def all_values(poly: Poly) -> list[Parts]:
        return all_rounded_roots(_polynomial_of_values(poly, factor), digits)

    def rounded(poly: Poly, ball: Ball) -> Parts:
        middle = as_fraction(ball.middle.real), as_fraction(ball.middle.imag)
        radius = as_fraction(ball.radius)
        real = _settled(middle[0], radius, digits)
        imaginary = Fraction(0) if ball.is_real else _settled(middle[1], radius, digits)
        if real is not None and imaginary is not None:
            return real, imaginary
        return min(all_values(poly), key=lambda v: abs(v[0] - middle[0]) + abs(v[1] - middle[1]))

    guard = _GUARD_DIGITS
    while guard <= _MOST_GUARD_DIGITS:
        value_of = Evaluator(digits + guard)
        roots = paired_roots(factor, digits, digits + guard)
        balls = [[_at(poly, finer, value_of) for poly in polys] for _, finer in roots]
        if all(ball.is_accurate(digits + 10) for row in balls for ball in row):
            return [
                Rounded(root, finer, list(map(rounded, polys, row)))
                for (root, finer), row in zip(roots, balls, strict=True)
            ]
        guard *= 4
    raise undecided("whether a residue is zero")


def _at(poly: Poly, root: Parts, value_of: Evaluator) -> Ball:
    real, imaginary = (value_of(Rational(*part.as_integer_ratio())) for part in root)
    middle = (real + imaginary * value_of(I) if root[1] else real).middle
    point, total = Ball(middle, abs(middle) / 10 ** (value_of.digits - 2)), value_of(S.Zero)
    for coefficient in poly.all_coeffs():
        total = total * point + value_of(coefficient)
    return total


def _settled(middle: Fraction, radius: Fraction, digits: int) -> Fraction | None:
    ends = (middle - radius, middle + radius)
    low, high = (round_to_digits(*end.as_integer_ratio(), digits) for end in ends)
    return Fraction(low) if low == high else None


def _polynomial_of_values(poly: Poly, factor: Poly) -> Poly:
    entries, row = [], poly
    for _ in range(factor.degree()):
        entries += [from_sympy(row.nth(power)) for power in range(factor.degree())]
        row = divide(multiply(row, Poly(factor.gen)), factor)[1]
    return charpoly(entries, factor.degree(), factor.gen)
