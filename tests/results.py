"""One result of each shape that a public function returns, for the tests of ``export``."""

from sympy import Symbol, exp

from scipoly import (
    PolyMatrix,
    bezout,
    eigenvectors,
    expm,
    hermit,
    ilaplace,
    iztrans,
    jordan,
    pdiv,
    powm,
    residues,
    roots,
    s,
    stable_conditions,
    z,
)

a, k, n, t = map(Symbol, "aknt")
A, M = [[3, 1], [-1, 1]], PolyMatrix([[s, 1], [s**2, s + 2]])
EVERY = "scilab octave maxima pari mathematica sage latex"
SYMBOLIC = "maxima mathematica sage latex"

# Each has the systems that can hold it.
RESULTS = {
    "jordan": (lambda: jordan(A), EVERY),
    "eigenvectors": (lambda: eigenvectors([[0, 1, 0], [2, 0, 0], [0, 0, 5]]), EVERY),
    "one eigenvalue": (lambda: eigenvectors([[7, 0], [0, 7]]), EVERY),
    "residues": (lambda: residues(s**3 / (s**2 + 4)), EVERY),
    "no residues": (lambda: residues(s + 1), EVERY),
    "bezout": (lambda: bezout(s**2 - 1, s + 1), EVERY),
    "hermit": (lambda: hermit(M), EVERY),
    "pdiv": (lambda: pdiv(M * s, s**2 + 1), EVERY),
    "fractions": (lambda: PolyMatrix([[1 / (s + 1j), s / 3]]), EVERY),
    "condition": (lambda: stable_conditions(s**3 + a * s**2 + s + k), EVERY),
    "cases": (lambda: stable_conditions(a * s**2 + s + k), EVERY),
    "expm": (lambda: expm([[0, 1], [-4, 0]], t), SYMBOLIC),
    "expm in s": (lambda: expm([[-1, 1], [-4, -1]], "s"), SYMBOLIC),
    "expm with a symbol": (lambda: expm([[0, 1], [-k, 0]], t), SYMBOLIC),
    "powm": (lambda: powm([[0, 1], [0, 0]], n), SYMBOLIC),
    "sequence": (lambda: iztrans(1 / (z**11 * (z - 2)), n), SYMBOLIC),
    "delay": (lambda: ilaplace(exp(-2 * s.gen) / (s + 1), t), SYMBOLIC),
    "impulses": (lambda: ilaplace(s**3 * exp(-s.gen) / (s + 1), t), SYMBOLIC),
    "indexed roots": (
        lambda: eigenvectors([[0, 1, 0], [0, 0, 1], [1, 1, 0]]),
        "mathematica sage latex",
    ),
    "their parts": (lambda: ilaplace(1 / (s**3 + s + 1), t), "mathematica sage latex"),
    "ties": (lambda: roots(s**6 + 5 * s**4 + 6 * s**2 + 1)[3], "mathematica sage latex"),
    "sum over roots": (lambda: ilaplace(1 / (s**3 + k * s + 1), t), "maxima mathematica latex"),
}


def leaves(value):
    """Return the expressions in a result, row by row."""
    if isinstance(value, list | tuple):
        return [leaf for item in value for leaf in leaves(item)]
    if hasattr(value, "tolist"):
        return leaves(value.tolist())
    return [value.as_expr() if hasattr(value, "num") else value]
