"""Names, and the calls of the functions that the notation knows."""

from __future__ import annotations

import re
from typing import Any

from sympy import Expr, Symbol

from ..core.names import CONSTANTS, GREEK, PREDEFINED_VARIABLES
from . import constructors, operations
from .brackets import MatrixReader
from .constructors import CONSTRUCTORS
from .cursor import CLOSER
from .operations import CALLS, Value
from .positions import Source
from .special_functions import SPECIAL
from .tokens import Token

# These are plain names where no bracket follows.
_OWN_VARIABLES = {"tf": ["s", "z"], "poly1d": ["x"], "Polynomial": ["x"]}
_SYNONYMS = {"ln": "log", "complex_root_of": "CRootOf", "vector": "Mat"}
_LETTER = re.compile(rf"(?:[^\W\d_]|{GREEK})(?:\d*|_\w+|[ₐ-ₜ]+)|%?pi|%[ei]")  # with its index
# In a course on transforms these are functions more often than factors.
_LIKE_FUNCTIONS = ("f", "u", "δ", "delta", "Γ", "Gamma")
_OF_TIME = re.compile(r"\((?:(?![xsz]\))\w+\)|[^()xsz]*\bt\b[^()xsz]*\))")
# In the arguments of these calls, the word stands before a pair with a bound variable in it.
_BEFORE_A_PAIR = {"RootSum": "Lambda", "lsum": "rootsof"}


