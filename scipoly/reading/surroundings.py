r"""What stands around a value and is no part of it.

That is comments, an equation's number, closing punctuation, and the frame of a formula in LaTeX.
All are replaced by spaces, so that errors keep their places.

>>> without_frame(r"\begin{align} 1 &= 1, \tag{2} \end{align}").split()
['1', '=', '1']
"""

from __future__ import annotations

import re

from ..core.names import CONSTANTS, GREEK, PREDEFINED_VARIABLES
from .positions import Unclear, blanked, without

# Maxima's (%o3), Mathematica's Out[3]=, and PARI's %3 =.
PROMPT = re.compile(r"\s*(?:\(%o\d+\)|Out\[\d+\][:=]|%\d+ =)")
BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
SPACING = r"\\[,;:! ]|~"
_WIDE_GAP = r"\\(?:q?quad|hfill|eqno)(?![A-Za-z])|\\hspace\*?\{[^{}]*\}"
_GAP = f"{_WIDE_GAP}|{SPACING}"

_COMMENT = re.compile(r"(?:^|(?<=[\s;,\]]))(?P<first>[%#][^\W\d]*)[^\r\n]*", re.MULTILINE)
# After a whole value, where no name could follow.
_CLOSING_COMMENT = re.compile(
    r"[\w)\]};.][^\S\r\n]+(#+[^\S\r\n]+[\w(]|#(?:\d|\w\w)|%+[^\S\r\n]+[^\W\d]{3})"
)

_ENVIRONMENTS = r"(?:equation|align|aligned|eqnarray|gather|multline|split|displaymath|math)\*?"
_FRAME = re.compile(
    rf"(?<!\\)%.*|\\(?:label|tag\*?) *{BRACED}|\\(?:begin|end)\{{{_ENVIRONMENTS}\}}"
    r"|\\(?:nonumber|notag|displaystyle|textstyle|boxed)(?![A-Za-z])|:*<math[^<>]*>|</math>"
    r"|(?<!\\)(?:\\[\[\]()]|\$)"
    # Maxima writes a matrix for both plain TeX and LaTeX.
    r"|\\ifx\\endpmatrix\\undefined\s*(?:\\pmatrix\{|\})\s*\\else|\\fi(?![A-Za-z])"
)
_NEXT_FORMULA = re.compile(
    r"(?<!\\)(?:\\[\])]|\$|\\end\{\w+\*?\})[\s,.]*(?:\\[\[(]|\$|\\begin\{(?:equation|align))"
)
_STYLED_GROUP = re.compile(r"\{\s*\\(?:display|text)style|\\boxed")
_MATRIX = re.compile(r"\\begin\{(?:\w*matrix|array|tabular)|\\[pb]?matrix *\{")
ROW_END = r"\\\\(?:\[[\d.]+[a-z]{2}\])?|\\cr(?![A-Za-z])"
_GOES_ON = re.compile(rf"(?:[\s&]|{_GAP}|\{{\}})*(?:=|(?P<sign>[-+]|\\cdot|\\times)[^=]*\Z|\Z)")
_ONE_AT_A_TIME = "expected one chain of equal sides, found a second formula: give one at a time"

_NUMBER = r"[1-9]\d*(?:\.\d+)*"
# After a gap that only layout explains, the number may have any of the usual forms.
_ANY_NUMBER = r"(?:(?:[A-Z]\.?)?\d+(?:\.\d+|-\d+\b(?!\.))*[a-f]?|[a-f]|[iv]{1,4}|\*)"
_CLOSING_NUMBER = re.compile(
    rf"(?P<brace>(?:\\text|\\mathrm)?\{{ *)?(?:\\left)?[(\[] *(?P<number>{_ANY_NUMBER}) *"
    r"(?:\\right)?[)\]](?(brace) *\})\Z"
)
_OPENING_NUMBER = re.compile(rf"\s*\({_NUMBER}\)(?:\s*(?:{_WIDE_GAP})\s*| {{3,}}|\t+)(?=[\w(\\])")
_CLOSING_GAP = re.compile(rf"(?:{_GAP}|\s)+\Z")
_LONGEST_CLOSING = 80  # so that no search from the end has to cross a long text


def without_frame(latex: str) -> str:
    """Return one formula, without the marks that make it a display, a line or an equation."""
    closed = without_closing(latex)  # after a closing dollar sign
    text = _FRAME.sub(lambda mark: blanked(mark[0]), closed)
    first, end = len(text) - len(text.lstrip()), len(text.rstrip())
    for joint in _NEXT_FORMULA.finditer(closed, first, end):
        if joint.start() > first and text[first : joint.start()].rstrip()[-1] != "=":
            raise Unclear(_ONE_AT_A_TIME, joint.end())
    if styled := _STYLED_GROUP.search(closed):
        before = text[: styled.start()]
        if re.fullmatch(r"[^\\{]*[\w)]\s+", before) and text[end - 1 : end] == "}":
            reason = "a wiki's formula is copied twice, as text and as LaTeX: keep only the braces"
            raise Unclear(reason, styled.start())
        for _ in range(2):  # a wiki puts an environment in a second pair
            text = _without_outer_braces(text)
    if matrix := _MATRIX.search(text):
        return text[: matrix.start()].replace("&", " ") + without_closing(text[matrix.start() :])
    return without_closing(_as_one_line(text, is_broken_sum="multline" in closed))


