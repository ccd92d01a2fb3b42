"""A Markdown table."""

from __future__ import annotations

import re

from . import tables
from .cells import is_number
from .lines import Line, Misfit, Options, Reading

_RULE = re.compile(r"[\s|:]*-[-\s|:]*")


def recognises(lines: list[Line]) -> bool:
    return any("|" in line.text and _RULE.fullmatch(line.text) for line in lines)


def _cells(line: Line) -> list[str]:
    cells = line.text.strip().removeprefix("|").removesuffix("|").split("|")
    return [re.sub(r"^(\*\*|[`$])(.*)\1$", r"\2", cell.strip()) for cell in cells]


def read(lines: list[Line], options: Options) -> Reading:
    """Read the one table, and refuse a header that could be a row of numbers."""
    rules = [k for k, line in enumerate(lines) if "|" in line.text and _RULE.fullmatch(line.text)]
    if len(rules) > 1:
        raise Misfit(lines[rules[1]].number, "a second table starts here: keep only one")
    body = [line for line in lines[rules[0] + 1 :] if "|" in line.text]
    header = lines[rules[0] - 1] if rules[0] else None
    if header and all(map(is_number, names := _cells(header))) and options.skip is None:
        if names != list(map(str, range(len(names)))):
            ways = f"use --skip {header.number} to leave it out, or --skip 0 to keep it"
            raise Misfit(header.number, f"a header of numbers may be a row: {ways}")
    elif header and options.skip is not None and all(map(is_number, _cells(header))):
        body.insert(0, header)
        header = None
    if not body:
        raise Misfit(lines[rules[0]].number, "the table has no rows")
    table = {line.number: _cells(line) for line in body}
    names = _cells(header) if header else []
    reading = tables.only_reading(table, names, options)
    shown = [header, *body] if header and any(names) else body
    return tables.with_notes(reading, shown, options._replace(skip=0))
