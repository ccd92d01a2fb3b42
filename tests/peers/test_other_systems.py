"""Octave, Maxima and PARI/GP read our exports, and we read what they print."""

import random
import re
from decimal import Decimal

import pytest
import sympy
from sympy import E, I, Matrix, Rational, pi, sqrt

from scipoly import PolyMatrix, export, horner, parse, poly, rlist, roots, varn
from tests.peers.programs import maxima, octave, pari
from tests.support import ROOT, X, k, square, x

pytestmark = pytest.mark.peers

RATIONAL = poly([Rational(-1, 3), 0, 0.1, -1, 1], "x", "coeff")
GAUSSIAN = poly([I, -2 - I / 3, -I, 1 + I], "x", "coeff")
RADICAL = poly([sqrt(2), (1 - sqrt(5)) / 2, -sqrt(3) * I, pi * E, sympy.cbrt(2)], "x", "coeff")
HUGE = poly([-(10**5000) - 1, Rational(10**400 + 1, 3 * 10**399)], "x", "coeff")
EXACT = [RATIONAL, GAUSSIAN, HUGE, k * x**2 - x / k, rlist(x**2 - 1, 3 * x - 2 * I), 0 * x]
EXACT += [PolyMatrix([[x, -1], [1 / (x + 2), GAUSSIAN]]), PolyMatrix([[x, -x]])]
NAMES = [
    "y",
    "x1",
    "x_1",
    "I",
    "E",
    "e",
    "i",
    "$",
    "$$",
    "a$",
    "#",
    "!",
    "!!",
    "?",
    "_",
    "#a",
    "a?",
    "%s",
    "if",
    "do",
    "gamma",
    "numer",
    "λ",
]


def maxima_prints(expressions):
    script = "".join(f'print("@", string({text}))$\n' for text in expressions)
    return [line[1:].strip() for line in maxima(script).splitlines() if line[:1] == "@"]


def pari_prints(expressions):
    return pari("".join(f"print({text})\n" for text in expressions)).splitlines()


def octave_prints(expressions):
    script = "".join(f"disp(mat2str({text}, 17))\n" for text in expressions)
    return octave(script).splitlines()


def assert_near(text, exact):
    expected = [complex(number) for number in Matrix([exact])]
    assert list(map(complex, Matrix([parse(text)]))) == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize(
    ("target", "prints", "values"),
    [("maxima", maxima_prints, [*EXACT, RADICAL]), ("pari", pari_prints, EXACT)],
)
def test_exact_round_trip(target, prints, values):
    texts = prints(f"2*({export(value, target)})" for value in values)
    for value, text in zip(values, texts, strict=True):
        assert parse(text, "x") == 2 * value


@pytest.mark.parametrize(
    ("target", "prints", "question"),
    [("maxima", maxima_prints, "subst(2, first(listofvars(p: {})), p)"),
     ("pari", pari_prints, "subst(p = {}, variable(p), 2)")],
)  # fmt: skip
def test_every_name_that_is_passed_on_is_a_variable(target, prints, question):
    texts = []
    for name in NAMES:
        try:
            texts.append(question.format(export(varn(3 * x**2 + 1, name), target)))
        except ValueError:
            continue
    assert len(texts) >= 7
    assert prints(texts) == ["13"] * len(texts)


def test_every_pari_function_is_reserved():
    pages = pari("".join(f"?{topic}\n" for topic in range(1, 18)))
    listed = re.sub(r"/\*-- .*? --\*/", " ", pages).split()
    reserved = (ROOT / "scipoly/writing/reserved_pari.txt").read_text().split()
    assert "polroots" in listed
    assert {word for word in listed if word.isidentifier()} <= set(reserved)


def test_pari_reads_long_sums_and_rounds_radicals():
    long = poly(range(1, 5002), "x", "coeff")
    total, value = pari_prints(f"subst({export(p, 'pari')}, x, 1)" for p in (long, RADICAL))
    assert int(total) == 5001 * 2501
    assert_near(value, horner(RADICAL, 1))


def test_maxima_takes_the_principal_root():
    [text] = maxima_prints([f"float(rectform({export(sympy.cbrt(-2) + 0 * x, 'maxima')}))"])
    assert_near(text, sympy.cbrt(-2).evalf(20))


def test_octave():
    polys = [RATIONAL, GAUSSIAN, RADICAL, HUGE.LC() * x]
    questions = [f"polyval({export(p, 'octave')}, 2)" for p in polys]
    answers = [horner(p, 2) for p in polys]
    questions += [f"getfield({export(rlist(x, 3 * x**2 - 2), 'octave')}, 'den')"]
    questions += [f"{export(PolyMatrix([[x, -1], [x - 5, 0]]), 'octave')}{{2, 1}}"]
    questions += [f"poly({export([[1, -2], [Rational(1, 2), I]], 'octave')})"]
    answers += [[3, 0, -2], [1, -5], [1, -1 - I, 1 + I]]
    for text, exact in zip(octave_prints(questions), answers, strict=True):
        assert_near(text, exact)


@pytest.mark.parametrize("kind", ["integer", "rational", "gaussian"])
def test_charpoly_agrees_with_pari(kind):
    rows = square(random.Random(0), kind, 25)
    [text] = pari_prints([f"charpoly({export(rows, 'pari')})"])
    assert parse(text, "x") == poly(rows, "x")


TINY = Rational(1, 10**200)
HARD = {
    "Wilkinson, perturbed": poly(range(1, 21), "x") - x**19 / 2**23,
    "Mignotte": x**25 - 2 * (1000 * x - 1) ** 2,
    "Chebyshev": sympy.chebyshevt_poly(50, X, polys=True) + x / 7,
    "1e-25 apart": (3 * x - 1) ** 2 * (x**3 - 5) + Rational(2, 10**50),
    "1e200 and 1e-200": (x**2 - 2 / TINY**2) * (x**3 - 3 * TINY**3) + TINY * x,
    "complex": x**9 + I * x**4 + (2 - I / 3) * x + 1,
}


@pytest.mark.parametrize("name", HARD)
def test_roots_agree_with_polroots_in_every_digit(name):
    script = (
        f"default(realprecision, 900); r = polroots({export(HARD[name], 'pari')});\n"
        'foreach(r, t, printf("%.39e;%.39e\\n", real(t), imag(t)))'
    )
    lines = pari(script).replace(" ", "").splitlines()
    theirs = sorted(tuple(map(Decimal, line.split(";"))) for line in lines)
    found = roots(HARD[name], digits=40)
    assert sorted(tuple(Decimal(str(part)) for part in r.as_real_imag()) for r in found) == theirs
