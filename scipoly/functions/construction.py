"""``poly``, and ``chepol``."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, Literal, NamedTuple

from sympy import Expr, Poly, Symbol, chebyshevt_poly

from ..core import limits
from ..core.numbers import Exact, is_finite, is_infinite
from ..inputs import arguments
from ..inputs.containers import (
    Table,
    as_table,
    exact_entries,
    from_multiplicities,
    is_unordered,
)
from ..inputs.foreign import is_foreign
from ..inputs.plain_squares import rational_square
from ..kernels.matrices.charpoly import block_polynomials, charpoly
from ..kernels.polynomials.arithmetic import from_roots
from ..kernels.polynomials.coefficients import (
    coefficients_of,
    from_coefficients,
    is_numeric,
)
from ..objects.aliases import PolynomialLike, VariableLike
from ..objects.own_objects import as_own_objects
from ..objects.polynomial import Polynomial, wrap_polynomial, wrap_product
from ..objects.wrapping import unwrap

FLAGS = ("roots", "r", "coeff", "c")


def poly(vec: PolynomialLike, vname: VariableLike, flag: str = "roots") -> Polynomial:
    """Build a polynomial from its roots, from its coefficients, or from a square matrix.

    Parameters
    ----------
    vec : ArrayLike
        The roots, the coefficients with the constant term first, or a square matrix. Roots may also
        be a set, or a mapping to their multiplicities. An infinite root gives no factor. A float
        stands for its shortest decimal, so 0.1 is 1/10.
    vname : VariableLike
        The variable, such as ``"x"``.
    flag : {"roots", "r", "coeff", "c"}, default "roots"
        Whether a vector holds roots or coefficients.

    Returns
    -------
    Polynomial
        The monic polynomial with those roots, the polynomial with those coefficients, or the
        characteristic polynomial ``det(x*I - vec)``.

    Raises
    ------
    TypeError
        If an entry is not a number or an expression.
    ValueError
        If an entry is NaN or contains the variable, or if a square matrix has the flag ``"coeff"``.
    LimitError
        If the input or the result would be too large.

    Examples
    --------
    >>> from scipoly import poly
    >>> poly([1, 1, -2], "x")
    2 -3x +x³
    >>> poly([1, -1, 0, 2], "x", "coeff")
    1 -x +2x³
    >>> poly([[1, 2], [3, -4]], "x")
    -10 +3x +x²
    """
    if type(flag) is str and flag == "roots" and (entries := rational_square(vec)):
        order = math.isqrt(len(entries))
        return wrap_polynomial(charpoly(entries, order, arguments.variable(vname)))
    return solve(pose(vec, vname, flag))


class Problem(NamedTuple):
    """The arguments of ``poly``, checked. ``values`` are the table's entries made exact."""

    mode: Literal["roots", "coefficients", "matrix"]
    table: Table
    values: list[Exact]
    variable: Symbol


def pose(vec: Any, vname: str | Symbol, flag: str) -> Problem:
    """Check the arguments of ``poly``, and return what they ask for."""
    variable = arguments.variable(vname)
    wants_roots = arguments.choice(flag, "flag", FLAGS)[0] == "r"
    if type(vec) is not list and is_foreign(vec):
        vec = _coefficients_of_foreign(vec, wants_roots)
    if type(vec) is not list and is_unordered(vec):
        if not wants_roots:
            raise TypeError(
                f"vec is a {type(vec).__name__}, but coefficients need an order: use a list"
            )
        counts = vec if isinstance(vec, Mapping) else dict.fromkeys(vec, 1)
        table = from_multiplicities(counts, "vec")
    else:
        table = as_table(
            vec, "vec", limits.ROOTS if wants_roots else limits.COEFFICIENTS, variable.name
        )
    if table.is_square and not wants_roots:
        raise ValueError(
            'vec is a square matrix, which takes no flag "coeff": leave the flag out for the '
            "characteristic polynomial, or give the coefficients as a flat list"
        )
    values = exact_entries(table, variable.name)
    check_values(table, values, variable, infinite_allowed=wants_roots and not table.is_square)
    if table.is_square:
        return Problem("matrix", table, values, variable)
    return Problem("roots" if wants_roots else "coefficients", table, values, variable)


