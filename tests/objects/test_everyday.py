"""What people type next in SymPy, each beside the same call on the plain expression."""

import copy
import pickle

import control
import numpy as np
import pytest
import sympy
from sympy import (
    DiracDelta,
    E,
    Heaviside,
    I,
    Interval,
    Matrix,
    Poly,
    Rational,
    Symbol,
    cos,
    exp,
    pi,
    sqrt,
)
from sympy.physics.control import Feedback, Parallel, Series, TransferFunction

from scipoly import (
    PolyMatrix,
    Polynomial,
    RationalFunction,
    explain,
    feedback,
    from_sympy,
    ilaplace,
    lcm,
    polfact,
    poly,
    roots,
    s,
    simp,
    ss2tf,
    syslin,
)

S, k, t = s.gen, Symbol("k"), Symbol("t")
VALUES = {
    "polynomial": 2 * (s + 1) ** 2 * (s**2 - 2) / 3,
    "with a symbol": (s + k) * (s + 1),
    "fraction": (s + 2) / (s**2 + 4 * s + 3),
    "variable": s,
}
# Each takes the value and the variable. These must give the very same form.
SAME_FORM = {
    "factor": lambda v, x: sympy.factor(v),
    "factor in a variable": lambda v, x: sympy.factor(v, x),
    "factor with an extension": lambda v, x: sympy.factor(v, extension=sqrt(2)),
    "factor, deep": lambda v, x: sympy.factor(v, deep=True),
    "sqf": lambda v, x: sympy.sqf(v),
    "factor_terms": lambda v, x: sympy.factor_terms(v),
    "expand": lambda v, x: sympy.expand(v),
    "N": lambda v, x: sympy.N(v, 5),
    "nfloat": lambda v, x: sympy.nfloat(v),
    "fps": lambda v, x: sympy.fps(v, x).truncate(3),
    "apart": lambda v, x: sympy.apart(v, x),
    "integrate with limits": lambda v, x: sympy.integrate(v, (x, 0, 1)),
    "integrate by another symbol": lambda v, x: sympy.integrate(v, t),
    "summation": lambda v, x: sympy.summation(v, (x, 1, 3)),
    "solveset": lambda v, x: sympy.solveset(v, x),
    "residue": lambda v, x: (sympy.residue(v, x, -1), sympy.residue(v, x, 0)),
    "singularities": lambda v, x: sympy.singularities(v, x),
    "minimum": lambda v, x: k in v.free_symbols or sympy.minimum(v, S, Interval(0, 2)).expand(),
    "stationary_points": lambda v, x: sympy.stationary_points(v, x),
    "Piecewise": lambda v, x: sympy.Piecewise((v, x > 0), (0, True)),
    "an inequality": lambda v, x: (v > 0, v <= x, 1 < v),  # noqa: SIM300
    "solve an inequality": lambda v, x: k in v.free_symbols or sympy.solve(v > 0, x),
    ".factor": lambda v, x: v.factor(),
    ".expand": lambda v, x: v.expand(),
    ".apart": lambda v, x: v.apart(x),
    ".series": lambda v, x: v.series(x, 0, 2),
    ".limit": lambda v, x: v.limit(x, 0),
    ".evalf and .n": lambda v, x: (v.evalf(), v.n(5), v.evalf(subs={S: 2})),
    ".as_numer_denom": lambda v, x: v.as_numer_denom(),
    ".has": lambda v, x: (v.has(x), v.has(k), v.has(exp)),
    ".free_symbols": lambda v, x: sorted(v.free_symbols, key=str),
    "a delay": lambda v, x: (v * exp(-x), exp(-2 * x) / v, v - E**-x),
}
# These may give one of our polynomials.
SAME_VALUE = {
    "diff twice": lambda v, x: sympy.diff(v, x, 2),
    "diff never": lambda v, x: sympy.diff(v, x, 0),
    "diff by another symbol": lambda v, x: sympy.diff(v, x, k),
    "integrate": lambda v, x: sympy.integrate(v, x),
    "summation to a symbol": lambda v, x: (
        0 if v.has(1 / (S**2 + 4 * S + 3)) else sympy.summation(v, (x, 1, t))
    ),
    ".diff": lambda v, x: v.diff(x, 2, k),
    ".simplify": lambda v, x: v.simplify(),
}
every_value = pytest.mark.parametrize("value", VALUES.values(), ids=list(VALUES))


