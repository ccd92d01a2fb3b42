"""Degenerate inputs, planted on purpose, and the check that stands behind every answer."""

import cmath

import numpy as np
import pytest
import sympy
from sympy import (
    Abs,
    I,
    Interval,
    Poly,
    Rational,
    S,
    atan,
    conjugate,
    cos,
    exp,
    gamma,
    log,
    oo,
    pi,
    sin,
    sinh,
    sqrt,
    symbols,
    tanh,
)
from sympy.core.cache import clear_cache
from sympy.core.random import seed as seed_sympy

import scipoly as sp
from scipoly import (
    PolyMatrix,
    Polynomial,
    coeff,
    is_stable,
    poly,
    roots,
    s,
    stable_range,
    syslin,
    z,
)
from tests.coincidences import (
    NEGATIVES,
    M,
    P,
    X,
    a,
    b,
    n,
    number,
    numbers_in,
    t,
    unordered,
)
from tests.support import k

c, d = symbols("c d")
ONE = sinh(log(1 + sqrt(2)))
TWICE = sin(a + b) + sin(a) * cos(b) + cos(a) * sin(b)


@pytest.mark.parametrize("negative", NEGATIVES, ids=str)
def test_radicals_of_negative_values(negative):
    root = cmath.sqrt(number(negative).real)
    assert unordered(roots(s**2 - negative)) == pytest.approx([-root, root])
    assert is_stable(s + 1 + 2 * sqrt(negative))
    assert not is_stable(s + sqrt(negative))
    p = s + sqrt(negative)
    assert numbers_in([p.real - s, p.imag, p.conjugate() - s]) == pytest.approx(
        [0, root.imag, -root]
    )
    if not negative.is_number:
        return
    assert roots(s**2 - negative).to_numpy() == pytest.approx([-root, root])
    for index in (2, 3, 4):
        radical = negative ** Rational(1, index)
        value = complex(number(negative).real) ** (1 / index)
        expected = np.roots([1, 1, 2 - 9 * value])
        p = s**2 + s + 2 - 9 * radical
        assert is_stable(p) is bool(all(expected.real < 0))
        assert unordered(roots(p, digits=15)) == pytest.approx(unordered(expected))
        assert complex(0 * s + radical) == pytest.approx(value)
    assert stable_range(s + k + sqrt(negative), k) == Interval.open(0, oo)


def test_divisors_with_a_zero_conjugate():
    assert s / (1 + ONE) == s / 2
    assert roots((1 + ONE) * s - 1) == [S.Half]
    assert number(s / TWICE) == pytest.approx(number(s) / number(TWICE))


def test_arguments_that_are_zero_in_disguise():
    assert sp.degree(poly([1, tanh(sin(t) ** 2 + cos(t) ** 2 - 1)], "s", "c")) == 0
    f = sympy.Function("f")
    with pytest.raises(ValueError, match="cannot decide"):
        poly([1, f(4 * atan(Rational(1, 5)) - atan(Rational(1, 239))) - f(pi / 4)], "s", "c")


@pytest.mark.parametrize(
    "p",
    [
        (s - a - 1) ** 4 - b,
        (s + a) ** 4 + b * (s + a) ** 2 + c,
        (s - a + b) ** 3 - c * d,
        (s - a * b - t) ** 5 - c,
        (s + a + b) ** 4 + c * (s + a + b) + d,
        (s + a + b) ** 3 + c * (s + a + b) + d,
        (s + a) ** 6 + b * (s + a) ** 3 + c,
        (s + pi + exp(1)) ** 4 - 3 * (s + pi + exp(1)) ** 2 + log(2),
        (s - sin(a + b)) ** 3 - cos(2),
    ],
    ids=str,
)
@pytest.mark.parametrize("point", [(1, 16, 2, 3, 5), (-2, 3, -5, 7, I)])
@pytest.mark.slow
def test_shifted_binomials_and_biquadratics(p, point):
    given = dict(zip((a, b, c, d, t), point, strict=True))
    found = [complex(root.subs(given).evalf(30)) for root in roots(p)]
    assert np.poly(found) == pytest.approx([complex(v.subs(given)) for v in p.all_coeffs()])


