"""What differs between the versions of SymPy works alike on all of them."""

import pickle
import warnings
from itertools import combinations

import pytest
import sympy
from sympy import CRootOf, I, Matrix, Rational, Symbol, exp, eye, nan, ones, oo, pi, sin, sqrt, zoo
from sympy.physics import control

import scipoly as sp
from scipoly import PolyMatrix, explain, export, from_sympy, roots, s, ss2tf, z
from scipoly.core.term_order import looks_negative, ordered_terms
from tests.support import KEPT_IN_A_MATRIX, k

S, a = s.gen, Symbol("a")


@pytest.mark.parametrize("p", [s**4 + s + 1, z**3 + 4 * z + 8], ids=str)
def test_an_indexed_root_is_sympys(p):
    for index, ours in enumerate(roots(p)):
        twins = [CRootOf(p.as_expr(), index), pickle.loads(pickle.dumps(ours))]
        assert twins == [ours, ours]
        assert {ours, *twins} == {ours}


def test_values_at_infinity():
    assert [(s**2 + 1)(v) for v in (oo, -oo, float("inf"), zoo, nan)] == [oo, oo, oo, zoo, nan]
    assert [(s - s**3)(oo), (s**3 - sqrt(2) * s**2)(-oo), (0 * s + 3)(oo)] == [-oo, -oo, 3]
    p = s**2 + 1
    assert [p.subs(s, oo), p.subs({s: -oo}), p.eval(oo), p.eval(S, float("inf"))] == [oo] * 4


USES = {
    **{
        name: lambda m, name=name: getattr(m, name)()
        for name in ["det", "inv", "rank", "trace", "adjugate", "rref"]
    },
    **{
        name: lambda m, name=name: getattr(m, name)()
        for name in ["expand", "evalf", "adjoint", "eigenvals"]
    },
    "powers": lambda m: (m**2 - 3 * m, m**-1, m / 2 + eye(2)),
    "other inverses": lambda m: (
        [m.inv(method=way) for way in ("LU", "ADJ", "CH")] + [m.inverse_ADJ()]
    ),
    "charpoly": lambda m: m.charpoly(k).as_expr(),
    "jordan_form": lambda m: m.jordan_form(),
    "decompositions": lambda m: (m.LUdecomposition()[:2], m.QRdecomposition(), m.bidiagonalize()),
    "solve": lambda m: m.solve(ones(2, 1)),
    "substitutions": lambda m: (
        m.subs(S, 2),
        m.subs(s, k + 1),
        m.xreplace({S: 1}),
        m.replace(S, 2),
    ),
    "calculus": lambda m: (m.diff(S), m.diff(s, 2), m.integrate((S, 0, 1)), m.limit(S, 0)),
    "simplify": lambda m: (sympy.simplify(m), m.applyfunc(lambda entry: entry.expand())),
    "absolute values": lambda m: ((m - 2 * eye(2)).norm(), (k * m).norm(1), abs(-m)),
    "remainders": lambda m: m % 2,
    "two variables": lambda m: m.row_join(Matrix([z, 1]))[:, ::2].cramer_solve(ones(2, 1)),
    "arrays": lambda m: sympy.Array(m).diff(S).tomatrix(),
    "equals": lambda m: int(m.equals(m.T.T)),
    "lambdify": lambda m: Matrix(sympy.lambdify(S, m, "sympy")(2)),
    "our functions": lambda m: (sp.poly(m, "x").as_expr(), PolyMatrix(m).inv().as_expr()),
}


def at_a_point(result):
    if isinstance(result, list | tuple | dict | sympy.MatrixBase):
        return [value for part in result for value in at_a_point(part)]
    value = sympy.S(result).as_expr()
    return [complex(value.subs(dict.fromkeys(value.free_symbols, Rational(3, 7))))]


@pytest.mark.filterwarnings(KEPT_IN_A_MATRIX)
@pytest.mark.parametrize("name", USES)
def test_a_sympy_matrix_of_polynomials_acts_as_one_of_expressions(name):
    ours, plain = (USES[name](Matrix([[v + 1, 1], [0, v]])) for v in (s, S))
    assert at_a_point(ours) == pytest.approx(at_a_point(plain))


@pytest.mark.filterwarnings(KEPT_IN_A_MATRIX)
def test_a_sympy_matrix_of_constant_polynomials_holds_numbers():
    m = Matrix([[0 * s + 2, s**0], [s**0, 0 * s + 3]])
    assert (m.is_positive_definite, m.is_symbolic(), m.has(S)) == (True, False, False)
    assert m.free_symbols == m.atoms(Symbol) == set()


def test_a_summary_writes_an_indexed_root_in_x():
    answer = explain(sp.iztrans, z / (z - CRootOf(a**3 - a - 1, 0) + 1), "n").answer
    assert "(-1 + CRootOf(x**3 - x - 1, 0))**n" in str(answer)


def test_the_spellings_of_a_matrix_that_never_warn():
    m = PolyMatrix([[s + 1, 1], [0, s]])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert m.as_expr() == Matrix(m) == Matrix([[S + 1, 1], [0, S]])


@pytest.mark.skipif(not hasattr(control, "DiscreteStateSpace"), reason="SymPy has them from 1.15")
@pytest.mark.parametrize("period", [1, Rational(1, 10), 0.25])
def test_discrete_systems_bring_their_sampling_time(period):
    dt, h = Rational(period), 1 / (z - Rational(1, 2))
    system = control.DiscreteTransferFunction(2, 2 * z.gen - 1, z.gen, period)
    space = control.DiscreteStateSpace(*(Matrix([v]) for v in (Rational(1, 2), 1, 1, 0)), period)
    grid = control.TransferFunctionMatrix([[system, system]])
    found = [from_sympy(system), ss2tf(space), from_sympy(grid)[1], from_sympy(system * system)]
    assert [(value, value.dt) for value in found] == [(h, dt)] * 3 + [(h**2, dt)]
    assert sp.is_stable(system)
    with pytest.raises(TypeError, match="ss2tf"):
        from_sympy(space)
    with pytest.raises(ValueError, match="sampling time is T"):
        from_sympy(control.DiscreteTransferFunction(1, z.gen, z.gen, Symbol("T", positive=True)))


def test_the_order_of_terms():
    assert ordered_terms(1 + a * k + k**2 + a**2) == [a**2, a * k, k**2, 1]
    assert ordered_terms(sqrt(5) + I + 1 + pi * k) == [pi * k, 1, sqrt(5), I]
    assert ordered_terms(1 - k) == [1, -k]
    for u, v in combinations([k, a**2, sqrt(2), sympy.S(3), sin(k), exp(-a)], 2):
        assert looks_negative(u - v) is not looks_negative(v - u)


def test_what_we_write_does_not_follow_sympys_order():
    root = roots(s**3 + s + 1)[0]
    assert export(s + 1 + sqrt(5) + k, "latex") == r"k + 1 + \sqrt{5} + s"
    assert (
        export(2 * exp(-I * pi / 5) + 2 ** (a**k), "latex")
        == r"2^{a^{k}} + 2 e^{- \frac{i \pi}{5}}"
    )
    assert str(s + sympy.Function("f")(k + 1 + sqrt(2))) == "f(k + 1 + sqrt(2)) +s"
    assert str(explain(sp.iztrans, 2 * z / (3 * z - 2), "n").answer).endswith("2(2/3)^n/3")
    assert export(root, "latex") == r"\operatorname{CRootOf} {\left(x^{3} + x + 1, 0\right)}"
    assert str(explain(sp.iztrans, z / (z - 0.5), "n").answer).endswith("h(n) = 2^(-n)")
