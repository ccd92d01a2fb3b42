"""Roots that are rounded correctly to a number of digits, and so are the same on every back end.

The digits are right for three reasons.

1. The polynomial is split exactly into square-free parts, so the multiplicities are exact, and
   the numerical work sees only simple roots.
2. Each root gets a box that is proven to hold it and no other root (``numerics.enclosures``).
3. A part is rounded only if both ends of its interval round to the same digits. Otherwise the
   precision is doubled. A part that is exactly zero, or exactly a tie, would never settle that way,
   so the roots on that line are counted exactly.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> numeric_roots(Poly((x**2 - 2) * (x**2 + 1)), 5)
[-1.4142, 1.4142, -1.0*I, 1.0*I]
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache, partial
from typing import Any, TypeVar

from mpmath.libmp import dps_to_prec, from_man_exp, from_rational
from sympy import ZZ, Add, Expr, Float, I, Mul, Poly, Rational

from ...core.digits import round_to_digits
from ...core.errors import LimitError
from ...core.numbers import Real
from ..numerics.boxes import EXACT_ZERO, Box, from_raw
from ..numerics.enclosures import encloser
from ..polynomials.arithmetic import add
from ..polynomials.coefficients import (
    conjugate,
    from_coefficients,
    is_over_numbers,
    is_rational,
    smallest,
)
from ..polynomials.evaluation import composed
from ..polynomials.factoring import square_free_parts
from ..polynomials.factors import gcd

# With these spare bits, about one root in a thousand lies too near a tie for the first round.
_GUARD_BITS = 10
# An unknown identity among the coefficients could keep the boxes from ever settling.
_MOST_DOUBLINGS = 7

Parts = tuple[Fraction, Fraction]  # the real and the imaginary part
T = TypeVar("T", Fraction, tuple[int, int])


class _Undecided(Exception):
    """The boxes are too wide to tell."""


def numeric_roots(poly: Poly, digits: int) -> list[Expr]:
    """Real roots in rising order, then the others by real and by imaginary part."""
    found = sorted(all_rounded_roots(poly, digits), key=lambda root: (root[1] != 0, root))
    return [as_float(real, imaginary, digits) for real, imaginary in found]


def all_rounded_roots(poly: Poly, digits: int) -> list[Parts]:
    """Return the real and imaginary part of each root, repeated by its multiplicity."""
    parts = square_free_parts(smallest(poly))
    return [root for part, count in parts for root in rounded_roots(part, digits) * count]


def paired_roots(poly: Poly, digits: int, more_digits: int) -> list[tuple[Parts, Parts]]:
    """Return each root twice: rounded to the digits, and rounded to more of them."""

    def shortened(root: Parts) -> list[Decimal]:
        return [round_to_digits(*part.as_integer_ratio(), digits) for part in root]

    rough, fine = (sorted(all_rounded_roots(poly, n), key=shortened) for n in (digits, more_digits))
    return list(zip(rough, fine, strict=True))


def as_float(real: Real, imaginary: Real, digits: int) -> Expr:
    # Already in SymPy's order: its own arithmetic would take as long as finding the roots.
    terms = [_float(real, digits)] if real else []
    if imaginary:
        terms.append(Mul(_float(imaginary, digits), I, evaluate=False))
    return Add(*terms, evaluate=False)


def _float(value: Real, digits: int) -> Float:
    return Float(_to_bits(value.numerator, value.denominator, dps_to_prec(digits)), digits)


def narrowing_boxes(poly: Poly, bits: int) -> Iterator[list[Box]]:
    """Ever narrower boxes around the roots of a square-free polynomial."""
    enclose = encloser(poly, is_real=is_rational(poly) or add(poly, conjugate(poly).neg()).is_zero)
    doublings = 0
    while is_over_numbers(poly) or doublings <= _MOST_DOUBLINGS:
        if (boxes := enclose(bits << doublings)) is not None:
            yield boxes
        doublings += 1
    raise LimitError(
        f"the roots are not settled at {bits << _MOST_DOUBLINGS:,} bits: simplify the coefficients"
    )


def rounded_roots(poly: Poly, digits: int) -> list[Parts]:
    precision = dps_to_prec(digits)
    count_on_line = cache(partial(_count_on_line, poly))

    def decimal(value: Fraction) -> tuple[int, int]:
        return _to_digits(value, digits)

    def binary(value: Fraction) -> Fraction:
        return from_raw(_to_bits(value.numerator, value.denominator, precision))

    def settled(boxes: list[Box], box: Box, axis: int, rounding: Callable[[Fraction], T]) -> T:
        ends = box[axis].ends()
        low, high = map(rounding, ends)
        if low == high:
            return low
        # The part may be exactly zero, or exactly halfway between two roundings.
        line = Fraction(0) if ends[0] <= 0 <= ends[1] else (_value(low) + _value(high)) / 2
        if not box[axis].holds(line) or (line and rounding(line) not in (low, high)):
            raise _Undecided
        if count_on_line(axis, line) != sum(other[axis].holds(line) for other in boxes):
            raise _Undecided
        return rounding(line)

    def part(boxes: list[Box], box: Box, axis: int) -> Fraction:
        if box[axis] == EXACT_ZERO:
            return Fraction(0)
        nearest, printed = settled(boxes, box, axis, binary), settled(boxes, box, axis, decimal)
        # Printing rounds a second time, which could change the last digit. The versions of mpmath
        # also differ in how they print a tie.
        if decimal(nearest) == printed and not _is_tie(nearest, printed[1]):
            return nearest
        figures, places = printed
        return from_raw(_to_bits(figures * 10 ** max(-places, 0), 10 ** max(places, 0), precision))

    attempts = narrowing_boxes(poly, precision + _GUARD_BITS)
    while True:
        boxes = next(attempts)
        try:
            return [(part(boxes, box, 0), part(boxes, box, 1)) for box in boxes]
        except _Undecided:
            continue


def _is_tie(value: Fraction, places: int) -> bool:
    """Say whether a binary fraction lies halfway between two decimals with that many places."""
    twos = value.denominator.bit_length() - 1
    if places >= 0:
        return twos == places + 1
    unit = int(_power_of_ten(-places))
    return twos == 0 and 2 * (value.numerator % unit) == unit


def _to_bits(numerator: int, denominator: int, precision: int) -> Any:
    if denominator & (denominator - 1):
        return from_rational(numerator, denominator, precision, "n")
    return from_man_exp(numerator, 1 - denominator.bit_length(), precision, "n")


def _to_digits(value: Fraction, digits: int) -> tuple[int, int]:
    """Round to m / 10**places, where m has that many digits. A tie goes away from zero.

    This takes one multiplication, where a ``Decimal`` would have to be converted there and back.
    """
    if not value:
        return 0, 0
    above, below = ZZ(abs(value.numerator)), value.denominator
    places = digits - 1 - math.floor((above.bit_length() - below.bit_length() - 1) * math.log10(2))
    while True:  # the estimate may give a digit too many
        doubled = 2 * above * _power_of_ten(max(places, 0))
        doubled = doubled // below if below & (below - 1) else doubled >> (below.bit_length() - 1)
        figures = (doubled // _power_of_ten(max(-places, 0)) + 1) >> 1
        if figures < _power_of_ten(digits):
            return int(figures if value > 0 else -figures), places
        places -= 1


@lru_cache(maxsize=8)
def _power_of_ten(exponent: int) -> Any:
    return ZZ(10) ** exponent


def _value(rounded: Fraction | tuple[int, int]) -> Fraction:
    return rounded[0] / Fraction(10) ** rounded[1] if isinstance(rounded, tuple) else rounded


def _count_on_line(poly: Poly, axis: int, value: Fraction) -> int:
    """How many roots have exactly this real (axis 0) or imaginary (axis 1) part."""
    offset = Rational(value.numerator, value.denominator)
    line = from_coefficients([offset * I, 1] if axis else [offset, I], poly.gen)
    along = composed(poly, line)
    along = gcd(along, conjugate(along))
    return sum(imaginary == EXACT_ZERO for _, imaginary in next(narrowing_boxes(along, 64)))
