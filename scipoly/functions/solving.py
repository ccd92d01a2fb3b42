"""``roots`` and ``horner``: where a polynomial is zero, and what it is elsewhere."""

from __future__ import annotations

from typing import Any

from sympy import Dummy, Expr, Matrix, Poly, zoo

from ..core import limits
from ..core.numbers import is_finite
from ..inputs import arguments
from ..inputs.containers import Table, as_table, exact_entries, is_container
from ..kernels.fields.normal_form import is_zero, normal
from ..kernels.polynomials import fractions
from ..kernels.polynomials.coefficients import from_coefficients
from ..kernels.polynomials.evaluation import check_composition, values_at
from ..kernels.roots.exact import exact_roots
from ..kernels.roots.numeric import numeric_roots
from ..objects.matrix import PolyMatrix
from ..objects.operands import as_ratio, own_variable
from ..objects.rational import Scalar, as_scalar
from ..reading.reader import read_polynomials
from .adoption import adopt, entries_of, only_polynomial
from .construction import check_values


def roots(p: Any, digits: int | None = None) -> list[Expr]:
    """All roots, each repeated by its multiplicity: exact, or as floats with ``digits`` digits.

    A plain list is coefficients in *decreasing* order, as in Scilab.

    >>> from scipoly import roots, s
    >>> roots((s - 4) ** 2 * (s**2 - 2))
    [-sqrt(2), sqrt(2), 4, 4]
    >>> roots([1, 0, -2], digits=20)
    [-1.4142135623730950488, 1.4142135623730950488]
    """
    digits = None if digits is None else arguments.digits(digits)
    if isinstance(p, str):
        value, name = read_polynomials(p, None)
        p = value if isinstance(value, list) else adopt(value, "p", name)
    if is_container(p) and not isinstance(p, PolyMatrix):
        plain = _from_falling(as_table(p, "p", limits.COEFFICIENTS))
    else:
        plain = only_polynomial(adopt(p, "p"), "p")._plain()
    if plain.is_ground:
        return []
    limits.ROOTS.check(plain.degree(), "p")
    if digits is None:
        return exact_roots(plain)
    if names := sorted({s.name for c in plain.coeffs() for s in c.free_symbols}):
        raise ValueError(f"digits= needs numbers as coefficients: give {', '.join(names)} a value")
    limits.check_result(plain.degree(), digits * limits.BITS_PER_DIGIT, "the list of roots")
    return numeric_roots(plain, digits)


def _from_falling(table: Table) -> Poly:
    if any(map(own_variable, table.entries)):
        raise TypeError("p must be one polynomial or a list of coefficients, not of polynomials")
    values = exact_entries(table)
    check_values(table, values, Dummy())
    taken = {s.name for value in values if isinstance(value, Expr) for s in value.free_symbols}
    name = next(name for n in range(len(taken) + 1) if (name := "x" + "_" * n) not in taken)
    return from_coefficients(table.by_column(values)[::-1], arguments.variable(name))


def horner(p: Any, x: Any) -> Any:
    """``p`` at a number, polynomial or fraction, or at each entry of a list or matrix.

    >>> from scipoly import horner, s, z
    >>> horner(1 + s**2, [1, 0.5]), horner(1 + s**2, 1 - z), horner(1 / s, 0)
    ([2, 5/4], 2 -2z +z², zoo)
    """
    value = adopt(p, "p")
    table = as_table(x, "x")
    blocks = [_at_each(entry, table) for entry in entries_of(value)]
    if not isinstance(value, PolyMatrix) and (table.dimensions < 2 or isinstance(x, list | tuple)):
        if table.dimensions == 2:
            return table.by_row(blocks[0])
        return blocks[0] if table.dimensions else blocks[0][0]
    # Scilab's layout: block (i, j) is p[i, j] at every entry of x.
    height, width = value.shape if isinstance(value, PolyMatrix) else (1, 1)
    grids = [table.by_row(block) for block in blocks]
    rows = [
        [entry for grid in grids[i * width : (i + 1) * width] for entry in grid[row]]
        for i in range(height)
        for row in range(table.rows)
    ]
    has_variable = any(own_variable(entry) for row in rows for entry in row)
    return PolyMatrix(rows) if has_variable else Matrix(rows)


def _at_each(p: Scalar, table: Table) -> list[Any]:
    variables = list(map(own_variable, table.entries))
    # Polynomials are set aside here, and put in below.
    numbers = [0 if v else entry for entry, v in zip(table.entries, variables, strict=True)]
    points = exact_entries(Table(numbers, table.rows, table.columns, table.dimensions, "x"))
    for index, point in enumerate(points):
        if not is_finite(point):
            raise ValueError(f"{table.position(index)} is {point}: for a limit, use sympy.limit")
    num, den = fractions.reduced(*as_ratio(p, p.num.gen))
    values = values_at(num, points)
    if not den.is_one:
        pairs = zip(values, values_at(den, points), strict=True)
        values = [zoo if is_zero(below) else normal(above / below) for above, below in pairs]
    for index, variable in enumerate(variables):
        if variable:
            inner = as_scalar(table.entries[index], variable)
            values[index] = _composed(num, inner) / _composed(den, inner)
    return values


def _composed(outer: Poly, inner: Scalar) -> Any:
    check_composition(outer, inner.num._plain())
    check_composition(outer, inner.den._plain())
    result = 0 * inner
    for coefficient in outer.all_coeffs():
        result = result * inner + coefficient
    return result
