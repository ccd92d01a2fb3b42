"""The characteristic polynomial of a matrix, and the route that each kind of matrix takes.

Every one comes from SymPy's ``Matrix.charpoly``. The speed comes from the ring that it is given.

1. Rational entries are put over one denominator. The integer matrix goes to ``handover``, and from
   there to FLINT's multimodular algorithm or, without FLINT, to Berkowitz's.
2. Gaussian rationals go to ``modular``, which works modulo primes in which -1 is a square. A small
   or sparse matrix, and any without FLINT, stays over the Gaussian integers.
3. Any other entries go into their field, and ``minors`` chooses among three routes.

>>> from sympy.abc import x
>>> charpoly([1, 2, 3, -4], 2, x)
Poly(x**2 + 3*x - 10, x, domain='ZZ')
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from sympy import QQ, ZZ, ZZ_I, Poly, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core.errors import failed_check
from ...core.numbers import Exact, Gaussian, to_sympy
from ...core.values import in_rows
from .. import HAS_FLINT
from ..fields import elements
from ..fields.elements import Element
from ..fields.normal_form import field_of, within_size_limit
from ..numerics.points import Point, Value
from ..polynomials.arithmetic import product
from ..polynomials.coefficients import dense, from_coefficients, over_common_denominator, smallest
from ..polynomials.lifting import from_elements
from . import costs, modular
from .handover import (
    charpoly_of_small_matrix,
    converted_rows,
    falling_coefficients,
    multiplications,
    sparse_rows,
)
from .layers import Axis, Layers, coefficient_bits, hadamard_bits
from .minors import CHARPOLY, minors_of

_IMAGINARY_UNIT = Axis(size=2, order=4)
# Within these no limit is near, and a search for blocks would take longer than the whole work.
_SMALL_ORDER, _SMALL_SUM = 24, 2**256


def charpoly(entries: Sequence[Exact], order: int, variable: Symbol) -> Poly:
    """``det(x*I - A)`` for the entries of A, row by row.

    Denominators are cleared first: if B = dA, the k-th coefficient for B is d**k times that for A.
    """
    kinds = set(map(type, entries))
    if kinds == {int}:
        return _over_integers(list(entries), order, variable)  # type: ignore[arg-type]
    if not kinds <= {int, Fraction, Gaussian}:
        return _over_a_field(entries, order, variable)
    if Gaussian not in kinds:
        return _over_rationals(entries, order, variable)
    real, imaginary, denominator = over_common_denominator(entries)
    parts = _over_gaussian_integers(real, imaginary, order)
    _check_trace(parts[1][0], real, order)
    _check_trace(parts[1][1], imaginary, order)
    falling = [
        Gaussian(Fraction(a, denominator**k), Fraction(b, denominator**k))
        for k, (a, b) in enumerate(parts)
    ]
    return from_coefficients(falling[::-1], variable)


def _over_rationals(entries: Sequence[Any], order: int, variable: Symbol) -> Poly:
    ratios = [entry.as_integer_ratio() for entry in entries]
    denominator = math.lcm(*{q for _, q in ratios})
    whole = _over_integers([p * (denominator // q) for p, q in ratios], order, variable)
    falling = whole.rep.to_list()
    return smallest(dense([QQ(c, denominator**k) for k, c in enumerate(falling)], QQ, variable))


def block_polynomials(entries: Sequence[Exact], order: int, variable: Symbol) -> list[Poly]:
    """Return the polynomial of each diagonal block of the block triangular form.

    Their product is the characteristic polynomial, which with many symbols takes long to factor.
    """
    return [
        charpoly([entries[i * order + j] for i in block for j in block], len(block), variable)
        for block in _blocks(entries, order)
    ]


def _blocks(entries: Sequence[Exact], order: int) -> list[list[int]]:
    places = sparse_rows(in_rows([ZZ(int(entry != 0)) for entry in entries], order, order))
    blocks: list[list[int]] = DomainMatrix(places, (order, order), ZZ).scc()
    return blocks


def _over_integers(entries: list[int], order: int, variable: Symbol) -> Poly:
    if HAS_FLINT and order <= _SMALL_ORDER and sum(map(abs, entries)) < _SMALL_SUM:
        result = charpoly_of_small_matrix(entries, order)
    else:
        rows = sparse_rows(in_rows(entries, order, order))
        hadamard_bits((row.values() for row in rows.values()), CHARPOLY.what)
        falling = falling_coefficients(converted_rows(rows, ZZ.dtype), order, ZZ)
        result = dense(falling, ZZ, variable)
    _check_trace(result.rep.nth(order - 1), entries, order)
    return Poly.new(result.rep, variable)


def _check_trace(coefficient: int, entries: list[int], order: int) -> None:
    """Any closer check of a matrix of numbers would take a good part of the time of the work."""
    if coefficient != -sum(entries[:: order + 1]):
        raise failed_check(CHARPOLY.what)


def _over_gaussian_integers(
    real: list[int], imaginary: list[int], order: int
) -> list[tuple[int, int]]:
    """Return the real and imaginary part of each coefficient, from the highest power down."""
    layers: Layers = {(0,): real, (1,): imaginary}
    axes = [_IMAGINARY_UNIT]
    bits = coefficient_bits(layers, axes, order, CHARPOLY.what)
    pairs = [(a, b) if a or b else None for a, b in zip(real, imaginary, strict=True)]
    rows = sparse_rows(in_rows(pairs, order, order))
    # Primes lose where there is little to multiply, or where long entries need very many of them.
    pattern = DomainMatrix(converted_rows(rows, lambda _: ZZ.one), (order, order), ZZ)
    if HAS_FLINT and multiplications(pattern) > costs.products_as_slow_as_primes(order, bits):
        found = modular.interpolated(CHARPOLY.modulo, layers, axes, order, bits)
        return [(terms.get((0,), 0), terms.get((1,), 0)) for terms in found]
    falling = falling_coefficients(converted_rows(rows, lambda pair: ZZ_I(*pair)), order, ZZ_I)
    return [(int(c.x), int(c.y)) for c in falling]


def _over_a_field(entries: Sequence[Exact], order: int, variable: Symbol) -> Poly:
    """Clear the denominators, work in the field's ring, and divide them out again."""
    distinct = {entry: within_size_limit(to_sympy(entry)) for entry in dict.fromkeys(entries)}
    field = field_of(distinct.values())
    nums, den = elements.over_common_denominator(list(map(field.element, distinct.values())))
    if field.holds_symbols(den) and len(_blocks(entries, order)) > 1:
        # One block's entries need not be multiplied by the denominators of all the others.
        return product(block_polynomials(entries, order, variable))
    cleared = dict(zip(distinct, nums, strict=True))
    falling = minors_of(CHARPOLY, field, in_rows([cleared[e] for e in entries], order, order))
    rising = {order - k: Element(field, c, den**k) for k, c in enumerate(falling)}
    result = from_elements(field, rising, variable)

    def determinant(at: Point) -> Value:
        negated = {entry: -at(value) for entry, value in distinct.items()}
        rows = in_rows([negated[entry] for entry in entries], order, order)
        for index, row in enumerate(rows):
            row[index] += at.x
        return at.determinant(rows)

    field.check(CHARPOLY.what, lambda at: [(at(result), determinant(at))])
    return result
