"""Values to and from text, and from SymPy."""

from __future__ import annotations

import shutil
from functools import partial
from typing import Any

from sympy import CRootOf, Expr, Float, Matrix, Poly

from ..core.errors import LimitError, ParseError
from ..core.numbers import is_finite, to_sympy
from ..core.values import Cell, Grid, Ratio, WrittenFraction
from ..inputs import arguments
from ..inputs.containers import as_table, read_scalar
from ..inputs.scalars import exact
from ..kernels.fields.normal_form import normal
from ..kernels.polynomials.coefficients import dense
from ..kernels.roots.radical_forms import in_radicals
from ..objects.aliases import PolynomialLike, VariableLike
from ..objects.base import Algebraic
from ..objects.display import rounded_for_display
from ..objects.operands import own_variable, shared_dt
from ..objects.own_objects import as_own_objects
from ..objects.wrapping import entries_of, unwrap
from ..reading.operations import as_rows
from ..reading.reader import read_polynomials
from ..writing.exporters import TARGET_NAMES, export_text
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
    plain, _ = _plain(value, keep_floats=True)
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


def export(value: PolynomialLike, to: str) -> str:
    """Write a value as one exact expression for another system.

    Parameters
    ----------
    value : PolynomialLike
        A polynomial, a fraction, a number or a matrix.
    to : {"scilab", "octave", "matlab", "maxima", "pari", "mathematica", "latex"}
        The notation to write.

    Returns
    -------
    str
        Text that can be pasted into that system.

    Raises
    ------
    ValueError
        If the target is unknown, or has no way to write a name or a coefficient.

    Examples
    --------
    >>> from scipoly import export, s
    >>> export(s**2 - s / 3, "maxima"), export(s**2 - s / 3, "octave")
    ('s^2 - 1/3*s', '[1, -1/3, 0]')
    """
    target = arguments.choice(to, "to", TARGET_NAMES)
    plain, dt = _plain(value, keep_floats=False)
    return export_text(plain if target == "latex" else _in_radicals(plain), target, dt)


def _in_radicals(value: Any) -> Any:
    """Return the value with radicals for ``CRootOf``, which no other system has."""
    if isinstance(value, list):
        return list(map(_in_radicals, value))
    if isinstance(value, Ratio):
        return Ratio(*map(_in_radicals, value))
    if isinstance(value, Poly):
        if not value.domain.is_EX:
            return value
        return dense(
            [value.domain(_in_radicals(c)) for c in value.all_coeffs()], value.domain, value.gen
        )
    return value.xreplace({root: in_radicals(root) for root in value.atoms(CRootOf)})


def _plain(value: Any, keep_floats: bool) -> tuple[Cell | Grid, Any]:
    """Return the value as ``writing`` takes it, and its ``dt``."""

    def number(entry: Any) -> Expr:
        # Floats from roots(p, digits=n) show n digits, not the longer decimal that they equal.
        if keep_floats and isinstance(entry, Expr) and entry.has(Float):
            return entry
        return to_sympy(exact(read_scalar(entry, None)))

    if isinstance(value, str):
        value = parse(value)
    [value] = as_own_objects([value])
    if not isinstance(value, Algebraic | Poly):
        table = as_table(value, "value")
        table.entries = as_own_objects(table.entries)
        if not any(map(own_variable, table.entries)):
            rows = table.by_row(table.converted(number))
            return rows if table.dimensions else rows[0][0], None
        value = table.by_row(table.entries)
    adopted = adopt(value, "value")
    return unwrap(adopted), shared_dt(entries_of(adopted))


def parse(text: str, vname: VariableLike | None = None) -> Any:
    """Read a number, a matrix, a polynomial or a fraction from text.

    The text may be in the notation of Scilab, Python, MATLAB, Maxima, PARI/GP, Mathematica or
    LaTeX. It is never evaluated as code.

    Parameters
    ----------
    text : str
        An expression, or what a console displayed.
    vname : VariableLike, optional
        The variable. It is needed if the text has several names.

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

    Examples
    --------
    >>> from scipoly import parse
    >>> parse("1 -x +2x³"), parse("[1 -2; 1d-3 %i]").tolist()
    (1 -x +2x³, [[1, -2], [1/1000, I]])
    """
    if not isinstance(text, str):
        raise TypeError(f"text must be a string, not {type(text).__name__}")
    value, name = read_polynomials(text, None if vname is None else arguments.variable(vname).name)
    rows = as_rows(value)
    entries = [entry for row in rows for entry in row]
    try:
        has_variable = any(s.name == name for entry in entries for s in entry.free_symbols)
        has_variable |= any(isinstance(entry, WrittenFraction) for entry in entries)
        is_scalar = not isinstance(value, list)
        if has_variable or (name and is_scalar and is_finite(exact(value))):
            return adopt(value, "the text", vname or name)
        numbers = [[normal(e) if is_finite(exact(e)) else e for e in row] for row in rows]
    except RecursionError:
        raise LimitError("the text is nested too deeply for SymPy") from None
    return numbers[0][0] if is_scalar else Matrix(numbers)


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
