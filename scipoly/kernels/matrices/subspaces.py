"""Linear algebra over the field of a matrix's entries: kernels, and polynomials in the matrix.

The work is done by SymPy's ``DomainMatrix``. Over irrational entries it gets the field's zero test,
so that a zero in disguise is never a pivot.

>>> from sympy import Integer, sqrt
>>> rows = [[Integer(1), sqrt(2)], [sqrt(2), Integer(2)]]
>>> basis = kernel(matrix_over(domain_of(rows[0]), rows))
>>> [basis.domain.to_sympy(entry) for entry in basis.to_list_flat()]
[-sqrt(2), 1]
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Expr, Poly, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core.numbers import Exact, from_sympy, to_sympy
from ...core.values import in_rows
from .. import HAS_FLINT
from ..polynomials.coefficients import coefficients_of, dense, smallest
from ..polynomials.kind import kind_of
from ..polynomials.lifting import from_elements
from ..polynomials.sympy_domain import CoefficientDomain


def domain_of(values: list[Expr]) -> Any:
    """Return a field, as a domain of SymPy's, that holds the values."""
    return kind_of([], list(map(from_sympy, values))).domain()


def matrix_over(domain: Any, rows: list[list[Expr]]) -> DomainMatrix:
    elements = [list(map(domain.from_sympy, row)) for row in rows]
    return in_quickest_form(DomainMatrix(elements, (len(rows), len(rows[0])), domain))


def matrix_of(entries: Sequence[Exact], order: int, polys: Sequence[Poly] = ()) -> DomainMatrix:
    """Return a square matrix, over a field that also holds the coefficients of the polynomials."""
    coefficients = [c for poly in polys for c in coefficients_of(poly)]
    domain = kind_of([], [*entries, *coefficients]).domain()
    return matrix_over(domain, in_rows(list(map(to_sympy, entries)), order, order))


def matrices_of(tables: Sequence[Sequence[Exact]], order: int) -> list[DomainMatrix]:
    """Return square matrices over one field, for the entries of each row by row."""
    domain = kind_of([], [entry for entries in tables for entry in entries]).domain()
    return [matrix_over(domain, in_rows(list(map(to_sympy, e)), order, order)) for e in tables]


def echelon(matrix: DomainMatrix) -> tuple[DomainMatrix, Sequence[int]]:
    """Return the reduced row echelon form and its pivots. SymPy would not ask FLINT for it."""
    if not (HAS_FLINT and matrix.domain.is_QQ):
        form, pivots = matrix.rref()
        return form, pivots
    reduced, rank = matrix.to_dfm().rep.rref()
    rows = reduced.tolist()
    pivots = [next(j for j, entry in enumerate(row) if entry) for row in rows[:rank]]
    return DomainMatrix(rows, matrix.shape, matrix.domain), pivots


def in_quickest_form(matrix: DomainMatrix) -> DomainMatrix:
    """Return the matrix dense if FLINT will take it, and otherwise sparse."""
    is_taken = HAS_FLINT and (matrix.domain.is_QQ or matrix.domain.is_FiniteField)
    return matrix.to_dense() if is_taken else matrix.to_sparse()


def identity_like(matrix: DomainMatrix) -> DomainMatrix:
    return in_quickest_form(DomainMatrix.eye(matrix.shape[0], matrix.domain))


def null_space(matrix: DomainMatrix) -> DomainMatrix:
    """Return a basis of the solutions, as columns, each of which has 1 for one free unknown."""
    form, pivots = echelon(matrix)
    return form.to_sparse().nullspace_from_rref(pivots).transpose()


def kernel(matrix: DomainMatrix) -> DomainMatrix:
    """Return a basis of the null space of a square matrix, whose entries are kept short."""
    if not holds_symbols(matrix.domain):
        return in_quickest_form(null_space(matrix))
    # In upper block triangular form, every divisor comes from one block, and so is short.
    order = [index for block in reversed(matrix.scc()) for index in block]
    basis = null_space(matrix.extract(order, order))
    rows = sorted(range(len(order)), key=order.__getitem__)
    return basis.extract(rows, range(basis.shape[1]))


def holds_symbols(domain: Any) -> bool:
    return isinstance(domain, CoefficientDomain) and domain.field.has_symbols


def falling_in(domain: Any, poly: Poly) -> list[Any]:
    """Return a polynomial's coefficients as elements of the domain, from the highest power down."""
    return list(map(domain.from_sympy, poly.all_coeffs()))


def poly_of_falling(domain: Any, falling: Sequence[Any], variable: Symbol) -> Poly:
    if not isinstance(domain, CoefficientDomain):
        return smallest(dense(list(falling), domain, variable))
    rising = {power: c.element for power, c in enumerate(reversed(falling))}
    return from_elements(domain.field, rising, variable)


def horner_steps(
    falling: list[Any], matrix: DomainMatrix, vectors: DomainMatrix
) -> list[DomainMatrix]:
    """Return each value on the way to q(A) times the vectors, by Horner's rule.

    All but the last are the falling coefficients of (q(x) - q(A))/(x - A), times the vectors.
    """
    steps = [vectors.scalarmul(falling[0])]
    for coefficient in falling[1:]:
        step = matrix.matmul(steps[-1])
        steps.append(step.add(vectors.scalarmul(coefficient)) if coefficient else step)
    return steps


def applied(falling: list[Any], matrix: DomainMatrix, vectors: DomainMatrix) -> DomainMatrix:
    """Return q(A) times the vectors, for the falling coefficients of q."""
    return horner_steps(falling, matrix, vectors)[-1]


def krylov_matrix(matrix: DomainMatrix, vector: DomainMatrix, width: int) -> DomainMatrix:
    """Return the matrix with the columns v, Av, A²v and so on."""
    images = [vector]
    while len(images) < width:
        images.append(matrix.matmul(images[-1]))
    return DomainMatrix.hstack(*images)
