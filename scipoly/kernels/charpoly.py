"""Characteristic polynomials. Each comes from ``Matrix.charpoly``; the speed, from its input."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from sympy import ZZ, ZZ_I, Poly, Symbol
from sympy.polys.matrices import DomainMatrix

from .. import limits
from ..inputs.numbers import Exact, Gaussian, to_sympy
from ..sympy_internals import PreparedMatrix
from . import HAS_FLINT
from .coefficients import dense, from_coefficients, is_numeric, normalised, over_common_denominator
from .lifting import check_product, lift, lower

_WHAT = "the characteristic polynomial"


def charpoly(entries: Sequence[Exact], order: int, variable: Symbol) -> Poly:
    """``det(x*I - A)`` for the entries of A, row by row."""
    integers: list[Any] = list(entries)
    if set(map(type, entries)) == {int}:
        _checked_bits(order, integers)
        return dense(_falling(integers, order, ZZ), ZZ, variable)
    entries = normalised(entries)
    if not is_numeric(entries):
        return _symbolic(entries, order, variable)
    # If B = dA, the k-th coefficient for B is d**k times that for A.
    real, imaginary, denominator = over_common_denominator(entries)
    bits = _checked_bits(order, [abs(a) + abs(b) for a, b in zip(real, imaginary, strict=True)])
    if not any(imaginary):
        parts = [(int(c), 0) for c in _falling(real, order, ZZ)]
    elif HAS_FLINT:
        parts = _gaussian_by_packing(real, imaginary, order, bits)
    else:
        gaussian = _falling(list(map(ZZ_I, real, imaginary)), order, ZZ_I)
        parts = [(int(c.x), int(c.y)) for c in gaussian]
    falling = [
        Gaussian(Fraction(a, denominator**k), Fraction(b, denominator**k))
        for k, (a, b) in enumerate(parts)
    ]
    return from_coefficients(falling[::-1], variable)


def _rows(entries: list[Any], order: int) -> list[list[Any]]:
    return [entries[start : start + order] for start in range(0, len(entries), order)]


def _checked_bits(order: int, integers: list[int]) -> int:
    """Bits enough for the modulus of any coefficient, if these bound the entries' moduli.

    A coefficient is a sum of principal minors, each at most the product of its rows' lengths
    (Hadamard), so at most the product of 1 + length over all rows.
    """
    largest = max(max(integers), -min(integers))
    limits.check_bits(largest.bit_length() - 1, _WHAT)
    lengths = (math.isqrt(sum([a * a for a in row if a])) + 1 for row in _rows(integers, order))
    bits = math.ceil(sum(math.log2(1 + length) for length in lengths)) + 1
    limits.check_bits(bits, _WHAT)
    limits.check_result(order, bits / 2, _WHAT)
    return bits


def _gaussian_by_packing(
    real: list[int], imaginary: list[int], order: int, bits: int
) -> list[tuple[int, int]]:
    """Put t = 2**(bits + 1) for i, which FLINT lacks. Modulo t² + 1, a + bi then reads a + bt."""
    t = 2 << bits
    packed = [a + b * t for a, b in zip(real, imaginary, strict=True)]
    half = t // 2
    # Adding half to both parts puts them between 0 and t, where they are two digits.
    digits = (
        divmod(int((c + half + half * t) % (t * t + 1)), t) for c in _falling(packed, order, ZZ)
    )
    return [(a - half, b - half) for b, a in digits]


def _symbolic(entries: Sequence[Exact], order: int, variable: Symbol) -> Poly:
    ring, elements = lift(list(map(to_sympy, entries)))
    check_product([[*row, ring.one] for row in _rows(elements, order)], _WHAT, share=1 / math.e)
    return lower(_falling(elements, order, ring.to_domain()), ring, variable)


class _ForFlint(DomainMatrix):
    """SymPy keeps a matrix that is half zeros from FLINT, which is quicker on far emptier ones."""

    def charpoly_base(self) -> list[Any]:
        falling: list[Any] = _quickest_form(self).charpoly_berk()
        return falling


def _quickest_form(matrix: DomainMatrix) -> DomainMatrix:
    """Dense, for FLINT, unless it is so nearly triangular that SymPy's sparse algorithm wins."""
    order = matrix.shape[0]
    # FLINT takes about order**4 / 38,000 times as long as Python takes for one short row.
    budget = order**4 / 38_000 - 3 * order**2
    for form in (matrix, matrix.transpose()) if budget > 0 else ():
        # SymPy multiplies order - j times by order - j rows, for each such column j.
        columns = {j for i, row in form.to_dod().items() for j in row if j < i}
        if sum((order - j) ** 2 for j in columns) < budget:
            return form.to_sparse()
    return matrix.to_dense()


def _falling(entries: list[Any], order: int, domain: Any) -> list[Any]:
    rows = {
        i: nonzero
        for i, row in enumerate(_rows(entries, order))
        if (nonzero := {j: entry for j, entry in enumerate(row) if entry})
    }
    if domain is ZZ and ZZ.dtype is not int:
        rows = {
            i: dict(zip(row, map(ZZ.dtype, row.values()), strict=True)) for i, row in rows.items()
        }
    kind = _ForFlint if HAS_FLINT and domain is ZZ else DomainMatrix
    with _stack_room(order):
        result = PreparedMatrix.of(kind(rows, (order, order), domain)).charpoly()
    falling: list[Any] = result.rep.to_list()
    return falling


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
