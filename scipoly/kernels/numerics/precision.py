"""The one loop that raises the precision until a question is settled.

Every numerical answer comes from enclosures: a sign, an order, n digits, the nearest double. An
attempt at one precision either settles its question or says that the enclosures are too wide.

>>> settled(lambda digits: digits if digits > 100 else None, 10, ValueError("it does not settle"))
160
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

# Each step doubles the digits and adds these, so that a low start soon gets past a cancellation.
_STEP_DIGITS = 40
# A question that is still open with this many more digits hangs on an identity that is not known.
_MOST_EXTRA_DIGITS = 10_000


def settled(
    attempt: Callable[[int], T | None], digits: int, error: Exception | None, length: int = 0
) -> T:
    """Return the first answer other than None that ``attempt`` gives for a number of digits.

    The attempts start at ``digits``. ``error`` is raised if no answer comes, and is None where one
    is sure to come in the end. ``length`` is the number of digits in the input. Twice as many may
    cancel, so they are added from the second attempt on.
    """
    most, cancelling = 4 * digits + _MOST_EXTRA_DIGITS, 0
    while (answer := attempt(digits + cancelling)) is None:
        digits, cancelling = 2 * digits + _STEP_DIGITS, 2 * length
        if digits > most and error is not None:
            raise error
    return answer
