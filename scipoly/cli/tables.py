"""A table of numbers, as people save it.

Every way of reading that the file allows is tried. If two give different tables, the file is
ambiguous, and the message names the option that settles it.
"""

from __future__ import annotations

import csv
import re
from typing import NamedTuple

from .. import limits
from ..errors import LimitError, excerpt
from ..inputs.numbers import Exact
from .cells import is_number, read_cell

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "space": " "}
DECIMAL_MARKS = {"point": ".", "comma": ","}
_QUOTED = re.compile(r'"[^"]*"')
# A first row of these is damaged data, and no header.
_LIKE_DATA = re.compile(r"[-+−–($€£'=]*[.,]?[0-9][^ ]*|(?i:#?n/?a|nan|null|none|#\w+\S*[!?])|[-?–]")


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
    last = _QUOTED.sub("0", lines[-1].text).strip().strip(",;")
    marked = [name for name in ("semicolon", "tab") if DELIMITERS[name] in last]
    unmarked = ["comma", "space"]
    if options.decimal == "comma" and not any('"' in line.text for line in lines):
        unmarked = ["space"]  # a comma cannot be both, except in quotes
    delimiters = [options.delimiter] if options.delimiter else marked[:1] or unmarked
    body = [line.text for line in lines if not re.search(r"[^\W\d_eEdDijI]", line.text)]
    has_comma = any(re.search(r"[0-9],[0-9]", text) for text in [*body, lines[-1].text])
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


def _is_heading(cells: list[str], width: int) -> bool:
    filled = [cell for cell in cells if cell]
    data = [cell for cell in filled if _LIKE_DATA.fullmatch(cell) or is_number(cell)]
    if not data:
        return True
    # "Matrix 2" is a title, unless it could be a row whose first cell went wrong.
    words = len(filled) - len(data)
    return words > len(data) or (filled[0] not in data and len(data) < width != len(filled))


def _read(lines: list[_Line], delimiter: str, decimal: str, options: Options) -> _Reading:
    width = sum(map(bool, _cells(lines[-1], delimiter)))
    headings = 0
    while (
        options.skip is None
        and headings < len(lines)
        and _is_heading(_cells(lines[headings], delimiter), width)
    ):
        headings += 1
    if headings == len(lines):
        raise _Misfit(lines[-1].number, "the file holds no row of numbers", -1)
    table = [(line.number, _cells(line, delimiter)) for line in lines[headings:]]
    limits.ENTRIES.check(sum(len(cells) for _, cells in table) // 2, "the table")
    # Columns that are empty from top to bottom, at either edge, are margins.
    filled = [[k for k, cell in enumerate(cells) if cell] or [0] for _, cells in table]
    left, right = min(places[0] for places in filled), max(places[-1] for places in filled) + 1
    # Unasked, 100,200,300 alone on a line is three cells, and not one grouped number.
    grouping = delimiter != "space" or options.decimal == "comma" or options.delimiter == "space"
    rows = {}
    for number, cells in table:
        rows[number] = _numbers(number, cells[left:right], left, DECIMAL_MARKS[decimal], grouping)
    first = table[0][0]
    for number, row in rows.items():
        if len(row) != len(rows[first]):
            reason = f"has {len(row)} cells, but line {first} has {len(rows[first])}"
            raise _Misfit(number, f"{reason}: fill the rows up with 0, or --skip a title", len(row))
    return _Reading(delimiter, decimal, lines[:headings], rows)


def _numbers(line: int, cells: list[str], margin: int, mark: str, grouping: bool) -> list[Exact]:
    row: list[Exact] = []
    for position, cell in enumerate(cells, margin + 1):
        try:
            value = read_cell(cell, mark, grouping)
        except LimitError as error:
            raise LimitError(f"line {line}, cell {position}: {error}") from None
        if value is None:
            if not cell:
                reason = "is empty: write 0 in it, or use --delimiter space for aligned columns"
            elif is_number(cell):
                reason = f"is {excerpt(cell)}, whose marks do not fit the rest: write all alike"
            else:
                reason = (
                    f"is {excerpt(cell)}, no number: correct it, or --skip {line} for a heading"
                )
            raise _Misfit(line, f"cell {position} {reason}", len(row))
        row.append(value)
    return row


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
