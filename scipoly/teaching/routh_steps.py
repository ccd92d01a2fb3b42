"""Routh's table, row by row, and the verdict on stability that its first column gives."""

from __future__ import annotations

from itertools import pairwise

from sympy import Expr, Poly, S, Symbol

from ..core.values import Ratio
from ..kernels.fields.normal_form import normal
from ..kernels.fields.parts import real_sign
from ..kernels.fields.signs import is_positive
from ..kernels.polynomials.coefficients import from_coefficients
from ..kernels.polynomials.fractions import from_expression
from ..kernels.roots.numeric import all_rounded_roots
from ..kernels.systems.routh import Row, bilinear, table_rows, with_real_coefficients
from ..writing.terms import superscript
from . import formulas
from .document import Sentence, Step, Worked, counted, listed
from .formulas import Formula, equation, literal, product, quotient, signed_sum
from .notation import Notation


def stability(write: Notation, given: Ratio | Poly, poly: Poly, is_discrete: bool) -> Worked:
    """Work Routh's criterion for ``poly``, which is ``given`` or its denominator."""
    steps = [problem(write, "Decide whether", " is stable", given, is_discrete)]
    write, real = prepare(write, steps, given, poly, is_discrete)
    is_stable = real is not None and not real.is_zero
    if real is not None and real.degree() > 0:
        table = Table(write, real)
        steps += table.steps
        is_stable = _judge(write, steps, table, is_discrete, real.degree() // poly.degree())
    elif real is not None:
        steps.append(Step(["Every number is a root." if real.is_zero else "It has no roots."]))
    subject = "system" if isinstance(given, Ratio) else "polynomial"
    answer = Step([f"The {subject} is {'stable' if is_stable else 'not stable'}."])
    return Worked([*steps, answer], [answer])


def problem(
    write: Notation, opening: str | Sentence, claim: str, given: Ratio | Poly, is_discrete: bool
) -> Step:
    """Return the step that states the question."""
    time = " in discrete time" if is_discrete else ""
    sentence: Sentence = [opening] if isinstance(opening, str) else list(opening)
    if isinstance(given, Ratio):
        shown = quotient(*map(write.polynomial, given))
        sentence.append(f" this system{claim}{time}:")
        return Step(sentence, write.function("h", "g", "f"), [shown])
    sentence.append(f" this polynomial{claim}{time}:")
    return Step(sentence, write.function("p", "q", "f"), [write.polynomial(given)])


def prepare(
    write: Notation, steps: list[Step], given: Ratio | Poly, poly: Poly, is_discrete: bool
) -> tuple[Notation, Poly | None]:
    """Add the steps that lead to a real polynomial for the left half-plane, if there is one."""
    label = write.function("p", "q", "f")
    if isinstance(given, Ratio):
        cancelled = (
            ", once common factors are cancelled" if poly.degree() < given.den.degree() else ""
        )
        sentence = f"The poles are the roots of the denominator{cancelled}."
        steps.append(Step([sentence], label, [write.polynomial(poly)]))
    if is_discrete and poly.degree() > 0:
        old, write = write, write.in_variable(Symbol(write.unused("w", "u", "v")))
        mapped = Poly.new(bilinear(poly).rep, write.variable)
        above, below = (literal(f"1 {s} {write.x.text}", f"1 {s} {write.x.latex}") for s in "+-")
        image = literal(
            f"({above.text})/({below.text})", rf"\frac{{{above.latex}}}{{{below.latex}}}"
        )
        scale = (
            formulas.power(below, poly.degree()) if poly.degree() > 1 else formulas.bracketed(below)
        )
        words: Sentence = ["The bilinear map ", equation(old.x, image), " takes the inside of the"]
        words += [" unit circle to the left half-plane. Put it in, and multiply by ", scale, "."]
        steps.append(Step(words, write.function("q", "r", "g"), [write.polynomial(mapped)]))
        if mapped.degree() < poly.degree():
            root = equation(old.x, old.number(S.NegativeOne))
            steps.append(Step(["The degree has dropped, so ", root, " is a root on the circle."]))
            return write, None
        poly = mapped
    if (real := with_real_coefficients(poly)) is not poly:
        poly = real
        sentence = (
            "Routh's table needs real coefficients. Multiply by the polynomial with the conjugate "
            "coefficients, whose roots have the same real parts."
        )
        steps.append(Step([sentence], None, [write.polynomial(poly)]))
    return write, poly


class Table:
    """The rows that the kernel yields, and ``steps`` that say how each was made."""

    def __init__(self, write: Notation, poly: Poly) -> None:
        self.write, self.poly = write, poly
        self.epsilon = Symbol(write.unused("ε", "δ", "η"))
        found = list(table_rows(poly, self.epsilon))
        self.rows = [row.entries for row in found]
        self.has_epsilon = any(row.has_epsilon for row in found)
        self.has_zero_row = any(row.is_a_derivative for row in found)
        sentence = "The first two rows of Routh's table take the coefficients in turn."
        self.steps = [Step([sentence], None, [self._shown([row.computed for row in found[:2]])])]
        for index, row in enumerate(found):
            if index > 1:
                self._say_how_it_is_computed(index, row)
            if row.is_a_derivative:
                self._say_how_a_zero_row_is_replaced(index, row)
            elif row.has_epsilon:
                self._say_how_a_zero_pivot_is_replaced(index)
        if len(found) > 2:
            self.steps.append(Step(["The whole table is"], None, [self._shown(self.rows)]))

    def name(self, index: int) -> Formula:
        power, x = self.poly.degree() - index, self.write.x
        return literal(x.text + superscript(power), f"{x.latex}^{{{power}}}")

    def _shown(self, rows: list[list[Expr]]) -> Formula:
        return formulas.table(
            [[self.name(k), *map(self.write.ratio, r)] for k, r in enumerate(rows)]
        )

    def _say_how_a_zero_row_is_replaced(self, index: int, row: Row) -> None:
        write = self.write
        auxiliary = _polynomial_of_a_row(self.rows[index - 1], row.power + 1, write.variable)
        derivative = _polynomial_of_a_row(row.entries, row.power, write.variable)
        label = write.function("a", "b", "c")
        slope = literal(label.text.replace("(", "'(", 1), label.latex.replace("(", "'(", 1))
        sentence: Sentence = [
            "The row of ",
            self.name(index),
            " is zero. The row above it holds the",
        ]
        replacing = "The coefficients of its derivative take the place of the zero row."
        self.steps += [
            Step([*sentence, " auxiliary polynomial"], label, [write.polynomial(auxiliary)]),
            Step([replacing], slope, [write.polynomial(derivative)]),
        ]

    def _say_how_a_zero_pivot_is_replaced(self, index: int) -> None:
        sentence: Sentence = ["The row of ", self.name(index), " starts with zero, which cannot be"]
        sentence += [
            " a divisor. Put a small positive ",
            self.write.number(self.epsilon),
            " there.",
        ]
        self.steps.append(Step(sentence))

    def _say_how_it_is_computed(self, index: int, row: Row) -> None:
        write, upper, lower = self.write, self.rows[index - 2], [*self.rows[index - 1], S.Zero]
        sentence: Sentence = ["The row of ", self.name(index), " is"]
        if index == 2:
            sentence = [
                "Each further entry comes from the two rows above it. Take their first column and "
                "the column to the right of the entry, multiply crosswise, subtract, and divide by "
                "the first entry of the lower row. ",
                *sentence,
            ]
        for column, entry in enumerate(row.computed, 1):
            a, b, c, d = map(write.ratio, (lower[0], upper[column], upper[0], lower[column]))
            cross = signed_sum([(1, _times(a, b)), (-1, _times(c, d))])
            chain = [quotient(cross, a, keep_one=True), write.ratio(entry)]
            self.steps.append(Step(sentence if column == 1 else [], None, chain))

    def limit(self, entry: Expr) -> tuple[Expr, int]:
        """Return c and m such that the entry behaves as c * epsilon**m."""
        if not entry or not entry.has(self.epsilon):
            return entry, 0
        num, den = from_expression(entry, self.epsilon)
        return normal(num.EC() / den.EC()), num.monoms()[-1][0] - den.monoms()[-1][0]


def _polynomial_of_a_row(entries: list[Expr], power: int, variable: Symbol) -> Poly:
    """A row holds every other coefficient, from its own power down."""
    by_power = dict(zip(range(power, -1, -2), entries, strict=True))
    return from_coefficients([by_power.get(k, S.Zero) for k in range(power + 1)], variable)


def _times(first: Formula, second: Formula) -> Formula:
    """A factor 1 is shown too, so that the reader sees which entries were taken."""
    if "1" not in (first.text, second.text):
        return product([first, second], in_order=True)
    a, b = (formulas.bracketed(f) if f.needs_brackets else f for f in (first, second))
    return literal(f"{a.text}·{b.text}", rf"{a.latex} \cdot {b.latex}", a.value * b.value)


def _sign(value: Expr) -> int | None:
    if value.is_number:
        return real_sign(value)
    if is_positive(value):
        return 1
    return -1 if is_positive(-value) else None


def _judge(
    write: Notation, steps: list[Step], table: Table, is_discrete: bool, copies: int
) -> bool:
    """Add the steps that read the first column, and return their verdict.

    ``copies`` is 2 if the table is that of the polynomial times its conjugate, and otherwise 1.
    """
    signs = []
    for row in table.rows:
        size, order = table.limit(row[0])
        signs.append(_sign(size))
        if row[0].has(table.epsilon) and row[0] != table.epsilon and signs[-1]:
            steps.append(_limit_step(write, table, row[0], size, order))
    if None in signs:
        reason = (
            "Some signs in the first column depend on the symbols. But a stable polynomial has one "
            "sign throughout that column and throughout its coefficients, and this one cannot."
        )
        steps.append(Step([reason]))
        return False

    changes = sum(a != b for a, b in pairwise(filter(None, signs)))
    marks = [literal({1: "+", -1: "-", 0: "0"}[sign or 0]) for sign in signs]
    sentence: Sentence = ["The signs down the first column are ", *listed(marks), ". "]
    sentence.append(f"There {'is' if changes == 1 else 'are'} {counted(changes, 'change')} of sign")
    if not changes:
        sentence[-1] = "There is no change of sign"
    region = "outside the unit circle" if is_discrete else "in the right half-plane"
    if _counts_rightly(table, changes):
        count = changes // copies
        if copies > 1 and changes:
            sentence.append(", and the product has each real part twice")
        roots = {0: "no root lies", 1: "1 root lies"}.get(count, f"{count} roots lie")
        sentence.append(f", so {roots} {region}")
    steps.append(Step([*sentence, "."]))

    boundary = "on the unit circle" if is_discrete else "on the imaginary axis"
    is_regular = not table.has_epsilon and not table.has_zero_row and all(signs)
    if not signs[-1]:
        steps.append(Step([f"The last entry is zero, so a root lies {boundary}."]))
    elif table.has_zero_row and not changes:
        reason = "The roots of the auxiliary polynomial come in pairs of opposite sign"
        steps.append(Step([f"{reason}, so here they give roots {boundary}."]))
    elif not is_regular and not changes:
        steps.append(
            Step(["But the table of a stable polynomial has no zero in its first column."])
        )
    return is_regular and not changes


def _counts_rightly(table: Table, changes: int) -> bool:
    """With an epsilon, roots on the imaginary axis can be counted on either side of it."""
    if not table.has_epsilon:
        return True
    if not all(c.is_number for c in table.poly.coeffs()):
        return False
    return changes == sum(real > 0 for real, _ in all_rounded_roots(table.poly, 3))


def _limit_step(write: Notation, table: Table, entry: Expr, size: Expr, order: int) -> Step:
    epsilon, is_above = write.number(table.epsilon), _sign(size) == 1
    if order < 0:
        end = literal("+∞", r"+\infty") if is_above else literal("-∞", r"-\infty")
    else:
        end = write.number(S.Zero if order else size)
    side = ""
    if order > 0:
        side = " from above" if is_above else " from below"
    falls = literal(f"{epsilon.text} → 0", rf"{epsilon.latex} \to 0")
    return Step(["As ", falls, " from above, ", write.ratio(entry), " tends to ", end, side, "."])
