"""Greatest common divisors, least common multiples and cancelled fractions.

Rational polynomials are left to SymPy and FLINT. Any others take Euclid's algorithm in the field of
their coefficients.

See von zur Gathen and Gerhard, Modern Computer Algebra, chapters 3 and 6.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> gcd(Poly(x**2 - 2), Poly(sqrt(2) * x - 2, x)).as_expr()
x - sqrt(2)
"""

from __future__ import annotations

from sympy import Poly

from ...core.values import Ratio
from ..fields.elements import Element
from ..fields.field import Field
from ..fields.rings import Multi
from .arithmetic import derivative, divide, divide_elements, monic, multiply, one
from .coefficients import is_over_numbers, is_rational, real_and_imaginary
from .lifting import lift, poly_of_element


def gcd(f: Poly, g: Poly) -> Poly:
    """Return the monic greatest common divisor, or zero if both are zero."""
    if f.is_zero or g.is_zero:
        return monic(g if f.is_zero else f)
    if f.is_ground or g.is_ground:
        return one(f.gen)
    if is_rational(f) and is_rational(g):
        common = f.rep.gcd(g.rep) if f.rep.dom == g.rep.dom else f.gcd(g).rep
        return one(f.gen) if common.is_ground else monic(Poly.new(common, f.gen))
    if is_over_numbers(f) and is_over_numbers(g) and norm(f).gcd(norm(g)).is_ground:
        return one(f.gen)  # the usual case
    field, (a, b) = lift([f, g])
    common = poly_of_element(field, monic_element(field, field.gcd(a.num, b.num)), f.gen)
    if not common.is_ground:
        field.check(
            "the common factor",
            lambda at: [(at(p) - at.remainder(p, common), at(p)) for p in (f, g)],
        )
    return common


def gcd_with_derivative(f: Poly) -> Poly:
    """Return the polynomial that has each repeated root of f, once less often."""
    return gcd(f, derivative(f))


def monic_element(field: Field, f: Multi) -> Element:
    f = field.simplest_multiple(f)
    return Element(field, f, field.leading(f))


def lcm(f: Poly, g: Poly) -> Poly:
    """Return the monic least common multiple, or zero if either is zero."""
    return f if f.is_zero else monic(multiply(f, divide(g, gcd(f, g))[0]))


def norm(f: Poly) -> Poly:
    """A rational polynomial that a rational or Gaussian one divides."""
    real, imaginary = real_and_imaginary(f)
    return f if imaginary.is_zero else real.sqr().add(imaginary.sqr())


def cancelled(num: Poly, den: Poly) -> Ratio:
    """Cancel common factors in the variable and in the symbols, and leave the numbers alone."""
    if is_over_numbers(num) and is_over_numbers(den):
        common = gcd(num, den)
        return (
            Ratio(num, den)
            if common.is_ground
            else Ratio(*(divide(f, common)[0] for f in (num, den)))
        )
    field, elements = lift([num, den])
    parts = cancelled_elements(field, *elements)
    if parts == elements:
        return Ratio(num, den)
    result = Ratio(*(poly_of_element(field, part, num.gen) for part in parts))
    field.check("the cancelled fraction", lambda at: [(at(result), at(num) / at(den))])
    return result


def cancelled_elements(field: Field, num: Element, den: Element) -> list[Element]:
    """Cancel their common factors. If there are none, return the very same elements."""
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
        parts = [divide_elements(e, monic_element(field, common))[0] for e in parts]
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
