"""The minimal polynomial of a square matrix, from its characteristic polynomial.

Both have the same irreducible factors, so a simple factor needs no more work. A factor f of
multiplicity m has the exponent e at which the kernel of f(A)**e reaches the dimension m * deg f.

>>> from sympy.abc import x
>>> minimal_polynomial([2, 1, 0, 0, 2, 0, 0, 0, 2], 3, x).as_expr()
x**2 - 4*x + 4
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sympy import QQ, QQ_I, Expr, I, Poly, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core.numbers import Exact, Gaussian, from_rational, to_sympy
from ...core.values import in_rows
from .. import HAS_FLINT
from ..fields.values import field_of
from ..numerics.balls import Ball
from ..numerics.checks import Point, applied, confirm, probe
from ..polynomials.arithmetic import divide, monic, power
from ..polynomials.coefficients import from_coefficients, is_numeric
from ..polynomials.factoring import irreducible_factors, square_free_parts
from ..polynomials.sympy_domain import CoefficientDomain
from .charpoly import charpoly


def minimal_polynomial(entries: Sequence[Exact], order: int, variable: Symbol) -> Poly:
    """Return it for the entries of a matrix, row by row."""
    result = charpoly(entries, order, variable)
    repeated = [(part, count) for part, count in square_free_parts(result) if count > 1]
    if not repeated:
        return result
    is_rational = is_numeric(entries) and Gaussian not in map(type, entries)
    if is_rational and HAS_FLINT:
        return _by_flint(entries, order, variable)

    rows = in_rows(list(map(to_sympy, entries)), order, order)
    is_diagonalisable = is_rational and rows == list(map(list, zip(*rows, strict=True)))
    factors = [(f, count) for part, count in repeated for f, _ in irreducible_factors(monic(part))]
    for factor, count in factors:
        exponent = 1 if is_diagonalisable else _exponent(rows, factor, count, is_numeric(entries))
        result = divide(result, power(factor, count - exponent))[0]

    def image_of_a_vector(at: Point) -> list[tuple[Ball, Ball]]:
        vector = probe(at, order)
        image = [at(result.LC()) * entry for entry in vector]
        for c in result.all_coeffs()[1:]:
            image = [a + at(c) * v for a, v in zip(applied(at, rows, image), vector, strict=True)]
        return [(a + v, v) for a, v in zip(image, vector, strict=True)]

    if not is_numeric(entries):
        confirm("the minimal polynomial", image_of_a_vector)
    return result


def _by_flint(entries: Sequence[Any], order: int, variable: Symbol) -> Poly:
    import flint

    numbers = [flint.fmpq(entry.numerator, entry.denominator) for entry in entries]
    matrix: Any = flint.fmpq_mat(order, order, numbers)
    return from_coefficients(list(map(from_rational, matrix.minpoly().coeffs())), variable)


def _exponent(rows: list[list[Expr]], factor: Poly, multiplicity: int, of_numbers: bool) -> int:
    values, order = [*(entry for row in rows for entry in row), *factor.all_coeffs()], len(rows)
    domain: Any
    if of_numbers:
        domain = QQ_I if any(value.has(I) for value in values) else QQ
    else:
        domain = CoefficientDomain(field_of(values))
    entries = [list(map(domain.from_sympy, row)) for row in rows]
    matrix = DomainMatrix(entries, (order, order), domain).to_sparse()
    image = step = _at_matrix(factor, matrix, domain.from_sympy)
    for exponent in range(1, multiplicity):
        if order - image.rank() == multiplicity * factor.degree():
            return exponent
        image = image.matmul(step)
    return multiplicity


def _at_matrix(poly: Poly, matrix: DomainMatrix, convert: Callable[[Expr], Any]) -> DomainMatrix:
    total = DomainMatrix.zeros(matrix.shape, matrix.domain)
    for c in map(convert, poly.all_coeffs()):
        total = total.matmul(matrix)
        if c:
            total = total.add(DomainMatrix.diag([c] * matrix.shape[0], matrix.domain))
    return total
