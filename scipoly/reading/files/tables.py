"""A table of numbers, as people save it.

Every way of reading that the file allows is tried. If two give different tables, the file is
ambiguous, and the message names the option that settles it.
"""

from __future__ import annotations

import csv
import re
from typing import NamedTuple

from sympy import I

from ...core import limits
from ...core.errors import LimitError, excerpt
from ...core.names import is_name
from ...core.numbers import Exact, from_sympy, to_sympy
from .cells import is_number, read_cell
from .lines import LABELS_NOTE, Line, Misfit, Options, Reading

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "space": " "}
DECIMAL_MARKS = {"point": ".", "comma": ","}
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r"[^\W\d_eEdDijI]")
# A first row of these is damaged data, and no header.
_LIKE_DATA = re.compile(r"[-+−–($€£'=]*[.,]?\d[^ ]*|(?i:#?n/?a|nan|null|none|#\w+\S*[!?])|[-?–]")
_PART_NAME = re.compile(
    r"(?i)(?:(?P<real>re|real)|(?P<imaginary>im|imag|imaginary))(?:[ _]part|\(\w+\))?"
)
_INDEX_NAME = re.compile(r"(?i)index|id|idx|i|n|no\.?|nr\.?|row|Unnamed: 0")


class BadCell(Misfit):
    """A misfit that is the fault of one cell. ``aside`` is advice that only text files can use."""

    def __init__(
        self, line: int, column: int, fault: str, cells_read: int, aside: str = ""
    ) -> None:
        super().__init__(line, f"cell {column} {fault}{aside}", cells_read)
        self.place, self.fault = (line, column), fault


class TableReading(NamedTuple):
    delimiter: str
    decimal: str
    skipped: list[Line]
    rows: dict[int, list[Exact]]  # by line number
    names: list[str]  # of the columns
    labels_note: str  # empty if there are no labels


def read(every_line: list[Line], options: Options) -> Reading:
    """Try each delimiter and decimal mark that is possible, and accept only one clear reading."""
    lines = [line for line in every_line if re.search(r'[^\s,;"]', line.text)]
    if lines and (declared := re.fullmatch(r'"?sep=([,;\t ])"?[,;\s]*', lines[0].text)):
        name = next(name for name, mark in DELIMITERS.items() if mark == declared[1])
        options, lines = options._replace(delimiter=options.delimiter or name), lines[1:]
    if not lines:
        raise ValueError("the file holds no numbers")
    readings, misfits = [], []
    for delimiter, decimal in _conventions(lines, options):
        try:
            readings.append(_read(lines, delimiter, decimal, options))
        except Misfit as misfit:
            misfits.append(misfit)
    if not readings:
        raise max(misfits, key=lambda misfit: misfit.progress)
    reading = _only(readings, lines)
    rows = list(reading.rows.values())
    # In a single column, this is how an empty cell differs from a blank line.
    empty = next((line for line in every_line if line.text.strip() == '""'), None)
    if empty and len(rows[0]) == 1 and (reading.skipped or empty is not every_line[0]):
        raise Misfit(empty.number, "the cell is empty: write 0 in it, or remove the line")
    notes = [*map(heading_note, reading.skipped)]
    first = next(line for line in lines if line.number == min(reading.rows))
    is_unnamed = options.skip is None and not reading.skipped
    on_first_row = notes_on_first_row(rows, first) if is_unnamed else []
    notes += notes_on_labels(reading, options) + on_first_row
    return with_complex_numbers(rows, reading.names, notes)


def notes_on_first_row(rows: list[list[Exact]], first: Line) -> list[str]:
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


def with_complex_numbers(rows: list[list[Exact]], names: list[str], notes: list[str]) -> Reading:
    """Return the rows and notes, with columns named as real and imaginary part joined in one."""
    matches = [_PART_NAME.fullmatch(name) for name in names if name]
    kinds = [match.lastgroup if match else None for match in matches]
    if kinds not in (["real", "imaginary"], ["imaginary", "real"]) or len(rows[0]) != 2:
        return rows, notes
    real = kinds.index("real")
    joined = [[from_sympy(to_sympy(row[real]) + I * to_sympy(row[1 - real]))] for row in rows]
    return joined, [*notes, "read the two columns as real and imaginary parts"]


def from_cells(table: dict[int, list[str]], names: list[str], options: Options) -> Reading:
    """Read a table whose format has already given its cells by line number, and their names."""
    decimal = "comma" if options.decimal == "comma" else "point"
    reading = as_numbers(table, names, decimal, options, grouping=options.decimal is not None)
    rows = list(reading.rows.values())
    return with_complex_numbers(rows, reading.names, notes_on_labels(reading, options))


def heading_note(line: Line) -> str:
    return f"skipped line {line.number} as a heading: {excerpt(line.text)}"


