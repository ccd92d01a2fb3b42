"""Minors by evaluation and interpolation modulo primes, and the Chinese remainder theorem.

The primes are those modulo which every relation splits into linear factors, so that sqrt(2) or i is
just a residue. The matrix is evaluated at each combination of such residues and of points for the
free generators. Inverting Vandermonde's matrix gives back the coefficients. Primes are added until
their product passes twice Hadamard's bound, which proves the result. This needs FLINT.

See von zur Gathen and Gerhard, Modern Computer Algebra, chapter 5.

The number i is a fourth root of unity, and is a residue modulo 13 but not modulo 11:

>>> i = Axis(size=2, order=4)
>>> _prime_that_splits((i,), above=10)
13
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import product
from typing import Any

from sympy import GF, isprime

from ..fields.rings import Terms
from .handover import falling_modulo
from .layers import Axis, Layers, cayley_hamilton

# FLINT's quickest matrices take a modulus that fits one machine word.
PRIME_BITS = 61
Work = Callable[[Any, Any], list[Any]]  # from a matrix and its finite field to some residues


def determinant_at(matrix: Any, field: Any) -> list[Any]:
    return [matrix.det()]


def adjugate_at(matrix: Any, field: Any) -> list[Any]:
    """Return the entries of the adjugate row by row, and then the determinant."""
    determinant = matrix.det()
    if determinant:
        return [*(matrix.inv() * determinant).entries(), determinant]
    adjugate = cayley_hamilton(matrix, falling_modulo(matrix, field), (matrix**0).__mul__)
    return [*adjugate.entries(), determinant]


def interpolated(
    work: Work, layers: Layers, axes: list[Axis], order: int, bits: int
) -> Iterator[Terms]:
    """Yield each result of the work as a polynomial. ``bits`` must bound its coefficients."""
    import flint

    matrix_of: Any = flint.nmod_mat
    whole = {m: flint.fmpz_mat(order, order, layer) for m, layer in layers.items()}
    numbers: list[int] = []
    modulus, primes = 1, _split_primes(tuple(axis for axis in axes if axis.order))
    while modulus <= 2 << bits:
        prime, field, roots = next(primes)
        points = [roots[axis] if axis.order else range(axis.size) for axis in axes]
        matrices = {m: matrix_of(layer, prime) for m, layer in whole.items()}
        residues = []
        for point in product(*points):
            total = matrix_of(order, order, prime)
            for monomial, matrix in matrices.items():
                weight = math.prod([pow(v, e, prime) for v, e in zip(point, monomial, strict=True)])
                total += matrix * (weight % prime)
            residues += work(total, field)
        for values in points:  # each turn moves its axis from the front to the back
            count = len(values)
            powers = matrix_of([[pow(v, e, prime) for e in range(count)] for v in values], prime)
            table = matrix_of(count, len(residues) // count, residues, prime)
            residues = (powers.inv() * table).transpose().entries()
        inverse = pow(modulus, -1, prime)  # Chinese remainders, one prime at a time
        numbers = numbers or [0] * len(residues)
        for k, c in enumerate(numbers):
            numbers[k] = c + modulus * ((int(residues[k]) - c) * inverse % prime)
        del residues
        modulus *= prime
    monomials = list(product(*(range(axis.size) for axis in axes)))
    numbers.reverse()  # taken from the end, so that their memory is free as the results grow
    while numbers:
        block = ((monomial, numbers.pop()) for monomial in monomials)
        yield {m: c - modulus if 2 * c > modulus else c for m, c in block if c}


def _split_primes(axes: tuple[Axis, ...]) -> Iterator[tuple[int, Any, dict[Axis, list[int]]]]:
    found = _next_split_prime(axes, 1 << PRIME_BITS)
    while True:
        yield found
        found = _next_split_prime(axes, found[0])


@lru_cache(maxsize=4096)
def _next_split_prime(axes: tuple[Axis, ...], above: int) -> tuple[int, Any, dict[Axis, list[int]]]:
    """Return a prime, its field, and all the roots there of each generator's relation."""
    prime = _prime_that_splits(axes, above)
    return prime, GF(prime), {axis: _roots(axis, prime) for axis in axes}


def _prime_that_splits(axes: tuple[Axis, ...], above: int) -> int:
    """Return the next prime modulo which each generator's relation has all of its roots."""
    step = math.lcm(2, *(axis.order for axis in axes))
    prime = above + step - (above - 1) % step
    while not (
        all(pow(a.power, (prime - 1) // a.order, prime) == 1 for a in axes) and isprime(prime)
    ):
        prime += step
    return prime


def _roots(axis: Axis, prime: int) -> list[int]:
    import flint

    binomial: Any = flint.nmod_poly([-axis.power, *[0] * (axis.order - 1), 1], prime)
    roots = [int(root) for root, _ in binomial.roots()]
    # The order is a prime's power, so the others are roots of unity of order (order - size).
    return [r for r in roots if axis.power > 1 or pow(r, axis.order - axis.size, prime) != 1]
