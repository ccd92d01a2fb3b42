"""A worked solution has the call's result, and every count or sign that it states is true."""

import re
from itertools import pairwise, product

from sympy import Expr, S

from scipoly import explain, ilaplace, is_stable, iztrans, pdiv, pfss, poly, roots, s, z
from tests.laws.alphabets import NUMBERS, Case, arrangements, long_lists, n, t, value_lists
from tests.laws.oracle import close, margins, number, polynomial_roots
from tests.laws.registry import law


def prose(worked):
    return " ".join(str(worked).split())


def calls(given):
    p = poly(given.values, "s")
    return [
        (poly, given.values, "s"),
        (roots, p),
        (pdiv, s**4 + 2, p),
        (pfss, (s + 3) / p),
        (ilaplace, (s + 3) / p, t),
        (iztrans, z / poly(given.values, "z"), n),
    ]


@law(long_lists(value_lists, most=2), lambda given: [explain(*call) for call in calls(given)])
def test_the_result_is_the_calls(given, found):
    for worked, (function, *arguments) in zip(found, calls(given), strict=True):
        assert worked.result == function(*arguments)
        for step in worked._steps:
            values = [formula.value for formula in step.chain]
            if not step.where and all(map(is_scalar, values)):
                numbers = [number(value, t=S.Half, n=3) for value in values]
                assert all(close(*pair) for pair in pairwise(numbers)), step


def is_scalar(value):
    return isinstance(value, Expr) and not value.is_Matrix and value is not S.NaN


def whole(word):
    return 0 if word == "no" else int(word)


def assert_true_of(worked, chosen, dt):
    """Each kind of statement that the solution can make about the roots."""
    text, sides = prose(worked), margins(chosen, dt)
    assert worked.result is (min(sides) > 0)
    assert text.endswith(("is stable.", "True.") if worked.result else ("not stable.", "False."))
    tables = re.findall(
        r"column are ([-+0, and]+)\. There \w+ (\w+) changes? of sign, so (\w+)", text
    )
    for signs, changes, count in tables:
        marks = re.findall("[-+]", signs)
        assert sum(a != b for a, b in pairwise(marks)) == whole(changes) == whole(count)
    if "too long" not in text:
        copies = 2 if "real coefficients" in text else 1
        assert sum(whole(count) for *_, count in tables) == copies * sides.count(-1)
        key = re.match(r"There \w+ (\w+) roots? .*, and (\w+) roots? on", prose(worked.answer))
        assert [whole(key[1]), whole(key[2])] == [sides.count(-1), sides.count(0)]
    if re.search(r"((?<!no )root lies|roots lie|is a root) on the", text):
        assert 0 in sides


def stability_in_both_times(given):
    return [explain(is_stable, poly(given.values, "s"), dt) for dt in "cd"]


@law(long_lists(value_lists, NUMBERS, 3), stability_in_both_times)
def test_what_is_said_of_chosen_roots_is_true(given, found):
    for worked, dt in zip(found, "cd", strict=True):
        assert_true_of(worked, list(map(number, given.values)), dt)


# Small coefficients make zero pivots and zero rows common.
TABLES = [
    Case("table", (1, *rest)) for size in (3, 4, 5) for rest in product((0, 1, 2), repeat=size)
]
# With roots on the axis too, a small number in place of a zero would move them off it.
TABLES += [
    Case("table times s² + 1", tuple(map(sum, zip((*low, 0, 0), (0, 0, *low), strict=True))))
    for low in [given.parts for given in TABLES if len(given.parts) == 5]
]


@law(TABLES, lambda given: explain(is_stable, poly(given.parts[::-1], "s", "coeff")))
def test_what_is_said_of_a_table_is_true(given, found):
    parts = poly(given.parts[::-1], "s", "coeff").as_expr().as_poly().sqf_list()[1]
    chosen = [
        r for part, count in parts for r in polynomial_roots(map(int, part.all_coeffs())) * count
    ]
    assert_true_of(found, chosen, "c")


@law(
    [given for given in arrangements(most=3) if given.values[1:]],
    lambda given: explain(poly, given.matrix(), "x", solve=True),
)
def test_what_is_said_of_a_matrix_is_true(given, found):
    assert found.result == poly(given.values, "x")
    is_diagonalisable = all(size == 1 for _, size in given.blocks)
    if "cannot be diagonalised" in prose(found):
        assert not is_diagonalisable
    elif "can be diagonalised" in prose(found):
        assert is_diagonalisable
