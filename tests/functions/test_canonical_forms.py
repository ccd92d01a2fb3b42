import random

import numpy as np
import pytest
import scipy.linalg
from matplotlib.figure import Figure
from sympy import Matrix, Symbol, cbrt, diag, exp, eye, sqrt

from scipoly import (
    AmbiguityWarning,
    PolyMatrix,
    change_of_basis,
    eigenvectors,
    explain,
    export,
    frobenius,
    invariant_factors,
    is_similar,
    is_stable,
    parse,
    plot_roots,
    poly,
    roots,
    s,
    similar,
    smith,
)
from tests.support import square, x

G = PolyMatrix([[1 / (s + 1), 2 / (s + 3)], [1 / (s + 1), 1 / (s + 1)]])
A, SINGULAR = [[1, 2], [3, 4]], [[1, 0], [0, 0]]


def test_a_system_with_two_inputs():
    assert (G.poles(), G.zeros(), is_stable(G)) == ([-3, -1, -1], [1], True)
    lines = {
        line.get_label(): list(line.get_xdata())
        for line in plot_roots(G, Figure().subplots()).lines
    }
    assert (lines["zeros"], lines["poles"]) == ([1], [-3, -1])
    assert ((s**2 - 1) / (s**2 + s)).zeros() == [1]
    assert parse(export(smith(G), "maxima")) == list(smith(G))


@pytest.mark.parametrize("seed", range(3))
def test_a_pencil_against_scipy(seed):
    draw = random.Random(seed)
    first, second = (Matrix(5, 5, lambda *_: draw.randint(-9, 9)) for _ in range(2))
    second[:, 0] = second[:, 1]
    theirs = scipy.linalg.eigvals(np.array(first, float), np.array(second, float))
    ours = [complex(value) for value, _, _ in eigenvectors(first, second, digits=15)]
    assert len(ours) == 4
    assert all(min(abs(theirs - value)) < 1e-8 * (1 + abs(value)) for value in ours)


def test_a_pencil_for_which_every_residue_is_an_eigenvalue():
    found = eigenvectors(diag(0, 1, 1), B=diag(1, 1, 0), modulus=2)
    assert found == [(0, 1, [Matrix([1, 0, 0])]), (1, 1, [Matrix([0, 1, 0])])]


def test_digits_may_still_stand_second():
    assert eigenvectors(A, 5) == eigenvectors(A, digits=5) == eigenvectors(A, eye(2), 5)


@pytest.mark.parametrize("seed", range(5))
def test_the_entries_suit_a_handout(seed):
    first = Matrix(square(random.Random(seed), "integer", 4))
    assert max(map(abs, change_of_basis(similar(first, seed), first))) < 50


def test_a_large_matrix_with_many_repeated_eigenvalues():
    P, F = frobenius(diag(*range(12), *range(12)))
    assert poly(F[:12, :12], "x") == poly(range(12), "x")
    assert diag(*range(12), *range(12)) * P == P * F


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: smith(A), ValueError, "smith_normal_form"),
        (lambda: smith(G * G.inv(), "s"), ValueError, "two things"),
        (lambda: roots(G), TypeError, r"\.zeros\(\)"),
        (lambda: poly(A, "x", A), TypeError, "B=B"),
        (lambda: similar(A, A), TypeError, "is_similar"),
        (lambda: eigenvectors(SINGULAR, SINGULAR), ValueError, "pencil is singular"),
        (lambda: poly(A, "x", B=eye(3)), ValueError, "order 2"),
        (lambda: eigenvectors(A, A, B=A), TypeError, "twice"),
        (lambda: change_of_basis(A, eye(2)), ValueError, "characteristic polynomials are"),
        (lambda: change_of_basis(A, eye(3)), ValueError, "orders"),
        (lambda: explain(eigenvectors, A, A), ValueError, "pencil"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_equal_minimal_polynomials_are_not_enough():
    block = Matrix([[0, 1], [0, 0]])
    assert not is_similar(diag(block, block), diag(block, 0, 0))
    assert poly(SINGULAR, "x", B=SINGULAR) == 0
    assert invariant_factors(A, "x") == [1, x**2 - 5 * x - 2]


def test_the_command(scipoly):
    assert "F = [5, 2; 1, 0]" in scipoly("[1 2; 3 4]", "--frobenius")[1]
    assert scipoly("[s 1; 0 s]", "--smith")[1].startswith("S = [1, 0; 0, s²]\nU = ")
    assert scipoly("[1 2; 3 4]", "--smith", "--modulus", 5)[1].startswith(
        "S = [1, 0; 0, 3+x²] (mod 5)"
    )
    assert scipoly("[1 2; 3 4]", "--smith", "--jordan")[0] == 2


@pytest.mark.parametrize("r", [cbrt(2), sqrt(Symbol("a")), exp(Symbol("t"))])
def test_powers_that_the_entries_do_not_hold(r):
    block = Matrix([[r, 1], [0, r]])
    assert frobenius(block)[1] == Matrix([[2 * r, -(r**2)], [1, 0]])
    first, second = diag(block, r, 1), diag(1, r, block.T)
    P = change_of_basis(first, second)
    assert ((first * P - P * second).expand().is_zero_matrix, P.det() != 0) == (True, True)


def test_a_parameter_that_is_taken_for_the_variable_is_doubted():
    m = Symbol("m", positive=True)
    oscillator = [[0, 1], [-2 / m, -3 / m]]
    with pytest.warns(AmbiguityWarning, match="state matrix"):
        is_stable(oscillator)
    assert is_stable(poly(oscillator, "s"))
