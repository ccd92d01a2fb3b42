"""Eigenvectors, Jordan's form, exp(At) and Aⁿ: forms, large cases and refusals."""

import copy
import pickle
import random

import mpmath
import numpy as np
import pytest
import sympy
from sympy import CRootOf, I, Matrix, Rational, RootSum, Symbol, cos, diag, exp, pi, sin, sqrt

from scipoly import (
    LimitError,
    companion,
    eigenvectors,
    explain,
    expm,
    jordan,
    poly,
    powm,
    roots,
    similar,
)
from tests.laws.oracle import close, mp, number
from tests.laws.test_spectral_laws import agree, numbers

a, b, c, n, t = sympy.symbols("a b c n t")
CUBIC = Matrix([[1, 2, 3], [2, 1, 4], [3, 5, 1]])
FOUR = [eigenvectors, jordan, expm, lambda A, **options: powm(A, n, **options)]


def drawn(order, seed=0):
    draw = random.Random(seed)
    return Matrix(order, order, lambda *_: draw.randint(-9, 9))


def general(order, is_filled):
    return Matrix(order, order, lambda i, j: Symbol(f"a{i}{j}") if is_filled(i, j) else 0)


def test_a_textbook_basis_has_small_integers():
    matrix = Matrix([[5, 4, 2, 1], [0, 1, -1, -1], [-1, -1, 3, 0], [1, 1, -1, 2]])
    basis, form = jordan(matrix)
    assert form == diag(1, 2, Matrix([[4, 1], [0, 4]]))
    assert matrix * basis == basis * form
    assert set(basis) == {-1, 0, 1}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([[2, -1, 0], [-1, 2, -1], [0, -1, 2]], [[1, sqrt(2), 1], [-1, 0, 1], [1, -sqrt(2), 1]]),
        ([[1, 1], [1, 0]], [[1 - sqrt(5), 2], [1 + sqrt(5), 2]]),
        ([[cos(a), -sin(a)], [sin(a), cos(a)]], [[-I, 1], [I, 1]]),
        ([[0.9, 0.5], [0.1, 0.5]], [[-1, 1], [5, 1]]),
    ],
)
def test_eigenvectors_are_as_short_as_a_textbooks(rows, expected):
    assert [list(vector) for _, _, [vector] in eigenvectors(rows)] == expected


def test_a_companion_matrix_has_the_powers_of_its_roots():
    for root, _, [vector] in eigenvectors([[0, 1, 0], [0, 0, 1], [-1, -1, 0]]):
        assert list(vector) == [1, root, root**2]


def test_the_square_of_a_cubic_has_three_blocks_of_size_two():
    cubic = poly([1, 1, 0, 1], "x", "coeff")
    form = jordan(similar(companion(cubic**2)))[1]
    assert form == diag(*(Matrix([[root, 1], [0, root]]) for root in roots(cubic)))
    assert form.has(CRootOf)


@pytest.mark.parametrize(
    "matrix", [drawn(7), drawn(5) + I * drawn(5, 1), drawn(4) + sqrt(2) * drawn(4, 2)]
)
def test_every_digit_of_an_eigenvector_is_right(matrix):
    values, vectors = mp.eig(numbers(matrix))
    found = eigenvectors(matrix, digits=30)
    assert [value for value, _, _ in found] == roots(poly(matrix, "x"), digits=30)
    for value, _, [vector] in found:
        place = min(range(matrix.rows), key=lambda k: abs(values[k] - number(value)))
        for ours, theirs in zip(
            vector, vectors[:, place] / vectors[matrix.rows - 1, place], strict=True
        ):
            for part, true in zip(ours.as_real_imag(), (theirs.real, theirs.imag), strict=True):
                expected = mp.nstr(true, 30) if abs(true) > 1e-60 else 0
                assert Rational(str(part)) == Rational(expected)


def test_closed_forms():
    damped = expm([[0, 1], [-5, -2]], t)
    assert damped[0, 1] == exp(-t) * sin(2 * t) / 2
    chain = expm([[-a, 0, 0], [a, -b, 0], [0, b, -c]], t)
    assert chain[2, 0].coeff(exp(-a * t)) == a * b / ((a - b) * (a - c))
    assert expm([[0, 1], [-1, 0]], pi / 2) == Matrix([[0, 1], [-1, 0]])
    assert expm([[0, 1], [1, 0]], -I * t)[0, 0].rewrite(cos).expand() == cos(t)
    assert powm([[1, 1], [1, 0]], n)[0, 1].subs(n, 30).expand() == sympy.fibonacci(30)
    assert powm([[1, 1], [1, 0]], -3) == Matrix([[-1, 2], [2, -3]])


def test_a_root_sum_is_short_and_goes_on_in_sympy():
    found = expm(CUBIC, t)
    assert all(isinstance(entry, RootSum) and len(str(entry)) < 120 for entry in found)
    assert pickle.loads(pickle.dumps(found)) == copy.deepcopy(found) == expm(CUBIC, t)
    assert b"scipoly." not in pickle.dumps(found)
    assert agree(numbers(found.subs(t, 2).evalf(40)), mp.expm(2 * numbers(CUBIC)), 1e-38)
    function = sympy.lambdify(t, expm(CUBIC, t, digits=15))
    assert np.allclose(function(0.0), np.eye(3))


