"""Calling an object, and its other members."""

import copy
import pickle
import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from sympy import Float, I, Matrix, Rational, Symbol, eye, oo, sqrt, zeros, zoo

import scipoly as sp
from scipoly import PolyMatrix, Polynomial, coeff, horner, poly, rlist, roots, s, z
from tests.support import every_kind, k, polynomial, seeds, square, x

A, M = Matrix([[1, 2], [3, 4]]), PolyMatrix([[s, 1], [k, 1 / s]])


def test_values_for_symbols():
    h = rlist(s + k, (s + 2) * (s + 1), "c")
    assert (h(k=2), h(k=2).den, h(k=2).dt) == (1 / (s + 1), s + 1, "c")
    assert ((k * s)(k=0.5), type((k * s)(k=0.5))) == (s / 2, Polynomial)
    assert h(1, k=2) == h(s=1, k=2) == Rational(1, 2)
    assert M(k=3) == PolyMatrix([[s, 1], [3, 1 / s]])
    assert (k / (s + k))(k=1 / s) == 1 / (s**2 + 1)
    assert (1 / (1 + s / k))(k=0) == 0
    a = Symbol("a", positive=True)
    assert (a * s + k)(a=k, k=a) == k * s + a


def test_points():
    p = s**2 + 1
    assert (p(2), p(z + 1), p([1, 0.5]), p(k), p(oo)) == (
        5,
        z**2 + 2 * z + 2,
        [2, Rational(5, 4)],
        k**2 + 1,
        oo,
    )
    assert ((1 / s)(0), (1 / s)(0.0), M(2)) == (zoo, zoo, Matrix([[2, 1], [k, Rational(1, 2)]]))
    assert (p(0.1), p(2j), (k * p)(0.5)) == (Float(1.01), Float(-3), 1.25 * k)
    assert p(Float("0.1", 30)) == Float("1.01", 30)
    with mpmath.workdps(40):
        assert p(mpmath.mpf("0.1")) == Float("1.01", 40)


def test_floats_are_rounded_once():
    p, points = poly(range(1, 26), "x"), [0.1, 12.5, 24.9]
    exact = [float(np.prod([Fraction(str(t)) - n for n in range(1, 26)])) for t in points]
    assert [float(p(t)) for t in points] == p(np.array(points)).tolist() == exact
    assert float((x - sqrt(2))(1.4142135623730951)) == 5.119831127579030192e-17


def test_arrays():
    h, w = 1 / (s**2 + s + 1), np.array([[0.0, 1.0], [2.0, 0.5]])
    assert h(1j * w).tolist() == [[1, -1j], [-3 / 13 - 2j / 13, 12 / 13 - 8j / 13]]
    assert (h(w).dtype, h(w).shape, h(np.array([])).shape) == (float, (2, 2), (0,))
    assert (2 * s)(np.arange(5000)).tolist() == list(range(0, 10000, 2))
    assert (1 / s)(np.arange(3)).tolist() == [np.inf, 1, 0.5]
    assert (s * I)(np.float32([0.1])).tolist() == [0.1j]
    assert M(np.array([1, 2]), k=5).tolist() == [[[1, 1], [5, 1]], [[2, 1], [5, 0.5]]]


@every_kind
@seeds(3)
def test_a_matrix_is_a_root_of_its_polynomial(kind, seed):
    a = Matrix(square(random.Random(seed), kind, 3))
    assert poly(a, "x")(a) == zeros(3)


def test_at_a_matrix():
    assert ((s**2 + 1)(A), (1 / s)(A), horner(s**2, A)) == (
        A**2 + eye(2),
        A.inv(),
        A.applyfunc(lambda e: e**2),
    )
    assert (z**2)(M) == M * M


@every_kind
@seeds(2)
def test_real_and_imaginary_parts(kind, seed):
    draw = random.Random(seed)
    h = polynomial(draw, kind, 1) / (polynomial(draw, "gaussian", 2))
    h = h(k=3) if k in h.as_expr().free_symbols else h
    assert h.real + I * h.imag == h
    assert h.real - I * h.imag == h.conjugate()
    assert h.real.imag == h.imag.imag == h.conjugate().den.imag == 0


def test_parts_as_in_scilab():
    h = 1 / (s + I)
    assert (h.real, h.imag, h.conjugate().den) == (s / (1 + s**2), -1 / (1 + s**2), 1 + s**2)
    assert PolyMatrix([s + I, 2]).conjugate() == PolyMatrix([s - I, 2])


