"""Correct rounding: to decimal digits, to bits, and to the nearest double.

A part of a number is rounded only if both ends of its interval round alike (Ziv's strategy). That
never happens for a part that is exactly zero, or exactly halfway between two roundings. So the
caller says how many of the numbers lie on such a line, which it knows from exact algebra.

See Ziv, Fast evaluation of elementary mathematical functions with correctly rounded last bit, ACM
Transactions on Mathematical Software 17 (1991).

>>> from .boxes import EXACT_ZERO, Interval, dyadic
>>> near_an_eighth = Interval(dyadic(1, -3), dyadic(1, -50)), EXACT_ZERO
>>> rounded_boxes([near_an_eighth], to_digits(2), lambda axis, line: 0) is None
True
>>> rounded_boxes([near_an_eighth], to_digits(2), lambda axis, line: 1)
[(Digits(figures=13, places=2), Digits(figures=0, places=0))]
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, NamedTuple, TypeAlias, TypeVar

from mpmath.libmp import dps_to_prec, from_man_exp, from_rational, mpf_mul
from sympy import ZZ, Expr, Float, S

from ...core import limits
from ...core.numbers import Real
from ...core.sympy_internals import complex_float
from .balls import Ball, context_for
from .boxes import AXES, Box, from_raw

_DOUBLE_BITS = 53
_SHORT_DIGITS = 300


class Digits(NamedTuple):
    """The decimal figures / 10**places. A ``Fraction`` of it would take a long gcd."""

    figures: int
    places: int

    def as_integer_ratio(self) -> tuple[int, int]:
        scale = int(_power_of_ten(abs(self.places)))
        return (self.figures, scale) if self.places > 0 else (self.figures * scale, 1)


Rounded = TypeVar("Rounded", Fraction, Digits)
Parts: TypeAlias = tuple[Fraction, Fraction]  # the real and the imaginary part
# From an axis and a value to the number of the enclosed numbers whose part is exactly that value.
CountOnLine: TypeAlias = Callable[[int, Fraction], int]


def to_digits(digits: int) -> Callable[[Fraction], Digits]:
    """Return the rounding to that many significant digits. A tie goes away from zero."""
    return partial(_to_digits, digits)


def _to_digits(digits: int, value: Fraction) -> Digits:
    """Round to significant digits, with a tie going away from zero."""
    if not value:
        return Digits(0, 0)
    above, below = abs(value.numerator), value.denominator
    places = digits - 1 - math.floor((above.bit_length() - below.bit_length() - 1) * math.log10(2))
    while True:  # the estimate may give a digit too many
        doubled = 2 * above * _power_of_ten(max(places, 0))
        doubled = doubled // below if below & (below - 1) else doubled >> (below.bit_length() - 1)
        figures = (doubled // _power_of_ten(max(-places, 0)) + 1) >> 1
        if figures < _power_of_ten(digits):
            return Digits(int(figures if value > 0 else -figures), places)
        places -= 1


@lru_cache(maxsize=64)
def _power_of_ten(exponent: int) -> Any:
    """Return it as FLINT's integer if it is long, and as Python's, which is quicker, if not."""
    return (ZZ(10) if exponent > _SHORT_DIGITS else 10) ** exponent


def to_bits(bits: int) -> Callable[[Fraction], Fraction]:
    """Return the rounding to a binary float of that precision. A tie goes to the even one."""
    return lambda value: from_raw(_raw_float(value, bits))


def _raw_float(value: Real | Digits, bits: int) -> Any:
    numerator, denominator = value.as_integer_ratio()
    if denominator & (denominator - 1):
        return from_rational(numerator, denominator, bits, "n")
    return from_man_exp(numerator, 1 - denominator.bit_length(), bits, "n")


def to_double(value: Fraction) -> Fraction:
    """Return the nearest double or, outside their range, the nearest number with as many bits."""
    try:
        double = value.numerator / value.denominator  # Python rounds this correctly, at any size
    except OverflowError:
        double = 0
    return Fraction(double) if double else to_bits(_DOUBLE_BITS)(value)


def rounded_boxes(
    boxes: list[Box],
    rounding: Callable[[Fraction], Rounded],
    count_on_line: CountOnLine,
    others: Sequence[Box] = (),
) -> list[tuple[Rounded, Rounded]] | None:
    """Return both parts of the number in each box, or None if a box is too wide to tell.

    ``others`` hold the further numbers that ``count_on_line`` counts, which are not rounded.
    """

    def rounded_part(box: Box, axis: int) -> Rounded | None:
        if not any(box[axis]):
            return rounding(Fraction(0))
        ends = box[axis].ends()
        low, high = map(rounding, ends)
        if low == high:
            return low
        line = (
            Fraction(0)
            if ends[0] <= 0 <= ends[1]
            else (fraction_of_rounded(low) + fraction_of_rounded(high)) / 2
        )
        if not box[axis].holds(line) or (line and rounding(line) not in (low, high)):
            return None
        on_the_line = sum(other[axis].holds(line) for other in [*boxes, *others])
        return rounding(line) if count_on_line(axis, line) == on_the_line else None

    found = []
    for box in boxes:
        real, imaginary = (rounded_part(box, axis) for axis in AXES)
        if real is None or imaginary is None:
            return None
        found.append((real, imaginary))
    return found


def fraction_of_rounded(rounded: Fraction | Digits) -> Fraction:
    return Fraction(*rounded.as_integer_ratio())


def floats_of_boxes(boxes: list[Box], digits: int, count: CountOnLine) -> list[Parts] | None:
    """Return the values of floats that print the right digits, or None if a box is too wide."""
    nearest = rounded_boxes(boxes, to_bits(dps_to_prec(digits)), count)
    printed = None if nearest is None else rounded_boxes(boxes, to_digits(digits), count)
    if nearest is None or printed is None:
        return None
    return [
        (printable(binary[0], decimal[0], digits), printable(binary[1], decimal[1], digits))
        for binary, decimal in zip(nearest, printed, strict=True)
    ]


def printable(nearest: Fraction, printed: Digits, digits: int) -> Fraction:
    """Return the float nearest to a number, unless it would not print that number's digits.

    Printing rounds a second time, and the versions of mpmath differ in how they print a tie.
    """
    if _to_digits(digits, nearest) == printed and not _is_tie(nearest, printed.places):
        return nearest
    return from_raw(_raw_float(printed, dps_to_prec(digits)))


def _is_tie(value: Fraction, places: int) -> bool:
    """Say whether a binary fraction lies halfway between two decimals with that many places."""
    twos = value.denominator.bit_length() - 1
    if places >= 0:
        return twos == places + 1
    unit = int(_power_of_ten(-places))
    return twos == 0 and 2 * (value.numerator % unit) == unit


def binary_float(part: Fraction, bits: int) -> Expr:
    """Return a part that is rounded to that many bits as a SymPy float, or as an exact zero."""
    return Float(_raw_float(part, bits), precision=bits) if part else S.Zero


def as_float(real: Real | Digits, imaginary: Real | Digits, digits: int) -> Expr:
    """Return a SymPy float of that many digits, real or complex, from parts that are rounded."""
    bits = dps_to_prec(digits)
    return complex_float(_raw_float(real, bits), _raw_float(imaginary, bits), bits)


def float_of_ball(ball: Ball, digits: int) -> Expr | None:
    """Return the float of a number that has no zero or tie to prove, or None if the ball is wide.

    The number may be as small as exp(-10**12), of which no fraction can be made. So its power of
    ten is set aside until the end.
    """
    if not ball.radius:
        return S.Zero
    if not (ball.has_value and ball.is_accurate(digits)):
        return None
    context = ball.middle.context
    twos = int(context.mag(ball.middle))
    length = math.ceil(twos.bit_length() / limits.BITS_PER_DIGIT)
    limits.EXPONENT.check(length - 1, "a number in the result")
    wide = context_for(length)
    tens = int(twos * wide.ln2 / wide.ln10)
    scale = Ball(context.mpf(10) ** tens)
    scaled = ball / scale
    if not scaled.is_real and min(abs(scaled.middle.real), abs(scaled.middle.imag)) < scaled.radius:
        return None
    found = rounded_boxes([scaled.box()], to_digits(digits), lambda *_: 0)
    if found is None:
        return None
    bits = dps_to_prec(digits)
    real, imaginary = (
        mpf_mul(_raw_float(part, context.prec), scale.middle._mpf_, bits, "n") for part in found[0]
    )
    return complex_float(real, imaginary, bits)
