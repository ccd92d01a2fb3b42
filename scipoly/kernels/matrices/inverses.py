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
from collections.abc import Iterable
from functools import reduce
from itertools import chain

from sympy import Poly

from ...core import limits
from ...core.modulus import modulus_of
from ...core.values import Ratio, in_rows
from ..fields import elements
from ..fields.elements import Element
from ..fields.rings import Multi
from ..numerics.points import Point, Value
from ..polynomials import arithmetic, fractions
from ..polynomials.arithmetic import divide, multiply
from ..polynomials.fractions import ratios_of_elements
from ..polynomials.gcds import lcm
from ..polynomials.kind import kind_of
from ..polynomials.lifting import lift, poly_of_element
from .minors import ADJUGATE, CHARPOLY, DETERMINANT, minors_of

# Up to this exponent, the products themselves run into any limit soon enough.
_SMALL_EXPONENT = 100
SINGULAR = "the matrix is singular: its determinant is zero, so it has no inverse"


def matrix_product(rows: list[list[Poly]], columns: list[list[Poly]]) -> Iterable[Poly]:
    """Return the entries of a product, row by row, from the rows and columns of its factors."""
    return kind_of([poly for line in rows + columns for poly in line]).matrix_product(rows, columns)


def common_denominator(entries: list[Ratio]) -> Poly:
    dens = [entry.den for entry in entries if not entry.den.is_one]
    return reduce(lcm, dens, arithmetic.one(entries[0].den.gen))


def times_scale(row: list[Ratio], scale: Poly) -> list[Poly]:
    """Return the entries times a common multiple of their denominators."""
    if scale.is_one and all(den.is_one for _, den in row):
        return [num for num, _ in row]
    return [multiply(num, divide(scale, den)[0]) for num, den in row]


class _Cleared:
    """A matrix of fractions, with each row multiplied by what frees it of denominators.

    Row i has the factors ``scales[i]``, for the denominators of its fractions, and
    ``constants[i]``, for those of their coefficients. ``rows`` then holds elements of the ring.
    """

    def __init__(self, rows: list[list[Ratio]]) -> None:
        self.order, self.variable = len(rows), rows[0][0].num.gen
        scales = list(map(common_denominator, rows))
        polys = list(chain.from_iterable(map(times_scale, rows, scales)))
        self.field, lifted = lift([*polys, *scales])
        self.rows: list[list[Multi]] = []
        self.scales, self.constants = lifted[len(polys) :], []
        for row in in_rows(lifted, self.order, self.order):
            nums, constant = elements.over_common_denominator(row)
            self.rows.append(nums)
            self.constants.append(constant)
        self.all_constants = math.prod(self.constants)

    def determinant(self, minor: Multi) -> Ratio:
        """Return the determinant of the fractions, from that of the cleared rows."""
        above, below = Element(self.field, minor, self.all_constants), elements.product(self.scales)
        return ratios_of_elements(self.field, [above], below, self.variable)[0]

    def unscaled(self, minors: list[Multi], divisor: Element) -> list[list[Ratio]]:
        """Return the minors over the divisor, with each column times the factors of that row.

        Both parts are divided by all the constants, which keeps the scale of the given fractions.
        """
        field, order = self.field, self.order
        factors = [
            scale * Element(field, constant, self.all_constants)
            for scale, constant in zip(self.scales, self.constants, strict=True)
        ]
        above = (Element(field, minor) * factors[k % order] for k, minor in enumerate(minors))
        below = Element(field, divisor.num, divisor.den * self.all_constants)
        return in_rows(ratios_of_elements(field, above, below, self.variable), order, order)


def determinant(rows: list[list[Ratio]]) -> Ratio:
    cleared = _Cleared(rows)
    [value] = minors_of(DETERMINANT, cleared.field, cleared.rows)
    result = cleared.determinant(value)

    def by_elimination(at: Point) -> list[tuple[Value, Value]]:
        return [(at(result), at.determinant([list(map(at, row)) for row in rows]))]

    cleared.field.check(DETERMINANT.what, by_elimination)
    return result


def adjugate(rows: list[list[Ratio]]) -> list[list[Ratio]]:
    cleared = _Cleared(rows)
    *minors, value = minors_of(ADJUGATE, cleared.field, cleared.rows)
    constants = Element(cleared.field, cleared.field.reduced(cleared.all_constants))
    result = cleared.unscaled(minors, elements.product(cleared.scales) * constants)
    determinant = cleared.determinant(value)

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
        raise ValueError(SINGULAR)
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
    if modulus_of(rows):  # only degrees grow, and the trace shows that of most matrices
        trace = reduce(fractions.add, [row[k] for k, row in enumerate(rows)])
        degree = max(trace.num.degree(), trace.den.degree())
        limits.DEGREE.check(degree * exponent, "the power")
        return
    order, scale = len(rows), common_denominator([entry for row in rows for entry in row])
    field, lifted = lift([entry for row in rows for entry in times_scale(row, scale)])
    nums, den = elements.over_common_denominator(lifted)
    for k, value in enumerate(minors_of(CHARPOLY, field, in_rows(nums, order, order))[1:], start=1):
        coefficient = poly_of_element(field, Element(field, value, den**k), scale.gen)
        # Eigenvalues of modulus 1 can add up to a small whole number.
        is_whole = coefficient.is_ground and coefficient.domain.is_ZZ
        if not is_whole or abs(coefficient.LC()) > math.comb(order, k):
            arithmetic.check_power(coefficient, exponent // k)
