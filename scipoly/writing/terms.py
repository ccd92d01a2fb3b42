"""The one list of terms behind every way to write a polynomial.

Scilab's display, LaTeX, the exports and the worked solutions all write the same terms by the same
rule. Each has a ``TermStyle``, which says how a coefficient and a power look there.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Generic, TypeVar

from sympy import Expr, Poly, S, exp

from ..core.names import SUPERSCRIPTS

T = TypeVar("T")
_RAISED = str.maketrans("0123456789", SUPERSCRIPTS)


def terms_of(poly: Poly) -> list[tuple[int, Expr]]:
    """Return each power with its coefficient, the highest first. Zero has the one term (0, 0)."""
    # SymPy would put exp(-1) under a common denominator.
    has_denominators = poly.domain.is_FractionField
    return [(k, c.expand() if has_denominators and c.has(exp) else c) for (k,), c in poly.terms()]


class TermStyle(Generic[T]):
    """The way that one target writes a polynomial's terms. Each carries its own minus sign."""

    is_rising = False

    def constant(self, value: Expr) -> T:
        raise NotImplementedError

    def monomial(self, power: int, sign: str) -> T:
        """Return a power of the variable after a sign, which is "-" or empty."""
        raise NotImplementedError

    def multiple(self, coefficient: Expr, power: int, is_first: bool) -> T:
        """Return a term whose coefficient is not 1 or -1, and whose power is not 0."""
        raise NotImplementedError

    def term(self, coefficient: Expr, power: int, is_first: bool = True) -> T:
        if power == 0:
            return self.constant(coefficient)
        if coefficient is S.One or coefficient is S.NegativeOne:
            return self.monomial(power, "" if coefficient is S.One else "-")
        return self.multiple(coefficient, power, is_first)

    def terms(self, poly: Poly) -> list[T]:
        falling = terms_of(poly)
        in_order = falling[::-1] if self.is_rising else falling
        return [self.term(c, power, place == 0) for place, (power, c) in enumerate(in_order)]


def join_terms(terms: Iterable[str], gap: str = "") -> str:
    """Return the sum of terms that carry their own minus signs. ``gap`` stands around each sign."""
    signed = (f"-{gap}{term[1:]}" if term[0] == "-" else f"+{gap}{term}" for term in terms)
    text = gap.join(signed)
    return (text[:1].strip("+") + text[1 + len(gap) :]) or "0"


def superscript(exponent: int | str) -> str:
    return str(exponent).translate(_RAISED)
