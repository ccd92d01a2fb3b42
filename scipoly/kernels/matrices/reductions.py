"""Linear algebra for matrices of fractions modulo a prime.

A determinant is a polynomial in the entries, so it is found over the integers and then reduced. The
rank is not, and comes from Hermite's form. The functions are those of ``inverses`` and
``null_spaces``.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> one, f = Poly(1, x, modulus=2), Poly(x + 1, x, modulus=2)
>>> rank([[Ratio(f, one), Ratio(one, one)], [Ratio(Poly(x**2 + 1, x), one), Ratio(f, one)]])
1
"""

from __future__ import annotations

from sympy import Poly

from ...core.modulus import modulus_of
from ...core.values import Ratio
from ..polynomials import arithmetic, fractions
from ..polynomials.coefficients import integer_lift, modulo
from ..polynomials.euclid import hermite
from . import inverses

Rows = list[list[Ratio]]


def _cleared(rows: Rows) -> tuple[list[list[Poly]], list[Poly], int]:
    """Return each row times its common denominator, those denominators, and the prime."""
    prime = modulus_of(rows)
    assert prime
    scales = [modulo(inverses.common_denominator(row), prime) for row in rows]
    cleared = [[modulo(p, prime) for p in row] for row in map(inverses.times_scale, rows, scales)]
    return cleared, scales, prime


def _lifted(rows: list[list[Poly]]) -> Rows:
    return [[fractions.whole(integer_lift(entry)) for entry in row] for row in rows]


def determinant(rows: Rows) -> Ratio:
    cleared, scales, prime = _cleared(rows)
    whole = modulo(inverses.determinant(_lifted(cleared)).num, prime)
    return fractions.reduced(whole, arithmetic.product(scales))


def adjugate(rows: Rows) -> Rows:
    cleared, scales, prime = _cleared(rows)
    below = arithmetic.product(scales)
    return [
        [
            fractions.reduced(arithmetic.multiply(modulo(minor.num, prime), scale), below)
            for minor, scale in zip(row, scales, strict=True)
        ]
        for row in inverses.adjugate(_lifted(cleared))
    ]


def inverse(rows: Rows) -> Rows:
    divisor = determinant(rows)
    if divisor.num.is_zero:
        raise ValueError(inverses.SINGULAR)
    return [[fractions.over(entry, divisor) for entry in row] for row in adjugate(rows)]


def null_space(rows: Rows) -> list[list[Poly]]:
    """Return the columns of U over the zero columns of Hermite's form M*U."""
    form, transform = hermite(_cleared(rows)[0])
    basis = []
    for image, vector in zip(zip(*form, strict=True), zip(*transform, strict=True), strict=True):
        if all(entry.is_zero for entry in image):
            scale = arithmetic.leading(next(e for e in reversed(vector) if not e.is_zero))
            basis.append([arithmetic.divided_by_constant(entry, scale) for entry in vector])
    return basis


def rank(rows: Rows) -> int:
    return len(rows[0]) - len(null_space(rows))
