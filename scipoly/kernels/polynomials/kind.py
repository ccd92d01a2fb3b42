"""The interface to a kind of coefficient, and the search for the kind that some operands share.

An algorithm asks ``kind_of`` once, and gets an object that knows how to compute with its operands.
Each kind is one class in ``kernels/kinds``. The methods here serve any field that SymPy has as a
domain, so a class overrides only what it does differently or sooner.

A long calculation turns its polynomials into members, and only its results into polynomials again.
Members have ``+``, ``-`` and ``*``.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> f = Poly(x + sqrt(2), x)
>>> kind = kind_of([f])
>>> type(kind).__name__, kind.poly(kind.member(f) * kind.member(f), x).all_coeffs()
('GeneralField', [1, 2*sqrt(2), 2])
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from sympy import Expr, Poly, Symbol

from ...core.numbers import Exact
from ...core.powers import by_squaring, in_halves
from ...core.values import Ratio
from ..fields.doubles import nearest_double
from ..numerics.checks import Sides

Member: TypeAlias = Any
Factors: TypeAlias = list[tuple[Poly, int]]  # each with its multiplicity

# From the smallest to the largest. The package ``kernels.kinds`` fills it.
KINDS: list[type[Kind]] = []


def kind_of(polys: Sequence[Poly], values: Sequence[Exact] = ()) -> Kind:
    """Return the smallest kind that holds the coefficients and the values, or raise."""
    domains, types = [poly.rep.dom for poly in polys], set(map(type, values))
    for kind in KINDS:
        if kind.holds_values(types) and all(map(kind.holds, domains)):
            return kind(polys, values, types)
    raise unknown_kind([*domains, *(kind.__name__ for kind in types)])


def unknown_kind(names: Iterable[object]) -> TypeError:
    listed = " and ".join(sorted(set(map(str, names))))
    return TypeError(f"scipoly has no field that holds coefficients from {listed}")


class Kind(ABC):
    """The field in which some polynomials and values lie."""

    def __init__(
        self, polys: Sequence[Poly], values: Sequence[Exact] = (), types: Iterable[type] = ()
    ) -> None:
        self.polys, self.values, self.types = polys, values, types

    # What a new kind must say

    @staticmethod
    @abstractmethod
    def holds(domain: Any) -> bool:
        """Say whether this kind holds the elements of one of SymPy's domains."""

    @staticmethod
    @abstractmethod
    def holds_values(types: set[type]) -> bool:
        """Say whether it holds exact values of these types."""

    @abstractmethod
    def domain(self) -> Any:
        """Return the field as a domain of SymPy's, over which the linear algebra runs."""

    @abstractmethod
    def check(self, what: str, sides: Sides) -> None:
        """Raise unless the sides of an identity between a result and the operands agree."""

    @abstractmethod
    def from_roots(self, variable: Symbol) -> Poly:
        """Return the monic polynomial that has the values as its roots."""

    @abstractmethod
    def charpoly(self, order: int, variable: Symbol) -> Poly:
        """Return the characteristic polynomial of the matrix that has the values row by row."""

    @abstractmethod
    def values_of(self, ratio: Ratio) -> list[Expr]:
        """Return a cancelled fraction at each of the values, with ``zoo`` at a pole."""

    # Arithmetic on members

    def member(self, poly: Poly) -> Member:
        return poly

    def poly(self, member: Member, variable: Symbol) -> Poly:
        return member

    def check_step(self, what: str, sides: Sides) -> None:  # noqa: B027
        """Check one step of arithmetic. SymPy's own needs no check."""

    def product(self, factors: Sequence[Member], what: str = "the product") -> Member:
        """Return the product, unless it would pass a limit, whose error names ``what``."""
        return in_halves(factors, Poly.mul)

    def check_power(self, base: Member, exponent: int) -> None:  # noqa: B027
        """Raise a ``LimitError`` if the coefficients of the power would be too long."""

    def power(self, base: Member, exponent: int) -> Member:
        return by_squaring(base, exponent, base.one, lambda a, b: self.product([a, b]))

    def divide(self, f: Member, g: Member) -> tuple[Member, Member]:
        """Return the quotient and the remainder."""
        quotient, remainder = f.div(g)
        return quotient, remainder

    def over_constant(self, f: Member, divisor: Member) -> Member:
        return f if divisor.is_one else f.quo(divisor)

    def derivative(self, f: Member) -> Member:
        return f.diff()

    def composed(self, outer: Member, inner: Member) -> Member:
        return outer.compose(inner)

    def inverse(self, f: Member, modulus: Member) -> Member | None:
        """Return the inverse modulo a polynomial, or None if the two have a common factor."""
        if f.is_zero:
            return f if modulus.is_ground else None
        common, inverse, _ = self.bezout(f, modulus)
        return inverse if common.is_ground else None

    def fraction(self, num: Member, den: Member, variable: Symbol) -> Ratio:
        """Return the quotient in lowest terms. A polynomial gets the denominator 1."""
        parts = Ratio(self.poly(num, variable), self.poly(den, variable))
        num, den = parts if den.is_ground else self.cancelled(*parts)
        if not den.is_ground:
            return Ratio(num, den)
        return Ratio(
            self.poly(self.over_constant(num, den), variable), self.poly(den.one, variable)
        )

    # Divisors and factors of polynomials

    def gcd(self, f: Poly, g: Poly) -> Poly:
        """Return the monic greatest common divisor of two polynomials that are not constant."""
        return self.poly(f.gcd(g).monic(), f.gen)

    def bezout(self, f: Poly, g: Poly) -> tuple[Poly, Poly, Poly]:
        """Return the monic gcd, and u and v of least degree with u*f + v*g equal to it.

        Neither polynomial is zero.
        """
        u, v, common = (self.poly(part, f.gen) for part in f.gcdex(g))
        return common, u, v

    def cancelled(self, num: Poly, den: Poly) -> Ratio:
        """Return the fraction without a common factor, and with its numbers as they are."""
        if num.is_zero:
            common = den.monic()
        elif num.is_ground or den.is_ground or (common := self.gcd(num, den)).is_ground:
            return Ratio(num, den)
        return Ratio(*(self.poly(part.quo(common), num.gen) for part in (num, den)))

    def square_free_parts(self, f: Poly) -> Factors:
        """Return coprime parts without repeated roots."""
        return [(self.poly(part, f.gen), count) for part, count in f.sqf_list()[1]]

    def coprime_factors(self, f: Poly, on_circles: bool) -> Factors:
        """Return what ``factoring.coprime_factors`` describes."""
        return [(self.poly(g.monic(), f.gen), count) for g, count in f.factor_list()[1]]

    def irreducible_factors(self, f: Poly) -> Factors:
        """Return the monic factors that are irreducible over the field of the coefficients."""
        return self.coprime_factors(f, on_circles=False)

    # Quick routes, which a kind need not have

    def doubles_of(self, ratio: Ratio) -> list[complex]:
        """Return the nearest double to each of ``values_of``."""
        return [nearest_double(value, "a value", True) for value in self.values_of(ratio)]

    def minimal_polynomial(self, order: int, parts: Factors) -> Poly | None:
        """Return that of the values' matrix, or None where it must be found from kernels.

        ``parts`` are the square-free parts of the characteristic polynomial.
        """
        return None

    def matrix_product(self, rows: list[list[Poly]], columns: list[list[Poly]]) -> Iterable[Poly]:
        """Return the entries of the product, row by row."""
        variable = rows[0][0].gen
        for row in rows:
            for column in columns:
                terms = [self.product(pair) for pair in zip(row, column, strict=True)]
                yield self.poly(in_halves(terms, Poly.add), variable)
