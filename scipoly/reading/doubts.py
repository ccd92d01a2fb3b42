"""Names that are read by the rules, but were probably meant as something else.

The value stays as the rules give it, and a warning says how to write each meaning.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from ..core.callers import warn
from .named_values import NameReader


def warn_of_doubts(reader: NameReader, variable: str | None) -> None:
    """Warn once of each thing that was read in one of two possible ways.

    ``variable`` is given if the value may be a polynomial in it, and not a list of numbers.
    """
    doubts = [*reader.doubts, *_about_letters_as_constants(reader, variable)]
    doubts += _about_a_truth_value(reader)
    for name, token in reader.names.items():
        if reader.source.spelling(token.offset, len(name)) != name:
            continue  # it has a subscript, or was asked for as a symbol
        if advice := _advice(reader, name, variable):
            doubts.append(
                f'read {name} as one symbol: {advice}, or Symbol("{name}") for the symbol'
            )
    for doubt in dict.fromkeys(doubts):
        warn(doubt)


def _about_a_truth_value(reader: NameReader) -> Iterator[str]:
    """Yield a doubt if the whole text is a truth value, as ``export`` writes one."""
    word = reader.text.strip()
    if word in ("true", "false", "True", "False", "%t", "%f") and word != reader.variable:
        yield (
            f"read {word} as a name, since text cannot give a truth value: write 1 or 0 for a "
            f'number, or Symbol("{word}") for the symbol'
        )


def _advice(reader: NameReader, name: str, variable: str | None) -> str | None:
    """Return the spelling that a name is probably a slip for, or None if it looks meant."""
    if name == "e" != variable and re.search(r"(?<![^\W\d])(?<!%)e *(?:\^|\*\*)", reader.text):
        return "write %e or exp for Euler's number"
    if name == variable and (reader.declared or re.search(r"[\^²³⁴-⁹]|\*\*", reader.text)):
        return None
    if name in ("j", "im"):
        return "write 1j for the imaginary unit"
    if re.fullmatch(r"[ij][0-9]+", name):
        return f"write {name[1:]}j for the imaginary number"
    if re.fullmatch(r"j[^\W\d_]", name) and name[1] != variable:
        return f"write 1j*{name[1]} for the imaginary number"
    if name == variable and re.fullmatch(r"[xsz][2-9]", name):
        return f"write {name[0]}^{name[1]} for a power"
    if variable is None or name == variable:
        return None
    usual = unicodedata.normalize("NFKC", name[0])
    if usual == variable and name[0] != variable:
        return f"write the plain letter {usual} for the variable"
    factor = name.removesuffix(variable)
    if factor != name and re.fullmatch(r"[^\W\d_][0-9]*|[Α-ωₐ-ₜ]+", factor):
        return f"write {'*'.join(re.findall('.[0-9ₐ-ₜ]*', factor))}*{variable} for a product"
    return lost_power(reader, name, variable)


def lost_power(reader: NameReader, name: str, variable: str) -> str | None:
    """Return advice if the name may be a power that lost its layout, and else None.

    Copying from a PDF turns x² into x2. Beside x0 or x1, though, it is one of several points.
    """
    power = re.fullmatch(rf"([^\W\d_]?){re.escape(variable)}([2-9]|[1-9][0-9])", name)
    if not power or {f"{variable}0", f"{variable}1"} & reader.names.keys():
        return None
    if reader.source.spelling(reader.names[name].offset, len(name)) != name:
        return None
    return f"write {power[1] + '*' if power[1] else ''}{variable}^{power[2]} for a power"


def _about_letters_as_constants(reader: NameReader, variable: str | None) -> Iterator[str]:
    """Yield a doubt for each letter that was read as a constant, but may be a symbol.

    Among a, b, c and d, an e is more likely the next letter than Euler's number.
    """
    letters = {name for name in reader.names if len(name) == 1 and name != variable}
    if not letters:
        return
    is_latex = bool(reader.source.places)
    for token in reader.constants:
        letter = reader.source.spelling(token.offset, len(token.text))
        if len(letter) != 1 or not letter.isascii():
            continue
        is_base = reader.text.startswith("^", token.offset + len(token.text))
        is_next = {chr(ord(letter) - 1), chr(ord(letter) - 2)} <= letters
        if is_next or (letter == "e" and not is_base):
            meaning = "Euler's number" if letter in "eE" else "the imaginary unit"
            constant = rf"\mathrm{{{letter}}}" if is_latex else f"%{letter.lower()}"
            symbol = rf"\mathit{{{letter}}}" if is_latex else f'Symbol("{letter}")'
            yield f"read {letter} as {meaning}: write {constant} for that, or {symbol} for a symbol"
