"""The way from a characteristic polynomial to the eigenspaces."""

from __future__ import annotations

from sympy import Expr, Matrix, Poly, S

from ..functions.spectra import eigenvectors
from ..kernels.fields.normal_form import normal
from ..kernels.fields.parts import conjugated
from ..kernels.matrices.echelon import Reduction
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.factoring import square_free_parts
from ..objects.polynomial import wrap_polynomial
from . import formulas
from .document import Sentence, Step, counted
from .elimination_steps import row_operations
from .formulas import ZERO, Formula, about, equation, literal
from .matrix_steps import determinant_name, matrix_name, shifted_name
from .notation import DIGITS, Notation, is_short
from .solving_steps import Solution

_MOST_ROWS = 4  # for which each row operation is shown


def other_convention(write: Notation, order: int) -> Step:
    other = determinant_name(shifted_name(write, write.x, reverse=True))
    if order % 2:
        return Step(["As the order is odd, ", other, " has the opposite sign, and the same roots."])
    return Step(["As the order is even, ", other, " is the same polynomial."])


class Eigenspaces:
    """``steps`` find a basis for each eigenvalue, and ``bases`` only state them.

    ``lacks`` has a reason for each eigenvalue that has too few eigenvectors.
    """

    def __init__(self, write: Notation, entries: list[list[Expr]], solution: Solution) -> None:
        self.write, self.entries = write, entries
        self.steps: list[Step] = []
        self.bases: list[Step] = []
        self.lacks: list[Sentence] = []
        self.pairs: list[tuple[Expr, list[Expr]]] = []  # each eigenvector with its eigenvalue
        self.solved: list[Expr] = []
        for root, count in solution.exact.items():
            self._solve(root, count)
        if solution.rounded or solution.unsolved or len(self.solved) < len(solution.exact):
            self._approximate()

    def _approximate(self) -> None:
        """Add the eigenvectors that have no short form, as decimals."""
        write, count = self.write, len(self.pairs)
        if not all(entry.is_number for row in self.entries for entry in row):
            others = "other " if self.solved else ""
            self.bases.append(Step([f"The {others}eigenvectors are too long to set out."]))
            self.steps.append(self.bases[-1])
            return
        spaces = eigenvectors(Matrix(self.entries), DIGITS)
        for root in self.solved:
            spaces.remove(min(spaces, key=lambda space: abs((space[0] - root).evalf())))
        for value, _, basis in spaces:
            vectors = []
            for vector in basis:
                count += 1
                shown = formulas.vector([_rounded(write, entry) for entry in vector])
                vectors.append(about(vector_name(write, count), shown)._replace(value=shown.value))
            eigenvalue, row = about(write.x, write.rounded(value)), side_by_side(vectors)
            system = equation(
                matrix_times(shifted_name(write, write.x, reverse=True), vector_name(write)), ZERO
            )
            self.steps.append(
                Step(["For ", eigenvalue, ", solving ", system, " numerically gives"], None, [row])
            )
            self.bases.append(
                Step(["The eigenspace of ", eigenvalue, " has the basis"], None, [row])
            )

    def _solve(self, root: Expr, count: int) -> None:
        """Add the steps that find a basis for an eigenvalue of multiplicity ``count``."""
        eigenvalue = equation(self.write.x, self.write.number(root))
        partner = conjugate_among(self.entries, root, self.solved)
        if partner is None:
            steps, basis = eigenvector_equations(self.write, self.entries, root)
        else:
            steps = [by_conjugating(self.write, root)]
            basis = [
                [normal(conjugated(e)) for e in v] for r, v in self.pairs if normal(r) == partner
            ]
        if len(basis) < count:
            found = counted(len(basis), "independent eigenvector")
            self.lacks.append([eigenvalue, f" has multiplicity {count}, but only {found}"])
        if not steps:
            return
        self.solved.append(root)
        row = side_by_side([self._named(root, vector) for vector in basis])
        self.steps += steps if partner is None else []
        opening = ["A basis of the eigenspace is"] if partner is None else steps[0].sentence
        self.steps.append(Step(opening, None, [row]))
        self.bases.append(Step(["The eigenspace of ", eigenvalue, " has the basis"], None, [row]))

    def _named(self, root: Expr, vector: list[Expr]) -> formulas.Formula:
        self.pairs.append((root, vector))
        return named_vector(self.write, len(self.pairs), list(map(self.write.number, vector)))

    def diagonal_form(self) -> list[Step]:
        """Return P and D, if a whole basis of eigenvectors has been set out."""
        write, order = self.write, range(len(self.entries))
        if len(self.pairs) < len(order):
            return []
        a, p, d = matrix_name(write).text, write.unused("P", "S", "T"), write.unused("D", "L", "J")
        claim = literal(f"{a} = {p}{d}{p}⁻¹", f"{a} = {p} {d} {p}^{{-1}}")
        columns = [[vector[i] for _, vector in self.pairs] for i in order]
        diagonal = [[self.pairs[i][0] if i == j else S.Zero for j in order] for i in order]
        sentence: Sentence = ["Then ", claim, ", with the eigenvectors as columns and the"]
        return [
            Step([*sentence, " eigenvalues on the diagonal:"], literal(p), [write.matrix(columns)]),
            Step([], literal(d), [write.matrix(diagonal)]),
        ]


