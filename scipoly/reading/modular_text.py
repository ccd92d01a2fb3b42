"""The marks of a modulus in a text. The rest is read over the rationals, and reduced afterwards.

>>> without_modulus("Mod(1, 5)*x^2 + Mod(3, 5)")
('(0000001)*x^2 + (0000003)', 5)
"""

from __future__ import annotations

import re

from ..core.digits import read_decimal
from ..core.errors import ParseError
from .positions import blanked, locate

_MARKS = [
    r"\bMod\(\s*(?P<number>-?\d+(?:/\d+)?),\s*(?P<prime>\d+)\s*\)",
    r"\(\s*mod(?:ulo)?\s+(?P<prime>\d+)\s*\)(?=[\s$.;]*\Z)",
    r"\\pmod\s*\{?\s*(?P<prime>\d+)\s*\}?(?=[\s$.]*(?:\\\])?\s*\Z)",
    r"(?<=\s)(?:\\b?)?mod\s+(?P<prime>\d+)(?=[\s$.;]*\Z)",
    r",\s*(?:modulus=(?=\d)|domain='?(?:GF|FF)\()(?P<prime>\d+)(?:(?<!=\d)\)'|\)(?=\)))?(?=\))",
    r"(?:(?<=matrix\()|(?<=vector\())\s*GF\((?P<prime>\d+)\),",
    r"\bGF\((?P<prime>\d+)\)(?=\[)",
]
_CELL = re.compile(r"(?:(?<![^,;\t\n])|(?<== ))Mod\([^()]*\)(?![^,;\t\r\n])")  # of a table


def without_modulus(text: str) -> tuple[str, int | None]:
    """Return the text without those marks, and the modulus that it stated."""
    moduli: list[int] = []

    def left_out(mark: re.Match[str]) -> str:
        moduli.append(int(read_decimal(mark["prime"])))
        if moduli[-1] != moduli[0]:
            reason = f"cannot mix the moduli {moduli[0]} and {moduli[-1]}: use one throughout"
            raise ParseError(reason, *locate(text, mark.start()))
        if re.fullmatch(r"GF\(\d+\)", mark[0]):  # Sage's ring of polynomials
            return "QQ"
        number = mark.groupdict().get("number")
        if number and re.search(
            r"(?:\^|\*\*)[\s(]*\Z", text[max(mark.start() - 20, 0) : mark.start()]
        ):
            raise ParseError("expected no residue as an exponent", *locate(text, mark.start()))
        if number and "/" not in number and moduli[0] and not int(read_decimal(number)) % moduli[0]:
            number = "0"  # so that no quotient cancels it
        if number and number.isdecimal() and _CELL.match(mark.string, mark.start()):
            return number.rjust(len(mark[0]))
        # Zeros keep the columns of a display in place, where spaces would part its entries.
        return f"({number.zfill(len(mark[0]) - 2)})" if number else blanked(mark[0])

    bare = text
    if re.search(r"[Mm]od|[GF]F\(", text):
        for form in _MARKS:
            bare = re.sub(form, left_out, bare)
    return bare, moduli[0] if moduli else None
