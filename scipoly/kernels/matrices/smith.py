"""Smith's form of a matrix of polynomials, and the Smith-McMillan form of one of fractions.

The entry of least degree becomes the pivot, and Euclid's algorithm runs along its column and its
row until it divides all that is left. See Kailath, Linear Systems, sections 6.3 and 6.5.

Without the transformations, the work is done modulo a multiple of the factors. That is a minor, or
for a regular matrix only the repeated part of its determinant, which is 1 as a rule.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> rows = [[Poly(x, x), Poly(1, x)], [Poly(0, x), Poly(x, x)]]
>>> [factor.as_expr() for factor in invariant_factors(rows)]
[1, x**2]
"""

from __future__ import annotations

import random
from functools import reduce

from sympy import Poly

from ...core.errors import failed_check
from ...core.modulus import modulus_of
from ...core.values import Ratio, in_rows
from ..polynomials import arithmetic, fractions
from ..polynomials.arithmetic import divide, divided_by_constant, leading, monic, multiply, subtract
from ..polynomials.coefficients import from_coefficients, modulo
from ..polynomials.gcds import gcd, gcd_with_derivative
from . import inverses, reductions

Rows = list[list[Poly]]

_MINORS_TO_TRY = 4


def _product(left: Rows, right: Rows) -> Rows:
    entries = list(inverses.matrix_product(left, _transposed(right)))
    return in_rows(entries, len(left), len(right[0]))


def _transposed(rows: Rows) -> Rows:
    return list(map(list, zip(*rows, strict=True)))


def _constants(numbers: list[list[int]], like: Poly) -> Rows:
    prime = modulus_of(like)
    return [[modulo(from_coefficients([n], like.gen), prime) for n in row] for row in numbers]


def _identity(order: int, like: Poly) -> Rows:
    return _constants([[int(i == j) for j in range(order)] for i in range(order)], like)


class _Elimination:
    """A matrix on its way to Smith's form.

    The transformations stand to the right of it and below it, so that they take part in each
    operation on its rows and its columns.
    """

    def __init__(self, rows: Rows, with_sides: bool, modulus: Poly | None = None) -> None:
        self.height, self.width, self.modulus = len(rows), len(rows[0]), modulus
        self.rows = [list(map(self._reduced, row)) for row in rows]
        if with_sides:
            beside = _identity(self.height, rows[0][0])
            self.rows = [row + more for row, more in zip(self.rows, beside, strict=True)]
            self.rows += _identity(self.width, rows[0][0])

    def _reduced(self, entry: Poly) -> Poly:
        return entry if self.modulus is None else divide(entry, self.modulus)[1]

    def _less(self, entry: Poly, times: Poly, other: Poly) -> Poly:
        return entry if other.is_zero else self._reduced(subtract(entry, multiply(times, other)))

    def diagonal(self) -> list[Poly]:
        """Do the work, and return the pivots."""
        pivots = []
        for k in range(min(self.height, self.width)):
            places = [(i, j) for i in range(k, self.height) for j in range(k, self.width)]
            if not self._choose_pivot(k, places):
                break
            while not self._is_finished(k):
                pass
            pivots.append(self.rows[k][k])
        return pivots

    def _choose_pivot(self, k: int, places: list[tuple[int, int]]) -> bool:
        """Move the simplest nonzero entry among these to the diagonal, and make it monic."""
        rows = self.rows
        sizes = [(rows[i][j].degree(), _size(rows[i][j]), i, j) for i, j in places if rows[i][j]]
        if not sizes:
            return False
        *_, i, j = min(sizes)
        rows[k], rows[i] = rows[i], rows[k]
        for row in rows:
            row[k], row[j] = row[j], row[k]
        scale = leading(rows[k][k])
        rows[k] = [divided_by_constant(entry, scale) for entry in rows[k]]
        return True

    def _is_finished(self, k: int) -> bool:
        """Take one round of Euclid's algorithm, and say whether the pivot now stands alone."""
        rows, below, right = self.rows, range(k + 1, self.height), range(k + 1, self.width)
        for i in (i for i in below if rows[i][k]):
            times = divide(rows[i][k], rows[k][k])[0]
            rows[i] = [self._less(a, times, b) for a, b in zip(rows[i], rows[k], strict=True)]
        if self._choose_pivot(k, [(i, k) for i in below]):
            return False
        for j in (j for j in right if rows[k][j]):
            times = divide(rows[k][j], rows[k][k])[0]
            for row in rows:
                row[j] = self._less(row[j], times, row[k])
        if self._choose_pivot(k, [(k, j) for j in right]):
            return False
        for i in () if rows[k][k].is_ground else below:
            if any(divide(rows[i][j], rows[k][k])[1] for j in right):
                rows[k] = list(map(arithmetic.add, rows[k], rows[i]))
                return False
        return True


