"""A divisor whose norm would be long stays below, and no other is made longer."""

import pytest
import sympy
from sympy import I, Rational, cos, pi, sin, sqrt

from scipoly import bezout, diophant, gcd, pdiv, poly, roots, s
from tests.laws.alphabets import a, b, k, u
from tests.laws.oracle import X, close, number

DIVISORS = [
    sin(a + b) + sin(a - b) + 2 * sin(a) * cos(b),
    sin(a) + sin(b) + sin(k) + sin(u),
    sqrt(a + 1) + sqrt(b + 1) + sqrt(k + 1) + sqrt(a + b) + u,
]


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


def test_a_gaussian_quotient_in_pi_is_cancelled():
    p, q = poly([-1 / sympy.pi] * 2, "s"), poly([I * sympy.pi], "s")
    for part in diophant([2 * p, 3 * q], s + 7):
        for coefficient in part.all_coeffs():
            assert sympy.gcd(*coefficient.as_numer_denom()).is_Rational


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


def test_bezouts_identity_for_the_general_sextic():
    rising = sympy.symbols("c:6")
    p, q = poly([*rising, 1], "s", "coeff"), (s - rising[0]) * (s + 7)
    common, U = bezout(p, q)
    assert common == 1
    values = {symbol.name: Rational(index + 2, 3) for index, symbol in enumerate(rising)}
    first, second = (number(U[row, 0], **values) for row in (0, 1))
    assert close(first * number(p, **values) + second * number(q, **values), 1)
