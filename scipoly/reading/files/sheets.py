"""A sheet of a workbook. Its numbers stay numbers, and only its text is read as a table's is."""

from __future__ import annotations

import datetime
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from ...core import limits
from ...core.errors import excerpt
from ...core.floats import from_double
from . import tables
from .cells import Stored, read_cell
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
    headings = tables.heading_lines(lines, "tab") if options.skip is None else []
    body = {line.number: table[line.number] for line in lines[len(headings) :]}
    if not body:
        raise ValueError("the sheet holds no row of numbers")
    names = table[headings[-1].number] if headings else []
    first, *others = body.values()
    if not options.skip and others and tables.names_columns_by_number(first, others):
        names, headings = body.pop(min(body)), lines[: len(headings) + 1]
    try:
        reading = _only_reading_of_text(body, names, options)
        notes = [
            f"skipped row {line.number} as a heading: {excerpt(line.text)}" for line in headings
        ]
        notes += tables.notes_on_labels(reading, options)
        rows = list(reading.rows.values())
        if not headings and options.skip is None:
            notes += tables.notes_on_first_row(rows, lines[0])
    except tables.BadCell as fault:
        raise ValueError(f"cell {cell_name(*fault.place)} {fault.fault}") from None
    except Misfit as misfit:
        raise ValueError(f"row {misfit.progress[0]}: {misfit.reason}") from None
    if gap := next((a + 1 for a, b in pairwise(body) if b > a + 1), None):
        notes.append(
            f"left out row {gap}, which is empty: write 0 in it if it belongs to the values"
        )
    notes = [note.replace("read line", "read row") for note in notes]
    return tables.with_complex_numbers(rows, reading.names, notes)


def _only_reading_of_text(
    table: dict[int, list[str]], names: list[str], options: Options
) -> tables.TableReading:
    """Return the one reading. Numbers held as text may have either decimal mark, but not both."""
    texts = [cell for cells in table.values() for cell in cells if not isinstance(cell, Stored)]
    possible = ["point", "comma"] if any("," in text for text in texts) else ["point"]
    readings, misfits = [], []
    for decimal in [options.decimal] if options.decimal else possible:
        try:
            readings.append(tables.as_numbers(table, names, decimal, options, grouping=True))
        except Misfit as misfit:
            misfits.append(misfit)
    if not readings:
        raise max(misfits, key=lambda misfit: misfit.progress)
    if readings[0].rows == readings[-1].rows:
        return readings[0]
    number, column, cell = next(
        (number, column, cell)
        for number, cells in table.items()
        for column, cell in enumerate(cells, 1)
        if read_cell(cell, ".", grouping=True) != read_cell(cell, ",", grouping=True)
    )
    ways = "use --decimal point or --decimal comma"
    raise tables.BadCell(
        number, column, f"is {excerpt(cell)}, which can be read in two ways: {ways}", 0
    )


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
