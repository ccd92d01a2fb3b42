"""The other targets read their exports themselves, in ``tests/peers``."""

import random

import pytest
import sympy
from sympy import CRootOf, E, I, Rational, Symbol, pi, sqrt
from sympy.parsing.mathematica import parse_mathematica

from scipoly import PolyMatrix, export, parse, poly, rlist, s, varn
from tests.support import X, every_kind, k, polynomial, seeds, x


@pytest.mark.parametrize(
    ("target", "text"),
    [
        ("scilab", 'poly([1/10, -%i, sqrt(2)], "x", "coeff")'),
        ("octave", "[sqrt(2), -1i, 1/10]"),
        ("matlab", "[sqrt(2), -1i, 1/10]"),
        ("maxima", "sqrt(2)*x^2 - %i*x + 1/10"),
        ("pari", "sqrt(2)*x^2 - I*x + 1/10"),
        ("mathematica", "Sqrt[2]*x^2 - I*x + 1/10"),
        ("latex", r"\frac{1}{10} - i x + \sqrt{2} x^{2}"),
    ],
)
def test_each_spelling(target, text):
    assert export(poly([0.1, -I, sqrt(2)], "x", "coeff"), target) == text


def assert_mathematica_reads(value):
    read = parse_mathematica(export(value, "mathematica"))
    assert sympy.simplify(read - value.as_expr()) == 0


@every_kind
@seeds(3)
def test_mathematica_by_sympys_parser(kind, seed):
    draw = random.Random(seed)
    p, q = polynomial(draw, kind, 4), polynomial(draw, kind)
    assert_mathematica_reads(p)
    assert_mathematica_reads(rlist(p, q))


def test_mathematica_constants_and_matrices():
    assert_mathematica_reads(poly([E, -pi / 2, sympy.log(2), Rational(10**500, 3)], "ab1", "c"))
    read = parse_mathematica(export(PolyMatrix([[x, -1], [1 / x, 0]]), "mathematica"))
    assert sympy.Matrix(read) == sympy.Matrix([[X, -1], [1 / X, 0]])


@pytest.mark.parametrize("target", ["maxima", "pari", "mathematica"])
def test_exported_text_reads_back(target):
    p = poly([Rational(-1, 3), 2 - I, sqrt(2) * k, pi * E, 10**5000], "x", "coeff")
    for value in (p, 1 / p, PolyMatrix([[p, 1], [0, 1 / x]])):
        assert parse(export(value, target), "x") == value


@pytest.mark.parametrize(
    ("target", "names"),
    [
        ("mathematica", ["$", "I", "E", "N", "a_b", "Sin", "#a"]),
        ("pari", ["$", "I", "O", "if", "Pi", "gamma", "λ"]),
        ("maxima", ["%pi", "if", "inf", "true"]),
    ],
)
def test_names_that_mean_something_else_are_refused(target, names):
    for name in names:
        for value in (varn(1 + s, name), Symbol(name) * s):
            with pytest.raises(ValueError, match="rename it"):
                export(value, target)


@pytest.mark.parametrize(
    ("value", "target", "message"),
    [
        (x, "maple", '"scilab", "octave"'),
        (k * x, "scilab", "no symbolic coefficients"),
        (k * x, "octave", "no symbolic coefficients"),
        (CRootOf(X**5 - X - 1, 0) * x, "maxima", "no exact way to write"),
        (Symbol("a; system(1)") * x, "maxima", "rename it"),
    ],
)
def test_refusals(value, target, message):
    with pytest.raises(ValueError, match=message):
        export(value, target)


@pytest.mark.parametrize("value", [x + E, E * x, -E - x, x**2 + E, 0 * x + E])
def test_eulers_number_comes_back_from_latex(value):
    assert parse(export(value, "latex"), "x") == value
