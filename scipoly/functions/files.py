"""``read_file``, and the loading of a file that it shares with the command line."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any, Literal, NamedTuple

from sympy import Expr, Matrix

from ..core.callers import warn
from ..core.errors import LimitError, ParseError
from ..core.numbers import to_sympy
from ..inputs import arguments
from ..inputs.containers import as_table, exact_entries
from ..objects.aliases import VariableLike
from ..objects.operands import with_modulus
from ..reading.files.delimited import DELIMITERS
from ..reading.files.formats import read_bytes, read_content
from ..reading.files.lines import Options
from ..reading.files.tables import DECIMAL_MARKS
from ..reading.reader import may_hold_the_unit
from .adoption import adopt

_OPTION = re.compile(
    r"--(skip-columns|skip|delimiter|decimal|as-written|select|encoding)\b(?: (\d+|[a-z]+\b))?"
)


class Loaded(NamedTuple):
    value: Any  # an expression, or rows of exact numbers
    notes: list[str]  # on how it was read
    modulus: int | None


def load(data: bytes, variable: str | None, options: Options) -> Loaded:
    value, notes, modulus = read_content(data, variable, options)
    if not isinstance(value, Expr | list):
        table = as_table(value, "the array")
        value = table.by_row(exact_entries(table))
    return Loaded(value, notes, modulus and arguments.prime(modulus))


def read_file(
    path: str | os.PathLike[str],
    vname: VariableLike | None = None,
    *,
    delimiter: Literal["tab", "semicolon", "comma", "space"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    skip: int | None = None,
    skip_columns: int | None = None,
    as_written: bool = False,
    select: str | None = None,
    encoding: str | None = None,
) -> Any:
    """Read a matrix, a list of numbers or a polynomial from a file.

    The format is recognised from the content. It may be any that ``scipoly --file`` reads, such as
    CSV, Matrix Market, ``.npy``, ``.mat`` or ``.xlsx``, and it may be gzipped.

    Parameters
    ----------
    path : str or Path
        The file.
    vname : str or Symbol, optional
        The variable of a polynomial whose text holds several names.
    delimiter, decimal : str, optional
        What parts the cells of a table, and its decimal mark, where the file leaves that unclear.
    skip, skip_columns : int, optional
        Leave out exactly this many lines from the top, or columns from the left.
    as_written : bool, default False
        Keep every digit of doubles that a program wrote out at 17 to 19 digits.
    select : str, optional
        The name of the array or sheet, in a file that has several.
    encoding : str, optional
        The encoding of a text file, such as ``"cp932"``. Unicode and code page 1252 are recognised.

    Returns
    -------
    sympy.Matrix, Polynomial, RationalFunction or sympy.Expr
        A table gives a matrix, which ``poly`` takes as it is. A formula gives what ``parse`` gives.

    Raises
    ------
    ValueError
        If the file fits no format, or can be read in two ways. The message names the way out.
    OSError
        If the file cannot be opened.
    ImportError
        If the format needs a package that is not installed.

    Warns
    -----
    AmbiguityWarning
        For each note that the command line would print, such as that a heading was skipped.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> from scipoly import poly, read_file
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "A.csv")
    ...     _ = path.write_text("1,2\\n3,-4")
    ...     poly(read_file(path, delimiter="comma"), "x")
    -10 +3x +x²
    """
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be a string or a Path, not {type(path).__name__}")
    if not isinstance(as_written, bool) or not isinstance(select, str | None):
        raise TypeError("as_written must be True or False, and select a name")
    if not isinstance(encoding, str | None):
        raise TypeError(f'encoding must be a name such as "cp932", not {type(encoding).__name__}')
    options = Options(
        None if delimiter is None else arguments.choice(delimiter, "delimiter", DELIMITERS),
        None if decimal is None else arguments.choice(decimal, "decimal", DECIMAL_MARKS),
        None if skip is None else arguments.integer(skip, "skip", 0),
        None if skip_columns is None else arguments.integer(skip_columns, "skip_columns", 0),
        as_written,
        select,
        encoding,
    )
    name = None if vname is None else arguments.variable(vname).name
    try:
        value, notes, prime = load(read_bytes(Path(path)), name, options)
    except ParseError as error:
        raise ParseError(f"in {path}: {error.reason}", error.line, error.column) from None
    except ValueError as error:
        kind = LimitError if isinstance(error, LimitError) else ValueError
        raise kind(f"{path}: {_with_keywords(str(error))}") from None
    for note in notes:
        warn(f"{path}: {_with_keywords(note)}")
    if prime:
        given = [list(map(to_sympy, row)) for row in value] if isinstance(value, list) else value
        return with_modulus(adopt(given, "the file", vname), prime)
    if isinstance(value, list):
        return Matrix([list(map(to_sympy, row)) for row in value])
    names = sorted(symbol.name for symbol in value.free_symbols)
    if vname is None and (len(names) > 1 or any(map(may_hold_the_unit, names))):
        raise ValueError(
            f"{path}: found the names {', '.join(names)}: say with vname which is the variable"
        )
    return adopt(value, "the file", vname) if value.free_symbols else value


def _with_keywords(message: str) -> str:
    """Write the options in a message as Python's keywords: --skip 1 becomes skip=1."""

    def keyword(match: re.Match[str]) -> str:
        name, word = match[1].replace("-", "_"), match[2] or ""
        if word.isdecimal():
            return f"{name}={word}"
        if name in ("delimiter", "decimal") and word in {*DELIMITERS, *DECIMAL_MARKS}:
            return f'{name}="{word}"'
        return f"{name}={'True' if name == 'as_written' else ''} {word}".rstrip()

    return _OPTION.sub(keyword, message)