def _without_outer_braces(text: str) -> str:
    first, last = len(text) - len(text.lstrip()), len(text.rstrip()) - 1
    if (
        text[first : first + 1] != "{"
        or text[last] != "}"
        or not _is_one_group(text[first : last + 1])
    ):
        return text
    return without(without(text, first, first + 1), last, last + 1)


def _is_one_group(text: str) -> bool:
    depth = 0
    for brace in re.finditer(r"(?<!\\)[{}]", text[:-1]):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            return False
    return True


def _as_one_line(text: str, is_broken_sum: bool) -> str:
    """Join the rows of an alignment, each of which must go on from the one above."""
    first, *others = re.split(f"({ROW_END})", text)
    rows, offset = [first], len(first)
    for mark, row in zip(others[::2], others[1::2], strict=True):
        offset += len(mark)
        start = _GOES_ON.match(row)
        goes_on = start and (not start["sign"] or is_broken_sum or "=" in first)
        if not (goes_on or rows[-1].rstrip().endswith(("=", "+", "-"))):
            raise Unclear(_ONE_AT_A_TIME, offset + len(row) - len(row.lstrip()))
        rows[-1:] = [without_closing(rows[-1]), blanked(mark), row]
        offset += len(row)
    return re.sub(r"(?<!\\)&|(?<![\w}^])\{\}", lambda mark: blanked(mark[0]), "".join(rows))


def without_closing(text: str) -> str:
    """Take off a comma or a full stop at the end, and an equation's number that stands apart."""
    if opening := _OPENING_NUMBER.match(text):
        text = without(text, *opening.span())
    end = _end_of_sentence(text, len(text))
    if number := _CLOSING_NUMBER.search(text, max(end - _LONGEST_CLOSING, 0), end):
        last = _end_of_sentence(text, number.start())
        before, gap = text[max(last - 8, 0) : last], text[last : number.start()]
        is_closed = before.endswith(r"\]") or (before.endswith("$") and "$" in text[: last - 1])
        is_layout = (
            (is_closed and gap) or re.search(_WIDE_GAP, gap) or len(re.findall(SPACING, gap)) > 1
        )
        is_wide = re.search(r"   |\t", gap) and re.fullmatch(rf"\({_NUMBER}\)", number[0])
        is_whole = re.search(r"[\w)\]}$]\Z", before) and not re.search(r"[a-z]{3}\Z", before)
        follows_a_value = is_whole or re.search(rf"\\(?:{GREEK}|pi)\Z", before)
        if (is_layout and follows_a_value) or (is_wide and is_whole):
            end = last
    return without(text, end, len(text))


def _end_of_sentence(text: str, end: int) -> int:
    """Go back over spaces and one mark of punctuation. Two dots, or one after right, are none."""
    end = _before_gap(text, end)
    is_other_mark = text[max(end - 8, 0) : end].endswith(("..", "\\right."))
    if text[end - 1 : end] in (",", ".") and not is_other_mark:
        return _before_gap(text, end - 1)
    return end


def _before_gap(text: str, end: int) -> int:
    end = min(len(text[:end].rstrip()) + 1, end)  # LaTeX's "\ " needs its space
    gap = _CLOSING_GAP.search(text, max(end - _LONGEST_CLOSING, 0), end)
    # PARI/GP's closing ~ transposes.
    return gap.start() if gap and "\\" in text else len(text[:end].rstrip())


def doubt_about_number(text: str) -> list[str]:
    """Return a doubt if a closing (3), after a small space, may be a factor or a numbering."""
    ending = text.rstrip()[-_LONGEST_CLOSING:]
    found = re.search(r"[\w)}](?: |\\[,;: ]|~)+(\(\d+(?:\.\d+)*\))\Z", ending)
    if not found or re.search(r"(?:\\[a-z]+|[a-z]{3}) *\(\S+\Z", ending):
        return []
    return [
        f"read {found[1]} as a factor: remove it if it numbers the equation, or write a * or \\cdot"
    ]


def without_closing_comment(line: str, variable: str | None) -> str:
    """Take off a comment after a value on one line, outside its brackets."""
    found = _CLOSING_COMMENT.search(line) if "#" in line or "%" in line else None
    if not found or (variable or "x")[0] in "#%" or "\n" in line[found.end() :].rstrip():
        return line
    before = line[: found.start(1)]
    is_inside = before.count("[") != before.count("]") or before.count('"') % 2
    return line if is_inside else without(line, found.start(1), len(line))


def without_comments(text: str) -> str:
    """Take out the comments of MATLAB and Octave, where % and # cannot be a name or an operator."""
    if "\n" not in text.strip() and not re.search(r"[\];]\s*[%#]\s", text):
        return text
    first_bracket = text.find("[")
    pieces, position = [], 0
    while match := _COMMENT.search(text, position):
        start, word = match.start(), match["first"]
        is_first = not text[text.rfind("\n", 0, start) + 1 : start].strip()
        is_name = word in CONSTANTS or word in PREDEFINED_VARIABLES or PROMPT.match(match[0])
        is_bare = re.match(r"[%#]+(\s|$)", match[0])
        is_words = word[0] == "%" and re.fullmatch(r"%[^\W\d_]{2,}[\w\s.:]*", match[0])
        if not is_name and (is_bare or is_words) and (is_first or 0 <= first_bracket < start):
            pieces += [text[position:start], blanked(match[0])]
            position = match.end()
        else:
            pieces.append(text[position : start + 1])
            position = start + 1
    return "".join(pieces) + text[position:]
