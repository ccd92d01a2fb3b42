"""Long division, set out as on paper."""

from __future__ import annotations

import math

from sympy import Poly

from ..kernels.fields.normal_form import normal
from ..kernels.polynomials.arithmetic import add, multiply, subtract
from ..kernels.polynomials.coefficients import from_coefficients
from ..writing.line_breaking import PAGE, width
from . import formulas
from .document import Sentence, Step, Worked
from .formulas import Formula, literal, product, signed_sum
from .notation import Notation

# A wide table goes on below itself in groups of columns, and TeX cannot break it across pages.
_WIDTH_OF_A_GROUP = 0.8 * PAGE
_MOST_ROUNDS_ON_A_PAGE = 9


def long_division(write: Notation, dividend: Poly, divisor: Poly) -> Worked:
    shown = write.polynomial(divisor)
    steps = [
        Step(["Divide the polynomial"], None, [write.polynomial(dividend)]),
        Step(["by the polynomial"], None, [shown]),
    ]
    lead = write.term(divisor.LC(), divisor.degree())
    quotient, rest = from_coefficients([], write.variable), dividend
    rounds: list[tuple[Poly, Poly]] = []
    while rest.degree() >= divisor.degree():
        power, size = rest.degree() - divisor.degree(), normal(rest.LC() / divisor.LC())
        term = from_coefficients([*[0] * power, size], write.variable)
        multiple = multiply(term, divisor)
        top, part = write.term(rest.LC(), rest.degree()), write.polynomial(term)
        sentence: Sentence = ["The leading term ", top, " divided by ", lead, " is ", part, "."]
        sentence.append(" Subtract that multiple of the divisor.")
        difference = signed_sum([(1, write.polynomial(rest)), (-1, product([part, shown]))])
        quotient, rest = add(quotient, term), subtract(rest, multiple)
        steps.append(Step(sentence, None, [difference, write.polynomial(rest)]))
        rounds.append((multiple, rest))

    if not rounds:
        steps.append(Step(["Its degree is below the divisor's already, so nothing is subtracted."]))
    else:
        reason = "Nothing is left" if rest.is_zero else "What is left has too low a degree to go on"
        table = _on_paper(write, dividend, divisor, quotient, rounds)
        groups = math.ceil(width(table.latex) / _WIDTH_OF_A_GROUP)
        if groups * len(rounds) > _MOST_ROUNDS_ON_A_PAGE:
            steps.append(Step([f"{reason}."]))
        else:
            steps.append(
                Step([f"{reason}. On paper, the division is"], None, [table]).kept(
                    "On paper, the division is"
                )
            )
    answer = Step(
        [
            "The quotient is ",
            write.polynomial(quotient),
            ", and the remainder is ",
            write.polynomial(rest),
            ".",
        ]
    )
    return Worked([*steps, answer], [answer], problem_length=2)


def _on_paper(
    write: Notation, dividend: Poly, divisor: Poly, quotient: Poly, rounds: list[tuple[Poly, Poly]]
) -> Formula:
    """Return the division as a table: a column for each power, the quotient above the dividend."""
    blank = literal("")

    def row(label: Formula, poly: Poly, lowest: int = 0) -> list[Formula]:
        highest = max(poly.degree(), lowest)
        cells = [blank] * (dividend.degree() - highest)
        for power in range(highest, lowest - 1, -1):
            term = write.term(poly.nth(power), power) if poly.nth(power) else _zero(write, power)
            term = formulas.bracketed(term) if len(term.pieces) > 1 else term
            is_negative = term.text[0] == "-"
            if power < highest:
                sign = "-" if is_negative else "+"
                text, latex = term.text.removeprefix("-"), term.latex.removeprefix("-")
                term = literal(f"{sign} {text}", f"{{}}{sign} {latex}")
            cells.append(term)
        return [label, *cells, *[blank] * lowest]

    rows, rules = [row(blank, quotient), row(write.polynomial(divisor), dividend)], {1}
    for multiple, rest in rounds:
        rows.append(row(literal("-"), multiple, multiple.degree() - divisor.degree()))
        rules.add(len(rows))
        rows.append(row(blank, rest))
    return formulas.table(rows, rules)


def _zero(write: Notation, power: int) -> Formula:
    monomial = write.monomial(power)
    return literal("0" + monomial.text, "0 " + monomial.latex) if power else literal("0")
