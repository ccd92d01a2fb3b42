"""The values of expressions, polynomials and matrices at one point, for the checks.

A check states an identity once, in terms of a ``Point``. That identity is then evaluated in
doubles, which is quick, or in ball arithmetic, which is sure. Nothing here uses the field, so a
fault of the algebra cannot hide from it.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> at = DoublePoint()
>>> abs(at(Poly(x**2 - 1)) - (at.x - at(S.One)) * (at.x + at(S.One))) < 1e-12
True
"""

from __future__ import annotations

import cmath
import math
import operator
from collections.abc import Callable, Iterable, Sequence
from itertools import compress, cycle
from typing import Any, TypeAlias

from sympy import CRootOf, Expr, Poly, Rational, S, cos, exp, im, re, sin, tan

from ...core.values import Ratio
from .balls import Ball, Evaluator
from .indexed import numbering
from .samples import Sample

Value: TypeAlias = Any  # a ``Ball`` or a ``complex``, according to the point

# The variable's value has no simple relation to any coefficient. Its modulus is near 1, so that a
# high power neither overflows nor vanishes.
_X = Rational(8091, 9941), Rational(5776, 9941)


class Point:
    """A function from expressions, polynomials and fractions to their values."""

    x: Value  # of the variable
    _last: tuple[Poly | None, Value, Value] = (None, None, None)

    def __call__(self, value: Expr | Poly | Ratio, x: Value = None) -> Value:
        if isinstance(value, Ratio):
            x = self.x if x is None else x
            return self._of_polynomial(value.num, x) / self._of_denominator(value.den, x)
        if isinstance(value, Poly):
            return self._of_polynomial(value, self.x if x is None else x)
        return self._of_expression(value)

    def _of_denominator(self, den: Poly, x: Value) -> Value:
        """Return the denominator's value. The last is kept, as matrix entries often share it."""
        if den is not self._last[0] or x is not self._last[1]:
            self._last = den, x, self._of_polynomial(den, x)
        return self._last[2]

    def _of_expression(self, value: Expr) -> Value:
        raise NotImplementedError

    def _of_polynomial(self, poly: Poly, x: Value) -> Value:
        return self.sum(self(c) * x**power for (power,), c in poly.terms())

    def coefficients(self, poly: Poly) -> list[Value]:
        """Return the values of the coefficients, from the highest power down."""
        return list(map(self, poly.all_coeffs()))

    def sum(self, terms: Iterable[Value]) -> Value:
        return sum(terms, self(S.Zero))

    def product(self, factors: Iterable[Value]) -> Value:
        return math.prod(factors, start=self(S.One))

    def remainder(self, dividend: Poly, divisor: Poly) -> Value:
        """Return the value of the remainder, by long division on the coefficients' values."""
        rest, (lead, *tail) = self.coefficients(dividend), self.coefficients(divisor)
        while len(rest) > len(tail):
            step = rest.pop(0) / lead
            for place, coefficient in enumerate(tail):
                rest[place] -= step * coefficient
        return self.sum(c * self.x**power for power, c in enumerate(reversed(rest)))

    def determinant(self, rows: list[list[Value]]) -> Value:
        """Return the determinant by Gaussian elimination: no value if an early pivot may be 0."""
        total = self(S.One)
        while len(rows) > 1:
            place = max(range(len(rows)), key=lambda i: abs(rows[i][0]))
            pivot, *tail = rows[place]
            total *= -pivot if place % 2 else pivot
            others = [(row[0] / pivot, row[1:]) for i, row in enumerate(rows) if i != place]
            rows = [[a - step * b for a, b in zip(row, tail, strict=True)] for step, row in others]
        return total * rows[0][0]

    def probe(self, length: int) -> list[Value]:
        """Return a vector on which two different matrices act differently (Freivalds' check)."""
        step, divisor, vector = self(Rational(1009, 7919)), self.x, []
        for _ in range(length):
            divisor = divisor + step
            vector.append(step / divisor)
        return vector

    def applied(
        self, rows: Sequence[Sequence[Expr | Poly | Ratio]], vector: list[Value]
    ) -> list[Value]:
        """Return the product of a matrix and a vector."""
        return [self.sum(self(e) * v for e, v in zip(row, vector, strict=True)) for row in rows]


class BallPoint(Point):
    """One of the sample points, in ball arithmetic."""

    def __init__(self, index: int, digits: int) -> None:
        self.sample = Sample(index)
        self._value_of = Evaluator(digits, self.sample)
        real, imaginary = (self._value_of(part).middle for part in _X)
        self.x = Ball(self._value_of.context.mpc(real, imaginary))

    def _of_expression(self, value: Expr) -> Value:
        return self._value_of(value)


