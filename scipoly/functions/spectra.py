"""From a matrix's characteristic polynomial to its eigenvectors and Jordan's form."""

from __future__ import annotations

from typing import cast

from sympy import Expr, Matrix, eye, zeros

from ..core.modulus import no_meaning
from ..core.numbers import from_sympy
from ..inputs.containers import is_container
from ..kernels.matrices.disguise import disguised
from ..kernels.spectral.chains import eigenvector_chains, jordan_chains
from ..kernels.spectral.eigenbases import (
    Chooser,
    Eigenvalue,
    exact_eigenvalues,
    rounded_eigenvalues,
)
from ..kernels.spectral.finite import eigenvalues_in_the_field
from ..kernels.spectral.pencils import pencil_eigenvalues
from ..kernels.spectral.special_bases import check_real, in_real_chains, orthonormal_eigenvalues
from ..objects.aliases import ArrayLike
from ..objects.lists import TypesetList, TypesetTuple
from .construction import pencil_polynomial, unused_variable
from .squares import Square, square, two_squares


def eigenvectors(
    A: ArrayLike,
    *second: int | ArrayLike | None,
    digits: int | None = None,
    B: ArrayLike | None = None,
    modulus: int | None = None,
    orthonormal: bool = False,
) -> list[tuple[Expr, int, list[Matrix]]]:
    """Find the eigenvalues of a square matrix or of a pencil, with a basis of each eigenspace.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, the result is that of the general matrix.
    *second : int or square matrix
        ``digits`` may stand second. So may ``B``, as in SciPy.
    digits : int, optional
        Return floats with this many significant digits, all of which are right.
    B : square matrix, optional
        Find the finite eigenvalues of ``A*v == value*B*v``. It may be singular.
    modulus : int, optional
        A prime, modulo which the entries are taken.
        Only the eigenvalues in that field are found.
    orthonormal : bool, default False
        Return an orthonormal basis of each eigenspace, as Gram and Schmidt's process gives it.
        ``A`` must be normal, as a symmetric matrix is.

    Returns
    -------
    list of tuple
        ``(value, multiplicity, vectors)`` for each eigenvalue, in the order of ``roots``. Each
        vector is a SymPy column. Unless it is a unit vector, an exact one has no denominators, and
        a rounded one has 1 as its last nonzero entry.

    Raises
    ------
    ValueError
        If ``A`` is not square, if an eigenvalue has no exact form, or if ``digits`` meets a symbol.
        If the pencil is singular, which is when det(xB - A) is zero for every x. If
        ``orthonormal`` is given for a matrix that is not normal.
    LimitError
        If ``A`` has more than 200 rows, or if the result would be too large.

    Examples
    --------
    >>> from scipoly import eigenvectors
    >>> [(value, list(vector)) for value, _, [vector] in eigenvectors([[0, 2], [1, 0]])]
    [(-sqrt(2), [-sqrt(2), 1]), (sqrt(2), [sqrt(2), 1])]
    """
    for argument in second:
        is_a_matrix = isinstance(argument, str) or is_container(argument)
        if (B if is_a_matrix else digits) is not None:
            raise TypeError(f"{'B' if is_a_matrix else 'digits'} is given twice")
        B, digits = (argument, digits) if is_a_matrix else (B, cast(int, argument))
    if orthonormal:
        found = _orthonormal(square(A, digits, modulus), B)
    elif B is None:
        found = _eigenvalues(square(A, digits, modulus), eigenvector_chains)
    else:
        found = _of_a_pencil(*two_squares(A, B, digits, modulus))
    return TypesetList(
        TypesetTuple((value, multiplicity, TypesetList(Matrix(vector) for [vector] in chains)))
        for value, multiplicity, chains in found
    )


def _orthonormal(given: Square, B: object) -> list[Eigenvalue]:
    if B is not None:
        raise ValueError("the eigenvectors of a pencil are not orthogonal: leave orthonormal out")
    if given.prime:
        raise no_meaning("orthonormal=True", given.prime)
    return orthonormal_eigenvalues(*given.for_kernels, given.digits) if given.order else []


def _of_a_pencil(first: Square, second: Square) -> list[Eigenvalue]:
    variable = unused_variable([*first.entries, *second.entries])
    determinant = pencil_polynomial(first.entries, second.entries, variable)
    if determinant.is_zero:
        raise ValueError(
            "the pencil is singular: det(x*B - A) is zero for every x, so every number would be an "
            "eigenvalue"
        )
    if determinant.is_ground:
        return []
    return pencil_eigenvalues(first.entries, second.entries, first.order, determinant, first.digits)


