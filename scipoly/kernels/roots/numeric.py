"""Roots that are rounded correctly to a number of digits, and so are the same on every back end.

The digits are right for three reasons.

1. The polynomial is split exactly into square-free parts, so the multiplicities are exact, and
   the numerical work sees only simple roots.
2. Each root gets a box that is proven to hold it and no other root (``numerics.enclosures``).
3. A part is rounded only if both ends of its interval round to the same digits
   (``numerics.rounding``). Otherwise the precision is raised. A part that is exactly zero, or
   exactly a tie, would never settle that way, so the roots on that line are counted exactly.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> numeric_roots(Poly((x**2 - 2) * (x**2 + 1)), 5)
[-1.4142, 1.4142, -1.0*I, 1.0*I]
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from typing import TypeVar

from sympy import Expr, Poly

from ...core.errors import failed_check
from ..numerics.boxes import Box
from ..numerics.enclosures import count_on_line, from_boxes
from ..numerics.rounding import Parts, as_float, floats_of_boxes
from ..polynomials.arithmetic import add
from ..polynomials.coefficients import (
    conjugate,
    is_rational,
    smallest,
)
from ..polynomials.evaluation import composed
from ..polynomials.factoring import square_free_parts
from ..polynomials.gcds import gcd

# With these spare digits, about one root in a thousand lies too near a tie for the first round.
_GUARD_DIGITS = 3

T = TypeVar("T")


def numeric_roots(poly: Poly, digits: int) -> list[Expr]:
    """Return the real roots in rising order, then the others by real and by imaginary part."""
    found = sorted(all_rounded_roots(poly, digits), key=lambda root: (root[1] != 0, root))
    return [as_float(real, imaginary, digits) for real, imaginary in found]


def all_rounded_roots(poly: Poly, digits: int) -> list[Parts]:
    """Return the real and imaginary part of each root, repeated by its multiplicity."""
    parts = square_free_parts(smallest(poly))
    found = [root for part, count in parts for root in rounded_roots(part, digits) * count]
    if len(found) != max(poly.degree(), 0):
        raise failed_check("the roots")
    return found


def paired_roots(poly: Poly, digits: int, more_digits: int) -> list[tuple[Parts, Parts]]:
    """Return each root of a square-free polynomial to the digits, and to more of them."""
    count = cache(partial(roots_on_line, poly))

    def both(boxes: list[Box]) -> list[tuple[Parts, Parts]] | None:
        if (rough := floats_of_boxes(boxes, digits, count)) is None:
            return None
        fine = floats_of_boxes(boxes, more_digits, count)
        return None if fine is None else list(zip(rough, fine, strict=True))

    return from_root_boxes(poly, more_digits + _GUARD_DIGITS, both)


def rounded_roots(poly: Poly, digits: int) -> list[Parts]:
    """Return the parts of the roots of a square-free polynomial."""
    count = cache(partial(roots_on_line, poly))
    return from_root_boxes(
        poly, digits + _GUARD_DIGITS, lambda boxes: floats_of_boxes(boxes, digits, count)
    )


def from_root_boxes(poly: Poly, digits: int, answer: Callable[[list[Box]], T | None]) -> T:
    """Return the first answer from ever narrower boxes around a square-free polynomial's roots."""
    is_real = is_rational(poly) or add(poly, conjugate(poly).neg()).is_zero
    return from_boxes(poly, is_real, digits, answer)


def root_boxes(poly: Poly, digits: int) -> list[Box]:
    """Return disjoint boxes around the roots of a square-free polynomial."""
    return from_root_boxes(poly, digits, lambda boxes: boxes)


def roots_on_line(poly: Poly, axis: int, value: Fraction) -> int:
    """Count the roots of a square-free polynomial that have exactly this real or imaginary part."""
    return count_on_line(poly, axis, value, _real_divisor_in_the_field)


def _real_divisor_in_the_field(poly: Poly, line: Poly) -> Poly:
    along = composed(poly, smallest(line))
    return gcd(along, conjugate(along))
