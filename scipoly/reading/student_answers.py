"""The layout of a student's answer: its labels, its lists, its rows and its inequalities.

Each function cuts a text into the texts of formulas, and reads none of them.

>>> roots_in("x = -1 ± 2i or x = 2 (twice)")
[('-1 + 2i', 1), ('-1 - 2i', 1), ('2', 2)]
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from itertools import chain, pairwise, product
from typing import TypeVar

from ..core import limits
from .compounds import split_outside_brackets
from .student_notation import Unreadable

T = TypeVar("T")
Relation = tuple[str, str, str]  # the left side, one of < ≤ = ≠ ≥ >, and the right side

_RESPELLED = [
    (r"\A\{\\rightskip=[^\n]*|\\par\}|\\(?:begin|end)\{aligned\}", " "),
    (r"&(?= *[=\\A-Z])|\\\\(?:\[1ex\])?", " "),
    (r"[\ufeff\u200b$]|(?<!\\)\\[\[\]()]|\\(?:left|right)(?![a-z])|\\displaystyle", ""),
    (r"\\(?:text|textrm|mbox)\{([A-Za-z0-9 ,():]*)\}", r" \1 "),
    (r"(?<!\\)\\[,;:! ]|\\q?quad|[^\S\n]", " "),
    (r"(?<!\\)\\([{}])", r"\1"),
    (r"\\pm(?![a-z])|\+/-", "±"),
    (r"\\lt(?![a-z])", "<"),
    (r"\\gt(?![a-z])", ">"),
    (r"\\mp(?![a-z])", "∓"),
    (r"\\leq?(?![a-z])|<=", "≤"),
    (r"\\geq?(?![a-z])|>=", "≥"),
    (r"\\neq?(?![a-z])|!=", "≠"),
    (r"\\approx", "≈"),
    (r"\\cup", "∪"),
    (r"\\infty|\b(?:[Ii]nf(?:inity)?|oo)\b", "∞"),
    (r"\\in(?![a-z])", "∈"),
    (r"\\mathbb\{R\}", "ℝ"),
    (r"\\emptyset|\\varnothing", "∅"),
    # A decimal that goes on lies halfway to the next one, as nearly as its digits tell.
    (r"(?<=\d)(?:\\ldots|\.\.\.|…)", "5"),
    ("−", "-"),
    # The remarks that end our own answers.
    (r"\n\n(?:In decimals,|Special values of the symbols)(?s:.*)", ""),
    (r"[.;]\s*\Z", ""),
]
_OPENING = re.compile(
    r"\A(?:the )?(?:only )?(?:roots?|zeros?|solutions?|eigenvalues?|result|answer)"
    r"(?:\s+(?:is|are)\b|:)",
    re.IGNORECASE,
)
_LABEL = re.compile(
    r"(?!\\?(?:sqrt|pi)|[ij]\d*\Z)\\?[^\W\d²³⁴-⁹][^\W²³⁴-⁹]*(?:\{[\w,]+\})?(?:\s*\(\s*\\?[^\W\d]+\s*\))?"
)
_FROM_A_TIME = re.compile(r"(?:,\s*for\b|,|\bfor\b)\s*\w+\s*[>≥]\s*(\d+)\Z")
_IN_A_LIST = r"[,;]|\band\b|\n *[A-Z]\w?$"  # as between the constants in A = 1, B = -1
_BETWEEN_ROOTS = (
    r"(?:[,;]\s*)?\b(?:and|or)\b\s*|[,;](?!\s*(?:with )?mult)"
    r"|(?<=[\w)])\s+(?=[^\W\d]\w*\s*=)"  # as in x = 1 x = 2
)
_LONGEST_REMARK, _MOST_ALTERNATIVES = 40, 24
_COUNTS = {"once": 1, "simple": 1, "twice": 2, "double": 2, "repeated": 2, "triple": 3, "thrice": 3}
_COUNTS |= {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5}
_MULTIPLICITY = re.compile(
    r"\(?(?:(?:with |of )?mult(?:iplicity|\.)? *[=:]? *(\w+)|(\w+) times|[x×] *(\d+)(?=\))"
    r"|(once|simple|twice|double|repeated|triple|thrice)(?: root)?)\)?\Z"
)
_ENVIRONMENT = re.compile(
    r"\\begin\{([pb]?matrix|array)\}(?:\{[clr]+\})?(.*?)\\end\{\1\}", re.DOTALL
)
# As in Scilab, [1 -2] has two entries, and [1 - 2] has one.
_GAP = r"(?<![-+*/^\s])\s+(?![\s*/^]|[-+]\s)"
_ANGLES = str.maketrans("<>⟨⟩", "()()")
_EIGENVALUE = r"\\?lambda|[λμ]"
_OUR_EIGENSPACE = re.compile(
    r"The eigenspace of (.+?)\shas\sthe\sbasis\s*(.+?)(?:\n\n|\Z)", re.DOTALL
)
_INDEXED = re.compile(
    rf"(?:(?P<eigenvalue>{_EIGENVALUE})|[a-z])_?\{{?(?P<index>\d)\}}?\s*[=≈](?P<value>[^=:]+)"
)
_BEFORE_A_VALUE = (
    rf"(?:[;\n,]|\band\b)\s*(?=(?:for )?(?:{_EIGENVALUE})[\w{{}}]*\s*[=≈]|[^,;:=\n()\[\]]+:)"
)
_BEFORE_VECTORS = r":|->|→|\bwith\b|,(?=\s*[a-z]\w*\s*=)"
_AND, _OR = r"\band\b|&&?|∧", r"\bor\b|\|\|?|∨|∪|\bU\b"
_MODULUS = re.compile(r"(?:\|(\w+)\||abs\((\w+)\))\s*([<>≤≥])([^,|&]+?)(?=\Z|,| and | or )")


def tidied(text: str) -> str:
    """Return the text without LaTeX's layout, and with one spelling for each sign and matrix."""
    limits.ANSWER.check(len(text), "the answer")
    text = _ENVIRONMENT.sub(_in_brackets, "\n".join(map(str.rstrip, text.splitlines())))
    for pattern, spelling in _RESPELLED:
        text = re.sub(pattern, spelling, text)
    return text.strip()


