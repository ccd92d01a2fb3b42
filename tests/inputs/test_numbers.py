import math
import random
import struct
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from sympy import QQ, Float, I, Rational, sqrt

from scipoly import LimitError, poly
from tests.support import k, seeds


def taken(value):
    return poly([value], "x", "coeff").LC()


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (0.1, Rational(1, 10)),
        (1 / 3, Rational(1, 3)),
        (-99_999 / 100_000, Rational(-99_999, 100_000)),
        (100_000 / 99_991, Rational(100_000, 99_991)),
        (1 / 100_003, Rational(repr(1 / 100_003))),
        (1e-20, Rational(1, 10**20)),
        (1e23, 10**23),
        (5e-324, Rational(5, 10**324)),
        (0.1 + 0.2, Rational("0.30000000000000004")),
        (-0.0, 0),
        (Fraction(0.1), Rational(3602879701896397, 2**55)),
        (Decimal("0.3333"), Rational(3333, 10_000)),
        (Decimal("1E+30"), 10**30),
        (0.1 - 2j / 3, Rational(1, 10) - 2 * I / 3),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (np.float32(0.1), Rational(1, 10)),
        (np.float32(1 / 3), Rational("0.33333334")),
        (np.float16(0.1), Rational(1, 10)),
        (np.complex64(0.1 + 0.2j), (1 + 2 * I) / 10),
        (np.longdouble(1) / 3, Rational(1, 3)),
        (np.array(0.1), Rational(1, 10)),
        (Float(1 / 3), Rational(1, 3)),
        (Float("0.1234567890123456789012345", 40), Rational("0.1234567890123456789012345")),
        (Float("0.333", 3), Rational(333, 1000)),
        (Float(Rational(1, 7), 50), Rational(1, 7)),
        (mpmath.mpf(0.1), Rational(1, 10)),
        (mpmath.mpc(0.5, -0.1), Rational(1, 2) - I / 10),
        (mpmath.mpf("1e-400"), Rational(1, 10**400)),
        (0.1 * k + sqrt(2), k / 10 + sqrt(2)),
        (QQ(2, 3), Rational(2, 3)),
    ],
)
def test_the_number_that_was_meant(value, expected):
    assert taken(value) == expected


@seeds(3)
def test_float_of_the_result_is_the_input(seed):
    draw = random.Random(seed)
    patterns = [struct.unpack("d", draw.randbytes(8))[0] for _ in range(200)]
    powers = [2.0 ** draw.randint(-1000, 1000) for _ in range(100)]
    for value in filter(math.isfinite, [*patterns, *powers, *(draw.random() for _ in range(200))]):
        result = taken(value)
        assert float(Fraction(result.p, result.q)) == value
        if abs(value) > 1e-307:  # SymPy's floats have no subnormals
            assert taken(Float(value)) == result


@seeds(3)
def test_small_fractions_are_recovered(seed):
    draw = random.Random(seed)
    for _ in range(300):
        p, q = draw.randint(-100_000, 100_000), draw.randint(1, 100_000)
        assert taken(p / q) == Rational(p, q)


def test_mpmath_numbers_count_at_their_own_precision():
    with mpmath.workdps(40):
        third, long = mpmath.mpf(1) / 3, mpmath.mpf("0.12345678901234567890123")
    assert (taken(third), taken(long)) == (Rational(1, 3), Rational("0.12345678901234567890123"))


def test_numpy_integers_do_not_overflow():
    assert poly(np.array([100, 100], dtype=np.int8), "x").TC() == 10_000


@pytest.mark.parametrize("value", [Decimal("1e999999999"), mpmath.ldexp(1, -(10**9))])
def test_huge_exponents(value):
    with pytest.raises(LimitError, match=r"vec\[0\]"):
        taken(value)
