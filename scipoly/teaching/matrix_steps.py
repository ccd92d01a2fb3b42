"""The way from a matrix to its characteristic polynomial."""

from __future__ import annotations

from collections import Counter
from functools import reduce

from sympy import Add, Expr, Poly, S

from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.coefficients import from_coefficients
from ..writing.latex import name_latex
from . import formulas
from .building_steps import checking_step, multiplying_out
from .document import Step
from .formulas import Formula, literal, product, signed_sum
from .notation import Notation

Rows = list[list[Poly]]
_HIGHEST_COFACTOR_ORDER = 4


def matrix_name(write: Notation) -> Formula:
    return literal(write.unused("A", "B", "M"))


def shifted_name(write: Notation, by: Formula, reverse: bool = False) -> Formula:
    """Return the formula xI - A, or with ``reverse`` A - xI, where x is ``by``."""
    unit = write.unused("I", "Id")
    by = formulas.bracketed(by) if len(by.pieces) > 1 or "/" in by.text else by
    text, latex = by.text, by.latex
    if text in ("1", "-1"):
        text = latex = text.removesuffix("1")
    elif len(text) > 1 and text[-1].isalpha():
        text += "·"
    scaled = literal(text + unit, f"{latex} {name_latex(unit)}".strip(), S.One)
    matrix = matrix_name(write)._replace(value=S.One)
    first, second = (matrix, scaled) if reverse else (scaled, matrix)
    return signed_sum([(1, first), (-1, second)])._replace(value=S.NaN)


def determinant_name(inner: Formula) -> Formula:
    return literal(f"det({inner.text})", rf"\det({inner.latex})")


def from_matrix(write: Notation, entries: list[list[Expr]], result: Poly) -> list[Step]:
    """Return the steps that expand det(xI - A), and check it by the trace."""
    rows = [
        [from_coefficients([-entry, int(i == j)], write.variable) for j, entry in enumerate(row)]
        for i, row in enumerate(entries)
    ]
    label, shifted = write.function("p", "q", "f"), shifted_name(write, write.x)
    definition = formulas.equation(label, determinant_name(shifted))
    steps = [
        Step(
            ["The characteristic polynomial is ", definition, ", where"],
            shifted,
            [_matrix(write, rows)],
        )
    ]
    if len(rows) <= _HIGHEST_COFACTOR_ORDER or _is_triangular(rows):
        steps += _determinant_steps(write, rows, label)[0]
    else:
        sentence = f"At order {len(rows)}, the expansion is too long to set out. It gives"
        steps.append(Step([sentence], label, [write.polynomial(result)]))
    diagonal, name = [row[k] for k, row in enumerate(entries)], matrix_name(write).text
    trace = [
        signed_sum((1, write.number(entry)) for entry in diagonal if entry),
        write.number(Add(*diagonal)),
    ]
    tr = literal(f"tr {name}", rf"\operatorname{{tr}} {name}")
    check = checking_step(write, "Check: the trace", trace, result, len(entries) - 1, tr)
    found = formulas.equation(label, write.polynomial(result))
    return [
        *steps,
        check._replace(in_brief=[Step(["The characteristic polynomial is ", found, "."])]),
    ]


def _matrix(write: Notation, rows: Rows, as_determinant: bool = False) -> Formula:
    return formulas.matrix([list(map(write.polynomial, row)) for row in rows], as_determinant)


def isolated_eigenvalues(entries: list[list[Expr]]) -> list[Expr]:
    """Return the diagonal entries that are alone in their row or column, or in that of a minor."""
    order = range(len(entries))
    for k in order:
        others = [j for j in order if j != k]
        if not any(entries[k][j] for j in others) or not any(entries[i][k] for i in others):
            minor = [[entries[i][j] for j in others] for i in others]
            return [entries[k][k], *isolated_eigenvalues(minor)]
    return []


def _is_triangular(rows: Rows | list[list[Expr]]) -> bool:
    places = [(i, j) for i, row in enumerate(rows) for j, e in enumerate(row) if e]
    return all(i <= j for i, j in places) or all(i >= j for i, j in places)


