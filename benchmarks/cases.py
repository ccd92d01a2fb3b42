"""The seeded inputs, and the targets that each must meet."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from sympy import Symbol, sqrt

from . import works


class Target(NamedTuple):
    """scipoly may take ``factor`` times as long as ``peer``, on this case or on another."""

    peer: str
    factor: float
    case: str | None = None


class Case(NamedTuple):
    work: object
    draw: Callable  # from a seeded random.Random to the input
    peers: str
    targets: tuple = (Target("sympy", 1),)
    # The largest relative difference between answers; None where the peers' tasks differ.
    tolerance: float | None = 0


def vector(length, entry):
    return lambda draw: [entry(draw) for _ in range(length)]


def matrix(order, entry):
    return vector(order, vector(order, entry))


def integer(size):
    return lambda draw: draw.randint(-size, size)


def gaussian(size):
    return lambda draw: complex(draw.randint(-size, size), draw.randint(-size, size))


def radical(draw):
    return draw.randint(-9, 9) + draw.randint(1, 9) * sqrt(draw.choice([2, 3]))


def fraction(draw):
    return Fraction(draw.randint(-99, 99), draw.randint(1, 99))


def sparse(draw):
    """2,000 entries, at random places."""
    rows = [[0] * 1000 for _ in range(1000)]
    for place in draw.sample(range(1000**2), 2000):
        rows[place // 1000][place % 1000] = draw.choice([-1, 1]) * draw.randint(1, 9)
    return rows


def ring(draw):
    """The diagonal, and each position tied to the next."""
    order = range(1000)
    return [[draw.randint(1, 9) if (j - i) % 1000 < 2 else 0 for j in order] for i in order]


def degree_100(draw):
    return [*vector(100, integer(99))(draw), 1]


ALL = "sympy flint pari numpy"
NO_FLINT = "sympy pari numpy"
ROOTS, CHARPOLY, COEFFICIENTS = works.FromRoots(), works.Charpoly(), works.FromCoefficients()

CASES = {
    "1,000 integer roots": Case(ROOTS, vector(1000, integer(999)), ALL, (Target("flint", 1.5),)),
    "100×100 integers": Case(
        CHARPOLY, matrix(100, integer(99)), ALL, (Target("flint", 1.7), Target("pari", 1))
    ),
    "200×200 integers": Case(
        CHARPOLY, matrix(200, integer(99)), ALL, (Target("flint", 1.3), Target("pari", 1))
    ),
    "50×50 Gaussian integers": Case(
        CHARPOLY, matrix(50, gaussian(9)), NO_FLINT, (Target("pari", 1), Target("sympy", 1 / 15))
    ),
    "50×50 doubles": Case(CHARPOLY, matrix(50, lambda d: d.random()), ALL, (Target("flint", 4),)),
    "4×4 radicals": Case(CHARPOLY, matrix(4, radical), NO_FLINT),
    "10×10 radicals": Case(
        CHARPOLY, matrix(10, radical), NO_FLINT, (Target("sympy", 1, "4×4 radicals"),)
    ),
    "30 digits at degree 100": Case(
        works.NumericRoots(), degree_100, ALL, (Target("flint", 2), Target("pari", 1)), 1e-29
    ),
    "round trip at degree 100": Case(
        works.RoundTrip(), degree_100, "sympy", (Target("flint", 2, "30 digits at degree 100"),)
    ),
    "three roots": Case(
        works.Overhead(), lambda _: [1, 2, 3], "sympy", (Target("sympy", 2),), None
    ),
    "500 rational roots": Case(ROOTS, vector(500, fraction), ALL),
    "500 Gaussian roots": Case(ROOTS, vector(500, gaussian(99)), NO_FLINT),
    "50×50 Hilbert": Case(
        CHARPOLY, lambda _: [[Fraction(1, i + j + 1) for j in range(50)] for i in range(50)], ALL
    ),
    "50×50 complex doubles": Case(
        CHARPOLY, matrix(50, lambda d: complex(d.random(), d.random())), NO_FLINT
    ),
    "1,000×1,000 sparse": Case(CHARPOLY, sparse, ALL),
    "1,000×1,000 ring": Case(CHARPOLY, ring, ALL),
    "6×6 symbols": Case(
        CHARPOLY, lambda _: [[Symbol(f"a{i}{j}") for j in range(6)] for i in range(6)], "sympy pari"
    ),
    "horner at 10,000 points": Case(
        works.Horner(), lambda d: [vector(21, integer(99))(d), vector(10_000, integer(999))(d)], ALL
    ),
    "str at degree 10,000": Case(
        works.Text(), vector(10_001, integer(999)), "sympy", tolerance=None
    ),
    "10,000 integer roots": Case(ROOTS, vector(10_000, integer(999)), "flint pari", ()),
    "100,000 coefficients": Case(COEFFICIENTS, vector(100_000, integer(999)), "sympy flint"),
    "1,000,000 coefficients": Case(COEFFICIENTS, vector(1_000_000, integer(999)), "sympy flint"),
}

# Each larger case beside the one of a tenth of its size.
GROWTH = {
    "10,000 integer roots": "1,000 integer roots",
    "1,000,000 coefficients": "100,000 coefficients",
}
