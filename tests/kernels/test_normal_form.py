"""Identities among irrational coefficients."""

from collections import Counter

import pytest
from sympy import I, Poly, Rational, chebyshevt_poly, cos, exp, log, pi, sin

from scipoly import coeff, parse, poly, roots
from tests.support import X, k, x


@pytest.mark.parametrize("n", [5, 7, 9, 12])
def test_roots_of_unity(n):
    angles = [2 * pi * j / n for j in range(n)]
    assert coeff(poly([exp(I * a) for a in angles], "x")) == coeff(x**n - 1)
    assert coeff(poly([cos(a) + I * sin(a) for a in angles], "x")) == coeff(x**n - 1)


@pytest.mark.parametrize("n", [4, 5, 7, 8, 9])
def test_chebyshev_nodes(n):
    nodes = [cos(pi * (2 * j + 1) / (2 * n)) for j in range(n)]
    assert coeff(poly(nodes, "x")) == coeff(Poly(chebyshevt_poly(n, X)).monic())


def test_hidden_zeros_among_plain_ones_do_not_raise_the_degree():
    hidden = sin(k) ** 2 + cos(k) ** 2 - 1
    assert coeff(poly([1, hidden, 0, hidden, 0], "x", "coeff")) == [1]


def test_what_does_not_cancel_stays():
    given = [cos(pi / 7) + cos(2 * pi / 7), k * exp(I * pi / 5), 10**12 * log(2) + k]
    assert coeff(poly(given, "x", "coeff")) == given


@pytest.mark.parametrize("rates", [["1/10", "1/5", "1"], ["0.123456789", "1/3", "0.07"]])
def test_sampled_poles(rates):
    a, b, c = poles = [exp(-Rational(rate)) for rate in rates]
    p = poly(poles, "x")
    assert Counter(roots(p)) == Counter(poles)
    assert list(map(str, roots(p, digits=10))) == [str(r.evalf(10)) for r in sorted(poles)]
    assert p / (x - a) == poly([b, c], "x")
    assert (p / (x - 1) + 1 / (x - b)).den == (x - 1) * (x - b)
    assert parse(str(p), "x") == p


def test_powers_of_e_print_expanded():
    assert str(poly([exp(-k), exp(-2 * k)], "x")) == "exp(-3*k) -(exp(-2*k)+exp(-k))*x +x²"
