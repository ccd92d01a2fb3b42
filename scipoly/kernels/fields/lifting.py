"""Irrational and symbolic values, lifted to a ring in which each atom is a free generator.

A result of + - * there stays true when the atoms are put back, whatever ties them together.
SymPy's own domain for such values simplifies after every step, and is a hundred times slower.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from sympy import Dummy, Expr, Poly, Symbol, construct_domain
from sympy.polys.polyutils import parallel_dict_from_expr
from sympy.polys.rings import PolyElement, PolyRing

from ...core import limits
from ...core.size import binomial_estimate, count_monomials
from ..polynomials.coefficients import are_independent, dense, from_coefficients, smallest

_VARIABLE = Dummy("x")


def lift(values: Sequence[Expr]) -> tuple[PolyRing, list[PolyElement]]:
    """Values in normal form as elements of one ring."""
    # sring does this in quadratic time, and would expand everything again.
    distinct = list(dict.fromkeys(values))
    (*tables, _), generators = parallel_dict_from_expr([*distinct, _VARIABLE], expand=False)
    spare = generators.index(_VARIABLE)  # there only because SymPy insists on one generator
    domain, numbers = construct_domain([c for table in tables for c in table.values()])
    ring = PolyRing(generators[:spare] + generators[spare + 1 :], domain)
    converted = iter(numbers)
    elements = {
        value: ring.from_dict({m[:spare] + m[spare + 1 :]: next(converted) for m in table})
        for value, table in zip(distinct, tables, strict=True)
    }
    return ring, [elements[value] for value in values]


def lower(falling: list[PolyElement], ring: PolyRing, variable: Symbol) -> Poly:
    """The polynomial with these coefficients, once the atoms are put back."""
    if ring.symbols and are_independent(ring.symbols):
        return smallest(dense(falling, ring.to_domain(), variable))
    return from_coefficients([element.as_expr() for element in reversed(falling)], variable)


class Lifted:
    """Whole polynomials in one ring, whose first generator is their variable."""

    def __init__(self, polys: Sequence[Poly]) -> None:
        self.variable = polys[0].gen
        terms = [poly.terms() for poly in polys]
        self.base, coefficients = lift([c for pairs in terms for _, c in pairs])
        self.ring = PolyRing((_VARIABLE, *self.base.symbols), self.base.domain)
        remaining = iter(coefficients)
        tables = (
            {power + m: number for power, _ in pairs for m, number in next(remaining).items()}
            for pairs in terms
        )
        self.elements = list(map(self.ring.from_dict, tables))

    def lower(self, element: PolyElement) -> Poly:
        by_power: dict[int, dict[Any, Any]] = defaultdict(dict)
        for monomial, number in element.items():
            by_power[monomial[0]][monomial[1:]] = number
        falling = [self.base.zero] * (max(by_power, default=-1) + 1)
        for power, table in by_power.items():
            falling[-1 - power] = self.base.from_dict(table)
        return lower(falling, self.base, self.variable)


def number_bits(number: Any) -> float:
    """The binary logarithm of a number of SymPy's domains, near enough for an estimate."""
    if hasattr(number, "y"):
        return max(number_bits(number.x), number_bits(number.y))
    return math.log2(max(abs(int(number.numerator)), int(number.denominator)))


def check_product(factors: Sequence[Sequence[PolyElement]], what: str, share: float = 1) -> None:
    """Refuse a product that would be too large. Each factor is a sum, given by its summands.

    ``share`` is the part of each factor's terms that counts: 1/e in a determinant.
    """
    degrees: Counter[Expr] = Counter()
    combinations, total_degree, bits = 1.0, 0, 0.0
    for summands in factors:
        monomials = [monomial for element in summands for monomial in element] or [()]
        highest = map(max, zip(*monomials, strict=True))
        degrees.update(dict(zip(summands[0].ring.symbols, highest, strict=False)))
        total_degree += max(map(sum, monomials))
        combinations = min(combinations * max(len(monomials) * share, 1), 1e30)
        sizes = (number_bits(number) for element in summands for number in element.values())
        bits += max(sizes, default=0) + math.log2(len(monomials))
    terms = min(count_monomials(degrees), binomial_estimate(total_degree, len(degrees)))
    terms = min(combinations, terms * (len(factors) if share < 1 else 1))
    limits.check_bits(bits, what)
    limits.check_result(terms, bits / 2 + limits.SYMBOLIC_TERM_BITS + 64 * len(degrees), what)
