"""Eigenvectors and powers of a matrix modulo a prime. No root outside the field is needed.

>>> from sympy.abc import x
>>> from ...core.modulus import residue_class
>>> power_of(list(map(residue_class(7), [1, 1, 1, 0])), 2, x, 10**30)
[1, 0, 0, 1]
"""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core.errors import failed_check
from ...core.numbers import Exact
from ...core.powers import by_squaring
from ..matrices import subspaces
from ..matrices.charpoly import charpoly
from ..polynomials.coefficients import from_coefficients
from ..polynomials.quotient_rings import power_modulo
from .eigenbases import Chooser, Eigenvalue
from .primary import components


def eigenvalues_in_the_field(
    entries: Sequence[Exact], order: int, variable: Symbol, chains_of: Chooser
) -> list[Eigenvalue]:
    """Return them rising, with their chains. The last nonzero entry of each eigenvector is 1."""
    found = []
    for component in components(entries, order, variable):
        if component.degree > 1:
            continue
        field, value, chains = component.matrix.domain, -component.falling[1], []
        for chain in chains_of(component):
            rows = [[entry.nth(0) for entry in vector] for vector in chain]
            scale = field.from_sympy(next(filter(None, reversed(rows[0]))))
            vectors = subspaces.matrix_over(field, rows).scalarmul(field.one / scale)
            images = vectors.matmul(component.factor_at_matrix.transpose()).to_Matrix().tolist()
            chains.append(vectors.to_Matrix().tolist())
            if images != [[0] * order, *chains[-1][:-1]]:
                raise failed_check("the eigenvectors")
        found.append(Eigenvalue(field.to_sympy(value), component.multiplicity, chains))
    return sorted(found, key=lambda eigenvalue: eigenvalue.value)


def power_of(entries: Sequence[Exact], order: int, variable: Symbol, exponent: int) -> list[Expr]:
    """Return the entries of A**n, row by row.

    By Cayley and Hamilton it is r(A), for the remainder r of x**n by the characteristic polynomial.
    That takes as many products of matrices as the order, however long the exponent is.
    """
    matrix = subspaces.matrix_of(entries, order)
    identity = subspaces.identity_like(matrix)
    if 0 <= exponent < 2 ** (order // 2):
        return list(by_squaring(matrix, exponent, identity, DomainMatrix.matmul).to_Matrix())
    characteristic = charpoly(entries, order, variable)
    if exponent < 0 and not characteristic.TC():
        raise ValueError("A is singular, so it has no negative power: n must be 0 or more")
    remainder = power_modulo(from_coefficients([0, 1], variable), exponent, characteristic)
    falling = subspaces.falling_in(matrix.domain, remainder)
    return list(subspaces.applied(falling, matrix, identity).to_Matrix())
