"""Roots are counted from their enclosures, or by Sturm's sequence where that is short."""

import pytest
import sympy
from sympy import I, Rational, sqrt

from scipoly import s
from scipoly.kernels.roots import counting
from tests.laws.alphabets import a
from tests.support import calls_of


def test_the_ends_of_a_count():
    p = s**2 - 2
    counts = [
        p.count_roots("0", "2"),
        p.count_roots(0, (1 + I) * (1 - I)),
        p.count_roots(sympy.pi, -sqrt(2)),
    ]
    assert counts == [1, 1, 2]
    assert (0 * s + 3).count_roots(0, sympy.pi) == 0
    for end in (a, sympy.nan, sqrt(2) + I):
        with pytest.raises(ValueError, match=r"must be|rational parts"):
            p.count_roots(end, 3)


def test_the_real_roots_of_a_power_and_a_few_low_terms(monkeypatch):
    """Mignotte's polynomial has two roots very near 1/100, and one on each side past 1."""
    enclosed = calls_of(monkeypatch, counting, "root_boxes")
    p = s**100 - 2 * (100 * s - 1) ** 2
    ends = [(None, None), (0, 1), (1, 0), (Rational(1, 100), None), (None, 0), (1, 1)]
    assert [p.count_roots(*pair) for pair in ends] == [4, 2, 2, 2, 1, 0]
    assert [(s**30 - s**2).count_roots(*pair) for pair in [(0, 1), (1, 1), (-1, None)]] == [2, 1, 3]
    assert not enclosed
    assert ((s**30 - s**20).count_roots(), bool(enclosed)) == (3, True)
