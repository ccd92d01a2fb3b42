"""What ``--eigenvectors`` and ``--jordan`` print."""

from __future__ import annotations

from typing import Any

from sympy import Float, Matrix, Rational, diag

from ..functions.text import export, render
from ..writing.console import one_line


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
        count = f" (multiplicity {multiplicity})" if multiplicity > 1 else ""
        basis = ", ".join(one_line(vector.tolist()) for vector in vectors)
        lines.append(f"{one_line(value)}{count}: {basis}")
    return "\n".join(lines)


def named_matrices(matrices: dict[str, Matrix], to: str | None, style: str | None) -> str:
    """Return the matrices under their names, as assignments for another system."""
    if style:
        return "\n\n".join(render(matrix, name, style=style) for name, matrix in matrices.items())
    if to:
        matrices = {name: _as_printed(matrix) for name, matrix in matrices.items()}
    if to == "maxima":
        return "\n".join(f"{name}: {export(matrix, to)};" for name, matrix in matrices.items())
    return "\n".join(
        f"{name} = {export(matrix, to) if to else one_line(matrix.tolist())}"
        for name, matrix in matrices.items()
    )


def _as_printed(matrix: Matrix) -> Matrix:
    """Exports are exact, so each float becomes the decimal that it shows."""
    return matrix.xreplace({number: Rational(str(number)) for number in matrix.atoms(Float)})
