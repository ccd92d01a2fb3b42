"""What programs do to a value when they print it: they wrap lines, pad numbers, leave out rows.

Each is recognised by its form and undone. The text keeps its length, so that errors keep their
places.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from .positions import GLUE, Unclear, blanked

_FULL, _WIDEST, _LONG = 72, 80, 50  # NumPy wraps at 75 columns, and Maxima at 79

_REAL = r"(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf|nan)"
_FLOAT = r"(?:\d+\.\d*(?:e[-+]\d+)?|inf|nan)"
_COMPLEX = re.compile(rf"(?<![\w.])(-?{_FLOAT})( *)([-+]{_FLOAT}j)")
_ONLY_COMPLEX = re.compile(r"\s*(?:array|matrix|poly1d|Polynomial)?[\s(\[\],)]*(?:'\w+'\)\s*)?")
_NUMPYS_ENTRY = re.compile(rf"-?{_REAL}(?:[-+]{_REAL}j)?")
_WHOLE_PART = re.compile(r"(?<![\d.])(?<!e[-+])\d+|inf|nan")
_NUMPYS_WORDS = re.compile(
    r"\b(?:np|numpy)\.(?=\w+\()|,\s*(?:dtype=(?:u?int|float|complex|object)\d*|shape=\([\d, ]*\))"
)
_UNSCALED = re.compile(r"domain=(\[[-+.\de, ]+\]),\s+window=\1(?:,\s+symbol=)?")
_INNERMOST = re.compile(r"\[([^\[\];]*\n[^\[\];]*)\]")
_BREAK = re.compile(r"(?:(?<![^\S\n])[^\S\n]+)?\n[^\S\n]*")
_SYMPYS_DOMAIN = re.compile(
    r",\s*(?:modulus=|domain=(?P<name>'[^']{1,999}'|\\(?:mathbb|mathtt).{1,999}?(?=\s*\\right\)\})|\w+))"
)
_SAGES_RING = re.compile(r"(?<=matrix\(|vector\()\s*(?:ZZ|QQ|QQbar|AA|RR|RDF|CC|CDF|SR),")
_LEFT_OUT = re.compile(
    rf"[\]\d.j],?[^\S\n]*\n[^\S\n]*(\.\.\.),?[^\S\n]*\n|[\s,](\.\.\.),?[^\S\n]+[-\d\[]"
    rf"|\[(?:\s*{_NUMPYS_ENTRY.pattern}(?:,|(?=\s))){{3}}\s+(\.\.\.),?(?:\s+[-+.\dej]+,?){{3}}\s*\]"
)


class _Break(NamedTuple):
    """The white space around a new line, and the lines before and after it."""

    start: int
    end: int
    before: str
    after: str


def without_layout(text: str) -> str:
    """Return the text without a printer's padding and line breaks. Every offset stays as it is."""
    text = _NUMPYS_WORDS.sub(lambda match: " " * len(match[0]), text)
    if "Polynomial(" in text:  # a domain that is the window leaves the variable as it is
        text = _UNSCALED.sub(lambda match: " " * len(match[0]), text)
    text = _with_whole_complex_numbers(text)
    if "..." in text:
        _check_for_left_out_entries(text)
    if "\n" not in text:
        return text
    if planes := re.match(r"\s*\[\[\[[^,;]*?\]\](\s*\n\s*\n\s*)\[\[", text):
        raise Unclear("expected a row: a matrix has only two dimensions", planes.end(1))
    characters = list(text)
    for gap, filling in [*_breaks_in_lists(text), *_breaks_in_a_sum(text)]:
        characters[gap.start : gap.end] = filling * (gap.end - gap.start)
    return "".join(characters)


def without_domains(text: str) -> str:
    """Blank the domain of SymPy's ``Poly`` and the ring of Sage's matrices and symbols.

    They say nothing new unless the field is finite.
    """
    if "SR.var(" in text:
        text = text.replace("SR.var(", "Symbol(")
    if "matrix(" in text or "vector(" in text:
        text = _SAGES_RING.sub(lambda ring: blanked(ring[0]), text)

    def left_out(keyword: re.Match[str]) -> str:
        if not keyword["name"] or re.search(r"GF|FF|mathbb\{F\}", keyword["name"]):
            reason = "expected coefficients without a modulus: remove it to read them as integers"
            raise Unclear(reason, keyword.start())
        return blanked(keyword[0])

    return _SYMPYS_DOMAIN.sub(left_out, text) if "Poly" in text else text


def _with_whole_complex_numbers(text: str) -> str:
    """Return the text with the two parts of each complex number side by side.

    NumPy pads between the parts, but only among several numbers, which all have both.
    """
    rest, count = _COMPLEX.subn("", text) if "j" in text else ("", 0)
    if not (count and _ONLY_COMPLEX.fullmatch(rest.replace("...", ""))):
        return text
    if unfinite := re.search("(inf|nan)j", text):
        raise Unclear("expected a finite imaginary part", unfinite.start())
    return _COMPLEX.sub(r"\1\3\2", text) if count > 1 else text


