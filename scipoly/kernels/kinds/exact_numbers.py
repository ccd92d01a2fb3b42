"""What the rationals and the Gaussian rationals share: SymPy's arithmetic, within our limits.

A polynomial with given roots comes from a balanced product tree, in which fast multiplication does
the work. A root p/q gives the integer factor qx - p, so no fraction is cancelled before the end.
Likewise, Horner's rule at p/q runs on integers, and one division by a power of q ends it. A double
is therefore rounded only once.

See von zur Gathen and Gerhard, Modern Computer Algebra, section 10.1, and Knuth, The Art of
Computer Programming, volume 2, section 4.6.4.

>>> from sympy.abc import x
>>> from ..polynomials.kind import kind_of
>>> kind_of([], [1, 1, -2]).from_roots(x)
Poly(x**3 - 3*x + 2, x, domain='ZZ')
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any

from sympy import ZZ, Add, Expr, I, Integer, Mul, Poly, Rational, Symbol, zoo
from sympy.polys.rings import PolyRing

from ...core import limits
from ...core.numbers import Gaussian
from ...core.powers import in_halves
from ...core.size import binomial_estimate
from ...core.values import Ratio
from .. import HAS_FLINT
from ..fields.doubles import quotient
from ..numerics.checks import Sides, spot_check
from ..polynomials.coefficients import (
    coefficients_of,
    dense,
    number_bits,
    over_common_denominator,
    smallest,
)
from ..polynomials.kind import Kind
from ..threads import on_every_core

# In a product of this many bits, all told, FLINT's threads save more than they take to start.
_LEAST_BITS_FOR_THREADS = 4_000_000
# Below this many roots, Python's integers beat the cost of making FLINT's objects.
_LEAF = 16
_BITS_FOR_BLOCKS = 10**8  # a result of about 6 MB


class ExactNumbers(Kind):
    def poly(self, member: Poly, variable: Symbol) -> Poly:
        return smallest(member)

    def check(self, what: str, sides: Sides) -> None:
        spot_check(what, sides)

    def dense_product(self, f: Poly, g: Poly) -> Poly:
        return f.mul(g)

    def product(self, factors: Sequence[Poly], what: str = "the product") -> Poly:
        return in_halves(factors, self._times)

    def _times(self, f: Poly, g: Poly) -> Poly:
        if f.is_zero or g.is_zero:
            return dense([], ZZ, f.gen)
        degree = f.degree() + g.degree()
        (f_terms, f_bits), (g_terms, g_bits) = _measure(f), _measure(g)
        terms, bits = min(f_terms * g_terms, degree + 1), f_bits + g_bits
        limits.DEGREE.check(degree, "the product")
        limits.check_bits(bits, "the product")
        limits.check_result(terms, bits, "the product")
        # Dense multiplication spends as long on a zero as on any other coefficient.
        if f_terms * g_terms * 8 < degree:
            return _sparse_product(f, g)
        with on_every_core(terms * bits >= _LEAST_BITS_FOR_THREADS):
            return self.dense_product(f, g)

    def check_power(self, base: Poly, exponent: int) -> None:
        terms, bits = _measure(base)
        bits = (bits + math.log2(terms)) * min(exponent, 1e30)
        limits.check_bits(bits, "the power")
        count = min(binomial_estimate(terms - 1, exponent), base.degree() * exponent + 1)
        limits.check_result(count, bits, "the power")

    def values_of(self, ratio: Ratio) -> list[Expr]:
        return [_as_sympy(a, b, q) if q else zoo for a, b, q in _in_integers(ratio, self.values)]

    def doubles_of(self, ratio: Ratio) -> list[complex]:
        return [
            complex(quotient(a, q, "a value"), quotient(b, q, "a value")) if q else math.inf
            for a, b, q in _in_integers(ratio, self.values)
        ]

    def with_linear_factors(
        self, roots: list[tuple[Any, int]], bits: float, domain: Any, variable: Symbol
    ) -> Poly:
        """Return the product of qx - p for each pair p, q, whose numbers have at most ``bits``."""
        limits.check_bits(bits, "the polynomial")
        limits.check_result(len(roots), bits / 2, "the polynomial")
        if len(roots) <= _LEAF or not HAS_FLINT:  # SymPy's Karatsuba loses to one factor at a time
            return _multiplied_out(roots, domain, variable)
        starts = range(0, len(roots), _LEAF)
        leaves = [_multiplied_out(roots[k : k + _LEAF], domain, variable) for k in starts]
        half, all_bits = len(leaves) // 2, len(roots) * bits
        with on_every_core(all_bits >= _LEAST_BITS_FOR_THREADS):
            f, g = (in_halves(part, self.dense_product) for part in (leaves[:half], leaves[half:]))
            if all_bits > _BITS_FOR_BLOCKS:
                return self._product_in_blocks(f, g)
            return self.dense_product(f, g)

    def _product_in_blocks(self, f: Poly, g: Poly) -> Poly:
        """Return the product. In one go, FLINT's transform takes twelve times its memory."""
        domain, length = f.domain.unify(g.domain), f.degree() + g.degree() + 1
        size = 1 << max(length.bit_length() - 3, 0)  # it pads to a power of two

        def rising(poly: Poly) -> list[Any]:
            return list(reversed(poly.set_domain(domain).rep.to_list()))

        def block(poly: Poly, start: int) -> Poly:
            return dense(rising(poly)[start : start + size][::-1], domain, poly.gen)

        total = [domain.zero] * length
        for i, j in itertools.product(*(range(0, poly.degree() + 1, size) for poly in (f, g))):
            terms = rising(self.dense_product(block(f, i), block(g, j)))
            for power, term in enumerate(terms, i + j):
                total[power] += term
        return dense(total[::-1], domain, f.gen)


