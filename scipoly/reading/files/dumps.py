"""Doubles that a program wrote out at 17 to 19 digits, as the numbers that were meant."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from sympy import Expr

from ...core.floats import from_double
from ...core.numbers import Gaussian, Real, from_parts, from_sympy
from .lines import Reading, Rows

_DECIMAL = r"(?<![\d.])(?=[\d{0}]{{15}})\d*{0}\d+(?:[eEdD][-+]?\d{{1,3}}(?!\d))?"
_SHORTEST, _LONGEST = 17, 19
_NOTE = "read the long decimals as the doubles that they spell out: --as-written keeps every digit"


def as_meant(rows: Rows, text: str) -> Reading:
    """Return the numbers that were meant, if all long decimals are doubles written in full."""
    found = [w for mark in (r"\.", ",") for w in re.findall(_DECIMAL.format(mark), text)]
    if not found:
        return rows, []
    exact = [[from_sympy(e) if isinstance(e, Expr) else e for e in row] for row in rows]
    sizes = {abs(part) for row in exact for entry in row for part in _parts(entry)}
    decimals = {Decimal(re.sub("[dD]", "e", word).replace(",", ".")): None for word in found}
    lengths = {d: len(d.as_tuple().digits) for d in decimals if Fraction(d) in sizes and d}
    long = [decimal for decimal, length in lengths.items() if length >= _SHORTEST]
    if not long or not all(lengths[d] <= _LONGEST and _is_dump(d, lengths[d]) for d in long):
        return rows, []
    # A dump whose last digits are zeros may have lost them.
    dumps = [d for d, length in lengths.items() if _is_dump(d, max(length, _SHORTEST))]
    meant: dict[Real, Real] = {Fraction(d): from_double(float(d)) for d in dumps}
    meant |= {-written: -value for written, value in meant.items()}
    if all(written == value for written, value in meant.items()):
        return rows, []

    def replaced(entry: Any) -> Any:
        parts = _parts(entry)
        return from_parts(*(meant.get(part, part) for part in parts)) if parts else entry

    return [list(map(replaced, row)) for row in exact], [_NOTE]


def _parts(entry: Any) -> tuple[Real, ...]:
    if isinstance(entry, Expr):
        return ()
    return entry if isinstance(entry, Gaussian) else (entry, 0)


def _is_dump(decimal: Decimal, digits: int) -> bool:
    """Say whether it is a double at that many digits, or at the fewest, as pandas writes it."""
    return decimal in map(Decimal, (f"{float(decimal):.{digits - 1}e}", repr(float(decimal))))
