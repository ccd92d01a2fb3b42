"""The real values of a parameter for which a polynomial is stable."""

from __future__ import annotations

import math
from functools import reduce
from itertools import count, pairwise

import sympy
from sympy import (
    Expr,
    FiniteSet,
    Interval,
    Max,
    Min,
    Poly,
    Rational,
    S,
    Set,
    Symbol,
    Union,
    oo,
)

from ..fields.factored import factored
from ..fields.values import approximate_parts, normal
from ..polynomials.coefficients import from_coefficients
from ..polynomials.factors import lcm
from ..polynomials.fractions import from_expression
from ..roots.exact import exact_roots
from .routh import for_half_plane, is_positive, is_stable, pivots


def stable_gains(poly: Poly, gain: Symbol, is_discrete: bool) -> Set | None:
    """``gain`` is a real symbol. None where the answer depends on signs that are not known.

    A root can reach the boundary only where the constant term or the last of Hurwitz's minors
    vanishes, or come in from infinity where the leading coefficient does. Between those values,
    one sample decides.
    """
    coefficients = poly.coeffs()
    if others := {symbol for c in coefficients for symbol in c.free_symbols} - {gain}:
        is_real = all(symbol.is_real for symbol in others)
        return _between_bounds(poly, gain, is_discrete) if is_real else None
    ratios = [from_expression(c, gain) for c in coefficients]
    undefined = _real_roots([ratio.den for ratio in ratios])
    lower_degree = _real_roots([ratios[0].num])
    critical = [ratios[0].num, *(ratio.den for ratio in ratios)]
    if real := for_half_plane(poly, is_discrete):
        minor = math.prod(list(pivots(real))[:-1], start=S.One)
        critical += [from_expression(normal(v), gain).num for v in (real.LC(), real.TC(), minor)]
    ends = _real_roots(critical)

    def holds(value: Expr) -> bool:
        rising = [c.xreplace({gain: value}) for c in reversed(poly.all_coeffs())]
        return bool(is_stable(from_coefficients(rising, poly.gen), is_discrete))

    cells = zip(pairwise([-oo, *ends, oo]), _samples(ends), strict=True)
    found = [Interval.open(*cell) for cell, sample in cells if holds(sample)]
    return Union(*found, FiniteSet(*(k for k in lower_degree if k not in undefined and holds(k))))


def _real_roots(polys: list[Poly]) -> list[Expr]:
    """Each once, in rising order."""
    varying = [poly for poly in polys if not poly.is_ground]
    found = set(exact_roots(reduce(lcm, varying))) if varying else set()
    real = [root for root in found if not approximate_parts(root, 15)[1]]
    return [root for _, root in sorted(zip(_apart(real), real, strict=True))]


def _apart(numbers: list[Expr]) -> list[Rational]:
    """Rationals that are far nearer to these different numbers than they are to each other."""
    for digits in (30 << doublings for doublings in count()):
        near = [Rational(approximate_parts(number, digits)[0]) for number in numbers]
        if all((b - a) * 10 ** (digits - 5) > abs(a) + abs(b) for a, b in pairwise(sorted(near))):
            break
    return near


def _samples(ends: list[Expr]) -> list[Expr]:
    near = _apart(ends)
    if not near:
        return [S.Zero]
    return [
        near[0] - abs(near[0]) - 1,
        *((a + b) / 2 for a, b in pairwise(near)),
        near[-1] + abs(near[-1]) + 1,
    ]


def _between_bounds(poly: Poly, gain: Symbol, is_discrete: bool) -> Set | None:
    """Among other symbols, each pivot must come down to one bound on the gain."""
    real = for_half_plane(poly, is_discrete)
    if real is None or not factored(real.LC()).is_nonzero or not poly.LC().is_nonzero:
        return None
    positive: list[Expr] = []  # what the pivots so far demand
    lower, upper = [-oo], [oo]
    for pivot in pivots(real):
        condition = factored(pivot)
        for known in positive:
            condition = min(
                (condition * known**power for power in (0, 1, -1)),
                key=lambda c: sympy.count_ops(factored(c)),
            )
            condition = factored(condition)
        slope = factored(condition.diff(gain))
        if (verdict := is_positive(condition)) is False:
            return S.EmptySet
        if verdict:
            continue
        if slope.has(gain) or not (slope.is_positive or slope.is_negative):
            return None
        (lower if slope.is_positive else upper).append(normal(-condition.subs(gain, 0) / slope))
        positive.append(condition)
    return Interval.open(Max(*lower), Min(*upper))
