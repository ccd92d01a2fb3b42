"""``horner``."""

from __future__ import annotations

from typing import Any, overload

from ..objects.aliases import PolynomialLike
from ..objects.lists import Numbers
from ..objects.polynomial import Polynomial
from ..objects.rational import Scalar
from ..objects.substitution import evaluate
from .adoption import adopt


@overload
def horner(p: Polynomial, x: Polynomial) -> Polynomial: ...
@overload
def horner(p: Scalar, x: Scalar) -> Scalar: ...
@overload
def horner(p: Scalar, x: list[Any] | range) -> Numbers: ...
@overload
def horner(p: PolynomialLike, x: PolynomialLike) -> Any: ...
def horner(p: PolynomialLike, x: PolynomialLike) -> Any:
    """Evaluate a polynomial or a fraction exactly.

    A fraction is cancelled first, and its value at a pole is SymPy's ``zoo``.

    Parameters
    ----------
    p : PolynomialLike
        A polynomial, a fraction or a matrix of them.
    x : PolynomialLike
        A number, a polynomial or a fraction to put in for the variable. A list or a matrix is taken
        entry by entry.

    Returns
    -------
    number, Polynomial, RationalFunction, list or matrix
        The values, in the shape of ``x``. If ``p`` is a matrix, block ``(i, j)`` of the result is
        ``p[i, j]`` at every entry of ``x``.

    Raises
    ------
    ValueError
        If a point is infinite or NaN. For a limit, use ``sympy.limit``.

    Examples
    --------
    >>> from scipoly import horner, s, z
    >>> horner(1 + s**2, [1, 0.5]), horner(1 + s**2, 1 - z), horner(1 / s, 0)
    ([2, 5/4], 2 -2z +z², zoo)
    """
    return evaluate(p if type(p) is Polynomial else adopt(p, "p"), x)
