"""An answer's values, and whether they equal the key's: by a proof, or to some digits.

A difference is first enclosed at a sample point, which refutes nearly every wrong answer at once.
Only one that may be zero goes to the field's zero test.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from contextlib import suppress
from itertools import islice
from typing import Any

import sympy
from sympy import (
    Add,
    Basic,
    CRootOf,
    Expr,
    Float,
    ImmutableMatrix,
    Mul,
    Poly,
    Rational,
    RootSum,
    S,
    Symbol,
    floor,
    log,
)

from ...core import limits
from ...core.errors import excerpt
from ...core.names import FUNCTIONS
from ...core.numbers import to_sympy
from ...core.size import check_expansion, size_of
from ...core.values import numbers_by_symbols
from ...inputs.containers import as_table, is_container
from ...inputs.scalars import finite
from ...kernels.fields.normal_form import check_not_zero, normal
from ...kernels.numerics.points import BallPoint
from ...kernels.systems.root_sum_code import written_out
from ...kernels.systems.root_sum_values import RootAndTerm
from ...objects.operands import own_variable
from ...objects.own_objects import as_own_objects
from ...objects.wrapping import is_matrix
from ...reading import student_answers
from ...reading.student_notation import BOUNDS, Unreadable, check_growth, read_formula, spellings_of

MOST_ITEMS = 2_500
_DIGITS = 30
_SIGNALS = sympy.Heaviside, sympy.DiracDelta, sympy.KroneckerDelta
_KNOWN = (
    Add,
    Mul,
    sympy.Pow,
    sympy.Atom,
    CRootOf,
    sympy.re,
    sympy.im,
    sympy.atan2,
    *_SIGNALS,
    *FUNCTIONS.values(),
)


class UnequalSides(Exception):
    """The signal that an answer is a chain of equations, one of which is false."""


class Judge:
    """It knows the symbols of one exercise, how many digits will do, and its key's ``nesting``."""

    def __init__(self, symbols: Iterable[Symbol], digits: int | None, depth: int = 0) -> None:
        self.digits, self.depth = digits, depth
        self.symbols = {symbol.name: symbol for symbol in symbols}
        self.has_seen_decimals = False
        self.divisors: list[Expr] = []  # as they were typed, for the check of a form

    def value(self, given: Any) -> Expr:
        """Return the value of one formula, as it was typed, in the symbols of the exercise."""
        if isinstance(given, str):
            self.has_seen_decimals |= "." in given
            value, divisors = read_formula(given, self.symbols)
            self.divisors += map(self._in_own_symbols, divisors)
        else:
            value = self._of_an_object(given)
        if value.has(S.Infinity, S.NegativeInfinity, S.ComplexInfinity, S.NaN):
            raise Unreadable("it holds a value that is not finite")
        if nesting(value) > self.depth + 1:  # SymPy can need minutes for each further level
            raise Unreadable("it has more functions inside each other than the exercise calls for")
        return self._in_own_symbols(value)

    def _in_own_symbols(self, value: Expr) -> Expr:
        own = {name.swapcase(): s for name, s in self.symbols.items()}
        own |= {spelling: s for name, s in self.symbols.items() for spelling in spellings_of(name)}
        own |= self.symbols
        changes = {s: own[s.name] for s in value.free_symbols if own.get(s.name, s) != s}
        return value.xreplace(changes) if changes else value

    def _of_an_object(self, given: Any) -> Expr:
        [given] = as_own_objects([given])
        if isinstance(given, bool) or is_container(given):
            raise Unreadable(f"a formula is due, and not a {type(given).__name__}")
        if own_variable(given) or isinstance(given, Poly):
            with limits.tightened(BOUNDS):
                limits.DEGREE.check(max(p.degree() for p in _parts(given)) / 10, "the answer")
            return given.as_expr()
        self.has_seen_decimals |= isinstance(given, float | complex)
        if isinstance(given, Expr):
            self.has_seen_decimals |= given.has(Float)
            _check_parts(given)
            check_growth(given)
            with limits.tightened(BOUNDS):
                check_expansion(size_of(given), "the answer")
        return to_sympy(finite(given, "the answer"))

    def formula(self, given: Any, may_equal_zero: bool = False) -> Expr:
        """Return the value of a whole answer, which may have a label, or be a chain of equals."""
        if not isinstance(given, str):
            return self.value(given)
        *earlier, last = student_answers.formulas_in(student_answers.tidied(given), may_equal_zero)
        value = self.value(last)
        for side in earlier:
            with suppress(Unreadable):  # then it is a label, such as det(xI - A)
                other = Judge(self.symbols.values(), self.digits, self.depth).value(side)
                if not self.strangers(other) and not self.same(value, other):
                    raise UnequalSides
        return value

    def matrix(self, given: Any) -> ImmutableMatrix:
        """Return a matrix. A flat list is a row."""
        if isinstance(given, str):
            given = student_answers.rows_in(student_answers.tidied(given))
        rows = [items_of(row) if is_container(row) else None for row in items_of(given)]
        if None in rows or not rows:
            rows = [items_of(given)]
        lengths = {len(row or []) for row in rows}
        if len(lengths) > 1 or len(rows) * max(lengths) > MOST_ITEMS:
            raise Unreadable("its rows differ in length, or are too long")
        return ImmutableMatrix([list(map(self.formula, row or [])) for row in rows])

    def strangers(self, value: Expr) -> list[str]:
        return sorted(excerpt(s.name) for s in value.free_symbols if s.name not in self.symbols)

    def same(self, given: Expr, key: Expr) -> bool:
        if self.digits and self.near(given.expand(), key.expand()):
            return True
        return is_zero(given - key)

    def error_of(self, number: Expr) -> Expr:
        """Return half a unit in the last of the digits, for a float that is not zero."""
        place = floor(log(abs(number), 10).evalf(_DIGITS) + 1e-20) + 1 - (self.digits or 0)
        return Rational(10) ** place * Rational(5_000_001, 10**7)

    def near(self, given: Expr, key: Expr) -> bool:
        """Say whether two formulas are alike, and each number is the key's to the digits."""
        if not self.digits:
            return False
        sums = {
            total: self._written_out(total) for total in key.atoms(RootSum) if total.free_symbols
        }
        return self._alike(given, key.xreplace(sums).expand() if sums else key)

    def _written_out(self, total: Any) -> Expr:
        parts = RootAndTerm(total.fun.variables[0], total.expr, total.fun.expr)
        is_numeric = total.expr.free_symbols == {parts.root}
        return written_out(parts, (self.digits or 0) + _DIGITS) if is_numeric else total

    def _alike(self, given: Expr, key: Expr) -> bool:
        if not (given.free_symbols or key.free_symbols):
            return self._is_rounded(given, key)
        ours, theirs = (list(_by_symbols(side).items()) for side in (given, key))
        return paired(ours, theirs, self._same_term)

    def _same_term(self, given: tuple[Expr, Expr], key: tuple[Expr, Expr]) -> bool:
        factors = _factors(given[0]), _factors(key[0])
        return self._is_rounded(given[1], key[1]) and paired(*factors, self._same_factor)

    def _same_factor(self, given: Expr, key: Expr) -> bool:
        if given == key or given.is_Atom or given.func != key.func:
            return bool(given == key)
        if given.is_Pow and given.base.free_symbols and given.exp != key.exp:
            return False
        pairs = zip(given.args, key.args, strict=False)
        return len(given.args) == len(key.args) and all(self._alike(*pair) for pair in pairs)

    def _is_rounded(self, given: Expr, key: Expr) -> bool:
        """Say whether each part is within half a unit of the key's last digit."""
        digits = self.digits or 0
        ours, theirs = (v.evalf(digits + _DIGITS).as_real_imag() for v in (key, given))
        size = max(map(abs, ours))
        if not size:
            return not any(theirs)
        for true, found in zip(ours, theirs, strict=True):
            is_nothing = abs(true) * 10 ** (digits + _DIGITS // 2) < size
            if abs(found - true) > self.error_of(size if is_nothing else true):
                return False
        return True


def nesting(value: Basic) -> int:
    """Count the transcendental functions of symbols that stand inside each other."""
    if not value.free_symbols:
        return 0
    is_transcendental = value.is_Function or (value.is_Pow and not value.exp.is_Rational)
    return max(map(nesting, value.args), default=0) + bool(is_transcendental)


def is_zero(difference: Expr) -> bool:
    """Return a proved verdict, or raise ``Undecided``."""
    if difference.is_Rational:
        return not difference
    if BallPoint(0, _DIGITS)(difference).is_nonzero:
        return False
    with limits.tightened(BOUNDS | {limits.RESULT: 20 * BOUNDS[limits.RESULT]}):
        rest = normal(difference)
        check_not_zero(rest)
    return not rest


def paired(given: list[Any], key: list[Any], fits: Callable[[Any, Any], bool]) -> bool:
    """Say whether each item has a partner of its own."""
    waiting = list(key)
    for item in given if len(given) == len(key) else []:
        if (
            place := next((k for k, other in enumerate(waiting) if fits(item, other)), None)
        ) is None:
            return False
        del waiting[place]
    return len(given) == len(key)


def items_of(given: Any) -> list[Any]:
    """Return the items of a list, or the rows of a matrix or an array."""
    if isinstance(given, str) or not is_container(given):
        return [given]
    if isinstance(given, Iterator):
        given = list(islice(given, MOST_ITEMS + 1))
    is_flat = isinstance(given, Sequence | Set | sympy.FiniteSet | sympy.Tuple)
    if (len(given) if is_flat else math.prod(getattr(given, "shape", ()))) > MOST_ITEMS:
        raise Unreadable("it has too many entries")
    if is_flat or is_matrix(given):
        return list(given if is_flat else given.tolist())
    table = as_table(given, "the answer")
    return table.entries if table.dimensions == 1 else table.by_row(table.entries)


def _parts(value: Any) -> list[Poly]:
    return [value] if isinstance(value, Poly) else [value.num, value.den]


def _check_parts(value: Expr) -> None:
    """Refuse what is not worked out, such as an integral."""
    if isinstance(value, RootSum | CRootOf):
        return
    if not isinstance(value, _KNOWN):
        raise Unreadable(f"it holds {excerpt(type(value).__name__)}, which is not worked out")
    for part in value.args:
        _check_parts(part)


def _by_symbols(value: Expr) -> dict[Expr, Expr]:
    return {rest: number for rest, number in numbers_by_symbols(value).items() if number != 0}


def _factors(product: Expr) -> list[Expr]:
    """Return the factors, with all powers b**(c*n) of one exponent n as one, such as 0.5**n."""
    bases: dict[Expr, Expr] = {}
    others = []
    for factor in Mul.make_args(product):
        if factor.is_Pow and factor.base.is_number:
            scale, exponent = factor.exp.as_coeff_Mul()
            bases[exponent] = bases.get(exponent, S.One) * factor.base**scale
        else:
            others.append(factor)
    return others + [sympy.Pow(b, n, evaluate=False) for n, b in bases.items()]
