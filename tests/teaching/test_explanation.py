import random
import re
from itertools import pairwise

import pytest
import sympy
from sympy import I, Matrix, Rational, Symbol, sqrt

from scipoly import explain, parse, poly
from tests.peers.programs import pdflatex
from tests.support import X, every_kind, inf, k, numbers, seeds, square

NAMES = ["$", "%s", "#a", "x_1", "a?!", "λ", "lambda", "i", "p", "A", "I"]


def value_of(formula):
    return formula.value.replace(sympy.Determinant, lambda m: m.det(method="laplace")).expand()


def assert_sound(vec, flag="roots"):
    """Each formula equals the next, also as it is written, and all for p(x) equal poly's result."""
    worked, result = explain(vec, "x", flag), poly(vec, "x", flag)
    assert worked.result == result
    for step in worked._steps:
        for first, second in pairwise(step.chain):
            assert value_of(first) == value_of(second), str(worked)
        for formula in step.chain:
            if "[" not in formula.text:
                assert parse(formula.text, "x") == value_of(formula), formula.text
    chains = [step.chain for step in worked._steps if step.label and step.label.text == "p(x)"]
    assert len(chains) >= 2, str(worked)
    assert {value_of(chain[-1]) for chain in chains} == {result.as_expr().expand()}
    return worked


@every_kind
@seeds(6)
def test_steps_from_roots(kind, seed):
    given = numbers(random.Random(seed), kind, 3)
    given += [given[0], sympy.conjugate(given[1]) if kind == "gaussian" else 0][: seed % 3]
    *_, total, product = assert_sound(given)._steps
    assert value_of(total.chain[-1]) == sympy.expand(sum(given))
    assert value_of(product.chain[-1]) == sympy.expand(sympy.prod(given))


@every_kind
@seeds(3)
def test_steps_from_coefficients(kind, seed):
    assert_sound(numbers(random.Random(seed), kind, 4) + [0] * seed, "coeff")


@every_kind
@seeds(6)
def test_steps_from_a_matrix(kind, seed):
    draw = random.Random(seed)
    rows = square(draw, kind, 2 + seed % 3)
    rows = [[entry if draw.random() < 0.7 else 0 for entry in row] for row in rows]
    *_, trace, determinant = assert_sound(rows)._steps
    assert value_of(trace.chain[-1]) == Matrix(rows).trace().expand()
    assert value_of(determinant.chain[-1]) == Matrix(rows).det(method="laplace").expand()


@pytest.mark.parametrize(
    ("vec", "flag", "phrases"),
    [
        (
            [inf, 1, 1, 2 + I, 2 - I],
            "roots",
            [
                "Drop 1 infinite root (entry 1)",
                "The root 1 has multiplicity 2",
                "(x - 1)²(x - 2 - i)(x - 2 + i)",
                "= x² - 4x + 5",
                "Vieta",
            ],
        ),
        ([0.1, 1 / 3], "roots", ["0.1 as 1/10", "0.3333333333333333 as 1/3"]),
        ([inf], "roots", ["no finite root"]),
        ([2, 0, -3, 0, 0], "coeff", ["Drop 2 zeros at the high end, for x³ to x⁴", "-3 to x²"]),
        ([[1, 2], [3, -4]], "roots", ["[ x - 1      -2 ]", "(x - 1)(x + 4) - (-2)(-3)", "trace"]),
        ([[1, 2, 0], [3, 4, 0], [5, 6, 7]], "roots", ["along column 3, which has the most zeros"]),
        ([[1, 2, 3], [0, 4, 5], [0, 0, 6]], "roots", ["triangular", "(x - 1)(x - 4)(x - 6)"]),
    ],
)
def test_what_is_said(vec, flag, phrases):
    text = str(assert_sound(vec, flag))
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize(
    ("vec", "flag"),
    [
        (range(500), "roots"),
        ([n / 7 for n in range(5000)], "coeff"),
        (square(random.Random(0), "integer", 40), "roots"),
        ([10**5000, 1], "roots"),
        ([sympy.CRootOf(X**5 - X - 1, n) for n in range(5)], "roots"),
    ],
)
def test_large_input_gets_a_summary(vec, flag):
    worked = explain(vec, "x", flag)
    assert worked.result == poly(vec, "x", flag)
    assert "too long" in str(worked)
    assert max(len(str(worked)), len(worked.latex()), len(worked.markdown())) < 1000


def test_errors_are_those_of_poly():
    with pytest.raises(ValueError, match=r"vec\[1\] is NaN"):
        explain([1, float("nan")], "x")


@pytest.mark.parametrize("name", NAMES)
def test_names_stay_text_in_markdown(name):
    worked = explain([[1, 0.5], [Symbol("*b*<i>"), 4]], name)
    assert worked._repr_markdown_() == worked.markdown()
    prose = re.sub(r"(?s)\$\$\n.*?\n\$\$|`[^`]*`|\$[^$\n]+\$", "", worked.markdown())
    assert re.fullmatch(r"[A-Za-z0-9\s.,:']+", prose)


@pytest.mark.peers
def test_pdflatex_sets_every_kind_of_step():
    problems = [
        ([inf, 0.1, 0.1, 2 + I, 2 - I, sqrt(2)], "roots"),
        ([Rational(1, 3), 1e-20, Symbol("a_%{"), Symbol(r"\input"), 0], "coeff"),
        ([[1, k], [I, 4]], "roots"),
        (square(random.Random(0), "integer", 4), "roots"),
        (range(100), "roots"),
    ]
    body = "\n\n".join(explain(v, name, flag).latex() for name in NAMES for v, flag in problems)
    assert "Output written" in pdflatex(body)
