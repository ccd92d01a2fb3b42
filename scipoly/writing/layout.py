"""Scilab's console layout: exponent rows, fraction bars, columns and wrapping."""

from __future__ import annotations

import sys
import textwrap
import unicodedata
from dataclasses import dataclass

from sympy import Expr, Poly, S
from sympy.core.evalf import pure_complex

from ..core.values import Cell, Grid, Ratio
from .console import Term, console_terms, modulus_text
from .expressions import DisplaySpelling

STYLES = ("classic", "unicode")
_GAP = "  "
_MARGIN = 2  # Scilab leaves the last two columns of the console empty


def text_width(text: str) -> int:
    if text.isascii():
        return len(text)
    visible = (c for c in text if unicodedata.category(c) != "Mn")
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)


def _padded(text: str, width: int) -> str:
    return text + " " * (width - text_width(text))


@dataclass
class _Box:
    """Lines of text. Boxes side by side meet at ``anchor``: the fraction bar, or the last line."""

    lines: list[str]
    anchor: int

    @property
    def width(self) -> int:
        return max(map(text_width, self.lines))

    def centred(self, width: int) -> list[str]:
        indent = " " * ((width - self.width) // 2)
        return [indent + line for line in self.lines]


@dataclass(frozen=True)
class Layout:
    style: str
    width: int

    def lines(self, value: Cell | Grid) -> list[str]:
        grid = value if isinstance(value, list) else [[value]]
        cells = [cell for row in grid for cell in row]
        if not cells:
            lines = ["    []"]
        elif any(isinstance(cell, Ratio) for cell in cells):
            boxes = [[self._fraction(cell) for cell in row] for row in grid]
            lines = self._table(boxes, "fractions")
        elif any(isinstance(cell, Poly) for cell in cells):
            lines = self._table(
                [[self._polynomial(cell) for cell in row] for row in grid], "polynomials"
            )
        else:
            lines = self._table(self._numbers(grid), "numbers")
        lines = [line.rstrip() for line in lines]
        if not (modulus := modulus_text(value)):
            return lines
        if isinstance(value, Poly) and text_width(lines[-1] + modulus) <= self.width:
            return [*lines[:-1], lines[-1] + modulus]
        return [*lines, " " + modulus]

    def _polynomial(self, value: Poly | Expr) -> _Box:
        terms = console_terms(value)
        if self.style == "classic" and terms[0].text[0] != "-":
            terms[0] = terms[0]._replace(text=" " + terms[0].text)
        return self._wrapped(terms, self.width - _MARGIN - len(_GAP), hanging=" ")

    def _fraction(self, value: Cell) -> _Box:
        room = self.width - _MARGIN - len(_GAP) - 1
        parts = value if isinstance(value, Ratio) else (value, S.One)
        above, below = (self._wrapped(console_terms(part), room) for part in parts)
        width = max(above.width, below.width)
        return _Box([*above.centred(width), "-" * width, *below.centred(width)], len(above.lines))

    def _wrapped(self, terms: list[Term], room: int, hanging: str = "") -> _Box:
        """Break the terms into rows where Scilab does."""
        rows: list[list[Term]] = [[]]
        used = -1
        for term in terms:
            size = text_width(term.text) + len(term.exponent)
            # Scilab counts the unwritten 1 of "+x", and lets the exponent run into the margin.
            counted = (
                size + (1 if term.text[1:2].isalpha() else 0) - min(len(term.exponent), _MARGIN)
            )
            if rows[-1] and used + 1 + counted > room:
                rows.append([term._replace(text=hanging + term.text)])
                used = len(hanging) + size
            else:
                rows[-1].append(term)
                used += 1 + size
        lines = [line for row in rows for line in self._row(row)]
        return _Box(lines, len(lines) - 1)

    def _row(self, terms: list[Term]) -> list[str]:
        if self.style == "unicode":
            return [" ".join(term.inline() for term in terms)]
        exponents = " ".join(" " * text_width(term.text) + term.exponent for term in terms)
        bases = " ".join(term.text + " " * len(term.exponent) for term in terms)
        return [exponents, bases] if exponents.strip() else [bases]

    def _numbers(self, grid: Grid) -> list[list[_Box]]:
        """Return a box for each number, with the imaginary parts of a column under each other."""
        parts = [[pure_complex(value, or_real=True) for value in row] for row in grid]
        if not all(map(all, parts)) or not any(part[1] for row in parts for part in row):
            return [[_Box([_signed(value)], 0) for value in row] for row in grid]
        columns = zip(*parts, strict=True)
        widths = [max(len(_signed(real)) for real, _ in column) for column in columns]
        return [
            [_Box([_complex(part, width)], 0) for part, width in zip(row, widths, strict=True)]
            for row in parts
        ]

    def _table(self, boxes: list[list[_Box]], kind: str) -> list[str]:
        """Set the boxes side by side, in groups of columns if they are too wide."""
        fractions = kind == "fractions"
        widths = [max(box.width for box in column) for column in zip(*boxes, strict=True)]
        indent = " " if fractions else ""
        is_tall = any(len(box.lines) > 1 for row in boxes for box in row)
        pages = self._pages(widths, len(indent))
        lines: list[str] = []
        for page in pages:
            if len(pages) > 1:
                if lines and kind != "numbers":
                    lines.append("")
                lines.append(_page_title(page, fractions))
                if fractions:
                    lines.append("")
            for number, row in enumerate(boxes):
                if number and is_tall:
                    lines.append("")
                cells = [(row[column], widths[column]) for column in page]
                lines += [indent + line for line in _side_by_side(cells, centre=fractions)]
        return lines

    def _pages(self, widths: list[int], indent: int) -> list[list[int]]:
        """Return the columns, in groups that fit across the console."""
        pages: list[list[int]] = [[]]
        used = indent
        for column, width in enumerate(widths):
            if pages[-1] and used + len(_GAP) + width > self.width:
                pages.append([])
                used = indent
            pages[-1].append(column)
            used += len(_GAP) + width
        return pages


def compact_lines(value: Cell | Grid, style: str) -> tuple[list[str], int]:
    """Return unwrapped lines without the console's margin, and the number of the main one."""
    text = textwrap.dedent("\n".join(Layout(style, sys.maxsize).lines(value)))
    lines = text.split("\n")
    width = max(map(text_width, lines))
    main = len(lines) - 1 if isinstance(value, Poly) else len(lines) // 2
    return [_padded(line, width) for line in lines], main


def _page_title(page: list[int], fractions: bool) -> str:
    if len(page) == 1:
        return f"         column {page[0] + 1}"
    return f"         column{'s' if fractions else ''} {page[0] + 1} to {page[-1] + 1}"


def _side_by_side(cells: list[tuple[_Box, int]], centre: bool) -> list[str]:
    above = max(box.anchor for box, _ in cells)
    height = above + max(len(box.lines) - box.anchor for box, _ in cells)
    columns = []
    for box, width in cells:
        lines = [""] * (above - box.anchor) + (box.centred(width) if centre else box.lines)
        lines += [""] * (height - len(lines))
        columns.append([_GAP + _padded(line, width) for line in lines])
    return ["".join(line) for line in zip(*columns, strict=True)]


def _signed(value: Expr) -> str:
    """Return a number after its sign column. An integer ends in a point, as in Scilab."""
    text = DisplaySpelling().write(value) + ("." if value.is_Integer else "")
    return text if text[0] == "-" else " " + text


def _complex(parts: tuple[Expr, Expr], real_width: int) -> str:
    real, imaginary = parts
    size = _signed(abs(imaginary)).strip()
    text = f"({size})i" if "/" in size else f"{size}i"
    if size == "1.":
        text = "i  "
    return f"{_signed(real).ljust(real_width)} {'-' if imaginary < 0 else '+'} {text}"
