"""Every way to ask for n digits of one number gives the same digits, also beside a tie."""

import random
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from itertools import product

from sympy import I, Pow, Rational, S, cos, exp, pi, sin, sqrt

from scipoly import (
    coeff,
    eigenvectors,
    expm,
    ilaplace,
    iztrans,
    parse,
    poly,
    powm,
    render,
    residues,
    roots,
    s,
    z,
)
from tests.laws.alphabets import NUMBERS, Case, n, t
from tests.laws.oracle import mp, number
from tests.laws.registry import law

# Each lies halfway between two roundings to that many digits. The last two gain a digit.
TIES = [(Rational(1, 8), 2), (Rational(-7, 20), 1), (Rational(1999, 200), 3), (Rational(19, 2), 1)]
# The same at every length up to that of a double, and far from 1.
_draw = random.Random(0)
TIES += [
    (
        _draw.choice([1, -1])
        * (_draw.randrange(10 ** (digits - 1), 10**digits) + S.Half)
        * Rational(10) ** (_draw.choice([-4, -1, 0, 0, 2]) - digits),
        digits,
    )
    for digits in range(1, 18, 2)
]
TINY = Rational(1, 10**40)
OFFSETS = {
    "on a tie": [S.Zero, sin(1) ** 2 + cos(1) ** 2 - 1],
    "rational": [TINY, -TINY, Rational(1, 300)],
    "radical": [sqrt(2) * TINY, -sqrt(2) * TINY],
    "pi": [pi * TINY, -pi * TINY],
    "indexed root": [sign * NUMBERS["indexed root"][0] * TINY for sign in (1, -1)],
}
NEAR_TIES = [
    Case(kind, (tie + offset, digits, unit))
    for kind, offsets in OFFSETS.items()
    for (tie, digits), offset, unit in product(TIES, offsets, (S.One, I))
]


def every_way(given):
    """Return the text of the number from each function that can round it."""
    real, digits, unit = given.parts
    value = real * unit
    constant = poly([value], "s", "coeff")
    return {
        "roots": str(roots(s - value, digits)[0]),
        "roots by modulus": str(roots(s - value, digits, order="modulus")[0]),
        "a format": f"{constant:.{digits}g}",
        "a format of a list": f"{coeff(constant):.{digits}g}",
        "render": render(constant, digits=digits),
        "render of a number": render(value, digits=digits),
        "a residue": str(residues(value / s, digits)[0][0]),
        "a pole": str(residues(1 / (s - value), digits)[1][0]),
        "a weight": str(ilaplace(value / s, t, digits)),
        "an exponent": str(ilaplace(1 / (s - value), t, digits).atoms(exp)),
        "an impulse": str(ilaplace(constant, t, digits)),
        "a base": str(iztrans(z / (z - value), n, digits).atoms(Pow)),
        "a frequency": str(ilaplace(s / (s**2 + real**2), t, digits).atoms(cos)),
        "a modulus": str(iztrans(z / (z**2 + real * z + real**2), n, digits).atoms(Pow)),
        "an eigenvalue": str(eigenvectors([[value]], digits)[0][0]),
        "an eigenvector": str(eigenvectors([[1, -value], [0, 0]], digits)[0][2][0][0]),
        "an exponential": str(expm([[0, value], [0, 0]], 1, digits)[0, 1]),
        "its rate": str(expm([[value]], t, digits).atoms(exp)),
        "a power": str(powm([[1, value / 9], [0, 1]], 9, digits)[0, 1]),
        "a single sample": str(iztrans(value + 0 * z, n, digits)),
    }


def first_number(text):
    """Return the size of the first number other than 0."""
    numbers = re.findall(r"\d+\.?\d*(?:[eD][-+]\d+)?", text)
    return next(filter(None, (Decimal(each.replace("D", "e")) for each in numbers)))


@law(NEAR_TIES, every_way)
def test_every_way_gives_the_same_digits(given, found):
    real, digits, _ = given.parts
    expected = Context(digits, ROUND_HALF_UP).abs(Decimal(mp.nstr(number(real).real, 70)))
    assert {way: first_number(text) for way, text in found.items()} == dict.fromkeys(
        found, expected
    )


# No part of these is a tie, but some are tiny beside the other part, or beside the terms of a sum.
NEAR_THE_AXES = [
    Case(kind, (large + unit * small, digits))
    for kind, small in {
        "radical": sqrt(10**60 + 1) - 10**30,
        "function": cos(Rational(1, 10**20)) - 1,
        "radical of a function": sqrt(1 - cos(Rational(1, 10**30))),
        "imaginary radical": sqrt(cos(Rational(1, 10**30)) - 1),
        "power": (exp(I / 10**25) - 1) ** 3,
    }.items()
    for large, unit, digits in product((S.Zero, pi, -I / 3), (1, I), (1, 4, 16, 30))
]


def both_parts(given):
    value, digits = given.parts
    return [
        roots(s - value, digits)[0],
        residues(value / s, digits)[0][0],
        expm([[0, value], [0, 0]], 1, digits)[0, 1],
        parse(format(poly([value], "s", "coeff"), f".{digits}g")).as_expr(),
    ]


@law(NEAR_THE_AXES, both_parts)
def test_each_part_has_its_own_right_digits(given, found):
    value, digits = given.parts
    with mp.workdps(300):
        true = number(value)
    for rounded in map(number, found):
        for ours, theirs in ((rounded.real, true.real), (rounded.imag, true.imag)):
            assert abs(ours - theirs) <= abs(theirs) * 6 / 10**digits
