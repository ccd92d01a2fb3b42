"""Any other complex coefficients, such as radicals, symbols and functions of them.

They are lifted into the field that they generate, where a leading coefficient that cancels is seen
to be zero. A member is an ``Element`` of that field, whose numerator also holds the variable.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> f, g = Poly(x**2 - 2), Poly(sqrt(2) * x - 2, x)
>>> GeneralField([f, g]).gcd(f, g).as_expr()
x - sqrt(2)
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from operator import mul
from typing import Any

from sympy import Expr, Poly, Symbol, zoo

from ...core import limits
from ...core.numbers import Gaussian, to_sympy
from ...core.values import Ratio, in_rows
from ..fields import elements
from ..fields.elements import Element, over_common_denominator
from ..fields.field import Field
from ..fields.normal_form import field_of, to_expression, within_size_limit
from ..fields.sizes import check_product, extent_of
from ..matrices.charpoly import block_polynomials, diagonal_blocks
from ..matrices.minors import CHARPOLY, minors_of
from ..numerics.checks import Sides
from ..numerics.points import Point, Value
from ..polynomials import arithmetic
from ..polynomials.coefficients import from_coefficients, is_complex_domain
from ..polynomials.euclid import last_remainder
from ..polynomials.evaluation import check_composition
from ..polynomials.fractions import ratios_of_elements
from ..polynomials.gcds import cancelled_elements, monic_element
from ..polynomials.kind import Kind
from ..polynomials.lifting import (
    element_of_poly,
    field_of_coefficients,
    from_elements,
    lift,
    poly_of_element,
)
from ..polynomials.sympy_domain import CoefficientDomain
from ..roots.conjugates import with_irrational_roots
from . import general_factors


class GeneralField(Kind):
    holds = staticmethod(is_complex_domain)
    square_free_parts = staticmethod(general_factors.square_free_parts)
    coprime_factors = staticmethod(general_factors.coprime_factors)
    irreducible_factors = staticmethod(general_factors.irreducible_factors)

    @staticmethod
    def holds_values(types: set[type]) -> bool:
        return all(kind is int or issubclass(kind, Fraction | Gaussian | Expr) for kind in types)

    @cached_property
    def field(self) -> Field:
        return field_of_coefficients(self.polys, map(to_sympy, self.values))

    def domain(self) -> Any:
        return CoefficientDomain(self.field)

    def check(self, what: str, sides: Sides) -> None:
        self.field.check(what, sides)

    check_step = check

    def member(self, poly: Poly) -> Element:
        return element_of_poly(self.field, poly)

    def poly(self, member: Element, variable: Symbol) -> Poly:
        return poly_of_element(self.field, member, variable)

    def product(self, factors: Sequence[Element], what: str = "the product") -> Element:
        check_product(self.field, [(extent_of(self.field, [e.num]), 1) for e in factors], what)
        return elements.product(factors)

    def check_power(self, base: Element, exponent: int) -> None:
        for part in (base.num, base.den):
            check_product(self.field, [(extent_of(self.field, [part]), exponent)], "the power")

    def power(self, base: Element, exponent: int) -> Element:
        return base**exponent

    def divide(self, f: Element, g: Element) -> tuple[Element, Element]:
        return divmod(f, g)

    def over_constant(self, f: Element, divisor: Element) -> Element:
        return f / divisor

    def derivative(self, f: Element) -> Element:
        return Element(self.field, self.field.ring.derivative(f.num), f.den)

    def composed(self, outer: Element, inner: Element) -> Element:
        return outer.at(inner)

    def inverse(self, f: Element, modulus: Element) -> Element | None:
        field = self.field
        common, inverse = last_remainder([modulus, field.number(0)], [f.trimmed(), field.number(1)])
        return inverse if field.ring.degree(common.num) == 0 else None

    def fraction(self, num: Element, den: Element, variable: Symbol) -> Ratio:
        return ratios_of_elements(self.field, [num], den, variable)[0]

    def gcd(self, f: Poly, g: Poly) -> Poly:
        multiple = self.field.gcd(self.member(f).num, self.member(g).num)
        common = self.poly(monic_element(self.field, multiple), f.gen)

        def without_remainders(at: Point) -> list[tuple[Value, Value]]:
            return [(at(p) - at.remainder(p, common), at(p)) for p in (f, g)]

        if not common.is_ground:
            self.check("the common factor", without_remainders)
        return common

    def bezout(self, f: Poly, g: Poly) -> tuple[Poly, Poly, Poly]:
        one, zero = self.field.number(1), self.field.number(0)
        last = last_remainder([self.member(f), one, zero], [self.member(g), zero, one])
        common, u, v = (self.poly(part, f.gen) for part in last)
        self.check("Bézout's identity", lambda at: [(at(u) * at(f) + at(v) * at(g), at(common))])
        return arithmetic.monic(common), u, v

    def cancelled(self, num: Poly, den: Poly) -> Ratio:
        """Return the fraction without common factors in the variable, or in the symbols."""
        given = [self.member(num), self.member(den)]
        parts = cancelled_elements(self.field, *given)
        if parts == given:
            return Ratio(num, den)
        result = Ratio(*(self.poly(part, num.gen) for part in parts))
        self.check("the cancelled fraction", lambda at: [(at(result), at(num) / at(den))])
        return result

    def from_roots(self, variable: Symbol) -> Poly:
        return with_irrational_roots(self.values, variable)

    def values_of(self, ratio: Ratio) -> list[Expr]:
        """Return the values. Each point gets a field of its own, as one for all would be huge."""
        return [_value_at(ratio, from_coefficients([v], ratio.num.gen)) for v in self.values]

    def charpoly(self, order: int, variable: Symbol) -> Poly:
        """Return it from the matrix dA without denominators, whose k-th coefficient has d**k."""
        entries = self.values
        distinct = {entry: within_size_limit(to_sympy(entry)) for entry in dict.fromkeys(entries)}
        field = field_of(distinct.values())
        nums, den = over_common_denominator(list(map(field.element, distinct.values())))
        if field.holds_symbols(den) and len(diagonal_blocks(entries, order)) > 1:
            # One block's entries need not be multiplied by the denominators of all the others.
            return arithmetic.product(block_polynomials(entries, order, variable))
        cleared = dict(zip(distinct, nums, strict=True))
        falling = minors_of(CHARPOLY, field, in_rows([cleared[e] for e in entries], order, order))
        rising = {order - k: Element(field, c, den**k) for k, c in enumerate(falling)}
        result = from_elements(field, rising, variable)

        def determinant(at: Point) -> Value:
            negated = {entry: -at(value) for entry, value in distinct.items()}
            rows = in_rows([negated[entry] for entry in entries], order, order)
            for index, row in enumerate(rows):
                row[index] += at.x
            return at.determinant(rows)

        field.check(CHARPOLY.what, lambda at: [(at(result), determinant(at))])
        return result

    def matrix_product(self, rows: list[list[Poly]], columns: list[list[Poly]]) -> Iterable[Poly]:
        """Return the entries, from one common denominator for each row and each column."""
        field, what = self.field, "the product"
        left, right = (
            [over_common_denominator(list(map(self.member, line))) for line in side]
            for side in (rows, columns)
        )
        longest = (max((p for nums, _ in side for p in nums), key=len) for side in (left, right))
        check_product(field, [(extent_of(field, [p]), 1) for p in longest], what)
        degrees = (max(p.degree() for line in side for p in line) for side in (rows, columns))
        limits.DEGREE.check(sum(degrees), what)
        entries = []
        for row, p in left:
            for column, q in right:
                total = field.reduced(field.ring.total(list(map(mul, row, column))))
                entries.append(self.poly(Element(field, total, p * q), rows[0][0].gen))

        def both_ways(at: Point) -> Iterator[tuple[Value, Value]]:
            vector = at.probe(len(columns))
            expected = at.applied(rows, at.applied(list(zip(*columns, strict=True)), vector))
            found = at.applied(in_rows(entries, len(rows), len(columns)), vector)
            return zip(found, expected, strict=True)

        self.check(what, both_ways)
        return entries


def _value_at(ratio: Ratio, point: Poly) -> Expr:
    """Return the fraction's value at a constant, computed in the field of both."""
    for part in ratio:
        check_composition(part, point)
    field, (num, den, x) = lift([*ratio, point])
    below = den.at(x)
    if field.vanishes(below.num):
        return zoo
    value = to_expression(field, num.at(x) / below)
    field.check("the value", lambda at: [(at(value), at(ratio, at(point)))])
    return value
