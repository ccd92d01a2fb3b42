"""Whether rounding the coefficients could have decided that a polynomial is stable, or is not.

A pole that belongs on the boundary lands on either side of it once the coefficients are doubles.
Two things show such a pole. The nearest point of the boundary is a root of a polynomial that
differs only by rounding, or else the pole is within rounding of the boundary on the scale of the
largest pole, which is the error that an eigenvalue solver leaves.

>>> from sympy import Poly, Rational
>>> from sympy.abc import z
>>> hangs_on_rounding(Poly((z - 1 + Rational(1, 10**16)) * (3 * z - 1)), is_discrete=True)
True
"""

from __future__ import annotations

from typing import Any

from sympy import Poly

from ..numerics.balls import Evaluator
from ..polynomials.factoring import square_free_parts
from ..roots.numeric import rounded_roots

# The relative error of a coefficient that has been through a few hundred operations on doubles.
_NOISE = 1e-14
_DIGITS = 30


def hangs_on_rounding(poly: Poly, is_discrete: bool) -> bool:
    """Say whether a pole is within rounding of the boundary, and no other is clearly unstable."""
    value_of = Evaluator(_DIGITS)
    context = value_of.context
    falling = [value_of(c).middle for c in poly.all_coeffs()]
    poles = [
        context.mpc(*(context.mpf(part.numerator) / part.denominator for part in root))
        for factor, _ in square_free_parts(poly)
        for root in rounded_roots(factor, _DIGITS)
    ]

    def is_noise(point: Any) -> bool:
        terms = [c * point**power for power, c in enumerate(reversed(falling))]
        return bool(abs(context.fsum(terms)) <= _NOISE * context.fsum(terms, absolute=True))

    is_near = False
    for pole in poles:
        if is_discrete:
            nearest, is_unstable = context.sign(pole) or context.one, abs(pole) > 1
        else:
            nearest, is_unstable = pole - pole.real, pole.real > 0
        # The point halfway tells this pole's own nearness from that of another on the boundary.
        is_root_there = is_noise(nearest) and is_noise((nearest + pole) / 2)
        if is_root_there or abs(pole - nearest) <= _NOISE * max(map(abs, poles)):
            is_near = True
        elif is_unstable:
            return False
    return is_near
