"""A file that holds a LaTeX matrix."""

from __future__ import annotations

import re

from ...core.errors import ParseError
from ..operations import as_rows
from ..reader import read as read_text
from .lines import Line, Misfit, Options, Reading, as_text


def recognises(lines: list[Line]) -> bool:
    return any(re.search(r"\\begin\{(\w?matrix|smallmatrix|array|tabular)", x.text) for x in lines)


def read(lines: list[Line], options: Options) -> Reading:
    try:
        return as_rows(read_text(as_text(lines))), []
    except ParseError as error:
        raise Misfit(max(error.line, lines[0].number), error.reason) from None
