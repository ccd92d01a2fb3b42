"""Positions in a text, which every step that rewrites the text must keep."""

from __future__ import annotations

import re

GLUE = "\0"  # stands for a line break inside an entry, which is not even a space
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
