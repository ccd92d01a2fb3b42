"""Defaults that are not what most people mean, and results that people can read and use."""

import random
import warnings

import control
import numpy as np
import pytest
import scipy.signal
import sympy
from sympy import I, Interval, Matrix, Rational, Symbol, exp, eye, latex, oo, pi, sqrt

import scipoly as sp
from scipoly import (
    AmbiguityWarning,
    PolyMatrix,
    coeff,
    disp,
    export,
    is_stable,
    pfss,
    poly,
    render,
    roots,
    s,
    stable_range,
    syslin,
    z,
)
from tests.support import k, polynomial, seeds

P = s**2 - 3 * s + 2


@pytest.mark.parametrize(
    ("call", "continuous", "discrete"),
    [
        (lambda **dt: is_stable(1 / (z - 0.5), **dt), False, True),
        (lambda **dt: is_stable(1 / (z + 2), **dt), True, False),
        (lambda **dt: is_stable(PolyMatrix([1 / (z + 2), 1]), **dt), True, False),
        (
            lambda **dt: stable_range(z - 0.5 + k, k, **dt),
            Interval.open(sympy.S.Half, oo),
            Interval.open(-sympy.S.Half, Rational(3, 2)),
        ),
    ],
)
def test_a_value_in_z_without_a_time_domain(call, continuous, discrete):
    with pytest.warns(AmbiguityWarning, match='dt="d".*dt="c"') as caught:
        assert call() == continuous
    assert [warning.filename for warning in caught] == [__file__]
    assert [call(dt="c"), call(dt="d"), call(dt=0.1)] == [continuous, discrete, discrete]


def test_dt_must_agree_with_the_values_own():
    sampled = syslin(0.1, 1, z - 0.5)
    assert [is_stable(sampled, dt) for dt in (None, "d", 0.1)] == [True] * 3
    for value, dt in [(sampled, "c"), (sampled, 0.2), (syslin("c", 1, s + 1), "d")]:
        with pytest.raises(ValueError, match="contradicts"):
            is_stable(value, dt=dt)
    with pytest.raises(ValueError, match="dt must be"):
        is_stable(s + 1, dt="discrete")


@pytest.mark.parametrize("period", [1, 0.04, 0.5, 0.1])
@pytest.mark.parametrize("den", [[1, 1, 0], [1, 1, 0, 0], [1, 0, 4]])
def test_a_pole_within_rounding_of_the_boundary(den, period):
    system = control.c2d(control.tf(1, den), period)
    with pytest.warns(AmbiguityWarning, match="within rounding"):
        verdict = is_stable(system)
    assert is_stable(sp.from_sympy(system)) is verdict


def test_doubles_that_decide_clearly_do_not_warn():
    assert is_stable(control.c2d(control.tf(1, [1, 3, 2]), 0.01))
    assert not is_stable(control.c2d(control.tf(1, [1, -1, 0]), 0.1))
    assert not is_stable(control.tf(1, [1, 1, 0]))
    assert is_stable(scipy.signal.lti(1, np.poly([-np.pi, -np.pi, -1e6])))
    assert is_stable(s + 1e-40)
    assert is_stable(syslin("d", 1, z - 0.9999999999999999))


def test_repeating_a_list_warns():
    for repeat in (lambda v: 2 * v, lambda v: v * 2, lambda v: v.__imul__(2)):
        with pytest.warns(AmbiguityWarning, match=r"repeats it.*to_numpy"):
            assert repeat(roots(P)) == [1, 2, 1, 2]
    assert roots(P) + roots(s) == [1, 2, 0]
    assert list(roots(P) - np.array([1, 1])) == [0, 1]


@pytest.mark.parametrize(
    "text", ["1/v", "-v", "abs(v)", "v + 1", "1 - v", "v**2", "v*0.5", "v/2", "v < 0", "v - v"]
)
def test_arithmetic_on_a_list_names_both_ways(text):
    with pytest.raises(TypeError, match=r"\.to_numpy\(\).*for v in values"):
        eval(text, {"v": roots(P)})


@pytest.mark.parametrize("digits", [None, 2, 20])
def test_order_by_modulus(digits):
    given = [-3, 2 * I, sqrt(2) + sqrt(2) * I, 2, -2, -2 * I, 1, 1, 0]
    found = roots(poly(given[::-1], "s"), digits, order="modulus")
    assert found.to_numpy() == pytest.approx(list(map(complex, given)), rel=0.05)
    angles = np.angle(roots(s**7 - 1, digits, order="modulus").to_numpy()) * 7 / (2 * np.pi)
    assert list(angles.round()) == [2, 1, 3, 0, -3, -1, -2]


