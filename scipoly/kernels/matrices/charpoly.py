"""The characteristic polynomial of a matrix, and of each of its diagonal blocks.

Every one comes from SymPy's ``Matrix.charpoly``. The speed comes from the ring that it is given,
which each kind of coefficient chooses.

>>> from sympy.abc import x
>>> charpoly([1, 2, 3, -4], 2, x)
Poly(x**2 + 3*x - 10, x, domain='ZZ')
"""

from __future__ import annotations

from collections.abc import Sequence

from sympy import ZZ, Poly, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core.numbers import Exact
from ...core.values import in_rows
from ..polynomials.kind import kind_of
from .handover import sparse_rows


def charpoly(entries: Sequence[Exact], order: int, variable: Symbol) -> Poly:
    """Return det(x*I - A) for the entries of A, row by row."""
    return kind_of([], entries).charpoly(order, variable)


def block_polynomials(entries: Sequence[Exact], order: int, variable: Symbol) -> list[Poly]:
    """Return the polynomial of each diagonal block of the block triangular form.

    Their product is the characteristic polynomial, which with many symbols takes long to factor.
    """
    return [
        charpoly([entries[i * order + j] for i in block for j in block], len(block), variable)
        for block in diagonal_blocks(entries, order)
    ]


def diagonal_blocks(entries: Sequence[Exact], order: int) -> list[list[int]]:
    places = sparse_rows(in_rows([ZZ(int(entry != 0)) for entry in entries], order, order))
    blocks: list[list[int]] = DomainMatrix(places, (order, order), ZZ).scc()
    return blocks
