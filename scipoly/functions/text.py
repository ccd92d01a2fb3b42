"""Values to and from text, and from SymPy."""

from __future__ import annotations

import shutil
from functools import partial
from typing import Any

from sympy import Expr, Float, Matrix, Poly

from ..core import limits
from ..core.errors import LimitError, ParseError
from ..core.modulus import shared_modulus
from ..core.numbers import is_finite, to_sympy
from ..core.values import Cell, Grid, WrittenFraction
from ..inputs import arguments
from ..inputs.containers import as_table, read_scalar
from ..inputs.scalars import exact, residue_in
from ..kernels.fields.normal_form import normal
from ..objects.aliases import PolynomialLike, VariableLike
from ..objects.base import Algebraic
from ..objects.display import rounded_for_display
from ..objects.operands import modulus_in, own_variable, shared_dt, with_modulus
from ..objects.own_objects import as_own_objects
from ..objects.wrapping import entries_of, unwrap
from ..reading.modular_text import without_modulus
from ..reading.operations import as_rows
from ..reading.reader import read_polynomials
from ..writing.layout import STYLES, Layout
from .adoption import Value, adopt


def render(
    value: PolynomialLike,
    name: str | None = None,
    *,
    style: str = "classic",
    width: int | None = None,
    digits: int | None = None,
) -> str:
    """Lay a value out as Scilab's console does.

    Parameters
    ----------
    value : PolynomialLike
        A polynomial, a fraction, a number or a matrix.
    name : str, optional
        A heading, which is shown as ``name =``.
    style : {"classic", "unicode"}, default "classic"
        The classic style is ASCII, with exponents on a line of their own. The other has
        superscripts.
    width : int, optional
        The most characters on a line. The default is the width of the terminal.
    digits : int, optional
        Round each number to this many significant digits. Without it, nothing is rounded.

    Returns
    -------
    str
        The lines, without a final line break.

    Raises
    ------
    ValueError
        If the style is unknown, or if ``width`` or ``digits`` is below 1.

    Examples
    --------
    >>> from scipoly import render, s
    >>> print(render(1 - s + 2 * s**3, "p"))
     p  =
               3
       1 -s +2s
    """
    if name is not None and not isinstance(name, str):
        raise TypeError(f"name must be a string, not {type(name).__name__}")
    digits = None if digits is None else arguments.digits(digits)
    width = shutil.get_terminal_size().columns if width is None else width
    style = arguments.choice(style, "style", STYLES)
    layout = Layout(style, arguments.integer(width, "width", 1))
    header = [] if name is None else [f" {name.rstrip().removesuffix('=').rstrip()}  ="]
    plain, _ = plain_value(value)
    return "\n".join(header + layout.lines(rounded_for_display(plain, digits)))


def disp(
    value: PolynomialLike,
    name: PolynomialLike | None = None,
    *more: PolynomialLike,
    style: str = "classic",
    width: int | None = None,
    digits: int | None = None,
) -> None:
    """Print values in Scilab's console layout.

    ``disp(p, "p")`` prints one value under its name. Any other arguments are printed one after the
    other, as in Scilab, and a string among them is printed as it is.

    Parameters
    ----------
    value : polynomial, fraction, matrix, number or str
        A string by itself is read as ``parse`` reads it, or else printed as it is.
    name : str or value, optional
        A heading for ``value``, or the next thing to print.
    *more : value or str
        Further things to print.
    style, width, digits
        As for ``render``.

    Raises
    ------
    TypeError
        If a value is neither a number nor one of scipoly's objects.

    Examples
    --------
    >>> from scipoly import disp, s
    >>> disp("h = ", 1 / (1 + s))
    h =
        1
       ----
       1 +s
    """
    rendered = partial(render, style=style, width=width, digits=digits)
    items = [value, *([] if name is None else [name]), *more]
    if len(items) == 1 or (len(items) == 2 and isinstance(name, str)):
        try:
            print(rendered(value, name if isinstance(name, str) else None))
            return
        except ParseError:
            if not isinstance(value, str):
                raise
    print("\n".join(item.rstrip() if isinstance(item, str) else rendered(item) for item in items))


def plain_value(value: Any) -> tuple[Cell | Grid, Any]:
    """Return the value as ``writing`` takes it, and its ``dt``."""

    def is_rounded(entry: Any) -> bool:
        # Floats from roots(p, digits=n) show n digits, not the longer decimal that they equal.
        return isinstance(entry, Expr) and entry.has(Float)

    def number(entry: Any) -> Expr:
        return entry if is_rounded(entry) else to_sympy(exact(read_scalar(entry, None)))

    if isinstance(value, str):
        value = parse(value)
    [value] = as_own_objects([value])
    if isinstance(value, Algebraic | Poly):
        adopted = adopt(value, "value")
        return unwrap(adopted), shared_dt(entries_of(adopted))
    table = as_table(value, "value")
    table.entries = as_own_objects(table.entries)
    if not any(own_variable(entry) or residue_in(entry) for entry in table.entries):
        rows = table.by_row(table.converted(number))
        return rows if table.dimensions else rows[0][0], None
    adopted = adopt(table.by_row(table.entries), "value")
    pairs = zip(table.entries, entries_of(adopted), strict=True)
    cells = [given if is_rounded(given) else unwrap(entry) for given, entry in pairs]
    return table.by_row(cells), shared_dt(entries_of(adopted))


