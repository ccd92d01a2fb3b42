"""Text as tokens. White space matters in a matrix, so each token knows if some came before."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple, NoReturn

from ..core.errors import excerpt
from ..core.names import CONSTANTS, SUPERSCRIPTS, is_name
from .positions import GLUE, LINE_END, TIMES, Unclear

_LOOKALIKES = str.maketrans("−–×·⋅∙•∗’" + SUPERSCRIPTS + "⁻", "--******'0123456789-")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_LETTER = rf"[A-Za-z_#!?$]|[^\x00-\x7f\s−–×·⋅∙•∗’√→{SUPERSCRIPTS}₀-₉{TIMES}⁻\ufeff\u200b]"
_DIGITS = r"[0-9]+(?:\\\n[0-9]+)*"  # Maxima breaks long numbers with a backslash
# Other systems' exponents, each with the variables beside which it would be a product.
_EXPONENTS = {
    r"[0-9]+\.[0-9]*[ ][eE]-?[0-9]+(?![\w.])": "[eE][0-9]*",  # PARI's
    r"[0-9]+\.[0-9]+b[-+]?[0-9]+(?![\w.])": "b[0-9]*",  # Maxima's
    # Mathematica's, with its mark of precision
    r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:`[0-9.]*(?:\*\^-?[0-9]+)?|\*\^-?[0-9]+)": "",
}
_PATTERN = rf"""(?P<rational> (?<=[0-9]) // (?=-?[0-9]) )
      | (?P<space> [^\S\r\n]+ | [\ufeff\u200b]
                  | //[^\r\n]* | /\*(?s:.*?)\*/
                  | \.{{2,}} [^\S\r\n]* (?://[^\r\n]*)? (?:{LINE_END}|\Z) )
      | (?P<newline> {LINE_END} )
      | (?P<number> {{spellings}}
                  | (?: {_DIGITS} (?:\.(?![.*^']|/(?![/*]))[0-9]*)? | \.[0-9]+ )
                    (?:[eEdD][-+−]?[0-9]+)? )
      | (?P<name> (?:%|{_LETTER}) (?:[0-9]|{_LETTER})* [₀-₉]* )
      | (?P<superscript> ⁻?[{SUPERSCRIPTS}]+ )
      | (?P<string> "(?:[^"]|"")*" | (?<![^\s(,]) '[^'\s,;()]+'(?=[ ]*[,)]) )
      | (?P<quoted> (?<![^\s\0(\[,;*/^+-]) ' (?:[A-Za-z_]|\\.) (?:\w|\\.)* )
      | (?P<glue> \0+ )
      | (?P<operator> \.?\*\* | \.[*/](?!\.) | \.[\^'] | ==? | ->
                    | [-+*/\\^'~:,;()\[\]{{}}−–×·⋅∙•∗’√&→{TIMES}] )
      | (?P<stray> (?s:.) )"""


_J_FIRST = re.compile(r"j(\d+\.\d+)")
_GLUED_COMMENT = re.compile(r"[\w)]//[\w(]")  # Nemo prints a quotient so


@lru_cache(maxsize=64)
def _tokens_beside(variable: str) -> re.Pattern[str]:
    spellings = [form for form, clash in _EXPONENTS.items() if not re.fullmatch(clash, variable)]
    return re.compile(_PATTERN.replace("{spellings}", " | ".join(spellings)), re.VERBOSE)


class Token(NamedTuple):
    """One token. ``kind`` is the operator, a group's name in the pattern above, unit or end."""

    kind: str
    text: str
    offset: int
    after_space: bool

    def __str__(self) -> str:
        described = {"end": "the end of the text", "newline": "a new line"}
        return described.get(self.kind) or excerpt(self.text)


def tokenize(
    text: str, variable: str | None, doubts: list[str], fail: Callable[[str, int], NoReturn]
) -> Iterator[Token]:
    """Yield the tokens, and then ``end`` for ever. What is ambiguous is added to ``doubts``."""
    from .printouts import without_layout  # its patterns are slow to compile

    after_space = False
    try:
        whole = without_layout(text)
    except Unclear as error:
        fail(str(error), error.offset)
    for match in _tokens_beside(variable or "x").finditer(whole):
        kind, word = match.lastgroup or "", match.group()
        if kind == "rational":  # Julia's 1//2
            kind = "operator"
        elif word[:2] == "//" and _GLUED_COMMENT.match(whole, max(match.start() - 1, 0)):
            doubts.append(
                f"read {excerpt(word)} as a comment: write / for a quotient, or put a space before "
                "the comment"
            )
        if kind == "glue" and text[match.start()] != GLUE:
            continue
        kind = "stray" if kind == "glue" else kind
        if kind == "number" and not word.isdecimal():
            word = re.sub(r"b|\*\^", "e", re.sub(r" |\\\n|`[0-9.]*", "", word))
        if kind == "space":
            after_space = True
            continue
        if kind == "name" and word[0] == "j" and (size := _J_FIRST.match(whole, match.start())):
            fail(f"expected the number before j, as in {size[1]}j", match.start())
        if kind == "name" and "₀" <= word[-1] <= "₉":
            yield from _subscripted(word, match.start(), after_space, variable, fail)
            after_space = False
            continue
        if kind == "stray" or (kind == "name" and not is_name(word) and word not in CONSTANTS):
            good = 0  # the number of characters before the one at fault
            if kind == "name":
                good = next(n for n in range(len(word)) if not is_name(word[: n + 1]))
            reason = f"expected a number, a name or an operator, found {word[good]!r}"
            if text[match.start() : match.start() + 3] in (".*.", "./."):
                reason = "expected spaces around this operator: Scilab reads a Kronecker product"
            fail(reason, match.start() + good)
        if kind not in ("name", "string") and not word.isascii():
            word = word.translate(_LOOKALIKES)
        if kind == "operator":
            kind = word.replace("**", "^").replace("==", "=").replace("→", "->")
        if kind == "name" and variable and word == "i" + variable and word not in CONSTANTS:
            # Scilab prints i*x² as ix².
            yield Token("unit", "i", match.start(), after_space)
            yield Token("name", variable, match.start() + 1, False)
        else:
            yield Token(kind, word, match.start(), after_space)
        after_space = False
    while True:
        yield Token("end", "", len(text), after_space)


def _subscripted(
    word: str, offset: int, after_space: bool, variable: str | None, fail: Callable[..., NoReturn]
) -> Iterator[Token]:
    """Yield names: ω₀ is ω0, as in LaTeX. A Greek letter stands alone, so ζω₀ is a product."""
    stem = word.rstrip("₀₁₂₃₄₅₆₇₈₉")
    if not is_name(stem):
        fail(f"expected a name before the subscript, found {excerpt(stem)}", offset)
    letters = list(stem) if re.search("[Α-ω]", stem) and stem.isalpha() else [stem]
    index = word[len(stem) :].translate(_SUBSCRIPTS)
    letters[-1] += f"_{index}" if f"{letters[-1]}_{index}" == variable else index
    for place, name in enumerate(letters):
        yield Token("name", name, offset + place, after_space and not place)
