"""A matrix of integers goes straight to FLINT, unless a search for its blocks may pay."""

import random
from fractions import Fraction

import numpy as np
import pytest
from sympy import Matrix, Rational

from scipoly import poly
from scipoly.kernels import HAS_FLINT
from scipoly.kernels.matrices import handover
from tests.support import calls_of, seeds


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


def test_fractions_of_numpy_integers_do_not_overflow():
    large = Fraction(np.int64(2**40 + 1), np.int64(3))
    assert poly([[large, 0], [0, large]], "x").TC() == Rational(2**40 + 1, 3) ** 2


SHAPES = {
    "dense": (lambda i, j: True, False),
    "half zeros": (lambda i, j: (i * i + 3 * j) % 7 < 4, False),
    "triangular": (lambda i, j: i <= j, True),
    "Hessenberg": (lambda i, j: i <= j + 1, True),
    "star": (lambda i, j: i * j == 0, True),
    "two blocks": (lambda i, j: i % 2 <= j % 2, True),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("order", [8, 30])
def test_only_a_large_matrix_that_may_have_blocks_is_searched(shape, order, monkeypatch):
    (is_filled, may_have_blocks), draw = SHAPES[shape], random.Random(0)
    rows = [[draw.randint(1, 9) * is_filled(i, j) for j in range(order)] for i in range(order)]
    searches = calls_of(monkeypatch, handover, "sparse_rows")
    assert poly(rows, "x").all_coeffs() == Matrix(rows).charpoly().all_coeffs()
    assert bool(searches) == (not HAS_FLINT or (may_have_blocks and order > 24))
