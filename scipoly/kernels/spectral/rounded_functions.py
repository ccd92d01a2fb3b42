"""Functions of a matrix in floats, every digit of which is right.

exp(A) and Aⁿ are first tried with bounds on the errors, which needs no eigenvalue. Only an entry
that those cannot settle, such as a zero by cancellation, needs the exact result.

For scaling and squaring, see Moler and Van Loan, Nineteen dubious ways to compute the exponential
of a matrix, SIAM Review 45 (2003), method 3.

>>> from sympy.abc import x
>>> rounded_exponential([0, 1, -1, 0], 2, x, 5)
[0.54030, 0.84147, -0.84147, 0.54030]
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from operator import add, mul
from typing import Any, TypeVar

from sympy import ZZ, Expr, I, Integer, RootSum, S, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core import limits
from ...core.errors import LimitError, Undecided
from ...core.numbers import Exact, Real, from_rational, from_sympy, to_sympy
from ...core.powers import by_squaring
from ...core.values import in_rows
from .. import HAS_FLINT
from ..fields.normal_form import normal
from ..fields.parts import parts, rounded_float
from ..matrices.charpoly import charpoly
from ..numerics.balls import Ball, Evaluator
from ..numerics.boxes import EXACT_ZERO, REAL, Interval, dyadic
from ..numerics.indexed import with_quick_roots
from ..numerics.rounding import as_float, float_of_ball, floats_of_boxes
from ..polynomials.coefficients import from_coefficients, is_real
from ..roots.numeric import all_rounded_roots
from ..systems.transforms import Inverse
from .sylvester import matrix_function

T = TypeVar("T")

_GUARD_DIGITS = 30
# Past these the formula is quicker, or the entries differ too much in size for one common error.
_MOST_DIGITS, _LARGEST_NORM = 1_000, 10_000
_SPARE_BITS = 40, 600, 4_000


@dataclass
class _Enclosure:
    """A real matrix, in units of 2**exponent. The ∞-norm of its error is at most ``error``."""

    entries: list[int]
    error: int
    exponent: int

    @property
    def order(self) -> int:
        return math.isqrt(len(self.entries))

    @cached_property
    def norm(self) -> int:
        return max(sum(map(abs, row)) for row in in_rows(self.entries, self.order, self.order))

    @cached_property
    def _matrix(self) -> Any:
        rows = in_rows(self.entries, self.order, self.order)
        if HAS_FLINT:
            import flint

            return flint.fmpz_mat(rows)
        return DomainMatrix([list(map(ZZ, row)) for row in rows], (self.order, self.order), ZZ)

    def times(self, other: _Enclosure) -> _Enclosure:
        product = self._matrix * other._matrix
        entries = list(map(int, product.entries() if HAS_FLINT else product.to_list_flat()))
        error = self.norm * other.error + self.error * (other.norm + other.error)
        return _Enclosure(entries, error, self.exponent + other.exponent)

    def divided(self, divisor: int, shift: int) -> _Enclosure:
        """Return the quotient, in units that are 2**shift times as large."""
        entries = [(entry >> shift) // divisor for entry in self.entries]
        error = (self.error >> shift) // divisor + 1 + self.order
        return _Enclosure(entries, error, self.exponent + shift)


def _with_errors(values: list[Expr], bits: int) -> list[tuple[Real, Real]]:
    """Return a rational near each real value, and a bound on its error."""
    value_of = Evaluator(math.ceil(bits / limits.BITS_PER_DIGIT), with_quick_roots)

    def near(value: Expr) -> tuple[Real, Real]:
        if value.is_Rational:
            return from_rational(value), 0
        ball = value_of(value)
        is_bounded = ball.has_value and ball.size + ball.radius < _LARGEST_NORM
        return ball.box()[REAL] if is_bounded else (0, 2**bits * _LARGEST_NORM)

    return list(map(near, values))


def _enclosed_exponential(values: list[Expr], norm: int, bits: int) -> _Enclosure:
    """Enclose exp(A) for a real A, whose norm is at most ``norm``, by scaling and squaring."""
    order, smallness = math.isqrt(len(values)), math.isqrt(bits) // 2 + 1
    squarings = norm.bit_length() + smallness
    bits += 2 * squarings
    near = _with_errors(values, bits + _SPARE_BITS[1])
    units = [(middle.numerator << (bits - squarings)) // middle.denominator for middle, _ in near]
    error = math.ceil(max(radius for _, radius in near) * 2 ** (bits - squarings)) + 1
    scaled = _Enclosure(units, error * order, -bits)
    identity = [(place % (order + 1) == 0) << bits for place in range(order**2)]
    total = _Enclosure(identity, 0, -bits)
    # Horner's rule for Taylor's series. The terms that it leaves out add up to less than a unit.
    for k in range(bits // smallness + 1, 0, -1):
        step = scaled.times(total).divided(k, bits)
        total = replace(step, entries=list(map(add, step.entries, identity)))
    total = replace(total, error=total.error + 1)
    for _ in range(squarings):
        total = total.times(total)
        total = total.divided(1, max(total.norm.bit_length() - bits, 0))
    return total


def _real_form(entries: Sequence[Exact], order: int) -> list[Expr]:
    """Return [X, -Y; Y, X] for X + iY. Its exponential holds the parts of exp(X + iY) alike."""
    rows = in_rows([parts(to_sympy(entry)) for entry in entries], order, order)
    upper = [[x for x, _ in row] + [normal(-y) for _, y in row] for row in rows]
    lower = [[y for _, y in row] + [x for x, _ in row] for row in rows]
    return [entry for row in upper + lower for entry in row]


def _reachable(values: list[Expr], order: int) -> list[set[int]]:
    """Return for each row the columns where some power can be nonzero, by Warshall's algorithm."""
    rows = in_rows(values, order, order)
    found = [{i, *(j for j, entry in enumerate(row) if entry)} for i, row in enumerate(rows)]
    for middle in range(order):
        for columns in found:
            if middle in columns:
                columns |= found[middle]
    return found


