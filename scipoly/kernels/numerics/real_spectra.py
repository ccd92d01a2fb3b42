"""Enclosures of the roots of an integer polynomial whose roots are all real and simple.

Euclid's algorithm on p and p' gives a three-term recurrence, whose weights are all positive just if
the roots are real and simple. The roots are then the eigenvalues of a symmetric tridiagonal matrix,
which doubles find well even where they could not evaluate p. Newton's method refines them.

All of that only proposes. The proof is that p, evaluated exactly or in ball arithmetic, changes its
sign in each of n disjoint intervals, so that each holds one of its n roots.

See Schmeisser, A real symmetric tridiagonal matrix with a given characteristic polynomial, Linear
Algebra and its Applications 193 (1993).

>>> middles, radius, exponent = RealSpectrum([1, 0, -2]).intervals(20)
>>> [round(middle / 2**exponent, 5) for middle in middles], radius / 2**exponent < 1e-6
([-1.41421, 1.41421], True)
"""

from __future__ import annotations

import math
from functools import cached_property
from itertools import pairwise
from typing import Any

from sympy.polys.densetools import dup_diff, dup_eval
from sympy.polys.domains import ZZ

from .. import HAS_FLINT
from .boxes import flint_precision

# The precision of Euclid's algorithm. It is enough for symmetric matrices, graphs and Chebyshev's
# polynomials up to degree 200, and where it is not, the proof fails and another method takes over.
_BASE_BITS, _BITS_PER_DEGREE = 64, 4
# Horner's rule loses 1.3 bits for each degree on Chebyshev's polynomials.
_CANCELLED_BITS_PER_DEGREE = 2
# Doubles cannot propose a root, or a gap, that is much smaller than this part of the largest root.
_RESOLUTION = 2.0**-42
_DOUBLE_BITS = 52
_RADIUS_BITS = 3
_MOST_NEWTON_STEPS = 8
_MOST_SWEEPS = 40


class RealSpectrum:
    """The roots of a square-free polynomial, given from the highest power down. None is at 0."""

    def __init__(self, falling: list[int]) -> None:
        self.falling = falling
        # The proposals are ``points[k] / 2**exponent``. They are dropped once a proof has failed.
        self.points: list[Any] = []
        self.exponent = 0
        # The negative roots of an even polynomial, as of a bipartite graph, mirror the others.
        is_even = not any(falling[1::2])
        self.mirrored = len(falling) // 2 if is_even else 0
        if _obeys_newtons_inequalities(falling):
            scale = _scale(falling)
            recurrence = _three_term_recurrence(falling, scale)
            roots = _tridiagonal_eigenvalues(*recurrence) if recurrence else []
            gaps = [b - a for a, b in pairwise(roots)]
            if roots and min([*gaps, *map(abs, roots)]) > _RESOLUTION * max(map(abs, roots)):
                self.points = [ZZ(round(math.ldexp(root, _DOUBLE_BITS))) for root in roots]
                self.exponent = _DOUBLE_BITS - scale

    def intervals(self, bits: int) -> tuple[list[int], int, int] | None:
        """Return the midpoints and the radius, in units of 2**-exponent, and that exponent."""
        if not self.points:
            return None
        smallest = min(abs(point) for point in self.points).bit_length() - self.exponent
        target = max(bits + _RADIUS_BITS + 1 - smallest, self.exponent, 0)
        while True:  # each step of Newton's method doubles the digits, so the precision follows it
            known = max(smallest + self.exponent, _DOUBLE_BITS)
            step = min(target - self.exponent, max(2 * known, -self.exponent))
            self.points = [point << step for point in self.points]
            self.exponent += step
            arithmetic = _InBalls if HAS_FLINT else _Exactly
            values = arithmetic(self.falling, self.exponent, bits)
            self._refine(values)
            if self.exponent == target:
                break
        radius = 1 << _RADIUS_BITS
        are_apart = all(b - a > 2 * radius for a, b in pairwise(self.points))
        if are_apart and all(
            values.is_positive(point - radius) != values.is_positive(point + radius)
            for point in self.points[self.mirrored :]
        ):
            return list(map(int, self.points)), radius, self.exponent
        self.points = []
        return None

    def _refine(self, values: _Exactly) -> None:
        """Improve each point by Newton's method in exact integers."""
        degree = len(self.points)
        gaps = [abs(b - a) for a, b in pairwise(self.points)] or [abs(self.points[0])]
        for index in range(self.mirrored, degree):
            gap = min(gaps[max(index - 1, 0) : index + 1])
            for _ in range(_MOST_NEWTON_STEPS):
                step = values.newton_step(self.points[index])
                self.points[index] -= step
                if step * step * degree < gap:  # the error that is left is below one unit
                    break
        for index in range(self.mirrored):
            self.points[index] = -self.points[-1 - index]