def jordan(
    A: ArrayLike, digits: int | None = None, *, modulus: int | None = None, real: bool = False
) -> tuple[Matrix, Matrix]:
    """Find Jordan's normal form of a square matrix, and a basis in which it has that form.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, the result is that of the general matrix.
    digits : int, optional
        Return floats with this many significant digits, all of which are right. The sizes of the
        blocks are found exactly in any case.
    modulus : int, optional
        A prime, modulo which the entries are taken. All eigenvalues must lie in that field.
    real : bool, default False
        Return the real form of a real matrix, with a real ``P``. A pair a ± ib, with b > 0, has the
        block ``[[a, b], [-b, a]]`` in place of an eigenvalue, and the identity in place of a 1.

    Returns
    -------
    P, J : sympy.Matrix
        ``A*P`` equals ``P*J``. The eigenvalues are in the order of ``roots``, and the larger block
        of an eigenvalue comes first.

    Raises
    ------
    ValueError
        If ``A`` is not square, if an eigenvalue has no exact form, or if ``digits`` meets a symbol.
    LimitError
        If ``A`` has more than 200 rows, or if the result would be too large.

    Notes
    -----
    At the roots of an irreducible factor of degree 3 or more, the entries are polynomials in the
    indexed root, whose powers SymPy's ``==`` does not reduce. To check such a result, compare
    ``PolyMatrix(A*P, "s")`` with ``PolyMatrix(P*J, "s")``. The real form then holds ``re`` and
    ``im`` of such roots, so use ``digits`` to go on with it.

    Examples
    --------
    >>> from scipoly import jordan
    >>> P, J = jordan([[3, 1], [-1, 1]])
    >>> P.tolist(), J.tolist()
    ([[-1, -1], [1, 0]], [[2, 1], [0, 2]])
    >>> jordan([[0, 1], [-4, 0]], real=True)[1].tolist()
    [[0, 2], [-2, 0]]
    """
    given = square(A, digits, modulus)
    if real:
        if given.prime:
            raise no_meaning("real=True", given.prime)
        check_real(given.entries)
    found = _eigenvalues(given, jordan_chains)
    plain = ((Matrix([value]), chain) for value, _, chains in found for chain in chains)
    columns: list[list[Expr]] = []
    form = zeros(given.order)
    for block, chain in in_real_chains(found) if real else plain:
        step = block.rows
        for place in range(len(columns), len(columns) + len(chain), step):
            form[place, place] = block
            if place > len(columns):
                form[place - step, place] = eye(step)
        columns += chain
    if len(columns) < given.order:
        raise ValueError(
            f"the characteristic polynomial does not split modulo {given.prime}, so A has no "
            "Jordan form there: use frobenius"
        )
    return TypesetTuple((Matrix(columns).T, form))


def similar(A: ArrayLike, seed: int = 0, *, modulus: int | None = None) -> Matrix:
    """Make a matrix that is similar to a given one and does not show it, as for an exercise.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``, often as Jordan's form of the wanted answer.
    seed : int, default 0
        The same seed gives the same matrix on every machine.
    modulus : int, optional
        A prime, modulo which the entries are taken.

    Returns
    -------
    sympy.Matrix
        It has small entries and few zeros, and it has integers if ``A`` has. Only a multiple of
        the identity, which is similar to no other matrix, comes back as it is.

    Raises
    ------
    ValueError
        If ``A`` is not square.
    LimitError
        If ``A`` has more than 200 rows.

    Examples
    --------
    >>> from scipoly import poly, similar
    >>> B = similar([[2, 1], [0, 2]])
    >>> B.tolist(), poly(B, "x")
    ([[3, 1], [-1, 1]], 4 -4x +x²)
    """
    given = square(A, None, modulus)
    if isinstance(seed, bool) or is_container(seed) or not hasattr(seed, "__index__"):
        advice = ": to compare two matrices, use is_similar(A, B)"
        is_a_matrix = isinstance(seed, str) or is_container(seed)
        raise TypeError(f"seed must be an integer, not {type(seed).__name__}{advice * is_a_matrix}")
    plain = list(map(from_sympy, given.values))
    entries = disguised(plain, given.order, int(seed)) if given.order else []
    return given.shaped([entry % given.prime for entry in entries] if given.prime else entries)


def _eigenvalues(given: Square, chains_of: Chooser) -> list[Eigenvalue]:
    if not given.order:
        return []
    if given.prime:
        return eigenvalues_in_the_field(*given.for_kernels, chains_of)
    if given.digits is None:
        return exact_eigenvalues(*given.for_kernels, chains_of)
    return rounded_eigenvalues(*given.for_kernels, chains_of, given.digits)