@seeds(8)
def test_order_by_modulus_against_numpy(seed):
    p = polynomial(random.Random(seed), "rational", 5)
    expected = sorted(abs(np.roots(list(map(float, p.all_coeffs())))), reverse=True)
    for digits in (None, 12):
        assert abs(roots(p, digits, order="modulus").to_numpy()) == pytest.approx(
            expected, abs=1e-4
        )


def test_order_refuses_what_it_cannot_do():
    with pytest.raises(ValueError, match="give k a value"):
        roots(s + k, order="modulus")
    with pytest.raises(ValueError, match='"modulus"'):
        roots(s, order="size")


def test_a_format_rounds_a_list():
    assert f"{roots(s**3 - 3 * s + exp(-1)):.4g}" == "[-1.790, 0.1233, 1.667]"
    assert f"{coeff(s / 3 + pi * k):.3g}" == "[3.14*k, 0.333]"
    assert f"{pfss(1 / (3 * s + 1)):.2g}" == "[0.33/(0.33 +s)]"
    assert f"{sp.horner(1 / s, [[0, 3]]):.2g}" == "[[Inf, 0.33]]".replace("Inf", f"{sympy.zoo}")
    assert [f"{roots(P)}", f"{roots(P):>8}"] == ["[1, 2]", "  [1, 2]"]


def test_a_notebook_typesets_lists_and_rounds_what_is_too_long():
    assert roots(s**2 - 2)._repr_latex_() == r"$\displaystyle \left[-\sqrt{2},\ \sqrt{2}\right]$"
    assert r"\frac{1}{1 + s}" in pfss(1 / (s + 1))._repr_latex_()
    assert r", 0\right)} \approx -0.682328" in roots(s**3 + s + 1)._repr_latex_()
    matrix = np.random.default_rng(0).random((3, 3))
    p = poly(matrix, "x")
    assert f"{max(np.linalg.eigvals(matrix).real):.5f}" in roots(p)._repr_latex_()
    for value in (p, 1 / p, PolyMatrix([p, 1]), roots(p), coeff(p)):
        assert r"\approx" in value._repr_latex_()
        assert len(value._repr_latex_()) < 250
        assert r"\approx" not in latex(value) + export(p, "latex")
    assert r"\approx" not in (P / 3)._repr_latex_()


@pytest.mark.parametrize("name", ["omega_n", "K_p", "x_1", "a11", "tau1", "T_max", "x_alpha"])
def test_latex_names_follow_sympy(name):
    assert export(Symbol(name), "latex") == export(poly(0, name), "latex") == latex(Symbol(name))


def test_odd_names_stay_text():
    assert export(Symbol(r"a_{\input}"), "latex") == r"\mathrm{a\_\{\backslash{}input\}}"


def test_the_command_points_from_an_indexed_root_to_digits(scipoly):
    _, output, messages = scipoly("x^3+x+1", "--roots")
    assert "CRootOf" in output
    assert "--digits" in messages
    assert scipoly("x^3+x+1", "--roots", "--digits", 4)[2] == ""


def test_the_command_finds_the_variable_of_a_polynomial(scipoly):
    assert scipoly("s^2+3*s+2", "--roots") == (0, "-2\n-1\n", "")
    assert scipoly("s^2+3*s+2", "x", "--roots")[1] == "2+3*s+s^2\n"
    assert scipoly("sqrt(k)", "--roots")[1] == "sqrt(k)\n"


@pytest.mark.parametrize(
    "p",
    [
        s**3 + s + 1,
        s**5 - s - 1,
        (2 * s + 1) * (s**4 + 2 * s**3 + 4 * s**2 + 3 * s + 1),
        s**4 - 2 * s**2 + 9,
    ],
    ids=str,
)
def test_parts_of_indexed_roots_can_be_sorted(p):
    found, expected = roots(p), np.roots(list(map(float, p.all_coeffs())))
    assert float(max(found.real)) == pytest.approx(max(expected.real))
    assert list(map(float, sorted(found.real))) == pytest.approx(sorted(expected.real))
    assert list(map(float, sorted(found.imag))) == pytest.approx(sorted(expected.imag))


H = Matrix([[1, 0]]) * (s * eye(2) - Matrix([[0, 1], [-2, -3]])).inv() * Matrix([0, 1])
SQUARE = PolyMatrix([[s, 1], [2, s]])


