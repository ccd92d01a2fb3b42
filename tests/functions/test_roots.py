import random
from collections import Counter
from decimal import ROUND_HALF_UP, Context

import mpmath
import pytest
import sympy
from sympy import CRootOf, Float, I, Poly, Rational, Symbol, pi, sqrt

from scipoly import LimitError, PolyMatrix, poly, roots, varn
from tests.laws.oracle import polynomial_roots
from tests.support import X, k, polynomial, seeds, x

QUINTIC = x**5 - x - 1


@pytest.mark.parametrize(
    "p",
    [
        QUINTIC,
        3 * QUINTIC**2 * (x**2 + 1) ** 3 * (2 * x - 1),
        (x**3 - 2) * (x**3 - 16) * (27 * x**3 - x + 1),  # SymPy writes these roots with a scale
        x**2 + (2 + I) * x + 10,
        x**3 + I * x + 1,
        (x**3 + I * x + 1) ** 2 * (x**3 - I * x + 1) * (x - I / 2),
        x**4 + 1,
        x**4 - I,
        x**40 - x - 1,
        varn(QUINTIC, Symbol("t", positive=True)),
    ],
    ids=str,
)
def test_poly_undoes_roots_in_any_order(p):
    found = roots(p)
    assert len(found) == p.degree()
    random.Random(0).shuffle(found)
    assert poly(found, varn(p)) == p.monic()


@pytest.mark.parametrize("kind", ["integer", "rational", "gaussian"])
@seeds(4)
def test_poly_undoes_roots_of_random_polynomials(kind, seed):
    draw = random.Random(seed)
    p = polynomial(draw, kind, 3) * polynomial(draw, kind, 2) ** 2
    assert poly(roots(p), "x") == p.monic()


def test_each_root_of_a_gaussian_factor_is_its_own_and_not_its_conjugates():
    p = x**3 + I * x + 1
    for root in roots(p):
        z = complex(root.eval_approx(15))
        assert abs(z**3 + 1j * z + 1) < 1e-12


@pytest.mark.parametrize("chosen", [[0], [0, 1], [1, 2, 3], [0, 1, 2, 4], [0, 0, 1, 2, 3, 4]])
def test_some_of_the_conjugates(chosen):
    every = roots(QUINTIC)
    near = {root: root.eval_approx(30) for root in every}
    expected = sympy.prod(Poly(X - near[every[n]], X) for n in chosen)
    result = poly([every[n] for n in chosen], "x")
    for ours, theirs in zip(result.all_coeffs(), expected.all_coeffs(), strict=True):
        assert abs((ours.xreplace(near) - theirs).expand()) < 1e-25


def test_forms_and_order():
    p = (x - k) * QUINTIC * (x**2 + 2 * x + 5) * (x - pi) * (x**2 - 2) * (2 * x + 1) ** 2
    real = [-sqrt(2), Rational(-1, 2), Rational(-1, 2), sqrt(2), pi]
    indexed = [CRootOf(X**5 - X - 1, n) for n in range(5)]
    assert roots(p) == [*real, -1 - 2 * I, -1 + 2 * I, *indexed, k]
    assert roots(poly([[5, 1], [-1, 3]], "x")) == [4, 4]


