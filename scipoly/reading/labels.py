"""The label before a value, such as p = or H(s) =. Spaces take its place.

>>> without_label("H(s) = 1/s", None)
('       1/s', True, 's')
"""

from __future__ import annotations

import re

from ..core.names import FUNCTIONS
from .positions import without
from .surroundings import BRACED, PROMPT, SPACING

_NAME = r"(?:[^\W\d]|%)[^\W⁰¹²³⁴-⁹]*"
_NAME_LABEL = re.compile(rf"\s*(?P<name>{_NAME})\s*:?=(?!=)")

_HEAD = rf"\\?{_NAME}(?:{BRACED}|(?<=_)\\[a-zA-Z]+)?(?: ?_(?:\w|{BRACED}))?"
_PRIMES = r"(?:['’′″‴]+|\^\{?(?:\\prime ?)+\}?|\^\{\(\d+\)\})"
_OF = rf" *(?:\\left *)?[(\[] *\\?(?P<of>{_NAME})(?:\^[{{(]?-1[}})]?)? *(?:\\right *)?[)\]]"
_OF_THE_SAME = _OF.replace(f"(?P<of>{_NAME})", "(?P=of)")
_FRACTION = r"\\[dt]?frac *"
_FUNCTION_LABELS = [
    re.compile(rf"(?:\s|{SPACING})*{label}\s*(?::?=(?!=)|\\(?:triangleq|coloneqq|equiv)\b|[≜≡])")
    for label in (
        # f'(x), Y(s)/U(s) and G(s)H(s)
        rf"(?P<name>{_HEAD}){_PRIMES}?{_OF}(?: *[/*]? *{_HEAD}{_OF_THE_SAME})?",
        rf"{_FRACTION}\{{ *(?P<name>{_HEAD}){_OF} *\}} *\{{ *{_HEAD}{_OF_THE_SAME} *\}}",
        rf"{_FRACTION}\{{{_HEAD}\}} *\{{{_HEAD}\}}{_OF}",
        rf"{_FRACTION}\{{d ?\w\}} *\{{d ?(?P<of>\w)\}}",
        r"d[^\W\d]/d(?P<of>[^\W\d])",
        r"(?:\\?det *(?:\\left *)?\([^()=]*\)|(?:\\left)?\|[^|=]* ?I *(?:- *\w *)?(?:\\right)?\|)",
        rf"{_HEAD}{_PRIMES}",
    )
]


def without_label(text: str, variable: str | None) -> tuple[str, bool, str | None]:
    """Return the text, whether it had a label, and the variable that a label such as H(s) names."""
    text, is_named = without_name(text, variable)
    rest, declared = without_functions(text, variable)
    return rest, is_named or rest != text, declared


def without_name(text: str, variable: str | None) -> tuple[str, bool]:
    """Return the text without a label such as ``p =``, and whether it had one.

    A name before = is a label unless it is the variable, or stands on the right too.
    """
    if prompt := PROMPT.match(text):
        text = without(text, *prompt.span())
    label = _NAME_LABEL.match(text) if "=" in text else None
    if not label:
        return text, False
    name, rest = label["name"], text[label.end() :]
    is_on_the_right = re.search(rf"(?<![^\W\d]){re.escape(name)}(?![^\W⁰¹²³⁴-⁹])", rest)
    if name == variable or (is_on_the_right and "[" not in rest):
        return text, False
    return without(text, *label.span()), True


def without_functions(text: str, variable: str | None) -> tuple[str, str | None]:
    """Take off labels such as f'(x) and Y(s)/U(s), and return the variable that they name."""
    end, declared = 0, None
    while label := _function_label_at(text, end):
        name, of = (label.groupdict().get(part) or "" for part in ("name", "of"))
        if name and name.lstrip("\\").partition("{")[0] in (variable, of, "sqrt", "ln", *FUNCTIONS):
            break
        end, declared = label.end(), of or declared
    return without(text, 0, end), declared if declared and declared in text[end:] else None


def _function_label_at(text: str, start: int) -> re.Match[str] | None:
    for form in _FUNCTION_LABELS:
        if label := form.match(text, start):
            return label
    return None
