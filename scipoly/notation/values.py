"""The plain values that the lower layers pass to each other."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from sympy import Expr, Poly, Symbol


class Ratio(NamedTuple):
    """A fraction of two polynomials in one variable, cancelled or not."""

    num: Poly
    den: Poly


Cell: TypeAlias = Expr | Poly | Ratio
Grid: TypeAlias = list[list[Cell]]


def polys_in(cell: Cell) -> tuple[Poly, ...]:
    if isinstance(cell, Ratio):
        return cell
    return (cell,) if isinstance(cell, Poly) else ()


def symbols_in(cell: Cell) -> set[Symbol]:
    """The variable, even of a constant polynomial, and the symbols in the coefficients."""
    polys = polys_in(cell)
    if not polys:
        return set(cell.free_symbols)
    return {symbol for poly in polys for symbol in (poly.gen, *poly.free_symbols_in_domain)}
