"""Modulo 2 and 3, everything small is tried. Expected values come from lists of integers."""

import pickle
from itertools import product, zip_longest

from sympy import Matrix, eye, zeros

import scipoly
from scipoly import PolyMatrix, coeff, parse, poly
from tests.laws.alphabets import Case
from tests.laws.registry import law


def every_polynomial(prime, degree):
    lists = product(range(prime), repeat=degree + 1)
    return [Case(f"modulo {prime}", (prime, rising)) for rising in lists if any(rising)]


POLYNOMIALS = every_polynomial(2, 6) + every_polynomial(3, 4)
PAIRS = [
    Case(f.kind, (*f.parts, g.parts[1]))
    for prime, degree in ((2, 3), (3, 2))
    for f, g in product(every_polynomial(prime, degree), repeat=2)
]
MATRICES = [Case("modulo 2", (2, e[:3], e[3:6], e[6:])) for e in product(range(2), repeat=9)]
MATRICES += [Case("modulo 3", (3, e[:2], e[2:])) for e in product(range(3), repeat=4)]


def made(given, index=1):
    return poly(list(given.parts[index]), "x", "coeff", modulus=given.parts[0])


def trimmed(rising, prime):
    rising = [int(c) % prime for c in rising]
    while rising and not rising[-1]:
        rising.pop()
    return rising


def listed(f, prime):
    assert str(f).endswith(f" (mod {prime})")
    assert all(0 <= c < prime for c in coeff(f))
    return trimmed(coeff(f), prime)


def times(f, g, prime):
    terms = [0] * (len(f) + len(g))
    for (i, a), (j, b) in product(enumerate(f), enumerate(g)):
        terms[i + j] += a * b
    return trimmed(terms, prime)


def plus(f, g, prime):
    return trimmed(map(sum, zip_longest(f, g, fillvalue=0)), prime)


def remainder(f, g, prime):
    f, g = trimmed(f, prime), trimmed(g, prime)
    while len(f) >= len(g):
        step = [0] * (len(f) - len(g)) + [-f[-1] * pow(g[-1], -1, prime)]
        f = plus(f, times(step, g, prime), prime)
    return f


def monic_divisors(f, prime):
    candidates = ([*low, 1] for n in range(len(f)) for low in product(range(prime), repeat=n))
    return [g for g in candidates if not remainder(f, g, prime)]


def about_one(given):
    f = made(given)
    return (
        scipoly.polfact(f),
        scipoly.roots(f),
        scipoly.derivat(f),
        f([0, 1, 2]),
        scipoly.pfss(1 / f),
    )


@law(POLYNOMIALS, about_one)
def test_factors_roots_and_partial_fractions_modulo_a_prime(given, found):
    (prime, f), (factors, roots, slope, values, fractions) = given.parts, found
    whole = [1]
    for factor in (listed(each, prime) for each in factors):
        whole = times(whole, factor, prime)
        assert len(monic_divisors(factor, prime)) == min(len(factor), 2)
    assert whole == trimmed(f, prime)
    assert roots == sorted(-coeff(g, 0) % prime for g in factors if g.degree() == 1)
    assert listed(slope, prime) == trimmed([k * c for k, c in enumerate(f)][1:], prime)
    assert values == [sum(c * a**k for k, c in enumerate(f)) % prime for a in range(3)]
    assert sum(fractions) * made(given) == 1


def period_and_powers(given):
    f, x = made(given), poly(0, "x", modulus=given.parts[0])
    return scipoly.period(f), [pow(x, n, f) for n in (0, 7, -1)]


@law([c for c in POLYNOMIALS if c.parts[1][0] and any(c.parts[1][1:])], period_and_powers)
def test_the_period_is_the_first_return_to_one(given, found):
    (prime, f), (period, (unit, seventh, inverse)) = given.parts, found
    powers = [[1], remainder([0, 1], f, prime)]
    while powers[-1] != [1]:
        powers.append(remainder([0, *powers[-1]], f, prime))
    assert period == len(powers) - 1
    assert [listed(p, prime) for p in (unit, seventh, inverse)] == [
        [1],
        powers[7 % period],
        powers[-2],
    ]


def impulse_response(given):
    prime, f = given.parts[0], trimmed(given.parts[1], given.parts[0])
    terms = [0] * (len(f) - 2) + [1] * (len(f) > 1)
    while len(terms) < 2 * len(f):
        last = terms[len(terms) - len(f) + 1 :]
        terms.append(-sum(map(int.__mul__, f, last)) * pow(f[-1], -1, prime) % prime)
    return terms


