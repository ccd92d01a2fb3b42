"""Gauss-Jordan elimination as it is done by hand, with a record of each step for a lesson.

A pivot is chosen with the field's zero test, so a zero in disguise is never one.

See Gantmacher, The Theory of Matrices, volume 1, chapter II.

>>> from sympy import Integer, sqrt
>>> reduction = Reduction([[Integer(1), sqrt(2)], [sqrt(2), Integer(2)]])
>>> reduction.written(reduction.rows), reduction.null_space()
([[1, sqrt(2)], [0, 0]], [[-sqrt(2), 1]])
"""

from __future__ import annotations

from typing import NamedTuple

from sympy import Expr
from sympy.polys.matrices import DomainMatrix

from ...core.values import in_rows
from ..fields.elements import Element, over_common_denominator
from ..fields.normal_form import field_of, to_expression
from ..polynomials.sympy_domain import CoefficientDomain
from .subspaces import null_space

Rows = list[list[Element]]


class Pivoting(NamedTuple):
    """The row ``source`` is moved to ``place`` and divided by ``divisor``, which gives ``scaled``.

    Then the ``multiples`` of it are subtracted from the other rows, which gives ``cleared``.
    """

    source: int
    place: int
    divisor: Element
    scaled: Rows
    multiples: dict[int, Element]
    cleared: Rows


class Reduction:
    """``rows`` are the reduced echelon form, with ``pivots`` in these columns, after ``steps``."""

    def __init__(self, entries: list[list[Expr]]) -> None:
        flat, self.width = [entry for row in entries for entry in row], len(entries[0])
        self.field = field_of(flat)
        self.rows = in_rows(list(map(self.field.element, flat)), len(entries), self.width)
        self.pivots: list[int] = []
        self.steps: list[Pivoting] = []
        for column in range(self.width):
            self._clear(column)

    def _clear(self, column: int) -> None:
        """Make a pivot of 1 in the column, if it has one, with zeros above and below it."""
        rows, place = list(self.rows), len(self.pivots)
        nonzero = [
            i for i in range(place, len(rows)) if not self.field.vanishes(rows[i][column].num)
        ]
        if not nonzero:
            return
        # A pivot of 1 or -1 brings in no fractions.
        units = (i for i in nonzero if rows[i][column].num in (1, -1) and rows[i][column].den == 1)
        source = next(units, nonzero[0])
        divisor = rows[source][column]
        inverse = divisor**-1
        rows[source], pivot = rows[place], [entry * inverse for entry in rows[source]]
        rows[place] = pivot
        multiples = {i: row[column] for i, row in enumerate(rows) if i != place and row[column]}
        self.rows = list(rows)
        for i, multiple in multiples.items():
            self.rows[i] = [a - multiple * b for a, b in zip(rows[i], pivot, strict=True)]
        self.pivots.append(column)
        self.steps.append(Pivoting(source, place, divisor, rows, multiples, self.rows))

    def written(self, rows: Rows) -> list[list[Expr]]:
        return [[to_expression(self.field, entry) for entry in row] for row in rows]

    def null_space(self) -> list[list[Expr]]:
        """Return a basis of the solutions, without denominators."""
        domain = CoefficientDomain(self.field)
        rows = [list(map(domain.new, row)) for row in self.rows]
        basis = null_space(DomainMatrix(rows, (len(rows), self.width), domain)).transpose()
        cleared = (over_common_denominator([c.element for c in v])[0] for v in basis.to_list())
        return self.written([[Element(self.field, num) for num in nums] for nums in cleared])
