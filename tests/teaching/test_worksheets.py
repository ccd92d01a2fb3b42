"""Sheets and keys, and the steps that a teacher marks."""

import itertools
import pickle
import re

import numpy as np
import pytest
from sympy import Matrix, Rational, symbols, sympify

from scipoly import (
    LimitError,
    eigenvectors,
    explain,
    expm,
    ilaplace,
    is_stable,
    iztrans,
    jordan,
    pfss,
    powm,
    s,
    stable_range,
    worksheet,
    z,
)
from tests.peers.programs import pdflatex

k, t, n = symbols("k t n")
TITLE = r"50% of A_1 & B^2: $\input{x}$ #3 <b>~λ ≤ é -- *so*"


def prose(passage):
    return " ".join(str(passage).split())


@pytest.mark.parametrize("part", ["problems", "answers", "solutions"])
def test_a_sheet_numbers_that_part_of_each_exercise(part):
    exercises = [explain(s**2 - 2), explain(1 / (s**2 - 1))]
    sheet = worksheet(iter(exercises), part)
    for form in (str, lambda passage: passage.markdown(), lambda passage: passage.latex()):
        _, *sections = re.split(r"Exercise \d", form(sheet))
        for section, worked in zip(sections, exercises, strict=True):
            assert form(getattr(worked, part[:-1], worked)) in section
        assert (form(exercises[0].answer) in form(sheet)) == (part != "problems")
        assert form(pickle.loads(pickle.dumps(sheet))) == form(sheet)
    assert sheet.latex().startswith(r"\documentclass")


def test_the_title_stays_text():
    sheet = worksheet([explain(s - 1)], "problems", TITLE + "\n# more")
    assert str(sheet).startswith(TITLE + " # more\n")
    heading = sheet.markdown().splitlines()[0][2:]
    assert re.sub(r"\\(.)", r"\1", heading) == TITLE + " # more"
    assert not re.search(r"[$*_<#\\]", re.sub(r"\\.", "", heading))
    assert r"\input" not in sheet.latex()


@pytest.mark.parametrize(
    ("arguments", "error", "reason"),
    [
        (([], "problems"), ValueError, "empty"),
        (([s], "problems"), TypeError, "exercise 1"),
        (([s], "key"), ValueError, "answers"),
        (([s], "answers", 3), TypeError, "title"),
    ],
)
def test_refusals(arguments, error, reason):
    with pytest.raises(error, match=reason):
        worksheet(*arguments)


def test_the_key_gives_the_whole_answer():
    worked = explain(is_stable, (s**2 + 1) * (s**4 + s**3 + 2 * s**2 + 2 * s + 1))
    assert "2 roots in the right half-plane, and 2 roots on the" in prose(worked.answer)
    assert "4 changes" not in prose(worked)
    key = explain(is_stable, 1 / ((z + 1) ** 2 * (z - 2)), "d").answer
    assert "1 pole outside the unit circle, and 2 poles on the" in prose(key)
    assert "cannot be diagonalised" in prose(explain(eigenvectors, [[1, 1], [0, 1]]).answer)
    assert prose(explain(pfss, s / (s + 1) ** 2).answer) == "h(s) = 1/(s + 1) - 1/(s + 1)²"


def test_the_problem_as_it_would_be_set():
    assert "1/(s(s + 2)²)" in prose(explain(1 / (s * (s + 2) ** 2)).problem)
    assert "1/(s² + 3s + 2)" in prose(explain(1 / (s**2 + 3 * s + 2)).problem)
    worked = explain(ilaplace, 0.5 / (s + 0.2), t, decimals=True)
    assert "0.5/(s + 0.2)" in prose(worked.problem)
    assert "frac" not in worked.answer.latex()
    assert "1/2" in prose(explain([0.5], "x", decimals=False).problem)
    h = 1 / ((s + 0.3) * (s + 0.6) * (2 * s + 1))
    assert "0.5/((s + 0.3)(s + 0.5)(s + 0.6))" in prose(explain(h, decimals=True).problem)
    assert "-1/((s - 1)(s + 2)(s + 3))" in prose(explain(1 / ((1 - s) * (s + 2) * (s + 3))).problem)
    key = explain(iztrans, z / (z - 0.2) + z / (z - 0.8), n, decimals=True).answer
    assert all(base in form for base in ("0.2", "0.8") for form in (str(key), key.latex()))
    with pytest.raises(TypeError, match="decimals"):
        explain(s, decimals=2)


