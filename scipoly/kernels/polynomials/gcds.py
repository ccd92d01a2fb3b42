"""Greatest common divisors, least common multiples and cancelled fractions.

Each kind of coefficient has its own gcd. What follows from it is the same for all.

See von zur Gathen and Gerhard, Modern Computer Algebra, chapters 3 and 6.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> gcd(Poly(x**2 - 2), Poly(sqrt(2) * x - 2, x)).as_expr()
x - sqrt(2)
"""

from __future__ import annotations

from sympy import Poly

from ...core.modulus import modulus_of
from ...core.values import Ratio
from ..fields.elements import Element
from ..fields.field import Field
from ..fields.rings import Multi
from .arithmetic import derivative, divide, monic, multiply, one
from .coefficients import modulo
from .kind import kind_of


def gcd(f: Poly, g: Poly) -> Poly:
    """Return the monic greatest common divisor, or zero if both are zero."""
    if prime := modulus_of([f, g]):
        f, g = modulo(f, prime), modulo(g, prime)
    if f.is_zero or g.is_zero:
        return monic(g if f.is_zero else f)
    if f.is_ground or g.is_ground:
        return modulo(one(f.gen), prime)
    return kind_of([f, g]).gcd(f, g)


def gcd_with_derivative(f: Poly) -> Poly:
    """Return the polynomial that has each repeated root of f, once less often."""
    return gcd(f, derivative(f))


def monic_element(field: Field, f: Multi) -> Element:
    f = field.simplest_multiple(f)
    return Element(field, f, field.leading(f))


def lcm(f: Poly, g: Poly) -> Poly:
    """Return the monic least common multiple, or zero if either is zero."""
    return f if f.is_zero else monic(multiply(f, divide(g, gcd(f, g))[0]))


def cancelled(num: Poly, den: Poly) -> Ratio:
    """Return the fraction without common factors, and with its numbers as they are."""
    return kind_of([num, den]).cancelled(num, den)


def cancelled_elements(field: Field, num: Element, den: Element) -> list[Element]:
    """Return them without common factors. If there are none, they are the very same elements."""
    ring, parts = field.ring, [num, den]
    if not num:
        return [num, field.number(1)]
    common = field.gcd(num.num, den.num)
    # Under an unknown relation the common factor need not divide either part term by term.
    if ring.degree(common) > 0 and field.is_certain and field.degree_in(common) == 1:
        # A monic divisor would bring in denominators, only for them to be taken out below.
        common = field.simplest_multiple(common)
        lead = ring.leading_number(common) if ring.is_constant(field.leading(common)) else 1
        parts = [Element(field, ring.quotient(e.num, common) * lead, e.den) for e in parts]
    elif ring.degree(common) > 0:
        parts = [divmod(e, monic_element(field, common))[0] for e in parts]
    if all(e.den is ring.one for e in parts) and ring.is_constant(field.leading(parts[0].num)):
        return parts
    coefficients = [c for e in parts for c in e.coefficients().values()]
    above = _in_symbols(field, ring.common_factor(c.num for c in coefficients))
    below = _in_symbols(field, ring.common_factor(c.den for c in coefficients))
    if above == below:
        return parts
    scale = field.number(ring.leading_number(above), ring.leading_number(below))
    return [
        Element(field, ring.quotient(e.num, above), ring.quotient(e.den, below)) * scale
        for e in parts
    ]


def _in_symbols(field: Field, common: Multi) -> Multi:
    """Return the common factor if it holds symbols, and 1 if it is a plain number."""
    return common if field.holds_symbols(common) else field.ring.one
