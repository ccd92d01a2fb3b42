"""A square matrix of numbers as an argument."""

from __future__ import annotations

from typing import Any, NamedTuple

from sympy import Dummy, Expr, Matrix, Symbol
from sympy.core.function import AppliedUndef

from ..core import limits
from ..core.modulus import modulus_of, no_meaning, shared_modulus
from ..core.numbers import Exact, to_sympy
from ..inputs import arguments
from ..kernels.polynomials.coefficients import normalised
from .construction import square_entries, unused_variable


class Square(NamedTuple):
    """The arguments ``A`` and ``digits``, checked. The entries are in normal form, row by row."""

    entries: list[Exact]
    order: int
    digits: int | None

    @property
    def prime(self) -> int | None:
        return modulus_of(self.entries[:1])

    @property
    def values(self) -> list[Expr]:
        return list(map(to_sympy, self.entries))

    @property
    def names(self) -> set[str]:
        return {s.name for e in self.entries if isinstance(e, Expr) for s in e.free_symbols}

    @property
    def for_kernels(self) -> tuple[list[Exact], int, Symbol]:
        return self.entries, self.order, unused_variable(self.entries)

    def shaped(self, entries: list[Expr]) -> Matrix:
        return Matrix(self.order, self.order, entries)


def square(A: Any, digits: int | None, modulus: int | None = None, argument: str = "A") -> Square:
    digits = None if digits is None else arguments.digits(digits)
    entries, order = square_entries(A, Dummy(), modulus, argument)
    limits.SPECTRAL_ORDER.check(order, argument)
    given = Square(list(normalised(entries)), order, digits)
    if digits is not None:
        if given.prime:
            raise no_meaning("digits=", given.prime)
        functions = (e.atoms(AppliedUndef) for e in given.entries if isinstance(e, Expr))
        if unknown := min(given.names or map(str, set().union(*functions)), default=None):
            raise ValueError(
                f"digits= needs numbers as entries, but {argument} holds {unknown}: give it a "
                f"value, as in sympy.Matrix({argument}).subs({unknown}, 2)"
            )
        limits.check_result(order**2, digits * limits.BITS_PER_DIGIT, "the result")
    return given


def two_squares(A: Any, B: Any, digits: int | None, modulus: int | None) -> tuple[Square, Square]:
    """Return both matrices, with the modulus that either of them has."""
    first, second = square(A, digits, modulus), square(B, digits, modulus, "B")
    prime = shared_modulus(first.prime, second.prime)
    if first.prime == second.prime:
        return first, second
    first = square(first.shaped(first.values), digits, prime)
    return first, square(second.shaped(second.values), digits, prime, "B")
