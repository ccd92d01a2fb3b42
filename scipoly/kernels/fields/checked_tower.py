"""A tower whose generators stand for expressions, so that its answers can be checked.

Not every relation can be known. Where one may be missing, each answer is evaluated in ball
arithmetic at sample points, and a disagreement is an error. A value that seems to be zero there
counts as zero only with a proof.

The field does not know that log(6) is log(2) + log(3), but its zero test finds out:

>>> from sympy import log
>>> from .normal_form import field_of
>>> value = log(6) - log(2) - log(3)
>>> field = field_of([value])
>>> field.is_certain, field.vanishes(field.element(value).num)
(False, True)
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from operator import sub

from sympy import Add, Expr, Rational, S

from ...core.errors import undecided
from ...core.radicals import product
from ..numerics.checks import Sides, confirm, spot_check
from ..numerics.samples import AROUND_ONE_POLE, POINT_COUNT
from . import unity
from .generator_values import GeneratorValues
from .generators import Generator
from .heights import MOST_DIGITS, is_zero_by_its_height
from .proofs import is_provably_zero
from .rings import Multi, Terms, ring_of
from .tower import Tower

# The precision at which a check starts.
DIGITS = 40
_LEAST_DEGREE_TO_STAY = 8
_LONGEST_NORM = 300  # terms, which is as far as ``denominators`` would find the divisor again
# In terms times the degree of their field. Comparing denominators inverts each, and without FLINT
# the gcd with the norm of a larger one can take many minutes.
LARGEST_TO_INVERT = 48
_LONG_BITS = 120  # about DIGITS


class CheckedTower(Tower):
    def __init__(self, generators: list[Generator]) -> None:
        super().__init__(ring_of(len(generators) + 1))
        self.generators = generators
        self.is_certain = all(generator.is_independent for generator in generators)
        self.has_symbols = not all(generator.is_number for generator in generators)
        self.relates_only_numbers = all(g.is_number for g in generators if g.is_algebraic)
        self._points: dict[tuple[int, int], GeneratorValues] = {}
        for position, generator in enumerate(generators):
            generator.index = len(generators) - position

    def _of_kind(self, kind: str) -> list[Generator]:
        return [generator for generator in self.generators if generator.kind == kind]

    def holds_symbols(self, p: Multi) -> bool:
        degrees = p.degrees()
        return any(degrees[g.index] > 0 and not g.is_number for g in self.generators)

    def may_stay_below(self, p: Multi) -> bool:
        """Say whether the norm is too long, as that of a short sum of symbols and radicals is."""
        if not self.holds_symbols(p) or self.degree_in(p) < _LEAST_DEGREE_TO_STAY:
            return False
        if self.relates_only_numbers and len(p) * self.degree_in(p) > LARGEST_TO_INVERT:
            return True  # its norm may be short, but ``denominators`` would not find it again
        for relation in reversed(self.relations):
            if self.ring.degree(p, relation.index) > 0:
                p = self.reduced(p * self.cofactor(p, relation))
            if len(p) > _LONGEST_NORM:
                return True
        return False

    def written(self, terms: Terms, below: Terms | None = None) -> Expr:
        """Return the terms as an expression, multiplied out, and divided by one term."""
        [(lowered, divisor)] = (below or {(0,) * self.ring.size: 1}).items()
        roots_of_unity = self._of_kind("root_of_unity")
        others = [g for g in self.generators if g.kind != "root_of_unity"]
        sums: dict[tuple[int, ...], unity.Sum] = defaultdict(dict)
        for monomial, number in terms.items():
            angle = sum([g.amount * monomial[g.index] for g in roots_of_unity], Fraction(0)) % 1
            powers = tuple(monomial[g.index] - lowered[g.index] for g in others)
            sums[powers][angle] = Fraction(int(number), int(divisor))
        found = []
        for powers, weights in sums.items():
            factors = [g.power(k) for g, k in zip(others, powers, strict=True) if k]
            found += [
                product([term, *factors]) for term in Add.make_args(unity.to_expression(weights))
            ]
        return Add(*found)

    def _expressions(self) -> list[Expr]:
        return [generator.power(1) for generator in reversed(self.generators)]

    def check(self, what: str, sides: Sides) -> None:
        """Compare a result with the caller's expressions, closely if a relation may be unknown."""
        if self.is_certain:
            spot_check(what, sides)
        else:
            confirm(what, sides)

    def point(self, index: int, digits: int) -> GeneratorValues:
        if (index, digits) not in self._points:
            self._points[index, digits] = GeneratorValues(
                [S.Zero, *self._expressions()], index, digits
            )
        return self._points[index, digits]

    def _sizes(self, *elements: Multi) -> list[int]:
        return [abs(int(c)).bit_length() for p in elements for c in self.ring.terms(p).values()]

    def points(self, *elements: Multi) -> Iterator[GeneratorValues]:
        """Yield ever more points, and more precise ones, for as long as the caller is in doubt."""
        degree = max(map(self.ring.degree, elements))
        yield self.point(0, DIGITS * (1 + degree // 8))
        sizes = self._sizes(*elements)
        sizes += [
            max(abs(r.p), r.q).bit_length() for e in self._expressions() for r in e.atoms(Rational)
        ]
        digits = min(1 << (300 + max(sizes) * (degree + 2)).bit_length(), MOST_DIGITS)
        for index in range(POINT_COUNT if self.has_symbols else 1):
            yield self.point(index, digits)

    def vanishes(self, p: Multi) -> bool:
        """Say whether a reduced element is zero, or raise where that cannot be decided."""
        if self.is_certain or self.ring.is_constant(p):
            return not p
        terms = self.ring.terms(p)
        if any(point.ball(terms).is_nonzero for point in self.points(p)):
            return False
        if (verdict := self._vanishes_by_size(terms)) is not None:
            return verdict
        value = self.written(terms)
        if is_provably_zero(value):
            return True
        if len(terms) == 1 and not value.is_number:
            return False  # such as KroneckerDelta(n, 0), which is zero at the samples only
        raise undecided("whether a value is zero")

    def _vanishes_by_size(self, terms: Terms) -> bool | None:
        """Say whether the element is zero, if the algebraic numbers in it show that."""
        algebraic: set[int] = set()
        for relation in self.relations:
            used = {k for k, degree in enumerate(relation.polynomial.degrees()) if degree > 0}
            if used <= algebraic | {relation.index}:
                algebraic.add(relation.index)
        numbers: dict[tuple[int, ...], Terms] = defaultdict(dict)  # by their other factors
        for monomial, c in terms.items():
            own = tuple(e if k in algebraic else 0 for k, e in enumerate(monomial))
            numbers[tuple(map(sub, monomial, own))][own] = c
        verdicts = {is_zero_by_its_height(self.written(n), self.degree) for n in numbers.values()}
        if verdicts == {True}:
            return True
        is_algebraic = list(numbers) == [(0,) * self.ring.size]
        return False if is_algebraic and verdicts == {False} else None

    def gcd(self, f: Multi, g: Multi) -> Multi:
        """Return the gcd of two nonzero polynomials in x, up to a constant factor."""
        ring = self.ring
        if min(ring.degree(f), ring.degree(g)) == 0:
            return ring.one
        if self.is_certain and not self.relations:
            return ring.gcd_in_first(f, g)
        dense = [
            [ring.terms(parts.get(k, ring.zero)) for k in range(max(parts) + 1)]
            for parts in map(ring.split, (f, g))
        ]
        degrees = (point.gcd_degree(*dense) for point in self.points(f, g))
        at_most = next(degrees)
        # Long numbers can blind the first point, and they make Euclid's algorithm dear.
        if at_most and max(self._sizes(f, g)) > _LONG_BITS:
            at_most = min(at_most, next(degrees))
        if at_most == 0:
            return ring.one
        common = ring.gcd(f, g) if len(self.relations) < len(self.generators) else ring.one
        if ring.degree(common) < at_most:
            higher, lower = sorted((f, g), key=ring.degree, reverse=True)
            if self.is_certain and self.has_symbols and self.degree * at_most < ring.degree(lower):
                # Remainders in symbols grow with each step, and the norms let most be skipped.
                multiple = ring.gcd_in_first(self.cofactors(f)[1], self.cofactors(g)[1])
                lower = self.euclid(lower, multiple)
            common = self.euclid(higher, lower)
        if self.is_certain or ring.degree(common) == at_most or ring.degree(common) in degrees:
            return common
        if ring.degree(common) == self.point(AROUND_ONE_POLE, DIGITS).gcd_degree(*dense):
            return common
        raise undecided("whether there is a common factor")
