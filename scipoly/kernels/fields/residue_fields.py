"""Show that a polynomial is irreducible over a tower, by factoring it modulo small primes.

Give the free generators values modulo p, and each other one a simple root of its relation. A factor
over the tower then stays a factor, of the same degree. So if no degree is a sum of the degrees of
the factors at every such place, there is none. That takes milliseconds, where a norm takes seconds.

See Musser, On the efficiency of a polynomial irreducibility test, Journal of the ACM 25 (1978).

>>> from sympy import sqrt
>>> from .normal_form import field_of
>>> field = field_of([sqrt(2)])
>>> x = field.ring.power(0)
>>> [is_surely_irreducible(field.ring, field.relations, x**2 - c) for c in (3, 2)]
[True, False]
"""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from typing import Any

from sympy import ZZ, nthroot_mod, primerange, sqrt_mod
from sympy.polys.galoistools import gf_ddf_zassenhaus, gf_monic, gf_sqf_p

from .rings import Multi, Ring, Terms

# Bounds on the effort, which is lost on a polynomial that has factors.
_PRIMES = range(100, 700)
_MOST_PLACES = 10
_HIGHEST_DEGREE = 16
_LARGEST_FIELD = 48
_FIELDS_OF_MANY_RADICALS = range(128, 4097)


def is_surely_irreducible(ring: Ring, relations: Sequence[Any], f: Multi) -> bool:
    """Say whether f is proved irreducible. ``False`` does not mean that there is a factor."""
    degree, draw = ring.degree(f), random.Random(0)
    primes = _primes_to_try(ring, relations)
    if degree > _HIGHEST_DEGREE or not primes:
        return False
    equations = [(relation.index, ring.terms(relation.polynomial)) for relation in relations]
    possible, places, terms = set(range(1, degree)), 0, ring.terms(f)
    for prime in primerange(primes.start, primes.stop):
        values = _place(equations, [draw.randrange(prime) for _ in range(ring.size)], prime)
        image = _image(terms, 0, values, prime) if values else None
        if image is None:
            continue
        sums = {0}
        for product, step in gf_ddf_zassenhaus(image, prime, ZZ):
            sums = {known + more for known in sums for more in range(0, len(product), step)}
        possible, places = possible & sums, places + 1
        if not possible or places == _MOST_PLACES:
            break
    return not possible


def _primes_to_try(ring: Ring, relations: Sequence[Any]) -> range:
    """Return the range in which to look for primes, which is empty if the field is too large.

    All of k square roots have a value at only one prime in 2**k, but that is quick to see. So a
    field of many radicals gets more primes, where a norm would take seconds.
    """
    size = math.prod(relation.degree for relation in relations)
    if size in _FIELDS_OF_MANY_RADICALS and all(
        r.degree <= 2 or len(ring.split(r.polynomial, r.index)) == 2 for r in relations
    ):
        return range(_PRIMES.start, _PRIMES.stop * size)
    return _PRIMES if size <= _LARGEST_FIELD else range(0)


def _place(equations: list[tuple[int, Terms]], values: list[int], prime: int) -> list[int] | None:
    """Return the values with a root of each relation in its place, or None if one has none."""
    for index, terms in equations:
        image = _image(terms, index, values, prime)
        if image is None or (root := _root(image, prime)) is None:
            return None
        values[index] = root
    return values


def _root(monic: list[Any], prime: int) -> int | None:
    """Return a root modulo an odd prime. Where there is no formula, every residue is tried."""
    if len(monic) == 2:
        return int(-monic[1]) % prime
    if len(monic) > 3 and not any(monic[1:-1]):
        radical: int | None = nthroot_mod(int(-monic[-1]) % prime, len(monic) - 1, prime)
        return radical
    if len(monic) == 3:
        half = int(monic[1]) * pow(2, -1, prime)
        root = sqrt_mod((half**2 - int(monic[2])) % prime, prime)
        return None if root is None else int(root - half) % prime
    values = [1] * prime  # by Horner's rule, at all residues at once
    for coefficient in map(int, monic[1:]):
        values = [(value * residue + coefficient) % prime for residue, value in enumerate(values)]
    return values.index(0) if 0 in values else None


def _image(terms: Terms, index: int, values: list[int], prime: int) -> list[Any] | None:
    """Return the monic image in one generator, unless it loses its degree or has a double root."""
    falling = [0] * (1 + max(monomial[index] for monomial in terms))
    for monomial, number in terms.items():
        others = (pow(values[k], e, prime) for k, e in enumerate(monomial) if e and k != index)
        falling[-1 - monomial[index]] += int(number) * math.prod(others)
    image = [ZZ(c % prime) for c in falling]
    if not (image[0] and gf_sqf_p(image, prime, ZZ)):
        return None
    monic: list[Any] = gf_monic(image, prime, ZZ)[1]
    return monic
