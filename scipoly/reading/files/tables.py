"""A table of numbers, as people save it.

Every way of reading that the file allows is tried. If two give different tables, the file is
ambiguous, and the message names the option that settles it.
"""

from __future__ import annotations

import csv
import re
from typing import NamedTuple

from ...core import limits
from ...core.errors import LimitError, excerpt
from ...core.numbers import Exact
from .cells import is_number, read_cell

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "space": " "}
DECIMAL_MARKS = {"point": ".", "comma": ","}
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r"[^\W\d_eEdDijI]")
# A first row of these is damaged data, and no header.
_LIKE_DATA = re.compile(r"[-+−–($€£'=]*[.,]?\d[^ ]*|(?i:#?n/?a|nan|null|none|#\w+\S*[!?])|[-?–]")


class Options(NamedTuple):
    delimiter: str | None = None
    decimal: str | None = None
    skip: int | None = None


class _Line(NamedTuple):
    number: int
    text: str


class _Reading(NamedTuple):
    delimiter: str
    decimal: str
    skipped: list[_Line]
    rows: dict[int, list[Exact]]  # by line number


class _Misfit(ValueError):
    """The table cannot be read this way."""

    def __init__(self, line: int, reason: str, cells_read: int = 0) -> None:
        super().__init__(f"line {line}: {reason}")
        self.progress = line, cells_read


def read_table(texts: list[str], options: Options) -> tuple[list[list[Exact]], list[str]]:
    """The rows, and a note for each line above them."""
    lines = [_Line(n, text) for n, text in enumerate(texts, 1) if re.search(r'[^\s,;"]', text)]
    if lines and (declared := re.fullmatch(r'"?sep=([,;\t ])"?[,;\s]*', lines[0].text)):
        name = next(name for name, mark in DELIMITERS.items() if mark == declared[1])
        options, lines = options._replace(delimiter=options.delimiter or name), lines[1:]
    if not lines:
        raise ValueError("the file holds no numbers")
    readings, misfits = [], []
    for delimiter, decimal in _conventions(lines, options):
        try:
            readings.append(_read(lines, delimiter, decimal, options))
        except _Misfit as misfit:
            misfits.append(misfit)
    if not readings:
        raise max(misfits, key=lambda misfit: misfit.progress)
    reading = _only(readings, lines)
    rows = list(reading.rows.values())
    # pandas writes 0,1,2 above a square matrix.
    is_numbered = len(rows) > 2 and rows[0] == list(range(len(rows) - 1))
    if is_numbered and options.skip is None and not reading.skipped:
        reason = "may be column numbers: use --skip {} to leave it out, or --skip 0 to keep it"
        raise _Misfit(min(reading.rows), reason.format(min(reading.rows)))
    notes = [
        f"skipped line {line.number} as a heading: {excerpt(line.text)}" for line in reading.skipped
    ]
    return rows, notes


def _conventions(lines: list[_Line], options: Options) -> list[tuple[str, str]]:
    # Titles have no say: they come first, and hold words.
    body = [line.text for line in lines if not _WORD.search(line.text)] + [lines[-1].text]
    inner = "".join(_QUOTED.sub("0", text).strip().strip(",;") for text in body)
    marked = [name for name in ("semicolon", "tab") if DELIMITERS[name] in inner]
    unmarked = ["comma", "space"]
    if options.decimal == "comma" and not any('"' in line.text for line in lines):
        unmarked = ["space"]  # a comma cannot be both, except in quotes
    delimiters = [options.delimiter] if options.delimiter else marked[:1] or unmarked
    has_comma = any(re.search(r"[0-9],[0-9]", text) for text in body)
    decimals = [options.decimal] if options.decimal else ["point", "comma"][: 1 + has_comma]
    return [(delimiter, decimal) for delimiter in delimiters for decimal in decimals]


