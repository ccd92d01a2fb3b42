"""Balls in integer arithmetic hold the exact values."""

import random

from sympy import I, Rational

from scipoly.kernels.numerics.balls import Evaluator
from scipoly.kernels.numerics.dot_products import BallVector
from tests.support import seeds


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