def _coefficients_of_foreign(vec: Any, wants_roots: bool) -> list[Exact]:
    [value] = as_own_objects([vec])
    kind = type(vec).__name__
    if not isinstance(value, Polynomial):
        raise TypeError(f"vec is a {kind}, which holds no roots: convert it with from_sympy")
    if wants_roots:
        raise TypeError(f'vec is a {kind}, which is a polynomial already: add the flag "coeff"')
    return coefficients_of(unwrap(value))


def solve(problem: Problem) -> Polynomial:
    mode, table, values, variable = problem
    if mode == "coefficients":
        return wrap_polynomial(from_coefficients(table.by_column(values), variable))
    if mode == "matrix":
        result = charpoly(values, table.rows, variable)
        parts = partial(block_polynomials, values, table.rows, variable)
    else:
        values = [value for value in values if not is_infinite(value)]
        result = from_roots(values, variable)
        parts = partial(_linear_factors, values, variable)
    if not any(getattr(v, "free_symbols", None) for v in set(values)):
        return wrap_polynomial(result)
    return wrap_product(result, parts)


def _linear_factors(roots: list[Exact], variable: Symbol) -> list[Poly]:
    return [from_roots([root], variable) for root in roots]


def check_values(
    table: Table,
    values: list[Exact],
    variable: Symbol,
    infinite_allowed: bool = False,
    advice: str = "choose another vname",
) -> None:
    """Refuse an entry that is not finite, or that holds the variable."""
    for index, value in enumerate(() if is_numeric(values) else values):
        if not isinstance(value, Expr):
            continue
        if is_infinite(value):
            if not infinite_allowed:
                raise ValueError(f"{table.position(index)} is infinite, which only a root may be")
        elif not is_finite(value):
            raise ValueError(f"{table.position(index)} is NaN: every entry needs a value")
        elif any(symbol.name == variable.name for symbol in value.free_symbols):
            if table.dimensions == 0 and table.argument == "vec":
                advice += ", or read a polynomial's text with parse"
            raise ValueError(
                f"{table.position(index)} contains {variable.name}, the polynomial's own "
                f"variable: {advice}"
            )


def checked_entries(value: Any, argument: str, variable: Symbol) -> tuple[Table, list[Exact]]:
    """Return a matrix with its exact entries, which are finite and free of the variable."""
    table = as_table(value, argument, variable=variable.name)
    entries = exact_entries(table, variable.name)
    check_values(table, entries, variable, advice="give that symbol another name")
    return table, entries


def square_entries(A: Any, variable: Symbol) -> tuple[list[Exact], int]:
    """Return the entries of the argument ``A``, row by row, and its order."""
    table, entries = checked_entries(A, "A", variable)
    if entries and table.rows != table.columns:
        raise ValueError(f"A must be a square matrix, but is {table.rows}x{table.columns}")
    return entries, table.rows if entries else 0


def unused_variable(values: Iterable[Exact]) -> Symbol:
    """Return x, or a name like it that no symbol in the values has."""
    taken = {s.name for value in values if isinstance(value, Expr) for s in value.free_symbols}
    name = "x"
    while name in taken:
        name += "_"
    return Symbol(name)


def chepol(n: int, vname: VariableLike) -> Polynomial:
    """Return Chebyshev's polynomial of the first kind.

    Parameters
    ----------
    n : int
        The degree, 0 or more.
    vname : VariableLike
        The variable.

    Returns
    -------
    Polynomial
        The polynomial T with T(cos t) = cos(nt).

    Raises
    ------
    ValueError
        If ``n`` is negative.

    Examples
    --------
    >>> from scipoly import chepol
    >>> chepol(4, "x")
    1 -8x² +8x⁴
    """
    n, variable = arguments.integer(n, "n", 0), arguments.variable(vname)
    limits.DEGREE.check(n, "n")
    limits.check_result(n / 2, n, "the polynomial")
    return wrap_polynomial(chebyshevt_poly(n, variable, polys=True))
