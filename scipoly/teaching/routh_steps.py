"""Routh's criterion: the way to its table, and the numbers of roots that the table gives."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, Poly, S, Symbol

from ..core.values import Ratio
from ..kernels.fields.parts import real_sign
from ..kernels.fields.signs import is_positive
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.arithmetic import divide
from ..kernels.polynomials.coefficients import from_coefficients
from ..kernels.systems.routh import bilinear, with_real_coefficients
from . import formulas
from .document import Sentence, Step, Worked, counted, listed
from .formulas import Formula, equation, literal, product, quotient
from .notation import Notation
from .routh_table import RULE, Table

_REGIONS = {  # by whether time is discrete
    False: ("in the right half-plane", "on the imaginary axis"),
    True: ("outside the unit circle", "on the unit circle"),
}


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
    table = Table(write, poly, says_the_rule=not any(RULE in step.sentence for step in steps))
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
    steps.append(Step(reason, None, [write.polynomial(poly), split]).kept("In factors,"))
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
        steps.append(
            Step(words, write.function("q", "r", "g"), chain).kept("The bilinear map gives")
        )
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
        product_with_conjugate = Step([sentence], None, [write.polynomial(poly)])
        steps.append(product_with_conjugate.kept("The product with its conjugate is"))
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
        is_sum_in_a_sum = len(term.pieces) > 1 and poly.length() > 1
        expanded.append(formulas.bracketed(term) if is_sum_in_a_sum else term)
    if poly.degree() == 1:  # there is nothing to multiply out
        return [formulas.total(expanded)]
    return [formulas.total(products), formulas.total(expanded)]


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
