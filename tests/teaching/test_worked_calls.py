"""``explain(function, *arguments)``, and the sheets that are made from its solutions."""

import pickle
import random
import re
from itertools import pairwise

import pytest
import sympy
from sympy import Matrix, Rational, Symbol, symbols

from scipoly import (
    explain,
    horner,
    ilaplace,
    is_stable,
    iztrans,
    pdiv,
    pfss,
    poly,
    roots,
    s,
    stable_range,
    z,
)
from tests.peers.programs import pdflatex
from tests.support import seeds, x

k, t, n = symbols("k t n")
POINT = {"x": Rational(17, 7), "s": Rational(17, 7), "z": Rational(17, 7), "k": Rational(23, 5)}


def drawn_polynomial(draw, degree, name):
    rising = [draw.randint(-9, 9) for _ in range(degree)]
    return poly([*rising, draw.choice([1, 1, 2, -3])], name, "coeff")


def drawn_factors(draw, degree, variable):
    product = variable**0
    while product.degree() < degree:
        root = Rational(draw.randint(-6, 3), draw.choice([1, 1, 2]))
        if degree - product.degree() > 1 and draw.random() < 0.4:
            product *= (variable - root) ** 2 + draw.choice([1, 4, 3, -2])
        else:
            product *= variable - root
    return product


def division(draw, degree):
    divisor = drawn_polynomial(draw, draw.randint(1, degree), "x")
    return pdiv, drawn_polynomial(draw, degree, "x"), divisor


def routh(draw, degree):
    """Small coefficients make zero pivots and zero rows common."""
    rising = [draw.randint(0, 3) for _ in range(degree)]
    given = poly([*rising, 1], "s", "coeff")
    if draw.random() < 0.5:
        given = drawn_factors(draw, degree, s)
    return is_stable, given, draw.choice("ccd")


def gains(draw, degree):
    loop = poly([-draw.randint(0, 5) for _ in range(min(degree, 6))], "s")
    return stable_range, loop + k * draw.choice([1, s + 1 if degree > 1 else 2]), k


def laplace(draw, degree):
    above = drawn_polynomial(draw, draw.randint(0, degree), "s")
    return ilaplace, above / drawn_factors(draw, degree, s), t


def z_transform(draw, degree):
    above = drawn_polynomial(draw, draw.randint(0, degree), "z")
    return iztrans, above / drawn_factors(draw, degree, z), n


def equation(draw, degree):
    return roots, drawn_factors(draw, degree + 2, x)


def fractions(draw, degree):
    return pfss, drawn_polynomial(draw, degree - 1, "s") / drawn_factors(draw, degree, s)


def from_roots(draw, degree):
    return poly, [Rational(draw.randint(-20, 20), draw.randint(1, 3)) for _ in range(degree)], "x"


def matrix(draw, order):
    def entry(i, j):
        return draw.randint(-9, 9) if order <= 4 or i <= j else 0

    return poly, Matrix(order, order, entry), "x"


KINDS = [division, routh, gains, laplace, z_transform, equation, fractions, from_roots, matrix]
every_size = pytest.mark.parametrize("size", range(1, 9))


def exercise(kind, size, seed=0):
    function, *arguments = kind(random.Random(100 * seed + size), size)
    return explain(function, *arguments), function(*arguments)


def value_of(formula, where):
    value = formula.value.subs(where or {})
    return complex(value.subs({u: POINT.get(u.name, 3) for u in value.free_symbols}).evalf(30))


def assert_each_line_follows(worked):
    assert "too long" not in str(worked)
    for step in worked._steps:
        for first, second in pairwise(step.chain):
            if isinstance(first.value, sympy.FiniteSet):  # the two roots of a quadratic
                both = [
                    sorted(map(complex, f.value), key=lambda r: (r.real, r.imag))
                    for f in (first, second)
                ]
                assert both[0] == pytest.approx(both[1])
                continue
            assert value_of(first, step.where) == pytest.approx(value_of(second, step.where))


def formulas_in(passage):
    return [part for step in passage._steps for part in step.sentence if not isinstance(part, str)]


@every_size
@seeds(2)
def test_long_division_reaches_the_quotient_and_the_remainder(size, seed):
    _, dividend, divisor = division(random.Random(100 * seed + size), size)
    worked, result = exercise(division, size, seed)
    assert_each_line_follows(worked)
    assert worked.result == result
    expected = sympy.div(dividend.as_expr(), divisor.as_expr(), domain="QQ")
    assert tuple(f.value.expand() for f in formulas_in(worked.answer)) == expected


@every_size
def test_the_inequalities_reach_the_range(size):
    worked, result = exercise(gains, size)
    assert_each_line_follows(worked)
    assert worked.result == result
    shown = re.findall(r"-?\d+(?:[./]\d+)?", str(worked.answer).replace("...", ""))
    ends = [end for end in result.boundary if end.is_finite]
    if "√" not in str(worked.answer):
        assert sorted(map(sympy.sympify, shown)) == pytest.approx(sorted(map(float, ends)), 1e-5)


@pytest.mark.parametrize("kind", [laplace, z_transform])
@every_size
def test_the_table_entries_add_up_to_the_inverse_transform(kind, size):
    worked, result = exercise(kind, size)
    assert_each_line_follows(worked)
    assert worked.result == result
    [total] = worked.answer._steps[-1].chain
    for time in [Rational(1, 2), 1] if kind is laplace else [0, 1, 4]:
        reached, expected = (
            complex(value.subs(dict.fromkeys(value.free_symbols, time)).evalf(40))
            for value in (total.value, result)
        )
        assert reached == pytest.approx(expected, abs=1e-12)