def _rounded(write: Notation, entry: Expr) -> Formula:
    """Write an entry as a decimal, but the 1 that scales a vector exactly."""
    return formulas.ONE if (entry - 1).is_zero else write.rounded(entry)


def conjugate_among(entries: list[list[Expr]], root: Expr, solved: list[Expr]) -> Expr | None:
    """Return the conjugate of an eigenvalue of a real matrix, if that has been dealt with."""
    partner = normal(conjugated(root)) if all(e.is_real for row in entries for e in row) else root
    return partner if partner != root and partner in map(normal, solved) else None


def by_conjugating(write: Notation, root: Expr) -> Step:
    eigenvalue = equation(write.x, write.number(root))
    return Step(
        ["As ", matrix_name(write), " is real, conjugating gives the vectors for ", eigenvalue, ":"]
    )


def shifted_rows(entries: list[list[Expr]], root: Expr) -> list[list[Expr]]:
    return [[e - root if i == j else e for j, e in enumerate(row)] for i, row in enumerate(entries)]


def eigenvector_equations(
    write: Notation, entries: list[list[Expr]], root: Expr
) -> tuple[list[Step], list[list[Expr]]]:
    """Return the steps that reduce A - λI, or none if they are too long, and a basis."""
    shifted = shifted_rows(entries, root)
    reduction = Reduction(shifted)
    reduced, basis = reduction.written(reduction.rows), reduction.null_space()
    if not is_short(entry for row in reduced for entry in row if entry):
        return [], basis
    eigenvalue, name = equation(write.x, write.number(root)), shifted_by(write, root)
    system = equation(matrix_times(name, vector_name(write)), ZERO)
    before, after = write.matrix(shifted), write.matrix(reduced)
    steps = [Step(["For ", eigenvalue, ", solve ", system, ", where"], name, [before])]
    operations = row_operations(write, reduction) if len(entries) <= _MOST_ROWS else None
    if operations is not None:
        steps += operations
    elif after.text != before.text:
        steps.append(Step(["Row reduction gives"], None, [after]))
    return steps, basis


def vector_name(write: Notation, number: int | None = None) -> Formula:
    letter = write.unused("v", "u", "w")
    return literal(f"{letter}{number}", f"{letter}_{{{number}}}") if number else literal(letter)


def matrix_times(matrix: Formula, other: Formula) -> Formula:
    factor = formulas.bracketed(matrix) if len(matrix.pieces) > 1 else matrix
    return literal(factor.text + other.text, f"{factor.latex} {other.latex}")


def named_vector(write: Notation, number: int, cells: list[Formula]) -> Formula:
    shown = formulas.vector(cells)
    return equation(vector_name(write, number), shown)._replace(value=shown.value)


def side_by_side(vectors: list[Formula]) -> Formula:
    row, *others = vectors
    for other in others:
        value = row.value.row_join(other.value)
        row = formulas.joined(row, ",  ", r",\quad", other)._replace(value=value)
    return row


def shifted_by(write: Notation, root: Expr) -> Formula:
    """Write A - 2I, A + 2I, or A alone."""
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
    """Return the step that says whether the matrix can be diagonalised, and why."""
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
    sentence.append(".")
    if not all(entry.is_number for row in entries for entry in row):
        sentence.append(" Special values of the symbols may change this, and the eigenvectors.")
    return Step(sentence)
