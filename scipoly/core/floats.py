"""A finite float as the number that the person meant."""

from __future__ import annotations

import sys
from bisect import bisect_left
from collections.abc import Iterator
from decimal import ROUND_HALF_EVEN, Decimal
from fractions import Fraction
from typing import Any

from mpmath.libmp import from_rational, to_rational

from . import limits
from .digits import read_decimal, round_to_digits

_LARGEST_PART = 100_000
_DOUBLE_BITS = 53

RawFloat = tuple[int, int, int, int]  # mpmath's sign, mantissa, exponent and bit count


def from_double(value: float) -> int | Fraction:
    """Return the small fraction, or else the shortest decimal, that rounds to the double."""
    if value.is_integer() and abs(value) < 1e15:
        return int(value)
    p, q = _last_small_convergent(*value.as_integer_ratio())
    if not (q and p / q == value):
        p, q = Decimal(float.__repr__(value)).as_integer_ratio()
    return Fraction(p, q) if q > 1 else p


def from_binary(raw: RawFloat, precision: int) -> int | Fraction:
    """Return the number meant by a float of any precision, in bits, by the rule for doubles."""
    _, _, exponent, length = raw
    limits.check_bits(abs(exponent + length), "a float")
    precision = max(precision, length)
    numerator, denominator = map(int, to_rational(raw))

    def rounds_to_it(p: int, q: int) -> bool:
        return bool(from_rational(p, q, precision, "n") == raw)

    p, q = _last_small_convergent(numerator, denominator)
    if precision >= _DOUBLE_BITS and q and rounds_to_it(p, q):
        return Fraction(p, q) if q > 1 else p

    def matches(digits: int) -> Iterator[Fraction]:
        nearest = round_to_digits(numerator, denominator, digits, ROUND_HALF_EVEN)  # as repr does
        # At a power of two the gap below is half as wide, so the decimal beyond may be the one.
        step = Fraction(10) ** (nearest.adjusted() + 1 - digits) * (1 if numerator > 0 else -1)
        for candidate in (Fraction(nearest), Fraction(nearest) + step):
            if rounds_to_it(candidate.numerator, candidate.denominator):
                yield candidate

    lengths = range(1, precision // 3 + 3)
    shortest = lengths[bisect_left(lengths, True, key=lambda digits: any(matches(digits)))]
    return next(matches(shortest))


def from_numpy(value: Any) -> int | Fraction:
    """Return the number meant by a NumPy float other than a double. NumPy is loaded already."""
    numpy = sys.modules["numpy"]
    precision = int(numpy.finfo(value.dtype).nmant) + 1
    if precision < _DOUBLE_BITS:
        return read_decimal(numpy.format_float_scientific(value, unique=True))
    return from_binary(from_rational(*value.as_integer_ratio(), precision, "n"), precision)


def _last_small_convergent(numerator: int, denominator: int) -> tuple[int, int]:
    """Return the only small fraction that can round to the value, with denominator 0 if none can.

    With both parts at most 100,000, a fraction within 2**-53 of the value, relatively, is
    nearer than 1/(2q²), so by Legendre's theorem it is a convergent. See Hardy and Wright, An
    Introduction to the Theory of Numbers, chapter X.
    """
    sign, numerator = (-1, -numerator) if numerator < 0 else (1, numerator)
    p, q, p_before, q_before = 1, 0, 0, 1
    while denominator:
        whole = numerator // denominator
        p_next, q_next = whole * p + p_before, whole * q + q_before
        if p_next > _LARGEST_PART or q_next > _LARGEST_PART:
            break
        p, q, p_before, q_before = p_next, q_next, p, q
        numerator, denominator = denominator, numerator - whole * denominator
    return sign * p, q
