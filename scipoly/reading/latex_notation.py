r"""LaTeX, spelled again in the plain notation.

Each piece remembers where it came from, so that errors point into the user's text. A product
without a sign gets Unicode's invisible one, and the grammar judges whether it is ambiguous.

>>> notation_of(r"\frac{s + 1}{2 \cdot \omega_n}", None, [])[0]
'((s+1)/(2*omega_n))'
"""

from __future__ import annotations

import re
from itertools import accumulate

from ..core.errors import excerpt
from ..core.names import GREEK
from .latex_formulas import FUNCTION_NAMES, LAYOUT, Formula, Piece, Whole
from .positions import GLUE, Unclear
from .surroundings import ROW_END, without_closing

_COMMANDS = (
    "[dt]?frac|over|cdot|times|left|right|begin|math(?:rm|it)|operatorname|text|pi|infty"
    "|(?:display|text)style|label|tag|q?quad|det|prime|boxed|triangleq|equiv|[pb]?matrix"
)
# A backslash is also Scilab's left division, so only a known command shows that a text is LaTeX.
_MARK = re.compile(
    rf"\\(?:{_COMMANDS}|{GREEK}|{'|'.join(FUNCTION_NAMES)})(?![A-Za-z])|\\sqrt(?! *\()"
    r"|\A\s*\\[\[(]|\\[,;*]"
)
_SCRIPT = re.compile(r"[\^_]\{")
_IN_DOLLARS = re.compile(r"\s*(\$\$?)((?:[^$]|\\\$)*[^$\s+*/^-])\s*\1\s*")
MATRIX = re.compile(
    r"\\begin\{((?:[pbBvV]|small)?matrix(\*)?|array|tabular)\}(?(2)(?:\[[clr]\])?)"
    r"(?:\{(?:[clr| ]|@\{\})+\}(?=\s*[^\s^]))?(?P<rows>.*?)\\end\{\1\}",
    re.DOTALL,
)
_PLAIN_TEX_MATRIX = re.compile(r"\\[pb]?matrix *\{(?P<rows>.*\\cr\s*|[^}]*)\}", re.DOTALL)
# What may stand around a matrix. Anything more, such as a factor, would change its value.
_FRAME = re.compile(r"\\(?:left|right)\\?\W|\\(?:begin|end)\{[\w*]+\}|\\\\|[\s\[\](){}.,]")
_LABEL = re.compile(r"[\\\w]+=|")


def is_latex(text: str, variable: str | None) -> bool:
    """Say whether the text has a mark that the plain notation cannot have."""
    if ("\\" in text and _MARK.search(text)) or "{,}" in text or "</math>" in text:
        return True
    if variable != "$" and "$" in text and (inside := _IN_DOLLARS.fullmatch(without_closing(text))):
        return bool(
            re.search(r"^\s*[\d(]|^-[\d.]+$|[A-Za-z]", inside[2])
        )  # and not Scilab's $ - 2$
    # The plain notation reads x^{2} too, and there a word is one name.
    return (
        "{" in text
        and bool(_SCRIPT.search(text))
        and not re.search(r"[*%]|(?<![{\w])[A-Za-z]{2}", text)
    )


def notation_of(
    text: str, variable: str | None, doubts: list[str]
) -> tuple[str, tuple[tuple[int, int], ...]]:
    """Return the plain notation for a bare formula or matrix, and the places of its pieces."""
    if GLUE in text:
        raise Unclear(f"{excerpt(GLUE)} is not known here", text.index(GLUE))
    whole = Whole(text, variable, doubts)
    is_matrix = "\\begin{" in text or _PLAIN_TEX_MATRIX.search(text)
    pieces = _matrix(whole) if is_matrix else Formula(whole, 0, len(text)).spelled()
    starts = accumulate((len(piece) for piece, _ in pieces), initial=0)
    origins = [*(origin for _, origin in pieces), len(text.rstrip())]
    return "".join(piece for piece, _ in pieces), tuple(zip(starts, origins, strict=True))


def _matrix(whole: Whole) -> list[Piece]:
    """Return the pieces of a matrix that stands alone, or after its name."""
    text = whole.source
    if not (found := MATRIX.search(text) or _PLAIN_TEX_MATRIX.search(text)):
        raise Unclear(r"the matrix has no \end that fits its \begin", len(text.rstrip()))
    before, after = (_FRAME.sub("", part) for part in (text[: found.start()], text[found.end() :]))
    if after or not _LABEL.fullmatch(before):
        beside = text[found.end() :] if after else text[: found.start()]
        reason = f"{excerpt(beside.strip())} stands beside the matrix: keep only the matrix"
        raise Unclear(reason, found.end() if after else found.start())
    pieces, offset, width = [("[", found.start())], found.start("rows"), 0
    for index, row in enumerate(re.split(f"({ROW_END})", found["rows"])):
        if index % 2 == 0 and LAYOUT.sub("", row).strip():
            cells, start = re.split(r"(?<!\\)&", row), offset
            width = width or len(cells)
            if len(cells) != width:
                reason = f"has {len(cells)} cells, but the first row has {width}"
                raise Unclear(reason, offset + len(row) - len(row.lstrip()))
            for cell in cells:
                end = start + len(cell)
                pieces += [("(", start), *Formula(whole, start, end).spelled(), ("),", end)]
                start = end + 1
            pieces[-1] = (");", end)
        offset += len(row)
    return [*pieces, ("]", found.end())]
