"""Each fast route against SymPy's plain one, with cases at the edge of its bound."""

import random
from itertools import islice

import pytest
import sympy
from sympy import ZZ, I, Matrix, Poly, Rational, cbrt, pi, sqrt

from scipoly import horner, poly
from scipoly.kernels import HAS_FLINT
from scipoly.kernels.fields.normal_form import field_of, normal
from scipoly.kernels.kinds import exact_numbers
from scipoly.kernels.matrices import minors
from tests.support import X, every_kind, k, numbers, seeds, square, x

NUMERIC = pytest.mark.parametrize("kind", ["integer", "rational", "gaussian"])
needs_flint = pytest.mark.skipif(not HAS_FLINT, reason="this route runs only with FLINT")


def plain_charpoly(rows):
    return Poly(Matrix(rows).charpoly(X).all_coeffs(), X)


def plain_product(roots):
    return sympy.prod(Poly([1, -root], X) for root in roots)


@NUMERIC
@pytest.mark.parametrize("count", [1, 16, 17, 33, 70])
def test_product_tree(kind, count):
    roots = numbers(random.Random(count), kind, count)
    assert poly(roots, "x") == plain_product(roots)


@needs_flint
@NUMERIC
@pytest.mark.parametrize("count", [17, 63, 64, 65])
def test_product_in_blocks(kind, count, monkeypatch):
    monkeypatch.setattr(exact_numbers, "_BITS_FOR_BLOCKS", 0)
    draw = random.Random(count)
    for roots in (numbers(draw, kind, count), [0] * 20 + numbers(draw, kind, count)):
        assert poly(roots, "x") == plain_product(roots)


@NUMERIC
@pytest.mark.parametrize("order", [2, 7, 12])
@pytest.mark.parametrize("density", [0.15, 1])
def test_numeric_matrices(kind, order, density):
    draw = random.Random(order)
    rows = [[e if draw.random() < density else 0 for e in row] for row in square(draw, kind, order)]
    assert poly(rows, "x") == plain_charpoly(rows)


def test_mixed_denominators():
    rows = [[Rational(1, i + j + 1) + I / (7**i + j) for j in range(8)] for i in range(8)]
    assert poly(rows, "x") == plain_charpoly(rows)


def hadamard(order):
    return Matrix(order, order, lambda i, j: (-1) ** (int(i) & int(j)).bit_count())


def by_route(task, rows, route, monkeypatch):
    """With the choice forced: the route at points, or the ring."""
    monkeypatch.setattr(minors, "_SMALLEST_ORDER", 0 if route == "points" else 99)
    monkeypatch.setattr(minors, "multiplications", lambda pattern: 1e30)
    field = field_of(entry for row in rows.tolist() for entry in row)
    lifted = [[field.element(entry).num for entry in row] for row in rows.tolist()]
    return [field.written(field.ring.terms(p)) for p in minors.minors_of(task, field, lifted)]


