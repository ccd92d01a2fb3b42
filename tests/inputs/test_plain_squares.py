"""The short way for a plain matrix gives what the general checks give, or leaves it to them."""

import math
from fractions import Fraction

import numpy as np
import pytest
from sympy import Matrix, Rational

from scipoly import poly
from scipoly.inputs.plain_squares import rational_square
from tests.support import X

HOLDERS = {
    "lists": lambda rows: rows,
    "tuples": lambda rows: tuple(map(tuple, rows)),
    "an array": np.array,
    "an array by columns": np.asfortranarray,
    "rows of an array": lambda rows: list(np.array(rows)),
    "entries of an array": lambda rows: list(map(list, np.array(rows))),
}
LARGE = 2**62  # whose products overflow NumPy's integers


@pytest.mark.parametrize("holder", HOLDERS)
@pytest.mark.parametrize(
    ("rows", "meant"),
    [
        ([[LARGE, -LARGE], [3, LARGE]], [[LARGE, -LARGE], [3, LARGE]]),
        ([[0.0, 1.0], [-0.0, 1e23]], [[0, 1], [0, 10**23]]),
        ([[0.1, 1 / 3], [2, -0.25]], [["1/10", "1/3"], [2, "-1/4"]]),
    ],
)
def test_every_holder_of_plain_numbers_is_recognised(holder, rows, meant):
    given = HOLDERS[holder](rows)
    expected = Matrix([list(map(Rational, row)) for row in meant])
    assert rational_square(given) == list(expected)
    assert poly(given, "x").all_coeffs() == expected.charpoly(X).all_coeffs()


def test_numpys_integers_do_not_overflow_beside_fractions():
    rows = [[np.int64(LARGE), Fraction(1, 3)], [Fraction(np.int64(LARGE), 5), np.int64(LARGE)]]
    assert poly(rows, "x").all_coeffs() == [1, -2 * LARGE, LARGE**2 - Rational(LARGE, 15)]


def test_a_double_is_not_taken_for_the_integer_that_equals_it():
    assert poly([[1e23, 0], [0, int(1e23)]], "x") == poly([10**23, int(1e23)], "x")


def test_short_floats_keep_their_own_shortest_decimals():
    rows = np.array([[0.1, 0], [0, 0.3]], dtype=np.float32)
    for given in (rows, list(rows), list(map(list, rows))):
        assert poly(given, "x") == poly([Rational(1, 10), Rational(3, 10)], "x")


@pytest.mark.parametrize("holder", HOLDERS)
@pytest.mark.parametrize(("entry", "cause"), [(math.nan, "NaN"), (math.inf, "infinite")])
def test_an_entry_without_a_value_is_named(holder, entry, cause):
    with pytest.raises(ValueError, match=rf"vec\[1\]\[0\] is {cause}"):
        poly(HOLDERS[holder]([[1.5, 2], [entry, 4]]), "x")


@pytest.mark.parametrize(
    "value",
    [
        [[True, 1], [0, 1]],
        [[1, 2], [3, 4, 5]],
        [np.zeros(2), np.zeros(3)],
        [np.zeros((2, 2)), np.zeros((2, 2))],
        np.zeros((2, 3)),
        np.eye(2, dtype=bool),
        np.ma.masked_equal([[1, 2], [3, 4]], 2),
        [[1]],
        [1, 2],
    ],
)
def test_anything_else_is_left_to_the_general_checks(value):
    assert rational_square(value) is None
