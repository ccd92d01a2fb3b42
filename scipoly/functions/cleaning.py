"""``clean``."""

from __future__ import annotations

from typing import Any

from sympy import Add, Expr, I, Matrix, Poly, S

from ..core.numbers import to_sympy
from ..core.values import is_known_number
from ..inputs.containers import as_table
from ..inputs.scalars import finite
from ..kernels.fields.normal_form import normal
from ..kernels.fields.parts import parts
from ..kernels.fields.signs import is_positive
from ..kernels.polynomials.coefficients import from_coefficients
from ..objects.aliases import NumberLike, PolynomialLike
from ..objects.lists import Numbers
from ..objects.operands import own_variable
from ..objects.operators import entrywise
from ..objects.own_objects import as_own_objects
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import RationalFunction, Scalar
from .adoption import adopt_complex


def clean(v: PolynomialLike, epsa: NumberLike = 1e-10, epsr: NumberLike = 1e-10) -> Any:
    """Replace very small coefficients with zero.

    The real and the imaginary part of each coefficient are judged separately. A coefficient that
    contains a symbol always stays.

    Parameters
    ----------
    v : PolynomialLike
        A polynomial, a fraction, a number, or a list or matrix of them.
    epsa : NumberLike, default 1e-10
        A part is dropped if its absolute value is at most this.
    epsr : NumberLike, default 1e-10
        A part is also dropped if it is at most this fraction of the sum of the absolute values of
        all parts in its polynomial or list.

    Returns
    -------
    Polynomial, RationalFunction, PolyMatrix, number, list or sympy.Matrix
        A value of the same kind as ``v``.

    Raises
    ------
    ValueError
        If a tolerance is negative or is not a real number.

    Examples
    --------
    >>> from scipoly import clean, s
    >>> clean(1 + 1e-11 * s + 1e-9 * s**2)
    1 +1.000D-09s²
    """
    absolute, relative = _tolerance(epsa, "epsa"), _tolerance(epsr, "epsr")

    def cleaned(values: list[Expr]) -> list[Expr]:
        pairs = {value: parts(value) for value in values if is_known_number(value)}
        total = Add(*(abs(part) for value in values for part in pairs.get(value, ())))
        bounds = absolute, relative * total

        def kept(part: Expr) -> Expr:
            return (
                part if all(is_positive(normal(abs(part) - bound)) for bound in bounds) else S.Zero
            )

        return [
            normal(kept(pairs[c][0]) + I * kept(pairs[c][1])) if c in pairs else c for c in values
        ]

    def polynomial(p: Poly) -> Polynomial:
        return wrap_polynomial(from_coefficients(cleaned(p.all_coeffs()[::-1]), p.gen))

    def scalar(entry: Scalar) -> Scalar:
        if isinstance(entry, Polynomial):
            return polynomial(entry)
        return RationalFunction(polynomial(entry.num), polynomial(entry.den), entry.dt)

    table = as_table(v, "v")
    if any(
        own_variable(e) or getattr(e, "free_symbols", None) for e in as_own_objects(table.entries)
    ):
        return entrywise(scalar, adopt_complex(v, "v", "clean"))
    numbers = cleaned(table.converted(lambda entry: to_sympy(finite(entry, "each entry"))))
    if table.dimensions < 2:
        return Numbers(numbers) if table.dimensions else numbers[0]
    return Matrix(table.by_row(numbers))


def _tolerance(value: Any, argument: str) -> Expr:
    number = to_sympy(finite(value, argument))
    if not (number.is_number and number.is_nonnegative):
        raise ValueError(f"{argument} must be a real number, 0 or more")
    return number
