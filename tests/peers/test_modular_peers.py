"""Larger cases modulo a prime, against PARI/GP and Sage."""

import random

import pytest

from scipoly import PolyMatrix, export, minimal_poly, parse, period, polfact, poly, powm, roots
from tests.peers.programs import sage
from tests.peers.test_other_systems import pari_prints

pytestmark = pytest.mark.peers


@pytest.mark.parametrize("prime", [2, 7, 65537, 2**127 - 1])
def test_against_pari(prime):
    draw = random.Random(prime)
    rising = [draw.randrange(prime) for _ in range(40)]
    f = poly([1, *rising, 1], "x", "coeff", modulus=prime) * poly([1, 1], "x")
    half = [[draw.randrange(prime) for _ in range(6)] for _ in range(6)]
    A = PolyMatrix([row + [0] * 6 for row in half] + [[1] * 6 + row for row in half], modulus=prime)
    g, m = export(f, "pari"), export(A, "pari")
    factors, found, characteristic, minimal, power, reciprocal = pari_prints(
        [
            f"my(F = factor({g})); concat([vector(F[i, 2], j, F[i, 1]) | i <- [1..#F~]])",
            f"lift(polrootsmod({g}))~",
            f"charpoly({m})",
            f"minpoly({m})",
            f"lift({m}^(10^30))",
            f"1/({g})",
        ]
    )
    assert sorted(map(str, parse(factors))) == sorted(map(str, polfact(f)[1:]))
    assert sorted(set(roots(f))) == sorted(map(int, found.strip("[]").split(",")))
    assert (poly(A, "x"), minimal_poly(A, "x")) == (parse(characteristic), parse(minimal))
    assert (powm(A, 10**30), 1 / f) == (parse(power), parse(reciprocal))


def test_periods_against_pari():
    draw = random.Random(0)
    polys = [poly([1, *draw.choices(range(3), k=30), 1], "x", "c", modulus=3) for _ in range(8)]
    factors = [polfact(f)[-1] for f in polys]
    orders = pari_prints(f"fforder(ffgen({export(f, 'pari')}))" for f in factors)
    assert list(map(period, factors)) == list(map(int, orders))


def test_inside_sage():
    output = sage(
        """from scipoly import *
R.<x> = GF(5)[]
f = poly(matrix(GF(5), [[1, 2], [3, 4]]), "x")
print(f, R(f) == x^2 + 3, f == x^2 + 3, roots(x^2 + 1), poly([GF(5)(1)], "x"), pfss(1/(x^2 - 1))[0])
print(sage_eval(export(1/f, "sage")) == 1/R(f), f(GF(5)(2)), poly([1], "x", modulus=7))
for call in (lambda: QQ["x"](f), lambda: SR(f), lambda: poly([GF(4).gen()], "x")):
    try: call()
    except (TypeError, ValueError): print("refused")
"""
    )
    assert output.splitlines() == [
        "3 +x² (mod 5) True True [2, 3] 4 +x (mod 5) 2/(1 +x) (mod 5)",
        "True 2 6 +x (mod 7)",
        *["refused"] * 3,
    ]
