"""JSON with rows, or with an object around them. A flat list is also a literal, and read as one."""

from __future__ import annotations

import json
import re
from typing import Any

from ...core.digits import read_decimal
from ...core.errors import LimitError, excerpt
from .cells import read_cell
from .lines import Line, Misfit, Options, Reading

_START = re.compile(r'\s*(?:\{\s*"|\[\s*(?:\{\s*)?"|\[\s*\[|\[[^\[]*\b(?:null|true|false)\b)')
_SPLIT = {"columns", "index", "data", "name"}  # pandas' orient="split"


def _loaded(lines: list[Line]) -> Any:
    """Parse the JSON, with every number kept exact."""
    text = "\n".join(line.text for line in lines)
    try:
        return json.loads(
            text,
            parse_float=read_decimal,
            parse_int=read_decimal,
            parse_constant=str,
            object_pairs_hook=_object,
        )
    except json.JSONDecodeError as error:
        raise Misfit(
            lines[error.lineno - 1].number, f"this is not valid JSON: {error.msg}"
        ) from None
    except RecursionError:
        raise LimitError("the JSON is nested too deeply") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("an object in the JSON has a key twice")
    return dict(pairs)


def recognises(lines: list[Line]) -> bool:
    text = "\n".join(line.text for line in lines)
    if not _START.match(text):
        return False
    try:
        _loaded(lines)
    except Misfit:
        return bool(re.match(r'[\s\[]*\{\s*"', text))  # nothing else starts so
    return True


def read(lines: list[Line], options: Options) -> Reading:
    """Read a list of rows, a list of records, or an object that holds one such list."""
    data, notes = _loaded(lines), []
    if isinstance(data, dict):
        key = "data" if "data" in data and set(data) <= _SPLIT else next(iter(data))
        is_split = key == "data" and set(data) <= _SPLIT
        if not isinstance(data[key], list) or not (len(data) == 1 or is_split):
            raise ValueError(
                "the JSON object does not say what its rows are: save a list of rows, "
                'in pandas with orient="values"'
            )
        data, notes = data[key], [f"read the member {excerpt(key)}"]
    if data and all(isinstance(row, dict) and list(row) == list(data[0]) for row in data):
        notes.append(f"read the members {excerpt(', '.join(data[0]))} as columns")
        data = [list(row.values()) for row in data]
    rows = data if data and all(isinstance(row, list) for row in data) else [data]
    for index, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise ValueError(f"row {index} has {len(row)} entries, but row 1 has {len(rows[0])}")
    return [[_entry(e, i, j) for j, e in enumerate(row, 1)] for i, row in enumerate(rows, 1)], notes


def _entry(value: Any, row: int, column: int) -> Any:
    found = read_cell(value, ".", grouping=False) if isinstance(value, str) else value
    if found is None or isinstance(found, bool | list | dict):
        kind = "nested" if isinstance(value, list | dict) else excerpt(json.dumps(value))
        raise ValueError(f"entry {column} of row {row} is {kind}, which is no number")
    return found
