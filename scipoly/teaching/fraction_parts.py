"""Partial fractions as a textbook has them, with one for each power of each factor."""

from __future__ import annotations

from typing import NamedTuple

from sympy import Poly

from ..core.values import Ratio
from ..kernels.fields.elements import Element
from ..kernels.polynomials.arithmetic import constant, divide, multiply
from ..kernels.polynomials.lifting import lift, poly_of_element
from ..kernels.polynomials.partial_fractions import partial_fractions


class Part(NamedTuple):
    """``num / factor**power``, where ``num`` has a lower degree than the factor."""

    num: Poly
    factor: Poly
    power: int


def parts_of(ratio: Ratio) -> tuple[list[Part], Poly]:
    """Split a cancelled fraction into a part for each power of each factor, and a polynomial."""
    found, whole = partial_fractions(ratio)
    parts = []
    for num, monic, count in found:
        factor = _as_written(monic, ratio.den)
        num, own = multiply(num, constant(factor.LC() ** count, num.gen)), []
        for power in range(count, 0, -1):
            num, digit = divide(num, factor)
            own.append(Part(digit, factor, power))
        parts += reversed(own)
    return parts, whole


def _as_written(monic: Poly, den: Poly) -> Poly:
    """Return the factor as the problem has it, such as 2s + 1 if the denominator is not monic."""
    if den.is_monic:
        return monic
    field, [element] = lift([monic])
    return poly_of_element(field, Element(field, element.num), monic.gen)