@pytest.mark.parametrize("root", [sin(t), cos(pi / 7), sin(1), sqrt(2) + k], ids=str)
def test_inherited_methods(root):
    p, square, factor = poly([root, -root], "s"), poly([root, root], "s"), s - root
    assert not square.is_sqf
    assert p.is_sqf
    assert p.gcd(factor) == square.sqf_part() == sympy.gcd(p, factor) == factor
    assert p % factor == p.rem(factor) == p.prem(factor) == divmod(p, factor)[1] == 0
    assert (p % factor).is_zero
    assert p.exquo(factor) == p.pexquo(factor) == p // factor == s + root
    assert p.lcm(factor) == p
    assert p.cofactors(factor) == (factor, s + root, 1)
    assert p.cancel(factor) == (1, s + root, 1)
    assert p.gcdex(factor)[2] == p.half_gcdex(factor)[1] == factor
    assert p.resultant(factor) == square.discriminant() == p.eval(root) == 0
    assert [len(p.subresultants(factor)), len(square.sturm())] == [2, 2]
    assert square.sqf_list() == square.factor_list() == (1, [(factor, 2)])
    assert square.sqf_list_include()[-1] == square.factor_list_include()[-1] == (factor, 2)
    assert set(p.factor_list()[1]) == {(factor, 1), (s + root, 1)}
    assert p.ground_roots() == {root: 1, -root: 1}
    assert p.sub(factor.mul(s + root)).is_zero
    assert p.shift(root).TC() == 0
    assert len((p**2 + 3 * p).compose(s + root).decompose()) == 2
    with pytest.raises(sympy.polys.polyerrors.NotInvertible):
        p.invert(factor)
    with pytest.raises(sympy.ExactQuotientFailed):
        p.exquo(factor + 1)


def test_a_hidden_zero_given_to_the_class():
    assert Polynomial([sin(t) ** 2 + cos(t) ** 2 - 1, 5], X).degree() == 0
    assert not poly([sin(t), -sin(t)], "s").is_irreducible


@pytest.mark.parametrize("seed", range(4))
def test_no_verdict_depends_on_sympys_random_numbers(seed):
    seed_sympy(seed)
    clear_cache()
    assert s + b * conjugate(b) == s + Abs(b) ** 2
    u, v = symbols("u v", real=True)
    assert s + Abs(u * v) != s + u * v


def test_a_pole_at_a_sample_point_is_no_value():
    with pytest.raises(ValueError, match="singular"):
        PolyMatrix([[gamma(n + 1), n], [gamma(n), 1]], "s").inv()


@pytest.mark.parametrize(
    ("value", "symbol", "point"),
    [
        (1 / (1 + sin(t)), t, pi / 2),
        (1 / (1 - sin(t)) ** 2, t, -pi / 2),
        (cos(t) / (1 + sin(t)), t, pi / 2),
        (sin(t) / (1 + cos(t)), t, 0),
        (1 / (1 + sin(t)) + 1 / (2 + cos(t)), t, pi / 2),
        (1 / (sin(t) + cos(t)), t, pi / 4),
        (1 / (1 + sqrt(1 - k**2)), k, 0),
        (k / (1 + sqrt(1 - k**2)), k, 0),
        ((1 + sqrt(1 + k)) / (1 + sqrt(1 - k**2)), k, 0),
        (1 / (k + sqrt(2) + sqrt(3)), k, sqrt(2) + sqrt(3)),
        ((k + sqrt(5)) / (k + sqrt(2)), k, sqrt(2)),
        (1 / (k + I), k, I),
    ],
    ids=str,
)
def test_no_pole_is_added(value, symbol, point):
    expected = value.subs(symbol, point)
    for p in (s + value, poly([-value], "s"), (s * value + value**2) / value):
        assert p(**{symbol.name: point}) == s + expected
        assert complex(p.TC().subs(symbol, point)) == pytest.approx(complex(expected))


def test_equal_quotients_still_hash_alike():
    first, second = s + 1 / (1 + sin(t)), s + (1 - sin(t)) / cos(t) ** 2
    assert (first, hash(first), str(first)) == (second, hash(second), str(second))
    assert hash(first) == hash(Poly(first.as_expr(), first.gen))


