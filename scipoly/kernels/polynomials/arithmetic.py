"""Sums, products, powers and quotients of polynomials in one variable."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from sympy import ZZ, Expr, Poly, Symbol
from sympy.polys.rings import PolyRing

from ...core import limits
from ...core.powers import by_squaring
from ...core.size import binomial_estimate, check_expansion, raised, size_of
from .. import HAS_FLINT
from ..fields.lifting import Lifted, check_product, number_bits
from .coefficients import (
    dense,
    from_coefficients,
    from_real_and_imaginary,
    is_free,
    is_over_numbers,
    is_rational,
    real_and_imaginary,
    smallest,
)


def one(variable: Symbol) -> Poly:
    return dense([1], ZZ, variable)


def constant(value: Expr, variable: Symbol) -> Poly:
    return from_coefficients([value], variable)


def add(f: Poly, g: Poly) -> Poly:
    if is_free(f) and is_free(g):
        return smallest(f.add(g))
    lifted = Lifted([f, g])
    return lifted.lower(sum(lifted.elements))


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
        return smallest(multiply_numeric(f, g))
    lifted = Lifted([f, g])
    check_product([[element] for element in lifted.elements], "the product")
    return lifted.lower(math.prod(lifted.elements))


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
    return by_squaring(base, exponent, one(base.gen), multiply)


def check_power(base: Poly, exponent: int) -> None:
    limits.DEGREE.check(base.degree() * exponent, "the power")
    if is_over_numbers(base):
        terms, bits = _measure(base)
        bits = (bits + math.log2(terms)) * min(exponent, 1e30)
        limits.check_bits(bits, "the power")
        count = min(binomial_estimate(terms - 1, exponent), base.degree() * exponent + 1)
        limits.check_result(count, bits, "the power")
    else:
        check_expansion(raised(size_of(base.as_expr()), exponent), "the power")


def divided_by_constant(f: Poly, divisor: Poly) -> Poly:
    if is_free(f) and is_free(divisor):
        return smallest(f.quo(divisor))
    return multiply(f, constant(1 / divisor.LC(), f.gen))


def monic(f: Poly) -> Poly:
    return f if f.is_zero else divided_by_constant(f, constant(f.LC(), f.gen))


def divide(f: Poly, g: Poly) -> tuple[Poly, Poly]:
    """Quotient and remainder."""
    if is_free(f) and is_free(g):
        quotient, remainder = f.div(g)
        return smallest(quotient), smallest(remainder)
    # Long division by a monic polynomial needs only + - *.
    lifted = Lifted([f, monic(g)])
    quotient, remainder = map(lifted.lower, lifted.elements[0].div(lifted.elements[1]))
    return divided_by_constant(quotient, constant(g.LC(), f.gen)), remainder
