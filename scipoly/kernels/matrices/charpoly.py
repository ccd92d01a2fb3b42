"""Characteristic polynomials. Each comes from ``Matrix.charpoly``; the speed, from its ring."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from sympy import GF, ZZ, ZZ_I, Poly, Symbol, nextprime, sqrt_mod
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rings import PolyElement, PolyRing

from ...core import limits
from ...core.numbers import Exact, Gaussian, to_sympy
from ...core.values import in_rows
from .. import HAS_FLINT
from ..fields.lifting import check_product, lift, lower
from ..polynomials.coefficients import (
    dense,
    from_coefficients,
    is_numeric,
    normalised,
    over_common_denominator,
)
from .handover import Rows, falling_coefficients, mapped, multiplications, sparse_rows

_WHAT = "the characteristic polynomial"
_ATOMS_FOR_PACKING = 20  # with fewer, it gains too little


def charpoly(entries: Sequence[Exact], order: int, variable: Symbol) -> Poly:
    """``det(x*I - A)`` for the entries of A, row by row."""
    if set(map(type, entries)) == {int}:
        return dense(_over_integers(list(entries), order), ZZ, variable)
    entries = normalised(entries)
    if not is_numeric(entries):
        return _symbolic(entries, order, variable)
    # If B = dA, the k-th coefficient for B is d**k times that for A.
    real, imaginary, denominator = over_common_denominator(entries)
    if any(imaginary):
        parts = _over_gaussian_integers(real, imaginary, order)
    else:
        parts = [(int(c), 0) for c in _over_integers(real, order)]
    falling = [
        Gaussian(Fraction(a, denominator**k), Fraction(b, denominator**k))
        for k, (a, b) in enumerate(parts)
    ]
    return from_coefficients(falling[::-1], variable)


def _checked_bits(bounds: Rows) -> int:
    """Bits enough for the modulus of any coefficient, if these bound the entries' moduli.

    A coefficient is a sum of principal minors, each at most the product of its rows' lengths
    (Hadamard), so at most the product of 1 + length over all rows.
    """
    rows = [row.values() for row in bounds.values()]
    limits.check_bits(sum(max(map(abs, row)).bit_length() - 1 for row in rows), _WHAT)
    lengths = (math.isqrt(sum([a * a for a in row])) + 1 for row in rows)
    bits = math.ceil(sum(math.log2(1 + length) for length in lengths)) + 1
    limits.check_bits(bits, _WHAT)
    limits.check_result(len(rows), bits / 2, _WHAT)
    return bits


def _over_integers(entries: list[Any], order: int) -> list[Any]:
    rows = sparse_rows(in_rows(entries, order, order))
    _checked_bits(rows)
    return falling_coefficients(mapped(rows, ZZ.dtype), order, ZZ)


def _over_gaussian_integers(
    real: list[int], imaginary: list[int], order: int
) -> list[tuple[int, int]]:
    pairs = [(a, b) if a or b else None for a, b in zip(real, imaginary, strict=True)]
    rows = sparse_rows(in_rows(pairs, order, order))
    bounds = mapped(rows, lambda pair: abs(pair[0]) + abs(pair[1]))
    bits = _checked_bits(bounds)
    # Primes lose where there is little to multiply, or where long entries need very many of them.
    pattern = DomainMatrix(bounds, (order, order), ZZ)
    if HAS_FLINT and multiplications(pattern) > (order**2 + 1000) * bits / 100:
        return _by_primes(rows, order, bits)
    falling = falling_coefficients(mapped(rows, lambda pair: ZZ_I(*pair)), order, ZZ_I)
    return [(int(c.x), int(c.y)) for c in falling]


def _by_primes(rows: Rows, order: int, bits: int) -> list[tuple[int, int]]:
    """FLINT lacks i, but -1 has two square roots modulo a prime 4k + 1, which give a ± bi."""
    parts = [0] * (2 * order + 2)  # real and imaginary in turn
    modulus, prime = 1, 1 << 62
    while modulus <= 2 << bits:
        prime, root = _next_prime_with_root(prime)
        plus, minus = (_modulo(rows, order, prime, unit) for unit in (root, -root))
        pairs = zip(plus, minus, strict=True)
        residues = (r for p, m in pairs for r in ((p + m) / 2, (p - m) / (2 * root)))
        inverse = pow(modulus, -1, prime)  # Chinese remainders, one prime at a time
        parts = [c + modulus * int((r - c) * inverse) for c, r in zip(parts, residues, strict=True)]
        modulus *= prime
    signed = [c - modulus if 2 * c > modulus else c for c in parts]
    return list(zip(signed[::2], signed[1::2], strict=True))


def _modulo(rows: Rows, order: int, prime: int, unit: int) -> list[Any]:
    field = GF(prime)
    one, i = field.one, field(unit)
    return falling_coefficients(mapped(rows, lambda ab: one * ab[0] + i * ab[1]), order, field)


@cache
def _next_prime_with_root(above: int) -> tuple[int, int]:
    """The next prime of the form 4k + 1, and a square root of -1 modulo it."""
    prime = int(nextprime(above))
    return (prime, int(sqrt_mod(-1, prime))) if prime % 4 == 1 else _next_prime_with_root(prime)


def _symbolic(entries: Sequence[Exact], order: int, variable: Symbol) -> Poly:
    ring, elements = lift(list(map(to_sympy, entries)))
    rows = in_rows(elements, order, order)
    check_product([[*row, ring.one] for row in rows], _WHAT, share=1 / math.e)
    # A term of the determinant has one factor from each row, which bounds its exponents.
    if ring.ngens >= _ATOMS_FOR_PACKING and order * _highest_exponent(elements) < 256:
        return lower(_packed(sparse_rows(rows), order, ring), ring, variable)
    return lower(falling_coefficients(sparse_rows(rows), order, ring.to_domain()), ring, variable)


def _highest_exponent(elements: list[PolyElement]) -> int:
    return int(max(max(monomial) for element in elements for monomial in element))


def _packed(rows: Rows, order: int, ring: PolyRing) -> list[PolyElement]:
    """Kronecker's substitution: each exponent is one byte of a single generator's exponent."""
    single = PolyRing("t", ring.domain)

    def pack(element: PolyElement) -> PolyElement:
        return single.dtype({(int.from_bytes(m, "big"),): c for m, c in element.items()})

    return [
        ring.dtype({tuple(n.to_bytes(ring.ngens, "big")): c for (n,), c in element.items()})
        for element in falling_coefficients(mapped(rows, pack), order, single.to_domain())
    ]
