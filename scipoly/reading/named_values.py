"""Names, and the calls of the functions that the notation knows."""

from __future__ import annotations

from typing import Any

from sympy import Expr, Symbol

from ..core.names import CONSTANTS, PREDEFINED_VARIABLES
from . import constructors, operations
from .brackets import MatrixReader
from .constructors import CONSTRUCTORS
from .cursor import CLOSER
from .operations import CALLS, Value
from .tokens import Token

# These are plain names where no bracket follows.
_SYNONYMS = {"ln": "log"}


class NameReader(MatrixReader):
    def __init__(self, text: str, variable: str | None, is_respelled: bool = False) -> None:
        super().__init__(text, variable, is_respelled)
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
            return self._factor_before_bracket(token)
        if name == self.variable:
            return Symbol(name)
        if name in CONSTANTS:
            if not operations.is_finite(CONSTANTS[name]):
                self.not_finite = self.not_finite or token
            return CONSTANTS[name]
        if name in CALLS:
            self._expected(f"'(' straight after {name}")
        return self._symbol(PREDEFINED_VARIABLES.get(name, name), token)

    def _factor_before_bracket(self, token: Token) -> Expr:
        """Read the s of s(s + 1). If the variable is not known yet, the reader asks again later."""
        name = PREDEFINED_VARIABLES.get(token.text, token.text)
        may_be_variable = self.variable == name or (
            self.variable is None and (name in self.before_bracket or self.text.count(name) > 1)
        )
        if self.token.kind != "(" or not may_be_variable:
            self.refuse_unknown_function(token)
        if self.variable is None:
            self.before_bracket.setdefault(name, token)
        self.previous = token._replace(kind="factor")
        return Symbol(name)

    def refuse_unknown_function(self, token: Token) -> None:
        self.fail(f"{token} is no known function: for a product, write '*' after it", token)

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
        most = {"poly": 3, "rlist": 3, "varn": 2}.get(token.text, 1)
        if not 1 <= len(arguments) <= most:
            self.fail(f"expected at least one argument, and at most {most}", token)
        value = self._at(token, CONSTRUCTORS[token.text], *arguments)
        if token.text in ("poly", "varn"):
            self._symbol(arguments[1], token)
            self.declared = arguments[1]
        self.has_fractions |= token.text == "rlist"
        return value
