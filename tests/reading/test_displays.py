"""What consoles display. The recorded texts are from the real programs."""

import json
import re
import warnings

import pytest
import sympy
from sympy import I, Matrix, Rational, Symbol, cbrt, exp, pi, sin, sqrt

from scipoly import (
    AmbiguityWarning,
    ParseError,
    PolyMatrix,
    dollar,
    ilaplace,
    parse,
    poly,
    read_file,
    s,
)
from tests.peers.printed import RECORDING, assert_read, outcome, printed
from tests.support import X, k, x

RECORDS = [json.loads(line) for line in RECORDING.read_text("utf-8").splitlines()]
WAYS = sorted({(record["system"], way) for record in RECORDS for way in record["texts"]})


def recorded(system, way):
    records = [record for record in RECORDS if record["system"] == system]
    return [record["texts"][way] for record in records], [record["value"] for record in records]


@pytest.mark.parametrize(("system", "way"), WAYS)
def test_recorded_texts_are_read_back(system, way, tmp_path):
    assert_read(way, *recorded(system, way), tmp_path)


@pytest.mark.parametrize("system", ["SymPy", "NumPy"])
def test_what_libraries_print_is_read_back(system, tmp_path):
    texts, values = printed(system, "quick", 21)
    for way in texts:
        assert_read(way, texts[way], values, tmp_path)


@pytest.mark.parametrize("way", ["console", "narrow", "disp"])
def test_a_display_that_lost_its_first_margin_is_never_misread(way):
    for text, value in zip(*recorded("Maxima", way), strict=True):
        assert outcome(lambda t: parse(t, "x"), text.strip(), value) != "misread", text


@pytest.mark.parametrize("lost", [r"%\d+ = ", r"(?m) +$"])
def test_cut_lines_that_lost_their_prompt_or_their_last_spaces_are_never_misread(lost):
    for text, value in zip(*recorded("PARI/GP", "narrow"), strict=True):
        assert outcome(lambda t: parse(t, "x"), re.sub(lost, "", text), value) != "misread", text


