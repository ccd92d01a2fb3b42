import random

import numpy as np
import pytest
from sympy import ImmutableMatrix, Matrix, SparseMatrix, eye, sqrt

from scipoly import LimitError, PolyMatrix, Polynomial, dollar, poly, rlist, s, z
from tests.support import X, every_kind, polynomial, seeds, square, x

M = PolyMatrix([[x, 1, 2], [3, 1 / x, x**2]])
A = Matrix([[1, 2], [3, 4]])


def test_indexing():
    assert (M.shape, M[0, 0], M[-1, 1], M[dollar, dollar - 1]) == ((2, 3), x, 1 / x, 1 / x)
    assert M[:, 0].tolist() == [[x], [3]]
    assert M[0, 1:dollar].tolist() == [[1]]
    assert M[[1, 0], dollar].tolist() == [[x**2], [2]]
    assert (M[1], M[dollar], list(M)[:3]) == (3, x**2, [x, 3, 1])
    assert M[:0, :].shape == (0, 3)
    assert M.T.tolist() == [[x, 3], [1, 1 / x], [2, x**2]]
    assert M.as_expr() == Matrix([[X, 1, 2], [3, 1 / X, X**2]])


@pytest.mark.parametrize("key", [(2, 0), (0, -4), 6, (dollar + 1, 0), (dollar - 2, 0), (0, 0, 0)])
def test_index_out_of_range(key):
    with pytest.raises(IndexError):
        M[key]


@pytest.mark.parametrize("kind", [Matrix, ImmutableMatrix, SparseMatrix, np.array])
def test_mixing_from_either_side(kind):
    a, p, plain = kind(A.tolist()), PolyMatrix([[x, 1], [0, x]]), Matrix([[X, 1], [0, X]])
    ones = Matrix.ones(2)
    for ours, expected in [
        (a * x, A * X), (x * a, A * X), (a + x, A + X * ones), (x - a, X * ones - A),
        (a / x, A / X), (x / a, X * A.inv()), ((1 / x) * a, A / X), (a * (1 / x), A / X),
        (a * p, A * plain), (p * a, plain * A), (a @ p, A * plain), (p @ a, plain * A),
        (a - p, A - plain), (p + a, A + plain), (a / p, A * plain.inv()), (p / a, plain * A.inv()),
    ]:  # fmt: skip
        assert type(ours) is PolyMatrix
        assert (ours.as_expr() - expected).expand().is_zero_matrix


@every_kind
@seeds(3)
def test_determinant_and_resolvent(kind, seed):
    a = Matrix(square(random.Random(seed), kind, 2 + seed % 2))
    shifted = s * eye(a.rows) - a
    assert shifted.det() == poly(a, "s")
    assert type(shifted.det()) is Polynomial
    assert shifted.inv() * shifted == eye(a.rows)


@seeds(4)
def test_fractions_as_entries(seed):
    draw = random.Random(seed)
    m = PolyMatrix(
        [
            [polynomial(draw, "integer", 1) / polynomial(draw, "integer", 1) for _ in "ab"]
            for _ in "ab"
        ]
    )
    assert m.det() == m[0, 0] * m[1, 1] - m[0, 1] * m[1, 0]
    assert m**-2 * m**3 == m
    assert m**0 == eye(2)
    assert hash(m * m / m) == hash(m)


def test_high_power_of_a_shear():
    assert PolyMatrix([[1, x], [0, 1]]) ** 10**20 == PolyMatrix([[1, 10**20 * x], [0, 1]])


def test_dt_is_kept():
    m = PolyMatrix([[rlist(1, z, "d"), 1], [0, z]])
    assert m.det().dt == m.inv()[1, 1].dt == (m * m)[0, 0].dt == "d"


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: PolyMatrix([[x, x**2], [1, x]]).inv(), ValueError, "singular"),
        (lambda: PolyMatrix([[sqrt(2) * x, 2], [x, sqrt(2)]]) ** -1, ValueError, "singular"),
        (lambda: M.det(), ValueError, "square.*2x3"),
        (lambda: M**2, ValueError, "square"),
        (lambda: M * M, ValueError, "2x3 matrix cannot multiply a 2x3"),
        (lambda: M + M.T, ValueError, "2x3 and 3x2"),
        (lambda: M + s, ValueError, "x and s"),
        (lambda: M @ x, TypeError, "unsupported"),
        (lambda: M / 0, ZeroDivisionError, "zero"),
        (lambda: M[0.5], TypeError, "index"),
        (lambda: PolyMatrix([s, z]), ValueError, "s and z"),
        (lambda: PolyMatrix([[x, None]]), TypeError, r"rows\[0\]\[1\]"),
        (lambda: PolyMatrix([rlist(1, s, "c"), rlist(1, s, "d")]), ValueError, "dt="),
        (lambda: (x * eye(2) + A) ** 10**7, LimitError, "limit"),
        (lambda: setattr(M, "shape", (1, 1)), AttributeError, "cannot be changed"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


@every_kind
@seeds(6)
def test_inverse_of_degenerate_matrices(kind, seed):
    draw, order = random.Random(seed), 2 + seed % 2
    plain = Matrix(square(draw, kind, order)) * (X if seed % 3 else 1)
    m = PolyMatrix(plain, "x")
    if plain.det(method="laplace").expand() == 0:
        with pytest.raises(ValueError, match="singular"):
            m.inv()
    else:
        assert m * m.inv() == eye(order)
