"""Gaussian rationals: SymPy's arithmetic, and for divisors that of the general field.

The norm of a polynomial, its product with its conjugate, is rational. So FLINT can show from the
norms that two polynomials are coprime, and can find the factors. A large matrix goes to
``modular``, which works modulo primes in which -1 is a square.

>>> from sympy import I, Poly
>>> from sympy.abc import x
>>> f = Poly((x - I) * (x + 2), x)
>>> [factor.as_expr() for factor, _ in GaussianRationals([f]).coprime_factors(f, False)]
[x + 2, x - I]
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from sympy import QQ_I, ZZ, ZZ_I, Poly, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core.numbers import Gaussian
from ...core.values import in_rows
from .. import HAS_FLINT
from ..matrices import costs, modular
from ..matrices.handover import (
    check_trace,
    converted_rows,
    falling_coefficients,
    multiplications,
    sparse_rows,
)
from ..matrices.layers import Axis, Layers, coefficient_bits
from ..matrices.minors import CHARPOLY
from ..polynomials.arithmetic import divide, monic, one, power
from ..polynomials.coefficients import (
    conjugate,
    from_coefficients,
    from_real_and_imaginary,
    is_rational,
    over_common_denominator,
    real_and_imaginary,
    smallest,
)
from ..polynomials.gcds import gcd
from ..polynomials.kind import Factors
from .exact_numbers import ExactNumbers, as_fraction
from .general import GeneralField

_TYPES = {int, Fraction, Gaussian}
_IMAGINARY_UNIT = Axis(size=2, order=4)


class GaussianRationals(ExactNumbers):
    @staticmethod
    def holds(domain: Any) -> bool:
        return bool(domain.is_ZZ_I or domain.is_QQ_I or domain.is_ZZ or domain.is_QQ)

    @staticmethod
    def holds_values(types: set[type]) -> bool:
        return types <= _TYPES

    def domain(self) -> Any:
        return QQ_I

    def dense_product(self, f: Poly, g: Poly) -> Poly:
        if not HAS_FLINT or (is_rational(f) and is_rational(g)):
            return f.mul(g)
        # FLINT has no Gaussian polynomials: three real products make the complex one.
        (a, b), (c, d) = real_and_imaginary(f), real_and_imaginary(g)
        ac, bd = a.mul(c), b.mul(d)
        return from_real_and_imaginary(ac.sub(bd), a.add(b).mul(c.add(d)).sub(ac).sub(bd))

    def from_roots(self, variable: Symbol) -> Poly:
        parts = list(map(as_fraction, self.values))
        bits = sum(math.log2(abs(a) + abs(b) + q) for a, b, q in parts)
        roots = [(ZZ_I(a, b), q) for a, b, q in parts]
        return smallest(self.with_linear_factors(roots, bits, ZZ_I, variable).monic())

    def gcd(self, f: Poly, g: Poly) -> Poly:
        if _norm(f).gcd(_norm(g)).is_ground:  # the usual case
            return one(f.gen)
        return GeneralField([f, g]).gcd(f, g)

    def bezout(self, f: Poly, g: Poly) -> tuple[Poly, Poly, Poly]:
        return GeneralField([f, g]).bezout(f, g)

    def square_free_parts(self, f: Poly) -> Factors:
        return GeneralField([f]).square_free_parts(f)

    def irreducible_factors(self, f: Poly) -> Factors:
        return GeneralField([f]).irreducible_factors(f)

    def coprime_factors(self, f: Poly, on_circles: bool) -> Factors:
        """Return coprime factors, from the rational factors of the norm.

        Such a factor is irreducible over the Gaussian rationals, or else the product of two
        conjugate halves. It stays whole if both halves divide f equally often.
        """
        f = smallest(monic(f))
        if is_rational(f):
            return super().coprime_factors(f, on_circles)
        found: Factors = []
        for real, count in _norm(f).factor_list()[1]:
            if count == 1 and real.degree() == 2 * f.degree():
                return [*found, (monic(f), 1)]
            times = 0  # that the whole factor divides f
            while 2 * (times + 1) <= count and (division := divide(f, real))[1].is_zero:
                f, times = division[0], times + 1
            if 2 * times == count:
                found.append((monic(real), times))
                continue
            half = gcd(real, divide(f, real)[1])
            f = divide(f, power(half, count - 2 * times))[0]
            found.append((half, count - times))
            if times:
                found.append((conjugate(half), times))
        return found

    def charpoly(self, order: int, variable: Symbol) -> Poly:
        real, imaginary, denominator = over_common_denominator(self.values)
        parts = _charpoly_of_integers(real, imaginary, order)
        check_trace(parts[1][0], real, order)
        check_trace(parts[1][1], imaginary, order)
        falling = [
            Gaussian(Fraction(a, denominator**k), Fraction(b, denominator**k))
            for k, (a, b) in enumerate(parts)
        ]
        return from_coefficients(falling[::-1], variable)

    def matrix_product(self, rows: list[list[Poly]], columns: list[list[Poly]]) -> Iterable[Poly]:
        return GeneralField(self.polys).matrix_product(rows, columns)


def _norm(f: Poly) -> Poly:
    """Return a rational polynomial that f divides."""
    real, imaginary = real_and_imaginary(f)
    return f if imaginary.is_zero else real.sqr().add(imaginary.sqr())


def _charpoly_of_integers(
    real: list[int], imaginary: list[int], order: int
) -> Sequence[tuple[int, int]]:
    """Return the real and imaginary part of each coefficient, from the highest power down."""
    layers: Layers = {(0,): real, (1,): imaginary}
    axes = [_IMAGINARY_UNIT]
    bits = coefficient_bits(layers, axes, order, CHARPOLY.what)
    pairs = [(a, b) if a or b else None for a, b in zip(real, imaginary, strict=True)]
    rows = sparse_rows(in_rows(pairs, order, order))
    # Primes lose where there is little to multiply, or where long entries need very many of them.
    pattern = DomainMatrix(converted_rows(rows, lambda _: ZZ.one), (order, order), ZZ)
    if HAS_FLINT and multiplications(pattern) > costs.products_as_slow_as_primes(order, bits):
        found = modular.interpolated(CHARPOLY.modulo, layers, axes, order, bits)
        return [(terms.get((0,), 0), terms.get((1,), 0)) for terms in found]
    falling = falling_coefficients(converted_rows(rows, lambda pair: ZZ_I(*pair)), order, ZZ_I)
    return [(int(c.x), int(c.y)) for c in falling]
