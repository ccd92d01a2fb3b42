"""The seeded inputs, and the targets that each must meet."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from sympy import I, Symbol, diag, exp, pi, sqrt

from scipoly import chepol, poly, roots

from . import canonical_works, function_works, modular_works, textbook, works


class Target(NamedTuple):
    """scipoly may take ``factor`` times as long as ``peer``, on this case or on another.

    Beside the other systems, the peer may be "scipoly" itself, "plain" for scipoly without
    python-flint, or "second" for one second, where no other system can do the work.
    """

    peer: str
    factor: float
    case: str | None = None


class Case(NamedTuple):
    work: object
    draw: Callable  # from a seeded random.Random to the input
    peers: str
    targets: tuple = (Target("sympy", 1),)
    # The largest relative difference between answers; None where the peers' tasks differ.
    tolerance: float | None = 0
    at_a_point: bool = False  # matrices and fractions are compared by their values
    without_flint: Target = Target("sympy", 1.2)


def vector(length, entry):
    return lambda draw: [entry(draw) for _ in range(length)]


def matrix(order, entry):
    return vector(order, vector(order, entry))


def integer(size):
    return lambda draw: draw.randint(-size, size)


def residue(draw):
    return draw.randrange(modular_works.PRIME)


def gaussian(size):
    return lambda draw: complex(draw.randint(-size, size), draw.randint(-size, size))


def radical(draw):
    return draw.randint(-9, 9) + draw.randint(1, 9) * sqrt(draw.choice([2, 3]))


def fraction(draw):
    return Fraction(draw.randint(-99, 99), draw.randint(1, 99))


def sparse(draw):
    """2,000 entries, at random places."""
    rows = [[0] * 1000 for _ in range(1000)]
    for place in draw.sample(range(1000**2), 2000):
        rows[place // 1000][place % 1000] = draw.choice([-1, 1]) * draw.randint(1, 9)
    return rows


def ring(draw):
    """The diagonal, and each position tied to the next."""
    order = range(1000)
    return [[draw.randint(1, 9) if (j - i) % 1000 < 2 else 0 for j in order] for i in order]


def degree_100(draw):
    return [*vector(100, integer(99))(draw), 1]


def with_symbols(*names):
    """One of the symbols is added to 30% of the entries."""
    return lambda draw: (
        draw.randint(-9, 9) + (Symbol(draw.choice(names)) if draw.random() < 0.3 else 0)
    )


def with_roots(*squares):
    return lambda draw: sum(draw.randint(-9, 9) * sqrt(square) for square in (1, *squares))


def fourier(draw):
    return [[exp(2 * pi * I * (i * j % 32) / 32) for j in range(32)] for i in range(32)]


def symbols(order):
    return lambda _: [
        [Symbol(f"a{i}{j}") for j in range(1, order + 1)] for i in range(1, order + 1)
    ]


def ladder(draw):
    """The state matrix of seven resistors and capacitors."""
    r, c = ([Symbol(f"a{kind}{k}") for k in range(7)] for kind in (1, 2))
    rows = [
        [1 / (r[max(i, j)] * c[i]) if abs(i - j) == 1 else 0 for j in range(7)] for i in range(7)
    ]
    for i, row in enumerate(rows):
        row[i] = -sum(1 / (resistor * c[i]) for resistor in r[i : i + 2])
    return rows


def pencils(count, order):
    return vector(count, vector(2, matrix(order, integer(9))))


def on_matrices(work, draw, pari=None, sympy=1):
    targets = (Target("pari", pari),) * bool(pari) + (Target("sympy", sympy),)
    return Case(work, draw, "sympy pari", targets, at_a_point=True)


def steps(work, factor, polynomials=([1, -2, 3], [4, 5, -6])):
    return Case(works.Steps(work), lambda _: polynomials, "sympy", (Target("sympy", factor),))


def symmetric(order):
    def drawn(draw):
        rows = matrix(order, integer(99))(draw)
        return [[rows[min(i, j)][max(i, j)] for j in range(order)] for i in range(order)]

    return drawn


def cubic_graph(draw):
    """The adjacency matrix of a random pairing of three ends at each vertex, without loops."""
    while True:
        ends = draw.sample([*range(128)] * 3, 384)
        edges = {frozenset(pair) for pair in zip(ends[::2], ends[1::2], strict=True)}
        if len(edges) == 192 and all(len(edge) == 2 for edge in edges):
            return [[int({i, j} in edges) for j in range(128)] for i in range(128)]


def twice_a_block(draw):
    block = matrix(50, integer(99))(draw)
    return [row + [0] * 50 for row in block] + [[0] * 50 + row for row in block]


def close_roots(_):
    return poly([1, 1 + Fraction(1, 10**400), -2], "x") + Fraction(1, 10**900)


def of_matrix(rows):
    return poly(rows, "x")


def from_rising(rising):
    return poly(rising, "x", "coeff")


def sums_on_a_diagonal(_):
    return diag(*(sum(Symbol(f"a{k}{j}") for j in range(3)) for k in range(7))).tolist()


def real_roots(make, draw, factor):
    return Case(works.RealRoots(make), draw, "pari", (Target("pari", factor),), 1e-13)


def alone(call, targets, prepare=lambda data: data, draw=lambda _: None):
    return Case(works.Alone(call, prepare), draw, "", targets, tolerance=None)


def response(rising, digits=None):
    targets = Target("sympy", 1), Target("second", 0.1)
    return Case(works.InverseLaplace(digits), lambda _: rising, "sympy", targets, tolerance=None)


def spectral(work, order, entry, seconds=None):
    targets = (Target("sympy", 1),) + (Target("second", seconds),) * bool(seconds)
    return Case(work, matrix(order, entry), "sympy", targets, tolerance=None)


def rounded_eigenvectors(draw, peers, to_beat):
    targets = tuple(Target(peer, 1) for peer in to_beat.split())
    return Case(works.RoundedEigenvectors(), draw, peers, targets, 1e-25)


ONE_SECOND = (Target("second", 1),)
ALL = "sympy flint pari numpy"
NO_FLINT = "sympy pari numpy"
ROOTS, CHARPOLY, COEFFICIENTS = works.FromRoots(), works.Charpoly(), works.FromCoefficients()

CASES = {
    "1,000 integer roots": Case(
        ROOTS, vector(1000, integer(999)), f"{ALL} sage", (Target("flint", 1.5),)
    ),
    "100×100 integers": Case(
        CHARPOLY, matrix(100, integer(99)), ALL, (Target("flint", 1.15), Target("pari", 1))
    ),
    "200×200 integers": Case(
        CHARPOLY,
        matrix(200, integer(99)),
        f"{ALL} sage",
        (Target("flint", 0.75), Target("pari", 1)),
    ),
    "240×240 integers": Case(CHARPOLY, matrix(240, integer(99)), "flint", (Target("flint", 0.62),)),
    "400×400 integers": Case(CHARPOLY, matrix(400, integer(99)), "flint", (Target("flint", 0.65),)),
    "400×400 modulo 65537": Case(
        modular_works.Charpoly(), matrix(400, residue), "flint pari sage", (Target("flint", 1.3),)
    ),
    "factors modulo 65537 at degree 1,000": Case(
        modular_works.Factors(), vector(1001, residue), "flint pari sage", (Target("flint", 1.3),)
    ),
    "period of x^127 + x^20 + 1 modulo 2": Case(
        modular_works.Period(), lambda draw: 20, "", (Target("second", 1),)
    ),
    "Frobenius's form of a 40×40": Case(
        canonical_works.Frobenius(), matrix(40, integer(9)), "pari", (Target("pari", 0.1),), None
    ),
    "Frobenius's form of two equal blocks of order 24": Case(
        canonical_works.Frobenius(),
        lambda draw: canonical_works.two_equal_blocks(matrix(24, integer(9))(draw)),
        "pari",
        (Target("pari", 0.1),),
        None,
    ),
    "invariant factors of a 10×10 of degree 2": Case(
        canonical_works.InvariantFactors(),
        vector(3, matrix(10, integer(9))),
        "pari",
        (Target("pari", 0.5),),
    ),
    "Smith's form of a 6×6 of degree 2": Case(
        canonical_works.Smith(), vector(3, matrix(6, integer(9))), "sympy", tolerance=None
    ),
    "poles and zeros with 12 states": Case(
        canonical_works.PolesAndZeros(), matrix(15, integer(9)), "", (Target("second", 0.5),), None
    ),
    "50×50 Gaussian integers": Case(
        CHARPOLY,
        matrix(50, gaussian(9)),
        f"{NO_FLINT} sage",
        (Target("pari", 1), Target("sympy", 1 / 15)),
    ),
    "50×50 doubles": Case(CHARPOLY, matrix(50, lambda d: d.random()), ALL, (Target("flint", 4),)),
    "4×4 radicals": Case(CHARPOLY, matrix(4, radical), NO_FLINT),
    "10×10 radicals": Case(
        CHARPOLY, matrix(10, radical), NO_FLINT, (Target("sympy", 1, "4×4 radicals"),)
    ),
    "30 digits at degree 100": Case(
        works.NumericRoots(),
        degree_100,
        f"{ALL} sage",
        (Target("flint", 2), Target("pari", 1)),
        1e-29,
    ),
    "round trip at degree 100": Case(
        works.RoundTrip(), degree_100, "sympy", (Target("flint", 2, "30 digits at degree 100"),)
    ),
    "three roots": Case(
        works.Overhead(), lambda _: [1, 2, 3], "sympy", (Target("sympy", 2),), None
    ),
    "500 rational roots": Case(ROOTS, vector(500, fraction), ALL),
    "500 Gaussian roots": Case(ROOTS, vector(500, gaussian(99)), NO_FLINT),
    "50×50 Hilbert": Case(
        CHARPOLY, lambda _: [[Fraction(1, i + j + 1) for j in range(50)] for i in range(50)], ALL
    ),
    "50×50 complex doubles": Case(
        CHARPOLY, matrix(50, lambda d: complex(d.random(), d.random())), NO_FLINT
    ),
    "1,000×1,000 sparse": Case(CHARPOLY, sparse, ALL),
    "1,000×1,000 ring": Case(CHARPOLY, ring, ALL),
    "6×6 symbols": Case(
        CHARPOLY, lambda _: [[Symbol(f"a{i}{j}") for j in range(6)] for i in range(6)], "sympy pari"
    ),
    "horner at 10,000 points": Case(
        works.Horner(), lambda d: [vector(21, integer(99))(d), vector(10_000, integer(999))(d)], ALL
    ),
    "str at degree 10,000": Case(
        works.Text(), vector(10_001, integer(999)), "sympy", tolerance=None
    ),
    "40×40 with a symbol": Case(
        CHARPOLY,
        matrix(40, with_symbols("a1")),
        "sympy pari sage",
        (Target("pari", 0.7), Target("sympy", 1)),
    ),
    "60×60 with sqrt(2)": Case(
        works.FieldCharpoly(works.with_quadgen),
        matrix(60, with_roots(2)),
        "sympy pari",
        (Target("pari", 0.7), Target("sympy", 1)),
    ),
    "32×32 Fourier": Case(
        works.FieldCharpoly(works.fourier_by_mod), fourier, "pari", (Target("pari", 1),)
    ),
    "20×20 with two symbols": Case(CHARPOLY, matrix(20, with_symbols("a1", "a2")), "sympy pari"),
    "30×30 with sqrt(2) and sqrt(3)": Case(CHARPOLY, matrix(30, with_roots(2, 3)), "sympy pari"),
    "RC ladder of 7 nodes": Case(CHARPOLY, ladder, "sympy pari"),
    "determinant of A + xB, order 40": on_matrices(works.DETERMINANT, pencils(1, 40), 0.5),
    "inverse of A + xB, order 20": on_matrices(works.INVERSE, pencils(1, 20), 0.5),
    "product of two A + xB, order 40": on_matrices(works.PRODUCT, pencils(2, 40), 4),
    "resolvent with 25 symbols": on_matrices(works.Resolvent(), symbols(5), sympy=10),
    "inverse of 5×5 fractions": on_matrices(
        works.Fractions(False), matrix(5, vector(2, integer(9)))
    ),
    "building x*eye(40) - A": on_matrices(works.Shifted(), matrix(40, integer(9))),
    "sum of 200 fractions": on_matrices(
        works.Fractions(True), lambda d: [[(d.randint(-9, 9), 10 + n) for n in range(200)]]
    ),
    "1,000 times p*q at degree 2": steps(works.thousand_times(lambda at, p, q: p * q), 2),
    "1,000 times p + q at degree 2": steps(works.thousand_times(lambda at, p, q: p + q), 2),
    "1,000 times horner(p, 3)": steps(works.thousand_times(lambda at, p, q: at(p, 3)), 2),
    "Chebyshev's recurrence to degree 1,000": steps(works.chebyshev, 1.3, ([1], [0, 1])),
    "exact response at 1,000 points": Case(works.Response(True), lambda _: 1000, "sympy"),
    "h(array) at 100,000 points": Case(works.Response(False), lambda _: 100_000, "sympy numpy"),
    "spectrum of a symmetric 200×200": real_roots(of_matrix, symmetric(200), 0.5),
    "spectrum of a cubic graph on 128 vertices": real_roots(of_matrix, cubic_graph, 0.5),
    "roots of Chebyshev's polynomial of degree 200": real_roots(
        lambda n: chepol(n, "x"), lambda _: 200, 1.5
    ),
    "17 digits of a general 150×150": alone(
        lambda p: roots(p, digits=17), (), of_matrix, matrix(150, integer(99))
    ),
    "doubles of a general 150×150": alone(
        lambda p: roots(p).to_numpy(),
        (Target("scipoly", 2.5, "17 digits of a general 150×150"),),
        of_matrix,
        matrix(150, integer(99)),
    ),
    "two roots 1e-400 apart": alone(
        lambda p: roots(p, digits=20), (Target("plain", 1),), draw=close_roots
    ),
    "100,000 digits of sqrt(2)": alone(lambda _: roots([1, 0, -2], digits=100_000), ONE_SECOND),
    "minimal polynomial of 100×100 integers": Case(
        works.MinimalPolynomial(), matrix(100, integer(99)), "pari", (Target("pari", 1),)
    ),
    "minimal polynomial with repeated factors, order 100": Case(
        works.MinimalPolynomial(), twice_a_block, "pari", (Target("pari", 1),)
    ),
    "Jordan's form of 3×3 integers": spectral(works.JORDAN, 3, integer(9)),
    "Jordan's form of 10×10 integers": spectral(works.JORDAN, 10, integer(9), 0.2),
    "Jordan's form of 20×20 integers": spectral(works.JORDAN, 20, integer(9)),
    "Jordan's form of 3×3 Gaussian integers": spectral(works.JORDAN, 3, gaussian(9)),
    "Jordan's form of 3×3 with sqrt(2)": spectral(works.JORDAN, 3, with_roots(2)),
    "Jordan's form of 3×3 with a symbol": spectral(works.JORDAN, 3, with_symbols("a1")),
    "exp(At) of 2×2 integers": spectral(works.EXPONENTIAL, 2, integer(9)),
    "exp(At) of 3×3 integers": spectral(works.EXPONENTIAL, 3, integer(9)),
    "exp(At) of 10×10 integers": spectral(works.EXPONENTIAL, 10, integer(9), 0.2),
    "exp(At) of a nilpotent block of order 50": Case(
        works.EXPONENTIAL,
        lambda draw: [[int(j == i + 1) for j in range(50)] for i in range(50)],
        "",
        (Target("second", 1),),
        None,
    ),
    "exp(A) of 20×20 to 15 digits": Case(
        function_works.RoundedExponential(),
        matrix(20, integer(9)),
        "mpmath",
        (Target("mpmath", 0.2),),
        1e-13,
        without_flint=Target("mpmath", 3),
    ),
    "the cube of the identity of order 200": Case(
        function_works.CubeOfAnArray(),
        lambda draw: [[int(j == i) for j in range(200)] for i in range(200)],
        "sympy",
        (Target("sympy", 2),),
        None,
    ),
    "Aⁿ of 3×3 integers": spectral(works.POWER, 3, integer(9)),
    "eigenvectors of 10×10 to 30 digits": rounded_eigenvectors(
        matrix(10, integer(9)), "sympy mpmath pari", "sympy mpmath"
    ),
    "eigenvectors of 30×30 to 30 digits": rounded_eigenvectors(
        matrix(30, integer(9)), "mpmath pari", "mpmath pari"
    ),
    "eigenvectors of a symmetric 30×30 to 30 digits": rounded_eigenvectors(
        symmetric(30), "mpmath pari", "mpmath pari"
    ),
    **{
        f"1,000 times {order}×{order} integers, from {kind}": Case(
            works.Sweep(kind == "arrays"),
            matrix(order, integer(9)),
            "numpy",
            (Target("numpy", 1.5),),
        )
        for order in (3, 8, 20)
        for kind in ("lists", "arrays")
    },
    **{
        f"1,000 times 8×8 {kind}, from arrays": Case(
            works.Sweep(as_arrays=True), matrix(8, entry), "numpy", (Target("numpy", 1.5),)
        )
        for kind, entry in [
            ("tenths", lambda draw: draw.randint(-9, 9) / 10),
            ("doubles", lambda draw: draw.random()),
        ]
    },
    "7×7 diagonal in 21 symbols": alone(of_matrix, (), draw=sums_on_a_diagonal),
    "the same diagonal with its roots": alone(
        lambda rows: roots(of_matrix(rows)),
        (Target("scipoly", 2, "7×7 diagonal in 21 symbols"),),
        draw=sums_on_a_diagonal,
    ),
    "200 values for two symbols": Case(
        works.ValuesOfSymbols(), matrix(8, with_symbols("a1", "a2")), "sympy", (Target("sympy", 3),)
    ),
    "15 digits at degree 100": alone(lambda p: roots(p, 15), (), from_rising, degree_100),
    "count_roots at degree 100": alone(
        lambda p: p.count_roots(),
        (Target("scipoly", 3, "15 digits at degree 100"),),
        from_rising,
        degree_100,
    ),
    "a divisor with three sines": alone(lambda _: textbook.over_sines(), (Target("second", 0.3),)),
    "response of order 3": response([0, 5, 2, 1]),
    "response with a cubic factor": response([0, 1, 1, 0, 1]),
    "response with repeated poles, order 8": response([0, 0, 25, 70, 79, 52, 23, 6, 1]),
    "response of an irreducible order 8": response([5, 3, 9, 7, 8, 4, 6, 2, 1]),
    "the same response to 15 digits": response([5, 3, 9, 7, 8, 4, 6, 2, 1], 15),
    **{
        name: alone(lambda _, call=call: call(), ONE_SECOND)
        for name, call in textbook.CALLS.items()
    },
    "10,000 integer roots": Case(ROOTS, vector(10_000, integer(999)), "flint pari", ()),
    "100,000 coefficients": Case(COEFFICIENTS, vector(100_000, integer(999)), "sympy flint"),
    "1,000,000 coefficients": Case(COEFFICIENTS, vector(1_000_000, integer(999)), "sympy flint"),
}

# What runs by default.
HEADLINES = [
    "1,000 integer roots",
    "200×200 integers",
    "50×50 Gaussian integers",
    "50×50 doubles",
    "40×40 with a symbol",
    "60×60 with sqrt(2)",
    "4×4 radicals",
    "400×400 modulo 65537",
    "factors modulo 65537 at degree 1,000",
    "30 digits at degree 100",
    "spectrum of a symmetric 200×200",
    "determinant of A + xB, order 40",
    "inverse of A + xB, order 20",
    "Frobenius's form of a 40×40",
    "Jordan's form of 10×10 integers",
    "eigenvectors of 30×30 to 30 digits",
    "exp(At) of 3×3 integers",
    "exp(A) of 20×20 to 15 digits",
    "response with repeated poles, order 8",
    "1,000 times p*q at degree 2",
    "1,000 times 8×8 integers, from arrays",
]

# Each larger case beside the one of a tenth of its size.
GROWTH = {
    "10,000 integer roots": "1,000 integer roots",
    "1,000,000 coefficients": "100,000 coefficients",
}
