"""What a console displays, spelled again on one line in the plain notation.

A display is one formula, which ``stacked`` reads, or a table of them. Maxima and SymPy put brackets
around each line of a table, and Scilab only indents it.

>>> notation_of("   1\\n------\\n     2\\n1 + s")
'((1)/(1 + s²))'
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import groupby, pairwise

from . import maxima, pages
from .positions import TIMES, Unclear
from .stacked import Block, Stray, bands, columns_of, cut, joined, one_line, trimmed

Table = list[list[str]]

_BARS = re.compile(r" *[-─]+(?: {2,}[-─]+)* *")
_FRAMED = re.compile(r" *(?:\[([^\[\];]*)\],?|[⎡⎢⎣](.*)[⎤⎥⎦])")
_BAR_IN_A_ROW = re.compile(r"- ?-|- *$|-  ")
_LETTER = re.compile(r"(?<![\d.])[^\W\di]|[^\W\deEdDij]")  # that is no part of a number
_DECIMAL = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?"
_COMPLEX = re.compile(rf"(?<![\w.])(-?{_DECIMAL}) +([-+]) +({_DECIMAL})?[ij]\b")
_ONE_NUMBER = re.compile(rf"-?(?:{_DECIMAL}(?:/\d+|[-+]{_DECIMAL}i|i)?|Inf|Na[Nn])")
_DUMPED = re.compile(r"\(?(?:[-+]{0,2}\d\.\d{18}e[-+]\d+){1,2}(?:j\))?")  # by NumPy's savetxt
_SCALE = re.compile(rf"\s*({_DECIMAL}|10\^-?\d+) \*\s*")
_KIND = re.compile(
    r"\s*(?:(?:Diagonal|Permutation) Matrix|\d+[x×]\d+ \w+ (?:\w+ )?(?:matrix|vector))\s*"
)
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


def notation_of(text: str, is_labelled: bool = False, is_maximas: bool = False) -> str | None:
    """Return a display in the plain notation, or None unless the text is surely a display."""
    has_mark = is_maximas or " " in text[:2] or maxima.has_own_spaces(text) or _DUMPED.match(text)
    if "\n" not in text and not has_mark:
        return None
    if channels := _SEVERAL_CHANNELS.search(text):
        reason = "expected one transfer function, found several inputs or outputs: give one entry"
        raise Unclear(reason, channels.end())
    lines, dt = _without_captions(_lines_of(text))
    if not lines or any(mark in text for mark in ("{", "//", "/*")):
        return None
    starts_below = not text.partition("\n")[0].strip()  # as Scilab and Octave do after the name
    with _strays_as_errors(text):
        whole = pages.unsliced(lines)
        if len(whole) == 1 and whole is not lines:
            return whole[0]
        if matrix := _in_brackets(whole):
            return matrix
        if numbers := _of_numbers(whole, is_labelled and starts_below):
            return numbers
        follows_its_label = is_labelled and not starts_below
        if follows_its_label and len(whole) == 1:
            return _as_maximas([whole[0].strip()], is_maximas, dt)
        if follows_its_label and not any(map(_BARS.fullmatch, whole)):
            # A label stands on the base line, so nothing is raised above it.
            return maxima.on_one_line(text) if is_maximas else None
        if formula := _as_maximas(whole, is_maximas, dt):
            return formula
        if is_maximas:  # with display2d: false, or from grind
            return maxima.on_one_line(text) if len(lines) > 1 else None
        # Scilab's disp leaves a blank line, and then a margin of two or three spaces.
        is_a_row = len(whole) == 1 and _indent(whole[0]) < 4 and _may_be_a_row(whole[0])
        is_scilabs = (is_labelled or is_a_row) and starts_below and _is_indented(whole)
        return _without_brackets(whole, dt, is_scilabs)


def last_resort(text: str) -> str | None:
    """Return the plain notation for a display that only its white space shows, or None.

    That is an indented matrix without bars or exponents, or a list that Maxima has wrapped.
    """
    lines = _lines_of(text)
    with suppress(Stray):
        if _may_be_a_wrapped_list(text):
            return joined(bands(lines))
        if _is_indented(lines) and not re.search(r"[\[{;]", text):
            rows = _table(lines, is_tall=False, read=_entry)
            # In a single column, a line that starts with a sign may as well go on from above,
            # unless these are numbers with a point, as Scilab shows them.
            may_be_a_sum = len(rows[0]) == 1 and any(row[0][0] == "-" for row in rows[1:])
            may_be_a_sum &= "." not in lines[0] or bool(_LETTER.search(text))
            return None if may_be_a_sum or len(rows) == len(rows[0]) == 1 else _matrix(rows)
    return None


def doubts_about(text: str) -> Iterator[str]:
    """Yield a doubt if a text that reads as it is written may also be a display."""
    line = text.strip()
    goes_on_with_a_term = re.search(r"\n +[-+] ", line) and maxima.may_be_display(text)
    if _may_be_a_wrapped_list(text) or (goes_on_with_a_term and _may_be_typed_rows(text)):
        yield (
            "read each line as a row, though Maxima wraps one list in this way: end each row with "
            "';', or put the list on one line"
        )
    if re.fullmatch(r"\[[^\n,;\]]{30,}(?:\n\n[^\n,;\]]*)+\]", line):
        yield (
            "read each line as a row, though Sage cuts one wide row in this way: end each row with "
            "';', or put the row on one line"
        )
    if "\n" in line or re.search(r"[{,]|/[/*]", line):
        return
    is_padded = line.startswith("[ ") and line.endswith(" ]")
    if is_padded and maxima.may_be_display(line) and TIMES in one_line([line]):
        yield (
            "read each space as the end of an entry, though Maxima shows a product in this way: "
            "write commas between entries, and * in a product"
        )
    if _may_be_a_row(text.strip("\r\n")):
        yield (
            "read this line as one value, though its gaps look like those between the columns of a "
            "matrix: put it in [ ] with commas for a matrix, or close the gaps for one value"
        )


def _may_be_a_row(line: str) -> bool:
    cells = re.split(" {2,}", line.strip()) if line.startswith("  ") and "[" not in line else []
    return len(cells) > 1 and all(re.fullmatch(r"-?[^-+*/^= ](.*[^-+*/^=])?", c) for c in cells)


def has_rows_in_brackets(lines: Block) -> bool:
    """Say whether each line has brackets of its own, as in Sage, PARI/GP, Maxima and SymPy."""
    filled = [line.rstrip() for line in lines if line.strip()]
    return len(filled) > 1 and all(map(_FRAMED.fullmatch, filled))


@contextmanager
def _strays_as_errors(text: str) -> Iterator[None]:
    try:
        yield
    except Stray as error:
        raise Unclear(str(error), max(text.find(error.piece), 0)) from None


def _lines_of(text: str) -> Block:
    lines = [line.replace("\u00a0", " ").rstrip() for line in text.expandtabs().splitlines()]
    return trimmed(lines)


def _is_indented(lines: Block) -> bool:
    return bool(lines) and all(line.startswith("  ") for line in lines if line)


def _may_be_a_wrapped_list(text: str) -> bool:
    """Say whether each line of a flat list ends in a comma and a space, as Maxima's do."""
    *full, _ = text.strip().splitlines() or [""]
    is_wrapped = bool(full) and all(line.endswith(", ") and len(line) > 12 for line in full)
    return is_wrapped and text.count("[") == 1 and maxima.may_be_display(text)


