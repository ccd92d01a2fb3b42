"""The inverse Laplace transform and the inverse z-transform of a fraction, as sums over its poles.

The term c/(s - r)**(j + 1) is the transform of c * t**j/j! * exp(r*t). The term
c*z/(z - r)**(j + 1) is that of c * binomial(n, j) * r**(n - j), so there h/z is expanded.

>>> from sympy import Poly
>>> from sympy.abc import n, t, x
>>> ratio = Ratio(Poly(x), Poly((x - 2) ** 2))
>>> inverse_laplace(ratio, t, None), inverse_z(ratio, n, None)
(2*t*exp(2*t) + exp(2*t), 2**n*n/2)
"""

from __future__ import annotations

import math
from collections.abc import Callable

from sympy import (
    Add,
    CRootOf,
    DiracDelta,
    Dummy,
    Expr,
    Float,
    I,
    KroneckerDelta,
    Lambda,
    Mul,
    Poly,
    Rational,
    RootSum,
    S,
    Symbol,
    acos,
    atan2,
    cos,
    count_ops,
    exp,
    sin,
    sqrt,
)
from sympy.functions.combinatorial.numbers import stirling

from ...core.values import Ratio
from ..fields.parts import approximate_parts
from ..fields.values import normal
from ..numerics.balls import Ball
from ..numerics.checks import Point, confirm
from ..polynomials import fractions
from ..polynomials.arithmetic import add, constant, divide, divided_by_constant, leading, multiply
from ..polynomials.coefficients import is_over_numbers
from ..polynomials.factoring import irreducible_factors
from ..roots.algebraic import a_square_root
from .modes import Mode, exact_modes, pair_mode, rounded_modes
from .residues import Block, inverse_modulo, principal_parts

_LONGEST_TO_SIMPLIFY = 60  # operations


def inverse_laplace(ratio: Ratio, t: Symbol, digits: int | None) -> Expr:
    """Return the function of t > 0, for a cancelled fraction."""
    whole, rest, blocks = _expanded(ratio)
    terms = [_rounded(c, digits) * DiracDelta(t, order) for (order,), c in whole.terms() if c]
    every_mode: list[Mode | None] = []
    for factor, coefficients in blocks:
        amplitudes = [_scaled(c, 1, math.factorial(j)) for j, c in enumerate(coefficients)]
        modes = _modes(factor, amplitudes, digits)
        if modes is None:
            terms.append(_over_all_roots(factor, amplitudes, t, lambda root: exp(root * t)))
            every_mode.append(None)
        for mode in modes or []:
            growth, angle = (_rounded(part, digits) * t for part in (mode.real, mode.imaginary))
            terms += _terms(mode, t, exp(growth), angle)
            every_mode.append(mode)
    if digits is None:
        # At 0, the derivative of order m of t**k * exp(r*t) is m!/(m - k)! * r**(m - k).
        _check(rest, every_mode, lambda m, k: (math.perm(m, k), m - k))
    return Add(*terms)


def inverse_z(ratio: Ratio, n: Symbol, digits: int | None) -> Expr:
    """Return the sequence for whole n >= 0, for a cancelled and proper fraction."""
    _, rest, blocks = _expanded(
        fractions.reduced(ratio.num, multiply(ratio.den, Poly(ratio.den.gen)))
    )
    terms = []
    every_mode: list[Mode | None] = []
    for factor, coefficients in blocks:
        if factor.TC() == 0:
            terms += [
                _rounded(c.LC(), digits) * KroneckerDelta(n, j) for j, c in enumerate(coefficients)
            ]
            continue
        amplitudes = _in_powers_of_n(factor, coefficients)
        modes = _modes(factor, amplitudes, digits)
        if modes is None:
            terms.append(_over_all_roots(factor, amplitudes, n, lambda root: root**n))
            every_mode.append(None)
        for mode in modes or []:
            modulus, angle = polar_form(mode)
            if mode.imaginary and mode.imaginary.free_symbols | mode.real.free_symbols:
                # The angle decides which of the two poles is the upper one.
                mode = pair_mode(mode.real, modulus * sin(angle), amplitudes)
            terms += _terms(mode, n, _rounded(modulus, digits) ** n, _rounded(angle, digits) * n)
            every_mode.append(mode)
    if digits is None:
        _check(rest, every_mode, lambda m, k: (m**k, m))
    return Add(*terms)


