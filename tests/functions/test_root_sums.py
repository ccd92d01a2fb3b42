"""What ``tests/laws/test_border_laws.py`` cannot say of a sum over roots."""

import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest
import scipy.linalg
import sympy
from sympy import I, Lambda, Matrix, Rational, RootSum, S, exp, lambdify, symbols
from sympy.core.cache import clear_cache

from scipoly import PolyMatrix, expm, ilaplace, poly, s
from tests.laws.oracle import close, mp, number
from tests.support import ROOT

t, k, r = symbols("t k r")
C = Matrix([[0, 1, 0], [0, 0, 1], [-1, -1, 0]])
LOOP = 1 / (s * (s**3 + 2 * s + k))


def assert_is_the_derivative_by_the_gain(found):
    """Its transform is -1/(s*(s**3 + 2*s + k)**2), which Talbot's method inverts."""
    expected = mp.invertlaplace(lambda x: -1 / (x * (x**3 + 2 * x + 3) ** 2), 1, degree=60)
    assert close(number(found, k=3, t=1), expected, 1e-20)


def test_the_members_of_sympys_sum():
    entry = expm(C, t)[0, 2]
    assert isinstance(entry, RootSum)
    assert (entry.poly.all_coeffs(), entry.fun(r)) == ([1, 0, 1, 1], exp(r * t) / (3 * r**2 + 1))
    assert entry.func(*entry.args) == entry == RootSum(entry.expr, entry.fun)


def test_an_older_pickle_spoils_no_fresh_result_and_is_mended_as_the_manual_says():
    clear_cache()
    _, [[old], *_] = pickle.loads(
        (ROOT / "tests/objects/release_0_4_sympy_1_14.pickle").read_bytes()
    )
    old.diff(k)  # SymPy's own sum leaves the motion of its roots out
    assert_is_the_derivative_by_the_gain(ilaplace(LOOP, t).diff(k))
    assert_is_the_derivative_by_the_gain(poly([old], "x", "coeff").LC().diff(k))
    assert old.atoms(RootSum).pop() == ilaplace(LOOP, t).atoms(RootSum).pop()


@pytest.mark.slow
def test_a_process_pool():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        made_there = pool.submit(ilaplace, LOOP, t).result()
        differentiated_there = pool.submit(sympy.diff, ilaplace(LOOP, t), k).result()
    assert_is_the_derivative_by_the_gain(made_there.diff(k))
    assert_is_the_derivative_by_the_gain(differentiated_there)


def test_sympy_sees_that_a_result_solves_its_equation():
    exponential, y = expm(C, t), ilaplace(LOOP, t)
    assert sympy.expand(exponential.diff(t) - C * exponential).is_zero_matrix
    assert not any(PolyMatrix(exponential * C - C * exponential, "s"))
    assert sympy.simplify(y.diff(t, 3) + 2 * y.diff(t) + k * y) == 1


@pytest.mark.parametrize("module", ["math", "numpy", "scipy", "mpmath"])
def test_the_code_of_a_real_sum_is_real(module):
    found = lambdify(t, expm(C, t - 5000)[0, 2], module)(5001.5)
    assert float(found) == pytest.approx(scipy.linalg.expm(1.5 * np.array(C, float))[0, 2])


def test_arrays_for_a_symbol_in_the_polynomial():
    y = ilaplace(LOOP, t)
    times, gains = np.array([0.5, 2]), np.array([[1], [-3]])
    found = lambdify((t, k), y)(times, gains)
    expected = [[number(y, t=Rational(u), k=int(g)).real for u in times] for [g] in gains]
    assert found.dtype == float
    assert found == pytest.approx(np.array(expected, float))
    with pytest.raises(NotImplementedError):
        sympy.ccode(y, strict=True)


def test_a_sum_inside_a_sum():
    found = expm(expm(C, 1), t).subs(t, S.Half).evalf(20)
    expected = mp.expm(mp.expm(mp.matrix(C.tolist())) / 2)
    assert all(close(number(a), b, 1e-18) for a, b in zip(found, expected, strict=True))


def test_the_root_of_a_sum_may_come_back_as_a_symbol():
    entry = expm(C, t)[0, 2]
    [root] = entry.fun.variables
    assert entry.subs(t, root).subs(root, t) == expm(C, root)[0, 2].subs(root, t) == entry


def test_a_tiny_imaginary_part_is_kept():
    found = sympy.im(expm(C, 1 + I / 10**40)[0, 2]).evalf(10)
    assert close(number(found) * 10**40, mp.expm(mp.matrix(C.tolist()))[0, 1], 1e-9)


def test_sympys_own_sum_is_taken_as_a_coefficient():
    total = RootSum(r**3 + r + 1, Lambda(r, exp(r) / (3 * r**2 + 1)))
    assert (s + total) - (s + expm(C)[0, 2]) == 0
