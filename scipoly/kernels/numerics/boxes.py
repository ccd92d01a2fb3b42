"""Intervals and boxes with exact ends, in which roots are known to lie.

>>> Interval(dyadic(3, -1), dyadic(1, -2)).ends()
(Fraction(5, 4), Fraction(7, 4))
"""

from __future__ import annotations

import math
import numbers
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, NamedTuple

from ...core import limits

# A radius may lie several times as far behind the point as the last digit that is asked for.
_LARGEST_EXPONENT = 10 * limits.DIGITS.most * limits.BITS_PER_DIGIT


@numbers.Rational.register
class _InLowestTerms(NamedTuple):
    """``Fraction`` takes one of these without a gcd, whose time is quadratic in the length."""

    numerator: int
    denominator: int


def dyadic(mantissa: int, exponent: int) -> Fraction:
    """Return mantissa * 2**exponent."""
    if abs(exponent) > _LARGEST_EXPONENT:
        limits.check_bits(math.inf, "a number, written out,")
    if exponent >= 0 or not mantissa:
        return Fraction(mantissa << max(exponent, 0))
    twos = min((mantissa & -mantissa).bit_length() - 1, -exponent)
    return Fraction(_InLowestTerms(mantissa >> twos, 1 << (-exponent - twos)))  # type: ignore[call-overload, no-any-return]


def from_raw(raw: Any) -> Fraction:
    """Return the value of mpmath's sign, mantissa, exponent and length."""
    sign, mantissa, exponent, _ = raw
    return dyadic(-int(mantissa) if sign else int(mantissa), int(exponent))


class Interval(NamedTuple):
    """Both numbers have a power of two as their denominator."""

    middle: Fraction
    radius: Fraction

    def ends(self) -> tuple[Fraction, Fraction]:
        (middle, below_middle), (radius, below_radius) = map(Fraction.as_integer_ratio, self)
        length = max(below_middle, below_radius).bit_length()
        middle <<= length - below_middle.bit_length()
        radius <<= length - below_radius.bit_length()
        return dyadic(middle - radius, 1 - length), dyadic(middle + radius, 1 - length)

    def holds(self, value: Fraction) -> bool:
        low, high = self.ends()
        return low <= value <= high


Box = tuple[Interval, Interval]  # the real and the imaginary part
REAL, IMAGINARY = AXES = 0, 1
EXACT_ZERO = Interval(Fraction(0), Fraction(0))


def mirror_image(box: Box) -> Box:
    """Return the box of the conjugates."""
    return box[0], Interval(-box[1].middle, box[1].radius)


_FLINT_PRECISION = threading.Lock()


@contextmanager
def flint_precision(bits: int) -> Iterator[None]:
    """Set FLINT's precision for a block. It is one setting, so threads take turns."""
    import flint

    with _FLINT_PRECISION, flint.ctx.workprec(bits):
        yield
