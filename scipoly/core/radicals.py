"""Radicals that can be built even of those long integers on which SymPy's ``sqrt`` raises.

SymPy factors a radicand a little whenever it rebuilds an expression. That raises a ``ValueError``
if Fermat's method splits the number into composite parts, as it does b² - 1, and with FLINT or
gmpy2 an ``OverflowError`` on some numbers beyond the range of doubles. Such a radicand is given a
subclass of ``Integer`` that equals it and prints like it, but is not factored again.

>>> from math import factorial
>>> from sympy import Integer, Rational
>>> number = Integer(factorial(100) ** 2 - 1)
>>> (2 * radical(number, Rational(1, 2))) ** 2 == 4 * number
True
"""

from __future__ import annotations

import importlib
import math
import operator
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction
from typing import Any

import sympy
from sympy import Expr, Mul, Pow, Rational, S

from .integers import easy_factors

_SYMPYS_FAULTS = (ValueError, OverflowError)
# SymPy factors the parts of a shorter number completely, and a longer one may overflow a double.
_SHORT_BITS, _DOUBLE_BITS = 60, 1000
# SymPy takes three steps of Fermat's method, each of two units.
_FERMAT_STEPS = 8


class Integer(sympy.Integer):
    """A radicand that is not factored. It has SymPy's name, so that it sorts and prints alike."""

    __slots__ = ()

    def _eval_power(self, exponent: Expr) -> Expr | None:
        if not exponent.is_Rational or exponent.is_Integer:
            return sympy.Integer(self.p) ** exponent
        whole = exponent.p // exponent.q
        if not whole:
            return None
        return sympy.Integer(self.p) ** whole * Pow(self, exponent - whole)

    def __rmul__(self, other: Any) -> Expr:
        # SymPy squares a square root as 1*base, and may then take the root of that again.
        return self if other == 1 else super().__rmul__(other)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        # As a plain Integer it would meet the fault when the pickle is opened.
        # So it is stored as scipoly.roots([1, 0, -n])[1].base, which names nothing internal.
        package = _Call(importlib.import_module, "scipoly")
        roots = _Call(operator.methodcaller("roots", [1, 0, -self.p]), package)
        return getattr, (_Call(operator.getitem, roots, 1), "base")

    def __deepcopy__(self, memo: Any) -> Integer:
        return self


class _Call:
    """A call that is made when a pickle is opened."""

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self.function, self.arguments = function, arguments

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return self.function, self.arguments


def _is_troublesome(number: int) -> bool:
    """Say whether SymPy may raise on this radicand, on any back end and in any process.

    Trying it would not tell, because the fault depends on what SymPy has cached.
    """
    if not _SHORT_BITS < number.bit_length() <= _DOUBLE_BITS:
        return number.bit_length() > _DOUBLE_BITS
    for prime, count in easy_factors(number).items():
        if number == 1 or number == prime**count:
            return number > 1 and _splits_by_fermat(number)
        if _splits_by_fermat(number):
            return True
        number //= prime**count
    return False


def _splits_by_fermat(number: int) -> bool:
    first = math.isqrt(number) + 1
    differences = (a * a - number for a in range(first, first + _FERMAT_STEPS))
    return number.bit_length() > _SHORT_BITS and any(math.isqrt(d) ** 2 == d for d in differences)


def radical(base: Expr, exponent: Expr) -> Expr:
    """Return ``base**exponent``."""
    scale, rest = base.as_coeff_Mul()
    if not (scale.is_Rational and exponent.is_Rational) or exponent.is_Integer:
        return base**exponent
    if not (_is_troublesome(abs(scale.p)) or _is_troublesome(scale.q)):
        with suppress(*_SYMPYS_FAULTS):
            return base**exponent
    amount = Fraction(exponent.p, exponent.q)
    powers = [(abs(scale.p), amount), (scale.q, -amount)]
    return product([*_unfactored(powers), (rest if scale > 0 else -rest) ** exponent])


def square_root(value: Expr | int) -> Expr:
    return radical(S.One * value, S.Half)


def product(factors: Iterable[Expr]) -> Expr:
    """Return ``Mul(*factors)``, which merges the radicals of integers and so factors them anew."""
    flat = [part for factor in factors for part in Mul.make_args(factor)]
    if not any(factor.is_Pow and isinstance(factor.base, Integer) for factor in flat):
        with suppress(*_SYMPYS_FAULTS):
            return Mul(*flat)
    powers, others = [], []
    for factor in flat:
        if factor.is_Pow and factor.base.is_Integer and factor.base > 0 and factor.exp.is_Rational:
            powers.append((factor.base.p, Fraction(factor.exp.p, factor.exp.q)))
        else:
            others.append(factor)
    return Mul(*_unfactored(powers), *others)


def _unfactored(powers: list[tuple[int, Fraction]]) -> list[Expr]:
    """Return a rational, and for each exponent one radical, whose product is that of the powers."""
    exponents: dict[int, Fraction] = defaultdict(Fraction)
    for number, amount in powers:
        for base, count in easy_factors(number).items():
            exponents[base] += amount * count
    whole, radicands = S.One, defaultdict[Fraction, int](lambda: 1)
    for base, amount in exponents.items():
        whole *= sympy.Integer(base) ** math.floor(amount)
        if amount % 1:
            radicands[amount % 1] *= base
    return [whole, *(_power(number, amount) for amount, number in radicands.items())]


def _power(number: int, amount: Fraction) -> Expr:
    exponent = Rational(amount.numerator, amount.denominator)
    if not _is_troublesome(number):
        with suppress(*_SYMPYS_FAULTS):
            return sympy.Integer(number) ** exponent
    return Pow(Integer(number), exponent)
