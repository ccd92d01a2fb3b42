"""Exact numbers as the layers pass them: Python's own where those will do, else SymPy's."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from sympy import Expr, I, Rational, S, nan, oo, zoo
from sympy.core.evalf import pure_complex

from . import limits
from .values import is_indexed_root

Real: TypeAlias = int | Fraction


class Gaussian(NamedTuple):
    """A complex rational. SymPy takes a hundred times as long to build ``a + b*I``."""

    real: Real
    imag: Real


# An Expr here is irrational, symbolic, infinite or NaN.
Exact: TypeAlias = int | Fraction | Gaussian | Expr

MOST_BITS = int(limits.DIGITS.most * limits.BITS_PER_DIGIT) + 1


def from_rational(value: Any) -> Real:
    """Return any library's rational as an ``int`` or a ``Fraction``."""
    numerator, denominator = int(value.numerator), int(value.denominator)
    if denominator == 1 and numerator.bit_length() <= MOST_BITS:
        return numerator
    limits.check_bits(max(numerator.bit_length(), denominator.bit_length()) - 1, "a number")
    if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
        return value  # a new one would take a gcd
    return Fraction(numerator, denominator)


def from_parts(real: Real, imaginary: Real) -> Exact:
    return Gaussian(real, imaginary) if imaginary else real


def from_sympy(value: Expr) -> Exact:
    """Return an expression without floats as a rational or a ``Gaussian``, or else as it is."""
    if value.is_Rational:
        return from_rational(value)
    parts = None if is_indexed_root(value) else pure_complex(value)
    if parts and all(part.is_Rational for part in parts):
        return from_parts(*map(from_rational, parts))
    return value


def to_sympy(value: Exact) -> Expr:
    if isinstance(value, Expr):
        return value
    if isinstance(value, Gaussian):
        return to_sympy(value.real) + to_sympy(value.imag) * I
    return Rational(value.numerator, value.denominator)


def is_infinite(value: Exact) -> bool:
    return value is oo or value is S.NegativeInfinity or value is zoo


def is_finite(value: Exact) -> bool:
    return value is not nan and not is_infinite(value)
