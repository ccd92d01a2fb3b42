import pickle
import warnings

import numpy as np
import pytest
import sympy
from sympy import Matrix, Symbol, exp, oo
from sympy.abc import k, n, t

from scipoly import (
    eigenvectors,
    exercise,
    explain,
    expm,
    gcd,
    ilaplace,
    is_stable,
    iztrans,
    jordan,
    pdiv,
    pfss,
    poly,
    powm,
    roots,
    s,
    stable_range,
    z,
)
from tests.support import ROOT

A = [[2, 1, 1], [1, 2, 1], [1, 1, 2]]
CALLS = {
    "fractions": (pfss, 1 / (s**2 + s)),
    "square": (pfss, (s + 2) / (s + 1) ** 2),
    "roots": (roots, (s**2 + 2 * s + 5) * (s - 2) ** 2),
    "double": (roots, (2 * s - 3) ** 2),
    "union": (stable_range, s**2 + (k**2 - 1) * s + 1, k),
    "pair": (eigenvectors, [[2, 1], [1, 2]]),
    "turn": (eigenvectors, [[0, -1], [1, 0]]),
    "cube": (roots, s**3 - 2),
    "wave": (ilaplace, 1 / (s**2 + 2 * s + 5), t),
    "phase": (ilaplace, (s + 2) / (s**2 + 1), t),
    "delay": (ilaplace, exp(-2 * Symbol("s")) / (Symbol("s") + 1), t),
    "sequence": (iztrans, 1 / (z - 0.5), n),
    "range": (stable_range, s**3 + 3 * s**2 + 2 * s + k, k),
    "stable": (is_stable, s**2 - 1),
    "division": (pdiv, s**2 + 3 * s + 5, s + 1),
    "charpoly": (poly, A, "λ"),
    "vectors": (eigenvectors, A),
    "jordan": (jordan, [[3, 1], [-1, 1]]),
    "rotation": (expm, [[0, 1], [-4, 0]], t),
    "steady": (powm, [[0.9, 0.1], [0.4, 0.6]], oo),
    "gcd": (gcd, [poly([1, 0, 1], "x", "c", modulus=5), poly([3], "x", modulus=5)]),
}
WORKED = {name: explain(*call) for name, call in CALLS.items()}
RIGHT = {
    "double": ["s1 = s2 = 3/2", "s_{1,2} = 1½", "s = 1.5 s = 6/4 = 3/2", "3/2 = s (twice)"],
    "union": ["(-∞,-1), (1,∞)", "k<-1, k>1", "k>1\nK<-1", "|k| > 1", r"]-\infty,-1[ \cup ]1,oo["],
    "pair": ["λ1=3, λ2=1, v1=(1,1), v2=(1,-1)", "(1,1) for λ=3, <1,-1> for λ=1"],
    "turn": ["λ = ±i: (±i, 1)"],
    "fractions": ["1/s - 1/(s+1)", r"$h(s) = \frac{1}{s}-\frac{1}{s+1}$", "(1/2)(2/s - 2/(s+1))"],
    "roots": [
        "-1 ± 2i, 2 (twice)",
        r"s = -1 \pm 2i or s = 2 \text{ (double)}",
        "[2 2 -1+2j -1-2j]",
    ],
    "cube": ["2^(1/3), 2^(1/3)(-1±i√3)/2", r"\sqrt[3]{2}, \sqrt[3]{2}e^{\pm 2\pi i/3}"],
    "wave": [
        "(1/2)e^(-t) sin 2t",
        r"1/2 e^{-t}\sin 2t",
        "e^-t sin t cos t u(t)",
        "0.5e^-t sin2t, t>0",
    ],
    "phase": ["cos t+2sin t", "√5 sin(t+atan(1/2))"],
    "delay": ["e^(-(t-2))u(t-2)", r"e^{2-t}\theta(t-2)", "e^(2-t)(1-u(2-t))"],
    "sequence": ["(1/2)^(n-1)u(n-1)", "2*0.5^n-2δ[n]"],
    "range": [
        "0 < k < 6",
        "(0, 6)",
        "k>0 and k<6",
        r"k \in (0,6)",
        "(0,3) ∪ [3,6)",
        (k > 0) & (k < 6),
    ],
    "stable": ["not stable", "Unstable.", "no", np.False_],
    "division": ["q = s+2, r = 3", "s+2 remainder 3", "s+2+3/(s+1)"],
    "charpoly": ["(λ-1)^2(λ-4)", "lambda^3-6lambda^2+9lambda-4", "x³-6x²+9x-4 = 0"],
    "vectors": [
        "λ = 1: (1,-1,0), (0,1,-1); λ = 4: [2;2;2]",
        {1: ["(1, -1, 0)", [1, 0, -1]], "4": np.ones(3)},
    ],
    "jordan": ["P = [1 1; -1 0], J = [[2,1],[0,2]]"],
    "rotation": [
        "[cos 2t, (1/2) sin 2t; -2 sin 2t, cos 2t]",
        "(1/2)[2cos(2t) sin(2t); -4sin(2t) 2cos(2t)]",
    ],
    "steady": ["(0.8, 0.2)", "[.8 .2; .8 .2]"],
    "gcd": ["x+2 (mod 5)", "x-3"],
}


