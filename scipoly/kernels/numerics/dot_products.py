"""Sums of products of many balls, in integer arithmetic.

The midpoints of a vector are scaled to integers by one power of two. A dot product is then exact,
and takes a small part of the time of as many operations on balls.

>>> from sympy import Integer, sqrt
>>> from .balls import Evaluator
>>> value_of = Evaluator(30)
>>> vector = BallVector.of([value_of(sqrt(2)), value_of(Integer(3))])
>>> (vector.dot(vector) - value_of(Integer(11))).is_nonzero
False
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest
from math import isqrt
from operator import mul
from typing import Any, NamedTuple

from mpmath.libmp import from_man_exp

from .balls import Ball
from .boxes import EXACT_ZERO, Box, Interval, dyadic

# In units. Cutting off the low bits of both parts, and of the radius, loses less than this.
_TRUNCATION = 3


class BallVector(NamedTuple):
    """Balls in units of 2**exponent. ``reaches`` bound the moduli of all numbers in them.

    A vector that is real has no imaginary parts, and one that is exact has no radii.
    """

    context: Any
    exponent: int
    reals: list[int]
    imaginaries: list[int]
    radii: list[int]
    reaches: list[int]

    @classmethod
    def of_integers(cls, context: Any, integers: list[int]) -> BallVector:
        return cls(context, 0, integers, [], [], list(map(abs, integers)))

    @classmethod
    def of(cls, balls: Sequence[Ball]) -> BallVector:
        """Return the vector of some balls, which are finite and of one precision."""
        parts = [(b.middle.real._mpf_, b.middle.imag._mpf_, b.radius._mpf_) for b in balls]
        # Each raw float is a sign, a mantissa, an exponent and the mantissa's number of bits.
        lowest_bits = [raw[2] for part in parts for raw in part[:2] if raw[1]]
        highest_of_radii = [raw[2] + raw[3] for _, _, raw in parts if raw[1]]
        exponent = min([*lowest_bits, *highest_of_radii], default=0)
        reals, imaginaries, radii = (
            [_in_units(raw, exponent) for raw in column] for column in zip(*parts, strict=True)
        )
        reaches = [abs(x) + abs(y) + r for x, y, r in zip(reals, imaginaries, radii, strict=True)]
        imaginaries = [] if all(ball.is_real for ball in balls) else imaginaries
        return cls(balls[0].middle.context, exponent, reals, imaginaries, radii, reaches)

    @classmethod
    def of_powers(cls, ball: Ball, count: int) -> BallVector:
        """Return the powers from 0 on, in a unit that leaves the smallest its full precision."""
        base = cls.of([ball])
        up, down = max(base.exponent, 0), max(-base.exponent, 0)
        a, b, own_radius = (
            part[0] << up for part in (base.reals, base.imaginaries or [0], base.radii)
        )
        own_reach = isqrt(a * a + b * b) + 1 + own_radius
        places = base.context.prec + (count - 1) * max(down + 1 - own_reach.bit_length(), 0)
        x, y, radius = 1 << places, 0, 0
        reals, imaginaries, radii, reaches = [], [], [], []
        for _ in range(count):
            reals.append(x)
            imaginaries.append(y)
            radii.append(radius)
            reaches.append(abs(x) + abs(y) + radius)
            x, y = (x * a - y * b) >> down, (x * b + y * a) >> down
            radius = ((reaches[-1] * own_radius + radius * own_reach) >> down) + _TRUNCATION
        return cls(
            base.context, -places, reals, [] if ball.is_real else imaginaries, radii, reaches
        )

    def times(self, factor: Ball) -> BallVector:
        """Return the vector of the products with one ball."""
        by = BallVector.of([factor])
        [a], [b], [radius], [reach] = by.reals, by.imaginaries or [0], by.radii, by.reaches
        middles = list(zip_longest(self.reals, self.imaginaries, fillvalue=0))
        sizes = zip_longest(self.reaches, self.radii, fillvalue=0)
        return BallVector(
            self.context,
            self.exponent + by.exponent,
            [x * a - y * b for x, y in middles],
            [x * b + y * a for x, y in middles] if self.imaginaries or by.imaginaries else [],
            [own_reach * radius + own_radius * reach for own_reach, own_radius in sizes],
            [own_reach * reach for own_reach in self.reaches],
        )

    def dot(self, other: BallVector) -> Ball:
        """Return the sum of the products, as far as the shorter vector goes."""
        context, exponent = self.context, self.exponent + other.exponent
        real, imaginary, radius = (
            from_man_exp(scaled, exponent, context.prec, "u") for scaled in self._sums(other)
        )
        if not (self.imaginaries or other.imaginaries):
            return Ball(context.make_mpf(real), context.make_mpf(radius))
        return Ball(context.make_mpc((real, imaginary)), context.make_mpf(radius))

    def box_of_dot(self, other: BallVector, digits: int) -> Box | None:
        """Return a box around that sum, or None if its modulus is not known to that many digits."""
        real, imaginary, radius = self._sums(other)
        size = max(abs(real), abs(imaginary))
        if radius * 10**digits > size:
            return None
        cut = max(size.bit_length() - self.context.prec, 0)
        exponent = self.exponent + other.exponent + cut
        width = dyadic((radius >> cut) + _TRUNCATION if cut else radius, exponent)
        real_part = Interval(dyadic(real >> cut, exponent), width)
        if not (self.imaginaries or other.imaginaries):
            return real_part, EXACT_ZERO
        return real_part, Interval(dyadic(imaginary >> cut, exponent), width)

    def _sums(self, other: BallVector) -> tuple[int, int, int]:
        """Return both parts and the radius of the dot product, in the product of the units."""
        return (
            _dot(self.reals, other.reals) - _dot(self.imaginaries, other.imaginaries),
            _dot(self.reals, other.imaginaries) + _dot(self.imaginaries, other.reals),
            _dot(self.reaches, other.radii) + _dot(self.radii, other.reaches),
        )


def _in_units(raw: Any, exponent: int) -> int:
    """Return an mpmath float in units of 2**exponent: a midpoint exactly, a radius rounded up."""
    sign, mantissa, own_exponent, _ = raw
    shift = own_exponent - exponent
    scaled: int = int(mantissa) << shift if shift >= 0 else -(-int(mantissa) >> -shift)
    return -scaled if sign else scaled


def _dot(first: list[int], second: list[int]) -> int:
    return sum(map(mul, first, second))