@pytest.mark.peers
@pytest.mark.parametrize("kind", KINDS)
def test_no_line_passes_the_margin(kind):
    solutions = [exercise(kind, size, seed)[0] for size in range(1, 9) for seed in range(2)]
    if kind is matrix:
        draw = random.Random(0)
        solutions += [explain(*matrix(draw, order), solve=True) for order in range(1, 9)]
    if kind is fractions:
        solutions.append(explain((s + 7) / poly([0, -1, -2, -3, -4], "s")))
    if kind is division:
        solutions.append(explain(pdiv, x**8 / 3 + 0.1, 7 * x**2 / 5 + x))
    if kind is equation:
        solutions.append(explain(poly(range(1, 11), "x")))
    passages = [part for worked in solutions for part in (worked, worked.problem, worked.answer)]
    log = pdflatex("\n\n".join(passage.latex() for passage in passages))
    assert "Output written" in log
    assert not re.findall("Overfull.*", log)


@pytest.mark.parametrize(
    ("call", "phrases"),
    [
        ((is_stable, s**4 + s**3 + 2 * s**2 + 2 * s + 3), ["positive ε", "-∞", "2 roots lie"]),
        ((is_stable, (s**2 + 1) * (s + 2)), ["auxiliary polynomial", "2s² + 2", "not stable"]),
        ((is_stable, z**2 - z + 0.5, "d"), ["bilinear map", "is stable."]),
        ((stable_range, s * (s + 1) * (s + 2) + k, k), ["(6 - k)/3 > 0", "0 < k < 6"]),
        ((ilaplace, 1 / (s**2 + 2 * s + 5), t), ["(s + 1)² + 4", "sin(2t)"]),
        ((iztrans, z / (z - 0.5), n), ["H(z)/z", "z/(z - 1/2)"]),
        ((pdiv, x, x**2), ["quotient is 0", "remainder is x"]),
        ((1 / ((z - 0.5) * (z - 0.2)),), ["(z - 1/2)(z - 1/5)"]),
        ((1 / (s * (s**2 + 3 * s + 1)),), ["has no rational root"]),
        ((x**3 - 2,), ["2^(1/3)"]),
    ],
)
def test_what_a_teacher_would_write(call, phrases):
    text = " ".join(str(explain(*call)).split())
    assert [phrase for phrase in phrases if phrase not in text] == []
    assert "numerically" not in text


def test_a_factor_is_kept_and_the_matrix_is_diagonalised():
    given = Matrix([[2, 0, 0], [0, 3, 4], [0, 4, 9]])
    worked = explain(given, "λ", solve=True)
    assert "divisor of 22" not in str(worked)
    shown = {step.label.text: step.chain[-1].value for step in worked._steps if step.label}
    assert shown["P"] * shown["D"] * shown["P"].inv() == given
    assert shown["D"].is_diagonal()


@pytest.mark.parametrize("kind", KINDS)
def test_the_problem_and_the_answer_stand_alone(kind):
    worked = pickle.loads(pickle.dumps(exercise(kind, 3)[0]))
    assert str(worked).startswith(str(worked.problem))
    assert str(worked.answer) not in str(worked.problem)
    for passage in (worked.problem, worked.answer):
        assert 0 < len(passage.latex()) < len(worked.latex())
        assert 0 < len(passage.markdown()) < len(worked.markdown())


def test_the_long_spellings_give_the_same_steps():
    h, p, rows = 1 / (s**2 - 1), x**2 - 2, [[1, 2], [3, 4]]
    assert str(explain(pfss, h)) == str(explain(h))
    assert str(explain(roots, p)) == str(explain(p))
    assert str(explain(poly, rows, "x", solve=True)) == str(explain(rows, vname="x", solve=True))


def test_what_cannot_be_worked():
    with pytest.raises(TypeError, match=r"cannot work horner.*pdiv, is_stable"):
        explain(horner, x, 1)
    with pytest.raises(TypeError, match="do not fit pdiv"):
        explain(pdiv, x)
    with pytest.raises(ZeroDivisionError):
        explain(pdiv, x, 0)


def test_a_large_call_gets_a_summary():
    worked = explain(is_stable, (s + 1) ** 30)
    assert worked.result is True
    assert "too long" in str(worked)
    assert explain(stable_range, s + Symbol("K"), "K").result == sympy.Interval.open(0, sympy.oo)


@pytest.mark.parametrize("degree", range(3, 11))
@pytest.mark.parametrize("constant", [1, -1, 32, -3])
def test_a_binomial_has_exact_roots(degree, constant):
    stated = explain(x**degree - constant).answer._steps[0].sentence
    found = [part.value for part in stated if not isinstance(part, str)]
    assert not any(root.has(sympy.Float) for root in found)
    assert len({complex(root.round(8)) for root in found}) == degree
    assert [complex(root) ** degree for root in found] == pytest.approx([constant] * degree)


def test_a_quartic_factor_with_short_roots_stays_exact():
    worked = explain(ilaplace, 1 / (s**4 + 1), t)
    assert (worked.answer._steps[-1].chain[0].value - worked.result).expand() == 0


def test_the_times_of_a_response_include_zero_only_for_an_impulse():
    assert str(explain(ilaplace, 1 / (s + 1), "t").answer).startswith("For t > 0")
    assert str(explain(ilaplace, s / (s + 1), "t").answer).startswith("For t ≥ 0")
