"""What ``round(v, places)`` does. As in Python, a tie goes to the even digit."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeAlias

from sympy import (
    Abs,
    Add,
    Expr,
    Float,
    I,
    Max,
    Min,
    Mul,
    Piecewise,
    Poly,
    Rational,
    fraction,
    im,
    nan,
    oo,
    re,
    zoo,
)

from ..core import limits
from ..core.digits import integer_text
from ..core.numbers import to_sympy
from ..core.values import Ratio, numbers_by_symbols
from ..inputs import arguments
from ..kernels.fields.parts import approximate_parts, rounded_parts
from ..kernels.numerics.rounding import as_float
from ..kernels.polynomials.coefficients import from_coefficients
from .operators import entrywise
from .wrapping import unwrap, wrap

_DIGITS_OF_A_DOUBLE = 15
# A number can be moved into or out of each of these.
_HOMOGENEOUS = (Add, Mul, Abs, re, im, Max, Min, Piecewise)

Writer: TypeAlias = Callable[[Fraction, int], Expr]  # of a decimal with that many places


def with_rounded_coefficients(value: Any, places: int | None) -> Any:
    """Return the value with its coefficients rounded to exact decimals, and nothing cancelled."""

    def polynomial(poly: Poly) -> Poly:
        rising = [_with_rounded_numbers(c, places) for c in reversed(poly.all_coeffs())]
        return from_coefficients(rising, poly.gen)

    def scalar(entry: Any) -> Any:
        if isinstance(entry, Poly):
            return wrap(polynomial(unwrap(entry)))
        parts = Ratio(*map(polynomial, unwrap(entry)))
        if parts.den.is_zero:
            raise ZeroDivisionError("the denominator rounds to zero: ask for more places")
        return wrap(parts, entry.dt)

    return entrywise(scalar, value)


def rounded_entry(entry: Any, places: int | None) -> Any:
    """Return an entry of a list with SymPy's floats in it, which print as decimals."""
    if not isinstance(entry, Expr):
        return round(entry, places)
    if entry.has(oo, -oo, zoo, nan):
        return entry
    return _with_rounded_numbers(entry, places, _as_float)


def _as_float(decimal: Fraction, places: int) -> Expr:
    """Return a decimal as an integer, or as a float at least as precise as a double."""
    # SymPy's round would give 1.41 only three digits, and so make it 1.4099 in a sum.
    if decimal.denominator == 1:
        return to_sympy(decimal)
    figures = len(integer_text(int(abs(decimal) * 10**places)))
    return as_float(decimal, 0, max(figures, _DIGITS_OF_A_DOUBLE))


def _as_rational(decimal: Fraction, places: int) -> Expr:
    return to_sympy(decimal)


def _with_rounded_numbers(value: Expr, places: int | None, written: Writer = _as_rational) -> Expr:
    """Round the number in front of each product of symbols.

    A quotient by a sum with symbols is first scaled so that the smallest number in that sum is 1.
    The normal form has cleared its fractions, and any smaller scale could round a term away.
    """
    count = arguments.integer(places or 0, "places", -limits.DIGITS.most)
    limits.DIGITS.check(count, "places")
    above, below = fraction(value)
    if not (below.is_Add and below.free_symbols):
        return _rounded_sum(value, count, written)
    if count < 0:  # the 1 below would become 0
        return value
    scale = min(numbers_by_symbols(below).values(), key=_size)
    above, below = (Add(*(term / scale for term in Add.make_args(p))) for p in (above, below))
    return _rounded_sum(above, count, written) / _rounded_sum(below, count, written)


def _size(number: Expr) -> tuple[Expr, bool]:
    """Return a key that orders numbers by modulus, and puts a negative one after its opposite."""
    real, imaginary = approximate_parts(number, _DIGITS_OF_A_DOUBLE)
    return real**2 + imaginary**2, bool(real < 0)


def _rounded_sum(total: Expr, places: int, written: Writer) -> Expr:
    terms = []
    for rest, number in numbers_by_symbols(total).items():
        if any(map(_hides_a_scale, Mul.make_args(rest))):
            terms.append(number * rest)
            continue
        exact = number.xreplace({part: Rational(str(part)) for part in number.atoms(Float)})
        real, imaginary = rounded_parts(
            exact, lambda part: Fraction(round(part, places)), abs(places) + 5
        )
        terms.append((written(real, places) + written(imaginary, places) * I) * rest)
    return Add(*terms)


def _hides_a_scale(factor: Expr) -> bool:
    """Say whether the factor holds a sum that a number could have been moved into."""
    # In sqrt(4000000*k + 1)/2000, the number in front says nothing about the size of the term.
    base = factor.base if factor.is_Pow else factor
    return isinstance(base, _HOMOGENEOUS) and bool(base.has(Add))
