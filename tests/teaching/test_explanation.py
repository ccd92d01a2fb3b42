import pickle
import random
import re
from itertools import pairwise

import pytest
import sympy
from sympy import FiniteSet, I, Matrix, Rational, Symbol, cos, sin, sqrt, symbols

from scipoly import explain, export, poly, rlist, roots, s
from scipoly.reading.reader import read
from tests.peers.programs import pdflatex
from tests.support import ROOT, X, every_kind, inf, k, numbers, polynomial, python, seeds, square, x

NAMES = ["$", "%s", "#a", "x_1", "a?!", "λ", "lambda", "i", "p", "A", "I"]
a, b, c, d, theta = symbols("a b c d theta")
POINT = {X: Rational(17, 7), k: Rational(23, 5)}


def number_of(value, where):
    value = value.replace(sympy.Determinant, lambda m: m.det(method="laplace"))
    return complex(value.subs(where or {}).subs(POINT).evalf(30))


def numbers_of(value, where):
    values = value.args if isinstance(value, FiniteSet) else [value]
    return sorted(
        {
            complex(round(z.real, 7), round(z.imag, 7)) + 0
            for z in (number_of(v, where) for v in values)
        },
        key=lambda z: (z.real, z.imag),
    )


def as_read(text):
    """What a reader makes of a formula's text, apart from the code that wrote it."""
    text = re.sub(r"√(\d+|\w)", r"√(\1)", text).replace("√", "sqrt")
    text = re.sub(r"(?<![a-z])([A-Za-z]|π|[²³⁴])\(", r"\1*(", re.sub(r"(?<=\d)π", "*π", text))
    texts = text.split(" or ") if " or " in text else [text.replace("±", sign) for sign in "+-"]
    return FiniteSet(
        *(read(re.sub(r"(?<![\w])E(?!\w)", 'Symbol("E")', each), "x") for each in texts)
    )


def assert_sound(worked):
    """Each formula equals the next, and its text says what it stands for."""
    for step in worked._steps:
        for first, second in pairwise(step.chain):
            assert numbers_of(first.value, step.where) == numbers_of(second.value, step.where), str(
                worked
            )
            assert first.text != second.text
        for formula in step.chain:
            if isinstance(formula.value, sympy.MatrixBase) and step.where:
                assert formula.value.subs(step.where).applyfunc(sympy.simplify).is_zero_matrix
            elif not re.search(r"[\[|]|M\d|v\d", formula.text):
                assert numbers_of(as_read(formula.text), step.where) == numbers_of(
                    formula.value, step.where
                ), formula.text
    assert not re.search(r"float|%|\*|(?<![\d./√)])1[(·]|\+ -|\+\(-", str(worked)), str(worked)
    return worked


def assert_all_equal(worked, label, expected):
    chains = [step.chain for step in worked._steps if step.label and step.label.text == label]
    assert {numbers_of(chain[-1].value, None)[0] for chain in chains} == set(
        numbers_of(expected.as_expr(), None)
    )


@every_kind
@seeds(5)
def test_steps_from_roots(kind, seed):
    given = numbers(random.Random(seed), kind, 3)
    given += [given[0], sympy.conjugate(given[1]) if kind == "gaussian" else 0][: seed % 3]
    worked = assert_sound(explain(given, "x"))
    assert worked.result == poly(given, "x")
    assert_all_equal(worked, "p(x)", worked.result)


@every_kind
@seeds(3)
def test_steps_from_coefficients(kind, seed):
    given = numbers(random.Random(seed), kind, 4) + [0] * seed
    assert_all_equal(assert_sound(explain(given, "x", "coeff")), "p(x)", poly(given, "x", "coeff"))


@every_kind
@seeds(6)
def test_steps_from_a_matrix(kind, seed):
    rows = square(random.Random(seed), kind, 2 + seed % 3)
    worked = assert_sound(explain(rows, "x", solve=len(rows) == 2 or kind == "integer"))
    assert_all_equal(worked, "p(x)", poly(rows, "x"))


