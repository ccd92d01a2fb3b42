"""Products, factors and common divisors follow from the lists of roots."""

from collections import Counter
from itertools import combinations

from scipoly import bezout, diophant, gcd, lcm, pdiv, polfact, poly
from tests.laws.alphabets import ALPHABETS, FUNCTIONS, NUMBERS, long_lists, pairs, value_lists
from tests.laws.oracle import close, is_exact, mp, number, with_roots
from tests.laws.registry import law


def polynomials(given):
    """Neither is monic, so that a lost leading coefficient shows."""
    return 2 * poly(given.first, "x"), -3 * poly(given.second, "x")


def values(given):
    return 2 * with_roots(given.first), -3 * with_roots(given.second)


def common(given):
    return list((Counter(given.first) & Counter(given.second)).elements())


def roots_among(factor, candidates):
    return {value for value in candidates if close(number(factor, x=value), 0)}


def product(given):
    f, g = polynomials(given)
    return f * g, f + g


@law(pairs(ALPHABETS | FUNCTIONS, most=3), product)
def test_a_product_has_both_lists_of_roots(given, found):
    f, g = values(given)
    assert close(number(found[0]), f * g)
    assert close(number(found[1]), f + g)


@law(long_lists(value_lists), lambda given: polfact(2 * poly(given.values, "x")))
def test_the_factors_multiply_back(given, found):
    lead, *factors = found
    assert (lead, is_exact(*factors)) == (2, True)
    assert close(mp.fprod(map(number, factors)), with_roots(given.values))
    own = {factor: roots_among(factor, given.values) for factor in factors}
    assert all(len(own[factor]) == factor.degree() for factor in own)
    assert not any(own[f] & own[g] for f, g in combinations(own, 2))
    # Conjugate roots have the same multiplicity, so a root that has its own is split off.
    counts = Counter(given.values)
    assert all(len({counts[root] for root in roots}) == 1 for roots in own.values())


@law(pairs(), lambda given: (gcd(polynomials(given)), lcm(polynomials(given))))
def test_the_gcd_has_the_common_roots(given, found):
    assert close(number(found[0]), with_roots(common(given)))
    assert close(number(found[0]) * number(found[1]), with_roots(given.first + given.second))


@law(pairs(most=3), lambda given: pdiv(*polynomials(given)))
def test_the_identity_of_division(given, found):
    (f, g), (remainder, quotient) = values(given), found
    assert close(number(quotient) * g + number(remainder), f)
    assert remainder.degree() < len(given.second)
    assert remainder.is_zero == (len(common(given)) == len(given.second))


@law(long_lists(pairs, most=3), lambda given: bezout(*polynomials(given)))
def test_bezouts_identity(given, found):
    (f, g), (divisor, matrix) = values(given), found
    (u, a), (v, b) = ([number(entry) for entry in row] for row in matrix.tolist())
    assert close(number(divisor), with_roots(common(given)))
    assert close(f * u + g * v, number(divisor))
    assert close(f * a + g * b, 0)
    (u0, a0), (v0, b0) = ([number(entry, x=3) for entry in row] for row in matrix.tolist())
    assert close(u * b - a * v, u0 * b0 - a0 * v0)
    assert not close(u * b - a * v, 0)


def solution(given):
    return diophant(polynomials(given), poly([*common(given), 7], "x"))


@law(long_lists(pairs, most=3), solution)
def test_the_diophantine_equation(given, found):
    (f, g), (x, y) = values(given), found
    assert close(f * number(x) + g * number(y), with_roots([*common(given), 7]))
    assert max(x.degree(), y.degree()) <= max(len(given.first) - len(common(given)) - 1, 1)


def inherited(given):
    """``Poly``'s methods take a polynomial, an expression or a number as their operand."""
    f, g = polynomials(given)
    operands = [g] if given.kind == "indexed root" else [g, g.as_expr()]
    return [(f.gcd(h), f.rem(h), f.cancel(h)) for h in operands], f.cancel(2)


@law(pairs(NUMBERS, most=3), inherited)
def test_the_inherited_methods(given, found):
    (f, g), (by_operand, halved) = values(given), found
    for divisor, remainder, (number_in_front, above, below) in by_operand:
        assert close(number(divisor) / number(divisor.LC()), with_roots(common(given)))
        assert all(
            close(number(remainder, x=root), 2 * number(poly(given.first, "x"), x=root))
            for root in given.second
        )
        assert close(number(number_in_front) * number(above) / number(below), f / g)
        assert below.degree() == len(given.second) - len(common(given))
    assert close(number(halved[0]) * number(halved[1]) / number(halved[2]), f / 2)


def lists_of_factors(given):
    p = -6 * poly(given.values, "x")
    return [p.sqf_list(), p.factor_list(), (1, p.sqf_list_include()), (1, p.factor_list_include())]


@law(value_lists(most=3), lists_of_factors)
def test_the_inherited_lists_of_factors_multiply_back(given, found):
    for scale, parts in found:
        total = number(scale) * mp.fprod(number(part) ** count for part, count in parts)
        assert close(total, -6 * with_roots(given.values))
        assert sum(part.degree() for part, _ in parts) == len(set(given.values))
