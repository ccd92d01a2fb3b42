"""The monic polynomial with given roots, by a balanced product tree.

Multiplying halves of equal size lets fast multiplication do the work. A rational root p/q gives the
integer factor qx - p, so that no fraction is cancelled before the end. A whole set of conjugate
indexed roots is replaced by its minimal polynomial.

See von zur Gathen and Gerhard, Modern Computer Algebra, section 10.1.

>>> from sympy.abc import x
>>> from_roots([1, 1, -2], x)
Poly(x**3 - 3*x + 2, x, domain='ZZ')
"""

from __future__ import annotations

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from sympy import ZZ, ZZ_I, CRootOf, Expr, Function, NumberSymbol, Poly, Pow, Symbol

from ...core import limits
from ...core.numbers import Exact, Gaussian
from .. import HAS_FLINT
from ..fields import elements
from ..fields.sizes import check_product, extent_of
from ..numerics.indexed import all_roots
from ..polynomials.arithmetic import (
    LEAST_BITS_FOR_THREADS,
    divide,
    monic,
    multiply_numeric,
    product,
)
from ..polynomials.coefficients import (
    dense,
    from_coefficients,
    is_over_numbers,
    normalised,
    over_common_denominator,
    smallest,
)
from ..polynomials.lifting import lift, poly_of_element
from ..threads import on_every_core
from .algebraic import gaussian_halves

# Below this, Python's integers beat the cost of making FLINT's objects.
_LEAF = 16
_BITS_FOR_BLOCKS = 10**8  # a result of about 6 MB


def from_roots(roots: Sequence[Exact], variable: Symbol) -> Poly:
    """Return the monic polynomial with these roots."""
    if set(map(type, roots)) <= {int}:
        return _from_numbers(roots, variable)
    numbers: list[Exact] = []
    families: dict[tuple[Poly, Expr], Counter[int]] = defaultdict(Counter)
    by_atoms: dict[frozenset[Expr], list[Expr]] = defaultdict(list)
    for root in normalised(roots):
        if not isinstance(root, Expr):
            numbers.append(root)
            continue
        scale, rest = root.as_coeff_Mul()
        if isinstance(rest, CRootOf):
            families[rest.poly, scale][rest.index] += 1
        else:
            by_atoms[_irrational_atoms(root)].append(root)
    # Conjugates share their atoms, so each group that is whole comes out rational.
    groups = [_linear(group, variable) for group in by_atoms.values()]
    factors = [_checked_product(group) if group[1:] else group[0] for group in groups]
    for (minimal, scale), counts in families.items():
        factors += _from_family(minimal, scale, counts, variable)
    return _checked_product([_from_numbers(numbers, variable), *factors])


def _irrational_atoms(root: Expr) -> frozenset[Expr]:
    atoms = root.atoms(Symbol, NumberSymbol, Function, CRootOf, Pow)
    return frozenset(atom for atom in atoms if not (atom.is_Pow and atom.exp.is_Integer))


def _linear(roots: Sequence[Expr], variable: Symbol) -> list[Poly]:
    return [from_coefficients([-root, 1], variable) for root in roots]


def _checked_product(factors: list[Poly]) -> Poly:
    if all(map(is_over_numbers, factors)):
        return product(factors)
    field, lifted = lift(factors)
    check_product(field, [(extent_of(field, [e.num]), 1) for e in lifted], "the polynomial")
    result = poly_of_element(field, elements.product(lifted), factors[0].gen)
    field.check("the product", lambda at: [(at(result), at.product(map(at, factors)))])
    return result


