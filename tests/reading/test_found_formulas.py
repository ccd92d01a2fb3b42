"""Formulas as they stand in papers, wikis and consoles: read rightly, with a doubt, or refused."""

import random
import re
import warnings

import pytest
import sympy
from sympy import E, I, Matrix, Rational, Symbol, symbols

from scipoly import AmbiguityWarning, LimitError, ParseError, parse, poly, rlist, s, z
from tests.support import X, k, x

K, V, a, b, c, d = symbols("K V a b c d")
ZETA, OMEGA = symbols("ζ ω0")

READ = [
    ("p(x) = x^2 - 1 = (x - 1)(x + 1)", None, x**2 - 1),
    ("p(x) = x^2 - 1 = (x - 1)(x + 1) = 0", None, x**2 - 1),
    ("(x + 1)^2 = (x + 1)(x + 1)\n = x^2 + 2x + 1", None, (x + 1) ** 2),
    ("y = f(x) = 1/x + 1 = (x + 1)/x", None, (x + 1) / x),
    (r"G(s) = \frac{Y(s)}{U(s)} = \frac{K(s+3)}{s+1}", None, K * (s + 3) / (s + 1)),
    (r"\det(A - xI) = x^2 - 1", None, x**2 - 1),
    (r"\chi_{A}(x) = x^2 - 1", None, x**2 - 1),
    ("f'(x) = 2x", None, 2 * x),
    (r"f^{\prime}\left(x\right) = 2x", None, 2 * x),
    (r"\frac{0{,}5}{s}", None, 1 / (2 * s)),
    (r"1{,}000{,}000 s + 1{,}234.5 + 10\,000", None, 10**6 * s + 11234.5),
    (r"\frac{1}{s+2} \quad (3)", None, 1 / (s + 2)),
    (r"\frac{1}{s+2}, \qquad \text{(3.1a)}", None, 1 / (s + 2)),
    ("$s + 2$ (3)", None, s + 2),
    ("(s + 1)(s + 2)     (3)", None, (s + 1) * (s + 2)),
    (r"(s + 2) \cdot  (3)", None, 3 * s + 6),
    (r"{\displaystyle {1 \over s+1}.}", None, 1 / (s + 1)),
    (r"\begin{equation} \label{eq:g_1} \frac{1}{s} \tag{2}, \end{equation}", None, 1 / s),
    (r"\begin{align*} p &= (x+1)^2 \\ &= x^2 \\ &\quad + 2x + 1. \end{align*}", None, (x + 1) ** 2),
    (r"\[ A = \begin{pmatrix} 1 & 0{,}5 \end{pmatrix}, \tag{1} \]", None, Matrix([[2, 1]]) / 2),
    ("x^2 + 1,", None, x**2 + 1),
    ("$x^2 + 1$.", None, x**2 + 1),
    ("s² + 2ζω₀s + ω₀²", "s", s**2 + 2 * ZETA * OMEGA * s + OMEGA**2),
    ("2∙x + 1  # the plant", None, 2 * x + 1),
    ("a1*x + x0 + x2", "x", Symbol("a1") * x + Symbol("x0") + Symbol("x2")),
    (r"x - x_2 + k e^{2}", "x", x - Symbol("x2") + k * E**2),
    ("[1 2]\n[3 4]", None, Matrix([[1, 2], [3, 4]])),
    ("[ 1  - 2 ]\n[        ]\n[ 3   4  ]", None, Matrix([[1, -2], [3, 4]])),
    (str(sympy.Poly(k * X**2 + Rational(1, 2), X)), None, k * x**2 + 0.5),
    (str(sympy.PurePoly(X**2 + I, X)), None, x**2 + I),
    (sympy.latex(sympy.Poly(k * X + 1, X)), None, k * x + 1),
    ("tf([1], [1 2 1])", None, rlist(1, (s + 1) ** 2, "c")),
    ("G = tf([1 0], [1, -0.5], 0.1);", None, rlist(z, z - 0.5, 0.1)),
    ("syslin('c', 1, %s + 1)", None, rlist(1, s + 1, "c")),
    ('syslin("d", 1/%z)', None, rlist(1, z, "d")),
    (r"\frac{1}{2} \, (2x) + (x+1)  (1-0.25)", None, x + 3 * (x + 1) / 4),
    (r"(x+1) \; (3x)", None, 3 * x * (x + 1)),
    (r"\sqrt{2}(x) = 1", None, sympy.sqrt(2) * x - 1),
    ("sqrt   (2)", None, sympy.sqrt(2)),
    (r"\frac{1}{s} \quad \left(A.1\right)", None, 1 / s),
    (r"(3) \quad \frac{1}{s} \qquad (ii)", None, 1 / s),
    (r"{\displaystyle A={\begin{bmatrix}1&2\\3&4\end{bmatrix}}}", None, Matrix([[1, 2], [3, 4]])),
    (r"{\displaystyle {\begin{aligned}p(x)&=x^{2}-1\\&=(x-1)(x+1)\end{aligned}}}", None, x**2 - 1),
    (r"{\displaystyle \ \Phi _{6}(x)={\tfrac {1}{2}}{\bigl (}x-1{\bigr )}\ }", None, (x - 1) / 2),
    (r"\boxed{H(z^{-1}) \triangleq z^{-1}}", None, 1 / z),
    (r"G(s)H(s) = \frac{V_o}{V_i}(s) = 1/s", None, 1 / s),
    (r"|A - xI| = \frac{dy}{dx} = H[x] = 2x", None, 2 * x),
]
DOUBTED = [
    (r"\frac{5}{s}\,[\mathrm{V}]", "s", 5 * V / s, "unit"),
    (r"\frac{1}{s} \quad \frac{1}{s}", None, s**-2, "both sides"),
    (r"\frac{1}{2} \, (3)", None, Rational(3, 2), "numbers the equation"),
    ("a/b = s", "s", a / b - s, "label"),
    ("a(x - 1) = x", "x", a * (x - 1) - x, "not as a function"),
    ("x2 - 4", None, poly(4, "x2"), r"x\^2"),
    ("p(x) = x^2 = 1", None, x**2 - 1, "sides after the label differ"),
    ("x^2 - 1 = (x - 1)(x + 1)", None, 0, "two sides are equal"),
    (r"\frac{10{,}000}{s + 100}", None, 10000 / (s + 100), "10000 or 10.000"),
    (r"1{,}250 s + 0{,}5", None, 1.25 * s + 0.5, "as 1.250"),
    (r"\frac{5}{s+2}\,\mathrm{V}", "s", 5 * V / (s + 2), "unit"),
    (r"(s + 2) (3)", None, 3 * s + 6, "numbers the equation"),
    ("x2 - 5x + 6", "x", Symbol("x2") - 5 * x + 6, r"x\^2"),
    ("x + j2", "x", x + Symbol("j2"), "2j"),
    ("x - j", "x", x - Symbol("j"), "1j"),
    ("$ax^4 + bx^3 + cx^2 + dx + e$", "x", poly([E, d, c, b, a], "x", "coeff"), "Euler"),
    ("u(x - 2)", "x", Symbol("u") * (x - 2), "not as a function"),
]
REFUSED = [
    (r"x 2 {\displaystyle x^{2}}", "twice", 5),
    (r"\begin{align} x \\ -x \end{align}", "second formula", 20),
    (r"\[x\]\[x\]", "second formula", 8),
    (r"{\displaystyle 2{\tfrac {1}{2}}}", "one number", 16),
    ("[1, j0.5]", "0.5j", 5),
    ("7 % 3", "expected an operator", 5),
    ("$10/(s+1)(s+2)$", "two things", 10),
    (r"$1/K (s+2)$", "two things", 6),
    (r"\frac{1}{s} + \alpha(2)", r"'\alpha' is no known function", 15),
    (r"\frac{1}{s} + \cdot 2", r"found '\cdot'", 15),
    (r"\begin{align} a &= 1 \\ b &= 2 \end{align}", "second formula", 25),
    (r"2 \left(1 \over s\right)^2", "braces", 11),
    (r"1{,}5{,}3", "neither", 1),
    ("x2 - 5x + 6", "x^2", 7),
    ("Poly(x + 1, x, modulus=6)", "modulus must be a prime", 1),
    ("syslin('c', 1, 2, 3)", "ss2tf", 1),
    ("[  2     2 ]\n[ x    y   ]", "one line", 4),
]


