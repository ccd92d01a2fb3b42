"""A table as text, such as CSV. Every delimiter that the lines allow is tried."""

from __future__ import annotations

import csv
import re

from ...core.errors import excerpt
from . import tables
from .headings import Cells, count_headings
from .lines import Line, Misfit, Options, Reading

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "space": " "}
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r"[^\W\d_eEdDijI]")


def read(every_line: list[Line], comments: list[Line], options: Options) -> Reading:
    """Return the one reading that the lines allow. A comment above them may name the columns."""
    lines = [line for line in every_line if re.search(r'[^\s,;"]', line.text)]
    if lines and (declared := re.fullmatch(r'"?sep=([,;\t ])"?[,;\s]*', lines[0].text)):
        name = next(name for name, mark in DELIMITERS.items() if mark == declared[1])
        options, lines = options._replace(delimiter=options.delimiter or name), lines[1:]
    if not lines:
        raise ValueError("the file holds no numbers")
    above = [line for line in comments if line.number < lines[0].number][-1:]
    readings, misfits = {}, []
    for delimiter in _delimiters(lines, options):
        try:
            readings[delimiter] = _readings(lines, above, delimiter, options)
        except Misfit as misfit:
            misfits.append(misfit)
    if not readings:
        raise max(misfits, key=lambda misfit: misfit.progress)
    reading = _only(readings, lines)
    # In a single column, this is how an empty cell differs from a blank line.
    empty = next((line for line in every_line if line.text.strip() == '""'), None)
    has_heading = min(reading.rows) > lines[0].number
    if empty and reading.width == 1 and (has_heading or empty is not every_line[0]):
        raise Misfit(empty.number, "the cell is empty: write 0 in it, or remove the line")
    return tables.with_notes(reading, lines, options)


def _delimiters(lines: list[Line], options: Options) -> list[str]:
    if options.delimiter:
        return [options.delimiter]
    # Titles have no say: they come first, and hold words.
    body = [line.text for line in lines if not _WORD.search(line.text)] + [lines[-1].text]
    inner = "".join(_QUOTED.sub("0", text).strip().strip(",;") for text in body)
    if marked := [name for name in ("semicolon", "tab") if DELIMITERS[name] in inner]:
        return marked[:1]
    if options.decimal == "comma" and not any('"' in line.text for line in lines):
        return ["space"]  # a comma cannot be both, except in quotes
    return ["comma", "space"]


def _cells(line: Line, delimiter: str) -> Cells:
    """Split a line into its cells, minding quotes."""
    text = line.text
    if delimiter == "space":
        if re.search(r"(?<![0-9.,])[0-9]{1,3}[\u00a0\u202f][0-9]{3}(?![0-9])", text):
            reason = "a non-breaking space may part thousands or cells: use plain spaces or commas"
            raise Misfit(line.number, reason)
        text = " ".join(text.rstrip().rstrip(",;").split())
    if '"' not in text:
        return [cell.strip() for cell in text.split(DELIMITERS[delimiter])]
    padded = re.sub(r'" +(?=[,;\t]|$)', '"', text)
    try:
        [cells] = csv.reader(
            [padded], delimiter=DELIMITERS[delimiter], skipinitialspace=True, strict=True
        )
    except csv.Error:  # a stray quote; the cell will be named as no number
        cells = text.split(DELIMITERS[delimiter])
    return [cell.strip() for cell in cells]


def _readings(
    lines: list[Line], comment: list[Line], delimiter: str, options: Options
) -> list[tables.Table]:
    """Return the readings under one delimiter, or raise ``Misfit``."""
    rows = [_cells(line, delimiter) for line in lines]
    count = count_headings(rows, is_prose=delimiter == "space") if options.skip is None else 0
    if delimiter == "space" and any("," in line.text for line in lines[:count]):
        # To spaces alone, the damaged row NA,5 would be one word.
        count = min(count, count_headings([_cells(line, "comma") for line in lines]))
    if count == len(rows):
        raise _why_no_rows(lines)
    names = rows[count - 1] if count else _names_in(comment, delimiter, len(rows[0]))
    has_quoted_labels = lines[-1].text[0] == '"' and lines[-1].text.count('"') == 2
    is_quoted = count and '"' in lines[count - 1].text
    if is_quoted and has_quoted_labels and len(names) + 1 == len(rows[count]):
        names = ["", *names]  # R's write.table has no cell above its quoted labels
    # Unasked, 100,200,300 alone on a line is three cells, and not one grouped number.
    grouping = delimiter != "space" or options.decimal == "comma" or options.delimiter == "space"
    grouping |= any(re.search(r"\d\.\d{3},\d", line.text) for line in lines)  # as in 1.234,56
    body = {line.number: cells for line, cells in zip(lines[count:], rows[count:], strict=True)}
    return tables.readings(body, names, options, grouping)


def _names_in(comment: list[Line], delimiter: str, width: int) -> Cells:
    """Return the names in a header that starts with #, which may be the name of an index."""
    for line in comment:
        text = line.text.strip()
        is_a_name = re.match(r"#[,;\t]", text)
        names = _cells(line._replace(text=text if is_a_name else text.lstrip("# ")), delimiter)
        if len(names) == width and all(names):
            return names
    return []


def _why_no_rows(lines: list[Line]) -> Misfit:
    line = next((line for line in lines if re.search(r"\d", line.text)), None)
    if line is None:
        return Misfit(lines[-1].number, "the file holds no row of numbers", -1)
    reason = "is no row of numbers, and the file has none of the formats that can be read"
    return Misfit(line.number, f"{excerpt(line.text)} {reason}: save the numbers as CSV", -1)


def _only(readings: dict[str, list[tables.Table]], lines: list[Line]) -> tables.Table:
    """Return the reading that all conventions agree on, or say which option would decide."""
    [(delimiter, first), *others] = [(d, each) for d, found in readings.items() for each in found]
    # Two names over "1,5", with no space after their comma, are two columns.
    start = min(first.rows)
    header = [line.text for line in lines if line.number < start][-1:]
    has_two_names = header and re.fullmatch(r"[^,]+,[^\s,][^,]*", header[0])
    for other_delimiter, other in others:
        if other.rows == first.rows or (other_delimiter != delimiter and has_two_names):
            continue
        line = next(x for x in lines if other.rows.get(x.number) != first.rows.get(x.number))
        ways = "--decimal point or --decimal comma"
        if other_delimiter != delimiter:
            ways = "--delimiter comma for separate cells, or --decimal comma for decimals"
        raise Misfit(line.number, f"{excerpt(line.text)} can be read in two ways: use {ways}")
    return first
