"""What the readers of all formats share."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from ...core import limits
from ...core.errors import LimitError, ParseError, excerpt
from ...core.numbers import Exact, Real
from ..operations import as_rows
from ..reader import read
from .cells import read_cell


class Options(NamedTuple):
    delimiter: str | None = None
    decimal: str | None = None
    skip: int | None = None
    skip_columns: int | None = None
    as_written: bool = False
    select: str | None = None
    encoding: str | None = None


class Line(NamedTuple):
    number: int
    text: str


Rows: TypeAlias = list[list[Any]]
Reading: TypeAlias = tuple[Rows, list[str]]  # and notes for the user


class Misfit(ValueError):
    """The error that a file cannot be read in the way that was tried."""

    def __init__(self, line: int, reason: str, cells_read: int = 0) -> None:
        super().__init__(f"line {line}: {reason}")
        self.progress = line, cells_read
        self.reason = reason


def cell_name(row: int, column: int) -> str:
    """Return a spreadsheet's name for a cell, such as B1. Both are counted from 1."""
    letters = ""
    while column:
        column, place = divmod(column - 1, 26)
        letters = chr(ord("A") + place) + letters
    return f"{letters}{row}"


def number(cell: str, line: Line) -> Exact:
    """Read a cell that a program wrote, with a decimal point and no thousands separators."""
    if cell in ("...", "..", "…"):
        raise Misfit(line.number, "'...' stands for entries that were left out: save all as CSV")
    try:
        value = read_cell(cell, ".", grouping=False)
    except LimitError as error:
        raise LimitError(f"line {line.number}: {error}") from None
    if value is None:
        raise Misfit(line.number, f"{excerpt(cell)} is no number: correct it")
    return value


def count(text: str, line: Line) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) < 19):
        raise Misfit(line.number, f"expected a count or a position, found {excerpt(text)}")
    return int(text)


def rectangular(rows: list[tuple[Line, list[Any]]]) -> Rows:
    for line, row in rows:
        first, width = rows[0][0].number, len(rows[0][1])
        if len(row) != width:
            raise Misfit(line.number, f"has {len(row)} cells, but line {first} has {width}")
    return [row for _, row in rows]


LABELS_NOTE = "left out column 1 as a row index or row labels"


def zeros(height: int, width: int, line: Line) -> Rows:
    """Return a matrix of zeros. Its size is checked first, because a header can claim any."""
    what = f"line {line.number}: a {height}x{width} matrix"
    limits.ENTRIES.check(max(height, 1) * max(width, 1), what)
    return [[0] * width for _ in range(height)]


def real_number(cell: str, line: Line) -> Real:
    value = number(cell, line)
    if not isinstance(value, int | Fraction):
        raise Misfit(line.number, f"expected a finite real number, found {excerpt(cell)}")
    return value


def as_text(lines: list[Line]) -> str:
    """Join the lines such that each keeps its line number."""
    texts = [""] * lines[-1].number
    for line in lines:
        texts[line.number - 1] = line.text
    return "\n".join(texts)


def as_matrix(lines: list[Line]) -> Rows:
    """Return the matrix that the reader of text finds in the lines."""
    try:
        return as_rows(read(as_text(lines)))
    except ParseError as error:
        raise Misfit(max(error.line, lines[0].number), error.reason) from None
