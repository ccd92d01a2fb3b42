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
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from sympy import (
    Add,
    CRootOf,
    DiracDelta,
    Dummy,
    Expr,
    I,
    Integer,
    KroneckerDelta,
    Mul,
    Poly,
    Rational,
    S,
    Symbol,
    acos,
    atan2,
    cos,
    count_ops,
    exp,
    log,
    sin,
    sqrt,
)
from sympy.functions.combinatorial.numbers import stirling

from ...core import limits
from ...core.errors import undecided
from ...core.values import Ratio
from ..fields.normal_form import normal
from ..fields.parts import rounded_float
from ..numerics.checks import confirm, spot_check
from ..numerics.points import Point, Value
from ..polynomials import fractions
from ..polynomials.arithmetic import (
    constant,
    divide,
    divided_by_constant,
    leading,
    multiply,
    subtract,
)
from ..polynomials.coefficients import is_over_numbers
from ..polynomials.factoring import irreducible_factors
from ..polynomials.lifting import symbols_in_coefficients
from ..polynomials.partial_fractions import part_over
from ..polynomials.quotient_rings import quotient_ring
from ..roots.algebraic import a_square_root
from .expansions import RootSums, series_at_infinity
from .modes import Mode, exact_modes, pair_mode, rounded_modes
from .residues import Block, at_root, principal_parts
from .root_sums import free_root, root_sum

_LONGEST_TO_SIMPLIFY = 60  # operations


def inverse_laplace(ratio: Ratio, t: Symbol, digits: int | None) -> Expr:
    """Return the function of t > 0, for a cancelled fraction."""
    whole, rest = _with_proper_rest(ratio)
    impulses = [_rounded(c, digits) * DiracDelta(t, order) for (order,), c in whole.terms() if c]
    return Add(*impulses, _response(rest, Inverse(t, False, digits)))


def inverse_z(ratio: Ratio, n: Symbol, digits: int | None) -> Expr:
    """Return the sequence for whole n >= 0, for a cancelled and proper fraction."""
    over_z = fractions.reduced(ratio.num, multiply(ratio.den, Poly(ratio.den.gen)))
    return _response(_with_proper_rest(over_z)[1], Inverse(n, True, digits))


