"""The two errors that scipoly adds to Python's own."""

from __future__ import annotations


class LimitError(ValueError):
    """The input, or the result that it asks for, is past one of scipoly's limits."""

    __module__ = "scipoly"


class ParseError(ValueError):
    """Text that cannot be read. ``line`` and ``column`` count from 1."""

    __module__ = "scipoly"

    def __init__(self, reason: str, line: int, column: int) -> None:
        super().__init__(reason, line, column)
        self.reason = reason
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.reason}"


def excerpt(text: str) -> str:
    """A user's text, quoted and short enough for a one-line message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def how_to_give_values(names: list[str]) -> str:
    call = ", ".join(f"{n}=2" if n.isidentifier() else f"**{{{n!r}: 2}}" for n in names[:3])
    return f"give {', '.join(names)} a value by a call, as in p({call})"
