"""Each enclosure of roots holds the exact ones, at so low a precision that every term matters.

Each polynomial is made from its roots. A method may give up, but what it gives must be true.
"""

import random
from fractions import Fraction

import pytest
from sympy import I, Mul, Poly, Rational, pi, sqrt

from scipoly.kernels import HAS_FLINT
from scipoly.kernels.numerics import aberth, enclosures, indexed, real_spectra
from scipoly.kernels.numerics.aberth import Aberth
from scipoly.kernels.numerics.boxes import EXACT_ZERO, Interval
from scipoly.kernels.systems.at_roots import _Points
from tests.kernels.test_balls import box_holds, holds
from tests.laws.oracle import mp, number, polynomial_roots
from tests.support import X, seeds

NEAR = Rational(1, 1000)
ROOTS = {
    "one root": [Rational(1, 3)],
    "apart": [Rational(1, 3), Rational(-7, 5), Rational(22, 7)],
    "Wilkinson's": [Rational(3 * k + 1, 3) for k in range(7)],
    "a close pair": [Rational(1, 3), Rational(1, 3) + NEAR, Rational(-2)],
    "a cluster": [1 + k * NEAR for k in range(6)],
    "near the axis": [1 + NEAR * I, 1 - NEAR * I, Rational(-1, 7)],
    "complex": [I / 3, 1 + I, Rational(2, 7) - I],
    "irrational": [sqrt(2), pi, sqrt(2) + NEAR],
    "of unlike size": [NEAR**3, Rational(1, 3), 1 / NEAR**3],
}
every_polynomial = pytest.mark.parametrize("chosen", ROOTS.values(), ids=ROOTS)


def with_roots(chosen):
    return Poly(Mul(*(X - root for root in chosen)), X)


def holds_a_root(box, chosen):
    return any(box_holds(box, number(root)) for root in chosen)


def assert_one_root_each(boxes, values):
    inside = [[box_holds(box, value) for value in values] for box in boxes]
    assert list(map(sum, inside)) == list(map(sum, zip(*inside, strict=True))) == [1] * len(values)


@every_polynomial
def test_aberths_radius_reaches_a_root_from_any_point(chosen, monkeypatch):
    """Seen from afar, the n roots pull together, and Newton's step is only an n-th of the way."""
    monkeypatch.setattr(aberth, "_iterate", lambda *_: None)
    solver, draw = Aberth(with_roots(chosen).all_coeffs()), random.Random(0)
    for distance in (0.01, 1, 100, 1e12):
        offsets = [distance * complex(draw.choice([-1, 1]), draw.random() / 9) for _ in chosen]
        solver.points = [
            solver.context.mpc(complex(r) + d) for r, d in zip(chosen, offsets, strict=True)
        ]
        assert all(holds_a_root(box, chosen) for box in solver.boxes(100))


@every_polynomial
def test_aberths_radius_allows_for_rounding(chosen):
    found = [Aberth(with_roots(chosen).all_coeffs()).boxes(bits - 32) for bits in range(4, 120, 3)]
    assert found[-1]
    assert all(holds_a_root(box, chosen) for boxes in found for box in boxes or ())


def test_aberth_gives_no_bound_where_the_slope_is_lost_in_rounding(monkeypatch):
    monkeypatch.setattr(aberth, "_iterate", lambda *_: None)
    solver = Aberth(with_roots(ROOTS["a cluster"]).all_coeffs())
    solver.points = [solver.context.mpc(1 + k / 1000, 0.001) for k in range(6)]
    assert solver.boxes(0) is None


@every_polynomial
def test_each_box_holds_one_root(chosen):
    poly = with_roots(chosen)
    is_real = all(c.is_real for c in poly.all_coeffs())
    found = [enclosures.encloser(poly, is_real)(bits) for bits in (2, 3, 5, 8, 13, 21, 34, 80)]
    assert found[-1]
    for boxes in filter(None, found):
        assert_one_root_each(boxes, list(map(number, chosen)))


def square(real, imaginary, radius):
    return tuple(Interval(Fraction(middle), Fraction(radius)) for middle in (real, imaginary))


def test_boxes_that_may_share_a_root_or_hold_conjugates_are_not_taken():
    assert enclosures._separated([square(0, 0, 1), square(1, 1, 1)], 2, False) is None
    assert enclosures._separated([square(0, 0, 1)], 2, False) is None
    # The roots may be 1.5i and -1.5i, although the first box meets the real axis.
    assert enclosures._separated([square(0, 1, 1), square(0, -1.5, 0.25)], 2, True) is None
    assert enclosures._separated([square(0, 1, 1), square(9, 0, 1)], 2, True)[0][1] == EXACT_ZERO


@pytest.mark.skipif(not HAS_FLINT, reason="it needs python-flint")
def test_flint_is_told_the_error_of_the_coefficients(monkeypatch):
    """Each coefficient is as far from a whole number as its approximation may be."""
    monkeypatch.setattr(enclosures, "approximate", lambda c, _: (round(c), Rational(0)))
    for bits in range(3, 12):
        root = 1 + Rational(15, 16) / 2 ** (4 * bits)
        [box] = enclosures._roots_by_flint(with_roots([root]), bits)
        assert box_holds(box, number(root))


@pytest.mark.parametrize("name", ["apart", "Wilkinson's", "a close pair"])
@seeds(5)
def test_sign_changes_prove_only_what_is_true(name, seed, monkeypatch):
    """Newton's method only proposes, so its points may be moved anywhere."""
    chosen, draw = ROOTS[name], random.Random(seed)
    falling = list(map(int, with_roots(chosen).clear_denoms()[1].all_coeffs()))
    refine = real_spectra.RealSpectrum._refine

    def disturbed(self, values):
        refine(self, values)
        place = draw.randrange(1, len(chosen))
        moved = [self.points[place] + draw.choice([0, 3, -3, 12, -12]), self.points[place - 1] + 1]
        self.points[place] = moved[draw.random() < 0.3]

    monkeypatch.setattr(real_spectra.RealSpectrum, "_refine", disturbed)
    found = [real_spectra.RealSpectrum(falling).intervals(10) for _ in range(20)]
    assert any(found)
    for middles, radius, exponent in filter(None, found):
        for middle, root in zip(middles, sorted(chosen), strict=True):
            assert abs(middle - root * 2**exponent) <= radius


@pytest.mark.parametrize("falling", [(1, 0, 1, 1), (3, 0, 0, 0, -1, -1), (1, 0, 3, 0, 1)], ids=str)
@pytest.mark.parametrize("scale", [1, -7])
def test_the_box_of_a_multiple_of_an_indexed_root(falling, scale):
    boxes = [indexed.box_of_multiple(scale, r, 1) for r in indexed.all_roots(Poly(falling, X))]
    values = [mp.chop(scale * root, 1e-70) for root in polynomial_roots(falling)]
    assert_one_root_each(boxes, values)


@pytest.mark.parametrize("digits", [3, 4, 6])
def test_the_ball_around_a_rounded_root(digits):
    for root in polynomial_roots((1, 0, 0, 0, -1, -1)):
        rounded = tuple(Fraction(mp.nstr(part, digits)) for part in (root.real, root.imag))
        [ball] = _Points([(rounded, rounded)], digits, is_mirrored=False).balls
        assert holds(ball, root)
