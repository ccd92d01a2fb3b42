"""The way from a matrix to its characteristic polynomial."""

from __future__ import annotations

from functools import reduce

from sympy import Add, Expr, Matrix, Poly, S, Symbol

from ..kernels.fields.values import normal
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.coefficients import from_coefficients
from . import formulas
from .document import Step
from .formulas import Formula, literal, number, polynomial, signed_sum, times
from .root_steps import check, multiplying_out

Rows = list[list[Poly]]
HIGHEST_COFACTOR_ORDER = 4


def shifted(entries: list[list[Expr]], variable: Symbol) -> Rows:
    """``x*I - A``."""
    return [
        [from_coefficients([-entry, int(i == j)], variable) for j, entry in enumerate(row)]
        for i, row in enumerate(entries)
    ]


def checks(entries: list[list[Expr]], result: Poly, name: str) -> list[Step]:
    variable = result.gen
    diagonal = [row[k] for k, row in enumerate(entries)]
    summands = signed_sum((1, times(number(entry, variable))) for entry in diagonal)
    trace = [summands, number(Add(*diagonal), variable)]
    determinant = [number(_determinant(entries, variable), variable)]
    tr, det = (literal(f"{f} {name}", rf"\operatorname{{{f}}} {name}") for f in ("tr", "det"))
    return [
        check("Check: the trace", trace, result, len(entries) - 1, tr),
        check("The determinant", determinant, result, 0, det),
    ]


def _determinant(entries: list[list[Expr]], variable: Symbol) -> Expr:
    """By elimination: a check must not go the same way as the result."""
    return normal(Matrix(entries).det(method="laplace" if len(entries) <= 4 else "bareiss"))


def is_triangular(rows: Rows) -> bool:
    places = [(i, j) for i, row in enumerate(rows) for j, e in enumerate(row) if not e.is_zero]
    return all(i <= j for i, j in places) or all(i >= j for i, j in places)


def determinant_steps(
    rows: Rows, label: Formula, is_minor: bool = False
) -> tuple[list[Step], Poly]:
    """The steps that expand a determinant, and its value."""
    start = formulas.matrix(rows, as_determinant=True)
    if is_triangular(rows):
        diagonal = [row[k] for k, row in enumerate(rows)]
        chain = [times(*map(polynomial, diagonal)), *multiplying_out([(d, 1) for d in diagonal])]
        sentence = "The matrix is triangular, so its determinant is the product of its diagonal."
        return [Step([sentence], label, [start] * is_minor + chain)], arithmetic.product(diagonal)
    if len(rows) == 2:
        (a, b), (c, d) = ([polynomial(entry) for entry in row] for row in rows)
        value = _of_order_two(rows)
        chain = [start, signed_sum([(1, times(a, d)), (-1, times(b, c))]), polynomial(value)]
        return [Step(["Multiply along each diagonal, and subtract."], label, chain)], value
    return _by_cofactors(rows, label, start)


def _of_order_two(rows: Rows) -> Poly:
    (a, b), (c, d) = rows
    return arithmetic.add(arithmetic.multiply(a, d), arithmetic.multiply(b, c).neg())


def _emptiest_line(rows: Rows) -> tuple[str, list[tuple[int, int]]]:
    order = range(len(rows))
    lines = [(f"row {i + 1}", [(i, j) for j in order]) for i in order]
    lines += [(f"column {j + 1}", [(i, j) for i in order]) for j in order]
    filled = [(name, [(i, j) for i, j in line if not rows[i][j].is_zero]) for name, line in lines]
    name, places = min(filled, key=lambda line: len(line[1]))
    return name + (", which has the most zeros" if len(places) < len(rows) else ""), places


def _by_cofactors(rows: Rows, label: Formula, start: Formula) -> tuple[list[Step], Poly]:
    line, places = _emptiest_line(rows)
    minors = [[row[:j] + row[j + 1 :] for row in rows[:i] + rows[i + 1 :]] for i, j in places]

    def expansion(cofactors: list[Formula]) -> Formula:
        pairs = zip(places, cofactors, strict=True)
        return signed_sum(
            ((-1) ** (i + j), times(polynomial(rows[i][j]), c)) for (i, j), c in pairs
        )

    asides: list[Step] = []
    values = []
    for (i, j), minor in zip(places, minors, strict=True):
        if len(minor) == 2:
            values.append(_of_order_two(minor))
            continue
        name = literal(f"M{i + 1}{j + 1}", f"M_{{{i + 1}{j + 1}}}")
        [step], value = determinant_steps(minor, name, is_minor=True)
        lead = f"Take the minor without row {i + 1} and column {j + 1}. "
        asides.append(step._replace(sentence=[lead, *step.sentence]))
        values.append(value)
    products = (
        arithmetic.multiply(rows[i][j].neg() if (i + j) % 2 else rows[i][j], value)
        for (i, j), value in zip(places, values, strict=True)
    )
    total = reduce(arithmetic.add, products, arithmetic.constant(S.Zero, rows[0][0].gen))
    opening = [start, expansion([formulas.matrix(minor, as_determinant=True) for minor in minors])]
    closing = [expansion(list(map(polynomial, values))), polynomial(total)] if places else []
    sentence = [f"Expand by cofactors along {line}."]
    if not asides:
        return [Step(sentence, label, opening + closing)], total
    back = Step(["Put the minors into the expansion."], label, closing)
    return [Step(sentence, label, opening), *asides, back], total