@seeds(16)
def test_eigenspaces(seed):
    draw = random.Random(seed)
    blocks = [
        Matrix([[1]]),
        Matrix([[2]]),
        Matrix([[2, 1], [0, 2]]),
        Matrix([[0, 1], [1, 1]]),
        Matrix([[0, -1], [1, 0]]),
    ]
    form = sympy.diag(*draw.choices(blocks, k=2))
    change = Matrix(*form.shape, lambda i, j: draw.randint(-1, 1) if i > j else int(i == j))
    matrix = change * form * change.inv()
    worked = assert_sound(explain(matrix, "x", solve=True))
    steps = (step for step in worked._steps if re.search("A basis|conjugating", str(step.sentence)))
    bases = [step.chain[0].value for step in steps]
    for root, basis in zip(dict.fromkeys(roots(worked.result)), bases, strict=True):
        shifted = matrix - root * sympy.eye(matrix.rows)
        assert (shifted * basis).expand().is_zero_matrix
        assert basis.rank() == basis.cols == len(shifted.nullspace(simplify=True))
    assert (
        "cannot be diagonalised" not in " ".join(str(worked).split())
    ) == form.is_diagonalizable()


@every_kind
@seeds(6)
def test_steps_to_the_roots(kind, seed):
    draw = random.Random(seed)
    p = poly(numbers(draw, "rational" if kind == "rational" else "integer", seed % 4), "x")
    p *= polynomial(draw, kind, 3 if seed == 0 and kind != "symbolic" else 2)
    worked = assert_sound(explain(p))
    assert worked.result == roots(p)
    assert_all_equal(worked, "p(x)", p)


