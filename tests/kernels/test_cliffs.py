"""Inputs on which a general route would take many seconds, and the values that they must give."""

import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from sympy import I, Matrix, Poly, Rational, S, cos, diag, pi, sin, sqrt

from scipoly import bezout, diophant, eigenvectors, gcd, ilaplace, pdiv, polfact, poly, roots, s
from scipoly.kernels.fields.normal_form import field_of
from scipoly.kernels.fields.residue_fields import _root
from scipoly.kernels.numerics.balls import Evaluator
from scipoly.kernels.polynomials.lifting import element_of_poly
from tests.laws.alphabets import a, b, k, t, u, value_lists, w
from tests.laws.oracle import X, close, mp, number, same_numbers, series, with_roots
from tests.support import seeds

DIVISORS = [
    sin(a + b) + sin(a - b) + 2 * sin(a) * cos(b),
    sin(a) + sin(b) + sin(k) + sin(u),
    sqrt(a + 1) + sqrt(b + 1) + sqrt(k + 1) + sqrt(a + b) + u,
]


@seeds(20)
def test_a_small_matrix_in_any_container(seed):
    draw = random.Random(seed)
    order, size = draw.choice([2, 3, 8, 24, 25]), draw.choice([1, 9, 2**62])
    rows = [[draw.randint(-size, size) for _ in range(order)] for _ in range(order)]
    expected = Matrix(rows).charpoly().all_coeffs()
    assert poly(rows, "x").all_coeffs() == poly(np.array(rows), "x").all_coeffs() == expected
    thirds = poly([[Fraction(entry, 3) for entry in row] for row in rows], "x")
    assert thirds.all_coeffs() == [c / 3**power for power, c in enumerate(expected)]


def test_the_short_route_takes_no_other_input_for_a_matrix():
    assert (
        poly([[1, 2], [3, 4], [5, 6]], "x").degree()
        == poly(np.ones((2, 3), int), "x").degree()
        == 6
    )
    for rows in ([[1, True], [0, 1]], np.eye(2, dtype=bool)):
        with pytest.raises(TypeError, match="bool"):
            poly(rows, "x")


@pytest.mark.parametrize("more", [0, I, sqrt(2)])
def test_the_blocks_give_the_roots(more):
    entries = [sum(sympy.symbols(f"a{index}_:3")) + more for index in range(5)]
    assert set(roots(poly(diag(*entries), "x"))) == set(roots(poly(entries, "x"))) == set(entries)


def test_blocks_that_share_a_root():
    found = roots(
        poly(diag(a, Matrix([[0, a**2], [1, 0]]), sqrt(b), Matrix([[0, b], [1, 0]])), "x")
    )
    assert sorted(found, key=str) == [-a, -sqrt(b), a, a, sqrt(b), sqrt(b)]


@pytest.mark.parametrize("p", [s**4 + a * s**2 + b * s + k, s**4 + u * s**3 + a * s**2 + b * s + k])
def test_the_general_quartic(p):
    found = [root.replace(lambda e: e.is_Piecewise, lambda e: e.args[-1].expr) for root in roots(p)]
    assert close(with_roots(found), number(p))


@pytest.mark.parametrize("values", [{"a": 2, "b": Rational(-1, 3)}, {"a": 0}, {"b": 0.5}])
def test_rational_values_for_symbols(values):
    p = a * s**3 + (a * b - Rational(1, 2)) * s + b**2
    expected = p.as_expr().subs({sympy.Symbol(name): Rational(v) for name, v in values.items()})
    assert p(**values)._plain() == Poly(expected, s.gen)
    assert (s / p)(**values) == s / expected


