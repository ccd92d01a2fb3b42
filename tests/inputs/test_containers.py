import array
import copy

import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sympy

from scipoly import ParseError, poly
from tests.support import X, python, x

ROWS = [[1, 2], [3, -4]]


class OnlyArray:
    def __array__(self):
        return np.array(ROWS)


@pytest.mark.parametrize(
    "matrix",
    [
        tuple(map(tuple, ROWS)),
        (iter(row) for row in ROWS),
        *(np.array(ROWS, dtype=t) for t in (np.int8, float, np.float32, np.complex64, object, str)),
        np.asfortranarray(ROWS),
        list(np.array(ROWS)),
        pd.DataFrame(ROWS, columns=["a", "a"]),
        OnlyArray(),
        scipy.sparse.csr_matrix(ROWS),
        scipy.sparse.coo_array(ROWS),
        scipy.sparse.dok_matrix(np.array(ROWS)),
        sympy.Matrix(ROWS),
        sympy.ImmutableSparseMatrix(ROWS),
        sympy.Array(ROWS),
        [sympy.Matrix([row]) for row in ROWS],
        mpmath.matrix(ROWS),
    ],
    ids=lambda matrix: type(matrix).__name__,
)
def test_matrices(matrix):
    assert poly(matrix, "x") == x**2 + 3 * x - 10


@pytest.mark.parametrize(
    "vector",
    [
        range(1, 3),
        iter([1, 2]),
        {1, 2},
        {1: 1, 2: 1, 5: 0},
        {1: None, 2: None}.keys(),
        array.array("d", [1, 2]),
        np.array([[1], [2]]),
        pd.Series([1, 2], index=[7, 9]),
        sympy.FiniteSet(1, 2),
        sympy.Tuple(1, 2),
        mpmath.matrix([1, 2]),
    ],
    ids=lambda vector: type(vector).__name__,
)
def test_vectors(vector):
    assert poly(vector, "x") == x**2 - 3 * x + 2


def test_sympy_roots_go_back_in():
    expression = (X - 1) ** 3 * (X**2 + 2)
    assert poly(sympy.roots(expression), "x") == expression


def test_a_data_frame_keeps_the_type_of_each_column():
    frame = pd.DataFrame({"a": [2**60 + 1, 0], "b": np.float32([0, 0.1])})
    assert poly(frame, "x") == (x - 2**60 - 1) * (x - 0.1)


@pytest.mark.parametrize(
    ("vec", "error", "message"),
    [
        ([[1, 2], [3]], ValueError, r"vec\[1\] has 1 entries, but vec\[0\] has 2"),
        ([[1, 2], 3], ValueError, r"vec\[1\] is a single value"),
        ([1, [2, 3]], ValueError, r"vec\[1\] is a sequence"),
        ([[[1]]], ValueError, r"vec\[0\]\[0\].*three dimensions"),
        (np.zeros((2, 2, 2)), ValueError, "3 dimensions"),
        ([1, True], TypeError, r"vec\[1\].*bool"),
        (np.array([True]), TypeError, r"vec\[0\].*bool"),
        ([sympy.true], TypeError, r"vec\[0\]"),
        ([[1, 2], [None, 3]], TypeError, r"vec\[1\]\[0\].*None"),
        (None, TypeError, "vec must be a number, but is None"),
        (b"12", TypeError, "bytes"),
        (np.ma.array([1, 2], mask=[0, 1]), TypeError, r"vec\[1\]"),
        (np.ma.array([1, 2], mask=[0, 1], dtype=np.float32), TypeError, r"vec\[1\]"),
        (np.array([1], dtype="datetime64[ns]"), TypeError, r"vec\[0\]"),
        (pd.Series([2**60 + 1, None], dtype="Int64"), (TypeError, ValueError), r"vec\[1\]"),
        (sympy.MatrixSymbol("A", 2, 2), TypeError, "as_explicit"),
        ({1: -1}, ValueError, "multiplicity"),
        ({1: 1.5}, TypeError, "multiplicity"),
        (["1", "2+"], ParseError, r"column 3: in vec\[1\]"),
        (["1/0"], ZeroDivisionError, r"vec\[0\]"),
    ],
)
def test_refusals_name_the_position(vec, error, message):
    with pytest.raises(error, match=message):
        poly(vec, "x")


def test_coefficients_need_an_order():
    with pytest.raises(TypeError, match="need an order"):
        poly({1, 2}, "x", "coeff")


@pytest.mark.parametrize(("vec", "flag"), [([1, 2, 0], "c"), ([3, float("inf")], "r"), (ROWS, "r")])
def test_the_callers_object_is_unchanged_and_not_kept(vec, flag):
    given = copy.deepcopy(vec)
    result = poly(given, "x", flag)
    assert given == vec
    given.clear()
    assert result == poly(vec, "x", flag)


def test_no_optional_package_is_imported_and_no_global_state_changes():
    script = """
import decimal, sys, mpmath, sympy
def state():
    flint = sys.modules.get("flint")
    return (mpmath.mp.prec, repr(decimal.getcontext()), sys.getrecursionlimit(),
            getattr(sys, "get_int_max_str_digits", int)(), flint and flint.ctx.prec)
before = state()
from scipoly import *
str(poly(range(1, 1700), "x")), roots(s**3 + 1j * s + 0.1, digits=40)
roots(s**3 - 2, digits=40), explain([[1, 2], [3, 4]], "x")
poly([[int(j == (i + 1) % 600) for j in range(600)] for i in range(600)], "x")
assert state() == before
print(sorted({"numpy", "matplotlib", "scipy", "pandas"} & set(sys.modules)))
"""
    done = python("-c", script, text=True)
    assert (done.stdout, done.stderr) == ("[]\n", "")
