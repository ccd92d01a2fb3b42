"""Texts that hold more than one value: a list of matrices, a condition, or a set of real numbers.

They are split where no bracket is open, and each part is read on its own.

>>> from sympy import Integer
>>> read_compound("list(1, list(2, 3))", Integer)
[1, [2, 3]]
"""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

from sympy import And, Eq, Expr, FiniteSet, Ge, Gt, Interval, Le, Lt, Ne, Or, Union
from sympy.logic.boolalg import Boolean

from ..core import limits
from ..core.errors import ParseError
from . import maxima
from .positions import locate
from .reader import read as read_value

_RELATIONS = {"<": Lt, ">": Gt, "<=": Le, ">=": Ge, "=": Eq, "==": Eq, "≤": Le, "≥": Ge}
_RELATIONS |= {r"\le": Le, r"\leq": Le, r"\ge": Ge, r"\geq": Ge}
_RELATIONS |= dict.fromkeys(["!=", "~=", "≠", r"\ne", r"\neq"], Ne)
_RELATION = r"[<>=!~]=|[<>=≤≥≠]|\\(?:[lg]eq?|neq?)(?![a-z])"
_IS_CONDITION = re.compile(
    r"(?<![-=])>|<(?![/A-Za-z]{4})|[≤≥≠]|!=|\\(?:[lg]eq?|neq?)(?![a-z])|equal\("
)
_CONNECTIVES = [(Or, r"\|\|?|\bor\b|\\vee\b|∨"), (And, r"&&?|\band\b|\\wedge\b|∧")]
_INTERVAL = re.compile(r"\\left(?P<left>[\[(]|\\\{)(?P<inside>.*)\\right(?P<right>[\])]|\\\})")
# SymPy's intervals. A vector has more space after its comma, and a list has two square brackets.
_IS_A_RANGE = re.compile(
    r".*\\cup|\\left[\[(](?!\\begin)\S.*\\infty\\right\)\Z"
    r"|\\left\((?!\\begin)[^,]*[^,\\], (?!\\ )[^,]+\\right[\])]\Z"
)
_PARIS_PARAMETERS = re.compile(r"\([\w, ]+\) -> ")
_BRACKETED = re.compile(r"(?:list\(|(?:\\left)?[\[({])(?P<inside>.*?)(?:\\right)?[\])}]", re.DOTALL)
_COMMA = r"(?<!\\),(?:\\ )?"
_HOLDS_A_MATRIX = re.compile(
    r"[\[,(]\s*(?:[Mm]atrix\(\s*[\[)]|Mat\()|\{\s*\{\s*\{|\A\{[^{].*\{\{|\\left\[.*\\left\[\\begin",
    re.DOTALL,
)
_MATHEMATICAS_MATRIX = re.compile(r"\{(?:\s*\{(?:[^{}]|\{\w+, \d+\}(?=\]))*\},?)+\s*\}")


class _Part(NamedTuple):
    text: str
    offset: int


def read_compound(text: str, read: Callable[[str], Any]) -> Any:
    """Return a list or a condition, whose parts ``read`` reads, or None for any other text."""
    bare, is_maximas = maxima.without_dialogue(text, None)
    if is_maximas and "\n" in bare.strip() and not maxima.may_be_display(bare):
        bare = maxima.on_one_line(bare)
    whole = _stripped(bare.rstrip().removesuffix(";"), 0)
    reader = _Reader(text, read)
    if "\n" not in whole.text and _IS_CONDITION.search(whole.text):
        return reader.condition(whole, 0)
    if whole.text == r"\emptyset" or _IS_A_RANGE.match(whole.text):
        return reader.range(whole)
    return reader.value(whole, 0) if _is_list(whole) else None


def _stripped(text: str, offset: int) -> _Part:
    return _Part(text.strip(), offset + len(text) - len(text.lstrip()))


def split_outside_brackets(text: str, separator: str) -> tuple[list[str], list[str]]:
    """Return the parts and the separators between them, or nothing if a bracket is not open."""
    parts, marks = _split(_Part(text, 0), separator)
    return [part.text for part in parts], marks


def _split(part: _Part, separator: str) -> tuple[list[_Part], list[str]]:
    """Return the parts between the separators that stand outside all brackets, and those."""
    parts, marks, depth, start = [], [], 0, 0
    for found in re.finditer(rf"(?P<mark>{separator})|[\[({{]|(?P<closer>[\])}}])", part.text):
        if not found["mark"]:
            depth += -1 if found["closer"] else 1
            if depth < 0:
                return [], []
        elif depth == 0:
            parts.append(_stripped(part.text[start : found.start()], part.offset + start))
            marks.append(found["mark"])
            start = found.end()
    return [*parts, _stripped(part.text[start:], part.offset + start)], marks


