"""Powers and long products of anything that can be multiplied."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def by_squaring(base: T, exponent: int, identity: T, times: Callable[[T, T], T]) -> T:
    """Return the power, for an exponent that is 0 or more."""
    result = identity
    for bit in bin(exponent)[2:]:
        result = times(result, result)
        result = times(result, base) if bit == "1" else result
    return result


def in_halves(items: Sequence[T], combine: Callable[[T, T], T]) -> T:
    """Return the product or the sum of one item or more, by a balanced tree.

    Large then meets large, which fast multiplication needs, and no long sum is copied many times.
    """
    if len(items) == 1:
        return items[0]
    half = len(items) // 2
    return combine(in_halves(items[:half], combine), in_halves(items[half:], combine))