def test_a_cut_where_a_space_may_have_been_is_refused():
    text = "%1 = \n[1001 1002 1003 1004 1005\n1006 1007]"
    assert parse(text)[4] == 10051006
    with pytest.raises(ParseError, match="on one line"):
        parse(text.replace("= ", "="))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("%1 = [1001, 1002, 1003,\n 1004, 1005, 1006]", Matrix([range(1001, 1007)])),
        ("%1 = [1001, 1002, 1003,\n1004, 1005, 1006]", Matrix([range(1001, 1007)])),
        ("Mat([886, 70, 436903, \n793548, 4, 8])", Matrix([[886, 70, 436903, 793548, 4, 8]])),
        ("%1 = [1111, 2222, 3\n333, 4]", Matrix([[1111, 2222, 3333, 4]])),
        ("%4 = [[39793, -515838], [\n559, 756528]]", Matrix([[39793, -515838], [559, 756528]])),
        ("[614936, 444, 996, 1\n78, 331493, 6, 4]~", Matrix([614936, 444, 996, 178, 331493, 6, 4])),
        ("%1 = [1.5 E-8, 2.5 E30]", Matrix([[Rational(15, 10**9), 25 * 10**29]])),
        (r"\pmatrix{ 0.E-38&1.000 E-8&1.5 E3\cr}", Matrix([[0, Rational(1, 10**8), 1500]])),
        ("x\n + 1.0000000 E40\n", x + 10**40),
        ("[1, 2\n- 3, 4]", Matrix([[1, 2], [-3, 4]])),
        ("[\nx + 1, x - 2\n- x, 1\n]", PolyMatrix([[x + 1, x - 2], [-x, 1]])),
        ("[1, 2 %i\n - 3, 4]", Matrix([[1, 2 * I - 3, 4]])),
        ("[1.5, 2.5, 3.5, 4.5, 5.5\n1.5, 2.5, 3.5, 4.5, 5.5]", Matrix([range(3, 12, 2)] * 2) / 2),
        ("[10, 20, 30, 40, 50, 60\n1, 2, 3, 4, 5, 6]", Matrix([range(10, 70, 10), range(1, 7)])),
        ("\n   17.\n  -120.\n", Matrix([17, -120])),
        ("x^3 + 1000*x^2 + 2000*\nx + 1", x**3 + 1000 * x**2 + 2000 * x + 1),
        ("%1 = Mod(1, 5)*x^2 + Mo\nd(3, 5)", poly([3, 0, 1], "x", "coeff", modulus=5)),
        ("                 2\n(%o1)     (x - 1)  (x + 2)", (x - 1) ** 2 * (x + 2)),
        ("              2\n       (2 - x)  - 1", x**2 - 4 * x + 3),
        ("(%i1) x^2/2 + x;\n        2\n       x\n(%o1)  -- + x\n       2\n(%i2) ", x**2 / 2 + x),
        ("[ 1  - 2  3 ]", Matrix([[1, -2, 3]])),
        ("[ 1  2 %i ]", Matrix([[1, 2 * I]])),
        ("[1, - 2, 2 %i + 1]", Matrix([[1, -2, 1 + 2 * I]])),
        ("[ 1 2 3 ]", Matrix([[1, 2, 3]])),
        ("[ 1 sqrt(2)  3 ]", Matrix([[1, sqrt(2), 3]])),
        ("[ 0 %i ]", Matrix([[0, I]])),
        ("[ s  + 1 ]", s + 1),
        ("[ 1  -  2 ]", -1),
        ("v = [ 1  - 2  3 ]", Matrix([[1, -2, 3]])),
        ("    [ 1  - 2 ]\nv = [        ]\n    [ 3   4  ]", Matrix([[1, -2], [3, 4]])),
        ("\n  1 +s  -s\n", PolyMatrix([1 + s, -s])),
        (
            "\n    1   \n    -   \n    s   \n   -1   \n  ----  \n  1 +s  ",
            PolyMatrix([1 / s, -1 / (s + 1)]).T,
        ),
        ("(%o1) 5$", 5),
        ("(%o1) " + "1" * 72 + "\n00 x + 1", int("1" * 72) * 100 * x + 1),
        ("         2\n(%o1) log (2)", sympy.log(2) ** 2),
        ("         1/2\n(%o1) 2 3", 2 * sqrt(3)),
        ("[matrix([1],[2]),\n matrix([3],[4])]$", [Matrix([1, 2]), Matrix([3, 4])]),
        ("[x = -1,x = 2]$", Matrix([[-1, 2]])),
        (r"$$\left[ x=-1 , x=2 \right] $$", Matrix([[-1, 2]])),
        ("\\pmatrix{\n 0&-I\\cr\n I&0\\cr\n }", Matrix([[0, -I], [I, 0]])),
        ("[1 - 2 3]", Matrix([[-1, 3]])),
        ("       1\nH = -----\n    s + 1", 1 / (s + 1)),
        ("p = 1 + 2*x\n+x", 1 + 3 * x),
        ("x^2-3*x+2$", x**2 - 3 * x + 2),
        ("x^2+x$", x**2 + x),
        ("[1,2,\n 3,4]$", Matrix([[1, 2, 3, 4]])),
        ("1 +2$", 1 + 2 * dollar),
        ("2$", 2 * dollar),
        ("2*$", 2 * dollar),
        ("[1, 2]\n[3, 4]", Matrix([[1, 2], [3, 4]])),
        ("[ 2  1]\n[x   -]\n[    x]", PolyMatrix([[x**2, 1 / x]])),
        ("[x = -sqrt(2), x = sqrt(2)]", Matrix([[-sqrt(2), sqrt(2)]])),
        ("[x == 1, x == 2]", Matrix([[1, 2]])),
        ("{{x -> 1}, {x -> -2}}", Matrix([1, -2])),
        ("{{x -> 1}}", 1),
        ("matrix(QQ, [[1, 2], [3, 4]])", Matrix([[1, 2], [3, 4]])),
        ("matrix(QQ, 2, 3, [1, 2, 3, 4, 5, 6])", Matrix([[1, 2, 3], [4, 5, 6]])),
        ("matrix(ZZ, 2, [1, 2, 3, 4])", Matrix([[1, 2], [3, 4]])),
        ("vector(QQ, [1, 1/2])", Matrix([[1, Rational(1, 2)]])),
        (r"\begin{pmatrix*}[r] 1 & -2 \\ 3 & 4 \end{pmatrix*}", Matrix([[1, -2], [3, 4]])),
        ("1.5000 E-20\\*x\n + 2", 2 + x * Rational(15, 10**21)),
    ],
)
def test_values(text, value):
    assert parse(text) == value