@pytest.mark.parametrize(("text", "name", "value"), READ)
def test_read(text, name, value):
    found = parse(text, name)
    assert found == value
    assert getattr(found, "dt", None) == getattr(value, "dt", None)


@pytest.mark.parametrize(("text", "name", "value", "doubt"), DOUBTED)
def test_doubted(text, name, value, doubt):
    with pytest.warns(AmbiguityWarning, match=doubt):
        assert parse(text, name) == value


@pytest.mark.parametrize(("text", "reason", "column"), REFUSED)
def test_refused_in_the_users_own_words(text, reason, column):
    with pytest.raises(ParseError, match=re.escape(reason)) as caught:
        parse(text)
    assert caught.value.column == column


@pytest.mark.parametrize("text", ["[-1+j2, -1-j2]", "[j, -j]"])
def test_an_engineers_j_among_roots(text):
    with pytest.warns(AmbiguityWarning, match=r"write \dj"):
        poly(text, "s")


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_text_gives_a_value_or_an_error_of_ours(seed):
    draw, texts = random.Random(seed), [row[0] for row in READ + DOUBTED + REFUSED]
    outcomes = set()
    for _ in range(250):
        text, other = draw.choice(texts), draw.choice(texts)
        cut, start = draw.randrange(len(text)), draw.randrange(len(other))
        text = (
            text[:cut] + other[start : start + draw.randrange(5)] + text[cut + draw.randrange(4) :]
        )
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", AmbiguityWarning)
                parse(text, draw.choice([None, "s", "x"]))
            outcomes.add("read")
        except (ParseError, LimitError, ZeroDivisionError):
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