@dataclass
class Inverse:
    """One of the two inverse transforms, as it acts on the partial fractions of one factor."""

    time: Expr
    is_discrete: bool
    digits: int | None

    def amplitudes(self, factor: Poly, coefficients: list[Poly]) -> list[Poly]:
        """Return the polynomials in a pole that multiply 1, time, time**2 and so on."""
        if not self.is_discrete:
            return [_over_factorial(c, j) for j, c in enumerate(coefficients)]
        if factor.TC() == 0 or len(coefficients) == 1:
            return coefficients
        return _in_powers_of_n(factor, coefficients)

    def sums_over(self, factor: Poly) -> bool:
        """Say whether the factor gives a ``RootSum`` in a function of a matrix."""
        return bool(factor.degree() > 2 and self.digits is None)

    def modes(self, factor: Poly, amplitudes: list[Poly]) -> list[Mode] | None:
        """Return None if the roots have no form that a reader would want."""
        if self.is_discrete and factor.TC() == 0:
            weights = [(_rounded(a.LC(), self.digits), S.Zero) for a in amplitudes]
            return [Mode(S.Zero, S.Zero, weights)]
        if self.digits is None:
            return exact_modes(factor, amplitudes)
        return rounded_modes(factor, amplitudes, self.digits, self.is_discrete)

    def terms(self, mode: Mode, amplitudes: list[Poly]) -> list[Expr]:
        time = self.time
        if not self.is_discrete:
            return _terms(mode, time, _exponential(mode.real * time), mode.imaginary * time)
        if not (mode.real or mode.imaginary):
            return [weight * KroneckerDelta(time, j) for j, (weight, _) in enumerate(mode.weights)]
        modulus, angle = polar_form(mode)
        if mode.imaginary and mode.imaginary.free_symbols | mode.real.free_symbols:
            # The angle decides which of the two poles is the upper one.
            mode = pair_mode(mode.real, modulus * sin(angle), amplitudes)
        return _terms(mode, time, nth_power(modulus, time), angle * time)

    def over_all_roots(
        self, factor: Poly, amplitudes: list[Poly], *, over_derivative: bool
    ) -> Expr:
        """Return the terms of a factor as one ``RootSum``, perhaps each divided by f'(r)."""
        symbols = (poly.free_symbols_in_domain for poly in (factor, *amplitudes))
        root = free_root(self.time.free_symbols.union(*symbols))
        weights = [at_root(a, root, is_short=False) for a in amplitudes]
        divisor = _derivative_at(factor, root) if over_derivative else S.One
        return self.summed(factor, root, weights, divisor)

    def summed(self, factor: Poly, root: Dummy, weights: list[Expr], divisor: Expr) -> Expr:
        """Return that sum, from the values of the amplitudes at a root."""
        weight = Add(*(value * self.time**k for k, value in enumerate(weights)))
        envelope = root**self.time if self.is_discrete else exp(root * self.time)
        return root_sum(factor, root, Mul(weight, envelope, 1 / divisor))

    def from_summands(self, at: Point, summands: list[Summand], m: int) -> Value:
        """Return what they add to the coefficient of 1/x**(m + 1) in the series at infinity.

        That is the value at m of a sequence, and the m-th derivative at 0 of a function.
        """
        terms = []
        for k, pole, weight, is_at_zero in summands:
            scale, power = self._in_series(m, k, is_at_zero)
            if scale:
                terms.append(at(Integer(scale)) * weight * pole**power)
        return at.sum(terms)

    def from_amplitudes(self, at: Point, sums: RootSums, amplitudes: list[Poly], m: int) -> Value:
        """Return the same from the amplitudes at all roots of a factor."""
        terms = []
        for k, amplitude in enumerate(amplitudes):
            scale, power = self._in_series(m, k, sums.is_at_zero)
            terms.append(at(Integer(scale)) * sums.total(amplitude, power))
        return at.sum(terms)

    def _in_series(self, m: int, k: int, is_at_zero: bool) -> tuple[int, int]:
        """Return the factor, and the power of the pole, with which the k-th weight enters."""
        if is_at_zero and m != k:
            return 0, 0
        if not self.is_discrete:
            return math.perm(m, k), max(m - k, 0)
        return (1, 0) if is_at_zero else (m**k, m)


class Summand(NamedTuple):
    """The values, at a point, of one pole and of its weight for time**k."""

    k: int
    pole: Value
    weight: Value
    is_at_zero: bool


def summands_of(at: Point, modes: list[Mode]) -> list[Summand]:
    """Return the nonzero terms of the modes, each as two conjugate halves."""
    found = []
    for real, imaginary, weights, _ in modes:
        for k, (cosine, sine) in enumerate(weights):
            for unit in (at(I), at(-I)) if cosine is not S.Zero or sine is not S.Zero else ():
                weight = (at(cosine) - unit * at(sine)) * at(S.Half)
                pole = at(real) + unit * at(imaginary)
                found.append(Summand(k, pole, weight, not (real or imaginary)))
    return found


@lru_cache(maxsize=16)
def _derivative_at(factor: Poly, root: Symbol) -> Expr:
    return factor.as_expr(root).diff(root)


def _response(rest: Ratio, inverse: Inverse) -> Expr:
    """Return the inverse transform of a strictly proper fraction with a monic denominator."""
    factors = [] if rest.num.is_zero else irreducible_factors(rest.den)
    terms, every_mode, root_sums = [], list[Mode](), list[tuple[Block, bool]]()
    num, den = rest
    for factor, count in factors[:]:
        # Modulo such a factor, the inverse of its derivative has the discriminant below.
        if count == 1 and factor.degree() > 2 and symbols_in_coefficients(factor):
            den = divide(den, factor)[0]
            if (above := part_over(num, factor, den)) is None:
                raise undecided("the multiplicity of a pole")
            num = divide(subtract(num, multiply(above, den)), factor)[0]
            terms.append(inverse.over_all_roots(factor, [above], over_derivative=True))
            root_sums.append((Block(factor, [above]), True))
            factors.remove((factor, count))
    for factor, coefficients in principal_parts(num, den, factors):
        amplitudes = inverse.amplitudes(factor, coefficients)
        modes = inverse.modes(factor, amplitudes)
        if modes is None:
            terms.append(inverse.over_all_roots(factor, amplitudes, over_derivative=False))
            root_sums.append((Block(factor, amplitudes), False))
        for mode in modes or []:
            terms += inverse.terms(mode, amplitudes)
            every_mode.append(mode)
    if inverse.digits is None:
        _check(rest, inverse, every_mode, root_sums)
    return Add(*terms)