@pytest.mark.parametrize("divisor", DIVISORS, ids=["related sines", "sines", "radicals"])
def test_a_divisor_with_a_long_norm_stays_as_it_is(divisor):
    p = s / divisor + 1
    assert p.LC() == 1 / divisor
    assert p * divisor == s + divisor
    assert (p * p - p**2).is_zero
    assert (p * (sin(a) * divisor) - sin(a) * s).is_ground
    assert close(number(p(p)), (X / number(divisor) + 1) / number(divisor) + 1)
    assert close(
        number(poly([[1 / divisor, sin(a)], [sin(a), 0]], "s").TC()), -(number(sin(a)) ** 2)
    )
    assert pdiv(s * p + 1, s)[0] == 1
    assert gcd([p, s]) == 1


@pytest.mark.parametrize("given", [v for v in value_lists(most=3) if v.values[1:]][::3], ids=str)
def test_no_product_is_taken_for_irreducible(given):
    field = field_of([*given.values, *poly(given.values, "s").coeffs()])
    assert not field.is_surely_irreducible(
        element_of_poly(field, poly(given.values, "s")._plain()).num
    )


def test_an_irreducible_polynomial_among_many_sines():
    p = s**6 + cos(50 * u) * s**5 + sin(30 * u) * s**4 + 2 * s**3 + 5 * s + cos(u)
    assert list(polfact(p)) == [1, p]


def test_the_response_of_a_general_quintic():
    den = (s**5 + a * s**4 + b * s**2 + k * s + u) * s * (s + 1) ** 2
    found = ilaplace((s + 2) / den, t)
    taylor = series([1, 2], list(map(number, den.all_coeffs())), 60)[1:]
    assert close(
        number(found, t=Rational(1, 4)),
        mp.fsum(c / 4**m / mp.factorial(m) for m, c in enumerate(taylor)),
    )


@pytest.mark.parametrize("divisor", [*DIVISORS[:2], sin(a) + sin(b) + sin(k)], ids=str)
def test_lone_sines_cancel_and_add_no_pole(divisor):
    line = divisor * s + 1
    assert str(s * divisor**2 / divisor) == str(s * divisor)
    assert roots(line) == [-1 / divisor]
    assert gcd([line * (s + 1), line * (s + 2)]).TC() == 1 / divisor
    assert len(str(s / divisor + s / (divisor + 1))) + len(str(pdiv(s**2 + 1, line))) < 2000


def test_a_divisor_with_symbols_and_many_radicals():
    divisor = sum(sqrt(p) * v for p, v in zip((2, 3, 5, 7, 11), sympy.symbols("c:5"), strict=True))
    assert (s / divisor).LC() == 1 / divisor


def test_blocks_keep_their_denominators_apart():
    c = sympy.symbols("c:6")
    entries = [1 / (c[j] + c[j - 1]) for j in range(6)]
    assert poly(diag(*entries), "x") == poly(entries, "x")


@pytest.mark.parametrize("value", [2, I / 2, sqrt(2)])
@pytest.mark.parametrize("other", [3, I, sympy.pi, sin(b), sin(a), 1 / a])
def test_a_value_for_a_symbol_beside_any_coefficient(other, value):
    p = (a + other) * s**2 + a**2 * other * s + 1
    assert p(a=value) == p.as_expr().subs(a, value)


def test_the_ends_of_a_count():
    p = s**2 - 2
    counts = [
        p.count_roots("0", "2"),
        p.count_roots(0, (1 + I) * (1 - I)),
        p.count_roots(sympy.pi, -sqrt(2)),
    ]
    assert counts == [1, 1, 2]
    assert (0 * s + 3).count_roots(0, sympy.pi) == 0
    for end in (a, sympy.nan, sqrt(2) + I):
        with pytest.raises(ValueError, match=r"must be|rational parts"):
            p.count_roots(end, 3)


def test_fractions_of_numpy_integers_do_not_overflow():
    large = Fraction(np.int64(2**40 + 1), np.int64(3))
    assert poly([[large, 0], [0, large]], "x").TC() == Rational(2**40 + 1, 3) ** 2


