"""The generators at numerical points: the check on relations that may be unknown."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import mpmath
from sympy import Derivative, Expr, I, Rational, check_assumptions, ordered, prime
from sympy.core.evalf import pure_complex
from sympy.core.function import AppliedUndef

from .rings import Terms

# An identity such as sqrt(a*b) = sqrt(a)*sqrt(b) holds only in a part of the plane.
DIRECTIONS = (1, -1, -1 + 1j)
_SPARE_DIGITS = 10

Estimate = tuple[Any, Any]  # a value, and a bound on its error


def _sample(unknown: Expr, number: int, direction: complex) -> Expr:
    # Sizes and parities differ too, for Max(k, 1) and (-1)**n.
    turn = DIRECTIONS.index(direction)
    n = prime(number + 9) + turn
    sizes = (Rational(n * 1009, 31013) * (1, 7, Rational(1, 7))[turn], Rational(n), Rational(n + 1))
    unit = int(direction.real) + int(direction.imag) * I
    samples = [size * sign for sign in (unit, 1, -1, I) for size in sizes]
    return next((v for v in samples if check_assumptions(v, unknown) is not False), samples[0])


class Point:
    def __init__(self, generators: Sequence[Expr], direction: complex, digits: int) -> None:
        self.context = mpmath.MPContext()  # its own, so that mpmath.mp stays as it is
        self.context.dps = digits + _SPARE_DIGITS
        self.unit = self.context.mpf(10) ** -digits
        unknowns = {
            u for g in generators for u in (*g.free_symbols, *g.atoms(AppliedUndef, Derivative))
        }
        point = {u: _sample(u, k, direction) for k, u in enumerate(ordered(unknowns))}
        self.values = [self._number(g, point, k) for k, g in enumerate(generators)]
        self.powers: dict[tuple[int, int], Any] = {}

    def _number(self, generator: Expr, point: dict[Expr, Expr], number: int) -> Any:
        digits = self.context.dps
        with suppress(TypeError, ValueError, ArithmeticError):
            value = generator.subs(point) if generator.free_symbols else generator
            parts = pure_complex(value.evalf(digits, maxn=10 * digits), or_real=True)
            if parts and all(part.is_finite for part in parts):
                return self.context.mpc(*map(self.context.convert, parts))
        return self.context.log(prime(number + 100))  # it has no value, so nothing ties it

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
        while b:
            (lead, lead_error), size = b[-1], abs(b[-1][0])
            while len(a) >= len(b):
                top, top_error = a.pop()
                step, step_size = top / lead, abs(top) / size
                error = 2 * (top_error + step_size * lead_error) / size
                for k, (value, value_error) in enumerate(b[:-1], len(a) - len(b) + 1):
                    more = error * (abs(value) + value_error) + step_size * value_error
                    a[k] = a[k][0] - step * value, a[k][1] + more
            while a and not is_seen(a[-1]):
                a.pop()
            a, b = b, a
        return len(a) - 1


def is_seen(estimate: Estimate) -> bool:
    """Whether it surely differs from zero."""
    return bool(abs(estimate[0]) > 100 * estimate[1])
