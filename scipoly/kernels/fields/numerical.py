"""The generators of a field at a sample point, and a numerical bound on the degree of a gcd.

If two polynomials have a common factor, then so have their values at any point. Euclid's
algorithm on those values, with a running bound on the rounding errors, therefore gives a degree
that the true greatest common divisor cannot exceed.

>>> from sympy import S, sqrt
>>> point = Point([S.Zero, sqrt(2)], 0, 30)
>>> is_seen(point.estimate({(0, 2): 1, (0, 0): -2})), is_seen(point.estimate({(0, 1): 1}))
(False, True)
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Expr

from ..numerics.balls import Evaluator, context_for, digits_in
from ..numerics.samples import Sample
from .rings import Terms

Estimate = tuple[Any, Any]  # a value, and a bound on its error
# A generator's value has this many more digits than the estimates that are made of its powers.
_SPARE_DIGITS = 5


class Point:
    """The values of the generators. One that has none, as at a pole, is NaN and is never seen."""

    def __init__(self, generators: Sequence[Expr], index: int, digits: int) -> None:
        self.context = context_for(digits)
        self.unit = self.context.mpf(10) ** -digits
        sample = Sample(index)
        self.values = [self._value(generator, sample, digits) for generator in generators]
        self.powers: dict[tuple[int, int], Any] = {}

    def _value(self, generator: Expr, sample: Sample, digits: int) -> Any:
        ball = Evaluator(digits, sample)(generator)
        if not ball.is_accurate(digits + _SPARE_DIGITS):
            ball = Evaluator(4 * (digits + digits_in(generator)), sample)(generator)
        if not ball.is_accurate(digits + _SPARE_DIGITS):
            return self.context.nan
        return +self.context.convert(ball.middle)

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
        """Bound the degree of the gcd from above. The coefficients are in rising order."""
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
    """Say whether the estimate surely differs from zero."""
    return bool(abs(estimate[0]) > 100 * estimate[1])
