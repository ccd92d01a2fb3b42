"""Each spelling in docs/scilab.md runs, and gives what Scilab's function means."""

import re

import control
import numpy as np
import pytest
import sympy
from matplotlib import pyplot
from sympy import FiniteSet, Matrix, Rational

import scipoly
from scipoly import PolyMatrix, degree, parse, s, syslin
from tests.support import ROOT, k, x

PAGE = (ROOT / "docs/scilab.md").read_text("utf-8")
TABLES = PAGE[PAGE.index("## The polynomial module") : PAGE.index("## Deliberate")]
SPELLINGS = dict(re.findall(r"^\| `(\S+)` \| `(.*)` \|$", TABLES, re.M))

p, q = 2 + 5 * s + 2 * s**2, s + 1
h = syslin("c", 1, s * (s + 1) * (s + 2))
M, H = PolyMatrix([[s, 1], [2, s + 1]]), PolyMatrix([[1 / (s + 1), 1 / (2 * s + 4)], [1 / s, 1]])
DET, ADJUGATE = s**2 + s - 2, PolyMatrix([[s + 1, -1], [-2, s]])
NAMES = {"p": p, "q": q, "h": h, "M": M, "H": H, "k": k, "f": np.array([1 / (2 * np.pi)])}
NAMES |= {"A": Matrix([[0, 1], [-2, -3]]), "B": Matrix([0, 1]), "C": Matrix([[1, 1]])}
NAMES |= {
    "sympy": sympy,
    "np": np,
    "control": control,
    **{name: getattr(scipoly, name) for name in scipoly.__all__},
}


def is_triangular_form(a, u):
    return a == M * u == PolyMatrix([[DET, s / 2], [0, 1]]) and degree(u.det()) == 0


# A value, or a check. The margins are Scilab's own answers.
EXPECTED = {
    "bezout": lambda v: PolyMatrix([p, q]) * v[1] == PolyMatrix([1, 0], "s"),
    "chepol": 1 - 8 * x**2 + 8 * x**4,
    "cmndred": lambda v: v[0] / v[1] == H and v[1] == s * (s + 1) * (s + 2),
    "coeff": [2, 5, 2],
    "coffg": (ADJUGATE, DET),
    "colcompr": lambda v: is_triangular_form(v[1], v[0]),
    "degree": 2,
    "derivat": 5 + 4 * s,
    "determ": DET,
    "detr": 1 / (s + 1) - 1 / (2 * s**2 + 4 * s),
    "diophant": (-1, 3 + 2 * s),
    "factors": lambda v: (set(v[0]), v[1]) == ({s + 2, s + 0.5}, 2),
    "hermit": lambda v: is_triangular_form(*v),
    "horner": 20,
    "hrmt": lambda v: PolyMatrix([p, q]) * v[1] == v[0] == PolyMatrix([0, 1], "s"),
    "htrianr": lambda v: is_triangular_form(*v),
    "inv_coeff": 1 + 2 * x + 3 * x**2,
    "invr": ADJUGATE / DET,
    "lcmdiag": (PolyMatrix([[s, 0.5], [1 + s, 2 + s]]), PolyMatrix([[s + s**2, 0], [0, 2 + s]])),
    "ldiv": [2, 3, -1],
    "pdiv": (-1, 3 + 2 * s),
    "pol2str": lambda v: parse(v) == p,
    "polfact": lambda v: sympy.prod(v) == p and len(v) == 3,
    "poly": 2 - 3 * s + s**2,
    "polyint": 2 * s + 2.5 * s**2 + 2 * s**3 / 3,
    "residu": 1,
    "roots": [-2, Rational(-1, 2)],
    "rowcompr": lambda v: v[0] * M == v[1] and v[1][1, 0] * v[1][1, 1] == 0,
    "sfact": 2 + s,
    "simp": (p, q),
    "simp_mode": p / q,
    "sylm": Matrix([[2, 1, 0], [5, 1, 1], [2, 0, 1]]),
    "varn": lambda v: str(v) == "2 +5t +2t²",
    "syslin": lambda v: (v, v.dt) == (p / q, "c"),
    "/.": h / (1 + h),
    "routh_t": Matrix([[1, 2], [3, k], [2 - k / 3, 0], [k, 0]]),
    "kpure": FiniteSet(0, 6),
    "ss2tf": PolyMatrix([1 / (s + 2)]),
    "tf2ss": lambda v: np.allclose(sorted(np.linalg.eigvals(v.A).real), [-2, -1, 0]),
    "repfreq": lambda v: np.allclose(v, 1 / (1j * (1 + 1j) * (2 + 1j))),
    "damp": [(2, 1), (1, 1)],
    "bode": lambda v: v.axes.size == 2,
    "csim": lambda v: np.allclose(
        v.outputs, v.time / 2 - 0.75 + np.exp(-v.time) - np.exp(-2 * v.time) / 4
    ),
    "evans": lambda v: v.axes.size == 1,
    "g_margin": pytest.approx(15.563, abs=1e-3),
    "p_margin": pytest.approx(53.411, abs=1e-3),
}


@pytest.mark.parametrize("name", sorted(EXPECTED | SPELLINGS))
def test_spelling(name):
    value, expected = eval(SPELLINGS[name], dict(NAMES)), EXPECTED[name]
    pyplot.close("all")
    assert expected(value) if getattr(expected, "__name__", "") == "<lambda>" else value == expected


N = PolyMatrix([[1, s], [s, 2]])


@pytest.mark.parametrize(
    ("scilab", "expected"),
    [
        ("M .* N", [[s, s], [2 * s, 2 * s + 2]]),
        ("M ./ N", [[s, 1 / s], [2 / s, (s + 1) / 2]]),
        ('sum(M, "r")', [[s + 2, s + 2]]),
        ('sum(M, "c")', [[s + 1], [s + 3]]),
        ('prod(M, "r")', [[2 * s, s + 1]]),
        ('prod(M, "c")', [[s], [2 * s + 2]]),
        ("M(:)", [[s], [2], [1], [s + 1]]),
    ],
)
def test_operations_on_entries(scilab, expected):
    assert eval(spelling_of(scilab), NAMES | {"N": N}) == PolyMatrix(expected)


def spelling_of(scilab):
    return re.search(rf"^\| `{re.escape(scilab)}` \| `(.*)` \|$", PAGE, re.M)[1]


def test_second_results_of_gcd_and_lcm():
    names = NAMES | {"p": s**2 - 1, "q": s**2 + s}
    exec(spelling_of("[g, U] = gcd([p q])") + ";" + spelling_of("[m, f] = lcm([p q])"), names)
    assert PolyMatrix([names["p"], names["q"]]) * names["U"] == PolyMatrix([s + 1, 0])
    assert (names["g"], names["f"]) == (s + 1, PolyMatrix([s, s - 1]))
