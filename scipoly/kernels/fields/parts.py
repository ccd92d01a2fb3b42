"""The conjugate, the real and imaginary part, and the sign of a value.

A number's parts are found in ball arithmetic, at a precision that rises until their digits are
known. No precision shows that a part is zero, so that alone is left to the algebra.

>>> from sympy import cos, sqrt
>>> conjugated(sqrt(cos(2))), real_sign(sqrt(cos(2))), real_sign(cos(2))
(-sqrt(cos(2)), 0, -1)
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from mpmath.libmp import dps_to_prec
from sympy import Add, CRootOf, Expr, Float, I, Mul, Rational, S, exp, im, pi, re, zoo
from sympy.core.evalf import pure_complex

from ...core.errors import LimitError, Undecided, undecided
from ...core.values import is_indexed_root
from ..numerics.balls import Ball, Evaluator, digits_in
from ..numerics.indexed import part_of_root, quick_root, with_quick_roots
from .values import normal

REAL, IMAGINARY = 0, 1
# A part that is this many digits smaller than its terms is taken to be beyond reach.
_MOST_CANCELLED_DIGITS = 10_000
# Before the algebra is asked for a proof, numbers are given this many more digits to show a part.
_DIGITS_BEFORE_A_PROOF = 60
_QUICK_DIGITS = 20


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
    if value.is_number and not value.is_Atom:
        ball = Evaluator(_QUICK_DIGITS, with_quick_roots)(value)
        if ball.is_real and ball.is_nonzero:
            return value
    return value.conjugate()


def _is_negative(value: Expr) -> bool | None:
    """Return None where that depends on the values of symbols."""
    if not value.is_number:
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
        first = simplest.setdefault(str(number.evalf(_DIGITS_BEFORE_A_PROOF)), number)
        if first is not number:
            with suppress(Undecided, LimitError):
                if not normal(_by_conjugates(number - first)):
                    replacements[number] = first
    return [replacements.get(value, value) if _is_number(value) else value for value in values]


def _is_number(value: Any) -> bool:
    return isinstance(value, Expr) and bool(value.is_number)


def _by_conjugates(value: Expr) -> Expr:
    roots = {root: conjugated(root) for root in value.atoms(CRootOf)}
    halves = {re(root): (root + other) / 2 for root, other in roots.items()}
    halves |= {im(root): (root - other) / (2 * I) for root, other in roots.items()}
    return value.xreplace(halves)


def real_sign(number: Expr) -> int:
    """Return the sign of the real part, as -1, 0 or 1."""
    real = approximate_part(number, REAL, 3)
    return 0 if not real else 1 if real > 0 else -1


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
    most = _DIGITS_BEFORE_A_PROOF if negligible is None else 4 * negligible
    for ball in _narrowing(number, digits, most):
        if (found := _part_of(ball, axis, digits)) is not None:
            return found
        if negligible and ball.radius * 10**negligible < min(1, abs(ball.middle)):
            return S.Zero
    number = normal(number)
    mirrored = conjugated(number)
    part = normal((number + mirrored) / 2 if axis == REAL else (number - mirrored) / (2 * I))
    if part.is_Rational:
        return Rational(part)
    for ball in _narrowing(part, digits, _MOST_CANCELLED_DIGITS):
        if (found := _part_of(ball, REAL, digits)) is not None:
            return found
    if not ball.has_value:
        raise ValueError(f"{number} has no numerical value")
    raise undecided("whether a part of a number is zero")


def _narrowing(number: Expr, digits: int, most_extra: int) -> Iterator[Ball]:
    yield Evaluator(digits, with_quick_roots)(number)
    extra = _DIGITS_BEFORE_A_PROOF
    while extra <= most_extra:
        yield Evaluator(digits + extra + 2 * digits_in(number), with_quick_roots)(number)
        extra *= 8


def _part_of(ball: Ball, axis: int, digits: int) -> Expr | None:
    """Return None if the ball is too wide to give that many digits of this part."""
    if axis == IMAGINARY and ball.is_real and ball.is_nonzero:
        return S.Zero
    part = ball.middle.imag if axis == IMAGINARY else ball.middle.real
    if part and abs(part) > ball.radius * 10**digits:
        return Float(part._mpf_, digits + 2)
    return None
