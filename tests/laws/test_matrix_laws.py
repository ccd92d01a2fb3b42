"""What a matrix's Jordan blocks decide does not depend on its basis."""

from sympy import eye

from scipoly import minimal_poly, poly, s
from tests.laws.alphabets import arrangements
from tests.laws.oracle import X, close, is_exact, mp, number, with_roots
from tests.laws.registry import law


def numbers(rows):
    return mp.matrix([list(map(number, row)) for row in rows.tolist()])


@law(arrangements(), lambda given: poly(given.matrix(), "x"))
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
