"""Linear systems by hand: substitution for named unknowns, and row operations for a matrix."""

from __future__ import annotations

from sympy import Add, Expr, S, Symbol

from ..kernels.fields.normal_form import normal
from ..kernels.matrices.echelon import Reduction
from . import formulas
from .document import Sentence, Step, listed
from .formulas import Formula, equation, joined, literal
from .notation import Notation, is_short


def by_substitution(write: Notation, zeros: list[Expr], values: dict[Symbol, Expr]) -> list[Step]:
    """Solve the equations that say that the ``zeros`` vanish, whose solution is ``values``.

    The shortest equation is solved for one unknown, which is then put into the others.
    """

    def slopes(zero: Expr) -> dict[Symbol, Expr]:
        return {letter: slope for letter in values if (slope := normal(zero.diff(letter)))}

    def written(zero: Expr) -> tuple[Formula, Formula]:
        left = Add(*(slope * letter for letter, slope in slopes(zero).items()))
        return write.number(left), write.number(-zero.subs(dict.fromkeys(values, S.Zero)))

    steps, waiting = [], list[tuple[Symbol, Expr]]()
    while zeros:
        chosen = min(zeros, key=lambda zero: len(slopes(zero)))
        letter, slope = min(slopes(chosen).items(), key=lambda pair: pair[1] not in (1, -1))
        value = normal(-chosen.subs(letter, 0) / slope)
        given, solved = equation(*written(chosen)), equation(*map(write.number, (letter, value)))
        others = [zero for zero in zeros if zero is not chosen]
        zeros = [normal(zero.subs(letter, value)) for zero in others]
        changed = [
            written(new) for old, new in zip(others, zeros, strict=True) if slopes(old).get(letter)
        ]
        sentence: Sentence = (
            ["From ", given, " follows ", solved, ". "] if given.text != solved.text else []
        )
        if changed:
            sentence += ["Put it"] if sentence else ["Put ", solved]
            those = "equations that hold" if len(changed) > 1 else "equation that holds"
            sentence.append(f" into the other {those} ")
            steps.append(
                Step(
                    [*sentence, write.number(letter), "."], None, [formulas.system(changed)], values
                )
            )
        elif sentence:
            steps.append(Step([*sentence[:-1], "."]))
        waiting += [(letter, value)] if slopes(value) else []
    going_back = [
        equation(equation(write.number(letter), write.number(value)), write.number(values[letter]))
        for letter, value in reversed(waiting)
    ]
    return [*steps, Step(["Going back, ", *listed(going_back), "."])] if waiting else steps


def row_operations(write: Notation, reduction: Reduction) -> list[Step] | None:
    """Return a step for each pivot and each column that it clears, unless the numbers are long."""
    steps = []
    for pivoting in reduction.steps:
        pivot, source = _row(write, pivoting.place), _row(write, pivoting.source)
        [[inverse, *multiples]] = reduction.written(
            [[pivoting.divisor**-1, *pivoting.multiples.values()]]
        )
        swap = [joined(pivot, " ↔ ", r"\leftrightarrow", source)] if pivot != source else []
        scaling = [_becomes(pivot, _times(write, inverse, pivot))] if inverse != 1 else []
        clearing = []
        for index, multiple in zip(pivoting.multiples, multiples, strict=True):
            row = _row(write, index)
            clearing.append(_becomes(row, formulas.total([row, _times(write, -multiple, pivot)])))
        for labels, rows in ((swap + scaling, pivoting.scaled), (clearing, pivoting.cleared)):
            entries = reduction.written(rows)
            if not is_short(entry for row in entries for entry in row if entry):
                return None
            if labels:
                joint = " and then " if swap and rows is pivoting.scaled else " and "
                steps.append(
                    Step(["Apply ", *listed(labels, joint), "."], None, [write.matrix(entries)])
                )
    return steps


def _row(write: Notation, index: int) -> Formula:
    letter = next((c for c in "RZL" if f"{c}{index + 1}" not in write.names), "R")
    return literal(f"{letter}{index + 1}", f"{letter}_{{{index + 1}}}", S.One)


def _becomes(row: Formula, value: Formula) -> Formula:
    return joined(row, " ← ", r"\leftarrow", value)


def _times(write: Notation, number: Expr, row: Formula) -> Formula:
    """Write a multiple of a row with its sign in front, as -2·R1."""
    sign = -1 if write.number(number).text[0] == "-" else 1
    size = write.number(sign * number)
    if size.text != "1":
        factor = formulas.bracketed(size) if size.needs_brackets else size
        text = f"({size.text})" if "/" in size.text else factor.text
        row = literal(f"{text}·{row.text}", f"{factor.latex} {row.latex}", S.One)
    return formulas.signed_sum([(sign, row)])
