"""Residues, transforms and state spaces, against sources that share nothing with us."""

import random
from decimal import ROUND_HALF_UP, Context, Decimal

import control
import mpmath
import networkx
import numpy as np
import pytest
import scipy.linalg
import scipy.signal
import sympy
from sympy import (
    CRootOf,
    DiracDelta,
    I,
    Matrix,
    Rational,
    Symbol,
    cos,
    diag,
    exp,
    eye,
    pi,
    sin,
    sqrt,
    symbols,
)
from sympy.physics.control import StateSpace

from scipoly import (
    LimitError,
    PolyMatrix,
    feedback,
    from_sympy,
    ilaplace,
    is_stable,
    iztrans,
    minimal_poly,
    parse,
    residues,
    rlist,
    roots,
    s,
    ss2tf,
    stable_conditions,
    stable_range,
    syslin,
    z,
)
from scipoly.kernels.polynomials import factoring
from scipoly.kernels.systems import routh
from tests.laws.oracle import number
from tests.peers.programs import pari
from tests.support import every_kind, k, seeds, square, x

t, n, a, b, c = symbols("t n a b c")
P, W = symbols("P W", positive=True)
VALUES = {k: Rational(7, 5), a: Rational(2, 3), P: Rational(3, 4), W: 2}

FRACTIONS = [
    1 / (s * (s + 1) ** 2),
    (s + 3) / (s**2 + 2 * s + 5) ** 3,
    1 / (s**3 + s + 1) ** 2,
    s / (s**5 - s - 1) / s**2,
    1 / (s**4 + 1),
    1 / (s**4 + 3 * s**2 + 1),
    1 / (s**3 + 4 * s + 8),
    (s + I) / (s**3 + s + 1),
    (s + I) / (s**2 + 2),
    1 / (s**3 + I * s + 1),
    1 / ((s + I) ** 2 * (s**2 + I)),
    1 / (s**3 + sqrt(2) * s + 1),
    1 / (s**2 + 2 * cos(pi / 7) * s + 1),
    1 / (s**3 + s + pi),
    1 / (s**3 - 3 * s + exp(-1)),
    1 / (s**4 + s + pi),
    (s + k) / ((s + a) ** 2 * (s**2 + k)),
    1 / (s**2 + a * s + k),
    1 / (s**3 + s + k),
    s / ((s + P) ** 2 + W**2) ** 2,
    I / (I * s**2 + I),
]


def falling(p):
    return [complex(v.subs(VALUES)) for v in p.all_coeffs()]


def is_real(h):
    return not sympy.cancel(h.as_expr()).has(I)


def value(expression, **at):
    return complex(number(expression, **{symbol.name: v for symbol, v in VALUES.items()}, **at))


def test_the_examples_of_the_textbooks():
    assert residues(1 / (s * (s + 1) ** 2)) == ([-1, -1, 1], [-1, -1, 0], 0)
    assert residues(s**3 / (s**2 - 1)) == ([Rational(1, 2)] * 2, [-1, 1], s)
    assert residues(s + 1) == residues(s + 1, 5) == ([], [], s + 1)
    step = Rational(1, 5) - exp(-t) * cos(2 * t) / 5 - exp(-t) * sin(2 * t) / 10
    assert ilaplace(1 / (s * (s**2 + 2 * s + 5)), t) == step
    assert ilaplace(W / ((s + P) ** 2 + W**2), t) == exp(-P * t) * sin(W * t)
    assert ilaplace(s**2 / (s + 1), "t") == DiracDelta(t, 1) - DiracDelta(t) + exp(-t)
    golden = (1 + sqrt(5)) / 2
    assert (
        iztrans(z / (z**2 - z - 1), n) == sqrt(5) / 5 * golden**n - sqrt(5) / 5 * (1 - golden) ** n
    )
    assert iztrans(z * sin(W) / (z**2 - 2 * z * cos(W) + 1), n) == sin(W * n)
    assert ilaplace(0 * s, t) == iztrans(0 * z, n) == 0


@pytest.mark.parametrize("h", FRACTIONS, ids=str)
def test_residues_add_up(h):
    found, poles, _ = residues(h)
    assert poles == roots(h.den)
    powers = [poles[: index + 1].count(pole) for index, pole in enumerate(poles)]
    total = sum(
        value(r) / (3j + 1 - value(p)) ** m for r, p, m in zip(found, poles, powers, strict=True)
    )
    assert total == pytest.approx(
        np.polyval(falling(h.num), 3j + 1) / np.polyval(falling(h.den), 3j + 1)
    )


