"""Routh's table, row by row, with the steps that say how each row is made."""

from __future__ import annotations

from sympy import Expr, Poly, S, Symbol

from ..kernels.fields.normal_form import normal
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.coefficients import from_coefficients
from ..kernels.polynomials.fractions import from_expression
from ..kernels.polynomials.gcds import gcd
from ..kernels.systems.routh import Row, table_rows
from ..writing.terms import superscript
from . import formulas
from .document import Sentence, Step, listed
from .formulas import Formula, literal, product, quotient, signed_sum
from .notation import Notation

RULE = (
    "Each further entry comes from the two rows above it. Take their first column and the column "
    "to the right of the entry, multiply crosswise, subtract, and divide by the first entry of the "
    "lower row. Where the lower row has a zero or has ended, the entry of the upper row comes down "
    "as it is. "
)


class Table:
    """The rows that the kernel yields, and ``steps`` that say how each was made."""

    def __init__(self, write: Notation, poly: Poly, says_the_rule: bool = True) -> None:
        self.write, self.poly, self.says_the_rule = write, poly, says_the_rule
        self.epsilon = Symbol(write.unused("ε", "δ", "η"))
        found = list(table_rows(poly, self.epsilon))
        self.rows = [row.entries for row in found]
        self.has_epsilon = any(row.has_epsilon for row in found)
        self.has_zero_row = any(row.is_a_derivative for row in found)
        self.first_zero_row = next(
            (k for k, row in enumerate(found) if not any(row.computed)), None
        )
        self.second_row = found[1].entries if found[1].is_a_derivative else found[1].computed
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
        self.steps[-1] = self.steps[-1]._replace(
            in_brief=[Step(["Routh's table is"], None, [self._shown(self.rows)])]
        )

    def common_factor(self) -> Poly | None:
        """Return the monic common factor of the first two rows, if they have one."""
        degree, variable = self.poly.degree(), self.write.variable
        first = _polynomial_of_a_row(self.rows[0], degree, variable)
        common = gcd(first, _polynomial_of_a_row(self.second_row, degree - 1, variable))
        return None if common.is_ground else arithmetic.monic(common)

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
        # A row that was computed has just been named, and shown to be zero.
        sentence: Sentence = ["This row"] if index > 1 else ["The row of ", self.name(index)]
        sentence.append(" is zero, so the row above it holds the")
        replacing = "The coefficients of its derivative take the place of the zero row."
        self.steps += [
            Step([*sentence, " auxiliary polynomial"], label, [write.polynomial(auxiliary)]),
            Step([replacing], slope, [write.polynomial(derivative)]),
        ]

    def _say_how_a_zero_pivot_is_replaced(self, index: int) -> None:
        name, epsilon = self.name(index), self.write.number(self.epsilon)
        sentence: Sentence = ["The row of ", name, " starts with zero, which cannot be"]
        sentence += [" a divisor. Put a small positive ", epsilon, " there."]
        self.steps.append(Step(sentence))

    def _say_how_it_is_computed(self, index: int, row: Row) -> None:
        write = self.write
        upper, lower = self.rows[index - 2], [*self.rows[index - 1], S.Zero]
        sentence: Sentence = ["The row of ", self.name(index), " is"]
        if index == 2 and self.says_the_rule:
            sentence.insert(0, RULE)
        chains = []
        for column, entry in enumerate(row.computed, 1):
            chains.append([write.ratio(entry)])
            if lower[column]:
                pivot, upper_right = write.ratio(lower[0]), write.ratio(upper[column])
                upper_left, lower_right = write.ratio(upper[0]), write.ratio(lower[column])
                terms = [(1, product([pivot, upper_right], in_order=True))] if upper[column] else []
                terms.append((-1, product([upper_left, lower_right], in_order=True)))
                chains[-1].insert(0, quotient(signed_sum(terms), pivot))
        every_entry_comes_down = not any(lower[1 : len(chains) + 1])
        if every_entry_comes_down:
            sentence[-1:] = [" is ", *listed([chain[0] for chain in chains]), "."]
            self.steps.append(Step(sentence))
            return
        for column, chain in enumerate(chains, 1):
            opening = sentence if column == 1 else []
            if lower[column]:
                if column > 1 and not lower[column - 1]:  # the entry before ended the sentence
                    opening = [f"Entry {column} is"]
                self.steps.append(Step(opening, None, chain))
            else:
                opening = [*opening, " as follows. "] if opening else []
                self.steps.append(
                    Step([*opening, f"Entry {column} comes down, and is ", *chain, "."])
                )

    def limit(self, entry: Expr) -> tuple[Expr, int]:
        """Return c and m such that the entry behaves as c * epsilon**m."""
        if not entry or not entry.has(self.epsilon):
            return entry, 0
        num, den = from_expression(entry, self.epsilon)
        (lowest_above,), (lowest_below,) = num.monoms()[-1], den.monoms()[-1]
        return normal(num.EC() / den.EC()), lowest_above - lowest_below


def _polynomial_of_a_row(entries: list[Expr], power: int, variable: Symbol) -> Poly:
    """Return the polynomial of a row, which holds every other coefficient from its power down."""
    by_power = dict(zip(range(power, -1, -2), entries, strict=True))
    return from_coefficients([by_power.get(k, S.Zero) for k in range(power + 1)], variable)
