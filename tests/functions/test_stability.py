import random

import pytest
from sympy import FiniteSet, I, Interval, Rational, S, Symbol, Union, exp, oo, pi, sqrt, symbols

from scipoly import PolyMatrix, feedback, is_stable, poly, rlist, roots, s, stable_range, z
from tests.support import k, numbers, seeds

TINY = Rational(1, 10**40)
a, b = symbols("a b", positive=True)


@pytest.mark.parametrize("kind", ["integer", "rational", "gaussian", "radical"])
@seeds(10)
def test_known_roots(kind, seed):
    given = [S(root) - seed % 3 * 5 for root in numbers(random.Random(seed), kind, 3)]
    assert is_stable(poly(given, "s")) is all(root.as_real_imag()[0] < 0 for root in given)
    small = [root / (1 + 4 * (seed % 4)) for root in given]
    assert is_stable(rlist(1, poly(small, "z"), "d")) is all(abs(root) < 1 for root in small)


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


@pytest.mark.parametrize("dt", ["c", "d"])
@seeds(15)
def test_ranges_against_roots(dt, seed):
    draw = random.Random(seed)
    base = poly([Rational(-draw.randint(0, 3), 4) for _ in range(3)], "s")
    p = (
        base
        + k * poly(numbers(draw, "integer", 2 + seed % 3), "s", "c")
        + k**2 * int(seed % 5 == 0)
    )
    p = p if k in p.free_symbols else p + k
    found = stable_range(rlist(1, p, dt), k)
    ends = list(found.boundary) + roots(poly(0, "k") * 0 + p.LC())
    near = [Rational(end.evalf(30)) + side * Rational(1, 1000) for end in ends for side in (-1, 1)]
    for gain in [*ends, *near, *map(Rational, range(-3, 4))]:
        at = p(k=gain)
        parts = [root.as_real_imag() for root in roots(at, 40)]
        margins = [-re if dt == "c" else 1 - re**2 - im**2 for re, im in parts]
        assert bool(found.contains(gain)) is (bool(at) and all(m > 1e-35 for m in margins)), gain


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
