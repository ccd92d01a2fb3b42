"""Round an exact value to the nearest double, once.

A rational is rounded by Python's exact division of integers. Any other number is evaluated to as
many digits as its rounding needs, so that cancellation inside it costs no accuracy.

>>> from sympy import sqrt
>>> nearest_double(sqrt(10**40 + 1) - 10**20, "the value").real
5e-21
"""

from __future__ import annotations

import math
from typing import Any

from sympy import Expr, zoo

from ...core.errors import how_to_give_values
from ...core.optional import optional
from ..numerics.rounding import to_double
from .parts import rounded_parts

_DIGITS = 17  # of a double
# A part below 10**-400 rounds to the double 0, whether or not it is exactly zero.
_BELOW_ALL_DOUBLES = 400


def as_array(values: list[Any], is_complex: bool = False) -> Any:
    array = optional("numpy", "to_numpy").asarray(values, dtype=complex)
    return array if is_complex or array.imag.any() else array.real.copy()


def quotient(numerator: int, denominator: int, what: str) -> float:
    try:
        return numerator / denominator  # Python rounds this correctly, at any size
    except OverflowError:
        raise ValueError(f"{what} is outside the range of doubles") from None


def nearest_double(value: Expr, what: str, may_vanish: bool = False) -> complex:
    """Return the nearest double, or inf at a pole. Underflow is an error unless ``may_vanish``."""
    if value is zoo:
        return math.inf
    if names := sorted(symbol.name for symbol in value.free_symbols):
        raise ValueError(f"{what} is symbolic: {how_to_give_values(names)}")
    exact = rounded_parts(value, to_double, _DIGITS, _BELOW_ALL_DOUBLES)
    doubles = [quotient(*part.as_integer_ratio(), what) for part in exact]
    if not may_vanish and any(e and not d for e, d in zip(exact, doubles, strict=True)):
        raise ValueError(f"{what} is outside the range of doubles")
    return complex(*doubles)
