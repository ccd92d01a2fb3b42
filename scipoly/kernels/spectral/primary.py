"""The primary decomposition of a matrix: one invariant subspace for each factor f of det(xI - A).

That subspace is the kernel of a power of f(A). On it, A is the sum of a diagonalisable matrix S,
with f(S) = 0, and of a nilpotent one that commutes with S (the Jordan-Chevalley decomposition).
For each root r of f, the matrix (f(r) - f(S))/(r - S) is f'(r) times the projection onto the
generalised eigenvectors of r. It is a polynomial in r, so no root is needed until the end.

See Hoffman and Kunze, Linear Algebra, sections 6.8 and 7.5.

>>> from sympy.abc import x
>>> [(c.factor.as_expr(), c.multiplicity) for c in components([2, 1, 0, 2], 2, x)]
[(x - 2, 2)]
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sympy import Poly, Symbol
from sympy.polys.densetools import dup_diff
from sympy.polys.euclidtools import dup_invert
from sympy.polys.matrices import DomainMatrix

from ...core.errors import failed_check
from ...core.numbers import Exact, to_sympy
from ..fields.field import Field
from ..fields.normal_form import field_of
from ..matrices import subspaces
from ..matrices.charpoly import block_polynomials
from ..matrices.subspaces import applied, identity_like, in_quickest_form, kernel
from ..polynomials.factoring import factor_order, irreducible_factors, made_coprime
from ..polynomials.gcds import monic_element
from ..polynomials.lifting import element_of_poly, poly_of_element


class Component:
    """The invariant subspace of a monic, square-free factor that is coprime to all the others."""

    def __init__(self, matrix: DomainMatrix, factor: Poly, multiplicity: int) -> None:
        self.matrix, self.factor, self.multiplicity = matrix, factor, multiplicity
        self.degree: int = factor.degree()
        self.falling = subspaces.falling_in(matrix.domain, factor)

    @property
    def symbol_count(self) -> int:
        """The number of symbols, and of functions of them, in the whole matrix."""
        domain = self.matrix.domain
        generators = domain.field.generators if subspaces.holds_symbols(domain) else []
        return sum(not generator.is_number for generator in generators)

    @cached_property
    def factor_at_matrix(self) -> DomainMatrix:
        if self.degree == self.matrix.shape[0]:  # by Cayley and Hamilton
            return self.matrix.sub(self.matrix)
        return applied(self.falling, self.matrix, identity_like(self.matrix))

    @cached_property
    def kernels(self) -> list[DomainMatrix]:
        """Bases of the kernels of f(A), f(A)² and so on, up to the whole subspace."""
        power, found = self.factor_at_matrix, []
        for _ in range(self.multiplicity):
            found.append(kernel(power))
            if found[-1].shape[1] == self.degree * self.multiplicity:
                return found
            power = power.matmul(self.factor_at_matrix)
        raise failed_check("the eigenvectors")

    @cached_property
    def projection(self) -> DomainMatrix:
        """The projection onto the subspace, along those of the other factors."""
        if self.degree * self.multiplicity == self.matrix.shape[0]:
            return identity_like(self.matrix)
        right = self.kernels[-1]
        left = kernel((self.factor_at_matrix ** len(self.kernels)).transpose()).transpose()
        return right.matmul(in_quickest_form(left.matmul(right).inv())).matmul(left)

    @cached_property
    def inverse_of_derivative(self) -> list[Any]:
        """The falling coefficients of the polynomial that is 1/f'(r) at each root r."""
        domain = self.matrix.domain
        inverse: list[Any] = dup_invert(dup_diff(self.falling, 1, domain), self.falling, domain)
        return inverse

    @cached_property
    def diagonalisable_part(self) -> DomainMatrix:
        """A matrix that acts as S on the subspace, by Newton's iteration for f(S) = 0."""
        part = self.matrix
        if self.degree == 1:
            return part.sub(self.factor_at_matrix)
        for _ in self.kernels[1:]:
            error = applied(self.falling, part, self.projection)
            part = part.sub(applied(self.inverse_of_derivative, part, error))
        return part

    @cached_property
    def nilpotent_part(self) -> DomainMatrix:
        return self.matrix.sub(self.diagonalisable_part)

    def at_a_root(self, vectors: DomainMatrix) -> list[Poly]:
        """Project vectors of the subspace onto one root r, and multiply them by f'(r).

        The entries come row by row, as polynomials in r.
        """
        steps = subspaces.horner_steps(self.falling[:-1], self.diagonalisable_part, vectors)
        domain, x = self.matrix.domain, self.factor.gen
        zero = subspaces.poly_of_falling(domain, [domain.zero], x)
        return [
            subspaces.poly_of_falling(domain, falling, x) if any(falling) else zero
            for falling in zip(*(step.to_list_flat() for step in steps), strict=True)
        ]


def components(
    entries: Sequence[Exact], order: int, variable: Symbol, *, irreducible: bool = False
) -> list[Component]:
    """Return the components of a matrix whose entries are in normal form, row by row.

    A real matrix has real factors. With ``irreducible``, they are split further, over the whole
    field of the entries, so that all roots of a factor have the same Jordan blocks.
    """
    values = list(map(to_sympy, entries))
    blocks = block_polynomials(entries, order, variable)
    factors = [pair for block in blocks for pair in irreducible_factors(block)]
    coefficients = [c for factor, _ in factors for c in factor.coeffs()]
    if irreducible:
        field = field_of(values + coefficients)
        factors = [(part, count) for factor, count in factors for part in _split(factor, field)]
    factors = sorted(made_coprime(factors), key=lambda pair: factor_order(pair[0]))
    matrix = subspaces.matrix_of(entries, order, [factor for factor, _ in factors])
    return [Component(matrix, factor, count) for factor, count in factors]


def _split(factor: Poly, field: Field) -> list[Poly]:
    """Return the irreducible factors, over a larger field, of one that is irreducible."""
    if factor.degree() == 1 or all(generator.is_plain for generator in field.generators):
        return [factor]
    parts = list(field.irreducible_factors(element_of_poly(field, factor).num))
    return [poly_of_element(field, monic_element(field, part), factor.gen) for part in parts]
