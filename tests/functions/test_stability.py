import control
import pytest
from sympy import FiniteSet, I, Interval, Rational, S, Symbol, Union, exp, oo, pi, sqrt, symbols

from scipoly import PolyMatrix, feedback, from_sympy, is_stable, poly, rlist, s, stable_range, z
from tests.support import k

TINY = Rational(1, 10**40)
a, b = symbols("a b", positive=True)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (s**2 + 1e-40 * s + 1, True),
        (s**2 - 1e-40 * s + 1, False),
        ((s**2 + 1) * (s + 1), False),
        (s * (s + 1), False),
        (-2 * s - pi, True),
        (0 * s, False),
        (3 + 0 * s, True),
        ((s - 1) / (s + 1), True),
        (rlist(s - 1, s**2 - 1), True),
        (PolyMatrix([1 / (s + 1), 1 / (s - 1)]), False),
        (poly([exp(I * pi * j / 7) for j in range(4, 11)], "s"), True),
        (a * s**2 + b * s + 1, True),
        (s**2 - a * s + b, False),
        *((rlist(1, z - root, 0.1), False) for root in (1, -1, I, exp(I * pi / 5), 1 + TINY)),
        *((rlist(1, z - root, "d"), True) for root in (0, 1 - TINY, TINY - 1, exp(-1))),
    ],
    ids=str,
)
def test_edges(value, expected):
    assert is_stable(value) is expected


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (s**3 + 3 * s**2 + 2 * s + k, Interval.open(0, 6)),
        (feedback(k / (s * (s + 1) * (s + 2))), Interval.open(0, 6)),
        (k * s**2 + s + 1, Interval(0, oo)),
        (k * s + k, Union(Interval.open(-oo, 0), Interval.open(0, oo))),
        (s + 1 / k, Interval.open(0, oo)),
        (k**2 * s**2 - s - 1, FiniteSet(0)),
        (s**2 + k, S.EmptySet),
        (s + k**2 + 1, S.Reals),
        (s**2 + s + 2 - k**2, Interval.open(-sqrt(2), sqrt(2))),
        (s**3 + pi * s**2 + sqrt(2) * s + k, Interval.open(0, sqrt(2) * pi)),
        (s + k + I, Interval.open(0, oo)),
        (rlist(1, z**2 - z + k, "d"), Interval.open(0, 1)),
        (
            rlist(1, k * z - 1, "d"),
            Union(Interval.open(-oo, -1), FiniteSet(0), Interval.open(1, oo)),
        ),
        (s * (a * s + 1) * (b * s + 1) + k, Interval.open(0, 1 / a + 1 / b)),
    ],
    ids=str,
)
def test_known_ranges(value, expected):
    assert stable_range(value, k) == stable_range(value, "k") == expected


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: is_stable(s + k), ValueError, "undecided.*stable_range"),
        (lambda: is_stable(s + a - b), ValueError, "undecided"),
        (lambda: is_stable([[1, 2], [3, 4]]), TypeError, "poly"),
        (lambda: stable_range(s + 1, k), ValueError, "no symbol named k"),
        (lambda: stable_range(s + k, s), ValueError, "is the variable"),
        (lambda: stable_range(s + exp(k), k), ValueError, "inside a function"),
        (lambda: stable_range(s**2 + Symbol("c") * s + k, k), ValueError, "give c a value"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_signs_that_the_table_of_a_product_hides():
    c, d = symbols("c d", positive=True)
    assert is_stable((s + (sqrt(2) - 1) * a) * (s + b) * (s + c)) is True
    assert is_stable((s + (sqrt(2) - 2) * a) * (s + b) * (s + c)) is False
    assert is_stable(((s + a) ** 2 + b**2) * ((s + c) ** 2 + d**2)) is True
    assert is_stable(s - ((a - b) ** 2 * (a + b + c + d) ** 4).expand()) is False


def test_a_range_whose_parts_sympy_cannot_join():
    found = stable_range((1 - k) * s**4 + (1 - k) * s**3 + (k + a) * s**2 + 3 * s + 3, k)
    # At k = 1 the quadratic is stable. Below that, Routh's table needs k + a > 3 and 2k + a > 4.
    assert found.subs(a, 1) == FiniteSet(1)
    assert found.subs(a, 5) == Interval.Lopen(Rational(-1, 2), 1)


def test_a_root_at_minus_one_needs_no_table():
    assert is_stable(z**20001 + 1, "d") is False


def test_the_advice_for_a_state_matrix_works():
    gain, mass = Symbol("k"), Symbol("m", positive=True)
    for A in ([[0, 1], [-gain, -2]], [[0, 1], [-1 / gain, -2]], [[0, 1], [-gain, -mass]]):
        with pytest.raises(TypeError, match=r'poly\(A, "s"\)'):
            stable_range(A, gain)
        assert stable_range(poly(A, "s"), gain) == Interval.open(0, oo)


def test_a_static_gain_of_python_control_goes_with_a_discrete_system():
    plant, gain = control.tf([1], [1, -0.5], 0.1), control.tf(2, 1)
    for loop in [(plant, gain), (gain, plant)]:
        closed, expected = feedback(*loop), from_sympy(control.feedback(*loop))
        assert (closed, closed.dt) == (expected, expected.dt)
