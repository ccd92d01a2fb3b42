"""Sums, products, powers and long division of polynomials in one variable.

Over the rationals these are SymPy's, after a check that the result is within the limits. Any other
coefficients are lifted into their field, where a leading coefficient that cancels is seen to be
zero.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> multiply(Poly(x - sqrt(2), x), Poly(x + sqrt(2), x))
Poly(x**2 - 2, x, domain='ZZ')
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from sympy import ZZ, Expr, Poly, Symbol
from sympy.polys.rings import PolyRing

from ...core import limits
from ...core.powers import by_squaring
from ...core.size import binomial_estimate
from .. import HAS_FLINT
from ..fields.elements import Element
from ..fields.sizes import check_product, extent_of
from ..threads import on_every_core
from .coefficients import (
    dense,
    from_coefficients,
    from_real_and_imaginary,
    is_over_numbers,
    is_rational,
    real_and_imaginary,
    smallest,
)
from .lifting import lift, poly_of_element

# In a product of this many bits, all told, FLINT's threads save more than they take to start.
LEAST_BITS_FOR_THREADS = 4_000_000


def one(variable: Symbol) -> Poly:
    return dense([1], ZZ, variable)


def constant(value: Expr, variable: Symbol) -> Poly:
    return from_coefficients([value], variable)


def add(f: Poly, g: Poly) -> Poly:
    if is_over_numbers(f) and is_over_numbers(g):
        return smallest(f.add(g))
    field, (a, b) = lift([f, g])
    total = poly_of_element(field, a + b, f.gen)
    field.check("the sum", lambda at: [(at(total), at(f) + at(g))])
    return total


def subtract(f: Poly, g: Poly) -> Poly:
    return add(f, g.neg())


def multiply(f: Poly, g: Poly) -> Poly:
    if f.is_zero or g.is_zero:
        return dense([], ZZ, f.gen)
    limits.DEGREE.check(f.degree() + g.degree(), "the product")
    if is_over_numbers(f) and is_over_numbers(g):
        (f_terms, f_bits), (g_terms, g_bits) = _measure(f), _measure(g)
        limits.check_bits(f_bits + g_bits, "the product")
        terms = min(f_terms * g_terms, f.degree() + g.degree() + 1)
        limits.check_result(terms, f_bits + g_bits, "the product")
        # Dense multiplication spends as long on a zero as on any other coefficient.
        if f_terms * g_terms * 8 < f.degree() + g.degree():
            return _multiply_sparse(f, g)
        with on_every_core(terms * (f_bits + g_bits) >= LEAST_BITS_FOR_THREADS):
            return smallest(multiply_numeric(f, g))
    field, (a, b) = lift([f, g])
    check_product(field, [(extent_of(field, [e.num]), 1) for e in (a, b)], "the product")
    result = poly_of_element(field, a * b, f.gen)
    field.check("the product", lambda at: [(at(result), at(f) * at(g))])
    return result


def number_bits(number: Any) -> float:
    """The binary logarithm of a number of SymPy's domains, near enough for an estimate."""
    if hasattr(number, "y"):
        return max(number_bits(number.x), number_bits(number.y))
    return math.log2(max(abs(int(number.numerator)), int(number.denominator)))


def _measure(poly: Poly) -> tuple[int, float]:
    """The number of terms, and the bits of the largest."""
    numbers = list(filter(None, poly.rep.to_list()))
    extremes = [min(numbers), max(numbers)] if poly.domain.is_ZZ else numbers
    return len(numbers), max(map(number_bits, extremes))


def _multiply_sparse(f: Poly, g: Poly) -> Poly:
    f, g = f.unify(g)
    ring = PolyRing(f.gens, f.domain)
    result = ring.from_dict(f.rep.to_dict()) * ring.from_dict(g.rep.to_dict())
    return smallest(dense(result.to_dense(), f.domain, f.gen))


