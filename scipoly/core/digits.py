"""Numbers to and from decimal digits, at any length.

``str`` and ``int`` refuse more than 4,300 digits, and lifting that is global state.
"""

from __future__ import annotations

import decimal
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from . import limits
from .errors import excerpt

# The lowest value that sys.set_int_max_str_digits accepts is 640.
_SAFE_DIGITS = 600
_SAFE_BITS = 1990


def _context(digits: int, ties: str = ROUND_HALF_UP) -> decimal.Context:
    return decimal.Context(digits, ties, decimal.MIN_EMIN, decimal.MAX_EMAX, clamp=0, traps=[])


_EXACT = _context(decimal.MAX_PREC)


def _to_decimal(number: int) -> Decimal:
    half = number.bit_length() // 2
    if half < _SAFE_BITS:
        return Decimal(number)
    # Decimal(number) is quadratic; its multiplication is not.
    high, low = _to_decimal(number >> half), _to_decimal(number & ((1 << half) - 1))
    return _EXACT.fma(high, _EXACT.power(2, half), low)


def integer_text(number: int) -> str:
    return str(number if number.bit_length() < _SAFE_BITS else _to_decimal(number))


def _read_integer(digits: str) -> int:
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return _read_integer(digits[:-half]) * scale + _read_integer(digits[-half:])


def read_decimal(text: str) -> int | Fraction:
    """Return the exact value of a well-formed decimal such as ``-1.5e-3``."""
    mantissa, _, exponent = text.lower().replace("d", "e").partition("e")
    whole, _, places = mantissa.lstrip("+-").partition(".")
    digits = (whole + places).lstrip("0")
    if not digits:
        return 0
    # Twelve digits of an exponent are enough to pass the limit.
    power = int(exponent.lstrip("+-0")[:12] or 0)
    shift = (-power if "-" in exponent else power) - len(places)
    length = max(len(digits) + max(shift, 0), -shift)
    if length > _SAFE_DIGITS:
        limits.DIGITS.check(length, f"the number {excerpt(text)}")
    value = -_read_integer(digits) if mantissa[0] == "-" else _read_integer(digits)
    scale: int = 10 ** abs(shift)
    if shift >= 0:
        return value * scale
    return Fraction(value, scale) if value % scale else value // scale


def round_to_digits(
    numerator: int, denominator: int, digits: int, ties: str = ROUND_HALF_UP
) -> Decimal:
    """Return the nearest decimal of so many significant digits. By default ties go away from 0."""
    return _context(digits, ties).divide(_to_decimal(numerator), _to_decimal(denominator))


def terminating_decimal(numerator: int, denominator: int, digits: int) -> Decimal | None:
    """Return the fraction as a decimal of that many significant digits, or None if inexact."""
    context = _context(digits)
    quotient = context.divide(_to_decimal(numerator), _to_decimal(denominator))
    return None if context.flags[decimal.Inexact] else quotient
