"""Seeded inputs and independent answers, shared by the tests."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from sympy import I, Rational, Symbol, pi, sqrt

from scipoly import poly

ROOT = Path(__file__).parent.parent
X, k = Symbol("x"), Symbol("k")
x = poly(0, "x")
inf = float("inf")
# From 1.15 on, SymPy warns of any Poly in a Matrix.
KEPT_IN_A_MATRIX = r"ignore:\s*non-Expr objects in a Matrix"

KINDS = {
    "integer": lambda draw: draw.randint(-9, 9),
    "rational": lambda draw: Rational(draw.randint(-9, 9), draw.randint(1, 6)),
    "gaussian": lambda draw: Rational(draw.randint(-4, 4), 2) + draw.randint(-3, 3) * I,
    "radical": lambda draw: draw.randint(-3, 3) + draw.randint(-2, 2) * sqrt(draw.choice([2, 3])),
    "symbolic": lambda draw: draw.randint(-3, 3) + draw.randint(-1, 1) * draw.choice([k, pi]),
}
every_kind = pytest.mark.parametrize("kind", KINDS)


def seeds(count):
    return pytest.mark.parametrize("seed", range(count))


def numbers(draw, kind, count):
    """Generic values hide faults, so zeros, ±1 and repeats are frequent."""
    drawn = []
    for _ in range(count):
        is_special = draw.random() < 0.35
        drawn.append(draw.choice([0, 0, 1, -1, *drawn[-2:]]) if is_special else KINDS[kind](draw))
    return drawn


def square(draw, kind, order):
    """Often of low rank, or of trace zero."""
    rows = [numbers(draw, kind, order) for _ in range(order)]
    chance = draw.random()
    if chance < 0.25:
        rows[-1] = [-entry for entry in rows[0]]
    elif chance < 0.5:
        rows[-1][-1] = -sum(row[n] for n, row in enumerate(rows[:-1]))
    return rows


def polynomial(draw, kind, degree=2):
    return poly([*numbers(draw, kind, degree), draw.randint(1, 3)], "x", "coeff")


def calls_of(monkeypatch, owner, name):
    """Return a list to which the arguments of each later call are added, to show a route."""
    calls, function = [], getattr(owner, name)

    def watched(*arguments, **options):
        calls.append(arguments)
        return function(*arguments, **options)

    monkeypatch.setattr(owner, name, watched)
    return calls


def python(*arguments, env=None, **options):
    """Run a new interpreter on the checkout."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1", **(env or {})}
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        env=environment,
        capture_output=True,
        timeout=300,
        **options,
    )
