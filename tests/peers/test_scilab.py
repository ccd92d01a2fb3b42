"""scipoly against Scilab 6.1.1: its recording always, and the live program among the peers."""

import numpy as np
import pytest
import sympy

from scipoly import PolyMatrix, export, parse, poly, render, rlist, s, varn
from tests.peers import record_scilab
from tests.peers.programs import scilab
from tests.peers.scilab_cases import CASES


def assert_same_value(value, answer):
    matrix = PolyMatrix(value, None) if not isinstance(value, PolyMatrix) else value
    assert list(matrix.shape) == answer["shape"]
    entries = [entry for row in matrix.tolist() for entry in row]
    for entry, parts in zip(entries, answer["entries"], strict=True):
        num, den = (np.polynomial.Polynomial([complex(*c) for c in part]) for part in parts)
        ours = [np.polynomial.Polynomial(part.to_numpy().coef) for part in (entry.num, entry.den)]
        left, right = ours[0] * den, num * ours[1]
        assert max(abs((left - right).coef)) <= 1e-9 * max(1e-12, *abs(right.coef))


def assert_agrees(case, answer):
    assert answer["input"] == case.scilab, "the recording is out of date"
    value = case.compute()
    assert_same_value(value, answer)
    if case.width:
        assert render(value, "v", style="unicode", width=case.width) == answer["printed"]


@pytest.mark.parametrize(
    ("case", "answer"),
    list(zip(CASES, record_scilab.load(), strict=True)),
    ids=[f"{number}:{case.scilab[:40]}" for number, case in enumerate(CASES)],
)
def test_recording(case, answer):
    assert_agrees(case, answer)


@pytest.mark.peers
def test_live_program():
    for case, answer in zip(CASES, record_scilab.ask_all(), strict=True):
        assert_agrees(case, answer)


@pytest.mark.peers
def test_scilab_reads_exports():
    huge = sympy.Rational(10**400 + 1, 3 * 10**399)
    values = [
        poly(
            [sympy.Rational(1, 3), 2 - 1j, sympy.sqrt(2), sympy.pi * sympy.E, -(10**30)], "x", "c"
        ),
        poly([huge, -huge * sympy.I * sympy.sqrt(3), 1], "x", "c"),
        poly([sympy.cbrt(-2), sympy.log(2) / 3], "x", "c"),
        rlist(s**2 - 1, 3 * s - 3, 0.1),
        PolyMatrix([[s, -1], [1 / (s + 2), s**2 - 0.5]]),
        parse("[1 -2; 1/3 -%i]"),
    ]
    answers = record_scilab.ask([(export(value, "scilab"), None) for value in values])
    for value, answer in zip(values, answers, strict=True):
        assert_same_value(value, answer)


@pytest.mark.peers
def test_scilab_keeps_names_and_dt():
    names = ["$", "%s", "#a", "x_1", "if", "λ", "I", "a$"]
    lines = [f'mprintf("%s\\n", varn({export(varn(1 + s, name), "scilab")}));' for name in names]
    lines += [
        f'h = {export(rlist(1, s, dt), "scilab")}; mprintf("%s\\n", string(h.dt));'
        for dt in ("c", 0.25)
    ]
    assert scilab("\n".join(lines) + "\n").split() == [*names, "c", "0.25"]


@pytest.mark.peers
def test_scilab_rounds_17_of_wilkinsons_26_coefficients():
    [answer] = record_scilab.ask([('poly(1:25,"x")', None)])
    exact = poly(range(1, 26), "x").all_coeffs()[::-1]
    theirs = [int(re) for re, _ in answer["entries"][0][0]]
    assert sum(a != b for a, b in zip(exact, theirs, strict=True)) == 17
