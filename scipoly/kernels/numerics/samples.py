"""Sample points: numbers for the symbols of an expression, within their assumptions.

Two expressions that differ at one point are different. The converse needs several points, because
an identity such as sqrt(a*b) = sqrt(a)*sqrt(b) holds in only a part of the plane. The points are
fixed, so that the same input always gets the same verdict.

>>> from sympy import Symbol
>>> Sample(0)(Symbol("n", integer=True)), Sample(1)(Symbol("n", integer=True))
(23, -24)
"""

from __future__ import annotations

import random
from collections.abc import Hashable
from functools import lru_cache

from mpmath.libmp import prec_to_dps
from sympy import (
    Add,
    CRootOf,
    Derivative,
    DiracDelta,
    E,
    Expr,
    Function,
    I,
    Integral,
    Mul,
    Pow,
    Product,
    Rational,
    S,
    Subs,
    Sum,
    Symbol,
    check_assumptions,
    cos,
    cosh,
    exp,
    log,
    nan,
    ordered,
    prime,
    sin,
    sinh,
    tan,
    zoo,
)
from sympy.core.evalf import pure_complex
from sympy.core.function import AppliedUndef

from ...core.values import with_standard_integrals
from .indexed import quick_root

# The direction and size of the values at each point. Sizes differ for the sake of Max(k, 1). At
# the points without a direction, each symbol draws its own.
_POINTS = [
    (S.One, S.One),
    (S.NegativeOne, Rational(7)),
    # SymPy's first evaluated sum imports its tensors, which would slow our import by a third.
    (Add(S.NegativeOne, I, evaluate=False), Rational(1, 7)),
    (None, S.One),
    (None, Rational(3)),
    (None, Rational(1, 40)),
    (S.One, Rational(400)),
]
POINT_COUNT = len(_POINTS)
# The first point again, but one function that has a pole there counts as an unknown. It is a last
# resort for a function such as gamma(n - 60), which has a pole at nearly every point.
AROUND_ONE_POLE = POINT_COUNT
# The field knows relations among these, so a value of their own would break them.
_RELATED = (Add, Mul, sin, cos, tan, sinh, cosh)
# Two arguments of an unknown function count as the same if they agree to this many digits.
_ARGUMENT_DIGITS = 60
# SymPy works out powers, roots and factorials of rationals exactly, which past these takes minutes.
_LARGEST_EXACT = 2000
_HIGHEST_EXACT_ROOT = 12


class _InertPower(Function):
    """A power that SymPy can round to digits, and that it does not try to work out exactly."""

    def _eval_evalf(self, precision: int) -> Expr:
        return Pow(*self.args, evaluate=False).evalf(prec_to_dps(precision) + 5)


def _power(base: Expr, exponent: Expr) -> Expr:
    if base.has(nan) or exponent.has(nan):
        return nan
    if exponent.is_Rational:
        is_cheap = exponent.q <= _HIGHEST_EXACT_ROOT and abs(exponent) <= _LARGEST_EXACT
    else:
        is_cheap = base is E and not exponent.has(log)  # SymPy turns exp(r*log(p)) into p**r
    return base**exponent if is_cheap or base in (0, 1, -1) else _InertPower(base, exponent)


@lru_cache(maxsize=64)
def _integrated(integral: Integral) -> Expr:
    return integral.doit(manual=True)


class Sample:
    """A function from expressions to exact numbers, which are NaN at a pole.

    A part that has no value by its nature, such as ``f(0)``, is one more unknown. It gets a
    number of its own, which is the same wherever it stands.
    """

    def __init__(self, index: int) -> None:
        self.index = index % POINT_COUNT
        self.may_excuse_a_pole = index == AROUND_ONE_POLE
        self.has_met_a_pole = False
        self.values: dict[Hashable, Expr] = {}

    def __call__(self, part: Expr) -> Expr:
        if part.is_Rational:
            return part
        if (
            isinstance(part, Integral | Sum | Product | Subs)
            and (standard := with_standard_integrals(part)) != part
        ):
            return self(standard)
        if isinstance(part, Symbol):
            return self._unknown(part, part)
        if isinstance(part, CRootOf):
            return quick_root(part)
        if isinstance(part, Pow | exp):
            return _power(*map(self, part.args if part.is_Pow else (E, part.exp)))
        if isinstance(part, _RELATED):
            return part.func(*map(self, part.args))
        try:
            if isinstance(part, AppliedUndef):
                return self._unknown((part.func, *map(self._rounded, part.args)), part)
            value = self._own_value(part)
            if value is not None and value.has(nan, zoo, S.Infinity, S.NegativeInfinity):
                if part not in self.values and not self.may_excuse_a_pole:
                    self.has_met_a_pole = True
                    return nan
                self.may_excuse_a_pole = False
                return self._unknown(part, part)
            if value is not None and pure_complex(value.evalf(5), or_real=True):
                return value
        except (TypeError, ValueError, ArithmeticError):  # as for Max of a complex number
            self.has_met_a_pole = True
            return nan
        return self._unknown(part, part)

    def _rounded(self, argument: Expr) -> str:
        if not isinstance(argument, Expr):
            return str(argument)
        return str(self(argument).evalf(_ARGUMENT_DIGITS, chop=True))

    def _own_value(self, part: Expr) -> Expr | None:
        """Return the value that follows from the part's arguments, or None if it must be drawn."""
        if isinstance(part, DiracDelta):  # it is zero at every sample, and yet it is not zero
            return None
        if isinstance(part, Product) and isinstance(part.function, exp):  # exp(Sum), expanded
            return exp(self(Sum(part.function.exp, *part.limits)))
        if isinstance(part, Function) and all(isinstance(arg, Expr) for arg in part.args):
            arguments = list(map(self, part.args))
            if any(a.is_Rational and abs(a) > _LARGEST_EXACT for a in arguments):
                return part.func(*arguments, evaluate=False)
            return part.func(*arguments)
        if isinstance(part, Derivative) or (isinstance(part, Sum | Product) and part.free_symbols):
            closed = part.doit()  # with a sample for its last index, evalf of a sum would never end
            return None if closed == part or closed.has(Sum, Product) else self(closed)
        if isinstance(part, Integral):  # quadrature to hundreds of digits would take minutes
            if not (closed := _integrated(part)).has(Integral):
                return self(closed)
            if part.free_symbols:
                return None
        if part.has(AppliedUndef) or not all(isinstance(u, Symbol) for u in part.free_symbols):
            return None
        return part.subs({symbol: self(symbol) for symbol in ordered(part.free_symbols)})

    def _unknown(self, key: Hashable, part: Expr) -> Expr:
        if key not in self.values:
            self.values[key] = self._drawn(part, len(self.values))
        return self.values[key]

    def _drawn(self, unknown: Expr, position: int) -> Expr:
        """Return a sample value within the unknown's assumptions, another for each position."""
        direction, size = _POINTS[self.index]
        if direction is None:
            draw = random.Random(POINT_COUNT * position + self.index)
            direction = draw.choice([S.One, S.NegativeOne, -1 - I, 1 + 2 * I])
        whole = prime(position + 9) + self.index  # parities differ too, for (-1)**n
        fraction = Rational(whole * 1009, 31013) * size
        whole *= 1 + size // 100
        candidates = [
            modulus * sign
            for sign in (direction, direction.as_real_imag()[0], 1, -1, I)
            for modulus in (fraction, Rational(whole), Rational(whole + 1))
        ]
        candidates += [Rational(prime(position + 9)), S.Zero]
        allowed = (v for v in candidates if check_assumptions(v, unknown) is not False)
        return next(allowed, candidates[0])
