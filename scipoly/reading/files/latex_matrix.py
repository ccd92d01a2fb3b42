"""A file that holds a LaTeX matrix."""

from __future__ import annotations

import re

from .lines import Line, Options, Reading, as_matrix


def recognises(lines: list[Line]) -> bool:
    return any(
        re.search(r"\\begin\{(\w*matrix|array|tabular)|\\[pb]?matrix *\{", x.text) for x in lines
    )


def read(lines: list[Line], options: Options) -> Reading:
    return as_matrix(lines), []