@every_value
@pytest.mark.parametrize("name", SAME_FORM)
def test_the_same_form_as_for_the_expression(name, value):
    found, expected = SAME_FORM[name](value, s), SAME_FORM[name](value.as_expr(), S)
    assert sympy.srepr(found) == sympy.srepr(expected)


@every_value
@pytest.mark.parametrize("name", SAME_VALUE)
def test_the_same_value_as_for_the_expression(name, value):
    found, expected = SAME_VALUE[name](value, s), SAME_VALUE[name](value.as_expr(), S)
    assert sympy.simplify(sympy.S(found).as_expr() - expected) == 0


def test_what_was_a_polynomial_stays_one():
    p = s**2 + k
    found = [sympy.integrate(p, s), sympy.diff(p, s), sympy.simplify(p), p.diff(0), p.diff((0, 2))]
    assert {type(result) for result in found} == {Polynomial}


def test_round():
    assert (
        round(s**2 / 3 + sqrt(2) * k * s + 0.125 + 0.375j, 2)
        == 0.33 * s**2 + 1.41 * k * s + 0.12 + 0.38j
    )
    h = round(syslin("d", 1, s * pi + 2.5))
    assert (str(h), h.dt) == ("1/(2 +3z)", "d")
    assert round(PolyMatrix([[1234 * s, 1 / (s + 160)]])[0, 0], -2) == 1200 * s
    assert round(PolyMatrix([[s / 3, 2]]), 1) == PolyMatrix([[0.3 * s, 2]])
    assert (
        str(round(roots((s**3 + s + 1) * (s - 2)), 2)) == "[2, -0.68, 0.34 - 1.16*I, 0.34 + 1.16*I]"
    )
    with pytest.raises(ZeroDivisionError, match="rounds to zero"):
        round(1 / (s / 10))


def test_an_array_for_a_symbol():
    h, gains, points = k / (s + k), np.linspace(0, 5, 6), np.array([[1j], [2j]])
    assert h(2, k=gains).tolist() == (gains / (2 + gains)).tolist()
    assert np.allclose(h(points, k=gains), gains / (points + gains))
    assert h(k=gains).tolist() == [h(k=gain) for gain in gains]
    assert (s / k)(1, k=np.arange(2)).tolist() == [np.inf, 1]
    assert PolyMatrix([[h, t]])(1, k=gains, t=3)[1].tolist() == [[0.5, 3]]


@pytest.mark.parametrize(
    ("h", "expected"),
    [
        (exp(-2 * s) / (s + 1), exp(2 - t) * Heaviside(t - 2)),
        ((1 - exp(-s)) ** 2 / s, 1 - 2 * Heaviside(t - 1) + Heaviside(t - 2)),
        (
            1 / s + exp(1 - 0.5 * s) * k / s**2,
            1 + E * k * (t - Rational(1, 2)) * Heaviside(t - Rational(1, 2)),
        ),
        (exp(-k * S) * s / (s + 1), DiracDelta(t - k) - exp(k - t) * Heaviside(t - k)),
        ("exp(-3*s)/s", Heaviside(t - 3)),
    ],
)
def test_delayed_fractions(h, expected):
    assert (ilaplace(h, t) - expected).expand() == 0
    assert explain(ilaplace, h, t).result == ilaplace(h, t)


def test_delays_of_a_matrix():
    assert ilaplace(PolyMatrix([[1 / s, 0]]) * exp(-s) + 1 / s, t) == Matrix(
        [[Heaviside(t - 1) + 1, 1]]
    )


@pytest.mark.parametrize("h", [exp(s) / s, exp(I * s) / s, 1 / (s + exp(-s)), exp(-(s**2)) / s])
def test_what_is_no_delay(h):
    with pytest.raises(ValueError, match="delay"):
        ilaplace(h, t)


@pytest.mark.parametrize("scale", [1, 2])
def test_indexed_roots_beside_equal_numbers(scale):
    found = roots(poly([scale * 2 * cos(2 * j * pi / 7) for j in (1, 2, 3)], "s"))
    twin = scale * 2 * cos(2 * pi / 7)
    assert sorted([twin, *found])[:2] == found[:2]
    assert [bool(v) for v in (twin <= found[2], found[2] <= twin, found[2] < twin)] == [
        True,
        True,
        False,
    ]
    assert found[2] < twin + Rational(1, 10**300)
    assert pickle.loads(pickle.dumps(found)) == found
    assert set(found) == set(Poly(poly(found, "s").as_expr()).all_roots())