def test_other_kinds_of_argument():
    assert roots([1, -3, 2]) == roots(Poly(X**2 - 3 * X + 2)) == roots("2 -3x +x²") == [1, 2]
    assert roots([0, 2, -1]) == [Rational(1, 2)]
    assert roots(5 + 0 * x) == roots(0 * x) == roots([]) == roots([7], digits=5) == []


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: roots(x**5 - x - pi), ValueError, "degree 5 have no exact form.*digits="),
        (lambda: roots((x**5 - k * x - 1) * (x - 1)), ValueError, "no exact form.*symbols"),
        (lambda: roots(x - k, digits=5), ValueError, "give k a value"),
        (lambda: roots(x, digits=0), ValueError, "digits must be 1 or more"),
        (lambda: roots(x, digits=2.5), TypeError, "digits must be an integer"),
        (lambda: roots(x, digits=10**7), LimitError, "digits"),
        (lambda: roots(1 / x), TypeError, r"\.zeros\(\) or"),
        (lambda: roots(PolyMatrix([x, x])), TypeError, "not a matrix"),
        (lambda: roots([1, float("nan")]), ValueError, r"p\[1\] is NaN"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


def digits_of(number, digits):
    """Both parts as decimals, from a value that is known far more precisely."""
    context = Context(digits, ROUND_HALF_UP)
    parts = sympy.sympify(number).as_real_imag()
    return tuple(context.create_decimal(str(part.evalf(digits + 60))) for part in parts)


def assert_every_digit(p, expected, digits):
    found = roots(p, digits=digits)
    printed = [
        tuple(Context(digits).create_decimal(str(part)) for part in root.as_real_imag())
        for root in found
    ]
    assert Counter(printed) == Counter(digits_of(value, digits) for value in expected)
    for root in found:
        assert isinstance(root, Float) or root == 0 or sympy.im(root) != 0
        assert root == sympy.re(root) + sympy.im(root) * I


TINY, HUGE = Rational(1, 10**200), sympy.Integer(10**200)
KNOWN = {
    "Wilkinson": list(range(1, 21)),
    "1e-25 apart": [Rational(1, 3) + Rational(n, 10**25) for n in range(3)],
    "a pair 1e-25 off the axis": [1 + I / 10**25, 1 - I / 10**25, 1],
    "1e200 and 1e-200": [HUGE / 3, -TINY / 7, HUGE * sqrt(2), -HUGE * sqrt(2), TINY * I, -TINY * I],
    "1e300": [Rational(10**300, 7), Rational(1, 3 * 10**300), 0],
    "complex": [2 + I / 3, -I / 7, Rational(1, 3), 2 + I / 3, HUGE * I / 3 + TINY],
    "repeated": [Rational(2, 3)] * 4 + [sqrt(2), -sqrt(2)] * 2 + [0, 0],
    "irrational": [pi, sqrt(2) + I, sqrt(2) - I, 1 - sqrt(3)],
    "ties": [Rational(5, 2), Rational(-125, 1000), Rational(25, 10) + I * Rational(35, 100)],
}


@pytest.mark.parametrize("digits", [1, 2, 15, 40])
@pytest.mark.parametrize("name", KNOWN)
def test_digits_of_known_roots(name, digits):
    assert_every_digit(poly(KNOWN[name], "x"), KNOWN[name], digits)


def test_digits_of_chebyshev():
    expected = [
        sympy.cos(pi * Rational(2 * n + 1, 62), evaluate=False) for n in range(31) if n != 15
    ]
    assert_every_digit(sympy.chebyshevt_poly(31, X, polys=True), [*expected, 0], 35)


def test_digits_of_mignotte():
    p = x**12 - 2 * (100 * x - 1) ** 2  # two roots agree in twelve digits
    with mpmath.workdps(150):
        found = polynomial_roots(map(int, p.all_coeffs()))
        expected = list(map(sympy.sympify, found))
    assert_every_digit(p, expected, 30)


def test_zeros_hidden_by_an_identity():
    hidden = sympy.sin(1) ** 2 + sympy.cos(1) ** 2 - 1
    assert_every_digit(poly([hidden, hidden, 1, 1], "x", "c"), [-1, 0, 0], 5)
    assert_every_digit(poly([1, hidden, 1], "x", "c"), [I, -I], 5)
    assert_every_digit(poly([1 + hidden, 2, 1], "x", "c"), [-1, -1], 5)


def test_numeric_order_is_real_roots_first():
    found = roots((x**2 + 1) * (x**2 + 2 * x + 2) * (x**2 - 9), digits=3)
    assert list(map(complex, found)) == [-3, 3, -1 - 1j, -1 + 1j, -1j, 1j]


@pytest.mark.parametrize("power", [3000, -3000])
def test_irrational_coefficients_of_extreme_size(power):
    size = sympy.root(2, 4) * sympy.Integer(10) ** (power // 2)
    assert_every_digit(x**2 - size**2, [-size, size], 5)


def test_digits_of_roots_of_very_unlike_size():
    found = roots((2 * x**2 + 8) * (x + Rational(1, 10**400)) * (x - 1), digits=12)
    assert found == [sympy.N(r, 12) for r in (-Rational(1, 10**400), 1, -2 * I, 2 * I)]


def test_a_large_common_scale():
    a, scale = sympy.Matrix([[1, 2, 0], [3, 1, 1], [1, 0, 5]]), sympy.factorial(40)
    small = Poly(a.charpoly(X)).all_roots()
    assert roots(poly(scale * a, "x")) == [scale * root for root in small]
    assert poly(roots(p := x**3 + scale * x + scale), "x") == p


@seeds(8)
def test_the_scale_is_sympys(seed):
    draw = random.Random(seed)
    scale = draw.choice([2, 6, 12, 35, 70001])
    p = Poly([draw.choice([1, 7]), 0, draw.choice([0, 3, 4]) * scale**2, 10 * scale**3], X)
    assert roots(p) == p.all_roots(radicals=False)
