import pickle

import pytest
import sympy
from sympy import Matrix, diag, oo
from sympy.abc import k, n, t

from scipoly import (
    eigenvectors,
    exercise,
    explain,
    expm,
    gcd,
    ilaplace,
    is_stable,
    jordan,
    minimal_poly,
    poly,
    powm,
    s,
    similar,
    smith,
    ss2tf,
    stable_range,
    worksheet,
)
from tests.peers.programs import pdflatex

DEFECTIVE = similar(diag(Matrix([[1, 1], [0, 1]]), 0), seed=1)
SYMMETRIC = [[2, 1, 1], [1, 2, 1], [1, 1, 2]]
CHAIN = [[0.8, 0.2], [0.1, 0.9]]
RISKY = r"1. 100% of $x_1$ & {y} <b>#3</b> \input{z} *a* [b](c) for λ ≤ 2"
CALLS = [
    (eigenvectors, SYMMETRIC),
    (eigenvectors, [[1, -2], [2, 1]]),
    (jordan, DEFECTIVE),
    (expm, DEFECTIVE, t),
    (powm, CHAIN, n),
    (powm, CHAIN, oo),
    (minimal_poly, DEFECTIVE, "x"),
    (smith, DEFECTIVE, "x"),
    (ss2tf, [[0, 1], [-2, -3]], [0, 1], [1, 0]),
    (gcd, [s**4 - 1, 2 * s**3 + s**2 + 2 * s + 1]),
    (gcd, [poly([2, 2, 0, 1], "x", "c", modulus=5), poly([1, -1], "x", modulus=5)]),
    (is_stable, s**4 + s**3 + 2 * s**2 + 2 * s + 3),
    (stable_range, s**4 + 3 * s**3 + 12 * s**2 + (k - 16) * s + k, k),
    (ilaplace, 1 / (s * (s**2 + 2 * s + 5)), t),
]


def own_exercises():
    plant = 6 / (s * (s + 1))
    return [
        RISKY,
        "Let A ∈ ℝⁿ.\n(a) Prove that (AB)⁻¹ = B⁻¹A⁻¹.\n(b) Aᵀv₁ = 0 ⇒ A⁴ = 0?",
        exercise(["Is the loop around", plant, "stable?"], explain(is_stable, s**2 + s + 6)),
        exercise(
            ["People move by", CHAIN, "\n\nWhere to?"], ["A third:", sympy.Rational(1, 3), "."]
        ),
    ]


def test_text_stays_text_and_values_are_typeset():
    sheet = worksheet(own_exercises(), "problems")
    assert RISKY in str(sheet)
    assert r"100\% of $\mathdollar$x\_1" in sheet.latex()
    assert r"\input" not in sheet.latex()
    assert r"1\. 100% of \$x\_1\$ \& \{y\} \<b\>" in sheet.markdown()
    assert r"around $\frac{6}{s^{2} + s}$ stable?" in sheet.latex()
    assert "[ 0.8   0.2 ]" in str(sheet)


def test_the_key_and_the_solution_of_an_explanation_are_used():
    worked = explain(is_stable, s**2 + s + 6)
    item = pickle.loads(pickle.dumps(exercise("Is it stable?", worked)))
    assert (item.result, str(item.answer)) == (True, str(worked.answer))
    assert str(item) == f"Is it stable?\n\n{worked}"
    assert item.check("stable")


def test_brief_solutions_have_the_same_key_at_under_half_the_length():
    full, brief = ([explain(*call, brief=flag) for call in CALLS] for flag in (False, True))
    for whole, short in zip(full, brief, strict=True):
        assert (str(short.problem), str(short.answer)) == (str(whole.problem), str(whole.answer))
        assert len(str(short)) < len(str(whole))
    assert 2 * len(str(worksheet(brief, "solutions"))) < len(str(worksheet(full, "solutions")))


@pytest.mark.parametrize("seed", range(6))
def test_the_key_of_a_disguised_matrix_has_an_inverse_in_integers(seed):
    A = similar(diag(Matrix([[1, 1], [0, 1]]), 0), seed)
    P, J = (step.chain[0].value for step in explain(jordan, A).answer._steps)
    assert A * P == P * J
    assert abs(P.det()) == 1


def test_the_full_form_takes_short_cuts():
    assert "(s - 1)²" in str(explain(s**2 - 2 * s + 1))
    assert "formula" not in str(explain(s**2 - 2 * s + 1))
    for function in (eigenvectors, jordan):
        assert str(explain(function, [[1, -2], [2, 1]])).count("solve (A") == 1


def test_decimals():
    assert f"59/2 - 3√17/2 ≈ {(59 - 3 * 17**0.5) / 2:.4f}" in str(explain(*CALLS[-2]).answer)
    assert "(0.7)^n" in str(explain(powm, CHAIN, n).answer)
    quintic = s**5 + 5 * s**4 + 9 * s**3 + (k + 1) * s**2 + k * s + k**2
    assert str(explain(stable_range, quintic, k).answer).endswith("0...")


@pytest.mark.peers
@pytest.mark.parametrize("brief", [False, True])
def test_each_kind_is_typeset(brief):
    exercises = [explain(*call, brief=brief) for call in CALLS] + own_exercises()
    exercises.append(explain(eigenvectors, SYMMETRIC, orthonormal=True, brief=brief))
    assert "Overfull" not in pdflatex("\n\n".join(exercise("Solve.", e).latex() for e in exercises))


@pytest.mark.parametrize(
    ("polys", "lines"),
    [
        ([s**2 + s, s**2 - 1], ["s² + s = 1·(s² - 1) + s + 1", "s² - 1 = (s - 1)·(s + 1)"]),
        ([1 - s**2, s**2], ["-s² + 1 = -1·s² + 1", "s² = s²·1"]),
        ([s + 1j + 1, s], ["s = (1/2 - i/2)s·(1 + i)"]),
    ],
)
def test_each_division_of_euclids_shows_its_quotient_and_its_divisor(polys, lines):
    shown = [line.strip() for line in str(explain(gcd, polys)).splitlines()]
    assert set(lines) <= set(shown)