def _determinant_steps(
    write: Notation, rows: Rows, label: Formula, is_minor: bool = False
) -> tuple[list[Step], Poly]:
    """Return the steps that expand a determinant, and its value."""
    start = [_matrix(write, rows, as_determinant=True)] if is_minor else []
    if _is_triangular(rows):
        diagonal = [row[k] for k, row in enumerate(rows)]
        factors = list(Counter(diagonal).items())
        chain = [write.factored(factors), *multiplying_out(write, factors)]
        sentence = "The matrix is triangular, so its determinant is the product of its diagonal."
        return [Step([sentence], label, start + chain)], arithmetic.product(diagonal)
    if len(rows) == 2:
        (a, b), (c, d) = (list(map(write.polynomial, row)) for row in rows)
        value = _of_order_two(rows)
        diagonals = [
            formulas.power(p, 2) if p.text == q.text and p.text != "1" else product([p, q])
            for p, q in ((a, d), (b, c))
        ]
        terms = [(sign, term) for sign, term in zip((1, -1), diagonals, strict=True) if term.value]
        chain = [signed_sum(terms), write.polynomial(value)]
        return [Step(["Multiply along each diagonal, and subtract."], label, chain)], value
    return _by_cofactors(write, rows, label, start)


def _of_order_two(rows: Rows) -> Poly:
    (a, b), (c, d) = rows
    return arithmetic.subtract(arithmetic.multiply(a, d), arithmetic.multiply(b, c))


def _emptiest_line(rows: Rows) -> tuple[str, list[tuple[int, int]]]:
    order = range(len(rows))
    lines = [(f"row {i + 1}", [(i, j) for j in order]) for i in order]
    lines += [(f"column {j + 1}", [(i, j) for i in order]) for j in order]
    filled = [(name, [(i, j) for i, j in line if not rows[i][j].is_zero]) for name, line in lines]
    name, places = min(filled, key=lambda line: len(line[1]))
    return name + (", which has the most zeros" if len(places) < len(rows) else ""), places


def _by_cofactors(
    write: Notation, rows: Rows, label: Formula, start: list[Formula]
) -> tuple[list[Step], Poly]:
    """Return the steps of Laplace's expansion along the emptiest line, and the determinant."""
    line, places = _emptiest_line(rows)
    minors = [[row[:j] + row[j + 1 :] for row in rows[:i] + rows[i + 1 :]] for i, j in places]
    signed = [rows[i][j].neg() if (i + j) % 2 else rows[i][j] for i, j in places]

    def expansion(cofactors: list[Formula]) -> Formula:
        terms = []
        for entry, cofactor in zip(signed, cofactors, strict=True):
            is_negative = write.polynomial(entry).text[0] == "-"
            size = write.polynomial(entry.neg() if is_negative else entry)
            if cofactor.text != "0":
                terms.append((-1 if is_negative else 1, product([size, cofactor])))
        return signed_sum(terms)

    asides: list[Step] = []
    values, shown = [], []
    for (i, j), minor in zip(places, minors, strict=True):
        shown.append(_matrix(write, minor, as_determinant=True))
        if len(minor) == 2:
            values.append(_of_order_two(minor))
            continue
        name = literal(f"M{i + 1}{j + 1}", f"M_{{{i + 1}{j + 1}}}", shown[-1].value)
        [step], value = _determinant_steps(write, minor, name, is_minor=True)
        lead = f"Take the minor without row {i + 1} and column {j + 1}. "
        asides.append(step._replace(sentence=[lead, *step.sentence]))
        values.append(value)
        shown[-1] = name
    total = reduce(
        arithmetic.add,
        map(arithmetic.multiply, signed, values),
        arithmetic.constant(S.Zero, write.variable),
    )
    opening = [*start, expansion(shown)]
    closing = [expansion(list(map(write.polynomial, values))), write.polynomial(total)]
    sentence = [f"Expand by cofactors along {line}."]
    if not asides:
        return [Step(sentence, label, opening + closing)], total
    back = Step(["Put the minors into the expansion."], label, closing)
    return [Step(sentence, label, opening), *asides, back], total
