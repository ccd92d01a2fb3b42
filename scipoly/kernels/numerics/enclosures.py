"""Proven boxes around the roots of a square-free polynomial, one for each root."""

from __future__ import annotations

import cmath
import math
import threading
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from sympy import Expr, Poly, Rational
from sympy.core.evalf import pure_complex

from ...core.errors import undecided
from .. import HAS_FLINT
from .balls import Context, Evaluator, as_fraction

_MOST_CANCELLED_DIGITS = 10_000


class Interval(NamedTuple):
    middle: Fraction
    radius: Fraction

    def holds(self, value: Fraction) -> bool:
        return abs(self.middle - value) <= self.radius


Box = tuple[Interval, Interval]  # real and imaginary part
EXACT_ZERO = Interval(Fraction(0), Fraction(0))
_FLINT_PRECISION = threading.Lock()  # it is one setting for all threads


def encloser(poly: Poly, is_real: bool) -> Callable[[int], list[Box] | None]:
    """A function from bits of precision to disjoint boxes, or to None if those are too few.

    If the polynomial is real, the box of a real root has ``EXACT_ZERO`` as imaginary part.
    """
    if poly.TC() == 0:
        rest = encloser(Poly(poly.all_coeffs()[:-1], poly.gen), is_real)
        return lambda bits: None if (b := rest(bits)) is None else [*b, (EXACT_ZERO, EXACT_ZERO)]
    if poly.is_ground:
        return lambda bits: []
    if HAS_FLINT and (poly.domain.is_ZZ or poly.domain.is_QQ):
        return lambda bits: _integer_roots_by_flint(poly, bits)
    aberth = cache(lambda: Aberth(poly.all_coeffs()))

    def enclose(bits: int) -> list[Box] | None:
        # FLINT's tolerance is absolute, which fails on roots of very large or very small size.
        boxes = _roots_by_flint(poly, bits) if HAS_FLINT else None
        if not (boxes and all(_is_tight(box, bits // 2) for box in boxes)):
            boxes = aberth().boxes(bits)
        return _separated(boxes, poly.degree(), is_real)

    return enclose


def _is_tight(box: Box, bits: int) -> bool:
    return max(part.radius for part in box) * (1 << bits) <= max(abs(part.middle) for part in box)


def _separated(boxes: list[Box] | None, degree: int, is_real: bool) -> list[Box] | None:
    """Boxes must stay apart at three times their size. Then none meets the mirror image of one
    that touches the real axis, so in a real polynomial that one's root is its own conjugate."""
    if boxes is None or len(boxes) != degree:
        return None
    spans = [
        [(part.middle - 3 * part.radius, part.middle + 3 * part.radius) for part in box]
        for box in boxes
    ]
    for first, second in combinations(spans, 2):
        if all(a[0] <= b[1] and b[0] <= a[1] for a, b in zip(first, second, strict=True)):
            return None
    return [(re, EXACT_ZERO if is_real and im.holds(Fraction(0)) else im) for re, im in boxes]


def _approximate(number: Expr, bits: int) -> tuple[Rational, Rational]:
    """Real and imaginary part, together within 2**-bits of the number, relatively."""
    if exact := pure_complex(number, or_real=True):
        return Rational(exact[0]), Rational(exact[1])
    digits = bits // 3 + 10
    precision = digits
    while precision <= 100 * digits + _MOST_CANCELLED_DIGITS:
        ball = Evaluator(precision)(number)
        if ball.is_accurate(digits):
            real, imaginary = map(as_fraction, (ball.middle.real, ball.middle.imag))
            return Rational(*real.as_integer_ratio()), Rational(*imaginary.as_integer_ratio())
        precision *= 4
    if not ball.has_value:
        raise ValueError("a coefficient has no numerical value")
    raise undecided("whether a coefficient is zero")


def _from_ball(ball: Any) -> Interval:
    parts = (map(int, part.man_exp()) for part in (ball.mid(), ball.rad()))
    return Interval(*(Fraction(m << e) if e >= 0 else Fraction(m, 1 << -e) for m, e in parts))


def _integer_roots_by_flint(poly: Poly, bits: int) -> list[Box]:
    import flint

    integers: Any = flint.fmpz_poly(poly.clear_denoms(convert=True)[1].rep.to_list()[::-1])
    with _FLINT_PRECISION, flint.ctx.workprec(bits):
        return [(_from_ball(z.real), _from_ball(z.imag)) for z, _ in integers.complex_roots()]


def _roots_by_flint(poly: Poly, bits: int) -> list[Box] | None:
    import flint

    acb: Any = flint.acb
    working = 4 * bits
    rising = [_approximate(c, working) for c in reversed(poly.all_coeffs())]
    with _FLINT_PRECISION, flint.ctx.workprec(working):
        error = flint.arb(0, (1, -working))
        balls = [
            acb(*(flint.fmpq(part.p, part.q) for part in parts)) * acb(1 + error, error)
            for parts in rising
        ]
        try:
            roots = flint.acb_poly(balls).roots(tol=flint.arb((1, -bits)), maxprec=working)
        except ValueError:  # the roots are too close for this precision
            return None
        return [(_from_ball(z.real), _from_ball(z.imag)) for z in roots]


class Aberth:
    """Aberth's iteration on mpmath's numbers, each call starting where the last one ended.

    ``mpmath.polyroots`` stops at an absolute error, so it cannot find 1e200 and 1e-200 together,
    and it proves nothing.
    """

    def __init__(self, coefficients: list[Expr]) -> None:
        self.exact = coefficients  # highest power first, and neither end zero
        self.context = Context()  # its own, so that mpmath.mp stays as it is
        falling = self._coefficients(64)
        self.points = self._starting_points(falling)
        with suppress(ArithmeticError):  # doubles are quicker, wherever their range allows
            points = [complex(z) for z in self.points]
            _iterate([complex(c) for c in falling], points, 2.0**-53, sweeps=100)
            if all(map(cmath.isfinite, points)) and len({0j, *points}) > len(points):
                # Off the axes, or the iteration could never leave them.
                self.points = [self.context.mpc(z) * (1 + 1e-14j) for z in points]

    def _coefficients(self, bits: int) -> list[Any]:
        context = self.context
        context.prec = bits
        parts = (_approximate(c, bits) for c in self.exact)
        return [context.mpc(*(context.mpf(part.p) / part.q for part in pair)) for pair in parts]

    def _starting_points(self, falling: list[Any]) -> list[Any]:
        """On circles whose radii the Newton polygon gives."""
        context = self.context
        hull: list[tuple[int, float]] = []
        for k, c in enumerate(reversed(falling)):
            if c:
                height = float(context.log(abs(c)))
                while len(hull) > 1 and _slope(*hull[-2:]) <= _slope(hull[-1], (k, height)):
                    hull.pop()
                hull.append((k, height))
        return [
            context.exp(context.mpc(-_slope(a, b), 2 * math.pi * j / (b[0] - a[0]) + 0.7 + a[0]))
            for a, b in pairwise(hull)
            for j in range(b[0] - a[0])
        ]

    def refine(self, bits: int) -> tuple[list[Any], Any]:
        """Move the points as near as this precision allows. Gives its coefficients and its unit."""
        falling, unit = self._coefficients(bits), self.context.ldexp(1, -bits)
        with suppress(ZeroDivisionError):
            _iterate(falling, self.points, unit, sweeps=bits)
        return falling, unit

    def boxes(self, bits: int) -> list[Box] | None:
        falling, unit = self.refine(bits + 32)
        boxes = []
        for z in self.points:
            value, slope, size = _evaluate(falling, z)
            # Rounding in Horner's rule and in the coefficients, with room to spare.
            noise = 16 * len(falling) * unit * size
            least_slope = abs(slope) - len(falling) * noise / abs(z)
            if least_slope <= 0:
                return None
            # p'/p is the sum of 1/(z - root), so some root is within n|p/p'| of z.
            radius = as_fraction(len(falling) * (abs(value) + noise) / least_slope)
            boxes.append(
                (Interval(as_fraction(z.real), radius), Interval(as_fraction(z.imag), radius))
            )
        return boxes


def _slope(a: tuple[int, float], b: tuple[int, float]) -> float:
    return (b[1] - a[1]) / (b[0] - a[0])


def _evaluate(falling: list[Any], z: Any) -> tuple[Any, Any, Any]:
    """The value, the derivative, and a bound on the sum of the terms' moduli."""
    value = slope = size = 0
    modulus = abs(z)
    for c in falling:
        slope = slope * z + value
        value = value * z + c
        size = size * modulus + abs(c.real) + abs(c.imag)
    return value, slope, size


def _iterate(falling: list[Any], points: list[Any], unit: Any, sweeps: int) -> None:
    moving = list(range(len(points)))
    for _ in range(sweeps):
        still_moving = []
        for index in moving:
            z = points[index]
            value, slope, size = _evaluate(falling, z)
            if abs(value) > 4 * len(falling) * unit * size:
                repulsion = sum(1 / (z - other) for other in points if other != z)
                points[index] = z - value / (slope - value * repulsion)
                still_moving.append(index)
        moving = still_moving
