"""The way from a characteristic polynomial to the eigenspaces."""

from __future__ import annotations

from sympy import Expr, Matrix, Poly

from ..kernels.matrices.echelon import null_space
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.factoring import square_free_parts
from ..objects.polynomial import wrap_polynomial
from . import formulas
from .document import Sentence, Step, counted
from .formulas import ZERO, equation, literal
from .matrix_steps import determinant_name, matrix_name, shifted_name
from .notation import Notation, is_short
from .solving_steps import Solution


def other_convention(write: Notation, order: int) -> Step:
    other = determinant_name(shifted_name(write, write.x, reverse=True))
    difference = "has the opposite sign" if order % 2 else "is the same polynomial"
    parity = "odd" if order % 2 else "even"
    return Step(
        [
            "As the order is ",
            parity,
            ", ",
            other,
            f" {difference}" + ", and the same roots." * (order % 2) + "." * (1 - order % 2),
        ]
    )


def eigenspaces(
    write: Notation, entries: list[list[Expr]], solution: Solution
) -> tuple[list[Step], list[Sentence]]:
    """The steps, and a reason for each eigenvalue that has too few eigenvectors."""
    steps, lacks = list[Step](), list[Sentence]()
    letter, number = write.unused("v", "u", "w"), 0
    for root, count in solution.exact.items():
        shifted = [
            [entry - root * int(i == j) for j, entry in enumerate(row)]
            for i, row in enumerate(entries)
        ]
        reduced, basis = null_space(shifted)
        value = write.number(root)
        if len(basis) < count:
            found = counted(len(basis), "independent eigenvector")
            lacks.append([equation(write.x, value), f" has multiplicity {count}, but only {found}"])
        if not is_short(entry for row in reduced for entry in row if entry):
            steps.append(
                Step(
                    ["The eigenvectors for ", equation(write.x, value), " are too long to set out."]
                )
            )
            continue
        name = _shifted_by(write, root)
        factor = formulas.bracketed(name) if root else name
        system = literal(factor.text + letter, f"{factor.latex} {letter}")
        before, after = write.matrix(shifted), write.matrix(reduced)
        steps.append(
            Step(
                ["For ", equation(write.x, value), ", solve ", equation(system, ZERO), ", where"],
                name,
                [before],
            )
        )
        if after.text != before.text:
            steps.append(Step(["Row reduction gives"], None, [after]))
        vectors = []
        for vector in basis:
            number += 1
            label = literal(f"{letter}{number}", f"{letter}_{{{number}}}")
            shown = formulas.vector(list(map(write.number, vector)))
            vectors.append(equation(label, shown)._replace(value=shown.value))
        row = vectors[0]
        for following in vectors[1:]:
            row = formulas.joined(row, ",  ", r",\quad", following)._replace(
                value=row.value.row_join(following.value)
            )
        steps.append(Step(["A basis of the eigenspace is"], None, [row]))
    return steps, lacks


def _shifted_by(write: Notation, root: Expr) -> formulas.Formula:
    """A - 2I, A + 2I, or A alone."""
    if not root:
        return matrix_name(write)
    is_negative = write.number(root).text[0] == "-" and not root.is_Add
    name = shifted_name(write, write.number(-root if is_negative else root), reverse=True)
    first, second = name.pieces
    unsigned = second._replace(text=second.text[1:], latex=second.latex[1:])
    return name._replace(pieces=(first, unsigned if is_negative else second))


def diagonalisation(
    write: Notation,
    entries: list[list[Expr]],
    result: Poly,
    solution: Solution,
    lacks: list[Sentence],
) -> Step:
    name, order = matrix_name(write), len(entries)
    distinct = arithmetic.product([part for part, _ in square_free_parts(result)])
    sentence: Sentence
    if lacks:
        sentence = ["The eigenvalue ", *lacks[0], ", so ", name, " cannot be diagonalised"]
    elif distinct.degree() == order:
        sentence = ["The eigenvalues are distinct, so ", name, " can be diagonalised"]
    elif sum(solution.exact.values()) == order:
        sentence = [
            f"There are {order} independent eigenvectors, so ",
            name,
            " can be diagonalised",
        ]
    else:
        holds = wrap_polynomial(distinct)(Matrix(entries)).is_zero_matrix
        sentence = [
            "The product of the distinct factors ",
            "vanishes" if holds else "does not vanish",
            " at ",
            name,
        ]
        sentence += [", so ", name, f" {'can' if holds else 'cannot'} be diagonalised"]
    is_real = all(entry.is_real for row in entries for entry in row)
    if is_real and solution.has_complex and "cannot" not in str(sentence[-1]):
        sentence.append(" over the complex numbers, though not over the reals")
    has_symbols = not all(entry.is_number for row in entries for entry in row)
    return Step(
        [
            *sentence,
            ".",
            " Special values of the symbols may change this, and the eigenvectors." * has_symbols,
        ]
    )
