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
from functools import cache, partial
from typing import NamedTuple

from sympy import Expr, I, Poly, Rational, cos, sin

from ...core.errors import undecided
from ...core.numbers import from_sympy
from ...core.values import Ratio
from ..matrices.charpoly import charpoly
from ..numerics.balls import Ball, Evaluator
from ..numerics.boxes import REAL, Box, mirror_image
from ..numerics.dot_products import BallVector
from ..numerics.precision import settled
from ..numerics.rounding import Parts, as_float, floats_of_boxes, rounded_boxes, to_digits
from ..polynomials.arithmetic import divide, multiply, one
from ..polynomials.coefficients import from_coefficients, is_real
from ..polynomials.evaluation import composed
from ..polynomials.factoring import square_free_parts
from ..polynomials.gcds import gcd
from ..polynomials.quotient_rings import quotient_ring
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

    @property
    def place_in_order(self) -> tuple[bool, Parts, Parts]:
        """Return a key for the order of rounded roots, which parts those that round alike."""
        return self.root[1] != 0, self.root, self.finer_root


def at_rounded_roots(
    factor: Poly,
    polys: list[Poly],
    digits: int,
    *,
    divisors: list[Poly] | None = None,
    with_polar_forms: bool = False,
) -> list[AtRoot]:
    """Return each root with the values there of polynomials of a lower degree than the factor.

    ``divisors`` has one for each polynomial, which does not vanish at any root.
    """
    ratios = list(map(Ratio, polys, divisors or [one(factor.gen)] * len(polys)))
    is_mirrored = all(map(is_real, {factor, *polys, *(divisors or ())}))

    @cache
    def count_values(ratio: Ratio, axis: int, line: Fraction) -> int:
        ring = quotient_ring(factor, ratio)
        quotient = ring.from_poly(ratio.num) * ring.inverse(ring.from_poly(ratio.den))
        values = _polynomial_of_values(ring.to_poly(ring.reduced(quotient)), factor)
        return sum(count * roots_on_line(g, axis, line) for g, count in square_free_parts(values))

    def rounded_values(ratio: Ratio, points: _Points) -> list[Expr] | None:
        if ratio.num is ratio.den or ratio.num.is_zero:
            return [as_float(0 if ratio.num.is_zero else 1, 0, digits)] * factor.degree()
        if (boxes := points.boxes_of_values(ratio, digits)) is None:
            return None
        images = [mirror_image(boxes[place]) for place in points.mirrored]
        found = rounded_boxes(boxes, to_digits(digits), partial(count_values, ratio), images)
        if found is None:
            return None
        for real, imaginary in [found[place] for place in points.mirrored]:
            found.append((real, imaginary._replace(figures=-imaginary.figures)))
        return [as_float(*parts, digits) for parts in found]

    def attempt(precision: int) -> list[AtRoot] | None:
        points = _Points(paired_roots(factor, digits, precision), precision, is_mirrored)
        columns = []
        for ratio in ratios:
            if (column := rounded_values(ratio, points)) is None:
                return None
            columns.append(column)
        found = []
        for index, (root, finer) in enumerate(points.roots):
            polar_form = None
            if with_polar_forms and root[1] > 0:
                polar_form = _rounded_polar_form(factor, points.balls[index], digits)
                if polar_form is None:
                    return None
            found.append(AtRoot(root, finer, [column[index] for column in columns], polar_form))
        return found

    return settled(attempt, digits + _GUARD_DIGITS, undecided("whether a part of a value is zero"))


class _Points:
    """Balls around the roots. Real polynomials need no ball for a root below the real axis.

    Such roots come last in ``roots``, and ``mirrored`` has the places of their conjugates.
    """

    def __init__(self, roots: list[tuple[Parts, Parts]], digits: int, is_mirrored: bool) -> None:
        self.value_of = Evaluator(digits)
        self.roots = [(rough, finer) for rough, finer in roots if rough[1] >= 0 or not is_mirrored]
        self.balls = [self._ball_around(finer) for _, finer in self.roots]
        self.mirrored = [k for k, (rough, _) in enumerate(self.roots) if rough[1] and is_mirrored]
        for rough, finer in [self.roots[place] for place in self.mirrored]:
            self.roots.append(((rough[0], -rough[1]), (finer[0], -finer[1])))
        self._plain_powers = [BallVector.of_powers(ball, len(roots)) for ball in self.balls]
        self._powers: dict[Poly, list[BallVector]] = {}  # over each divisor

    def _ball_around(self, root: Parts) -> Ball:
        """Return a ball that holds a root which is rounded to the evaluator's digits."""
        real, imaginary = (self.value_of(Rational(*part.as_integer_ratio())) for part in root)
        middle = (real + imaginary * self.value_of(I) if root[1] else real).middle
        return Ball(middle, abs(middle) / 10 ** (self.value_of.digits - 2))

    def boxes_of_values(self, ratio: Ratio, digits: int) -> list[Box] | None:
        """Return a box around each value, or None if one is not known to that many digits."""
        powers, rising = self._powers_over(ratio.den), self._coefficients(ratio.num)
        if powers is None or rising is None:
            return None
        boxes = [rising.box_of_dot(vector, digits) for vector in powers]
        return None if None in boxes else [box for box in boxes if box is not None]

    def _powers_over(self, divisor: Poly) -> list[BallVector] | None:
        """Return each root's powers over the divisor, or None if that cannot be told from zero."""
        if divisor not in self._powers:
            if (rising := self._coefficients(divisor)) is None:
                return None
            inverses = [rising.dot(powers) ** -1 for powers in self._plain_powers]
            if not all(inverse.has_value for inverse in inverses):
                return None
            self._powers[divisor] = list(map(BallVector.times, self._plain_powers, inverses))
        return self._powers[divisor]

    def _coefficients(self, poly: Poly) -> BallVector | None:
        if poly.domain.is_ZZ:
            integers = list(map(int, reversed(poly.rep.to_list())))
            return BallVector.of_integers(self.value_of.context, integers)
        rising = list(map(self.value_of, reversed(poly.all_coeffs())))
        return BallVector.of(rising) if all(ball.has_value for ball in rising) else None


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
