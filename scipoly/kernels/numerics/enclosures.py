"""Proven boxes around the roots of a square-free polynomial, one box for each root.

Three methods give such boxes, and the first that fits is taken. Sign changes prove the roots of a
rational polynomial that has only real ones. FLINT's ball arithmetic takes any other, unless its
roots are clustered. Aberth's iteration takes the rest, and everything where FLINT is missing.

In Aberth's iteration the rounding errors are bounded beforehand, by the usual analysis of Horner's
rule, and not by ball arithmetic.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> boxes = encloser(Poly(x**2 - 2), is_real=True)(40)
>>> sorted(round(float(real.middle), 6) for real, _ in boxes)
[-1.414214, 1.414214]
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import Any, TypeVar

from mpmath.libmp import dps_to_prec
from sympy import QQ, QQ_I, I, Poly, Rational

from ...core.errors import LimitError
from .. import HAS_FLINT
from .aberth import Aberth, approximate, newton_polygon
from .boxes import EXACT_ZERO, IMAGINARY, Box, Interval, dyadic, flint_precision
from .precision import settled
from .real_spectra import RealSpectrum

# Timed on Chebyshev's polynomials and symmetric matrices: FLINT's own method is as quick below
# this degree, and exact evaluation loses to any method once degree times bits passes this size.
_LEAST_DEGREE_BESIDE_FLINT = 16
_LONGEST_EXACT_VALUE = 60_000
# Without FLINT, exact evaluation up to this degree is a few multiplications at any precision.
_ALWAYS_EXACT_DEGREE = 4
# FLINT doubles its precision after about 4n + 64 steps, and gains a bit on a cluster at each step.
# From this degree on, that is enough steps for any cluster whose discriminant would be cheap.
_HIGHEST_DEGREE_OF_CLUSTERS = 40
_MOST_DOUBLINGS = 4

# Enough, as a rule, to tell the roots apart.
ISOLATING_DIGITS = 18

T = TypeVar("T")
Encloser = Callable[[int], list[Box] | None]


def from_boxes(
    poly: Poly, is_real: bool, digits: int, answer: Callable[[list[Box]], T | None]
) -> T:
    """Return the first answer from ever narrower boxes around a square-free polynomial's roots."""
    enclose = encloser(poly, is_real)

    def attempt(precision: int) -> T | None:
        boxes = enclose(dps_to_prec(precision))
        return None if boxes is None else answer(boxes)

    if poly.domain.is_Numerical:
        return settled(attempt, digits, None)
    # An unknown identity among the coefficients could keep the boxes from ever settling.
    error = LimitError("the roots are not settled at any precision: simplify the coefficients")
    return settled(attempt, digits, error)


def _gaussian_real_divisor(poly: Poly, line: Poly) -> Poly:
    falling = poly.set_domain(QQ_I).compose(line).rep.to_list()
    real = Poly([c.x for c in falling], poly.gen, domain=QQ)
    return real.gcd(Poly([c.y for c in falling], poly.gen, domain=QQ))


def count_on_line(
    poly: Poly,
    axis: int,
    value: Fraction,
    real_divisor: Callable[[Poly, Poly], Poly] = _gaussian_real_divisor,
) -> int:
    """Count the roots of a square-free polynomial that have exactly this real or imaginary part.

    Along the line, the polynomial vanishes at the real roots of the gcd of its real and imaginary
    part. ``real_divisor`` gives that gcd from the polynomial and the line's parametrisation.
    Irrational coefficients need one that knows their field.
    """
    offset = Rational(value.numerator, value.denominator)
    line = Poly([1, offset * I] if axis == IMAGINARY else [I, offset], poly.gen, domain=QQ_I)
    return from_boxes(
        real_divisor(poly, line),
        is_real=True,
        digits=ISOLATING_DIGITS,
        answer=lambda boxes: sum(imaginary == EXACT_ZERO for _, imaginary in boxes),
    )


