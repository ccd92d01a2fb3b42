"""The marks by which a text is known to be Maxima's.

They matter because Maxima writes a product with a space, and breaks a line wherever it is full. In
Scilab's notation, a space in brackets parts two entries, and a line break two rows.
"""

from __future__ import annotations

import re

from ..core.names import SUPERSCRIPTS, is_name
from .positions import Unclear, blanked, without

_OUTPUT = re.compile(r"^[^\S\n]*(?:\(%i\d+\) )?\(%[ot]\d+\)(?:/R/)?", re.MULTILINE)
# A command with its prompt, the next prompt, and what tex and grind return.
_DIALOGUE = re.compile(
    r"^[^\S\n]*(?:\(%i\d+\)(?:.*;|.*\)\$)?|\(%o\d+\) +(?:false|done))[^\S\n]*$", re.MULTILINE
)
_PROMPT_BEFORE_OUTPUT = re.compile(r"\A(\s*)\(%i\d+\) ")
_OF_OTHERS = re.compile(
    rf"[*^;{SUPERSCRIPTS}⋅·─]|(?<![\dEeb])[-+][\w(%.]|,\S|\d\.(?!\d)|\.\d+ E-?\d"
    r"|(?<![\w.])[\d.]+(?![Eeb][-+]?\d)(?:[^\W\d]|\()"
)
_SPACED_SIGN = re.compile(r"[-+] [\w(%]|,")
_OWN_SPACES = re.compile(r"(?:\[|, |= |\n)- [\w(%]|[\w)] %i|%i [\w(]")


def without_prompts(text: str) -> str:
    if "(%" not in text:
        return text
    text = _DIALOGUE.sub(lambda line: blanked(line[0]), text)
    if label := _OUTPUT.search(text):
        text = without(text, *label.span())
    # If the command came from a pipe, its prompt has pushed the first line to the right.
    return _PROMPT_BEFORE_OUTPUT.sub(r"\1", text)


def without_dialogue(text: str, variable: str | None) -> tuple[str, bool]:
    """Blank the prompts and the closing dollar sign, and say whether there were any."""
    bare = without_prompts(text)
    value = bare.rstrip()
    if value.endswith("$") and _is_terminated(value[:-1].strip(), variable, bare != text):
        bare = without(bare, len(value) - 1, len(value))
    return bare, bare != text


def _is_terminated(before: str, variable: str | None, has_prompt: bool) -> bool:
    """Say whether a dollar sign after this text ends it, or else is Scilab's variable, as in 2$."""
    if "$" in before + (variable or "") or not re.search(r"[\w)\]]\Z", before):
        return False
    if has_prompt:
        return True
    if is_name(before):  # a$ is a name too
        return before == variable or before[0] == "%"
    is_scilabs = re.search(rf"[^\s=] [-+]\S|(?<![\w.])[\d.]+i?\Z(?<=i)|[{SUPERSCRIPTS}]", before)
    has_implied_product = re.search(r"(?<![\w.])[\d.]+[^\W\d]\w*\Z(?<!\d)", before)
    return not (is_scilabs or has_implied_product) and bool(
        variable or re.search(r"[*^/\[]|[^\W\deEdDi]|%i|\dE[-+]\d", before)
    )


def refuse_second_output(text: str) -> None:
    if second := re.search(r"\(%[iot]\d+\)", text):
        raise Unclear("expected one output of Maxima's: give one at a time", second.start())


def on_one_line(text: str) -> str:
    """Join the lines of what Maxima prints with ``display2d: false``, or by ``grind``."""
    return re.sub(r"\\?\s*\n\s*", "", text.strip())


def may_be_display(text: str) -> bool:
    """Say whether the text keeps to the spelling of Maxima's display, which has no * and no ^."""
    # It writes a number only first in a product, and never the factors 0 and 1.
    has_number_as_factor = "\n" not in text.strip() and re.search(
        r"[\w)] \d|(?<![\w.])[01] [\w(%]", text
    )
    return not (has_number_as_factor or _OF_OTHERS.search(text))


def has_spaced_signs(text: str) -> bool:
    return bool(_SPACED_SIGN.search(text))


def has_own_spaces(text: str) -> bool:
    """Say whether it has a space that people do not type: after a leading minus, or beside %i."""
    return bool(_OWN_SPACES.search(text))