def notes_on_labels(reading: TableReading, options: Options) -> list[str]:
    """Return the note on a column of labels, and refuse a first column that may be an index."""
    rows = list(reading.rows.values())
    height, width = len(rows), len(rows[0])
    if reading.labels_note:
        return [reading.labels_note]
    if options.skip_columns is not None or min(height, width) < 2:
        return []
    first = [row[0] for row in rows]
    from_one = first == list(range(1, height + 1)) and (height > 2 or width == height + 1)
    # A square table is a matrix, whatever its first column, unless its name says otherwise.
    is_named = bool(reading.names and _INDEX_NAME.fullmatch(reading.names[0]))
    if (first == list(range(height)) or from_one) and (height != width or is_named):
        ways = "use --skip-columns 1 to leave it out, or --skip-columns 0 to keep it"
        raise Misfit(min(reading.rows), f"column 1 may be a row index: {ways}")
    return []


def _conventions(lines: list[Line], options: Options) -> list[tuple[str, str]]:
    """Return the pairs of a delimiter and a decimal mark that the lines allow."""
    # Titles have no say: they come first, and hold words.
    body = [line.text for line in lines if not _WORD.search(line.text)] + [lines[-1].text]
    inner = "".join(_QUOTED.sub("0", text).strip().strip(",;") for text in body)
    marked = [name for name in ("semicolon", "tab") if DELIMITERS[name] in inner]
    unmarked = ["comma", "space"]
    if options.decimal == "comma" and not any('"' in line.text for line in lines):
        unmarked = ["space"]  # a comma cannot be both, except in quotes
    delimiters = [options.delimiter] if options.delimiter else marked[:1] or unmarked
    has_comma = any(re.search(r"[0-9],[0-9]", text) for text in body)
    possible = ["point", "comma"] if has_comma else ["point"]
    decimals = [options.decimal] if options.decimal else possible
    return [(delimiter, decimal) for delimiter in delimiters for decimal in decimals]


def _cells(line: Line, delimiter: str) -> list[str]:
    """Split a line into its cells, minding quotes."""
    text = line.text
    if delimiter == "space":
        if re.search(r"(?<![0-9.,])[0-9]{1,3}[\u00a0\u202f][0-9]{3}(?![0-9])", text):
            reason = "a non-breaking space may part thousands or cells: use plain spaces or commas"
            raise Misfit(line.number, reason)
        text = " ".join(text.rstrip().rstrip(",;").split())
    if '"' not in text:
        return [cell.strip() for cell in text.split(DELIMITERS[delimiter])]
    padded = re.sub(r'" +(?=[,;\t]|$)', '"', text)
    try:
        [cells] = csv.reader(
            [padded], delimiter=DELIMITERS[delimiter], skipinitialspace=True, strict=True
        )
    except csv.Error:  # a stray quote; the cell will be named as no number
        cells = text.split(DELIMITERS[delimiter])
    return [cell.strip() for cell in cells]


def _is_data(cell: str) -> bool:
    """Say whether a cell is a number, or looks like a damaged one.

    A lone i or j does not count: it may be a number, but may as well name a row or a column.
    """
    return bool(_LIKE_DATA.fullmatch(cell)) or (is_number(cell) and cell not in ("i", "j", "I"))


def heading_lines(lines: list[Line], delimiter: str) -> list[Line]:
    """Return the titles and headers at the top.

    A line that may be a title or a damaged row is a title if a sure heading follows it.
    """
    count = 0
    for index, line in enumerate(lines):
        if _is_imaginary_row(line, lines[index + 1 :], delimiter):
            break
        if _is_heading(line, lines[-1], delimiter):
            count = index + 1
        elif not _WORD.search(line.text) or _is_data(_cells(line, delimiter)[0]):
            break
    return lines[:count]


def _is_imaginary_row(line: Line, below: list[Line], delimiter: str) -> bool:
    """Say whether a row with a lone i is data: it has other numbers, or complex ones follow."""
    cells = list(filter(None, _cells(line, delimiter)))
    if not {"i", "j", "I"} & set(cells) or not all(map(is_number, cells)):
        return False
    return any(map(_is_data, cells)) or any(re.search(r"[ijI]\b", other.text) for other in below)


