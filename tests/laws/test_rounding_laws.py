"""Every way to ask for n digits of one number gives the same digits, also beside a tie."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from itertools import product

from sympy import I, Pow, Rational, S, cos, exp, pi, sin, sqrt

from scipoly import coeff, ilaplace, iztrans, poly, render, residues, roots, s, z
from tests.laws.alphabets import NUMBERS, Case, n, t
from tests.laws.oracle import mp, number
from tests.laws.registry import law

# Each lies halfway between two roundings to that many digits. The last two gain a digit.
TIES = [(Rational(1, 8), 2), (Rational(-7, 20), 1), (Rational(1999, 200), 3), (Rational(19, 2), 1)]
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
