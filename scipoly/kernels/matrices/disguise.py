"""A matrix that is similar to a given one, and does not show it.

To add a row to another, and to subtract the second column from the first, is a similarity whose
matrix and inverse have whole entries. A random walk takes such steps, but none that lets an entry
pass a bound. The bound rises until the walk meets a matrix with few zeros.

>>> a, b, c, d = disguised([1, 0, 0, 2], 2, seed=0)
>>> a + d, a * d - b * c, b * c != 0
(3, 2, True)
"""

from __future__ import annotations

import random
from collections.abc import Callable, Sequence
from typing import Any

from sympy import Expr

from ...core.numbers import Exact, to_sympy
from ...core.values import in_rows
from ..fields.elements import Element, over_common_denominator
from ..fields.normal_form import field_of, to_expression
from ..fields.rings import Multi
from ..numerics.points import Point, Value

_LEAST_BOUND = 5
_STEPS_PER_ROW = 40
_MOST_WALKS = 8
_ENTRIES_PER_ZERO = 8

Rows = list[list[Any]]


def disguised(entries: Sequence[Exact], order: int, seed: int) -> list[Expr]:
    """Return the entries of the similar matrix, row by row."""
    given = list(map(to_sympy, entries))
    field = field_of(given)
    nums, den = over_common_denominator(list(map(field.element, given)))

    def size(entry: Multi) -> int:
        return sum(abs(int(number)) for number in field.ring.terms(entry).values())

    if field.generators:
        found = _with_few_zeros(in_rows(nums, order, order), size, seed)
    else:  # Python's integers are far quicker
        numbers = [field.ring.leading_number(num) if num else 0 for num in nums]
        found = _with_few_zeros(in_rows(numbers, order, order), abs, seed)
    result = [to_expression(field, Element(field, field.ring.one * num, den)) for num in found]

    def determinant(at: Point, values: list[Expr]) -> Value:
        rows = in_rows(list(map(at, values)), order, order)
        for index, row in enumerate(rows):
            row[index] -= at.x
        return at.determinant(rows)

    field.check(
        "the similar matrix", lambda at: [(determinant(at, result), determinant(at, given))]
    )
    return result


def _with_few_zeros(rows: Rows, size: Callable[[Any], int], seed: int) -> list[Any]:
    """Return the entries of the last matrix with the fewest zeros that the walks have met."""
    order, draw = len(rows), random.Random(str(seed))
    best = given = [entry for row in rows for entry in row]
    bound, fewest = max(_LEAST_BOUND, *map(size, given)), order**2
    for _ in range(_MOST_WALKS if order > 1 else 0):
        for _ in range(_STEPS_PER_ROW * order):
            if not _step(rows, draw, lambda entry, most=bound: size(entry) <= most):
                continue
            entries = [entry for row in rows for entry in row]
            zeros = order**2 - sum(map(bool, entries))
            if zeros <= fewest and entries != given:
                best, fewest = entries, zeros
        if fewest * _ENTRIES_PER_ZERO <= order**2:
            break
        bound += bound // 2
    return best


def _step(rows: Rows, draw: random.Random, is_small: Callable[..., bool]) -> bool:
    """Take one step in place, unless an entry would be too large, and say whether it was taken."""
    order = len(rows)
    # Of Python's generator, only random() is promised to stay the same in every version.
    target, offset, side = (int(draw.random() * count) for count in (order, order - 1, 2))
    source, sign = (target + 1 + offset) % order, 2 * side - 1
    new_row = [a + sign * b for a, b in zip(rows[target], rows[source], strict=True)]
    changed = [*rows[:target], new_row, *rows[target + 1 :]]
    new_column = [row[source] - sign * row[target] for row in changed]
    if not all(map(is_small, [*new_row[:source], *new_row[source + 1 :], *new_column])):
        return False
    rows[target] = new_row
    for row, entry in zip(rows, new_column, strict=True):
        row[source] = entry
    return True
