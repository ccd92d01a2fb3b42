"""The cells of a table as numbers, whether they come from text or from a sheet.

Every decimal mark that the cells allow is tried. If two give different tables, the file is
ambiguous, and the message names the option that settles it.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from sympy import I

from ...core import limits
from ...core.errors import LimitError, excerpt
from ...core.names import is_name
from ...core.numbers import Exact, from_sympy, to_sympy
from .cells import is_number, read_cell
from .headings import Cells, are_labels, is_index_name, names_columns_by_number
from .lines import LABELS_NOTE, Line, Misfit, Options, Reading

DECIMAL_MARKS = {"point": ".", "comma": ","}
_PART_NAME = re.compile(
    r"(?i)(?:(?P<real>re|real)|(?P<imaginary>im|imag|imaginary))(?:[ _]part|\(\w+\))?"
)


class BadCell(Misfit):
    """A misfit that is the fault of one cell. ``aside`` is advice that only text files can use."""

    def __init__(
        self, line: int, column: int, fault: str, cells_read: int, aside: str = ""
    ) -> None:
        super().__init__(line, f"cell {column} {fault}{aside}", cells_read)
        self.place, self.fault = (line, column), fault


class Table(NamedTuple):
    rows: dict[int, list[Exact]]  # by line number
    names: Cells  # of the columns
    labels_note: str  # empty if there are no labels

    @property
    def width(self) -> int:
        return len(self.rows[min(self.rows)])


def readings(
    body: dict[int, Cells], names: Cells, options: Options, grouping: bool = True
) -> list[Table]:
    """Return the table under each decimal mark that fits it. ``body`` has the rows by number."""
    first, *others = body.values()
    if not options.skip and others and names_columns_by_number(first, others):
        names, body = first, dict(list(body.items())[1:])
    has_comma = any(re.search(r"[0-9],[0-9]", "\t".join(cells)) for cells in body.values())
    found, misfits = [], []
    for decimal in [options.decimal] if options.decimal else ["point", "comma"][: 1 + has_comma]:
        try:
            found.append(_as_numbers(body, names, decimal, options, grouping))
        except Misfit as misfit:
            misfits.append(misfit)
    if not found:
        raise max(misfits, key=lambda misfit: misfit.progress)
    return found


def only_reading(body: dict[int, Cells], names: Cells, options: Options) -> Table:
    """Return the one reading of cells that the format has parted already."""
    found = readings(body, names, options)
    if found[0].rows == found[-1].rows:
        return found[0]
    number, column, cell = next(
        (number, column, cell)
        for number in found[0].rows
        for column, cell in enumerate(body[number], 1)
        if read_cell(cell, ".", grouping=True) != read_cell(cell, ",", grouping=True)
    )
    ways = "use --decimal point or --decimal comma"
    raise BadCell(number, column, f"is {excerpt(cell)}, which can be read in two ways: {ways}", 0)


def with_notes(table: Table, lines: list[Line], options: Options) -> Reading:
    """Return the rows, with a note on each part of the lines that was left out."""
    start = min(table.rows)
    headings = [line for line in lines if line.number < start]
    notes = [f"skipped line {x.number} as a heading: {excerpt(x.text)}" for x in headings]
    rows = list(table.rows.values())
    is_unnamed = options.skip is None and not headings
    on_first_row = _notes_on_first_row(rows, lines[0]) if is_unnamed else []
    notes += _notes_on_labels(table, options) + on_first_row
    return _with_complex_numbers(rows, table.names, notes)


def _notes_on_first_row(rows: list[list[Exact]], first: Line) -> list[str]:
    """Return a note on a first row that may number the columns, or refuse that row.

    pandas writes 0,1,2 above its columns. A square table is a matrix all the same.
    """
    width = len(rows[0])
    if len(rows) < 2 or rows[0] != list(range(width)):
        return []
    if width > 1 and len(rows) != width:
        ways = f"use --skip {first.number} to leave it out, or --skip 0 to keep it"
        raise Misfit(first.number, f"may be column numbers: {ways}")
    if width == 2 or not re.fullmatch(r'[\d\s,;"]+', first.text):
        return []
    return [
        f"read line {first.number} as numbers: if it is the header that pandas writes, "
        f"use --skip {first.number}, and otherwise --skip 0"
    ]


def _with_complex_numbers(rows: list[list[Exact]], names: list[str], notes: list[str]) -> Reading:
    """Return the rows and notes, with columns named as real and imaginary part joined in one."""
    matches = [_PART_NAME.fullmatch(name) for name in names if name]
    kinds = [match.lastgroup if match else None for match in matches]
    if kinds not in (["real", "imaginary"], ["imaginary", "real"]) or len(rows[0]) != 2:
        return rows, notes
    real = kinds.index("real")
    joined = [[from_sympy(to_sympy(row[real]) + I * to_sympy(row[1 - real]))] for row in rows]
    return joined, [*notes, "read the two columns as real and imaginary parts"]


def _notes_on_labels(table: Table, options: Options) -> list[str]:
    """Return the note on a column of labels, and refuse a first column that may be an index."""
    height, width = len(table.rows), table.width
    if table.labels_note:
        return [table.labels_note]
    if options.skip_columns is not None or min(height, width) < 2:
        return []
    first = [row[0] for row in table.rows.values()]
    from_zero, from_one = (first == list(range(start, start + height)) for start in (0, 1))
    is_named = bool(table.names) and is_index_name(table.names[0])
    # A square table is a matrix, whatever its first column, unless its name says otherwise.
    is_oblong = height != width and (from_zero or height > 2 or width == height + 1)
    if (from_zero or from_one) and (is_named or is_oblong):
        ways = "use --skip-columns 1 to leave it out, or --skip-columns 0 to keep it"
        raise Misfit(min(table.rows), f"column 1 may be a row index: {ways}")
    return []


def _as_numbers(
    table: dict[int, Cells], names: Cells, decimal: str, options: Options, grouping: bool
) -> Table:
    """Convert the cells to numbers, leaving out empty margins and a column of labels."""
    limits.ENTRIES.check(sum(sum(map(bool, cells)) for cells in table.values()), "the table")
    first = min(table)
    names = names if len(names) == len(table[first]) else []
    header = [names] if len(names) > 1 and names[1] else []
    left, right = _margins(header + list(table.values()))
    labels = [cells[left] for cells in table.values() if len(cells) > left]
    has_empty_corner = any(names[left:]) and not names[left]
    is_marked = has_empty_corner and all(labels)
    are_words = len(labels) > 1 and are_labels(labels)
    has_labels = options.skip_columns is None and right - left > 1 and (is_marked or are_words)
    is_last_unnamed = len(names) >= right and not names[right - 1]
    if is_last_unnamed and all(names[left : right - 1]) and right - left > 2:
        raise Misfit(
            first, f"column {right} has no name, and may be a row index: name or remove it"
        )
    left = max(left + 1 if has_labels else left, options.skip_columns or 0)
    if left >= right:
        raise Misfit(first, f"--skip-columns {left} leaves no column")
    rows: dict[int, list[Exact]] = {}
    for number, cells in table.items():
        row = rows.setdefault(number, [])
        for position, cell in enumerate(cells[left:right], left + 1):
            try:
                value = read_cell(cell, DECIMAL_MARKS[decimal], grouping)
            except LimitError as error:
                raise LimitError(f"line {number}, cell {position}: {error}") from None
            if value is None:
                advice = _advice(table, number, position, names) if cell else ""
                aside = "" if cell else ", or use --delimiter space for aligned columns"
                raise BadCell(number, position, _fault(cell) + advice, len(row), aside)
            row.append(value)
        if len(row) != len(rows[first]):
            reason = f"has {len(row)} cells, but line {first} has {len(rows[first])}"
            raise Misfit(number, f"{reason}: fill the rows up with 0, or --skip a title", len(row))
    note = LABELS_NOTE if has_labels else ""
    if has_labels and not names and all(map(is_name, labels)):
        kept = [" ".join(cells[left - 1 : right]) for cells in table.values()]
        shown = "; ".join(kept if len(kept) <= 4 else [*kept[:2], "..."])
        note += f": if they are symbols, the notation [{shown}] keeps them"
    return Table(rows, names[left:], note)


def _advice(table: dict[int, Cells], number: int, position: int, names: Cells) -> str:
    """Give advice only if following it would leave some numbers."""
    below = [
        cells[position - 1] for n, cells in table.items() if n > number and len(cells) >= position
    ]
    if number != min(table) or not below:
        return ""
    if all(map(is_number, below)):
        return f", or use --skip {number} if it is a heading"
    may_be_labels = position == 1 and len(table[number]) > 1
    return f", or use --skip-columns {position} if it holds labels" if may_be_labels else ""


def _margins(rows: list[Cells]) -> tuple[int, int]:
    """Return the bounds of the table, without columns at its edges that are empty throughout."""
    filled = [[k for k, cell in enumerate(cells) if cell] or [0] for cells in rows]
    return min(places[0] for places in filled), max(places[-1] for places in filled) + 1


def _fault(cell: str) -> str:
    if not cell:
        return "is empty: write 0 in it"
    if cell in ("...", "..", "…"):
        return "stands for entries that were left out: save all as CSV"
    if is_number(cell):
        return f"is {excerpt(cell)}, whose marks do not fit the rest: write all numbers alike"
    if re.search(r"[^\x00-\x7f].?\d", cell):
        return f"is {excerpt(cell)}, which is no number: correct it, or name the --encoding"
    return f"is {excerpt(cell)}, which is no number: correct or remove it"