@pytest.mark.parametrize(
    "rows",
    [[[2, 0, 1], [0, 3, 0], [5, 0, -2]], [[4, 2, 2], [2, 4, 2], [2, 2, 4]], [[1, 4], [2, 3]]],
)
def test_each_row_operation_gives_the_matrix_below_it(rows):
    matrix, count = None, 0
    for step in explain(eigenvectors, rows)._steps:
        for label in step.sentence[1::2] if step.sentence[:1] == ["Apply "] else ():
            names = {f"R{i + 1}": matrix.row(i) for i in range(matrix.rows)}
            target, sign, value = label.text.split(" ", 2)
            matrix[int(target[1]) - 1, :] = sympify(value.replace("·", "*"), names)
            if sign == "↔":
                matrix[int(value[1]) - 1, :] = names[target]
            count += 1
        if step.sentence[:1] == ["Apply "]:
            assert matrix == step.chain[0].value
        elif step.sentence[:1] == ["For "]:
            matrix = Matrix(step.chain[0].value)
    assert count > 3


def test_approximate_eigenvalues_come_with_eigenvectors():
    rows = [[2, 1, 0], [1, 3, 1], [0, 1, 5]]
    key = prose(explain(eigenvectors, rows).answer)
    found = re.findall(r"λ ≈ (\S+) has the basis v\d ≈ \((.*?)\)", key)
    assert len(found) == 3
    for value, entries in found:
        vector = np.array(list(map(float, entries.split(","))))
        assert np.allclose(np.array(rows) @ vector, float(value) * vector, atol=1e-4)


def test_the_steps_behind_an_inequality_and_a_bilinear_map():
    text = prose(explain(stable_range, s**3 + k * s**2 + (k + 1) * s + 6, k))
    assert "k² + k - 6 is positive for k < -3 or k > 2, and negative for -3 < k < 2" in text
    text = prose(explain(is_stable, z**2 + Rational(1, 4), "d"))
    assert "(1 + w)² + (1/4)(1 - w)² = (w² + 2w + 1) + (1/4)(w² - 2w + 1)" in text


def test_the_command_writes_markdown(scipoly):
    assert (
        scipoly("[1 2]", "--explain", "--to", "markdown")[1]
        == explain([1, 2], "x").markdown() + "\n"
    )
    assert scipoly("[1 2]", "--to", "markdown")[1] == "$$\n2 - 3 x + x^{2}\n$$\n"


def one_of_each():
    defective = [[3, 1, -1], [0, 2, 0], [1, 1, 1]]
    return [
        explain(pfss, (s**7 + 2) / (s * (s + 1) ** 2 * (s**2 + s + 1))),
        explain(is_stable, (s**2 + 1) * (s**4 + s**3 + 2 * s**2 + 2 * s + 1)),
        explain(is_stable, z**4 - 0.5 * z**3 + 0.3 * z**2 + 0.2 * z - 0.1, "d", decimals=True),
        explain(stable_range, s**3 + k * s**2 + (k + 1) * s + 6, k),
        explain(iztrans, z / ((z - 1) * (z - 0.5) ** 2), n, decimals=True),
        explain(eigenvectors, [[1, 2, 0, 1], [3, 1, 1, 0], [0, -2, 1, 4], [1, 0, -3, 2]]),
        explain(eigenvectors, [[1, 2], [3, 4]]),
        explain(jordan, defective),
        explain(expm, defective, t),
        explain(powm, [[1, 1], [1, 0]], n),
    ]


@pytest.mark.peers
@pytest.mark.parametrize("part", ["problems", "answers", "solutions"])
def test_no_line_of_a_sheet_runs_over(part):
    document = worksheet(one_of_each(), part, TITLE).latex()
    log = pdflatex(document.partition(r"\begin{document}")[2].partition(r"\end{document}")[0])
    assert "Output written" in log
    assert "Overfull \\hbox" not in log


def test_a_key_in_symbols_says_that_it_is_generic():
    for call in [(jordan, [[k, 1], [0, 2]]), (expm, [[k, 1], [0, 2]], t)]:
        assert "Special values of the symbols" in prose(explain(*call).answer)
    assert "inverse" not in prose(explain(expm, [[2, 0], [0, 3]], t))


def test_an_endless_generator_is_stopped_and_a_long_list_is_not():
    worked = explain(s - 1)
    with pytest.raises(LimitError, match="as a list"):
        worksheet(itertools.repeat(worked), "answers")
    assert "Exercise 1001" in str(worksheet([worked] * 1001, "answers"))
