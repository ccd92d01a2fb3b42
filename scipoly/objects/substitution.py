"""Exact values at numbers, polynomials and fractions, entry by entry."""

from __future__ import annotations

from typing import Any

from sympy import Matrix, Poly

from ..core.numbers import Exact, is_finite
from ..inputs import arguments
from ..inputs.containers import Table, as_table, exact_entries
from ..inputs.scalars import residue_in
from ..kernels.polynomials import fractions, small
from ..kernels.polynomials.coefficients import is_numeric
from ..kernels.polynomials.evaluation import check_composition, composed, fraction_at
from .lists import Numbers
from .matrix_operands import matrix_from
from .operands import as_ratio, as_scalar, modulus_in, own_variable, with_modulus
from .own_objects import as_own_objects
from .wrapping import is_matrix, small_form, unwrap, wrap


def evaluate(value: Any, x: Any) -> Any:
    """Return the exact value at a point, or at each entry of a container, as ``horner`` does."""
    if type(x) is int and isinstance(value, Poly) and (sized := small_form(value)):
        number = small.value_at(sized, x)
        if number is not None:
            return sized[0].dom.to_sympy(number)
    [x] = as_own_objects([x])
    table = as_table(x, "x")
    if not _is_plain(table):
        table.entries = as_own_objects(table.entries)
        residues = {place: pair for place, e in enumerate(table.entries) if (pair := residue_in(e))}
        for place, (number, modulus) in residues.items():
            table.entries[place], value = number, with_modulus(value, arguments.prime(modulus))
    if not is_matrix(value) and (table.dimensions < 2 or isinstance(x, list | tuple)):
        values = _at_each(value, table)
        if table.dimensions == 2:
            return Numbers(map(Numbers, table.by_row(values)))
        return Numbers(values) if table.dimensions else values[0]
    # Scilab's layout: block (i, j) is p[i, j] at every entry of x.
    entries = value.tolist() if is_matrix(value) else [[value]]
    rows = []
    for line in entries:
        blocks = [table.by_row(_at_each(entry, table)) for entry in line]
        for index in range(table.rows):
            rows.append([entry for block in blocks for entry in block[index]])
    has_variable = any(own_variable(entry) for row in rows for entry in row)
    return matrix_from(rows, None, "rows") if has_variable else Matrix(rows)


def _is_plain(table: Table) -> bool:
    return set(map(type, table.entries)) <= {int, float, complex}


def finite_points(table: Table) -> list[Exact]:
    points = exact_entries(table)
    for index, point in enumerate(() if is_numeric(points) else points):
        if not is_finite(point):
            raise ValueError(f"{table.position(index)} is {point}: for a limit, use sympy.limit")
    return points


def _at_each(p: Any, table: Table) -> list[Any]:
    """Return the value at each entry of the table. At a polynomial, that is the composition."""
    variables = (
        [None] * len(table.entries) if _is_plain(table) else list(map(own_variable, table.entries))
    )
    # Polynomials are set aside here, and put in below.
    numbers = [0 if v else entry for entry, v in zip(table.entries, variables, strict=True)]
    points = finite_points(Table(numbers, table.rows, table.columns, table.dimensions, "x"))
    num, den = parts = fractions.reduced(*as_ratio(p, p.num.gen))
    values = fraction_at(parts, points)
    for index, variable in enumerate(variables):
        if variable:
            inner = with_modulus(as_scalar(table.entries[index], variable), modulus_in(p))
            above = _composed(num, inner)
            values[index] = (
                above if den.is_one and isinstance(above, Poly) else above / _composed(den, inner)
            )
    return values


def _composed(outer: Poly, inner: Any) -> Any:
    if isinstance(inner, Poly) and inner.gen == outer.gen:
        return wrap(composed(outer, unwrap(inner)))
    check_composition(outer, unwrap(inner.num))
    check_composition(outer, unwrap(inner.den))
    result = 0 * inner
    for coefficient in outer.all_coeffs():
        result = result * inner + coefficient
    return result