def _exponential(exponent: Expr) -> Expr:
    """Return the exponential, unless SymPy would make too long an integer of an exp(n*log(2))."""
    for term in Add.make_args(exponent):
        count, rest = term.as_coeff_Mul()
        if isinstance(rest, log) and (base := rest.args[0]).is_Rational:
            limits.check_bits(abs(count) * math.log2(max(base.p, base.q)), f"a power of {base}")
    return exp(exponent)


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


def _with_proper_rest(ratio: Ratio) -> tuple[Poly, Ratio]:
    """Return the polynomial part, and the strictly proper rest over a monic denominator."""
    num, den = (divided_by_constant(part, leading(ratio.den)) for part in ratio)
    whole, rest = divide(num, den)
    return whole, Ratio(rest, den)


def _over_factorial(poly: Poly, n: int) -> Poly:
    if n < 2 or poly.is_zero:
        return poly
    return multiply(poly, constant(Rational(1, math.factorial(n)), poly.gen))


def _in_powers_of_n(factor: Poly, coefficients: list[Poly]) -> list[Poly]:
    """Multiply out c_j * binomial(n, j) / r**j, by Stirling's numbers of the first kind."""
    ring = quotient_ring(factor, coefficients)
    reciprocal = ring.inverse(ring.reduced(ring.from_poly(Poly(factor.gen))))
    amplitudes = [ring.from_poly(constant(S.Zero, factor.gen))] * len(coefficients)
    power = ring.from_poly(constant(S.One, factor.gen))
    for j, coefficient in enumerate(coefficients):
        term = ring.reduced(ring.from_poly(coefficient) * power)
        for k in () if coefficient.is_zero else range(j + 1):
            weight = int(stirling(j, k, kind=1, signed=True))
            amplitudes[k] = amplitudes[k] + ring.scaled(term, weight, math.factorial(j))
        power = ring.reduced(power * reciprocal)
    return list(map(ring.to_poly, amplitudes))


def _rounded(number: Expr, digits: int | None) -> Expr:
    return number if digits is None else rounded_float(number, digits)


def _terms(mode: Mode, time: Symbol, envelope: Expr, angle: Expr) -> list[Expr]:
    waves = cos(angle), sin(angle)
    return [
        Mul(weight, time**power, envelope, function_of_angle)
        for power, weights in enumerate(mode.weights)
        for weight, function_of_angle in zip(weights, waves, strict=True)
        if weight is not S.Zero
    ]


def _check(
    rest: Ratio, inverse: Inverse, modes: list[Mode], root_sums: list[tuple[Block, bool]]
) -> None:
    """Compare a response with two coefficients of the fraction's series at infinity.

    ``root_sums`` hold the amplitudes of the factors that have no modes, and whether they stand over
    the derivative.
    """
    degree = rest.den.degree()

    def from_the_response(at: Point, m: int) -> Value:
        total = inverse.from_summands(at, summands_of(at, modes), m)
        for (factor, amplitudes), over_derivative in root_sums:
            sums = RootSums(at, factor, m, over_derivative=over_derivative)
            total += inverse.from_amplitudes(at, sums, amplitudes, m)
        return total

    def sides(at: Point) -> list[tuple[Value, Value]]:
        series = series_at_infinity(at, rest, degree + 2)
        return [(from_the_response(at, m), series[m]) for m in (degree, degree + 1)]

    if all(map(is_over_numbers, rest)):
        spot_check("the response", sides)
    else:
        confirm("the response", sides)
