"""The rank and the null space of a matrix of fractions, over the fractions in their variable.

Elimination at one value of the variable finds a regular block B of the matrix [B C; D E]. If the
rank is the order of B, then the columns of [-B⁻¹C; I] are a basis of the null space, and the other
rows confirm that exactly. They fail to at only finitely many values, where the rank drops.
Cramer's rule then solves with B. Elimination over the fractions, as in ``subspaces``, would cancel
at each step, and takes several times as long.

See Horn and Johnson, Matrix Analysis, sections 0.4 and 0.8.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> row = [fractions.whole(Poly(entry, x)) for entry in (x, x**2)]
>>> [[entry.as_expr() for entry in vector] for vector in null_space([row])]
[[-x, 1]]
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import count

from sympy import Poly, zoo

from ...core.values import Ratio
from ..fields.elements import Element, primitive_multiple
from ..polynomials import fractions
from ..polynomials.arithmetic import divide, one
from ..polynomials.coefficients import from_coefficients
from ..polynomials.evaluation import fraction_at
from ..polynomials.gcds import gcd
from ..polynomials.lifting import lift, poly_of_element
from .inverses import adjugate, common_denominator, determinant, matrix_product, times_scale
from .subspaces import domain_of, matrix_over

# Few exercises have a pole or a zero from here on.
_FIRST_POINT = 101


def rank(rows: list[list[Ratio]]) -> int:
    _, columns = next(_regular_blocks(rows))
    width = len(rows[0])
    return len(columns) if len(columns) == min(len(rows), width) else width - len(null_space(rows))


def null_space(rows: list[list[Ratio]]) -> list[list[Poly]]:
    """Return a basis whose vectors have neither denominators nor a common factor."""
    scales = list(map(common_denominator, rows))
    cleared = list(map(times_scale, rows, scales))
    candidates = (_solutions(cleared, *block) for block in _regular_blocks(rows))
    basis = next(
        basis for basis in candidates if not (basis and any(matrix_product(cleared, basis)))
    )
    # Most common factors come from the scales, and a gcd with one of those is far quicker.
    return [_primitive(reduce(_without_factors_of, scales, vector)) for vector in basis]


def _regular_blocks(rows: list[list[Ratio]]) -> Iterator[tuple[list[int], list[int]]]:
    """Yield the rows and the columns of the pivots, at one value of the variable after another."""
    for point in count(_FIRST_POINT):
        values = [[fraction_at(entry, [point])[0] for entry in row] for row in rows]
        if any(value is zoo for row in values for value in row):
            continue
        matrix = matrix_over(domain_of([value for row in values for value in row]), values)
        yield list(matrix.transpose().rref()[1]), list(matrix.rref()[1])


def _solutions(rows: list[list[Poly]], chosen: list[int], pivots: list[int]) -> list[list[Poly]]:
    """Return a basis of the solutions of the chosen rows, by Cramer's rule."""
    width, variable = len(rows[0]), rows[0][0].gen
    free = [column for column in range(width) if column not in pivots]
    if not free:
        return []
    scale, solved = one(variable), []
    if pivots:
        block = [[fractions.whole(rows[i][j]) for j in pivots] for i in chosen]
        cofactors = [[entry.num for entry in row] for row in adjugate(block)]
        right_sides = [[rows[i][j].neg() for i in chosen] for j in free]
        scale = determinant(block).num
        solved = list(matrix_product(cofactors, right_sides))
    zero, basis = from_coefficients([], variable), []
    for index, column in enumerate(free):
        entries = dict(zip(pivots, solved[index :: len(free)], strict=True)) | {column: scale}
        basis.append([entries.get(place, zero) for place in range(width)])
    return basis


def _without_factors_of(vector: list[Poly], poly: Poly) -> list[Poly]:
    common = reduce(gcd, vector, poly)
    return vector if common.is_one else [divide(entry, common)[0] for entry in vector]


def _primitive(vector: list[Poly]) -> list[Poly]:
    """Return the multiple without a common factor, whose last entry leads with a plus sign."""
    lowest = min(filter(None, vector), key=Poly.degree)
    field, entries = lift(_without_factors_of(vector, lowest))
    last = next(entry for entry in reversed(entries) if entry)
    leading = Element(field, field.leading(last.num), last.den)
    candidates = [[-e for e in entries] if field.ring.leading_number(last.num) < 0 else entries]
    if not field.holds_symbols(leading.num):  # the ring cannot see a common factor such as 1 + i
        inverse = leading**-1
        candidates.insert(0, [entry * inverse for entry in entries])
    shortest = min(map(primitive_multiple, candidates), key=lambda nums: sum(map(len, nums)))
    return [poly_of_element(field, Element(field, num), lowest.gen) for num in shortest]
