"""Numbers for symbols go into the coefficients without making an expression, where they can."""

import pytest
import sympy
from sympy import I, Matrix, Poly, Rational, sin, sqrt

from scipoly import poly, s
from scipoly.objects import calls
from tests.laws.alphabets import a, b
from tests.support import calls_of


@pytest.mark.parametrize("values", [{"a": 2, "b": Rational(-1, 3)}, {"a": 0}, {"b": 0.5}])
def test_rational_values_for_symbols(values, monkeypatch):
    in_expressions = calls_of(monkeypatch, calls, "substituted")
    p = a * s**3 + (a * b - Rational(1, 2)) * s + b**2
    expected = p.as_expr().subs({sympy.Symbol(name): Rational(v) for name, v in values.items()})
    assert p(**values)._plain() == Poly(expected, s.gen)
    assert (s / p)(**values) == s / expected
    assert not in_expressions


@pytest.mark.parametrize("value", [2, I / 2, sqrt(2)])
@pytest.mark.parametrize("other", [3, I, sympy.pi, sin(b), sin(a), 1 / a])
def test_a_value_for_a_symbol_beside_any_coefficient(other, value):
    p = (a + other) * s**2 + a**2 * other * s + 1
    assert p(a=value) == p.as_expr().subs(a, value)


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