def _items(part: _Part) -> list[_Part] | None:
    """Return what stands between the commas, or None unless one pair of brackets holds it all."""
    if not (found := _BRACKETED.fullmatch(part.text)):
        return None
    inside = _stripped(found["inside"], part.offset + found.start("inside"))
    if len(_split(inside, ";")[0]) != 1 or inside.text.startswith(r"\begin"):
        return None
    return _split(inside, _COMMA)[0] if inside.text else []


def _is_list(part: _Part) -> bool:
    """Say whether the text is a list whose items cannot be the entries or the rows of a matrix."""
    if part.text[:1] not in "[({l\\" or _MATHEMATICAS_MATRIX.fullmatch(part.text):
        return False
    if part.text.startswith("list(") or _HOLDS_A_MATRIX.search(part.text):
        items = _items(part)
        return items is not None and (len(items) > 1 or part.text[0] != "(")
    if not re.match(r"(?:(?:\\left)?[\[({]){2}", part.text) or part.text.count("[") > 99:
        return False
    # What residues gives: two lists, and then one value. Scilab would set them all in one row.
    are_lists = [item.text.startswith(("[", "{", r"\left[")) for item in _items(part) or []]
    return are_lists == [True, True, False]


class _Reader(NamedTuple):
    text: str
    read: Callable[[str], Any]

    def _error(self, reason: str, part: _Part) -> ParseError:
        return ParseError(reason, *locate(self.text, part.offset))

    def _single(self, part: _Part, read: Callable[[str], Any]) -> Any:
        try:
            return read(part.text)
        except ParseError as error:
            line, column = locate(self.text, part.offset)
            column = error.column + (column - 1 if error.line == 1 else 0)
            raise ParseError(error.reason, line + error.line - 1, column) from None

    def value(self, part: _Part, depth: int) -> Any:
        """Read an item. Inside a list, a flat list is a list too, and no row."""
        limits.NESTING.check(depth, "the list")
        items = _items(part)
        is_flat = items is not None and part.text.startswith(("[", "{", r"\left["))
        is_flat = is_flat and not part.text.startswith(("[[", "{{"))
        if items is None or not (is_flat or _is_list(part)):
            return self._single(part, self.read)
        limits.ENTRIES.check(len(items), "the list")
        return [self.value(item, depth + 1) for item in items]

    def range(self, whole: _Part) -> Any:
        pieces = []
        for piece in _split(whole, r"\\cup")[0] if whole.text != r"\emptyset" else []:
            if not (found := _INTERVAL.fullmatch(piece.text)):
                raise self._error("expected an interval", piece)
            inside = _stripped(found["inside"], piece.offset + found.start("inside"))
            ends = self._real_values(_split(inside, _COMMA)[0] or [inside])
            if found["left"] == r"\{":
                pieces.append(FiniteSet(*ends))
            elif len(ends) == 2 and (ends[1] - ends[0]).is_extended_positive is not False:
                pieces.append(Interval(*ends, found["left"] == "(", found["right"] == ")"))
            else:
                raise self._error("expected two rising ends: put a vector in [ ]", piece)
        return Union(*pieces)

    def _real_values(self, parts: list[_Part]) -> list[Expr]:
        values = [self._single(part, read_value) for part in parts]
        for part, value in zip(parts, values, strict=True):
            if not isinstance(value, Expr) or value.is_extended_real is False:
                raise self._error("expected a real value", part)
        return values

    def condition(self, part: _Part, depth: int) -> Boolean:
        limits.NESTING.check(depth, "the condition")
        if head := _PARIS_PARAMETERS.match(part.text):
            part = _stripped(part.text[head.end() :], part.offset + head.end())
        for connective, separator in _CONNECTIVES:
            if len(parts := _split(part, separator)[0]) > 1:
                return connective(*(self.condition(each, depth + 1) for each in parts))
        sides, marks = _split(part, _RELATION)
        if named := re.match(r"(not)?equal(?=\()", part.text):  # Maxima's
            sides = _items(_Part(part.text[named.end() :], part.offset + named.end())) or []
            marks = ["!=" if named[1] else "="]
        if marks and len(sides) == len(marks) + 1:
            return self._chain(sides, marks)
        if not (items := _items(part)):
            raise self._error("expected an inequality", part)
        # Sage lists what must all hold, and puts alternatives into a list of such lists.
        connective = Or if part.text.startswith("[[") else And
        return connective(*(self.condition(item, depth + 1) for item in items))

    def _chain(self, sides: list[_Part], marks: list[str]) -> Boolean:
        pairs = zip(marks, pairwise(self._real_values(sides)), strict=True)
        return And(*(_RELATIONS[mark](*pair) for mark, pair in pairs))
