"""The minimal polynomial of a square matrix, from its characteristic polynomial.

Both have the same roots, so only the repeated ones need more work. Let g be the product of the
factors of one multiplicity. The kernel of a high power of g(A) is spanned by their generalised
eigenvectors, and their share of the minimal polynomial is the least common multiple of the
polynomials that annihilate those vectors (Krylov's method). Nothing is factored, so it does not
matter over which field two roots with different Jordan blocks can be told apart.

See Gantmacher, The Theory of Matrices, volume 1, chapter VII.

>>> from sympy.abc import x
>>> minimal_polynomial([2, 1, 0, 0, 2, 0, 0, 0, 2], 3, x).as_expr()
x**2 - 4*x + 4
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Poly, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core.numbers import Exact, to_sympy
from ...core.values import in_rows
from ..numerics.points import Point, Value
from ..polynomials.arithmetic import divide, monic, multiply, power
from ..polynomials.factoring import square_free_parts
from ..polynomials.kind import kind_of
from .charpoly import charpoly
from .subspaces import (
    applied,
    falling_in,
    identity_like,
    kernel,
    krylov_matrix,
    matrix_of,
    poly_of_falling,
)


def minimal_polynomial(entries: Sequence[Exact], order: int, variable: Symbol) -> Poly:
    """Return it for the entries of a matrix, row by row."""
    result = charpoly(entries, order, variable)
    parts = square_free_parts(result)
    repeated = [(monic(part), count) for part, count in parts if count > 1]
    if not repeated:
        return result
    kind = kind_of([], entries)
    if (found := kind.minimal_polynomial(order, parts)) is not None:
        return found
    rows = in_rows(list(map(to_sympy, entries)), order, order)
    for part, count in repeated:
        result = multiply(
            divide(result, power(part, count))[0],
            _share(matrix_of(entries, order, [part]), part, count),
        )

    def image_of_a_vector(at: Point) -> list[tuple[Value, Value]]:
        vector = at.probe(order)
        image = vector
        for c in at.coefficients(result)[1:]:
            image = [a + c * v for a, v in zip(at.applied(rows, image), vector, strict=True)]
        return [(a + v, v) for a, v in zip(image, vector, strict=True)]

    kind.check("the minimal polynomial", image_of_a_vector)
    return result


def _share(matrix: DomainMatrix, part: Poly, multiplicity: int) -> Poly:
    """Return the factor of the minimal polynomial that has the roots of a square-free part."""
    domain = matrix.domain
    high_power = step = applied(falling_in(domain, part), matrix, identity_like(matrix))
    exponent = 1
    while (basis := kernel(high_power)).shape[1] < multiplicity * part.degree():
        high_power, exponent = high_power.matmul(step), exponent + 1
    if exponent == 1 or part.degree() == 1:
        return power(part, exponent)

    share, vectors = part, step.matmul(basis)
    while not vectors.is_zero_matrix:
        column = min(j for _, j in vectors.to_dok())
        falling = _annihilator(matrix, vectors[:, column], (exponent - 1) * part.degree())
        vectors = applied(falling, matrix, vectors)
        share = multiply(share, poly_of_falling(domain, falling, part.gen))
    return share


def _annihilator(matrix: DomainMatrix, vector: DomainMatrix, highest_degree: int) -> list[Any]:
    """Return the coefficients, highest first, of the least monic q with q(A)*vector = 0."""
    echelon, pivots = krylov_matrix(matrix, vector, highest_degree + 1).rref()
    degree = len(pivots)  # the first image that depends on those before it
    return [matrix.domain.one, *(-c for c in reversed(echelon[:degree, degree].to_list_flat()))]
