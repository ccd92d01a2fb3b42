"""Irrational and symbolic coefficients, and the relations among them."""

import random
from collections import Counter

import pytest
import sympy
from sympy import (
    AlgebraicNumber,
    CRootOf,
    I,
    Matrix,
    Poly,
    Rational,
    Symbol,
    cbrt,
    chebyshevt_poly,
    cos,
    cosh,
    exp,
    eye,
    log,
    pi,
    sin,
    sinh,
    sqrt,
    symbols,
    tan,
)

from scipoly import LimitError, coeff, gcd, horner, parse, pdiv, polfact, poly, rlist, roots, s, z
from tests.peers.programs import pari
from tests.support import X, k, seeds, x


@pytest.mark.parametrize("n", [5, 7, 9, 12])
def test_roots_of_unity(n):
    angles = [2 * pi * j / n for j in range(n)]
    assert coeff(poly([exp(I * a) for a in angles], "x")) == coeff(x**n - 1)
    assert coeff(poly([cos(a) + I * sin(a) for a in angles], "x")) == coeff(x**n - 1)


@pytest.mark.parametrize("n", [4, 5, 7, 8, 9])
def test_chebyshev_nodes(n):
    nodes = [cos(pi * (2 * j + 1) / (2 * n)) for j in range(n)]
    assert coeff(poly(nodes, "x")) == coeff(Poly(chebyshevt_poly(n, X)).monic())


def test_hidden_zeros_among_plain_ones_do_not_raise_the_degree():
    hidden = sin(k) ** 2 + cos(k) ** 2 - 1
    assert coeff(poly([1, hidden, 0, hidden, 0], "x", "coeff")) == [1]


def test_what_does_not_cancel_stays():
    given = [cos(pi / 7) + cos(2 * pi / 7), k * exp(I * pi / 5), 10**12 * log(2) + k]
    assert coeff(poly(given, "x", "coeff")) == given


@pytest.mark.parametrize("rates", [["1/10", "1/5", "1"], ["0.123456789", "1/3", "0.07"]])
def test_sampled_poles(rates):
    a, b, c = poles = [exp(-Rational(rate)) for rate in rates]
    p = poly(poles, "x")
    assert Counter(roots(p)) == Counter(poles)
    assert list(map(str, roots(p, digits=10))) == [str(r.evalf(10)) for r in sorted(poles)]
    assert p / (x - a) == poly([b, c], "x")
    assert (p / (x - 1) + 1 / (x - b)).den == (x - 1) * (x - b)
    assert parse(str(p), "x") == p


def test_powers_of_e_print_expanded():
    assert str(poly([exp(-k), exp(-2 * k)], "x")) == "exp(-3*k) -(exp(-2*k)+exp(-k))*x +x²"


a, b, K, T, zeta, theta = symbols("a b K T zeta theta")
# One list for each kind of generator.
ATOMS = [
    [k, a, pi, sympy.Function("f")(k)],
    [
        I,
        exp(2 * I * pi / 5),
        cos(pi / 7),
        sin(pi / 5),
        (-1) ** Rational(1, 3),
        cos(pi / 8),
        exp(I * pi / 4),
    ],
    [sqrt(2), sqrt(3), sqrt(5), sqrt(7), sqrt(6), cbrt(2), 2 ** Rational(1, 4)],
    [
        sqrt(1 - zeta**2),
        sqrt(a * b),
        sqrt(1 + pi),
        sqrt(k),
        sqrt(1 + sqrt(3)),
        cbrt(1 + k),
        sqrt(b / T),
    ],
    [
        CRootOf(X**3 - X - 1, 0),
        CRootOf(X**3 - X - 1, 1),
        CRootOf(X**3 - X - 1, 2),
        CRootOf(2 * X**5 - X - 3, 0),
    ],
    [exp(-T), exp(-T / 2), 2**k, 4**k, exp(Rational(1, 3))],
    [sin(theta), cos(theta)],
]
POINT = dict(
    zip(
        (k, a, b, K, T, zeta, theta),
        (Rational(n, 17) for n in (23, 5, 31, 7, 11, 3, 19)),
        strict=True,
    )
)


def drawn(draw, count):
    """Sums and products from a few atoms of mixed kinds, so that their relations matter."""
    pool = [draw.choice(kind) for kind in draw.sample(ATOMS, 2) for _ in range(2)]
    return [
        draw.randint(-1, 2)
        + draw.choice([1, -1, 2, Rational(1, 2)]) * draw.choice(pool) * draw.choice([1, *pool])
        for _ in range(count)
    ]


def at_the_point(value):
    value = sympy.sympify(value).subs(sympy.Function("f")(k), sqrt(11)).subs(POINT)
    return value.xreplace({r: r.eval_approx(70) for r in value.atoms(CRootOf)}).evalf(60)


