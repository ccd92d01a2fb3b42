"""White space and precedence are compared with Scilab's in ``tests/peers``."""

import pickle
import random
import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import CRootOf, E, I, Matrix, Rational, Symbol, cbrt, log, oo, pi, sin, sqrt
from sympy.logic.boolalg import Boolean

from scipoly import LimitError, ParseError, PolyMatrix, parse, poly, s, varn, z
from tests.support import ROOT, X, every_kind, k, polynomial, seeds, x

SQUARE = Matrix([[1, 2], [3, 4]])


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", Rational(1, 10)),
        ("1d-3", Rational(1, 1000)),
        ("0.1234567890123456789012345", Rational(1234567890123456789012345, 10**25)),
        ("0:0.1:0.3", Matrix([[0, 1, 2, 3]]) / 10),
        ("%eps", Rational(1, 2**52)),
        ("[%inf -Inf]", Matrix([[oo, -oo]])),
        ("[I 2i 2j Pi Sqrt[2] %e]", Matrix([[I, 2 * I, 2 * I, pi, sqrt(2), E]])),
        ("(1+2j)", 1 + 2 * I),
        ("{{1, 2}, {3, 4}}", SQUARE),
        ("[[1, 2],\n [3, 4]]", SQUARE),
        ("matrix([1,2],[3,4])", SQUARE),
        ("Matrix([[1, 2], [3, 4]])", SQUARE),
        ("[1 .. // more\n 2 // first row\r\n3 4];", SQUARE),
        ("[[1 2],[3 4]]", Matrix([[1, 2, 3, 4]])),
        ("[1\u00a0−2]", Matrix([[1, -2]])),
        ("[]", Matrix([])),
        ("1 -x +2x³", 1 - x + 2 * x**3),
        ("x**2 - 3*(x + 1)^2", x**2 - 3 * (x + 1) ** 2),
        ("(1+%s)/(2+%s^2)", (1 + s) / (2 + s**2)),
        ("%z^-1", 1 / z),
        ("[s 1; 0 1/s]", PolyMatrix([[s, 1], [0, 1 / s]])),
    ],
)
def test_values(text, value):
    assert parse(text) == value


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (("[2 0 -3 zeros(1,8)]", "y", "coeff"), "2 -3y²"),
        (("[%inf -1 2 %inf -%inf]", "x"), "-2 -x +x²"),
        (("[1 2 ; 3 -4]", "x"), "-10 +3x +x²"),
        ((["1/3", "0.1"], "x"), "1/30 -(13/30)x +x²"),
        (("[k 1]", "x"), "k -(1+k)*x +x²"),
    ],
)
def test_strings_in_poly(arguments, text):
    assert str(poly(*arguments)) == text


@every_kind
@seeds(4)
def test_what_is_printed_reads_back(kind, seed):
    draw = random.Random(seed)
    p, q = polynomial(draw, kind, 4), polynomial(draw, kind)
    for value in (p, p / q, PolyMatrix([[p, -q], [1 / q, 0]])):
        assert parse(str(value), "x") == value


@pytest.mark.parametrize(
    "name",
    "x i j I e E D d1 e5 pi Inf nf $ %s %i #a x_1 λ sqrt zeros Symbol ix ?".split(),  # noqa: SIM905
)
def test_awkward_names_and_coefficients_read_back(name):
    awkward = [2, I, -2 * I, 1 + I, 1e-9, 0.5j, E, pi, cbrt(2), log(3), sin(k), 1 / (k + 1)]
    awkward += [Symbol("a b"), Symbol("oo"), CRootOf(X**5 - X - 1, 1), -1, 10**700]
    p = poly(awkward, name, "coeff")
    assert parse(str(p), varn(p)) == p
    assert parse(str(1 / p), varn(p)) == 1 / p


