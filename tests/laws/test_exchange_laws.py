"""Text, exports and pickles come back equal, and equal values hash alike."""

import math
import pickle

from scipoly import PolyMatrix, coeff, export, parse, poly, render, roots, s
from tests.laws.alphabets import ALPHABETS, NUMBERS, value_lists
from tests.laws.oracle import close, number, with_roots
from tests.laws.registry import law

# No other system has indexed roots.
EXPORTABLE = {kind: alphabet for kind, alphabet in ALPHABETS.items() if kind != "indexed root"}


def objects(given):
    p = poly(given.values, "s")
    return [p, (s + 3) / p, PolyMatrix([[p, 1], [-s, 1 / p]])]


def assert_objects(given, found):
    """Text holds no assumptions, so the comparison is by value."""
    p, fraction, matrix = found
    value, x = with_roots(given.values), number(s)
    expected = [value, (x + 3) / value, value, -x, 1, 1 / value]
    pairs = zip(map(number, [p, fraction, *matrix]), expected, strict=True)
    assert all(close(ours, theirs) for ours, theirs in pairs)
    if given.kind != "signed symbol":
        assert found == objects(given)


def read_displays(given):
    ways = [str, lambda v: render(v, width=500), lambda v: render(v, style="unicode", width=500)]
    p, fraction, matrix = objects(given)
    return [
        [parse(way(p), "s"), parse(way(fraction), "s"), parse(str(matrix), "s")] for way in ways
    ]


@law(value_lists(most=3), read_displays)
def test_displays_are_read_back(given, found):
    for read in found:
        assert_objects(given, read)


def read_exports(given):
    targets = ["maxima", "pari", "mathematica", "latex"] + ["scilab"] * (given.kind in NUMBERS)
    return [[parse(export(value, to), "s") for value in objects(given)] for to in targets]


@law(value_lists(EXPORTABLE, most=3), read_exports)
def test_exports_are_read_back(given, found):
    for read in found:
        assert_objects(given, read)


@law(
    value_lists({kind: EXPORTABLE[kind] for kind in NUMBERS if kind in EXPORTABLE}),
    lambda given: [list(parse(export(objects(given)[0], to))) for to in ("octave", "matlab")],
)
def test_exported_coefficients_are_read_back(given, found):
    for falling in found:
        assert close(number(poly(falling[::-1], "s", "coeff")), with_roots(given.values))


PLAIN_DRESSES = ["@,", "@.", "f'(s) = @", "G(s) = @ = @", "@   (3)", "p = @  # a comment"]
LATEX_DRESSES = [
    r"{\displaystyle @}",
    r"$@$.",
    r"\[ @, \qquad (3.1) \]",
    r"G(s) = \frac{Y(s)}{U(s)} = {@ \over 1}",
    r"\begin{equation} @ \label{eq:a} \tag{2} \end{equation}",
    r"\begin{align} p &= @ \\ &= @. \end{align}",
]


def read_in_dresses(given):
    def read(value):
        ways = [(str(value), PLAIN_DRESSES), (export(value, "latex"), LATEX_DRESSES)]
        return [parse(dress.replace("@", text), "s") for text, dresses in ways for dress in dresses]

    return list(map(read, objects(given)[:2]))


# The dresses call the value p, which a signed symbol is called too.
@law(
    value_lists({k: v for k, v in ALPHABETS.items() if k != "signed symbol"}, most=2),
    read_in_dresses,
)
def test_a_value_in_any_dress_is_read_as_itself(given, found):
    for value, readings in zip(objects(given), found, strict=False):
        assert readings == [value] * len(PLAIN_DRESSES + LATEX_DRESSES)


def stored_and_opened(given):
    values = [*objects(given), *roots(poly(given.values, "s"))]
    return values, pickle.loads(pickle.dumps(values))


@law(value_lists(most=3), stored_and_opened)
def test_pickles_come_back_equal(given, found):
    values, opened = found
    assert_objects(given, opened[:3])
    assert opened == values
    assert list(map(hash, opened)) == list(map(hash, values))


def one_value_in_many_ways(given):
    p = poly(given.values, "s")
    return [
        p,
        poly(given.values[::-1], "s"),
        math.prod(s - value for value in given.values),
        poly(coeff(p), "s", "coeff"),
        p * (s + 3) / (s + 3),
        p + s**7 / 2 - s**7 / 2,
    ]


@law(value_lists(), one_value_in_many_ways)
def test_equal_values_hash_alike(given, found):
    assert close(number(found[0]), with_roots(given.values))
    assert found == found[:1] * len(found)
    assert len(set(map(hash, found))) == len(set(map(str, found))) == 1