def assert_value(ours, expected):
    assert abs((at_the_point(ours) - at_the_point(expected)).expand()) < 1e-50


@seeds(40)
@pytest.mark.slow
def test_equal_values_are_equal_hash_alike_and_print_alike(seed):
    u, v, w, other = drawn(random.Random(seed), 4)
    p, q, r = x - u, x - v, w + 0 * x
    first = p * q + r
    assert_value(first.TC(), u * v + w)
    for twin in (
        r + q * p,
        poly([u, v], "x") + w,
        first + other - other,
        poly([[u, 1], [-w, v]], "x"),
        first * p / p,
    ):
        assert (twin, hash(twin), str(twin)) == (first, hash(first), str(first))
    assert first != first + Rational(1, 10**60)
    assert poly(coeff(first), "x", "coeff").all_coeffs() == first.all_coeffs()


@seeds(40)
def test_a_planted_factor_is_found(seed):
    draw = random.Random(seed)
    u, v, w = drawn(draw, 3)
    f, g = (x - u) * (x**2 + v), (x - u) * (x - w - 17)
    assert gcd([f, g]) == x - u
    assert (f / g).den.degree() == 1
    assert_value(horner(rlist(f, g), 5), (25 + v) / (5 - w - 17))


@pytest.mark.parametrize(
    "root",
    [
        roots(s**2 + a * s + b)[0],
        sqrt(1 - zeta**2),
        sqrt(a * b),
        sqrt(1 + pi),
        exp(-T / 2),
        2**k,
        sin(k),
    ],
    ids=str,
)
def test_a_root_of_a_quadratic_is_a_common_factor(root):
    q = (
        s**2 + a * s + b
        if root.has(a, b) and root.is_Add
        else s**2 - (root**2).expand().subs(2 ** (2 * k), 4**k)
    )
    assert gcd([q, (s - root) * (s + 1)]) == s - root
    assert horner(rlist(s - root, q), root) is not sympy.zoo


@pytest.mark.parametrize("atom", [exp(-a), sqrt(2), cos(a), exp(2 * I * pi / 5)], ids=str)
@pytest.mark.parametrize("power", [-400, -20, 20, 400])
def test_a_common_root_of_extreme_size(atom, power):
    common = s - atom * Rational(10) ** power
    first, second = 3 * s**2 + sqrt(2) * s + k, s**3 - atom * s + 7
    assert gcd([common * first, common * second]) == common
    assert gcd([common * first, (common + 1) * second]) == 1


UNKNOWN, N = sympy.Function("f"), Symbol("n", integer=True)


@pytest.mark.parametrize(
    "value",
    [
        UNKNOWN(0),
        UNKNOWN(k).diff(k).subs(k, 0),
        sympy.Integral(UNKNOWN(k), (k, 0, 1)),
        sympy.MatrixSymbol("M", 2, 2)[0, 1],
        sympy.Sum(UNKNOWN(N), (N, 0, k)),
        sympy.Sum(1 / (N + 1), (N, 0, k)),
        sympy.DiracDelta(k),
        sympy.gamma(N - 60),  # these two have poles at the first numerical point
        1 / (N - 23),
    ],
    ids=str,
)
@pytest.mark.slow
def test_relations_hold_around_a_part_without_a_value(value):
    squares = {
        sqrt(1 + value): 1 + value,
        exp(value / 2): exp(value),
        sin(value): 1 - cos(value) ** 2,
    }
    for root, square in squares.items():
        assert gcd([s**2 - square, (s - root) * (s + 1)]) == s - root
        assert gcd([s**2 - square, (s - root - 1) * (s + 2)]) == 1


@pytest.mark.parametrize(("u", "v"), [(a, b), (UNKNOWN(0), UNKNOWN(1))], ids=str)
def test_an_initial_value_behaves_as_a_symbol(u, v):
    assert (s / (u + sqrt(u**2))).subs(u, 3) == s.gen / 6
    assert s + sqrt(u**2) != s + u
    assert gcd([s - sqrt(u * v), s - sqrt(u) * sqrt(v)]) == 1
    assert ((u * s + u) / (u * s + u * v)).den == s + v
    width = v * sqrt(u**2 - 1)
    assert set(roots(s**2 + 2 * u * v * s + v**2)) == {-u * v - width, -u * v + width}


def test_factors_in_the_symbols_cancel_and_nothing_else():
    g = K / (1 + a * s)
    for h, num, den in [
        (g / (1 + g), K, 1 + K + a * s),
        ((k * s + k) / (k * s + 2 * k), s + 1, s + 2),
        ((s / k) / (s / k + 1 / k), s, s + 1),
        ((1 / k) / (s + 1 / k), 1 / k, s + 1 / k),
        ((1 - exp(-T)) / (z - exp(-T)), 1 - exp(-T), z - exp(-T)),
        (2 * k / (4 * k * s + 2 * k), 2, 4 * s + 2),
    ]:
        assert (h.num, h.den) == (num, den)


