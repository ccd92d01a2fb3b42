"""The field that some values lie in, built as a tower of simple extensions.

Each algebraic generator is adjoined with its minimal polynomial over the generators before it,
which is called its relation here. An expression then becomes a quotient of integer polynomials in
the generators, reduced by the relations, and two expressions are equal if those quotients are.

>>> from sympy import sqrt
>>> from .normal_form import field_of
>>> field = field_of([sqrt(2), sqrt(3)])
>>> field.degree
4
>>> bool(field.element(sqrt(2)) ** 2 - field.number(2))
False
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction

from sympy import (
    E,
    Expr,
    I,
    Rational,
    cos,
    cosh,
    multiplicity,
    sin,
    sinh,
    tan,
)

from ...core.errors import undecided
from ..numerics.balls import digits_in
from ..numerics.indexed import quick_root
from ..numerics.precision import settled
from . import unity
from .atoms import Factor, is_atom
from .checked_tower import DIGITS, CheckedTower
from .elements import Element, product, total
from .generator_values import GeneratorValues
from .generators import Generator, fewest_multiples, generators_for
from .rings import Multi
from .tower import Relation

# A relation is factored over the numbers before it if that leads to no higher a degree.
_SMALL_DEGREE = 48


class Field(CheckedTower):
    """The field of some atoms. ``made_of`` gives the factors of each, down to standard factors."""

    def __init__(
        self, made_of: Mapping[Expr, list[Factor | Expr]], first_roots: tuple[Expr, ...]
    ) -> None:
        factors = (p for parts in made_of.values() for p in parts if isinstance(p, Factor))
        super().__init__(generators_for(factors, first_roots))
        self.made_of = made_of
        self._atoms: dict[Expr, Element] = {}
        self._values: dict[Generator, Element] = {}
        self._families: dict[tuple[str, object, Expr], list[Generator]] = defaultdict(list)
        for generator in self.generators:
            self._families[generator.kind, generator.base, generator.unit].append(generator)
        for generator in self.generators:
            self._values[generator] = self._adjoin(generator)
        self.x = Element(self, self.ring.power(0))

    # From expressions

    def number(self, numerator: int, denominator: int = 1) -> Element:
        below = None if denominator == 1 else self.ring.constant(denominator)
        return Element(self, self.ring.constant(numerator), below)

    def element(self, value: Expr) -> Element:
        """Return the element that an expression in this field's atoms stands for."""
        if value.is_Rational:
            return self.number(value.p, value.q)
        if value.is_Add or value.is_Mul:
            operands = list(map(self.element, value.args))
            return total(operands) if value.is_Add else product(operands)
        if not is_atom(value):
            return self.element(value.base) ** int(value.exp.p)
        if value not in self._atoms:
            parts = (
                self._factor(p) if isinstance(p, Factor) else self.element(p)
                for p in self.made_of[value]
            )
            self._atoms[value] = product([self.number(1), *parts])
        return self._atoms[value]

    def _factor(self, factor: Factor) -> Element:
        """Return a standard factor as a product of powers of the generators."""
        kind, amount, base, unit = factor
        if kind == "root_of_unity":
            return self._root_of_unity(amount)
        if kind == "cosine":
            return (self._root_of_unity(amount) + self._root_of_unity(-amount)) * self.number(1, 2)
        if kind == "prime":
            powers = ((g, amount * int(multiplicity(g.base, base))) for g in self._of_kind(kind))
            return product([self._values[g] ** int(a / g.amount) for g, a in powers if a])
        if kind == "trigonometric":
            return self._trigonometric(base, amount, unit)
        if kind == "exp" and base is E and (euler := self._by_euler(amount, unit)) is not None:
            return euler
        family = self._families[kind, base, unit]
        if kind != "exp":
            return self._values[family[0]] ** int(amount / family[0].amount)
        weights = fewest_multiples(abs(amount), [g.amount for g in family])
        assert weights  # the generators were chosen for that
        weights = weights if amount > 0 else tuple(-weight for weight in weights)
        return product([self._values[g] ** w for g, w in zip(family, weights, strict=False)])

    def _root_of_unity(self, angle: Fraction) -> Element:
        monomial = self.ring.one
        for g in self._of_kind("root_of_unity"):
            monomial *= self.ring.power(g.index, int(unity.part_for(g.base.p, angle) / g.amount))
        return Element(self, self.reduced(monomial))

    def _pair(
        self, is_hyperbolic: bool, amount: Fraction, unit: Expr
    ) -> tuple[Element, Element] | None:
        """Return the cosine and sine of amount*unit, by the addition theorems, or else None."""
        cosines, sines = (
            sorted(self._families["trigonometric", f, unit], key=lambda g: -g.amount)
            for f in ((cosh, sinh) if is_hyperbolic else (cos, sin))
        )
        for cosine, sine in zip(cosines, sines, strict=True):
            count = amount / cosine.amount
            if count.denominator == 1 and abs(count) <= 100:
                c, s = self._values[cosine], self._values[sine]
                s = s if count > 0 else -s
                a, b = c, s
                for _ in range(abs(int(count)) - 1):
                    a, b = (a * c + b * s if is_hyperbolic else a * c - b * s), a * s + b * c
                return a, b
        return None

    def _trigonometric(self, function: Expr, amount: Fraction, unit: Expr) -> Element:
        family = self._families["trigonometric", function, unit]
        if family and family[0].is_alone:
            return self._values[family[0]]
        pair = self._pair(function in (sinh, cosh), amount, unit)
        assert pair
        cosine, sine = pair
        if function is tan:
            return sine / cosine
        return sine if function in (sin, sinh) else cosine

    def _by_euler(self, amount: Fraction, unit: Expr) -> Element | None:
        if pair := self._pair(True, amount, unit):
            return pair[0] + pair[1]
        pair = self._pair(False, amount, unit / I)
        return None if pair is None else pair[0] + pair[1] * self._root_of_unity(Fraction(1, 4))

    # Relations

    def _adjoin(self, generator: Generator) -> Element:
        """Add the generator's relation, and return the element that it stands for."""
        ring, kind, base = self.ring, generator.kind, generator.base
        order, x = generator.amount.denominator, ring.power(0)
        if not generator.is_algebraic:
            return Element(self, ring.power(generator.index))
        if kind == "root":
            return self._adjoin_root(generator)
        if kind == "root_of_unity":
            steps = [x ** (k * order // base.p) for k in range(base.p)]
            return self._relate(generator, ring.total(steps))
        if kind == "trigonometric":
            family = self._families[kind, cos if base is sin else cosh, generator.unit]
            [partner] = (ring.power(g.index) for g in family if g.amount == generator.amount)
            square = 1 - partner**2 if base is sin else partner**2 - 1
            return self._relate(generator, x**2 - square)
        if kind == "prime" and order % 2 == 0 and (gauss := self._gauss_sum(base.p)):
            return self._relate(generator, x ** (order // 2) - gauss.num)
        radicand = self.element(base)
        relation = x**order * self.reduced(radicand.den) - radicand.num
        if kind == "radical" and base.is_number and self._is_small(order):
            relation = self._own_factor(relation, generator)
        return self._relate(generator, relation)

    def _gauss_sum(self, prime: int) -> Element | None:
        orders = {g.base.p: g.amount.denominator for g in self._of_kind("root_of_unity")}
        if prime == 2 and orders.get(2, 0) >= 8:
            return self._root_of_unity(Fraction(1, 8)) + self._root_of_unity(Fraction(-1, 8))
        if prime == 2 or prime not in orders:
            return None
        gauss = total([self._root_of_unity(Fraction(k * k, prime)) for k in range(prime)])
        return gauss * self._root_of_unity(Fraction(-1, 4)) if prime % 4 == 3 else gauss

    def _adjoin_root(self, generator: Generator) -> Element:
        """Add the relation of an indexed root, and return the root as an element.

        The relation is Cauchy's: the root's polynomial, divided by x - r for each earlier root r.
        """
        ring, minimal, x = self.ring, generator.base.poly, self.ring.power(0)
        generator.base = quick_root(generator.base)
        lead, degree = int(minimal.LC()), minimal.degree()
        earlier = [g for g in self._values if g.kind == "root" and g.base.poly == minimal]
        roots = [self._values[g] * self.number(lead) for g in earlier]
        scaled = {
            k: ring.constant(int(c) * lead ** (degree - k) // lead) for (k,), c in minimal.terms()
        }

        def rest() -> Multi:
            """Return Cauchy's relation for the roots times ``lead``, which makes it monic."""
            quotient = ring.joined(scaled)
            for root in roots:
                quotient = self.divided(quotient, x * root.den - root.num)[0]
            return quotient

        may_split = self.relations and self._is_small(degree - len(roots))
        if may_split or any(root.den != 1 for root in roots):
            relation = ring.substituted(rest(), {0: x * lead})
            if may_split:
                relation = self._own_factor(relation, generator)
            return self._relate(generator, relation)
        generator.scale, own = Rational(lead), ring.power(generator.index)
        self._add(
            Relation(
                ring,
                generator.index,
                degree - len(roots),
                lambda: ring.substituted(rest(), {0: own}),
            )
        )
        return Element(self, self.reduced(own), ring.constant(lead))

    def _add(self, relation: Relation) -> None:
        self.relations.append(relation)
        self._points.clear()  # a generator may have got its scale

    def _is_small(self, degree: int) -> bool:
        return degree > 1 and self.degree * degree <= _SMALL_DEGREE

    def _own_factor(self, relation: Multi, generator: Generator) -> Multi:
        """Return the irreducible factor of the relation that the generator is a root of."""
        factors = list(self.irreducible_factors(relation))

        def attempt(digits: int) -> Multi | None:
            point = GeneratorValues([generator.power(1), *self._expressions()], 0, digits)
            vanishing = [f for f in factors if not point.ball(self.ring.terms(f)).is_nonzero]
            return vanishing[0] if len(vanishing) == 1 else None

        if len(factors) == 1:
            return factors[0]
        length = digits_in(generator.power(1))
        return settled(attempt, DIGITS, undecided("which equation a radical obeys"), length)

    def _relate(self, generator: Generator, relation: Multi) -> Element:
        """Add a relation in x, made monic by scaling the generator, and return its root."""
        ring = self.ring
        parts = ring.split(self.simplest_multiple(relation))
        degree = max(parts)
        scale = parts.pop(degree)
        parts = {k: c * scale ** (degree - 1 - k) for k, c in parts.items()} | {degree: ring.one}
        monic = ring.joined(parts, generator.index)
        generator.scale = self.written(ring.terms(scale))
        self._add(Relation(ring, generator.index, degree, lambda: monic))
        return Element(self, self.reduced(ring.power(generator.index)), scale)