@pytest.mark.parametrize("digits", [1, 4, 30])
@pytest.mark.parametrize(
    "den", [s**3 + s + 1, s**4 + 3 * s**2 + 1, s**5 - s - pi, 16 * s**2 + 1], ids=str
)
def test_every_digit_of_a_residue_is_right(den, digits):
    found, poles, _ = residues(1 / den, digits)
    assert poles == roots(den, digits)
    with mpmath.workdps(90):
        coefficients = [mpmath.mpf(v.evalf(90)) for v in den.all_coeffs()]
        for residue, pole in zip(found, roots(den, 80), strict=True):
            true = mpmath.chop(
                1 / mpmath.polyval(coefficients, mpmath.mpc(*pole.as_real_imag()), True)[1], 1e-60
            )
            for ours, theirs in zip(residue.as_real_imag(), (true.real, true.imag), strict=True):
                rounding = Context(digits, ROUND_HALF_UP)
                assert rounding.plus(Decimal(str(ours))) == rounding.plus(
                    Decimal(mpmath.nstr(theirs, 50))
                )


@pytest.mark.parametrize("h", FRACTIONS, ids=str)
def test_ilaplace_against_mpmath(h):
    num, den = falling(h.num), falling(h.den)
    # Talbot's contour needs a real function, so the two parts go one at a time.
    mirrored = [[v.conjugate() for v in part] for part in (num, den)]

    def transform(p, sign):
        first, second = (
            mpmath.polyval(u, p) / mpmath.polyval(v, p) for u, v in ((num, den), mirrored)
        )
        return (first + second) / 2 if sign > 0 else (first - second) / 2j

    real, imaginary = (mpmath.invertlaplace(lambda p, g=g: transform(p, g), 0.75) for g in (1, -1))
    response = ilaplace(h, t)
    assert value(response, t=Rational(3, 4)) == pytest.approx(complex(real + 1j * imaginary))
    assert not (is_real(h) and response.has(I))
    if not response.free_symbols - {t}:
        rounded = ilaplace(h, t, digits=15)
        assert not (is_real(h) and rounded.has(I))
        assert sympy.lambdify(t, rounded)(np.array([0.75]))[0] == pytest.approx(
            complex(real + 1j * imaginary)
        )


@pytest.mark.parametrize("h", [*FRACTIONS, (s**3 + 1) / (s**3 * (s - 2) ** 2)], ids=str)
def test_iztrans_against_scipys_filter(h):
    num, den = falling(h.num), falling(h.den)
    expected = scipy.signal.lfilter([0] * (len(den) - len(num)) + num, den, np.eye(8)[0])
    sequence = iztrans(h, n)
    assert not (is_real(h) and sequence.has(I))
    forms = [sequence] if sequence.free_symbols - {n} else [sequence, iztrans(h, n, digits=18)]
    for form in forms:
        assert [value(form, n=j) for j in (0, 1, 7)] == pytest.approx(expected[[0, 1, 7]], abs=1e-9)


MATRICES = [
    Matrix([[2, 1, 0], [0, 2, 1], [0, 0, 2]]),
    Matrix([[0, 1, 0], [0, 0, 1], [0, 0, 0]]),
    Matrix([[1, 2, 0], [-2, 1, 0], [1, 1, 0]]),
    Matrix([[0, 1, 0], [0, 0, 1], [-1, -1, 0]]),
]


@pytest.mark.parametrize("matrix", MATRICES, ids=str)
def test_the_exponential_and_the_powers_of_a_matrix(matrix):
    exponential = ilaplace((s * eye(3) - matrix).inv(), t)
    expected = scipy.linalg.expm(np.array(matrix, dtype=float))
    assert [value(entry, t=1) for entry in exponential] == pytest.approx(expected.ravel())
    powers = iztrans(z * (z * eye(3) - matrix).inv(), n)
    for exponent in (0, 1, 5):
        found = [value(entry, n=exponent) for entry in powers]
        assert found == pytest.approx(list(map(float, matrix**exponent)), abs=1e-12)


def test_minimal_polynomials_of_textbook_matrices():
    cube = networkx.to_numpy_array(networkx.hypercube_graph(4))
    assert minimal_poly(cube, "x") == x * (x**2 - 4) * (x**2 - 16)
    rotation = Matrix([[cos(a), -sin(a)], [sin(a), cos(a)]])
    assert minimal_poly(diag(rotation, rotation), "x") == x**2 - 2 * cos(a) * x + 1
    assert [minimal_poly(v, "x") for v in ("[0 0; 0 0]", 5, [], "[1 2; 3 4]")] == [
        x,
        x - 5,
        1,
        x**2 - 5 * x - 2,
    ]


