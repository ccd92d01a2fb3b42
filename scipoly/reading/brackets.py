"""The entries between square or curly brackets, and how they form rows."""

from __future__ import annotations

import re
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ..core import limits
from ..core.errors import excerpt
from ..core.names import SUPERSCRIPTS
from . import operations
from .cursor import CLOSER, Cursor
from .operations import Rows, Value
from .tokens import Token

_LIST_THE_ROOTS = "list each root as often as it counts, as in [1, 1, -2]"


class _Entry(NamedTuple):
    value: Value
    separator: str  # what stood before it: any of ",", ";" and "newline", or nothing
    start: Token
    is_python_list: bool


class MatrixReader(Cursor):
    last_python_list = (0, 0)  # where the last list with commas began and ended
    unknown: str | None = None  # the x in a list of solutions such as [x = 1, x = 2]

    def _expression(self) -> Value:
        raise NotImplementedError

    def _matrix(self, bracket: Token) -> Value:
        """Read the entries up to the closing bracket, with the separator before each."""
        entries: list[_Entry] = []
        count = 0
        while True:
            separator = ""
            while self.token.kind in (",", ";", "newline"):
                if self.token.kind == "," and (not entries or "," in separator):
                    self._expected("an entry before ','")
                separator += self._advance().kind
            start = self.token
            if start.kind in ("]", "}", "end"):
                break
            if entries and not separator and not (start.after_space and self._in_matrix):
                self._expected(f"an operator, a separator or '{CLOSER[bracket.kind]}'")
            value = self._solution() if self.following.kind in ("=", "->") else self._expression()
            is_list = self.last_python_list == (start.offset, self.previous.offset)
            entries.append(_Entry(value, separator, start, is_list))
            count += operations.count_entries(value) if isinstance(value, list) else 1
            if count > limits.ENTRIES.most:
                self._at(start, limits.ENTRIES.check, count, "the matrix")
        self._doubt_spaces(entries)
        self._doubt_signs(entries)
        commas_only = all("," in e.separator and ";" not in e.separator for e in entries[1:])
        if commas_only:
            self.last_python_list = (bracket.offset, self.token.offset)
        is_nested = commas_only and all(entry.is_python_list for entry in entries)
        if is_nested and entries and all(entry.start.kind == "(" for entry in entries):
            self._check_for_multiplicities(entries)
        return self._assembled(entries, is_nested, newline_ends_row=bracket.kind == "[")

    def _solution(self) -> Value:
        """Read Maxima's ``x = 1`` or Mathematica's ``x -> 1``, as its right side."""
        name = self.token
        if name.kind != "name" or self.unknown not in (None, name.text):
            self._expected(f"{self.unknown or 'a name'}, as the one unknown of all solutions")
        self.unknown = name.text
        self._advance()
        self._advance()
        self._skip("newline")
        value = self._expression()
        if isinstance(value, list) or name.text in {symbol.name for symbol in value.free_symbols}:
            self.fail(f"expected one value for {name.text}, which does not hold it", name)
        return value

    def _tuple(self, bracket: Token, first: Value) -> Value:
        """Read the rest of a vector such as Sage's (1, 2), which can be no operand.

        Each comma needs a space after it, since (1,5) may be a decimal.
        """
        entries = [first]
        while self._kind() == "," and (self.following.after_space or self.following.kind == ")"):
            self._advance()
            if self._kind() != ")":
                entries.append(self._solution() if self.unknown else self._expression())
        if self._kind() != ")" or self.following.kind not in ("end", "newline", *",;)]"):
            self._expected("an operator or ')': put several values in [ ]")
        self.last_python_list = (bracket.offset, self.token.offset)
        if not any(isinstance(entry, list) for entry in entries):
            return operations.from_rows([entries])
        return self._at(bracket, operations.stacked, *entries)

    def _check_for_a_mapping(self, colon: Token) -> None:
        """Keep the ``{1: 2}`` in which SymPy prints a double root from passing for a range."""
        if self.open[-1:] != ["{"]:
            return
        if self.token.after_space and not colon.after_space:
            self.fail(f"this is a mapping, which is not read from text: {_LIST_THE_ROOTS}", colon)
        self.doubts.append(f"read ':' as a range: put a range in [ ], or {_LIST_THE_ROOTS}")

    def _check_for_multiplicities(self, entries: list[_Entry]) -> None:
        """Keep the ``[(1, 2), (3, 1)]`` in which Sage prints roots from passing for a matrix."""
        rows = [row for entry in entries for row in operations.as_rows(entry.value)]
        are_pairs = all(len(row) == 2 and row[1].is_Integer and row[1] > 0 for row in rows)
        if rows and are_pairs and len({row[0] for row in rows}) == len(rows):
            self.fail(
                "these pairs may be rows, or roots with their multiplicities: "
                f"put each row in [ ], or {_LIST_THE_ROOTS}",
                entries[0].start,
            )

    def _doubt_spaces(self, entries: list[_Entry]) -> None:
        """Note a space that may mean a product, as in Mathematica's or Maple's ``[1 + 2 I]``."""
        has_commas = any("," in entry.separator for entry in entries)
        for before, entry in pairwise(entries):
            if entry.separator or entry.start.kind != "name":
                continue
            first = self.text[before.start.offset : entry.start.offset].strip()
            if has_commas or (entry.start.text == "I" and re.search(r" [-+] ", first)):
                spellings = [f"{first}{mark}{entry.start.text}" for mark in (" ", "*", ", ")]
                shown, product, apart = map(excerpt, spellings)
                self.doubts.append(
                    f"read {shown} as two entries: write {product} for a product, or {apart} for "
                    "two entries"
                )
                return

    def _doubt_signs(self, entries: list[_Entry]) -> None:
        """Note a sign that may go on with a polynomial, as in the ``[1 -s, s²]`` that we print."""
        if "%" in self.text:  # then it is Scilab's, and means what it means there
            return
        has_commas = any("," in entry.separator for entry in entries)
        for before, entry in pairwise(entries):
            sign = entry.start.kind
            if entry.separator or sign not in ("+", "-") or isinstance(entry.value, list):
                continue
            if not entry.value.free_symbols:
                continue
            if sign == "+" or has_commas or self._looks_printed:
                first = self.text[before.start.offset : entry.start.offset].strip()
                self.doubts.append(
                    f"read the {sign} after {excerpt(first)} as the start of an entry: put a space "
                    "after the sign for a sum, or a comma before it for two entries"
                )
                return

    @cached_property
    def _looks_printed(self) -> bool:
        return "], [" in self.text or any(digit in self.text for digit in SUPERSCRIPTS)

    def _assembled(self, entries: list[_Entry], is_nested: bool, newline_ends_row: bool) -> Value:
        """Arrange the entries, which may be blocks, in rows."""
        lines: list[list[_Entry]] = []
        for entry in entries:
            if is_nested and len(operations.as_rows(entry.value)) > 1:
                self.fail("expected a row: a matrix has only two dimensions", entry.start)
            ends_row = ";" in entry.separator or (newline_ends_row and "newline" in entry.separator)
            if not lines or is_nested or ends_row:
                lines.append([])
            lines[-1].append(entry)
        rows: Rows = []
        for line in lines:
            block = self._at(line[0].start, operations.beside, [entry.value for entry in line])
            width = len(block[0]) if block else 0
            if rows and (block or is_nested) and width != len(rows[0]):
                reason = f"expected {len(rows[0])} entries in this row, as above, found {width}"
                self.fail(reason, line[0].start)
            if block:
                rows += block
            elif is_nested:
                rows.append([])
        return operations.from_rows(rows)
