"""SymPy's ``CRootOf``, with its values taken from our enclosures.

SymPy isolates roots in exact arithmetic, which takes seconds at degree 15. It numbers the complex
roots by that isolation, which bisects rectangles. So the bisection is replayed here on boxes that
are already known, and each index means the same root as it does in SymPy.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> root = indexed_roots(Poly(x**5 - x - 1))[0]
>>> root, root.evalf(10)
(CRootOf(x**5 - x - 1, 0), 1.167303978)
"""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from mpmath.libmp import dps_to_prec, from_rational, prec_to_dps
from sympy import (
    CRootOf,
    Expr,
    Float,
    I,
    Integer,
    Poly,
    S,
    Symbol,
    integer_nthroot,
    multiplicity,
)
from sympy.core.relational import is_ge

from ...core.integers import coprime_base, easy_factors
from ...core.sympy_internals import comparable_with, conjugate_roots, product_of_kind
from .balls import Evaluator
from .boxes import EXACT_ZERO, IMAGINARY, REAL, Box, Interval, mirror_image
from .enclosures import count_on_line, encloser
from .precision import settled
from .rounding import rounded_boxes, to_double

_FIRST_DIGITS, _GUARD_DIGITS = 24, 7
# A part that agrees to this many digits with a tie between two doubles is rounded as that tie is.
_DIGITS_OF_A_TIE = 1000
_NOT_FINITE = S.Infinity, S.NegativeInfinity, S.ComplexInfinity, S.NaN


class _RootOrMultiple:
    """What an indexed root and a whole multiple of one have in common."""

    __slots__ = ()

    def __complex__(self: Any) -> complex:
        """Return the nearest double. SymPy would round twice, first to 4 more bits, and miss it."""
        scale, root = self.as_coeff_Mul()

        def attempt(digits: int) -> complex | None:
            box = box_of_multiple(scale.p, root, digits)
            found = rounded_boxes([box], to_double, lambda *_: digits > _DIGITS_OF_A_TIE)
            return None if found is None else complex(*map(_as_double, found[0]))

        return settled(attempt, _FIRST_DIGITS, None)

    def __float__(self) -> float:
        if (number := complex(self)).imag:
            raise TypeError("Cannot convert complex to float")
        return number.real

    def _symbolic_(self: Any, ring: Any) -> Any:
        """Return the value for Sage's ``SR``, which knows SymPy's classes by their module."""
        return ring(self._sage_())

    def _eval_Eq(self: Any, other: Any) -> Any:
        """Say whether the number equals this one, or return None if that is not known."""
        # SymPy would take a number for the root if their difference cancels in 100 digits.
        if not (isinstance(other, Expr) and other.is_number) or other.has(Float, *_NOT_FINITE):
            return None
        value_of = Evaluator(_FIRST_DIGITS, with_quick_roots)
        if (value_of(self) - value_of(other)).is_nonzero:
            return S.false
        sides = [is_ge(self, other), is_ge(other, self)]
        if None in sides:
            return None
        return S.true if all(sides) else S.false


class ComplexRootOf(_RootOrMultiple, CRootOf, metaclass=comparable_with(CRootOf)):  # type: ignore[metaclass]
    """An indexed root. It has SymPy's name, so that it hashes, sorts and prints as SymPy's does."""

    __slots__ = ()

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return CRootOf  # which subs compares, and func gives

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return CRootOf, self.args

    def __deepcopy__(self, memo: Any) -> ComplexRootOf:
        return self

    def _box(self, bits: int = 8) -> Box:
        return numbering(self.poly).box(self.index, bits)

    def _eval_evalf(self, precision: int, **options: Any) -> Expr:
        return part_of_root(self, REAL, precision) + part_of_root(self, IMAGINARY, precision) * I

    def _eval_is_real(self) -> bool:
        return self._box()[IMAGINARY] == EXACT_ZERO

    def _eval_is_imaginary(self) -> bool:
        return self._box()[REAL] == EXACT_ZERO

    def _eval_conjugate(self) -> Expr:
        height = self._box()[IMAGINARY].middle
        step = 0
        if height:
            step = 1 if height < 0 else -1  # in a pair, the lower comes first
        return all_roots(self.poly)[self.index + step]