@pytest.mark.peers
@seeds(6)
def test_minimal_polynomials_against_pari(seed):
    block = Matrix(square(random.Random(seed), "rational", 3))
    matrix = diag(block, block, 0) + diag(Matrix.jordan_block(2, 0), 0 * eye(5))
    text = ";".join(",".join(map(str, row)) for row in matrix.tolist())
    assert minimal_poly(matrix, "x") == parse(pari(f"print(minpoly([{text}]))"), "x")


@every_kind
def test_ss2tf_against_the_resolvent(kind):
    draw = random.Random(1)
    A, B, C = (Matrix(square(draw, kind, 3)) for _ in range(3))
    found = ss2tf(A, B[:, :2], C, Matrix.ones(3, 2))
    assert found == C * (s * eye(3) - A).inv() * B[:, :2] + 1
    assert found[0, 0].dt == "c"


def test_ss2tf_of_other_libraries_state_spaces():
    matrices = [[0.1, 1], [0, 0.5]], [[1], [0]], [[1, 1]], [[0]]
    for system, dt in [
        (control.ss(*matrices), "c"),
        (control.ss(*matrices, 0.1), Rational(1, 10)),
        (control.ss(*matrices, True), "d"),
        (scipy.signal.StateSpace(*matrices), "c"),
        (scipy.signal.StateSpace(*matrices, dt=2), 2),
        (StateSpace(*map(Matrix, matrices)), "c"),
    ]:
        found, variable = ss2tf(system), s if dt == "c" else z
        assert (found.num, found.den, found.dt) == (1, variable - Rational(1, 10), dt)
        for call in (from_sympy, is_stable):
            with pytest.raises(TypeError, match="ss2tf"):
                call(system)
    assert ss2tf(control.ss([], [], [], [[2]])) == 2
    assert ss2tf(-1, 1, 1, 2, dt=None) == 2 + 1 / (s + 1)


def test_conditions_are_as_short_as_a_textbooks():
    assert stable_conditions(s**3 + a * s**2 + b * s + c) == (a > 0) & (c > 0) & (a * b > c)
    assert stable_conditions(feedback(k / (s * (s + 1) * (s + 2)))) == (k > 0) & (k < 6)
    assert stable_conditions(s**3 + P * s**2 + W * s + k) == (k > 0) & sympy.Gt(P * W, k)
    assert len(stable_conditions(z**2 + a * z + b, "d").args) == 3
    assert stable_conditions(s + 1 / k) == (k > 0)
    assert stable_conditions(P * s + W) is sympy.true
    assert stable_conditions(s**2 + k) is sympy.false


