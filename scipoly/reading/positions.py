"""Positions in a text, which every step that rewrites the text must keep."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import NamedTuple

GLUE = "\0"  # stands for a line break inside an entry, which is not even a space
TIMES = "\u2062"  # Unicode's invisible times: a product that was written without a sign
LINE_END = r"\r\n|\r|\n"


class Unclear(ValueError):
    """A fault that was found before the text was split into tokens."""

    def __init__(self, reason: str, offset: int) -> None:
        super().__init__(reason)
        self.offset = offset


def locate(text: str, offset: int) -> tuple[int, int]:
    """Return the line and the column of an offset, counted from 1."""
    lines = re.split(LINE_END, text[:offset])
    return len(lines), len(lines[-1]) + 1


def blanked(text: str) -> str:
    """Return spaces in the place of the text, with its line ends."""
    return re.sub(r"[^\r\n]", " ", text)


def without(text: str, start: int, end: int) -> str:
    return text[:start] + blanked(text[start:end]) + text[end:]


class Source(NamedTuple):
    """A text in the plain notation, and the user's own text that it stands for.

    ``places`` pairs the offset of each piece of respelled LaTeX with that of its origin. Without
    it, the two texts are either aligned, or the user's is a display on several lines.
    """

    plain: str
    own: str
    places: tuple[tuple[int, int], ...] = ()
    is_display: bool = False

    def origin(self, offset: int) -> int:
        """Return the place in the user's text that an offset in the plain notation comes from."""
        if self.places:
            return self.places[max(bisect_right(self.places, (offset, len(self.own))) - 1, 0)][1]
        if not self.is_display:
            return offset
        # The entries of a display keep their spelling, though not their order.
        starts = (self.plain[offset : offset + length] for length in range(12, 0, -1))
        return next((self.own.find(start) for start in starts if start and start in self.own), 0)

    def spelling(self, offset: int, length: int) -> str:
        """Return what the user wrote for a token of the plain notation."""
        start = self.origin(offset)
        if not self.places:
            return self.own[start : start + length]
        found = re.compile(r"\\[A-Za-z]+|\\?.|", re.DOTALL).match(self.own, start)
        return found[0] if found else ""
