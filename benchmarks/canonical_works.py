"""Canonical forms, as every peer would find them. The answers are degrees and coefficients."""

import sympy
from sympy import QQ, Matrix

import scipoly

from .works import X, gp


class Frobenius:
    def scipoly(self, rows):
        return lambda: scipoly.frobenius(rows)

    def pari(self, rows):
        return f"m = {gp(rows)}", "#matfrobenius(m, 2)"


def _quadratic(layers):
    return sum((Matrix(rows) * X**k for k, rows in enumerate(layers)), sympy.zeros(len(layers[0])))


class InvariantFactors:
    """The answer is the last factor."""

    def scipoly(self, layers):
        matrix = scipoly.PolyMatrix(_quadratic(layers))
        return lambda: scipoly.invariant_factors(matrix)[-1]

    def pari(self, layers):
        terms = " + ".join(f"{gp(rows)} * x^{k}" for k, rows in enumerate(layers))
        return f"m = {terms}", "(f -> f / pollead(f))(matsnf(m, 2)[1])"


class Smith:
    def scipoly(self, layers):
        matrix = _quadratic(layers)
        return lambda: scipoly.smith(matrix)

    def sympy(self, layers):
        from sympy.matrices.normalforms import smith_normal_decomp

        matrix = _quadratic(layers)
        return lambda: smith_normal_decomp(matrix, domain=QQ[X])


class PolesAndZeros:
    def scipoly(self, rows):
        """The rows hold A and B, and below those C."""
        whole = Matrix(rows)
        system = scipoly.ss2tf(whole[:12, :12], whole[:12, 12:], whole[12:, :12])
        return lambda: (system.poles(), system.zeros())


def two_equal_blocks(rows):
    hidden = scipoly.similar(sympy.diag(Matrix(rows), Matrix(rows)))
    return [list(map(int, row)) for row in hidden.tolist()]
