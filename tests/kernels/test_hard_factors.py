"""Factors over large fields, which take the route that spares them a long norm."""

import numpy as np
import pytest
import sympy
from sympy import I, Matrix, cos, pi, sin, sqrt

from scipoly import eigenvectors, polfact, poly, roots, s
from scipoly.kernels.fields.field import Field
from scipoly.kernels.fields.normal_form import field_of
from scipoly.kernels.fields.residue_fields import _root
from scipoly.kernels.polynomials.lifting import element_of_poly
from tests.laws.alphabets import a, b, k, t, u, value_lists, w
from tests.laws.oracle import mp, number, same_numbers
from tests.support import calls_of


@pytest.mark.parametrize("given", [v for v in value_lists(most=3) if v.values[1:]][::3], ids=str)
def test_no_product_is_taken_for_irreducible(given):
    field = field_of([*given.values, *poly(given.values, "s").coeffs()])
    assert not field.is_surely_irreducible(
        element_of_poly(field, poly(given.values, "s")._plain()).num
    )


def test_an_irreducible_polynomial_among_many_sines(monkeypatch):
    norms = calls_of(monkeypatch, Field, "cofactors")
    p = s**6 + cos(50 * u) * s**5 + sin(30 * u) * s**4 + 2 * s**3 + 5 * s + cos(u)
    assert list(polfact(p)) == [1, p]
    assert not [f for field, f in norms if field.ring.degree(f) > 0]


@pytest.mark.parametrize("prime", [101, 103])
def test_a_root_modulo_a_prime_is_found_if_there_is_one(prime):
    starts = [[1], [1, 0], [1, 1], [1, 5], [1, 0, 0], [1, 0, 1], [1, 0, 0, 0]]
    for monic in ([*start, last] for start in starts for last in range(1, 20)):
        zeros = [v for v in range(prime) if np.polyval(monic, v) % prime == 0]
        assert _root(monic, prime) in (zeros or [None])


@pytest.mark.parametrize(
    "values", [[a + I * b, I * k, I * k, t], [a + I * b, a - I * b, k + I * t]]
)
def test_complex_roots_in_many_symbols(values):
    assert sorted(roots(poly(values, "s") + 0), key=str) == sorted(values, key=str)


@pytest.mark.parametrize("scale", [w, 1 / (a * b), a / w**2, pi])
def test_a_filter_splits_at_any_scale(scale, monkeypatch):
    norms = calls_of(monkeypatch, Field, "cofactors")
    sections = [s**2 + 2 * cos(angle) * scale * s + scale**2 for angle in (pi / 8, 3 * pi / 8)]
    p = sections[0] * sections[1]
    assert set(polfact(p)[1:]) == set(sections)
    assert not [f for field, f in norms if field.ring.degree(f) > 0 and field.holds_symbols(f)]
    poles = [number(scale) * mp.expjpi(mp.mpf(eighths) / 8) for eighths in (5, 7, -5, -7)]
    assert same_numbers(list(map(number, roots(p))), poles)


def test_a_scale_may_also_stand_under_a_radical():
    root = sqrt(a + 1)
    assert set(polfact((s - a * root) * (s + 2 * a * root))[1:]) == {s - a * root, s + 2 * a * root}
    # Without its scale this is x**2 - 2*root*x + 1, whose factors bring the symbol back.
    root = sqrt(a**2 + 1)
    field = field_of([root])
    expected = [(field.x - field.element(a * (root + sign * a))).num for sign in (1, -1)]
    found = field.irreducible_factors(field.times_all(expected[0], expected[1:]))
    assert sorted(found, key=str) == sorted(expected, key=str)


@pytest.mark.slow
def test_eigenvectors_among_nine_square_roots():
    matrix = Matrix(3, 3, lambda i, j: sqrt(sympy.prime(3 * i + j + 1)))
    for value, _, [vector] in eigenvectors(matrix, digits=15):
        assert (matrix * vector - value * vector).evalf().norm() < 1e-13
