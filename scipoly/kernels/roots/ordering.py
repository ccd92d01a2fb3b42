"""The order of exact roots, from their numerical values.

Real numbers come first, rising. Then come complex numbers by real and by imaginary part, each
``CRootOf`` as it came, and last the roots with symbols. A root that a formula gave takes its
value from the proven enclosures of its polynomial, because the formula cannot show that it is real.

A tie is not proved. At degree n, with L digits in the longest coefficient, moduli count as equal if
they agree to 2(n + 1)L + 60 digits, and to 240 more if a coefficient is irrational. In the default
order, real parts count as equal if they agree to 30 digits more than twice their length.

>>> from sympy import I, Integer, Poly
>>> from sympy.abc import x
>>> in_order([(Poly(x**2 + 1), [I, -I]), (Poly(x - 5), [Integer(5)])])
[5, -I, I]
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from sympy import Add, CRootOf, Expr, Function, NumberSymbol, Poly, Rational

from ...core.errors import undecided
from ...core.term_order import sort_key
from ...core.values import is_known_number
from ..fields.parts import approximate_part, real_sign
from ..numerics.balls import Evaluator, accurate_ball, digits_in
from ..numerics.boxes import IMAGINARY, REAL
from ..numerics.indexed import with_quick_roots
from ..numerics.precision import settled
from ..numerics.rounding import Parts, as_float, fraction_of_rounded, to_digits
from ..polynomials.coefficients import is_over_numbers, is_real, smallest
from ..polynomials.factoring import square_free_parts
from .numeric import paired_roots, rounded_roots

# Parts that agree to this many digits, beyond the length of the numbers in them, count as equal.
_DIGITS = 30
_GUARD_DIGITS = 10
# A value such as tanh(200) is far nearer to a rational than its length shows.
_DIGITS_FOR_IRRATIONALS = 300
_MOST_DIGITS = 10_000

Solved = list[tuple[Poly | None, list[Expr]]]
T = TypeVar("T")


def in_order(solved: Solved) -> list[Expr]:
    """Return the roots of all these factors in one list. A factor may be left out, as None."""
    numbers = [root for _, roots in solved for root in roots if _is_explicit(root)]

    def distinct_parts(digits: int) -> dict[Expr, Parts] | None:
        parts = _all_parts(solved, digits)
        return parts if len(set(parts.values())) == len(parts) else None

    if all(root.is_Rational for root in numbers):
        keys: dict[Expr, tuple[Any, ...]] = {root: (0, root) for root in numbers}
    else:
        digits = _DIGITS + min(2 * _length(numbers), _MOST_DIGITS)
        parts = settled(distinct_parts, digits, undecided("the order of the roots"))
        keys = {root: (int(pair[1] != 0), *pair) for root, pair in parts.items()}

    def key(root: Expr) -> tuple[Any, ...]:
        return keys.get(root) or ((2,) if is_known_number(root) else (3, sort_key(root)))

    return sorted((root for _, roots in solved for root in roots), key=key)


def in_mathematicas_order(roots: list[Expr]) -> list[Expr]:
    """Return the roots as ``Root`` numbers them.

    The real ones come first. The others follow by their real parts, then by their distance from the
    real axis, and in each pair the lower is first.
    """
    digits = 40 + 2 * _length(
        [c for r in roots for root in r.atoms(CRootOf) for c in root.poly.coeffs()]
    )

    def key(root: Expr) -> tuple[bool, Fraction, Fraction, Fraction]:
        real, imaginary = (_rounded(part, digits) for part in _evaluated(root, digits + 10))
        return imaginary != 0, real, abs(imaginary), imaginary

    return sorted(roots, key=key)


def by_modulus(poly: Poly, roots: list[Expr], order: str) -> list[Expr]:
    """Sort the exact roots of a polynomial by falling modulus."""
    counts = Counter(roots)

    def approximated(digits: int) -> list[tuple[Expr, Parts]]:
        return [(root, _evaluated(root, digits, 2 * digits)) for root in counts]

    return [root for root in _by_modulus(poly, approximated, order) for _ in range(counts[root])]


def rounded_by_modulus(poly: Poly, digits: int, order: str) -> list[Expr]:
    """Return rounded roots in the order of the true ones, whose ties rounding would break."""
    parts = square_free_parts(smallest(poly))

    def approximated(more_digits: int) -> list[tuple[list[Expr], Parts]]:
        return [
            ([as_float(*root, digits)] * count, finer)
            for part, count in parts
            for root, finer in paired_roots(part, digits, max(more_digits, digits + _DIGITS))
        ]

    return [root for copies in _by_modulus(poly, approximated, order) for root in copies]


def _by_modulus(
    poly: Poly, approximated: Callable[[int], list[tuple[T, Parts]]], order: str
) -> list[T]:
    """Sort the distinct roots, and break ties as that ``order`` of ``roots`` does.

    ``approximated`` gives each root with its parts, to any number of digits.
    """

    def squared_modulus(entry: tuple[T, Parts]) -> Fraction:
        return entry[1][0] ** 2 + entry[1][1] ** 2

    digits = _DIGITS
    circles = _falling_groups(approximated(digits + _GUARD_DIGITS), squared_modulus, digits)
    # The conjugate of each root of a real polynomial has the same modulus, without any more digits.
    shared = [[parts for _, parts in circle] for circle in circles if len(circle) > 1]
    are_pairs = all(len(circle) == 2 and circle[0][IMAGINARY] != 0 for circle in shared)
    if shared and not (are_pairs and is_real(poly)):
        digits = _digits_of_a_tie(poly)
        circles = _falling_groups(approximated(digits + _GUARD_DIGITS), squared_modulus, digits)
    # Each key falls. Scilab's QR iteration tends to give first what lies away from the roots' mean.
    side = 1
    if order == "scilab" and any(len(circle) > 1 for circle in circles):
        side = 1 if real_sign(poly.nth(poly.degree() - 1) / poly.LC()) > 0 else -1
    first, second = (REAL, IMAGINARY) if order == "scilab" else (IMAGINARY, REAL)
    found = []
    for circle in circles:
        for row in _falling_groups(circle, lambda entry: side * entry[1][first], digits):
            found += [root for root, _ in sorted(row, key=lambda entry: -entry[1][second])]
    return found


def _falling_groups(items: list[T], size: Callable[[T], Fraction], digits: int) -> list[list[T]]:
    """Sort the items by falling size, and group those whose sizes agree to that many digits."""
    groups: list[list[T]] = []
    above = None
    for value, item in sorted(((size(item), item) for item in items), key=lambda pair: -pair[0]):
        if above is None or (above - value) * 10**digits > abs(value):
            groups.append([])
        groups[-1].append(item)
        above = value
    return groups


def _digits_of_a_tie(poly: Poly) -> int:
    """Return the number of digits to which two moduli must agree in order to count as equal.

    An exact test would need a field of the degree n**4. Two roots of opposite sign can have moduli
    that agree to about n times the digits of the coefficients, and this is more than twice that.
    """
    spare = 2 * _DIGITS if is_over_numbers(poly) else _DIGITS_FOR_IRRATIONALS
    return spare + min(2 * (poly.degree() + 1) * _length(poly.coeffs()), _MOST_DIGITS)


def _length(numbers: list[Expr]) -> int:
    """Return the most digits in a number, where exp(-200) has as many as its leading zeros."""
    value_of, lengths = Evaluator(_DIGITS, with_quick_roots), [1]
    for term in (term for number in numbers for term in Add.make_args(number)):
        lengths.append(digits_in(term))
        if term.has(Function, NumberSymbol) and (ball := value_of(term)).is_nonzero:
            lengths.append(abs(int(value_of.context.log10(abs(ball)))))
    return max(lengths)


def _is_explicit(root: Expr) -> bool:
    return bool(is_known_number(root) and not root.has(CRootOf))


def _all_parts(solved: Solved, digits: int) -> dict[Expr, Parts]:
    """Return the rounded real and imaginary part of each root that is given by a formula."""
    parts = {}
    for factor, roots in solved:
        explicit = list(filter(_is_explicit, roots))
        if factor is not None and factor.degree() > 2 and explicit:
            enclosed = rounded_roots(factor, digits + _GUARD_DIGITS)
            found = [_nearest(root, enclosed, digits) for root in explicit]
        else:
            found = [_evaluated(root, digits + _GUARD_DIGITS) for root in explicit]
        for root, (real, imaginary) in zip(explicit, found, strict=True):
            parts[root] = _rounded(real, digits), _rounded(imaginary, digits)
    return parts


def _evaluated(root: Expr, digits: int, negligible: int | None = None) -> Parts:
    real, imaginary = (
        Rational(approximate_part(root, axis, digits, negligible)) for axis in (REAL, IMAGINARY)
    )
    return Fraction(real.p, real.q), Fraction(imaginary.p, imaginary.q)


def _nearest(root: Expr, enclosed: list[Parts], digits: int) -> Parts:
    ball = accurate_ball(root, digits, undecided("the order of the roots"))
    context = ball.middle.context

    def distance(parts: Parts) -> Any:
        real, imaginary = (context.mpf(part.numerator) / part.denominator for part in parts)
        return abs(ball.middle - context.mpc(real, imaginary))

    return min(enclosed, key=distance)


def _rounded(part: Fraction, digits: int) -> Fraction:
    """Return a key that is the same for equal parts which were found in different ways."""
    return fraction_of_rounded(to_digits(digits)(part))
