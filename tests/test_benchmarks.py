import re

import pytest
from sympy import I, Rational, Symbol, sqrt

from benchmarks.answers import agree, numbers_of
from scipoly import PolyMatrix
from tests.support import ROOT, python, x


def test_different_answers_do_not_agree():
    answer = numbers_of([1, 2 + I * sqrt(6)])
    for other in ([1], [1, 2], [1, 2 + sqrt(6)], [1 + Rational(1, 10**40), 2 + I * sqrt(6)]):
        assert not agree(answer, numbers_of(other), 0)
    near = numbers_of([I, 1 + Rational(1, 10**20)])
    assert agree(numbers_of([1, I]), near, 1e-19)
    assert not agree(numbers_of([1, I]), near, 1e-21)


@pytest.mark.peers
def test_one_case_runs_on_every_peer_and_they_agree():
    done = python("-m", "benchmarks", "horner at", cwd=ROOT, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    row = next(line for line in done.stdout.splitlines() if "horner" in line)
    assert len(re.findall(r"\| [\d.]+ [mµ]?s ", row)) == 5


@pytest.mark.peers
def test_matrices_and_symbols_are_compared_too():
    done = python("-m", "benchmarks", "5×5 fractions", cwd=ROOT, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    m = PolyMatrix([[x, 1], [Symbol("a1"), 1 / x]])
    assert not agree(numbers_of(m, at_a_point=True), numbers_of(m.T, at_a_point=True), 0)


@pytest.mark.peers
def test_sage_is_a_peer():
    done = python("-m", "benchmarks", "1,000 integer roots", cwd=ROOT, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    header, _, row = (line.split(" | ") for line in done.stdout.splitlines()[4:7])
    assert re.fullmatch(r"[\d.]+ m?s", row[header.index("Sage")])
