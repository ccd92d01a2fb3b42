"""Jordan chains, for all roots of an irreducible factor f at once.

Level k is the kernel of f(A)**k. The top v of a chain of length k lies in that level, and outside
the span of the level below and of what the longer chains have in level k, with all of their images
under A. The chain is v, Nv, N²v and so on, for the nilpotent part N, projected onto a root.

See Gantmacher, The Theory of Matrices, volume 1, chapter VII.

>>> from sympy.abc import x
>>> from .primary import components
>>> [component] = components([1, 1, 1, 0], 2, x)
>>> [[[entry.as_expr() for entry in vector] for vector in c] for c in jordan_chains(component)]
[[[x, 1]]]
"""

from __future__ import annotations

from typing import TypeAlias

from sympy import Poly
from sympy.polys.matrices import DomainMatrix

from ...core.values import in_rows
from ..fields.elements import Element, primitive_multiple
from ..fields.field import Field
from ..fields.rings import Multi
from ..kinds.general import GeneralField
from ..matrices.subspaces import krylov_matrix
from ..polynomials.lifting import lift, poly_of_element
from ..polynomials.quotient_rings import QuotientRing
from .primary import Component

# From the eigenvector up. Each entry is a polynomial in the eigenvalue.
Chain: TypeAlias = list[list[Poly]]

# A quotient of two entries is as long as a norm, so only in a low degree may it be the shorter.
_HIGHEST_DEGREE_TO_DIVIDE = 6
_HIGHEST_DEGREE_WITH_SYMBOLS = 1
_MOST_TERMS = 100  # with symbols


def jordan_chains(component: Component) -> list[Chain]:
    """Return one chain for each Jordan block of a root, the longest first."""
    levels, chains = component.kernels, list[list[DomainMatrix]]()
    for height in reversed(range(len(levels))):
        for chain in chains:
            chain.append(component.nilpotent_part.matmul(chain[-1]))
        taken = [krylov_matrix(component.matrix, chain[-1], component.degree) for chain in chains]
        below = [levels[height - 1]] if height > 0 else []
        chains += [[top] for top in _complement(component, levels[height], below + taken)]
    return [list(map(component.at_a_root, reversed(chain))) for chain in chains]


def eigenvector_chains(component: Component) -> list[Chain]:
    """Return a basis of the eigenspace of a root, as chains of length 1."""
    return [[component.at_a_root(v)] for v in _complement(component, component.kernels[0], [])]


def _complement(
    component: Component, level: DomainMatrix, taken: list[DomainMatrix]
) -> list[DomainMatrix]:
    """Return columns of the level that span it, with their images under A and with ``taken``."""
    found: list[DomainMatrix] = []
    while (width := sum(columns.shape[1] for columns in taken)) < level.shape[1]:
        pivots = DomainMatrix.hstack(*taken, level).rref()[1] if taken else range(level.shape[1])
        outside = [level[:, pivot - width] for pivot in pivots[width:]]
        if component.degree == 1:  # no image is new
            return outside
        found.append(outside[0])
        if width + component.degree == level.shape[1]:
            break
        taken = [*taken, krylov_matrix(component.matrix, outside[0], component.degree)]
    return found


def shortest_multiple(chain: Chain, modulus: Poly) -> Chain:
    """Return a short multiple of the chain without denominators, for the roots of ``modulus``.

    The candidates are the chain itself, and those whose eigenvector ends or starts with 1.
    """
    order = len(chain[0])
    given = [entry for vector in chain for entry in vector]
    kind = GeneralField([modulus, *given])
    field, ring = kind.field, QuotientRing(kind, modulus)
    entries = [ring.reduced(kind.member(entry)) for entry in given]
    nonzero = [entry for entry in entries[:order] if field.trimmed(entry.num)]
    is_negative = field.ring.leading_number(nonzero[-1].num) < 0
    candidates = [[-entry if is_negative else entry for entry in entries]]
    if _may_shorten_by_division(field, modulus.degree()) and is_short(chain):
        for inverse in (ring.inverse(nonzero[0]), ring.inverse(nonzero[-1])):
            candidates.insert(0, [ring.reduced(entry * inverse) for entry in entries])
    shortest = min(
        map(primitive_multiple, candidates),
        key=lambda nums: sum(_length(field, num) for num in nums),
    )
    polys = [poly_of_element(field, Element(field, num), modulus.gen) for num in shortest]
    return in_rows(polys, len(chain), order)


def is_short(chain: Chain) -> bool:
    field, entries = lift([entry for vector in chain for entry in vector])
    return not field.has_symbols or sum(len(entry.num) for entry in entries) <= _MOST_TERMS


def _may_shorten_by_division(field: Field, degree: int) -> bool:
    highest = _HIGHEST_DEGREE_WITH_SYMBOLS if field.has_symbols else _HIGHEST_DEGREE_TO_DIVIDE
    return degree <= highest and degree * field.degree > 1


def _length(field: Field, p: Multi) -> int:
    """Return a measure of the room that the terms take on paper."""
    terms = field.ring.terms(p).items()
    return sum(int(c).bit_length() + 3 * (1 + sum(map(bool, powers))) for powers, c in terms)