class Mul(_RootOrMultiple, sympy.Mul, metaclass=comparable_with(sympy.Mul)):  # type: ignore[metaclass]
    """A multiple of an indexed root. Its class shows SymPy's inequalities that it is ours."""

    __slots__ = ()

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return sympy.Mul

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return sympy.Mul, self.args

    def __deepcopy__(self, memo: Any) -> Mul:
        return self


def all_roots(minimal: Poly) -> list[Expr]:
    return _all_roots(minimal, minimal.gen)


@lru_cache(maxsize=64)
def _all_roots(minimal: Poly, variable: Symbol) -> list[Expr]:
    """Return the roots, cached by variable too, since a root's ``PurePoly`` is equal in any."""
    return conjugate_roots(minimal, ComplexRootOf)


def quick_root(root: CRootOf) -> Expr:
    return all_roots(root.poly)[root.index]


@lru_cache(maxsize=1024)
def part_of_root(root: CRootOf, axis: int, bits: int) -> Expr:
    """Return the real (0) or imaginary (1) part as a float of that precision, or an exact zero."""
    middle = numbering(root.poly).box(root.index, bits + 20)[axis].middle
    if not middle:
        return S.Zero
    return Float(from_rational(*middle.as_integer_ratio(), bits, "n"), precision=bits)


def box_of_multiple(scale: int, root: CRootOf, digits: int) -> Box:
    """Return a box around scale*root, each of whose parts is 0 or known to that many digits."""
    box = numbering(root.poly).box(root.index, dps_to_prec(digits))
    real, imaginary = (Interval(part.middle * scale, part.radius * abs(scale)) for part in box)
    return real, imaginary


def _as_double(part: Fraction) -> float:
    """Return the nearest double. Past the range of doubles it is infinite, as SymPy's is."""
    try:
        return float(part)
    except OverflowError:
        return math.inf if part > 0 else -math.inf


def with_quick_roots(value: Expr) -> Expr:
    """Return the value with our indexed roots, since SymPy's take seconds to give any digits."""
    return value.xreplace({root: quick_root(root) for root in value.atoms(CRootOf)})