def test_a_root_sum_of_a_high_degree_is_summed_without_its_roots():
    matrix = drawn(8)
    assert expm(matrix, t).diff(t, 2).subs(t, 0) == matrix**2
    assert powm(matrix, n).subs(n, 9) == matrix**9


def test_a_root_sum_is_right_where_its_terms_cancel():
    tiny = expm([[0, 1, 0], [0, 0, 1], [-1, -1, 0]], t)[0, 2].subs(t, Rational(1, 10**40))
    assert abs(tiny.evalf(20) * 2 * 10**80 - 1) < 1e-18


def test_without_an_exact_form_only_the_functions_answer():
    matrix = companion(poly([a, 1, 0, 0, 0, 1], "x", "coeff"))
    with pytest.raises(ValueError, match="no exact form") as expected:
        roots(poly(matrix, "x"))
    for function in (eigenvectors, jordan):
        with pytest.raises(ValueError, match="no exact form") as caught:
            function(matrix)
        assert str(caught.value) == str(expected.value)
    assert agree(numbers(expm(matrix, t), t=1), mp.expm(numbers(matrix)))


@pytest.mark.parametrize(
    "matrix",
    [
        general(5, lambda i, j: i <= j),
        general(5, lambda i, j: i // 2 >= j // 2),
        general(4, lambda i, j: i // 3 <= j // 3),
        diag(*(sum(sympy.symbols(f"a{k}_:3")) for k in range(7))),
    ],
    ids=["triangular", "blocks of 2", "a block of 3", "diagonal"],
)
def test_blocks_with_many_symbols(matrix):
    draw = random.Random(0)
    values = {
        s.name: Rational(draw.randint(1, 999), 500) for s in sorted(matrix.free_symbols, key=str)
    }
    at = numbers(matrix, **values)
    basis, form = (numbers(part, **values) for part in jordan(matrix))
    assert agree(at * basis, basis * form)
    assert not close(mp.det(basis), 0)
    assert agree(numbers(expm(matrix, t), t=1, **values), mp.expm(at))
    assert agree(numbers(powm(matrix, n), n=4, **values), at**4)


@pytest.mark.parametrize("function", [*FOUR, similar])
def test_a_matrix_that_is_not_square_or_is_too_large(function):
    with pytest.raises(ValueError, match="must be a square matrix, but is 2x3"):
        function([[1, 2, 3], [4, 5, 6]])
    with pytest.raises(LimitError, match="200 rows"):
        function(np.eye(201))


@pytest.mark.parametrize("function", FOUR)
def test_digits_need_numbers(function):
    with pytest.raises(ValueError, match=r"A holds a: .*subs\(a, 2\)"):
        function([[a, 1], [0, 1]], digits=5)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: expm([[t, 1], [0, 1]], "t"), ValueError, "argument t also stands in A"),
        (lambda: powm([[n, 1], [0, 1]], n), ValueError, "argument n also stands in A"),
        (lambda: powm([[1, 1], [1, 1]], -1), ValueError, "singular"),
        (lambda: powm([[1, 1], [0, 1]], n + 1), TypeError, "use funm"),
        (lambda: powm([[1, 1], [0, 1]], Symbol("m", negative=True)), ValueError, "0 or more"),
        (lambda: powm([[1, 1], [1, 0]], 10**9), LimitError, "digits"),
        (lambda: expm([[1, 1], [0, 1]], mpmath.nan), ValueError, "finite"),
        (lambda: similar([[1, 1], [0, 1]], "a"), TypeError, "seed"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_the_smallest_matrices():
    assert (eigenvectors([]), jordan([]), expm([], t)) == ([], (Matrix(), Matrix()), Matrix())
    assert (jordan(3), powm([[0]], n).subs(n, 0)) == ((Matrix([1]), Matrix([3])), Matrix([1]))


def test_seeds_give_different_small_matrices():
    found = {similar(diag(1, 2, 3), seed).as_immutable() for seed in range(30)}
    assert len(found) > 25
    assert all(max(map(abs, m)) <= 7 and list(m).count(0) <= 1 for m in found)


@pytest.mark.parametrize("rows", [[[3, 1], [-1, 1]], [[0, -1], [1, 0]], CUBIC, [[a, 1], [0, b]]])
@pytest.mark.parametrize(
    "call", [(eigenvectors,), (jordan,), (expm, t), (expm, 2), (powm, n), (powm, 3)]
)
def test_worked_solutions_have_steps_and_the_calls_result(rows, call):
    function, *arguments = call
    worked = explain(function, iter(Matrix(rows).tolist()), *arguments)
    assert worked.result == function(rows, *arguments)
    assert "characteristic polynomial" in str(worked)
    assert "too long" not in str(worked)


def test_the_root_is_printed_apart_from_every_symbol():
    text = str(expm([[0, 1, 0], [0, 0, 1], [-1, -1, 0]], "w")[0, 2])
    assert text == "RootSum(_r**3 + _r + 1, Lambda(_r, exp(_r*w)/(3*_r**2 + 1)))"


def test_entries_far_outside_the_range_of_doubles():
    for rows in (
        [[-1e12]],
        [[-1, 0], [1, -1e9]],
        10**9 * Matrix([[0, 1, 0], [0, 0, 1], [-1, -1, 0]]),
    ):
        expected = mp.expm(numbers(Matrix(rows).applyfunc(Rational)))
        for ours, theirs in zip(expm(rows, digits=12), expected, strict=True):
            assert abs(number(ours) - theirs) <= abs(theirs) * 1e-11


@pytest.mark.parametrize("time", [10**40, 10**50, 10**999], ids=lambda time: len(str(time)))
@pytest.mark.parametrize("rows", [[[-1]], [[1, 1], [0, -2]], [[-1, 1], [-1, -1]]], ids=str)
def test_an_exponent_of_many_digits(rows, time):
    with mp.workdps(len(str(time)) + 30):
        values, vectors = mp.eig(mp.matrix(rows))[:2]
        expected = vectors * mp.diag([mp.exp(value * time) for value in values]) * vectors**-1
        for ours, theirs in zip(expm(rows, time, digits=5), expected, strict=True):
            assert abs(number(ours) - theirs) <= abs(theirs) * 1e-4


@pytest.mark.parametrize(
    "call",
    [
        lambda: expm([[-1]], 10**1001, digits=5),
        lambda: expm([[0, 1, 0], [0, 0, 1], [-1, -1, 0]], 10**100_000, digits=5),
        lambda: expm([[sympy.log(2)]], 10**50),
        lambda: roots(poly([exp(-(10**50))], "x"), digits=5),
    ],
)
def test_a_number_too_long_to_write_is_refused(call):
    with pytest.raises(LimitError, match="digits"):
        call()


def test_a_high_power_is_rounded_without_its_exact_value():
    assert powm([[0.9, 0.1], [0.4, 0.6]], 10**9, 5) == Matrix([[4, 1], [4, 1]]).applyfunc(
        lambda e: (e / 5).evalf(5)
    )
    matrix = Matrix([[pi, 1], [0, sympy.E]])
    assert agree(numbers(powm(matrix, -300, 30)), numbers(matrix) ** -300, 1e-150)
    assert powm([[0, -1], [1, 0]], 101, 3)[0, 0] == 0
    assert powm([[1, -1], [1, 1]], 102, 3)[0, 0] == 0


def test_summaries_state_short_results():
    assert "J = [ 1   0   0   0   0 ]" in str(explain(jordan, similar(diag(1, 2, 3, 4, 5))).answer)
    assert "too long" in str(explain(powm, [[1, 1], [1, 0]], 30_000))
    assert "too long" not in str(explain(expm, [[3]], t))
    assert str((CUBIC**10)[0]) in str(explain(powm, CUBIC, 10).answer)


def test_the_series_of_a_sum_over_roots_holds_the_powers():
    matrix = Matrix([[1, 2, 3], [2, 1, 4], [3, 5, 1]])
    expected = sum(((matrix * t) ** j / sympy.factorial(j) for j in range(4)), sympy.zeros(3))
    assert expm(matrix, t).applyfunc(lambda e: e.series(t, 0, 4).removeO()) == expected


@pytest.mark.parametrize(
    "rows", [[[a, -1], [1, a]], [[1, -a], [a, 1]], [[0, 1], [-1 - a**2, 2 * a]]]
)
@pytest.mark.parametrize("value", [I, -I, 2])
def test_a_power_holds_where_one_of_a_pair_of_eigenvalues_is_zero(rows, value):
    general, special = powm(rows, n), Matrix(rows).subs(a, value)
    for count in range(4):
        assert general.subs(n, count).subs(a, value).expand() == (special**count).expand()


def test_the_power_of_a_rotation_keeps_its_angle():
    rotation = Matrix([[cos(a), -sin(a)], [sin(a), cos(a)]])
    assert powm(b * rotation, n) == b**n * rotation.subs(a, a * n)


def test_a_high_power_beside_a_tie_is_refused_with_its_cause():
    with pytest.raises(LimitError, match=r"tie.*a symbol for n"):
        powm([[0.3, 0.7], [0.1, 0.9]], 10**7, digits=2)


def test_a_lesson_joins_only_conjugate_terms():
    p, q = sympy.symbols("p q", positive=True)
    assert "Euler" not in str(explain(expm, [[0, 1], [-p, -q]], t))
    assert "Euler" in str(explain(expm, [[0, 1], [-p, 0]], t))


def test_a_summary_states_a_small_matrix():
    problem = str(explain(expm, [[0, 1, 0], [0, 0, 1], [a, 0, 0]], t).problem)
    assert "[ a   0   0 ]" in problem
