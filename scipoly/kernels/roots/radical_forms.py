"""Roots in radicals, where those are short.

The polynomial is shifted so that its roots have the mean zero. If it is then linear or quadratic in
a power of the variable, the quadratic formula and de Moivre's give all roots. A cyclotomic
polynomial has roots of unity.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> sorted(short_radicals(Poly(x**4 - 2)), key=str)
[-2**(1/4), -2**(1/4)*I, 2**(1/4), 2**(1/4)*I]
"""

from __future__ import annotations

import math
from fractions import Fraction
from functools import cache
from itertools import count

from sympy import (
    Add,
    CRootOf,
    Expr,
    I,
    Poly,
    Pow,
    Rational,
    S,
    cyclotomic_poly,
    exp,
    pi,
    totient,
)

from ...core.radicals import product, radical, square_root
from ...core.values import is_known_number
from ..fields.normal_form import normal
from ..fields.unity import cosine
from ..numerics.balls import Evaluator
from ..numerics.enclosures import ISOLATING_DIGITS
from ..numerics.indexed import with_quick_roots
from ..numerics.precision import settled
from ..polynomials.coefficients import from_coefficients, is_rational, smallest
from ..polynomials.evaluation import composed


def short_radicals(factor: Poly) -> list[Expr] | None:
    """Return the roots of a monic irreducible polynomial in short radicals, or None.

    It has such roots if it is cyclotomic, or linear or quadratic in a power of x - c.
    """
    degree = factor.degree()
    if is_rational(factor) and smallest(factor).is_cyclotomic:
        orders = (n for n in count(degree + 1) if totient(n) == degree)
        order = next(
            n for n in orders if cyclotomic_poly(n, polys=True).all_coeffs() == factor.all_coeffs()
        )
        return [_unity(Fraction(k, order)) for k in range(order) if math.gcd(k, order) == 1]
    return roots_about(*depressed(factor))


def roots_about(centre: Expr, centred: Poly) -> list[Expr] | None:
    """Return the centre plus each root of a binomial or biquadratic, or None for any other."""
    degree, step = centred.degree(), common_step(centred)
    if degree > 2 * step:
        return None
    b, c = centred.nth(step), centred.TC()
    powers = (
        [-c] if degree == step else [(sign * square_root(b**2 - 4 * c) - b) / 2 for sign in (-1, 1)]
    )
    roots = []
    for power in map(normal, powers):
        is_negative = bool(is_known_number(power) and power.is_negative)
        size = normal(radical(-power if is_negative else power, Rational(1, step)))
        roots += [centre + _product(size, unit) for unit in roots_of_sign(step, is_negative)]
    return roots


def common_step(poly: Poly) -> int:
    """Return the largest k for which it is a polynomial in the k-th power of its variable."""
    return math.gcd(*(power for (power,) in poly.monoms()))


def roots_of_sign(index: int, is_negative: bool) -> list[Expr]:
    """Return all roots of that index of 1, or of -1."""
    return [_unity(Fraction(2 * k + is_negative, 2 * index)) for k in range(index)]


def depressed(factor: Poly) -> tuple[Expr, Poly]:
    """Return the mean c of the roots of a monic polynomial, and the polynomial in x - c."""
    centre = normal(-factor.nth(factor.degree() - 1) / factor.degree())
    if not centre:
        return centre, factor
    return centre, composed(factor, from_coefficients([centre, 1], factor.gen))


def _product(a: Expr, b: Expr) -> Expr:
    return Add(*(product([u, v]) for u in Add.make_args(a) for v in Add.make_args(b)))


def _unity(angle: Fraction) -> Expr:
    """Write a root of unity in square roots if those are few, and otherwise as a power of e."""
    if angle.denominator in (5, 10, 16):
        return cosine(angle) + I * cosine(angle - Fraction(1, 4))
    return normal(exp(2 * pi * I * Rational(angle.numerator, angle.denominator)))


def off_the_cut(formulas: list[Expr]) -> list[Expr]:
    """Take the sign out of each radicand that is negative, but is written with complex numbers.

    A radical jumps across the negative axis, so rounding would decide the value of such a one.
    """
    value_of = Evaluator(ISOLATING_DIGITS, with_quick_roots)

    @cache
    def rewritten(part: Expr) -> Expr:
        if not part.has(Pow):
            return part
        arguments = tuple(map(rewritten, part.args))
        if (
            part.is_Pow
            and is_known_number(part)
            and part.exp.is_Rational
            and not part.exp.is_Integer
        ):
            radicand = value_of.radicand(arguments[0])
            if radicand.meets_negative_axis and not value_of(arguments[0]).is_real:
                return S.NegativeOne**part.exp * (-arguments[0]) ** part.exp
        return part if arguments == part.args else part.func(*arguments)

    return list(map(rewritten, formulas))


def in_radicals(root: CRootOf) -> Expr:
    """Write the root in radicals, or return it as it is if it has no short form."""
    found = short_radicals(Poly(root.poly).monic()) if root.poly.degree() > 1 else None
    if not found:
        return root

    def only_candidate(digits: int) -> Expr | None:
        value_of = Evaluator(digits, with_quick_roots)
        near = [other for other in found if not (value_of(other) - value_of(root)).is_nonzero]
        return near[0] if len(near) == 1 else None

    return settled(only_candidate, ISOLATING_DIGITS, None)
