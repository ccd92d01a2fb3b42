"""A file's bytes as text, and that text as the argument of ``poly``."""

from __future__ import annotations

import codecs
import re
import sys
from typing import Any

from ...core import limits
from ..reader import read
from .tables import Options, read_table

_MARKED = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_COMMENTS = re.compile(r"(?:\s+|//[^\r\n]*|/\*.*?\*/)*", re.DOTALL)
_LITERAL = re.compile(
    r"(\w+\s*=\s*)?([\[{][^A-Za-z]|[\[{]\w+[\s,;(]|(zeros|ones|eye|diag|[Mm]atrix|Mat)\()"
    r"|[-+.\d]+(:[-+.\d]+){1,2}'?\s*\Z"
)


def read_bytes(path: str) -> bytes:
    if path == "-":
        data = sys.stdin.buffer.read(limits.TEXT.most + 1)
    else:
        with open(path, "rb") as file:
            data = file.read(limits.TEXT.most + 1)
    limits.TEXT.check(len(data), "the file")
    return data


def decode(data: bytes) -> str:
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
    return text.rstrip("\x1a")


def read_data(text: str, variable: str, options: Options) -> tuple[Any, list[str]]:
    """The value of a Scilab literal or of a table, and notes on any lines that were skipped."""
    lines = re.split(r"\r\n|\r|\n", text)
    # Skipped lines are blanked, so that the others keep their numbers.
    lines = [line if index >= (options.skip or 0) else "" for index, line in enumerate(lines)]
    text = "\n".join(lines)
    comments = _COMMENTS.match(text)
    if _LITERAL.match(text, comments.end() if comments else 0):
        return read(text, variable), []
    return read_table(lines, options)
