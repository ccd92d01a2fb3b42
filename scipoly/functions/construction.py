"""``poly``, and ``chepol``."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, Literal, NamedTuple, cast

from sympy import Expr, Poly, Symbol, chebyshevt_poly

from ..core import limits
from ..core.modulus import modulus_of, residue_class, residue_of, shared_modulus
from ..core.numbers import Exact, from_sympy, is_finite, is_infinite, to_sympy
from ..inputs import arguments
from ..inputs.containers import (
    Table,
    as_table,
    from_multiplicities,
    is_container,
    is_unordered,
)
from ..inputs.foreign import is_foreign
from ..inputs.moduli import bare_text, exact_or_residues
from ..inputs.plain_squares import rational_square
from ..kernels.matrices.charpoly import block_polynomials, charpoly
from ..kernels.polynomials.arithmetic import from_roots
from ..kernels.polynomials.coefficients import (
    coefficients_of,
    from_coefficients,
    modulo,
)
from ..objects.aliases import ArrayLike, PolynomialLike, VariableLike
from ..objects.operands import modulus_in, with_modulus
from ..objects.own_objects import as_own_objects
from ..objects.polynomial import Polynomial, wrap_polynomial, wrap_product
from ..objects.wrapping import unwrap, wrap

FLAGS = ("roots", "r", "coeff", "c")


def poly(
    vec: PolynomialLike,
    vname: VariableLike,
    flag: str = "roots",
    *,
    B: ArrayLike | None = None,
    modulus: int | None = None,
) -> Polynomial:
    """Build a polynomial from its roots, from its coefficients, or from a square matrix.

    Parameters
    ----------
    vec : ArrayLike
        The roots, the coefficients with the constant term first, or a square matrix. Roots may also
        be a set, or a mapping to their multiplicities. An infinite root gives no factor. A float
        stands for a small fraction that rounds to it, or else for its shortest decimal, so 0.1 is
        1/10 and ``1/3`` is a third.
    vname : VariableLike
        The variable, such as ``"x"``.
    flag : {"roots", "r", "coeff", "c"}, default "roots"
        Whether a vector holds roots or coefficients.
    B : square matrix, optional
        With it, the result is ``det(x*B - vec)``. An infinite eigenvalue lowers the degree.
    modulus : int, optional
        A prime, modulo which the entries are taken.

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
        If the modulus is not prime, or an entry has no value under it.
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
    >>> poly([[1, 2], [3, 4]], "x", modulus=5)
    3 +x² (mod 5)
    """
    if type(flag) is not str and is_container(flag):
        raise TypeError('flag is a matrix: for a pencil, write poly(A, "x", B=B)')
    if B is not None:
        if arguments.choice(flag, "flag", FLAGS)[0] == "c":
            raise ValueError('a pencil takes no flag "coeff": leave the flag out')
        variable = arguments.variable(vname)
        first, second = (
            square_entries(m, variable, modulus, name)[0] for m, name in ((vec, "vec"), (B, "B"))
        )
        return wrap_polynomial(modulo(pencil_polynomial(first, second, variable), modulus))
    if type(flag) is str and flag == "roots" and (entries := rational_square(vec)):
        if modulus is not None:  # one residue among the entries names the field for all
            prime = arguments.prime(modulus)
            entries = [residue_class(prime)(residue_of(entries[0], prime)), *entries[1:]]
        order = math.isqrt(len(entries))
        return wrap_polynomial(charpoly(entries, order, arguments.variable(vname)))
    vec, modulus = bare_text(vec, modulus)
    return cast(Polynomial, with_modulus(solve(pose(vec, vname, flag, modulus)), modulus))


def pencil_polynomial(first: list[Exact], second: list[Exact], variable: Symbol) -> Poly:
    """Return det(x*B - A), for the entries of A and of B row by row."""
    order = math.isqrt(len(first))
    if len(first) != len(second):
        raise ValueError(f"B must have the order {order}, but has {math.isqrt(len(second))}")
    prime = shared_modulus(modulus_of(first[:1]), modulus_of(second[:1]))
    lines = [
        wrap_polynomial(modulo(from_coefficients([from_sympy(-to_sympy(a)), b], variable), prime))
        for a, b in zip(first, second, strict=True)
    ]
    return unwrap(wrap(lines, (order, order), variable).det())


class Problem(NamedTuple):
    """The arguments of ``poly``, checked. ``values`` are the table's entries made exact."""

    mode: Literal["roots", "coefficients", "matrix"]
    table: Table
    values: list[Exact]
    variable: Symbol


def pose(vec: Any, vname: str | Symbol, flag: str, prime: int | None = None) -> Problem:
    """Check the arguments of ``poly``, and return what they ask for."""
    variable = arguments.variable(vname)
    wants_roots = arguments.choice(flag, "flag", FLAGS)[0] == "r"
    if type(vec) is not list and is_foreign(vec):
        vec, own = _coefficients_of_foreign(vec, wants_roots)
        prime = shared_modulus(prime, own)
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
    values = exact_or_residues(table, prime, variable.name)
    check_values(table, values, variable, infinite_allowed=wants_roots and not table.is_square)
    if table.is_square:
        return Problem("matrix", table, values, variable)
    return Problem("roots" if wants_roots else "coefficients", table, values, variable)


def _coefficients_of_foreign(vec: Any, wants_roots: bool) -> tuple[list[Exact], int | None]:
    [value] = as_own_objects([vec])
    kind = type(vec).__name__
    if not isinstance(value, Polynomial):
        raise TypeError(f"vec is a {kind}, which holds no roots: convert it with from_sympy")
    if wants_roots:
        raise TypeError(f'vec is a {kind}, which is a polynomial already: add the flag "coeff"')
    return coefficients_of(unwrap(value)) or [0], modulus_in(value)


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
    if modulus_of(result) or not any(getattr(v, "free_symbols", None) for v in set(values)):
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
    has_expressions = any(issubclass(kind, Expr) for kind in set(map(type, values)))
    for index, value in enumerate(values if has_expressions else ()):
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


def checked_entries(
    value: Any, argument: str, variable: Symbol, modulus: int | None = None
) -> tuple[Table, list[Exact]]:
    """Return a matrix with its exact entries, which are finite and free of the variable."""
    value, prime = bare_text(value, modulus)
    table = as_table(value, argument, variable=variable.name)
    entries = exact_or_residues(table, prime, variable.name)
    check_values(table, entries, variable, advice="give that symbol another name")
    return table, entries


def square_entries(
    A: Any, variable: Symbol, modulus: int | None = None, argument: str = "A"
) -> tuple[list[Exact], int]:
    """Return the entries of a square matrix, row by row, and its order."""
    table, entries = checked_entries(A, argument, variable, modulus)
    if entries and table.rows != table.columns:
        raise ValueError(f"{argument} must be a square matrix, but is {table.rows}x{table.columns}")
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