def parse(text: str, vname: VariableLike | None = None, *, modulus: int | None = None) -> Any:
    """Read a number, a matrix, a polynomial or a fraction from text.

    The text may be in the notation of Scilab, Python, MATLAB, Maxima, PARI/GP, Mathematica or
    LaTeX. It is never evaluated as code.

    Parameters
    ----------
    text : str
        An expression, or what a console displayed.
    vname : VariableLike, optional
        The variable. It is needed if the text has several names.
    modulus : int, optional
        A prime. The text may state one too, as in ``x + 1 (mod 2)`` or PARI/GP's ``Mod(1, 2)*x``.
        To keep it, numbers come back as constant polynomials.

    Returns
    -------
    Polynomial, RationalFunction, PolyMatrix, number or sympy.Matrix
        The exact value. Text without a variable gives a SymPy number or matrix.

    Raises
    ------
    ParseError
        If the text cannot be read. The error has the line and the column.
    LimitError
        If the text, or the value that it describes, is too large.

    Notes
    -----
    If a text holds only one name, that is the variable. ``vname`` can also make one of a name such
    as ``I`` or ``pi``. A text that is not rational in its variable, such as ``cos(2*t)``, gives a
    SymPy expression. It is refused where a polynomial was meant: if ``vname`` is x, s or z, or if
    one of those stands under a root. ``delta`` and LaTeX's theta are an impulse and a step only at
    a time, as in ``delta(t - 2)``, and otherwise factors. A text with a modulus is worked out over
    the rationals, and then reduced.

    The spaces with which NumPy pads complex numbers are removed, and the lines of a long list that
    NumPy, Maxima, PARI/GP or Scilab has wrapped are joined. Without Maxima's ``(%o1)``, PARI's
    ``%1 =`` or NumPy's ``array``, short lines are rows. Full lines with equally many entries could
    be either, so an error or a warning asks for semicolons. Output in which ``...`` stands for
    entries is refused.

    Examples
    --------
    >>> from scipoly import parse
    >>> parse("1 -x +2x³"), parse("[1 -2; 1d-3 %i]").tolist()
    (1 -x +2x³, [[1, -2], [1/1000, I]])
    """
    if not isinstance(text, str):
        raise TypeError(f"text must be a string, not {type(text).__name__}")
    from ..reading.compounds import read_compound  # their patterns are slow to compile
    from ..reading.pari import on_whole_lines

    limits.TEXT.check(len(text), "the text")
    text = on_whole_lines(text)  # before a modulus is looked for, which may be cut too

    def part(written: str) -> Any:
        """Read an item of a list, in which a constant is no polynomial."""
        value = _parsed(written, vname, modulus)
        is_number = isinstance(value, Poly) and value.is_ground and not modulus_in(value)
        return value.as_expr() if is_number else value

    compound = read_compound(text, part)
    return _parsed(text, vname, modulus) if compound is None else compound


def _parsed(text: str, vname: VariableLike | None, modulus: int | None) -> Any:
    text, own = without_modulus(text)
    if own is not None or modulus is not None:
        adopted = adopt(text, "the text", vname)
        try:
            moduli = (arguments.prime(each) for each in (modulus, own) if each is not None)
            return with_modulus(adopted, shared_modulus(*moduli))
        except (LimitError, ZeroDivisionError):
            raise
        except ValueError as error:
            raise ParseError(str(error), 1, 1) from None
    given = None if vname is None else arguments.variable(vname).name
    value, name = read_polynomials(text, given, or_formula=True)
    rows = as_rows(value)
    entries = [entry for row in rows for entry in row]
    try:
        has_variable = any(s.name == name for entry in entries for s in entry.free_symbols)
        has_variable |= any(isinstance(entry, WrittenFraction) for entry in entries)
        is_scalar = not isinstance(value, list)
        if has_variable or (name and is_scalar and is_finite(exact(value))):
            return adopt(value, "the text", vname or name)
        numbers = [[_tidied(e, is_formula=name is None) for e in row] for row in rows]
    except RecursionError:
        raise LimitError("the text is nested too deeply for SymPy") from None
    return numbers[0][0] if is_scalar else Matrix(numbers)


def _tidied(entry: Expr, is_formula: bool) -> Expr:
    """Return an entry in its normal form. A function of time is better left as it was written."""
    is_kept = not is_finite(exact(entry)) or (is_formula and entry.free_symbols)
    return entry if is_kept else normal(entry)


def from_sympy(expr: PolynomialLike, vname: VariableLike | None = None) -> Value:
    """Adopt another library's polynomial, expression or transfer function.

    Parameters
    ----------
    expr : PolynomialLike
        A SymPy expression, ``Poly`` or matrix, or a polynomial or transfer function of NumPy,
        SciPy, FLINT or python-control.
    vname : VariableLike, optional
        The variable. It is needed if there are several symbols.

    Returns
    -------
    Polynomial, RationalFunction or PolyMatrix
        The same value, exact.

    Raises
    ------
    TypeError
        If ``expr`` is a string, which ``parse`` reads, or is of an unknown kind.
    ValueError
        If the variable cannot be told, or if ``expr`` is not a rational function of it.

    Examples
    --------
    >>> from sympy.abc import k, x
    >>> from scipoly import from_sympy
    >>> from_sympy((x + 0.5) ** 2), from_sympy(k / (x + k), "x")
    (0.25 +x +x², k/(k +x))
    """
    if isinstance(expr, str):
        raise TypeError("expr is a string: read text with parse")
    if isinstance(expr, Poly) and vname is not None:
        is_own = arguments.variable(vname).name == getattr(own_variable(expr), "name", None)
        expr = expr if is_own or expr.domain.is_FiniteField else expr.as_expr()
    return adopt(expr, "expr", vname)
