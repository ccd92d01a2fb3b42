"""A display that was too wide for the console, and so was printed in pieces."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import groupby, pairwise
from typing import TypeVar

from .stacked import Block, Stray, cut, trimmed

T = TypeVar("T")

TITLE = re.compile(r" *[Cc]olumns? +(\d{1,9})(?: +(?:through|to|and) +(\d{1,9}))?:? *")
MAXIMAS_TITLE = re.compile(r"Col (\d{1,9}) = (?=\[)")
_SYMPYS_ARROWS = ">↪"


def side_by_side(rows: list[list[T]], group: list[list[T]], title: re.Match[str]) -> list[list[T]]:
    """Return the rows with one more group of columns, whose numbers the title holds."""
    numbers = [int(number) for number in title.groups() if number]
    done = len(rows[0]) if rows else 0
    is_next = group and (numbers[0], numbers[-1]) == (done + 1, done + len(group[0]))
    if not is_next or (rows and len(group) != len(rows)):
        raise Stray(title[0].strip(), "these columns do not fit the rest: copy the whole matrix")
    return [a + b for a, b in zip(rows or [[]] * len(group), group, strict=True)]


def titled_columns(lines: Block, read: Callable[[Block], list[list[T]]]) -> list[list[T]]:
    """Return the matrix whose groups of columns stand under titles such as ``column 1 to 3``."""
    titles = [(row, title) for row, line in enumerate(lines) if (title := TITLE.fullmatch(line))]
    if not titles:
        return read(lines)
    if titles[0][0]:
        raise Stray(lines[0].strip(), "expected the first group of columns: copy the whole matrix")
    rows: list[list[T]] = []
    for (row, title), (end, _) in pairwise([*titles, (len(lines), titles[0][1])]):
        rows = side_by_side(rows, read(trimmed(lines[row + 1 : end])), title)
    return rows


def maximas_columns(lines: Block, read: Callable[[Block], list[list[T]]]) -> list[list[T]]:
    """Return the matrix whose columns each stand in brackets, after a title such as ``Col 1 =``.

    The title stands at half the height of its column, rounded upward. Nothing else shows where the
    column ends, since the brackets of the next one may start right below.
    """
    lines = list(lines)
    rows: list[list[T]] = []
    titles = [(row, t) for row, line in enumerate(lines) for t in MAXIMAS_TITLE.finditer(line)]
    for row, title in titles:
        left, right = title.end(), lines[row].find("]", title.end())
        framed = [line[left : left + 1] + line[right : right + 1] == "[]" for line in lines]
        top, end = row, row + 1
        while top and framed[top - 1]:
            top -= 1
        while end < min(2 * row - top + 2, len(lines)) and framed[end]:
            end += 1
        try:
            column = read(cut(lines[top:end], left + 1, right))
        except Stray:  # the last line is the first of the next column
            end = 2 * row - top + 1
            column = read(cut(lines[top:end], left + 1, right))
        rows = side_by_side(rows, column, title)
        for index in range(top, min(end, len(lines))):
            start = title.start() if index == row else left
            lines[index] = lines[index][:start].ljust(right + 1) + lines[index][right + 1 :]
    if rest := trimmed(lines):
        raise Stray(rest[0].strip())
    return rows


def unsliced(lines: Block) -> Block:
    """Join the slices in which SymPy and Sage print a wide display. SymPy marks each cut."""
    slices = [list(block) for is_filled, block in groupby(lines, bool) if is_filled]
    has_arrows = lines[0][-1] in _SYMPYS_ARROWS
    is_open = all(line[0] == "[" and "]" not in line for line in slices[0])
    if is_open and len(slices[0]) > 1 and len(slices) > 1 and not has_arrows:
        if len(set(map(len, slices))) > 1 or not all(line[-1] == "]" for line in slices[-1]):
            raise Stray(lines[0])
        return [" ".join(parts) for parts in zip(*slices, strict=True)]
    if not has_arrows or len(slices) == 1:
        return lines
    arrow = lines[0][-1]
    whole = [""] * len(slices[0])
    for index, block in enumerate(slices):
        start = f"{arrow} " if index else ""
        end = f" {arrow}" if index < len(slices) - 1 else ""
        is_marked = all(f"{line} ".startswith(start) and line.endswith(end) for line in block)
        is_even = not end or len(set(map(len, block))) == 1
        if not (is_marked and is_even and len(block) == len(whole)):
            raise Stray(block[0].strip())
        parts = [line[len(start) : len(line) - len(end)] for line in block]
        whole = [a + b for a, b in zip(whole, parts, strict=True)]
    return trimmed([line.rstrip() for line in whole])