def fourier(n):
    return Matrix(n, n, lambda i, j: exp(2 * pi * I * i * j / n))


def butterworth(n):
    return [exp(I * pi * (2 * j + n - 1) / (2 * n)) for j in range(1, n + 1)]


def test_rotation_and_boost():
    p = poly([[cos(theta), -sin(theta)], [sin(theta), cos(theta)]], "x")
    assert coeff(p) == [1, -2 * cos(theta), 1]
    assert set(roots(p)) == {cos(theta) + I * sin(theta), cos(theta) - I * sin(theta)}
    assert coeff(poly([[cosh(k), sinh(k)], [sinh(k), cosh(k)]], "x"), 0) == 1


def test_butterworth():
    assert coeff(poly(butterworth(5), "s")) == [
        1,
        1 + sqrt(5),
        3 + sqrt(5),
        3 + sqrt(5),
        1 + sqrt(5),
        1,
    ]
    for poles in (
        butterworth(5),
        butterworth(7),
        butterworth(8),
        [exp(5 * I * pi / 8), exp(7 * I * pi / 8)],
    ):
        assert set(roots(poly(poles, "s"))) == set(poles)
    p = poly(butterworth(7), "s")
    assert not any(c.has(I) for c in coeff(p))
    assert set(polfact(p)[1:]) == {s + 1, *(s**2 + 2 * cos(j * pi / 7) * s + 1 for j in (1, 2, 3))}


@pytest.mark.parametrize(
    ("n", "counts"), [(5, (2, 1, 1, 1)), (12, (4, 3, 3, 2)), (16, (5, 4, 4, 3))]
)
def test_fourier_matrices(n, counts):
    units = [unit for unit, count in zip((1, -1, I, -I), counts, strict=True) for _ in range(count)]
    assert poly(fourier(n) / sqrt(n), "x").all_coeffs() == poly(units, "x").all_coeffs()
    assert poly(fourier(n), "x") == poly([sqrt(n) * unit for unit in units], "x")


def test_many_roots_of_unity():
    assert str(poly([exp(2 * pi * I * j / 30) for j in range(30)], "x")) == "-1 +x³⁰"
    p = poly([2 * cos(j * pi / 31) for j in range(1, 31)], "x")
    assert p.all_coeffs() == Poly(sympy.chebyshevu_poly(30, X / 2)).all_coeffs()


@pytest.mark.parametrize(
    "spellings",
    [
        (exp(I * pi / 5), cos(pi / 5) + I * sin(pi / 5), (-1) ** Rational(1, 5)),
        (sqrt(2) / 2 + sqrt(2) * I / 2, sqrt(I), exp(I * pi / 4)),
        (sqrt(2 + sqrt(2)), 2 * cos(pi / 8), exp(I * pi / 8) + exp(-I * pi / 8)),
        (sqrt(7), 4 * sin(2 * pi / 7) - tan(pi / 7)),
        (sqrt(2) + sqrt(3), sqrt(5 + 2 * sqrt(6))),
        (cos(pi / 180), sin(89 * pi / 180)),
        (2 * sqrt(1 - k**2), sqrt(4 - 4 * k**2)),
        (1 / (k + sqrt(2)), (k - sqrt(2)) / (k**2 - 2)),
        (4**k, 2 ** (2 * k), exp(k * log(4))),
        (1 - cos(k) ** 2, sin(k) ** 2),
    ],
    ids=lambda spellings: str(spellings[0]),
)
def test_one_short_spelling(spellings):
    assert coeff(poly(spellings, "x", "coeff")) == [spellings[0]] * len(spellings)


@pytest.mark.parametrize(
    ("first", "second", "is_same"),
    [
        (cos(2 * k), 2 * cos(k) ** 2 - 1, True),
        (exp(I * k), cos(k) + I * sin(k), True),
        (log(6), log(2) + log(3), True),
        (sin(a + b), sin(a) * cos(b) + sin(b) * cos(a), True),
        (CRootOf(X**3 - 2, 0), cbrt(2), True),
        (sqrt(a * b), sqrt(a) * sqrt(b), False),
        (sqrt(k**2), k, False),
        ((-1) ** Symbol("n", integer=True), -1, False),
        (sympy.Max(Symbol("t", positive=True), 1), 1, False),
        (cos(Rational(1, 10**40)), 1, False),
    ],
)
def test_relations_beyond_the_spelling(first, second, is_same):
    assert (x - first == x - second) is is_same
    assert gcd([x - first, (x - second) * (x + 1)]).degree() == is_same


