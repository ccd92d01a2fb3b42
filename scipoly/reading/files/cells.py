"""One cell of a table as a number, by one convention for the decimal mark."""

from __future__ import annotations

import re

from ...core.digits import read_decimal
from ...core.errors import ParseError
from ...core.names import FUNCTIONS
from ...core.numbers import Exact, from_parts, from_sympy
from ..reader import read

_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_AS_ASCII = _FULL_WIDTH | {ord(dash): ord("-") for dash in "−–"}
_DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?"
_PLAIN = re.compile(rf"[-+]?{_DECIMAL}")
_PLAIN_COMPLEX = re.compile(rf"([-+]?{_DECIMAL})((?:[-+]|\+-){_DECIMAL})[ij]")
_REAL = rf"(?:{_DECIMAL}(?:/{_DECIMAL})?|%?(?:[Ii]nf|pi)|Infinity|%e|sqrt\({_DECIMAL}\))"
_TERM = rf"(?:{_REAL}(?:\*{_REAL})?(?:/[0-9]+)?)"
_UNIT = r"(?:\*?%?[ijI])"
# Not the whole grammar, in which the date 2024-01-02 and the span 10-20 are differences.
_SECOND = rf"(?:{_TERM}?{_UNIT}|(?=[^/]*(?:sqrt|pi)){_TERM})"
_FORMULA = re.compile(rf"[-+]?(?:{_TERM}{_UNIT}?|{_TERM} ?[-+] ?{_SECOND}|%?i|[Ij])")
# With one of these, a cell is surely meant as a formula.
_SURELY_FORMULA = re.compile(rf"[√π^]|(?:sqrt|ln|{'|'.join(FUNCTIONS)})\(")
_THOUSANDS = r"[-+]?[1-9][0-9]{0,2}([%s '’\u00a0\u202f])[0-9]{3}(?:\1[0-9]{3})*(?:[%s][0-9]+)?"
_GROUPED = {".": re.compile(_THOUSANDS % (",", ".")), ",": re.compile(_THOUSANDS % (".", ","))}


class Stored(str):
    """A cell that its file holds as a number. The text is only for messages."""

    __slots__ = ("value",)
    value: Exact

    def __new__(cls, value: Exact, text: str) -> Stored:
        cell = super().__new__(cls, text)
        cell.value = value
        return cell


def read_cell(cell: str, mark: str, grouping: bool) -> Exact | None:
    """Return the number or None. ``mark`` is "." or ","; ``grouping`` allows thousands marks."""
    if isinstance(cell, Stored):
        return cell.value
    cell = cell if cell.isascii() else cell.translate(_AS_ASCII)
    if grouping and (grouped := _GROUPED[mark].fullmatch(cell)):
        cell = cell.replace(grouped[1], "")
    if mark == ",":
        if "." in cell or re.search(r"(?<![0-9]),|,(?![0-9])", cell):
            return None
        cell = cell.replace(",", ".")
    if _PLAIN.fullmatch(cell):
        return read_decimal(cell)
    if cell[:1] == "(" and cell[-2:] == "j)":  # as Python writes a complex number
        cell = cell[1:-1]
    if pair := _PLAIN_COMPLEX.fullmatch(cell):
        return from_parts(read_decimal(pair[1]), read_decimal(pair[2].replace("+-", "-")))
    if len(cell) > 10_000:
        return None
    is_short_formula = _FORMULA.fullmatch(cell) and cell.count("/") <= 1 + cell.count("i")
    if not (is_short_formula or _SURELY_FORMULA.search(cell) or re.fullmatch(r"-?\d+//\d+", cell)):
        return None
    try:
        value = read(re.sub(r"(?<![0-9.])j", "i", cell))
    except (ParseError, ZeroDivisionError):
        return None
    return None if isinstance(value, list) or value.free_symbols else from_sympy(value)


def is_number(cell: str) -> bool:
    return any(read_cell(cell, mark, grouping=True) is not None for mark in ".,")
