"""The characteristic polynomial, determinant or adjugate of a matrix over a field's ring.

Three routes give the same results, and this module only chooses among them.

1. With FLINT, ``modular`` evaluates at points modulo primes and interpolates. That wins if there
   are few generators, because the number of points is the product of their degrees.
2. Without FLINT, ``packing`` puts each entry into one long integer, if that is not too long.
3. Otherwise, and always below order 4, Berkowitz's algorithm runs in the ring itself.

See Berkowitz, On computing the determinant in small parallel time using a small number of
processors, Information Processing Letters 18 (1984).

>>> from sympy import sqrt
>>> from ..fields.normal_form import field_of
>>> field = field_of([sqrt(2)])
>>> root, one = field.element(sqrt(2)).num, field.ring.one
>>> minors_of(DETERMINANT, field, [[root, one], [one, root]]) == [one]
True
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from sympy import ZZ
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rings import PolyRing

from .. import HAS_FLINT
from ..fields.elements import Element
from ..fields.field import Field
from ..fields.rings import Multi, Terms
from ..fields.sizes import Extent, check_product, extent_of_terms
from ..polynomials.sympy_domain import CoefficientDomain
from . import costs, modular, packing
from .handover import WHAT, falling_modulo, multiplications, sparse_rows
from .layers import Axis, Layers, coefficient_bits

# Below this order, setting up any other route costs more than the work in the ring.
_SMALLEST_ORDER = 4
# These bound the memory: the residues that interpolation holds, and the bits of one packed entry.
_MOST_VALUES = 5_000_000
_MOST_PACKED_BITS = 300_000
# Packing pays for every possible monomial, so at least one in this many must be expected to occur.
_SPARSEST_PACKING = 30
# SymPy's monomials are tuples. With this many generators, one long exponent for all is quicker: by
# a factor of three for a matrix of 49 symbols.
_LEAST_GENERATORS_FOR_ONE_EXPONENT = 20


class Task(NamedTuple):
    what: str
    modulo: modular.Work
    over_domain: packing.Work


CHARPOLY = Task(WHAT, falling_modulo, packing.charpoly_of)
DETERMINANT = Task("the determinant", modular.determinant_at, packing.determinant_of)
ADJUGATE = Task("the inverse", modular.adjugate_at, packing.adjugate_of)


def minors_of(task: Task, field: Field, rows: list[list[Multi]]) -> list[Multi]:
    """Return the minors that the task asks for, by the route with the lowest estimated cost."""
    order = len(rows)
    tables = [list(map(field.ring.terms, row)) for row in rows]
    extents = [extent_of_terms(field, [*row, field.ring.terms(field.ring.one)]) for row in tables]
    terms = check_product(field, [(extent, 1) for extent in extents], task.what, 1 / math.e)
    axes = _axes(field, extents)
    points = math.prod(axis.size for axis in axes)
    results = {ADJUGATE: order**2, CHARPOLY: order, DETERMINANT: 1}[task]
    if order >= _SMALLEST_ORDER and points * results <= _MOST_VALUES:
        layers = _layers(tables)
        bits = coefficient_bits(layers, axes, order, task.what)
        pattern = sparse_rows([[ZZ(bool(entry)) for entry in row] for row in rows])
        products = multiplications(DomainMatrix(pattern, (order, order), ZZ))
        if task is ADJUGATE:
            products *= costs.ADJUGATE_OVER_CHARPOLY
        in_ring = products * costs.product_in_ring(min(terms, points))
        at_a_point = costs.modular_charpoly(order) + len(layers) * costs.layer(order) + results
        found: Iterable[Terms] = ()
        if HAS_FLINT and points * (bits // modular.PRIME_BITS + 1) * at_a_point < in_ring:
            found = modular.interpolated(task.modulo, layers, axes, order, bits)
        elif (
            not HAS_FLINT
            and points * bits < _MOST_PACKED_BITS
            and points < _SPARSEST_PACKING * terms
        ):
            found = packing.unpacked(task.over_domain, layers, axes, order, bits)
        if found:
            return [field.reduced(field.ring.from_terms(table)) for table in found]
    return _in_the_ring(task, field, rows, axes)


def _axes(field: Field, extents: list[Extent]) -> list[Axis]:
    """Return an axis for each generator, with a bound on its degree in a minor.

    A term of a minor has one factor from each row. A generator with another kind of relation
    counts as free, and is reduced afterwards.
    """
    axes = [Axis(1 + sum(degrees)) for degrees in zip(*(e.degrees for e in extents), strict=True)]
    degrees = {relation.index: relation.degree for relation in field.relations}
    for g in field.generators if HAS_FLINT else ():
        order = g.amount.denominator
        is_binomial = g.kind == "prime" and degrees[g.index] == order
        if (g.kind == "root_of_unity" or is_binomial) and degrees[g.index] < axes[g.index].size:
            axes[g.index] = Axis(degrees[g.index], order, g.base.p if is_binomial else 1)
    return axes


def _layers(rows: list[list[Terms]]) -> Layers:
    layers: Layers = defaultdict(lambda: [0] * len(rows) ** 2)
    for place, entry in enumerate(entry for row in rows for entry in row):
        for monomial, number in entry.items():
            layers[monomial][place] = int(number)
    return layers


def _in_the_ring(
    task: Task, field: Field, rows: list[list[Multi]], axes: list[Axis]
) -> list[Multi]:
    """Return the minors from the task's division-free algorithm, run on the ring's own elements."""
    shape = len(rows), len(rows)
    if not (HAS_FLINT or field.relations):  # then the ring is one of SymPy's already
        fit_in_bytes = all(axis.size <= 256 for axis in axes)
        if len(axes) >= _LEAST_GENERATORS_FOR_ONE_EXPONENT and fit_in_bytes:
            return _with_one_exponent(task, field, rows)
        return task.over_domain(DomainMatrix(rows, shape, field.ring.context.to_domain()))
    entries = [[Element(field, p) for p in row] for row in rows]  # each product is reduced at once
    domain = CoefficientDomain(field, has_zero_test=False)
    return [element.num for element in task.over_domain(DomainMatrix(entries, shape, domain))]


def _with_one_exponent(task: Task, field: Field, rows: list[list[Multi]]) -> list[Multi]:
    """Return the minors by Kronecker's substitution: each exponent is one byte of a long one."""
    ring, single = field.ring, PolyRing("t", ZZ)

    def packed(p: Multi) -> Multi:
        return single.dtype({(int.from_bytes(m, "big"),): c for m, c in p.items()})

    def unpacked(p: Multi) -> Multi:
        return ring.from_terms({tuple(n.to_bytes(ring.size, "big")): c for (n,), c in p.items()})

    entries = [list(map(packed, row)) for row in rows]
    matrix = DomainMatrix(entries, (len(rows), len(rows)), single.to_domain())
    return list(map(unpacked, task.over_domain(matrix)))
