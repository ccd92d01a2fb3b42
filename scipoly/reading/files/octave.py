"""One variable from Octave's ``save -text``."""

from __future__ import annotations

import math
import re
from fractions import Fraction
from functools import partial

from mpmath.libmp import from_rational

from ...core import limits
from ...core.errors import excerpt
from ...core.floats import from_binary, from_double
from ...core.numbers import Exact, from_parts
from ...core.values import in_rows
from .lines import Line, Misfit, Options, Reading, Rows, count, number, real_number, zeros

_SINGLE_BITS = 24
_FIELD = re.compile(r"[#%] (\w+): (.*)")
_TYPE = re.compile(
    r"(?:global )?(?:(?P<single>float )|u?int\d+ )?(?:(?P<sparse>sparse )?(?:complex |bool )?"
    r"(?:(?P<diagonal>diagonal )?matrix|(?P<scalar>scalar|bool))|(?P<range>(?:double_)?range))"
)


def recognises(lines: list[Line]) -> bool:
    return {"name", "type"} <= {found[1] for x in lines[:9] if (found := _FIELD.match(x.text))}


def read(lines: list[Line], options: Options) -> Reading:
    """Read one numeric variable in the text format of Octave's ``save``."""
    fields: dict[str, Line] = {}
    for line in lines:
        if found := _FIELD.match(line.text):
            if found[1] == "name" and "name" in fields and _TYPE.fullmatch(_type(fields)):
                raise Misfit(
                    line.number, f"{excerpt(found[2])} is a second variable: save only one"
                )
            fields.setdefault(found[1], Line(line.number, found[2].strip()))
    header = fields["type"]
    if not (kind := _TYPE.fullmatch(header.text)):
        reason = f"Octave's type {excerpt(header.text)} cannot be read: save a full numeric matrix"
        raise Misfit(header.number, reason)
    words = [(w, line) for line in lines if line.text[0] not in "#%" for w in line.text.split()]
    if kind["range"]:
        return _range(words, header), []
    if "ndims" in fields and fields["ndims"].text != "2":
        raise Misfit(fields["ndims"].number, "only a matrix of two dimensions can be read")
    entry = partial(_entry, is_single=bool(kind["single"]) and not options.as_written)
    by_column = "ndims" in fields
    if by_column:
        sizes, words = words[:2], words[2:]
    else:
        sizes = [(fields[f].text, fields[f]) for f in ("rows", "columns") if f in fields]
    if kind["scalar"]:
        sizes = [("1", header)] * 2
    if len(sizes) != 2:
        raise Misfit(header.number, "the numbers of rows and columns are missing")
    height, width = (count(*size) for size in sizes)
    rows = zeros(height, width, header)
    if kind["sparse"]:
        expected = 3 * count(fields.get("nnz", header).text, header)
    else:
        expected = min(height, width) if kind["diagonal"] else height * width
    if len(words) != expected:
        raise Misfit(header.number, f"promises {expected} numbers, but {len(words)} follow")
    if kind["sparse"]:
        for row, column, value in in_rows(words, expected // 3, 3):
            if not (0 < count(*row) <= height and 0 < count(*column) <= width):
                raise Misfit(row[1].number, f"this position is outside the {height}x{width} matrix")
            rows[count(*row) - 1][count(*column) - 1] = entry(*value)
        return rows, []
    for index, word in enumerate(words):
        if kind["diagonal"]:
            i = j = index
        elif by_column:
            j, i = divmod(index, height)
        else:
            i, j = divmod(index, width)
        rows[i][j] = entry(*word)
    return rows, []


def _type(fields: dict[str, Line]) -> str:
    return fields["type"].text if "type" in fields else ""


def _entry(word: str, line: Line, is_single: bool) -> Exact:
    """Read one entry. A single is written as a double, with digits that it never had."""
    if pair := re.fullmatch(r"\((.*),(.*)\)", word):
        parts = [real_number(pair[1], line), real_number(pair[2], line)]
    elif isinstance(value := number(word, line), int | Fraction):
        parts = [value, 0]
    else:
        return value
    if is_single:
        raws = [from_rational(*part.as_integer_ratio(), _SINGLE_BITS, "n") for part in parts]
        parts = [from_binary(raw, _SINGLE_BITS) if raw[1] else 0 for raw in raws]
    return from_parts(*parts)


def _range(words: list[tuple[str, Line]], header: Line) -> Rows:
    if len(words) != 3 or not all(-1e308 < real_number(*word) < 1e308 for word in words):
        raise Misfit(header.number, "expected a range's base, limit and increment")
    # They are doubles, and their 17 digits would miss the limit of 0:0.1:0.3.
    base, limit, step = (from_double(float(real_number(*word))) for word in words)
    length = math.floor(Fraction(limit - base) / step + Fraction(1, 10**10)) + 1 if step else 0
    limits.ENTRIES.check(length, f"line {header.number}: the range")
    return [[base + index * step for index in range(length)]]
