"""What the command prints for eigenvectors and for canonical forms."""

from __future__ import annotations

from itertools import chain, count
from typing import Any, NamedTuple

from sympy import Matrix, diag

from ..functions.exports import export
from ..functions.text import plain_value, render
from ..objects.matrix import PolyMatrix
from ..writing.console import one_line


class Manner(NamedTuple):
    """The options that say how a matrix is written."""

    to: str | None
    style: str | None
    prime: int | None


def keeping(prime: int | None, numbers: Any) -> Any:
    """Return numbers as constants that have the modulus, so that it is written with them."""
    is_plain = prime and isinstance(numbers, list | Matrix)
    return PolyMatrix(numbers, modulus=prime) if is_plain else numbers


def eigenvectors_as_text(found: list[Any], manner: Manner) -> str:
    """Return a line for each eigenvalue. Another system gets V and L with A*V = V*L.

    The usual name D is Mathematica's derivative.
    """
    if manner.to or manner.style:
        columns = [vector for _, _, vectors in found for vector in vectors]
        values = [value for value, _, vectors in found for _ in vectors]
        return named_matrices({"V": Matrix.hstack(*columns), "L": diag(*values)}, manner)
    lines = []
    for value, multiplicity, vectors in found:
        times = f" (multiplicity {multiplicity})" if multiplicity > 1 else ""
        basis = ", ".join(one_line(vector.tolist()) for vector in vectors)
        lines.append(f"{one_line(value)}{times}: {basis}")
    return "\n".join(lines)


def named_matrices(matrices: dict[str, Any], manner: Manner) -> str:
    """Return the matrices under their names, as assignments for another system."""
    to, style, prime = manner
    expressions = (m.as_expr() if isinstance(m, PolyMatrix) else m for m in matrices.values())
    taken = {symbol.name for matrix in expressions for symbol in matrix.free_symbols}
    matrices = {_unused(name, taken): keeping(prime, matrix) for name, matrix in matrices.items()}
    if style:
        return "\n\n".join(render(matrix, name, style=style) for name, matrix in matrices.items())
    lines = []
    for name, matrix in matrices.items():
        text = export(matrix, to) if to else one_line(plain_value(matrix)[0])
        lines.append(f"{name}: {text};" if to == "maxima" else f"{name} = {text}")
    return "\n".join(lines)


def _unused(name: str, taken: set[str]) -> str:
    """Return a name that no symbol has, since assigning to a symbol would change the entries."""
    numbered = (f"{name}{number}" for number in count(1))
    return next(free for free in chain([name], numbered) if free not in taken)
