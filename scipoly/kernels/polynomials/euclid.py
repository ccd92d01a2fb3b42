"""The extended Euclidean algorithm, and what follows from Bézout's identity.

That is the solution of p*x + q*y = b, and Hermite's form of a matrix. Long division into a series
is here too.

See von zur Gathen and Gerhard, Modern Computer Algebra, chapter 3, and for Hermite's form Kailath,
Linear Systems, section 6.3.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> [p.as_expr() for p in bezout(Poly(x**2 + 1), Poly(x))]  # 1 = 1*(x**2 + 1) - x*x
[1, 1, -x]
"""

from __future__ import annotations

from sympy import Expr, Poly, S

from ...core.modulus import modulus_of
from ..fields.elements import Element
from . import arithmetic
from .arithmetic import (
    constant,
    divide,
    divided_by_constant,
    leading,
    multiply,
    subtract,
)
from .coefficients import modulo
from .kind import kind_of


def bezout(a: Poly, b: Poly) -> tuple[Poly, Poly, Poly]:
    """Return the monic gcd, and ``u`` and ``v`` of least degree with ``u*a + v*b`` equal to it."""
    if not (a.is_zero or b.is_zero):
        return kind_of([a, b]).bezout(a, b)
    unit, zero = (modulo(constant(c, a.gen), modulus_of([a, b])) for c in (S.One, S.Zero))
    if a.is_zero and b.is_zero:
        return zero, unit, zero
    if b.is_zero:
        return arithmetic.monic(a), divided_by_constant(unit, leading(a)), zero
    return arithmetic.monic(b), zero, divided_by_constant(unit, leading(b))


def last_remainder(before: list[Element], now: list[Element]) -> list[Element]:
    """Return the monic gcd of the first entries, and the same combination of the other entries."""
    tower = now[0].tower

    def made_monic(row: list[Element]) -> list[Element]:
        inverse = Element(tower, tower.leading(row[0].num), row[0].den) ** -1
        return [entry * inverse for entry in row]

    while now[0]:
        now = made_monic(now)  # or the numbers explode
        if tower.ring.degree(now[0].num) == 0:
            return now
        quotient, remainder = divmod(before[0], now[0])
        cofactors = [p - quotient * q for p, q in zip(before[1:], now[1:], strict=True)]
        before, now = now, [remainder.trimmed(), *cofactors]
    return made_monic(before)


def unimodular(a: Poly, b: Poly) -> tuple[Poly, list[list[Poly]]]:
    """Return the gcd g, and rows of U with ``[a b]*U = [g 0]``."""
    common, u, v = bezout(a, b)
    if common.is_zero:
        return common, [[u, v], [v, u]]
    return common, [[u, divide(b, common)[0]], [v, divide(a, common)[0].neg()]]


def diophantine(p: Poly, q: Poly, b: Poly) -> tuple[Poly, Poly] | None:
    """Return the solution of ``p*x + q*y = b`` whose higher degree is least, or None."""
    common, ((u, along_x), (v, along_y)) = unimodular(p, q)
    if common.is_zero:
        return (b, b) if b.is_zero else None
    times, rest = divide(b, common)
    if not rest.is_zero:
        return None
    x, y = (u, v) if times.is_one else (multiply(u, times), multiply(v, times))

    def with_remainder(part: Poly, along: Poly) -> tuple[Poly, Poly]:
        """Return the solution in which that part has a lower degree than its step."""
        if part.degree() < along.degree():
            return x, y
        steps = divide(part, along)[0]
        return subtract(x, multiply(steps, along_x)), subtract(y, multiply(steps, along_y))

    pairs = [with_remainder(*pair) for pair in ((x, along_x), (y, along_y)) if not pair[1].is_zero]
    return min(pairs, key=lambda pair: sorted((part.degree() for part in pair), reverse=True))


def falling_series(num: Poly, den: Poly, count: int) -> list[Expr]:
    """Return the first coefficients of ``num/den`` in falling powers, without leading zeros."""
    if num.is_zero or not count:
        return [S.Zero] * count
    shift = count - 1 + den.degree() - num.degree()
    power = arithmetic.power(Poly(num.gen), abs(shift))
    num, den = (multiply(num, power), den) if shift >= 0 else (num, multiply(den, power))
    arithmetic.check_series(den, count)
    falling: list[Expr] = divide(num, den)[0].all_coeffs()
    return falling


def hermite(rows: list[list[Poly]]) -> tuple[list[list[Poly]], list[list[Poly]]]:
    """Return the rows of A and of the unimodular U with ``M*U = A``.

    Operations on the columns bring A to echelon form from its lower right corner. Each pivot is
    monic, and of a higher degree than the entries to its right, which makes A unique.
    """
    height, width, variable = len(rows), len(rows[0]), rows[0][0].gen
    zero, unit = (modulo(constant(c, variable), modulus_of(rows)) for c in (S.Zero, S.One))
    columns = [
        [*column, *(unit if i == j else zero for i in range(width))]
        for j, column in enumerate(zip(*rows, strict=True))
    ]

    def combined(a: Poly, first: list[Poly], b: Poly, second: list[Poly]) -> list[Poly]:
        return [
            arithmetic.add(multiply(a, p), multiply(b, q))
            for p, q in zip(first, second, strict=True)
        ]

    pivot = width - 1
    for i in reversed(range(height)):
        for j in range(pivot):
            if not columns[j][i].is_zero:
                pair = columns[pivot], columns[j]
                _, ((u, a), (v, b)) = unimodular(pair[0][i], pair[1][i])
                columns[pivot], columns[j] = (
                    combined(u, pair[0], v, pair[1]),
                    combined(a, pair[0], b, pair[1]),
                )
        if pivot < 0 or columns[pivot][i].is_zero:
            continue
        columns[pivot] = [
            divided_by_constant(p, leading(columns[pivot][i])) for p in columns[pivot]
        ]
        for j in range(pivot + 1, width):
            step = divide(columns[j][i], columns[pivot][i])[0].neg()
            columns[j] = combined(unit, columns[j], step, columns[pivot])
        pivot -= 1
    lines = list(map(list, zip(*columns, strict=True)))
    return lines[:height], lines[height:]
