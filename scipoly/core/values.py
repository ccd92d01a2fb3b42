"""The plain values that the lower layers pass to each other."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias, TypeVar

from sympy import (
    Add,
    CRootOf,
    Expr,
    Function,
    Integral,
    Mul,
    Poly,
    Product,
    S,
    Subs,
    Sum,
    Symbol,
    factor_terms,
    sift,
)
from sympy.core.function import AppliedUndef


class Ratio(NamedTuple):
    """A fraction of two polynomials in one variable, cancelled or not."""

    num: Poly
    den: Poly


Cell: TypeAlias = Expr | Poly | Ratio
Grid: TypeAlias = list[list[Cell]]
T = TypeVar("T")


class Items(tuple[Any, ...]):
    """A list that is no matrix. Each item is a cell, a grid or such a list again."""

    __slots__ = ()


def in_rows(entries: list[T], height: int, width: int) -> list[list[T]]:
    return [entries[row * width : (row + 1) * width] for row in range(height)]


def is_indexed_root(value: Expr) -> bool:
    """Say whether it is a rational times a ``CRootOf``, which is slow to look inside."""
    scale, rest = value.as_coeff_Mul()
    return isinstance(rest, CRootOf) and bool(scale.is_Rational)


def symbols_in(cell: Any) -> set[Symbol]:
    """Return the symbols in the coefficients, and the variable even of a constant polynomial."""
    if not isinstance(cell, Poly | Ratio):
        return set(cell.free_symbols)
    polys = cell if isinstance(cell, Ratio) else [cell]
    return {symbol for poly in polys for symbol in (poly.gen, *poly.free_symbols_in_domain)}


def is_known_number(value: Expr) -> bool:
    """Say whether it has a numerical value. SymPy says so of an integral of an unknown function."""
    return bool(value.is_number and (value.is_Atom or not value.has(AppliedUndef)))


def with_standard_integrals(value: Expr) -> Expr:
    """Return the value with constants outside its integrals and sums, and with their variables
    named alike, so that those which are equal for these reasons look the same."""
    return value.replace(
        lambda part: isinstance(part, Integral | Sum | Product | Subs),
        lambda part: factor_terms(part).as_dummy(),
    )


def unknowns_in(value: Expr) -> set[Expr]:
    """Return the symbols, and the parts that are each one unknown value, such as f(t) or f'(t).

    A number may be put for any of these, but not for a symbol inside of one.
    """
    if is_known_number(value):
        return set()
    is_known_function = isinstance(value, Function) and not isinstance(value, AppliedUndef)
    is_operation = value.is_Add or value.is_Mul or value.is_Pow or is_known_function
    if is_operation and all(isinstance(part, Expr) for part in value.args):
        return {unknown for part in value.args for unknown in unknowns_in(part)}
    return {value}


class WrittenFraction(Expr):
    """``rlist(num, den, dt)`` in a text. ``dt`` is a period, or a symbol: c, d or None."""

    is_commutative = True

    @property
    def quotient(self) -> Expr:
        return self.args[0] / self.args[1]

    @property
    def dt(self) -> str | Expr | None:
        dt = self.args[2]
        return {"None": None}.get(dt.name, dt.name) if isinstance(dt, Symbol) else dt

    @property
    def free_symbols(self) -> set[Symbol]:
        return set(self.args[0].free_symbols | self.args[1].free_symbols)


def numbers_by_symbols(value: Expr) -> dict[Expr, Expr]:
    """Return each product of symbols in a sum, with the number that multiplies it.

    A part without a value, such as f(0), counts as a symbol.
    """
    numbers: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(value):
        known, unknown = sift(Mul.make_args(term), is_known_number, binary=True)
        if not unknown:
            numbers.setdefault(S.One, []).append(term)
        else:
            numbers.setdefault(Mul(*unknown), []).append(Mul(*known))
    return {rest: Add(*summands) for rest, summands in numbers.items()}