@pytest.mark.slow
def test_eigenvectors_among_nine_square_roots():
    matrix = Matrix(3, 3, lambda i, j: sqrt(sympy.prime(3 * i + j + 1)))
    for value, _, [vector] in eigenvectors(matrix, digits=15):
        assert (matrix * vector - value * vector).evalf().norm() < 1e-13


def test_a_gaussian_quotient_in_pi_is_cancelled():
    p, q = poly([-1 / sympy.pi] * 2, "s"), poly([I * sympy.pi], "s")
    for part in diophant([2 * p, 3 * q], s + 7):
        for coefficient in part.all_coeffs():
            assert sympy.gcd(*coefficient.as_numer_denom()).is_Rational


@pytest.mark.parametrize("prime", [101, 103])
def test_a_root_modulo_a_prime_is_found_if_there_is_one(prime):
    starts = [[1], [1, 0], [1, 1], [1, 5], [1, 0, 0], [1, 0, 1], [1, 0, 0, 0]]
    for monic in ([*start, last] for start in starts for last in range(1, 20)):
        zeros = [v for v in range(prime) if np.polyval(monic, v) % prime == 0]
        assert _root(monic, prime) in (zeros or [None])


@pytest.mark.parametrize(
    "divisor",
    [
        a + cos(pi / 180),
        a * cos(pi / 9) + sin(pi / 7),
        a * cos(pi / 36) + b,
        a + sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7),
    ],
    ids=str,
)
def test_a_divisor_with_a_symbol_and_numbers_of_a_high_degree_stays_short(divisor):
    p = s / divisor + 1
    assert p.LC() == 1 / divisor
    assert (p * divisor).all_coeffs() == [1, divisor]


def test_the_real_roots_of_a_power_and_a_few_low_terms():
    """Mignotte's polynomial has two roots very near 1/100, and one on each side past 1."""
    p = s**100 - 2 * (100 * s - 1) ** 2
    ends = [(None, None), (0, 1), (1, 0), (Rational(1, 100), None), (None, 0), (1, 1)]
    assert [p.count_roots(*pair) for pair in ends] == [4, 2, 2, 2, 1, 0]
    assert [(s**30 - s**2).count_roots(*pair) for pair in [(0, 1), (1, 1), (-1, None)]] == [2, 1, 3]


@pytest.mark.parametrize("values", [(2, 3), (Rational(1, 2), I), (-1, 0), (I, 1)])
def test_values_for_symbols_in_denominators(values):
    matrix, named = (
        Matrix([[0, 1 + I], [-b / a, -1 / (a + 2)]]),
        dict(zip("ab", values, strict=True)),
    )
    for given in (matrix, matrix.subs(I, 2)):
        assert poly(given, "x")(**named) == poly(given.subs(named), "x")
        with pytest.raises(ZeroDivisionError, match="a = -2"):
            poly(given, "x")(a=-2, b=1)


@pytest.mark.parametrize(
    "values", [[a + I * b, I * k, I * k, t], [a + I * b, a - I * b, k + I * t]]
)
def test_complex_roots_in_many_symbols(values):
    assert sorted(roots(poly(values, "s") + 0), key=str) == sorted(values, key=str)


def test_the_blocks_give_the_factors():
    matrix = diag(a + b, Matrix([[0, a**2], [1, 0]]), a, 2, Matrix([[0, b], [1, 0]]))
    expected = [s - a - b, s - a, s - a, s + a, s - 2, s**2 - b, 1]
    assert sorted(polfact(poly(matrix, "s")), key=str) == sorted(expected, key=str)
    assert polfact(poly(matrix, "s")) == polfact(poly(matrix, "s") + 0)
    assert polfact(poly([sqrt(b), -sqrt(b)], "s")) == [1, s**2 - b]