@pytest.mark.parametrize(("name", "answer"), [(n, a) for n in RIGHT for a in RIGHT[n]])
def test_what_students_type(name, answer):
    assert WORKED[name].check(answer)


@pytest.mark.parametrize(
    ("name", "answer", "status", "words"),
    [
        ("fractions", "1/(s(s+1))", "wrong form", "still splits"),
        ("square", "(s+2)/(s+1)^2", "wrong form", "lower degree"),
        ("roots", "8", "wrong", "8 is not a root"),
        ("roots", "2, 2, -1+2i", "wrong", "One root is missing"),
        ("roots", "2, -1±2i", "wrong", "multiplicity"),
        ("charpoly", "(1-λ)²(4-λ)", "wrong", "det(A - λI)"),
        ("charpoly", "poly([1,1,4], 'λ')", "unreadable", "'poly'"),
        ("vectors", {1: [[1, -1, 0], [2, -2, 0]], 4: [1, 1, 1]}, "wrong", "dependent"),
        ("jordan", {"P": sympy.eye(2), "J": [[3, 1], [-1, 1]]}, "wrong form", "Jordan form"),
        ("fractions", "(s+1)/(s(s+1))-s/(s(s+1))", "wrong form", "still splits"),
        ("fractions", "2/s-1/s-1/(s+1)", "wrong form", "added up"),
        ("fractions", "1/s+1/(s+1) = 1/s-1/(s+1)", "wrong", "not equal"),
        ("division", "(s^2+3s+2)/(s+1) remainder 3", "wrong form", "polynomials"),
        ("double", "2s = 3/2 (twice)", "unreadable", "alone"),
        ("range", "0<k<6, k≠3", "wrong", "leaves out"),
        ("range", "[0, 6]", "wrong", "an end"),
        ("range", "k(6-k) > 0", "wrong form", "Solve"),
        ("delay", "e^(2-t)", "wrong", "unit step"),
        ("wave", "e^-2t", "unreadable", "brackets"),
        ("fractions", "1/2s", "unreadable", "two things"),
        ("stable", "stable or not stable", "unreadable", "must say"),
    ],
)
def test_the_sentence_names_the_slip(name, answer, status, words):
    mark = WORKED[name].check(answer)
    assert (bool(mark), mark.status, words in str(mark)) == (False, status, True)


@pytest.mark.parametrize(
    ("call", "rounded", "slip"),
    [
        ((roots, s**2 - 2), "±1.41", "±1.42"),
        ((roots, s**3 + s + 1), "-0.682, 0.341 ± 1.16i", "-0.683, 0.341 ± 1.16i"),
        ((pfss, 1 / (s * (s + 3))), "0.333/s - 0.333/(s+3)", "0.334/s - 0.333/(s+3)"),
        ((ilaplace, 1 / (s**2 + s + 1), t), "1.15e^(-t/2)sin(0.866t)", "1.15e^(-t/2)sin(0.867t)"),
        ((stable_range, s + 2 - k**2, k), "(-1.41, 1.41)", "(-1.41, 1.42)"),
        (
            (eigenvectors, [[0, 2], [1, 0]]),
            {1.41: [1.41, 1], -1.41: [-1.41, 1]},
            {1.41: [1.5, 1], -1.41: [-1.41, 1]},
        ),
    ],
)
def test_a_decimal_needs_digits(call, rounded, slip):
    worked = explain(*call)
    assert worked.check(rounded, digits=3)
    assert "exact answer is due" in str(worked.check(rounded))
    assert worked.check(slip, digits=3).status == "wrong"


def test_rounded_vectors_must_be_near_true_ones():
    close = [[0.98, 0.01], [0.02, 0.99]]
    assert explain(eigenvectors, close).check("λ=1: (1.0,2.01); λ=0.97: (1,-1)", digits=2)
    assert not explain(eigenvectors, close).check("λ=1: (1,-1); λ=0.97: (1,2)", digits=2)
    assert not explain(jordan, close).check("P=[1 1; 1.5 -0.8], J=[1 0; 0 0.97]", digits=2)
    assert not WORKED["jordan"].check("P=[0.333 0.167; -0.333 0.17], J=[2 1; 0 2]", digits=3)
    assert WORKED["jordan"].check("P=[0.333 0.167; -0.333 0.167], J=[2 1; 0 2]", digits=3)
    units = explain(eigenvectors, [[2, 1], [1, 2]], orthonormal=True)
    assert units.check("(0.707, 0.707), (0.707, -0.707)", digits=3)
    assert not units.check("(0.709, 0.709), (0.707, -0.707)", digits=3)


