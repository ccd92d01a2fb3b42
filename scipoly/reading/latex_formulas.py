"""One formula in LaTeX, token by token, as pieces of the plain notation."""

from __future__ import annotations

import re
import unicodedata

from ..core import limits
from ..core.errors import LimitError, excerpt
from ..core.names import FUNCTIONS, GREEK, is_name, means_something
from .positions import GLUE, TIMES, Unclear, blanked

_CONSTRUCTORS = ("CRootOf", "RootSum", "Poly", "PurePoly")
FUNCTION_NAMES = {name: name for name in (*FUNCTIONS, *_CONSTRUCTORS, "re", "im")} | {"ln": "log"}
FUNCTION_NAMES |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")}
LAYOUT = re.compile(
    r"\\(?:q?quad|left|right|[bB]igg?[lr]?|hline|(?:top|mid|bottom)rule)(?![A-Za-z])"
    r"|\\[,;:! ]|(?<!\\)~|\\phantom\{-\}"
)
_SIZED_BRACKET = re.compile(r"\{\\[bB]igg?[lr]? ?([()\[\]])\}")  # as a wiki writes it
_SPACED_BRACKET = re.compile(r"(?<=[\w}])(?:\s|\\[,;: ])+(?:\\left)?\(")
_MARKED_NUMBER = re.compile(r"(?<![\d.])\d+(?:(?:\{,\}|\\,)\d+)+(\.\d)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(\{,\}|\\,)\d{3}(?:\1\d{3})*(?:\.\d|(?<!\}\d{3})\{,\}\d+)?")
# A step, an impulse or Kronecker's delta, as SymPy writes them. A factor has a space after it.
_SIGNAL = re.compile(
    r"\\(?:theta|delta(?:\^\{\\left\( \d+ \\right\)\})?)\\left\((?![^()]*(?<![\\a-z])[xsz]\b)"
    r"|\\delta_\{\d+ [^\d\s]"
)
# Maxima writes \cos t and \log 2. A longer argument needs brackets, since \cos \theta z may be a
# product, and so do the usual variables of polynomials.
_BARE_ARGUMENT = re.compile(
    rf"\d+|(?:[^\W\d_xsz]|\\(?:var)?(?:{GREEK}|pi)(?![A-Za-z]))(?:_(?:\w|\{{\w+\}}))?"
)
_AFTER_AN_ARGUMENT = {*"+-−=,)]}", "\\over", *(f"\\{name}" for name in FUNCTION_NAMES)}
_PARIS_EXPONENT = re.compile(r"(?:(?P<is_sure>\d{4} |\d\.)|\.\d{1,3} )E(?P<power>-?\d+)")
# Maxima writes theta as \vartheta.
_VARIANT = re.compile(r"\\var(theta|phi|epsilon)(?![A-Za-z(]|\\left\()")
_UPRIGHT = ("\\mathrm", "\\text", "\\operatorname")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?[^\s\0]")
_OPERATORS = {"−": "-", "[": "(", "]": ")", "\\{": "(", "\\}": ")"}
_OPERATORS |= dict.fromkeys(["\\cdot", "\\times", "\\*", *"·⋅∙×"], "*")
_OPERATORS["\\mapsto"] = ", "  # a function is read as the pair of its variable and its value
_CONSTANTS = {"\\pi": "%pi", "\\infty": "%inf", "e": "%e", "i": "%i", "j": "%i"}
_UNCLEAR = [
    (
        r"[\d.]\s+\d|\d\s*\{?\\[dt]?frac\s*(?:\{\d+\}|\d)\s*(?:\{\d+\}|\d)",
        "it may be a product or one number",
    ),
    (r"[\^_]\d[.\0]*\d|\d[eE][-+]?\d", "an exponent or index of several characters needs braces"),
]

Piece = tuple[str, int]  # of the plain notation, with the offset of its origin