def test_lists():
    found = roots(s**2 + 2 * s + 5)
    assert isinstance(found, list)
    assert (np.real(found), np.imag(found), np.imag(found[:1])) == ([-1, -1], [-2, 2], [-2])
    assert np.imag([0] + found + found) == [0, -2, 2, -2, 2]  # noqa: RUF005
    assert found.to_numpy().tolist() == [-1 - 2j, -1 + 2j]
    assert copy.deepcopy(found).imag == [-2, 2]
    assert b"scipoly" not in pickle.dumps(found)
    assert coeff(s * I + sqrt(2)).real == [sqrt(2), 0]
    assert horner(s * I, [[1, 2], [3, 4]]).imag.to_numpy().tolist() == [[1, 2], [3, 4]]
    assert np.allclose(
        sorted(roots(s**3 - 2).imag.to_numpy()), sorted(np.roots([1, 0, 0, -2]).imag)
    )


def test_format_and_numbers():
    p = s / 3 + sqrt(2)
    assert (f"{p:.4g}", f"{s:>4}", f"{1 / p:*<20.2g}") == (
        "1.414 +0.3333s",
        "   s",
        "1/(1.4 +0.33s)******",
    )
    assert f"{PolyMatrix([p]):.2}" == "[1.4+0.33s]"
    assert (float(s**0 / 3), complex(I * s / s), float(rlist(s, 2 * s))) == (1 / 3, 1j, 0.5)


def test_matrix_members():
    assert (M.num, M.den) == (PolyMatrix([[s, 1], [k, 1]]), PolyMatrix([[1, 1], [1, s]]))
    assert M.trace() == s + 1 / s
    assert Matrix(M) == M.as_expr()
    assert np.array(M).tolist() == M.tolist()
    assert M.subs(s, 1) == Matrix([[1, 1], [k, 1]])
    assert PolyMatrix([[M, A[:, 0]], [0, s, 7]]).tolist() == [[s, 1, 1], [k, 1 / s, 3], [0, s, 7]]
    assert PolyMatrix([M, A]).shape == PolyMatrix([[M], [A]]).T.shape == (2, 4)
    assert PolyMatrix([[0, s], [1, 0]]).inv() == PolyMatrix([[0, 1], [1 / s, 0]])


def test_a_long_decimal_stays_a_decimal():
    text = str((s - 1.2345678901234567e-20) ** 3)
    assert text.startswith(f"-1.{str(12345678901234567**3)[1:]}D-60 ")
    assert "/" not in text


def test_a_variable_as_name():
    assert poly([1, 2], x) == x**2 - 3 * x + 2


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: M(K=1), ValueError, "no symbol named K: the symbols are k"),
        (lambda: (s / k)(k=0), ZeroDivisionError, "zero for k = 0"),
        (lambda: (1 / (k * s))(k=0), ZeroDivisionError, "zero for k = 0"),
        (lambda: M(k=z), ValueError, "s and z"),
        (lambda: M(k=None), TypeError, "k must be a number"),
        (lambda: s(1, 2), ValueError, "too many"),
        (lambda: s(Matrix([1, 2])), ValueError, "square.*horner"),
        (lambda: (k * s)(np.ones(2)), ValueError, r"p\(k=2\)"),
        (lambda: s(np.array([np.nan])), ValueError, r"x\[0\] is nan"),
        (lambda: (s**400)(np.array([10.0])), ValueError, "range of doubles"),
        (lambda: s(np.ma.array([1.0, 2], mask=[0, 1])), ValueError, "masked"),
        (lambda: float(s), TypeError, "only a constant"),
        (lambda: float(I + 0 * s), TypeError, "complex"),
        (lambda: f"{s:.2f}", ValueError, "'.4g'"),
        (lambda: PolyMatrix([[M, 1]]), ValueError, "1 and 2 rows"),
        (lambda: s.roots(), AttributeError, r"roots\(v.num\)"),
        (lambda: s[0], TypeError, r"coeff\(p, 0\)"),
        (lambda: len(s), TypeError, "degree"),
        (lambda: sp.gcd(s, s), TypeError, r"gcd\(\[p, q\]\)"),
        (lambda: s + poly(0, "k"), ValueError, "gain a sympy.Symbol"),
        (lambda: roots(s + k, 5), ValueError, r"p\(k=2\)"),
    ],
)
def test_errors_name_the_way_out(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize("constant", [1, Rational(1, 3), sqrt(2)], ids=str)
def test_a_value_at_a_float_may_have_thousands_of_digits(constant):
    value = (s**5000 + constant)(10.0)
    assert value.is_Float
    assert abs(Rational(value) / 10**5000 - 1) < Rational(1, 2**53)
