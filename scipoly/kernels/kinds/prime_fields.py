"""The integers modulo a prime, which are SymPy's ``GF(p)``. Rational operands are reduced.

Factors come from FLINT or from SymPy's ``galoistools``, both by Cantor and Zassenhaus's algorithm.
See von zur Gathen and Gerhard, Modern Computer Algebra, chapter 14.

>>> from sympy.abc import x
>>> from ...core.modulus import residue_class
>>> PrimeField([], list(map(residue_class(5), [1, 2, 3, 4]))).charpoly(2, x).all_coeffs()
[1, 0, 3]
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from sympy import ZZ, Expr, Integer, Poly, Symbol, zoo
from sympy.polys.galoistools import gf_div, gf_factor, gf_gcd

from ...core import limits
from ...core.errors import failed_check
from ...core.modulus import (
    NoInverse,
    Residue,
    modulus_of,
    prime_field,
    residue_of,
    shared_modulus,
)
from ...core.powers import in_halves
from ...core.values import Ratio
from .. import HAS_FLINT
from ..matrices.handover import WHAT, falling_modulo
from ..numerics.checks import Sides
from ..polynomials.coefficients import dense, integer_lift, is_complex_domain, modulo
from ..polynomials.kind import Factors, Kind, Member
from .rationals import Rationals


class PrimeField(Kind):
    """It is the last kind to be asked, so one of its operands has a modulus."""

    @staticmethod
    def holds(domain: Any) -> bool:
        # A radical or a symbol is refused when it is reduced, with a message that names it.
        return bool(domain.is_FiniteField or is_complex_domain(domain))

    @staticmethod
    def holds_values(types: set[type]) -> bool:
        return True

    @cached_property
    def prime(self) -> int:
        kinds = self.types or set(map(type, self.values))
        moduli = [kind.modulus for kind in kinds if issubclass(kind, Residue)]
        prime = shared_modulus(*moduli, *map(modulus_of, self.polys))
        assert prime
        return prime

    @cached_property
    def residues(self) -> Sequence[int]:
        """The values as integers, which FLINT and SymPy's field reduce by themselves."""
        if self.types and all(issubclass(kind, int) for kind in self.types):
            return self.values  # type: ignore[return-value]
        return [residue_of(value, self.prime) for value in self.values]

    def domain(self) -> Any:
        return prime_field(self.prime)

    def check(self, what: str, sides: Sides) -> None:
        """Values at complex points say nothing here, and the arithmetic is SymPy's own."""

    def member(self, poly: Poly) -> Poly:
        return modulo(poly, self.prime)

    def poly(self, member: Member, variable: Symbol) -> Poly:
        return self.member(member)

    def _from_integers(self, falling: Iterable[Any], variable: Symbol) -> Poly:
        field = self.domain()
        return dense([field.dtype(int(c)) for c in falling], field, variable)

    def product(self, factors: Sequence[Member], what: str = "the product") -> Poly:
        members = list(map(self.member, factors))
        degree = sum(max(member.degree(), 0) for member in members)
        limits.DEGREE.check(degree, what)
        limits.check_result(degree, self.prime.bit_length(), what)
        return in_halves(members, Poly.mul if HAS_FLINT else self._times)

    def _times(self, f: Poly, g: Poly) -> Poly:
        product = integer_lift(f).mul(integer_lift(g))
        return self._from_integers(product.rep.to_list(), f.gen)

    def _on_integers(self, algorithm: Callable[..., Any], *polys: Poly) -> Any:
        """Run one of ``galoistools``, which is ten times as quick as SymPy's residues are."""
        lists = [integer_lift(poly).rep.to_list() for poly in polys]
        return algorithm(*lists, ZZ(self.prime), ZZ)

    def divide(self, f: Member, g: Member) -> tuple[Poly, Poly]:
        if HAS_FLINT:
            return super().divide(f, self._divisor(g))
        quotient, remainder = self._on_integers(gf_div, f, self._divisor(g))
        return self._from_integers(quotient, f.gen), self._from_integers(remainder, f.gen)

    def over_constant(self, f: Member, divisor: Member) -> Poly:
        return super().over_constant(f, self._divisor(divisor))

    def fraction(self, num: Member, den: Member, variable: Symbol) -> Ratio:
        return super().fraction(num, self._divisor(den), variable)

    def _divisor(self, poly: Poly) -> Poly:
        if (member := self.member(poly)).is_zero:
            raise NoInverse(f"division by zero modulo {self.prime}")
        return member

    def gcd(self, f: Poly, g: Poly) -> Poly:
        f, g = self.member(f), self.member(g)
        if HAS_FLINT:
            return super().gcd(f, g)
        return self._from_integers(self._on_integers(gf_gcd, f, g), f.gen)

    def bezout(self, f: Poly, g: Poly) -> tuple[Poly, Poly, Poly]:
        f, g = self.member(f), self.member(g)
        if not HAS_FLINT:
            return super().bezout(f, g)
        found = self._in_flint(f).xgcd(self._in_flint(g))  # SymPy would do this in Python
        common, u, v = (self._from_integers(part.coeffs()[::-1], f.gen) for part in found)
        # Where one divides the other, FLINT's cofactors need not have the least degree.
        return (
            (common, u, v)
            if common.degree() < min(f.degree(), g.degree())
            else super().bezout(f, g)
        )

    def cancelled(self, num: Poly, den: Poly) -> Ratio:
        return super().cancelled(self.member(num), self._divisor(den))

    def _in_flint(self, f: Poly) -> Any:
        import flint

        rising: list[Any] = [int(c) for c in reversed(f.rep.to_list())]
        if self._fits_a_word():
            return flint.nmod_poly(rising, self.prime)
        return flint.fmpz_mod_poly_ctx(self.prime)(rising)

    def _fits_a_word(self) -> bool:
        return type(self.domain().one).__name__ == "nmod"

    def coprime_factors(self, f: Poly, on_circles: bool) -> Factors:
        if f.is_ground:
            return []
        if HAS_FLINT:
            found = [(g.coeffs()[::-1], count) for g, count in self._in_flint(f).factor()[1]]
        else:
            found = self._on_integers(gf_factor, f)[1]
        factors = [(self._from_integers(falling, f.gen), int(count)) for falling, count in found]
        if self.product([self.power(g, count) for g, count in factors]) != f.monic():
            raise failed_check("the factors")
        return factors

    def from_roots(self, variable: Symbol) -> Poly:
        factors = [self._from_integers([1, -root], variable) for root in self.residues]
        return self.product(factors or [self._from_integers([1], variable)])

    def charpoly(self, order: int, variable: Symbol) -> Poly:
        """Without FLINT it is found over the integers, whose arithmetic is quicker in Python."""
        entries = self.residues
        if not HAS_FLINT:
            return self.member(
                Rationals([], [entry % self.prime for entry in entries]).charpoly(order, variable)
            )
        falling = falling_modulo(self._matrix_in_flint(order), self.domain())
        if (int(falling[1]) + sum(entries[:: order + 1])) % self.prime:
            raise failed_check(WHAT)
        return self._from_integers(falling, variable)

    def _matrix_in_flint(self, order: int) -> Any:
        import flint

        if self._fits_a_word():
            return flint.nmod_mat(order, order, self.residues, self.prime)
        return flint.fmpz_mod_mat(order, order, self.residues, flint.fmpz_mod_ctx(self.prime))

    def values_of(self, ratio: Ratio) -> list[Expr]:
        num, den = (self.member(part).rep for part in ratio)
        values = []
        for point in map(self.domain().dtype, map(int, self.residues)):
            above, below = int(num.eval(point)), int(den.eval(point))
            is_pole = below % self.prime == 0
            values.append(
                zoo if is_pole else Integer(residue_of(Fraction(above, below), self.prime))
            )
        return values

    def matrix_product(self, rows: list[list[Poly]], columns: list[list[Poly]]) -> Iterable[Poly]:
        """Reduce the product over the integers, for which there is a quick route."""
        lifted = [
            [[integer_lift(self.member(poly)) for poly in line] for line in side]
            for side in (rows, columns)
        ]
        kind = Rationals([poly for side in lifted for line in side for poly in line])
        return map(self.member, kind.matrix_product(*lifted))
