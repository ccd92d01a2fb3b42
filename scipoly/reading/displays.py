"""Displays on several lines, spelled again on one: raised exponents, fraction bars and columns.

These are the layouts of ``render``, of Scilab, of NumPy's ``poly1d``, and of a transfer function
in python-control, MATLAB and Octave.

>>> notation_of("   1\\n------\\n     2\\n1 + s", is_labelled=False)
'(1)/(1 + s²)'
"""

from __future__ import annotations

import re
from itertools import groupby

from ..core.names import SUPERSCRIPTS
from .positions import Unclear

_RAISED = str.maketrans("0123456789", SUPERSCRIPTS)
_BAR = re.compile(r" *-+(?: {2,}-+)* *")
_EXPONENTS = re.compile(r"[ 0-9]+")
_PAGE = re.compile(r" *columns? +(\d+)(?: to +(\d+))? *")
_NUMBER = r"[0-9]+(?:\.[0-9]*)?(?:e[-+]?[0-9]+)?"
# The lines around a transfer function, each with the time domain that it states.
_CAPTIONS = [
    (re.compile(rf"(?:dt =|Sampl(?:e|ing) time:) ({_NUMBER})(?: s| seconds)?"), None),
    (re.compile(r"dt = True|Sampl(?:e|ing) time: unspecified"), '"d"'),
    (re.compile(r"dt = None"), "[]"),
    (re.compile(r"Discrete-time (?:transfer function|(?:zero/pole/gain )?model)\."), '"d"'),
    (re.compile(r"Continuous-time (?:transfer function|(?:zero/pole/gain )?model)\."), '"c"'),
    (re.compile(r"<TransferFunction>: .*|Static gain\."), '"c"'),
    (
        re.compile(r"(?:In|Out)puts \(1\): .*|Model Properties|Transfer function .* to output \.+"),
        "",
    ),
]
_SEVERAL_CHANNELS = re.compile(
    r"^ *(?:Input \d+ to output \d+:|From input \d|y2:|Transfer function .* input 'u2')", re.M
)
_OUTPUT_NAME = re.compile(r"^ *y1:")


def notation_of(text: str, is_labelled: bool) -> str | None:
    """Return a display in the plain notation, or None unless the text is surely a display."""
    if "\n" not in text:
        return None
    if channels := _SEVERAL_CHANNELS.search(text):
        reason = "expected one transfer function, found several inputs or outputs: give one entry"
        raise Unclear(reason, channels.end())
    lines, dt = _without_captions(_lines_of(text))
    if any("[" in line or "{" in line or "//" in line for line in lines):
        return None
    has_exponents = len(_with_exponents(lines)) < len(lines)
    has_bar = any(map(_BAR.fullmatch, lines[1:-1]))
    is_scilabs = is_labelled and not text.partition("\n")[0].strip() and _is_indented(lines)
    if not (has_exponents or has_bar or dt or is_scilabs or any(map(_PAGE.fullmatch, lines))):
        return None
    return _spelled(lines, has_exponents or has_bar, dt)


def notation_of_indented(text: str) -> str | None:
    """Return an indented matrix in the plain notation, or None.

    A matrix without bars or exponents is known only by its margin, so it is tried last.
    """
    lines = _lines_of(text)
    if not _is_indented(lines) or re.search(r"[\[{;]", text):
        return None
    try:
        spelled = _spelled(lines, is_tall=False, dt="")
    except Unclear:
        return None
    # In a single column, a line that starts with a sign may as well go on from the one above.
    may_be_a_sum = ", " not in spelled and any(line.lstrip()[:1] == "-" for line in lines[1:])
    return spelled if spelled.startswith("[") and not may_be_a_sum else None


def may_be_a_row(text: str) -> bool:
    """Say whether a line that reads as one value is also how a row of a matrix is displayed."""
    if not text.startswith("  ") or "\n" in text.strip() or re.search(r"[\[{,]|/[/*]", text):
        return False
    cells = re.split(" {2,}", text.strip())
    return len(cells) > 1 and all(re.fullmatch(r"-?[^-+*/^= ](.*[^-+*/^=])?", c) for c in cells)


def _lines_of(text: str) -> list[str]:
    lines = [line.replace("\u00a0", " ").rstrip() for line in text.expandtabs().splitlines()]
    return _trimmed(lines)


def _trimmed(lines: list[str]) -> list[str]:
    filled = [index for index, line in enumerate(lines) if line.strip()]
    return lines[filled[0] : filled[-1] + 1] if filled else []


def _is_indented(lines: list[str]) -> bool:
    return bool(lines) and all(line.startswith("  ") for line in lines if line)