def _is_heading(line: Line, last: Line, delimiter: str) -> bool:
    """Say whether the line is a title or a header, by comparing it with the last line."""
    # To spaces alone, the damaged row NA,5 would be one word.
    if delimiter == "space" and "," in line.text and not _is_heading(line, last, "comma"):
        return False
    cells, last_cells = _cells(line, delimiter), _cells(last, delimiter)
    filled = [cell for cell in cells if cell]
    data = [cell for cell in filled if _is_data(cell)]
    width = sum(1 for cell in last_cells if cell)
    have_labels = all(label and not _is_data(label) for label in (cells[0], last_cells[0]))
    if have_labels and data and filled[1:] == data and len(cells) == len(last_cells):
        return False  # a row with a label, as the last one is, even if a cell is empty
    if len(data) * 2 < len(filled) or not data:
        return True
    # "Matrix 2" is a title, unless it could be a row whose first cell went wrong.
    starts_with_a_word = filled[0] not in data
    could_be_a_row = len(filled) == width or len(data) >= width
    return starts_with_a_word and not could_be_a_row


def _read(lines: list[Line], delimiter: str, decimal: str, options: Options) -> TableReading:
    """Read the table under one convention, or raise ``Misfit``."""
    headings = heading_lines(lines, delimiter) if options.skip is None else []
    table = {line.number: _cells(line, delimiter) for line in lines[len(headings) :]}
    if not table:
        raise _why_no_rows(lines)
    names = _cells(headings[-1], delimiter) if headings else []
    first, *others = table.values()
    if not options.skip and others and names_columns_by_number(first, others):
        names, headings = table.pop(min(table)), lines[: len(headings) + 1]
    elif (
        names
        and '"' in headings[-1].text
        and len(names) + 1 == len(first)
        and lines[-1].text[0] == '"'
        and lines[-1].text.count('"') == 2
    ):
        names = ["", *names]  # R's write.table has no cell above its quoted labels
    # Unasked, 100,200,300 alone on a line is three cells, and not one grouped number.
    grouping = delimiter != "space" or options.decimal == "comma" or options.delimiter == "space"
    reading = as_numbers(table, names, decimal, options, grouping)
    return reading._replace(delimiter=delimiter, skipped=headings)


def _why_no_rows(lines: list[Line]) -> Misfit:
    line = next((line for line in lines if re.search(r"\d", line.text)), None)
    if line is None:
        return Misfit(lines[-1].number, "the file holds no row of numbers", -1)
    reason = "is no row of numbers, and the file has none of the formats that can be read"
    return Misfit(line.number, f"{excerpt(line.text)} {reason}: save the numbers as CSV", -1)


def names_columns_by_number(first: list[str], others: list[list[str]]) -> bool:
    """Say whether the first row names the columns, though it may consist of numbers.

    A row whose first cell is missing looks the same, unless something counts or is a word.
    """
    labels = [row[0] for row in others]
    corner, *names = first
    if corner or not (names and all(names) and all(labels)):
        return False
    are_counted = any(names == [str(start + k) for k in range(len(names))] for start in (0, 1))
    are_words = not any(map(_is_data, labels))
    is_index = labels == [str(k) for k in range(len(labels))] and len(labels) > 1
    return are_counted or names == labels or are_words or is_index


def as_numbers(
    table: dict[int, list[str]], names: list[str], decimal: str, options: Options, grouping: bool
) -> TableReading:
    """Convert the cells to numbers, leaving out empty margins and a column of labels."""
    limits.ENTRIES.check(sum(sum(map(bool, cells)) for cells in table.values()), "the table")
    first = min(table)
    names = names if len(names) == len(table[first]) else []
    header = [names] if len(names) > 1 and names[1] else []
    left, right = _margins(header + list(table.values()))
    labels = [cells[left] for cells in table.values() if len(cells) > left]
    has_empty_corner = any(names[left:]) and not names[left]
    is_marked = has_empty_corner and all(labels)
    are_words = len(labels) > 1 and all(label and not _is_data(label) for label in labels)
    are_words = are_words and not all(map(is_number, labels))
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
                advice = _advice(table, number, position) if cell and not names else ""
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
    return TableReading("", decimal, [], rows, names[left:], note)


def _advice(table: dict[int, list[str]], number: int, position: int) -> str:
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


def _margins(rows: list[list[str]]) -> tuple[int, int]:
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
    return f"is {excerpt(cell)}, which is no number: correct or remove it"


def _only(readings: list[TableReading], lines: list[Line]) -> TableReading:
    """Return the reading that all conventions agree on, or say which option would decide."""
    first = readings[0]
    # Two names over "1,5", with no space after their comma, are two columns.
    has_two_names = first.skipped and re.fullmatch(r"[^,]+,[^\s,][^,]*", first.skipped[-1].text)
    if first.delimiter == "comma" and has_two_names:
        return first
    for other in readings[1:]:
        if other.rows != first.rows:
            line = next(x for x in lines if other.rows.get(x.number) != first.rows.get(x.number))
            ways = "--decimal point or --decimal comma"
            if first.delimiter != other.delimiter:
                ways = "--delimiter comma for separate cells, or --decimal comma for decimals"
            raise Misfit(line.number, f"{excerpt(line.text)} can be read in two ways: use {ways}")
    return first
