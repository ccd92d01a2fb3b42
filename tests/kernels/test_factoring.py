"""Factoring among many symbols."""

import math
import random
from collections import Counter

import pytest
import sympy
from sympy import I, Matrix, Poly, Rational, cos, diag, exp, pi, sqrt, symbols

from scipoly import coeff, is_stable, polfact, poly, roots
from scipoly.kernels.fields.factored import factored
from tests.support import X, seeds, x

a, b, c, d = symbols("a b c d")


def generic(order, name):
    return Matrix(order, order, symbols(f"{name}:{order**2}"))


@pytest.mark.parametrize("orders", [[4], [3, 1], [4, 1], [3, 3]])
def test_each_generic_block_gives_one_factor(orders):
    blocks = [generic(order, name) for order, name in zip(orders, "ab", strict=False)]
    lead, *factors = polfact(poly(diag(*blocks), "x"))
    assert lead == 1
    assert {f.as_expr().expand() for f in factors} == {
        m.charpoly(X).as_expr().expand() for m in blocks
    }


def test_factors_that_share_all_symbols():
    """A circulant's eigenvalues are its first row's polynomial at the roots of unity."""
    circulant = Matrix(4, 4, lambda i, j: (a, b, c, d)[(j - i) % 4])
    expected = [X - a - b - c - d, X - a + b - c + d, (X - a + c) ** 2 + (b - d) ** 2]
    found = polfact(poly(circulant, "x"))[1:]
    assert {tuple(coeff(f)) for f in found} == {
        tuple(Poly(f, X).all_coeffs()[::-1]) for f in expected
    }


@pytest.mark.parametrize("large", [2**31, 10**12, 10**30])
def test_factors_that_differ_by_a_large_number(large):
    factors = [x**2 + a, x**2 + large * a]
    assert set(polfact(factors[0] * factors[1])[1:]) == set(factors)
    given = [sqrt(2), large * sqrt(2), large**2 * sqrt(3)]
    assert list(roots(poly(given, "x"))) == given


IRREDUCIBLE = [
    a,
    b,
    a + 1,
    a - b,
    a - 10**12 * b,
    10**30 * a - 7 * b,
    2 * a * b - 3 * c,
    c**2 + 1,
    a**2 + b**2,
    a**2 - 2 * b**2,
    a**2 * b**2 + c**2 + 1,
    a**3 + b**3 + c**3,
    a * d - b * c,
]


@seeds(40)
def test_planted_factors_are_found(seed):
    draw = random.Random(seed)
    planted = Counter(draw.choices(IRREDUCIBLE, k=draw.randint(1, 4)))
    number = draw.choice([1, -1, 6, Rational(-2, 3)])
    product = number * math.prod(factor**count for factor, count in planted.items())
    found = factored(product.expand())
    assert found.expand() == product.expand()
    if not found.is_Add:
        powers = found.as_powers_dict()
        assert {f: count for f, count in powers.items() if f.free_symbols} == planted


@pytest.mark.parametrize(
    "value",
    [
        4 * a + 4 * b,
        -a - b,
        1 / a - 1 / b,
        (a**2 - b**2) / (2 * a + 2 * b),
        (a + 1) ** 2 - a**2 - 2 * a - 1,
        a**2 - 2 * a * cos(b) + cos(b) ** 2,
        sqrt(2) * a + sqrt(2) * pi,
        exp(2 * a) - 1,
        I * a**2 - I,
        sympy.S(12),
    ],
)
def test_products_are_sympys(value):
    assert factored(value) == sympy.factor(value)


def test_five_lags_are_stable_whatever_their_rates():
    assert is_stable(poly([-rate for rate in symbols("a:5", positive=True)], "s"))