def _by_enclosures(values: list[Expr], order: int, digits: int) -> list[Fraction | None]:
    """Return the rounded entries of exp(A) for a real A, with None for each that is not settled."""
    reachable = _reachable(values, order)
    found = [None if j in columns else Fraction(0) for columns in reachable for j in range(order)]
    sizes = [
        max(middle, -middle) + radius for middle, radius in _with_errors(values, _SPARE_BITS[1])
    ]
    norm = math.ceil(max(map(sum, in_rows(sizes, order, order))))
    if digits > _MOST_DIGITS or norm > _LARGEST_NORM:
        return found
    for spare in _SPARE_BITS[:2] if any(v.has(RootSum) for v in values) else _SPARE_BITS:
        bits = int(digits * limits.BITS_PER_DIGIT) + spare
        total = _enclosed_exponential(values, norm, bits)
        radius = dyadic(total.error, total.exponent)
        for place in [place for place, entry in enumerate(found) if entry is None]:
            box = Interval(dyadic(total.entries[place], total.exponent), radius), EXACT_ZERO
            if rounded := floats_of_boxes([box], digits, lambda *_: 0):
                found[place] = rounded[0][REAL]
        if None not in found:
            break
    return found


def rounded_exponential(
    entries: Sequence[Exact], order: int, variable: Symbol, digits: int
) -> list[Expr]:
    """Return the entries of exp(A), each rounded once."""
    if is_real(from_coefficients(entries, variable)):
        found = _by_enclosures(list(map(to_sympy, entries)), order, digits)
        both: Sequence[tuple[Fraction | None, ...]] = [(real, Fraction(0)) for real in found]
    else:
        left = _by_enclosures(_real_form(entries, order), 2 * order, digits)
        both = _paired(left, order)
    rounded = [None if x is None or y is None else as_float(x, y, digits) for x, y in both]
    missing = [place for place, entry in enumerate(rounded) if entry is None]
    others = _by_the_formula(entries, order, variable, digits, missing) if missing else {}
    return [others.get(place, entry) for place, entry in enumerate(rounded)]


