"""Routh's table, row by row, and the verdict on stability that its first column gives."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, Poly, S, Symbol

from ..core.values import Ratio
from ..kernels.fields.normal_form import normal
from ..kernels.fields.parts import real_sign
from ..kernels.fields.signs import is_positive
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.arithmetic import divide
from ..kernels.polynomials.coefficients import from_coefficients
from ..kernels.polynomials.fractions import from_expression
from ..kernels.polynomials.gcds import gcd
from ..kernels.systems.routh import Row, bilinear, table_rows, with_real_coefficients
from ..writing.terms import superscript
from . import formulas
from .document import Sentence, Step, Worked, counted, listed
from .formulas import Formula, equation, literal, product, quotient, signed_sum
from .notation import Notation

_REGIONS = {  # by whether time is discrete
    False: ("in the right half-plane", "on the imaginary axis"),
    True: ("outside the unit circle", "on the unit circle"),
}
_RULE = (
    "Each further entry comes from the two rows above it. Take their first column and the column "
    "to the right of the entry, multiply crosswise, subtract, and divide by the first entry of the "
    "lower row. Where the lower row has a zero or has ended, the entry of the upper row comes down "
    "as it is. "
)


class Count(NamedTuple):
    """How many roots lie beyond the edge of the stable region, and how many on it."""

    beyond: int
    on_the_edge: int


def stability(write: Notation, given: Ratio | Poly, poly: Poly, is_discrete: bool) -> Worked:
    """Work Routh's criterion for ``poly``, which is ``given`` or its denominator."""
    steps = [problem(write, "Decide whether", " is stable", given, is_discrete)]
    subject, noun = ("system", "pole") if isinstance(given, Ratio) else ("polynomial", "root")
    write, real, lost = prepare(write, steps, given, poly, is_discrete)
    if poly.is_ground:
        steps.append(Step(["Every number is a root." if poly.is_zero else "It has no roots."]))
        answer = Step([f"The {subject} is {'not stable' if poly.is_zero else 'stable'}."])
        return Worked([*steps, answer], [answer])
    count: Count | None = Count(0, 0)
    if real.degree() > 0:
        count = _count(write, steps, real, is_discrete)
    if count is None:
        answer = Step([f"The {subject} is not stable."])
        return Worked([*steps, answer], [answer])
    copies = real.degree() // (poly.degree() - lost) if real.degree() else 1
    if copies > 1 and any(count):
        steps.append(
            Step(["The table has counted the roots of the product, which are twice as many."])
        )
    beyond, on_the_edge = count.beyond // copies, count.on_the_edge // copies + lost
    region, edge = _REGIONS[is_discrete]
    found = [_some(n, noun) for n in (beyond, on_the_edge)]
    verdict = f"The {subject} is {'not stable' if beyond or on_the_edge else 'stable'}."
    verb = "are" if beyond > 1 else "is"
    answer = Step([f"There {verb} {found[0]} {region}, and {found[1]} {edge}. {verdict}"])
    return Worked([*steps, answer], [answer])


def _count(write: Notation, steps: list[Step], poly: Poly, is_discrete: bool) -> Count | None:
    """Add the steps that count the roots. None says that the signs depend on the symbols."""
    table = Table(write, poly, says_the_rule=not any(_RULE in step.sentence for step in steps))
    common = table.common_factor() if table.has_epsilon else None
    if common is None:
        steps += table.steps
        return _read_first_column(write, steps, table, is_discrete)
    factors = [divide(poly, common)[0], common]
    reason: Sentence = ["Routh's table would need a small ", write.number(table.epsilon)]
    reason += [
        " in place of a zero, and that can push roots off the imaginary axis to either side."
    ]
    reason += [" Such roots belong to the common factor of its first two rows, which is "]
    reason += [write.polynomial(common), ". So take that out first."]
    split = write.factored(list(Counter(factors).items()))
    steps.append(Step(reason, None, [write.polynomial(poly), split]))
    counts = []
    for factor in factors:
        steps.append(Step(["Count the roots of the factor ", write.polynomial(factor), "."]))
        if (count := _count(write, steps, factor, is_discrete)) is None:
            return None
        counts.append(count)
    return Count(*map(sum, zip(*counts, strict=True)))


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
) -> tuple[Notation, Poly, int]:
    """Add the steps that lead to a real polynomial for the left half-plane.

    It comes with the number of roots at -1, which the bilinear map loses.
    """
    label, lost = write.function("p", "q", "f"), 0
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
        chain = [*_mapped_terms(write, poly), write.polynomial(mapped)]
        steps.append(Step(words, write.function("q", "r", "g"), chain))
        if lost := poly.degree() - mapped.degree():
            root = equation(old.x, old.number(S.NegativeOne))
            drop, times = (f" by {lost}", f", of multiplicity {lost}") if lost > 1 else ("", "")
            words = [
                f"The degree has dropped{drop}, so ",
                root,
                f" is a root on the circle{times}.",
            ]
            steps.append(Step(words))
        poly = mapped
    if (real := with_real_coefficients(poly)) is not poly:
        poly = real
        sentence = (
            "Routh's table needs real coefficients. Multiply by the polynomial with the conjugate "
            "coefficients, whose roots have the same real parts."
        )
        steps.append(Step([sentence], None, [write.polynomial(poly)]))
    return write, poly, lost


