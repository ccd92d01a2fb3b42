"""Factor SymPy's sparse polynomials with integer coefficients, when FLINT is not there.

A primitive polynomial is irreducible if it stays so, at the same degree, when all generators but
one get values. That test comes first. SymPy's own method, which is Wang's, tries the values -1, 0
and 1. A determinant often splits there although it is irreducible, and then minutes go into factors
that do not exist. So that method comes last here, and with large values.

See Wang, An improved multivariate polynomial factoring algorithm, Mathematics of Computation 32
(1978).

>>> from sympy import ZZ, ring
>>> _, a, b = ring("a b", ZZ)
>>> sorted(str(factor) for factor, _ in factors(a**2 - b**2))
['a + b', 'a - b']
"""

from __future__ import annotations

import random

from sympy import ZZ, Poly, Symbol
from sympy.polys.factortools import dmp_zz_wang
from sympy.polys.rings import PolyElement, PolyRing

# By Hilbert's irreducibility theorem, large values seldom make an irreducible polynomial split.
_LARGEST_VALUE = 10_000


def factors(p: PolyElement) -> list[tuple[PolyElement, int]]:
    """Return the irreducible factors that are not constant, with their multiplicities."""
    found = []
    for factor in _distinct_factors(p):
        p, count = _without(p, factor)
        found.append((factor, count))
    return found


def _without(p: PolyElement, factor: PolyElement) -> tuple[PolyElement, int]:
    count = 0
    while True:
        quotient, remainder = p.div(factor)
        if remainder:
            return p, count
        p, count = quotient, count + 1


def _distinct_factors(p: PolyElement) -> list[PolyElement]:
    """Return each irreducible factor once. SymPy is asked only when cheaper tests leave a doubt."""
    if p.is_ground:
        return []
    p, degrees = p.primitive()[1], p.degrees()
    used = sorted((k for k, degree in enumerate(degrees) if degree), key=degrees.__getitem__)
    if len(used) == 1:
        own = p.set_ring(_ring_of_used(p, used))
        return [factor.set_ring(p.ring) for factor, _ in own.factor_list()[1]]
    for index in used:
        # A factor without this generator divides each of its coefficients. No gcd is needed.
        powers = {monomial[index] for monomial in p}
        shortest = min((p.coeff_wrt(index, power) for power in sorted(powers)), key=len)
        if free := [f for f in _distinct_factors(shortest) if not p.rem(f)]:
            for factor in free:
                p = _without(p, factor)[0]
            return free + _distinct_factors(p)
        if degrees[index] == 1:
            return [p]
    # Now every factor holds every generator, and so it stays one when all others get values.
    image = _image(p, used[0])
    counts = [count for _, count in image.factor_list()[1]]
    if counts == [1]:
        return [p]
    if max(counts) > 1:
        p = p.exquo(p.gcd(p.diff(p.ring.gens[used[0]])))
    return _by_sympy(p, sorted(used))


def _image(p: PolyElement, index: int) -> Poly:
    """Put in values for all generators but one, such that the degree in that one stays."""
    draw = random.Random(0)
    while True:
        others = [(g, draw.randint(2, _LARGEST_VALUE)) for g in p.ring.gens]
        image = p.subs(others[:index] + others[index + 1 :])
        if image.degree(index) == p.degree(index):
            return Poly.from_dict({(m[index],): c for m, c in image.items()}, Symbol("x"))


def _ring_of_used(p: PolyElement, used: list[int]) -> PolyRing:
    """Return the ring of the used generators. SymPy's dense factoring pays for each unused one."""
    return PolyRing([p.ring.symbols[index] for index in used], ZZ)


def _by_sympy(p: PolyElement, used: list[int]) -> list[PolyElement]:
    """Factor a square-free polynomial whose every factor holds the first generator."""
    ring = _ring_of_used(p, used)
    own = (p if p.LC > 0 else -p).set_ring(ring)
    found = dmp_zz_wang(own.to_dense(), len(used) - 1, ZZ, mod=_LARGEST_VALUE)
    return [ring.from_dense(factor).set_ring(p.ring) for factor in found]
