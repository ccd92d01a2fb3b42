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
from .tokens import Token

# These are plain names where no bracket follows.
_SYNONYMS = {"ln": "log"}
_LETTER = re.compile(rf"(?:[^\W\d_]|{GREEK})(?:\d*|_\w+|[ₐ-ₜ]+)|%?pi|%[ei]")  # with its index
# In a course on transforms these are functions more often than factors.
_LIKE_FUNCTIONS = ("f", "u", "δ", "delta", "Γ", "Gamma")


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
            if name in CALLS or name in CONSTRUCTORS or name in _SYNONYMS or name == "Symbol":
                return self._call(token._replace(text=_SYNONYMS.get(name, name)))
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
        names_before = dict(self.names) if name in ("CRootOf", "varn") else self.names
        arguments: list[Any] = []
        in_brackets = []
        while self._has_another_argument(arguments):
            in_brackets.append(self._kind() == "[")
            is_string = self.token.kind == "string" and name in CONSTRUCTORS
            arguments.append(self._string() if is_string else self._expression())
        self._leave(CLOSER[bracket.kind])
        self.names = names_before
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
        if token.text == "tf":
            for symbol in value.free_symbols & {Symbol("s"), Symbol("z")}:
                self._symbol(symbol.name, token)
                self.declared = symbol.name
        self.has_fractions |= token.text in ("rlist", "tf", "syslin")
        return value
