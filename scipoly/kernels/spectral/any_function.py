"""The scalar side of f(A): the values of f and of its derivatives at the eigenvalues.

Sylvester's formula has the same matrices for every f. In exp(At) the k-th of them is multiplied by
tᵏ·exp(rt), which is the k-th derivative of exp(wt) at the eigenvalue r. Here that of f takes its
place.

>>> from sympy.abc import w, x
>>> function_of_matrix([2, 1, 0, 2], 2, x, Lambda(w, log(w)))
[log(2), 1/2, 0, log(2)]
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cache

import sympy
from sympy import (
    AccumBounds,
    Add,
    Dummy,
    Expr,
    Function,
    I,
    Lambda,
    Limit,
    PoleError,
    Poly,
    Pow,
    RootSum,
    S,
    Symbol,
    Tuple,
    exp,
    limit,
    log,
    nan,
    oo,
    zoo,
)

from ...core import limits
from ...core.errors import LimitError
from ...core.integers import easy_factors
from ...core.numbers import Exact
from ...core.radicals import radical, square_root
from ...core.values import is_known_number
from ..fields.normal_form import normal
from ..fields.parts import parts, real_sign
from ..matrices.subspaces import identity_like, matrix_of
from ..numerics.balls import Evaluator, digits_in
from ..numerics.indexed import with_quick_roots
from ..polynomials.coefficients import from_coefficients, has_no_symbols, is_rational
from ..polynomials.evaluation import composed
from ..polynomials.factoring import irreducible_factors
from ..polynomials.gcds import gcd
from ..roots.numeric import rounded_roots
from ..roots.radical_forms import short_radicals
from ..systems.modes import Mode
from ..systems.root_sum_calculus import is_meromorphic, parameters_of
from ..systems.root_sums import root_sum
from ..systems.transforms import Inverse
from .sylvester import matrix_function

_NOT_ANALYTIC = (
    *(sympy.Abs, sympy.arg, sympy.conjugate, sympy.im, sympy.re, sympy.sign),
    *(sympy.Heaviside, sympy.Max, sympy.Min, sympy.Piecewise),
    *(sympy.Mod, sympy.ceiling, sympy.floor, sympy.frac),
)
_NO_VALUE = zoo, nan, oo, -oo, Limit, AccumBounds
_DIGITS = 30
_HIGHEST_DEGREE_TO_FACTOR = 200
_HIGHEST_INDEX = 12  # of a radical that is worth simplifying


def function_of_matrix(
    entries: Sequence[Exact], order: int, variable: Symbol, function: Lambda
) -> list[Expr]:
    """Return the entries of f(A), row by row."""
    found = matrix_function(entries, order, variable, _AnyFunction(function))
    if any(entry.has(RootSum) for entry in found):
        for place in _zeros_by_parity(entries, order, function):
            found[place] = S.Zero
    return found


class _AnyFunction(Inverse):
    """It has the amplitudes and the modes of exp(At), and so also their check."""

    def __init__(self, function: Lambda) -> None:
        super().__init__(Tuple(*function.free_symbols), is_discrete=False, digits=None)
        [self.w], self.f = function.variables, function.expr
        self._value, self._halves = cache(self._find_value), cache(self._find_halves)
        self._derivative, self._in_radicals = cache(self._find_derivative), cache(self._uniformised)
        self._check_roots, self._sign = (
            cache(self._check_all_roots),
            cache(_sign_of_roots),
        )

    def sums_over(self, factor: Poly) -> bool:
        """Roots of unity and their like are written out, so that what cancels among them shows."""
        is_short = factor.degree() <= 2 or (is_rational(factor) and short_radicals(factor))
        return not is_short or (factor.degree() > 2 and bool(self._in_radicals(factor)))

    def terms(self, mode: Mode, amplitudes: list[Poly]) -> list[Expr]:
        found = []
        for k, weights in enumerate(mode.weights):
            if any(weights):
                values = self._halves(k, mode.real, mode.imaginary)
                found += [_tidy(a * b) for a, b in zip(weights, values, strict=True)]
        return found

    def summed(self, factor: Poly, root: Dummy, weights: list[Expr], divisor: Expr) -> Expr:
        self._check_roots(factor, len(weights))
        derivatives = [self._derivative(k).subs(self.w, root) for k in range(len(weights))]
        term = Add(*(a * b for a, b in zip(weights, derivatives, strict=True))) / divisor
        if found := self._in_radicals(factor):
            factor, index = found
            positive = Dummy(positive=True)  # for which SymPy takes (u**2)**(1/2) to be u
            term = term.xreplace({root: positive**index}).xreplace({positive: root})
        elif self.f.has(*_NOT_ANALYTIC) and (sign := self._sign(factor)):
            positive = Dummy(positive=True)
            term = term.xreplace({root: sign * positive}).xreplace({positive: sign * root})
        elif self.f.is_Pow and self.f.base == self.w and self._sign(factor) < 0:
            # With the phase outside, the sum is real, and the square root purely imaginary.
            phase = S.NegativeOne**self.f.exp
            powers = {
                p: (-root) ** self.f.exp * root ** (p.exp - self.f.exp)
                for p in term.atoms(Pow)
                if p.base == root and not p.exp.is_Integer
            }
            return phase * root_sum(factor, root, term.xreplace(powers))
        return root_sum(factor, root, term)

    def _find_derivative(self, k: int) -> Expr:
        if not k:
            return self.f
        if calls := [call for call in self.f.atoms(*_NOT_ANALYTIC) if call.has(self.w)]:
            raise ValueError(
                f"A has a Jordan block above the size 1, which needs a derivative of f, but "
                f"{min(call.func.__name__ for call in calls)} is not analytic"
            )
        return self._derivative(k - 1).diff(self.w)

    def _find_value(self, k: int, root: Expr) -> Expr:
        derivative = self._derivative(k)
        if (value := _at(derivative, self.w, root)) is not None:
            return value
        # The singularity may be removable, as that of sin(w)/w is.
        step = Dummy(positive=True)
        with suppress(NotImplementedError, PoleError):
            nearby = (_at(derivative, self.w, root + side * step) for side in (1, -1))
            right, left = (nan if near is None else limit(near, step, 0) for near in nearby)
            if not Tuple(right, left).has(*_NO_VALUE) and not normal(right - left):
                return right
        raise self._missing(k, f"the eigenvalue {root}")

    def _check_all_roots(self, factor: Poly, count: int) -> None:
        """Refuse a factor at whose roots a divisor or the argument of a logarithm is zero."""
        for k in range(count):
            derivative = self._derivative(k)
            divisors = {power.base for power in derivative.atoms(Pow) if power.exp.is_negative}
            for value in divisors | {call.args[0] for call in derivative.atoms(log)}:
                above = value.as_numer_denom()[0]
                if above.has(self.w) and above.is_polynomial(self.w):
                    rising = Poly(above, self.w).all_coeffs()[::-1]
                    if not gcd(from_coefficients(rising, factor.gen), factor).is_ground:
                        shown = factor.as_expr(Symbol("w"))
                        raise self._missing(k, f"an eigenvalue that is a root of {shown}")

    def _missing(self, k: int, where: str) -> ValueError:
        shown = f"f(w) = {self.f.xreplace({self.w: Symbol('w')})}"
        if not k:
            return ValueError(f"{shown} has no value at {where}")
        which = {1: "first derivative", 2: "second derivative"}.get(k, f"derivative of order {k}")
        return ValueError(f"{shown} has no {which} at {where}, and a Jordan block there needs it")

    def _find_halves(self, k: int, real: Expr, imaginary: Expr) -> tuple[Expr, Expr]:
        """Return U and V, where the k-th derivative is U ± iV at real ± i*imaginary."""
        if not imaginary:
            return self._value(k, real), S.Zero
        upper, lower = (self._value(k, real + unit * imaginary) for unit in (I, -I))
        found = _in_real_terms(self._derivative(k), self.w, real, imaginary)
        return found or (_tidy((upper + lower) / 2), _tidy((upper - lower) / (2 * I)))

    def _uniformised(self, factor: Poly) -> tuple[Poly, int] | None:
        """Return q and the polynomial of the principal q-th roots of the eigenvalues, if it is in
        their field. The square root of a square then comes out without a radical."""
        powers = [power.exp for power in self.f.atoms(Pow) if power.base == self.w]
        index = math.lcm(*(exponent.q for exponent in powers if exponent.is_Rational))
        is_algebraic = has_no_symbols(factor) and all(map(_is_in_radicals, factor.coeffs()))
        if not (is_algebraic and 1 < index <= _HIGHEST_DEGREE_TO_FACTOR / factor.degree()):
            return None
        for part, _ in irreducible_factors(composed(factor, Poly(factor.gen**index))):
            if part.degree() == factor.degree():
                scaled = [
                    (x / max(abs(x), abs(y)), y / max(abs(x), abs(y)))
                    for x, y in rounded_roots(part, _DIGITS)
                ]
                if all(abs(cmath.phase(complex(*u))) * index < math.pi - 1e-9 for u in scaled):
                    return part, index
        return None


def _sign_of_roots(factor: Poly) -> int:
    """Return the sign of the roots if all are real and have the same, and otherwise 0."""
    roots = rounded_roots(factor, 3) if has_no_symbols(factor) else []
    signs = {0 if y else 1 if x > 0 else -1 for x, y in roots}
    return signs.pop() if len(signs) == 1 else 0


def _is_in_radicals(value: Expr) -> bool:
    exponents = (power.exp for power in value.atoms(Pow))
    is_low = all(exponent.is_Rational and exponent.q <= _HIGHEST_INDEX for exponent in exponents)
    return is_low and not value.has(Function, RootSum)


def _tidy(value: Expr) -> Expr:
    """Return the normal form, unless it has functions or nested radicals.

    That of sin(1) + sin(2) is no easier to read. Taking a nested radical out of a denominator
    leaves a difference that cancels in floating point.
    """
    if not _is_in_radicals(value):
        return value
    found = normal(value)
    radicands = (p.base for p in found.atoms(Pow) if p.is_number and not p.exp.is_Integer)
    return value if any(radicand.has(Pow) for radicand in radicands) else found


def _at(part: Expr, w: Symbol, root: Expr) -> Expr | None:
    """Put the root in, from the inside out, so that a zero shows. Return None at a singularity."""
    if w not in part.free_symbols:
        return part
    if isinstance(part, Add | sympy.Mul | Pow | Function) and not part.is_Piecewise:
        inner = [_at(argument, w, root) for argument in part.args]
        if None in inner:
            return None
        value = _power(*inner) if part.is_Pow else part.func(*inner)
    else:
        value = part.subs(w, root)
    if value.has(*_NO_VALUE):
        return None
    with suppress(LimitError):
        if value.is_Add and not normal(value):
            return S.Zero
    return _tidy(value)


def _power(base: Expr, exponent: Expr) -> Expr:
    """Return the principal power, with the square root of a complex number in real radicals."""
    if not exponent.is_Rational:
        return base**exponent
    if base.is_number and abs(base) not in (0, 1):
        limits.check_bits(abs(exponent) * digits_in(base), "a power of an eigenvalue")
    if exponent.q == 2 and is_known_number(base) and base.has(I) and _is_in_radicals(base):
        x, y = parts(base)
        if y:  # the smaller part comes by division, since the formula for it would cancel
            is_right = real_sign(x) >= 0
            large = _tidy(
                square_root(
                    normal((square_root(normal(x**2 + y**2)) + (x if is_right else -x)) / 2)
                )
            )
            small = y / (2 * large)
            root = large + I * small if is_right else (small + I * large) * real_sign(y)
            return root**exponent.p
    if is_known_number(base) and base.is_Add and not base.has(I) and base.is_negative:
        return S.NegativeOne**exponent * radical(-base, exponent)
    if base.is_Rational and base and exponent.q > _HIGHEST_INDEX:
        # SymPy would raise each prime to a power near the index, and take one root of the product.
        primes = [*easy_factors(abs(base.p)).items(), (-1, int(base.p < 0))]
        primes += [(prime, -count) for prime, count in easy_factors(base.q).items()]
        return sympy.Mul(
            *(radical(sympy.Integer(prime), exponent * count) for prime, count in primes)
        )
    return radical(base, exponent)


def _in_real_terms(f: Expr, w: Symbol, real: Expr, imaginary: Expr) -> tuple[Expr, Expr] | None:
    """Return the real and the imaginary part of f there, if f is their mirror image below.

    That is Schwarz's reflection principle. It holds of a meromorphic function for real parameters,
    and the result then holds for all by the identity theorem. A function with a cut is tried.
    """
    f = f.replace(
        lambda part: part.is_Pow and part.has(w) and not part.exp.is_Rational,
        lambda part: exp(part.exp * log(part.base), evaluate=False),
    )
    unknown = [
        c for c in (*parameters_of(f, w), real, imaginary) if not (c.is_number and c.is_real)
    ]
    stand_ins = {c: Dummy(real=True) for c in unknown}
    f, root = (
        f.xreplace(stand_ins),
        stand_ins.get(real, real) + I * stand_ins.get(imaginary, imaginary),
    )
    value_of = Evaluator(_DIGITS, with_quick_roots)
    for call in f.atoms(Function, Pow, sympy.Derivative):
        is_power = call.is_Pow and call.exp.is_Integer
        if (
            call.has(w)
            and not is_power
            and not is_meromorphic(call.func(w) if len(call.args) == 1 else call, w)
        ):
            above, below = (_at(call, w, point) for point in (root, root.conjugate()))
            if not all(v is not None and is_known_number(v) for v in (above, below)):
                return None
            difference = value_of(above) - value_of(below).conjugate()
            if difference.is_nonzero or not difference.has_value:
                return None
    if (value := _at(f, w, root)) is None:
        return None
    originals = {stand_in: c for c, stand_in in stand_ins.items()}
    first, second = (_tidy(part.xreplace(originals)) for part in value.as_real_imag())
    return None if Tuple(first, second).has(*_NO_VALUE) else (first, second)


def _zeros_by_parity(entries: Sequence[Exact], order: int, function: Lambda) -> set[int]:
    """Return the places that are zero in all even powers for an even f, or in all odd for an odd.

    Their sums over roots cancel in pairs, which no number of digits would show.
    """
    [w], matrix = function.variables, matrix_of(entries, order)
    if function(-w) not in (function.expr, -function.expr):
        return set()
    power = identity_like(matrix) if function(-w) == function.expr else matrix
    places, square = set(range(order**2)), matrix.matmul(matrix)
    for _ in range(order):
        values = power.to_list_flat()
        if not (places := {place for place in places if not values[place]}):
            break
        power = power.matmul(square)
    return places
