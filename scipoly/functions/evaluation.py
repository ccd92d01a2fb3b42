"""``horner``."""

from __future__ import annotations

from typing import Any, overload

from ..objects.evaluation import evaluate
from ..objects.lists import Numbers
from ..objects.polynomial import Polynomial
from ..objects.rational import Scalar
from .adoption import adopt


@overload
def horner(p: Polynomial, x: Polynomial) -> Polynomial: ...
@overload
def horner(p: Scalar, x: Scalar) -> Scalar: ...
@overload
def horner(p: Scalar, x: list[Any] | range) -> Numbers: ...
@overload
def horner(p: object, x: object) -> Any: ...
def horner(p: Any, x: Any) -> Any:
    """``p`` at a number, polynomial or fraction, or at each entry of a list or matrix.

    >>> from scipoly import horner, s, z
    >>> horner(1 + s**2, [1, 0.5]), horner(1 + s**2, 1 - z), horner(1 / s, 0)
    ([2, 5/4], 2 -2z +z², zoo)
    """
    return evaluate(p if type(p) is Polynomial else adopt(p, "p"), x)
