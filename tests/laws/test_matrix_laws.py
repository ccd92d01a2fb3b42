"""What a matrix's Jordan blocks decide does not depend on its basis."""

from sympy import eye

from scipoly import minimal_poly, poly, s
from tests.laws.alphabets import arrangements, long_lists
from tests.laws.oracle import X, close, is_exact, mp, number, with_roots
from tests.laws.registry import law


def numbers(rows):
    return mp.matrix([list(map(number, row)) for row in rows.tolist()])


@law(long_lists(arrangements), lambda given: poly(given.matrix(), "x"))
def test_similar_matrices_have_one_polynomial(given, found):
    assert is_exact(found)
    assert close(number(found), with_roots(given.values))
    assert found == poly(given.values, "x")


@law(arrangements(), lambda given: minimal_poly(given.matrix(), "x"))
def test_the_minimal_polynomial_has_the_size_of_each_largest_block(given, found):
    largest = dict(sorted(given.blocks, key=lambda block: block[1]))
    expected = [value for value, size in largest.items() for _ in range(size)]
    assert close(number(found), with_roots(expected))


def resolvent(given):
    shifted = s * eye(len(given.values)) - given.matrix()
    inverse = shifted.inv()
    return inverse, shifted * inverse, shifted.det()


@law(arrangements(most=3), resolvent)
def test_a_matrix_times_its_inverse_is_the_identity(given, found):
    inverse, product, determinant = found
    order = len(given.values)
    assert product == eye(order)
    assert close(number(determinant), with_roots(given.values))
    shifted = X * mp.eye(order) - numbers(given.matrix())
    assert close(mp.norm(shifted * numbers(inverse) - mp.eye(order)), 0)


def at_an_eigenvalue(given):
    """The rank drops by the number of blocks of the first eigenvalue, and by no more."""
    shifted = (given.matrix() - given.values[0] * eye(len(given.values))) / (s + 2)
    return shifted, shifted.rank(), shifted.nullspace(), shifted.adjugate()


@law(arrangements(most=3), at_an_eigenvalue)
def test_the_null_space_has_a_vector_for_each_block(given, found):
    shifted, rank, basis, adjugate = found
    count = sum(value == given.values[0] for value, _ in given.blocks)
    assert (len(given.values) - rank, len(basis)) == (count, count)
    assert all(any(vector) and not any(shifted * vector) for vector in basis)
    assert not any(shifted * adjugate)
    assert any(adjugate) == (count == 1)


@law(arrangements(most=3), lambda given: (eye(len(given.values)) / s - given.matrix()).adjugate())
def test_the_adjugate_is_the_inverse_times_the_determinant(given, found):
    shifted = mp.eye(len(given.values)) / X - numbers(given.matrix())
    assert close(mp.norm(numbers(found) - mp.det(shifted) * shifted**-1), 0)