class Whole:
    """A whole text, with what holds for all its cells: its numbers, and how it spells letters."""

    def __init__(self, source: str, variable: str | None, doubts: list[str]) -> None:
        self.source, self.variable, self.doubts = source, variable, doubts
        numbers = [found[0] for found in _MARKED_NUMBER.finditer(source)]
        self.has_decimal_comma = any("{,}" in n and not _THOUSANDS.fullmatch(n) for n in numbers)
        text = _MARKED_NUMBER.sub(self._plain_number, source)
        is_paris = re.search(r"\\\*|\\pmatrix\{\s|\n [-+] ", text)
        if is_paris:
            text = re.sub(r"(?<![\w\\])I(?!\w)", "i", text)
        # Elsewhere, the E in 0.5 E-3 may be a factor.
        self.exponents = {
            found.start("power") - 1: found["power"]
            for found in _PARIS_EXPONENT.finditer(source)
            if is_paris or found["is_sure"]
        }
        text = _VARIANT.sub(self._usual_letter, text)
        text = _SIZED_BRACKET.sub(lambda found: found[1].rjust(len(found[0])), text)
        self.text = LAYOUT.sub(lambda mark: blanked(mark[0]), text)
        # A space before a bracket shows a product, where f(x) may be a function.
        self.spaced_brackets = {found.end() - 1 for found in _SPACED_BRACKET.finditer(source)}
        self.has_italic_variable = rf"\mathit{{{variable}}}" in source
        self.is_always_braced: dict[str, bool] = {}

    def _usual_letter(self, found: re.Match[str]) -> str:
        """Return a Greek letter for its variant, unless the text tells the two apart."""
        usual = "\\" + found[1]
        return found[0] if usual in self.source else usual.ljust(len(found[0]), GLUE)

    def _plain_number(self, found: re.Match[str]) -> str:
        """Return the number without marks between its thousands, and as long as it was."""
        number, grouped = found[0], _THOUSANDS.fullmatch(found[0])
        if grouped and number.count("{,}") == 1 and grouped[1] == "{,}" and not found[1]:
            decimal, whole = number.replace("{,}", "."), number.replace("{,}", "")
            meant, other = (decimal, whole) if self.has_decimal_comma else (whole, decimal)
            self.doubts.append(
                f"read {excerpt(number)} as {meant}: write {meant} or {other} to be clear"
            )
            grouped = None if self.has_decimal_comma else grouped
        if grouped:
            number = number.replace(grouped[1], GLUE * len(grouped[1]))
        if number.count("{,}") + number.count(".") > 1:
            reason = f"the marks in {excerpt(found[0])} part neither thousands nor decimals"
            raise Unclear(reason, found.start())
        return number.replace("{,}", "." + 2 * GLUE)


