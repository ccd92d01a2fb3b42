"""Canonical forms against PARI/GP, and poles and zeros against Scilab."""

import random

import pytest
from sympy import Matrix, diag

from scipoly import (
    PolyMatrix,
    companion,
    export,
    frobenius,
    invariant_factors,
    parse,
    similar,
    ss2tf,
)
from tests.peers.programs import scilab
from tests.peers.test_other_systems import pari_prints
from tests.support import x

pytestmark = pytest.mark.peers


def drawn(draw, height, width):
    return Matrix(height, width, lambda *_: draw.randint(-3, 3))


@pytest.mark.parametrize("seed", range(3))
def test_against_pari(seed):
    draw = random.Random(seed)
    block = drawn(draw, 3, 3)
    A = similar(diag(block, block, drawn(draw, 2, 2)), seed)
    M = (x * drawn(draw, 4, 4) + drawn(draw, 4, 4)) * PolyMatrix(diag(1, 1, 0, 0)) * (x - 1)
    M = (M + (x**2 - 1) * drawn(draw, 4, 4)) * (x * drawn(draw, 4, 4) + drawn(draw, 4, 4))
    divisors, diagonal = pari_prints(
        [
            f"matfrobenius({export(A, 'pari')}, 1)",
            f"[f / pollead(f) | f <- matsnf({export(M, 'pari')}, 2)]",
        ]
    )
    assert frobenius(A)[1] == companion(parse(divisors))
    assert invariant_factors(M) == list(parse(diagonal))[::-1]


def test_against_scilab():
    draw = random.Random(1)
    # The last state cannot be reached, so it is no pole.
    A, C = diag(drawn(draw, 5, 5), 7), drawn(draw, 2, 6)
    B = drawn(draw, 5, 2).col_join(Matrix([[0, 0]]))
    system = ", ".join(export(m, "scilab") for m in (A, B, C))
    output = scilab(
        f'S = minss(syslin("c", {system}));\n'
        'for z = [spec(S.A); trzeros(S)].\', mprintf("# %.12f %.12f\\n", real(z), imag(z)); end'
    )
    lines = [line.split()[1:] for line in output.splitlines() if line.startswith("#")]
    theirs = [complex(*map(float, parts)) for parts in lines]
    G = ss2tf(A, B, C)
    for ours, expected in ((G.poles(12), theirs[:5]), (G.zeros(12), theirs[5:])):
        assert len(ours) == len(expected) > 0
        assert all(min(abs(complex(v) - e) for e in expected) < 1e-7 for v in ours)