def test_an_unknown_identity_is_an_error_and_no_missed_factor():
    machin = 4 * sympy.atan(Rational(1, 5)) - sympy.atan(Rational(1, 239))
    with pytest.raises(ValueError, match="cannot decide"):
        gcd([x - machin, (x - pi / 4) * (x + 1)])
    with pytest.raises(ValueError, match="cannot decide"):
        poly([1, machin - pi / 4], "x", "coeff")
    assert poly([machin - pi / 4, 1], "x", "coeff").degree() == 1


def test_inverses_with_many_symbols():
    r, c = symbols("r:7"), symbols("c:7")
    ladder = Matrix(7, 7, lambda i, j: int(abs(i - j) == 1) / (r[max(i, j)] * c[i]))
    ladder -= sympy.diag(*(sum(1 / (each * c[i]) for each in r[i : i + 2]) for i in range(7)))
    for matrix in (Matrix(5, 5, symbols("a:25")), ladder):
        values = {
            symbol: Rational(n * n + 2, 3)
            for n, symbol in enumerate(sympy.ordered(matrix.free_symbols))
        }
        inverse, shifted = (s * eye(matrix.rows) - matrix).inv(), 2 * eye(matrix.rows) - matrix
        expected = shifted.xreplace(values).inv()
        for place in [(0, 0), (1, 4)]:
            assert inverse[place].as_expr().xreplace(values | {s.gen: 2}) == expected[place]


def test_an_unknown_function_as_an_operand():
    f = sympy.Function("f")(k)
    assert (x - f) * f == f * x - f**2


def test_many_unrelated_sampled_poles():
    poles = [exp(-Rational(1, p)) for p in sympy.primerange(100, 140)]
    assert coeff(poly(poles, "x", "coeff") * x - x * poles[0])[2:] == poles[1:]


def test_odd_symbols():
    first, second = (sympy.IndexedBase("a")[n] for n in (1, 2))
    assert poly([first, second], "x") == (x - first) * (x - second)
    assert (x / (k + sqrt(k**2)))(k=3) == x / 6
    assert gcd([x**2 - k**2, x - sqrt(k**2)]) == x - sqrt(k**2)


@seeds(20)
def test_quotients_have_one_spelling(seed):
    draw = random.Random(seed)
    pool = [draw.choice(draw.choice(ATOMS)) for _ in range(2)] + [exp(I * pi / 3)]
    u, v = (3 + draw.choice(pool) * draw.choice(pool) for _ in range(2))
    first = x / u + v
    assert_value(first.LC(), 1 / u)
    for twin in ((x + u * v) / u, poly([v, 1 / u], "x", "coeff")):
        assert (twin, hash(twin), str(twin)) == (first, hash(first), str(first))


def test_an_algebraic_number_object():
    c = AlgebraicNumber(sqrt(2))
    assert (x - c) / (x - k) + 1 / (x - c) == ((x - sqrt(2)) ** 2 + x - k) / (
        (x - k) * (x - sqrt(2))
    )


def test_factors_stay_in_the_coefficients_field():
    assert set(polfact(sqrt(6) * (x**2 - 2) * (x**2 - 6))[1:]) == {
        x**2 - 2,
        x - sqrt(6),
        x + sqrt(6),
    }


def test_too_high_a_degree_is_refused():
    with pytest.raises(LimitError, match="degree of its algebraic numbers"):
        x / sum(sqrt(p) for p in sympy.primerange(50))


@pytest.mark.peers
@pytest.mark.parametrize(
    ("generator", "modulus"),
    [
        (exp(2 * I * pi / 15), "polcyclo(15, t)"),
        (2 ** Rational(1, 6), "t^6 - 2"),
        (CRootOf(X**5 - X - 1, 2), "t^5 - t - 1"),
    ],
)
@seeds(3)
def test_against_paris_polmods(generator, modulus, seed):
    draw, t = random.Random(seed), Symbol("t")
    entries = [sum(draw.randint(-2, 2) * t**n for n in range(4)) + 3 for _ in range(16)]
    matrix = Matrix(4, 4, entries)
    text = ";".join(",".join(map(str, row)) for row in matrix.tolist()).replace("**", "^")
    script = f"A = Mod([{text}], {modulus});\n"
    script += (
        "foreach([charpoly(A), x/A[1,1], (x^3 - A[1,2]) % (A[2,2]*x - 1)], v, print(liftall(v)))"
    )
    theirs = [parse(line, "x") for line in pari(script).splitlines()]
    m = matrix.subs(t, generator)
    ours = [poly(m, "x"), x / m[0, 0], pdiv(x**3 - m[0, 1], m[1, 1] * x - 1)[0]]
    assert ours == [p(t=generator) for p in theirs]
