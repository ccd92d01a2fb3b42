"""Polynomials evaluated at the roots of an irreducible factor, with every digit right.

Each value is enclosed by ball arithmetic on the roots. To decide whether a part is exactly zero or
exactly a tie, the values are taken as the eigenvalues of the multiplication by the polynomial
modulo the factor, and the eigenvalues on that line are counted.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> sorted(entry.values[0] for entry in at_rounded_roots(Poly(x**2 - 2), [Poly(x + 1)], 3))
[-0.414, 2.41]
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from sympy import Expr, I, Poly, Rational, S, cos, sin

from ...core.errors import undecided
from ...core.numbers import from_sympy
from ..matrices.charpoly import charpoly
from ..numerics.balls import Ball, Evaluator
from ..numerics.boxes import REAL
from ..numerics.precision import settled
from ..numerics.rounding import Parts, as_float, floats_of_boxes, rounded_boxes, to_digits
from ..polynomials.arithmetic import divide, multiply
from ..polynomials.coefficients import from_coefficients
from ..polynomials.evaluation import composed
from ..polynomials.factoring import square_free_parts
from ..polynomials.gcds import gcd
from ..roots.numeric import paired_roots, roots_on_line

# The roots start with this many more digits than the values need, for what cancels among them.
_GUARD_DIGITS = 25


class AtRoot(NamedTuple):
    """A root, the same to more digits, and the values there as floats.

    ``polar_form`` holds the modulus and the angle, if they were asked for and the root lies above
    the real axis.
    """

    root: Parts
    finer_root: Parts
    values: list[Expr]
    polar_form: tuple[Expr, Expr] | None


def at_rounded_roots(
    factor: Poly, polys: list[Poly], digits: int, *, with_polar_forms: bool = False
) -> list[AtRoot]:
    """Return each root with the values there of polynomials of a lower degree than the factor."""

    @cache
    def count_values(poly: Poly, axis: int, line: Fraction) -> int:
        parts = square_free_parts(_polynomial_of_values(poly, factor))
        return sum(count * roots_on_line(part, axis, line) for part, count in parts)

    def rounded_values(poly: Poly, points: list[Ball], value_of: Evaluator) -> list[Expr] | None:
        balls = [_at(poly, point, value_of) for point in points]
        if not all(ball.is_accurate(digits) for ball in balls):
            return None
        boxes = [ball.box() for ball in balls]
        found = rounded_boxes(boxes, to_digits(digits), lambda *line: count_values(poly, *line))
        return None if found is None else [as_float(*parts, digits) for parts in found]

    def attempt(precision: int) -> list[AtRoot] | None:
        value_of, roots = Evaluator(precision), paired_roots(factor, digits, precision)
        points = [_ball_around(finer, value_of) for _, finer in roots]
        columns = []
        for poly in polys:
            if (column := rounded_values(poly, points, value_of)) is None:
                return None
            columns.append(column)
        found = []
        for index, (root, finer) in enumerate(roots):
            polar_form = None
            if with_polar_forms and root[1] > 0:
                polar_form = _rounded_polar_form(factor, points[index], digits)
                if polar_form is None:
                    return None
            found.append(AtRoot(root, finer, [column[index] for column in columns], polar_form))
        return found

    return settled(attempt, digits + _GUARD_DIGITS, undecided("whether a residue is zero"))


def _ball_around(root: Parts, value_of: Evaluator) -> Ball:
    """Return a ball that holds a root which is rounded to the evaluator's digits."""
    real, imaginary = (value_of(Rational(*part.as_integer_ratio())) for part in root)
    middle = (real + imaginary * value_of(I) if root[1] else real).middle
    return Ball(middle, abs(middle) / 10 ** (value_of.digits - 2))


def _at(poly: Poly, point: Ball, value_of: Evaluator) -> Ball:
    total = value_of(S.Zero)
    for coefficient in poly.all_coeffs():
        total = total * point + value_of(coefficient)
    return total


def _polynomial_of_values(poly: Poly, factor: Poly) -> Poly:
    entries, row = [], poly
    for _ in range(factor.degree()):
        entries += [from_sympy(row.nth(power)) for power in range(factor.degree())]
        row = divide(multiply(row, Poly(factor.gen)), factor)[1]
    return charpoly(entries, factor.degree(), factor.gen)


def _rounded_polar_form(factor: Poly, root: Ball, digits: int) -> tuple[Expr, Expr] | None:
    """Return the modulus and the angle of a root of a real factor, or None if it is too rough.

    A root lies on a circle or on a ray if its mirror image in that curve is the root itself. The
    ball holds no other root, so it is enough that the mirror image of some root is a root.
    """

    def is_modulus(radius: Rational) -> bool:
        rising = [c * radius ** (2 * k) for k, c in enumerate(reversed(factor.all_coeffs()))]
        return not gcd(factor, from_coefficients(rising[::-1], factor.gen)).is_ground

    def is_angle(angle: Rational) -> bool:
        turned = from_coefficients([0, cos(2 * angle) + I * sin(2 * angle)], factor.gen)
        return not gcd(factor, composed(factor, turned)).is_ground

    def rounded(ball: Ball, is_exactly: Callable[[Rational], bool]) -> Expr | None:
        found = floats_of_boxes(
            [ball.box()], digits, lambda _, line: is_exactly(Rational(*line.as_integer_ratio()))
        )
        return None if found is None else as_float(found[0][REAL], 0, digits)

    modulus = rounded(Ball(abs(root), root.radius), is_modulus)
    angle = Ball(root.middle.context.arg(root.middle), 2 * root.radius / abs(root))
    turn = rounded(angle, is_angle)
    return None if modulus is None or turn is None else (modulus, turn)
