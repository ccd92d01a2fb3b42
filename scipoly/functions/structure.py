"""A polynomial's coefficients, degree and variable."""

from __future__ import annotations

from typing import Any, overload

from sympy import Expr, Matrix, S, diag, eye

from ..core import limits
from ..core.values import Ratio
from ..inputs import arguments
from ..inputs.containers import as_table
from ..inputs.moduli import bare_text, exact_or_residues
from ..kernels.fields.normal_form import normal
from ..kernels.polynomials.arithmetic import monic
from ..kernels.polynomials.coefficients import from_coefficients
from ..objects.aliases import ArrayLike, PolynomialLike, VariableLike
from ..objects.lists import Numbers
from ..objects.matrix import PolyMatrix, wrap_matrix
from ..objects.operands import own_variable, renamed
from ..objects.operators import entrywise
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import Scalar, wrap_fraction
from ..objects.wrapping import unwrap, variable_in
from .adoption import Own, adopt, polynomials_of
from .construction import check_values


@overload
def coeff(p: Polynomial, degrees: list[int] | range | None = None) -> Numbers: ...
@overload
def coeff(p: PolynomialLike, degrees: ArrayLike | None = None) -> Any: ...
def coeff(p: PolynomialLike, degrees: ArrayLike | None = None) -> Any:
    """Return the coefficients of a polynomial, with the constant term first.

    Parameters
    ----------
    p : PolynomialLike
        A polynomial or a matrix of them.
    degrees : int or list of int, optional
        The powers whose coefficients are wanted. The default is all up to the degree.

    Returns
    -------
    list, number or sympy.Matrix
        A list, which is ``[0]`` for the zero polynomial, or one number for one power. A matrix
        gives its coefficient matrices side by side, as ``[C0 C1 ... Ck]``.

    Raises
    ------
    TypeError
        If ``p`` is a fraction.
    ValueError
        If a power is negative.

    Examples
    --------
    >>> from scipoly import coeff, s
    >>> coeff(1 + 3 * s**2), coeff(1 + 3 * s**2, [2, 5]), coeff(1 + 3 * s**2, 2)
    ([1, 0, 3], [3, 0], 3)
    """
    value = adopt(p, "p")
    rising = list(map(_rising, polynomials_of(value, "p")))
    wanted = as_table(
        range(max(map(len, rising), default=1)) if degrees is None else degrees, "degrees"
    )
    powers = [arguments.integer(k, "a degree", 0) for k in wanted.by_column(wanted.entries)]
    chosen = [[entry[k] if k < len(entry) else S.Zero for k in powers] for entry in rising]
    if not isinstance(value, PolyMatrix):
        return Numbers(chosen[0]) if wanted.dimensions else chosen[0][0]
    height, width = value.shape
    return Matrix(
        height, width * len(powers), lambda i, j: chosen[i * width + j % width][j // width]
    )


def _rising(p: Polynomial) -> list[Expr]:
    # Among symbols, SymPy leaves a complex factor in its brackets.
    return [normal(c) if p.domain.is_Composite else c for c in reversed(p.all_coeffs())]


def inv_coeff(
    C: ArrayLike, d: int | None = None, vname: VariableLike = "x", *, modulus: int | None = None
) -> Polynomial | PolyMatrix:
    """Build a matrix of polynomials from its coefficient matrices. This undoes ``coeff``.

    Parameters
    ----------
    C : ArrayLike
        The matrices ``[C0 C1 ... Cd]``, side by side.
    d : int, optional
        The degree. Without it, the blocks are taken to be square.
    vname : VariableLike, default "x"
        The variable.
    modulus : int, optional
        A prime, modulo which the entries are taken.

    Returns
    -------
    Polynomial or PolyMatrix
        ``C0 + C1*x + ... + Cd*x**d``, which is a ``Polynomial`` if the blocks are 1x1.

    Raises
    ------
    ValueError
        If ``C`` is empty, or cannot be split into such blocks.

    Examples
    --------
    >>> from scipoly import inv_coeff
    >>> inv_coeff([1, 2, 3]), inv_coeff([1, 2, 3, 4], 1, "s")
    (1 +2x +3x², [1+3s, 2+4s])
    """
    variable = arguments.variable(vname)
    written, modulus = bare_text(C, modulus)
    table = as_table(written, "C", variable=variable.name)
    values = exact_or_residues(table, modulus, variable.name)
    check_values(table, values, variable)
    if not values:
        raise ValueError("C is empty: it needs at least one coefficient")
    shape = f"C is {table.rows}x{table.columns}"
    if d is None and table.columns % table.rows:
        raise ValueError(f"{shape}, which cannot be split into square blocks: give the degree d")
    blocks = table.columns // table.rows if d is None else arguments.integer(d, "d", 0) + 1
    limits.COEFFICIENTS.check(blocks, "each polynomial")
    if table.columns % blocks:
        raise ValueError(f"{shape}, which cannot be split into d + 1 = {blocks} equal blocks")
    width = table.columns // blocks
    entries = [
        wrap_polynomial(from_coefficients(row[column::width], variable))
        for row in table.by_row(values)
        for column in range(width)
    ]
    return entries[0] if len(entries) == 1 else wrap_matrix(entries, (table.rows, width), variable)


@overload
def degree(p: Polynomial) -> int: ...
@overload
def degree(p: PolynomialLike) -> Any: ...
def degree(p: PolynomialLike) -> Any:
    """Return the degree of a polynomial.

    Parameters
    ----------
    p : PolynomialLike
        A polynomial or a matrix of them.

    Returns
    -------
    int or sympy.Matrix
        The degree, or the matrix of degrees. The zero polynomial has the degree ``-oo``.

    Raises
    ------
    TypeError
        If ``p`` is a fraction.

    Examples
    --------
    >>> from scipoly import degree, s
    >>> degree(1 + s**3), degree(0 * s)
    (3, -oo)
    """
    value = adopt(p, "p")
    degrees = [entry.degree() for entry in polynomials_of(value, "p")]
    return Matrix(*value.shape, degrees) if isinstance(value, PolyMatrix) else degrees[0]


@overload
def varn(p: PolynomialLike, name: None = None) -> str: ...
@overload
def varn(p: Own, name: VariableLike) -> Own: ...
@overload
def varn(p: PolynomialLike, name: VariableLike) -> Any: ...
def varn(p: PolynomialLike, name: VariableLike | None = None) -> Any:
    """Return the name of the variable, or rename the variable.

    Parameters
    ----------
    p : PolynomialLike
        A polynomial, a fraction or a matrix of them.
    name : VariableLike, optional
        The new variable.

    Returns
    -------
    str, Polynomial, RationalFunction or PolyMatrix
        The name or, if ``name`` is given, a copy of ``p`` in that variable.

    Raises
    ------
    TypeError
        If the name of a plain number is asked for.
    ValueError
        If a coefficient already contains a symbol with the new name.

    Examples
    --------
    >>> from scipoly import s, varn
    >>> varn(1 + s), varn(1 + s, "t")
    ('s', 1 +t)
    """
    value = adopt(p, "p")
    if name is None:
        if own_variable(p) is None and not value.as_expr().free_symbols:
            raise TypeError("p is a constant, which has no variable")
        return variable_in(value).name
    variable = arguments.variable(name, "name")

    def rename(entry: Scalar) -> Scalar:
        if isinstance(entry, Polynomial):
            return wrap_polynomial(renamed(unwrap(entry), variable))
        return wrap_fraction(Ratio(*(renamed(part, variable) for part in unwrap(entry))), entry.dt)

    return entrywise(rename, value)


def companion(p: PolynomialLike) -> Matrix:
    """Return the companion matrix of a polynomial, in Scilab's layout.

    Parameters
    ----------
    p : PolynomialLike
        A polynomial, or a list of them for a block diagonal matrix.

    Returns
    -------
    sympy.Matrix
        A matrix whose characteristic polynomial is ``p.monic()``.

    Raises
    ------
    TypeError
        If ``p`` is a fraction.
    ValueError
        If ``p`` is zero.

    Examples
    --------
    >>> from scipoly import companion, s
    >>> companion(s**2 + 3 * s - 10)
    Matrix([
    [-3, 10],
    [ 1,  0]])
    """
    value = adopt(p, "p")
    factors = polynomials_of(value.T if isinstance(value, PolyMatrix) else value, "p")
    if any(factor.is_zero for factor in factors):
        raise ValueError("p is zero, which is not the characteristic polynomial of a matrix")
    limits.ORDER.check(sum(factor.degree() for factor in factors), "the companion matrix")
    blocks = [
        Matrix([monic(unwrap(factor)).neg().all_coeffs()[1:]]).col_join(eye(order - 1, order))
        for factor in factors
        if (order := factor.degree())
    ]
    return blocks[0] if len(blocks) == 1 else diag(*blocks)