def multiply_numeric(f: Poly, g: Poly) -> Poly:
    if not HAS_FLINT or (is_rational(f) and is_rational(g)):
        return f.mul(g)
    # FLINT has no Gaussian polynomials: three real products make the complex one.
    (a, b), (c, d) = real_and_imaginary(f), real_and_imaginary(g)
    ac, bd = a.mul(c), b.mul(d)
    return from_real_and_imaginary(ac.sub(bd), a.add(b).mul(c.add(d)).sub(ac).sub(bd))


def product(factors: Sequence[Poly], times: Callable[[Poly, Poly], Poly] = multiply) -> Poly:
    """A balanced tree, so that large multiplies large."""
    if len(factors) == 1:
        return factors[0]
    half = len(factors) // 2
    return times(product(factors[:half], times), product(factors[half:], times))


def power(base: Poly, exponent: int) -> Poly:
    if exponent > 1 and not base.is_zero:
        check_power(base, exponent)
    if not is_over_numbers(base):
        field, [element] = lift([base])
        result = poly_of_element(field, element**exponent, base.gen)
        field.check("the power", lambda at: [(at(result), at(base) ** exponent)])
        return result
    return by_squaring(base, exponent, one(base.gen), multiply)


def check_power(base: Poly, exponent: int) -> None:
    """Raise a ``LimitError`` if the power would be too large, without computing it."""
    limits.DEGREE.check(base.degree() * exponent, "the power")
    if is_over_numbers(base):
        terms, bits = _measure(base)
        bits = (bits + math.log2(terms)) * min(exponent, 1e30)
        limits.check_bits(bits, "the power")
        count = min(binomial_estimate(terms - 1, exponent), base.degree() * exponent + 1)
        limits.check_result(count, bits, "the power")
    else:
        field, [element] = lift([base])
        for part in (element.num, element.den):
            check_product(field, [(extent_of(field, [part]), exponent)], "the power")


def check_series(den: Poly, count: int) -> None:
    """The k-th coefficient of a series is as large as one of the denominator's k-th power."""
    field, [element] = lift([den])
    extent = extent_of(field, [element.num])
    terms = check_product(
        field, [(extent._replace(degrees=[0, *extent.degrees[1:]]), count)], "the series"
    )
    limits.check_result(count * terms, count * extent.bits / 2, "the series")


def divided_by_constant(f: Poly, divisor: Poly) -> Poly:
    if is_over_numbers(f) and is_over_numbers(divisor):
        return f if divisor.is_one else smallest(f.quo(divisor))
    field, (a, b) = lift([f, divisor])
    quotient = poly_of_element(field, a / b, f.gen)
    field.check("the quotient", lambda at: [(at(quotient), at(f) / at(divisor))])
    return quotient


def derivative(f: Poly) -> Poly:
    if is_over_numbers(f):
        return smallest(f.diff())
    field, [element] = lift([f])
    return poly_of_element(
        field, Element(field, field.ring.derivative(element.num), element.den), f.gen
    )


def leading(f: Poly) -> Poly:
    return dense([f.rep.LC()], f.domain, f.gen)


def monic(f: Poly) -> Poly:
    if f.is_zero:
        return f
    result = divided_by_constant(f, leading(f))
    if result.is_monic:
        return result
    # Under an unknown relation, a value divided by itself need not look like 1.
    return from_coefficients([*result.all_coeffs()[:0:-1], 1], f.gen)


def divide(f: Poly, g: Poly) -> tuple[Poly, Poly]:
    """Quotient and remainder."""
    if is_over_numbers(f) and is_over_numbers(g):
        quotient, remainder = f.div(g)
        return smallest(quotient), smallest(remainder)
    field, (a, b) = lift([f, g])
    quotient, remainder = (poly_of_element(field, part, f.gen) for part in divide_elements(a, b))
    field.check("the quotient", lambda at: [(at(quotient) * at(g) + at(remainder), at(f))])
    return quotient, remainder


def divide_elements(f: Element, g: Element) -> tuple[Element, Element]:
    tower = f.tower
    divisor, cofactors = tower.rationalised(g.num)
    quotient, remainder, scale = tower.divided(f.num, divisor)
    quotient = tower.times_all(quotient, [*cofactors, g.den])
    return Element(tower, quotient, scale * f.den), Element(tower, remainder, scale * f.den)
