"""Jordan's form gives back the blocks that were put in, and exp(At) and Aⁿ obey their equations."""

from itertools import combinations_with_replacement, groupby

from sympy import I, Matrix, Rational, S, diag, eye, pi, sqrt

import scipoly  # whose new names a release under comparison may lack
from tests.laws.alphabets import NUMBERS, Case, a, arrangements, long_lists, n, t
from tests.laws.oracle import TOLERANCE, close, is_exact, mp, number, same_numbers, with_roots
from tests.laws.registry import law


def numbers(rows, **given):
    return mp.matrix([[number(entry, **given) for entry in row] for row in rows.tolist()])


def agree(ours, theirs, tolerance=TOLERANCE):
    return mp.norm(ours - theirs) <= tolerance * (1 + mp.norm(theirs))


def disguised(given):
    return scipoly.similar(given.form(), seed=len(str(given)))


class Factors(Case):
    """Companion matrices of powers of factors, whose roots lie outside the field of the entries."""

    def form(self):
        powers = (scipoly.poly(rising, "x", "coeff") ** size for rising, size in self.parts)
        return diag(*map(scipoly.companion, powers))

    @property
    def blocks(self):
        found = [(scipoly.roots(rising[::-1]), size) for rising, size in self.parts]
        return [(root, size) for roots, size in found for root in roots]


def of_factors(kind, alphabet, most):
    blocks = [(rising, size) for rising in alphabet for size in (1, 2, 3)]
    chosen = (c for count in (1, 2, 3) for c in combinations_with_replacement(blocks, count))
    return [Factors(kind, c) for c in chosen if sum((len(f) - 1) * k for f, k in c) <= most]


NUMERIC_FACTORS = [
    *of_factors("rational factors", [(0, 1), (-2, 0, 1), (1, 1, 1), (1, 1, 0, 1)], 6),
    *of_factors("factors that split", [(-sqrt(2), 1), (-2, 0, 1), (I, 1), (1, 0, 1)], 4),
    *of_factors("irrational factors", [(I, 0, 1), (pi, 1, 1), (sqrt(2), 1, 0, 1)], 4),
]
FACTORS = [
    *NUMERIC_FACTORS,
    *of_factors("factors with a symbol", [(a, 0, 1), (-1, a, 1), (a, 1)], 4),
]


def blocks_in(form):
    """Return the eigenvalue and the size of each block, after a look at every other entry."""
    blocks = []
    for k in range(form.rows):
        if k and form[k - 1, k] == 1:
            blocks[-1] = blocks[-1][0], blocks[-1][1] + 1
        else:
            blocks.append((form[k, k], 1))
    assert form == diag(*(Matrix.jordan_block(size, value) for value, size in blocks))
    return blocks


def assert_same_blocks(found, given, tolerance=TOLERANCE):
    ours, theirs = ([number(v) + 100 * size for v, size in side] for side in (found, given.blocks))
    assert same_numbers(ours, theirs, tolerance)
    for _, same in groupby(found, key=lambda block: block[0]):
        sizes = [size for _, size in same]
        assert sizes == sorted(sizes, reverse=True)


@law(long_lists(arrangements, most=3) + FACTORS, lambda given: scipoly.jordan(disguised(given)))
def test_jordans_form_has_the_blocks_that_were_put_in(given, found):
    matrix, (basis, form) = disguised(given), found
    assert is_exact(*basis, *form)
    assert_same_blocks(blocks_in(form), given)
    assert agree(numbers(matrix) * numbers(basis), numbers(basis) * numbers(form))
    assert not close(mp.det(numbers(basis)), 0)
    in_order = scipoly.roots(scipoly.poly(matrix, "x")) if matrix.rows > 1 else matrix
    assert all(close(number(v), number(r)) for v, r in zip(form.diagonal(), in_order, strict=True))


