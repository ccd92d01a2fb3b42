"""The null space of a small matrix, by Gauss-Jordan elimination over the field of its entries.

A pivot is chosen with the field's zero test, so a zero in disguise is never one.

See Gantmacher, The Theory of Matrices, volume 1, chapter II.

>>> from sympy import Integer, sqrt
>>> null_space([[Integer(1), sqrt(2)], [sqrt(2), Integer(2)]])
([[1, sqrt(2)], [0, 0]], [[-sqrt(2), 1]])
"""

from __future__ import annotations

from sympy import Expr

from ...core.values import in_rows
from ..fields.elements import Element, over_common_denominator
from ..fields.normal_form import field_of, to_expression


def null_space(entries: list[list[Expr]]) -> tuple[list[list[Expr]], list[list[Expr]]]:
    """The reduced echelon form, and a basis of the solutions, without denominators."""
    flat, width = [entry for row in entries for entry in row], len(entries[0])
    field, pivots = field_of(flat), list[int]()
    rows = in_rows(list(map(field.element, flat)), len(entries), width)
    for column in range(width):
        top = len(pivots)
        found = (i for i in range(top, len(rows)) if not field.vanishes(rows[i][column].num))
        if (source := next(found, None)) is None:
            continue
        inverse = rows[source][column] ** -1
        rows[source], pivot = rows[top], [entry * inverse for entry in rows[source]]
        rows = [[a - row[column] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[top] = pivot
        pivots.append(column)
    basis = []
    for free in (column for column in range(width) if column not in pivots):
        vector = [
            -rows[pivots.index(j)][free] if j in pivots else field.number(int(j == free))
            for j in range(width)
        ]
        basis.append(
            [
                to_expression(field, Element(field, num))
                for num in over_common_denominator(vector)[0]
            ]
        )
    return [[to_expression(field, entry) for entry in row] for row in rows], basis
