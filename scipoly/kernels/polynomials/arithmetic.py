"""Sums, products, powers and long division of polynomials in one variable.

Each is written once, for the members of whatever kind the coefficients have.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> multiply(Poly(x - sqrt(2), x), Poly(x + sqrt(2), x))
Poly(x**2 - 2, x, domain='ZZ')
"""

from __future__ import annotations

from collections.abc import Sequence

from sympy import ZZ, Expr, Poly, Symbol

from ...core import limits
from ...core.modulus import modulus_of
from ...core.numbers import Exact
from ...core.powers import in_halves
from ..fields.sizes import check_product, extent_of
from ..numerics.checks import Sides
from .coefficients import dense, from_coefficients, modulo
from .kind import kind_of
from .lifting import lift


def one(variable: Symbol) -> Poly:
    return dense([1], ZZ, variable)


def constant(value: Expr, variable: Symbol) -> Poly:
    return from_coefficients([value], variable)


def from_roots(roots: Sequence[Exact], variable: Symbol) -> Poly:
    """Return the monic polynomial with these roots."""
    return kind_of([], roots).from_roots(variable)


def add(f: Poly, g: Poly) -> Poly:
    kind = kind_of([f, g])
    total = kind.poly(kind.member(f) + kind.member(g), f.gen)
    kind.check_step("the sum", lambda at: [(at(total), at(f) + at(g))])
    return total


def subtract(f: Poly, g: Poly) -> Poly:
    return add(f, g.neg())


def multiply(f: Poly, g: Poly) -> Poly:
    if f.is_zero or g.is_zero:
        return modulo(dense([], ZZ, f.gen), modulus_of([f, g]))
    limits.DEGREE.check(f.degree() + g.degree(), "the product")
    return product_at_once([f, g], "the product")


def product(factors: Sequence[Poly]) -> Poly:
    """Return the product, with each step in the smallest field that it needs."""
    return in_halves(factors, multiply)


def product_at_once(factors: Sequence[Poly], what: str) -> Poly:
    """Return the product, worked out in one field, after one check of the limits on ``what``."""
    kind = kind_of(factors)
    result = kind.poly(kind.product(list(map(kind.member, factors)), what), factors[0].gen)
    kind.check_step("the product", lambda at: [(at(result), at.product(map(at, factors)))])
    return result


def power(base: Poly, exponent: int) -> Poly:
    if exponent > 1 and not base.is_zero:
        check_power(base, exponent)
    kind = kind_of([base])
    result = kind.poly(kind.power(kind.member(base), exponent), base.gen)
    kind.check_step("the power", lambda at: [(at(result), at(base) ** exponent)])
    return result


def check_power(base: Poly, exponent: int) -> None:
    """Raise a ``LimitError`` if the power would be too large, without computing it."""
    limits.DEGREE.check(base.degree() * exponent, "the power")
    kind = kind_of([base])
    kind.check_power(kind.member(base), exponent)


def check_series(den: Poly, count: int) -> None:
    """Refuse a series whose k-th coefficient, like one of den**k, would be too large."""
    if modulus_of(den):
        return
    field, [element] = lift([den])
    extent = extent_of(field, [element.num])
    terms = check_product(
        field, [(extent._replace(degrees=[0, *extent.degrees[1:]]), count)], "the series"
    )
    limits.check_result(count * terms, count * extent.bits / 2, "the series")


def divided_by_constant(f: Poly, divisor: Poly) -> Poly:
    kind = kind_of([f, divisor])
    member = kind.over_constant(kind.member(f), kind.member(divisor))
    if member is f:  # it keeps its domain, on which methods such as ``quo_ground`` depend
        return f
    quotient = kind.poly(member, f.gen)
    kind.check_step("the quotient", lambda at: [(at(quotient), at(f) / at(divisor))])
    return quotient


def derivative(f: Poly) -> Poly:
    kind = kind_of([f])
    return kind.poly(kind.derivative(kind.member(f)), f.gen)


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
    """Return the quotient and the remainder."""
    kind = kind_of([f, g])
    parts = kind.divide(kind.member(f), kind.member(g))
    quotient, remainder = (kind.poly(part, f.gen) for part in parts)
    kind.check_step("the quotient", lambda at: [(at(quotient) * at(g) + at(remainder), at(f))])
    return quotient, remainder


def check_result_of(what: str, operands: Sequence[Poly], sides: Sides) -> None:
    """Compare a result with its operands, as closely as the kind of their coefficients needs."""
    kind_of(operands).check(what, sides)
