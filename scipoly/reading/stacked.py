"""One formula that is set on several lines, spelled again on one.

It has a base line, with exponents above it, fraction bars on it, and tall brackets or roots across
it. Each column belongs to one of those, and their parts are formulas again. A character that has
no such place is an error, so that nothing is dropped.

>>> one_line([" 2    1", "x  - ---", "     k+1"])
'x² - ((1)/(k+1))'
"""

from __future__ import annotations

import re

from ..core import limits
from ..core.errors import excerpt
from ..core.names import FUNCTIONS, SUPERSCRIPTS
from .positions import TIMES

Block = list[str]  # lines of text

_RAISED = str.maketrans("0123456789", SUPERSCRIPTS)
_DASHES = re.compile("-+|─+")
_TALL_BRACKETS = {
    "(": re.compile(r"/\|*\\|⎛⎜*⎝"),
    ")": re.compile(r"\\\|*/|⎞⎟*⎠"),
    "[": re.compile("⎡⎢*⎣"),
    "]": re.compile("⎤⎥*⎦"),
}
_FOOT_OF_A_ROOT = ("\\/", "╲╱")
_ENDS_OPERAND = re.compile(r"[\w)$#!?]\Z")
# A plain number never stands second in a product, so the grammar is left to refuse that.
_PRODUCT_GAP = re.compile(r"(?<=[\w)]) (?=[(%√]|[^\W\d]|\d+\^\()")
_POWER_OF_A_FUNCTION = re.compile(rf"\b({'|'.join(FUNCTIONS)})([{SUPERSCRIPTS}]+) (\([^()]*\))")
_FULL_BAND = 12  # characters, after which a product may have been wrapped
_TALLEST = 24  # lines in one band of a wrapped formula


class Stray(ValueError):
    """The error that a piece of text has no place in a display."""

    def __init__(self, piece: str, reason: str = "") -> None:
        what = f"{excerpt(piece)} has no clear place" if piece else "an entry is missing"
        advice = "copy all of it, with the spaces that start each line, or write it on one line"
        super().__init__(reason or f"{what} in this display: {advice}")
        self.piece = piece


def trimmed(block: Block) -> Block:
    filled = [index for index, line in enumerate(block) if line.strip()]
    return block[filled[0] : filled[-1] + 1] if filled else []


def cut(block: Block, start: int, end: int) -> Block:
    return [line[start:end] for line in block]


def columns_of(block: Block) -> list[tuple[int, int]]:
    """Return the spans of the parts that stand side by side, two or more blank columns apart."""
    width = max(map(len, block), default=0)
    columns = zip(*(line.ljust(width) for line in block), strict=True)
    shadow = "".join(" " if set(column) == {" "} else "x" for column in columns)
    return [match.span() for match in re.finditer("x+(?: x+)*", shadow)]


def one_line(block: Block, depth: int = 0) -> str:
    """Return a formula with one base line in the plain notation. A space in it is a product."""
    limits.NESTING.check(depth, "the display")
    block = trimmed(block)
    if not block:
        raise Stray("")
    text = block[0] if len(block) == 1 else _Formula(block, depth).spelled()
    if "--" in text or "─" in text:  # a bar without its numerator or its denominator
        raise Stray(text.strip())
    return _PRODUCT_GAP.sub(TIMES, _POWER_OF_A_FUNCTION.sub(r"\1\3\2", text.strip()))