@pytest.mark.parametrize(
    ("text", "line", "column", "reason"),
    [
        ("", 1, 1, "expected a number"),
        ("[1 2\n3]", 2, 1, "expected 2 entries"),
        ("[1 2", 1, 5, r"'\]'"),
        ("1 +\n", 1, 4, "expected a number"),
        ("1 2", 1, 3, r"several values go in \[ \]"),
        ("A = [1 2] = 3", 1, 11, "no matrix in an equation"),
        ("1/2x", 1, 4, "two things"),
        ("[1,,2]", 1, 4, "an entry"),
        ("x + y", 1, 5, "vname"),
        ("sqrt(x)", 1, 1, "polynomial or a fraction"),
        ("[x; %inf]", 1, 5, "a finite number"),
        ("\t-", 1, 3, "a number"),
        ("zeros(3)", 1, 1, "two sizes"),
        ("[1 2] + [1 2 3]", 1, 7, "shapes 1x2 and 1x3"),
        ("__import__('os')", 1, 1, "no known function"),
    ],
)
def test_mistakes_have_a_place(text, line, column, reason):
    with pytest.raises(ParseError, match=reason) as caught:
        parse(text)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.line, error.column) == (line, column)
    assert isinstance(error, ValueError)


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9^9",
        "1e999999999",
        "1e-999999999",
        "1:1e12",
        "zeros(1e6,1e6)",
        "[" * 5000 + "1" + "]" * 5000,
        "(" * 5000,
        "sqrt(" * 5000,
        "2^" * 5000 + "2",
        "x^1e9",
        "(1+x)^999999",
        "exp(1e12*log(9))",
        "(1+sqrt(2))^1e9",
    ],
    ids=lambda text: text[:20],
)
def test_limits(text):
    with pytest.raises(LimitError):
        parse(text)


def test_long_sums():
    assert parse("+".join(map(str, range(10_000)))) == 9_999 * 5_000
    p = poly(range(1, 10_001), "x", "coeff")
    assert parse(str(p)) == p


@pytest.mark.parametrize("text", ["1/0", "x/(x-x)", "0^-1", "1/(sqrt(2)^2-2)", "[1 2]./[1 0]"])
def test_division_by_zero(text):
    with pytest.raises(ZeroDivisionError):
        parse(text)


def test_the_source_evaluates_no_text():
    for path in (ROOT / "scipoly").rglob("*.py"):
        assert not re.search(
            r"(?<![.\w])(eval|exec|S)\(|(sympify|parse_expr)\(", path.read_text("utf-8")
        )


LEAVES = "0 1 2 0.5 1e1 1e9 x k %i 2i %pi %e %inf %nan %s $ [] x² 1:3".split()  # noqa: SIM905
MARKS = [*"+-*/^:',;()[]{} \n\\~", ".*", "./", ".^", "..", "//", "³", "−", "sqrt", "eye", "diag"]
FORMS = ["({}+{})", "{}-{}", "{}*{}", "{}/{}", "({})^{}", "[{} {}]", "[{};{}]", "{}:{}", "{}./{}"]
FORMS += ["sqrt({})", "log({})", "exp({})", "atan({})", "({})'", "diag({},{})", "CRootOf({},{})"]
FORMS += [
    'poly({},"x","c")',
    "rlist({},{})",
    'varn({},"k")',
    "matrix({},{},1)",
    "array({})",
    "[{}\n{}]",
]
MARKS += ["...", " E-5", "1.5b", "*^", "'a", "\\\n", "2.j", "rlist", "matrix", "\0"]
MARKS += ["=", "√", "ln", "x(", "\n----\n", "\n  ", "(%o1)", "% ", "dt = 1\n", "_", "&", "\\\\"]
MARKS += [r"\frac", r"\sqrt", r"\left(", r"\right)", r"\sin", r"\lambda", r"\mathrm", r"\cdot"]
MARKS += [r"\begin{matrix}", r"\end{matrix}", "\n column 1\n"]
FORMS += [
    r"\frac{{{}}}{{{}}}",
    "{}^{{{}}}",
    "√({})",
    "{} = {}",
    "\n  {}\n  ---\n  {}",
    "  {}  {}\n",
]
WELL_FORMED = st.recursive(
    st.sampled_from(LEAVES),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner),
    max_leaves=8,
)


@pytest.mark.filterwarnings("ignore::scipoly.AmbiguityWarning")
@settings(derandomize=True, database=None, deadline=None, max_examples=1500)
@given(st.text() | st.lists(st.sampled_from(LEAVES + MARKS)).map("".join) | WELL_FORMED)
def test_any_text_gives_a_value_or_one_of_three_errors(text):
    with suppress(ParseError, LimitError, ZeroDivisionError):
        value = parse(text)
        assert hasattr(value, "as_expr") or isinstance(value, Matrix | Boolean | list)
