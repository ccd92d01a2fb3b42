"""Two values that are equal for a reason unknown to the field act as two equal rationals do."""

import pytest
import sympy
from sympy import Rational

import scipoly as sp
from scipoly import PolyMatrix, coeff, is_stable, poly, roots, s, stable_range, syslin
from tests.coincidences import EQUAL_PAIRS, UNKNOWN_PAIRS, X, number, numbers_in, t, unordered
from tests.laws.alphabets import Case, k
from tests.laws.registry import law

# Each takes two equal values, so u + v is a divisor with a zero conjugate and u - v is zero.
CALLS = {
    "quotient": lambda u, v: s / (u + v),
    "negative power": lambda u, v: (s * (u + v)) ** -2,
    "==": lambda u, v: s + u == s + v,
    "poly of roots": lambda u, v: poly([1 / (u + v), u - v], "s"),
    "poly of coefficients": lambda u, v: poly([1, 1 / (u + v), u - v], "s", "c").degree(),
    "poly of a matrix": lambda u, v: poly([[1 / (u + v), u], [v, u - v]], "s"),
    "roots": lambda u, v: unordered(roots((u - v) * s**3 + (u + v) * s**2 - 1)),
    "repeated roots": lambda u, v: unordered(roots((s - u) * (s - v))),
    "det": lambda u, v: PolyMatrix([[u, v], [s, s]]).det(),
    "inv": lambda u, v: PolyMatrix([[u + v, s], [u - v, 1]]).inv(),
    "matrix product": lambda u, v: PolyMatrix([[u, s]]) * PolyMatrix([[s], [-v]]),
    "call": lambda u, v: (k / (s + k))(k=u + v),
    "horner": lambda u, v: sp.horner(1 / (s + u), [v, u - v]),
    "pole": lambda u, v: sp.horner(1 / (s - u), v) is sympy.zoo,
    "coeff": lambda u, v: coeff((u - v) * s + u),
    "inv_coeff": lambda u, v: sp.inv_coeff([1 / (u + v), u - v], 1, "s"),
    "degree": lambda u, v: sp.degree(u * s**2 + 1 - v * s**2),
    "gcd": lambda u, v: sp.gcd([(u + v) * (s - u), (s - v) * (s + 7)]),
    "lcm": lambda u, v: sp.lcm([s - u, s - v]),
    "pdiv": lambda u, v: sp.pdiv(s**2 + 1, (u + v) * s + 1),
    "bezout": lambda u, v: sp.bezout(s + u, s - v),
    "diophant": lambda u, v: sp.diophant([s + u, s - v], 1),
    "hermit": lambda u, v: sp.hermit([[s + u, s + v]])[0],
    "sylm": lambda u, v: sp.sylm((u - v) * s**2 + s + u, s + 1),
    "polfact": lambda u, v: unordered(sp.polfact((u + v) * (s - u) * (s - v))),
    "simp": lambda u, v: sp.simp(sp.rlist(s - u, (s - v) * (s + 7))).den.degree(),
    "cmndred": lambda u, v: sp.cmndred([1, 1], [s - u, s - v]),
    "pfss": lambda u, v: sum(sp.pfss(1 / ((s + u) * (s + v) * s))),
    "residu": lambda u, v: sp.residu(1, s + u, s - v),
    "ldiv": lambda u, v: sp.ldiv(1, (u + v) * s + 1, 2),
    "derivat": lambda u, v: sp.derivat(1 / ((u + v) * s + u - v)),
    "polyint": lambda u, v: sp.polyint(s / (u + v), u - v),
    "companion": lambda u, v: sp.companion((u + v) * s**2 + u - v),
    "feedback": lambda u, v: sp.feedback(u / (s + v)),
    "syslin": lambda u, v: syslin("c", 1, (u + v) * s + u - v),
    "routh_t": lambda u, v: sp.routh_t(s**3 + (u + v) * s**2 + s + u),
    "clean": lambda u, v: sp.clean(s / (u + v) + u - v),
    "from_sympy": lambda u, v: sp.from_sympy((u - v + X) / (u + v), "x")(2),
    "varn": lambda u, v: sp.varn(s / (u + v), "z"),
    "residues": lambda u, v: sp.residues(1 / ((u + v) * (s - u) * (s - v))),
    "ilaplace": lambda u, v: sp.ilaplace(1 / ((s - u) * (s - v) * (u + v)), k).subs(k, 1),
    "iztrans": lambda u, v: sp.iztrans(s / ((s - u) * (s - v)), k).subs(k, 3),
    "minimal_poly": lambda u, v: sp.minimal_poly([[u, u - v], [0, v]], "s"),
    "ss2tf": lambda u, v: sp.ss2tf([[u, 0], [0, v]], [1, 1], [1 / (u + v), 1]).den,
    "opposite roots": lambda u, v: unordered(roots((s - u) * (s + v))),
    "expm": lambda u, v: sp.expm([[0, u], [v, 0]]),
    "powm": lambda u, v: sp.powm([[u, 1], [0, v]], k).subs(k, 3),
    "eigenvectors": lambda u, v: [part[:2] for part in sp.eigenvectors([[u, 1], [0, v]])],
    "is_sqf": lambda u, v: ((s - u) * (s - v)).is_sqf,
    "Poly.gcd": lambda u, v: ((s - u) * (s + 7)).gcd(s - v).monic(),
    "Poly.rem": lambda u, v: ((s - u) * (s + 7) % (s - v)).is_zero,
}
CALLS_ON_NUMBERS = {
    "digits": lambda u, v: roots((u + v) * (s - u) * (s - v), digits=20),
    "is_stable": lambda u, v: [is_stable(s**2 + (u - v) * s + 1), is_stable(s + 1 / (u + v))],
    "stable_conditions": lambda u, v: [
        bool(sp.stable_conditions(s**2 + (u - v + k) * s + u).subs(k, gain)) for gain in (0, 1)
    ],
    "stable_range": lambda u, v: stable_range((u - v) * s**2 + s + k * (u + v) - 1, k),
}