class _Exactly:
    """The polynomial at the points m / 2**exponent, scaled so that its values are whole."""

    def __init__(self, falling: list[int], exponent: int, bits: int) -> None:
        self.falling, self.exponent = falling, exponent

    @cached_property
    def scaled(self) -> list[Any]:
        return [ZZ(c) << (self.exponent * k) for k, c in enumerate(self.falling)]

    @cached_property
    def derivative(self) -> Any:
        return dup_diff(self.scaled, 1, ZZ)

    def is_positive(self, point: Any) -> bool:
        return bool(dup_eval(self.scaled, point, ZZ) > 0)

    def newton_step(self, point: Any) -> Any:
        return dup_eval(self.scaled, point, ZZ) // (dup_eval(self.derivative, point, ZZ) or 1)


class _InBalls(_Exactly):
    """The same polynomial in ball arithmetic, which needs only the bits that cancel.

    An exact value has n times the bits of its point.
    """

    def __init__(self, falling: list[int], exponent: int, bits: int) -> None:
        import flint

        super().__init__(falling, exponent, bits)
        self.ball: Any = flint.arb
        self.precision = bits + _BASE_BITS + _CANCELLED_BITS_PER_DEGREE * len(falling)
        whole: Any = flint.fmpz_poly(falling[::-1])
        with flint_precision(self.precision):
            self.balls: list[Any] = [flint.arb_poly(p) for p in (whole, whole.derivative())]

    def is_positive(self, point: Any) -> bool:
        with flint_precision(self.precision):
            value = self.balls[0](self.ball((point, -self.exponent)))
        return super().is_positive(point) if value.contains(0) else bool(value > 0)

    def newton_step(self, point: Any) -> Any:
        with flint_precision(self.precision):
            x = self.ball((point, -self.exponent))
            step = self.balls[0](x) / self.balls[1](x) * self.ball((1, self.exponent))
            if step.rad() < 1:
                return step.mid().floor().unique_fmpz()
            return super().newton_step(point)


def _obeys_newtons_inequalities(falling: list[int]) -> bool:
    """Say whether Newton's inequalities hold: always if all roots are real, and seldom if not."""
    n = len(falling) - 1
    return all(
        falling[k] ** 2 * k * (n - k) >= falling[k - 1] * falling[k + 1] * (k + 1) * (n - k + 1)
        for k in range(1, n)
    )


def _scale(falling: list[int]) -> int:
    """Return the binary logarithm of the roots' quadratic mean, roughly."""
    a, b, c, *_ = [*falling, 0]
    return ((b * b - 2 * a * c).bit_length() - (a * a * (len(falling) - 1)).bit_length()) // 2


