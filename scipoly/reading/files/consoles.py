"""A file that holds a matrix as a console shows it."""

from __future__ import annotations

import re

from .. import displays, pages
from .lines import Line, Misfit, Options, Reading, as_matrix

_SPARSE = re.compile(r"\s*(?:Compressed Column Sparse|\( *\d+, *\d+ *\) +(?:->|sparse matrix))")
_SCIPYS_SPARSE = re.compile(r"\s*(?:<[\w ]+ sparse (?:array|matrix) of |\(\d+, \d+\)\s+\S+\s*$)")


def recognises(lines: list[Line]) -> bool:
    texts = [line.text.rstrip() for line in lines]
    if any(mark.match(text) for text in texts[:3] for mark in (_SPARSE, _SCIPYS_SPARSE)):
        return True
    if displays.has_rows_in_brackets(texts) or any(map(pages.MAXIMAS_TITLE.search, texts)):
        return True
    return displays.is_console_of_numbers(texts) and not any(re.search(r"[\[,;]", t) for t in texts)


def read(lines: list[Line], options: Options) -> Reading:
    if shown := next((line for line in lines[:3] if _SCIPYS_SPARSE.match(line.text)), None):
        reason = "a sparse matrix cannot be read as shown: save it with scipy.io.mmwrite"
        raise Misfit(shown.number, reason)
    if _SPARSE.match(lines[0].text):
        raise Misfit(lines[0].number, "a sparse matrix cannot be read as shown: show it full")
    return as_matrix(lines), []
