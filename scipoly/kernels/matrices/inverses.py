"""Determinant and inverse of a matrix of fractions, on SymPy's ``DomainMatrix``."""

from __future__ import annotations

import math
from functools import reduce
from typing import Any

from sympy import Poly
from sympy.polys.matrices import DomainMatrix

from ...core.values import Ratio, in_rows
from ..fields.lifting import Lifted, check_product
from ..polynomials import arithmetic
from ..polynomials.arithmetic import divide, multiply, product
from ..polynomials.factors import lcm
from ..polynomials.fractions import reduced

_SMALL_EXPONENT = 100


def _cleared(rows: list[list[Ratio]]) -> tuple[DomainMatrix, Lifted, list[Poly]]:
    """The matrix with each row multiplied by its common denominator, and those denominators."""
    scales = [reduce(lcm, (entry.den for entry in row)) for row in rows]
    return *_scaled(rows, scales), scales


def _scaled(rows: list[list[Ratio]], scales: list[Poly]) -> tuple[DomainMatrix, Lifted]:
    """Each row times its scale, which is a multiple of its denominators."""
    lifted = Lifted(
        [
            multiply(entry.num, divide(scale, entry.den)[0])
            for row, scale in zip(rows, scales, strict=True)
            for entry in row
        ]
    )
    order = len(rows)
    elements = in_rows(lifted.elements, order, order)
    check_product(elements, "the determinant", share=1 / math.e)
    return DomainMatrix(elements, (order, order), lifted.ring.to_domain()), lifted


def determinant(rows: list[list[Ratio]]) -> Ratio:
    matrix, lifted, scales = _cleared(rows)
    # Berkowitz's algorithm: det() divides, which is slow among several generators.
    value = matrix.charpoly()[-1] * (-1) ** len(rows)
    return reduced(lifted.lower(value), product(scales))


def inverse(rows: list[list[Ratio]]) -> list[list[Ratio]]:
    matrix, lifted, scales = _cleared(rows)
    adjugate, value = _adjugate(matrix)
    below = lifted.lower(value)
    if below.is_zero:
        raise ValueError("the matrix is singular: its determinant is zero, so it has no inverse")
    return [
        [reduced(multiply(lifted.lower(e), s), below) for e, s in zip(row, scales, strict=True)]
        for row in adjugate.to_list()
    ]


def _adjugate(matrix: DomainMatrix) -> tuple[DomainMatrix, Any]:
    """And the determinant, by Cayley and Hamilton. SymPy's ``adj_det`` fails on a zero trace."""
    *falling, last = matrix.charpoly()
    identity = DomainMatrix.eye(matrix.shape[0], matrix.domain).to_dense()
    total = identity
    for coefficient in falling[1:]:
        total = total * matrix + identity.scalarmul(coefficient)
    return (total, -last) if len(falling) % 2 else (-total, last)


def check_power(rows: list[list[Ratio]], exponent: int) -> None:
    """Refuse at once what repeated squaring would take long to run into.

    The entries tell nothing: a shear's hardly grow. The eigenvalues do, and the k-th coefficient
    of the characteristic polynomial is a sum of products of k of them.
    """
    if exponent <= _SMALL_EXPONENT or not rows:
        return
    order = len(rows)
    scale = reduce(lcm, (entry.den for row in rows for entry in row))
    matrix, lifted = _scaled(rows, [scale] * order)
    for k, element in enumerate(matrix.charpoly()[1:], start=1):
        coefficient = lifted.lower(element)
        # Eigenvalues of modulus 1 can add up to a small whole number.
        is_whole = coefficient.is_ground and coefficient.domain.is_ZZ
        if not is_whole or abs(coefficient.LC()) > math.comb(order, k):
            arithmetic.check_power(coefficient, exponent // k)
