"""Textbook inputs with transcendental numbers or many symbols. Each should take about a second."""

from contextlib import suppress

from sympy import I, Symbol, cos, exp, pi, sin, symbols

from scipoly import PolyMatrix, is_stable, poly, roots, s, stable_range, syslin, z

k, P = Symbol("k"), Symbol("P", positive=True)
A, B, C = symbols("a b c")
U, V = symbols("u v", real=True)


def lattice_hamiltonian():
    a, b, c = symbols("a b c", real=True)
    diagonal, off = cos(a) + cos(b) + cos(c), sin(a) + sin(c)
    return roots(poly([[diagonal, off - I * sin(b)], [off + I * sin(b), 1 - diagonal]], "s"))


def chain_of_three_masses():
    m1, m2, m3, c1, c2, c3, k1, k2, k3, k4 = symbols("m1:4 c1:4 k1:5", positive=True)
    g1, g2, g3 = c1 * s + k1, c2 * s + k2, c3 * s + k3
    rows = [[m1 * s**2 + g1 + g2, -g2, 0], [-g2, m2 * s**2 + g2 + g3, -g3]]
    with suppress(ValueError):  # the signs are beyond it, so what is timed is the refusal
        is_stable(PolyMatrix([*rows, [0, -g3, m3 * s**2 + g3 + k4]]).det())


def over_sines():
    return s / (sin(A + B) + sin(A - B) + 2 * sin(A) * cos(B))


CALLS = {
    "roots of a depressed quartic in symbols": lambda: roots(s**4 + A * s**2 + B * s + C),
    "roots of the general monic quartic": lambda: roots(s**4 + k * s**3 + A * s**2 + B * s + C),
    "doubles of a cubic with exp(-1)": lambda: roots(s**3 - 3 * s + exp(-1)).to_numpy(),
    "doubles of a 3×3 matrix with pi": lambda: roots(
        poly([[2, 1, pi], [1, 3, 1], [pi, 1, 5]], "s")
    ).to_numpy(),
    "roots of a lattice Hamiltonian": lattice_hamiltonian,
    "stable range of a sampled delay": lambda: stable_range(
        syslin("d", 1, z**3 * (z - exp(-1)) + k * (1 - exp(-1))), k
    ),
    "stable range at order 5 with pi": lambda: stable_range(
        s * (s + 1) * (s + pi) * (s**2 + s + 2) + k * (s**2 + s + 3), k
    ),
    "stable range with cos(2)": lambda: stable_range(s + k**2 - cos(2), k),
    "stable ranges beside a positive symbol": lambda: [
        stable_range(v, k) for v in (syslin("d", 1, z - 1 + k * P), (1 + k) * s + P)
    ],
    "product with a power of two symbols": lambda: (s + U**V) * (s + 1),
    "stability of a chain of three masses": chain_of_three_masses,
}