def _without_captions(lines: list[str]) -> tuple[list[str], str]:
    """Return the other lines, and the dt as an argument of rlist. The first caption counts most."""
    kept, stated = [], {}
    for line in lines:
        for rank, (caption, dt) in enumerate(_CAPTIONS):
            if match := caption.fullmatch(line.strip()):
                stated[rank] = match[1] if dt is None else dt
                break
        else:
            kept.append(_OUTPUT_NAME.sub(lambda name: " " * len(name[0]), line))
    return _trimmed(kept), stated[min(stated)] if stated else ""


def _with_exponents(lines: list[str]) -> list[str]:
    """Lower each row of exponents into the row below it, as superscripts in the same columns."""
    merged: list[str] = []
    for line in lines:
        above = merged[-1] if merged else ""
        groups = list(re.finditer("[0-9]+", above)) if _EXPONENTS.fullmatch(above) else []
        characters = list(line.ljust(len(above)))
        if groups and all(_is_exponent(group, characters) for group in groups):
            for group in groups:
                characters[group.start() : group.end()] = group[0].translate(_RAISED)
            merged[-1] = "".join(characters)
        else:
            merged.append(line)
    return merged


def _is_exponent(group: re.Match[str], below: list[str]) -> bool:
    """Say whether the digits stand over blanks, straight after a name."""
    start, end = group.span()
    if set(below[start:end]) != {" "}:
        return False
    while start and below[start - 1].isdecimal():  # a name may end in digits
        start -= 1
    return bool(start) and (below[start - 1].isalpha() or below[start - 1] in "$_#!?")


def _spelled(lines: list[str], is_tall: bool, dt: str) -> str:
    """Return the display in the plain notation, with its groups of columns joined again."""
    rows: list[list[str]] = []
    pages: list[list[str]] = [[]]
    titles: list[tuple[int, int] | None] = []
    for line in lines:
        if title := _PAGE.fullmatch(line):
            titles.append((int(title[1]), int(title[2] or title[1])))
            pages.append([])
        else:
            pages[-1].append(line)
    if titles and pages[0]:
        raise Unclear("expected the first group of columns: copy the whole matrix", 0)
    for page, span in zip(pages[1:] or pages, titles or [None], strict=True):
        part = _cells(_trimmed(page), is_tall, dt)
        done = len(rows[0]) if rows else 0
        if not part or (span and span != (done + 1, done + len(part[0]))):
            raise Unclear("expected a value under each title: copy the whole display", 0)
        if rows and len(part) != len(rows):
            raise Unclear("expected as many rows in each group of columns", 0)
        rows = [a + b for a, b in zip(rows or [[]] * len(part), part, strict=True)]
    if len(rows) == len(rows[0]) == 1:
        return rows[0][0]
    return "[" + "; ".join(", ".join(f"({cell})" for cell in row) for row in rows) + "]"


def _cells(lines: list[str], is_tall: bool, dt: str) -> list[list[str]]:
    """Return the entries by row.

    Two blanks that run through all lines part columns, and a blank line parts tall rows.
    """
    width = max(map(len, lines), default=0)
    columns = zip(*(line.ljust(width) for line in lines), strict=True)
    shadow = "".join(" " if set(column) == {" "} else "x" for column in columns)
    spans = [match.span() for match in re.finditer("x+(?: x+)*", shadow)]
    if is_tall or not all(lines):
        blocks = [list(block) for is_filled, block in groupby(lines, bool) if is_filled]
    else:
        blocks = []
        for line in lines:
            if blocks and _goes_on(blocks[-1][0], line):
                blocks[-1].append(line)
            else:
                blocks.append([line])
    return [[_cell([line[a:b] for line in block], dt) for a, b in spans] for block in blocks]


def _goes_on(first: str, line: str) -> bool:
    is_hanging = len(line) - len(line.lstrip()) > len(first) - len(first.lstrip())
    return line.lstrip()[0] == "+" or (line.lstrip()[0] == "-" and is_hanging)


def _cell(lines: list[str], dt: str) -> str:
    """Return the lines of one entry as one line of the plain notation."""
    lines = [line.strip() for line in _with_exponents(list(filter(str.strip, lines)))]
    bars = [index for index, line in enumerate(lines) if set(line) == {"-"}]
    parts = [lines[: bars[0]], lines[bars[0] + 1 :]] if bars else [lines]
    if len(bars) > 1 or not all(parts):
        raise Unclear("expected a numerator, one bar and a denominator in each entry", 0)
    if any(line[0] not in "+-" for part in parts for line in part[1:]):
        raise Unclear("expected a sign at the start of a line that goes on from the one above", 0)
    if any(_EXPONENTS.fullmatch(line) for part in parts for line in part[:-1]):
        raise Unclear("expected each exponent straight after its name, one line higher", 0)
    num = " ".join(parts[0])
    den = " ".join(parts[1]) if bars else "1"
    if dt:
        return f"rlist({num}, {den}, {dt})"
    return f"({num})/({den})" if bars else num
