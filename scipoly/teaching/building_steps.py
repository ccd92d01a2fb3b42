"""The way from roots, or from coefficients, to the polynomial."""

from __future__ import annotations

from collections import Counter

from sympy import Add, Expr, Mul, Poly

from ..kernels.fields.normal_form import normal
from ..kernels.fields.parts import conjugated
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.coefficients import from_coefficients
from . import formulas
from .document import Sentence, Step, listed
from .formulas import ONE, Formula, literal
from .notation import Factors, Notation


def multiplying_out(write: Notation, factors: Factors) -> list[Formula]:
    """Return the products on the way, as one factor after another is taken into the first."""
    (done, count), *rest = factors
    waiting = [(done, count - 1), *rest] if count > 1 else rest
    chain = []
    while waiting:
        (factor, count), *rest = waiting
        done = arithmetic.multiply(done, factor)
        waiting = [(factor, count - 1), *rest] if count > 1 else rest
        chain.append(write.factored([(done, 1), *waiting]))
    return chain


def with_multiplicities(write: Notation, counts: dict[Expr, int]) -> Sentence:
    return listed(
        [
            [write.number(root), f" (multiplicity {n})" if n > 1 else ""]
            for root, n in counts.items()
        ]
    )


def infinite_roots(count: int) -> list[Step]:
    subject = (
        "The root at infinity gives" if count == 1 else f"The {count:,} roots at infinity give"
    )
    reason = "as a root grows, its factor, scaled to a constant term of one, tends to one"
    return [Step([f"{subject} no factor: {reason}."])] if count else []


def from_roots(write: Notation, roots: list[Expr], infinite: int, result: Poly) -> list[Step]:
    """Return the steps that multiply out the linear factors, conjugate pairs first."""
    counts, label = Counter(roots), write.function("p", "q", "f")
    given = [[write.number(root)] for root in roots] + [[literal("∞", r"\infty")]] * infinite
    noun = {0: "no roots", 1: "the root "}.get(len(given), "the roots ")
    steps = [
        Step([f"Find the monic polynomial with {noun}", *listed(given), "."]),
        *infinite_roots(infinite),
    ]
    if not roots:
        return [*steps, Step(["A product without factors is one."], label, [ONE])]

    def linear(root: Expr) -> Poly:
        return from_coefficients([-root, 1], write.variable)

    factors = [(linear(root), count) for root, count in counts.items()]
    steps.append(Step(["Each root gives one factor."], label, [write.factored(factors)]).kept())
    if len(roots) == 1:
        return steps
    factors, pairs = [], []
    for root in counts:
        partner = normal(conjugated(root)) if root.is_number else root
        if partner != root and len(roots) > 2 and (shared := min(counts[root], counts[partner])):
            quadratic = arithmetic.multiply(linear(root), linear(partner))
            both = write.factored([(linear(root), 1), (linear(partner), 1)])
            sentence: Sentence = [
                "The conjugate roots ",
                write.number(root),
                " and ",
                write.number(partner),
                " give a real quadratic.",
            ]
            pairs.append(Step(sentence, None, [both, write.polynomial(quadratic)]))
            factors.append((quadratic, shared))
            counts.subtract({root: shared, partner: shared})
        if counts[root] > 0:
            factors.append((linear(root), counts[root]))
    chain = multiplying_out(write, factors)
    if pairs:
        chain.insert(0, write.factored(factors))
    sentence = ["Multiply out, one factor at a time." if len(chain) > 1 else "Multiply out."]
    return [*steps, *pairs, Step(sentence, label, chain), *_vieta(write, roots, result)]


def _vieta(write: Notation, roots: list[Expr], result: Poly) -> list[Step]:
    """Return the checks of the sum and the product of the roots."""
    terms = list(map(write.number, roots))
    total = [
        formulas.signed_sum((1, term) for term in terms if term.value),
        write.number(Add(*roots)),
    ]
    product = [formulas.product(terms) if all(roots) else formulas.ZERO, write.number(Mul(*roots))]
    return [
        checking_step(
            write, "Check by Vieta's formulas: the sum of the roots", total, result, len(roots) - 1
        ),
        checking_step(write, "Their product", product, result, 0),
    ]


def checking_step(
    write: Notation,
    subject: str,
    chain: list[Formula],
    result: Poly,
    power: int,
    label: Formula | None = None,
) -> Step:
    """Return the check that a value from the problem is, up to sign, the result's coefficient."""
    is_negated = (result.degree() - power) % 2
    sentence: Sentence = [f"{subject} is {'minus ' if is_negated else ''}the "]
    sentence += ["coefficient of ", write.monomial(power)] if power else ["constant term"]
    if chain[0].text == chain[-1].text and label is None:
        return Step([*sentence, ", namely ", chain[0], "."])
    return Step([*sentence, "."], label, chain)


def from_rising(write: Notation, coefficients: list[Expr], result: Poly) -> list[Step]:
    """Return the steps that give each coefficient its power."""
    given = listed(list(map(write.number, coefficients)))
    problem: Sentence = [
        "Write down the polynomial whose coefficients, in rising powers, are ",
        *given,
        ".",
    ]
    sentence: Sentence = ["The first is the constant term."]
    if len(coefficients) > 1:
        sentence = [
            "The first is the constant term, the second multiplies ",
            write.x,
            ", and so on." if len(coefficients) > 2 else ".",
        ]
    if len(coefficients) > 1 and not coefficients[-1]:
        sentence.append(" A zero at the end does not raise the degree.")
    if not coefficients:
        problem = ["Write down the polynomial with no coefficients."]
        sentence = ["An empty sum is zero."]
    rising = formulas.total([write.term(c, power) for power, c in enumerate(coefficients) if c])
    return [
        Step(problem),
        Step(sentence, write.function("p", "q", "f"), [rising, write.polynomial(result)]),
    ]