@pytest.mark.parametrize("use_unicode", [False, True])
def test_roots_and_functions_as_sympy_sets_them(use_unicode):
    value = sqrt(k + 1 / k) * X / 2 + cbrt(2) * X**2 + pi * sin(k / 2) + 2 ** (k / 3)
    assert parse(sympy.pretty(value, use_unicode=use_unicode), "x") == value


@pytest.mark.parametrize(
    "text",
    [
        "2\n     (x - 1)  (x + 2)",
        "      2\n  (x - 1)  (x + 2)",
        "             2\n  (x - 1)  (x + 2)",
        "       2\n  x  + 1",
        "  k  + 1\n   1",
        "   x\n   -- + x",
        "[ x  + 1 ]\n[    2   ]",
        "[x = 1, y = 2]",
        "[x^5 = x + 1]",
        "[x = x^5 - 1]",
        "(%o1) x+1\n(%o2) x+2",
        "(1,5)",
        "(1, 5)*x",
        "matrix(GF(4), [[1]])",
        "Root[#^2 - 2 &, 3]",
        "diff(x^2, x)",
    ],
)
def test_what_has_no_clear_reading_is_refused(text):
    with pytest.raises(ParseError):
        parse(text, "x")


@pytest.mark.parametrize(
    ("call", "advice", "meant", "value"),
    [
        (
            lambda text: ilaplace(text, "t"),
            "%e",
            ("e^(-2s)/(s+1)", "%e^(-2s)/(s+1)"),
            exp(2 - Symbol("t")) * sympy.Heaviside(Symbol("t") - 2),
        ),
        (lambda text: poly(text, "x"), "1j", ("[0 -im; im 0]", "[0 -1j; 1j 0]"), x**2 - 1),
        (lambda text: poly(text, "x"), "' for", ("[1,2]^T", "[1,2]'"), (x - 1) * (x - 2)),
        (lambda text: poly(text, "x"), r"\* in a product", ("[ 2 k ]", "[ 2*k ]"), x - 2 * k),
        (parse, "PARI/GP", ("[1001, 1002, 1003, 1004,\n 1, 2, 3, 4]", "[1; 2]"), Matrix([1, 2])),
        (parse, "for a sum", (repr([1 - s, s**2]), "[1 - s, s²]"), PolyMatrix([1 - s, s**2])),
        (parse, "for a sum", (repr([1 - s**2]), "1 - s²"), 1 - s**2),
        (parse, "for a sum", (repr([[1 - s], [s]]), "[[1 - s], [s]]"), PolyMatrix([1 - s, s]).T),
        (
            parse,
            "PARI/GP",
            ("[1152921504606846976; 121576654590569288\n01; 9]", "[1;\n2]"),
            Matrix([1, 2]),
        ),
        (parse, "PARI/GP", ("[355402 + 66*I; -618 - 43\n625*I]", "[1;\n2]"), Matrix([1, 2])),
        (parse, "Maxima", ("[1, %i\n - 3, 4]", "[1, 2;\n - 3, 4]"), Matrix([[1, 2], [-3, 4]])),
        (
            lambda text: parse(text, "x"),
            "for a step",
            (r"\theta\left(x - 2\right)", r"\theta \cdot (x - 2)"),
            Symbol("theta") * (x - 2),
        ),
        (parse, "a comma", (repr([1 + s]), "[1, +s]"), PolyMatrix([1, s])),
        (
            parse,
            "on one line",
            ("[1001, 1002, 1003, \n1004, 1005, 1006]", "[1, 2]"),
            Matrix([[1, 2]]),
        ),
    ],
)
def test_traps_warn_and_their_advice_works(call, advice, meant, value):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", AmbiguityWarning)
        try:
            call(meant[0])
        except ValueError:
            assert advice == "%e"  # a power of the symbol e is no delay
    with pytest.raises(AmbiguityWarning, match=advice):
        call(meant[0])
    assert [warning.filename for warning in caught] == [__file__]
    assert call(meant[1]) == value


