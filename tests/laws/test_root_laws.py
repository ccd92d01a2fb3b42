"""``roots(poly(v))`` is ``v``, with its multiplicities."""

from functools import cmp_to_key
from itertools import groupby, product

from sympy import CRootOf, I, Rational, S, exp, pi, sqrt

from scipoly import poly, roots
from tests.laws.alphabets import ALPHABETS, FUNCTIONS, NUMBERS, Case, value_lists
from tests.laws.oracle import (
    close,
    is_exact,
    mp,
    number,
    polynomial_roots,
    same_numbers,
    sign,
    with_roots,
)
from tests.laws.registry import law

# Their moduli, and their real parts, differ only far beyond the digits that are asked for.
NEAR_TIES = {
    "nearly equal": (S(2), -2 - Rational(1, 10**50), 2 * I, 2 - Rational(1, 10**50) + I),
    "nearly equal with exp": (S(2), -2 - exp(-150), 2 * I, -exp(-150) + 3 * I),
}


def numbers(values):
    return list(map(number, values))


def in_order_of(key, values):
    """Sort numbers by a tuple of reals. The tolerance is far below the near ties."""

    def compare(first, second):
        differences = (a - b for a, b in zip(key(first), key(second), strict=True))
        return next((mp.sign(d) for d in differences if abs(d) > 1e-72), 0)

    return sorted(numbers(values), key=cmp_to_key(compare))


def by_modulus(values):
    return in_order_of(lambda v: (-abs(v), -v.imag, -v.real), values)


def same_list(ours, theirs, tolerance=1e-72):
    return all(close(a, b, tolerance) for a, b in zip(numbers(ours), theirs, strict=True))


@law(value_lists(ALPHABETS | FUNCTIONS, most=5), lambda given: poly(given.values, "x"))
def test_the_polynomial_is_the_product_of_its_linear_factors(given, found):
    assert found.degree() == len(given.values)
    assert close(number(found), with_roots(given.values))


@law(
    value_lists(most=5) + value_lists(FUNCTIONS, most=3),
    lambda given: roots(poly(given.values, "x")),
)
def test_the_roots_come_back(given, found):
    assert is_exact(*found)
    assert same_numbers(numbers(found), numbers(given.values))
    assert len(list(groupby(found))) == len(set(given.values))


@law(value_lists(NUMBERS), lambda given: roots(poly(given.values, "x"), radicals=True))
def test_the_roots_come_back_in_radicals(given, found):
    assert is_exact(*found)
    assert same_numbers(numbers(found), numbers(given.values))


@law(value_lists(NUMBERS, most=5), lambda given: roots(poly(given.values, "x"), digits=25))
def test_the_roots_come_back_to_digits(given, found):
    expected = in_order_of(lambda v: (int(not close(v.imag, 0)), v.real, v.imag), given.values)
    assert same_list(found, expected, mp.mpf(10) ** -24)
    for ours, theirs in zip(numbers(found), expected, strict=True):
        assert (ours.real == 0, ours.imag == 0) == (close(theirs.real, 0), close(theirs.imag, 0))


@law(
    value_lists(NUMBERS | NEAR_TIES, most=3),
    lambda given: roots(poly(given.values, "x")),
)
def test_real_roots_come_first_and_then_the_others_by_their_parts(given, found):
    explicit = [root for root in found if not root.has(CRootOf)]
    assert found[: len(explicit)] == explicit
    assert same_numbers(numbers(found), numbers(given.values))
    expected = in_order_of(lambda v: (int(not close(v.imag, 0)), v.real, v.imag), explicit)
    assert same_list(explicit, expected)


# Each polynomial is real along a line, so Cardano's and Ferrari's formulas meet a branch cut.
_COSINE = exp(I) + exp(-I)
BY_FORMULA = [
    Case(kind, tuple(rising))
    for c, d in product([pi, -pi, 1 / pi], [1, -3])
    for kind, rising in {
        "cubic": [d * I, c, 0, 1],
        "cubic in x**2": [d, 0, c, 0, 0, 0, 1],
        "quartic": [d, I, c, 0, 1],
        "biquadratic": [_COSINE / (9 * d), 0, c, 0, 1],
    }.items()
]


@law(BY_FORMULA, lambda given: roots(poly(given.parts, "x", "coeff")))
def test_sympy_rounds_a_formula_to_the_root_in_that_place(given, found):
    values = polynomial_roots(numbers(given.parts[::-1]))
    expected = sorted(values, key=lambda v: (not close(v.imag, 0), round(v.real, 9), v.imag))
    for digits in (6, 11):
        assert same_list([root.evalf(digits) for root in found], expected, 1e-4)


def both_by_modulus(given):
    p = poly(given.values, "x")
    return roots(p, order="modulus"), roots(p, digits=10, order="modulus")


@law(value_lists(NUMBERS) + value_lists(NEAR_TIES, most=3), both_by_modulus)
def test_the_moduli_fall(given, found):
    assert same_list(found[0], by_modulus(given.values))
    assert same_list(found[1], by_modulus(given.values), 1e-9)


def both_as_in_scilab(given):
    p = poly(given.values, "x")
    return roots(p, order="scilab"), roots(p, digits=10, order="scilab")


@law(value_lists(NUMBERS, most=3), both_as_in_scilab)
def test_scilabs_ties_start_away_from_the_mean(given, found):
    side = -1 if sign(mp.fsum(numbers(given.values)).real) < 0 else 1
    expected = in_order_of(lambda v: (-abs(v), side * v.real, -v.imag), given.values)
    assert same_list(found[0], expected)
    assert same_list(found[1], expected, 1e-9)


ENDS = [(None, None), (0, None), (None, -1), (-sqrt(2), 1), (1, 0), (-1, -1)]
CORNERS = [(-1 - I, 1 + I), (-2, 1 + 4 * I)]


@law(value_lists(NUMBERS, 3), lambda given: [poly(given.values, "x").count_roots(*e) for e in ENDS])
def test_real_roots_are_counted_once_each(given, found):
    real = [value.real for value in map(number, set(given.values)) if close(value.imag, 0)]
    for count, (low, high) in zip(found, ENDS, strict=True):
        low, high = sorted(
            [-9 if low is None else number(low), 9 if high is None else number(high)]
        )
        assert count == sum(sign(root - low) >= 0 >= sign(root - high) for root in real)


@law(
    [given for given in value_lists(NUMBERS, 3) if given.kind != "rational"],
    lambda given: [(poly(given.values, "x") * sqrt(3)).count_roots(*e) for e in CORNERS],
)
def test_roots_in_a_rectangle_are_counted_by_multiplicity(given, found):
    for count, (low, high) in zip(found, CORNERS, strict=True):
        offsets = [(number(v) - number(low), number(high) - number(v)) for v in given.values]
        assert count == sum(all(min(sign(d.real), sign(d.imag)) >= 0 for d in o) for o in offsets)
