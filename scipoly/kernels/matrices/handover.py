"""Hand a matrix to ``Matrix.charpoly`` in the form on which that is quickest.

SymPy splits the matrix into the diagonal blocks of its block triangular form. A dense block of
integers goes to FLINT, and any other to Berkowitz's algorithm, which needs no division.

See Berkowitz, On computing the determinant in small parallel time using a small number of
processors, Information Processing Letters 18 (1984).

>>> [int(c) for c in falling_coefficients({0: {1: ZZ(2)}, 1: {0: ZZ(3)}}, 2, ZZ)]
[1, 0, -6]
"""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import compress, islice
from typing import Any

from sympy import ZZ
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.dfm import DFM
from sympy.polys.polyclasses import DMP

from ...core.errors import failed_check
from ...core.sympy_internals import PreparedMatrix
from ...core.values import in_rows
from .. import HAS_FLINT
from ..threads import on_every_core
from . import costs
from .layers import hadamard_bits

# Starting and stopping the threads takes about 0.1 ms. At this order, FLINT takes 4 ms on small
# integers, and has several primes to share out.
_LEAST_ORDER_FOR_THREADS = 60
# Up to these, a search for blocks would take longer than the whole work.
_SMALL_ORDER, _SMALL_BITS = 24, 256
# A result whose coefficients have no more bits passes no limit, at any order.
_BITS_WITHIN_LIMITS = 1_000_000
# This many rows reach every index as a rule, even if half of the entries are zero.
_LINES_TO_FOLLOW = 24
# With a larger share of zeros, Berkowitz's algorithm on sparse rows may beat FLINT.
_MOST_ZEROS = 2 / 3

WHAT = "the characteristic polynomial"
Rows = dict[int, dict[int, Any]]  # by row and column, without zeros


def sparse_rows(rows: list[list[Any]]) -> Rows:
    return {
        i: nonzero
        for i, row in enumerate(rows)
        if (nonzero := {j: entry for j, entry in enumerate(row) if entry})
    }


def converted_rows(rows: Rows, convert: Callable[[Any], Any]) -> Rows:
    """Convert each entry, and leave out the entries and the rows that become zero."""
    converted = {}
    for i, row in rows.items():
        nonzero = {j: value for j, entry in row.items() if (value := convert(entry))}
        if nonzero:
            converted[i] = nonzero
    return converted


def falling_coefficients(rows: Rows, order: int, domain: Any) -> list[Any]:
    """Return the characteristic polynomial. Its coefficients and the entries are in ``domain``."""
    kind = _ForFlint if HAS_FLINT and domain.is_ZZ else DomainMatrix
    with _STACK.room(order):
        result = PreparedMatrix.of(kind(rows, (order, order), domain)).charpoly()
    falling: list[Any] = result.rep.to_list()
    return falling


def charpoly_of_integers(entries: list[int], order: int) -> Any:
    """Return SymPy's representation of the polynomial, for the entries row by row.

    Where a search for blocks cannot pay, the integers go to FLINT as they are.
    """
    bits = max(max(entries), -min(entries)).bit_length()
    if order * (bits + order.bit_length()) > _BITS_WITHIN_LIMITS:
        hadamard_bits(in_rows(entries, order, order), WHAT)
    is_small = order <= _SMALL_ORDER and bits <= _SMALL_BITS
    if not (HAS_FLINT and (is_small or _is_one_dense_block(entries, order))):
        rows = converted_rows(sparse_rows(in_rows(entries, order, order)), ZZ.dtype)
        return DMP.new(falling_coefficients(rows, order, ZZ), ZZ, 0)
    import flint

    rep = DFM(flint.fmpz_mat(order, order, entries), (order, order), ZZ)
    matrix = PreparedMatrix.of(_InFlint.from_rep(rep))
    if order < _LEAST_ORDER_FOR_THREADS:  # a small matrix would notice even an idle context
        return matrix.charpoly().rep
    with on_every_core(True):
        return matrix.charpoly().rep


