"""What the comparison with Scilab cannot cover: exact values, other types, and errors."""

import random

import pytest
import sympy
from sympy import I, Matrix, Poly, Rational, Symbol, oo, sqrt, zoo
from sympy.physics.control import Feedback, TransferFunction, TransferFunctionMatrix

import scipoly as sp
from scipoly import PolyMatrix, Polynomial, RationalFunction, poly, rlist, s, z
from tests.support import X, every_kind, k, numbers, polynomial, seeds, x

S = Symbol("s")


@every_kind
@seeds(3)
def test_identities(kind, seed):
    draw = random.Random(seed)
    p, q = polynomial(draw, kind, 3), polynomial(draw, kind, 2)
    remainder, quotient = sp.pdiv(p, q)
    assert quotient * q + remainder == p
    assert sp.degree(remainder) < sp.degree(q)
    assert sp.inv_coeff(sp.coeff(p)) == p
    assert sp.derivat(sp.polyint(p, 7)) == p
    assert sp.horner(sp.polyint(p, 7), 0) == 7
    assert sp.derivat(p / q) == (sp.derivat(p) * q - p * sp.derivat(q)) / q**2
    assert poly(sp.companion(p), sp.varn(p)) == p / p.LC()
    assert sp.gcd([p, q]) * sp.lcm([p, q]) == p * q / (p.LC() * q.LC())
    assert sp.gcd([p * q, q * (x - 99)]) == q / q.LC()
    assert sympy.prod(sp.polfact(p * q)) == p * q
    assert sp.simp(rlist(p * q, q)) == p


@every_kind
@seeds(3)
def test_horner_is_substitution(kind, seed):
    draw = random.Random(seed)
    p, q = polynomial(draw, kind, 4), polynomial(draw, kind, 2)
    points = numbers(draw, kind, 2) + numbers(draw, "rational", 2) + numbers(draw, "gaussian", 1)
    assert sp.horner(p, points) == [p.as_expr().subs(X, point).expand() for point in points]
    assert sp.horner(p, q).as_expr().expand() == p.as_expr().subs(X, q.as_expr()).expand()


def test_horner_shapes_and_poles():
    assert sp.horner(1 / s, [0, 2]) == [zoo, Rational(1, 2)]
    assert sp.horner(rlist(s**2 - 1, s - 1), 1) == 2
    assert sp.horner(1 / (s**2 - 2), sqrt(2)) is zoo
    assert sp.horner(s**2, [[1, 2], [3, 0.1]]) == [[1, 4], [9, Rational(1, 100)]]
    assert sp.horner(s**2, Matrix([[1, 2], [3, 4]])) == Matrix([[1, 4], [9, 16]])
    assert sp.horner(s, []) == []
    tustin = sp.horner(1 / (s + 1), rlist(2 * (z - 1), z + 1, 1))
    assert (tustin, tustin.dt) == ((z + 1) / (3 * z - 1), 1)


def test_coefficients_are_expanded():
    assert sp.coeff(poly([(1 + I) * k, 1], "x", "coeff")) == [k + I * k, 1]


def test_zero():
    assert (sp.coeff(0 * x), sp.degree(0 * x), sp.polfact(0 * x)) == ([0], -oo, [0])
    assert (sp.gcd([0 * x, 2 * x]), sp.lcm([0 * x, x])) == (x, 0)


def test_a_plain_poly_is_taken_too():
    plain = Poly(2 * X**2 - 2)
    assert (sp.coeff(plain), sp.degree(plain), sp.varn(plain)) == ([-2, 0, 2], 2, "x")
    assert sp.polfact(plain) == [2, x - 1, x + 1]
    assert type(sp.derivat(plain)) is Polynomial


def test_factors_are_irreducible_over_the_coefficients_field():
    assert sp.polfact((x**2 - 2) * (x**2 + 1) ** 2) == [1, x**2 - 2, x**2 + 1, x**2 + 1]
    assert set(sp.polfact(I * x**2 + I)) == {I + 0 * x, x - I, x + I}


def test_from_sympy():
    assert sp.from_sympy((X + 0.5) ** 2) == x**2 + x + Rational(1, 4)
    assert sp.from_sympy(Poly(k * X + 1, k, X), "x") == k * x + 1
    assert sp.from_sympy(Matrix([[X, 1 / X]])) == PolyMatrix([[x, 1 / x]])
    plant, unit = TransferFunction(k, S**2 + S, S), TransferFunction(1, 1, S)
    assert sp.from_sympy(plant) == k / (s**2 + s)
    assert sp.from_sympy(Feedback(plant, unit)) == k / (s**2 + s + k)
    assert sp.from_sympy(TransferFunctionMatrix([[plant, unit]])).shape == (1, 2)


def test_transfer_function_keeps_common_factors_both_ways():
    system = rlist(s**2 - 1, 2 * s - 2).to_transfer_function()
    assert system == TransferFunction(S**2 - 1, 2 * S - 2, S)
    back = sp.from_sympy(system)
    assert (type(back), back.num, back.den) == (RationalFunction, s**2 - 1, 2 * s - 2)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: sp.inv_coeff([[1, 2, 3], [4, 5, 6]]), ValueError, "2x3.*square blocks"),
        (lambda: sp.inv_coeff([1, 2, 3], 1), ValueError, "1x3.*2 equal blocks"),
        (lambda: sp.coeff(1 / x), TypeError, "not a fraction"),
        (lambda: sp.coeff(x, [-1]), ValueError, "a degree must be 0 or more"),
        (lambda: sp.degree(None), TypeError, "p must be a polynomial, but is None"),
        (lambda: sp.pdiv(x, 0), ZeroDivisionError, "q is zero"),
        (lambda: sp.pdiv(s, z), ValueError, "variables s and z"),
        (lambda: sp.gcd([s, z]), ValueError, "variables s and z"),
        (lambda: sp.gcd([4, 6]), ValueError, "math.gcd"),
        (lambda: sp.lcm([]), ValueError, "no polynomial"),
        (lambda: rlist(1, 0 * s), ZeroDivisionError, "denominator is zero"),
        (lambda: rlist(1, s, -1), ValueError, "dt must be"),
        (lambda: rlist(1, s, "c") + rlist(1, s, 0.1), ValueError, 'dt="c" and dt=0.1'),
        (lambda: sp.varn(k * x, "k"), ValueError, "k stands in a coefficient"),
        (lambda: sp.varn(x, "a b"), ValueError, "no name"),
        (lambda: sp.polyint(x, x), ValueError, "c must be a constant"),
        (lambda: sp.companion(0 * x), ValueError, "p is zero"),
        (lambda: sp.horner(x, [1, oo]), ValueError, r"x\[1\] is oo"),
        (lambda: sp.horner(x**1000, 10**10000), sp.LimitError, "digits"),
        (lambda: sp.from_sympy(k * X), ValueError, "which of k, x"),
        (lambda: sp.from_sympy(sympy.sin(X)), ValueError, "inside sin"),
        (lambda: sp.from_sympy("x + 1"), TypeError, "parse"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()