def test_a_true_pole_stays_one():
    with pytest.raises(ZeroDivisionError):
        (s + 1 / (1 + sin(t)))(t=-pi / 2)
    with pytest.raises(ZeroDivisionError):
        (s + (k - 1) / (k**2 + a * k - 3 - 2 * sqrt(2)))(k=1 + sqrt(2), a=0)


@pytest.mark.parametrize(
    "p", [s**3 - 3 * s + exp(-1), poly([[2, 1, pi], [1, 3, 1], [pi, 1, 5]], "s")], ids=str
)
def test_doubles_of_cardanos_formula(p):
    found = roots(p).to_numpy()
    assert found.dtype == float
    assert found == pytest.approx(sorted(np.roots(list(map(float, p.all_coeffs())))))


@pytest.mark.parametrize(
    "p", [s**4 + s + pi, s**4 + pi * s + cos(2), s**4 - 9 * s**2 + s + pi], ids=str
)
def test_sympy_evaluates_the_roots_of_a_quartic_rightly(p):
    for digits in (15, 20, 40):
        found = [complex(root.evalf(digits)) for root in roots(p)]
        assert np.poly(found) == pytest.approx(list(map(float, p.all_coeffs())))


def test_a_lattice_hamiltonian():
    diagonal, off = cos(a) + cos(b) + cos(t), sin(a) + sin(t) + I * sin(b)
    rows = [[diagonal, off - 2 * I * sin(b)], [off, 1 - diagonal]]
    expected = np.linalg.eigvalsh([numbers_in(row) for row in rows])
    assert unordered(roots(poly(rows, "s"))) == pytest.approx(expected)


@pytest.mark.parametrize(
    "v",
    [
        syslin("d", 1, z**3 * (z - exp(-1)) + k * (1 - exp(-1))),
        syslin("c", 1, s * (s + 1) * (s + pi) * (s**2 + s + 2) + k * (s**2 + s + 3)),
        syslin("c", 1, s + k**4 + pi * k**3 - k - 3),
        syslin("c", 1, s + k**3 - 3 * k + exp(-1)),
        syslin("c", 1, s + k**5 - pi),
    ],
    ids=str,
)
@pytest.mark.slow
def test_ends_of_a_range_with_transcendental_coefficients(v):
    found = stable_range(v, k)
    assert found.boundary
    assert not found.has(I, sympy.Float)
    for gain in (float(end) + step for end in found.boundary for step in (-1e-6, 1e-6)):
        poles = np.roots([float(value.subs(k, gain)) for value in v.den.all_coeffs()])
        margins = poles.real if v.dt == "c" else abs(poles) - 1
        assert bool(found.contains(gain)) is bool(all(margins < 0))


def test_ranges_beside_symbols_of_known_sign():
    assert stable_range(s + k**2 - cos(2), k) == S.Reals
    assert stable_range(syslin("d", 1, z - 1 + k * P), k) == Interval.open(0, 2 / P)
    assert stable_range(syslin("d", 1, z - 1 + k * M), k) == Interval.open(2 / M, 0)
    assert stable_range((1 + k) * s + P, k) == Interval(-1, oo)
    assert stable_range((1 + k) * s + M, k) == Interval(-oo, -1)
    with pytest.raises(ValueError, match="give P a value") as refusal:
        stable_range(s + k**2 - P, k)
    assert "declare" not in str(refusal.value)


def test_a_chain_of_three_masses_is_refused():
    m1, m2, m3, c1, c2, c3, k1, k2, k3, k4 = symbols("m1:4 c1:4 k1:5", positive=True)
    g1, g2, g3 = c1 * s + k1, c2 * s + k2, c3 * s + k3
    rows = [[m1 * s**2 + g1 + g2, -g2, 0], [-g2, m2 * s**2 + g2 + g3, -g3]]
    with pytest.raises(ValueError, match="undecided"):
        is_stable(PolyMatrix([*rows, [0, -g3, m3 * s**2 + g3 + k4]]).det())


def test_no_power_or_factorial_of_a_sample_is_worked_out_exactly():
    u, v = symbols("u v", real=True)
    for value in (u**v, exp(v * log(P)), sin(P**u), 2 ** (2**n), sympy.factorial(n**5)):
        assert coeff((s + value) * (s + 1)) == [value, value + 1, 1]
