"""Matrices as Scilab, Octave, MATLAB, PARI/GP, Maxima and SymPy show them."""

from __future__ import annotations

import re
from typing import Any

from ...core import limits
from ...core.numbers import Gaussian
from ..operations import as_rows
from ..printouts import are_bracketed_rows
from ..reader import read as read_text
from .lines import Line, Misfit, Options, Reading, Rows, as_text, number, real_number, rectangular

_DECIMAL = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?"
_COMPLEX = re.compile(rf"(?<![\w.])(-?{_DECIMAL}) +([-+]) +({_DECIMAL})?([ij])\b")
_GROUP = re.compile(r"\s*[Cc]olumns? +(\d{1,9})(?: +(?:through|to|and) +(\d{1,9}))?:?\s*")
_SCALE = re.compile(rf"\s*(?:({_DECIMAL})|10\^(-?\d+)) \*\s*")
_KIND = re.compile(
    r"\s*(?:(?:Diagonal|Permutation) Matrix|\d+[x×]\d+ \w+ (?:\w+ )?(?:matrix|vector))\s*"
)
_SPARSE = re.compile(r"\s*(?:Compressed Column Sparse|\( *\d+, *\d+ *\) +(?:->|sparse matrix))")
_SCIPYS_SPARSE = re.compile(r"\s*(?:<[\w ]+ sparse (?:array|matrix) of |\(\d+, \d+\)\s+\S+\s*$)")


def recognises(lines: list[Line]) -> bool:
    """Say whether the lines look like a matrix as a program's console shows it."""
    texts = [line.text for line in lines]
    if are_bracketed_rows("\n".join(texts)):
        return True
    marks = (
        _GROUP.fullmatch,
        _SCALE.fullmatch,
        _KIND.fullmatch,
        _SPARSE.match,
        _SCIPYS_SPARSE.match,
    )
    if any(mark(text) for text in texts[:3] for mark in marks):
        return True
    return not any(re.search(r"[\[,;\t]", t) for t in texts) and all(map(_COMPLEX.search, texts))


def read(lines: list[Line], options: Options) -> Reading:
    """Read the rows, apply a common scale factor, and join the groups of columns."""
    if shown := next((line for line in lines[:3] if _SCIPYS_SPARSE.match(line.text)), None):
        reason = "a sparse matrix cannot be read as shown: save it with scipy.io.mmwrite"
        raise Misfit(shown.number, reason)
    if _SPARSE.match(lines[0].text):
        raise Misfit(lines[0].number, "a sparse matrix cannot be read as shown: show it full")
    if are_bracketed_rows(text := as_text(lines)):
        return as_rows(read_text(text)), []
    lines = lines[1:] if _KIND.fullmatch(lines[0].text) else lines
    scale: Any = 1
    if lines and (factor := _SCALE.fullmatch(lines[0].text)):
        scale, lines = real_number(factor[1] or f"1e{factor[2]}", lines[0]), lines[1:]
    groups: list[tuple[Line | None, list[tuple[Line, list[Any]]]]] = []
    for line in lines:
        if _GROUP.fullmatch(line.text):
            groups.append((line, []))
            continue
        groups = groups or [(None, [])]
        cells = _COMPLEX.sub(lambda z: f"{z[1]}{z[2]}{z[3] or 1}i", line.text).split()
        groups[-1][1].append((line, [_scaled(number(cell, line), scale) for cell in cells]))
    rows: Rows = []
    for title, block in groups:
        part = rectangular(block)
        done = len(rows[0]) if rows else 0
        if title and (span := _GROUP.fullmatch(title.text)):
            stated = (int(span[1]), int(span[2] or span[1]))
            found = (done + 1, done + len(part[0]) if part else 0)
            if found != stated or (rows and len(part) != len(rows)):
                raise Misfit(
                    title.number, "these columns do not fit the rest: copy the whole matrix"
                )
        rows = [a + b for a, b in zip(rows or [[]] * len(part), part, strict=True)]
    if not rows:
        raise ValueError("the file holds no row of numbers")
    limits.ENTRIES.check(len(rows) * len(rows[0]), "the matrix")
    return rows, []


def _scaled(value: Any, scale: Any) -> Any:
    if isinstance(value, Gaussian):
        return Gaussian(value.real * scale, value.imag * scale)
    return value * scale
