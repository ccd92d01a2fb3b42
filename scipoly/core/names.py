"""What a name may look like, and which names the notation has a use for."""

from __future__ import annotations

import unicodedata

import sympy
from sympy import E, I, Rational, nan, oo, pi, zoo

CONSTANTS = {
    **dict.fromkeys(["%i", "i", "I", "ⅈ"], I),
    **dict.fromkeys(["%pi", "pi", "Pi", "π"], pi),
    **dict.fromkeys(["%e", "E", "ℯ"], E),
    **dict.fromkeys(["%inf", "inf", "Inf", "Infinity", "oo", "∞"], oo),
    **dict.fromkeys(["%nan", "nan", "NaN", "Nan"], nan),
    "zoo": zoo,
    "%eps": Rational(1, 2**52),
}
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# As a regular expression. It lacks pi, which is the number, and omicron, which LaTeX lacks.
GREEK = (
    "alpha|beta|[Gg]amma|[Dd]elta|epsilon|zeta|eta|[Tt]heta|iota|kappa|[Ll]ambda|mu|nu|[Xx]i"
    "|rho|[Ss]igma|tau|[Uu]psilon|[Pp]hi|chi|[Pp]si|[Oo]mega"
)
PREDEFINED_VARIABLES = {"%s": "s", "%z": "z"}

# Spelled alike in Scilab, Octave, Maxima and PARI/GP.
_CIRCULAR = ["sin", "cos", "tan", "sinh", "cosh", "tanh"]
FUNCTIONS = {
    name: getattr(sympy, name) for name in ["exp", "log", *_CIRCULAR, *("a" + f for f in _CIRCULAR)]
}


# The functions that build a matrix or a root.
BUILDERS = ("zeros", "ones", "eye", "diag", "matrix", "Matrix", "Mat", "CRootOf", "sqrt")


def means_something(name: str) -> bool:
    """Say whether the reader would take the name for something other than a symbol."""
    functions = (*BUILDERS, *FUNCTIONS, *map(mathematica_function, ["sqrt", *FUNCTIONS]))
    is_imaginary = len(name) == 2 and name[0] == "i"  # Scilab prints i*x as ix
    return name in CONSTANTS or name in PREDEFINED_VARIABLES or name in functions or is_imaginary


def mathematica_function(name: str) -> str:
    return "Arc" + name[1:].capitalize() if name.startswith("a") else name.capitalize()


def is_name(text: str) -> bool:
    """Say whether the text is a name by Scilab's rule, widened to the letters of every script."""
    return (
        text != ""
        and (text[0].isalpha() or text[0] in "%_#!?$")
        and all(_continues_name(character) for character in text[1:])
    )


def _continues_name(character: str) -> bool:
    # Many scripts write their vowels as combining marks.
    category = unicodedata.category(character)
    return category[0] == "L" or category in ("Nd", "Mn", "Mc") or character in "_#!?$"