def polar_form(mode: Mode) -> tuple[Expr, Expr]:
    """Return the modulus and the angle of a pair of poles. A single pole is its own modulus."""
    real, imaginary = mode.real, mode.imaginary
    if not imaginary:
        return real, S.Zero
    square = real**2 + imaginary**2
    if square.is_Float or square.has(CRootOf) or count_ops(square) > _LONGEST_TO_SIMPLIFY:
        return sqrt(square), atan2(imaginary, real)
    modulus = normal(a_square_root(normal(square)))
    cosine = normal(real / modulus)
    if cosine.free_symbols or modulus.free_symbols:
        return modulus, cosine.args[0] if isinstance(cosine, cos) else acos(cosine)
    return modulus, acos(cosine) if isinstance(cosine, cos) else atan2(imaginary, real)


def _expanded(ratio: Ratio) -> tuple[Poly, Ratio, list[Block]]:
    """Return the polynomial part, the strictly proper rest, and the partial fractions of that."""
    num, den = (divided_by_constant(part, leading(ratio.den)) for part in ratio)
    whole, rest = divide(num, den)
    factors = [] if rest.is_zero else irreducible_factors(den)
    return whole, Ratio(rest, den), principal_parts(rest, den, factors)


def _scaled(poly: Poly, numerator: int, denominator: int) -> Poly:
    return multiply(poly, constant(Rational(numerator, denominator), poly.gen))


def _in_powers_of_n(factor: Poly, coefficients: list[Poly]) -> list[Poly]:
    """Multiply out c_j * binomial(n, j) / r**j, by Stirling's numbers of the first kind."""
    reciprocal = inverse_modulo(Poly(factor.gen), factor)
    amplitudes = [constant(S.Zero, factor.gen)] * len(coefficients)
    power = constant(S.One, factor.gen)
    for j, coefficient in enumerate(coefficients):
        term = divide(multiply(coefficient, power), factor)[1]
        for k in range(j + 1):
            weight = int(stirling(j, k, kind=1, signed=True))
            amplitudes[k] = add(amplitudes[k], _scaled(term, weight, math.factorial(j)))
        power = divide(multiply(power, reciprocal), factor)[1]
    return amplitudes


def _modes(factor: Poly, amplitudes: list[Poly], digits: int | None) -> list[Mode] | None:
    if digits is None:
        return exact_modes(factor, amplitudes)
    return rounded_modes(factor, amplitudes, digits)


def _rounded(number: Expr, digits: int | None) -> Expr:
    if digits is None:
        return number
    real, imaginary = (Float(p, digits) if p else p for p in approximate_parts(number, digits + 10))
    return real + imaginary * I


def _terms(mode: Mode, time: Symbol, envelope: Expr, angle: Expr) -> list[Expr]:
    return [
        Mul(weight, time**power, envelope, function_of_angle)
        for power, weights in enumerate(mode.weights)
        for weight, function_of_angle in zip(weights, (cos(angle), sin(angle)), strict=True)
    ]


def _over_all_roots(
    factor: Poly, amplitudes: list[Poly], time: Symbol, envelope: Callable[[Expr], Expr]
) -> Expr:
    root = Dummy("r")
    weight = Add(*(a.as_expr(root) * time**power for power, a in enumerate(amplitudes)))
    return RootSum(factor.as_expr(root), Lambda(root, weight * envelope(root)), root)


def _check(
    rest: Ratio, modes: list[Mode | None], term: Callable[[int, int], tuple[int, int]]
) -> None:
    """Compare the modes with two coefficients of the fraction's series at infinity.

    ``term(m, k)`` gives the factor, and the power of the pole, with which a weight of time**k
    enters the coefficient of 1/x**(m + 1).
    """
    known = [mode for mode in modes if mode]
    if all(map(is_over_numbers, rest)) or len(known) < len(modes):
        return

    def from_modes(at: Point, m: int) -> Ball:
        terms = []
        for real, imaginary, weights in known:
            for k, (cosine, sine) in enumerate(weights):
                scale, power = term(m, k)
                for unit in (at(I), -at(I)):
                    weight = (at(cosine) - unit * at(sine)) * at(Rational(scale, 2))
                    terms.append(weight * (at(real) + unit * at(imaginary)).power(power))
        return at.sum(terms)

    def sides(at: Point) -> list[tuple[Ball, Ball]]:
        degree = rest.den.degree()
        tail, series = list(map(at, rest.den.all_coeffs()[1:])), list[Ball]()
        for power in range(degree - 1, -3, -1):
            earlier = at.sum(a * b for a, b in zip(tail, reversed(series), strict=False))
            series.append(at(rest.num.nth(power) if power >= 0 else S.Zero) - earlier)
        return [(from_modes(at, m), series[m]) for m in (degree, degree + 1)]

    confirm("the response", sides)
