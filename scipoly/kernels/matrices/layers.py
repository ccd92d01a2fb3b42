"""A matrix of polynomials as one integer matrix for each monomial, and bounds on its minors.

Each of those integer matrices is called a layer, so that A + xB has the layers A and B. Hadamard's
inequality bounds the coefficients of any minor. That bound tells ``modular`` how many primes prove
a result, and tells ``packing`` how wide a digit must be.

See Horn and Johnson, Matrix Analysis, section 7.8.

The rows (3, 4) and (5, 12) have the lengths 5 and 13, so this many bits are enough:

>>> hadamard_bits([[3, 4], [5, 12]], "the determinant")
8
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from sympy import integer_nthroot

from ...core import limits
from ...core.values import in_rows
from ..fields.rings import Monomial

Layers = dict[Monomial, list[int]]  # each row by row


class Axis(NamedTuple):
    """One generator g, of which the results hold ``size`` powers.

    It is free if ``order`` is 0. Otherwise g**order is ``power``, and with ``power`` 1 it is a
    primitive root of unity.
    """

    size: int
    order: int = 0
    power: int = 1


def cayley_hamilton(matrix: Any, falling: list[Any], scalar_matrix: Callable[[Any], Any]) -> Any:
    """Return the adjugate, from the coefficients of the characteristic polynomial p.

    Since p(A) is 0, it is the value of (p(x) - p(0))/x at A, up to sign. It takes no division.
    """
    total = scalar_matrix(falling[0])
    for coefficient in falling[1:-1]:
        total = total * matrix + scalar_matrix(coefficient)
    return -total if len(falling) % 2 else total


def hadamard_bits(rows: Iterable[Iterable[int]], what: str) -> int:
    """Return bits enough for any minor or sum of principal minors, from bounds on the entries.

    A minor is at most the product of its rows' lengths (Hadamard), so such a sum is at most the
    product of 1 + length over all rows.
    """
    lines = [line for row in rows if (line := list(row))]
    limits.check_bits(sum(max(map(abs, row)).bit_length() - 1 for row in lines), what)
    lengths = (math.isqrt(sum([a * a for a in row])) + 1 for row in lines)
    bits = math.ceil(sum(math.log2(1 + length) for length in lengths)) + 1
    limits.check_bits(bits, what)
    limits.check_result(len(lines), bits / 2, what)
    return bits


def coefficient_bits(layers: Layers, axes: list[Axis], order: int, what: str) -> int:
    """Return bits enough for the modulus of any coefficient of such a minor or sum.

    Let each generator run over a circle: the unit circle, or the solutions of g**order = power. A
    coefficient is a mean of the values there, each divided by a monomial of modulus 1 or more, so
    Hadamard's bound holds for it. Going on from g**order = 1 to the cyclotomic relation subtracts
    one coefficient from another, which takes one more bit.
    """
    bounds = [0] * order**2
    for monomial, layer in layers.items():
        modulus = 1
        for axis, exponent in zip(axes, monomial, strict=True):
            if axis.power > 1 and exponent:
                modulus *= int(integer_nthroot(axis.power**exponent, axis.order)[0]) + 1
        bounds = [bound + modulus * abs(entry) for bound, entry in zip(bounds, layer, strict=True)]
    unity = sum(axis.order > 0 and axis.power == 1 for axis in axes)
    return hadamard_bits(in_rows(bounds, order, order), what) + unity