def test_a_letter_that_stands_alone_elsewhere_is_no_signal():
    theta, t = Symbol("theta"), Symbol("t")
    assert parse(r"\theta(t + 1) + \theta^2", "t") == theta * (t + 1) + theta**2
    with pytest.warns(AmbiguityWarning, match="as a factor"):
        assert parse("t^2 + delta(t + 1)", "t").degree() == 2


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (r"$$\sin ^2t+e^ {- t }\,\cos t$$", "sin(t)**2 + exp(-t)*cos(t)"),
        (r"{{\sin t\,\cos t}\over{2}}-\log 2", "sin(t)*cos(t)/2 - log(2)"),
        (r"\frac12 e^{-t} \sin t + \cos \omega_0", "exp(-t)*sin(t)/2 + cos(omega0)"),
        (r"$$\cos \vartheta\,\sin \varphi-\log \pi$$", "cos(theta)*sin(phi) - log(pi)"),
        (r"\begin{pmatrix}\cos t&-\sin t\end{pmatrix}", "Matrix([[cos(t), -sin(t)]])"),
    ],
)
def test_an_argument_needs_no_brackets_where_its_end_is_clear(text, value):
    assert parse(text) == sympy.sympify(value)


@pytest.mark.parametrize(
    "text",
    [
        r"\cos t\,k",
        r"\sin t/2",
        r"\sin t^2",
        r"\sin t e^{t}",
        r"\ln 2 t",
        r"\log_2 t",
        r"z^2 - 2\cos\theta z + 1",
    ],
)
def test_an_argument_whose_end_is_open_is_refused(text):
    with pytest.raises(ParseError, match="needs brackets"):
        parse(text)


@pytest.mark.parametrize(
    "text", [r"e^{2 - x} \theta\left(x - 2\right)", r"\cos(\theta + \vartheta)"]
)
def test_a_theta_that_may_be_something_else_is_refused(text):
    with pytest.raises(ParseError):
        parse(text)


def test_a_file_that_may_hold_one_cut_number_says_so(tmp_path):
    digits, path = str(sympy.factorial(100)), tmp_path / "a.txt"
    path.write_text(f"{digits[:80]}\n{digits[80:]}\n")
    with pytest.warns(AmbiguityWarning, match="one long number"):
        read_file(path)
    path.write_text(f"[{digits[:80]};\n{digits[80:]}]\n")
    assert list(read_file(path)) == [int(digits[:80]), int(digits[80:])]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Mod(3, 7)\nMod(1, 7)\n", [[3], [1]]),
        ("%1 = Mod(3, 7)\n", [[3]]),
        ("Mod(3, 7),Mod(2, 7)\nMod(1, 7),Mod(0, 7)", [[3, 2], [1, 0]]),
    ],
)
def test_a_table_of_residues(text, rows, tmp_path):
    (tmp_path / "a.txt").write_text(text)
    assert read_file(tmp_path / "a.txt", "x") == PolyMatrix(rows, "x", modulus=7)
