"""Arithmetic modulo a polynomial, which is arithmetic with all of its roots at once.

See von zur Gathen and Gerhard, Modern Computer Algebra, section 4.2.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> ring = quotient_ring(Poly(x**2 - sqrt(2), x), [])
>>> ring.to_poly(ring.inverse(ring.from_poly(Poly(x)))).as_expr()
sqrt(2)*x/2
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from sympy import Poly

from ...core.modulus import NoInverse
from ...core.powers import by_squaring
from .coefficients import from_coefficients
from .kind import Kind, Member, kind_of


def quotient_ring(modulus: Poly, others: Sequence[Poly]) -> QuotientRing:
    """Return the ring modulo a polynomial, in which the other polynomials have a place too."""
    return QuotientRing(kind_of([modulus, *others]), modulus)


def power_modulo(base: Poly, exponent: int, modulus: Poly) -> Poly:
    """Return the remainder of a power, by repeated squaring. The exponent may be negative."""
    ring = quotient_ring(modulus, [base])
    member = ring.reduced(ring.from_poly(base))
    if exponent < 0 and (member := ring.inverse(member)) is None:
        raise NoInverse("the base and the modulus have a common factor, so there is no inverse")
    unit = ring.reduced(ring.from_poly(from_coefficients([1], base.gen)))

    def times(a: Member, b: Member) -> Member:
        return ring.reduced(ring.kind.product([a, b], "the power"))

    return ring.to_poly(by_squaring(member, abs(exponent), unit, times))


class QuotientRing:
    """The members of a kind modulo a polynomial. Their own ``+``, ``-`` and ``*`` do not reduce."""

    def __init__(self, kind: Kind, modulus: Poly) -> None:
        self.kind, self.variable, self.modulus = kind, modulus.gen, kind.member(modulus)
        self.from_poly, self.derivative = kind.member, kind.derivative

    def to_poly(self, member: Member) -> Poly:
        return self.kind.poly(member, self.variable)

    def reduced(self, member: Member) -> Member:
        return self.kind.divide(member, self.modulus)[1]

    def scaled(self, member: Member, numerator: int, denominator: int) -> Member:
        factor = from_coefficients([Fraction(numerator, denominator)], self.variable)
        return member * self.kind.member(factor)

    def inverse(self, member: Member) -> Member | None:
        """Return the inverse, or None if the member has a factor in common with the modulus."""
        return self.kind.inverse(member, self.modulus)
