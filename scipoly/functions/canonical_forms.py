"""Smith's and Frobenius's forms, and what they decide: whether two matrices are similar."""

from __future__ import annotations

from itertools import zip_longest
from typing import Any

from sympy import Matrix, Poly, Symbol
from sympy.polys.matrices import DomainMatrix

from ..core.values import Ratio, in_rows
from ..inputs import arguments
from ..kernels.matrices import smith as kernel
from ..kernels.matrices.charpoly import charpoly
from ..kernels.matrices.subspaces import matrices_of, matrix_of
from ..kernels.polynomials import arithmetic, fractions
from ..kernels.polynomials.gcds import gcd_with_derivative
from ..kernels.spectral.cyclic import cyclic_blocks, intertwiner
from ..objects.aliases import ArrayLike, PolynomialLike, VariableLike
from ..objects.lists import Numbers, TypesetTuple
from ..objects.matrix import PolyMatrix
from ..objects.operands import as_ratio, with_modulus
from ..objects.polynomial import wrap_polynomial
from ..objects.wrapping import entries_of, variable_in, wrap, wrap_scalar
from .adoption import adopt
from .construction import unused_variable
from .squares import Square, square, two_squares
from .structure import companion


def smith(
    M: PolynomialLike, vname: VariableLike | None = None, *, modulus: int | None = None
) -> tuple[PolyMatrix, PolyMatrix, PolyMatrix]:
    """Bring a matrix of polynomials into Smith's form, or one of fractions into McMillan's.

    Parameters
    ----------
    M : PolynomialLike
        A matrix of any shape and rank. With symbols, the result is that of the general matrix.
    vname : VariableLike, optional
        The variable. If a square matrix A does not hold it, the form is that of ``x*I - A``.
    modulus : int, optional
        A prime, modulo which the entries are taken.

    Returns
    -------
    S, U, V : PolyMatrix
        ``U*M*V == S``, and the determinants of U and V are constants. The diagonal of S is monic.
        Each numerator in it divides the next, and each denominator the one before.

    Raises
    ------
    ValueError
        If ``M`` is empty, or holds only numbers and ``vname`` is left out.

    Notes
    -----
    U and V grow quickly with the degree of the determinant, or of the common denominator. For the
    form over the integers, use SymPy's ``smith_normal_form``.

    Examples
    --------
    >>> from scipoly import s, smith
    >>> smith([[s, 1], [0, s]])[0], smith([[1 / s, 1], [0, 1 / s]])[0]
    ([1, 0; 0, s²], [1/s, 0; 0, 1/s])
    """
    matrix = polynomial_matrix(M, vname, modulus)
    cleared, scale = kernel.over_one_denominator(_ratios(matrix))
    form, *sides = kernel.smith_form(cleared)
    diagonal = [wrap_scalar(fractions.reduced(p, scale), matrix.dt) for row in form for p in row]
    left, right = (
        wrap([wrap(p) for row in side for p in row], (len(side),) * 2, variable_in(matrix))
        for side in sides
    )
    return TypesetTuple((wrap(diagonal, matrix.shape, variable_in(matrix)), left, right))


def invariant_factors(
    M: PolynomialLike, vname: VariableLike | None = None, *, modulus: int | None = None
) -> Numbers:
    """Find the nonzero diagonal of Smith's form, without the cost of its transformations.

    Parameters
    ----------
    M : PolynomialLike
        A matrix of polynomials or fractions, of any shape and rank.
    vname : VariableLike, optional
        The variable. If a square matrix A does not hold it, the factors are those of ``x*I - A``.
    modulus : int, optional
        A prime, modulo which the entries are taken.

    Returns
    -------
    list
        As many monic factors as the rank, each of which divides the next. Some may be 1.

    Raises
    ------
    ValueError
        If ``M`` is empty, or holds only numbers and ``vname`` is left out.

    Examples
    --------
    >>> from scipoly import invariant_factors
    >>> invariant_factors([[2, 1, 0], [0, 2, 0], [0, 0, 2]], "x")
    [1, -2 +x, 4 -4x +x²]
    """
    matrix, is_state_matrix = _in_its_variable(M, vname, modulus)
    if not is_state_matrix:
        factors = kernel.mcmillan_factors(_ratios(matrix))
        return Numbers(wrap_scalar(factor, matrix.dt) for factor in factors)
    given = square(matrix, None)
    found = _factors(given, variable_in(matrix))
    return Numbers(map(wrap_polynomial, [found[0].one] * (given.order - len(found)) + found[::-1]))


def polynomial_matrix(M: Any, vname: Any, modulus: int | None = None) -> PolyMatrix:
    """Return the matrix that the arguments of ``smith`` stand for."""
    matrix, is_state_matrix = _in_its_variable(M, vname, modulus)
    if is_state_matrix:
        variable = wrap_polynomial(Poly(variable_in(matrix)))
        matrix = variable * Matrix.eye(matrix.shape[0]) - matrix
    return matrix


def _in_its_variable(M: Any, vname: Any, modulus: int | None) -> tuple[PolyMatrix, bool]:
    """Return the matrix, and whether it is one of numbers that stands for x*I - A."""
    if isinstance(M, PolyMatrix) and vname is not None and _is_constant(M):
        raise ValueError(
            "M is a constant PolyMatrix, so vname could mean two things: leave it out for the form "
            "of M itself, or pass M.as_expr(), and any modulus=, for that of x*I - M"
        )
    value = adopt(M, "M", vname)
    matrix = value if isinstance(value, PolyMatrix) else PolyMatrix([value])
    if not entries_of(matrix):
        raise ValueError("M is empty: it needs at least one entry")
    is_constant = _is_constant(matrix)
    matrix = with_modulus(matrix, None if modulus is None else arguments.prime(modulus))
    if is_constant and vname is None and not isinstance(M, PolyMatrix):
        raise ValueError(
            'M holds only numbers: name a variable, as in invariant_factors(A, "x"), for the form '
            "of x*I - A, or use sympy.matrices.normalforms.smith_normal_form over the integers"
        )
    if is_constant and vname is not None and matrix.shape[0] != matrix.shape[1]:
        raise ValueError("M holds only numbers, so it must be square, as A is in x*I - A")
    return matrix, is_constant and vname is not None


