"""Coefficients rounded for display, when ``digits=`` asks for it."""

from __future__ import annotations

from sympy import Add, Expr, Float, I, Rational, S, nan, oo, zoo
from sympy.core.evalf import pure_complex

from ..core.digits import round_to_digits
from ..core.values import numbers_by_symbols

GUARD_DIGITS = 20


def rounded(value: Expr, digits: int | None, as_floats: bool = False) -> Expr:
    """Round the numbers in a value, and keep its symbols. Whole numbers may stay integers."""
    if digits is None or value.has(oo, -oo, zoo, nan):
        return value
    terms = []
    for rest, number in numbers_by_symbols(value).items():
        real, imaginary = (_rounded_real(part, digits) for part in _parts(number, digits))
        if as_floats:
            real, imaginary = (Float(part, digits) if part else part for part in (real, imaginary))
        terms += [real * rest, imaginary * I * rest]
    return Add(*terms)


def _parts(number: Expr, digits: int) -> tuple[Expr, Expr]:
    parts: tuple[Expr, Expr] | None = pure_complex(number, or_real=True)
    if parts:
        return parts
    # Each part on its own, or the smaller would be only as accurate as the larger.
    real, imaginary = (
        part.evalf(digits + GUARD_DIGITS, maxn=10 * digits + 10_000)
        for part in number.as_real_imag()
    )
    return real, imaginary


def _rounded_real(part: Expr, digits: int) -> Expr:
    if part.is_zero or not part.is_comparable:  # evalf found no digit other than zero
        return S.Zero
    exact = Rational(part)
    decimal = round_to_digits(exact.p, exact.q, digits)
    _, figures, exponent = decimal.as_tuple()
    if exponent == 0:
        return Rational(int(decimal))
    return Float(str(decimal), len(figures))
