"""Jordan chains with small entries, for a solution that is to be followed by hand.

The top of a chain may be any vector in the kernel of one power of A - rI and outside that of the
power below. All such vectors with small whole entries are listed. One chain after another is then
replaced by the one that makes P and its inverse the shortest.

>>> A = Matrix([[3, 1], [-1, 1]])
>>> with_small_chains(A, Matrix([[12, 7], [-12, 5]]), Matrix([[2, 1], [0, 2]]), [[0, 1]]).det() ** 2
1
"""

from __future__ import annotations

import math
from itertools import product
from operator import mul

from sympy import QQ, Matrix, eye
from sympy.polys.matrices import DomainMatrix

_SMALL = range(-3, 4)
_HIGHEST_ORDER, _MOST_CANDIDATES, _ROUNDS = 4, 24, 2


def with_small_chains(A: Matrix, P: Matrix, J: Matrix, chains: list[list[int]]) -> Matrix:
    """Return another P with A*P == P*J. ``chains`` has the columns of each block."""
    if A.rows > _HIGHEST_ORDER or not all(entry.is_Rational for entry in (*A, *J)):
        return P
    values = list(J.diagonal())
    # The eigenvector of a simple eigenvalue is fixed up to its scale.
    free = [chain for chain in chains if values.count(values[chain[0]]) > 1]
    candidates = [_small_chains(A - values[c[0]] * eye(A.rows), len(c)) for c in free]
    for _ in range(_ROUNDS):
        for chain, others in zip(free, candidates, strict=True):
            before, after = P[:, : chain[0]], P[:, chain[-1] + 1 :]
            P = min([P, *(Matrix.hstack(before, new, after) for new in others)], key=_length)
    return P


def _small_chains(N: Matrix, length: int) -> list[Matrix]:
    scale = math.lcm(*(entry.q for entry in N))
    rows = [list(map(int, row)) for row in (N * scale).tolist()]
    found = []
    for top in product(_SMALL, repeat=N.rows):
        images = [list(top)]
        for _ in range(length):
            images.append([sum(map(mul, row, images[-1])) for row in rows])
        if any(images[-2]) and not any(images[-1]) and next(filter(None, top[::-1])) > 0:
            size = sum(abs(e) / scale**k for k, image in enumerate(images) for e in image)
            found.append((size, images[:-1]))
    return [
        Matrix.hstack(*(Matrix(images[k]) / scale**k for k in reversed(range(length))))
        for _, images in sorted(found)[:_MOST_CANDIDATES]
    ]


def _length(P: Matrix) -> float:
    matrix = DomainMatrix.from_Matrix(P).convert_to(QQ)
    if not matrix.det():
        return math.inf
    entries = (*matrix.to_list_flat(), *matrix.inv().to_list_flat())
    return sum(abs(int(entry.numerator)) + 2 * int(entry.denominator) for entry in entries)
