"""What ``round(v, places)`` does. As in Python, a tie goes to the even digit."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from sympy import Add, Expr, Float, I, Poly, Rational, fraction, nan, oo, zoo

from ..core import limits
from ..core.numbers import to_sympy
from ..core.term_order import ordered_terms
from ..core.values import Ratio, numbers_by_symbols
from ..inputs import arguments
from ..kernels.fields.parts import rounded_parts
from ..kernels.polynomials.coefficients import from_coefficients
from .operators import entrywise
from .wrapping import unwrap, wrap


def with_rounded_coefficients(value: Any, places: int | None) -> Any:
    """The decimals are exact, as all coefficients are. A fraction is not cancelled."""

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
    return _with_rounded_numbers(entry, places, as_floats=True)


def _with_rounded_numbers(value: Expr, places: int | None, as_floats: bool = False) -> Expr:
    """A quotient by a sum with symbols is first scaled, so that this sum starts with 1."""

    def rounded_sum(total: Expr) -> Expr:
        terms = _rounded(total, places)
        return Add(*((round(n, places) if as_floats else n) * rest for rest, n in terms))

    above, below = fraction(value)
    if not (below.is_Add and below.free_symbols):
        return rounded_sum(value)
    scale = ordered_terms(below)[0].as_independent(*below.free_symbols, as_Add=False)[0]
    above, below = (Add(*(term / scale for term in Add.make_args(p))) for p in (above, below))
    return rounded_sum(above) / rounded_sum(below)


def _rounded(value: Expr, places: int | None) -> list[tuple[Expr, Expr]]:
    """Return each product of symbols in a value, with the rounded number that multiplies it."""
    count = arguments.integer(places or 0, "places", -limits.DIGITS.most)
    limits.DIGITS.check(count, "places")
    found = []
    for rest, number in numbers_by_symbols(value).items():
        exact = number.xreplace({part: Rational(str(part)) for part in number.atoms(Float)})
        real, imaginary = rounded_parts(
            exact, lambda part: Fraction(round(part, count)), abs(count) + 5
        )
        found.append((rest, to_sympy(real) + to_sympy(imaginary) * I))
    return found