def _may_be_typed_rows(text: str) -> bool:
    """Say whether one pair of brackets holds lines that each have equally many whole entries."""
    inside = re.fullmatch(r"\s*\[([^\[\]]*)\]\s*", text)
    rows = [row.strip() for row in inside[1].strip().splitlines()] if inside else []
    are_whole = all(re.search(r"[\w).]\Z", r) and r.count("(") == r.count(")") for r in rows)
    has_product = any(re.search(r"[\w)] [\w(%]", row) for row in rows)
    return are_whole and not has_product and len({row.count(",") for row in rows}) == 1


def _without_captions(lines: Block) -> tuple[Block, str]:
    """Return the other lines, and the dt as an argument of rlist. The first caption counts most."""
    kept, stated = [], {}
    for line in lines:
        for rank, (caption, dt) in enumerate(_CAPTIONS):
            if match := caption.fullmatch(line.strip()):
                stated[rank] = match[1] if dt is None else dt
                break
        else:
            kept.append(_OUTPUT_NAME.sub(lambda name: " " * len(name[0]), line))
    return trimmed(kept), stated[min(stated)] if stated else ""


def _in_brackets(lines: Block) -> str | None:
    """Return the matrix whose lines each stand in brackets, or None if they do not."""
    if any(map(pages.MAXIMAS_TITLE.search, lines)):
        return _matrix(pages.maximas_columns(lines, lambda block: _table(block, True, one_line)))
    if len(lines) > 2:  # Maxima's display puts a name beside the middle line
        lines = [re.sub(r"\A *\w+ = (?=\[ .* \]\Z)", "", line) for line in lines]
    if not has_rows_in_brackets(lines):
        return None
    insides = [line.strip().removesuffix(",")[1:-1] for line in lines if line]
    if lines[0].lstrip()[0] == "[" and _are_whole_rows(insides):
        return "[" + "; ".join(re.sub(r"(?<=  )- ", "-", row) for row in insides) + "]"
    rows = _table(insides, True, one_line)
    return (
        f"[{rows[0][0]}]" if len(rows) == len(rows[0]) == 1 else _matrix(rows)
    )  # it may be a list


