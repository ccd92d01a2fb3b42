"""Every limit, and the checks that refuse work before it is started."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from .errors import LimitError

BITS_PER_DIGIT = math.log2(10)


class Limit(NamedTuple):
    most: int
    unit: str

    def check(self, amount: float, what: str) -> None:
        most = tighter.get(self, self.most) if (tighter := _TIGHTER.get()) else self.most
        if amount > most:
            raise LimitError(f"{what} is past the limit of {most:,} {self.unit}")


_TIGHTER: ContextVar[Mapping[Limit, int] | None] = ContextVar("tighter limits", default=None)


@contextmanager
def tightened(bounds: Mapping[Limit, int]) -> Iterator[None]:
    """Lower some limits in this thread, for work on what a stranger has written."""
    token = _TIGHTER.set(bounds)
    try:
        yield
    finally:
        _TIGHTER.reset(token)


ROOTS = Limit(50_000, "roots")
ORDER = Limit(2_000, "rows in a square matrix")
# The eigenvectors of a matrix have about as many terms as the cube of its order.
SPECTRAL_ORDER = Limit(200, "rows, for eigenvectors and functions of a matrix")
ENTRIES = Limit(ORDER.most**2, "entries")
# For work that fills a table of that order: Routh's, the residues, a change of basis.
DENSE_DEGREE = Limit(ORDER.most, "in degree")
DEGREE = Limit(1_000_000, "in degree")
COEFFICIENTS = Limit(DEGREE.most + 1, "coefficients")
DIGITS = Limit(1_000_000, "digits in a number")
# Python prints no integer of more than 4,300 digits, and mpmath is slow long before that.
EXPONENT = Limit(1_000, "digits in the exponent of a float")
# The test for a prime of this length takes a second or two.
MODULUS = Limit(2_000, "digits")
RESULT = Limit(10**9, "bytes in a result (by estimate)")
TEXT = Limit(50_000_000, "bytes of text")
ANSWER = Limit(10_000, "characters")
EXERCISES = Limit(1_000, "exercises from a generator: give a longer one as a list")
NESTING = Limit(100, "levels of nesting")
# SymPy tries to factor whatever stands under a radical.
RADICAL = Limit(2_000, "digits in a radical (those of the radicand times the index)")
# Dividing by algebraic numbers, and factoring among them, goes through all their conjugates.
FIELD_DEGREE = Limit(5_000, "in the degree of its algebraic numbers")
FORMULA = Limit(20_000, "operations in a formula")

# What SymPy spends on one term of a symbolic expression, beside its number.
SYMBOLIC_TERM_BITS = 8 * 400


def check_bits(bits: float, what: str) -> None:
    """Refuse a number whose binary logarithm is ``bits``."""
    DIGITS.check(bits / BITS_PER_DIGIT, what)


def check_result(terms: float, bits_per_term: float, what: str) -> None:
    RESULT.check(min(terms, RESULT.most) * (8 + bits_per_term / 8), what)
