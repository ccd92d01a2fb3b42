"""Other libraries' objects are taken for what they are."""

import operator

import control
import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.signal
from numpy import polynomial as npp
from sympy import Rational, Symbol
from sympy.physics.control import TransferFunction

import scipoly as sp
from scipoly import PolyMatrix, from_sympy, poly, roots, s, z
from tests.support import x

S = Symbol("s")


def test_numpys_polynomials():
    assert roots(poly([2, 5], "x").to_numpy()) == roots(np.poly1d([1, -7, 10])) == [2, 5]
    assert poly(np.poly1d([1, -7, 10]), "x", "coeff") == x**2 - 7 * x + 10
    assert poly(npp.Chebyshev([0, 0, 1]), "s", "coeff") == 2 * s**2 - 1
    assert s * np.poly1d([1, 2]) == npp.Polynomial([2, 1]) * s == s**2 + 2 * s
    assert sp.gcd([s**2 - 1, np.poly1d([1, 1])]) == s + 1
    assert sp.rlist(np.poly1d([1, 0]), s + 1) == s / (s + 1)
    assert sp.horner(s**2, np.poly1d([1, 1])) == (x + 1) ** 2
    assert PolyMatrix([[np.poly1d([1, 0]), s]]) == PolyMatrix([s, s])
    assert sp.export(np.poly1d([1, 2]), "maxima") == "x + 2"
    assert np.polyval([1, 2], s) == s + 2


@pytest.mark.parametrize(
    "name", ["Polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE"]
)
def test_every_basis_and_domain(name):
    series = getattr(npp, name)([1, -0.5, 0, 3], domain=[2, 7], window=[-1, 3])
    points = np.array([0, 1.5, 4, 9])
    assert np.allclose(from_sympy(series)(points), series(points), rtol=1e-12)


def test_flints_objects():
    flint = pytest.importorskip("flint")
    assert poly(flint.fmpz_mat([[1, 2], [3, 4]]), "x") == x**2 - 5 * x - 2
    assert poly(flint.fmpq_mat([[1, 2], [3, 4]]) / 2, "x") == x**2 - 2.5 * x - 0.5
    assert (s * flint.fmpz_mat([[1, 2], [3, 4]])).shape == (2, 2)
    assert roots(flint.fmpz_poly([10, -7, 1])) == [2, 5]
    assert s + flint.fmpq_poly([1, 1], 2) == 1.5 * s + 0.5
    for inexact in (flint.arb(1), flint.acb(1)):
        with pytest.raises(TypeError, match=r"vec\[0\].*FLINT's"):
            poly([inexact], "x")
    with pytest.raises(TypeError, match="FLINT's"):
        poly(flint.arb_poly([1, 1]), "x", "coeff")


def test_gmpy2s_numbers():
    gmpy2 = pytest.importorskip("gmpy2")
    given = [
        gmpy2.mpfr("0.1"),
        gmpy2.mpfr("0.3", 200),
        gmpy2.mpc(1, 2),
        gmpy2.mpq(1, 3),
        gmpy2.mpfr(0),
    ]
    assert str(poly(given, "x", "coeff")) == "0.1 +0.3x +(1+2i)x² +(1/3)x³"


@pytest.mark.parametrize(
    ("system", "value", "dt"),
    [
        (control.tf([1, 2], [1, 0.5, 0]), (s + 2) / (s**2 + s / 2), "c"),
        (control.tf([1], [1, -0.5], 0.1), 1 / (z - 0.5), Rational(1, 10)),
        (control.tf([1], [1, -0.5], True), 1 / (z - 0.5), "d"),
        (control.tf([1], [1, 1], None), 1 / (s + 1), None),
        (scipy.signal.lti([1, 2], [1, 3]), (s + 2) / (s + 3), "c"),
        (scipy.signal.dlti([1], [1, 0.25], dt=2), 1 / (z + 0.25), 2),
        (scipy.signal.ZerosPolesGain([1], [2j, -2j], 3), 3 * (s - 1) / (s**2 + 4), "c"),
        (TransferFunction(1, S + 1, S), 1 / (s + 1), None),
    ],
)
def test_transfer_functions(system, value, dt):
    assert (from_sympy(system), from_sympy(system).dt) == (value, dt)
    assert value - system == 0
    assert sp.horner(system, 7) == value(7)
    with pytest.raises(TypeError, match="from_sympy"):
        poly(system, "x")


def test_a_system_with_several_inputs():
    system = control.tf([[[1], [2]]], [[[1, 0], [1, 1]]])
    assert from_sympy(system) == PolyMatrix([1 / s, 2 / (s + 1)])


def test_tables_and_matrices_as_operands():
    rows, expected = [[1, 2], [3, 4]], PolyMatrix([[s, 2 * s], [3 * s, 4 * s]])
    assert pd.DataFrame(rows) * s == s * pd.DataFrame(rows) == s * mpmath.matrix(rows) == expected
    assert (pd.Series([1, 2], index=[5, 7]) * s).to_dict() == {5: s, 7: 2 * s}


class Unknown:
    def __iter__(self):
        return iter([1, 2])

    def __call__(self, point):
        return point + 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: poly(np.poly1d([1, 2]), "x"), "a polynomial already"),
        (lambda: poly([np.poly1d([1, 2])] * 2, "x"), r"vec\[0\] must be a number"),
        (lambda: poly(Unknown(), "x", "coeff"), "Unknown"),
        (lambda: roots(Unknown()), "Unknown"),
        (lambda: operator.mul(np.poly1d([1, 2]), s), "write it on the left"),
        (lambda: mpmath.matrix([[1, 2]]) * s, "to the left"),
        (lambda: from_sympy(control.ss(1, 1, 1, 0)), "control.tf"),
        (lambda: from_sympy(scipy.signal.lti(1, 1, 1, 0)), "to_tf"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(TypeError, match=message):
        call()