def _mapped_terms(write: Notation, poly: Poly) -> list[Formula]:
    """Return the sum of c(1 + w)^k (1 - w)^(n - k), and that with each term multiplied out."""
    sums = [from_coefficients([1, sign], write.variable) for sign in (1, -1)]
    shown = [formulas.total([formulas.ONE, write.monomial(1, sign)]) for sign in ("", "-")]
    products, expanded = [], []
    for (power,), coefficient in poly.terms():
        counts = (power, poly.degree() - power)
        factors = [formulas.power(f, n) for f, n in zip(shown, counts, strict=True) if n]
        whole = write.polynomial(arithmetic.product(list(map(arithmetic.power, sums, counts))))
        products.append(product([write.number(coefficient), *factors], signed=True, in_order=True))
        term = product([write.number(coefficient), whole], signed=True, in_order=True)
        expanded.append(formulas.bracketed(term) if term.pieces[1:] and poly.length() > 1 else term)
    if poly.degree() == 1:  # there is nothing to multiply out
        return [formulas.total(expanded)]
    return [formulas.total(products), formulas.total(expanded)]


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
        if index == 2 and self.says_the_rule:
            sentence.insert(0, _RULE)
        chains = []
        for column, entry in enumerate(row.computed, 1):
            chains.append([write.ratio(entry)])
            if lower[column]:
                a, b, c, d = map(write.ratio, (lower[0], upper[column], upper[0], lower[column]))
                terms = [(1, product([a, b], in_order=True))] if upper[column] else []
                cross = signed_sum([*terms, (-1, product([c, d], in_order=True))])
                chains[-1].insert(0, quotient(cross, a))
        if not any(lower[1 : len(chains) + 1]):
            sentence[-1:] = [" is ", *listed([chain[0] for chain in chains]), "."]
            self.steps.append(Step(sentence))
            return
        for column, chain in enumerate(chains, 1):
            opening = sentence if column == 1 else []
            if lower[column]:
                is_resumed = column > 1 and not lower[column - 1]
                self.steps.append(
                    Step([f"Entry {column} is"] if is_resumed else opening, None, chain)
                )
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
        return normal(num.EC() / den.EC()), num.monoms()[-1][0] - den.monoms()[-1][0]


def _polynomial_of_a_row(entries: list[Expr], power: int, variable: Symbol) -> Poly:
    """A row holds every other coefficient, from its own power down."""
    by_power = dict(zip(range(power, -1, -2), entries, strict=True))
    return from_coefficients([by_power.get(k, S.Zero) for k in range(power + 1)], variable)


def _sign(value: Expr) -> int | None:
    if value.is_number:
        return real_sign(value)
    if is_positive(value):
        return 1
    return -1 if is_positive(-value) else None


def _read_first_column(
    write: Notation, steps: list[Step], table: Table, is_discrete: bool
) -> Count | None:
    """Add the steps that read the signs, and return the numbers of roots that those give."""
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
        return None
    changes = _changes(signs)
    marks = [literal({1: "+", -1: "-", 0: "0"}[sign or 0]) for sign in signs]
    sentence: Sentence = ["The signs down the first column are ", *listed(marks), ". "]
    sentence.append(f"There {'are' if changes > 1 else 'is'} {_some(changes, 'change')} of sign")
    region, edge = _REGIONS[is_discrete]
    steps.append(Step([*sentence, f", so {_roots_lie(changes)} {region}."]))
    if table.first_zero_row is None:
        return Count(changes, 0)
    if table.first_zero_row == table.poly.degree():
        steps.append(Step([f"The last entry is zero, so a root lies {edge}."]))
        return Count(changes, 1)
    degree = table.poly.degree() - table.first_zero_row + 1
    pairs = _changes(signs[table.first_zero_row - 1 :])
    sentence = [f"The {degree} roots of the first auxiliary polynomial lie symmetrically about 0. "]
    sentence += [
        "From its row down, there ",
        "are " if pairs > 1 else "is ",
        _some(pairs, "change"),
    ]
    sentence.append(f" of sign, which accounts for {2 * pairs} of them" if pairs else " of sign")
    steps.append(Step([*sentence, f". So {_roots_lie(degree - 2 * pairs)} {edge}."]))
    return Count(changes, degree - 2 * pairs)


def _changes(signs: list[int | None]) -> int:
    return sum(a != b for a, b in pairwise(filter(None, signs)))


def _some(count: int, noun: str) -> str:
    return counted(count, noun) if count else f"no {noun}"


def _roots_lie(count: int) -> str:
    return f"{_some(count, 'root')} {'lie' if count > 1 else 'lies'}"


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
