"""Partial fractions over coprime factors.

If the denominator is p*q with coprime p and q, the numerator over p is that of the whole fraction
divided by q, modulo p.

See von zur Gathen and Gerhard, Modern Computer Algebra, section 5.11.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> part_over(Poly(x + 3), Poly(x + 1), Poly(x + 2))
Poly(2, x, domain='ZZ')
"""

from __future__ import annotations

from sympy import Poly, S

from ...core.values import Ratio
from ..numerics.points import Point, Value
from . import arithmetic
from .arithmetic import check_result_of, constant, divide
from .factoring import factor_order, irreducible_factors
from .quotient_rings import quotient_ring


def part_over(num: Poly, own: Poly, others: Poly) -> Poly | None:
    """Return the numerator over ``own`` among the partial fractions of ``num/(own*others)``.

    It is None if those two share a factor.
    """
    if own.is_ground:
        return constant(S.Zero, own.gen)
    ring = quotient_ring(own, [num, others])
    above, below = (ring.reduced(ring.from_poly(poly)) for poly in (num, others))
    if (inverse := ring.inverse(below)) is None:
        return None
    return ring.to_poly(ring.reduced(above * inverse))


def partial_fractions(ratio: Ratio) -> tuple[list[tuple[Poly, Poly, int]], Poly]:
    """Split a cancelled fraction into (numerator, factor, power) and a polynomial part."""
    whole, rest = divide(*ratio)
    factors = irreducible_factors(arithmetic.monic(ratio.den)) if not rest.is_zero else []
    found = []
    for factor, count in sorted(factors, key=lambda pair: factor_order(pair[0])):
        own = arithmetic.power(factor, count)
        num = part_over(rest, own, divide(ratio.den, own)[0])
        assert num is not None
        found.append((num, factor, count))

    def total(at: Point) -> Value:
        return at(whole) + at.sum(at(num) / at(factor) ** count for num, factor, count in found)

    check_result_of("the partial fractions", ratio, lambda at: [(total(at), at(ratio))])
    return found, whole


def sum_of_residues(num: Poly, own: Poly, others: Poly) -> Poly | None:
    """Return the sum over the zeros of ``own`` as a constant, or None if ``others`` has one too."""
    part = part_over(num, own, others)
    if part is None:
        return None
    if not own.is_ground:
        multiple = arithmetic.multiply(part, others)
        check_result_of(
            "the residues",
            [num, own, others],
            lambda at: [(at.remainder(multiple, own), at.remainder(num, own))],
        )
    top = constant(part.nth(max(own.degree() - 1, 0)), own.gen)
    return arithmetic.divided_by_constant(top, arithmetic.leading(own))
