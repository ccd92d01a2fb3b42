"""The number of roots in an interval or a rectangle, read off their enclosures.

Sturm's sequence, which SymPy takes, has coefficients of thousands of digits at degree 100.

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

from sympy import Expr, Poly, oo

from ..fields.parts import real_sign
from ..numerics.boxes import AXES, EXACT_ZERO, Box
from ..numerics.enclosures import ISOLATING_DIGITS
from ..numerics.rounding import Parts
from ..polynomials.arithmetic import divide
from ..polynomials.coefficients import conjugate, from_coefficients, is_real
from ..polynomials.evaluation import composed
from ..polynomials.factoring import square_free_parts
from ..polynomials.gcds import gcd, gcd_with_derivative
from .numeric import from_root_boxes, roots_on_line


def count_real_roots(poly: Poly, low: Expr, high: Expr) -> int:
    """Count each once. The ends belong to the interval, and may be infinite."""
    if low is oo or high is -oo or (low.is_finite and high.is_finite and real_sign(high - low) < 0):
        low, high = high, low  # as SymPy takes them
    if low is oo or high is -oo:
        return 0
    if not is_real(poly):  # a real root is one of the conjugate too
        poly = gcd(poly, conjugate(poly))
    simple = divide(poly, gcd_with_derivative(poly))[0]
    if low is -oo:
        signs = _signs_of_real_roots(simple, high)
        return len(signs) if high is oo else sum(sign <= 0 for sign in signs)
    beyond = 0 if high is oo else _signs_of_real_roots(simple, high).count(1)
    return sum(sign >= 0 for sign in _signs_of_real_roots(simple, low)) - beyond


def count_in_rectangle(poly: Poly, low: Parts, high: Parts) -> int:
    """Count the roots in a closed rectangle with these corners, each by its multiplicity."""
    return sum(count * _in_rectangle(part, low, high) for part, count in square_free_parts(poly))


def _in_rectangle(poly: Poly, low: Parts, high: Parts) -> int:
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


def _signs_of_real_roots(poly: Poly, origin: Expr) -> list[int]:
    """Return the side of a point on which each real root lies. An infinite point stands for 0."""
    if origin.is_finite is not False:
        poly = composed(poly, from_coefficients([origin, 1], poly.gen))

    def signs(boxes: list[Box]) -> list[int] | None:
        intervals = [real for real, imaginary in boxes if imaginary == EXACT_ZERO]
        if any(real != EXACT_ZERO and real.holds(Fraction(0)) for real in intervals):
            return None
        return [(real.middle > 0) - (real.middle < 0) for real in intervals]

    return from_root_boxes(poly, ISOLATING_DIGITS, signs)
