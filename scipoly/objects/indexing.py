"""The entries of a matrix that an index selects. Indices count from 0."""

from __future__ import annotations

import operator
from typing import Any

from .polynomial import Polynomial


def selected(key: Any, height: int, width: int) -> tuple[list[int], tuple[int, int] | None]:
    """Return the places of the entries, row by row, and their shape, or None for a single entry.

    One index alone goes column by column, as in Scilab.
    """
    parts = key if isinstance(key, tuple) else (key,)
    if not isinstance(key, tuple):
        pairs = (divmod(position, height) for position in _positions(key, height * width))
        places = [row * width + column for column, row in pairs]
        shape = (1, len(places)) if height == 1 else (len(places), 1)
    elif len(key) == 2:
        rows, columns = _positions(key[0], height), _positions(key[1], width)
        places = [row * width + column for row in rows for column in columns]
        shape = len(rows), len(columns)
    else:
        raise IndexError(f"a matrix takes one index or two, not {len(key)}")
    is_block = any(isinstance(part, slice | list | range) for part in parts)
    return places, shape if is_block else None


def _positions(key: Any, size: int) -> list[int]:
    """Return the positions, counted from 0, that an index, a list or a slice selects."""
    if isinstance(key, slice):
        start, stop, step = key.start, key.stop, key.step
        ends = [None if end is None else _index(end, size) for end in (start, stop)]
        return list(range(size)[ends[0] : ends[1] : step])
    indices = [_index(part, size) for part in (key if isinstance(key, list | range) else [key])]
    for index in indices:
        if not -size <= index < size:
            raise IndexError(f"index {index} is out of range for {size} positions, counted from 0")
    return [index % size for index in indices]


def _index(key: Any, size: int) -> int:
    """Return an index as an integer. ``dollar`` stands for the last position."""
    if isinstance(key, Polynomial) and key.gen.name == "$":
        position = key.eval(size - 1)
        # A negative position would count from the end again.
        if not position.is_Integer or position < 0:
            raise IndexError(f"{key} is position {position} here, which the matrix does not have")
        return int(position)
    if isinstance(key, bool) or not hasattr(key, "__index__"):
        raise TypeError(
            f"an index is an integer, dollar, a slice or a list, not {type(key).__name__}"
        )
    return operator.index(key)
