"""The real roots of a polynomial whose coefficients are real numbers, written without ``I``.

Enclosures say how many there are and where. An exact form is worked out only on request, because
few of them are needed as a rule. Cardano's formula passes through complex numbers, and SymPy
cannot tell that the result is real. So three real roots of a cubic are written with cosines, after
Viète, and a quartic is split into two real quadratics, after Ferrari.

See Cox, Galois Theory, chapters 1 and 12.

>>> from sympy import Poly, pi
>>> from sympy.abc import x
>>> [root.exact() for root in real_roots(Poly(x**3 - 3 * x + pi / 2, x))][-1]
2*cos(acos(-pi/4)/3)
"""

from __future__ import annotations

from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, I, Poly, Rational, acos, cbrt, cos, pi, sqrt

from ...core.errors import undecided
from ..fields.normal_form import normal
from ..fields.parts import approximate_parts, real_sign
from ..numerics.balls import Evaluator, digits_in
from ..numerics.boxes import EXACT_ZERO, Interval
from ..numerics.enclosures import ISOLATING_DIGITS
from ..numerics.precision import settled
from ..polynomials.coefficients import from_coefficients
from ..polynomials.factoring import coprime_factors
from .algebraic import quadratic_or_indexed_roots
from .numeric import root_boxes
from .radical_forms import depressed

_DIGITS = 30


class RealRoot(NamedTuple):
    """The real root at ``position``, in rising order, of a monic factor."""

    interval: Interval
    factor: Poly
    position: int

    def exact(self) -> Expr:
        found = quadratic_or_indexed_roots(self.factor)
        if found is not None:
            found = [root for root in found if not approximate_parts(root, _DIGITS)[1]]
        else:
            found = _by_real_formula(self.factor)
        found = [root for root in found if self._holds(root)]
        if len(found) != 1:
            raise undecided("the exact form of a real root")
        return found[0]

    def _holds(self, root: Expr) -> bool:
        middle, radius = (Rational(*part.as_integer_ratio()) for part in self.interval)
        if root.is_Rational:
            return bool(abs(root - middle) <= radius)
        value_of = Evaluator(_DIGITS + digits_in(root) + digits_in(radius + middle))
        distance = value_of(root) - value_of(middle)
        return bool(abs(distance.middle) <= distance.radius + value_of(radius).middle)


def real_roots(poly: Poly) -> list[RealRoot]:
    """Return each distinct real root once, in rising order and in intervals that do not meet."""
    factors = [factor for factor, _ in coprime_factors(poly, on_circles=False)]

    def attempt(digits: int) -> list[RealRoot] | None:
        found = []
        for factor in factors:
            boxes = root_boxes(factor, digits)
            intervals = sorted(real for real, imaginary in boxes if imaginary == EXACT_ZERO)
            found += [RealRoot(interval, factor, k) for k, interval in enumerate(intervals)]
        found.sort(key=lambda root: root.interval)
        are_apart = all(_gap(a.interval, b.interval) > 0 for a, b in pairwise(found))
        return found if are_apart else None

    length = max(map(digits_in, poly.coeffs()))
    return settled(attempt, ISOLATING_DIGITS, undecided("the order of two real roots"), length)


def _gap(lower: Interval, upper: Interval) -> Fraction:
    """Return a number that is positive only if the midpoints' mean is in neither interval."""
    return upper.middle - lower.middle - 2 * max(lower.radius, upper.radius)


def _by_real_formula(factor: Poly) -> list[Expr]:
    """Return the real roots of a cubic, a quartic or a binomial, written without i."""
    centre, centred = depressed(factor)
    if factor.degree() == 3:
        return [centre + root for root in _of_cubic(*centred.all_coeffs()[2:])]
    if factor.degree() == 4:
        return [centre + root for root in quartic_roots(centred) if not root.has(I)]
    if centred.length() == 2:
        root = _real_radical(-centred.TC(), factor.degree())
        return [centre + root, centre - root]
    raise ValueError(
        f"an end is a root of degree {factor.degree()} that has no exact form: "
        "round the irrational coefficients to decimals, as in exp(-1).evalf(10)"
    )


def _real_radical(value: Expr, index: int) -> Expr:
    sign = real_sign(value)
    return sign * (sign * value) ** Rational(1, index)


def _of_cubic(p: Expr, q: Expr) -> list[Expr]:
    """Return the real roots of x**3 + p*x + q, the largest first."""
    if not p:
        return [_real_radical(-q, 3)]
    discriminant = normal(q**2 / 4 + p**3 / 27)
    if real_sign(discriminant) > 0:
        sign = -real_sign(q) or 1  # so that nothing cancels under the cube root
        u = sign * cbrt(normal(-sign * q / 2) + sqrt(discriminant))
        return [u - p / (3 * u)]
    radius = sqrt(normal(-p / 3))
    angle = acos(normal(3 * q / (2 * p)) / radius)
    return [2 * radius * cos(angle / 3 - 2 * pi * k / 3) for k in range(3)]


def quartic_roots(centred: Poly) -> list[Expr]:
    """Return the roots of x**4 + p*x**2 + q*x + r. Every radicand in them is visibly real."""
    _, _, p, q, r = centred.all_coeffs()
    if not q:
        discriminant = normal(p**2 - 4 * r)
        if real_sign(discriminant) < 0:  # then no root is real, and no radicand is on the cut
            squares = [(sign * I * sqrt(-discriminant) - p) / 2 for sign in (-1, 1)]
            return [sign * sqrt(square) for square in squares for sign in (-1, 1)]
        squares = [(sign * sqrt(discriminant) - p) / 2 for sign in (-1, 1)]
        return [sign * _real_square_root(square) for square in squares for sign in (-1, 1)]
    # The resolvent cubic is negative at 0, so its largest root is positive.
    resolvent = from_coefficients([-(q**2), p**2 - 4 * r, 2 * p, 1], centred.gen)
    square = real_roots(resolvent)[-1].exact()
    return [
        width / 2 + sign * _real_square_root(-square - 2 * p - 2 * q / width) / 2
        for width in (sqrt(square), -sqrt(square))
        for sign in (-1, 1)
    ]


def _real_square_root(value: Expr) -> Expr:
    return sqrt(value) if real_sign(value) > 0 else I * sqrt(-value)
