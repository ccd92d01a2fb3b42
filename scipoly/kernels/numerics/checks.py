"""The check at the exit: a result is compared with the caller's own expressions, as numbers.

The algebra can only be as right as the relations that it knows. So where one may be unknown, or
where a formula was taken from elsewhere, ``confirm`` evaluates both sides in ball arithmetic at
sample points. In any other field only a fault of an algorithm can spoil a result. Such a fault is
gross, so ``spot_check`` looks for it in doubles, which costs a small part of the work.

To stay near a tenth of the time of the work, that check says nothing where doubles overflow or
cancel, or about a determinant above order 64. Of a matrix of rational or Gaussian numbers it checks
only the trace, and it leaves out sums, products and gcds of polynomials with such coefficients. A
point at which the caller's expression has a pole is skipped, and nothing is random.

>>> from sympy import cos, sin
>>> from sympy.abc import t
>>> confirm("the square", lambda at: [(at(1 - cos(t) ** 2), at(sin(t)) * at(sin(t)))])
>>> agree(lambda at: [(at(1 - cos(t)), at(sin(t)))])
False
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from ...core.errors import failed_check, undecided
from .balls import Ball
from .points import BallPoint, DoublePoint, Point, Value
from .precision import settled
from .samples import POINT_COUNT, Sample

# The precision rises for as long as cancellation hides the digits that are to be compared.
_FIRST_DIGITS, _MOST_DIGITS = 30, 2000
_DIGITS_OF_A_ZERO = 200
_DIGITS_TO_AGREE = 15
# One point is positive and one complex, which is where a wrong branch of a radical shows.
_USUAL_POINTS = (0, 2)
EVERY_POINT = tuple(range(POINT_COUNT))

# Doubles that differ by less than this, relatively, agree.
_TOLERANCE = 1e-11
# A few dozen units in the last place. Rounding errors change altogether when the numbers move so.
_SHAKE = 2.0**-48

# Pairs of values: one from the result, and one from what the caller gave.
Sides: TypeAlias = Callable[[Point], Iterable[tuple[Value, Value]]]


def spot_check(what: str, sides: Sides) -> None:
    """Raise a ``ValueError`` if doubles show a difference, and ball arithmetic bears it out."""
    if _differ_in_doubles(sides) and not agree(sides):
        raise failed_check(what)


def _differ_in_doubles(sides: Sides) -> bool:
    """Say whether there is a difference that stays the same when the rounding errors change."""
    try:
        pairs = list(sides(DoublePoint()))
        if not any(abs(ours - theirs) > _TOLERANCE * abs(theirs) for ours, theirs in pairs):
            return False
        for (ours, theirs), shaken in zip(pairs, sides(DoublePoint(_SHAKE)), strict=True):
            difference, again = ours - theirs, shaken[0] - shaken[1]
            if abs(difference) > max(100 * abs(difference - again), _TOLERANCE * abs(theirs)):
                return True
    except ArithmeticError:  # the numbers are outside the range of doubles
        pass
    return False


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
        sample, pairs = _compared(sides, index)
        if any((ours - theirs).is_nonzero for ours, theirs in pairs):
            return False
        if pairs and all(ours.has_value for ours, _ in pairs):
            is_compared = True
        elif pairs and not sample.has_met_a_pole:
            is_missing = True
        if not sample.values:  # without symbols, all points are the same
            break
    return is_compared or not is_missing


def _compared(sides: Sides, index: int) -> tuple[Sample, list[tuple[Ball, Ball]]]:
    """Return the sides at one point, at a precision at which cancellation hides no difference."""

    def attempt(digits: int) -> tuple[Sample, list[tuple[Ball, Ball]]] | None:
        point = BallPoint(index, digits)
        pairs = [(ours, theirs) for ours, theirs in sides(point) if theirs.has_value]
        is_final = point.sample.has_met_a_pole or digits > _MOST_DIGITS
        differ = any((ours - theirs).is_nonzero for ours, theirs in pairs)
        if is_final or differ or all(_is_settled(*pair, digits) for pair in pairs):
            return point.sample, pairs
        return None

    return settled(attempt, _FIRST_DIGITS, None)


def _is_settled(ours: Ball, theirs: Ball, digits: int) -> bool:
    if theirs.is_nonzero:
        return ours.is_accurate(_DIGITS_TO_AGREE) and theirs.is_accurate(_DIGITS_TO_AGREE)
    # The true value may be zero, of which no precision gives any digits.
    return ours.has_value and digits > _DIGITS_OF_A_ZERO
