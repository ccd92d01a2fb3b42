"""The generators of a field at a sample point, and a numerical bound on the degree of a gcd.

If two polynomials have a common factor, then so have their values at any point. Euclid's
algorithm on those values, in ball arithmetic, therefore gives a degree
that the true greatest common divisor cannot exceed.

>>> from sympy import S, sqrt
>>> point = GeneratorValues([S.Zero, sqrt(2)], 0, 30)
>>> point.ball({(0, 2): 1, (0, 0): -2}).is_nonzero, point.ball({(0, 1): 1}).is_nonzero
(False, True)
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Expr

from ..numerics.balls import Ball, Evaluator, context_for, digits_in
from ..numerics.precision import settled
from ..numerics.samples import Sample
from .rings import Terms

# A generator's value has this many more digits than the balls that are made of its powers.
_SPARE_DIGITS = 5


class GeneratorValues:
    """The values of the generators at one point. One that has none, as at a pole, is NaN."""

    def __init__(self, generators: Sequence[Expr], index: int, digits: int) -> None:
        self.context = context_for(digits)
        self.relative_error = 50 * self.context.mpf(10) ** -digits
        sample = Sample(index)
        self.values = [self._value(generator, sample, digits) for generator in generators]
        self.powers: dict[tuple[int, int], Any] = {}

    def _value(self, generator: Expr, sample: Sample, digits: int) -> Any:
        def attempt(precision: int) -> Any:
            ball = Evaluator(precision, sample)(generator)
            if ball.is_accurate(digits + _SPARE_DIGITS):
                return +self.context.convert(ball.middle)
            # Another point will serve where a generator is zero or infinite.
            return self.context.nan if precision >= 4 * digits else None

        return settled(attempt, digits, None, 2 * digits_in(generator))

    def ball(self, terms: Terms) -> Ball:
        """Return the value of a polynomial. No product cancels, so only the sum needs a radius."""
        products = []
        for monomial, number in terms.items():
            product = self.context.mpf(int(number))
            for index, exponent in enumerate(monomial):
                if exponent:
                    if (index, exponent) not in self.powers:
                        self.powers[index, exponent] = self.values[index] ** exponent
                    product *= self.powers[index, exponent]
            products.append(product)
        size = self.context.fsum(products, absolute=True)
        return Ball(self.context.fsum(products), size * self.relative_error)

    def gcd_degree(self, f: list[Terms], g: list[Terms]) -> int:
        """Bound the degree of the gcd from above. The coefficients are in rising order."""
        a, b = (list(map(self.ball, poly)) for poly in (f, g))
        if not (a[-1].is_nonzero and b[-1].is_nonzero):
            return min(len(a), len(b)) - 1
        while True:
            a = _remainder(a, b)
            # A leading ball around zero may be zero or only small, so it cannot be dropped.
            # One more factor brings up the next, and can only add to the common divisor.
            for _ in b:
                if not any(ball.is_nonzero for ball in a) or a[-1].is_nonzero:
                    break
                a = _remainder(_times_x_plus(Ball(+self.context.euler), a), b)
            if not (a and a[-1].is_nonzero):
                return len(b) - 1
            a, b = b, a


def _remainder(a: list[Ball], b: list[Ball]) -> list[Ball]:
    """Return a modulo b, without leading exact zeros. The leading ball of b excludes zero."""
    a, inverse = list(a), b[-1] ** -1
    while len(a) >= len(b):
        step = a.pop() * inverse
        for k, coefficient in enumerate(b[:-1], len(a) - len(b) + 1):
            a[k] -= step * coefficient
    while a and not (a[-1].middle or a[-1].radius):
        a.pop()
    return a


def _times_x_plus(number: Ball, a: list[Ball]) -> list[Ball]:
    zero = Ball(number.middle.context.zero)
    return [low + number * high for low, high in zip([zero, *a], [*a, zero], strict=True)]
