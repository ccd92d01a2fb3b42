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
    I,
    Integer,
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
from ..fields.normal_form import normal
from ..fields.parts import rounded_float
from ..numerics.checks import confirm, spot_check
from ..numerics.points import Point, Value
from ..polynomials import fractions
from ..polynomials.arithmetic import constant, divide, divided_by_constant, leading, multiply
from ..polynomials.coefficients import is_over_numbers
from ..polynomials.factoring import irreducible_factors
from ..polynomials.quotient_rings import quotient_ring
from ..roots.algebraic import a_square_root
from .expansions import RootSums, series_at_infinity
from .modes import Mode, exact_modes, pair_mode, rounded_modes
from .residues import Block, principal_parts

_LONGEST_TO_SIMPLIFY = 60  # operations


def inverse_laplace(ratio: Ratio, t: Symbol, digits: int | None) -> Expr:
    """Return the function of t > 0, for a cancelled fraction."""
    whole, rest, blocks = _expanded(ratio)
    terms = [_rounded(c, digits) * DiracDelta(t, order) for (order,), c in whole.terms() if c]
    every_mode: list[Mode] = []
    root_sums: list[Block] = []
    for factor, coefficients in blocks:
        amplitudes = [_over_factorial(c, j) for j, c in enumerate(coefficients)]
        modes = _modes(factor, amplitudes, digits, is_discrete=False)
        if modes is None:
            terms.append(_over_all_roots(factor, amplitudes, t, lambda root: exp(root * t)))
            root_sums.append(Block(factor, amplitudes))
        for mode in modes or []:
            terms += _terms(mode, t, exp(mode.real * t), mode.imaginary * t)
            every_mode.append(mode)
    if digits is None:
        # At 0, the derivative of order m of t**k * exp(r*t) is m!/(m - k)! * r**(m - k).
        _check(rest, every_mode, root_sums, lambda m, k: (math.perm(m, k), m - k))
    return Add(*terms)


def inverse_z(ratio: Ratio, n: Symbol, digits: int | None) -> Expr:
    """Return the sequence for whole n >= 0, for a cancelled and proper fraction."""
    _, rest, blocks = _expanded(
        fractions.reduced(ratio.num, multiply(ratio.den, Poly(ratio.den.gen)))
    )
    terms = []
    every_mode: list[Mode] = []
    root_sums: list[Block] = []
    for factor, coefficients in blocks:
        if factor.TC() == 0:
            terms += [
                _rounded(c.LC(), digits) * KroneckerDelta(n, j) for j, c in enumerate(coefficients)
            ]
            continue
        amplitudes = _in_powers_of_n(factor, coefficients)
        modes = _modes(factor, amplitudes, digits, is_discrete=True)
        if modes is None:
            terms.append(_over_all_roots(factor, amplitudes, n, lambda root: root**n))
            root_sums.append(Block(factor, amplitudes))
        for mode in modes or []:
            modulus, angle = polar_form(mode)
            if mode.imaginary and mode.imaginary.free_symbols | mode.real.free_symbols:
                # The angle decides which of the two poles is the upper one.
                mode = pair_mode(mode.real, modulus * sin(angle), amplitudes)
            terms += _terms(mode, n, nth_power(modulus, n), angle * n)
            every_mode.append(mode)
    if digits is None:
        _check(rest, every_mode, root_sums, lambda m, k: (m**k, m))
    return Add(*terms)


def nth_power(base: Expr, n: Symbol) -> Expr:
    """Write (1/2)**n as 2**-n, which only some versions of SymPy do by themselves."""
    return Integer(base.q) ** -n if base.is_Rational and base.p == 1 else base**n


def polar_form(mode: Mode) -> tuple[Expr, Expr]:
    """Return the modulus and the angle of a pair of poles. A single pole is its own modulus."""
    real, imaginary = mode.real, mode.imaginary
    if not imaginary:
        return real, S.Zero
    if mode.polar_form:
        return mode.polar_form
    square = real**2 + imaginary**2
    if square.has(CRootOf) or count_ops(square) > _LONGEST_TO_SIMPLIFY:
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


def _over_factorial(poly: Poly, n: int) -> Poly:
    return poly if n < 2 else multiply(poly, constant(Rational(1, math.factorial(n)), poly.gen))


def _in_powers_of_n(factor: Poly, coefficients: list[Poly]) -> list[Poly]:
    """Multiply out c_j * binomial(n, j) / r**j, by Stirling's numbers of the first kind."""
    ring = quotient_ring(factor, coefficients)
    reciprocal = ring.inverse(ring.reduced(ring.from_poly(Poly(factor.gen))))
    amplitudes = [ring.from_poly(constant(S.Zero, factor.gen))] * len(coefficients)
    power = ring.from_poly(constant(S.One, factor.gen))
    for j, coefficient in enumerate(coefficients):
        term = ring.reduced(ring.from_poly(coefficient) * power)
        for k in range(j + 1):
            weight = int(stirling(j, k, kind=1, signed=True))
            amplitudes[k] = amplitudes[k] + ring.scaled(term, weight, math.factorial(j))
        power = ring.reduced(power * reciprocal)
    return list(map(ring.to_poly, amplitudes))


def _modes(
    factor: Poly, amplitudes: list[Poly], digits: int | None, is_discrete: bool
) -> list[Mode] | None:
    if digits is None:
        return exact_modes(factor, amplitudes)
    return rounded_modes(factor, amplitudes, digits, is_discrete)


def _rounded(number: Expr, digits: int | None) -> Expr:
    return number if digits is None else rounded_float(number, digits)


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
    rest: Ratio,
    modes: list[Mode],
    root_sums: list[Block],
    term: Callable[[int, int], tuple[int, int]],
) -> None:
    """Compare a response with two coefficients of the fraction's series at infinity.

    ``root_sums`` hold the amplitudes of the factors that have no modes. ``term(m, k)`` gives the
    factor, and the power of the pole, with which a weight of time**k enters the coefficient of
    1/x**(m + 1).
    """
    degree = rest.den.degree()

    def from_the_response(at: Point, m: int) -> Value:
        terms, imaginary_unit = [], at(I)
        for real, imaginary, weights, _ in modes:
            for k, (cosine, sine) in enumerate(weights):
                scale, power = term(m, k)
                half = at(Integer(scale)) * at(S.Half)
                for unit in (imaginary_unit, -imaginary_unit):
                    weight = (at(cosine) - unit * at(sine)) * half
                    terms.append(weight * (at(real) + unit * at(imaginary)) ** power)
        for factor, amplitudes in root_sums:
            sums = RootSums(at, factor, m)
            for k, amplitude in enumerate(amplitudes):
                scale, power = term(m, k)
                terms.append(at(Integer(scale)) * sums.total(amplitude, power))
        return at.sum(terms)

    def sides(at: Point) -> list[tuple[Value, Value]]:
        series = series_at_infinity(at, rest, degree + 2)
        return [(from_the_response(at, m), series[m]) for m in (degree, degree + 1)]

    if all(map(is_over_numbers, rest)):
        spot_check("the response", sides)
    else:
        confirm("the response", sides)
