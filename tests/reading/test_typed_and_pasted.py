"""What people type from a textbook, and paste from LaTeX or from another program's display."""

import random

import control
import networkx
import numpy as np
import pytest
import sympy
from sympy import CRootOf, E, I, Matrix, Rational, Symbol, atan, cbrt, cos, exp, log, pi, sin, sqrt
from sympy.polys.matrices import DomainMatrix

from scipoly import (
    AmbiguityWarning,
    ParseError,
    PolyMatrix,
    export,
    parse,
    poly,
    render,
    rlist,
    s,
    varn,
    z,
)
from tests.support import X, every_kind, k, numbers, polynomial, seeds, square, x

LAMBDA = poly(0, "lambda")
QUADRATIC, H = x**2 - 3 * x + 2, (s + 1) / (s**2 + 3 * s + 2.5)
MATLAB = """H =

       s + 1
  ---------------
  s^2 + 3 s + 2.5

Continuous-time transfer function.
Model Properties
"""


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("x^2 - 1//2*x", x**2 - x / 2),
        ("[-2 1//2; 3//-4 1]", Matrix([[-2, 0.5], [-0.75, 1]]).applyfunc(Rational)),
        ("x^2 - 1 //2*x", x**2 - 1),
        ("Matrix(2, 2, [[4, 1], [2, 3]])", Matrix([[4, 1], [2, 3]])),
        ("Matrix(2, 3, [[1, 2, 3], [4, 5, 6]])", Matrix([[1, 2, 3], [4, 5, 6]])),
        ("Matrix(2, 2, [4, 1, 2, 3])", Matrix([[4, 1], [2, 3]])),
        ("1/(s(s+1))", 1 / (s * (s + 1))),
        ("2x(x-1)^2(x+3)", 2 * x * (x - 1) ** 2 * (x + 3)),
        ("x²(x + 1) - x^2 (x + 2)", -(x**2)),
        ("x² − 3x + 2 = 0", QUADRATIC),
        ("x^2 = 3x - 2", QUADRATIC),
        ("x^2 == 3x - 2", QUADRATIC),
        ("x(x - 3) = -2", QUADRATIC),
        ("x = 2x + 1", -x - 1),
        ("p = x^2 - 3x + 2", QUADRATIC),
        ("p := x^2 - 3*x + 2;", QUADRATIC),
        ("p(x) = x^2 - 3x + 2 = 0", QUADRATIC),
        ("H(s) = k/(s(s + k))", k / (s * (s + k))),
        ("A = [1 2; 3 4]", Matrix([[1, 2], [3, 4]])),
        ("(%o3) x^2-3*x+2", QUADRATIC),
        ("√2", sqrt(2)),
        ("√2x + 2√3/3", sqrt(2) * x + 2 * sqrt(3) / 3),
        ("1/√2 + ln(2)", 1 / sqrt(2) + log(2)),
        ("ln + 1", poly(-1, "ln")),
        (r"\frac{s+1}{s^{2}+3s+2.5}", H),
        (r"$H(s) = \dfrac{s+1}{s^2 + 3 \cdot s + \frac52}$", H),
        (r"\frac12", Rational(1, 2)),
        (r"\[ \left(x - 1\right)\left(x - 2\right) = 0 \]", QUADRATIC),
        (r"$$x(x-3)+2$$", QUADRATIC),
        (r"\lambda^2 - 5\lambda + 6", LAMBDA**2 - 5 * LAMBDA + 6),
        (r"6 - 5\lambda", 6 - 5 * LAMBDA),
        (r"2\pi \sqrt{2} + \sqrt[3]{5} + \cos^2(1)", 2 * pi * sqrt(2) + cbrt(5) + cos(1) ** 2),
        (
            r"\begin{pmatrix} s & 1 \\ \frac{1}{s} & 2 \end{pmatrix}",
            PolyMatrix([[s, 1], [1 / s, 2]]),
        ),
        (r"2\x", x / 2),
        ("$^2 + $", poly([0, -1], "$")),
        (MATLAB, H),
        (" h  = \n     1 +s   \n   -----  \n   2 +s²  \n", (1 + s) / (2 + s**2)),
        ("% a comment\nA = [1 2 % first\n3 4 # second\n];", Matrix([[1, 2], [3, 4]])),
    ],
)
def test_values(text, value):
    assert parse(text) == value


def test_values_beside_a_named_variable():
    assert parse("x√(1+k) + k x^2", "x") == sqrt(1 + k) * x + k * x**2
    assert parse("x = 3", "x") == x - 3
    assert parse(r"\lambda^2", "λ") == poly([0, 0], "λ")
    assert parse("xmax + mass*x", "x") == Symbol("xmax") + Symbol("mass") * x
    assert parse('Symbol("bx") + x', "x") == Symbol("bx") + x
    assert poly("[1 + 2im, 1 - 2im]", "x") == poly("{1 + 2 I, 1 - 2 I}", "x") == x**2 - 2 * x + 5
    assert poly("[ax 1]", "x") == (x - Symbol("ax")) * (x - 1)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("f(x)", "no known function"),
        ("f(2)", "no known function"),
        ("x + fun(x + 1)", "no known function"),
        ("1/2x", "two things"),
        ("1/s(s + 1)", "two things"),
        ("2^3(x + 1)", "two things"),
        ("1/2//3", "Julia"),
        ("√x^2", "may or may not"),
        ("1 = 2", "variable in this equation"),
        ("x = 1 = x = 3", "expected equal sides"),
        ("Matrix(2, 3, [[1, 2], [3, 4], [5, 6]])", "shape"),
        ("tg x", "expected an operator"),
        (r"\lambda^10", "needs braces"),
        (r"1/2\lambda", "two things"),
        (r"2\frac{1}{2}", "product or one number"),
        (r"\frac{1}", "incomplete"),
        (r"\sin x", "brackets"),
        (r"$f(x)$", "no known function"),
        (r"\frac{1}{2} \int x", "not known"),
        (str(control.tf([[[1], [2]]], [[[1, 1], [1, 2]]])), "several inputs"),
        ("1\n---\ns\n---\n2", "one bar"),
    ],
)
def test_refusals(text, reason):
    with pytest.raises(ParseError, match=reason):
        parse(text)