def _cells(line: _Line, delimiter: str) -> list[str]:
    text = line.text
    if delimiter == "space":
        if re.search(r"(?<![0-9.,])[0-9]{1,3}[\u00a0\u202f][0-9]{3}(?![0-9])", text):
            reason = "a non-breaking space may part thousands or cells: use plain spaces or commas"
            raise _Misfit(line.number, reason)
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
    return bool(_LIKE_DATA.fullmatch(cell)) or is_number(cell)


def _headings(lines: list[_Line], delimiter: str) -> list[_Line]:
    """A line that may be a title or a damaged row is a title if a sure heading follows it."""
    count = 0
    for index, line in enumerate(lines):
        if _is_heading(line, lines[-1], delimiter):
            count = index + 1
        elif not _WORD.search(line.text) or _is_data(_cells(line, delimiter)[0]):
            break
    return lines[:count]


def _is_heading(line: _Line, last: _Line, delimiter: str) -> bool:
    # To spaces alone, the damaged row NA,5 would be one word.
    if delimiter == "space" and "," in line.text and not _is_heading(line, last, "comma"):
        return False
    filled = list(filter(None, _cells(line, delimiter)))
    width = sum(map(bool, _cells(last, delimiter)))
    data = list(filter(_is_data, filled))
    if len(data) * 2 < len(filled) or not data:
        return True
    # "Matrix 2" is a title, unless it could be a row whose first cell went wrong.
    return filled[0] not in data and len(data) < width != len(filled)


def _read(lines: list[_Line], delimiter: str, decimal: str, options: Options) -> _Reading:
    headings = _headings(lines, delimiter) if options.skip is None else []
    table = {line.number: _cells(line, delimiter) for line in lines[len(headings) :]}
    if not table:
        raise _Misfit(lines[-1].number, "the file holds no row of numbers", -1)
    limits.ENTRIES.check(sum(sum(map(bool, cells)) for cells in table.values()), "the table")
    first = min(table)
    names = [_cells(line, delimiter) for line in headings[-1:]]
    names = [cells for cells in names if len(cells) == len(table[first]) and all(cells[:2])]
    left, right = _margins([*names, *table.values()])
    # Unasked, 100,200,300 alone on a line is three cells, and not one grouped number.
    grouping = delimiter != "space" or options.decimal == "comma" or options.delimiter == "space"
    rows: dict[int, list[Exact]] = {}
    for number, cells in table.items():
        row = rows.setdefault(number, [])
        for position, cell in enumerate(cells[left:right], left + 1):
            try:
                value = read_cell(cell, DECIMAL_MARKS[decimal], grouping)
            except LimitError as error:
                raise LimitError(f"line {number}, cell {position}: {error}") from None
            if value is None:
                advice = f", or use --skip {number} if it is a heading" * (number == first)
                raise _Misfit(number, f"cell {position} {_fault(cell)}{advice}", len(row))
            row.append(value)
        if len(row) != len(rows[first]):
            reason = f"has {len(row)} cells, but line {first} has {len(rows[first])}"
            raise _Misfit(number, f"{reason}: fill the rows up with 0, or --skip a title", len(row))
    return _Reading(delimiter, decimal, headings, rows)


def _margins(rows: list[list[str]]) -> tuple[int, int]:
    """The bounds of the table, without columns at its edges that are empty throughout."""
    filled = [[k for k, cell in enumerate(cells) if cell] or [0] for cells in rows]
    return min(places[0] for places in filled), max(places[-1] for places in filled) + 1


def _fault(cell: str) -> str:
    if not cell:
        return "is empty: write 0 in it, or use --delimiter space for aligned columns"
    if is_number(cell):
        return f"is {excerpt(cell)}, whose marks do not fit the rest: write all numbers alike"
    return f"is {excerpt(cell)}, which is no number: correct or remove it"


def _only(readings: list[_Reading], lines: list[_Line]) -> _Reading:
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
            raise _Misfit(line.number, f"{excerpt(line.text)} can be read in two ways: use {ways}")
    return first