def _are_whole_rows(insides: Block) -> bool:
    """Say whether each line is a row of its own.

    Sage and PARI/GP fill each line up to its bracket, which a line of exponents never does.
    """
    if not all(map(str.strip, insides)) or any(map(_BAR_IN_A_ROW.search, insides)):
        return False
    are_numbers = not any(_LETTER.search(row) or "/" in row for row in insides)
    have_commas = all("," in row for row in insides)
    return are_numbers or have_commas or not any(row.endswith(" ") for row in insides)


def is_console_of_numbers(lines: Block) -> bool:
    """Say whether the lines have a mark that only a console's matrix of numbers has."""
    marks = (pages.TITLE, _SCALE, _KIND)
    has_mark = any(mark.fullmatch(line) for line in list(filter(None, lines))[:3] for mark in marks)
    return has_mark or all(_COMPLEX.search(line) and "\t" not in line for line in lines if line)


def _of_numbers(lines: Block, is_named: bool) -> str | None:
    """Return a matrix of numbers as Scilab, Octave or MATLAB shows it, or else None.

    Any space parts two numbers, so the columns need not be aligned.
    """
    if all(_DUMPED.fullmatch(word) for line in lines for word in line.split()):
        lines = [re.sub("[()]", "", line).replace("j", "i").replace("+-", "-") for line in lines]
    elif not (is_named or is_console_of_numbers(lines)):
        return None
    lines = [line for line in lines if line and not _KIND.fullmatch(line)]
    scale = _SCALE.fullmatch(lines[0]) if lines else None
    lines = [
        _COMPLEX.sub(lambda z: f"{z[1]}{z[2]}{z[3] or 1}i", line) for line in lines[bool(scale) :]
    ]
    body = [line for line in lines if not pages.TITLE.fullmatch(line)]
    if not body or not all(_ONE_NUMBER.fullmatch(word) for line in body for word in line.split()):
        return None

    def table(block: Block) -> Table:
        for line in block:
            if len(line.split()) != len(block[0].split()):
                raise Stray(line.strip())
        return [line.split() for line in block]

    rows = pages.titled_columns(lines, table)
    text = "[" + "; ".join(", ".join(row) for row in rows) + "]"
    return f"{scale[1]}*{text}" if scale else text


def _as_maximas(lines: Block, is_marked: bool, dt: str) -> str | None:
    """Return a formula, a list or a single row as Maxima displays it, or else None."""
    text = "\n".join(lines)
    if dt or not maxima.may_be_display(text):
        return None
    if len(lines) == 1:
        line = text.strip()
        is_sure = is_marked or text.startswith("  ") or maxima.has_own_spaces(line)
        if re.fullmatch(r"\[ [^\[\],]* \]", line):
            cells = line[2:-2].split("  ")  # exactly two spaces part them
            is_row = all(re.fullmatch(r"(?:- )?[\w(%.](?:.*[\w)])?", cell) for cell in cells)
            is_row &= is_sure or len(cells) > 1
            return _matrix([[one_line([cell]) for cell in cells]]) if is_row else None
        is_list = line[0] == "[" and "  " not in line and ("," in line or is_marked)
        return one_line(lines) if is_marked or (is_sure and is_list) else None
    if is_marked and (whole := re.sub(r"(?<=\d{20})\\?\n(?=\d)", "", text)) != text:
        return _as_maximas(whole.split("\n"), is_marked, dt)  # it cuts a long number anywhere
    if not (is_marked or maxima.has_spaced_signs(text)) or not all(lines):
        return None
    try:
        found = bands(lines)
    except Stray:
        is_sure = is_marked or (_shows_exponents(lines) and "--" not in text and "(" in text)
        if is_sure:
            raise
        return None
    indents = [len(line) - len(line.lstrip()) for line in lines]
    is_wrapped = maxima.has_own_spaces(text) if "[" in text else indents[0] != indents[1]
    is_wrapped = is_wrapped and not _may_be_typed_rows(text)
    is_tall = len(found) < len(lines)
    return joined(found) if is_marked or is_tall or is_wrapped else None