def test_radicals_are_counted_and_factored():
    assert [(s**2 - sqrt(2)).is_irreducible, ((s - 1) * (s - sqrt(2))).is_irreducible] == [
        True,
        False,
    ]
    assert (s**3 - sqrt(2) * s).count_roots(0) == 2


@pytest.mark.parametrize("dt", ["c", "d", 0.5])
def test_several_inputs_and_outputs_go_to_python_control_and_back(dt):
    matrices = (
        [[0, 1], [-2, -3]],
        [[1, 0], [1, 2]],
        [[1, 0], [0, 0], [1, 1]],
        [[0, 0], [0, 4], [0, 0]],
    )
    system = ss2tf(*matrices, dt)
    theirs = control.ss(*matrices, {"c": 0, "d": True}.get(dt, dt))
    assert system.to_control().dt == theirs.dt
    assert np.allclose(system.to_control()(2j), theirs(2j))
    back = from_sympy(system.to_control())
    assert (back, back.dt) == (system, system.dt)
    assert system.poles() == [-2, -1]
    assert roots(lcm(simp(system).den)) == [-2, -1]


def test_sympys_loops_are_closed_without_spurious_poles():
    plant, one = TransferFunction(5, S - 1, S), TransferFunction(1, 1, S)
    loop = Feedback(plant, one)
    assert roots(from_sympy(loop).den) == [-4]
    assert roots(from_sympy(Feedback(plant, one, 1)).den) == [6]
    nested = from_sympy(Parallel(Series(loop, plant), one))
    assert nested.den.degree() == 2
    assert nested == feedback(5 / (s - 1)) * 5 / (s - 1) + 1
    assert isinstance(nested, RationalFunction)


def test_a_delayed_response_in_digits_keeps_its_shift():
    t = sympy.Symbol("t")
    response = ilaplace(sympy.exp(-8 * s) / (s * (s + 100)), t, digits=15)
    values = sympy.lambdify(t, response)(np.array([4, 8.01, 10]))
    assert np.allclose(values, [0, (1 - np.exp(-1)) / 100, 0.01])
    slow = ilaplace(sympy.exp(-10 * s) / (s * (3 * s + 1)), t, digits=6).subs(t, 13)
    assert abs(slow - (1 - np.exp(-1))) < 2e-6


def test_delays_in_symbols_and_in_lists():
    t, early, late, y = sympy.symbols("t T1 T2 y")
    for delay in (late - early, early - late, 1 - early):
        assert ilaplace(sympy.exp(-delay * s.gen) / s, t) == sympy.Heaviside(t - delay)
    assert list(ilaplace([sympy.exp(-s) / s, 1 / s], t)) == [sympy.Heaviside(t - 1), 1]
    with pytest.raises(ValueError, match="call its variable s"):
        ilaplace(sympy.exp(-late * y) / (y + 1), t)


def test_roots_on_the_edge_of_a_rectangle_with_any_two_corners():
    assert (s * (s - 1) ** 2).count_roots(-sympy.I, 1) == 3
    assert (s**2 + 2).count_roots(-2 + 2 * sympy.I, 2 - 2 * sympy.I) == 2


def test_an_array_for_a_symbol_in_an_exponent_or_under_a_root():
    gains = np.linspace(0.1, 40, 7)
    assert np.allclose((10 ** (k / 20) / (s + 1))(1j, k=gains), 10 ** (gains / 20) / (1 + 1j))
    assert np.allclose((1 / (s + sympy.cbrt(k)))(2, k=gains), 1 / (2 + np.cbrt(gains)))


def test_an_array_for_a_symbol_where_there_is_no_value():
    gains = np.array([0.0, 1.0])
    assert np.isnan((s + sympy.sin(k) / k)(1, k=gains)).tolist() == [True, False]
    assert (s / k + 1 / k**2)(1, k=gains).tolist() == [np.inf, 2]
    assert PolyMatrix([[s / k, s + k]])(1, k=gains).tolist() == [[[np.inf, 1]], [[1, 2]]]


