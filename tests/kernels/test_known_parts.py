"""The blocks of a matrix give its roots and factors, and the whole is never factored."""

import pytest
import sympy
from sympy import I, Matrix, diag, sqrt

from scipoly import polfact, poly, roots, s
from scipoly.kernels.kinds import general, general_factors
from tests.laws.alphabets import a, b
from tests.support import calls_of


@pytest.mark.parametrize("more", [0, I, sqrt(2)])
def test_the_blocks_give_the_roots(more, monkeypatch):
    factored = calls_of(monkeypatch, general_factors, "_factors_over_symbols")
    searched = calls_of(monkeypatch, general_factors, "split_off_roots")
    entries = [sum(sympy.symbols(f"a{index}_:3")) + more for index in range(5)]
    assert set(roots(poly(diag(*entries), "x"))) == set(roots(poly(entries, "x"))) == set(entries)
    assert {f.degree() for f, *_ in factored + searched} == {1}


def test_blocks_that_share_a_root():
    found = roots(
        poly(diag(a, Matrix([[0, a**2], [1, 0]]), sqrt(b), Matrix([[0, b], [1, 0]])), "x")
    )
    assert sorted(found, key=str) == [-a, -sqrt(b), a, a, sqrt(b), sqrt(b)]


def test_blocks_keep_their_denominators_apart(monkeypatch):
    matrices = calls_of(monkeypatch, general, "minors_of")
    c = sympy.symbols("c:6")
    entries = [1 / (c[j] + c[j - 1]) for j in range(6)]
    assert poly(diag(*entries), "x") == poly(entries, "x")
    assert {len(rows) for *_, rows in matrices} == {1}


def test_the_blocks_give_the_factors():
    matrix = diag(a + b, Matrix([[0, a**2], [1, 0]]), a, 2, Matrix([[0, b], [1, 0]]))
    expected = [s - a - b, s - a, s - a, s + a, s - 2, s**2 - b, 1]
    assert sorted(polfact(poly(matrix, "s")), key=str) == sorted(expected, key=str)
    assert polfact(poly(matrix, "s")) == polfact(poly(matrix, "s") + 0)
    assert polfact(poly([sqrt(b), -sqrt(b)], "s")) == [1, s**2 - b]