class NameReader(MatrixReader):
    def __init__(self, source: Source, variable: str | None) -> None:
        super().__init__(source, variable)
        self.product_sign = "'\\cdot'" if source.places else "'*'"
        self.constants: list[Token] = []
        self.was_sum = False  # whether the last expression had several terms
        self.names: dict[str, Token] = {}  # each with its first use
        self.before_bracket: dict[str, Token] = {}  # those that are a factor only as the variable
        self.not_rational_in: dict[str, Token] = {}
        self.not_finite: Token | None = None  # the first infinity or NaN
        self.declared: str | None = None  # the variable that a call of poly or varn names
        self.has_fractions = False

    def _named(self, token: Token) -> Value:
        """Read what starts with a name: a call, a constant or a symbol."""
        name = token.text
        if self.token.kind in ("(", "[") and not (self.token.after_space and self._in_matrix):
            if function := self._function_called(name):
                return self._call(token._replace(text=function))
            if name in ("QQ", "ZZ") and self.token.kind == "[":
                return self._sages_polynomial(token)
            self._note_factor(token)
        if name == self.variable:
            return Symbol(name)
        if name in CONSTANTS:
            self.constants.append(token)
            if not operations.is_finite(CONSTANTS[name]):
                self.not_finite = self.not_finite or token
            return CONSTANTS[name]
        if name in CALLS:
            self._expected(f"'(' straight after {name}")
        return self._symbol(PREDEFINED_VARIABLES.get(name, name), token)

    def _function_called(self, name: str) -> str | None:
        """Return the known function that the name before a bracket stands for, or None."""
        if name in CALLS or name in CONSTRUCTORS or name in _SYNONYMS or name == "Symbol":
            return _SYNONYMS.get(name, name)
        if name == self.variable or (name == "D" and self.token.kind == "("):
            return None
        # These letters are an impulse and a step only at a time, and otherwise factors.
        is_signal = name == "delta" or (name == "theta" and self.source.places)
        if is_signal and _OF_TIME.match(self.text, self.token.offset) and not self._is_factor(name):
            return "DiracDelta" if name == "delta" else "Heaviside"
        return name if name in SPECIAL else None

    def _is_factor(self, name: str) -> bool:
        """Say whether the letter stands alone elsewhere, or may multiply a polynomial in t."""
        if re.search(rf"\b{name}\b(?!\()", self.text):
            return True
        is_rational = not re.search(r"exp|sin|cos|diff|signum|%e|delta\(t\)", self.text)
        return name == "delta" and self.variable == "t" and is_rational

    def _sages_polynomial(self, ring: Token) -> Value:
        """Read the rest of ``QQ["x"]([1, 2])``, or of the same over ``QQ[I]``."""
        if self.following.text == "I":
            for text in ("[", "I", "]"):
                self._take(text)
        self._take("[")
        if self.token.kind != "string":
            self._expected("the variable in quotes")
        name = self._string()
        self._take("]")
        if self.token.kind != "(":
            self._expected("the coefficients in ( )")
        return self._constructed(ring._replace(text="poly"), [self._operand(), name, "coeff"])

    def _take(self, text: str) -> None:
        if self.token.text != text:
            self._expected(f"'{text}'")
        self._advance()

    def _operand(self) -> Value:
        raise NotImplementedError

    def _note_factor(self, token: Token) -> None:
        """Mark the s of s(s + 1), which is judged when its bracket has been read."""
        may_be_factor = _LETTER.fullmatch(token.text) or self._may_be_variable(token)
        if self.token.kind != "(" or not may_be_factor:
            self.refuse_unknown_function(token)
        self.previous = token._replace(kind="factor")

    def _may_be_variable(self, token: Token) -> bool:
        name = PREDEFINED_VARIABLES.get(token.text, token.text)
        if self.variable is not None or name in CONSTANTS:
            return self.variable == name
        return name in self.before_bracket or self.text.count(name) > 1

    def _check_factor(self, token: Token) -> None:
        """Refuse or doubt a name before a bracket, unless it is clearly a factor.

        A letter is a factor before a sum, and the variable is one before anything.
        """
        name = PREDEFINED_VARIABLES.get(token.text, token.text)
        if name == self.variable:
            return
        if self.was_sum and _LETTER.fullmatch(name):
            is_like_a_label = (
                self.token.kind == "="
                and self.following.text != "0"
                and not self.text[: token.offset].strip()
            )
            if name in _LIKE_FUNCTIONS or (is_like_a_label and self.text.count(name) == 1):
                self.doubts.append(
                    f"read {self.quoted(token)} as a factor, and not as a function: write "
                    f"{self.product_sign} after it for a product"
                )
        elif self._may_be_variable(token):  # the reader asks again when it has seen all names
            self.before_bracket.setdefault(name, token)
        else:
            self.refuse_unknown_function(token)

    def refuse_unknown_function(self, token: Token) -> None:
        advice = f"write out its value, or put {self.product_sign} after it for a product"
        self.fail(f"{self.quoted(token)} is no known function: {advice}", token)

    def _note_not_rational(self, token: Token, *values: Value) -> None:
        for value in values:
            for entry in (entry for row in operations.as_rows(value) for entry in row):
                for symbol in entry.free_symbols:
                    self.not_rational_in.setdefault(symbol.name, token)

    def _symbol(self, name: str, token: Token) -> Expr:
        self.names.setdefault(name, token)
        return Symbol(name)

    def _call(self, token: Token) -> Value:
        """Read the arguments of a known function, and apply it."""
        name = token.text
        bracket = self._advance()
        self._enter(bracket, "(")
        if name == "Symbol":
            if self.token.kind != "string":
                self._expected("a name in double quotes")
            name = self._string()
            self._leave(CLOSER[bracket.kind])
            return self._symbol(name, token)
        is_binding = name in ("CRootOf", "varn", "Root", *_BEFORE_A_PAIR)
        before = (dict(self.names), dict(self.not_rational_in)) if is_binding else None
        arguments: list[Any] = []
        in_brackets = []
        while self._has_another_argument(arguments):
            if self.token.text == _BEFORE_A_PAIR.get(name):
                self.previous = self._advance()._replace(kind=",")
            in_brackets.append(self._kind() == "[")
            is_string = self.token.kind == "string" and name in CONSTRUCTORS
            arguments.append(self._string() if is_string else self._expression())
            if name in ("Root", "RootSum") and self._kind() == "&":
                self._advance()
        self._leave(CLOSER[bracket.kind])
        if name in SPECIAL:
            value = self._at(token, SPECIAL[name], *arguments)
            if before:
                free = {symbol.name for symbol in value.free_symbols}
                self.names = before[0] | {n: t for n, t in self.names.items() if n in free}
                self.not_rational_in = before[1]
            self._note_not_rational(token, value)
            return value
        if before:
            self.names = before[0]
        if name in CONSTRUCTORS:
            return self._constructed(token, arguments)
        if name in ("matrix", "Matrix", "Mat"):
            return self._at(token, constructors.matrix, name, in_brackets, *arguments)
        if name.lower() not in ("crootof", "diag", "zeros", "ones", "eye"):
            self._note_not_rational(token, *arguments)
        return self._at(token, CALLS[name], *arguments)

    def _has_another_argument(self, arguments: list[Any]) -> bool:
        if not arguments:
            return self._kind() not in (")", "]")
        return self._kind() == "," and bool(self._advance())

    def _string(self) -> str:
        return self._advance().text[1:-1].replace('""', '"')

    def _constructed(self, token: Token, arguments: list[Any]) -> Value:
        """Apply one of Scilab's constructors, and note the variable that it declares."""
        most = constructors.MOST_ARGUMENTS.get(token.text, 1)
        if not 1 <= len(arguments) <= most:
            self.fail(f"expected at least one argument, and at most {most}", token)
        value = self._at(token, CONSTRUCTORS[token.text], *arguments)
        if token.text in ("poly", "varn"):
            self._symbol(arguments[1], token)
            self.declared = arguments[1]
        if token.text in ("Poly", "PurePoly") and len(arguments) == 2:
            self.declared = arguments[1].name
        if token.text in _OWN_VARIABLES:  # these do not name their variable in a formula
            names = {*_OWN_VARIABLES[token.text], *(a for a in arguments if isinstance(a, str))}
            for name in names & {symbol.name for symbol in value.free_symbols}:
                self._symbol(name, token)
                self.declared = name
        self.has_fractions |= token.text in ("rlist", "tf", "syslin")
        return value
