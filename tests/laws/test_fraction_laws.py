"""Partial fractions and residues add up, and responses solve their equations."""

import control
import numpy as np
import scipy.signal
from sympy import Float, I, Rational

from scipoly import ilaplace, iztrans, ldiv, pfss, poly, residues, rlist, s, z
from tests.laws.alphabets import NUMBERS, long_lists, n, t, value_lists
from tests.laws.oracle import (
    X,
    close,
    coefficients,
    is_exact,
    mp,
    number,
    same_numbers,
    series,
    with_roots,
)
from tests.laws.registry import law

NUMERATOR = [2, 5]  # its root is in no alphabet
TIMES = [Rational(1, 3), Rational(3, 2)]


def fraction(given, variable=s):
    return (2 * variable + 5) / poly(given.values, variable)


def value(given):
    return (2 * X + 5) / with_roots(given.values)


def is_real(given):
    return all(close(c.imag, 0) for c in coefficients(given.values))


def sequence(given, count):
    return series(NUMERATOR, coefficients(given.values), count)


def solution(given, time, integrations=0):
    """Solve the differential equation by its Taylor series. The initial values, and through the
    equation all higher derivatives at 0, are the coefficients of the fraction at infinity."""
    derivatives = ([0] * integrations + sequence(given, 90))[1:]
    return mp.fsum(d * number(time) ** j / mp.factorial(j) for j, d in enumerate(derivatives))


@law(long_lists(value_lists), lambda given: pfss(fraction(given)))
def test_the_partial_fractions_add_up(given, found):
    assert is_exact(*found)
    assert close(mp.fsum(map(number, found)), value(given))
    proper = [part for part in found if part.den.degree() > 0]
    assert all(part.num.degree() < part.den.degree() for part in proper)
    assert sum(part.den.degree() for part in proper) == len(given.values)


def assert_residues(given, found, tolerance):
    weights, poles, whole = found
    powers = [poles[: index + 1].count(pole) for index, pole in enumerate(poles)]
    terms = zip(weights, poles, powers, strict=True)
    total = mp.fsum(number(weight) / (X - number(pole)) ** m for weight, pole, m in terms)
    assert same_numbers(map(number, poles), map(number, given.values), tolerance)
    assert close(total + number(whole), value(given), tolerance)


@law(value_lists(), lambda given: residues(fraction(given)))
def test_the_residues_add_up(given, found):
    assert is_exact(*found[0], *found[1])
    assert_residues(given, found, 1e-40)


@law(value_lists(NUMBERS), lambda given: residues(fraction(given), digits=20))
def test_the_residues_add_up_to_digits(given, found):
    assert_residues(given, found, 1e-15)


@law(value_lists(), lambda given: ilaplace(fraction(given), t))
def test_the_response_solves_its_initial_value_problem(given, found):
    assert not found.has(Float)
    assert not (is_real(given) and found.has(I))
    assert all(close(number(found, t=time), solution(given, time)) for time in TIMES)


def sequence_and_quotient(given):
    h = fraction(given, z)
    return iztrans(h, n), ldiv(h.num, h.den, 4)


@law(long_lists(value_lists, most=3), sequence_and_quotient)
def test_long_division_agrees_with_the_sequence(given, found):
    formula, quotient = found
    expected = sequence(given, len(given.values) + 3)
    assert not (is_real(given) and formula.has(I))
    assert all(close(number(formula, n=index), term) for index, term in enumerate(expected))
    assert all(map(close, map(number, quotient), expected[-4:]))


def rounded_responses(given):
    return ilaplace(fraction(given), t, digits=20), iztrans(fraction(given, z), n, digits=20)


@law(long_lists(value_lists, NUMBERS, 3), rounded_responses)
def test_the_responses_to_digits(given, found):
    assert not (is_real(given) and (found[0].has(I) or found[1].has(I)))
    assert all(close(number(found[0], t=time), solution(given, time), 1e-15) for time in TIMES)
    for index, term in enumerate(sequence(given, 7)):
        assert close(number(found[1], n=index), term, 1e-15)


REAL_SYSTEMS = list(filter(is_real, value_lists(NUMBERS)))
GRID = np.linspace(0, 1.5, 4)


def in_time(h, dt):
    return rlist(h.num, h.den, dt)


def continuous_simulations(given):
    systems = [fraction(given), in_time(fraction(given), "c")]
    curves = [control.step_response(h.to_control(), GRID).outputs for h in systems]
    curves += [scipy.signal.step(h.to_scipy(), T=GRID)[1] for h in systems]
    return [curve.round(8).tolist() for curve in curves]


@law(REAL_SYSTEMS, continuous_simulations)
def test_other_libraries_simulate_the_same_curve(given, found):
    expected = [solution(given, mp.mpf(time), integrations=1) for time in GRID]
    assert all(close(a, b, 1e-7) for curve in found for a, b in zip(curve, expected, strict=True))


def discrete_simulations(given):
    h = fraction(given, z)
    periods = [(h, 1), (in_time(h, "d"), 1), (in_time(h, 0.5), 0.5)]
    curves = [control.step_response(g.to_control(), np.arange(6) * dt).outputs for g, dt in periods]
    curves += [scipy.signal.dstep(g.to_scipy(), n=6)[1][0].ravel() for g, _ in periods[1:]]
    return [curve.round(8).tolist() for curve in curves]


@law(REAL_SYSTEMS, discrete_simulations)
def test_other_libraries_simulate_the_same_sequence(given, found):
    expected = [mp.fsum(sequence(given, count)) for count in range(1, 7)]
    assert all(close(a, b, 1e-7) for curve in found for a, b in zip(curve, expected, strict=True))
