"""The determinant and the inverse of a matrix of fractions, by Cramer's rule.

Each row is multiplied by its common denominator. ``minors`` gives the determinant and the adjugate
of the resulting matrix of polynomials without a division, and each entry is cancelled once, at the
end.

See Horn and Johnson, Matrix Analysis, section 0.8.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> one_over_x, two = Ratio(Poly(1, x), Poly(x)), Ratio(Poly(2, x), Poly(1, x))
>>> num, den = determinant([[one_over_x, two], [two, two]])
>>> num.as_expr() / den.as_expr()
(2 - 4*x)/x
"""

from __future__ import annotations

import math
from functools import reduce
from itertools import chain

from sympy import Poly

from ...core.values import Ratio, in_rows
from ..fields import elements
from ..fields.elements import Element
from ..fields.field import Field
from ..fields.rings import Multi
from ..numerics.points import Point, Value
from ..polynomials import arithmetic
from ..polynomials.arithmetic import divide, multiply
from ..polynomials.fractions import ratios_of_elements
from ..polynomials.gcds import lcm
from ..polynomials.lifting import lift, poly_of_element
from .minors import ADJUGATE, CHARPOLY, DETERMINANT, minors_of

# Up to this exponent, the products themselves run into any limit soon enough.
_SMALL_EXPONENT = 100


def common_denominator(entries: list[Ratio]) -> Poly:
    dens = [entry.den for entry in entries if not entry.den.is_one]
    return reduce(lcm, dens, arithmetic.one(entries[0].den.gen))


def times_scale(row: list[Ratio], scale: Poly) -> list[Poly]:
    """Return the entries times a common multiple of their denominators."""
    if scale.is_one and all(den.is_one for _, den in row):
        return [num for num, _ in row]
    return [multiply(num, divide(scale, den)[0]) for num, den in row]


def _lifted(
    rows: list[list[Ratio]], scales: list[Poly]
) -> tuple[Field, list[list[Element]], list[Element]]:
    """Each row times its scale, which is a multiple of its denominators, and the scales."""
    polys = list(chain.from_iterable(map(times_scale, rows, scales)))
    field, lifted = lift([*polys, *scales])
    return field, in_rows(lifted, len(rows), len(rows)), lifted[len(polys) :]


class _Cleared:
    """Row i of ``rows`` is that of the matrix, times ``scales[i]`` and ``constants[i]``."""

    def __init__(self, rows: list[list[Ratio]]) -> None:
        self.variable = rows[0][0].num.gen
        self.field, lifted, self.scales = _lifted(rows, list(map(common_denominator, rows)))
        self.rows, self.constants = map(
            list, zip(*map(elements.over_common_denominator, lifted), strict=True)
        )
        self.constant = math.prod(self.constants)

    def element(self, minor: Multi) -> Element:
        return Element(self.field, minor, self.constant)

    def unscaled(self, minors: list[Multi], divisor: Element) -> list[list[Ratio]]:
        """Return the minors over the divisor, with each column times a row's scale."""
        field, order = self.field, len(self.rows)
        scales = [s * self.element(c) for s, c in zip(self.scales, self.constants, strict=True)]
        above = (Element(field, e) * s for e, s in zip(minors, scales * order, strict=True))
        below = Element(field, divisor.num, divisor.den * self.constant)
        return in_rows(ratios_of_elements(field, above, below, self.variable), order, order)


def determinant(rows: list[list[Ratio]]) -> Ratio:
    cleared = _Cleared(rows)
    [value] = minors_of(DETERMINANT, cleared.field, cleared.rows)
    below = elements.product(cleared.scales)
    [result] = ratios_of_elements(cleared.field, [cleared.element(value)], below, cleared.variable)
    cleared.field.check(
        DETERMINANT.what,
        lambda at: [(at(result), at.determinant([list(map(at, row)) for row in rows]))],
    )
    return result


def adjugate(rows: list[list[Ratio]]) -> list[list[Ratio]]:
    cleared = _Cleared(rows)
    *minors, value = minors_of(ADJUGATE, cleared.field, cleared.rows)
    below = elements.product(cleared.scales)
    result = cleared.unscaled(
        minors, below * Element(cleared.field, cleared.field.reduced(cleared.constant))
    )
    [determinant] = ratios_of_elements(
        cleared.field, [cleared.element(value)], below, cleared.variable
    )

    def times_the_matrix(at: Point) -> list[tuple[Value, Value]]:
        # The vector is added, because the determinant may be zero.
        vector = at.probe(len(rows))
        found = zip(at.applied(result, at.applied(rows, vector)), vector, strict=True)
        return [(image + v, at(determinant) * v + v) for image, v in found]

    cleared.field.check("the adjugate", times_the_matrix)
    return result


def inverse(rows: list[list[Ratio]]) -> list[list[Ratio]]:
    cleared = _Cleared(rows)
    field = cleared.field
    *minors, value = minors_of(ADJUGATE, field, cleared.rows)
    if not field.trimmed(value):
        raise ValueError("the matrix is singular: its determinant is zero, so it has no inverse")
    result = cleared.unscaled(minors, Element(field, value))

    def there_and_back(at: Point) -> list[tuple[Value, Value]]:
        vector = at.probe(len(rows))
        return list(zip(at.applied(result, at.applied(rows, vector)), vector, strict=True))

    field.check(ADJUGATE.what, there_and_back)
    return result


def check_power(rows: list[list[Ratio]], exponent: int) -> None:
    """Refuse at once what repeated squaring would take long to run into.

    The entries tell nothing: a shear's hardly grow. The eigenvalues do, and the k-th coefficient
    of the characteristic polynomial is a sum of products of k of them.
    """
    if exponent <= _SMALL_EXPONENT or not rows:
        return
    order, scale = len(rows), common_denominator([entry for row in rows for entry in row])
    field, lifted, _ = _lifted(rows, [scale] * order)
    nums, den = elements.over_common_denominator([entry for row in lifted for entry in row])
    for k, value in enumerate(minors_of(CHARPOLY, field, in_rows(nums, order, order))[1:], start=1):
        coefficient = poly_of_element(field, Element(field, value, den**k), scale.gen)
        # Eigenvalues of modulus 1 can add up to a small whole number.
        is_whole = coefficient.is_ground and coefficient.domain.is_ZZ
        if not is_whole or abs(coefficient.LC()) > math.comb(order, k):
            arithmetic.check_power(coefficient, exponent // k)