@law(POLYNOMIALS, lambda g: scipoly.recurrence(impulse_response(g), "x", modulus=g.parts[0]))
def test_a_register_is_found_from_its_output(given, found):
    prime, f = given.parts[0], trimmed(given.parts[1], given.parts[0])
    assert listed(found, prime) == times(f, [pow(f[-1], -1, prime)], prime)


def about_two(given):
    f, g = made(given), made(given, 2)
    return f * g, scipoly.pdiv(f, g), scipoly.bezout(f, g), scipoly.lcm([f, g]), f / g, f(g)


@law(PAIRS, about_two)
def test_euclid_modulo_a_prime(given, found):
    (prime, f, g), (both, (rest, quotient), (common, unimodular), least, ratio, at) = (
        given.parts,
        found,
    )
    rest, quotient, common, least, u, v, num, den = (
        listed(p, prime)
        for p in (rest, quotient, common, least, *unimodular[:, 0], ratio.num, ratio.den)
    )
    assert listed(both, prime) == times(f, g, prime)
    assert rest == remainder(f, g, prime)
    assert plus(times(quotient, g, prime), rest, prime) == trimmed(f, prime)
    assert common == [d for d in monic_divisors(f, prime) if not remainder(g, d, prime)][-1]
    assert plus(times(u, f, prime), times(v, g, prime), prime) == common
    assert times(times(least, common, prime), listed(both, prime)[-1:], prime) == times(f, g, prime)
    assert times(num, g, prime) == times(den, f, prime)
    assert len(den) == len(trimmed(g, prime)) - len(common) + 1
    composed = []
    for c in reversed(f):
        composed = plus(times(composed, g, prime), [c], prime)
    assert listed(at, prime) == composed


def out_and_in(given):
    f = made(given)
    values = [f, (f + 1) / f, PolyMatrix([[f, 2], [0, 1 / f]])]
    writers = [str, lambda v: scipoly.render(v, "v"), lambda v: scipoly.render(v, style="unicode")]
    writers += [lambda v, to=to: scipoly.export(v, to) for to in ("pari", "sage", "latex")]
    read = [[parse(write(value), "x") for value in values] for write in writers]
    return values, [*read, pickle.loads(pickle.dumps(values))]


@law(POLYNOMIALS[::4], out_and_in)
def test_the_modulus_survives_each_way_out(given, found):
    values, copies = found
    assert listed(values[0], given.parts[0]) == trimmed(given.parts[1], given.parts[0])
    for copy in copies:
        assert copy == values
        assert list(map(hash, copy)) == list(map(hash, values))


def about_a_matrix(given):
    prime, *rows = given.parts
    spaces = scipoly.eigenvectors(rows, modulus=prime)
    splits = sum(count for _, count, _ in spaces) == len(rows)
    pencil = poly(0, "x") * eye(len(rows)) - PolyMatrix(rows, modulus=prime)
    return (
        poly(rows, "x", modulus=prime),
        scipoly.minimal_poly(rows, "x", modulus=prime),
        spaces,
        scipoly.jordan(rows, modulus=prime) if splits else None,
        scipoly.powm(rows, 1 + 168 * 10**40, modulus=prime),
        (pencil.det(), pencil.inv() * pencil, PolyMatrix(rows, modulus=prime).rank()),
    )


@law(MATRICES, about_a_matrix)
def test_matrices_modulo_a_prime(given, found):
    prime, *rows = given.parts
    A, order = Matrix(rows), len(rows)
    characteristic, minimal, spaces, jordan, power, (determinant, identity, rank) = found

    def is_zero(matrix):
        return not any(entry % prime for entry in matrix)

    def count_of_solutions(matrix):
        return sum(is_zero(matrix * Matrix(v)) for v in product(range(prime), repeat=order))

    expected = trimmed(A.charpoly().all_coeffs()[::-1], prime)
    assert listed(characteristic, prime) == listed(determinant, prime) == expected
    annihilators = (
        g
        for g in monic_divisors(expected, prime)
        if is_zero(sum((c * A**k for k, c in enumerate(g)), zeros(order)))
    )
    assert listed(minimal, prime) == next(annihilators)
    assert (identity == eye(order), prime ** (order - rank)) == (True, count_of_solutions(A))
    bases = {value: vectors for value, _, vectors in spaces}
    for value in range(prime):
        shifted, basis = A - value * eye(order), bases.get(value, [])
        assert prime ** len(basis) == count_of_solutions(shifted)
        assert all(is_zero(shifted * vector) and not is_zero(vector) for vector in basis)
    if jordan:
        P, J = jordan
        assert is_zero(A * P - P * J)
        assert P.det() % prime
        assert J.is_upper
    # The powers repeat from the third on, with a period that divides 168.
    assert is_zero(power - A**169)