class _Formula:
    """A block of several lines, which is read column by column along its base line."""

    def __init__(self, block: Block, depth: int) -> None:
        width = max(map(len, block))
        self.lines = [line.ljust(width) for line in block]
        self.width, self.depth = width, depth
        self.base = self._base_line()

    def _column(self, place: int) -> str:
        return "".join(line[place] for line in self.lines)

    def _stray(self, place: int) -> Stray:
        line = next(line for line in self.lines if line[place] != " ")
        return Stray(line[place:].split("  ")[0].strip())

    def _base_line(self) -> int:
        """Return the line of the first thing in the formula, which for a fraction is its bar."""
        for place in range(self.width):
            filled = [row for row, line in enumerate(self.lines) if line[place] != " "]
            if not filled or self._tall_bracket(place):
                continue
            runs = [(_DASHES.match(self.lines[row], place), row) for row in filled]
            bars = [(run.end(), row) for run, row in runs if run and 0 < row < len(self.lines) - 1]
            if len(bars) > 1 and sorted(bars)[-2][0] == max(bars)[0]:
                raise Stray(self.lines[max(bars)[1]], "expected one bar that is the longest")
            if bars:
                return max(bars)[1]  # the longest is the outermost
            if root := self._root_at(place):
                top, foot, first, end = root
                inside = cut(self.lines[top : foot + 1], first, end)
                return top + _Formula(inside, self.depth + 1).base
            return filled[0]
        raise Stray("")

    def spelled(self) -> str:
        text, place = "", 0
        while place < self.width:
            piece, place = self._piece(place, text)
            text += piece
        return text

    def _piece(self, place: int, before: str) -> tuple[str, int]:
        """Return what starts in this column, and the column after it."""
        column = self._column(place)
        on_base = column[self.base]
        if bracket := self._tall_bracket(place):
            return bracket, place + 1
        if run := _DASHES.match(self.lines[self.base], place):
            above = cut(self.lines[: self.base], *run.span())
            below = cut(self.lines[self.base + 1 :], *run.span())
            if trimmed(above) and trimmed(below):
                return f"(({self._part(above)})/({self._part(below)}))", run.end()
        if root := self._root_at(place):
            return self._root(place, *root), root[-1]
        if column.strip() == on_base.strip():
            return on_base, place + 1
        follows_a_bar = self.lines[self.base][place - 1] in "-─"  # then a numerator overhangs it
        if not (column[self.base :].strip() or follows_a_bar) and _ENDS_OPERAND.search(before[-1:]):
            return self._exponent(place, before)
        raise self._stray(place)

    def _part(self, block: Block) -> str:
        return one_line(block, self.depth + 1)

    def _tall_bracket(self, place: int) -> str | None:
        shape = self._column(place).strip()
        return next((mark for mark, form in _TALL_BRACKETS.items() if form.fullmatch(shape)), None)

    def _exponent(self, start: int, before: str) -> tuple[str, int]:
        """Read what stands above the gap in the base line that starts here."""
        end = start
        while end < self.width and not self._column(end)[self.base :].strip():
            end += 1
        raised = cut(self.lines[: self.base], start, end)
        if not raised[-1].strip() and not before.endswith(")"):  # only a bracket may be tall
            raise self._stray(start)
        exponent = self._part(raised)
        if not exponent.isdecimal():
            if any("^" in line or "**" in line for line in self.lines):  # it is a wrapped sum
                raise self._stray(start)
            return f"^({exponent}) ", end
        if re.search(r"(?<![\w.])[\d.]+\Z", before[-40:]):  # this is a column of numbers
            raise self._stray(start)
        return exponent.translate(_RAISED) + " ", end

    def _root_at(self, place: int) -> tuple[int, int, int, int] | None:
        """Return the first and the last line, and the span, of what a root that starts here covers.

        Its sign has a foot, a stroke that rises from there, and a rule above the radicand.
        """
        feet = [line[place : place + 2] in _FOOT_OF_A_ROOT for line in self.lines]
        if True not in feet:
            return None
        top = foot = feet.index(True)
        first = place + 2
        while top and self.lines[top - 1][first : first + 1] in ("/", "╱"):
            top, first = top - 1, first + 1
        rule = re.compile("_+").match(self.lines[top - 1], first) if top else None
        return (top, foot, first, rule.end()) if rule else None

    def _root(self, place: int, top: int, foot: int, first: int, end: int) -> str:
        index = self.lines[foot - 1][place].strip()
        radicand = cut(self.lines[top : foot + 1], first, end)
        sign = len(index) + (first - place) + (end - first)
        if _ink(cut(self.lines, place, end)) != sign + _ink(radicand) or index.strip("23456789"):
            raise self._stray(place)
        return f"(({self._part(radicand)})^(1/{index or 2}))"


def _ink(block: Block) -> int:
    return sum(len(line) - line.count(" ") for line in block)


def bands(block: Block) -> list[tuple[Block, str]]:
    """Split a formula that was wrapped into bands, and return each with its plain notation.

    Nothing marks where a band ends. So, from the bottom up, each line is given the tallest band
    that starts there, can be read, and is followed by one that goes on from it.
    """
    if all(line.rstrip().endswith(",") for line in block[:-1]):  # a long flat list needs no search
        return [([line], _band([line])) for line in block]
    following: dict[int, tuple[int, str]] = {len(block): (len(block), "")}
    stray = Stray(block[-1].strip())
    for top in range(len(block) - 1, -1, -1):
        ends = [end for end in range(min(top + _TALLEST, len(block)), top, -1) if end in following]
        if not ends:
            break
        for end in ends:
            try:
                text = _band(block[top:end])
            except Stray as error:
                stray = error if error.piece else stray
                continue
            if end == len(block) or _goes_on(text, following[end][1]):
                following[top] = end, text
                break
            stray = Stray(block[top].strip())
    if 0 not in following:
        raise stray
    found, top = [], 0
    while top < len(block):
        end, text = following[top]
        found.append((block[top:end], text))
        top = end
    return found


def _band(block: Block) -> str:
    text = one_line(block)
    if len(columns_of(block)) > 1:  # an exponent is missing, or these are the columns of a matrix
        raise Stray(block[-1].strip())
    return text


def _goes_on(text: str, following: str) -> bool:
    if text.isdecimal() and following[0] != "/":  # most likely an exponent that is out of place
        return False
    if following[0] in "+-/)],=" or text[-1] in ",/([=":
        return True
    return len(text) >= _FULL_BAND and bool(_PRODUCT_GAP.match(f"{text[-1]} {following[0]}", 1))


def joined(found: list[tuple[Block, str]]) -> str:
    return _PRODUCT_GAP.sub(TIMES, " ".join(text for _, text in found))
