"""A new field is one class, and a kind that has none is refused."""

import pytest
from sympy import GF, QQ, RR, I, Poly, Rational, sqrt

from scipoly.core.values import Ratio
from scipoly.kernels.polynomials import arithmetic, coefficients, fractions, lifting
from scipoly.kernels.polynomials.euclid import bezout, hermite
from scipoly.kernels.polynomials.factoring import irreducible_factors, square_free_parts
from scipoly.kernels.polynomials.gcds import gcd, lcm
from scipoly.kernels.polynomials.kind import kind_of
from scipoly.kernels.polynomials.partial_fractions import partial_fractions
from tests.support import X, k


def modulo(prime, *expressions):
    return [Poly(expression, X, modulus=prime) for expression in expressions]


@pytest.mark.parametrize(
    ("constants", "expected"),
    [
        ([1, Rational(1, 2)], "Rationals"),
        ([1, I / 2], "GaussianRationals"),
        ([I, sqrt(2)], "GeneralField"),
        ([1, 1 / k], "GeneralField"),
    ],
)
def test_the_smallest_common_kind_is_found(constants, expected):
    assert type(kind_of([Poly(X + c, X) for c in constants])).__name__ == expected


@pytest.mark.parametrize("domain", [GF(3)[k], RR], ids=str)
@pytest.mark.parametrize(
    "operation",
    [
        gcd,
        bezout,
        arithmetic.add,
        arithmetic.divide,
        lambda f, g: irreducible_factors(f),
        lambda f, g: lifting.lift([f, g]),
        lambda f, g: coefficients.smallest(f),
        lambda f, g: coefficients.conjugate(f),
    ],
)
def test_an_unknown_kind_is_not_lifted_into_characteristic_zero(operation, domain):
    with pytest.raises(TypeError, match="no field"):
        operation(Poly(X**2 + 1, X, domain=domain), Poly(X + 1, X, domain=QQ))


def test_one_class_gives_a_field_all_that_is_written_above_the_interface():
    square, line, x, quadratic = modulo(2, X**2 + 1, X + 1, X, X**2 + X + 1)
    assert [gcd(square, line), lcm(square, line)] == [line, square]
    assert square_free_parts(square) == irreducible_factors(square) == [(line, 2)]
    common, u, v = bezout(square, quadratic)
    assert (common.is_one, (u * square + v * quadratic).is_one) == (True, True)
    assert fractions.add(Ratio(x, square), Ratio(x.one, square)) == (x.one, line)
    parts, _ = partial_fractions(Ratio(x.one, x * line))
    assert parts == [(x.one, x, 1), (x.one, line, 1)]
    assert hermite([[square, line * x]])[0] == [[x.zero, line]]


def test_a_monic_divisor_over_the_rationals_keeps_their_field():
    common = gcd(Poly(2 * X**2 - 2, X), Poly((X + 1) / 3, X))
    assert common.quo_ground(2) == Poly((X + 1) / 2, X)
