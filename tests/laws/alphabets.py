"""Every small input, built from its answer.

Faults gather where two things coincide, such as a root beside its conjugate with another
multiplicity. So the alphabets are tiny and full of such pairs, and every combination is tried.
There is one alphabet for each kind of coefficient that takes a route of its own.
"""

import random
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from sympy import (
    CRootOf,
    I,
    Matrix,
    Rational,
    S,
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
from sympy.utilities.iterables import partitions

a, b, k, t, n = symbols("a b k t n")
p, q, w = symbols("p q w", positive=True)
u, r = symbols("u r", real=True)
_CUBIC = Symbol("x") ** 3 + Symbol("x") + 1

NUMBERS = {
    "rational": (S.Zero, S.NegativeOne, Rational(-1, 2), S.One),
    "Gaussian": (I, -I, S.One, (I - 1) / 2),
    "radical": (sqrt(2), -sqrt(2), 1 - sqrt(2)),
    "root of unity": (exp(4 * I * pi / 5), exp(-4 * I * pi / 5), S.NegativeOne),
    "indexed root": tuple(CRootOf(_CUBIC, index) for index in range(3)),
    "pi": (I * pi, -I * pi, -1 / pi),
}
SYMBOLS = {
    "plain symbol": (a, -a, b + I),
    "signed symbol": (-p, -q + I * w, -q - I * w),
}
ALPHABETS = NUMBERS | SYMBOLS
# The field does not know all relations among these, so each step with them is checked in balls.
FUNCTIONS = {
    "function": (-(u**r), exp(-u), S.NegativeOne),
    "distant angles": (cos(u), sin(30 * u), cos(50 * u)),
}
MOST = 4
# These cost little, and take the most routes, so the central laws go on to five values with them.
CHEAP = {kind: NUMBERS[kind] for kind in ("rational", "Gaussian")}


class Values(NamedTuple):
    """Some roots, poles or eigenvalues."""

    kind: str
    values: tuple

    def __str__(self):
        return f"{self.kind}: {', '.join(map(str, self.values))}"


class Pair(NamedTuple):
    """Two lists of roots."""

    kind: str
    first: tuple
    second: tuple

    def __str__(self):
        return f"{self.kind}: {list(self.first)} and {list(self.second)}"


class Blocks(NamedTuple):
    """The eigenvalue and the size of each Jordan block."""

    kind: str
    blocks: tuple

    def __str__(self):
        return f"{self.kind}: {', '.join(f'J{size}({value})' for value, size in self.blocks)}"

    @property
    def values(self):
        return [value for value, size in self.blocks for _ in range(size)]

    def form(self):
        return diag(*(Matrix.jordan_block(size, value) for value, size in self.blocks))

    def matrix(self):
        """Return a matrix with these blocks that does not show them."""
        jordan = self.form()
        draw, change, inverse = random.Random(0), eye(jordan.rows), eye(jordan.rows)
        for i, j in product(range(jordan.rows), repeat=2):
            if abs(i - j) == 1:
                step = draw.choice([-1, 1])
                change[i, :] += step * change[j, :]
                inverse[:, j] -= step * inverse[:, i]
        return change * jordan * inverse


class Case(NamedTuple):
    """Any other input."""

    kind: str
    parts: tuple

    def __str__(self):
        return f"{self.kind}: {', '.join(map(str, self.parts))}"


def multisets(alphabet, most):
    sizes = range(1, most + 1)
    return [chosen for size in sizes for chosen in combinations_with_replacement(alphabet, size)]


def value_lists(alphabets=ALPHABETS, most=MOST):
    return [Values(kind, v) for kind in alphabets for v in multisets(alphabets[kind], most)]


def long_lists(make, alphabets=ALPHABETS, most=MOST):
    """Return what ``make`` gives, with one more value from the cheap alphabets."""
    others = {kind: alphabet for kind, alphabet in alphabets.items() if kind not in CHEAP}
    return make(CHEAP, most + 1) + make(others, most)


def pairs(alphabets=ALPHABETS, most=MOST):
    """Return the pairs with up to ``most`` roots in all, of which the first is not the shorter."""
    return [
        Pair(kind, first, second)
        for kind, alphabet in alphabets.items()
        for first, second in product(multisets(alphabet, most - 1), repeat=2)
        if len(second) <= len(first) <= most - len(second)
    ]


def arrangements(alphabets=ALPHABETS, most=MOST):
    """Return every arrangement of Jordan blocks, up to the order ``most``."""
    found = []
    for kind, values in value_lists(alphabets, most):
        choices = [_blocks_of(value, values.count(value)) for value in dict.fromkeys(values)]
        found += [Blocks(kind, sum(chosen, ())) for chosen in product(*choices)]
    return found


def _blocks_of(value, multiplicity):
    return [
        tuple((value, size) for size in sorted(sizes, reverse=True) for _ in range(sizes[size]))
        for sizes in partitions(multiplicity)
    ]