def _measure(poly: Poly) -> tuple[int, float]:
    """Return the number of terms, and the bits of the largest."""
    numbers = list(filter(None, poly.rep.to_list()))
    extremes = [min(numbers), max(numbers)] if poly.domain.is_ZZ else numbers
    return len(numbers), max(map(number_bits, extremes))


def _sparse_product(f: Poly, g: Poly) -> Poly:
    f, g = f.unify(g)
    ring = PolyRing(f.gens, f.domain)
    result = ring.from_dict(f.rep.to_dict()) * ring.from_dict(g.rep.to_dict())
    return dense(result.to_dense(), f.domain, f.gen)


def _multiplied_out(roots: list[tuple[Any, int]], domain: Any, variable: Symbol) -> Poly:
    zero, one = (0, 1) if domain is ZZ else (domain.zero, domain.one)
    falling = [one]
    for p, q in roots:
        leading = falling if q == 1 else [c * q for c in falling]
        falling = [a - p * b for a, b in zip([*leading, zero], [zero, *falling], strict=True)]
    return dense(falling, domain, variable)


def _in_integers(ratio: Ratio, points: Sequence[Any]) -> Iterator[tuple[int, int, int]]:
    """Yield each value as (a + bi)/q, without cancelling. At a pole, q is 0."""
    length = max(max(part.degree(), 0) for part in ratio) + 1
    # With both at the same length, the powers of a point's denominator cancel.
    (num, above), (den, below) = (_falling_pairs(part, length) for part in ratio)
    fractions = list(map(as_fraction, points))
    size = max((max(abs(a) + abs(b), q) for a, b, q in fractions), default=1)
    bits = (length - 1) * math.log2(size)
    limits.check_bits(bits, "the value")
    limits.check_result(len(points), bits, "the list of values")
    is_real = not any(b for _, b in num + den)
    reals, is_whole = [[a for a, _ in pairs] for pairs in (num, den)], ratio.den.is_one
    for x, y, q in fractions:
        if is_real and not y:
            c = q ** (length - 1) if is_whole else _horner(reals[1], x, q)
            yield _horner(reals[0], x, q) * below, 0, c * above
            continue
        (a, b), (c, d) = _complex_horner(num, x, y, q), _complex_horner(den, x, y, q)
        a, b, c = (a * c + b * d, b * c - a * d, c * c + d * d) if d else (a, b, c)
        yield a * below, b * below, c * above


def _falling_pairs(poly: Poly, length: int) -> tuple[list[tuple[int, int]], int]:
    rising = coefficients_of(poly)
    real, imaginary, denominator = over_common_denominator(
        [0] * (length - len(rising)) + rising[::-1]
    )
    return list(zip(real, imaginary, strict=True)), denominator


def as_fraction(point: Any) -> tuple[int, int, int]:
    """Return the integers a, b and q for which the number is (a + bi)/q."""
    if type(point) is not Gaussian:
        return point.numerator, 0, point.denominator
    (a, p), (b, q) = point.real.as_integer_ratio(), point.imag.as_integer_ratio()
    common = math.lcm(p, q)
    return a * (common // p), b * (common // q), common


def _horner(falling: list[int], x: int, q: int) -> int:
    """Return the value at x/q, times the power of q that makes it an integer."""
    total, scale = 0, 1
    if q == 1:
        for coefficient in falling:
            total = total * x + coefficient
        return total
    for coefficient in falling:
        total, scale = total * x + coefficient * scale, scale * q
    return total


def _complex_horner(falling: list[tuple[int, int]], x: int, y: int, q: int) -> tuple[int, int]:
    a, b, scale = 0, 0, 1
    for real, imaginary in falling:
        a, b, scale = a * x - b * y + real * scale, a * y + b * x + imaginary * scale, scale * q
    return a, b


def _as_sympy(a: int, b: int, q: int) -> Expr:
    """Return (a + bi)/q in SymPy's order, which its own arithmetic takes ten times as long for."""
    real = Integer(a) if q == 1 else Rational(a, q)
    if not b:
        return real
    imaginary = I if b == q else Mul(Rational(b, q), I, evaluate=False)
    return Add(real, imaginary, evaluate=False) if a else imaginary
