"""The lines that PARI/GP cuts at a fixed column, even inside a number, if ``linewrap`` is set.

>>> on_whole_lines("%1 = x^3 + 1000*x^2 + 20\\n00*x + 1")
'%1 = x^3 + 1000*x^2 + 2000*x + 1'
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from ..core.errors import ParseError
from .positions import locate

# Shorter lines than these were rather typed: any such lines, and those that look like whole rows.
_NARROWEST, _NARROWEST_IN_DOUBT = 20, 40
_PROMPT = re.compile(r"\A\s*%\d+ = ?")
_FOREIGN_CHARACTER = re.compile(r"[^\sA-Za-z\d_.,+\-*/^()\[\];~]")
# PARI/GP writes every star, spaces around each sign of a sum, and one space after a comma.
_FOREIGN_SPELLING = re.compile(
    r"\b\d+[A-Za-z(]|\*\*|[*/^(] | [*/^),;~\]]"  # in a product, or at a bracket
    r"|[\w)](?<![ .]E)-|\S\+|\+\S|--|[-+]  |  [-+] |(?:\A|[(\[]|, )- "  # at a sign
    r"|,\S|,  |\.\d*\.|\)[\w(]"  # between two entries
)
_SPACE_BETWEEN_VALUES = re.compile(r"[\w)] +(?!E-?\d)-?[\w(]|[\[ ] ")
_ROW = re.compile(r"\[[^\[\];]*\]")
# These cannot be rows: a line ends inside a value, or the text is a column or a matrix of PARI's.
_IS_ONE_VALUE = re.compile(
    r"[*/^(]\r?\n|\n[*/^),]|[-+] ?\r?\n|\([^()\n]*\n|\A[^\[]*\n ?[-+] "
    r"|\]\s*~\s*\Z|\]\s*\n\s*\["
)


def on_whole_lines(text: str) -> str:
    """Join the lines if they surely were cut, and otherwise return the text as it is.

    They were after a prompt such as ``%1 =``, which precedes one value. Without a prompt, lines of
    equal length may be rows, unless they are no values by themselves.
    """
    readings = _readings(text)
    if not readings or not (_PROMPT.match(text) or _IS_ONE_VALUE.search(text)):
        return text
    if len(readings) > 1:
        reason = "this row was cut, and may have lost a space there: put each row on one line"
        raise ParseError(reason, *locate(text, max(text.find("["), 0)))
    return readings[0]


def doubts_about(text: str) -> Iterator[str]:
    """Yield a doubt if a text that reads as rows may also be one list that was cut."""
    if not any(whole.lstrip()[0] == "[" and whole.count("[") == 1 for whole in _readings(text)):
        return
    lacks_a_semicolon = re.search(r"[^;\s\[]\s*\n\s*[^;\s\]]", text)
    is_wide = max(map(len, text.splitlines())) >= _NARROWEST_IN_DOUBT
    if lacks_a_semicolon and (is_wide or re.search(r";|,\s*\n", text)):
        yield (
            "read each line as a row, though PARI/GP cuts one list in this way: end each row with "
            "';', or put the list on one line"
        )


def notes_on_a_column(text: str) -> list[str]:
    """Return a note if a file with a long number on each line may hold only one, which was cut."""
    *full, last = text.split() or [""]
    is_uneven = full and len(last) < len(full[0]) >= _NARROWEST_IN_DOUBT
    if is_uneven and any(re.fullmatch(r"-?[\d.]+", whole) for whole in _readings(text)):
        return [
            "read each line as a number, though PARI/GP cuts one long number in this way: put a "
            "column in [ ] with ';', or the number on one line"
        ]
    return []


def _readings(text: str) -> list[str]:
    """Return each text in PARI's spelling that gives these lines when it is cut at some column."""
    if "\n" not in text.strip() or _FOREIGN_CHARACTER.search(_PROMPT.sub("", text)):
        return []
    lines = text.splitlines()
    are_cut = [_is_cut(*pair) for pair in pairwise([*lines, ""])]
    cut_lengths = {len(line) for line, is_cut in zip(lines, are_cut, strict=True) if is_cut}
    longest = max(map(len, lines))
    if not cut_lengths or (longest < _NARROWEST and not _PROMPT.match(text)):
        return []
    # An editor may have taken a space off the end of each line that had one.
    has_kept_spaces = any(line.endswith(" ") for line in lines)
    readings = []
    for width in [longest] if has_kept_spaces else [longest, longest + 1]:
        if min(cut_lengths) >= (width if has_kept_spaces else width - 1):
            pairs = zip(lines, are_cut, strict=True)
            readings.append("".join(x.ljust(width) if is_cut else x + "\n" for x, is_cut in pairs))
    return [whole.rstrip() for whole in readings if _is_paris(_PROMPT.sub("", whole).rstrip())]


def _is_cut(line: str, following: str) -> bool:
    ends_a_row = line.rstrip().endswith("]") and following.lstrip().startswith("[")
    return bool(_PROMPT.sub("", line).strip() and following.strip()) and not ends_a_row


def _is_paris(value: str) -> bool:
    """Say whether the value keeps to PARI's spelling. A matrix starts on a line of its own."""
    if "\n" in value:
        is_laid_out = all(_ROW.fullmatch(row) for row in value.splitlines() if row)
    else:
        is_one_value = value.startswith(("[", "Mat(")) or "Mod(" in value or "," not in value
        is_laid_out = is_one_value and value[0] != " " and not _SPACE_BETWEEN_VALUES.search(value)
    return is_laid_out and not _FOREIGN_SPELLING.search(value)
