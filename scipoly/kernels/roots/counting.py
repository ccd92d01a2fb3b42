"""The number of roots in an interval or a rectangle, read off their enclosures.

Sturm's sequence, which SymPy takes, has coefficients of thousands of digits at degree 100. It
serves only where all terms but the first have a low degree.

>>> from sympy import Poly, S, oo, sqrt
>>> from sympy.abc import x
>>> count_real_roots(Poly((x**2 - 2) * (x - 1) ** 2), S.One, oo)
2
>>> count_real_roots(Poly((x**2 - 2) * (x - 1) ** 2), -oo, sqrt(2))
3
"""

from __future__ import annotations

from fractions import Fraction
from functools import cache, partial
from typing import Any

from sympy import Expr, Poly, oo

from ...core.errors import undecided
from ...core.numbers import from_sympy
from ..fields.parts import approximate_part
from ..numerics.balls import Evaluator
from ..numerics.boxes import AXES, EXACT_ZERO, IMAGINARY, REAL, Box, Interval
from ..numerics.enclosures import ISOLATING_DIGITS
from ..numerics.indexed import with_quick_roots
from ..numerics.precision import settled
from ..numerics.rounding import Parts
from ..polynomials.arithmetic import divide
from ..polynomials.coefficients import (
    conjugate,
    from_coefficients,
    is_numeric,
    is_rational,
    is_real,
)
from ..polynomials.factoring import square_free_parts
from ..polynomials.gcds import gcd, gcd_with_derivative
from .numeric import from_root_boxes, root_boxes, roots_on_line

_LOW_DEGREE = 8


def count_between(poly: Poly, low: Expr, high: Expr) -> int:
    """Count as ``Poly.count_roots`` does: between real ends, or else in a rectangle."""
    if all(end.is_infinite or not approximate_part(end, IMAGINARY, 1) for end in (low, high)):
        return 0 if poly.is_ground else count_real_roots(poly, low, high)
    corners: list[Any] = [from_sympy(end) for end in (low, high) if not end.is_infinite]
    if len(corners) < 2 and is_rational(poly) and is_numeric(corners):
        return int(poly.count_roots(low, high))
    if len(corners) < 2 or not is_numeric(corners):
        raise ValueError("count_roots needs two corners with rational parts for a rectangle")
    left, right = sorted(Fraction(corner.real) for corner in corners)
    bottom, top = sorted(Fraction(corner.imag) for corner in corners)
    return count_in_rectangle(poly, (left, bottom), (right, top))


def count_real_roots(poly: Poly, low: Expr, high: Expr) -> int:
    """Count each once. The ends belong to the interval, may be infinite, and come in any order."""
    if _has_a_short_sturm_sequence(poly) and all(
        e.is_Rational or e.is_infinite for e in (low, high)
    ):
        return int(poly.count_roots(*sorted((low, high)))) if low != high or low.is_finite else 0
    if not is_real(poly):  # a real root is one of the conjugate too
        poly = gcd(poly, conjugate(poly))
    simple = divide(poly, gcd_with_derivative(poly))[0]

    def sides(intervals: list[Interval], end: Expr, digits: int) -> list[int] | None:
        """Return the side of the end on which each root lies, or None if that does not show."""
        if end.is_infinite:
            return [-1 if end is oo else 1] * len(intervals)
        around = Evaluator(digits, with_quick_roots)(end).box()[REAL].ends()
        ends = [interval.ends() for interval in intervals]
        found = []
        for lower, upper in ends:
            if lower > around[1]:
                found.append(1)
            elif upper < around[0]:
                found.append(-1)
            else:
                found.append(0)
        meeting = found.count(0)
        return found if not meeting or (meeting == 1 and is_a_root(end)) else None

    @cache
    def is_a_root(end: Expr) -> bool:
        return bool(divide(simple, from_coefficients([-end, 1], poly.gen))[1].is_zero)

    def count(digits: int) -> int | None:
        boxes = root_boxes(simple, digits)
        intervals = [real for real, imaginary in boxes if imaginary == EXACT_ZERO]
        first, second = sides(intervals, low, digits), sides(intervals, high, digits)
        if first is None or second is None:
            return None
        return sum(a * b <= 0 for a, b in zip(first, second, strict=True))

    return settled(count, ISOLATING_DIGITS, undecided("whether an end is a root"))


def _has_a_short_sturm_sequence(poly: Poly) -> bool:
    """Say whether it is xⁿ + q, whose remainder by its derivative is as short as q."""
    powers = [power for (power,) in poly.monoms()[:2]]
    return is_rational(poly) and powers[0] > 2 * _LOW_DEGREE and powers[-1] <= _LOW_DEGREE


def count_in_rectangle(poly: Poly, low: Parts, high: Parts) -> int:
    """Count the roots in a closed rectangle with these corners, each by its multiplicity."""
    return sum(count * _in_rectangle(part, low, high) for part, count in square_free_parts(poly))


def _in_rectangle(poly: Poly, low: Parts, high: Parts) -> int:
    """Count the roots of a square-free polynomial in the closed rectangle."""
    on_line = cache(partial(roots_on_line, poly))

    def count(boxes: list[Box]) -> int | None:
        for axis, line in [*enumerate(low), *enumerate(high)]:
            meeting = sum(box[axis].holds(line) for box in boxes)
            if meeting and meeting != on_line(axis, line):
                return None
        # Now a box meets a side only if its root lies on it.
        return sum(
            all(box[k].ends()[1] >= low[k] and box[k].ends()[0] <= high[k] for k in AXES)
            for box in boxes
        )

    return from_root_boxes(poly, ISOLATING_DIGITS, count)
