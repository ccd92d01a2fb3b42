import math

import mpmath
import numpy as np
import pytest
import scipy.linalg
import sympy
from sympy import Integral, Matrix, Rational, Symbol, cos, exp, integrate, limit, log, oo, sin, sqrt
from sympy.abc import T, a, n, t

from scipoly import (
    AmbiguityWarning,
    Undecided,
    companion,
    eigenvectors,
    expm,
    funm,
    is_stable,
    jordan,
    poly,
    powm,
    roots,
    s,
    similar,
)

CUBIC = Matrix([[0, 1, 0], [0, 0, 1], [-1, -2, -1]])
DEFINITE = Matrix([[2, 1, 0], [1, 3, 1], [0, 1, 5]])
CHAIN = [[0.1, 0.2, 0.3, 0.4], [0.4, 0.1, 0.2, 0.3], [0.5, 0, 0.2, 0.3], [0.2, 0.6, 0.1, 0.1]]


def doubles(matrix):
    return np.array(matrix.evalf().tolist(), complex)


@pytest.mark.parametrize("root", [Matrix([[5, 2], [4, 7]]), Matrix([[2, -1], [1, 2]]), DEFINITE])
def test_the_root_of_a_power_has_no_radical(root):
    assert powm(root**2, 0.5) == powm(root**3, Rational(1, 3)) == root


@pytest.mark.parametrize(
    "A",
    [
        CUBIC,
        -DEFINITE,
        Matrix([[-1, Rational(1, 10**6)], [Rational(-1, 10**6), -1]]),
        Matrix([[-2 + sympy.I / 1000, 1], [0, -3 - sympy.I / 1000]]),
        Matrix([[1458, 1], [0, 12]]),
    ],
)
def test_scipy_takes_the_same_branch(A):
    T, U = scipy.linalg.schur(doubles(A), "complex")
    # Rounding may move an eigenvalue that is on the cut below it.
    T[np.diag_indices_from(T)] = [z.real if abs(z.imag) < 1e-12 else z for z in np.diag(T)]
    pairs = [
        (powm(A, 0.5, 15), scipy.linalg.sqrtm(T)),
        (funm(A, log, 15), scipy.linalg.logm(T)),
        (funm(A, cos, 15), scipy.linalg.funm(T, np.cos)),
        (powm(A, 0.723456789, 15), scipy.linalg.fractional_matrix_power(T, 0.723456789)),
    ]
    for ours, theirs in pairs:
        assert np.allclose(doubles(ours), U @ theirs @ U.conj().T, rtol=1e-7, atol=1e-8)


def test_a_removable_singularity_is_filled_in():
    assert funm([[0, 1], [0, 0]], lambda w: cos(sqrt(w) * t)) == Matrix([[1, -(t**2) / 2], [0, 1]])
    assert funm([[0, 0], [0, -1]], lambda w: (exp(w * t) - 1) / w) == sympy.diag(t, 1 - exp(-t))


def test_a_symbol_in_f_leaves_real_terms():
    found = funm([[1, -2], [2, 1]], lambda w: cos(w * t))
    assert found[0, :] == Matrix([[cos(t) * sympy.cosh(2 * t), sin(t) * sympy.sinh(2 * t)]])
    value = sympy.lambdify(t, funm(CUBIC, lambda w: sin(w * t))[0, 0])(1.0)
    assert isinstance(value, float)
    assert math.isclose(value, scipy.linalg.sinm(doubles(CUBIC))[0, 0].real)


