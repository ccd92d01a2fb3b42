"""A polynomial at numbers, or at another polynomial."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from sympy import ZZ_I, Expr, I, Integer, Poly, Rational, zoo

from ...core import limits
from ...core.numbers import Exact, Gaussian
from ...core.values import Ratio
from ..doubles import nearest_double
from ..fields.lifting import Lifted
from ..fields.normal_form import is_zero, normal
from .arithmetic import check_power
from .coefficients import (
    coefficients_of,
    from_coefficients,
    is_numeric,
    is_over_numbers,
    normalised,
    over_common_denominator,
    smallest,
)


def check_composition(outer: Poly, inner: Poly) -> None:
    if not (outer.is_ground or inner.is_zero):
        check_power(inner, outer.degree())


def composed(outer: Poly, inner: Poly) -> Poly:
    check_composition(outer, inner)
    if is_over_numbers(outer) and is_over_numbers(inner):
        return smallest(outer.compose(inner))
    lifted = Lifted([outer, inner])
    body, argument = lifted.elements
    return lifted.lower(body.compose(lifted.ring.gens[0], argument))


def values_at(poly: Poly, points: Sequence[Exact]) -> list[Expr]:
    points = normalised(points)
    if not (is_over_numbers(poly) and is_numeric(points)):
        return [normal(composed(poly, from_coefficients([p], poly.gen)).LC()) for p in points]
    real, imaginary, denominator = over_common_denominator(coefficients_of(poly)[::-1] or [0])
    falling = list(map(ZZ_I, real, imaginary)) if any(imaginary) else real
    fractions = [_as_fraction(point) for point in points]
    bits = (len(falling) - 1) * math.log2(max((size for _, _, size in fractions), default=1))
    limits.check_bits(bits, "the value")
    limits.check_result(len(points), bits, "the list of values")
    return [_horner(falling, p, q, denominator) for p, q, _ in fractions]


def _as_fraction(point: Any) -> tuple[Any, int, int]:
    """Numerator, denominator, and the size of the larger."""
    if not isinstance(point, Gaussian):
        p, q = point.numerator, point.denominator
        return p, q, max(abs(p), q)
    [a], [b], q = over_common_denominator([point])
    return ZZ_I(a, b), q, max(abs(a) + abs(b), q)


def _horner(falling: list[Any], p: Any, q: int, denominator: int) -> Expr:
    """In integers throughout, so that only the end needs a common factor taken out."""
    total = 0 * p
    if q == 1:
        for coefficient in falling:
            total = total * p + coefficient
    else:
        scale = 1
        for coefficient in falling:
            total = total * p + coefficient * scale
            scale *= q
        denominator *= scale // q
    if isinstance(total, int):
        return Integer(total) if denominator == 1 else Rational(total, denominator)
    return Rational(int(total.x), denominator) + Rational(int(total.y), denominator) * I


def fraction_at(ratio: Ratio, points: Sequence[Exact]) -> list[Expr]:
    """The values of a cancelled fraction, with ``zoo`` at a pole."""
    values = values_at(ratio.num, points)
    if ratio.den.is_one:
        return values
    pairs = zip(values, values_at(ratio.den, points), strict=True)
    return [zoo if is_zero(below) else normal(above / below) for above, below in pairs]


def doubles_at(ratio: Ratio, points: Sequence[Exact]) -> list[complex]:
    return [nearest_double(value, "a value", True) for value in fraction_at(ratio, points)]