@pytest.mark.parametrize("name", WORKED)
def test_the_key_is_read_in_latex(name):
    assert WORKED[name].check(WORKED[name].answer.latex())


def test_a_key_in_decimals_is_right_to_its_digits():
    for call in ((roots, s**3 - s - 1), (stable_range, s**2 + (k**3 - k - 1) * s + 1, k)):
        assert explain(*call).check(explain(*call).answer, digits=6)


def test_the_digits_of_the_call_count():
    worked = explain(roots, s**5 - s - sympy.pi, digits=6)
    assert worked.check(worked.result)


def test_an_identity_without_a_proof_is_not_right():
    # This is Machin's formula, which is true. If SymPy learns to prove it, choose a harder one.
    mark = exercise("Find it.", sympy.pi / 4).check("4atan(1/5) - atan(1/239)")
    assert (mark.status, "decided" in str(mark)) == ("unreadable", True)
    assert exercise("Find it.", 0).check("exp(-1000) sin 1").status == "wrong"


HOSTILE = [
    "9^9^9^9",
    "(" * 500,
    "1+" * 500_000,
    "(s+1)^99999",
    "(1+√2+√3+pi)^200",
    "(1+√2+√3+√5+√7+√11)^60",
    " and ".join(["(" + " or ".join(["k<1"] * 99) + ")"] * 6),
    "+".join(["(1+√2+pi)^20"] * 700),
    "exp(exp(exp(exp(t))))",
    "u(sin(sin(ln(√2-√3)+(s+s))+sqrt(n+997))-0.1)",
    "im((s+t+n)^19)",
    "sin(exp(ln(ln(exp(√2*i)-i)-e)*997)+t)",
    "sqrt(e^(997e)+i+t)",
    "atan((atan(exp(t*i)/ln(i-√2)))/((997+t))/ln((n)^(√3)-ln(0.1-997)))",
    "sqrt(" + "7" * 5000 + ")",
    "1e999999999",
    "1:10^9",
    "zeros(9999,9999)",
    "__import__('os').getcwd()",
    "\\frac{" * 400,
    " " * 9000 + "±" * 900,
    "1/0",
    "\0\ud800",
    None,
    object(),
    iter(int, 1),
    range(10**12),
    float("nan"),
    sympy.Integral(t, t),
    sympy.Pow(9, sympy.Pow(9, 9**9, evaluate=False), evaluate=False),
]


@pytest.mark.parametrize("place", range(len(HOSTILE)))
def test_an_answer_is_untrusted(place):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        marks = {name: worked.check(HOSTILE[place]) for name, worked in WORKED.items()}
    assert not any(marks.values())
    assert marks["wave"].status == marks["roots"].status == "unreadable"
    assert all(str(mark).isprintable() and len(str(mark)) < 200 for mark in marks.values())


def test_a_response_with_indexed_roots_is_read_back():
    system = 1 / (s**3 + s + 1)
    assert explain(ilaplace, system, "t").check(str(ilaplace(system, "t")))


@pytest.mark.parametrize("separator", [", ", "; ", " and ", "\n"])
def test_the_constants_of_partial_fractions_are_not_called_wrong(separator):
    assert WORKED["fractions"].check(f"A = 1{separator}B = -1").status == "unreadable"


def test_an_indexed_root_does_not_solve_a_quadratic():
    mark = explain(roots, s**2 - 2).check("CRootOf(x^2-2, 0), CRootOf(x^2-2, 1)")
    assert (mark.status, "radicals" in str(mark)) == ("wrong form", True)


def test_marks_and_keys_are_stored():
    mark = WORKED["roots"].check("8")
    assert pickle.loads(pickle.dumps(mark)) == mark
    old = pickle.loads((ROOT / "tests/teaching/release_0_4.pickle").read_bytes())
    with pytest.raises(ValueError, match="make it with explain"):
        next(item for item in _flat(old) if hasattr(item, "check")).check("1")


def _flat(stored):
    for item in stored.values() if isinstance(stored, dict) else stored:
        yield from _flat(item) if isinstance(item, list | tuple | dict) else [item]


def test_an_exercise_marks_by_its_answer():
    assert exercise("How far?", ["It is", sympy.sqrt(8), "m."]).check("2√2")
    assert exercise("Invert it.", Matrix([[1, 2], [3, 4]])).check("[1 2; 3 4]")
    assert exercise("Split it.", WORKED["fractions"]).check("1/(s^2+s)").status == "wrong form"
    with pytest.raises(ValueError, match="no key"):
        exercise("Prove it.", "By induction.").check("By induction.")