@pytest.mark.parametrize("dt", ["c", "d"])
@pytest.mark.parametrize(
    "p",
    [
        a * s**3 + b * s**2 + s + k,
        s**4 + a * s**3 + b * s**2 + k * s + Rational(1, 4),
        (a - b) * s**2 + a**2 * s + k * b,
        s**5 + 2 * s**4 + a * s**3 + 2 * s**2 + b * s / 2 + k / 8,
        s**2 + (a + I) * s + b + I * k,
        (a + I * b) * s + k,
        a * s**2 + s / k + b / (1 + k**2),
        -(s**2) + sqrt(2) * a * s + b * pi,
    ],
    ids=str,
)
@pytest.mark.slow
def test_conditions_against_numerical_roots(p, dt):
    found, draw = stable_conditions(p, dt), random.Random(0)
    coefficients = sympy.lambdify([a, b, k], p.all_coeffs())
    for _ in range(80):
        point = [
            Rational(draw.choice([0, 1, -1, 2, 3, -2, 5, 9]), draw.choice([1, 4])) for _ in "abk"
        ]
        if p.as_expr().subs(k, point[2]).has(sympy.zoo):
            assert found.subs(k, point[2]) is sympy.false
            continue
        values = coefficients(*map(float, point))
        poles = np.roots(values)
        margins = -poles.real if dt == "c" else 1 - abs(poles)
        expected = any(values) and all(margins > 1e-7)
        assert bool(found.subs(dict(zip((a, b, k), point, strict=True)))) is expected, point


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: iztrans(z**3 / (z - 1), n), ValueError, r"improper.*z\*\*2"),
        (lambda: ilaplace(syslin("d", 1, z), t), ValueError, "discrete.*iztrans"),
        (lambda: iztrans(syslin("c", 1, s), n), ValueError, "continuous.*ilaplace"),
        (lambda: ilaplace(1 / (s + Symbol("t", real=True)), t), ValueError, "in a coefficient"),
        (lambda: ilaplace(1 / s, s), ValueError, "is the variable"),
        (lambda: ilaplace(1 / s, 3), TypeError, "t must be a name"),
        (lambda: ilaplace(1 / (s + k), t, 5), ValueError, "give k a value"),
        (lambda: ilaplace(1 / s, t, 0), ValueError, "digits must be"),
        (lambda: residues(1 / (s**5 - s - pi)), ValueError, "digits="),
        (lambda: residues(PolyMatrix([1 / s, 1])), TypeError, "not a matrix"),
        (lambda: residues(1 / s**5000), ValueError, "limit"),
        (lambda: minimal_poly([1, 2], "x"), ValueError, "square matrix, but is 1x2"),
        (lambda: ss2tf(eye(2), [1, 2, 3], [1, 0]), ValueError, "B must have 2 rows"),
        (lambda: ss2tf(eye(2), [1, 2], [[1], [0]]), ValueError, "C must have 2 columns"),
        (lambda: ss2tf(eye(2), eye(2), eye(2), 1), ValueError, "D must be 2x2"),
        (lambda: ss2tf(Symbol("s"), 1, 1), ValueError, "another name"),
        (lambda: ss2tf(eye(2)), TypeError, "A, B and C"),
        (lambda: ss2tf(control.ss(1, 1, 1, 0), dt="d"), TypeError, "by itself"),
        (lambda: syslin("c", 1, 1, 1), TypeError, "ss2tf"),
        (lambda: is_stable(s + a), ValueError, "stable_conditions"),
        (lambda: stable_range(s**2 + a * s + k, k), ValueError, "stable_conditions"),
        (lambda: stable_conditions(s + sqrt(k)), ValueError, "real or complex"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_exact_residues_are_in_the_indexed_roots():
    found, poles, _ = residues(1 / (s**3 + s + 1))
    assert all(r.atoms(CRootOf) == {p} for r, p in zip(found, poles, strict=True))


def test_the_weight_of_a_pair_of_poles_is_rounded_once():
    """It is sqrt(2)/4 = 0.3535534, while twice the rounded residue would be 0.353554."""
    response = ilaplace(1 / (s**4 + 1), "t", digits=6)
    assert {str(abs(term.as_coeff_Mul()[0])) for term in response.args} == {"0.353553"}


def test_a_modulus_and_an_angle_that_are_ties():
    eighth = Rational(1, 8)
    for den in (z**2 - 3 * z / 20 + eighth**2, z**4 + eighth**4):
        assert {str(p.base) for p in iztrans(z / den, n, 2).atoms(sympy.Pow)} == {"0.13"}
    assert str(iztrans(z / (z**2 - 2 * cos(eighth) * z + 1), n, 2).atoms(sin)) == "{sin(0.13*n)}"


def test_residues_on_both_sides_of_a_tie():
    h = (s / 4 + Rational(4, 10**40)) / (s**2 - 2)  # they are 1/8 -+ sqrt(2)/10**40
    assert str(residues(h, 2)[0]) == "[0.12, 0.13]"


@pytest.mark.parametrize(
    "call",
    [
        lambda h: residues(h),
        lambda h: residues(rlist(s**2 + sqrt(2), h.den)),
        lambda h: stable_conditions(h.den + k),
        lambda h: residues(h, 5),
        lambda h: ilaplace(h, t),
        lambda h: iztrans(h, n),
        lambda h: ilaplace(PolyMatrix([1 / (s + 1), h]), t),
        lambda h: is_stable(h, "d"),
        lambda h: is_stable(h.den + I),
        lambda h: stable_range(h.den + k, k, "d"),
        lambda h: stable_conditions(h.den + k, "d"),
    ],
)
def test_the_degree_is_checked_before_any_work(call, monkeypatch):
    h = 1 / (s**20001 + s + 5)
    monkeypatch.setattr(factoring, "kind_of", None)
    monkeypatch.setattr(routh, "bilinear", None)
    monkeypatch.setattr(routh, "multiply", None)
    with pytest.raises(LimitError, match="2,000 in degree"):
        call(h)


def test_a_delay_with_more_digits_than_python_reads_from_text():
    found = ilaplace(exp(-s) / (s + 1), t, digits=4310)
    assert found.atoms(exp) == {exp(1 - t)}


def test_a_static_gain_is_written_without_a_denominator():
    gains = ss2tf([[-1]], [[1, 0]], [[0]], [[1, 2]])
    assert (str(gains), str(gains[0, 1]), sympy.latex(gains[0, 1])) == ("[1, 2]", "2", "2")
    assert gains.dt == "c"
