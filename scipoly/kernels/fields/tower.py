"""Arithmetic in a tower of algebraic extensions: reduction, inversion, gcd and factoring.

Each relation is a monic polynomial in one generator over those before it, so reduction is long
division by each relation in turn. To divide by an element, multiply by its other conjugates: the
product is its norm, which is free of the generator. Greatest common divisors come from Euclid's
algorithm, and factors from Trager's.

Generator 0 is the variable x of the polynomials. A polynomial in x matters here only up to a
constant factor, so that nothing has a denominator.

See Trager, Algebraic factoring and rational function integration, SYMSAC (1976).

The other conjugate of 1 + sqrt(2) is 1 - sqrt(2). Up to sign, the cofactor is that conjugate, and
the product is the norm:

>>> from sympy import sqrt
>>> from .normal_form import field_of
>>> field = field_of([sqrt(2)])
>>> [cofactor], norm = field.cofactors(field.element(1 + sqrt(2)).num)
>>> [field.written(field.ring.terms(p)) for p in (cofactor, norm)]
[-1 + sqrt(2), 1]
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property

from ...core import limits
from ...core.errors import undecided
from . import residue_fields, scaling
from .rings import Multi, Ring

_MOST_ATTEMPTS = 10


class Relation:
    """A monic polynomial in one generator. It is made on first use, as some are very long."""

    def __init__(self, ring: Ring, index: int, degree: int, make: Callable[[], Multi]) -> None:
        self.ring, self.index, self.degree, self._make = ring, index, degree, make

    @cached_property
    def polynomial(self) -> Multi:
        return self._make()

    @cached_property
    def power_sums(self) -> list[Multi]:
        """Return the sums of the powers of its roots, by Newton's identities."""
        parts = self.ring.split(self.polynomial, self.index)
        below = {self.degree - power: part for power, part in parts.items() if power < self.degree}
        sums = [self.ring.constant(self.degree)]
        for k in range(1, self.degree):
            terms = [part * (sums[k - j] if j < k else k) for j, part in below.items() if j <= k]
            sums.append(-self.ring.total(terms))
        return sums


