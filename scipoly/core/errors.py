"""The errors that scipoly adds to Python's own, and phrases that messages share."""

from __future__ import annotations


class LimitError(ValueError):
    """The input, or the result that it asks for, is past one of scipoly's limits.

    It is a ``ValueError``, and is raised before the work starts, unless the size depends on what
    the work finds.

    Examples
    --------
    >>> from scipoly import poly
    >>> poly(range(10**12), "x")
    Traceback (most recent call last):
    scipoly.LimitError: vec is past the limit of 50,000 roots
    """

    __module__ = "scipoly"


class ParseError(ValueError):
    """Text or a file cannot be read. It is a ``ValueError``.

    Attributes
    ----------
    reason : str
        What is wrong.
    line, column : int
        Where it is wrong, counted from 1.

    Examples
    --------
    >>> from scipoly import ParseError, parse
    >>> try:
    ...     parse("1 + * x")
    ... except ParseError as error:
    ...     print(error.line, error.column)
    1 5
    """

    __module__ = "scipoly"

    def __init__(self, reason: str, line: int, column: int) -> None:
        super().__init__(reason, line, column)
        self.reason = reason
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.reason}"


class AmbiguityWarning(UserWarning):
    """The input could mean two things, and scipoly has taken one of them.

    The message says what was assumed, and how to write either meaning without a warning. To make
    every such guess an error, call ``warnings.simplefilter("error", AmbiguityWarning)``.

    Examples
    --------
    >>> import warnings
    >>> from scipoly import is_stable, z
    >>> with warnings.catch_warnings(record=True) as caught:
    ...     warnings.simplefilter("always")
    ...     is_stable(z - 0.5), is_stable(z - 0.5, dt="d")
    (False, True)
    >>> [warning.category.__name__ for warning in caught]
    ['AmbiguityWarning']
    """

    __module__ = "scipoly"


class Undecided(ValueError):
    """A sign or an identity can be neither proved nor refuted, so that any answer could be wrong.

    It is a ``ValueError``. It is also raised if a result fails the check that is made of it.

    Examples
    --------
    >>> from sympy import Rational, atan, pi
    >>> from scipoly import Undecided, poly
    >>> machin = 4 * atan(Rational(1, 5)) - atan(Rational(1, 239)) - pi / 4
    >>> try:
    ...     poly([1, machin], "x", "coeff")
    ... except Undecided:
    ...     print("The degree is not known.")
    The degree is not known.
    """

    __module__ = "scipoly"


class NotAFraction(ValueError):
    """An expression holds the variable in another way, as exp(-s) does."""

    def __reduce__(self) -> tuple[type[ValueError], tuple[object, ...]]:
        return ValueError, self.args


def excerpt(text: str) -> str:
    """Return a user's text, quoted and short enough for a one-line message."""
    shown = repr(text if len(text) <= 40 else text[:37] + "...")
    return shown.replace("\\\\", "\\")  # LaTeX is shown as it was typed


def how_to_give_values(names: list[str]) -> str:
    call = ", ".join(f"{n}=2" if n.isidentifier() else f"**{{{n!r}: 2}}" for n in names[:3])
    listed = ", ".join([*names[:6], "..."] if len(names) > 6 else names)
    return f"give {listed} a value by a call, as in p({call})"


def failed_check(what: str) -> ValueError:
    """Return the error for a result that is wrong although no relation can have been missed."""
    return Undecided(
        f"the check of {what} failed, so no result is given: this is a fault in scipoly, and not "
        "in the input"
    )


def undecided(what: str) -> ValueError:
    return Undecided(
        f"cannot decide {what}, because the coefficients may be tied by an identity that is not "
        "known here: spell related values alike, or give their symbols assumptions or values"
    )
