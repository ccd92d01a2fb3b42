"""What ``--eigenvectors`` and ``--jordan`` print."""

from __future__ import annotations

from itertools import chain, count
from typing import Any

from sympy import CRootOf, Float, Matrix, diag

from ..functions.text import export, render
from ..writing.console import one_line
from ..writing.exporters import export_text


def eigenvectors_as_text(found: list[Any], to: str | None, style: str | None) -> str:
    """Return a line for each eigenvalue. Another system gets V and L with A*V = V*L.

    The usual name D is Mathematica's derivative.
    """
    if to or style:
        columns = [vector for _, _, vectors in found for vector in vectors]
        values = [value for value, _, vectors in found for _ in vectors]
        return named_matrices({"V": Matrix.hstack(*columns), "L": diag(*values)}, to, style)
    lines = []
    for value, multiplicity, vectors in found:
        times = f" (multiplicity {multiplicity})" if multiplicity > 1 else ""
        basis = ", ".join(one_line(vector.tolist()) for vector in vectors)
        lines.append(f"{one_line(value)}{times}: {basis}")
    return "\n".join(lines)


def named_matrices(matrices: dict[str, Matrix], to: str | None, style: str | None) -> str:
    """Return the matrices under their names, as assignments for another system."""
    taken = {symbol.name for matrix in matrices.values() for symbol in matrix.free_symbols}
    matrices = {_unused(name, taken): matrix for name, matrix in matrices.items()}
    if style:
        return "\n\n".join(render(matrix, name, style=style) for name, matrix in matrices.items())
    lines = []
    for name, matrix in matrices.items():
        text = _for_system(matrix, to) if to else one_line(matrix.tolist())
        lines.append(f"{name}: {text};" if to == "maxima" else f"{name} = {text}")
    return "\n".join(lines)


def _unused(name: str, taken: set[str]) -> str:
    """Return a name that no symbol has, since assigning to a symbol would change the entries."""
    numbered = (f"{name}{number}" for number in count(1))
    return next(free for free in chain([name], numbered) if free not in taken)


def _for_system(matrix: Matrix, to: str) -> str:
    """Return the matrix for another system. ``export`` would make rounded numbers exact."""
    if matrix.has(Float):
        return export_text(matrix.tolist(), to)
    try:
        return export(matrix, to)
    except ValueError as error:
        if matrix.has(CRootOf) and not matrix.free_symbols:
            raise ValueError(f"{error}: for decimals, add --digits 10") from None
        raise
