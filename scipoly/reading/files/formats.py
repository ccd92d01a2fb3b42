"""A file's bytes as text, and that text as the argument of ``poly``."""

from __future__ import annotations

import math
import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...core import limits
from ...core.errors import ParseError, excerpt
from .. import displays, pari
from ..labels import without_label
from ..latex_notation import is_latex
from ..maxima import without_dialogue
from ..modular_text import without_modulus
from ..positions import Unclear
from ..reader import read
from ..surroundings import without_comments
from . import (
    binary,
    consoles,
    delimited,
    frames,
    json_data,
    latex_matrix,
    markdown,
    matrix_market,
    octave,
)
from .dumps import as_meant
from .lines import Line, Misfit, Options, as_text

# Numbers are ASCII in most code pages, so that Latin-1 serves for any: it only garbles the titles.
_NARROW = ["utf_8", "cp1252", "latin_1"]
_WIDE = ["utf_16", "utf_16_le", "utf_16_be", "utf_32"]  # in which each digit has a zero byte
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


def read_content(
    data: bytes, variable: str | None, options: Options
) -> tuple[Any, list[str], int | None]:
    """Return the value in a file of any format, notes on how it was read, and its modulus."""
    data = binary.unpacked(data)
    if (found := binary.read(data, options)) is not None:
        return *found, None
    if options.select is not None:
        raise ValueError("this is a text file, which has no arrays or sheets: leave --select out")
    text, modulus = without_modulus(pari.on_whole_lines(decode(data, options.encoding)))
    value, notes = read_data(text, variable, options)
    return value, notes + pari.notes_on_a_column(text), modulus


def decode(data: bytes, encoding: str | None) -> str:
    """Return the text, in the given encoding or else in the one that leaves most of it ASCII."""
    from charset_normalizer import from_bytes  # it would slow our import

    def likeness_to_a_table(text: str) -> tuple[bool, float]:
        start = text[:5000] or " "
        share = len(re.findall("[ -~]", start)) / len(start)
        return share > 1 / 5 and "\0" not in start, share

    if encoding:
        try:
            text = data.decode(encoding).removeprefix("\ufeff")
        except LookupError:
            raise ValueError(f"--encoding does not know {excerpt(encoding)}: try utf-8") from None
        except UnicodeError:
            raise ValueError(f"this is not {encoding}: name another --encoding") from None
    else:
        # The library ranks by likeness to prose, by which a short table is Chinese in UTF-16.
        found = from_bytes(data, cp_isolation=_NARROW + _WIDE * (0 in data), threshold=math.inf)
        text = max(map(str, found), key=likeness_to_a_table)
    if "\0" in text:
        raise ValueError("this is not a text file: save the table as CSV, or name its --encoding")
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
        return _without_columns(value, options), []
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
    return (value if reader in (markdown, frames) else _without_columns(value, options)), notes


def _without_columns(value: Any, options: Options) -> Any:
    if not options.skip_columns:
        return value
    if not isinstance(value, list) or len(value[0] if value else ()) <= options.skip_columns:
        raise ValueError(f"--skip-columns {options.skip_columns} leaves no column")
    return [row[options.skip_columns :] for row in value]


def _formula(lines: list[Line], variable: str | None) -> Any:
    """Return the value of a display or of a LaTeX formula, and else None.

    A table of numbers is left to the other readers, which mind its headings and the options.
    """
    text = as_text(lines) if lines else ""
    if not lines or latex_matrix.recognises(lines) or markdown.recognises(lines):
        return None
    if without_dialogue(text, variable)[1]:
        return read(text, variable, keep_fractions=True)
    plain, is_labelled, _ = without_label(text, variable)
    if not re.search(r"[^\W\deEdDij]|-\s*\n|[\[─$]", plain):
        return None
    with suppress(ParseError, Unclear):
        if is_latex(text, variable) or displays.notation_of(plain, is_labelled):
            return read(text, variable, keep_fractions=True)
    return None


def _table_or_formula(
    lines: list[Line], every_line: list[Line], variable: str | None, options: Options
) -> tuple[Any, list[str]]:
    """Read the lines as a table or, failing that, as a formula given as an argument is read."""
    comments = [line for line in every_line if _NO_DATA.match(line.text)]
    try:
        return delimited.read(lines, comments, options)
    except Misfit:
        text = as_text([line for line in every_line if not _NO_DATA.match(line.text)])
        if re.search(r"[-+*/^=(·²³√\\]", text) or text.strip() == variable:
            with suppress(ParseError, ZeroDivisionError):
                value = read(text, variable, keep_fractions=True)
                # A date such as 2024-01-02 would pass for a difference.
                if isinstance(value, list):
                    is_sure = text.lstrip()[0] == "("
                else:
                    is_sure = (
                        str(value) == variable
                        if value.is_Symbol
                        else (value.free_symbols or "*" in text)
                    )
                if is_sure:
                    return _without_columns(value, options), []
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
