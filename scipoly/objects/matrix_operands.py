"""Any container as a matrix of polynomials or fractions in one variable."""

from __future__ import annotations

from itertools import chain
from typing import Any

from sympy import Poly, Symbol

from ..core.modulus import shared_modulus
from ..core.values import Ratio
from ..inputs import arguments
from ..inputs.containers import as_table, read_scalar, shape_of
from ..inputs.moduli import bare_text
from ..kernels.polynomials.arithmetic import one
from .operands import as_scalar, shared_dt, variable_of, with_modulus, with_one_modulus
from .own_objects import as_own_objects
from .wrapping import is_matrix, unwrap, variable_in, wrap


def matrix_from(rows: Any, vname: str | Symbol | None, argument: str) -> Any:
    """Return the ``PolyMatrix`` of any container. ``argument`` names it in an error."""
    name = None if vname is None else arguments.variable(vname).name
    if isinstance(rows, str) and (bare := bare_text(rows, None))[1]:
        return with_modulus(matrix_from(bare[0], vname, argument), bare[1])
    [rows] = as_own_objects([rows], vname)
    if is_matrix(rows) and isinstance(vname, Symbol) and variable_in(rows) == vname:
        return rows
    table = as_table(_without_blocks(rows, argument), argument, variable=name)
    if set(map(type, table.entries)) == {int}:  # few of them differ, as a rule
        variable = variable_of([], vname)
        constants = {number: as_scalar(number, variable) for number in set(table.entries)}
        entries = list(map(constants.__getitem__, table.entries))
    else:
        table.entries = as_own_objects(table.entries, vname)
        texts = [bare_text(entry, None) for entry in table.entries if isinstance(entry, str)]
        table.entries = table.converted(lambda entry: read_scalar(bare_text(entry, None)[0], name))
        variable = variable_of([rows] if is_matrix(rows) else table.entries, vname)
        entries = table.converted(lambda entry: as_scalar(entry, variable))
        entries = with_one_modulus(entries, shared_modulus(*(prime for _, prime in texts)))
        shared_dt(entries)
    shape = (table.rows, table.columns)
    if not entries:
        given: Any = getattr(rows, "shape", ())
        if len(given) == 2:
            shape = given
        elif table.dimensions != 2:
            shape = (0, 0)
    return wrap(entries, shape, variable)


def _block_shape(value: Any) -> tuple[int, ...]:
    return () if isinstance(value, Poly | int) else shape_of(value) or ()


def _without_blocks(rows: Any, argument: str) -> Any:
    """Return rows of single entries, from rows that may hold matrices."""
    if not isinstance(rows, list | tuple):
        return rows
    is_flat = not any(isinstance(row, list | tuple) for row in rows)
    if is_flat and all(len(shape := _block_shape(row)) == 1 or 1 in shape for row in rows):
        return rows  # vectors are rows
    lines = [rows] if is_flat else rows
    if not all(isinstance(line, list | tuple) for line in lines) or not any(
        len(_block_shape(entry)) == 2 for line in lines for entry in line
    ):
        return rows
    flattened: list[list[Any]] = []
    for number, line in enumerate(lines):
        tables = [as_table(block, argument) if _block_shape(block) else None for block in line]
        blocks = [t.by_row(t.entries) if t else [[e]] for e, t in zip(line, tables, strict=True)]
        blocks = [block for block in blocks if any(block)]
        if len(heights := sorted(set(map(len, blocks)))) > 1:
            where = argument if is_flat else f"{argument}[{number}]"
            raise ValueError(f"the blocks in {where} have {heights[0]} and {heights[1]} rows")
        flattened += [list(chain(*parts)) for parts in zip(*blocks, strict=True)]
    if len(widths := sorted(set(map(len, flattened)))) > 1:
        raise ValueError(f"the rows of blocks in {argument} are {widths[0]} and {widths[1]} wide")
    return flattened


def square_rows(matrix: Any, wanted: str) -> list[list[Ratio]]:
    """Return the rows as fractions. If the matrix is not square, the error names what is wanted."""
    if matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"only a square matrix has {wanted}, and this is {shape_text(matrix)}")
    unit = one(variable_in(matrix))
    return [[Ratio(e, unit) if isinstance(e, Poly) else e for e in row] for row in unwrap(matrix)]


def shape_text(matrix: Any) -> str:
    return "{}x{}".format(*matrix.shape)
