"""The errors that scipoly adds to Python's own, and phrases that messages share."""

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


class Undecided(ValueError):
    """Algebra and numbers disagree, so that any answer could be wrong."""


def excerpt(text: str) -> str:
    """A user's text, quoted and short enough for a one-line message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def how_to_give_values(names: list[str]) -> str:
    call = ", ".join(f"{n}=2" if n.isidentifier() else f"**{{{n!r}: 2}}" for n in names[:3])
    listed = ", ".join(names[:6] + ["..."] * (len(names) > 6))
    return f"give {listed} a value by a call, as in p({call})"


def undecided(what: str) -> ValueError:
    return Undecided(
        f"cannot decide {what}, because the coefficients may be tied by an identity that is not "
        "known here: spell related values alike, or give their symbols assumptions or values"
    )