@law(arrangements(most=3) + FACTORS, lambda given: scipoly.eigenvectors(disguised(given)))
def test_each_block_has_one_eigenvector(given, found):
    matrix = numbers(disguised(given))
    assert sum(multiplicity for _, multiplicity, _ in found) == matrix.rows
    for value, multiplicity, vectors in found:
        sizes = [size for root, size in given.blocks if close(number(root), number(value))]
        assert (multiplicity, len(vectors)) == (sum(sizes), len(sizes))
        basis = numbers(Matrix.hstack(*vectors))
        assert agree(matrix * basis, number(value) * basis)
        assert not close(mp.det(basis.H * basis), 0)


@law(arrangements(NUMBERS, 3) + NUMERIC_FACTORS, lambda given: scipoly.jordan(disguised(given), 20))
def test_rounded_chains_are_chains(given, found):
    (basis, form), near = found, mp.mpf(10) ** -18
    blocks = blocks_in(form)
    assert_same_blocks(blocks, given, near)
    assert agree(
        numbers(disguised(given)) * numbers(basis), numbers(basis) * numbers(form), 1e3 * near
    )
    assert abs(mp.det(numbers(basis))) > 1e-12
    start = 0
    for _, size in blocks:
        assert number([entry for entry in basis[:, start] if entry][-1]) == 1
        start += size
    parts = [abs(part) for entry in numbers(basis) for part in (entry.real, entry.imag)]
    assert all(part == 0 or part > 1e-12 for part in parts)  # a zero is shown as 0


def is_real(matrix):
    return not matrix.has(I) and all(e.is_real or e.free_symbols for e in matrix)


@law(arrangements(most=3) + FACTORS, lambda given: scipoly.expm(disguised(given), t))
def test_the_exponential_solves_its_differential_equation(given, found):
    matrix, time = disguised(given), Rational(2, 3)
    assert is_exact(*found)
    assert agree(numbers(found, t=0), mp.eye(matrix.rows))
    assert agree(numbers(found.diff(t), t=time), numbers(matrix) * numbers(found, t=time))
    assert agree(numbers(found, t=time), mp.expm(numbers(matrix) * number(time)))
    assert not (is_real(matrix) and found.has(I))


@law(arrangements(most=3) + FACTORS, lambda given: scipoly.powm(disguised(given), n))
def test_the_formula_gives_the_plain_powers(given, found):
    matrix = disguised(given)
    for exponent in range(5):
        assert agree(numbers(found, n=exponent), numbers(matrix) ** exponent)
    assert agree(numbers(found.subs(n, 3)), numbers(scipoly.powm(matrix, 3)))
    assert not (is_real(matrix) and found.has(I))


def rounded_functions(given):
    matrix = disguised(given)
    return [
        scipoly.expm(matrix, S.Half, 20),
        scipoly.expm(matrix, t, 25),
        scipoly.powm(matrix, n, 25),
    ]


@law(arrangements(NUMBERS, 2) + NUMERIC_FACTORS, rounded_functions)
def test_rounded_functions_have_right_digits(given, found):
    matrix = numbers(disguised(given))
    expected = mp.expm(matrix / 2)
    for ours, theirs in zip(numbers(found[0]), expected, strict=True):
        for part, true in ((ours.real, theirs.real), (ours.imag, theirs.imag)):
            assert abs(part - true) <= abs(true) * 1e-19 + 1e-70
    assert agree(numbers(found[1], t=S.Half), expected, 1e-20)
    assert agree(numbers(found[2], n=3), matrix**3, 1e-20)


@law(arrangements(most=3), disguised)
def test_a_similar_matrix_does_not_show_its_blocks(given, found):
    form, order = given.form(), len(given.values)
    assert close(
        mp.det(number(scipoly.s) * mp.eye(order) - numbers(found)), with_roots(given.values)
    )
    assert all(e.is_Integer for e in found) == all(e.is_Integer for e in form)
    if form != form[0] * eye(order):
        assert len(found.strongly_connected_components()) == 1
