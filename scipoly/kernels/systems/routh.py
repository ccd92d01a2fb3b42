"""Routh's table, and whether all roots lie in the left half-plane or inside the unit circle.

By the Routh-Hurwitz criterion, a real polynomial is stable exactly if the first column of its table
has one sign throughout. The table is computed in the field of the coefficients, so a zero in it is
seen exactly. The bilinear map takes the unit circle to the half-plane. See Gantmacher, The Theory
of Matrices, volume 2, chapter XV.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> p = Poly(x**3 + 2 * x**2 + 3 * x + 10)
>>> list(pivots(p)), is_stable(p, is_discrete=False)
([2, -2, 10], False)
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from sympy import Add, Expr, Poly, RootSum, S, Symbol, count_ops

from ...core import limits
from ..fields.elements import Element
from ..fields.field import Field
from ..fields.normal_form import normal, to_expression
from ..fields.parts import conjugated
from ..fields.signs import is_positive
from ..fields.sizes import check_product, extent_of
from ..numerics.rounding import Parts
from ..polynomials.arithmetic import add, constant, multiply
from ..polynomials.coefficients import conjugate, from_coefficients, has_no_symbols, is_rational
from ..polynomials.factoring import irreducible_factors
from ..polynomials.lifting import lift
from ..roots.numeric import all_rounded_roots

_WHAT = "Routh's table"
# After an undecided pivot, a later one could only show instability. The pivots grow about fivefold
# from row to row, so that is not worth seeking after one of this many operations.
_LONGEST_UNDECIDED = 200
_DIGITS = 40


class Row(NamedTuple):
    """The row of one power, as the recurrence gives it and as the table goes on with it.

    The two differ only if the row starts with zero. Their entries are expressions outside this
    module, and elements of a field inside it.
    """

    power: int
    computed: list[Any]
    entries: list[Any]

    @property
    def is_a_derivative(self) -> bool:
        """Whether it was zero, and is now the derivative of the auxiliary polynomial above it."""
        return not any(self.computed) and any(self.entries)

    @property
    def has_epsilon(self) -> bool:
        """Whether only its start was zero, which is now a small positive number."""
        return any(self.computed) and not self.computed[0]


def _recurrence(poly: Poly, epsilon: Symbol | None) -> tuple[Field, Iterator[Row]]:
    """Return the field and the rows. Without ``epsilon``, a row that starts with zero is the last.

    The row of the power 0 stays as it is, so that a root at 0 shows.
    """
    degree = poly.degree()
    check_degree(degree)
    field, [element] = lift([poly], [] if epsilon is None else [epsilon])
    extent = extent_of(field, list(field.ring.split(element.num).values()))
    # Each entry is a quotient of minors of Hurwitz's matrix.
    terms = check_product(field, [(extent, degree)], _WHAT, share=1 / max(degree, 2))
    _check_size(degree, extent.bits, terms)
    by_power, zero = element.coefficients(), field.number(0)

    def next_row(upper: list[Element], lower: list[Element]) -> list[Element]:
        step = upper[0] / lower[0]
        pairs = zip_longest(upper[1:], lower[1:], fillvalue=zero)
        row = [a - step * b if b else a for a, b in pairs]
        return [zero if field.vanishes(entry.num) else entry for entry in row]

    def rows() -> Iterator[Row]:
        upper: list[Element] = []
        lower: list[Element] = []
        for power in range(degree, -1, -1):
            if power >= degree - 1:
                computed = [by_power.get(k, zero) for k in range(power, -1, -2)]
            else:
                computed = next_row(upper, lower)
            entries = computed
            if not computed[0] and epsilon is None:
                yield Row(power, computed, computed)
                return
            if power and not any(computed):
                exponents = range(power + 1, 0, -2)
                entries = [c * field.number(k) for c, k in zip(lower, exponents, strict=False)]
            elif power and not computed[0]:
                entries = [field.element(epsilon), *computed[1:]]
            yield Row(power, computed, entries)
            upper, lower = lower, entries

    return field, rows()


def check_degree(degree: int) -> None:
    limits.DENSE_DEGREE.check(degree, _WHAT)


def _check_size(degree: int, bits: float, terms: float = 1) -> None:
    """Refuse a table whose first rows have numbers of that many bits."""
    check_degree(degree)
    limits.check_result(degree**2 / 4 * terms, degree * bits / 2, _WHAT)


def table_rows(poly: Poly, epsilon: Symbol) -> Iterator[Row]:
    """Yield the rows of the whole table, from the highest power down."""
    field, rows = _recurrence(poly, epsilon)
    for power, computed, entries in rows:
        written = [to_expression(field, entry) for entry in computed]
        if entries is computed:
            yield Row(power, written, written)
        else:
            yield Row(power, written, [to_expression(field, entry) for entry in entries])


def pivots(poly: Poly) -> Iterator[Expr]:
    """Yield the first column over its first entry, up to any zero. Stable means all positive."""
    field, rows = _recurrence(poly, None)
    inverse = next(rows).entries[0] ** -1
    for row in rows:
        yield to_expression(field, row.entries[0] * inverse)


def hurwitz_minors(poly: Poly) -> list[Expr] | None:
    """Return the leading minors of the orders 1 to n - 1, or None if one is identically zero.

    Each is the product of the first column of Routh's table, from the second row down to its own.
    """
    field, rows = _recurrence(poly, None)
    minor, minors = field.number(1), []
    for row in islice(rows, 1, poly.degree()):
        if not row.entries[0]:
            return None
        minor *= row.entries[0]
        minors.append(to_expression(field, minor))
    return minors


def bilinear(poly: Poly) -> Poly:
    """Return (1 - w)**n * p((1 + w)/(1 - w)), by Horner's rule."""
    above, below = (from_coefficients([1, sign], poly.gen) for sign in (1, -1))
    total, scale = constant(S.Zero, poly.gen), constant(S.One, poly.gen)
    for c in poly.all_coeffs():
        total = add(multiply(total, above), multiply(scale, constant(c, poly.gen)))
        scale = multiply(scale, below)
    return total


