"""A file's bytes as text, and that text as the argument of ``poly``."""

from __future__ import annotations

import codecs
import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from sympy import Expr

from ...core import limits
from ...core.errors import ParseError
from .. import displays
from ..labels import without_label
from ..latex_notation import is_latex
from ..operations import as_rows
from ..positions import Unclear
from ..reader import read
from ..surroundings import without_comments
from . import (
    binary,
    consoles,
    frames,
    json_data,
    latex_matrix,
    markdown,
    matrix_market,
    octave,
    tables,
)
from .dumps import as_meant
from .lines import Line, Misfit, Options, as_text

_MARKED = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_COMMENTS = re.compile(r"(?:\s+|//[^\r\n]*|/\*.*?\*/)*", re.DOTALL)
_LITERAL = re.compile(
    r"[\[{][^A-Za-z]|[\[{][\w.]+[\s,;(\[*/^+-]|(zeros|ones|eye|diag|[Mm]atrix|Mat|poly|varn|rlist|syslin|tf|(Pure)?Poly|(np\.)?array)\("
    r"|[-+.\d]+(:[-+.\d]+){1,2}'?\s*\Z"
)
# A spreadsheet's #N/A or #DIV/0! is a damaged cell, and no comment.
_NO_DATA = re.compile(r"\s*(?:#(?!N/A|NV\b|[A-Z/0]+[!?]|#{3,}\s*(?:[,;\t\d]|$))|```)")
_NAME = re.compile(
    r"\s*(?:(?!sep=)(?:[^\W\d]|%)\w*\s*=(?=\s*$|\s*[-\[{\d]|\s*[\w.]+\()|\(%o\d+\)|Out\[\d+\][:=])"
)


def read_bytes(path: str | Path) -> bytes:
    if path == "-":
        data = sys.stdin.buffer.read(limits.TEXT.most + 1)
    else:
        with open(path, "rb") as file:
            data = file.read(limits.TEXT.most + 1)
    limits.TEXT.check(len(data), "the file")
    return data


def read_content(data: bytes, variable: str | None, options: Options) -> tuple[Any, list[str]]:
    """Return the value in a file of any format, and notes on how it was read."""
    data = binary.unpacked(data)
    if (found := binary.read(data, options)) is not None:
        return found
    if options.select is not None:
        raise ValueError("this is a text file, which has no arrays or sheets: leave --select out")
    return read_data(decode(data), variable, options)


def decode(data: bytes) -> str:
    """Return the text, in the encoding that its mark or its bytes show."""
    encoding = next((name for mark, name in _MARKED if data.startswith(mark)), None)
    if encoding is None and data.count(0) * 4 > len(data):  # UTF-16 without its mark
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(
                f"byte {error.start + 1} is not valid {encoding}: save it again"
            ) from None
        # Numbers are ASCII in every Windows code page, so the choice touches only titles.
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise ValueError("this is not a text file: save the table as CSV")
    return re.sub(r"\x1b\[[\d;]*m", "", text.rstrip("\x1a"))  # a terminal's colours


def read_data(text: str, variable: str | None, options: Options) -> tuple[Any, list[str]]:
    """Return the value that the file holds, and notes on how it was read."""
    lines = [Line(*pair) for pair in enumerate(re.split(r"\r\n|\r|\n", text), 1) if pair[1].strip()]
    value, notes = _by_format(
        [x for x in lines if x.number > (options.skip or 0)], variable, options
    )
    if options.as_written or not isinstance(value, list):
        return value, notes
    value, more = as_meant(value, text)
    return value, notes + more


