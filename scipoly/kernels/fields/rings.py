"""Sparse polynomials with integer coefficients in several generators: FLINT's, or else SymPy's.

Both kinds have ``+ - * **``, ``len`` and ``degrees()``. Whatever they name differently is a method
of ``Ring``, so that no other module has to tell them apart. The order of monomials is
lexicographic.

>>> ring = ring_of(2)
>>> x, y = ring.power(0), ring.power(1)
>>> ring.gcd(x**2 - y**2, (x + y) ** 2) == x + y
True
"""

from __future__ import annotations

import math
import operator
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from sympy import QQ, ZZ
from sympy.polys.galoistools import gf_gcd
from sympy.polys.rings import PolyRing

from ...core.powers import in_halves
from .. import HAS_FLINT
from . import sparse_factors

Multi: TypeAlias = Any  # an element of a ring
Monomial: TypeAlias = tuple[int, ...]
Terms: TypeAlias = dict[Monomial, Any]

_PRIME = 2**61 - 1


class Ring:
    """On SymPy's sparse polynomials."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.context: Any = self._context()
        self.zero, self.one = self.constant(0), self.constant(1)

    def _context(self) -> Any:
        return PolyRing([f"g{index}" for index in range(self.size)], ZZ)

    def from_terms(self, terms: Terms) -> Multi:
        return self.context.dtype({m: ZZ.dtype(c) for m, c in terms.items() if c})

    def terms(self, p: Multi, places: list[int] | None = None) -> Terms:
        """Return the terms, with the exponents of all generators or of those at these places."""
        terms: Terms = p
        if places is not None:
            terms = {tuple([m[k] for k in places]): c for m, c in p.items()}
        return terms

    def constant(self, number: int) -> Multi:
        return self.from_terms({(0,) * self.size: number})

    def power(self, index: int, exponent: int = 1) -> Multi:
        return self.from_terms({(0,) * index + (exponent,) + (0,) * (self.size - index - 1): 1})

    def degree(self, p: Multi, index: int = 0) -> int:
        return int(p.degree(index)) if p else -1

    def is_constant(self, p: Multi) -> bool:
        return bool(p.is_ground)

    def leading_number(self, p: Multi) -> int:
        return int(p.LC)

    def derivative(self, p: Multi) -> Multi:
        return p.diff(0)

    def substituted(self, p: Multi, images: dict[int, Multi]) -> Multi:
        return p.compose([(self.context.gens[index], image) for index, image in images.items()])

    def factors(self, p: Multi) -> list[tuple[Multi, int]]:
        return sparse_factors.factors(p)

    def split(self, p: Multi, index: int = 0) -> dict[int, Multi]:
        """Return the nonzero coefficient of each power of one generator."""
        tables: dict[int, Terms] = defaultdict(dict)
        for m, number in self.terms(p).items():
            tables[int(m[index])][(*m[:index], 0, *m[index + 1 :])] = number
        return {power: self.from_terms(table) for power, table in tables.items()}

    def joined(self, parts: dict[int, Multi], index: int = 0) -> Multi:
        terms = ((k, *term) for k, part in parts.items() for term in self.terms(part).items())
        return self.from_terms({(*m[:index], k, *m[index + 1 :]): c for k, m, c in terms})

    def quotient(self, p: Multi, q: Multi) -> Multi:
        """Return p/q, where q is known to divide p."""
        if q == 1:
            return p
        return p.quo_term(*q.items()) if len(q) == 1 else p.exquo(q)

    def divided(self, p: Multi, q: Multi, index: int = 0) -> tuple[Multi, Multi]:
        """Return the quotient and the remainder in one generator. Each step must be exact."""
        rest, tail, quotient = self.split(p, index), self.split(q, index), {}
        lead = tail.pop(degree := max(tail))
        while rest and (top := max(rest)) >= degree:
            if step := self.quotient(rest.pop(top), lead):
                quotient[top - degree] = step
                for power, part in tail.items():
                    place = top - degree + power
                    rest[place] = rest.get(place, self.zero) - step * part
        return self.joined(quotient, index), self.joined(rest, index)

    def remainder(self, p: Multi, q: Multi) -> Terms:
        """Return the terms of p modulo q over the rationals, which are linear in p."""
        rational = self.context.clone(domain=QQ)
        terms: Terms = p.set_ring(rational).rem(q.set_ring(rational))
        return terms

    def gcd(self, p: Multi, q: Multi) -> Multi:
        """Return the gcd whose leading number is positive."""
        if len(p) > 1 and len(q) > 1 and self._share_only_a_term(p, q, range(self.size)):
            lowest = tuple(map(min, *p, *q))
            return self.from_terms({lowest: math.gcd(*p.values(), *q.values())})
        common = p.gcd(q)
        return -common if common.LC < 0 else common

    def gcd_in_first(self, p: Multi, q: Multi) -> Multi:
        """Return the gcd, up to a factor that is free of the first generator."""
        if self._share_only_a_term(p, q, [0]):
            return self.power(0, min(m[0] for f in (p, q) for m in f))
        return self.gcd(p, q)

    def _share_only_a_term(self, p: Multi, q: Multi, indices: Iterable[int]) -> bool:
        """Show at points that the gcd is a monomial, far sooner than SymPy's gcd would.

        A common factor in a generator stays one when all others get values, if the degrees stay.
        """
        shared = [k for k in indices if p.degree(k) and q.degree(k)]
        point = [pow(3, 1001 + 77 * k * k, _PRIME) for k in range(self.size)]

        def at_the_point(monomial: tuple[int, ...]) -> int:
            return math.prod(pow(v, e, _PRIME) for v, e in zip(point, monomial, strict=True) if e)

        values = [{m: c * at_the_point(m) for m, c in f.items()} for f in (p, q)]
        for index in shared:
            images = []
            for terms in values:
                powers = [m[index] for m in terms]
                top, falling = max(powers), [0] * (max(powers) - min(powers) + 1)
                for power, value in zip(powers, terms.values(), strict=True):
                    falling[top - power] = (falling[top - power] + value) % _PRIME
                images.append(falling)
            if not all(f[0] for f in images) or len(gf_gcd(*images, _PRIME, ZZ)) > 1:
                return False
        return True

    def common_factor(self, elements: Iterable[Multi]) -> Multi:
        common = self.zero
        for element in sorted(elements, key=len):  # the shortest often ends it at once
            if (common := self.gcd(common, element)) == 1:
                break
        return common

    def common_multiple(self, elements: Iterable[Multi]) -> Multi:
        common = self.one
        for element in elements:
            if element is not self.one and element != common:
                common = common * self.quotient(element, self.gcd(common, element))
        return common

    def total(self, elements: Sequence[Multi]) -> Multi:
        return in_halves(elements, operator.add) if elements else self.zero


class _FlintRing(Ring):
    def _context(self) -> Any:
        import flint

        return flint.fmpz_mpoly_ctx.get(("g", self.size), "lex")

    def from_terms(self, terms: Terms) -> Multi:
        return self.context.from_dict(terms)

    def terms(self, p: Multi, places: list[int] | None = None) -> Terms:
        monomials = p.monoms()
        if places is not None and monomials:
            columns = list(zip(*monomials, strict=True))
            monomials = zip(*(map(int, columns[k]) for k in places), strict=True)
            return dict(zip(monomials, p.coeffs(), strict=True))
        return {tuple(map(int, m)): c for m, c in zip(monomials, p.coeffs(), strict=True)}

    def degree(self, p: Multi, index: int = 0) -> int:
        return int(p.degrees()[index])

    def is_constant(self, p: Multi) -> bool:
        return bool(p.is_constant())

    def leading_number(self, p: Multi) -> int:
        return int(p.leading_coefficient())

    def derivative(self, p: Multi) -> Multi:
        return p.derivative(0)

    def substituted(self, p: Multi, images: dict[int, Multi]) -> Multi:
        return p.compose(*(images.get(k, gen) for k, gen in enumerate(self.context.gens())))

    def factors(self, p: Multi) -> list[tuple[Multi, int]]:
        # Over the integers, python-flint 0.9 overflows when it sorts factors with long numbers.
        return [
            (self.from_terms({m: c.numer() for m, c in factor.terms()}), int(count))
            for factor, count in self._over_rationals(p).factor()[1]  # each has whole coefficients
        ]

    def _over_rationals(self, p: Multi) -> Multi:
        import flint

        return flint.fmpq_mpoly_ctx.get(("g", self.size), "lex").from_dict(p.to_dict())

    def remainder(self, p: Multi, q: Multi) -> Terms:
        rest = self._over_rationals(p) % self._over_rationals(q)
        return {monomial: QQ(c.numer(), c.denom()) for monomial, c in rest.terms()}

    def split(self, p: Multi, index: int = 0) -> dict[int, Multi]:
        degree = self.degree(p, index)
        if degree <= 0:
            return {0: p} if p else {}
        half = (degree + 1) // 2
        high, low = divmod(p, self.power(index, half))
        return self.split(low, index) | {k + half: c for k, c in self.split(high, index).items()}

    def quotient(self, p: Multi, q: Multi) -> Multi:
        return p / q

    def divided(self, p: Multi, q: Multi, index: int = 0) -> tuple[Multi, Multi]:
        quotient, remainder = divmod(p, q)
        return quotient, remainder

    def gcd(self, p: Multi, q: Multi) -> Multi:
        return p.gcd(q)

    gcd_in_first = gcd


@lru_cache(maxsize=64)
def ring_of(size: int) -> Ring:
    return (_FlintRing if HAS_FLINT else Ring)(size)