def _size(entry: Poly) -> tuple[bool, int]:
    """Say how unfit the entry is as a pivot. To divide by a symbol would exclude its zeros."""
    lead = entry.LC()
    length = (abs(lead.p) * lead.q).bit_length() if lead.is_Rational else 100 + lead.count_ops()
    return not lead.is_number, int(length)


def smith_form(rows: Rows) -> tuple[Rows, Rows, Rows]:
    """Return S, and unimodular U and V with U*M*V == S."""
    work = _Elimination(rows, with_sides=True)
    work.diagonal()
    upper, right = work.rows[: work.height], work.rows[work.height :]
    form, left = [row[: work.width] for row in upper], [row[work.width :] for row in upper]
    for ours, expected in zip(_product(_product(left, rows), right), form, strict=True):
        if any(map(subtract, ours, expected)):
            raise failed_check("Smith's form")
    return form, left, right


def _determinant(rows: Rows) -> Poly:
    route = reductions if modulus_of(rows) else inverses
    return route.determinant([list(map(fractions.whole, row)) for row in rows]).num


def invariant_factors(rows: Rows) -> list[Poly]:
    """Return the nonzero diagonal of Smith's form."""
    count = min(len(rows), len(rows[0]))
    if len(rows) == len(rows[0]) and (determinant := monic(_determinant(rows))):
        # The square of each factor but the last divides the determinant.
        others = _factors_modulo(rows, gcd_with_derivative(determinant), count)[:-1]
        return [*others, reduce(lambda f, g: divide(f, g)[0], others, determinant)]
    if len(rows) != len(rows[0]) and (multiple := _multiple_of_minors(rows, count)):
        return _factors_modulo(rows, multiple, count)
    return _Elimination(rows, with_sides=False).diagonal()


def _factors_modulo(rows: Rows, modulus: Poly, count: int) -> list[Poly]:
    """Return the gcd of each invariant factor with the modulus."""
    pivots = [] if modulus.is_ground else _Elimination(rows, False, modulus).diagonal()
    return [gcd(pivot, modulus) for pivot in pivots] + [modulus] * (count - len(pivots))


def _multiple_of_minors(rows: Rows, count: int) -> Poly:
    """Return a multiple of the gcd of the largest minors, which is zero if the rank is lower.

    By Cauchy and Binet, the determinant of its product with any matrix is a combination of them.
    """
    wide, draw = rows if len(rows) == count else _transposed(rows), random.Random(0)
    found = wide[0][0].zero
    for _ in range(_MINORS_TO_TRY):
        numbers = [[draw.randint(-3, 3) for _ in range(count)] for _ in wide[0]]
        found = gcd(found, _determinant(_product(wide, _constants(numbers, wide[0][0]))))
        if found.is_one:
            break
    return found


def over_one_denominator(rows: list[list[Ratio]]) -> tuple[Rows, Poly]:
    scale = inverses.common_denominator([entry for row in rows for entry in row])
    return [inverses.times_scale(row, scale) for row in rows], scale


def mcmillan_factors(rows: list[list[Ratio]]) -> list[Ratio]:
    """Return the nonzero diagonal of the Smith-McMillan form, each cancelled and monic."""
    cleared, scale = over_one_denominator(rows)
    return [fractions.reduced(factor, scale) for factor in invariant_factors(cleared)]
