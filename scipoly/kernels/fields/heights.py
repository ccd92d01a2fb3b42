"""A proof by digits that an algebraic number is zero, from Liouville's inequality.

A number other than zero, of degree at most d and of height at most h, has a modulus of at least
10**(-d*h). Here the height is Weil's absolute logarithmic one, to base 10. It grows in a known way
under sums, products and powers, so both bounds can be read off an expression. That needs no
relation among its parts, and so it serves where no field holds them as algebraic numbers. Inside a
field, ``CheckedTower.vanishes`` has the far smaller bound of an algebraic integer.

See Waldschmidt, Diophantine Approximation on Linear Algebraic Groups, sections 3.2 and 3.5.

>>> from sympy import Rational, acos, cos
>>> third = cos(acos(Rational(1, 4)) / 3)
>>> is_zero_by_its_height(4 * third**3 - 3 * third - Rational(1, 4))
True
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from sympy import (
    Abs,
    Add,
    CRootOf,
    Expr,
    Function,
    I,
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

from ..numerics.balls import Evaluator
from ..numerics.indexed import with_quick_roots
from ..numerics.precision import settled

_FIRST_DIGITS = 30
_MOST_DIGITS = 50_000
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
    """The number lies in the field of some generators, whose degrees multiply to a bound."""

    height: float
    degrees: dict[object, int]


def is_zero_by_its_height(value: Expr) -> bool:
    """Say whether the number is proved to be zero. ``False`` does not mean that it differs."""
    rough = Evaluator(_FIRST_DIGITS, with_quick_roots)(value)
    if rough.is_nonzero or not rough.has_value:
        return False
    try:
        height, degrees = _bounds(value)
    except _NoBound:
        return False
    degree = math.prod(degrees.values())
    if degree > _MOST_DIGITS or degree * height > _MOST_DIGITS:
        return False
    needed = math.ceil(degree * height) + 1

    def attempt(digits: int) -> bool | None:
        ball = Evaluator(digits, with_quick_roots)(value)
        if ball.is_nonzero or digits > 2 * _MOST_DIGITS:
            return False
        return True if (ball.size + ball.radius) * 10**needed < 1 else None

    return settled(attempt, needed + _FIRST_DIGITS, None)


def _bounds(value: Expr) -> _Bounds:
    if value.is_Rational:
        return _Bounds(math.log10(max(abs(value.p), value.q)), {})
    if value is I:
        return _Bounds(0, {I: 2})
    if value.is_Add:
        return _combined(list(map(_bounds, value.args)), math.log10(len(value.args)))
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
        degree = order if order > _MOST_DIGITS else max(int(totient(order)) // 2, 1)
        return _Bounds(_HEIGHT_OF_TWO, {(cos, order): degree})
    # Each is (u ± 1/u)/2 for an exponential u, up to a factor i.
    height, degrees = _of_exponential(I * angle if isinstance(value, sin | cos) else angle)
    return _Bounds(2 * height + 2 * _HEIGHT_OF_TWO, degrees | {I: 2})


def _combined(parts: list[_Bounds], more: float = 0) -> _Bounds:
    degrees = {generator: degree for part in parts for generator, degree in part.degrees.items()}
    return _Bounds(sum(part.height for part in parts) + more, degrees)


def _of_power(base: _Bounds, name: object, exponent: Expr) -> _Bounds:
    """All powers of one base with one denominator are powers of one generator."""
    root = {(name, exponent.q): exponent.q}
    return _Bounds(base.height * float(abs(exponent)), base.degrees | root)


def _of_part(value: Expr) -> _Bounds:
    """The complex conjugate has the same height, and lies in the conjugate field."""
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
    """The exponent must be a sum of rational multiples of logarithms of algebraic numbers."""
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