def _is_constant(matrix: PolyMatrix) -> bool:
    return all(entry.num.is_ground and entry.den.is_ground for entry in matrix)


def _ratios(matrix: PolyMatrix) -> list[list[Ratio]]:
    return in_rows([as_ratio(e, variable_in(matrix)) for e in entries_of(matrix)], *matrix.shape)


def _factors(given: Square, variable: Symbol) -> list[Poly]:
    """Return the invariant factors of x*I - A other than 1, the largest first."""
    characteristic = charpoly(given.entries, given.order, variable)
    if gcd_with_derivative(characteristic).is_ground:
        return [characteristic]
    return [b.factor for b in cyclic_blocks(matrix_of(given.entries, given.order), variable)]


def frobenius(A: ArrayLike, *, modulus: int | None = None) -> tuple[Matrix, Matrix]:
    """Find Frobenius's form of a square matrix, which is also called its rational canonical form.

    It needs no root, so it stays in the field of the entries.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, the result is that of the general matrix.
    modulus : int, optional
        A prime, modulo which the entries are taken.

    Returns
    -------
    P, F : sympy.Matrix
        ``A*P == P*F``, and P is invertible. The blocks of F are what ``companion`` gives for the
        invariant factors, the largest first.

    Raises
    ------
    ValueError
        If ``A`` is not square.
    LimitError
        If ``A`` has more than 200 rows.

    Examples
    --------
    >>> from scipoly import frobenius
    >>> [matrix.tolist() for matrix in frobenius([[1, 2], [3, 4]])]
    [[[1, -4], [0, 3]], [[5, 2], [1, 0]]]
    """
    given = square(A, None, modulus)
    if not given.order:
        return TypesetTuple((Matrix(), Matrix()))
    blocks = cyclic_blocks(matrix_of(given.entries, given.order), unused_variable(given.entries))
    basis = DomainMatrix.hstack(*(block.basis for block in blocks)).to_Matrix()
    return TypesetTuple((basis, companion([wrap_polynomial(block.factor) for block in blocks])))


def is_similar(A: ArrayLike, B: ArrayLike, *, modulus: int | None = None) -> bool:
    """Decide whether two square matrices are similar, by their invariant factors.

    Parameters
    ----------
    A, B : square matrix
        They are given as for ``poly``. With symbols, the answer is that for general values.
    modulus : int, optional
        A prime, modulo which the entries are taken.

    Returns
    -------
    bool
        Whether ``A*P == P*B`` for some invertible P. It is False if their orders differ.

    Raises
    ------
    ValueError
        If a matrix is not square.

    Examples
    --------
    >>> from scipoly import is_similar
    >>> is_similar([[1, 1], [0, 2]], [[2, 0], [0, 1]]), is_similar("[1 1; 0 1]", "[1 0; 0 1]")
    (True, False)
    """
    return _difference(*two_squares(A, B, None, modulus)) is None


def _difference(first: Square, second: Square) -> str | None:
    """Say where two matrices differ, or return None if they are similar."""
    if first.order != second.order:
        return f"their orders are {first.order} and {second.order}"
    if not first.order:
        return None
    variable = unused_variable([*first.entries, *second.entries])
    ours, theirs = (charpoly(given.entries, given.order, variable) for given in (first, second))
    if arithmetic.subtract(ours, theirs):
        return f"their characteristic polynomials are {wrap(ours)} and {wrap(theirs)}"
    pairs = zip_longest(_factors(first, variable), _factors(second, variable), fillvalue=ours.one)
    for place, (ours, theirs) in enumerate(pairs):
        if arithmetic.subtract(ours, theirs):
            what = "next invariant factors" if place else "minimal polynomials"
            shared = f"they share their {place} largest, but " * bool(place)
            return f"{shared}their {what} are {wrap(ours)} and {wrap(theirs)}"
    return None


def change_of_basis(A: ArrayLike, B: ArrayLike, *, modulus: int | None = None) -> Matrix:
    """Find an invertible P with ``A*P == P*B``.

    Parameters
    ----------
    A, B : square matrix
        They are given as for ``poly``. With symbols, the result holds for general values.
    modulus : int, optional
        A prime, modulo which the entries are taken.

    Returns
    -------
    sympy.Matrix
        It has no denominators. For rational matrices up to order 6, small entries are sought.

    Raises
    ------
    ValueError
        If the matrices are not similar. The message says where they differ.

    Examples
    --------
    >>> from sympy import Matrix
    >>> from scipoly import change_of_basis
    >>> A, B = Matrix([[1, 1], [0, 2]]), Matrix([[2, 0], [0, 1]])
    >>> P = change_of_basis(A, B)
    >>> P.inv() * A * P == B
    True
    """
    first, second = two_squares(A, B, None, modulus)
    if reason := _difference(first, second):
        raise ValueError(f"A and B are not similar: {reason}")
    if not first.order:
        return Matrix()
    variable = unused_variable([*first.entries, *second.entries])
    a, b = matrices_of([first.entries, second.entries], first.order)
    return intertwiner(a, b, cyclic_blocks(a, variable), cyclic_blocks(b, variable)).to_Matrix()
