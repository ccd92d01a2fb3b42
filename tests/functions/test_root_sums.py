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

from scipoly import PolyMatrix, Undecided, expm, ilaplace, poly, powm, s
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


def test_solve_does_not_say_that_there_is_no_solution():
    with pytest.raises(NotImplementedError):
        sympy.solve(expm(C, t)[0, 2] - 1, t)


def test_limits_and_series_follow_from_the_powers_of_the_matrix():
    entry = expm(C, t)[0, 2]  # t**2/2 - t**4/24 and so on
    quotients = [(entry + t) / entry, entry / (entry + t), entry / t**2]
    assert [sympy.limit(quotient, t, 0) for quotient in quotients] == [sympy.oo, 0, S.Half]
    assert sympy.series(1 / entry, t, 0, 1).removeO() == 2 / t**2 + Rational(1, 6)
    with pytest.raises(NotImplementedError):  # it grows as exp(0.34*t) does
        sympy.limit(entry * exp(-t / 10), t, sympy.oo)
    assert sympy.limit(entry / (entry + 1), t, 1) == (entry / (entry + 1)).subs(t, 1)


def test_the_modulus_of_a_complex_sum_is_real():
    modulus = abs(expm(C, I)[0, 0])
    assert modulus > 1
    assert float(modulus) == pytest.approx(abs(scipy.linalg.expm(1j * np.array(C, float))[0, 0]))


def test_floats_give_a_value_where_the_sum_is_zero():
    assert ilaplace(1 / (s**3 + 2 * s + k), t).subs({k: 0.5, t: 0}) == 0
    assert [float(powm(C, k)[0, 2].subs(k, n)) for n in (1.0, 2.0)] == [0, 1]


def test_an_older_pickle_of_a_polynomial_gets_our_sums():
    values, _ = pickle.loads((ROOT / "tests/objects/release_0_4_sympy_1_14.pickle").read_bytes())
    sums = {total for value in values for total in value.as_expr().atoms(RootSum)}
    assert set(map(type, sums)) == {type(expm(C)[0, 0])}


def test_an_identity_among_sums_that_has_no_proof_is_refused():
    with pytest.raises(Undecided):
        poly([1, expm(C)[0, 2] - (expm(C, S.Half) ** 2)[0, 2]], "x", "coeff")


def test_doit_reaches_the_parameters_and_keeps_the_sum():
    assert expm(C, t)[0, 2].subs(t, sympy.Sum(k, (k, 1, 2))).doit() == expm(C, 3)[0, 2]
