"""What stands around a value and is no part of it: a label before it, and comments.

Both are replaced by spaces, so that errors keep their places.

>>> without_label("H(s) = 1/s", None)
('       1/s', True, 's')
"""

from __future__ import annotations

import re

from ..core.names import CONSTANTS, FUNCTIONS, PREDEFINED_VARIABLES

_NAME = r"(?:[^\W\d]|%)[^\W⁰¹²³⁴-⁹]*"
# Maxima's (%o3), Mathematica's Out[3]=, and PARI's %3 =.
_PROMPT = re.compile(r"\s*(?:\(%o\d+\)|Out\[\d+\][:=]|%\d+ =)")
_LABEL = re.compile(rf"\s*(?P<name>{_NAME})(?:\(\s*(?P<of>{_NAME})\s*\))?\s*:?=(?!=)")
_COMMENT = re.compile(r"(?:^|(?<=[\s;,\]]))(?P<first>[%#][^\W\d]*)[^\r\n]*", re.MULTILINE)


def without_label(text: str, variable: str | None) -> tuple[str, bool, str | None]:
    """Return the text, whether it had a label, and the variable that a label such as H(s) names.

    A name before the equals sign is a label unless it is the variable or stands on the right too.
    """
    if prompt := _PROMPT.match(text):
        text = _blanked(prompt[0]) + text[prompt.end() :]
    label = _LABEL.match(text) if "=" in text else None
    if not label:
        return text, False, None
    name, rest = label["name"], text[label.end() :]
    is_on_the_right = re.search(rf"(?<![^\W\d]){re.escape(name)}(?![^\W⁰¹²³⁴-⁹])", rest)
    if name in (variable, label["of"]) or (is_on_the_right and "[" not in rest):
        return text, False, None
    if label["of"] and name in FUNCTIONS:
        return text, False, None
    declared = label["of"] if label["of"] and label["of"] in rest else None
    return _blanked(label[0]) + rest, True, declared


def _blanked(text: str) -> str:
    return re.sub(r"[^\r\n]", " ", text)


def without_comments(text: str) -> str:
    """Take out the comments of MATLAB and Octave, where % and # cannot be a name or an operator."""
    if "\n" not in text.strip() and not re.search(r"[\];]\s*[%#]\s", text):
        return text
    first_bracket = text.find("[")
    pieces, position = [], 0
    while match := _COMMENT.search(text, position):
        start, word = match.start(), match["first"]
        is_first = not text[text.rfind("\n", 0, start) + 1 : start].strip()
        is_name = word in CONSTANTS or word in PREDEFINED_VARIABLES or _PROMPT.match(match[0])
        is_bare = re.match(r"[%#]+(\s|$)", match[0])
        is_words = word[0] == "%" and re.fullmatch(r"%[^\W\d_]{2,}[\w\s.:]*", match[0])
        if not is_name and (is_bare or is_words) and (is_first or 0 <= first_bracket < start):
            pieces += [text[position:start], _blanked(match[0])]
            position = match.end()
        else:
            pieces.append(text[position : start + 1])
            position = start + 1
    return "".join(pieces) + text[position:]
