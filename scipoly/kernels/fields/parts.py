"""The conjugate, the real and imaginary part, the sign and the digits of a value.

A number's parts are found in ball arithmetic, at a precision that rises until their digits are
known. No precision shows that a part is zero or is a tie, so that alone is left to the algebra.

>>> from sympy import cos, sqrt
>>> conjugated(sqrt(cos(2))), real_sign(sqrt(cos(2))), real_sign(cos(2))
(-sqrt(cos(2)), 0, -1)
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cache, partial
from typing import Any, TypeVar

from mpmath.libmp import dps_to_prec
from sympy import (
    Add,
    CRootOf,
    Expr,
    Float,
    Function,
    I,
    Integral,
    Mul,
    Rational,
    RootSum,
    S,
    Symbol,
    exp,
    im,
    pi,
    re,
    zoo,
)
from sympy.core.evalf import pure_complex

from ...core.errors import LimitError, Undecided, undecided
from ...core.sympy_internals import decide_inequalities
from ...core.values import is_indexed_root, is_known_number
from ..numerics import indexed
from ..numerics.balls import Ball, Evaluator, digits_in
from ..numerics.boxes import AXES, IMAGINARY, REAL
from ..numerics.indexed import box_of_multiple, part_of_root, quick_root, with_quick_roots
from ..numerics.precision import settled
from ..numerics.rounding import (
    CountOnLine,
    Rounded,
    as_float,
    float_of_ball,
    printable,
    rounded_boxes,
    to_bits,
    to_digits,
)
from .heights import is_zero_by_its_height
from .normal_form import check_not_zero, normal

T = TypeVar("T")

_GUARD_DIGITS = 5
# Before the algebra is asked for a proof, numbers are given this many more digits to show a part.
_DIGITS_BEFORE_A_PROOF = 40
_QUICK_DIGITS = 20
_LARGEST_EXPONENT = 100_000


def conjugated(value: Expr) -> Expr:
    """Return the complex conjugate of a value in normal form."""
    if value.is_Add or value.is_Mul:
        return (Add if value.is_Add else Mul)(*map(conjugated, value.args))
    if value.is_Pow and value.exp.is_Integer:
        return conjugated(value.base) ** value.exp
    if value.is_Pow and value.exp.is_Rational:
        on_the_cut = _is_negative(value.base)
        if on_the_cut:  # the base is its own conjugate, but the principal root is not
            return value * exp(-2 * pi * I * value.exp)
        if on_the_cut is not None:
            return conjugated(value.base) ** value.exp
    if isinstance(value, CRootOf):
        return quick_root(value).conjugate()
    if is_known_number(value) and not value.is_Atom:
        ball = Evaluator(_QUICK_DIGITS, with_quick_roots)(value)
        if ball.is_real and ball.is_nonzero:
            return value
    return value.conjugate()


def _is_negative(value: Expr) -> bool | None:
    """Return None where that depends on the values of symbols."""
    if not is_known_number(value):
        verdict: bool | None = value.is_negative
        return verdict
    ball = Evaluator(_QUICK_DIGITS, with_quick_roots)(value)
    if ball.is_nonzero and not ball.meets_negative_axis:
        return False
    return real_sign(value) < 0 and not approximate_part(value, IMAGINARY, _QUICK_DIGITS)


def parts(value: Expr) -> tuple[Expr, Expr]:
    """Return the exact real and imaginary part."""
    if exact := pure_complex(value, or_real=True):
        return exact[0], exact[1]
    real, imaginary = value.as_real_imag()
    if value is zoo:
        return real, imaginary
    # Conjugate roots have the same real part, which SymPy sees only if it looks the same.
    partners = {root: quick_root(root).conjugate() for root in value.atoms(CRootOf)}
    mirrored = {re(root): re(other) for root, other in partners.items() if other.index < root.index}
    return normal(real.xreplace(mirrored)), normal(imaginary.xreplace(mirrored))


def comparable(values: list[Any]) -> list[Any]:
    """Give equal parts of indexed roots one expression, as SymPy cannot prove them equal."""
    numbers = list(dict.fromkeys(filter(_is_number, values)))
    if not any(number.has(CRootOf) for number in numbers):
        return values
    simplest: dict[str, Expr] = {}
    replacements = {}
    for number in sorted(numbers, key=lambda number: number.has(CRootOf)):
        first = simplest.setdefault(
            str(number.evalf(_QUICK_DIGITS + _DIGITS_BEFORE_A_PROOF)), number
        )
        if first is not number:
            with suppress(Undecided, LimitError):
                if not normal(_by_conjugates(number - first)):
                    replacements[number] = first
    return [replacements.get(value, value) if _is_number(value) else value for value in values]


def _is_number(value: Any) -> bool:
    return isinstance(value, Expr) and is_known_number(value)


def _by_conjugates(value: Expr) -> Expr:
    roots = {root: conjugated(root) for root in value.atoms(CRootOf)}
    halves = {re(root): (root + other) / 2 for root, other in roots.items()}
    halves |= {im(root): (root - other) / (2 * I) for root, other in roots.items()}
    return value.xreplace(halves)


def real_sign(number: Expr) -> int:
    """Return the sign of the real part, as -1, 0 or 1."""
    real = approximate_part(number, REAL, 3)
    if not real:
        return 0
    return 1 if real > 0 else -1


def approximate_parts(number: Expr, digits: int) -> tuple[Expr, Expr]:
    """Return rationals or floats, each right to that many digits of its own size."""
    return approximate_part(number, REAL, digits), approximate_part(number, IMAGINARY, digits)


def approximate_part(number: Expr, axis: int, digits: int, negligible: int | None = None) -> Expr:
    """Return the real or the imaginary part, right to that many digits of its own size.

    A part that cannot be told from zero and is below ``10**-negligible`` is 0 without a proof.
    """
    if is_indexed_root(number):
        scale, root = number.as_coeff_Mul()
        return scale * part_of_root(root, axis, dps_to_prec(digits))
    if exact := pure_complex(number, or_real=True):
        return exact[axis]

    def answer(ball: Ball, lies_on: CountOnLine) -> Expr | None:
        if axis == IMAGINARY and ball.is_real and ball.is_nonzero:
            return S.Zero
        part = ball.middle.imag if axis == IMAGINARY else ball.middle.real
        if part and abs(part) > ball.radius * 10**digits:
            return Float(part._mpf_, digits + 2)
        return S.Zero if abs(part) <= ball.radius and lies_on(axis, Fraction(0)) else None

    return _from_balls(number, digits, negligible, answer)


def rounded_parts(
    number: Expr,
    rounding: Callable[[Fraction], Rounded],
    digits: int,
    negligible: int | None = None,
) -> tuple[Rounded, Rounded]:
    """Return both parts, correctly rounded. ``digits`` is about as many as the rounding keeps."""
    if exact := pure_complex(number, or_real=True):
        real, imaginary = (Fraction(part.p, part.q) for part in map(Rational, exact))
        return rounding(real), rounding(imaginary)
    scale, root = number.as_coeff_Mul()
    if isinstance(root, CRootOf) and scale.is_Integer:
        # Its box shows a part that is zero, which no ball can.
        box = box_of_multiple(scale.p, root, digits + _GUARD_DIGITS)
        if found := rounded_boxes([box], rounding, lambda *_: 0):
            return found[0]

    def answer(ball: Ball, lies_on: CountOnLine) -> list[tuple[Rounded, Rounded]] | None:
        return rounded_boxes([ball.box()], rounding, lies_on)

    return _from_balls(number, digits + _GUARD_DIGITS, negligible, answer)[0]


def rounded_float(number: Expr, digits: int) -> Expr:
    """Return the number as a SymPy float, real or complex, that prints its right digits."""
    if number.has(exp, RootSum) and _is_far_from_one(number):
        return settled(
            lambda more: float_of_ball(Evaluator(more, with_quick_roots)(number), digits),
            digits + _GUARD_DIGITS,
            undecided("whether a part of a number is zero"),
        )
    nearest = rounded_parts(number, to_bits(dps_to_prec(digits)), digits)
    printed = rounded_parts(number, to_digits(digits), digits)
    real, imaginary = (printable(nearest[axis], printed[axis], digits) for axis in AXES)
    return as_float(real, imaginary, digits)


def _is_far_from_one(number: Expr) -> bool:
    """Say whether its binary exponent is too long for the fractions that rounding works with."""
    ball = Evaluator(_QUICK_DIGITS, with_quick_roots)(number)
    if not ball.has_value:  # the sine of a long number needs all of its digits
        ball = Evaluator(_QUICK_DIGITS + digits_in(number), with_quick_roots)(number)
    if not (ball.has_value and ball.radius):
        return False
    return bool(abs(ball.middle.context.mag(ball.size + ball.radius)) > _LARGEST_EXPONENT)


def _from_balls(
    number: Expr,
    digits: int,
    negligible: int | None,
    answer: Callable[[Ball, CountOnLine], T | None],
) -> T:
    """Return the first answer from ever smaller balls around the number.

    The answer may ask whether a part lies exactly on a line. A proof of that can be long, so the
    algebra is asked only when more digits have failed to show the contrary.
    """
    digits_before_a_proof = digits + (4 * negligible if negligible else _DIGITS_BEFORE_A_PROOF)
    distance_from = cache(partial(_distance_of_part, number))

    def attempt(precision: int) -> T | None:
        ball = Evaluator(precision, with_quick_roots)(number)
        if not ball.has_value:  # a divisor may be too near to zero for this precision
            if precision > digits_before_a_proof + 2 * digits_in(number) and _is_opaque(number):
                raise ValueError(f"{number} has no numerical value")
            return None

        def lies_on(axis: int, line: Fraction) -> bool:
            if negligible and not line and ball.radius * 10**negligible < min(1, abs(ball)):
                return True
            if precision <= digits_before_a_proof:
                return False
            distance = distance_from(axis, line)
            return not distance or bool(negligible and line and _may_be_zero(distance))

        return answer(ball, lies_on)

    error = undecided("whether a part of a number is zero, or is a tie")
    return settled(attempt, digits, error, digits_in(number))


def _is_opaque(number: Expr) -> bool:
    """Say whether the number holds something that cannot be evaluated, such as f(0)."""
    normal(number)  # raises if a divisor is zero
    value_of = Evaluator(_QUICK_DIGITS, with_quick_roots)
    return not all(value_of(part).has_value for part in number.atoms(Function, Symbol, Integral))


def _may_be_zero(value: Expr) -> bool:
    """Say whether a normal form can be shown neither to be zero nor to differ from it."""
    try:
        check_not_zero(value)
    except Undecided:
        return True
    return False


def _distance_of_part(number: Expr, axis: int, value: Fraction) -> Expr:
    number = normal(number)
    mirrored = conjugated(number)
    part = (number + mirrored) / 2 if axis == REAL else (number - mirrored) / (2 * I)
    return normal(part - Rational(value.numerator, value.denominator))


def _is_at_least(first: Expr, second: Expr) -> bool | None:
    """Compare an indexed root with a real number, which digits alone cannot show to be equal."""
    difference = first - second
    if not difference.is_number or difference.has(Float) or difference.is_finite is False:
        return None
    if is_zero_by_its_height(difference):
        return True
    with suppress(ValueError):
        if not approximate_part(difference, IMAGINARY, 1):
            return real_sign(difference) >= 0
    return None


decide_inequalities((indexed.ComplexRootOf, indexed.Mul), _is_at_least)