def _three_term_recurrence(
    falling: list[int], scale: int
) -> tuple[list[float], list[float]] | None:
    """Return a and b in p_k = (x - a)*p_(k-1) - b*p_(k-2), for the roots divided by 2**scale.

    The arithmetic is in fixed point. None means that some b is not positive.
    """
    degree, lead = len(falling) - 1, falling[0]
    smallness = scale * degree + lead.bit_length() - falling[-1].bit_length()
    bits = _BASE_BITS + _BITS_PER_DEGREE * degree + min(max(smallness, 0), 16 * degree)
    shifts = (bits - scale * k for k in range(degree + 1))
    upper = [(c << s if s >= 0 else c >> -s) // lead for c, s in zip(falling, shifts, strict=True)]
    lower = [c * (degree - k) // degree for k, c in enumerate(upper[:-1])]
    step = _step_by_flint if HAS_FLINT else _step
    state: Any = upper, lower
    diagonal, weights = [], []
    for size in range(degree, 0, -1):
        shift, weight, state = step(state, size, bits)
        if (size > 1 and weight <= 0) or max(abs(shift), weight) >> bits > 4 * degree:
            return None
        diagonal.append(shift / (1 << bits))
        weights.append(weight / (1 << bits))
    return diagonal, weights[:-1]


def _step(state: Any, size: int, bits: int) -> tuple[int, int, Any]:
    """Return the next a, b and state, by dividing monic ``upper`` of that degree by ``lower``."""
    upper, lower = state
    padded = [*lower, 0]
    shift = padded[1] - upper[1]
    rest = [
        b - a - (shift * c >> bits)
        for a, b, c in zip(upper[2:], padded[2:], lower[1:], strict=True)
    ]
    if not rest or rest[0] <= 0:
        return shift, 0, None
    inverse = (1 << 2 * bits) // rest[0]
    return shift, rest[0], (lower, [1 << bits, *(c * inverse >> bits for c in rest[1:])])


def _step_by_flint(state: Any, size: int, bits: int) -> tuple[int, int, Any]:
    """Return what ``_step`` does, by FLINT's polynomials, whose loops are not Python's."""
    import flint

    upper, lower = (p if hasattr(p, "left_shift") else flint.fmpz_poly(p[::-1]) for p in state)
    unit = flint.fmpz(1) << bits
    difference = lower.left_shift(1) - upper
    shift = difference[size - 1]
    rest = (difference - lower * shift // unit).truncate(size - 1)
    weight = rest[size - 2] if size > 1 else 0
    if weight <= 0:
        return int(shift), 0, None
    monic = rest * (unit * unit // weight) // unit
    monic[size - 2] = unit
    return int(shift), int(weight), (lower, monic)


def _tridiagonal_eigenvalues(diagonal: list[float], squares: list[float]) -> list[float]:
    """Return the eigenvalues in rising order, or an empty list if they do not converge.

    ``squares`` are the squared entries off the diagonal. This is the QL algorithm with Wilkinson's
    shift, in the form without square roots that is due to Pal, Walker and Kahan.
    """
    d, e = list(diagonal), [*squares, 0.0]
    negligible = (2.0**-_DOUBLE_BITS * max(map(abs, [*d, *map(math.sqrt, e)]))) ** 2
    for top in range(len(d)):
        for _ in range(_MOST_SWEEPS):
            bottom = next(k for k in range(top, len(d)) if e[k] <= negligible)
            if bottom == top:
                break
            beside = math.sqrt(e[top])
            ratio = (d[top + 1] - d[top]) / (2 * beside)
            shift = d[top] - beside / (ratio + math.copysign(math.hypot(ratio, 1), ratio))
            cosine, sine = 1.0, 0.0  # the squares of those of the rotation
            gamma = d[bottom] - shift
            pivot = gamma * gamma
            for k in range(bottom - 1, top - 1, -1):
                square = e[k]
                length = pivot + square
                e[k + 1] = sine * length
                old_cosine, old_gamma = cosine, gamma
                cosine, sine = pivot / length, square / length
                gamma = cosine * (d[k] - shift) - sine * old_gamma
                d[k + 1] = old_gamma + d[k] - gamma
                pivot = gamma * gamma / cosine if cosine else old_cosine * square
            e[top], d[top] = sine * pivot, shift + gamma
        else:
            return []
    return sorted(d)
