"""Estimate the size of a product in a field, so that a hopeless one is refused before it starts.

The number of terms is estimated in three ways, and the least one counts: by the choices of one term
from each factor, by the degree in each generator, and by the total degree.

The tenth power of a + b has 11 terms:

>>> from sympy.abc import a, b
>>> from .normal_form import field_of
>>> field = field_of([a, b])
>>> extent = extent_of(field, [field.element(a + b).num])
>>> round(check_product(field, [(extent, 10)], "the power"))
11
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...core import limits
from ...core.size import binomial_estimate
from .rings import Multi, Terms
from .tower import Tower

# Estimates stop growing here, far past every limit, so that no float overflows.
_HUGE = 1e30


class Extent(NamedTuple):
    """The size of a sum of elements, before any terms cancel."""

    terms: int
    bits: float
    degrees: list[int]
    total_degree: int


def extent_of(tower: Tower, summands: Sequence[Multi]) -> Extent:
    return extent_of_terms(tower, [tower.ring.terms(summand) for summand in summands])


def extent_of_terms(tower: Tower, tables: Sequence[Terms]) -> Extent:
    monomials = [m for table in tables for m in table] or [(0,) * tower.ring.size]
    largest = max((abs(c) for table in tables for c in table.values()), default=1)
    bits = math.log2(int(largest) * len(monomials))
    distinct = set(monomials)
    return Extent(
        len(monomials), bits, list(map(max, zip(*distinct, strict=True))), max(map(sum, distinct))
    )


def check_product(
    tower: Tower, factors: Sequence[tuple[Extent, int]], what: str, share: float = 1
) -> float:
    """Refuse a product of powers that would be too large, or else give its number of terms.

    ``share`` is the part of each factor's terms that counts: 1/e in a determinant.
    """
    combinations, bits, total_degree = 1.0, 0.0, 0
    degrees = [0] * tower.ring.size
    for extent, exponent in factors:
        exponent = min(exponent, int(_HUGE))
        count = binomial_estimate(max(extent.terms * share, 1) - 1, exponent)
        combinations = min(combinations * count, _HUGE)
        degrees = [a + b * exponent for a, b in zip(degrees, extent.degrees, strict=True)]
        bits += extent.bits * exponent
        total_degree += extent.total_degree * exponent
    for relation in tower.relations:
        if overflows := degrees[relation.index] // relation.degree:
            leading = tower.ring.power(relation.index, relation.degree)
            tail = extent_of(tower, [relation.polynomial - leading])
            has_unit_coefficients = tail.bits == math.log2(tail.terms)
            is_univariate = tail.total_degree == tail.degrees[relation.index]
            if not (has_unit_coefficients and is_univariate):  # a root of unity adds no bits
                bits += overflows * tail.bits
        degrees[relation.index] = min(degrees[relation.index], relation.degree - 1)
    used = sum(1 for degree in degrees if degree)
    box = min(math.prod(degree + 1 for degree in degrees), _HUGE)
    terms = min(box, binomial_estimate(total_degree, used)) * (len(factors) if share < 1 else 1)
    terms = min(terms, combinations)
    limits.check_bits(bits, what)
    limits.DEGREE.check(max(degrees), what)
    limits.check_result(terms, bits / 2 + limits.SYMBOLIC_TERM_BITS + 64 * used, what)
    return terms
