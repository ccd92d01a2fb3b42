"""The way from roots, or from coefficients, to the polynomial."""

from __future__ import annotations

from collections import Counter

from sympy import Add, Expr, Mul, Poly, S, Symbol

from ..kernels.fields.values import normal
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.coefficients import from_coefficients
from . import formulas
from .document import Sentence, Step
from .formulas import Formula, monomial, number, polynomial, whole_number

Factors = list[tuple[Poly, int]]


def _factored(factors: Factors) -> Formula:
    if factors[1:] or factors[0][1] > 1:
        return formulas.product([formulas.power(polynomial(f), count) for f, count in factors])
    return polynomial(factors[0][0])


def multiplying_out(factors: Factors) -> list[Formula]:
    """The products on the way, as one factor after another is taken into the first."""
    (done, count), *rest = factors
    waiting = [(done, count - 1)] * (count > 1) + rest
    chain = []
    while waiting:
        (factor, count), *rest = waiting
        done = arithmetic.multiply(done, factor)
        waiting = [(factor, count - 1)] * (count > 1) + rest
        chain.append(_factored([(done, 1), *waiting]))
    return chain


def from_roots(roots: list[Expr], variable: Symbol, label: Formula) -> list[Step]:
    if not roots:
        reason = "With no finite root, the product has no factors."
        return [Step([reason], label, [whole_number(S.One)])]
    counts = Counter(roots)

    def linear(root: Expr) -> Poly:
        return from_coefficients([-root, 1], variable)

    factors = [(linear(root), count) for root, count in counts.items()]
    sentence: Sentence = ["Each root gives one factor."]
    for root, count in counts.items():
        if count > 1:
            sentence += [" The root ", number(root, variable), f" has multiplicity {count}."]
    steps = [Step(sentence, label, [_factored(factors)])]
    factors = []
    for root in counts:
        partner = normal(root.conjugate()) if root.is_number else root
        if partner != root and (pairs := min(counts[root], counts[partner])):
            quadratic = arithmetic.multiply(linear(root), linear(partner))
            first, second = number(root, variable), number(partner, variable)
            sentence = ["The conjugate roots ", first, " and ", second, " give a real quadratic."]
            pair = _factored([(linear(root), 1), (linear(partner), 1)])
            steps.append(Step(sentence, None, [pair, polynomial(quadratic)]))
            factors.append((quadratic, pairs))
            counts.subtract({root: pairs, partner: pairs})
        factors += [(linear(root), counts[root])] * (counts[root] > 0)
    if chain := multiplying_out(factors):
        chain[:0] = [_factored(factors)] * (len(steps) > 1)
        steps.append(Step(["Multiply out, one factor at a time."], label, chain))
    return steps


def vieta(roots: list[Expr], result: Poly) -> list[Step]:
    if len(roots) < 2:
        return []
    variable = result.gen
    terms = [formulas.power(number(root, variable), 1) for root in roots]
    total = [formulas.signed_sum((1, term) for term in terms), number(Add(*roots), variable)]
    product = [formulas.product(terms), number(Mul(*roots), variable)]
    return [
        check("Check by Vieta's formulas: the sum of the roots", total, result, len(roots) - 1),
        check("The product of the roots", product, result, 0),
    ]


def check(
    subject: str, chain: list[Formula], result: Poly, power: int, label: Formula | None = None
) -> Step:
    """That a value found from the input is, up to its sign, a coefficient of the result."""
    is_negated = (result.degree() - power) % 2
    sentence: Sentence = [f"{subject} must be {'minus ' * is_negated}the "]
    sentence += ["coefficient of ", monomial(result.gen, power)] if power else ["constant term"]
    value = number(result.nth(power) * (-1) ** is_negated, result.gen)
    return Step([*sentence, ", and so ", value, "."], label, chain)


def from_rising(coefficients: list[Expr], result: Poly, label: Formula) -> list[Step]:
    """``coefficients`` are without the zeros at the high end."""
    if not coefficients:
        return [Step(["No coefficient is other than zero."], label, [whole_number(S.Zero)])]
    sentence: Sentence = ["The coefficients belong to rising powers: "]
    terms = []
    for power, coefficient in enumerate(coefficients):
        place = monomial(result.gen, power)
        value = number(coefficient, result.gen)
        sentence += [", ", value, " to ", place] if power else [value, " is the constant term"]
        terms.append((1, formulas.times(value, place) if power else formulas.times(value)))
    return [Step([*sentence, "."], label, [formulas.signed_sum(terms), polynomial(result)])]
