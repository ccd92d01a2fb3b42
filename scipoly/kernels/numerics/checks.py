"""The check at the exit: a result is compared with the caller's own expressions, as numbers.

The algebra can only be as right as the relations that it knows. So where one may be unknown, or
where a formula was taken from elsewhere, both sides are evaluated in ball arithmetic at sample
points. Nothing here uses the field, so a fault of the algebra cannot hide from the check.

>>> from sympy import cos, sin
>>> from sympy.abc import t
>>> confirm("the square", lambda at: [(at(1 - cos(t) ** 2), at(sin(t)) * at(sin(t)))])
>>> agree(lambda at: [(at(1 - cos(t)), at(sin(t)))])
False
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from sympy import Expr, Poly, S

from ...core.errors import undecided
from ...core.values import Ratio
from .balls import Ball, Evaluator
from .samples import POINT_COUNT, Sample

# The precision rises for as long as cancellation hides the digits that are to be compared.
_PRECISIONS = (30, 300, 3000)
_DIGITS_TO_AGREE = 15
# One point is positive and one complex, which is where a wrong branch of a radical shows.
_USUAL_POINTS = (0, 2)
EVERY_POINT = tuple(range(POINT_COUNT))


class Point:
    """A function from expressions, polynomials and fractions to their balls at one point."""

    def __init__(self, index: int, digits: int) -> None:
        self.sample = Sample(index)
        self._value_of = Evaluator(digits, self.sample)
        context = self._value_of.context
        # The variable's value has no simple relation to any coefficient.
        self.x = Ball(context.mpc(context.mpf(8017) / 9001, context.mpf(4001) / 7001))

    def __call__(self, value: Expr | Poly | Ratio, x: Ball | None = None) -> Ball:
        if isinstance(value, Ratio):
            return self(value.num, x) / self(value.den, x)
        if not isinstance(value, Poly):
            return self._value_of(value)
        total = self._value_of(S.Zero)
        for (power,), coefficient in value.terms():
            total += self._value_of(coefficient) * (x or self.x).power(power)
        return total

    def sum(self, terms: Iterable[Ball]) -> Ball:
        return sum(terms, self(S.Zero))

    def product(self, factors: Iterable[Ball]) -> Ball:
        total = self(S.One)
        for factor in factors:
            total *= factor
        return total

    def remainder(self, dividend: Poly, divisor: Poly) -> Ball:
        """Return the value of the remainder, by long division on the coefficients' balls."""
        rest, (lead, *tail) = (list(map(self, f.all_coeffs())) for f in (dividend, divisor))
        while len(rest) > len(tail):
            step = rest.pop(0) / lead
            for place, coefficient in enumerate(tail):
                rest[place] -= step * coefficient
        return self.sum(c * self.x.power(power) for power, c in enumerate(reversed(rest)))

    def determinant(self, rows: list[list[Ball]]) -> Ball:
        """Return it by Gaussian elimination. It has no value if an early pivot may be zero."""
        total = self(S.One)
        while len(rows) > 1:
            place = max(range(len(rows)), key=lambda i: abs(rows[i][0].middle))
            pivot, *tail = rows[place]
            total *= -pivot if place % 2 else pivot
            others = [(row[0] / pivot, row[1:]) for i, row in enumerate(rows) if i != place]
            rows = [[a - step * b for a, b in zip(row, tail, strict=True)] for step, row in others]
        return total * rows[0][0]


def probe(at: Point, length: int) -> list[Ball]:
    """Return a vector on which two different matrices act differently (Freivalds' check)."""
    return [at.x.power(1, index + 2) for index in range(length)]


def applied(
    at: Point, rows: Sequence[Sequence[Expr | Poly | Ratio]], vector: list[Ball]
) -> list[Ball]:
    """Return the product of a matrix and a vector."""
    return [at.sum(at(entry) * v for entry, v in zip(row, vector, strict=True)) for row in rows]


# Pairs of balls: one from the result, and one from what the caller gave.
Sides: TypeAlias = Callable[[Point], Iterable[tuple[Ball, Ball]]]


def confirm(what: str, sides: Sides) -> None:
    """Raise a ``ValueError`` that names ``what`` unless the sides agree."""
    if not agree(sides):
        raise undecided(what)


def agree(sides: Sides, indices: Sequence[int] = _USUAL_POINTS) -> bool:
    """Say whether the sides agree at the sample points where both have a value.

    A result that is 0/0 at all of them, although the caller's side is not, does not agree.
    """
    is_compared = is_missing = False
    for index in indices:
        for digits in _PRECISIONS:
            point = Point(index, digits)
            pairs = [(ours, theirs) for ours, theirs in sides(point) if theirs.has_value]
            if any((ours - theirs).is_nonzero for ours, theirs in pairs):
                return False
            if point.sample.has_met_a_pole or all(_is_settled(*pair, digits) for pair in pairs):
                break
        if pairs and all(ours.has_value for ours, _ in pairs):
            is_compared = True
        elif pairs and not point.sample.has_met_a_pole:
            is_missing = True
        if not point.sample.values:  # without symbols, all points are the same
            break
    return is_compared or not is_missing


def _is_settled(ours: Ball, theirs: Ball, digits: int) -> bool:
    if theirs.is_nonzero:
        return ours.is_accurate(_DIGITS_TO_AGREE) and theirs.is_accurate(_DIGITS_TO_AGREE)
    # The true value may be zero, of which no precision gives any digits.
    return ours.has_value and digits > _PRECISIONS[0]
