"""The product of two matrices of polynomials.

For rational polynomials of low degree, it is the convolution of their coefficient matrices, so that
the work is a few products of matrices of numbers. Any others are multiplied in their field, with
one common denominator for each row and column.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> row, column = [Poly(x), Poly(1, x)], [Poly(x), Poly(-1, x)]
>>> list(product(row, column, height=1, width=1))
[Poly(x**2 - 1, x, domain='ZZ')]
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sympy import QQ, ZZ, Poly
from sympy.polys.matrices import DomainMatrix

from ...core import limits
from ...core.values import in_rows
from ..fields import elements
from ..fields.elements import Element
from ..fields.sizes import check_product, extent_of
from ..numerics.points import Point, Value
from ..polynomials.arithmetic import number_bits
from ..polynomials.coefficients import dense, is_rational, smallest
from ..polynomials.lifting import lift, poly_of_element

_WHAT = "the product"
# The convolution takes (degree + 1)**2 products of matrices, so it suits only low degrees.
_HIGHEST_DEGREE_IN_LAYERS = 12


def product(left: list[Poly], right: list[Poly], height: int, width: int) -> Iterator[Poly]:
    """Multiply two matrices that are not empty. Their entries and the result's go row by row."""
    if all(map(is_rational, left + right)):
        tables = [[poly.rep.to_list() for poly in side] for side in (left, right)]
        if max(max(map(len, table)) for table in tables) <= _HIGHEST_DEGREE_IN_LAYERS + 1:
            domain = QQ if any(poly.rep.dom.is_QQ for poly in left + right) else ZZ
            return (
                smallest(dense(list(falling), domain, left[0].gen))
                for falling in _by_layers(tables[0], tables[1], domain, height, width)
            )
    field, lifted = lift([Poly.new(poly.rep, *poly.gens) for poly in left + right])
    inner = len(left) // height
    rows = list(map(elements.over_common_denominator, in_rows(lifted[: len(left)], height, inner)))
    columns = [
        elements.over_common_denominator(lifted[len(left) + j :: width]) for j in range(width)
    ]
    longest = (max((p for nums, _ in side for p in nums), key=len) for side in (rows, columns))
    check_product(field, [(extent_of(field, [p]), 1) for p in longest], _WHAT)
    limits.DEGREE.check(
        sum(max(poly.rep.degree() for poly in side) for side in (left, right)), _WHAT
    )
    sums = (
        Element(
            field,
            field.reduced(field.ring.total([a * b for a, b in zip(row, column, strict=True)])),
            p * q,
        )
        for row, p in rows
        for column, q in columns
    )
    entries = [poly_of_element(field, total, left[0].gen) for total in sums]

    def both_ways(at: Point) -> Iterator[tuple[Value, Value]]:
        vector = at.probe(width)
        halfway = at.applied(in_rows(right, inner, width), vector)
        expected = at.applied(in_rows(left, height, inner), halfway)
        return zip(at.applied(in_rows(entries, height, width), vector), expected, strict=True)

    field.check(_WHAT, both_ways)
    return iter(entries)


def _by_layers(
    left: list[list[Any]], right: list[list[Any]], domain: Any, height: int, width: int
) -> Any:
    """Each entry's coefficients, from a product of polynomials with matrices as coefficients."""
    inner = len(left) // height
    firsts, bits = _layers(left, (height, inner), domain)
    seconds, more_bits = _layers(right, (inner, width), domain)
    limits.check_bits(bits + more_bits, _WHAT)
    limits.check_result(height * width * (len(firsts) + len(seconds)), bits + more_bits, _WHAT)
    sums: dict[int, DomainMatrix] = {}
    for i, first in enumerate(firsts):
        for j, second in enumerate(seconds):
            term = first.matmul(second)
            sums[i + j] = sums[i + j].add(term) if i + j in sums else term
    return zip(*(sums[k].to_list_flat() for k in range(len(sums))), strict=True)


def _layers(
    table: list[list[Any]], shape: tuple[int, int], domain: Any
) -> tuple[list[DomainMatrix], float]:
    """Return the coefficient matrices from the highest power, and the bits of their numbers."""
    length = max(*map(len, table), 1)
    padded = [
        falling if len(falling) == length else [domain.zero] * (length - len(falling)) + falling
        for falling in table
    ]
    layers = [
        list(layer) if domain is ZZ else list(map(QQ.convert, layer))
        for layer in zip(*padded, strict=True)
    ]
    bits = max(
        number_bits(n)
        for layer in layers
        for n in ((min(layer), max(layer)) if domain is ZZ else layer)
    )
    return [DomainMatrix(in_rows(layer, *shape), shape, domain) for layer in layers], bits
