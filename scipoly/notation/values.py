"""The plain values that the lower layers pass to each other."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias

from sympy import Expr, Poly, Symbol


class Ratio(NamedTuple):
    """A fraction of two polynomials in one variable, cancelled or not."""

    num: Poly
    den: Poly


Cell: TypeAlias = Expr | Poly | Ratio
Grid: TypeAlias = list[list[Cell]]


def symbols_in(cell: Any) -> set[Symbol]:
    """The variable, even of a constant polynomial, and the symbols in the coefficients."""
    if isinstance(cell, Expr):
        return set(cell.free_symbols)
    polys = cell if isinstance(cell, Ratio) else [cell]
    return {symbol for poly in polys for symbol in (poly.gen, *poly.free_symbols_in_domain)}