def for_half_plane(poly: Poly, is_discrete: bool) -> Poly | None:
    """Return a real polynomial that is stable in the left half-plane just if this one is stable.

    Return None if it surely is not. Its symbols must be real.
    """
    if is_discrete:
        at_minus_one = Add(*(-c if power % 2 else c for (power,), c in poly.terms()))
        if constant(at_minus_one, poly.gen).is_zero:
            return None
        # The mapped coefficients add up to 2**n times the leading one.
        _check_size(poly.degree(), bits=poly.degree())
        poly = bilinear(poly)
    return with_real_coefficients(poly)


def with_real_coefficients(poly: Poly) -> Poly:
    """Return the polynomial itself if it is real, and otherwise its product with its conjugate."""
    imaginary_parts = (constant(c - conjugated(normal(c)), poly.gen) for c in poly.coeffs())
    if is_rational(poly) or all(part.is_zero for part in imaginary_parts):
        return poly
    _check_size(2 * poly.degree(), bits=0)
    return multiply(poly, conjugate(poly))


def outermost_root(poly: Poly, is_discrete: bool) -> tuple[int, Parts]:
    """Return the least stable root, after 1 if it is surely beyond the edge, -1 if within, or 0."""
    margin, root = max(
        (x**2 + y**2 - 1 if is_discrete else x, (x, y)) for x, y in all_rounded_roots(poly, _DIGITS)
    )
    is_clear = abs(margin) * 10 ** (_DIGITS - 5) > 1
    return (1 if margin > 0 else -1) if is_clear else 0, root


def is_stable(poly: Poly, is_discrete: bool, tries_roots: bool = False) -> bool | None:
    """Say whether all roots are stable, or return None if that depends on the symbols.

    With ``tries_roots`` the roots are enclosed first, as they are where a coefficient holds a sum
    over roots. The table of those would take minutes.
    """
    if not poly.LC().is_nonzero and poly.LC().free_symbols:
        return None
    if poly.is_ground:
        return not poly.is_zero
    if not all(symbol.is_real for c in poly.coeffs() for symbol in c.free_symbols):
        return None
    tries_roots = tries_roots or (
        not is_rational(poly) and any(c.has(RootSum) for c in poly.coeffs())
    )
    if tries_roots and has_no_symbols(poly) and (side := outermost_root(poly, is_discrete)[0]):
        return side < 0
    verdict = _by_the_table(poly, is_discrete)
    if verdict is not None:
        return verdict
    # The table of a product mixes the symbols of its factors, which can hide every sign.
    field, [element] = lift([poly])
    if not field.relations:  # then this shows in a moment that there is nothing to split
        degrees = [field.ring.degree(factor) for factor, _ in field.ring.factors(element.num)]
        if poly.degree() in degrees:
            return None
    factors = [factor for factor, _ in irreducible_factors(poly)]
    if factors[0].degree() == poly.degree():
        return None
    verdicts = [_by_the_table(factor, is_discrete) for factor in factors]
    if False in verdicts:
        return False
    return None if None in verdicts else True


def _by_the_table(poly: Poly, is_discrete: bool) -> bool | None:
    """Decide by the signs in the first column. Return None if they depend on the symbols."""
    real = for_half_plane(poly, is_discrete)
    if real is None:
        return False
    if any(is_positive(c / real.LC()) is False for c in real.coeffs() if c.free_symbols):
        return False  # all coefficients of a stable polynomial have one sign (Stodola)
    verdict: bool | None = True
    for pivot in pivots(real):
        positive = is_positive(pivot)
        if positive is False:
            return False
        verdict = verdict and positive
        if verdict is None and count_ops(pivot) > _LONGEST_UNDECIDED:
            break
    return verdict
