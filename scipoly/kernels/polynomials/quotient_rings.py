"""Arithmetic modulo a polynomial, which is arithmetic with all of its roots at once.

A long calculation stays in the field of its coefficients, and only its results are written as
polynomials again, because writing a coefficient out takes far longer than computing it. Inverses
come from the extended Euclidean algorithm.

See von zur Gathen and Gerhard, Modern Computer Algebra, section 4.2.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> ring = quotient_ring(Poly(x**2 - sqrt(2), x), [])
>>> ring.to_poly(ring.inverse(ring.from_poly(Poly(x)))).as_expr()
sqrt(2)*x/2
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Poly, Rational

from ..fields.elements import Element
from ..fields.field import Field
from .arithmetic import divide_elements
from .coefficients import is_over_numbers, smallest
from .euclid import bezout, last_remainder
from .lifting import element_of_poly, field_of_coefficients, poly_of_element

Member = Any  # a ``Poly`` or an ``Element``. It has +, - and *, which do not reduce.


def quotient_ring(modulus: Poly, others: Sequence[Poly]) -> QuotientRing:
    """Return the ring modulo a polynomial, in which the other polynomials have a place too."""
    if all(map(is_over_numbers, [modulus, *others])):
        return QuotientRing(modulus)
    return QuotientRingOverField(modulus, field_of_coefficients([modulus, *others]))


class QuotientRing:
    """Over the rationals and the Gaussian rationals, its members are SymPy's polynomials."""

    def __init__(self, modulus: Poly) -> None:
        self.modulus = modulus

    def from_poly(self, poly: Poly) -> Member:
        return poly

    def to_poly(self, member: Member) -> Poly:
        return smallest(member)

    def reduced(self, member: Member) -> Member:
        return member.rem(self.modulus)

    def scaled(self, member: Member, numerator: int, denominator: int) -> Member:
        return member.to_field().mul_ground(Rational(numerator, denominator))

    def derivative(self, member: Member) -> Member:
        return member.diff()

    def inverse(self, member: Member) -> Member | None:
        """Return None if the member has a factor in common with the modulus."""
        common, inverse, _ = bezout(smallest(member), self.modulus)
        return inverse if common.is_ground else None


class QuotientRingOverField(QuotientRing):
    """Its members are elements of the field, whose numerators hold the variable."""

    def __init__(self, modulus: Poly, field: Field) -> None:
        self.field, self.variable = field, modulus.gen
        super().__init__(self.from_poly(modulus))

    def from_poly(self, poly: Poly) -> Member:
        return element_of_poly(self.field, poly)

    def to_poly(self, member: Member) -> Poly:
        return poly_of_element(self.field, member, self.variable)

    def reduced(self, member: Member) -> Member:
        return divide_elements(member, self.modulus)[1]

    def scaled(self, member: Member, numerator: int, denominator: int) -> Member:
        return member * self.field.number(numerator, denominator)

    def derivative(self, member: Member) -> Member:
        return Element(self.field, self.field.ring.derivative(member.num), member.den)

    def inverse(self, member: Member) -> Member | None:
        field = self.field
        member = Element(field, field.trimmed(member.num), member.den)
        common, inverse = last_remainder([self.modulus, field.number(0)], [member, field.number(1)])
        return inverse if field.ring.degree(common.num) == 0 else None
