import re
from itertools import pairwise

import pytest
from IPython.core.formatters import DisplayFormatter
from sympy import CRootOf, E, I, Matrix, Rational, Symbol, atan, latex, pi, pretty, sqrt

from scipoly import PolyMatrix, disp, poly, render, rlist, roots, s, z
from tests.support import X, k, x


@pytest.mark.parametrize(
    ("coefficients", "name", "text"),
    [
        ([0, -1, 1], "x", "-x +x²"),
        ([0.091, 1.04, 1.3], "x", "0.091 +1.04x +1.3x²"),
        ([1 / 3, -2 / 7], "x", "1/3 -(2/7)x"),
        (
            [1j, -1j, 2j, -1 - 1j, 1 + 1j, 0.5 - 2j],
            "x",
            "i -ix +2ix² -(1+i)x³ +(1+i)x⁴ +(0.5-2i)x⁵",
        ),
        ([], "x", "0"),
        ([10**30 + 1, 1e-20], "x", "1000000000000000000000000000001 +1.000D-20x"),
        ([Rational(1, 2**30)], "x", "1/1073741824"),
        ([sqrt(2), 1 + pi, -k / 2], "x", "sqrt(2) +(1+%pi)*x -(k/2)*x²"),
        ([I, 2, 2 * I], "i", "%i +2*i +2*%i*i²"),
        ([E, 2], "e", "%e +2*e"),
        ([1, 2], "D", "1 +2*D"),
        ([Symbol("pi"), CRootOf(X**5 - X - 1, 0)], "x", 'Symbol("pi") +CRootOf(x^5-x-1, 0)*x'),
    ],
)
def test_one_line(coefficients, name, text):
    p = poly(coefficients, name, "coeff")
    assert str(p) == repr(p) == f"{p}" == text


def test_integers_past_pythons_limit():
    assert str(10**5000 * x - 1) == "-1 +1" + "0" * 5000 + "x"
    assert latex(10**5000 * x) == "1" + "0" * 5000 + " x"


@pytest.mark.parametrize(
    ("value", "lines"),
    [
        (1 - x + 2 * x**3, ["           3", "   1 -x +2x"]),
        (poly([[1, 2], [3, -4]], "x"), ["            2", "  -10 +3x +x"]),
        ((1 + z) ** 3, ["            2   3", "   1 +3z +3z  +z"]),
        (1 + x, ["   1 +x"]),
        ((1 + s) / (2 + s**2), ["   1 +s", "   -----", "       2", "   2 +s"]),
        ([[1, -20], [Rational(1, 3), 0.5]], ["   1.   -20.", "   1/3   0.5"]),
        (PolyMatrix([[s, -1], [s**2, 0]]), ["   s   -1", "", "    2", "   s    0"]),
    ],
)
def test_classic_layout(value, lines, capsys):
    assert render(value) == "\n".join(lines)
    disp(value, "p")
    assert capsys.readouterr().out == "\n".join([" p  =", *lines, ""])


@pytest.mark.parametrize("width", [25, 40, 80])
def test_wrapping_is_between_terms(width):
    p = (x - 2) ** 20
    lines = render(p, style="unicode", width=width).split("\n")
    assert " ".join(lines).split() == str(p).split()
    classic = render(p, width=width).split("\n")
    assert max(map(len, lines + classic)) <= width
    assert all(line == line.rstrip() and line.isascii() for line in classic)
    # Each exponent stands just after its variable, one row up.
    exponents = [
        int(match[0])
        for above, below in pairwise(classic)
        if "x" not in above
        for match in re.finditer(r"\d+", above)
        if below[match.start() - 1] == "x"
    ]
    assert exponents == list(range(2, 21))


def test_width_is_the_terminals(monkeypatch):
    monkeypatch.setenv("COLUMNS", "30")
    assert render((1 + x) ** 9) == render((1 + x) ** 9, width=30) != render((1 + x) ** 9, width=80)


def test_wide_matrices_come_in_pages_that_fit():
    lines = render(PolyMatrix([(s + n) ** 2 for n in range(9)]), style="unicode", width=50).split(
        "\n"
    )
    assert max(map(len, lines)) <= 50
    assert "".join(lines).count("s²") == 9
    assert "column 1 to " in lines[0]


def test_digits_round_only_when_asked():
    p = poly([Rational(2, 3), pi, 1000 * sqrt(2) * k], "x", "coeff")
    assert render(p, style="unicode", digits=4) == "  0.6667 +3.142x +1414*k*x²"
    assert render(roots(x**2 - 2, digits=6)) == "  -1.41421   1.41421"


def test_latex_pprint_and_notebooks():
    p = poly([Rational(-1, 3), 1 + I, 0, -1], "x", "coeff")
    assert latex(p) == r"-\frac{1}{3} + \left(1 + i\right) x - x^{3}"
    assert p._repr_latex_() == rf"$\displaystyle {latex(p)}$"
    assert latex(rlist(1, 1 + s)) == r"\frac{1}{1 + s}"
    assert latex(PolyMatrix([s, 1])) == r"\left[\begin{array}{cc}s & 1\end{array}\right]"
    assert pretty(1 + x**2, use_unicode=True) == "1 +x²"
    assert pretty(1 + x**2, use_unicode=False) == "    2\n1 +x "
    assert "Poly" not in latex([p, 1 / p]) + pretty([p, 1 / p, Matrix([1])])


def test_ipythons_formatters():
    formatter = DisplayFormatter()
    shown, _ = formatter.format(1 + x**2)
    assert shown == {"text/plain": "1 +x²", "text/latex": r"$\displaystyle 1 + x^{2}$"}


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"style": "ascii"}, ValueError, '"classic", "unicode"'),
        ({"width": 0}, ValueError, "width"),
        ({"digits": "3"}, TypeError, "digits"),
        ({"name": 3}, TypeError, "name"),
    ],
)
def test_refusals(options, error, message):
    with pytest.raises(error, match=message):
        render(x, **options)


def test_a_format_shows_a_tie_that_has_no_proof():
    eighth = atan(Rational(1, 2)) + atan(Rational(1, 3)) - pi / 4 + Rational(1, 8)
    assert f"{s + eighth:.2g}" == "0.13 +s"
    assert f"{s + Rational(1, 8) - E**-9000:.2g}" == "0.12 +s"