class Tower:
    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.is_certain = True  # that all relations are known and irreducible
        self.relations: list[Relation] = []  # later ones have generators of lower index

    @property
    def degree(self) -> int:
        return math.prod(relation.degree for relation in self.relations)

    def vanishes(self, p: Multi) -> bool:
        """Say whether a reduced element is zero. If all relations are known, its terms show it."""
        return not p

    def reduced(self, p: Multi) -> Multi:
        if not self.relations or not p:
            return p
        degrees = p.degrees()
        for relation in reversed(self.relations):
            if degrees[relation.index] >= relation.degree:
                p = self.ring.divided(p, relation.polynomial, relation.index)[1]
                degrees = p.degrees()
        return p

    def cofactor(self, p: Multi, relation: Relation) -> Multi:
        """Return the product of p's other conjugates, up to sign, after Faddeev and LeVerrier."""
        ring, cofactor = self.ring, self.ring.one
        for k in range(1, relation.degree):
            product = self.reduced(p * cofactor)
            parts = ring.split(product, relation.index)
            trace = ring.total([part * relation.power_sums[j] for j, part in parts.items()])
            cofactor = product - ring.quotient(self.reduced(trace), ring.constant(k))
        return cofactor

    def cofactors(self, p: Multi) -> tuple[list[Multi], Multi]:
        """Return factors that free p of all algebraic generators, and p's product with them."""
        found = []
        for relation in reversed(self.relations):
            if self.ring.degree(p, relation.index) > 0:
                limits.FIELD_DEGREE.check(self.degree_in(p), "a division")
                found.append(self.cofactor(p, relation))
                p = self.reduced(p * found[-1])
        return found, p

    def may_stay_below(self, p: Multi) -> bool:
        """Say whether a divisor is better kept as it is, although it holds relations."""
        return False

    def rationalised(self, f: Multi) -> tuple[Multi, list[Multi]]:
        """Return f times factors that free its leading coefficient of relations, and the factors.

        Under an unknown relation one of the factors may be zero, and multiplying by it would
        destroy the value. But a zero can be subtracted instead, which keeps the value of the
        leading coefficient and changes its conjugates.
        """
        for multiple in range(1, _MOST_ATTEMPTS):
            factors, norm = self.cofactors(self.leading(f))
            zero = next((factor for factor in factors if self.vanishes(factor)), None)
            if zero is not None:
                f = f - zero * multiple * self.ring.power(0, self.ring.degree(f))
            elif norm:
                return (self.times_all(f, factors) if self.ring.degree(f) else norm), factors
            else:
                break
        raise undecided("whether a divisor is zero")

    def degree_in(self, p: Multi) -> int:
        """Return the product of the degrees of those relations whose generators p holds."""
        degrees = p.degrees()
        return math.prod(r.degree for r in self.relations if degrees[r.index] > 0)

    def times_all(self, p: Multi, factors: list[Multi]) -> Multi:
        for factor in factors:
            p = self.reduced(p * factor)
        return p

    def trimmed(self, f: Multi) -> Multi:
        """Drop any leading coefficients that are zero in disguise."""
        if self.is_certain:
            return f
        parts = self.ring.split(f)
        count = len(parts)
        while parts and self.vanishes(parts[max(parts)]):
            del parts[max(parts)]
        return f if len(parts) == count else self.ring.joined(parts)

    def leading(self, f: Multi) -> Multi:
        parts = self.ring.split(f)
        return parts[max(parts)]

    def simplest_multiple(self, f: Multi) -> Multi:
        """Return the one primitive multiple whose leading coefficient is free of relations."""
        f = self.rationalised(f)[0]
        f = self.ring.quotient(f, self.ring.common_factor(self.ring.split(f).values()))
        return -f if self.ring.leading_number(f) < 0 else f

    def divided(self, f: Multi, g: Multi) -> tuple[Multi, Multi, Multi]:
        """Return q, r and c with c*f = q*g + r. g's leading coefficient is free of relations."""
        ring, degree = self.ring, self.ring.degree(g)
        lead, steps = self.leading(g), ring.degree(f) - degree + 1
        if steps <= 0:
            return ring.zero, f, ring.one
        scale = lead**steps
        if self.degree_in(g) == 1:
            return *ring.divided(f * scale, g), scale
        # Step by step, or the generators' powers would pile up.
        rest, tail, quotient = ring.split(f * scale), ring.split(g), {}
        del tail[degree]
        while rest and (top := max(rest)) >= degree:
            step = quotient[top - degree] = ring.quotient(self.reduced(rest.pop(top)), lead)
            for power, part in tail.items():
                place = top - degree + power
                rest[place] = rest.get(place, ring.zero) - step * part
        return ring.joined(quotient), self.reduced(ring.joined(rest)), scale

    def euclid(self, f: Multi, g: Multi) -> Multi:
        """Return the greatest common divisor of two polynomials other than zero."""
        while g:
            if self.ring.degree(g) == 0:
                return self.ring.one
            g = self.simplest_multiple(g)
            f, g = g, self.trimmed(self.divided(f, g)[1])
        return f

    def is_surely_irreducible(self, f: Multi) -> bool:
        return residue_fields.is_surely_irreducible(self.ring, self.relations, f)

    def irreducible_factors(self, f: Multi, shift: int = 0) -> Iterator[Multi]:
        """Factor a square-free polynomial by Trager's method.

        Each factor of its norm has a part in it, which is irreducible if that factor is simple.
        Otherwise x is moved by a sum of the generators, which parts the conjugates.
        """
        ring, x = self.ring, self.ring.power(0)
        f, relations = self.simplest_multiple(f), [r for r in self.relations if r.degree > 1]
        if ring.degree(f) == 1 or (relations and not shift and self.is_surely_irreducible(f)):
            yield f
            return
        free = set(range(1, ring.size)) - {relation.index for relation in self.relations}
        if relations and not shift and (steps := scaling.scale_of_roots(ring, f, sorted(free))):
            for factor in self.irreducible_factors(scaling.without_scale(ring, f, steps)):
                yield self.simplest_multiple(scaling.with_scale(ring, factor, steps))
            return
        if shift > 2 * ring.size + 20:
            raise undecided("how a polynomial splits")
        offset = ring.total([ring.power(r.index) * shift**k for k, r in enumerate(relations, 1)])
        if shift:
            limits.FIELD_DEGREE.check(self.degree * ring.degree(f), "factoring")
            f = self.reduced(ring.substituted(f, {0: x + offset}))
        cofactors, norm = self.cofactors(f)
        if not norm:
            raise undecided("how a polynomial splits")
        factors = [(g, count) for g, count in ring.factors(norm) if ring.degree(g) > 0]
        for factor, count in factors:
            if len(factors) == 1:
                part = f
            elif cofactors:
                part = self.euclid(factor, f)
            else:
                part = factor
            part = self.reduced(ring.substituted(part, {0: x - offset})) if shift else part
            if ring.degree(part) <= 0:
                continue
            if count == 1 and len(cofactors) == len(relations):
                yield self.simplest_multiple(part)
            else:
                yield from self.irreducible_factors(part, shift + 1)