def _in_brackets(environment: re.Match[str]) -> str:
    rows = re.sub(r"\\\\(?:\[\w+\])?", ";", environment[2])
    return "[" + rows.replace("&", ",").replace("\n", " ") + "]"


def _split(text: str, separator: str) -> list[str]:
    if not (parts := split_outside_brackets(text, separator)[0]):
        raise Unreadable("a bracket is closed that was not opened")
    return parts


def _inside(text: str) -> str | None:
    """Return what one pair of brackets around the whole text holds."""
    is_bracketed = len(text) > 1 and text[0] in "([{" and text[-1] in ")]}"
    return (
        text[1:-1].strip() if is_bracketed and split_outside_brackets(text[1:-1], "\0")[0] else None
    )


def sides_in(text: str) -> list[str]:
    """Return the sides of a chain of equations, without its labels or a decimal after it."""
    *earlier, last = _split(_OPENING.sub("", text), "=")
    exact, *rounded = _split(last, "≈")
    if rounded and not earlier and _LABEL.fullmatch(exact):
        exact = rounded[0]
    earlier = [side for side in earlier if not _LABEL.fullmatch(side)]
    return [*earlier, exact.removeprefix("approximately").strip()]


def last_side(text: str) -> str:
    return sides_in(text)[-1]


def formulas_in(text: str, may_equal_zero: bool = False) -> list[str]:
    """Return the sides of an answer that is one formula. A polynomial may be set equal to zero."""
    if found := _FROM_A_TIME.search(text):
        if found[1] != "0":
            raise Unreadable("it must be one formula that holds from 0 on")
        text = text[: found.start()]
    if any(len(_split(side, _IN_A_LIST)) > 1 for side in _split(text, "=")[1:-1]):
        raise Unreadable("it must be one formula, and not a list of values")
    sides = sides_in(text)
    return sides[:-1] if may_equal_zero and len(sides) > 1 and sides[-1] == "0" else sides


