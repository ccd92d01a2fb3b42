"""Recognise a square matrix of plain numbers at a glance.

People who sweep a parameter or enumerate graphs call ``poly`` a million times, and the general
checks of ``as_table`` would take as long as the work. Whatever is not recognised here is left to
those checks, which also name the fault in bad input.
"""

from __future__ import annotations

import math
import sys
from fractions import Fraction
from typing import Any

from ..core import limits
from ..core.numbers import Exact
from .containers import Table, exact_entries


def rational_square(value: Any) -> list[Exact] | None:
    """Return the exact entries, row by row, of a square of integers, fractions or doubles."""
    entries = _entries_of_square(value)
    kinds = set(map(type, entries))
    if kinds == {int}:
        return entries
    plain = {int, Fraction, float}
    if numpy := sys.modules.get("numpy"):
        plain |= {numpy.int64, numpy.float64}
    if not (entries and kinds <= plain):
        return None
    order = math.isqrt(len(entries))
    values = exact_entries(Table(entries, order, order, 2, "vec"))
    is_finite = set(map(type, values)) <= {int, Fraction}
    return values if is_finite else None


def _entries_of_square(value: Any) -> list[Any]:
    """Return the entries of a square in lists, tuples or arrays, and otherwise none."""
    if type(value) not in (list, tuple):
        if _is_plain_array(value, 2) and 2 <= len(value) == value.shape[1] <= limits.ORDER.most:
            return value.ravel().tolist()  # type: ignore[no-any-return]
        return []
    order, entries = len(value), []
    if not 2 <= order <= limits.ORDER.most:
        return []
    for row in value:
        if type(row) in (list, tuple) and len(row) == order:
            entries += row
        elif _is_plain_array(row, 1) and len(row) == order:
            entries += row.tolist()
        else:
            return []
    return entries


def _is_plain_array(value: Any, dimensions: int) -> bool:
    """Say whether it is an array of integers or doubles, whose ``tolist`` changes no value."""
    if type(value) is not getattr(sys.modules.get("numpy"), "ndarray", None):
        return False
    return bool(value.ndim == dimensions and (value.dtype.kind in "iu" or value.dtype.char == "d"))
