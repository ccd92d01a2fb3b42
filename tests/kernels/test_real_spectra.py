"""Real roots by sign changes give the digits that the general methods give."""

import random
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import mpmath
import networkx
import numpy as np
import pytest
from sympy import Rational

from scipoly import chepol, poly, roots
from scipoly.core.digits import round_to_digits
from scipoly.kernels.numerics import enclosures, real_spectra
from scipoly.kernels.numerics.rounding import to_digits
from tests.support import python, seeds, x

TINY = Rational(1, 10**30)
WILKINSON = poly(range(1, 21), "x")
SYMMETRIC = np.random.default_rng(0).integers(-9, 10, (24, 24))
SYMMETRIC += SYMMETRIC.T
HARD = {
    "symmetric": poly(SYMMETRIC, "x"),
    "Wilkinson's": WILKINSON,
    "Wilkinson's, disturbed": WILKINSON - x**19 / 2**23,
    "a tight cluster": chepol(18, "x") * (x - 2) * (x - 2 - TINY),
    "a pair near the axis": chepol(18, "x") * ((x - 2) ** 2 + TINY**2),
    "huge roots": poly(SYMMETRIC[:16, :16].astype(object) * 10**400, "x"),
    "tiny roots": poly(SYMMETRIC[:16, :16].astype(object) * Fraction(1, 10**400), "x"),
    "roots of every size": poly([10**n for n in range(-9, 9)], "x"),
    "ties": poly([Rational(2 * n + 21, 20) for n in range(18)], "x"),
}


@pytest.mark.parametrize("digits", [2, 15, 60])
@pytest.mark.parametrize("name", HARD)
@pytest.mark.slow
def test_the_general_route_gives_the_same(name, digits, monkeypatch):
    quick = roots(HARD[name], digits)
    monkeypatch.setattr(real_spectra.RealSpectrum, "intervals", lambda *_: None)
    assert quick == roots(HARD[name], digits)


def test_chebyshevs_roots_need_no_other_route(monkeypatch):
    monkeypatch.setattr(enclosures, "_integer_roots_by_flint", None)
    monkeypatch.setattr(enclosures, "Aberth", None)
    with mpmath.workdps(60):
        cosines = [mpmath.cospi(mpmath.mpf(2 * j + 1) / 400) for j in reversed(range(200))]
        expected = [Context(25, ROUND_HALF_UP).plus(Decimal(str(value))) for value in cosines]
    assert [Decimal(str(root)) for root in roots(chepol(200, "x"), 25)] == expected


@pytest.mark.parametrize(
    "graph",
    [
        networkx.hypercube_graph(5),
        networkx.cycle_graph(41),
        networkx.random_regular_graph(3, 40, 1),
    ],
    ids=["cube", "cycle", "cubic"],
)
def test_spectra_of_graphs(graph):
    matrix = networkx.to_numpy_array(graph)
    found = roots(poly(matrix, "x"), 15).to_numpy()
    assert found == pytest.approx(np.linalg.eigvalsh(matrix), abs=1e-12)


def test_a_wrong_proposal_is_not_proved(monkeypatch):
    falling = list(map(int, chepol(20, "x").all_coeffs()))
    assert real_spectra.RealSpectrum(falling).intervals(60)
    monkeypatch.setattr(real_spectra.RealSpectrum, "_refine", lambda *_: None)
    assert real_spectra.RealSpectrum(falling).intervals(80) is None


@pytest.mark.parametrize("sign", [1, -1])
def test_two_roots_that_are_very_close(sign):
    found = roots(((x - 1) ** 2 + sign * Rational(1, 10**800)) * (x + 2), 20)
    imaginary = [0, -1e-100, 1e-100] if sign > 0 else [0, 0, 0]
    assert list(map(float, found.real)) == [-2, 1, 1]
    assert [float(part * 10**300) for part in found.imag] == pytest.approx(imaginary, abs=0)


def test_very_many_digits():
    assert str(roots(x**2 - 2, 20_000)[1]) == str(Context(20_000).sqrt(2))


@seeds(5)
def test_rounding_by_one_multiplication_agrees_with_decimal(seed):
    draw = random.Random(seed)
    for _ in range(300):
        above = draw.choice([999, 1000, 995, 125, -15, draw.randint(1, 10**9)])
        value = above * Fraction(draw.choice([2, 10, 3])) ** draw.randint(-40, 40)
        figures, places = to_digits(digits := draw.randint(1, 4))(value)
        expected = round_to_digits(value.numerator, value.denominator, digits)
        assert figures / Fraction(10) ** places == expected


def test_numpy_is_not_needed():
    script = "import sys; from scipoly import *; roots(chepol(40, 'x'), 15); "
    script += "print('numpy' in sys.modules)"
    assert python("-c", script).stdout == b"False\n"