def _from_family(minimal: Poly, scale: Expr, counts: Counter[int], variable: Symbol) -> list[Poly]:
    """Factors for some roots of one irreducible polynomial. Whole sets are never multiplied out."""
    degree = minimal.degree()

    def scaled(poly: Poly) -> Poly:
        falling = [c * scale**k for k, c in enumerate(poly.all_coeffs())]
        return monic(from_coefficients(falling[::-1], variable))

    def take(indices: Sequence[int], poly: Poly) -> list[Poly]:
        copies = min(counts[index] for index in indices)
        counts.subtract(dict.fromkeys(indices, copies))
        return [scaled(poly)] * copies

    def linear(indices: Sequence[int]) -> list[Poly]:
        roots = all_roots(minimal)
        return _linear([scale * roots[index] for index in indices], variable)

    factors = take(range(degree), minimal)
    # A factor over Q(i) has one root of each conjugate pair, and pairs are numbered together.
    if degree % 2 == 0 and all(counts[k] + counts[k + 1] for k in range(0, degree, 2)):
        for half, indices in gaussian_halves(minimal):
            factors += take(indices, half)
    while len(+counts) > degree / 2:
        missing = _checked_product(linear([k for k in range(degree) if not counts[k]]))
        factors.append(divide(scaled(minimal), missing)[0])
        counts = +(counts - Counter(list(+counts)))
    return factors + linear(list(counts.elements()))


def _from_numbers(roots: Sequence[Any], variable: Symbol) -> Poly:
    """Each root p/q gives the integer factor qx - p, and one division ends it."""
    kinds = set(map(type, roots))
    if Gaussian in kinds:
        domain, parts = ZZ_I, [over_common_denominator([root]) for root in roots]
        bits = sum(math.log2(abs(a) + abs(b) + q) for [a], [b], q in parts)
        pairs = [(ZZ_I(a, b), q) for [a], [b], q in parts]
    else:
        domain, pairs = ZZ, [(root.numerator, root.denominator) for root in roots]
        bits = sum([math.log2(abs(p) + q) for p, q in pairs])
    limits.check_bits(bits, "the polynomial")
    limits.check_result(len(roots), bits / 2, "the polynomial")
    if len(pairs) <= _LEAF or not HAS_FLINT:  # SymPy's Karatsuba loses to one factor at a time
        result = _multiplied_out(pairs, domain, variable)
    else:
        starts = range(0, len(pairs), _LEAF)
        leaves = [_multiplied_out(pairs[k : k + _LEAF], domain, variable) for k in starts]
        half = len(leaves) // 2
        is_large = len(pairs) * bits > _BITS_FOR_BLOCKS
        with on_every_core(len(pairs) * bits >= LEAST_BITS_FOR_THREADS):
            halves = (product(part, multiply_numeric) for part in (leaves[:half], leaves[half:]))
            result = (_multiplied_in_blocks if is_large else multiply_numeric)(*halves)
    return result if kinds <= {int} else smallest(result.monic())


def _multiplied_in_blocks(f: Poly, g: Poly) -> Poly:
    """In one go, FLINT's Fourier transform takes twelve times the result's memory."""
    domain, length = f.domain.unify(g.domain), f.degree() + g.degree() + 1
    size = 1 << max(length.bit_length() - 3, 0)  # it pads to a power of two

    def rising(poly: Poly) -> list[Any]:
        return list(reversed(poly.set_domain(domain).rep.to_list()))

    def block(poly: Poly, start: int) -> Poly:
        return dense(rising(poly)[start : start + size][::-1], domain, poly.gen)

    total = [domain.zero] * length
    for i, j in itertools.product(*(range(0, poly.degree() + 1, size) for poly in (f, g))):
        for power, term in enumerate(rising(multiply_numeric(block(f, i), block(g, j))), i + j):
            total[power] += term
    return dense(total[::-1], domain, f.gen)


def _multiplied_out(pairs: list[tuple[Any, int]], domain: Any, variable: Symbol) -> Poly:
    zero, one = (0, 1) if domain is ZZ else (domain.zero, domain.one)
    falling = [one]
    for p, q in pairs:
        leading = falling if q == 1 else [c * q for c in falling]
        falling = [a - p * b for a, b in zip([*leading, zero], [zero, *falling], strict=True)]
    return dense(falling, domain, variable)
