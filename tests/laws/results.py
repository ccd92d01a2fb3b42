"""One result of each form that scipoly gives, for the laws about what a user does with it next."""

from itertools import combinations_with_replacement
from typing import NamedTuple

from sympy import I, Matrix, Mul, Rational, S, Symbol, exp, pi

import scipoly  # whose new names a release under comparison may lack
from tests.laws.alphabets import k, n, t

x = Symbol("s")
# One factor for each form of a result: a delta, an exponential, a complex one, a wave, radicals,
# indexed roots, and sums over roots with a symbol and with a number.
FACTORS = (
    x,
    2 * x + 1,
    x - I,
    x**2 + x + 2,
    x**2 - 2,
    x**3 + x + 1,
    x**3 + 2 * x + k,
    x**4 + x + pi,
)
_BESIDE_EACH = (S.One, x, 2 * x + 1)
_SQUARED = ((2 * x + 1) ** 2, (x**2 + x + 2) ** 2, (x**3 + x + 1) ** 2, (x**3 + 2 * x + k) ** 2)
_TWO_SUMS = [
    Mul(*pair) for pair in combinations_with_replacement(FACTORS[5:7], 2) if pair[0] != pair[1]
]
DENOMINATORS = list(
    dict.fromkeys([*(f * g for f in FACTORS for g in _BESIDE_EACH), *_SQUARED, *_TWO_SUMS])
)


def _fraction(denominator):
    return scipoly.from_sympy((x + 3) / denominator, "s")


def _matrix(denominator):
    return Matrix(scipoly.companion(scipoly.from_sympy(denominator, "s")))


def _corners(matrix):
    return [matrix[0, 0], matrix[0, -1]]


def _an_eigenvector(denominator, _):
    value, _, [vector] = scipoly.eigenvectors(_matrix(denominator))[-1]
    return [value, vector[0]]


MAKERS = {
    "ilaplace": lambda d, time: [scipoly.ilaplace(_fraction(d), time)],
    "delayed": lambda d, time: [scipoly.ilaplace(exp(-x / 2) * (x + 3) / d, time)],
    "iztrans": lambda d, time: [scipoly.iztrans(_fraction(d), time)],
    "expm": lambda d, time: _corners(scipoly.expm(_matrix(d), time)),
    "powm": lambda d, time: _corners(scipoly.powm(_matrix(d), time)),
    "roots": lambda d, _: scipoly.roots(scipoly.from_sympy(d, "s"))[-2:],
    "eigenvectors": _an_eigenvector,
}


class Result(NamedTuple):
    """The call of one of the ``MAKERS`` for a denominator, and a choice that the law makes."""

    kind: str
    denominator: object
    choice: object = None

    def __str__(self):
        return f"{self.kind}: {self.denominator}" + (f", {self.choice}" if self.choice else "")

    @property
    def time(self):
        return n if self.kind in ("iztrans", "powm") else t

    @property
    def point(self):
        """The values of the symbols, by name. The time lies after the delay."""
        return {self.time.name: S(3) if self.time == n else Rational(5, 4), "k": Rational(7, 5)}

    def values(self, time=None):
        return MAKERS[self.kind](self.denominator, self.time if time is None else time)


def results(kinds=MAKERS, choices=(None,), denominators=DENOMINATORS):
    """Ferrari's formula is left to the laws about roots, since SymPy takes minutes over it."""
    return [
        Result(kind, denominator, choice)
        for kind in kinds
        for denominator in denominators
        for choice in choices
        if not (kind in ("roots", "eigenvectors") and denominator.has(pi))
    ]