def _paired(real_form: list[T], order: int) -> list[tuple[T, T]]:
    """Return the real and the imaginary part of each entry, from the left half of a real form."""
    rows = in_rows(real_form, 2 * order, 2 * order)
    return [(rows[i][j], rows[order + i][j]) for i in range(order) for j in range(order)]


def _by_the_formula(
    entries: Sequence[Exact], order: int, variable: Symbol, digits: int, places: list[int]
) -> dict[int, Expr]:
    """Round these entries of the exact result.

    Only algebra can show that a part of a ``RootSum`` is zero. So a complex matrix that has one
    goes by way of its real form.
    """
    _check_growth(entries, order, variable)
    if any(to_sympy(entry).has(RootSum) for entry in entries):
        raise _may_be_zero(places[0], order)
    at_one = Inverse(S.One, False, None)
    exact = matrix_function(entries, order, variable, at_one)
    if is_real(from_coefficients(entries, variable)) or not any(e.has(RootSum) for e in exact):
        return {place: rounded_float(exact[place], digits) for place in places}
    doubled = list(map(from_sympy, _real_form(entries, order)))
    both = _paired(matrix_function(doubled, 2 * order, variable, at_one), order)
    return {
        place: rounded_float(both[place][0], digits) + rounded_float(both[place][1], digits) * I
        for place in places
    }


def _check_growth(entries: Sequence[Exact], order: int, variable: Symbol) -> None:
    """Refuse an eigenvalue whose exponential is past the limit. Only a huge entry gives one."""
    values, value_of = list(map(to_sympy, entries)), Evaluator(1, with_quick_roots)
    if not any(abs(value_of(value)) * order > 10**limits.EXPONENT.most for value in values):
        return
    # Without the factor of a long time, the characteristic polynomial has short coefficients.
    scale = max(abs(value.as_coeff_Mul()[0]) for value in values)
    scaled = [from_sympy(value / scale) for value in values]
    for real, _ in all_rounded_roots(charpoly(scaled, order, variable), 1):
        digits = math.log10(int(abs(real) * scale) + 1)
        limits.EXPONENT.check(digits, "an entry of the result")


def rounded_entries(entries: list[Expr], digits: int) -> list[Expr]:
    """Round the entries of a square matrix."""
    rounded = []
    for place, entry in enumerate(entries):
        try:
            rounded.append(rounded_float(entry, digits))
        except ValueError as error:
            if isinstance(error, LimitError) or not entry.has(RootSum):
                raise
            raise _may_be_zero(place, math.isqrt(len(entries))) from None
    return rounded


def _may_be_zero(place: int, order: int) -> ValueError:
    return Undecided(
        f"the entry {list(divmod(place, order))} cannot be rounded, since it or one of its parts "
        "may be exactly zero: perturb A a little, or leave digits out"
    )


def rounded_power(entries: list[Expr], order: int, exponent: int, digits: int) -> list[Expr] | None:
    """Return the entries of a high power by squaring in ball arithmetic, without the exact ones.

    Return None if an entry may be a zero or a tie, which only its exact value can show.
    """
    value_of = Evaluator(digits + _GUARD_DIGITS + 2 * exponent.bit_length(), with_quick_roots)
    zero = value_of(S.Zero)

    def product(left: list[list[Ball]], right: list[list[Ball]]) -> list[list[Ball]]:
        columns = list(zip(*right, strict=True))
        return [[sum(map(mul, row, column), zero) for column in columns] for row in left]

    base = in_rows(list(map(value_of, entries)), order, order)
    identity = [[value_of(Integer(int(i == j))) for j in range(order)] for i in range(order)]
    power = by_squaring(base, exponent, identity, product)
    found = [float_of_ball(ball, digits) for row in power for ball in row]
    return None if any(entry is None for entry in found) else found
