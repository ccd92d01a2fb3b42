"""All roots of a polynomial at once, by Aberth's iteration, each with a bound on its error.

Every point takes a step of Newton's method that is corrected for the pull of the other points.
Afterwards, p'/p is the sum of 1/(z - root) over the roots, so some root lies within n*|p/p'| of a
point z. If those discs are disjoint, each of them holds exactly one root. The rounding errors in
p and p' are bounded beforehand, by the usual analysis of Horner's rule with a factor to spare. Ball
arithmetic would take longer than the iteration. See Bini, Numerical computation of polynomial zeros
by means of Aberth's method, Numerical Algorithms 13 (1996).

>>> from sympy import Integer
>>> boxes = Aberth([Integer(1), Integer(0), Integer(4)]).boxes(30)
>>> sorted(round(imaginary.middle) for _, imaginary in boxes)
[-2, 2]
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from mpmath.libmp import mpc_abs
from sympy import Expr, Rational
from sympy.core.evalf import pure_complex

from ...core.errors import undecided
from .. import HAS_FLINT
from .balls import Context, accurate_ball, as_fraction
from .boxes import Box, Interval, flint_precision

# Bounds, and the pull of the other points, need no more than this precision.
_ROUGH_BITS = 64
# Above this, the precision is doubled step by step, so that only the last steps are dear.
_DIRECT_BITS = 1000
# It makes a lower bound of a modulus that was rounded up.
_BELOW_ONE = 1 - 2.0**-40


def approximate(number: Expr, bits: int) -> tuple[Rational, Rational]:
    """Return the real and imaginary part, with a relative error of at most 2**-bits together."""
    if exact := pure_complex(number, or_real=True):
        return Rational(exact[0]), Rational(exact[1])
    ball = accurate_ball(number, bits // 3 + 10, undecided("the value of a coefficient"))
    real, imaginary = map(as_fraction, (ball.middle.real, ball.middle.imag))
    return Rational(*real.as_integer_ratio()), Rational(*imaginary.as_integer_ratio())


class Aberth:
    """Aberth's iteration on mpmath's numbers, each call starting where the last one ended.

    ``mpmath.polyroots`` stops at an absolute error, so it cannot find 1e200 and 1e-200 together,
    and it proves nothing.
    """

    def __init__(self, coefficients: list[Expr]) -> None:
        self.exact = coefficients  # highest power first, and neither end zero
        self.context = Context()  # its own, so that mpmath.mp stays as it is
        self.bits = 0  # of the last refinement
        falling = self._coefficients(_ROUGH_BITS)
        self.points = self._starting_points(falling)
        with suppress(ArithmeticError):  # doubles are quicker, wherever their range allows
            points = [complex(z) for z in self.points]
            _iterate([complex(c) for c in falling], points, 2.0**-53, 100, abs, lambda z: 1 / z)
            are_distinct = len(set(points)) == len(points)
            if all(map(cmath.isfinite, points)) and are_distinct and 0 not in points:
                # Off the axes, or the iteration could never leave them.
                self.points = [self.context.mpc(z) * (1 + 1e-14j) for z in points]

    def _coefficients(self, bits: int) -> list[Any]:
        context = self.context
        context.prec = bits
        parts = (approximate(c, bits) for c in self.exact)
        return [context.mpc(*(context.mpf(part.p) / part.q for part in pair)) for pair in parts]

    def _starting_points(self, falling: list[Any]) -> list[Any]:
        """Return points on circles whose radii the Newton polygon gives."""
        context = self.context
        heights = [float(context.log(abs(c))) if c else None for c in reversed(falling)]
        points: list[Any] = []
        for count, size in newton_polygon(heights):
            offset = 0.7 + len(points)  # so that no two circles start alike, and none on an axis
            angles = (2 * math.pi * j / count + offset for j in range(count))
            points += [context.exp(context.mpc(size, angle)) for angle in angles]
        return points

    def refine(self, bits: int) -> tuple[list[Any], Any]:
        """Improve the points at this precision, and return its coefficients and unit roundoff."""
        if bits > max(2 * self.bits + _ROUGH_BITS, _DIRECT_BITS):
            self.refine(bits // 2 + _ROUGH_BITS // 2)
        self.bits = bits
        falling, unit = self._coefficients(bits), self.context.ldexp(1, -bits)
        if HAS_FLINT:
            self._iterate_by_flint(falling, bits)
            return falling, unit
        with suppress(ZeroDivisionError):
            _iterate(falling, self.points, unit, bits, self._modulus, self._reciprocal)
        return falling, unit

    def _modulus(self, number: Any) -> Any:
        """Return the modulus, rounded up so that it is a bound."""
        return self.context.make_mpf(mpc_abs(number._mpc_, _ROUGH_BITS, "u"))

    def _reciprocal(self, number: Any) -> Any:
        return self.context.fdiv(
            1, self.context.fadd(number, 0, prec=_ROUGH_BITS), prec=_ROUGH_BITS
        )

    def _iterate_by_flint(self, falling: list[Any], bits: int) -> None:
        """Iterate on the midpoints of FLINT's balls, which are several times quicker."""
        import flint

        with flint_precision(bits):
            acb: Any = flint.acb
            coefficients, points = (
                [acb(z.real, z.imag) for z in part] for part in (falling, self.points)
            )
            unit = flint.arb((1, -bits))
            _iterate(coefficients, points, unit, bits, abs, lambda z: 1 / z.mid(), acb.mid)
            if all(point.is_finite() for point in points):
                parts = ([tuple(map(int, p.man_exp())) for p in (z.real, z.imag)] for z in points)
                self.points = [self.context.mpc(*map(self.context.mpf, pair)) for pair in parts]

    def boxes(self, bits: int) -> list[Box] | None:
        """Return a box around each root, or None if the precision is too low for a bound."""
        falling, unit = self.refine(bits + 32)
        boxes = []
        for z in self.points:
            modulus = self._modulus(z)
            value, slope, size = _evaluate(falling, z, modulus)
            # Rounding in Horner's rule and in the coefficients, with room to spare.
            noise = 16 * len(falling) * unit * size
            with self.context.workprec(_ROUGH_BITS):
                least_slope = self._modulus(slope) * _BELOW_ONE - len(falling) * +noise / modulus
                if least_slope <= 0:
                    return None
                radius = as_fraction(len(falling) * (self._modulus(value) + noise) / least_slope)
            boxes.append(
                (Interval(as_fraction(z.real), radius), Interval(as_fraction(z.imag), radius))
            )
        return boxes