@pytest.mark.parametrize("exponent", [-1, 0, 2])
def test_a_power_of_a_matrix_keeps_its_dt(exponent):
    system = syslin(0.5, PolyMatrix([[1 / s, 1], [0, 1 / (s + 1)]]))
    assert (system**exponent).dt == Rational(1, 2)
    assert system**exponent * system == system ** (exponent + 1)


def test_factors_are_rounded():
    assert round(polfact(3 * s - 1), 2) == [3, s - 0.33]


def test_a_coefficient_over_a_sum_of_symbols_is_rounded():
    assert round(s + 0.123456 * k / (t + 1), 2) == s + 0.12 * k / (t + 1)
    assert round(s + k / (t + 0.123456), 2) == s + 8.1 * k / (8.1 * t + 1)


@pytest.mark.parametrize("divisor", [300 * k + 1, k - 150, 3 * k + t, 1000 * k * t - t + 7])
def test_rounding_keeps_a_quotient_of_whole_numbers(divisor):
    assert round(s / divisor, 2) == s / divisor
    assert round(1 / (s + 1 / divisor)) == 1 / (s + 1 / divisor)


@pytest.mark.parametrize("p", [s**2 + 0.123 * s + k, s**2 + 0.01 * k * s + 1, s**3 + s / 700 + k])
def test_rounding_keeps_a_root_of_a_sum_with_symbols(p):
    found = [complex(root.subs(k, 1)) for root in round(roots(p), 2)]
    assert np.allclose(np.poly(found), np.array(p(k=1).all_coeffs(), float), atol=0.02)


def test_a_rounded_list_holds_the_nearest_doubles():
    found = round(roots((s**2 - 99) * (s**2 + 2)), 2)
    assert found.to_numpy().tolist() == [-9.95, 9.95, -1.41j, 1.41j]
    assert (str(found[:2]), found[:2], float(found[1] + 1000)) == (
        "[-9.95, 9.95]",
        [-9.95, 9.95],
        1009.95,
    )
    assert str(round(roots(s**2 - 2), 20)[1:]) == "[1.4142135623730950488]"


@pytest.mark.parametrize("number", [3, sqrt(2), I, 1 + I, pi, k])
def test_a_null_vector_has_no_common_factor(number):
    assert PolyMatrix([[s + number, 1]]).nullspace() == [PolyMatrix([[-1], [s + number]])]
    row = PolyMatrix([[s + number, t]]) * (s - number) * number / (s + 5)
    assert PolyMatrix([[row], [s * row]]).nullspace() == [PolyMatrix([[-t], [s + number]])]


def test_the_rank_where_it_drops_at_many_points():
    many = poly(range(90, 120), "s")
    assert PolyMatrix([[many, 0], [0, 1 / (s - 120)]]).rank() == 2
    assert PolyMatrix([[many, 0, 0], [0, 0, 0]]).rank() == 1
    assert PolyMatrix([[many, 0]]).nullspace() == [PolyMatrix([[0], [1]], "s")]


def test_a_delay_in_another_spelling():
    step = Heaviside(t - 2)
    assert ilaplace(exp(-2 * Symbol("s", positive=True)) / (s + 1), t) == exp(2 - t) * step
    assert ilaplace(2**-s / s, t) == Heaviside(t - sympy.log(2))


def test_a_list_for_a_symbol_gets_advice():
    with pytest.raises(TypeError, match=r"k=numpy\.array"):
        (s + k)(2, k=[1, 2])


def test_an_array_for_an_angle():
    degrees = np.arange(0, 360, 7.5)
    found = (1 / (s + sympy.sin(k * pi / 180)))(2, k=degrees)
    assert np.allclose(found, 1 / (2 + np.sin(np.radians(degrees))), rtol=1e-14)
    assert (1 / (s + cos(pi * k)))(1, k=np.arange(2)).tolist() == [0.5, np.inf]
    with pytest.raises(ValueError, match="no symbol named t"):
        (s + 2**k)(1, k=degrees, t=1)


def test_a_copy_of_a_rounded_list_prints_as_the_list_does():
    rounded = round(roots(s**2 - 2), 2)
    for copied in (rounded.copy(), copy.copy(rounded), copy.deepcopy(rounded)):
        assert str(copied) == "[-1.41, 1.41]"