def indexed_roots(poly: Poly) -> list[Expr]:
    """Return the roots of an irreducible rational polynomial, scaled as ``CRootOf`` would."""
    falling = [int(c) for c in poly.clear_denoms(convert=True)[1].primitive()[1].all_coeffs()]
    falling = [-c for c in falling] if falling[0] < 0 else falling
    scale = _common_scale(falling)
    # The variable's assumptions are no business of its roots.
    minimal = Poly([c // scale**k for k, c in enumerate(falling)], Symbol(poly.gen.name))
    roots = all_roots(minimal)
    return [product_of_kind(Mul, Integer(scale), root) for root in roots] if scale > 1 else roots[:]


def _common_scale(falling: list[int]) -> int:
    """Return the integer that ``CRootOf`` takes out of the roots. SymPy lists divisors for it."""
    terms = {k: abs(c) for k, c in enumerate(falling) if k and c}
    if abs(falling[0]) >= abs(falling[-1]):
        return 1
    if len(terms) == 1:
        root, is_exact = integer_nthroot(abs(falling[-1]), len(falling) - 1)
        return int(root) if is_exact else 1
    if (common := math.gcd(*terms.values())) == 1:
        return 1
    shares = (math.gcd(c, common**k) for k, c in terms.items())
    bases = coprime_base([*easy_factors(common), *shares])
    return math.prod(b ** min(multiplicity(b, c) // k for k, c in terms.items()) for b in bases)


class _TooWide(Exception):
    """A box lies across a line that its root may not be on."""


class Numbering:
    """The boxes around a polynomial's roots, in SymPy's order."""

    def __init__(self, minimal: Poly) -> None:
        self.poly = Poly(minimal)
        self.enclose = encloser(self.poly, is_real=True)
        self.lock = threading.Lock()
        self.digits, self.boxes = _FIRST_DIGITS // 2, list[Box]()
        self.counts: dict[tuple[int, Fraction], int] = {}

    def box(self, index: int, bits: int) -> Box:
        """Return the box of a root, each of whose parts is exactly 0 or known to that many bits."""

        def is_narrow_enough() -> bool:
            if not self.boxes:
                return False
            return all(part.radius * (1 << bits) <= abs(part.middle) for part in self.boxes[index])

        def attempt(digits: int) -> Box | None:
            self.digits = digits
            with suppress(_TooWide):
                if boxes := self.enclose(dps_to_prec(digits)):
                    self.boxes = self._in_order(boxes)
            return self.boxes[index] if is_narrow_enough() else None

        with self.lock:
            if is_narrow_enough():
                return self.boxes[index]
            # Callers ask for a few more digits each time, so each new round at least doubles them.
            return settled(attempt, max(2 * self.digits, prec_to_dps(bits) + _GUARD_DIGITS), None)

    def _in_order(self, boxes: list[Box]) -> list[Box]:
        """Return the boxes as SymPy numbers the roots: the real ones, and then the pairs."""
        real = sorted(box for box in boxes if box[IMAGINARY] == EXACT_ZERO)
        upper = [box for box in boxes if box[IMAGINARY].middle > 0]
        upper = [
            (EXACT_ZERO, box[IMAGINARY]) if self._side(box, REAL, Fraction(0), upper) == 0 else box
            for box in upper
        ]
        falling = self.poly.all_coeffs()
        bound = 2 * Fraction(int(max(map(abs, falling))), int(falling[0]))
        # SymPy's first rectangles are far larger than the roots, and halving them parts none.
        reach = max((abs(end) for box in upper for part in box for end in part.ends()), default=1)
        bound /= 1 << max(math.floor(bound / reach).bit_length() - 3, 0)
        for _, box in sorted(self._isolated(upper, bound)):
            real += [mirror_image(box), box]
        return real

    def _isolated(self, upper: list[Box], bound: Fraction) -> Iterator[tuple[list[Fraction], Box]]:
        """Yield each box with the lower left corner of the first rectangle that holds it alone.

        A rectangle is halved across its longer side, and owns its left and its upper edge.
        """
        waiting = [([-bound, Fraction(0)], [bound, bound], upper)]
        while waiting:
            low, high, inside = waiting.pop()
            if len(inside) < 2:
                yield from ((low, box) for box in inside)
                continue
            axis = REAL if high[REAL] - low[REAL] > high[IMAGINARY] - low[IMAGINARY] else IMAGINARY
            cut = (low[axis] + high[axis]) / 2
            before, past = [], []
            for box in inside:
                side = self._side(box, axis, cut, upper)
                if side > 0 or (side == 0 and axis == REAL):
                    past.append(box)
                else:
                    before.append(box)
            end_of_first, start_of_second = list(high), list(low)
            end_of_first[axis] = start_of_second[axis] = cut
            waiting += [(low, end_of_first, before), (start_of_second, high, past)]

    def _side(self, box: Box, axis: int, cut: Fraction, upper: list[Box]) -> int:
        """Return the sign of the root's part on that axis minus ``cut``, or raise ``_TooWide``."""
        if not box[axis].holds(cut):
            return 1 if box[axis].middle > cut else -1
        if (axis, cut) not in self.counts:
            self.counts[axis, cut] = self._count_above_the_axis(axis, cut)
        if self.counts[axis, cut] != sum(other[axis].holds(cut) for other in upper):
            raise _TooWide
        return 0

    def _count_above_the_axis(self, axis: int, cut: Fraction) -> int:
        """Count the roots on a line that lie above the real axis."""
        # A vertical line has its roots in conjugate pairs, and perhaps one real root.
        count = count_on_line(self.poly, axis, cut)
        return count if axis == IMAGINARY else count // 2


@lru_cache(maxsize=64)
def numbering(minimal: Poly) -> Numbering:
    return Numbering(minimal)
