r"""LaTeX, spelled again in the plain notation.

>>> notation_of(r"$\frac{s + 1}{2 \omega_n}$", None)
'((s+1)/(2*omega_n))'
"""

from __future__ import annotations

import re
import unicodedata

from ..core import limits
from ..core.errors import LimitError, excerpt
from ..core.names import FUNCTIONS, GREEK, is_name, means_something
from .positions import Unclear

_FUNCTIONS = {**{name: name for name in FUNCTIONS}, "ln": "log", "CRootOf": "CRootOf"}
_FUNCTIONS |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")}
_COMMANDS = "[dt]?frac|cdot|times|left|right|begin|math(?:rm|it)|operatorname|text|pi|infty"
# A backslash is also Scilab's left division, so only a known command shows that a text is LaTeX.
_MARK = re.compile(
    rf"\\(?:{_COMMANDS}|{GREEK}|{'|'.join(_FUNCTIONS)})(?![A-Za-z])|\\sqrt(?! *\()|\A\s*\\[\[(]"
)
_SCRIPT = re.compile(r"[\^_]\{")
_IN_DOLLARS = re.compile(r"\s*(\$\$?)((?:[^$]|\\\$)*[^$\s+*/^-])\s*\1\s*")
MATRIX = re.compile(
    r"\\begin\{((?:[pbBvV]|small)?matrix|array|tabular)\}(?:\{(?:[clr| ]|@\{\})+\}(?=\s*[^\s^]))?"
    r"(.*?)\\end\{\1\}",
    re.DOTALL,
)
# What may stand around a matrix. Anything more, such as a factor, would change its value.
_FRAME = re.compile(
    r"\\(?:left|right)\\?\W|\\[\[\]()]|\\displaystyle|\\(?:begin|end)\{[\w*]+\}|[\s$\[\]().,]"
)
_LABEL = re.compile(r"[\\\w{}]+=|")
_LAYOUT = re.compile(
    r"\\(?:q?quad|left|right|[bB]igg?[lr]?|displaystyle|hline|(?:top|mid|bottom)rule)(?![A-Za-z])"
    r"|\\[,;:! \[\]()]|(?<!\\)[~$]|\\phantom\{-\}|\\(?:begin|end)\{equation\*?\}"
)
_AFTER_FUNCTION = re.compile(
    rf"(\\(?:{'|'.join(_FUNCTIONS)})(?:\^\S+)?|\\cdot|\\times|\\left) \\cdot"
)
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?\S")
_OPERATORS = {"\\cdot": "*", "\\times": "*", "−": "-", "[": "(", "]": ")", "\\{": "(", "\\}": ")"}
_CONSTANTS = {"\\pi": "%pi", "\\infty": "%inf", "e": "%e", "i": "%i", "j": "%i"}
_UNCLEAR = [
    (
        r"[\d.]\s+\d|\d\s*\\[dt]?frac\s*(?:\{\d+\}|\d)\s*(?:\{\d+\}|\d)",
        "it may be a product or one number",
    ),
    (r"[\^_]\d\d|\d[eE][-+]?\d", "an exponent or index of several characters needs braces"),
]


def is_latex(text: str, variable: str | None) -> bool:
    """Say whether the text has a mark that the plain notation cannot have."""
    if "\\" in text and _MARK.search(text):
        return True
    if variable != "$" and "$" in text and (inside := _IN_DOLLARS.fullmatch(text)):
        return bool(re.search(r"^\s*[\d(]|[A-Za-z]", inside[2]))  # and not Scilab's $ - 2$
    # The plain notation reads x^{2} too, and there a word is one name.
    return (
        "{" in text
        and bool(_SCRIPT.search(text))
        and not re.search(r"[*%]|(?<![{\w])[A-Za-z]{2}", text)
    )


def notation_of(text: str, variable: str | None) -> str:
    """Return the plain notation for a formula or a matrix."""
    text = re.sub(r"(?<!\\)%.*", lambda comment: " " * len(comment[0]), text)
    if not re.search(r"\\begin\{(?!equation)", text):
        return _Formula(text, variable, text).spelled(0)
    if not (found := MATRIX.search(text)):
        raise Unclear(r"the matrix has no \end that fits its \begin", len(text.rstrip()))
    before, after = (_FRAME.sub("", part) for part in (text[: found.start()], text[found.end() :]))
    if after or not _LABEL.fullmatch(before):
        reason = f"{excerpt(after or before)} stands beside the matrix: keep only the matrix"
        raise Unclear(reason, found.end() if after else found.start())
    rows: list[list[str]] = []
    offset = found.start(2)
    for index, part in enumerate(re.split(r"(\\\\(?:\[[\d.]+[a-z]{2}\])?)", found[2])):
        start = offset + len(part) - len(part.lstrip())
        if index % 2 == 0 and _LAYOUT.sub("", part).strip():
            cells = re.split(r"(?<!\\)&", part)
            rows.append([_Formula(cell, variable, text).spelled(start) for cell in cells])
            if len(cells) != len(rows[0]):
                raise Unclear(
                    f"has {len(cells)} cells, but the first row has {len(rows[0])}", start
                )
        offset += len(part)
    return "[" + "; ".join(", ".join(f"({cell})" for cell in row) for row in rows) + "]"


