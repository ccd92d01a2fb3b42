"""Roots and responses whose factor is too high for a short form."""

import pytest
import sympy
from sympy import I, Rational, S, cos, pi, sin, sqrt

from scipoly import ilaplace, poly, roots, s
from scipoly.kernels.roots import by_formula
from tests.laws.alphabets import a, b, k, t, u, w
from tests.laws.oracle import close, mp, number, series, with_roots
from tests.support import calls_of


@pytest.mark.parametrize("p", [s**4 + a * s**2 + b * s + k, s**4 + u * s**3 + a * s**2 + b * s + k])
def test_the_general_quartic(p):
    found = [root.replace(lambda e: e.is_Piecewise, lambda e: e.args[-1].expr) for root in roots(p)]
    assert close(with_roots(found), number(p))


def test_the_response_of_a_general_quintic():
    den = (s**5 + a * s**4 + b * s**2 + k * s + u) * s * (s + 1) ** 2
    found = ilaplace((s + 2) / den, t)
    [total] = found.atoms(sympy.RootSum)
    assert total.fun.expr.has(1 / total.expr.diff(total.poly.gen))  # and not the discriminant
    taylor = series([1, 2], list(map(number, den.all_coeffs())), 60)[1:]
    assert close(
        number(found, t=Rational(1, 4)),
        mp.fsum(c / 4**m / mp.factorial(m) for m, c in enumerate(taylor)),
    )


@pytest.mark.slow
def test_ferraris_formula_has_no_cases_for_numbers():
    rows = [[-1 / pi, 5, 2, 3], [4, 1, 5, 2], [5, 4, 5, 4], [1, -I * pi, I * pi, 3]]
    found = roots(poly(rows, "x"))
    assert not any(root.has(sympy.Piecewise) for root in found)
    eigenvalues = mp.eig(mp.matrix([list(map(number, row)) for row in rows]), right=False)
    assert all(map(close, map(number, found), sorted(eigenvalues, key=mp.re)))


def test_a_response_with_a_radical_in_a_factor_of_degree_six():
    h = (s + 9) / (s**6 - sqrt(2) * s**5 + sqrt(2) * s**4 + 5 * s**3 + (1 - sqrt(2)) * s + 5)
    poles = mp.polyroots(list(map(number, h.den.all_coeffs())), maxsteps=500, extraprec=500)
    slope = h.den.diff()
    expected = mp.fsum((r + 9) * mp.exp(r / 2) / number(slope, s=r) for r in poles)
    assert close(number(ilaplace(h, t), t=Rational(1, 2)), expected)


@pytest.mark.parametrize("angle", [pi / 5, pi / 7, pi / 8, 3 * pi / 8])
def test_a_real_filter_with_a_scale_has_a_real_response(angle):
    response = ilaplace(1 / (s**2 + 2 * cos(angle) * w * s + w**2), t)
    frequency = w * sin(angle)
    expected = sympy.exp(-w * cos(angle) * t) * sin(frequency * t) / frequency
    assert not response.has(I)
    assert close(number(response, t=S.Half), number(expected, t=S.Half))


@pytest.mark.parametrize("p", [s**6 + a * s**2 + b, (s - k) ** 9 - pi * (s - k) ** 3 + 1])
def test_a_cubic_in_a_power(p, monkeypatch):
    solved = calls_of(monkeypatch, by_formula, "_by_sympy")
    assert close(with_roots(roots(p)), number(p))
    assert [factor.degree() for [factor] in solved] == [3]