def newton_polygon(heights: Sequence[float | None]) -> list[tuple[int, float]]:
    """Return how many roots there are of about each logarithmic size, in rising order.

    ``heights`` are the logarithms of the coefficients from the constant term up, and None for zero.
    """

    def slope(a: tuple[int, float], b: tuple[int, float]) -> float:
        return (b[1] - a[1]) / (b[0] - a[0])

    hull: list[tuple[int, float]] = []
    for power, height in enumerate(heights):
        if height is not None:
            while len(hull) > 1 and slope(*hull[-2:]) <= slope(hull[-1], (power, height)):
                hull.pop()
            hull.append((power, height))
    return [(b[0] - a[0], -slope(a, b)) for a, b in pairwise(hull)]


def _evaluate(falling: list[Any], z: Any, modulus: Any) -> tuple[Any, Any, Any]:
    """Return the value, the derivative, and a bound on the sum of the terms' moduli."""
    value = slope = size = 0
    for c in falling:
        slope = slope * z + value
        value = value * z + c
        size = size * modulus + abs(c.real) + abs(c.imag)
    return value, slope, size


def _iterate(
    falling: list[Any],
    points: list[Any],
    unit: Any,
    sweeps: int,
    modulus: Callable[[Any], Any],
    reciprocal: Callable[[Any], Any],
    rounded: Callable[[Any], Any] = lambda z: z,
) -> None:
    """Move each point until the value there is lost in rounding. Any kind of number will do."""
    moving = list(range(len(points)))
    for _ in range(sweeps):
        still_moving = []
        for index in moving:
            z = points[index]
            value, slope, size = _evaluate(falling, z, modulus(z))
            if modulus(value) > 4 * len(falling) * unit * size:
                repulsion = sum(reciprocal(z - other) for other in points if other != z)
                points[index] = rounded(z - rounded(value) / rounded(slope - value * repulsion))
                still_moving.append(index)
        if not still_moving:
            break
        moving = still_moving
