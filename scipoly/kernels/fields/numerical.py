"""The generators at numerical points: the check on relations that may be unknown."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cache, partial
from typing import Any

import mpmath
from sympy import (
    Add,
    Expr,
    Function,
    I,
    Mul,
    Pow,
    Product,
    Rational,
    Sum,
    Symbol,
    check_assumptions,
    cos,
    cosh,
    exp,
    ordered,
    prime,
    sin,
    sinh,
    tan,
)
from sympy.core.evalf import pure_complex
from sympy.core.function import AppliedUndef

from .rings import Terms

# An identity such as sqrt(a*b) = sqrt(a)*sqrt(b) holds only in a part of the plane.
DIRECTIONS = (1, -1, -1 + 1j)
_SPARE_DIGITS = 10
# The field knows relations among these, so a value of one's own would break them.
_RELATED = (Add, Mul, Pow, exp, sin, cos, tan, sinh, cosh)

Estimate = tuple[Any, Any]  # a value, and a bound on its error


def _sample(unknown: Expr, number: int, direction: complex) -> Expr:
    # Sizes and parities differ too, for Max(k, 1) and (-1)**n.
    turn = DIRECTIONS.index(direction)
    n = prime(number + 9) + turn
    sizes = (Rational(n * 1009, 31013) * (1, 7, Rational(1, 7))[turn], Rational(n), Rational(n + 1))
    unit = int(direction.real) + int(direction.imag) * I
    samples = [size * sign for sign in (unit, 1, -1, I) for size in sizes]
    return next((v for v in samples if check_assumptions(v, unknown) is not False), samples[0])


def _number(context: Any, value: Expr) -> Any:
    """NaN, which is never seen, at a pole and where too many digits cancel."""
    with suppress(TypeError, ValueError, ArithmeticError):
        rounded = value.evalf(context.dps, maxn=10 * context.dps, strict=True)
        parts = pure_complex(rounded, or_real=True)
        if parts and all(part.is_finite for part in parts):
            return context.mpc(*map(context.convert, parts))
    return context.nan


class Point:
    def __init__(self, generators: Sequence[Expr], direction: complex, digits: int) -> None:
        self.context = mpmath.MPContext()  # its own, so that mpmath.mp stays as it is
        self.context.dps = digits + _SPARE_DIGITS
        self.unit = self.context.mpf(10) ** -digits
        symbols = ordered({u for g in generators for u in g.free_symbols if isinstance(u, Symbol)})
        self._samples = {u: _sample(u, k, direction) for k, u in enumerate(symbols)}
        self._direction = direction
        self._number = cache(partial(_number, self.context))
        self.values = [self._number(self._substituted(g)) for g in generators]
        self.powers: dict[tuple[int, int], Any] = {}

    def _substituted(self, part: Expr) -> Expr:
        """A part without a value, such as f(0), is one more unknown: the same wherever it is."""
        if part in self._samples:
            return self._samples[part]
        if isinstance(part, _RELATED):
            return part.func(*map(self._substituted, part.args))
        with suppress(TypeError, ValueError, ArithmeticError):
            value = self._own_value(part)
            if value is not None and self.context.isfinite(self._number(value)):
                return value
        self._samples[part] = _sample(part, len(self._samples), self._direction)
        return self._samples[part]

    def _own_value(self, part: Expr) -> Expr | None:
        if isinstance(part, AppliedUndef):
            return None
        if isinstance(part, Function) and all(isinstance(arg, Expr) for arg in part.args):
            return part.func(*map(self._substituted, part.args))
        if isinstance(part, Sum | Product) and part.free_symbols:
            closed = part.doit()  # with a sample for its last index, evalf would never end
            return None if closed.has(Sum, Product) else self._substituted(closed)
        if part.has(AppliedUndef) or not part.free_symbols <= self._samples.keys():
            return None
        return part.subs({u: self._samples[u] for u in part.free_symbols})

    def estimate(self, terms: Terms) -> Estimate:
        products = []
        for monomial, number in terms.items():
            product = self.context.mpf(int(number))
            for key in enumerate(monomial):
                if key[1]:
                    if key not in self.powers:
                        self.powers[key] = self.values[key[0]] ** key[1]
                    product *= self.powers[key]
            products.append(product)
        return self.context.fsum(products), self.context.fsum(products, absolute=True) * self.unit

    def gcd_degree(self, f: list[Terms], g: list[Terms]) -> int:
        """At least the degree of the greatest common divisor. Coefficients are in rising order."""
        a, b = ([self.estimate(terms) for terms in poly] for poly in (f, g))
        if not (is_seen(a[-1]) and is_seen(b[-1])):
            return min(len(a), len(b)) - 1
        while True:
            a = _remainder(a, b)
            # An unseen leading coefficient may be zero or only small, so it cannot be dropped.
            # One more factor brings up the next, and can only add to the common divisor.
            for _ in b:
                if not any(map(is_seen, a)) or is_seen(a[-1]):
                    break
                a = _remainder(_times_x_plus(self.context.euler, a), b)
            if not (a and is_seen(a[-1])):
                return len(b) - 1
            a, b = b, a


def _remainder(a: list[Estimate], b: list[Estimate]) -> list[Estimate]:
    """The leading coefficient of ``b`` must be seen. Only sure zeros leave the result."""
    a, (lead, lead_error), size = list(a), b[-1], abs(b[-1][0])
    while len(a) >= len(b):
        top, top_error = a.pop()
        step, step_size = top / lead, abs(top) / size
        error = 2 * (top_error + step_size * lead_error) / size
        for k, (value, value_error) in enumerate(b[:-1], len(a) - len(b) + 1):
            more = error * (abs(value) + value_error) + step_size * value_error
            a[k] = a[k][0] - step * value, a[k][1] + more
    while a and not any(a[-1]):
        a.pop()
    return a


def _times_x_plus(positive: Any, a: list[Estimate]) -> list[Estimate]:
    pairs = zip([(0, 0), *a], [*a, (0, 0)], strict=True)
    return [(low[0] + positive * high[0], low[1] + positive * high[1]) for low, high in pairs]


def is_seen(estimate: Estimate) -> bool:
    """Whether it surely differs from zero."""
    return bool(abs(estimate[0]) > 100 * estimate[1])
