"""The real values of a parameter for which a polynomial is stable.

A root can reach the boundary only where the constant term or the last of Hurwitz's minors
vanishes (Orlando's formula), and can come in from infinity only where the leading coefficient
does. Between two such critical values the verdict cannot change, so one rational sample decides.

See Gantmacher, The Theory of Matrices, volume 2, chapter XV.

>>> from sympy import Poly, Symbol
>>> s, k = Symbol("s"), Symbol("k", real=True)
>>> stable_gains(Poly(s**3 + 3 * s**2 + 2 * s + k, s), k, is_discrete=False)
Interval.open(0, 6)
"""

from __future__ import annotations

import math
from fractions import Fraction
from functools import reduce
from itertools import pairwise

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
    count_ops,
    oo,
)

from ..fields.factored import factored
from ..fields.normal_form import normal
from ..fields.signs import is_positive
from ..polynomials.arithmetic import divide
from ..polynomials.coefficients import from_coefficients
from ..polynomials.fractions import from_expression
from ..polynomials.gcds import lcm
from ..roots.real import RealRoot, real_roots
from .routh import for_half_plane, is_stable, pivots


def stable_gains(poly: Poly, gain: Symbol, is_discrete: bool) -> Set | None:
    """Return the stable values of the real ``gain``, or None if they depend on unknown signs."""
    if others := {symbol for c in poly.coeffs() for symbol in c.free_symbols} - {gain}:
        is_real = all(symbol.is_real for symbol in others)
        return _between_bounds(poly, gain, is_discrete) if is_real else None

    ratios = [from_expression(c, gain) for c in poly.coeffs()]
    leading, denominators = ratios[0].num, [ratio.den for ratio in ratios]
    critical = [leading, *denominators]
    if real := for_half_plane(poly, is_discrete):
        minor = math.prod(list(pivots(real))[:-1], start=S.One)
        critical += [from_expression(normal(v), gain).num for v in (real.LC(), real.TC(), minor)]
    ends = _critical_values(critical)

    def holds(value: Expr) -> bool:
        return bool(is_stable(_at(poly, gain, value), is_discrete))

    found: list[Set] = []
    for (low, high), sample in zip(pairwise([None, *ends, None]), _samples(ends), strict=True):
        if holds(sample):
            found.append(Interval.open(low.exact() if low else -oo, high.exact() if high else oo))
    for end in ends:  # where the degree drops, the polynomial of the lower degree decides
        is_defined = not any(_is_root(end, den) for den in denominators)
        if is_defined and _is_root(end, leading) and holds(end.exact()):
            found.append(FiniteSet(end.exact()))
    return Union(*found)


def _at(poly: Poly, gain: Symbol, value: Expr) -> Poly:
    rising = [c.xreplace({gain: value}) for c in reversed(poly.all_coeffs())]
    return from_coefficients(rising, poly.gen)


def _critical_values(polys: list[Poly]) -> list[RealRoot]:
    varying = [poly for poly in polys if not poly.is_ground]
    return real_roots(reduce(lcm, varying)) if varying else []


def _is_root(root: RealRoot, poly: Poly) -> bool:
    return bool(divide(poly, root.factor)[1].is_zero)


def _samples(ends: list[RealRoot]) -> list[Expr]:
    """Return a short rational before, between and after the ends."""
    if not ends:
        return [S.Zero]
    edges = [(middle - radius, middle + radius) for middle, radius in (e.interval for e in ends)]
    samples = [Fraction(math.floor(edges[0][0]) - 1)]
    for (_, low), (high, _) in pairwise(edges):
        scale = math.ceil(2 / (high - low))
        samples.append(Fraction(math.floor(low * scale) + 1, scale))
    samples.append(Fraction(math.ceil(edges[-1][1]) + 1))
    return [Rational(sample.numerator, sample.denominator) for sample in samples]


def _between_bounds(poly: Poly, gain: Symbol, is_discrete: bool) -> Set | None:
    """Return the stable gains among other symbols, or None if they cannot be found.

    Each of Routh's conditions must come down to one bound on the gain. In a stable polynomial the
    first column of Routh's table has the sign of the leading coefficient throughout, so each of the
    two signs gives one interval.
    """
    real = for_half_plane(poly, is_discrete)
    if real is None:
        return None
    column = [real.LC(), *(normal(pivot * real.LC()) for pivot in pivots(real))]
    if real.degree() == poly.degree():
        column.insert(0, poly.LC())
    elif not poly.LC().is_nonzero:
        return None
    found = [_all_positive([sign * entry for entry in column], gain) for sign in (1, -1)]
    if any(part is None for part in found):
        return None
    if poly.LC().has(gain):
        leading = from_expression(poly.LC(), gain).num
        if leading.degree() > 1 or not leading.LC().is_nonzero:
            return None
        if leading.degree() == 1:
            value = normal(-leading.TC() / leading.LC())
            if (verdict := is_stable(_at(poly, gain, value), is_discrete)) is None:
                return None
            found.append(FiniteSet(value) if verdict else S.EmptySet)
    try:
        return Union(*found)
    except TypeError:  # SymPy cannot tell whether an end of one part lies in another
        return Union(*(part for part in found if part is not S.EmptySet), evaluate=False)


def _all_positive(values: list[Expr], gain: Symbol) -> Set | None:
    """Return the gains for which all values are positive."""
    if any(is_positive(value) is False for value in values):
        return S.EmptySet
    positive: list[Expr] = []  # what the values so far demand
    lower, upper = [-oo], [oo]
    for value in values:
        condition = factored(value)
        for known in positive:
            multiples = (factored(condition * known**power) for power in (0, 1, -1))
            condition = min(multiples, key=count_ops)
        if (verdict := is_positive(condition)) is False:
            return S.EmptySet
        if verdict:
            continue
        slope = factored(condition.diff(gain))
        if slope.has(gain) or not (slope.is_positive or slope.is_negative):
            return None
        bounds = lower if slope.is_positive else upper
        bounds.append(normal(-condition.subs(gain, 0) / slope))
        positive.append(condition)
        if any(is_positive(normal(high - low)) is False for low in lower[1:] for high in upper[1:]):
            return S.EmptySet
    return Interval.open(Max(*lower), Min(*upper))
