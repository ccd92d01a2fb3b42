"""Arithmetic on fractions of polynomials, and an expression as such a fraction.

A sum or a product is formed by the schoolbook rule, and is then cancelled by a gcd.

>>> from sympy.abc import x
>>> total = add(from_expression(1 / (x + 1), x), from_expression(1 / (x**2 + x), x))
>>> total.num.as_expr(), total.den.as_expr()
(1, x)
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, reduce

from sympy import Add, Expr, Integer, Mul, Poly, Symbol

from ...core import limits
from ...core.errors import NotAFraction
from ...core.numbers import Exact, from_sympy
from ...core.values import Ratio
from ..fields.elements import Element
from ..fields.field import Field
from . import arithmetic
from .arithmetic import constant, multiply, one
from .coefficients import from_coefficients, is_over_numbers
from .gcds import cancelled, cancelled_elements
from .kind import kind_of
from .lifting import poly_of_element


def whole(poly: Poly) -> Ratio:
    return Ratio(poly, one(poly.gen))


def reduced(num: Poly, den: Poly) -> Ratio:
    """Return the fraction in lowest terms. A polynomial gets the denominator 1."""
    if den.is_zero:
        raise ZeroDivisionError("division by zero")
    if not den.is_ground:
        num, den = cancelled(num, den)
    return whole(arithmetic.divided_by_constant(num, den)) if den.is_ground else Ratio(num, den)


def _combined(a: Ratio, b: Ratio, is_sum: bool) -> Ratio:
    """Return the sum or the product of two fractions, in lowest terms."""
    kind = kind_of([*a, *b])
    p, q, u, v = map(kind.member, [*a, *b])
    num = kind.product([p, v]) + kind.product([u, q]) if is_sum else kind.product([p, u])
    if b.den.is_zero:
        raise ZeroDivisionError("division by zero")
    result = kind.fraction(num, kind.product([q, v]), a.num.gen)
    kind.check_step(
        "the fraction", lambda at: [(at(result), at(a) + at(b) if is_sum else at(a) * at(b))]
    )
    return result


def ratios_of_elements(
    field: Field, nums: Iterable[Element], den: Element, variable: Symbol
) -> list[Ratio]:
    """Return each numerator over the denominator, as ``reduced`` would."""
    den = den.trimmed()
    if not den:
        raise ZeroDivisionError("division by zero")
    whole_den, ratios = cache(lambda: poly_of_element(field, den, variable)), []
    for num in nums:
        if not field.generators:
            ratios.append(reduced(poly_of_element(field, num, variable), whole_den()))
            continue
        above, below = cancelled_elements(field, num.trimmed(), den)
        if field.ring.degree(below.num) == 0:
            ratios.append(whole(poly_of_element(field, above / below, variable)))
        else:
            lowest = whole_den() if below is den else poly_of_element(field, below, variable)
            ratios.append(Ratio(poly_of_element(field, above, variable), lowest))
    return ratios


def add(a: Ratio, b: Ratio) -> Ratio:
    if a.den.is_one and b.den.is_one:
        return Ratio(arithmetic.add(a.num, b.num), a.den)
    return _combined(a, b, is_sum=True)


def subtract(a: Ratio, b: Ratio) -> Ratio:
    return add(a, Ratio(b.num.neg(), b.den))


def times(a: Ratio, b: Ratio) -> Ratio:
    if a.den.is_one and b.den.is_one:
        return Ratio(multiply(a.num, b.num), a.den)
    return _combined(a, b, is_sum=False)


def over(a: Ratio, b: Ratio) -> Ratio:
    # As in Scilab, a constant divides the numerator.
    is_constant = b.num.is_ground and b.den.is_one
    return times(a, reduced(b.den, b.num) if is_constant else Ratio(b.den, b.num))


def are_equal(a: Ratio, b: Ratio) -> bool:
    if a.den.is_one and b.den.is_one and a.num.domain == b.num.domain and is_over_numbers(a.num):
        return bool(a.num.rep == b.num.rep)
    return bool(arithmetic.subtract(multiply(a.num, b.den), multiply(b.num, a.den)).is_zero)


def power(a: Ratio, exponent: int) -> Ratio:
    num, den = reduced(*a) if exponent >= 0 else reduced(a.den, a.num)
    return Ratio(arithmetic.power(num, abs(exponent)), arithmetic.power(den, abs(exponent)))


def from_expression(value: Expr, variable: Symbol) -> Ratio:
    """Return the expression as a fraction in the variable.

    ``Poly(value, x)`` has no limits, and refuses a ``CRootOf`` that is written in x.
    """
    twins = {s: variable for s in value.free_symbols if s.name == variable.name and s != variable}
    return _converted(value.subs(twins) if twins else value, variable)


def _converted(value: Expr, variable: Symbol) -> Ratio:
    """Return an expression as a fraction. Monomials are collected first, which is far quicker."""
    monomials: dict[int, list[Expr]] = defaultdict(list)
    others = []
    for term in Add.make_args(value):
        factors = Mul.make_args(term)
        varying = [factor for factor in factors if variable in factor.free_symbols]
        scale = Mul(*(factor for factor in factors if factor not in varying))
        base, exponent = varying[0].as_base_exp() if len(varying) == 1 else (term, Integer(0))
        if not varying:
            monomials[0].append(term)
        elif base == variable and exponent.is_Integer and exponent > 0:
            monomials[exponent.p].append(scale)
        else:
            others.append(_product(scale, varying, variable))
    limits.DEGREE.check(max(monomials, default=0), "the polynomial")
    rising: list[Exact] = [0] * (max(monomials, default=0) + 1)
    for exponent, terms in monomials.items():
        rising[exponent] = from_sympy(Add(*terms))
    return reduce(add, others, whole(from_coefficients(rising, variable)))


def _product(scale: Expr, factors: list[Expr], variable: Symbol) -> Ratio:
    """Return the fraction that ``scale`` times the factors is."""
    number, rest = scale.as_coeff_Mul()
    above, below = [constant(number.p * rest, variable)], [constant(Integer(number.q), variable)]
    for factor in factors:
        base, exponent = factor.args if factor.is_Pow else (factor, Integer(1))
        if not (exponent.is_Integer and (base.is_Add or base == variable)):
            raise NotAFraction(
                f"an expression with {variable.name} inside {type(factor).__name__} is neither a "
                "polynomial nor a fraction: work on .as_expr() instead"
            )
        num, den = power(_converted(base, variable), exponent.p)
        above.append(num)
        below.append(den)
    return reduced(arithmetic.product(above), arithmetic.product(below))