def _is_one_dense_block(entries: list[int], order: int) -> bool:
    """Say whether the matrix is well filled, and its graph is plainly strongly connected.

    It is if a few rows lead from the first index to all others, and a few columns lead back.
    """
    if entries.count(0) > _MOST_ZEROS * len(entries):
        return False
    rows = (entries[i * order : (i + 1) * order] for i in range(order))
    columns = (entries[j::order] for j in range(order))
    for lines in (rows, columns):
        reached = {0}
        for index, line in enumerate(islice(lines, _LINES_TO_FOLLOW)):
            if index in reached and len(reached) < order:
                reached.update(compress(range(order), line))
        if len(reached) < order:
            return False
    return True


def check_trace(coefficient: int, entries: Sequence[int], order: int) -> None:
    """Compare the second coefficient with the trace.

    Any closer check of a matrix of numbers would take a good part of the time of the work.
    """
    if coefficient != -sum(entries[:: order + 1]):
        raise failed_check(WHAT)


def falling_modulo(matrix: Any, field: Any) -> list[Any]:
    """Return the characteristic polynomial of one of FLINT's matrices over a finite field."""
    order = matrix.nrows()
    try:
        entries = _InFlint.from_rep(DFM(matrix, (order, order), field))
    except NotImplementedError:  # SymPy 1.13 hands only integers and rationals to FLINT
        rows = sparse_rows([[ZZ(int(entry)) for entry in row] for row in matrix.tolist()])
        return [int(c) % matrix.modulus() for c in falling_coefficients(rows, order, ZZ)]
    falling: list[Any] = PreparedMatrix.of(entries).charpoly().rep.to_list()
    return falling


class _InFlint(DomainMatrix):
    def charpoly(self) -> list[Any]:
        falling: list[Any] = self.rep.charpoly()  # a search for blocks would take longer
        return falling


def _rows_visited(block: DomainMatrix) -> int:
    """Return the rows that Berkowitz's algorithm goes through.

    That is n - j times n - j for each column j that has an entry below the diagonal.
    """
    columns = {j for i, row in block.to_dod().items() for j in row if j < i}
    return sum((block.shape[0] - j) ** 2 for j in columns)


def multiplications(pattern: DomainMatrix) -> float:
    """Return about how many SymPy needs, without FLINT, for a matrix with these places filled."""
    blocks = (pattern.extract(indices, indices) for indices in pattern.scc())
    return float(sum(_rows_visited(block) * block.nnz() / block.shape[0] for block in blocks))


class _ForFlint(DomainMatrix):
    """A matrix that goes to FLINT wherever that is quicker, and not only if it is half full."""

    def charpoly_base(self) -> list[Any]:
        form = self._quickest_form()
        with on_every_core(form.rep.fmt == "dense" and self.shape[0] >= _LEAST_ORDER_FOR_THREADS):
            falling: list[Any] = form.charpoly_berk()
        return falling

    def _quickest_form(self) -> DomainMatrix:
        # FLINT loses only on a large matrix that is nearly triangular.
        budget = costs.rows_as_slow_as_flint(self.shape[0])
        forms = (self, self.transpose()) if budget > 0 else ()
        sparse = next((form for form in forms if _rows_visited(form) < budget), None)
        return self.to_dense() if sparse is None else sparse.to_sparse()


class _Stack:
    """Room for SymPy's recursion over the rows, under Python's one limit for all threads."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.orders: list[int] = []  # of the matrices at work
        self.limit = 0  # as the first of them found it

    @contextmanager
    def room(self, order: int) -> Iterator[None]:
        """Raise the recursion limit for a matrix of this order, while any thread needs it."""
        with self.lock:
            if not self.orders:
                self.limit = sys.getrecursionlimit()
            is_large = order >= self.limit // 2
            if is_large:
                self.orders.append(order)
                sys.setrecursionlimit(self.limit + max(self.orders))
        try:
            yield
        finally:
            if is_large:
                with self.lock:
                    self.orders.remove(order)
                    sys.setrecursionlimit(self.limit + max(self.orders, default=0))


_STACK = _Stack()
