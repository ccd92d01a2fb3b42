"""The cyclic decomposition of a matrix, and from it Frobenius's form and a change of basis.

Let W be the sum of the cyclic subspaces found so far. The conductor of a vector v is the least
monic f with f(A)v in W. The greatest of all conductors is the next invariant factor, and a vector
in the kernel of f(A) that has this conductor spans the next subspace. Nothing is factored.

See Hoffman and Kunze, Linear Algebra, sections 7.1 and 7.2.

>>> from sympy.abc import x
>>> from ..matrices.subspaces import matrix_of
>>> [block.factor.as_expr() for block in cyclic_blocks(matrix_of([2, 0, 0, 2], 2), x)]
[x - 2, x - 2]
"""

from __future__ import annotations

from contextlib import suppress
from typing import Any, NamedTuple

from sympy import QQ, ZZ, Integer, Poly, Symbol
from sympy.polys.densearith import dup_quo
from sympy.polys.euclidtools import dup_ff_prs_gcd
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.normalforms import hermite_normal_form

from ...core.errors import failed_check
from ...core.values import in_rows
from ..fields.elements import Element, primitive_multiple
from ..matrices import subspaces
from ..matrices.subspaces import (
    applied,
    identity_like,
    in_quickest_form,
    krylov_matrix,
)
from ..polynomials.sympy_domain import CoefficientDomain

Falling = list[Any]  # a polynomial's coefficients, as elements of the matrix's own domain

# The search for small entries solves a system with the square of this many unknowns.
_LARGEST_ORDER_TO_SHORTEN = 6
_LONGEST_ENTRY_TO_SHORTEN = 10**6


class Block(NamedTuple):
    """An invariant factor, and a basis on which the matrix acts as that factor's companion."""

    factor: Poly
    basis: DomainMatrix


def cyclic_blocks(matrix: DomainMatrix, variable: Symbol) -> list[Block]:
    """Return the blocks of Frobenius's form, the largest first."""
    search, blocks = _Search(matrix), []
    while search.room:
        vector, falling, at_matrix = search.with_greatest_conductor(identity_like(matrix))
        if at_matrix is not None and not at_matrix.matmul(vector).is_zero_matrix:
            vector = search.with_greatest_conductor(subspaces.kernel(at_matrix))[0]
        steps = subspaces.horner_steps(falling, matrix, _primitive(vector))
        # These steps are the equations of A*P == P*F, of which only the last can fail.
        if not steps[-1].is_zero_matrix:
            raise failed_check("Frobenius's form")
        factor = subspaces.poly_of_falling(matrix.domain, falling, variable)
        blocks.append(Block(factor, DomainMatrix.hstack(*steps[:-1])))
        search.found.append(blocks[-1].basis)
    if len(subspaces.echelon(DomainMatrix.hstack(*search.found))[1]) < matrix.shape[0]:
        raise failed_check("Frobenius's form")
    return blocks


class _Search:
    def __init__(self, matrix: DomainMatrix) -> None:
        self.matrix, self.field = matrix, matrix.domain
        self.found: list[DomainMatrix] = []  # together they are a basis of W

    @property
    def width(self) -> int:
        return sum(basis.shape[1] for basis in self.found)

    @property
    def room(self) -> int:
        return int(self.matrix.shape[0]) - self.width

    def _first_outside(self, columns: DomainMatrix) -> int | None:
        """Return the place of the first column that does not lie in W."""
        pivots = subspaces.echelon(DomainMatrix.hstack(*self.found, columns))[1]
        return pivots[self.width] - self.width if len(pivots) > self.width else None

    def _conductor(self, vector: DomainMatrix) -> Falling:
        """Return it from the first image under the matrix that depends on those before, and W."""
        most = self.found[-1].shape[1] if self.found else self.room  # it divides the last factor
        images = krylov_matrix(self.matrix, vector, min(most, self.room) + 1)
        form, pivots = subspaces.echelon(DomainMatrix.hstack(*self.found, images))
        rising = form[self.width : len(pivots), len(pivots)].to_list_flat()
        return [self.field.one, *(-c for c in reversed(rising))]

    def with_greatest_conductor(
        self, columns: DomainMatrix
    ) -> tuple[DomainMatrix, Falling, DomainMatrix | None]:
        """Return such a combination of the columns, its conductor f, and f(A) times the columns.

        The last is left out if the vector is cyclic for the whole matrix.
        """
        vector = columns[:, self._first_outside(columns)]
        f = self._conductor(vector)
        if len(f) <= self.room and columns.shape[1] > _LARGEST_ORDER_TO_SHORTEN:
            # Nearly any combination will do, and it spares a merger for each eigenvalue.
            weights = [[Integer(1 + place % 3)] for place in range(columns.shape[1])]
            mixed = columns.matmul(subspaces.matrix_over(self.field, weights))
            if len(conductor := self._conductor(mixed)) > len(f):
                vector, f = mixed, conductor
        while len(f) <= self.matrix.shape[0]:
            images = applied(f, self.matrix, columns)
            if (place := self._first_outside(images)) is None:
                return vector, f, images
            vector, f = self._merged(vector, f, columns[:, place])
        return vector, f, None

    def _merged(
        self, vector: DomainMatrix, f: Falling, other: DomainMatrix
    ) -> tuple[DomainMatrix, Falling]:
        """Return a vector whose conductor is of a higher degree than f, which is that of the first.

        The plain sum is tried first, for its small entries. Failing that, the two conductors are
        cut down to coprime parts whose product is their least common multiple.
        """
        for candidate in (other, vector.add(other)):
            if len(conductor := self._conductor(candidate)) > len(f):
                return candidate, conductor
        g = self._conductor(other)
        higher_in_g = dup_ff_prs_gcd(f, g, self.field)[2]
        rest_of_f, rest_of_g = (self._coprime_part(each, higher_in_g) for each in (f, g))
        first = applied(dup_quo(f, rest_of_f, self.field), self.matrix, vector)
        merged = first.add(applied(rest_of_g, self.matrix, other))
        return merged, self._conductor(merged)

    def _coprime_part(self, f: Falling, g: Falling) -> Falling:
        """Return the greatest divisor of f that has no factor in common with g."""
        while len(quotient := dup_ff_prs_gcd(f, g, self.field)[1]) < len(f):
            f = quotient
        return f


