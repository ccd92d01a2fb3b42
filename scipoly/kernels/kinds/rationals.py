"""Rational coefficients, which are left to SymPy and FLINT.

A matrix is put over one denominator d, since the k-th coefficient for dA is d**k times that for A.
The integers go to ``handover``, and from there to FLINT's multimodular algorithm or to Berkowitz's.
Matrices of polynomials of low degree are multiplied by the convolution of their coefficient
matrices, so that the work is a few products of matrices of numbers.

>>> from sympy.abc import x
>>> Rationals([], [1, 2, 3, -4]).charpoly(2, x)
Poly(x**2 + 3*x - 10, x, domain='ZZ')
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from sympy import QQ, ZZ, Poly, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core import limits
from ...core.numbers import from_rational
from ...core.values import in_rows
from .. import HAS_FLINT
from ..matrices.handover import charpoly_of_integers, check_trace
from ..polynomials.arithmetic import monic, one
from ..polynomials.coefficients import dense, from_coefficients, number_bits, smallest
from ..polynomials.kind import Factors
from .exact_numbers import ExactNumbers
from .general import GeneralField

_TYPES = {int, Fraction}
# The convolution takes (degree + 1)**2 products of matrices, so it suits only low degrees.
_HIGHEST_DEGREE_IN_LAYERS = 12


class Rationals(ExactNumbers):
    values: Sequence[Any]

    @staticmethod
    def holds(domain: Any) -> bool:
        return bool(domain.is_ZZ or domain.is_QQ)

    @staticmethod
    def holds_values(types: set[type]) -> bool:
        return types <= _TYPES

    def domain(self) -> Any:
        return QQ

    def from_roots(self, variable: Symbol) -> Poly:
        roots = [(root.numerator, root.denominator) for root in self.values]
        bits = sum([math.log2(abs(p) + q) for p, q in roots])
        result = self.with_linear_factors(roots, bits, ZZ, variable)
        return smallest(result.monic()) if Fraction in self.types else result

    def gcd(self, f: Poly, g: Poly) -> Poly:
        common = f.rep.gcd(g.rep) if f.rep.dom == g.rep.dom else f.gcd(g).rep
        return one(f.gen) if common.is_ground else monic(Poly.new(common, f.gen))

    def square_free_parts(self, f: Poly) -> Factors:
        if f.degree() > 0 and f.gcd(f.diff()).is_ground:
            return [(f, 1)]  # SymPy would go on dividing in Python, even beside FLINT
        return super().square_free_parts(f)

    def charpoly(self, order: int, variable: Symbol) -> Poly:
        integers, denominator = self.values, 1
        if Fraction in self.types:
            ratios = [entry.as_integer_ratio() for entry in self.values]
            denominator = math.lcm(*{q for _, q in ratios})
            integers = [p * (denominator // q) for p, q in ratios]
        whole = charpoly_of_integers(list(integers), order)
        check_trace(whole.nth(order - 1), integers, order)
        if denominator == 1:
            return Poly.new(whole, variable)
        falling = [QQ(c, denominator**k) for k, c in enumerate(whole.to_list())]
        return smallest(dense(falling, QQ, variable))

    def minimal_polynomial(self, order: int, parts: Factors) -> Poly | None:
        if HAS_FLINT:
            import flint

            numbers = [flint.fmpq(entry.numerator, entry.denominator) for entry in self.values]
            matrix: Any = flint.fmpq_mat(order, order, numbers)
            rising = list(map(from_rational, matrix.minpoly().coeffs()))
            return from_coefficients(rising, parts[0][0].gen)
        rows = in_rows(list(self.values), order, order)
        if rows == list(map(list, zip(*rows, strict=True))):  # then it can be diagonalised
            return smallest(self.product([monic(part) for part, _ in parts]))
        return None

    def matrix_product(self, rows: list[list[Poly]], columns: list[list[Poly]]) -> Iterable[Poly]:
        left, right = (
            [poly.rep.to_list() for line in side for poly in line] for side in (rows, columns)
        )
        if max(map(len, left + right)) > _HIGHEST_DEGREE_IN_LAYERS + 1:
            return GeneralField(self.polys).matrix_product(rows, columns)
        domain = QQ if any(poly.rep.dom.is_QQ for poly in self.polys) else ZZ
        firsts, bits = _layers(left, len(rows), domain)
        seconds, more_bits = _layers(right, len(columns), domain)
        count = len(rows) * len(columns) * (len(firsts) + len(seconds))
        limits.check_bits(bits + more_bits, "the product")
        limits.check_result(count, bits + more_bits, "the product")
        sums: dict[int, DomainMatrix] = {}
        for j, second in enumerate(layer.transpose() for layer in seconds):
            for i, first in enumerate(firsts):
                term = first.matmul(second)
                sums[i + j] = sums[i + j].add(term) if i + j in sums else term
        entries = zip(*(sums[k].to_list_flat() for k in range(len(sums))), strict=True)
        return (smallest(dense(list(falling), domain, rows[0][0].gen)) for falling in entries)


def _layers(table: list[list[Any]], height: int, domain: Any) -> tuple[list[DomainMatrix], float]:
    """Return the coefficient matrices from the highest power, and the bits of their numbers."""
    length, shape = max(*map(len, table), 1), (height, len(table) // height)
    padded = [
        falling if len(falling) == length else [domain.zero] * (length - len(falling)) + falling
        for falling in table
    ]
    matrices, bits = [], 0.0
    for layer in zip(*padded, strict=True):
        numbers = list(layer) if domain is ZZ else list(map(QQ.convert, layer))
        extremes = (min(numbers), max(numbers)) if domain is ZZ else numbers
        bits = max(bits, *map(number_bits, extremes))
        matrices.append(DomainMatrix(in_rows(numbers, *shape), shape, domain))
    return matrices, bits