def roots_in(text: str) -> list[tuple[str, int]]:
    """Return each root with its multiplicity."""
    text = _OPENING.sub("", text).strip().replace("+-", "±")
    if re.fullmatch(r"(?i)∅|\{ *\}|\[ *\]|none|.*\bno (?:roots?|solutions?)", text):
        return []
    text = re.sub(r"\A\w+\s*(?:∈|=(?=\s*\{))", "", text).strip()
    text = re.sub(r"([^\W\d])_?\{?(\d(?:,\d)+)\}?(?=\s*=)", _one_label_each, text)
    inside = _inside(text)
    items = _split(inside or text, _BETWEEN_ROOTS)
    if len(items) == 1:
        items = _split(inside, f";|{_GAP}") if inside and text[0] == "[" else _split(text, "\n")
    found = []
    for item in items:
        item, count = _without_multiplicity(" ".join(item.split()))
        sides = _split(item, "=")
        if len(sides) == 2 and _LABEL.fullmatch(sides[1]) and not _LABEL.fullmatch(sides[0]):
            sides.reverse()
        if len(sides) > 1 and not _LABEL.fullmatch(sides[0]):
            raise Unreadable("each root must stand alone on its side of the equation")
        values = _with_both_signs(" = ".join(sides_in(" = ".join(sides))))
        labels = sum(map(bool, map(_LABEL.fullmatch, sides[:-1])))  # as in x1 = x2 = 2
        found += [(value, count or max(labels // len(values), 1)) for value in values]
    return found


def _one_label_each(label: re.Match[str]) -> str:
    return " = ".join(label[1] + index for index in label[2].split(","))


def _without_multiplicity(text: str) -> tuple[str, int | None]:
    if not (said := _MULTIPLICITY.search(text[-_LONGEST_REMARK:])):
        return text, None
    word = next(filter(None, said.groups()))
    if not (word in _COUNTS or (word.isdecimal() and len(word) < 4 and int(word))):
        raise Unreadable("a multiplicity must be a small whole number")
    return text[: -len(said[0])].rstrip(" ,"), _COUNTS.get(word) or int(word)


def _with_both_signs(text: str) -> list[str]:
    """Return the values of a ± b. Two such signs are independent, unless one is upside down."""
    if "∓" in text:
        return [text.translate(str.maketrans("±∓", signs)) for signs in ("+-", "-+")]
    first, *pieces = text.split("±")
    if len(pieces) > 3:
        raise Unreadable("it has too many signs ±")
    choices = product("+-", repeat=len(pieces))
    return [(first + "".join(map(str.__add__, signs, pieces))).lstrip("+") for signs in choices]


def rows_in(text: str) -> list[list[str]]:
    """Return the entries of a matrix or a vector. A factor beside it goes into each entry."""
    text = re.sub(r"\A(?:Immutable\w*|np\.)?(?:[Mm]atrix|array)(?=\()", "", last_side(text))
    text = re.sub(r"(?<=[\])])\s*\n\s*(?=\[)", "\0", text)
    if "\0" in text:  # each row has its own brackets, as we print it
        lines = [_inside(line.strip()) or line for line in text.split("\0")]
        return [_cells(line, r"\s{2,}" if re.search(r"\s{3}", text) else _GAP) for line in lines]
    is_transposed = bool(mark := re.search(r"(?<=[\])])\s*(?:'|ᵀ|\^\{?(?:[Tt]|\\top)\}?)\Z", text))
    before, inside, after = _around_the_entries(text[: mark.start()] if mark else text)
    while (nested := _inside(inside)) and _inside(_split(nested, ",")[0]) and inside[0] == "[":
        inside = nested
    lines = _split(inside, ",")
    if all(line[:1] == "[" or "," in line for line in lines) and all(map(_inside, lines)):
        lines = [line[1:-1].strip() for line in lines]
    else:
        lines = _split(inside, ";|\n")
    factor = {"": "", "-": "-"}.get(before, f"({before.rstrip('*· ')})*")
    is_plain = not (before or after)
    rows = [
        [c if is_plain else f"{factor}({c}){after}" for c in _cells(line, _GAP)]
        for line in lines
        if line
    ]
    if len(set(map(len, rows))) != 1:
        raise Unreadable("its rows differ in length")
    return list(map(list, zip(*rows, strict=True))) if is_transposed else rows


def _cells(row: str, gap: str) -> list[str]:
    cells = _split(row, ",")
    return cells if len(cells) > 1 else _split(row, gap)


def _around_the_entries(text: str) -> tuple[str, str, str]:
    """Return the factor before the brackets, what they hold, and the divisor after them."""
    depth = start = 0
    for place, character in enumerate(text):
        start = start if depth else place
        depth += (character in "([{") - (character in ")]}")
        if depth or character not in ")]":
            continue
        before, after = text[:start].strip(), text[place + 1 :].strip()
        inside = text[start + 1 : place].strip()
        if character == "]" or re.search("[,;]", inside) or not (before or after):
            terms = _split(before.lstrip("-") + after, r"(?<![\^*/])[-+]")
            if len(terms) > 1 or after[:1] not in "/*":
                raise Unreadable("only one factor may stand beside the entries")
            return before.replace("\\cdot", "").strip(), inside, after
    return "", text, ""


def vectors_in(text: str) -> list[list[list[str]]]:
    """Return the rows of each of several vectors."""
    text = re.sub(r"(?i)\A(?:\w+ *=)? *\\?(?:operatorname\{)?span\}?", "", text).strip()
    text = text.translate(_ANGLES)
    if (inside := _inside(text)) and (
        text[0] == "{" or all(re.search(r"[\[,]", v) for v in _split(inside, ","))
    ):
        text = inside
    items = _split(text, r",?\s*\band\b|[,;]")
    are_vectors = all(re.search(r"[\[(]", item) for item in items)
    return list(map(rows_in, items if are_vectors else [text]))


def eigenspaces_in(text: str) -> list[tuple[str, str]]:
    """Return each eigenvalue with the text of its vectors, from such as ``λ = 1: (1, -1)``."""
    if ours := _OUR_EIGENSPACE.findall(text):
        return [(last_side(" ".join(value.split())), vectors.strip()) for value, vectors in ours]
    text = re.sub(r"<([^<>]*)>|⟨([^⟩]*)⟩", r"(\1\2)", text)
    text = (_inside(text) if text[:1] == "{" else None) or text
    items = _split(text, r"(?:[;\n,]|\band\b)")
    labelled = [found for item in items if (found := _INDEXED.fullmatch(item))]
    values = {found["index"]: found["value"] for found in labelled if found["eigenvalue"]}
    vectors = {found["index"]: found["value"] for found in labelled if not found["eigenvalue"]}
    if len(items) == 2 * len(values) and values.keys() == vectors.keys():
        pairs = [(values[index], vectors[index]) for index in values]
    elif all(" for " in item for item in items):
        pairs = [(item.rpartition(" for ")[2], item.rpartition(" for ")[0]) for item in items]
    else:
        parts = (
            _split(item.removeprefix("for "), _BEFORE_VECTORS)
            for item in _split(text, _BEFORE_A_VALUE)
        )
        pairs = [(value, ", ".join(filter(None, rest))) for value, *rest in parts]
    spaces = []
    for value, listed in pairs:
        value = last_side(_without_multiplicity(value)[0])
        for signs in ("+-", "-+") if "±" in value else ["±∓"]:
            chosen = str.maketrans("±∓", signs)
            spaces.append((value.translate(chosen), listed.translate(chosen)))
    return spaces


def parts_in(text: str, labels: Mapping[str, str]) -> dict[str, str]:
    """Return the text after each label. ``labels`` has a pattern for the name of each part."""
    named = "|".join(f"(?P<{part}>{pattern})" for part, pattern in labels.items())
    label = re.compile(rf"(?:\b[Tt]he\s+)?(?<![\w\\])(?:{named})\s*(?:\bis\b|[=:≈])?")
    marks = list(label.finditer(text))
    names = ["", *(str(mark.lastgroup) for mark in marks)]
    if len(set(names)) < len(names):
        raise Unreadable("it gives one part twice")
    starts, ends = [0, *(m.end() for m in marks)], [*(m.start() for m in marks), len(text)]
    parts = (text[start:end].strip() for start, end in zip(starts, ends, strict=True))
    trimmed = (re.sub(r"\b(?:and|with)\Z", "", part).rstrip(",; \n") for part in parts)
    return {name: part for name, part in zip(names, trimmed, strict=True) if part}


def verdict_in(text: str) -> bool:
    """Return whether the answer says that something is stable."""
    words = " ".join(text.lower().split())
    found = re.fullmatch(
        r"(?:(?P<word>yes|no|true|false)\b[,.:]? ?)?(?:there (?:is|are) [^.]*\. )?"
        r"(?P<claim>(?:(?:it|the system|the polynomial)(?: is|'s)? ?|is )?"
        r"(?P<negation>not |n't |un|in|non-?)?(?:asymptotically |bibo )?stable)?",
        words,
    )
    verdicts = set()
    if found and found["word"]:
        verdicts.add(found["word"] in ("yes", "true"))
    if found and found["claim"]:
        verdicts.add(not found["negation"])
    if len(verdicts) != 1:
        raise Unreadable('it must say "stable" or "not stable"')
    return verdicts.pop()


def cases_in(text: str, name: str) -> list[list[list[Relation]]]:
    """Return the parts of a range of ``name`` that commas separate, each as its alternatives.

    In one alternative, all relations must hold.
    """
    text = re.sub(
        r"(?is)\A(?:(?:the|it)\s.*?)?stable\s+(?:exactly\s+)?(?:for|iff?|when)\s", "", text
    )
    if re.fullmatch(r"(?i)no(?:ne| .*)|never.*|empty ?set|∅|\{ *\}", text):
        return [[]]
    everything = (
        r"(?i:(?:for )?(?:every|all|any)(?: real)?(?: \S+)?|always|reals)|(?:\S+ *∈ *)?[ℝR]"
    )
    if re.fullmatch(everything, text):
        return [[[]]]
    text = re.sub(r"\]([^\[\](),;]+[,;][^\[\](),;]+)\[", r"(\1)", text)  # as in France
    text = _MODULUS.sub(_without_modulus, text)
    parts = _split(text, r",(?!\s*(?:and|or)\b)|;|(?<!\bor)(?<!\band)(?<![<>≤≥])\n(?!or\b|and\b)")
    return [_alternatives(" ".join(part.replace(", or", " or").split()), name) for part in parts]


def _without_modulus(found: re.Match[str]) -> str:
    name, sign, bound = found[1] or found[2], found[3], found[4]
    if sign in "<≤":
        return f"(-({bound}) {sign} {name} {sign} {bound})"
    return f"(-({bound}) {sign} {name} or {name} {sign} {bound})"


def _alternatives(text: str, name: str) -> list[list[Relation]]:
    if len(parts := _split(text, _OR)) > 1:
        return [case for part in parts for case in _alternatives(part, name)]
    if len(parts := _split(text, rf",?\s*(?:{_AND})")) > 1:
        return all_of([_alternatives(part, name) for part in parts])
    text = re.sub(r"\A\S+?\s*(?:∈|\bin\b)\s*", "", text)
    if (inside := _inside(text)) and re.search("[<>≤≥=≠]", inside):
        return _alternatives(inside, name)
    if inside and text[0] == "{":
        return [[(name, "=", point)] for point in _split(inside, "[,;]")]
    if inside and len(ends := _split(inside, "[,;]")) == 2:
        low, high = ("<" if bracket in "()" else "≤" for bracket in (text[0], text[-1]))
        return [[(ends[0], low, name), (name, high, ends[1])]]
    sides, signs = split_outside_brackets(text, "[<>≤≥=≠]")
    if not signs:
        raise Unreadable("it must be an inequality or an interval")
    return [[(a, sign, b) for (a, b), sign in zip(pairwise(sides), signs, strict=True)]]


def all_of(conditions: list[list[list[T]]]) -> list[list[T]]:
    """Return the alternatives of a conjunction, by the distributive law."""
    if math.prod(map(len, conditions)) > _MOST_ALTERNATIVES:
        raise Unreadable("it has too many inequalities")
    return [list(chain(*choice)) for choice in product(*conditions)]
