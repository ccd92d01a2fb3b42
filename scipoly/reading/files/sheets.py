"""A sheet of a workbook. Its numbers stay numbers, and only its text is read as a table's is."""

from __future__ import annotations

import datetime
import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from ...core import limits
from ...core.errors import excerpt
from ...core.floats import from_double
from . import tables
from .cells import Stored
from .headings import count_headings
from .lines import Line, Misfit, Options, Reading, cell_name

Sheet: TypeAlias = dict[int, Sequence[Any]]  # the rows that hold something, by their numbers

_FAILURES = (
    "#DIV/0!",
    "#N/A",
    "#NAME?",
    "#NULL!",
    "#NUM!",
    "#REF!",
    "#VALUE!",
    "#SPILL!",
    "#CALC!",
)


def rows_of(sheet: Any) -> Sheet:
    sheet.reset_dimensions()  # some programs state them wrongly
    rows, count = {}, 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        count += max(len(row), 1)
        limits.ENTRIES.check(count, "the sheet")
        if any(cell is not None for cell in row):
            rows[number] = row
    return rows


def read(results: Sheet, formulas: Sheet, options: Options) -> Reading:
    """Return the numbers in a sheet, which is given with its results and with its formulas."""
    table = {}
    for number, written in formulas.items():
        if number <= (options.skip or 0):
            continue
        cells = []
        for column, formula in enumerate(written, 1):
            row = results.get(number, ())
            value = row[column - 1] if column <= len(row) else None
            fault = _fault(value, formula) if column > (options.skip_columns or 0) else None
            if fault:
                raise ValueError(f"cell {cell_name(number, column)}: {fault}")
            cells.append(_cell(value))
        if any(cells):
            table[number] = cells
    return _from_cells(table, options)


def _from_cells(table: dict[int, list[str]], options: Options) -> Reading:
    """Read the cells of a sheet by their row numbers. Messages name them as a spreadsheet does."""
    if not table:
        raise ValueError("the sheet holds no numbers")
    width = max(map(len, table.values()))
    table = {number: cells + [""] * (width - len(cells)) for number, cells in table.items()}
    lines = [Line(number, "\t".join(cells)) for number, cells in table.items()]
    count = count_headings(list(table.values())) if options.skip is None else 0
    body = dict(list(table.items())[count:])
    if not body:
        raise ValueError("the sheet holds no row of numbers")
    names = table[lines[count - 1].number] if count else []
    try:
        reading = tables.only_reading(body, names, options)
        rows, notes = tables.with_notes(reading, lines, options)
    except tables.BadCell as fault:
        raise ValueError(f"cell {cell_name(*fault.place)} {fault.fault}") from None
    except Misfit as misfit:
        raise ValueError(f"row {misfit.progress[0]}: {misfit.reason}") from None
    if gap := next((a + 1 for a, b in pairwise(reading.rows) if b > a + 1), None):
        notes.append(
            f"left out row {gap}, which is empty: write 0 in it if it belongs to the values"
        )
    return rows, [re.sub(r"\A(skipped|read) line", r"\1 row", note) for note in notes]


def _fault(value: Any, formula: Any) -> str | None:
    if value is None and formula is not None:
        return "a formula has no stored result: open the file and save it"
    if value in _FAILURES:
        return f"its formula failed with {excerpt(value)}: correct it"
    if isinstance(value, float) and not math.isfinite(value):
        return "expected a finite number"
    return None


def _cell(value: Any) -> str:
    if isinstance(value, datetime.date):  # as text that looks like data, and is no number
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else " ".join(str(value).split())
    return Stored(value if isinstance(value, int) else from_double(value), repr(value))
