"""Each operation on balls holds the exact value, for every choice of numbers in its operands.

The precision is a few bits, and the radii run from nothing to more than the midpoint, so that each
term of an error bound is the largest one somewhere. The numbers are chosen on the rims, where the
extremes of an analytic function lie.
"""

import operator
import random
from itertools import product

import pytest
import sympy
from sympy import I, Pow, Rational, S, cos, exp, im, pi, re, sqrt

from scipoly import s
from scipoly.kernels.fields.generator_values import GeneratorValues
from scipoly.kernels.numerics import balls
from scipoly.kernels.numerics.balls import Ball, Context, Evaluator
from scipoly.kernels.numerics.dot_products import BallVector
from tests.laws.oracle import mp, number
from tests.support import seeds

BITS = 14
LOW = Context()
LOW.prec = BITS


def exactly(value):
    if hasattr(value, "_mpc_"):
        return mp.make_mpc(value._mpc_)
    return mp.make_mpf(value._mpf_)


def drawn(draw, is_real=None):
    """Return a ball without the margin that its constructor adds, which would hide a fault."""
    real, imaginary = (LOW.ldexp(draw.randint(-(2**BITS), 2**BITS), -BITS) for _ in range(2))
    is_real = draw.random() < 0.5 if is_real is None else is_real
    middle = (real if is_real else LOW.mpc(real, imaginary)) * 2.0 ** draw.randint(-4, 4)
    ball = Ball(middle)
    ball.radius = abs(middle) * draw.choice([0, 0, 1e-3, 0.02, 0.05, 0.1, 0.4, 0.9, 1.5, 3, 5000])
    return ball


def rim(ball):
    middle = exactly(ball.middle)
    turns = [1, -1] if ball.is_real else [mp.expjpi(mp.mpf(k) / 4) for k in range(8)]
    return [middle + exactly(ball.radius) * mp.sign(middle) * turn for turn in turns]


def holds(ball, value):
    if ball.is_real and value.imag:
        return False
    return abs(exactly(ball.middle) - value) <= exactly(ball.radius) * (1 + mp.mpf(10) ** -70)


def box_holds(box, value):
    ends = ([number(Rational(end)) for end in part.ends()] for part in box)
    parts = zip(ends, (value.real, value.imag), strict=True)
    return all(
        low - 1e-70 * abs(low) <= part <= high + 1e-70 * abs(high) for (low, high), part in parts
    )


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_arithmetic(operation):
    draw, compared = random.Random(0), 0
    for _ in range(400):
        first, second = drawn(draw), drawn(draw)
        if (result := operation(first, second)).has_value:
            compared += 1
            assert all(holds(result, operation(a, b)) for a, b in product(rim(first), rim(second)))
    assert compared > 150


@pytest.mark.parametrize(
    ("above", "below"),
    [(0, 1), (2, 1), (7, 1), (-1, 1), (-4, 1), (1, 2), (-1, 2), (1, 3), (5, 3), (1, 3000)],
)
def test_powers(above, below):
    draw, compared = random.Random(0), 0
    for _ in range(300):
        ball = drawn(draw)
        is_off_the_cut = below == 1 or ball.is_real or not ball.meets_negative_axis
        if is_off_the_cut and (result := ball.power(above, below)).has_value:
            compared += 1
            assert all(holds(result, mp.root(value, below) ** above) for value in rim(ball))
    assert compared > 60


def test_parts_boxes_and_verdicts():
    draw = random.Random(0)
    for ball in (drawn(draw) for _ in range(300)):
        for value in rim(ball):
            assert holds(-ball, -value)
            assert holds(ball.part(False), value.real)
            assert holds(ball.part(True), value.imag)
            assert box_holds(ball.box(), value)
            assert not ball.is_accurate(2) or abs(exactly(ball.middle) / value - 1) < 0.0102
        assert not (ball.is_nonzero and holds(ball, mp.zero))


TINY = Rational(1, 10**9)
EXPRESSIONS = [
    Rational(1, 3),
    sqrt(2) + sqrt(3) - pi,
    (1 + sqrt(2)) ** 9 * (I + Rational(1, 3)) ** 3,
    1 / (sqrt(10) - pi),
    Pow(1 - sqrt(3), Rational(1, 3)),
    sqrt(-1 - TINY * I),
    sqrt(-1 + TINY * I),
    sqrt(-1 + (cos(TINY) - 1) * I),
    1 + sqrt(cos(TINY) - 1),
    1 + (exp(I * TINY) - 1) ** 3,
    re(exp(I) + sqrt(I), evaluate=False) + im(exp(I) + sqrt(I), evaluate=False),
    exp(30) * cos(100),
]