@pytest.mark.parametrize(
    ("call", "value", "advice"),
    [
        (lambda: parse("x^2+bx+c", "x"), x**2 + Symbol("bx") + Symbol("c"), r"b\*x"),
        (lambda: parse("H(s) = 1/(Ts + s)"), 1 / (Symbol("Ts") + s), r"T\*s"),
        (lambda: poly("[1 + 2 I, 1 - 2 I]", "x"), poly([3, I, -1, I], "x"), r"2\*I"),
        (lambda: poly("[2 k, 1]", "x"), poly([2, k, 1], "x"), r"2\*k"),
        (lambda: parse("(x+1)//(x+2)"), x + 1, "as a comment"),
        (lambda: parse(render(PolyMatrix([s, -1]))), s - 1, "columns of a matrix"),
    ],
)
def test_what_keeps_its_result_with_a_warning(call, value, advice):
    with pytest.warns(AmbiguityWarning, match=advice) as caught:
        assert call() == value
    assert [warning.filename for warning in caught] == [__file__]


def test_graphs_and_domain_matrices():
    with pytest.raises(TypeError, match="to_numpy_array"):
        poly(networkx.path_graph(3), "x")
    assert poly(networkx.to_numpy_array(networkx.path_graph(3)), "x") == x**3 - 2 * x
    assert poly(DomainMatrix.from_Matrix(Matrix([[1, k], [3, 4]])), "x") == x**2 - 5 * x + 4 - 3 * k


def values_of(kind, seed):
    draw = random.Random(seed)
    p, q = polynomial(draw, kind, 3 + 4 * (seed % 3)), polynomial(draw, kind)
    matrices = [PolyMatrix([[p, -q], [1, 0]]), PolyMatrix([[1 / q, -q, 2], [q, p / q, -1]])]
    return [p, p / q, *matrices, PolyMatrix([q, -1]), PolyMatrix([[q], [-q], [x]])]


@every_kind
@seeds(4)
def test_latex_reads_back(kind, seed):
    for value in [*values_of(kind, seed), Matrix(square(random.Random(seed), kind, 3))]:
        assert parse(export(value, "latex"), "x") == value


@pytest.mark.parametrize("name", ["s", "omega_n", "λ", "lambda", "x1", "x_1", "e", "i", "pi", "xy"])
def test_awkward_latex_reads_back(name):
    awkward = [I, E, exp(-2), pi, cbrt(4), log(3), sin(k) / 2, cos(k) ** 2, atan(k), 1 / (k + 1)]
    awkward += [*sympy.symbols("K_p j tau Omega μ a11 mass"), CRootOf(X**5 - X - 1, 1), 2**k]
    p = poly(awkward, name, "coeff")
    assert parse(export(p, "latex"), varn(p)) == p
    assert parse(export(poly([1, 2], name), "latex")) == poly([1, 2], name) or name in ("x_1", "pi")


@pytest.mark.parametrize("style", ["classic", "unicode"])
@pytest.mark.parametrize("width", [45, 200])
@every_kind
@seeds(3)
def test_our_displays_read_back(style, width, kind, seed):
    values = [*values_of(kind, seed), Matrix(square(random.Random(seed), kind, 4))]
    for value in values:
        assert parse(render(value, "v", style=style, width=width), "x") == value
    for value in values[:4]:
        assert parse(render(value, style=style, width=width), "x") == value


@seeds(10)
def test_numpys_and_python_controls_displays_read_back(seed):
    draw = random.Random(seed)
    falling = [2.5, *numbers(draw, "integer", 1 + 3 * seed)]
    assert parse(str(np.poly1d(falling)), "x") == poly(falling[::-1], "x", "coeff")
    complex_falling = [1 + 2j, -3j, *falling]
    assert parse(str(np.poly1d(complex_falling)), "x") == poly(complex_falling[::-1], "x", "coeff")
    for given, dt, variable in [(0, "c", s), (0.25, Rational(1, 4), z), (True, "d", z)]:
        shown = parse(str(control.tf([1e-5, -1], falling, given)))
        assert (shown, shown.dt) == ((1e-5 * variable - 1) / poly(falling[::-1], variable, "c"), dt)


def test_a_factored_display_and_octaves():
    factored = control.zpk([1], [0, -3], 2, display_format="zpk")
    assert parse(str(factored)) == 2 * (s - 1) / (s * (s + 3))
    shown = parse(
        "\nTransfer function 'G' from input 'u1' to output ...\n\n        2 z - 1  \n"
        " y1:  -----------\n      z^2 - 0.5 z\n\nSampling time: 0.1 s\nDiscrete-time model.\n"
    )
    assert (shown, shown.dt) == (rlist(2 * z - 1, z**2 - 0.5 * z), Rational(1, 10))