def _primitive(matrix: DomainMatrix) -> DomainMatrix:
    """Return a multiple that has no denominators, and whose entries have no common factor."""
    domain = matrix.domain
    if domain.is_FiniteField:
        return matrix
    if isinstance(domain, CoefficientDomain):
        nums = primitive_multiple([entry.element for entry in matrix.to_list_flat()])
        entries = [domain.new(Element(domain.field, num)) for num in nums]
        return in_quickest_form(DomainMatrix(in_rows(entries, *matrix.shape), matrix.shape, domain))
    whole = matrix.to_dense().clear_denoms(convert=True)[1].primitive()[1]
    return in_quickest_form(whole.convert_to(domain))


def intertwiner(
    first: DomainMatrix, second: DomainMatrix, ours: list[Block], theirs: list[Block]
) -> DomainMatrix:
    """Return an invertible P with first*P == P*second, from the blocks of two similar matrices."""
    left, right = (DomainMatrix.hstack(*(b.basis for b in blocks)) for blocks in (ours, theirs))
    found = _primitive(left.matmul(in_quickest_form(right.inv())))
    if first.domain.is_QQ and first.shape[0] <= _LARGEST_ORDER_TO_SHORTEN and first != second:
        found = min([found, *_short_solutions(first, second)], key=_height)
    if not first.matmul(found).sub(found.matmul(second)).is_zero_matrix:
        raise failed_check("the change of basis")
    return found


def _height(matrix: DomainMatrix) -> int:
    return max(max(abs(int(e.numerator)), int(e.denominator)) for e in matrix.to_list_flat())


def _short_solutions(first: DomainMatrix, second: DomainMatrix) -> list[DomainMatrix]:
    """Return a short invertible solution in integers, if one is found.

    The solutions in integers form a lattice. The vectors of a basis that is reduced by the
    algorithm of Lenstra, Lenstra and Lovász are added up for as long as that raises the rank.
    """
    if max(_height(first), _height(second)) > _LONGEST_ENTRY_TO_SHORTEN:
        return []
    order, a, b = first.shape[0], first.to_list(), second.to_list()
    places = [(i, j) for i in range(order) for j in range(order)]
    equations = [[a[i][k] * (j == m) - b[m][j] * (i == k) for k, m in places] for i, j in places]
    solutions = subspaces.null_space(DomainMatrix(equations, (order**2, order**2), QQ)).transpose()
    whole = solutions.to_dense().clear_denoms(convert=True)[1]
    lattice = hermite_normal_form(whole).to_field().inv().matmul(whole.to_field()).convert_to(ZZ)
    total = first.sub(first)
    with suppress(AssertionError):  # SymPy's reduction rounds in floats, and then checks itself
        # FLINT would reduce to another basis.
        for vector in sorted(lattice.to_ddm().lll(), key=lambda v: sum(c * c for c in v)):
            rows = in_rows(list(map(QQ, vector)), order, order)
            step = in_quickest_form(DomainMatrix(rows, first.shape, QQ))
            total = max([total, total.add(step), total.sub(step)], key=DomainMatrix.rank)
    return [total] if total.rank() == order else []