def _check_for_left_out_entries(text: str) -> None:
    for match in _LEFT_OUT.finditer(text):
        # At the end of a short line, the dots are Scilab's, and go on in the next.
        start = match.start(match.lastindex or 0)
        is_typed = match[3] and len(_line_at(text, start)) < _LONG and match[0].count("\n")
        is_comment = "//" in _line_at(text, start) or "/*" in text[:start]
        if "[" in text[:start] and not (is_typed or is_comment):
            reason = "'...' stands for entries that were left out: print all, or use numpy.savetxt"
            raise Unclear(reason, start)


def _line_at(text: str, offset: int) -> str:
    end = text.find("\n", offset)
    return text[text.rfind("\n", 0, offset) + 1 : len(text) if end < 0 else end].rstrip()


def _breaks(text: str, start: int, end: int) -> list[_Break]:
    return [
        _Break(*gap.span(), _line_at(text, gap.start()), _line_at(text, gap.end()))
        for gap in _BREAK.finditer(text, start, end)
    ]


def _breaks_in_lists(text: str) -> Iterator[tuple[_Break, str]]:
    """Yield each break in [ ] that ends a full line and not a row, with what is to fill it."""
    for match in _INNERMOST.finditer(text):
        lines = [line.strip() for line in match[1].split("\n")]
        if not all(lines) or re.search(r"//|/\*|\.\.", match[1]):
            continue
        gaps = _breaks(text, *match.span(1))
        has_commas = "," in match[1]
        rows = [line.strip(",").split("," if has_commas else None) for line in lines]
        in_entry = [has_commas and _is_inside_entry(a, b) for a, b in pairwise(lines)]
        if has_commas:
            is_printed = all(a[-1] == "," or b for a, b in zip(lines, in_entry, strict=False))
        else:
            is_printed = all(gap.after[0] == " " for gap in gaps) and _is_aligned(rows, lines)
        before = text[max(match.start() - 200, 0) : match.start()].rstrip()
        is_row = before.endswith(("[", "]", "],", "array(", "matrix(", "Matrix("))
        is_row |= before.endswith(("poly1d(", "Polynomial("))
        widest = max(len(entry) for row in rows for entry in row) + 3
        is_full = is_row or all(_FULL - widest <= len(gap.before) <= _WIDEST for gap in gaps)
        if not (is_printed and is_full):
            continue
        lengths = list(map(len, rows))
        if not (is_row or any(in_entry)) and len(set(lengths)) == 1:
            if lengths[0] == 1:
                continue
            reason = (
                "this may be one long list that was wrapped, or rows: "
                "end each row with ';', or put the list on one line"
            )
            raise Unclear(reason, gaps[0].start)
        if has_commas or (len(set(lengths[:-1])) == 1 and lengths[-1] <= lengths[0]):
            yield from ((g, GLUE if cut else " ") for g, cut in zip(gaps, in_entry, strict=True))


def _is_inside_entry(line: str, following: str) -> bool:
    """Say whether the break between two lines lies inside an entry, and not between rows."""
    if line[-1] in "+-*/^(" or following[0] in "+*/^)":
        return line[-1] != ","
    # A row may start with a minus sign too, but only a printed sum has no spaces at all.
    return (
        following[0] == "-"
        and line[-1] != ","
        and bool(re.match(r"-\S*\w\*", following))
        and (" " not in line + following and bool(re.search(r"\w[-+][^,]*$", line)))
    )


def _is_aligned(rows: list[list[str]], lines: list[str]) -> bool:
    """Say whether the rows are as NumPy prints them: only numbers, each as far from the next."""
    if not all(_NUMPYS_ENTRY.fullmatch(entry) for row in rows for entry in row):
        return False
    step = 2 if "j" in lines[0] else 1
    places = [[part.end() for part in _WHOLE_PART.finditer(line)][::step] for line in lines]
    distances = {b - a for ends in places for a, b in pairwise(ends)}
    return len(distances) <= 1 or "inf" in "".join(lines) or "nan" in "".join(lines)


def _breaks_in_a_sum(text: str) -> Iterator[tuple[_Break, str]]:
    """Yield each break in a sum outside brackets, with what is to fill it.

    A column of values, one on each line, must not become their sum.
    """
    if "[" in text or "//" in text or "/*" in text:
        return
    hanging = None  # the indentation of the lines that go on
    for gap in _breaks(text, 0, len(text)):
        before, after = gap.before.strip(), gap.after.strip()
        if not (before and after) or before.endswith(("..", "\\")):
            continue
        indents = [len(line) - len(line.lstrip()) for line in (gap.before, gap.after)]
        is_full = len(gap.before) + len(re.split(r"(?<=[^ eEdD])[-+ ]", after)[0]) >= _FULL - 4
        is_indented = indents[1] == hanging or 0 < indents[0] < indents[1]
        has_name = re.search(r"[^\W\deEdDi]", before + after)
        lacks_an_operand = before[-1] in "+-*/^" or after[0] in "*/^"
        adds_a_term = after[0] == "+" and not before.isdecimal()
        is_wrapped_term = after[0] in "+-" and (is_indented or (is_full and indents[1] > 0))
        # PARI/GP's printtex puts each term on a line of its own.
        is_wrapped_term |= bool(re.match(" [-+] ", gap.after)) and not before.isdecimal()
        goes_on = lacks_an_operand or (has_name and (adds_a_term or is_wrapped_term))
        if goes_on and not re.fullmatch("-+", before):
            hanging = indents[1]
            yield gap, " "