def encloser(poly: Poly, is_real: bool) -> Encloser:
    """Return a function from bits of precision to disjoint boxes, or to None if those are too few.

    If the polynomial is real, the box of a real root has ``EXACT_ZERO`` as its imaginary part.
    """
    if poly.TC() == 0:
        rest = encloser(Poly(poly.all_coeffs()[:-1], poly.gen), is_real)
        origin = (EXACT_ZERO, EXACT_ZERO)
        return lambda bits: None if (boxes := rest(bits)) is None else [*boxes, origin]
    if poly.is_ground:
        return lambda bits: []
    aberth = cache(lambda: Aberth(poly.all_coeffs()))
    if poly.domain.is_ZZ or poly.domain.is_QQ:
        return _rational_encloser(poly.clear_denoms(convert=True)[1], aberth)

    def enclose(bits: int) -> list[Box] | None:
        # FLINT's tolerance is absolute, which fails on roots of very large or very small size.
        boxes = _roots_by_flint(poly, bits) if HAS_FLINT else None
        if not (boxes and all(_is_tight(box, bits // 2) for box in boxes)):
            boxes = aberth().boxes(bits)
        return _separated(boxes, poly.degree(), is_real)

    return enclose


def _rational_encloser(poly: Poly, aberth: Callable[[], Aberth]) -> Encloser:
    """Return an encloser that takes the quickest of three methods at each precision."""
    falling, degree = list(map(int, poly.rep.to_list())), poly.degree()
    spectrum = cache(lambda: RealSpectrum(falling))
    suits_flint = cache(lambda: HAS_FLINT and not _has_tight_cluster(falling))

    def suits_sign_changes(bits: int) -> bool:
        if HAS_FLINT:
            return bool(_LEAST_DEGREE_BESIDE_FLINT <= degree <= _LONGEST_EXACT_VALUE / bits)
        return bool(degree <= _ALWAYS_EXACT_DEGREE or degree * bits <= _LONGEST_EXACT_VALUE)

    def enclose(bits: int) -> list[Box] | None:
        if suits_sign_changes(bits) and (found := spectrum().intervals(bits)):
            middles, radius, exponent = found
            width = dyadic(radius, -exponent)
            return [(Interval(dyadic(m, -exponent), width), EXACT_ZERO) for m in middles]
        if suits_flint():
            return _integer_roots_by_flint(falling, bits)
        return _separated(aberth().boxes(bits), degree, is_real=True)

    return enclose


def _has_tight_cluster(falling: list[int]) -> bool:
    """Say whether the discriminant is far below that of roots of the same sizes that lie apart."""
    import flint

    degree = len(falling) - 1
    allowed = 2 * _MOST_DOUBLINGS * (4 * degree + 64) + 3 * degree**2
    length = max(abs(c).bit_length() for c in falling)
    if not 1 < degree <= _HIGHEST_DEGREE_OF_CLUSTERS or 2 * degree * length < allowed:
        return False
    hull = newton_polygon([abs(c).bit_length() if c else None for c in reversed(falling)])
    sizes = [size for count, size in hull for _ in range(count)]  # in rising order
    expected = 2 * sum(k * size for k, size in enumerate(sizes))
    poly: Any = flint.fmpz_poly(falling[::-1])
    resultant = poly.resultant(poly.derivative())
    found = resultant.bit_length() - (2 * degree - 1) * falling[0].bit_length()
    return bool(expected - found > allowed)


def _is_tight(box: Box, bits: int) -> bool:
    return max(part.radius for part in box) * (1 << bits) <= max(abs(part.middle) for part in box)


def _separated(boxes: list[Box] | None, degree: int, is_real: bool) -> list[Box] | None:
    """Return the boxes with the real roots marked, or None unless each root has one to itself.

    Boxes must stay apart at three times their size. Then none meets the mirror image of one that
    touches the real axis, so in a real polynomial that one's root is its own conjugate.
    """
    if boxes is None or len(boxes) != degree:
        return None
    spans = [[Interval(part.middle, 3 * part.radius).ends() for part in box] for box in boxes]
    for first, second in combinations(spans, 2):
        if all(a[0] <= b[1] and b[0] <= a[1] for a, b in zip(first, second, strict=True)):
            return None
    return [(re, EXACT_ZERO if is_real and im.holds(Fraction(0)) else im) for re, im in boxes]


def _from_ball(ball: Any) -> Interval:
    parts = (map(int, part.man_exp()) for part in (ball.mid(), ball.rad()))
    return Interval(*(dyadic(*part) for part in parts))


def _integer_roots_by_flint(falling: list[int], bits: int) -> list[Box]:
    import flint

    integers: Any = flint.fmpz_poly(falling[::-1])
    with flint_precision(bits):
        return [(_from_ball(z.real), _from_ball(z.imag)) for z, _ in integers.complex_roots()]


def _roots_by_flint(poly: Poly, bits: int) -> list[Box] | None:
    """Enclose the roots for irrational coefficients, which FLINT is given as balls."""
    import flint

    acb: Any = flint.acb
    working = 4 * bits
    rising = [approximate(c, working) for c in reversed(poly.all_coeffs())]
    with flint_precision(working):
        error = flint.arb(0, (1, -working))
        balls = [
            acb(*(flint.fmpq(part.p, part.q) for part in parts)) * acb(1 + error, error)
            for parts in rising
        ]
        try:
            roots = flint.acb_poly(balls).roots(tol=flint.arb((1, -bits)), maxprec=working)
        except ValueError:  # the roots are too close for this precision
            return None
        return [(_from_ball(z.real), _from_ball(z.imag)) for z in roots]
