"""A LaTeX matrix. Its entries are spelled again in our own notation, and read as that."""

from __future__ import annotations

import re

from ...core import limits
from ...core.errors import LimitError, ParseError, excerpt
from ...core.names import FUNCTIONS
from ..reader import read as read_text
from .lines import Line, Misfit, Options, Reading, rectangular

_MATRIX = re.compile(
    r"\\begin\{((?:[pbBvV]|small)?matrix|array|tabular)\}(?:\{(?:[clr| ]|@\{\})+\}(?=\s*[^\s^]))?"
    r"(.*?)\\end\{\1\}",
    re.DOTALL,
)
# What may stand around it: anything more, such as a factor or a power, would change its value.
_FRAME = re.compile(
    r"\\(?:left|right)\\?\W|\\[\[\]()]|\\displaystyle|\\(?:begin|end)\{[\w*]+\}|[\s$\[\]().,]"
)
_NAME = re.compile(r"[\\\w{}]+=|")
_LAYOUT = re.compile(
    r"\\(?:[,;:! ]|q?quad|left|right|displaystyle|hline|(?:top|mid|bottom)rule)|[~$]|\\phantom\{-\}"
)
_TOKEN = re.compile(r"\\[A-Za-z]+|\S")
_SPELLINGS = {
    "\\cdot": "*",
    "\\times": "*",
    "\\pi": "%pi",
    "\\infty": "%inf",
    "e": "%e",
    "i": "%i",
    "j": "%i",
}
_GREEK = re.compile(
    r"\\(alpha|beta|gamma|delta|epsilon|[zt]?h?eta|kappa|lambda|[mn]u|xi|rho|sigma|"
    r"tau|phi|chi|psi|omega)"
)


def recognises(lines: list[Line]) -> bool:
    return any(re.search(r"\\begin\{(\w?matrix|smallmatrix|array|tabular)", x.text) for x in lines)


def read(lines: list[Line], options: Options) -> Reading:
    text = "\n".join(re.sub(r"(?<!\\)%.*", "", line.text) for line in lines)

    def line_at(offset: int) -> Line:
        return lines[text.count("\n", 0, offset)]

    if not (found := _MATRIX.search(text)):
        raise Misfit(lines[-1].number, r"the matrix has no \end that fits its \begin")
    before, after = (_FRAME.sub("", part) for part in (text[: found.start()], text[found.end() :]))
    if after or not _NAME.fullmatch(before):
        line = line_at(found.end() if after else found.start())
        raise Misfit(
            line.number,
            f"{excerpt(after or before)} stands beside the matrix: keep only the matrix",
        )
    rows, offset = [], found.start(2)
    for index, part in enumerate(re.split(r"(\\\\(?:\[[\d.]+[a-z]{2}\])?)", found[2])):
        line = line_at(offset + len(part) - len(part.lstrip()))
        if index % 2 == 0 and (row := _LAYOUT.sub("", part).strip()):
            rows.append((line, [_entry(cell.strip(), line) for cell in row.split("&")]))
        offset += len(part)
    return rectangular(rows), []


def _entry(cell: str, line: Line) -> object:
    tokens = _TOKEN.findall(cell.replace("{,}", "."))[::-1]
    try:
        if re.search(r"[\d.]\s+\d|\d\s*\\[dt]?frac\s*\{\d+\}\s*\{\d+\}", cell):
            raise ValueError("it may be a product or one number")
        limits.NESTING.check(cell.count("{") + cell.count("\\"), f"line {line.number}: an entry")
        value = read_text(_spelled(tokens))
        if not (tokens or isinstance(value, list)):
            return value
        reason = "it is no single value"
    except (ValueError, IndexError) as error:
        if isinstance(error, LimitError):
            raise
        reason = "it is incomplete" if isinstance(error, ParseError | IndexError) else str(error)
    raise Misfit(line.number, f"cannot read {excerpt(cell)}: {reason}")


def _spelled(tokens: list[str]) -> str:
    """Takes tokens from the end of the list, up to a closing brace."""
    text = ""
    while tokens and tokens[-1] != "}":
        part = _next(tokens)
        goes_on = re.fullmatch(r"[\d.]", part) and re.search(r"(?<![\w.])[\d.]+$", text)
        is_product = re.search(r"[\w).]$", text) and re.match(r"[\w(%.]", part) and not goes_on
        text += "*" * bool(is_product) + part
    return text


def _next(tokens: list[str]) -> str:
    token = tokens.pop()
    if token == "{":
        inner = _spelled(tokens)
        tokens.pop()
        return f"({inner})"
    if token in ("\\frac", "\\dfrac", "\\tfrac"):
        return f"({_next(tokens)}/{_next(tokens)})"
    if token == "\\sqrt" and tokens[-1] == "[":
        _, index, closer = tokens.pop(), _next(tokens), tokens.pop()
        return f"({_next(tokens)}^(1/{index}{')' * (closer == ']')})"
    if token == "\\sqrt" or (token[1:] in FUNCTIONS and tokens[-1] == "{"):
        return f"{token[1:]}({_next(tokens)})"
    if token == "^":
        return f"^({_next(tokens)})"
    if token == "\\mathrm":
        return _next(tokens)
    if token.isalpha() or _GREEK.fullmatch(token):
        if tokens[-1:] == ["_"] and tokens.pop():
            return 'Symbol("{}")'.format(token.strip("\\") + re.sub(r"[()*%]", "", _next(tokens)))
        return _SPELLINGS.get(token) or 'Symbol("{}")'.format(token.strip("\\"))
    if token in _SPELLINGS or token in "0123456789.+-/()":
        return _SPELLINGS.get(token, token)
    raise ValueError(f"{excerpt(token)} is not known here")
