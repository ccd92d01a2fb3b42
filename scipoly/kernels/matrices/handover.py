"""A matrix handed to ``Matrix.charpoly`` in the form on which that is quickest."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from sympy.polys.matrices import DomainMatrix

from ...core.sympy_internals import PreparedMatrix
from .. import HAS_FLINT

Rows = dict[int, dict[int, Any]]  # by row and column, without zeros


def sparse_rows(rows: list[list[Any]]) -> Rows:
    return {
        i: nonzero
        for i, row in enumerate(rows)
        if (nonzero := {j: entry for j, entry in enumerate(row) if entry})
    }


def mapped(rows: Rows, convert: Callable[[Any], Any]) -> Rows:
    return {
        i: nonzero
        for i, row in rows.items()
        if (nonzero := {j: value for j, entry in row.items() if (value := convert(entry))})
    }


def falling_coefficients(rows: Rows, order: int, domain: Any) -> list[Any]:
    """Entries and coefficients are elements of ``domain``."""
    kind = _ForFlint if HAS_FLINT and (domain.is_ZZ or domain.is_FiniteField) else DomainMatrix
    with _stack_room(order):
        result = PreparedMatrix.of(kind(rows, (order, order), domain)).charpoly()
    falling: list[Any] = result.rep.to_list()
    return falling


def _rows_visited(block: DomainMatrix) -> int:
    """Berkowitz's algorithm goes n - j times through n - j rows, for each column j that
    has an entry below the diagonal."""
    columns = {j for i, row in block.to_dod().items() for j in row if j < i}
    return sum((block.shape[0] - j) ** 2 for j in columns)


def multiplications(pattern: DomainMatrix) -> float:
    """About how many SymPy needs, without FLINT, for a matrix with these places filled."""
    blocks = (pattern.extract(indices, indices) for indices in pattern.scc())
    return float(sum(_rows_visited(block) * block.nnz() / block.shape[0] for block in blocks))


class _ForFlint(DomainMatrix):
    """SymPy keeps a matrix that is half zeros from FLINT, which is quicker on far emptier ones."""

    def charpoly_base(self) -> list[Any]:
        falling: list[Any] = self._quickest_form().charpoly_berk()
        return falling

    def _quickest_form(self) -> DomainMatrix:
        # FLINT takes as long as Python does to visit n**4 / 38,000 rows, so it loses only
        # on a large matrix that is nearly triangular.
        budget = self.shape[0] ** 4 / 38_000 - 3 * self.shape[0] ** 2
        forms = (self, self.transpose()) if budget > 0 and self.domain.is_ZZ else ()
        sparse = next((form for form in forms if _rows_visited(form) < budget), None)
        return self.to_dense() if sparse is None else sparse.to_sparse()


@contextmanager
def _stack_room(order: int) -> Iterator[None]:
    """SymPy recurses once for each row. The limit is put back, and left alone for small orders."""
    limit = sys.getrecursionlimit()
    if order < limit // 2:
        yield
        return
    sys.setrecursionlimit(limit + order)
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)