@pytest.mark.parametrize("shape", [hadamard(8), -hadamard(4), sympy.ones(6), sympy.eye(5)])
@pytest.mark.parametrize(
    "unit", [I, 1 + I, -1 + k, sqrt(7), sqrt(2) - sqrt(3), sympy.exp(2 * I * pi / 5)]
)
def test_points_at_hadamards_bound(shape, unit, monkeypatch):
    # These sizes put the bound on both sides of the product of one and of two primes.
    order, falling = shape.rows, shape.charpoly().all_coeffs()
    for size in [
        2**n - 1 for bits in (61, 122) for n in range(bits // order - 3, bits // order + 2)
    ]:
        found = by_route(minors.CHARPOLY, size * unit * shape, "points", monkeypatch)
        assert found == [normal(c * (size * unit) ** n) for n, c in enumerate(falling)]


@pytest.mark.parametrize("route", ["points", "ring"])
@pytest.mark.parametrize(
    "atoms", [[k], [k, pi], [sqrt(2), cbrt(3)], [I, k], [sqrt(1 + k)], [sympy.sin(k), sympy.cos(k)]]
)
@seeds(4)
def test_minors_by_each_route(route, atoms, seed, monkeypatch):
    draw, order = random.Random(seed), 3 + seed % 2
    rows = sum(
        (a * Matrix(square(draw, "integer", order)) for a in [1, *atoms]), sympy.zeros(order)
    )
    rows[-1, :] = rows[0, :] if seed == 3 else rows[-1, :]
    numeric = rows.applyfunc(near)
    expected = {
        minors.CHARPOLY: numeric.charpoly().all_coeffs(),
        minors.DETERMINANT: [numeric.det(method="laplace")],
        minors.ADJUGATE: [*numeric.adjugate(method="laplace"), numeric.det(method="laplace")],
    }
    for task, values in expected.items():
        for ours, theirs in zip(by_route(task, rows, route, monkeypatch), values, strict=True):
            assert is_tiny(near(ours) - theirs)


def test_a_large_gaussian_matrix():
    rows = square(random.Random(0), "gaussian", 24)
    assert poly(rows, "x") == plain_charpoly(rows)


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.slow
def test_nearly_triangular_matrix_past_the_recursion_limit(step):
    order = 1050 if HAS_FLINT else 60  # plain SymPy is slow on one of the two
    rows = [[2 * ((j - i) % order == step % order) for j in range(order)] for i in range(order)]
    assert poly(rows, "x") == x**order - 2**order


AWKWARD = [
    1 / (1 + sqrt(2)),
    1 / (sqrt(2) + sqrt(3) + I),
    sqrt(6) / 3,
    sqrt(3 + 2 * sqrt(2)),
    sqrt(1 + sqrt(2)),
    1 / sqrt(2 + sqrt(3)),
    cbrt(2),
    cbrt(4),
    pi,
    k,
    sqrt(k),
    1 / (k + 1),
    sympy.sin(k),
    Rational(2, 3),
]


def near(value):
    """Return 60 digits as a Gaussian rational. In SymPy 1.13, all domains of floats share one
    precision, so that a reference in floats would depend on the tests that ran before it."""
    real, imaginary = sympy.sympify(value).subs(k, Rational(7, 5)).evalf(60).as_real_imag()
    return Rational(real) + Rational(imaginary) * I


def is_tiny(difference):
    """By its parts, since SymPy would try to factor the long radicand of its modulus."""
    return all(abs(part) < 1e-45 for part in difference.expand().as_real_imag())


def assert_near(ours, theirs):
    for a, b in zip(ours.all_coeffs(), theirs, strict=True):
        assert is_tiny(near(a) - b)


@seeds(12)
def test_lifted_radicals_and_symbols(seed):
    draw = random.Random(seed)
    rows = [draw.sample(AWKWARD, 3) for _ in range(3)]
    numeric = Matrix(rows).applyfunc(near)
    # To 60 digits, because the plain route takes minutes here, and leaves no normal form.
    assert_near(poly(rows, "x"), numeric.charpoly(X).all_coeffs())
    assert_near(poly(rows[0], "x"), plain_product(numeric.row(0)).all_coeffs())


@every_kind
@pytest.mark.parametrize("density", [0.4, 1])
@pytest.mark.slow
def test_many_symbols(kind, density):
    draw, names = random.Random(0), sympy.numbered_symbols("a")
    entries = [e * next(names) + 1 for e in numbers(draw, kind, 9)]
    rows = Matrix(3, 3, [e if draw.random() < density else 0 for e in entries])
    rows += sympy.diag(*(sum(islice(names, 7)) for _ in range(3)))
    expected = (X * sympy.eye(3) - rows).det(method="laplace")
    assert poly(rows, "x").as_expr().expand() == expected.expand()


@pytest.mark.parametrize(("order", "exponent"), [(3, 85), (3, 86), (2, 127), (2, 128), (2, 256)])
@pytest.mark.parametrize("name", ["A", "a10z", "k"])  # first, among and after the others
def test_many_symbols_at_the_largest_packed_exponent(order, exponent, name):
    rows = sympy.eye(order) * sympy.Symbol(name) ** exponent
    symbols = sympy.symbols(f"a:{minors._LEAST_GENERATORS_FOR_ONE_EXPONENT}")
    rows[0, -1], rows[-1, 0] = sum(symbols), 1
    assert poly(rows, "x") == plain_charpoly(rows)


def test_radicals_that_cancel_leave_integers():
    a, b = 1 / (1 + sqrt(2)), sqrt(3 + 2 * sqrt(2))
    for p, text in [(poly([a, -b], "x"), "-1 +2x +x²"), (poly([[0, a], [b, 0]], "x"), "-1 +x²")]:
        assert (str(p), p.domain) == (text, ZZ)


@every_kind
@seeds(2)
def test_products_and_values(kind, seed):
    draw = random.Random(seed)
    p, q = (poly(numbers(draw, kind, 6), "x", "coeff") for _ in range(2))
    sparse = p.LC() * x**200 + 1
    for a, b in [(p, q), (sparse, sparse)]:
        assert (a * b).as_expr().expand() == (a.as_expr() * b.as_expr()).expand()
    assert horner(p, Rational(-(10**20), 3)) == p.as_expr().subs(X, Rational(-(10**20), 3)).expand()