class Formula:
    """One formula, which takes tokens from the end of a list and adds pieces in reading order."""

    def __init__(self, whole: Whole, start: int, end: int) -> None:
        self.whole, self.variable, self.span = whole, whole.variable, (start, end)
        found = list(_TOKEN.finditer(whole.text, start, end))[::-1]
        self.tokens = [token[0] for token in found]
        self.offsets = [end, *(token.start() for token in found)]
        self.pieces: list[Piece] = []
        self.depth = 0

    @property
    def _offset(self) -> int:
        """The place of the next token."""
        return self.offsets[len(self.tokens)]

    @property
    def _last_offset(self) -> int:
        """The place of the token that was taken last, or of the first if none was taken."""
        return self.offsets[min(len(self.tokens) + 1, len(self.offsets) - 1)]

    def _add(self, text: str) -> None:
        """Add a piece, which comes from the token that was taken last."""
        self.pieces.append((text, self._last_offset))

    def spelled(self) -> list[Piece]:
        """Return the formula in the plain notation."""
        shown = excerpt(self.whole.source[slice(*self.span)].strip())
        for pattern, reason in _UNCLEAR:
            if found := re.compile(pattern).search(self.whole.text, *self.span):
                raise Unclear(f"cannot read {shown}: {reason}", found.start())
        try:
            self._sequence()
            texts = [text for text, _ in self.pieces]
            if texts and not self.tokens and texts.count("(") == texts.count(")"):
                return self.pieces
            reason = "it is incomplete"
        except IndexError:
            reason = "it is incomplete"
        except LimitError:
            raise
        except ValueError as error:
            reason = str(error)
        raise Unclear(f"cannot read {shown}: {reason}", self._last_offset)

    def _sequence(self) -> None:
        """Read up to a closing brace, and mark the products that LaTeX leaves implied."""
        first, brackets, has_bar = len(self.pieces), 0, False
        before = ""  # the last piece of the part before
        while self.tokens and self.tokens[-1] != "}":
            token, offset, place = self.tokens[-1], self._offset, len(self.pieces)
            if token == "\\over":
                self.tokens.pop()
                if brackets or has_bar:
                    raise ValueError(r"put braces around each fraction with \over")
                self.pieces.insert(first, ("(", offset))
                self.pieces += [(")", offset), ("/", offset), ("(", offset)]
                before, has_bar = "", True
                continue
            is_bracket = token == "(" or self.tokens[-2:] == ["(", "{"]
            self._next()
            part = self.pieces[place][0]
            brackets += {"(": 1, ")": -1}.get(_OPERATORS.get(token, token), 0)
            in_number = token in "0123456789." and before != "" and before in "0123456789."
            # The grammar judges whether s(s + 1) is a product, and refuses f(x).
            is_call = is_bracket and is_name(before) and before[0] != "%"
            is_call = is_call and offset not in self.whole.spaced_brackets
            is_product = re.match(r'[\w).$#!?"]', before[-1:]) and re.match(r"[\w(%.$#!?]", part)
            if is_product and not (in_number or is_call):
                self.pieces.insert(place, (TIMES, offset))
                if re.search(r"quad\s*\Z", self.whole.source[max(offset - 20, 0) : offset]):
                    self.whole.doubts.append(
                        r"read what stands on both sides of \quad as one product: keep one "
                        r"formula, or write \cdot"
                    )
            before = self.pieces[-1][0]
        if has_bar:
            self._add(")")

    def _next(self) -> None:
        self.depth += 1
        limits.NESTING.check(self.depth, "the LaTeX")
        self._spell(self._offset, self.tokens.pop())
        self.depth -= 1

    def _spell(self, offset: int, token: str) -> None:
        """Add the plain notation of what starts with this token."""
        if token == "E" and (power := self.whole.exponents.get(offset)):
            del self.tokens[-len(power) :]
            self.pieces.append((f"(10^({power}))", offset))
        elif token == "{" and (letter := self._greek_letter_in_braces()):
            self.pieces.append((self._name(letter), offset))
        elif token == "{":
            self._group()
        elif token in ("\\frac", "\\dfrac", "\\tfrac"):
            self._add("(")
            self._argument()
            self._add("/")
            self._argument()
            self._add(")")
        elif token == "\\sqrt":
            self._root()
        elif token == "^":
            self._add("^")
            self._argument()
        elif token in (*_UPRIGHT, "\\mathit"):
            self._spell_word(offset, is_upright=token in _UPRIGHT)
        elif token in ("\\theta", "\\delta") and _SIGNAL.match(self.whole.source, offset):
            self._signal(token, offset)
        elif token[1:] in FUNCTION_NAMES:
            self._function(token[1:], offset)
        else:
            self.pieces.append((self._letter_or_sign(token), offset))

    def _signal(self, letter: str, offset: int) -> None:
        if self.tokens[-1] == "_":
            del self.tokens[-2:]
            index = ""
            while self.tokens[-1].isdecimal():
                index += self.tokens.pop()
            self.tokens.append("{")
            self.pieces += [(piece, offset) for piece in ("KroneckerDelta", "(", f"{index}, ")]
            self._argument()
        else:
            order = self._up_to("}")[3:-1] if self.tokens[-1] == "^" else "0"
            name = "Heaviside" if letter == "\\theta" else "DiracDelta"
            self.pieces += [(name, offset), ("(", offset)]
            self._brackets_as_braces()
            self._argument()
            if int(order):
                self._add(f", {order}")
        self._add(")")

    def _letter_or_sign(self, token: str) -> str:
        is_variable = token == self.variable and not self.whole.has_italic_variable
        if token in _CONSTANTS and not is_variable and self.tokens[-1:] != ["_"]:
            return _CONSTANTS[token]
        if token.isalpha() or re.fullmatch(rf"\\(?:{GREEK})", token):
            if token == "I" and not is_variable and self.tokens[-1:] != ["_"]:
                self.whole.doubts.append(
                    r"read I as a symbol: write \mathit{I} for that, or i for the imaginary unit"
                )
            if self.whole.source.startswith(r"\theta\left(", self._last_offset):
                self.whole.doubts.append(
                    r"read \theta as a factor: write \cdot after it for a product, or name the "
                    "time t for a step"
                )
            if token in ("\\Omega", "Ω") and not self.tokens and self._follows_gap():
                self._doubt_unit(token)
            return self._name(token.lstrip("\\"))
        if token == "," and self.whole.text[self._last_offset + 1 : self._offset]:
            return ", "  # without a space it may be a decimal comma
        if token in _OPERATORS or token in "0123456789.+-*/(),=":
            return _OPERATORS.get(token, token)
        raise ValueError(f"{excerpt(token)} is not known here")

    def _spell_word(self, offset: int, is_upright: bool) -> None:
        """Add a word. An upright one is a function, a constant, or a name that may be a unit."""
        word = self._word()
        if is_upright and word in FUNCTION_NAMES:
            self._function(word, offset)
        elif is_upright and word in _CONSTANTS:
            self.pieces.append((_CONSTANTS[word], offset))
        else:
            before = [text for text, _ in self.pieces[-3:] if text not in ("(", TIMES)]
            may_be_a_unit = is_upright and before and before[-1] not in "+-*/="
            if may_be_a_unit and re.fullmatch(r"[^\W\d_][^\W_]*(?:[,/^-]+\w+)*", word):
                self._doubt_unit(self.whole.source[offset : self._offset].strip())
            self.pieces.append((self._name(word), offset))

    def _follows_gap(self) -> bool:
        """Say whether a space that LaTeX shows stands before the token that was taken last."""
        offset = self.offsets[len(self.tokens) + 1]
        before = self.whole.source[max(offset - 12, 0) : offset]
        return bool(re.search(r"(?:\\[,;: ]|~|quad)\s*\Z", before))

    def _doubt_unit(self, written: str) -> None:
        self.whole.doubts.append(
            f"read {excerpt(written)} as a factor: remove it if it is a unit, or write it with "
            r"\mathit for a symbol"
        )

    def _group(self) -> None:
        self._add("(")
        self._sequence()
        self.tokens.pop()
        self._add(")")

    def _argument(self) -> None:
        """Read a group in braces, or else one token, as TeX does. Either gets brackets."""
        if self.tokens[-1] == "{":
            self.tokens.pop()
            self.depth += 1
            limits.NESTING.check(self.depth, "the LaTeX")
            self._group()
            self.depth -= 1
            return
        if self.tokens[-1] in "+-*/(),=^":
            raise ValueError("an argument of several characters needs braces")
        self._add("(")
        self._next()
        self._add(")")

    def _root(self) -> None:
        index = self._up_to("]")[1:] if self.tokens[-1] == "[" else ""
        if index and not index.isdecimal():
            raise ValueError("the index of a root must be a whole number")
        self._add("(" if index else "sqrt")
        self._argument()
        if index:
            self._add(f"^(1/{index})")
            self._add(")")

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
        r"""Read a Greek letter that stands alone in braces, or else return None.

        scipoly writes the letter λ as {\lambda}, and the name lambda without the braces.
        """
        if self.tokens[-2:-1] != ["}"] or not re.fullmatch(rf"\\(?:{GREEK})", self.tokens[-1]):
            return None
        letter, known, source = self.tokens[-1], self.whole.is_always_braced, self.whole.source
        if letter not in known:
            command = re.escape(letter) + "(?![A-Za-z])"
            alone = re.findall(rf"(?<![\^_}}\]a-z])\{{{command}\}}", source)
            known[letter] = len(alone) == len(re.findall(command, source))
        return _greek_letter(self._up_to("}")[1:]) if known[letter] else None

    def _name(self, name: str) -> str:
        """Read a name. Digits join it, as in a11, and any other index follows an underscore."""
        if re.fullmatch(GREEK, name) and self.variable == _greek_letter(name):
            name = _greek_letter(name)
        if self.tokens[-1:] == ["_"]:
            self.tokens.pop()
            index = self._word().replace(",", "")
            is_joined = index.isdecimal() and f"{name}_{index}" != self.variable
            name += index if is_joined else f"_{index}"
            if not is_name(name):
                raise ValueError("an index must be letters or digits")
        if name == self.variable or (is_name(name) and not means_something(name)):
            return name
        return 'Symbol("{}")'.format(name.replace('"', '""'))

    def _function(self, name: str, offset: int) -> None:
        """Read a function's argument, and a power that stands before it."""
        power = None
        if self.tokens[-1] == "^":
            self.tokens.pop()
            power = self._word()
            if not power.isdecimal():
                raise ValueError("only a whole, positive power may follow a function's name")
        self.pieces += [("(", offset), (FUNCTION_NAMES[name], offset)]
        place = len(self.pieces)
        if self.tokens[-1] == "(":
            self._brackets_as_braces()
        if self.tokens[-1] == "{":
            has_both = self.tokens[-2] == "("
            self._argument()
            if name in _CONSTRUCTORS and has_both:  # several arguments cannot stand in two brackets
                del self.pieces[-1], self.pieces[place]
        else:
            self._bare_argument(name)
        if power:
            self._add(f"^{power}")
        self._add(")")

    def _bare_argument(self, name: str) -> None:
        start = self._offset
        found = _BARE_ARGUMENT.match(self.whole.source, start, self.span[1])
        end = found.end() if found else start
        while self.tokens and self._offset < end:
            self.tokens.pop()
        if end == start or (self.tokens and self.tokens[-1] not in _AFTER_AN_ARGUMENT):
            raise ValueError(f"the argument of {name} needs brackets")
        self.pieces += [("(", start), *Formula(self.whole, start, end).spelled()]
        self._add(")")

    def _brackets_as_braces(self) -> None:
        """Turn the brackets into braces, so that what is between them is read as one group."""
        depth = 0
        for place in range(len(self.tokens) - 1, -1, -1):
            depth += {"(": 1, ")": -1}.get(self.tokens[place], 0)
            if not depth:
                self.tokens[-1], self.tokens[place] = "{", "}"
                return
        raise IndexError


def _greek_letter(word: str) -> str:
    size = "SMALL" if word.islower() else "CAPITAL"
    return unicodedata.lookup(f"GREEK {size} LETTER {word.upper().replace('LAMBDA', 'LAMDA')}")
