"""Text as tokens. White space matters in a matrix, so each token knows if some came before."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..core import limits
from ..core.errors import ParseError, excerpt
from ..core.names import CONSTANTS, SUPERSCRIPTS, is_name

_LOOKALIKES = str.maketrans("−–×·⋅’" + SUPERSCRIPTS + "⁻", "--***'0123456789-")
_LETTER = rf"[A-Za-z_#!?$]|[^\x00-\x7f\s−–×·⋅’{SUPERSCRIPTS}⁻\ufeff\u200b]"
_LINE_END = r"\r\n|\r|\n"
_DIGITS = r"[0-9]+(?:\\\n[0-9]+)*"  # Maxima breaks long numbers with a backslash
# Other systems' exponents, each with the variables beside which it would be a product.
_EXPONENTS = {
    r"[0-9]+\.[0-9]*[ ][eE]-?[0-9]+(?![\w.])": "[eE][0-9]*",  # PARI's
    r"[0-9]+\.[0-9]+b[-+]?[0-9]+(?![\w.])": "b[0-9]*",  # Maxima's
    # Mathematica's, with its mark of precision
    r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:`[0-9.]*(?:\*\^-?[0-9]+)?|\*\^-?[0-9]+)": "",
}
_PATTERN = rf"""(?P<space> [^\S\r\n]+ | [\ufeff\u200b]
                  | //[^\r\n]* | /\*(?s:.*?)\*/
                  | \.{{2,}} [^\S\r\n]* (?://[^\r\n]*)? (?:{_LINE_END}|\Z) )
      | (?P<newline> {_LINE_END} )
      | (?P<number> {{spellings}}
                  | (?: {_DIGITS} (?:\.(?![.*^']|/(?![/*]))[0-9]*)? | \.[0-9]+ )
                    (?:[eEdD][-+−]?[0-9]+)? )
      | (?P<name> (?:%|{_LETTER}) (?:[0-9]|{_LETTER})* )
      | (?P<superscript> ⁻?[{SUPERSCRIPTS}]+ )
      | (?P<string> "(?:[^"]|"")*" | (?<![^\s(,]) '[^'\s,;()]+'(?=[ ]*[,)]) )
      | (?P<quoted> (?<![^\s\0(\[,;*/^+-]) ' (?:[A-Za-z_]|\\.) (?:\w|\\.)* )
      | (?P<glue> \0+ )
      | (?P<operator> \.?\*\* | \.[*/](?!\.) | \.[\^'] | [-+*/\\^'~:,;()\[\]{{}}−–×·⋅’] )
      | (?P<stray> (?s:.) )"""


@lru_cache(maxsize=64)
def _tokens_beside(variable: str) -> re.Pattern[str]:
    spellings = [form for form, clash in _EXPONENTS.items() if not re.fullmatch(clash, variable)]
    return re.compile(_PATTERN.replace("{spellings}", " | ".join(spellings)), re.VERBOSE)


class Token(NamedTuple):
    """``kind`` is the operator, a group's name in the pattern above, unit or end."""

    kind: str
    text: str
    offset: int
    after_space: bool

    def __str__(self) -> str:
        described = {"end": "the end of the text", "newline": "a new line"}
        return described.get(self.kind) or excerpt(self.text)


def locate(text: str, offset: int) -> tuple[int, int]:
    lines = re.split(_LINE_END, text[:offset])
    return len(lines), len(lines[-1]) + 1


def tokenize(text: str, variable: str | None) -> Iterator[Token]:
    """The tokens, and then ``end`` for ever."""
    from .printouts import GLUE, Unclear, restored  # its patterns are slow to compile

    limits.TEXT.check(len(text), "the text")
    after_space = False
    try:
        whole = restored(text)
    except Unclear as error:
        raise ParseError(str(error), *locate(text, error.offset)) from None
    for match in _tokens_beside(variable or "x").finditer(whole):
        kind, word = match.lastgroup or "", match.group()
        if kind == "glue" and text[match.start()] != GLUE:
            continue
        kind = "stray" if kind == "glue" else kind
        if kind == "number" and not word.isdecimal():
            word = re.sub(r"b|\*\^", "e", re.sub(r" |\\\n|`[0-9.]*", "", word))
        if kind == "space":
            after_space = True
            continue
        if kind == "stray" or (kind == "name" and not is_name(word) and word not in CONSTANTS):
            good = next(
                n for n in range(len(word)) if kind == "stray" or not is_name(word[: n + 1])
            )
            reason = f"expected a number, a name or an operator, found {word[good]!r}"
            if word == "=":
                reason += ": give only what stands to the right of it"
            elif text[match.start() : match.start() + 3] in (".*.", "./."):
                reason = "expected spaces around this operator: Scilab reads a Kronecker product"
            raise ParseError(reason, *locate(text, match.start() + good))
        if kind not in ("name", "string") and not word.isascii():
            word = word.translate(_LOOKALIKES)
        if kind == "operator":
            kind = word.replace("**", "^")
        if kind == "name" and variable and word == "i" + variable and word not in CONSTANTS:
            # Scilab prints i*x² as ix².
            yield Token("unit", "i", match.start(), after_space)
            yield Token("name", variable, match.start() + 1, False)
        else:
            yield Token(kind, word, match.start(), after_space)
        after_space = False
    while True:
        yield Token("end", "", len(text), after_space)
