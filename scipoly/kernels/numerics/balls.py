"""The value of an expression together with a bound on its error, by ball arithmetic.

A ball is a midpoint and a radius, and the true value lies inside it. Sums, products and radicals
widen the radius by what they can lose, so a value that cancels shows as a ball around zero and not
as noise. Functions such as the sine are left to SymPy's ``evalf``, and the radius of their ball is
an estimate, from the difference between two precisions.

See Johansson, Arb: efficient arbitrary-precision midpoint-radius interval arithmetic, IEEE
Transactions on Computers 66 (2017).

>>> from sympy import cos, sin, sqrt
>>> value_of = Evaluator(30)
>>> value_of(sqrt(2) - 1).is_nonzero, value_of(sin(1) ** 2 + cos(1) ** 2 - 1).is_nonzero
(True, False)
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

import mpmath
from mpmath.libmp.libelefun import mpf_nthroot
from mpmath.libmp.libmpc import mpc_nthroot
from sympy import Equality, Expr, Function, Piecewise, Rational, S, im, re
from sympy.core.evalf import pure_complex

from .boxes import EXACT_ZERO, Box, Interval, from_raw
from .precision import settled

# Arithmetic carries this many more digits than were asked for, so that a radius need not be exact.
_GUARD_DIGITS = 10
# A radicand that is this many more digits from the negative axis is still told from one on it.
_DIGITS_AT_A_CUT = 300
_ROOT_GUARD_BITS = 20
# For the digits or the sign of a function, SymPy may set the precision of ``mpmath.mp``. All
# threads share that, so they take turns.
MPMATH_PRECISION = threading.RLock()


class Context(mpmath.MPContext):
    """mpmath rebinds the special functions of a context's class whenever it makes a context."""


@lru_cache(maxsize=64)
def context_for(digits: int) -> Any:
    """Return an mpmath context of our own, so that ``mpmath.mp`` stays as the user set it.

    All threads share it. So none of its functions may be used that raise its precision for a
    moment, as ``root`` does.
    """
    context = Context()
    context.dps = digits + _GUARD_DIGITS
    return context


class Ball:
    """A disc that holds a number. A midpoint of NaN means that there is no value, as at a pole."""

    __slots__ = ("middle", "radius", "size")

    def __init__(self, middle: Any, radius: Any = 0) -> None:
        self.middle, self.size = middle, abs(middle)
        context = middle.context
        # The margin is for the last roundings, of the midpoint and of the radius.
        self.radius = radius + context.ldexp(self.size + radius, 5 - context.prec)

    @property
    def has_value(self) -> bool:
        return bool(self.middle.context.isfinite(self.middle))

    @property
    def is_nonzero(self) -> bool:
        """Whether the number surely differs from zero."""
        return bool(self.size > 2 * self.radius)

    @property
    def is_real(self) -> bool:
        """Whether the number is surely real, because no step that made it left the real axis."""
        return hasattr(self.middle, "_mpf_")

    @property
    def meets_negative_axis(self) -> bool:
        return bool(self.middle.real < 0 and abs(self.middle.imag) <= self.radius)

    def is_accurate(self, digits: int) -> bool:
        return bool(self.radius * 10**digits <= self.size)

    def box(self) -> Box:
        """Return a box that holds the disc. The ball must have a value."""
        radius = as_fraction(self.radius)
        real = Interval(as_fraction(self.middle.real), radius)
        return real, EXACT_ZERO if self.is_real else Interval(as_fraction(self.middle.imag), radius)

    def part(self, is_imaginary: bool) -> Ball:
        """Return a ball around the real or the imaginary part."""
        if not self.has_value:
            return self
        return Ball(self.middle.imag if is_imaginary else self.middle.real, self.radius)

    def conjugate(self) -> Ball:
        return Ball(self.middle.conjugate(), self.radius)

    def __neg__(self) -> Ball:
        return Ball(-self.middle, self.radius)

    def __add__(self, other: Ball) -> Ball:
        return Ball(self.middle + other.middle, self.radius + other.radius)

    def __sub__(self, other: Ball) -> Ball:
        return Ball(self.middle - other.middle, self.radius + other.radius)

    def __mul__(self, other: Ball) -> Ball:
        radius = self.size * other.radius + (other.size + other.radius) * self.radius
        return Ball(self.middle * other.middle, radius)

    def __truediv__(self, other: Ball) -> Ball:
        return self * other.power(-1)

    def __pow__(self, exponent: int) -> Ball:
        return self.power(exponent)

    def __abs__(self) -> Any:
        """Return the modulus of the midpoint."""
        return self.size

    def power(self, numerator: int, denominator: int = 1) -> Ball:
        """Return the principal value of a rational power."""
        context = self.middle.context
        exponent = context.mpf(numerator) / denominator
        if numerator == 0:
            return Ball(context.one)
        if not self.radius * (4 * abs(exponent) + 4) < self.size:
            if numerator < 0 or not self.has_value:
                return Ball(context.nan)
            is_real = self.is_real and (denominator == 1 or self.middle >= self.radius)
            zero = context.zero if is_real else context.mpc(0)
            return Ball(zero, (self.size + self.radius) ** exponent)
        if denominator == 1:
            middle = self.middle**numerator
        else:
            middle = _principal_root(self.middle, denominator) ** numerator
        relative_error = self.radius / self.size
        return Ball(middle, 2 * abs(exponent) * relative_error * abs(middle))