@pytest.mark.parametrize(
    "use",
    [
        lambda h: (h, hash(h), h.dt),
        lambda h: roots(h.den),
        pfss,
        lambda h: str(h.to_control().den),
        lambda h: list(h.to_scipy().den),
        lambda h: h.den.all_coeffs(),
        lambda h: (h * SQUARE, SQUARE + h, SQUARE / h, sp.feedback(SQUARE, h)),
        lambda h: (sp.gcd([h.den, s + 1]), sp.polfact(h.den), sp.pdiv(SQUARE, h.num)),
        lambda h: (is_stable(h), is_stable(h.den), stable_range(h.den + k, k), sp.routh_t(h, k)),
        lambda h: (sp.ldiv(h.num, h.den, 3), sp.RationalFunction(h.num, h.den), float(h.num)),
        lambda h: (str(sp.explain(h)), h(Matrix([[1, 2], [3, 4]])), (k * s)(k=h.den)),
    ],
)
def test_a_matrix_of_one_entry_serves_as_that_entry(use):
    assert H.shape == (1, 1)
    assert use(H) == use(1 / (s**2 + 3 * s + 2))


def test_larger_matrices_stay_matrices():
    assert s != SQUARE
    assert not hasattr(SQUARE, "to_scipy")
    assert sympy.Matrix(H).shape == (1, 1)


def test_disp_takes_text_and_values_in_turn(capsys):
    disp("p = ", P, "and q = ", s)
    assert capsys.readouterr().out == f"p =\n{render(P)}\nand q =\n{render(s)}\n"
    disp("The roots are:")
    disp(P, s)
    assert capsys.readouterr().out == f"The roots are:\n{render(P)}\n{render(s)}\n"
    assert render(P, "p = ") == render(P, "p=") == render(P, "p")


def test_the_warning_is_a_user_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        with pytest.raises(AmbiguityWarning):
            is_stable(z + 1)


def test_the_sign_of_a_long_coefficient_in_positive_symbols():
    a, b, c, d = sympy.symbols("a b c d", positive=True)
    long = ((a + b + c + d) ** 5).expand()
    assert is_stable(s + long / (a + b)) is True
    assert is_stable(s - long / (a + b)) is False
    with pytest.raises(ValueError, match="undecided"):
        is_stable(s + long * (a - b))


def test_a_fraction_in_z_without_a_time_domain_goes_to_scipy_as_continuous():
    h = 1 / (z - 0.5)
    with pytest.warns(AmbiguityWarning, match=r'syslin\("d", h\).*syslin\("c", h\)') as caught:
        assert isinstance(h.to_scipy(), scipy.signal.lti)
    assert [warning.filename for warning in caught] == [__file__]
    assert isinstance(syslin("c", h).to_scipy(), scipy.signal.lti)
    assert isinstance(syslin("d", h).to_scipy(), scipy.signal.dlti)
    assert [(1 / (v + 2)).to_control().dt for v in (s, z, poly(0, "x"))] == [0, True, 0]


@pytest.mark.parametrize("form", [list, np.array, Matrix, lambda _: "[2 1; 1 2]"])
@pytest.mark.parametrize("function", [roots, lambda p: sp.explain(roots, p).result])
def test_the_roots_of_a_square_matrix(form, function):
    matrix = form([[2, 1], [1, 2]])
    with pytest.warns(AmbiguityWarning, match=r"roots\(poly\(A.*flat list") as caught:
        assert function(matrix) == roots([2, 1, 1, 2])
    assert [warning.filename for warning in caught] == [__file__]
    assert roots(poly(matrix, "x")) == [1, 3]
    assert roots([[1], [-3]]) == roots([[1, -3]]) == [3]


@pytest.mark.parametrize("number", [sqrt(2), I, sympy.cos(pi / 7), roots(s**3 + s + 1)[0]], ids=str)
def test_the_minimal_polynomial_of_a_number(number):
    with pytest.warns(AmbiguityWarning, match=r"minimal_polynomial.*\[\[A\]\]") as caught:
        assert sp.minimal_poly(number, "s") == s - number
    assert [warning.filename for warning in caught] == [__file__]
    assert sp.minimal_poly([[number]], "s") == s - number
    assert sp.minimal_poly("[sqrt(2)]", "s") == s - sqrt(2)
    assert [sp.minimal_poly(v, "s") for v in (0.5, k, pi)] == [s - 0.5, s - k, s - pi]


def test_rounding_for_display_keeps_what_has_no_value():
    start = sympy.Function("y")(0)
    assert f"{s + start / 3 + pi:.2g}" == "3.1+0.33*y(0) +s"
