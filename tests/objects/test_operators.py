import operator
import random
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from sympy import QQ, I, Poly, Rational, Symbol, pi, sqrt

from scipoly import LimitError, Polynomial, RationalFunction, dollar, rlist, s, z
from tests.support import X, every_kind, inf, k, polynomial, seeds, x

HALVES = [0.5, Fraction(1, 2), Decimal("0.5"), np.float32(0.5), np.float64(0.5), 0.5 + 0j]
HALVES += [mpmath.mpf(0.5), sympy.Float(0.5), Rational(1, 2), Poly(0.5, X), np.array(0.5)]


@pytest.mark.parametrize("half", HALVES, ids=repr)
@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_every_number_from_either_side(half, operation):
    for left, right, expected in [
        (x + 1, half, operation(X + 1, Rational(1, 2))),
        (half, x + 1, operation(Rational(1, 2), X + 1)),
        (1 / x, half, operation(1 / X, Rational(1, 2))),
    ]:
        result = operation(left, right)
        assert isinstance(result, Polynomial | RationalFunction)
        assert not result.as_expr().has(sympy.Float)
        assert sympy.cancel(result.as_expr() - expected) == 0


def test_predefined_variables():
    assert [p.as_expr() for p in (s, z, dollar)] == [Symbol("s"), Symbol("z"), Symbol("$")]


def test_sum_and_expressions():
    assert sum([x, x**2, 0.1]).as_expr() == X**2 + X + Rational(1, 10)
    assert (k * x + X**2).all_coeffs() == [1, k, 0]
    assert (x + 1 / X).den == x
    assert (x * Poly(k * X, X, k)).all_coeffs() == [k, 0, 0]
    assert (x - sympy.CRootOf(X**5 - X - 1, 0)).degree() == 1
    assert +x == -(-x)  # noqa: B002


@pytest.mark.parametrize(
    ("quotient", "expected"),
    [
        (x / 2, X / 2),
        (x / k, X / k),
        ((x**2 - 1) / (x - 1), X + 1),
        ((x**2 + 1) / (x - 1j), X + I),
        ((x**2 - 2) / (x - sqrt(2)), X + sqrt(2)),
        ((x**2 - k) / (x - sqrt(k)), X + sqrt(k)),
        ((x**2 - pi**2) / (2 * x - 2 * pi), X / 2 + pi / 2),
        (x / (1 + sqrt(2)), sqrt(2) * X - X),
        (1 / (1 / x), X),
        (0 / x, 0),
        ((2 * x**0) ** -1, Rational(1, 2)),
    ],
)
def test_a_quotient_that_is_a_polynomial_is_one(quotient, expected):
    assert type(quotient) is Polynomial
    assert quotient.as_expr().expand() == expected


def test_only_the_monic_common_factor_is_cancelled():
    for h, num, den in [
        ((2 + 2 * x) / (4 + 8 * x**2), 2 + 2 * X, 4 + 8 * X**2),
        ((2 * x + 2) * x / ((3 * x + 3) * (x - 1)), 2 * X, 3 * X - 3),
        ((2 * x) ** -2, 1, 4 * X**2),
    ]:
        assert (type(h), h.num.as_expr(), h.den.as_expr()) == (RationalFunction, num, den)
    assert (x.num, x.den) == (x, 1)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: x / 0, ZeroDivisionError, "zero"),
        (lambda: 1 / (x - x), ZeroDivisionError, "zero"),
        (lambda: (0 * x) ** -1, ZeroDivisionError, "zero"),
        (lambda: x / (sqrt(3 + 2 * sqrt(2)) - 1 - sqrt(2)), ZeroDivisionError, "zero"),
        (lambda: rlist(x, 0), ZeroDivisionError, "denominator"),
        (lambda: s + z, ValueError, "s and z.*varn"),
        (lambda: 1 / s * Poly(X), ValueError, "s and x.*varn"),
        (lambda: x ^ 2, TypeError, r"\*\*"),
        (lambda: 2 ^ (1 / x), TypeError, r"\*\*"),
        (lambda: x**0.5, ValueError, "whole number"),
        (lambda: x**True, TypeError, "exponent"),
        (lambda: x + inf, ValueError, "cannot hold oo"),
        (lambda: x + True, TypeError, "unsupported"),
        (lambda: x + "1", TypeError, "unsupported"),
        (lambda: x + Poly(X, modulus=6), ValueError, "modulus"),
        (lambda: x**1_000_001, LimitError, "degree"),
        (lambda: (1 + x) ** 500_000, LimitError, "bytes"),
        (lambda: (k + pi + x) ** 5000, LimitError, "bytes"),
        (lambda: (9 * x**0) ** 10**400, LimitError, "digits"),
        (lambda: rlist(1, s, "c") + rlist(1, s, 0.1), ValueError, 'dt="c" and dt=0.1'),
        (lambda: rlist(1, s, 1) * rlist(1, s, 2), ValueError, "dt=1 and dt=2"),
        (lambda: rlist(1, s, -1), ValueError, "positive"),
        (lambda: rlist(1 / s, s), TypeError, "not a fraction"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.slow
def test_sparse_products_of_high_degree():
    assert ((x**200_000 + 1) * (x**200_000 - 1j)).terms() == [
        ((400_000,), 1),
        ((200_000,), 1 - I),
        ((0,), -I),
    ]


def test_operators_keep_dt():
    h = rlist(1, z, 0.1)
    for result in (h + 1, z * h, h / (z + 1), h**-2, -h, h * rlist(z, z + 1, "d"), h - 1 / z):
        assert result.dt == Rational(1, 10)


@every_kind
@seeds(3)
def test_field_laws(kind, seed):
    draw = random.Random(seed)
    a, b, c = (polynomial(draw, kind, 1) / polynomial(draw, kind, degree) for degree in (1, 0, 1))
    assert a + b == b + a
    assert (a + b) + c == a + (b + c)
    assert (a * b) * c == a * (b * c)
    assert a * (b + c) == a * b + a * c
    assert a - a == 0
    assert a * a**-1 == 1
    assert a + 1 != a
    assert hash(a * b / b) == hash(a)
    point = {X: 17, k: 5}
    assert (
        abs(((a * b - c).as_expr() - (a.as_expr() * b.as_expr() - c.as_expr())).subs(point).n(30))
        < 1e-20
    )


@every_kind
@seeds(4)
def test_equal_polynomials_hash_alike_and_like_the_plain_poly(kind, seed):
    p = polynomial(random.Random(seed), kind)
    plain = Poly(p.as_expr(), X)
    for twin in (p / 3 * 3, p + k - k, p * sqrt(2) / sqrt(2), p.to_field(), rlist(p * x, x), plain):
        assert p == twin
        assert not p != twin  # noqa: SIM202
        assert hash(p) == hash(twin)
    assert plain == p


def test_equality_is_by_value_and_variable():
    assert x == Poly(X, domain=QQ)
    assert x**0 / 10 == 0.1
    assert rlist(2, 2 * x) == 1 / X
    for other in (s, Poly(X, X, k), Poly(X, modulus=7), "x", None, [x], sympy.sin(X), inf, 1 / x):
        assert x != other


def test_sympy_takes_a_fraction():
    h, t = (s + 2) / (s**2 + s), Symbol("t", positive=True)
    assert sympy.limit(h * s, s.gen, 0) == 2
    assert sympy.apart(h) == 2 / s.gen - 1 / (s.gen + 1)
    assert sympy.inverse_laplace_transform(h, s.gen, t) == 2 - sympy.exp(-t)
    assert (k * h).as_expr().equals(k * h.as_expr())
