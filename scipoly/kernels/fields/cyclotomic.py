"""Sums of roots of unity, and of sines and cosines of their angles, that are rational."""

from __future__ import annotations

import math
from collections import defaultdict

from sympy import Add, Dummy, Expr, I, Mul, Poly, Rational, S, cos, cyclotomic_poly, exp, pi, sin

_ROOT = Dummy()
_FINEST_ANGLE = 1000  # parts of pi


def collapsed(value: Expr) -> Expr:
    """An expanded sum without its roots of unity if they all cancel, and otherwise as it is."""
    angles = {f: f.args[0] / (I * pi if f.func is exp else pi) for f in value.atoms(exp, sin, cos)}
    angles = {f: angle for f, angle in angles.items() if angle.is_Rational}
    parts = math.lcm(2, *(angle.q for angle in angles.values()))
    if not angles or parts > _FINEST_ANGLE:
        return value
    minimal = cyclotomic_poly(2 * parts, _ROOT, polys=True)

    def turn(angle: Rational) -> Poly:
        return Poly(_ROOT ** (angle % 2 * parts), _ROOT)

    images = {I: turn(S.Half)}
    for f, angle in angles.items():
        angle -= S.Half if f.func is sin else 0
        images[f] = turn(angle) if f.func is exp else (turn(angle) + turn(-angle)) * S.Half
    sums: dict[Expr, Poly] = defaultdict(lambda: Poly(0, _ROOT))
    for term in Add.make_args(value):
        scale, rest = term.as_coeff_Mul()
        image, others = Poly(scale, _ROOT), []
        for factor in Mul.make_args(rest):
            base, power = factor.args if factor.is_Pow else (factor, S.One)
            if base in images and power.is_Integer and 0 < power < _FINEST_ANGLE:
                image = (image * images[base] ** power.p).rem(minimal)
            else:
                others.append(factor)
        sums[Mul(*others)] += image
    if not all(total.is_ground for total in sums.values()):
        return value
    return Add(*(total.LC() * rest for rest, total in sums.items()))
