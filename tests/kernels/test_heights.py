"""Liouville's bounds hold, and prove equalities for which the field has no relation."""

import math
import random

import pytest
import sympy
from sympy import (
    Abs,
    Eq,
    I,
    Poly,
    Rational,
    acos,
    acosh,
    asin,
    asinh,
    atan,
    cbrt,
    cos,
    cosh,
    exp,
    im,
    minimal_polynomial,
    pi,
    re,
    sec,
    sin,
    sinh,
    sqrt,
    tan,
)
from sympy.abc import x

from scipoly import chepol, roots
from scipoly.kernels.fields.heights import _bounds, is_zero_by_its_height
from tests.support import seeds

TINY = Rational(1, 10**200)
_, LOWER, _ = roots(x**3 - x - 1)
# Each number is a root of the polynomial, by the formula for a multiple angle or by Vieta's.
ROOTS = [
    (2 * x**3 - 6 * x - 1, 2 * cos(acos(Rational(1, 4)) / 3)),
    (2 * x**3 - 6 * x + 1, 2 * sin(asin(Rational(1, 4)) / 3)),
    (x**3 + 3 * x - 1, 2 * sinh(asinh(Rational(1, 2)) / 3)),
    (x**3 - 3 * x - 3, 2 * cosh(acosh(Rational(3, 2)) / 3)),
    (x**3 - 6 * x**2 - 3 * x + 2, tan(atan(2) / 3)),
    (x**3 + 2 * x**2 - x - 1, sec(2 * pi / 7) / 2),
    (x**3 - 3 * x + 1, 2 * sin(pi / 18)),
    (x**3 - x - 1, -2 * re(LOWER)),
    (x**3 - x - 1, 1 / Abs(LOWER) ** 2),
    (x**3 - x - 1, 1 / (re(LOWER) ** 2 + im(LOWER) ** 2)),
    (chepol(37, "x"), cos(pi / 74)),
    *((x**3 - 4 * x + 1, root) for root in sympy.roots(x**3 - 4 * x + 1, trig=True)),
]


@pytest.mark.parametrize(("polynomial", "number"), ROOTS, ids=str)
def test_a_root_is_compared_with_itself_in_another_form(polynomial, number):
    root = min(roots(polynomial), key=lambda root: abs(complex(root) - complex(number)))
    assert number <= root <= number
    assert not root < number
    assert number - TINY < root < number + TINY


def test_an_equation_with_a_root_is_not_decided_by_a_hundred_digits():
    root, number = roots(2 * x**3 - 6 * x - 1)[2], 2 * cos(acos(Rational(1, 4)) / 3)
    assert (Eq(root, number), Eq(root, number + TINY)) == (True, False)


@seeds(12)
def test_the_bounds_are_above_the_true_degree_and_height(seed):
    draw = random.Random(seed)
    atoms = [
        sqrt(2),
        cbrt(5) / 7,
        I,
        cos(2 * pi / 7),
        sin(pi / 9),
        exp(2 * I * pi / 3),
        1 + sqrt(3),
    ]
    first, second = draw.sample(atoms, 2)
    value = draw.choice([first + second, first * second - Rational(2, 3), 9 * first**2 + second])
    minimal = Poly(minimal_polynomial(value, x), x)
    measure = abs(minimal.LC()) * math.prod(max(1, abs(complex(r))) for r in minimal.nroots())
    height, degrees = _bounds(value)
    assert minimal.degree() <= math.prod(degrees.values())
    assert math.log10(measure) / minimal.degree() <= height + 1e-9


@pytest.mark.parametrize(
    "value", [(sqrt(2) - 1) ** 500, exp(-1000), sin(TINY), cos(pi / 7) - cos(pi / 7 + pi * TINY)]
)
def test_a_tiny_number_is_not_taken_for_zero(value):
    assert not is_zero_by_its_height(value)


@pytest.mark.parametrize("other", [x, 1.26, 0, I, sympy.oo, sympy.nan, sympy.true, LOWER], ids=str)
def test_an_equation_with_anything_else_is_sympys(other):
    for index, root in enumerate(roots(x**3 - 2)):
        assert Eq(root, other) == Eq(sympy.CRootOf(x**3 - 2, index), other)
        assert Eq(other, root) == Eq(other, sympy.CRootOf(x**3 - 2, index))


def test_equations_of_scaled_and_of_complex_roots():
    scaled, cubic = roots(x**3 + 2 * x**2 - 8 * x - 8), roots(x**3 - 2)
    twin = 2 * exp(2 * I * pi / 7) + 2 * exp(-2 * I * pi / 7)
    assert [Eq(root, twin) for root in scaled] == [False, False, True]
    assert [Eq(root, cbrt(2) * exp(2 * I * pi / 3)) for root in cubic] == [False, False, True]
    assert len(sympy.FiniteSet(*cubic) - sympy.FiniteSet(-cubic[1] - cubic[2])) == 2
