"""f(A) is f on each Jordan block, and the special bases are what they claim to be."""

from itertools import combinations_with_replacement, product

from sympy import I, Matrix, Rational, S, cos, diag, eye, limit, log, oo, sin, sqrt

import scipoly
from tests.laws.alphabets import Case, arrangements, n
from tests.laws.oracle import close, is_exact, mp, number, same_numbers
from tests.laws.registry import law
from tests.laws.test_spectral_laws import NUMERIC_FACTORS, agree, disguised, numbers, of_factors

# Zero, both sides of the cut and the cut itself, and radicals that denest.
VALUES = {
    "rational": [0, 4, -1, Rational(1, 2)],
    "complex": [3 + 4 * I, -1 + I / 1000, -1 - I / 1000],
    "radical": [3 + 2 * sqrt(2), 1 - sqrt(2)],
}
MATRICES = arrangements(VALUES, 3) + [c for c in NUMERIC_FACTORS if c.form().rows <= 4]
INVERTIBLE = [c for c in MATRICES if all(value != 0 for value, _ in c.blocks)]
WITH_A_ROOT = [c for c in MATRICES if all(value != 0 or size == 1 for value, size in c.blocks)]


def trace_of(function, given):
    """The trace shows the branch that was taken at each eigenvalue."""
    return mp.fsum(size * function(mp.chop(number(value))) for value, size in given.blocks)


def trace(matrix):
    return mp.fsum(matrix[k, k] for k in range(matrix.rows))


@law(WITH_A_ROOT, lambda given: scipoly.powm(disguised(given), S.Half))
def test_the_square_of_the_principal_square_root_is_the_matrix(given, found):
    root = numbers(found)
    assert is_exact(*found)
    assert agree(root * root, numbers(disguised(given)))
    assert close(trace(root), trace_of(mp.sqrt, given))


@law(INVERTIBLE, lambda given: scipoly.funm(disguised(given), log))
def test_the_exponential_of_the_principal_logarithm_is_the_matrix(given, found):
    assert agree(mp.expm(numbers(found)), numbers(disguised(given)))
    assert close(trace(numbers(found)), trace_of(mp.log, given))


def waves(given):
    A = disguised(given)
    return scipoly.funm(A, sin), scipoly.funm(A, cos), scipoly.funm(A, sin, 20)


@law(MATRICES, waves)
def test_sine_and_cosine_obey_pythagoras_and_euler(given, found):
    A, (sine, cosine, rounded) = numbers(disguised(given)), map(numbers, found)
    assert agree(sine * sine + cosine * cosine, mp.eye(A.rows))
    assert agree(sine * A, A * sine)
    assert agree(cosine + mp.j * sine, mp.expm(mp.j * A))
    assert all(abs(a - b) <= abs(b) * 1e-19 + 1e-60 for a, b in zip(rounded, sine, strict=True))
    assert disguised(given).has(I) or not found[0].has(I)


CUBIC = scipoly.poly([1, -2, 0, 3], "x", "coeff")


@law(MATRICES, lambda given: scipoly.funm(disguised(given), CUBIC))
def test_a_polynomial_function_is_the_polynomial(given, found):
    assert scipoly.PolyMatrix(found, "x") == CUBIC(disguised(given))


DECAYING = {"eigenvalues": [1, 0, S.Half, -1, 2], "complex": [1, I, I / 2]}
CHAINS = arrangements(DECAYING, 3) + of_factors("factors", [(-1, 1), (S.One / 8, S.Half, 0, 1)], 5)


def steady_state(given):
    try:
        return scipoly.powm(disguised(given), oo)
    except ValueError as error:
        return str(error)


@law(CHAINS, steady_state)
def test_the_limit_is_that_of_the_powers(given, found):
    A = disguised(given)
    if not all(abs(number(v)) < 0.9 or (v, size) == (1, 1) for v, size in given.blocks):
        assert "no limit" in found
        return
    assert agree(numbers(found), numbers(A) ** 2000)
    if given.kind == "factors":
        assert limit(scipoly.powm(A, n)[0, 0], n, oo) == found[0, 0]


REAL = of_factors("real", [(-1, 1), (4, 0, 1), (1, 1, 1), (-2, 0, 1), (1, 1, 0, 1)], 5)


def real_forms(given):
    return [scipoly.jordan(disguised(given), digits, real=True) for digits in (None, 45)]


@law(REAL, real_forms)
def test_the_real_form_has_a_block_for_each_pair(given, found):
    blocks = [(mp.chop(number(value)), size) for value, size in given.blocks]
    ones = sum(size - 1 for _, size in blocks)
    for both in found:
        P, J = map(numbers, both)
        assert all(close(entry.imag, 0) for entry in (*P, *J))
        assert agree(numbers(disguised(given)) * P, P * J)
        assert not close(mp.det(P), 0)
        below = [J[k + 1, k] for k in range(J.rows - 1) if J[k + 1, k]]
        assert same_numbers(
            below, [-v.imag for v, size in blocks if v.imag > 0 for _ in range(size)]
        )
        assert sum(map(bool, both[1] - diag(*both[1].diagonal()))) == 2 * len(below) + ones


NORMAL_BLOCKS = [
    ((2,),),
    ((I,),),
    ((1, 1), (1, 0)),
    ((0, -1), (1, 0)),
    ((1, I), (-I, 1)),
    ((0, 1, 0), (1, 1, 1), (0, 1, 3)),
]
NORMAL = [
    Case("normal", (*blocks, is_turned))
    for count, is_turned in product((1, 2, 3), (False, True))
    for blocks in combinations_with_replacement(NORMAL_BLOCKS, count)
    if sum(map(len, blocks)) <= 6 - 2 * (count == 3)
]


def normal_matrix(given):
    form = diag(*map(Matrix, given.parts[:-1]))
    v = Matrix(range(1, form.rows + 1))
    mirror = eye(form.rows) - 2 * v * v.T / v.dot(v)
    return (mirror * form * mirror).expand() if given.parts[-1] else form


def orthonormal(given):
    return [scipoly.eigenvectors(normal_matrix(given), d, orthonormal=True) for d in (None, 45)]


@law(NORMAL, orthonormal)
def test_a_normal_matrix_has_a_unitary_matrix_of_eigenvectors(given, found):
    for spaces in found:
        U = numbers(Matrix.hstack(*(v for _, _, vectors in spaces for v in vectors)))
        values = [number(value) for value, count, _ in spaces for _ in range(count)]
        assert agree(U.H * U, mp.eye(U.rows))
        assert agree(numbers(normal_matrix(given)) * U, U * mp.diag(values))