CASES = [Case(name, pair) for name in CALLS for pair in EQUAL_PAIRS]
CASES += [
    Case(name, pair) for name in CALLS_ON_NUMBERS for pair in EQUAL_PAIRS if pair[0].is_number
]


def called(given):
    return (CALLS | CALLS_ON_NUMBERS)[given.kind](*given.parts)


def assert_as_for_rationals(given, found, value):
    """Rational arithmetic involves no relation, so it gives the expected value."""
    near = Rational(number(value).real)
    expected = called(Case(given.kind, (near, near)))
    assert numbers_in(found) == pytest.approx(numbers_in(expected), abs=1e-9)


@law(CASES, called)
def test_equal_values_in_every_function(given, found):
    assert_as_for_rationals(given, found, given.parts[0])


@law([Case(name, pair) for name in CALLS for pair in UNKNOWN_PAIRS], called)
def test_a_derivative_or_an_integral_is_one_unknown_value(given, found):
    assert_as_for_rationals(given, found, given.parts[0])


def own_results(time):
    """Return one value in two forms, since exp(At) is a polynomial in A."""
    exponential = sp.expm([[0, 1, 0], [0, 0, 1], [-1, -1, 0]], time)
    return exponential[0, 0], exponential[0, 2] + exponential[2, 2]


@law(
    [Case(name, (time,)) for name in CALLS for time in (1, t)]
    + [Case(name, (1,)) for name in CALLS_ON_NUMBERS],
    lambda given: called(Case(given.kind, own_results(*given.parts))),
)
def test_a_result_is_taken_back_as_any_other_coefficient(given, found):
    assert_as_for_rationals(given, found, own_results(*given.parts)[0])