_IN_DOUBLES: dict[Any, Callable[[complex], complex]] = {
    exp: cmath.exp,
    sin: cmath.sin,
    cos: cmath.cos,
    tan: cmath.tan,
    re: lambda z: z.real,
    im: lambda z: z.imag,
}
_X_IN_DOUBLES = complex(*map(float, _X))
# Elimination takes n**3 steps even on a triangular matrix, whose exact determinant takes far fewer.
_HIGHEST_ORDER_IN_DOUBLES = 64


class DoublePoint(Point):
    """A point in complex doubles. What they cannot evaluate is NaN or raises ``ArithmeticError``.

    With ``shake``, each number is changed by about that relative amount, which shows how much of a
    result is rounding error.
    """

    x = _X_IN_DOUBLES

    def __init__(self, shake: float = 0) -> None:
        self._errors = cycle((1 + shake, 1 - 3 * shake, 1 + 2 * shake, 1 - shake, 1 + 4 * shake))
        self._known: dict[Expr, complex] = {}

    def _of_expression(self, value: Expr) -> Value:
        if value.is_Rational:
            return value.p / value.q * next(self._errors)
        if value not in self._known:
            self._known[value] = self._evaluated(value)
        return self._known[value]

    def _evaluated(self, value: Expr) -> Value:
        """Return the value in doubles, or NaN for a function that has none here."""
        if value.is_Add:
            return sum(map(self._of_expression, value.args))
        if value.is_Mul:
            return math.prod(map(self._of_expression, value.args))
        if value.is_Pow:
            exponent = value.exp.p if value.exp.is_Integer else self._of_expression(value.exp)
            return self._of_expression(value.base) ** exponent
        if value.is_Symbol:
            return self._of_symbol(value)
        if value.is_Atom and value.is_number and not isinstance(value, CRootOf):
            return 1j if value is S.ImaginaryUnit else float(value)
        if isinstance(value, CRootOf):
            real, imaginary = numbering(value.poly).box(value.index, 53)
            return complex(real.middle, imaginary.middle) * next(self._errors)
        if value.func in _IN_DOUBLES:
            return _IN_DOUBLES[value.func](self._of_expression(value.args[0]))
        return math.nan

    def _of_symbol(self, symbol: Expr) -> complex:
        """Return a value within the symbol's assumptions. A plain symbol gets a complex one."""
        size = 0.5 + math.sqrt(len(self._known) + 2.3) % 1
        if symbol.is_real:
            return -size if symbol.is_nonpositive else size
        return size * (1j if symbol.is_imaginary else cmath.exp(2j * size))

    def _of_polynomial(self, poly: Poly, x: Value) -> Value:
        total: complex = 0
        for coefficient in self._of_elements(poly.rep.to_list(), poly.rep.dom):
            total = total * x + coefficient
        return total

    def coefficients(self, poly: Poly) -> list[Value]:
        return self._of_elements(poly.rep.to_list(), poly.rep.dom) or [0.0]

    def _of_elements(self, elements: list[Any], domain: Any) -> list[Value]:
        if domain.is_ZZ:
            return list(map(operator.mul, map(int, elements), self._errors))
        if domain.is_EX:  # to ask whether one of these is zero would take long
            return [self._of_expression(domain.to_sympy(c)) for c in elements]
        return [self._of_element(c, domain) if c else 0.0 for c in elements]

    def _of_element(self, element: Any, domain: Any) -> Value:
        """Evaluate an element of a domain of SymPy's. Its expression would take far longer."""
        if domain.is_ZZ:
            return int(element) * next(self._errors)
        if domain.is_QQ:
            return int(element.numerator) / int(element.denominator) * next(self._errors)
        if domain.is_ZZ_I or domain.is_QQ_I:
            parts = self._of_element(element.x, domain.dom), self._of_element(element.y, domain.dom)
            return complex(*parts)
        if domain.is_PolynomialRing:
            return self._of_terms(element, domain)
        if domain.is_FractionField:
            return self._of_terms(element.numer, domain) / self._of_terms(element.denom, domain)
        return self._of_expression(domain.to_sympy(element))

    def _of_terms(self, terms: Any, domain: Any) -> Value:
        values, total = list(map(self._of_expression, domain.symbols)), 0
        numbers = self._of_elements(list(terms.values()), domain.dom)
        for monomial, number in zip(terms, numbers, strict=True):
            # Most exponents are 0, and those are skipped without a loop in Python.
            powers = map(pow, compress(values, monomial), filter(None, monomial))
            total += math.prod(powers, start=number)
        return total

    def determinant(self, rows: list[list[Value]]) -> Value:
        return super().determinant(rows) if len(rows) <= _HIGHEST_ORDER_IN_DOUBLES else math.nan
