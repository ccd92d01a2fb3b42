"""The way from roots, or from coefficients, to the polynomial."""

from __future__ import annotations

from collections import Counter

from sympy import Add, Expr, Mul, Poly, S, Symbol

from ..kernels import arithmetic
from ..kernels.coefficients import from_coefficients
from ..kernels.normal_form import normal
from . import formulas
from .document import Step
from .formulas import Formula, number, polynomial, whole_number

Factors = list[tuple[Poly, int]]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def monomial(variable: Symbol, power: int) -> Formula:
    return polynomial(from_coefficients([0] * power + [1], variable))


def coefficient_name(variable: Symbol, power: int) -> list[str | Formula]:
    return ["the coefficient of ", monomial(variable, power)] if power else ["the constant term"]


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
        done, waiting = (
            arithmetic.multiply(done, factor),
            [(factor, count - 1)] * (count > 1) + rest,
        )
        chain.append(_factored([(done, 1), *waiting]))
    return chain


def from_roots(roots: list[Expr], variable: Symbol, label: Formula) -> list[Step]:
    if not roots:
        return [
            Step(["With no finite root, the product has no factors."], label, [whole_number(S.One)])
        ]
    counts = Counter(roots)

    def linear(root: Expr) -> Poly:
        return from_coefficients([-root, 1], variable)

    factors = [(linear(root), count) for root, count in counts.items()]
    sentence: list[str | Formula] = ["Each root gives one factor."]
    for root, count in counts.items():
        if count > 1:
            sentence += [" The root ", number(root, variable), f" has multiplicity {count}."]
    steps = [Step(sentence, label, [_factored(factors)])]
    factors = []
    for root in counts:
        partner = normal(root.conjugate()) if root.is_number else root
        if partner != root and (pairs := min(counts[root], counts[partner])):
            quadratic = arithmetic.multiply(linear(root), linear(partner))
            sentence = [
                "The conjugate roots ",
                number(root, variable),
                " and ",
                number(partner, variable),
            ]
            pair = _factored([(linear(root), 1), (linear(partner), 1)])
            steps.append(
                Step([*sentence, " give a real quadratic."], None, [pair, polynomial(quadratic)])
            )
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
    sign = "minus " * ((result.degree() - power) % 2)
    name = coefficient_name(result.gen, power)
    sentence = [
        f"{subject} must be {sign}",
        *name,
        ", which is ",
        number(result.nth(power), result.gen),
        ".",
    ]
    return Step(sentence, label, chain)


def from_rising(coefficients: list[Expr], result: Poly, label: Formula) -> list[Step]:
    """``coefficients`` are without the zeros at the high end."""
    if not coefficients:
        return [Step(["No coefficient is other than zero."], label, [whole_number(S.Zero)])]
    sentence: list[str | Formula] = ["The coefficients belong to rising powers: "]
    terms = []
    for power, coefficient in enumerate(coefficients):
        place = monomial(result.gen, power)
        value = number(coefficient, result.gen)
        sentence += [", ", value, " to ", place] if power else [value, " is the constant term"]
        terms.append((1, formulas.times(value, place) if power else formulas.times(value)))
    return [Step([*sentence, "."], label, [formulas.signed_sum(terms), polynomial(result)])]