@every_kind
@seeds(6)
def test_steps_to_partial_fractions(kind, seed):
    draw = random.Random(seed)
    h = rlist(
        polynomial(draw, kind, seed % 4),
        (x - 5) ** (1 + seed % 2) * polynomial(draw, kind, 1 + seed % 3 // 2),
    )
    worked = assert_sound(explain(h))
    assert sum(worked.result) == h
    assert_all_equal(worked, "h(x)", h)


@pytest.mark.parametrize(
    ("arguments", "phrases"),
    [
        (
            ([inf, 1, 1, 2 + 1j, 2 - 1j], "x"),
            [
                "2 + i",
                "root at infinity",
                "(x - 1)²(x - 2 - i)(x - 2 + i)",
                "= x² - 4x + 5",
                "Vieta",
            ],
        ),
        (([0.5, 2 / 3], "x"), ["(x - 1/2)(x - 2/3)", "1/2 + 2/3 = 7/6"]),
        (([[0.9, 0.2], [0.1, 0.8]], "x"), ["(x - 0.9)(x - 0.8)", "x² - 1.7x + 0.7"]),
        (([inf], "x"), ["p(x) = 1"]),
        (([2, 0, -3, 0], "x", "coeff"), ["2, 0, -3 and 0", "does not raise", "= -3x² + 2"]),
        (([[a, b], [c, d]], "x"), ["A = [ a b ]", "x² - (a + d)x + a·d - b·c", "tr A = a + d $"]),
        (([[cos(theta), -sin(theta)], [sin(theta), cos(theta)]], "x"), ["cos(theta) + cos(theta)"]),
        (([[1, 2, 0], [3, 4, 0], [5, 6, 7]], "x"), ["along column 3, which has the most zeros"]),
        (([[1, 2, 3], [0, 4, 5], [0, 0, 6]], "x"), ["triangular", "(x - 1)(x - 4)(x - 6)"]),
        (
            (2 * x**4 - 2 * x**3 - 4 * x,),
            ["common factor 2x", "±1 and ±2", "numerically", "approximately 1.69562"],
        ),
        ((x**3 - 2 * x + 1,), ["1 | 1 0 -2 1", "(-1 ± √5)/2"]),
        ((x**4 - 5 * x**2 + 6,), ["quadratic in x²", "±√2"]),
        ((0 * x,), ["Every number"]),
        ((x**5 - x - sympy.pi,), ["approximately"]),
        (
            ((s**3 + 1) / (s * (s + 2) ** 2),),
            ["divide first", "A/s + B/(s + 2) + C/(s + 2)²", "A = 1/4", "Check"],
        ),
        ((k / (s * (a * s + 1)),), ["k/s - a·k/(a·s + 1)"]),
        ((1 / (s**2 + 1),), ["does not split"]),
    ],
)
def test_what_is_said(arguments, phrases):
    text = " ".join(str(explain(*arguments)).split()) + " $"
    assert text.startswith(("Find", "Write"))
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_solving(scipoly):
    text = " ".join(str(worked := explain([[5, 1], [-1, 3]], "λ", solve=True)).split())
    for phrase in [
        "det(A - λI) is the same",
        "(λ - 4)²",
        "4 (multiplicity 2)",
        "(-1, 1)",
        "cannot be diag",
    ]:
        assert phrase in text
    assert scipoly("[5 1; -1 3]", "λ", "--explain", "--roots")[1] == f"{worked}\n"
    assert scipoly("x^2-2", "--explain")[1] == f"{explain(x**2 - 2)}\n"
    twice = sympy.diag(*[Matrix([[0, 0, 1], [1, 0, 1], [0, 1, 0]])] * 2)
    assert "can be diagonalised over the complex" in " ".join(
        str(explain(twice, "x", solve=True)).split()
    )


def test_an_output_without_the_signs():
    done = python("-m", "scipoly", "x^2-x-1", "--explain", env={"PYTHONIOENCODING": "ascii"})
    assert b"(1 +/- sqrt(5))/2" in done.stdout


@pytest.mark.parametrize(
    "arguments",
    [
        (range(500), "x"),
        ([n / 7 for n in range(5000)], "x", "coeff"),
        (square(random.Random(0), "integer", 40), "x"),
        ([10**5000, 1], "x"),
        ([sympy.CRootOf(X**5 - X - 1, n) for n in range(5)], "x"),
        (x**60 - x - 1,),
        (1 / poly(range(30), "x"),),
    ],
)
def test_large_input_gets_a_summary(arguments):
    worked = explain(*arguments, solve=True)
    assert "too long" in str(worked)
    assert max(len(str(worked)), len(worked.latex()), len(worked.markdown())) < 1000


def test_errors():
    with pytest.raises(ValueError, match=r"vec\[1\] is NaN"):
        explain([1, float("nan")], "x")
    with pytest.raises(TypeError, match="need a variable"):
        explain([[1, 2], [3, 4]])


def test_fractions_in_a_matrix_do_not_touch():
    rows = [[Rational(1, 2), 1], [Rational(1, 3), 2]]
    for latex in (explain(rows, "x").latex(), export(rows, "latex")):
        assert r"& 1 \\[1ex] \frac{1}{3}" in latex


@pytest.mark.parametrize("name", NAMES)
def test_names_stay_text_in_markdown(name):
    worked = explain([[1, 0.5], [Symbol("*b*<i>"), 4]], name, solve=True)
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
    solutions = [explain(v, name, flag, solve=True) for name in NAMES for v, flag in problems]
    for v in (poly(0, name) for name in NAMES):
        solutions += [
            explain((v - 1) * (v**3 - 10**20 * v + 1)),
            explain(v**4 / (v**2 + 1) / (v - 2)),
        ]
    assert "Output written" in pdflatex("\n\n".join(worked.latex() for worked in solutions))


def test_a_solution_stored_by_release_0_1_opens():
    worked, text, latex = pickle.loads((ROOT / "tests/teaching/release_0_1.pickle").read_bytes())
    assert (worked.result, str(worked), worked.latex()) == (x**2 - 3 * x + 2, text, latex)
