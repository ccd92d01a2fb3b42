"""Values that SymPy's ``evalf`` or its assumptions take for zero, beside mpmath's digits."""

import mpmath
import pytest
import sympy
from sympy import Rational, acos, acosh, atanh, cos, exp, log, loggamma

from scipoly import eigenvectors, expm, ilaplace, jordan, roots, s

NEAR = Rational(1, 10**7)
VALUES = [
    log(1 + exp(-200)),
    log(cos(Rational(1, 10**20))),
    atanh(1 - NEAR),
    acos(1 - NEAR),
    acos(1 - NEAR**12),
    acosh(1 + NEAR**12),
]


@pytest.mark.parametrize("value", VALUES, ids=str)
def test_every_way_gives_its_digits(value):
    with mpmath.workdps(400):
        expected = float(sympy.lambdify([], value, "mpmath")())
    found = [
        roots(s - value, digits=10)[0],
        eigenvectors([[0, value], [0, 1]], digits=10)[1][2][0][0],
        expm([[0, value], [0, 0]], digits=10)[0, 1],
        (s + value)(0.0),
    ]
    assert list(map(float, found)) == pytest.approx([expected] * 4, rel=1e-9, abs=0)


def test_a_function_of_such_a_value():
    [root] = roots(s - cos(exp(200) * log(1 + exp(-200))), digits=10)
    assert float(root) == pytest.approx(float(mpmath.cos(1)))


def test_exact_results_keep_it():
    value = atanh(1 - NEAR)
    assert jordan([[0, value], [0, 0]])[1][0, 1] == 1
    response = ilaplace(value / s, "t")
    assert float(response) == pytest.approx(float(mpmath.atanh("0.9999999")), rel=1e-8)


def test_one_without_another_form_is_refused():
    with pytest.raises(ValueError, match="for zero, but it is not"):
        roots(s - loggamma(1 + NEAR**12), digits=5)
