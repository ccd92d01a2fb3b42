"""A position in the tokens of a text, and the errors that point to it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NoReturn

from ..core import limits
from ..core.errors import LimitError, ParseError, excerpt
from .positions import Source, locate
from .tokens import Token, tokenize

CLOSER = {"(": ")", "[": "]", "{": "}"}


class Cursor:
    """A place in the tokens, which sees the previous one, the current one and the next."""

    def __init__(self, source: Source, variable: str | None) -> None:
        self.source, self.text = source, source.plain
        self.variable = variable
        self.doubts: list[str] = []  # what was read in one of two possible ways
        self.tokens = tokenize(self.text, variable, self.doubts, self._fail_at)
        self.previous = Token("start", "", 0, False)
        self.token, self.following = next(self.tokens), next(self.tokens)
        self.open: list[str] = []  # the brackets around the current token

    def fail(self, reason: str, token: Token) -> NoReturn:
        self._fail_at(reason, token.offset)

    def _fail_at(self, reason: str, offset: int) -> NoReturn:
        own, start = self.source.own, self.source.origin(offset)
        if self.source.places or self.source.is_display:
            before, after = own[max(start - 18, 0) : start], own[start : start + 18]
            near = before.rpartition("\n")[2] + after.partition("\n")[0]
            reason += f", in {excerpt(near.strip())}"
        raise ParseError(reason, *locate(own, start))

    def quoted(self, token: Token) -> str:
        """Name a token for a message, as the user wrote it."""
        if token.kind == "end" or not self.source.places:
            return str(token)
        return excerpt(self.source.spelling(token.offset, len(token.text)))

    def _expected(self, what: str) -> NoReturn:
        self.fail(f"expected {what}, found {self.quoted(self.token)}", self.token)

    def _advance(self) -> Token:
        self.previous, self.token, self.following = self.token, self.following, next(self.tokens)
        return self.previous

    def _skip(self, *kinds: str) -> None:
        while self.token.kind in kinds:
            self._advance()

    def _at(self, token: Token, operation: Callable[..., Any], *operands: Any) -> Any:
        """Do an operation, and blame the token if it fails."""
        try:
            return operation(*operands)
        except (LimitError, ZeroDivisionError) as error:
            line, column = locate(self.source.own, self.source.origin(token.offset))
            raise type(error)(f"line {line}, column {column}: {error}") from None
        except (ValueError, TypeError, ArithmeticError) as error:
            reason = str(error).strip().partition("\n")[0]
        self.fail(reason, token)

    @property
    def _in_matrix(self) -> bool:
        return self.open[-1:] == ["["]

    def _kind(self) -> str:
        """Return the next token's kind. In ( ) and { } a new line is only white space."""
        if self.token.kind == "newline" and self.open and not self._in_matrix:
            self._skip("newline")
        return self.token.kind

    def _enter(self, bracket: Token, kind: str = "") -> None:
        self.open.append(kind or bracket.kind)
        self._at(bracket, limits.NESTING.check, len(self.open), "the text")

    def _leave(self, closer: str = "") -> None:
        closer = closer or CLOSER[self.open[-1]]
        if self._kind() != closer:
            self._expected(f"an operator or '{closer}'")
        self.open.pop()
        self._advance()