@pytest.mark.slow
def test_ferraris_formula_has_no_cases_for_numbers():
    rows = [[-1 / pi, 5, 2, 3], [4, 1, 5, 2], [5, 4, 5, 4], [1, -I * pi, I * pi, 3]]
    found = roots(poly(rows, "x"))
    assert not any(root.has(sympy.Piecewise) for root in found)
    eigenvalues = mp.eig(mp.matrix([list(map(number, row)) for row in rows]), right=False)
    assert all(map(close, map(number, found), sorted(eigenvalues, key=mp.re)))


def test_a_response_with_a_radical_in_a_factor_of_degree_six():
    h = (s + 9) / (s**6 - sqrt(2) * s**5 + sqrt(2) * s**4 + 5 * s**3 + (1 - sqrt(2)) * s + 5)
    poles = mp.polyroots(list(map(number, h.den.all_coeffs())), maxsteps=500, extraprec=500)
    slope = h.den.diff()
    expected = mp.fsum((r + 9) * mp.exp(r / 2) / number(slope, s=r) for r in poles)
    assert close(number(ilaplace(h, t), t=Rational(1, 2)), expected)


@pytest.mark.parametrize(
    ("part", "expected"), [(sympy.re, 1 + sqrt(3) / 2), (sympy.im, 3 * S.Half)]
)
def test_a_ball_holds_each_part_of_a_sum(part, expected):
    ball = Evaluator(30)(part(1 + I + sympy.exp(I * pi / 6), evaluate=False))
    assert ball.is_real
    assert ball.is_accurate(30)
    assert abs(number(expected) - mp.mpf(ball.middle._mpf_)) <= mp.mpf(ball.radius._mpf_)


def test_bezouts_identity_for_the_general_sextic():
    rising = sympy.symbols("c:6")
    p, q = poly([*rising, 1], "s", "coeff"), (s - rising[0]) * (s + 7)
    common, U = bezout(p, q)
    assert common == 1
    values = {symbol.name: Rational(index + 2, 3) for index, symbol in enumerate(rising)}
    first, second = (number(U[row, 0], **values) for row in (0, 1))
    assert close(first * number(p, **values) + second * number(q, **values), 1)


@pytest.mark.parametrize("scale", [w, 1 / (a * b), a / w**2, pi])
def test_a_filter_splits_at_any_scale(scale):
    sections = [s**2 + 2 * cos(angle) * scale * s + scale**2 for angle in (pi / 8, 3 * pi / 8)]
    p = sections[0] * sections[1]
    assert set(polfact(p)[1:]) == set(sections)
    poles = [number(scale) * mp.expjpi(mp.mpf(eighths) / 8) for eighths in (5, 7, -5, -7)]
    assert same_numbers(list(map(number, roots(p))), poles)


def test_a_scale_may_also_stand_under_a_radical():
    root = sqrt(a + 1)
    assert set(polfact((s - a * root) * (s + 2 * a * root))[1:]) == {s - a * root, s + 2 * a * root}
    # Without its scale this is x**2 - 2*root*x + 1, whose factors bring the symbol back.
    root = sqrt(a**2 + 1)
    field = field_of([root])
    expected = [(field.x - field.element(a * (root + sign * a))).num for sign in (1, -1)]
    found = field.irreducible_factors(field.times_all(expected[0], expected[1:]))
    assert sorted(found, key=str) == sorted(expected, key=str)


@pytest.mark.parametrize("angle", [pi / 5, pi / 7, pi / 8, 3 * pi / 8])
def test_a_real_filter_with_a_scale_has_a_real_response(angle):
    response = ilaplace(1 / (s**2 + 2 * cos(angle) * w * s + w**2), t)
    frequency = w * sin(angle)
    expected = sympy.exp(-w * cos(angle) * t) * sin(frequency * t) / frequency
    assert not response.has(I)
    assert close(number(response, t=S.Half), number(expected, t=S.Half))


@pytest.mark.parametrize("p", [s**6 + a * s**2 + b, (s - k) ** 9 - pi * (s - k) ** 3 + 1])
def test_a_cubic_in_a_power(p):
    assert close(with_roots(roots(p)), number(p))
