"""How large an expression would be once multiplied out, without multiplying it out."""

from __future__ import annotations

import math
from collections import Counter
from typing import NamedTuple

from sympy import Expr, I

from . import limits

_HUGE = 1e30  # estimates stop here, so that floats never overflow


class Size(NamedTuple):
    terms: float
    bits: float  # of the largest number
    degrees: Counter[Expr]  # in each symbol and irrational number


def count_monomials(degrees: Counter[Expr]) -> float:
    """Return how many different monomials can have at most these degrees."""
    count = 1.0
    for generator, degree in degrees.items():
        is_radical = generator.is_Pow and generator.base.is_Rational and generator.exp.is_Rational
        order = generator.exp.q if is_radical else _HUGE
        if generator is I:
            order = 2
        count = min(count * min(degree + 1, order), _HUGE)
    return count


def binomial_estimate(n: float, k: float) -> float:
    """Return ``(n + k)! / (n! k!)``, capped so that it cannot overflow."""
    if min(n, k) == 0 or max(n, k) > 1e12:
        return _HUGE if min(n, k) else 1
    return math.exp(min(math.lgamma(n + k + 1) - math.lgamma(n + 1) - math.lgamma(k + 1), 69))


def size_of(value: Expr) -> Size:
    """Estimate the size of the value when it is multiplied out, without doing so."""
    if value.is_Rational:
        return Size(1, math.log2(max(abs(value.p), value.q)), Counter())
    if value.is_Add or value.is_Mul:
        return size_of_parts([size_of(part) for part in value.args], product=value.is_Mul)
    if value.is_Pow and value.exp.is_Rational and abs(value.exp) >= 1:
        return size_of_power(size_of(value.base), abs(value.exp.p) // value.exp.q)
    if not value.is_Atom:
        for part in value.args:  # expand reaches inside functions and radicals
            if isinstance(part, Expr):
                check_expansion(size_of(part), "an inner expression")
    return Size(1, 0, Counter({value: 1}))


def size_of_parts(parts: list[Size], product: bool) -> Size:
    """Return the size of the sum, or of the product, of values with these sizes."""
    degrees: Counter[Expr] = Counter()
    for part in parts:
        for generator, degree in part.degrees.items():
            known = degrees[generator]
            degrees[generator] = known + degree if product else max(known, degree)
    if product:
        terms = min(math.prod(part.terms for part in parts), count_monomials(degrees))
        return Size(terms, sum(part.bits for part in parts), degrees)
    bits = max(part.bits for part in parts) + math.log2(len(parts))
    return Size(sum(part.terms for part in parts), bits, degrees)


def size_of_power(base: Size, exponent: int) -> Size:
    """Return the size of a power of a value with this size."""
    exponent = min(exponent, int(_HUGE))
    degrees = Counter({g: min(d * exponent, int(_HUGE)) for g, d in base.degrees.items()})
    radicands = sum(size_of(g.base).bits for g in base.degrees if g.is_Pow and g.base.is_Rational)
    terms = min(binomial_estimate(base.terms - 1, exponent), count_monomials(degrees))
    return Size(terms, min((base.bits + radicands / 2) * exponent, _HUGE), degrees)


def check_expansion(size: Size, what: str) -> None:
    limits.check_bits(size.bits, what)
    limits.DEGREE.check(max(size.degrees.values(), default=0), what)
    limits.check_result(size.terms, size.bits + limits.SYMBOLIC_TERM_BITS, what)
