"""A proof by digits that an algebraic number is zero, from Liouville's inequality.

A number other than zero, of degree at most d and of height at most h, has a modulus of at least
10**(-d*h). Here the height is Weil's absolute logarithmic one, to base 10. It grows in a known way
under sums, products and powers, so both bounds can be read off an expression. That needs no
relation among its parts, and so it serves where no field holds them as algebraic numbers. Where a
field does hold them, its degree is a better bound.

See Waldschmidt, Diophantine Approximation on Linear Algebraic Groups, sections 3.2 and 3.5.

>>> from sympy import Rational, acos, cos
>>> third = cos(acos(Rational(1, 4)) / 3)
>>> is_zero_by_its_height(4 * third**3 - 3 * third - Rational(1, 4))
True
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from sympy import (
    Abs,
    Add,
    CRootOf,
    Expr,
    Function,
    I,
    Mul,
    Rational,
    S,
    acos,
    acosh,
    arg,
    asin,
    asinh,
    atan,
    atanh,
    conjugate,
    cos,
    cosh,
    cot,
    csc,
    exp,
    expand_mul,
    im,
    log,
    pi,
    re,
    sec,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
    totient,
)

from ...core.errors import Undecided, undecided
from ..numerics.balls import Ball, Evaluator
from ..numerics.indexed import with_quick_roots
from ..numerics.precision import settled

_FIRST_DIGITS = 30
MOST_DIGITS = 50_000
_HEIGHT_OF_TWO = math.log10(2)

_QUOTIENTS: dict[type, Callable[[Expr], Expr]] = {
    tan: lambda angle: sin(angle) / cos(angle),
    cot: lambda angle: cos(angle) / sin(angle),
    sec: lambda angle: 1 / cos(angle),
    csc: lambda angle: 1 / sin(angle),
    tanh: lambda angle: sinh(angle) / cosh(angle),
}
# The exponential of a factor times a function of x.
_EXPONENTIALS: dict[tuple[Expr, type], Callable[[Expr], Expr]] = {
    (I, acos): lambda x: x + I * sqrt(1 - x**2),
    (I, asin): lambda x: I * x + sqrt(1 - x**2),
    (I, atan): lambda x: (1 + I * x) / sqrt(1 + x**2),
    (I, arg): lambda x: x / Abs(x, evaluate=False),
    (S.One, acosh): lambda x: x + sqrt(x**2 - 1),
    (S.One, asinh): lambda x: x + sqrt(x**2 + 1),
    (S.One, atanh): lambda x: (1 + x) / sqrt(1 - x**2),
    (S.One, log): lambda x: x,
}


class _NoBound(Exception):
    """The expression has a part that is not known to be algebraic."""


class _Bounds(NamedTuple):
    """Bounds on a number: its height, and the degrees of generators in whose field it lies."""

    height: float
    degrees: dict[object, int]


def is_zero_by_its_height(value: Expr, field_degree: float = math.inf) -> bool | None:
    """Say whether the number is zero, or return None if it has no bounds that are small enough.

    ``field_degree`` is that of a number field in which it is known to lie.
    """
    rough = Evaluator(_FIRST_DIGITS, with_quick_roots)(value)
    if rough.is_nonzero:
        return False
    try:
        height, degrees = _bounds(value)
    except _NoBound:
        return None
    degree = min(math.prod(degrees.values()), field_degree)
    if not rough.has_value or degree > MOST_DIGITS or degree * height > MOST_DIGITS:
        return None
    needed = math.ceil(degree * height) + 1

    def attempt(digits: int) -> Ball | None:
        ball = Evaluator(digits, with_quick_roots)(value)
        is_settled = ball.is_nonzero or (ball.size + ball.radius) * 10**needed < 1
        return ball if is_settled else None

    try:
        return not settled(attempt, needed + _FIRST_DIGITS, undecided("a bound")).is_nonzero
    except Undecided:
        return None


def _bounds(value: Expr) -> _Bounds:
    if value.is_Rational:
        return _Bounds(math.log10(max(abs(value.p), value.q)), {})
    if value is I:
        return _Bounds(0, {I: 2})
    if value.is_Add:
        return _of_sum(value.args)
    if value.is_Mul:
        return _combined(list(map(_bounds, value.args)))
    if value.is_Pow and value.exp.is_Rational:
        return _of_power(_bounds(value.base), value.base, value.exp)
    if isinstance(value, CRootOf):  # Landau's bound on Mahler's measure
        square = sum(int(c) ** 2 for c in value.poly.all_coeffs())
        return _Bounds(math.log10(square) / (2 * value.poly.degree()), {value: value.poly.degree()})
    if isinstance(value, re | im | Abs | conjugate):
        return _of_part(value)
    return _of_function(value)


def _of_sum(terms: tuple[Expr, ...]) -> _Bounds:
    """Return the bounds of a polynomial in some numbers, by Waldschmidt's Lemma 3.7.

    Each number counts only with its highest power, however many terms hold it.
    """
    coefficients, powers = [], defaultdict(set)
    for term in terms:
        coefficient, rest = term.as_coeff_Mul(rational=True)
        coefficients.append(coefficient)
        for factor in Mul.make_args(rest):
            is_power = factor.is_Pow and factor.exp.is_Integer and factor.exp > 0
            base, exponent = factor.args if is_power else (factor, S.One)
            powers[base].add(exponent)
    denominator = math.lcm(*(c.q for c in coefficients))
    length = sum(abs(c.p) * (denominator // c.q) for c in coefficients)
    highest = [_of_power(_bounds(base), base, max(found)) for base, found in powers.items()]
    return _combined(highest, math.log10(length * denominator))


def _of_function(value: Expr) -> _Bounds:
    if isinstance(value, exp):
        return _of_exponential(value.exp)
    if type(value) in _QUOTIENTS:
        return _bounds(_QUOTIENTS[type(value)](*value.args))
    if not isinstance(value, sin | cos | sinh | cosh):
        raise _NoBound
    [angle] = value.args
    if isinstance(value, sin | cos) and (turns := angle / (2 * pi)).is_Rational:
        # Twice a cosine is an algebraic integer whose conjugates all lie between -2 and 2.
        order = (turns if isinstance(value, cos) else turns - Rational(1, 4)).q
        degree = order if order > MOST_DIGITS else max(int(totient(order)) // 2, 1)
        return _Bounds(_HEIGHT_OF_TWO, {(cos, order): degree})
    # Each is (u ± 1/u)/2 for an exponential u, up to a factor i.
    height, degrees = _of_exponential(I * angle if isinstance(value, sin | cos) else angle)
    return _Bounds(2 * height + 2 * _HEIGHT_OF_TWO, degrees | {I: 2})


def _combined(parts: list[_Bounds], more: float = 0) -> _Bounds:
    degrees = {generator: degree for part in parts for generator, degree in part.degrees.items()}
    return _Bounds(sum(part.height for part in parts) + more, degrees)


def _of_power(base: _Bounds, name: object, exponent: Expr) -> _Bounds:
    """Return the bounds of a power. All with one base and one denominator share a generator."""
    root = {(name, exponent.q): exponent.q}
    return _Bounds(base.height * float(abs(exponent)), base.degrees | root)


def _of_part(value: Expr) -> _Bounds:
    """Return the bounds of a part. A conjugate has the same height, in the conjugate field."""
    own = _bounds(value.args[0])
    mirrored = _Bounds(own.height, {(conjugate, g): d for g, d in own.degrees.items()})
    if isinstance(value, conjugate):
        return mirrored
    if isinstance(value, Abs):
        return _of_power(_combined([own, mirrored]), value, S.Half)
    return _combined(
        [own, mirrored, _bounds(I if isinstance(value, im) else S.One)], 2 * _HEIGHT_OF_TWO
    )


def _of_exponential(exponent: Expr) -> _Bounds:
    """Return the bounds for a sum of rational multiples of logarithms of algebraic numbers."""
    parts = []
    for term in Add.make_args(expand_mul(exponent)):
        multiple, logarithm = term.as_coeff_Mul(rational=True)
        parts.append(_of_power(_bounds(_exponential(logarithm)), (exp, logarithm), multiple))
    return _combined(parts)


def _exponential(logarithm: Expr) -> Expr:
    """Return its exponential, up to sign and inversion, which keep the height and the field."""
    if logarithm == I * pi:
        return S.NegativeOne
    factor, call = logarithm.as_independent(Function, as_Add=False)
    if (factor, type(call)) not in _EXPONENTIALS:
        raise _NoBound
    return _EXPONENTIALS[factor, type(call)](*call.args)
