"""An element of a field, as a cancelled fraction whose denominator is free of relations.

Division rationalises the denominator, so that only transcendental generators stay below. Equal
values then have equal numerators and denominators, and zero is an empty numerator. The one
exception is a divisor whose norm would be very long, which stays below as it is.

For Henrici's rule, see Knuth, The Art of Computer Programming, volume 2, section 4.5.1.

>>> from sympy import sqrt
>>> from .normal_form import field_of, to_expression
>>> field = field_of([sqrt(2)])
>>> to_expression(field, field.element(1 + sqrt(2)) ** -1)
-1 + sqrt(2)
"""

from __future__ import annotations

from collections.abc import Sequence

from ...core.powers import by_squaring, in_halves
from .rings import Multi
from .tower import Tower


class Element:
    """A quotient in a tower. Its numerator may also hold x, and is then a polynomial over it."""

    __slots__ = ("den", "num", "tower")

    def __init__(self, tower: Tower, num: Multi, den: Multi = None) -> None:
        ring = tower.ring
        if den is None or den is ring.one or not num or den == ring.one:
            den = ring.one
        else:
            common = ring.gcd(num, den)
            common = -common if ring.leading_number(den) < 0 else common
            num, den = ring.quotient(num, common), ring.quotient(den, common)
            den = ring.one if den == 1 else den
        self.tower, self.num, self.den = tower, num, den

    def _with_coprime(self, num: Multi, den: Multi) -> Element:
        """Return another element of this tower, from parts that are cancelled already."""
        element = Element(self.tower, num)
        if num and den != self.tower.ring.one:
            element.den = den
        return element

    def __bool__(self) -> bool:
        return bool(self.num)

    def __lt__(self, other: Element) -> bool:
        return False  # SymPy sorts the factors of a characteristic polynomial; any order will do

    def __pos__(self) -> Element:
        return self

    def __neg__(self) -> Element:
        return self._with_coprime(-self.num, self.den)

    def __add__(self, other: Element) -> Element:
        if self.den is other.den:
            return Element(self.tower, self.num + other.num, self.den)
        return total([self, other])

    def __sub__(self, other: Element) -> Element:
        if self.den is other.den:
            return Element(self.tower, self.num - other.num, self.den)
        return total([self, -other])

    def __mul__(self, other: Element) -> Element:
        one = self.tower.ring.one
        if not (self.tower.relations or self.den is other.den is one):
            # Henrici's rule: two gcds of the factors take far less than one of the products.
            first = Element(self.tower, self.num, other.den)
            second = Element(self.tower, other.num, self.den)
            return self._with_coprime(first.num * second.num, first.den * second.den)
        if self.den is one:
            den = other.den
        elif other.den is one:
            den = self.den
        else:
            den = self.den * other.den
        tower, num = self.tower, self.num * other.num
        if den is not one and tower.relations and tower.degree_in(den) > 1:
            cancelled = Element(tower, num, den)  # reducing would hide a divisor that stayed below
            num, den = cancelled.num, cancelled.den
        return Element(tower, tower.reduced(num), den)

    def __truediv__(self, other: Element) -> Element:
        return self * other**-1

    def __pow__(self, exponent: int) -> Element:
        tower = self.tower
        if exponent >= 0:
            return by_squaring(self, exponent, Element(tower, tower.ring.one), Element.__mul__)
        if tower.vanishes(self.num):
            raise ZeroDivisionError("a denominator is zero")
        above, below = tower.reduced(self.den), self.num
        if not tower.may_stay_below(below):
            below, cofactors = tower.rationalised(below)
            above = tower.times_all(above, cofactors)
        return Element(tower, above, below) ** -exponent

    def __divmod__(self, other: Element) -> tuple[Element, Element]:
        """Return the quotient and the remainder of two polynomials in x."""
        tower = self.tower
        divisor, cofactors = tower.rationalised(other.num)
        quotient, remainder, scale = tower.divided(self.num, divisor)
        quotient, den = tower.times_all(quotient, [*cofactors, other.den]), scale * self.den
        return Element(tower, quotient, den), Element(tower, remainder, den)

    def at(self, point: Element) -> Element:
        """Return the polynomial with the point for x, by Horner's rule over its terms."""
        tower = self.tower
        parts = tower.ring.split(self.num)
        total, below, reached = tower.ring.zero, tower.ring.one, max(parts, default=0)
        for power in sorted({0, *parts}, reverse=True):
            step = Element(tower, point.num) ** (reached - power)
            below, reached = below * point.den ** (reached - power), power
            total = tower.reduced(total * step.num + parts.get(power, 0) * below)
        return Element(tower, total, below * self.den)

    def trimmed(self) -> Element:
        """Return the polynomial without the leading coefficients that are zeros in disguise."""
        return Element(self.tower, self.tower.trimmed(self.num), self.den)

    def coefficients(self) -> dict[int, Element]:
        """Return the nonzero coefficients, by the power of x."""
        parts = self.tower.ring.split(self.num)
        return {power: Element(self.tower, part, self.den) for power, part in parts.items()}


def over_common_denominator(elements: Sequence[Element]) -> tuple[list[Multi], Multi]:
    tower = elements[0].tower
    den = tower.ring.common_multiple(element.den for element in elements)
    nums = [e.num if e.den is den else e.num * tower.ring.quotient(den, e.den) for e in elements]
    return (nums if tower.degree_in(den) == 1 else list(map(tower.reduced, nums))), den


def primitive_multiple(elements: Sequence[Element]) -> list[Multi]:
    """Return the vector's multiple without denominators, and with no common factor in the ring."""
    ring, nums = elements[0].tower.ring, over_common_denominator(elements)[0]
    common = ring.common_factor(filter(None, nums))
    return [ring.quotient(num, common) if num else num for num in nums]


def total(elements: Sequence[Element]) -> Element:
    nums, den = over_common_denominator(elements)
    tower = elements[0].tower
    return Element(tower, tower.ring.total(nums), den)


def product(elements: Sequence[Element]) -> Element:
    return in_halves(elements, Element.__mul__)