def _without_brackets(lines: Block, dt: str, is_scilabs: bool) -> str | None:
    """Return a formula or a table of them, or None if nothing shows that it is a display."""
    is_tall = _shows_exponents(lines) or any(map(_BARS.fullmatch, lines[1:-1]))
    has_brackets = any("[" in line for line in lines)
    if len(lines) > 1 and len(columns_of(lines)) == 1 and all(lines) and not dt:
        with suppress(Stray):
            return one_line(lines)
    if has_brackets and not (is_tall and any("," in line for line in lines)):
        return None

    def table(block: Block) -> Table:
        return _table(_with_rows_apart(trimmed(block)), is_tall, lambda cell: _entry(cell, dt))

    is_display = is_tall or dt or is_scilabs or any(map(pages.TITLE.fullmatch, lines))
    return _matrix(pages.titled_columns(lines, table)) if is_display else None


def _with_rows_apart(lines: Block) -> Block:
    """Put a blank line between rows of fractions, which Scilab leaves out when it runs a script."""
    are_bars = [bool(_BARS.fullmatch(line)) for line in lines]
    if are_bars != [False, True, False] * (len(lines) // 3) or not all(lines):
        return lines
    return [line for top in range(0, len(lines), 3) for line in (*lines[top : top + 3], "")][:-1]


def _shows_exponents(lines: Block) -> bool:
    """Say whether all digits in some line stand over blanks, straight after a name or a bracket."""
    for above, below in pairwise(lines):
        groups = list(re.finditer(r"\d+", above)) if re.fullmatch(r"[ \d]+", above) else []
        if groups and all(
            not below[slice(*group.span())].strip()
            and re.search(
                r"(?:[^\W\d]\d*|[)$#!?])\Z", below.ljust(len(above))[: group.start()][-40:]
            )
            for group in groups
        ):
            return True
    return False


def _matrix(rows: Table) -> str:
    if len(rows) == len(rows[0]) == 1:
        return rows[0][0]
    return "[" + "; ".join(", ".join(f"({cell})" for cell in row) for row in rows) + "]"


def _table(lines: Block, is_tall: bool, read: Callable[[Block], str]) -> Table:
    """Return the entries by row.

    Two blanks that run through all lines part columns, and a blank line parts tall rows.
    """
    spans = columns_of(lines)
    if not spans:
        raise Stray("")
    if is_tall or not all(lines):
        rows = [list(row) for is_filled, row in groupby(lines, _is_filled) if is_filled]
    else:
        rows = _flat_rows(lines)
        for span in spans:
            _check_alignment([row[0][slice(*span)] for row in rows])
    for row in rows:
        # The entries of a row share a line. An exponent that has slipped aside shares none.
        if not any(all(line[slice(*span)].strip() for span in spans) for line in row):
            raise Stray(row[0].strip())
    return [[read(cut(row, *span)) for span in spans] for row in rows]


def _is_filled(line: str) -> bool:
    return bool(line.strip())


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _flat_rows(lines: Block) -> list[Block]:
    """Return a row for each line, but for a line that goes on with the terms of the one above."""
    rows: list[Block] = []
    for line in lines:
        sign = line.lstrip()[0]
        if rows and (sign == "+" or (sign == "-" and _indent(line) > _indent(rows[-1][0]))):
            rows[-1].append(line)
        else:
            rows.append([line])
    return rows


def _check_alignment(column: Block) -> None:
    """Refuse polynomials that do not start under each other, apart from a sign."""
    starts = {_indent(line) for line in column}
    after_signs = {len(line) - len(line.lstrip(" -")) for line in column}
    if min(len(starts), len(after_signs)) > 1 and any(map(_LETTER.search, column)):
        raise Stray(column[0].strip())


def _entry(block: Block, dt: str = "") -> str:
    """Return one entry. Scilab and MATLAB wrap a numerator and a denominator beside their bar."""
    block = trimmed(block)
    if not dt:
        with suppress(Stray):
            return one_line(block)
    bars = [index for index, line in enumerate(block) if _BARS.fullmatch(line)]
    parts = [block[: bars[0]], block[bars[0] + 1 :]] if bars else [block]
    if len(bars) > 1 or not all(parts):
        reason = "expected a numerator, one bar and a denominator in each entry"
        raise Stray(block[bars[-1]].strip() if bars else "", reason)
    num, den = [*(joined(bands(list(filter(str.strip, part)))) for part in parts), "1"][:2]
    if dt:
        return f"rlist({num}, {den}, {dt})"
    return f"({num})/({den})" if bars else num