def test_zeros_that_follow_from_parity_are_exact():
    path = Matrix(6, 6, lambda i, j: int(abs(i - j) == 1))
    assert [entry == 0 for entry in funm(path, sin, 6)[0, :]] == [True, False] * 3


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: powm([[0, 1], [0, 0]], 0.5), ValueError, "first derivative at the eigenvalue 0"),
        (lambda: funm([[1, 1], [1, 1]], log), ValueError, "no value at the eigenvalue 0"),
        (lambda: funm([[1, 2], [1, 1]], 1 / (s**2 - 2 * s - 1)), ValueError, "1 - sqrt.2."),
        (lambda: funm(CUBIC, 1 / poly(CUBIC, "s")), ValueError, "a root of w"),
        (lambda: funm([[1, 1], [0, 1]], abs), ValueError, "not analytic"),
        (lambda: funm(CUBIC, np.sin), TypeError, "sympy.sin"),
        (lambda: funm(CUBIC, "sin"), TypeError, "sympy.sin"),
        (lambda: funm(CUBIC, lambda w: sin(w * t), 5), ValueError, "f holds t"),
        (lambda: expm(funm(DEFINITE, log), 1, 5), Undecided, r"\[0, 2\].*exactly zero"),
        (lambda: powm([[0, 1], [1, 0]], oo), ValueError, "-1 has a modulus.*periodic"),
        (lambda: powm([[1, 1], [0, 1]], oo), ValueError, "Jordan block of size 2"),
        (lambda: expm([[1, 0], [0, -1]], oo), ValueError, "eigenvalue 1 has a real part"),
        (lambda: powm([[a, 0], [0, 1]], oo), ValueError, "depends on a"),
        (lambda: powm([[1, 2], [3, 4]], 0.5, modulus=5), ValueError, "no meaning"),
        (lambda: jordan([[0, 1], [a, 0]], real=True), ValueError, "real=True"),
        (lambda: jordan([[0, 1], [Symbol("k", real=True), 0]], real=True), ValueError, "depends"),
        (lambda: eigenvectors([[1, 1], [0, 1]], orthonormal=True), ValueError, "not normal"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_the_steady_state_of_a_chain():
    steady, formula = powm(CHAIN, oo), powm(CHAIN, n)[0, 0]
    assert steady[0, :] * powm(CHAIN, 1) == steady[0, :]
    assert steady[0, 0] == limit(formula, n, oo) == formula.subs(n, oo) == Rational(147, 523)
    assert expm([[-1, 1], [2, -2]], oo) == Matrix([[2, 1], [2, 1]]) / 3
    with pytest.warns(AmbiguityWarning, match="nearly 1"):
        powm([[0.333] * 3] * 3, oo)


@pytest.mark.parametrize(
    "form", [lambda e: e * 10**n, lambda e: 1 / (e * 2**n), lambda e: log(e) / n]
)
def test_a_limit_that_needs_the_rate_of_decay_is_refused(form):
    with pytest.raises(NotImplementedError):
        limit(form(powm(CHAIN, n)[0, 0] - Rational(147, 523)), n, oo)


@pytest.mark.parametrize(
    "A", [CUBIC, similar(sympy.diag(CUBIC, 0)), companion((s**3 + s + 1) ** 2)]
)
def test_the_integral_of_the_exponential(A):
    found = integrate(expm(A, t)[0, 1], (t, 0, T))
    # By Van Loan's formula, it is a block of a larger exponential.
    larger = np.block([[doubles(A), np.eye(A.rows)], [np.zeros((A.rows, 2 * A.rows))]])
    assert not found.has(Integral)
    assert np.isclose(complex(found.subs(T, 1)), scipy.linalg.expm(larger)[0, A.rows + 1])


def test_a_sampled_system():
    sampled = expm(CUBIC, 0.1)
    expected = np.sort_complex(np.exp(np.linalg.eigvals(doubles(CUBIC)) / 10))
    assert is_stable(poly(sampled, "z"), dt="d")
    for values in (roots(poly(sampled, "z"), digits=8), [v for v, *_ in eigenvectors(sampled, 8)]):
        assert np.allclose(
            sorted(map(complex, values), key=lambda z: z.imag),
            sorted(expected, key=lambda z: z.imag),
        )


@pytest.mark.parametrize("scale", [1, Rational(1, 10**30), 40, 1 + sympy.I, sqrt(2)])
def test_every_digit_of_the_exponential_is_right(scale):
    A = scale * Matrix(np.random.default_rng(1).integers(-9, 10, (6, 6)))
    with mpmath.workdps(200):
        expected = mpmath.expm(mpmath.matrix(A.evalf(200).tolist()))
        for ours, theirs in zip(expm(A, 1, 15), expected, strict=True):
            for part, true in zip(ours.as_real_imag(), (theirs.real, theirs.imag), strict=True):
                assert mpmath.mpf(str(part)) == mpmath.mpf(mpmath.nstr(true, 15))


@pytest.mark.parametrize("real", [-1, 1])
@pytest.mark.parametrize("digits", [8, 20, 60])
def test_a_square_root_near_the_axis_does_not_cancel(real, digits):
    A = Matrix([[real, Rational(1, 10**digits)], [Rational(-1, 10**digits), real]])
    root = complex(real, 10.0**-digits) ** 0.5
    assert math.isclose(sympy.lambdify([], powm(A, 0.5)[0, 1], "mpmath")(), root.imag)
    assert math.isclose(funm(A, lambda w: exp(sqrt(w)), 12)[0, 1], np.exp(root).imag)


def test_a_sum_with_a_cut_is_not_written_in_radicals():
    entry = funm([[1, 2, 3], [2, 1, 4], [3, 4, 2]], log)[0, 0]
    assert entry.doit(roots=True) == entry


def test_zeros_among_roots_of_unity_and_of_one_sign():
    assert funm(companion(s**5 - 1), log, 6).diagonal().is_zero_matrix
    assert funm(companion(s**3 + 2), lambda w: cos(w**3)) == cos(2) * sympy.eye(3)
    assert funm(DEFINITE, sympy.sign) == funm(CUBIC, lambda w: 1) == sympy.eye(3)
    assert not jordan(companion(s**4 + 3 * s**2 + 1), real=True)[1].has(sympy.I)
