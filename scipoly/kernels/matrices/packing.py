"""Minors by Kronecker's substitution, from one matrix of long integers.

A large power of two is put in for each generator, so that the coefficients of a polynomial are the
digits of one integer. Without FLINT, that leaves the inner loops to Python's integers.

See von zur Gathen and Gerhard, Modern Computer Algebra, section 8.4.

The determinant of [[1 + t, 2], [3, t]] is -6 + t + t²:

>>> layers = {(0,): [1, 2, 3, 0], (1,): [1, 0, 0, 1]}
>>> unpacked(determinant_of, layers, [Axis(size=3)], order=2, bits=8)
[{(0,): -6, (1,): 1, (2,): 1}]
"""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import product
from typing import Any

from sympy import ZZ
from sympy.polys.matrices import DomainMatrix

from ...core.values import in_rows
from ..fields.rings import Terms
from .handover import falling_coefficients, sparse_rows
from .layers import Axis, Layers, cayley_hamilton

Work = Callable[[DomainMatrix], list[Any]]


def charpoly_of(matrix: DomainMatrix) -> list[Any]:
    return falling_coefficients(sparse_rows(matrix.to_list()), matrix.shape[0], matrix.domain)


def determinant_of(matrix: DomainMatrix) -> list[Any]:
    if matrix.domain.is_ZZ:
        return [matrix.det()]
    last = charpoly_of(matrix)[-1]  # Berkowitz's algorithm, because det() divides
    return [-last if matrix.shape[0] % 2 else last]


def adjugate_of(matrix: DomainMatrix) -> list[Any]:
    """Return the adjugate's entries and the determinant. ``adj_det`` fails on a zero trace."""
    order, domain = matrix.shape[0], matrix.domain
    if domain.is_ZZ and (determinant := matrix.det()):
        inverse, below = matrix.inv_den()
        return [*(entry * determinant // below for entry in inverse.to_list_flat()), determinant]
    falling = charpoly_of(matrix)
    adjugate = cayley_hamilton(
        matrix.to_sparse(), falling, lambda c: DomainMatrix.diag([c] * order, domain)
    )
    return [*adjugate.to_list_flat(), -falling[-1] if order % 2 else falling[-1]]


def unpacked(work: Work, layers: Layers, axes: list[Axis], order: int, bits: int) -> list[Terms]:
    """Return each result of the work as a polynomial. All generators must be free."""
    width = bits // 8 + 1  # in bytes, with room for a sign
    monomials = list(product(*(range(axis.size) for axis in axes)))
    strides = [math.prod(axis.size for axis in axes[k + 1 :]) for k in range(len(axes))]
    packed = [0] * order**2
    for monomial, layer in layers.items():
        shift = 8 * width * sum(map(int.__mul__, monomial, strides))
        packed = [total + (entry << shift) for total, entry in zip(packed, layer, strict=True)]
    matrix = DomainMatrix(in_rows(list(map(ZZ.dtype, packed)), order, order), (order, order), ZZ)
    half = 1 << (8 * width - 1)  # added to each digit, so that none is negative
    offset = int.from_bytes(half.to_bytes(width, "little") * len(monomials), "little")
    results = []
    for number in work(matrix):
        data = (int(number) + offset).to_bytes(width * len(monomials), "little")
        digits = (
            int.from_bytes(data[k : k + width], "little") - half for k in range(0, len(data), width)
        )
        results.append({m: c for m, c in zip(monomials, digits, strict=True) if c})
    return results