class _Formula:
    """It takes its tokens from the end of a list. ``whole`` is the text that it is a part of."""

    def __init__(self, source: str, variable: str | None, whole: str) -> None:
        self.source, self.variable, self.whole = source.strip(), variable, whole
        # A space before a bracket shows a product, where f(x) may be a function.
        spaced = re.sub(r"(?<=[\w}])\s+(?=(?:\\left)?\()", r" \\cdot ", source)
        self.text = _LAYOUT.sub(" ", _AFTER_FUNCTION.sub(r"\1", spaced)).replace("{,}", ".")
        self.tokens = _TOKEN.findall(self.text)[::-1]
        self.depth = 0

    def spelled(self, offset: int) -> str:
        """Return the formula in the plain notation. An error is placed at ``offset``."""
        try:
            for pattern, reason in _UNCLEAR:
                if re.search(pattern, self.text):
                    raise ValueError(reason)
            text = self._sequence()
            if text and not self.tokens and text.count("(") == text.count(")"):
                return text
            reason = "it is incomplete"
        except IndexError:
            reason = "it is incomplete"
        except LimitError:
            raise
        except ValueError as error:
            reason = str(error)
        raise Unclear(f"cannot read {excerpt(self.source)}: {reason}", offset)

    def _sequence(self) -> str:
        """Read up to a closing brace, and write out the products that LaTeX leaves implied."""
        parts: list[str] = []
        is_divisor = in_number = False
        while self.tokens and self.tokens[-1] != "}":
            is_bracket = self.tokens[-1] in ("(", "{")
            is_function_call = self.tokens[-1] == "{" and self.tokens[-2:-1] == ["("]
            part = self._next()
            is_digit = part in "0123456789."
            if parts and re.match(r'[\w).$#!?"]', parts[-1][-1]) and re.match(r"[\w(%.$#!?]", part):
                # The grammar judges whether s(s + 1) is a product, and refuses f(x).
                is_call = is_name(parts[-1]) and parts[-1][0] != "%" and is_bracket
                if is_divisor and not (in_number and is_digit):
                    raise ValueError(r"a product after / could mean two things: use \frac")
                if not (in_number and is_digit) and not (
                    is_call and (part == "(" or is_function_call)
                ):
                    parts.append("*")
            is_divisor = part == "/" or (is_divisor and part not in "+-*(),=")
            in_number = is_digit
            parts.append(part)
        return "".join(parts)

    def _next(self) -> str:
        self.depth += 1
        limits.NESTING.check(self.depth, "the LaTeX")
        text = self._spelled(self.tokens.pop())
        self.depth -= 1
        return text

    def _spelled(self, token: str) -> str:
        """Return the plain notation of what starts with this token."""
        if token == "{" and (letter := self._greek_letter_in_braces()):
            return self._name(letter)
        if token == "{":
            return self._group()
        if token in ("\\frac", "\\dfrac", "\\tfrac"):
            return f"({self._argument()}/{self._argument()})"
        if token == "\\sqrt":
            index = self._up_to("]")[1:] if self.tokens[-1] == "[" else ""
            if index and not index.isdecimal():
                raise ValueError("the index of a root must be a whole number")
            return f"({self._argument()}^(1/{index}))" if index else f"sqrt({self._argument()})"
        if token == "^":
            return f"^({self._argument()})"
        if token in ("\\mathrm", "\\mathit", "\\text", "\\operatorname"):
            word = self._word()
            if word in _FUNCTIONS and token != "\\mathit":
                return self._function(word)
            is_constant = word in _CONSTANTS and token != "\\mathit"
            return _CONSTANTS[word] if is_constant else self._name(word)
        if token[1:] in _FUNCTIONS:
            return self._function(token[1:])
        is_variable = (
            token in _CONSTANTS
            and token == self.variable
            and rf"\mathit{{{token}}}" not in self.whole
        )
        if token in _CONSTANTS and not is_variable and self.tokens[-1:] != ["_"]:
            return _CONSTANTS[token]
        if token.isalpha() or re.fullmatch(rf"\\(?:{GREEK})", token):
            return self._name(token.lstrip("\\"))
        if token in _OPERATORS or token in "0123456789.+-*/(),=":
            return _OPERATORS.get(token, token)
        raise ValueError(f"{excerpt(token)} is not known here")

    def _group(self) -> str:
        inner = self._sequence()
        self.tokens.pop()
        return f"({inner})"

    def _argument(self) -> str:
        """Read a group in braces, or else one token, as TeX does."""
        if self.tokens[-1] == "{":
            self.tokens.pop()
            self.depth += 1
            limits.NESTING.check(self.depth, "the LaTeX")
            group = self._group()
            self.depth -= 1
            return group
        if self.tokens[-1] in "+-*/(),=^":
            raise ValueError("an argument of several characters needs braces")
        return self._next()

    def _up_to(self, closer: str) -> str:
        taken = []
        while (token := self.tokens.pop()) != closer:
            taken.append(token)
        return "".join(taken)

    def _word(self) -> str:
        """Read a name or an index in braces, or a single token, as the text that it shows."""
        if self.tokens[-1] != "{":
            return str(self.tokens.pop().lstrip("\\"))
        self.tokens.pop()
        letters = []
        while self.tokens[-1] != "}":
            token = self.tokens[-1]
            if token in ("\\mathrm", "\\mathit", "\\text"):
                self.tokens.pop()
            elif token == "{":
                self.depth += 1
                limits.NESTING.check(self.depth, "the LaTeX")
                word = self._word()
                self.depth -= 1
                letters.append(_greek_letter(word) if re.fullmatch(f"{GREEK}|pi", word) else word)
            else:
                letters.append(self.tokens.pop().lstrip("\\"))
        self.tokens.pop()
        return "".join(letters)

    def _greek_letter_in_braces(self) -> str | None:
        r"""scipoly writes the letter λ as {\lambda}, and the name lambda without the braces."""
        if self.tokens[-2:-1] != ["}"] or not re.fullmatch(rf"\\(?:{GREEK})", self.tokens[-1]):
            return None
        command = re.escape(self.tokens[-1]) + "(?![A-Za-z])"
        alone = re.findall(rf"(?<![\^_}}\]a-z])\{{{command}\}}", self.whole)
        if len(alone) != len(re.findall(command, self.whole)):
            return None
        return _greek_letter(self._up_to("}")[1:])

    def _name(self, name: str) -> str:
        """Digits join the name, as in a11, and any other index follows an underscore."""
        if re.fullmatch(GREEK, name) and self.variable == _greek_letter(name):
            name = _greek_letter(name)
        if self.tokens[-1:] == ["_"] and self.tokens.pop():
            index = self._word().replace(",", "")
            is_joined = index.isdecimal() and f"{name}_{index}" != self.variable
            name += index if is_joined else f"_{index}"
            if not is_name(name):
                raise ValueError("an index must be letters or digits")
        if name == self.variable or (is_name(name) and not means_something(name)):
            return name
        return 'Symbol("{}")'.format(name.replace('"', '""'))

    def _function(self, name: str) -> str:
        """Read a function's argument, and a power that stands before it."""
        power = ""
        if self.tokens[-1] == "^" and self.tokens.pop():
            power = self._argument()
            if not power.strip("()").isdecimal():
                raise ValueError("only a whole, positive power may follow a function's name")
        if self.tokens[-1] == "{":
            argument = self._argument()
        elif self.tokens[-1] == "(":
            argument = self._in_brackets()
        else:
            raise ValueError(f"the argument of {name} needs brackets")
        if name == "CRootOf":
            argument = argument[1:-1]
        return f"({_FUNCTIONS[name]}{argument}^{power})" if power else _FUNCTIONS[name] + argument

    def _in_brackets(self) -> str:
        """Turn the brackets into braces, so that what is between them is read as one group."""
        depth = 0
        for place in range(len(self.tokens) - 1, -1, -1):
            depth += {"(": 1, ")": -1}.get(self.tokens[place], 0)
            if not depth:
                self.tokens[-1], self.tokens[place] = "{", "}"
                return self._argument()
        raise IndexError


def _greek_letter(word: str) -> str:
    size = "SMALL" if word.islower() else "CAPITAL"
    return unicodedata.lookup(f"GREEK {size} LETTER {word.upper().replace('LAMBDA', 'LAMDA')}")
