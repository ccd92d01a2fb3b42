"""A data frame or series as pandas or R prints it: labels at the left, and names above."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Any

from .cells import is_number
from .lines import LABELS_NOTE, Line, Misfit, Options, Reading, Rows, number, rectangular

_SERIES_FOOTER = re.compile(r"(?:(?:Name|Length|Freq): .*, )?dtype: \w+")
_FRAME_FOOTER = re.compile(r"\[(\d+) rows x (\d+) columns\]")
_WORD = re.compile(r"\S+")
_PADDED_COMPLEX = re.compile(r"(?<=[\d.])([-+]) +(?=[\d.e+-]+j)")


def _words(line: Line) -> list[re.Match[str]]:
    text = _PADDED_COMPLEX.sub(lambda sign: sign[1].ljust(len(sign[0]), "0"), line.text)
    return list(_WORD.finditer(text.rstrip().removesuffix("\\")))


def _is_header(line: Line, last: Line) -> bool:
    """Say whether each name stands above the right end of a number, and none above the labels."""
    names, cells = _words(line), _words(last)
    if not names or "\t" in line.text or len(names) + 1 != len(cells) or cells[0].start():
        return False
    pairs = zip(names, pairwise(cells), strict=True)
    return all(a.end() < name.start() and 0 <= b.end() - name.end() <= 3 for name, (a, b) in pairs)


def recognises(lines: list[Line]) -> bool:
    """Say whether the lines look like a data frame or a series as pandas prints it."""
    last = lines[-1].text.strip()
    if _SERIES_FOOTER.fullmatch(last) or _FRAME_FOOTER.fullmatch(last):
        return True
    row = next((line for line in lines[1:3] if len(_words(line)) > 1), None)
    if row is None or not _is_header(lines[0], row):
        return False
    # A row of numbers that lacks its first cell looks the same, unless they count the columns.
    names = [word[0] for word in _words(lines[0])]
    counts = [list(map(str, range(start, start + len(names)))) for start in (0, 1)]
    return names in counts or "..." in names or not all(map(is_number, names))


def read(lines: list[Line], options: Options) -> Reading:
    """Read the rows without their labels, and join the groups of columns."""
    if _SERIES_FOOTER.fullmatch(lines[-1].text.strip()):
        body = lines[:-1] if len(_words(lines[0])) > 1 else lines[1:-1]  # the index may have a name
        return _block(body, 1), [LABELS_NOTE]
    blocks: list[tuple[Line, list[Line]]] = []
    for line in lines[:-1] if _FRAME_FOOTER.fullmatch(lines[-1].text.strip()) else lines:
        if line.text[0] == " " or not blocks:
            blocks.append((line, []))
        elif blocks[-1][1] or len(_words(line)) > 1:
            blocks[-1][1].append(line)
    rows: Rows = []
    for header, body in blocks:
        part = _block(body, len(_words(header)))
        if not part or (rows and len(part) != len(rows)):
            raise Misfit(header.number, "these columns do not fit the rest: copy the whole frame")
        rows = [a + b for a, b in zip(rows or [[]] * len(part), part, strict=True)]
    return rows, [LABELS_NOTE]


def _block(lines: list[Line], width: int) -> Rows:
    rows: list[tuple[Line, list[Any]]] = []
    for line in lines:
        rows.append((line, [number(word[0], line) for word in _words(line)[1:]]))
        if len(rows[-1][1]) != width:
            raise Misfit(
                line.number, f"expected a label and {width} numbers: save the frame as CSV"
            )
    return rectangular(rows)