@pytest.mark.parametrize("value", EXPRESSIONS, ids=str)
@pytest.mark.parametrize("digits", [3, 5, 8])
def test_the_ball_of_an_expression(value, digits, monkeypatch):
    monkeypatch.setattr(balls, "context_for", _without_guard_digits)
    monkeypatch.setattr(balls, "_by_sympy", balls._by_sympy.__wrapped__)
    ball = Evaluator(digits)(value)
    assert holds(ball, number(value)) if ball.has_value else digits < 8


def _without_guard_digits(digits):
    context = Context()
    context.dps = digits
    return context


def test_a_radical_of_what_nearly_cancels_is_not_taken_for_real():
    value = 1 + sqrt(cos(Rational(1, 10**60)) - 1)  # 1 - cos(h) is about h**2/2
    assert format(0 * s + value, ".5g") == "1+7.0711D-61i"


def rims(draw, vector):
    """Return some choices of a number from each ball, the first of which lies farthest from 0."""
    choices = [[draw.choice(rim(ball)) for ball in vector] for _ in range(12)]
    return [[rim(ball)[0] for ball in vector], *choices]


def assert_dot_holds(first, second, values):
    box = first.box_of_dot(second, 0)
    for value in values:
        assert holds(first.dot(second), value)
        assert box is None or box_holds(box, value)


@seeds(4)
def test_dot_products(seed):
    draw = random.Random(seed)
    for length in [1, 1, 2, 3] * 15:
        first, second = ([drawn(draw) for _ in range(length)] for _ in range(2))
        factor = drawn(draw)
        pairs = zip(rims(draw, first), rims(draw, second), strict=True)
        sums = [mp.fdot(a, b) for a, b in pairs]
        assert_dot_holds(BallVector.of(first), BallVector.of(second), sums)
        scaled = BallVector.of(first).times(factor)
        products = [total * value for total in sums[:4] for value in rim(factor)]
        assert_dot_holds(scaled, BallVector.of(second), products)


@seeds(4)
def test_the_powers_of_a_ball(seed):
    draw = random.Random(seed)
    for ball in (drawn(draw) for _ in range(25)):
        powers = BallVector.of_powers(ball, 7)
        unit = mp.ldexp(1, powers.exponent)
        for value, k in product(rim(ball), range(7)):
            middle = mp.mpc(powers.reals[k], powers.imaginaries[k] if powers.imaginaries else 0)
            assert abs(middle * unit - value**k) <= powers.radii[k] * unit
            assert abs(value**k) <= powers.reaches[k] * unit


@seeds(30)
def test_the_box_holds_the_value_of_a_polynomial(seed):
    draw, value_of = random.Random(seed), Evaluator(20)
    real, imaginary = (Rational(draw.randint(1, 99), 37) for _ in range(2))
    point = (real + draw.choice([0, I]) * imaginary) * Rational(10) ** draw.choice([-60, 0, 0, 60])
    rising = [draw.randint(1, 10**9) * (power > 2) for power in range(draw.randint(4, 25))]
    exact = sum((c * point**power).expand() for power, c in enumerate(rising))
    powers = BallVector.of_powers(value_of(point), len(rising))
    box = BallVector.of_integers(value_of.context, rising).box_of_dot(powers, 15)
    for interval, part in zip(box, exact.as_real_imag(), strict=True):
        low, high = map(Rational, interval.ends())
        assert low <= part <= high
        assert (high - low) * 10**14 < sum(map(abs, exact.as_real_imag()))


def test_a_polynomial_in_the_generators_of_a_field():
    generators = [Rational(0), sqrt(2), pi]
    terms = {(0, 400, 0): 1, (0, 0, 0): -(2**200), (0, 0, 3): 1}
    assert holds(GeneratorValues(generators, 0, 3).ball(terms), number(pi**3))


@pytest.mark.parametrize(
    ("part", "expected"), [(sympy.re, 1 + sqrt(3) / 2), (sympy.im, 3 * S.Half)]
)
def test_a_ball_holds_each_part_of_a_sum(part, expected):
    ball = Evaluator(30)(part(1 + I + sympy.exp(I * pi / 6), evaluate=False))
    assert ball.is_real
    assert ball.is_accurate(30)
    assert abs(number(expected) - mp.mpf(ball.middle._mpf_)) <= mp.mpf(ball.radius._mpf_)