def _by_format(lines: list[Line], variable: str | None, options: Options) -> tuple[Any, list[str]]:
    """Return the value and the notes from the first reader that recognises the lines."""
    marked = [reader for reader in (matrix_market, octave) if lines and reader.recognises(lines)]
    if not marked and (value := _formula(lines, variable)) is not None:
        return value, []
    every_line = lines
    lines = lines if marked else _without_frame(lines, variable)
    if not lines:
        raise ValueError("the file holds no numbers")
    readers = marked or [latex_matrix, markdown, json_data, frames, consoles]
    reader = next((reader for reader in readers if reader.recognises(lines)), None)
    if reader is None or (options.delimiter and reader in (frames, consoles)):
        text = as_text(lines)
        comments = _COMMENTS.match(text)
        start = comments.end() if comments else 0
        if not (_LITERAL.match(text, start) or _is_polynomial(text[start:], variable)):
            return _table_or_formula(lines, every_line, variable, options)
        value, notes = read(text, variable, keep_fractions=True), []
    else:
        value, notes = reader.read(lines, options)
    if options.skip_columns and reader not in (markdown, frames):
        if not isinstance(value, list) or len(value[0] if value else ()) <= options.skip_columns:
            raise ValueError(f"--skip-columns {options.skip_columns} leaves no column")
        value = [row[options.skip_columns :] for row in value]
    return value, notes


def _formula(lines: list[Line], variable: str | None) -> Any:
    """Return the value of a display on several lines or of a LaTeX formula, and else None."""
    text = as_text(lines) if lines else ""
    if (
        latex_matrix.recognises(lines)
        or markdown.recognises(lines)
        or not re.search(r"[^\W\deEdDij]|-\n", text)
    ):
        return None
    with suppress(ParseError, Unclear):
        plain = without_label(text, variable)[0]
        if is_latex(text, variable) or displays.notation_of(plain, is_labelled=False):
            value = read(text, variable, keep_fractions=True)
            # Without a name, a line of dashes is more likely a rule in a table.
            return value if any(e.free_symbols for row in as_rows(value) for e in row) else None
    return None


def _table_or_formula(
    lines: list[Line], every_line: list[Line], variable: str | None, options: Options
) -> tuple[Any, list[str]]:
    """Read the lines as a table or, failing that, as a formula given as an argument is read."""
    try:
        return tables.read(lines, options)
    except Misfit:
        text = as_text([line for line in every_line if not _NO_DATA.match(line.text)])
        if re.search(r"[-+*/^=(·²³√\\]", text):
            with suppress(ParseError):
                value = read(text, variable, keep_fractions=True)
                if isinstance(value, Expr) and value.free_symbols and not value.is_Symbol:
                    return value, []
        raise


def _without_frame(lines: list[Line], variable: str | None) -> list[Line]:
    """Remove comments, the fence of a Markdown block, and the name that a console puts first."""
    uncommented = without_comments(as_text(lines)).split("\n") if lines else []
    lines = [
        line
        for line in lines
        if not _NO_DATA.match(line.text)
        and (line.text.lstrip()[0] != "%" or uncommented[line.number - 1].strip())
    ]
    if not (lines and (name := _NAME.match(lines[0].text))):
        return lines
    if len(lines) == 1 and not without_label(lines[0].text, variable)[0].startswith(" "):
        return lines  # an equation
    rest = " " * name.end() + lines[0].text[name.end() :]
    if len(lines) > 1 and re.match(r"\s*[-\d]", rest):
        return lines  # a title such as "n = 3"
    if second := next((line for line in lines[1:] if _NAME.match(line.text)), None):
        raise Misfit(second.number, "a second value starts here: keep only one in the file")
    return [lines[0]._replace(text=rest), *lines[1:]] if rest.strip() else lines[1:]


def _is_polynomial(text: str, variable: str | None) -> bool:
    """Say whether the first line computes with the variable, and no line is a title or a row."""
    name = rf"(?<![^\W\di]){re.escape(variable or 'x')}(?![^\W⁰¹²³⁴-⁹])"
    is_formula = re.search(rf"[-+*]\s*[\d.i]*{name}|{name}\s*[-+*^²³]", text.partition("\n")[0])
    return bool(is_formula) and not re.search(r"[,;]|\n\s*[\d.]", text.rstrip().rstrip(";"))
