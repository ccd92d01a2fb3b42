"""Text as other programs print it. The live programs are asked in ``tests/peers``."""

import random

import numpy as np
import pytest
import sympy
from sympy import I, Matrix, Rational, Symbol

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
from tests.cli.test_formats import exactly
from tests.support import every_kind, k, polynomial, seeds, square, x

SMALL = Rational(3, 2000)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("[2, 1.000 E-5, 1]", Matrix([[2, Rational(1, 10**5), 1]])),
        ("[1.5 E30, 0.E-38]~", Matrix([15 * 10**29, 0])),
        ("[-1. +2.j  -1. -2.j]", Matrix([[-1 + 2 * I, -1 - 2 * I]])),
        ("array([-1. +2.j, -1. -2.j])", Matrix([[-1 + 2 * I, -1 - 2 * I]])),
        ("[1 -2j 3]", Matrix([[1, -2 * I, 3]])),
        ("[np.float64(1.5), np.int64(2)]", Matrix([[Rational(3, 2), 2]])),
        *((text, SMALL) for text in ("1.5b-3", "1.5*^-3", "1.5`20*^-3", "15*^-4")),
        ("12\\\n34", 1234),
        ("matrix([1;2;3;4],2,2)", Matrix([[1, 3], [2, 4]])),
        ("matrix(1:6,-1,2)", Matrix([[1, 4], [2, 5], [3, 6]])),
        ("matrix([1 2 3 4],[2 2])", Matrix([[1, 3], [2, 4]])),
        ("Matrix(2, 2, [1, 2, 3, 4])", Matrix([[1, 2], [3, 4]])),
        ("rlist(1,1+%s)", 1 / (1 + s)),
        ("poly([1 2],'z')", (z - 1) * (z - 2)),
        ("[1, 2,\n 3, 4]", Matrix([[1, 2], [3, 4]])),
        ("[[1 2\n3 4]\n[5 6\n7 8]]", Matrix(4, 2, range(1, 9))),
        ("[" + "\n".join(["1000000.5 " * 7] * 2) + "]", Matrix(2, 7, [Rational(2000001, 2)] * 14)),
        ("[1 2 3 ...\n 4 5 6]", Matrix([range(1, 7)])),
    ],
)
def test_values(text, value):
    assert parse(text) == value


@pytest.mark.parametrize("name", ["b", "b1", "E", "e"])
def test_a_variable_that_looks_like_an_exponent(name):
    v = poly(0, name)
    for value in (PolyMatrix([1.5 * v - 3 * v**2, 2.5]), 2 + 1.5 * v):
        assert parse(str(value), name) == value
    assert parse("2 +1.5b1") == poly([2, 1.5], "b1", "coeff")


@pytest.mark.parametrize("form", [str, repr])
@pytest.mark.parametrize("scale", [1, -1000.5, 1e20, 1 + 2j, -10.25j])
@pytest.mark.slow
def test_numpys_wrapped_arrays(form, scale):
    for length in range(2, 60):
        vector = np.arange(1, length + 1) * scale
        rows = np.array([vector, -vector])
        assert parse(form(rows)) == exactly(rows)
        lines = [
            len(line.split("j" if "j" in line else None))
            for line in form(vector).strip("[] ").splitlines()
        ]
        try:
            assert parse(form(vector)) == exactly(vector)
        except ParseError as error:
            assert "';'" in str(error)  # noqa: PT017
            assert len(set(lines)) == 1


@pytest.mark.parametrize("width", [30, 80])
def test_a_wrapped_polynomial(width):
    p = poly(range(1, 15), "x")
    assert parse(render(p, style="unicode", width=width)) == p


@pytest.mark.parametrize(
    "text",
    [
        "1\n-2",
        "  1 +x\n  -2 +x",
        "  2\n -1 +x",
        "[[1 2]\n ...\n [3 4]]",
        str(np.zeros((2, 2, 2))),
        "[1.+infj 2.+1.j]",
        "matrix(2,2)",
        "matrix([1;2;3],2,2)",
        'poly([1 2;3 4],"x")',
        'rlist(1,%s,"c")+rlist(1,%s,"d")',
        "rlist()",
    ],
)
def test_refusals(text):
    with pytest.raises(ParseError):
        parse(text)


@pytest.mark.parametrize("target", ["scilab", "maxima", "pari", "mathematica"])
@every_kind
@seeds(3)
def test_every_export_reads_back(target, kind, seed):
    draw = random.Random(seed)
    p, q = polynomial(draw, kind, 3), polynomial(draw, kind)
    dt = [None, "c", Rational(1, 10)][seed]
    values = [
        p,
        p * 0,
        rlist(p * q, q, dt),
        PolyMatrix([[p, 1], [rlist(1, q, dt), 0]]),
        PolyMatrix([p, q]).T,
    ]
    for value in [
        *values,
        Matrix(square(draw, kind, 2)),
        Matrix([]),
        p * Rational(10**400 + 1, 3**800),
    ]:
        if (
            target == "scilab" and k in value.as_expr().free_symbols
            if hasattr(value, "num")
            else target == "scilab" and value.has(k)
        ):
            continue
        assert parse(export(value, target), "x") == value
    if target == "scilab" and kind != "symbolic":
        back = parse(export(values[2], target))
        assert (back.num, back.den, back.dt) == (p * q, q, dt)


@pytest.mark.parametrize("name", "i E pi inf nan ix x1 a$ %s zeros poly if_ b Sqrt".split())  # noqa: SIM905
def test_names_read_back(name):
    passed = 0
    for target in ("scilab", "maxima", "pari", "mathematica"):
        for value, vname in [(varn(1 + 2 * x, name), None), (Symbol(name) * x + 1, "x")]:
            try:
                text = export(value, target)
            except ValueError:
                continue
            passed += 1
            assert parse(text, vname) == value, text
    assert passed


@pytest.mark.parametrize("value", [sympy.exp(k), sympy.sqrt(k), 2**k, sympy.sin(k) + 1])
def test_pari_gets_no_power_series(value):
    with pytest.raises(ValueError, match=r"PARI/GP would change.*p\(k=2\)"):
        export(value * x, "pari")


@pytest.mark.parametrize("count", [2, 4, 13, 24, 40])
@pytest.mark.parametrize("unit", [1, 0.25, 0.25 - 10j])
def test_what_the_prompt_shows_for_numpys_polynomials(count, unit):
    rising = [unit * (-1) ** k * (k + 1) ** 2 for k in range(count)]
    assert parse(repr(np.poly1d(rising[::-1]))) == poly(rising, "x", "coeff")
    assert parse(repr(np.polynomial.Polynomial(rising, symbol="t"))) == poly(rising, "t", "coeff")


def test_a_scaled_series_is_refused():
    with pytest.raises(ParseError):
        parse(repr(np.polynomial.Polynomial([1, 2], domain=[0, 1])))


@pytest.mark.parametrize("text", ["{1: 2, -2: 1}", "{2: 1}", "[(-2, 1), (1, 2)]", "[(1/2, 3)]"])
def test_printed_multiplicities_are_neither_ranges_nor_rows(text):
    with pytest.raises(ParseError, match="list each root as often as it counts"):
        poly(text, "x")


def test_a_range_in_braces_warns():
    with pytest.warns(AmbiguityWarning, match="as a range"):
        assert parse("{1:3}") == parse("[1, 2, 3]")
