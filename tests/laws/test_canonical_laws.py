"""Each input is built from its chain of invariant factors, and then hidden."""

import random
from itertools import combinations_with_replacement, product

from sympy import I, Matrix, Rational, Symbol, diag, eye, sqrt, zeros

import scipoly
from scipoly import PolyMatrix, companion, poly, similar
from tests.laws.alphabets import Case
from tests.laws.oracle import close, number, same_numbers
from tests.laws.registry import law

# A chain multiplies by one of these at each step. Each is given by its roots.
STEPS = {
    "rational": [(), (0,), (Rational(1, 2), 0), (sqrt(2), -sqrt(2))],
    "Gaussian": [(), (I,), (-I, 1)],
    "radical": [(), (sqrt(2),), (1 / sqrt(2), 1)],
    "symbol": [(), (Symbol("k"),), (1,)],
    "modulo 2": [(), (0,), (1, 1)],
    "modulo 3": [(), (1,), (0, 2)],
}
CHAINS = [
    Case(kind, steps)
    for kind, alphabet in STEPS.items()
    for length in ((1, 2) if kind in ("radical", "symbol", "Gaussian") else (1, 2, 3))
    for steps in product(alphabet, repeat=length)
]


def numbers(values):
    return list(map(number, values))


def options(given):
    return {"modulus": int(given.kind[-1])} if given.kind.startswith("modulo") else {}


def roots_of_chain(given):
    return [list(sum(given.parts[: k + 1], ())) for k in range(len(given.parts))]


def chain(given):
    rising = [poly(roots, "x").all_coeffs()[::-1] for roots in roots_of_chain(given)]
    return [poly(each, "x", "c", **options(given)) for each in rising]


def unimodular(order, draw):
    matrix = PolyMatrix(eye(order), "x")
    for _ in range(order + 1 if order > 1 else 0):
        step = [[int(i == j) for j in range(order)] for i in range(order)]
        i, j = draw.sample(range(order), 2)
        step[i][j] = poly([draw.randint(-2, 2), draw.randint(0, 1)], "x", "c")
        matrix = matrix * PolyMatrix(step)
    return matrix


def hidden(given, scale=1):
    """Return a matrix with this chain and up to one more zero row and column, and its form."""
    draw, factors = random.Random(str(given)), chain(given)
    height, width = (len(factors) + draw.randint(0, 1) for _ in range(2))
    form = PolyMatrix(
        [
            [factors[i] / scale if i == j < len(factors) else 0 for j in range(width)]
            for i in range(height)
        ]
    )
    return unimodular(height, draw) * form * unimodular(width, draw), form


def smiths(given):
    matrix = hidden(given)[0]
    return scipoly.smith(matrix), scipoly.invariant_factors(matrix)


def assert_smith(matrix, form, found):
    S, U, V = found
    assert form == S
    assert U * matrix * V == S
    assert [side.det().degree() for side in (U, V)] == [0, 0]


@law(CHAINS, smiths)
def test_smiths_form_is_the_hidden_chain(given, found):
    assert_smith(*hidden(given), found[0])
    assert found[1] == chain(given)


BELOW = poly([0, 1], "x")


def mcmillans(given):
    matrix = hidden(given, BELOW)[0]
    return scipoly.smith(matrix), matrix.zeros(), matrix.poles()


@law(CHAINS, mcmillans)
def test_poles_and_zeros_are_those_of_mcmillans_form(given, found):
    assert_smith(*hidden(given, BELOW), found[0])
    expected = [], []
    for above in roots_of_chain(given):
        for pole in (0, 1):
            above.remove(pole) if pole in above else expected[1].append(pole)
        expected[0].extend(above)
    for ours, theirs in zip(found[1:], expected, strict=True):
        assert same_numbers(numbers(ours), numbers(theirs))


MATRIX_CHAINS = [c for c in CHAINS if c.parts[0] and sum(map(len, roots_of_chain(c))) <= 7]


def form_and_disguises(given):
    form = companion(chain(given)[::-1])
    return form, *(similar(form, seed, **options(given)) for seed in (1, 2))


def frobenius_of(given):
    _, A, B = form_and_disguises(given)
    return (
        scipoly.frobenius(A, **options(given)),
        scipoly.change_of_basis(A, B, **options(given)),
        scipoly.invariant_factors(A, "x", **options(given)),
        scipoly.is_similar(A, A + eye(A.rows), **options(given)),
    )


@law(MATRIX_CHAINS, frobenius_of)
def test_frobenius_form_is_the_hidden_chain(given, found):
    (form, A, B), ((P, F), change, factors, is_like_its_shift) = form_and_disguises(given), found

    def exact(matrix):
        return PolyMatrix(matrix, "x", **options(given))

    assert exact(F) == exact(form)
    for basis, target in ((P, F), (change, B)):
        assert exact(A * basis - basis * target) == zeros(A.rows)
        assert exact(basis).det() != 0
    assert factors == [1] * (A.rows - len(given.parts)) + chain(given)
    assert is_like_its_shift == all(f(poly([1], "x")) == f for f in chain(given))


def test_modulo_2_the_matrices_of_order_3_fall_into_14_classes():
    forms = set()
    for entries in product(range(2), repeat=9):
        A = Matrix(3, 3, entries)
        P, F = scipoly.frobenius(A, modulus=2)
        assert P.det() % 2
        assert not any(entry % 2 for entry in A * P - P * F)
        forms.add(F.as_immutable())
    assert len(forms) == 14


# The finite eigenvalues, and the size of the nilpotent block for the infinite one.
PENCILS = [
    Case(kind, (infinite, *values))
    for kind, alphabet in {"rational": [0, 1, -2], "others": [0, I, sqrt(2), Symbol("k")]}.items()
    for count in (0, 1, 2, 3)
    for values in combinations_with_replacement(alphabet, count)
    for infinite in (0, 1, 2)
    if 0 < count + infinite <= (5 if kind == "rational" else 3)
]


def pencil(given):
    infinite, *values = given.parts
    nilpotent = Matrix(infinite, infinite, lambda i, j: int(j == i + 1))
    draw, order = random.Random(str(given)), infinite + len(values)
    left, right = (unimodular(order, draw)(1) for _ in range(2))
    parts = diag(*values, eye(infinite)), diag(eye(len(values)), nilpotent)
    return [(left * part * right).expand() for part in parts]


def about_a_pencil(given):
    A, B = pencil(given)
    rounded = None if A.free_symbols else scipoly.eigenvectors(A, B, digits=30)
    return poly(A, "x", B=B), scipoly.eigenvectors(A, B=B), rounded


@law(PENCILS, about_a_pencil)
def test_a_pencil_has_its_finite_eigenvalues(given, found):
    (A, B), values, (determinant, *both) = pencil(given), given.parts[1:], found
    assert determinant.monic() == poly(list(values), "x")
    assert close(number(determinant(7)), number((7 * B - A).det()))
    for spaces in (each for each in both if each is not None):
        listed = [value for value, count, _ in spaces for _ in range(count)]
        assert same_numbers(numbers(listed), numbers(values), 1e-25)
        for value, count, vectors in spaces:
            assert Matrix.hstack(*vectors).rank() == len(vectors) == count
            for vector in vectors:
                assert all(abs(number(e)) < 1e-20 for e in (A - value * B) * vector)
