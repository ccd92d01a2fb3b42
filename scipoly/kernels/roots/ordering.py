"""The order of exact roots, from their numerical values.

Real numbers come first, rising. Then come complex numbers by real and by imaginary part, each
``CRootOf`` as it came, and last the roots with symbols. A root that a formula gave takes its
value from the proven enclosures of its polynomial, because the formula cannot show that it is real.

>>> from sympy import I, Integer, Poly
>>> from sympy.abc import x
>>> in_order([(Poly(x**2 + 1), [I, -I]), (Poly(x - 5), [Integer(5)])])
[5, -I, I]
"""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from sympy import CRootOf, Expr, Poly, Rational, default_sort_key

from ...core.digits import round_to_digits
from ...core.errors import undecided
from ..fields.parts import IMAGINARY, REAL, approximate_part
from ..numerics.balls import Evaluator, digits_in
from .numeric import Parts, as_float, paired_roots, rounded_roots

# Parts that agree to this many digits, beyond the length of the numbers in them, count as equal.
_DIGITS = 30
_MOST_DIGITS = 10_000

Solved = list[tuple[Poly | None, list[Expr]]]


def in_order(solved: Solved) -> list[Expr]:
    """Return the roots of all these factors in one list. A factor may be left out, as None."""
    numbers = [root for _, roots in solved for root in roots if _is_explicit(root)]
    if all(root.is_Rational for root in numbers):
        keys: dict[Expr, tuple[Any, ...]] = {root: (0, root) for root in numbers}
    else:
        digits = _DIGITS + min(2 * max(map(digits_in, numbers)), _MOST_DIGITS)
        while len(set((parts := _all_parts(solved, digits)).values())) < len(parts):
            digits *= 4
            if digits > 4 * _MOST_DIGITS:
                raise undecided("the order of the roots")
        keys = {root: (int(pair[1] != 0), *pair) for root, pair in parts.items()}

    def key(root: Expr) -> tuple[Any, ...]:
        return keys.get(root) or ((2,) if root.is_number else (3, default_sort_key(root)))

    return sorted((root for _, roots in solved for root in roots), key=key)


def by_modulus(roots: list[Expr]) -> list[Expr]:
    """Sort exact numbers by falling modulus."""
    digits = _DIGITS + min(2 * max(map(digits_in, roots)), _MOST_DIGITS // 10)
    parts = {root: _evaluated(root, digits + 10, 4 * digits) for root in set(roots)}
    return sorted(roots, key=lambda root: _modulus_key(parts[root], digits))


def rounded_by_modulus(poly: Poly, digits: int) -> list[Expr]:
    """Return rounded roots in the order of the true ones, whose ties rounding would break."""
    pairs = paired_roots(poly, digits, digits + 2 * _DIGITS)
    pairs.sort(key=lambda pair: _modulus_key(pair[1], digits + _DIGITS))
    return [as_float(*root, digits) for root, _ in pairs]


def _modulus_key(root: Parts, digits: int) -> tuple[Fraction, ...]:
    """Ties go to the larger imaginary part, and then to the larger real part."""
    real, imaginary = root
    return tuple(-_rounded(v, digits) for v in (real**2 + imaginary**2, imaginary, real))


def _is_explicit(root: Expr) -> bool:
    return bool(root.is_number and not root.has(CRootOf))


def _all_parts(solved: Solved, digits: int) -> dict[Expr, Parts]:
    parts = {}
    for factor, roots in solved:
        explicit = list(filter(_is_explicit, roots))
        if factor is not None and factor.degree() > 2 and explicit:
            enclosed = rounded_roots(factor, digits + 10)
            found = [_nearest(root, enclosed, digits) for root in explicit]
        else:
            found = [_evaluated(root, digits + 10) for root in explicit]
        for root, (real, imaginary) in zip(explicit, found, strict=True):
            parts[root] = _rounded(real, digits), _rounded(imaginary, digits)
    return parts


def _evaluated(root: Expr, digits: int, negligible: int | None = None) -> Parts:
    real, imaginary = (
        Rational(approximate_part(root, axis, digits, negligible)) for axis in (REAL, IMAGINARY)
    )
    return Fraction(real.p, real.q), Fraction(imaginary.p, imaginary.q)


def _nearest(root: Expr, enclosed: list[Parts], digits: int) -> Parts:
    precision = digits
    while not (ball := Evaluator(precision)(root)).is_accurate(digits):
        precision *= 4
        if precision > 16 * _MOST_DIGITS:
            raise undecided("the order of the roots")
    context = ball.middle.context

    def distance(parts: Parts) -> Any:
        real, imaginary = (context.mpf(part.numerator) / part.denominator for part in parts)
        return abs(ball.middle - context.mpc(real, imaginary))

    return min(enclosed, key=distance)


def _rounded(part: Fraction, digits: int) -> Fraction:
    """Equal parts must get equal keys, although they were found in different ways."""
    return Fraction(round_to_digits(part.numerator, part.denominator, digits))