def _principal_root(number: Any, index: int) -> Any:
    context = number.context
    bits = context.prec + _ROOT_GUARD_BITS
    if hasattr(number, "_mpf_") and number > 0:
        return context.make_mpf(mpf_nthroot(number._mpf_, index, bits))
    return context.make_mpc(mpc_nthroot(context.mpc(number)._mpc_, index, bits))


def as_fraction(number: Any) -> Fraction:
    """Return the exact value of one of mpmath's real numbers."""
    return from_raw(number._mpf_)


def digits_in(value: Expr) -> int:
    """Return the length of the longest rational in a value, which says how much may cancel."""
    bits = (max(abs(number.p), number.q).bit_length() for number in value.atoms(Rational))
    return int(max(bits, default=0) // 3)


class Evaluator:
    """A function from expressions to balls, which remembers the parts that it has met.

    ``substitute`` turns a symbol, or a function of symbols, into a number.
    """

    def __init__(self, digits: int, substitute: Callable[[Expr], Expr] | None = None) -> None:
        self.digits, self.substitute = digits, substitute
        self.context = context_for(digits)
        self._known: dict[Expr, Ball] = {}

    def __call__(self, value: Expr) -> Ball:
        if value.is_Rational:
            return Ball(self.context.mpf(value.p) / value.q)
        if value not in self._known:
            self._known[value] = self._evaluated(value)
        return self._known[value]

    def _evaluated(self, value: Expr) -> Ball:
        if value.is_Add or value.is_Mul:
            result, *others = map(self, value.args)
            for other in others:
                result = result + other if value.is_Add else result * other
            return result
        if value.is_Pow and value.exp.is_Rational:
            base = self(value.base) if value.exp.is_Integer else self.radicand(value.base)
            return base.power(value.exp.p, value.exp.q)
        if isinstance(value, re | im) and value.args[0].is_Add:  # SymPy would multiply the sum out
            return self(value.args[0]).part(is_imaginary=isinstance(value, im))
        if isinstance(value, Piecewise) and (branch := self._branch(value)) is not None:
            return self(branch)
        number = self.substitute(value) if self.substitute else value
        return self(number) if number.is_Rational else _by_sympy(number, self.digits)

    def _branch(self, cases: Piecewise) -> Expr | None:
        """Return the first case that may hold, if the conditions are equations, as in Ferrari's
        formula. SymPy would take seconds to put a sample into every case."""
        for value, condition in cases.args:
            if condition is S.true:
                return value
            if not isinstance(condition, Equality):
                break
            if not (self(condition.lhs) - self(condition.rhs)).is_nonzero:
                return value
        return None

    def radicand(self, value: Expr) -> Ball:
        """Return a ball whose side of the negative axis is known, since a radical jumps there."""
        ball = self(value)
        if ball.is_real or not ball.meets_negative_axis:
            return ball
        digits = self.digits + _DIGITS_AT_A_CUT + 4 * digits_in(value)
        finer = Evaluator(digits, self.substitute)(value)
        middle = finer.middle.real if finer.meets_negative_axis else finer.middle
        return Ball(+self.context.convert(middle), self.context.convert(finer.radius))


@lru_cache(maxsize=1024)
def _by_sympy(number: Expr, digits: int) -> Ball:
    """Evaluate a function that has no ball arithmetic here. Two precisions estimate the error.

    A value of 0 is not trusted, and so neither is that of a function of it.
    """
    context = context_for(digits)
    inner = (f for f in number.atoms(Function) if f != number and f.is_number)
    if any(not _by_sympy(call, digits).middle for call in inner):
        return Ball(context.nan)
    estimates = []
    for precision in (context.dps, context.dps + _GUARD_DIGITS):
        try:
            with MPMATH_PRECISION:
                rounded = number.evalf(precision, maxn=10 * precision, strict=True)
        except (TypeError, ValueError, ArithmeticError):
            return Ball(context.nan)
        parts = pure_complex(rounded, or_real=True)
        if not parts or not all(part.is_finite for part in parts):
            return Ball(context.nan)
        real, imaginary = map(context.convert, parts)
        estimates.append(context.mpc(real, imaginary) if imaginary else +real)
    rough, fine = estimates
    if not fine:  # SymPy may have rounded the argument to a zero, as in acos(1 - 10**-80)
        return Ball(context.mpc(0), context.mpf(10) ** -(digits // 2))
    return Ball(fine, 4 * abs(fine - rough))


def accurate_ball(
    value: Expr, digits: int, error: Exception, substitute: Callable[[Expr], Expr] | None = None
) -> Ball:
    """Return a ball that is right to that many digits, or raise the error, as for a hidden zero."""

    def attempt(precision: int) -> Ball | None:
        ball = Evaluator(precision, substitute)(value)
        return ball if ball.is_accurate(digits) else None

    return settled(attempt, digits, error, digits_in(value))
