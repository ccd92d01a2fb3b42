"""The one loop that raises the precision until a question is settled.

Every numerical answer comes from enclosures: a sign, an order, n digits, the nearest double. An
attempt at one precision either settles its question or says that the enclosures are too wide.

>>> settled(lambda digits: digits if digits > 100 else None, 10, ValueError("it does not settle"))
160
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TypeVar

T = TypeVar("T")

# Each step doubles the digits and adds these, so that a low start soon gets past a cancellation.
_STEP_DIGITS = 40
# A question that is still open with this many more digits hangs on an identity that is not known.
MOST_EXTRA_DIGITS = 10_000


def precisions(digits: int, length: int = 0, *, is_endless: bool = False) -> Iterator[int]:
    """Yield rising numbers of digits, starting from ``digits``.

    ``length`` is the number of digits in the input. Twice as many may cancel, so they are added
    from the second attempt on.
    """
    most = 4 * digits + MOST_EXTRA_DIGITS
    yield digits
    while (digits := 2 * digits + _STEP_DIGITS) <= most or is_endless:
        yield digits + 2 * length


def settled(
    attempt: Callable[[int], T | None], digits: int, error: Exception | None, length: int = 0
) -> T:
    """Return the first answer other than None that ``attempt`` gives for a number of digits.

    ``error`` is raised if none comes. It is None where an answer is proven to come in the end.
    """
    for precision in precisions(digits, length, is_endless=error is None):
        if (answer := attempt(precision)) is not None:
            return answer
    assert error is not None
    raise error
