"""A whole power of anything that can be multiplied."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def by_squaring(base: T, exponent: int, identity: T, times: Callable[[T, T], T]) -> T:
    """``exponent`` is 0 or more."""
    result = identity
    for bit in bin(exponent)[2:]:
        result = times(result, result)
        result = times(result, base) if bit == "1" else result
    return result
