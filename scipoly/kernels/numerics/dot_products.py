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
from operator import mul
from typing import Any, NamedTuple

from mpmath.libmp import from_man_exp

from .balls import Ball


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
        """The balls are finite, and of one precision."""
        parts = [(b.middle.real._mpf_, b.middle.imag._mpf_, b.radius._mpf_) for b in balls]
        lowest_bits = [raw[2] for part in parts for raw in part[:2] if raw[1]]
        highest_of_radii = [raw[2] + raw[3] for _, _, raw in parts if raw[1]]
        exponent = min([*lowest_bits, *highest_of_radii], default=0)
        reals, imaginaries, radii = (
            [_in_units(raw, exponent) for raw in column] for column in zip(*parts, strict=True)
        )
        reaches = [abs(x) + abs(y) + r for x, y, r in zip(reals, imaginaries, radii, strict=True)]
        imaginaries = [] if all(ball.is_real for ball in balls) else imaginaries
        return cls(balls[0].middle.context, exponent, reals, imaginaries, radii, reaches)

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

        def number(scaled: int) -> Any:
            return from_man_exp(scaled, exponent, context.prec, "u")

        radius = _dot(self.reaches, other.radii) + _dot(self.radii, other.reaches)
        real = number(_dot(self.reals, other.reals) - _dot(self.imaginaries, other.imaginaries))
        if not (self.imaginaries or other.imaginaries):
            return Ball(context.make_mpf(real), context.make_mpf(number(radius)))
        imaginary = _dot(self.reals, other.imaginaries) + _dot(self.imaginaries, other.reals)
        return Ball(context.make_mpc((real, number(imaginary))), context.make_mpf(number(radius)))


def _in_units(raw: Any, exponent: int) -> int:
    """A midpoint is scaled exactly. Only a radius can have lower bits, and is rounded up."""
    sign, mantissa, own_exponent, _ = raw
    shift = own_exponent - exponent
    scaled: int = int(mantissa) << shift if shift >= 0 else -(-int(mantissa) >> -shift)
    return -scaled if sign else scaled


def _dot(first: list[int], second: list[int]) -> int:
    return sum(map(mul, first, second))
