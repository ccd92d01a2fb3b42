"""To put a value in before a call gives the same as to put it in afterwards."""

from itertools import product

from sympy import I, Mul, Rational, S, Symbol

from scipoly import from_sympy, ilaplace, iztrans, pfss, poly, residues, roots, varn
from tests.laws.alphabets import SYMBOLS, Case, a, arrangements, k, multisets, n, t
from tests.laws.oracle import X, close, mp, number, same_numbers
from tests.laws.registry import law

x = Symbol("s")
# One factor for each form of a response. No two have a common root at the values below.
FACTORS = (x, x + a, x**2 + 4, x**2 + a, x**2 + a * x + 3, x**3 + x + 1, x**3 + a, x**4 + 2)
NUMERATORS = (k, x + k * I, 1 / (k + 1))
VALUES = [{"k": I, "a": 1 - 2 * I}, {"k": S(-3), "a": Rational(-5, 7)}]
FRACTIONS = [
    Case("fraction", (above, *below)) for above, below in product(NUMERATORS, multisets(FACTORS, 2))
]


def fraction(given):
    return from_sympy(given.parts[0] / Mul(*given.parts[1:]), "s")


def before_and_after(function):
    """Return the call that applies the function with symbols, and then at each of the values."""

    def call(given):
        h = fraction(given)
        names = {symbol.name for symbol in h.as_expr().free_symbols}
        special = [h(**{name: v[name] for name in sorted(names - {"s"})}) for v in VALUES]
        return function(h), list(zip(VALUES, map(function, special), strict=True))

    return call


@law(FRACTIONS, before_and_after(lambda h: ilaplace(h, t)))
def test_a_response_holds_for_every_value(given, found):
    general, special = found
    for values, response in special:
        assert close(number(general, t=S.Half, **values), number(response, t=S.Half))


@law(FRACTIONS, before_and_after(lambda h: iztrans(varn(h, "z"), n)))
def test_a_sequence_holds_for_every_value(given, found):
    general, special = found
    for (values, sequence), index in product(special, (0, 1, 8, 9)):
        assert close(number(general, n=index, **values), number(sequence, n=index))


def sum_of_residues(found, **values):
    weights, poles, whole = found
    powers = [poles[: index + 1].count(pole) for index, pole in enumerate(poles)]
    terms = zip(weights, poles, powers, strict=True)
    parts = (number(c, **values) / (X - number(pole, **values)) ** m for c, pole, m in terms)
    return mp.fsum(parts) + number(whole, **values)


@law(
    [given for given in FRACTIONS if given.parts[0] == k],
    before_and_after(lambda h: (roots(h.den), residues(h), pfss(h))),
)
def test_poles_and_partial_fractions_hold_for_every_value(given, found):
    (poles, expansion, parts), special = found
    for values, (own_poles, own_expansion, own_parts) in special:
        assert same_numbers([number(pole, **values) for pole in poles], map(number, own_poles))
        assert close(sum_of_residues(expansion, **values), sum_of_residues(own_expansion))
        total = mp.fsum(number(part, **values) for part in parts)
        assert close(total, mp.fsum(map(number, own_parts)))


def polynomials_of_a_matrix(given):
    matrix = given.matrix()
    values = dict(zip(sorted(matrix.free_symbols, key=str), (2 * I, Rational(1, 3)), strict=False))
    after = poly(matrix, "x")(**{symbol.name: value for symbol, value in values.items()})
    return after, poly(matrix.subs(values), "x")


@law(arrangements({"plain symbol": SYMBOLS["plain symbol"]}, most=3), polynomials_of_a_matrix)
def test_a_characteristic_polynomial_holds_for_every_value(given, found):
    assert (found[0], hash(found[0])) == (found[1], hash(found[1]))
