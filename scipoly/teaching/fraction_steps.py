"""The way from a fraction to its partial fractions."""

from __future__ import annotations

import functools

from sympy import Expr, Mul, Poly, S, Symbol

from ..core.numbers import from_sympy
from ..core.values import Ratio
from ..kernels.fields.normal_form import normal
from ..kernels.polynomials import arithmetic, fractions
from ..kernels.polynomials.arithmetic import constant, divide, multiply
from ..kernels.polynomials.coefficients import from_coefficients, is_rational
from ..kernels.polynomials.evaluation import fraction_at
from . import formulas
from .document import Sentence, Step, listed
from .elimination_steps import by_substitution
from .formulas import Formula, equation, product, quotient
from .fraction_parts import Part, parts_of
from .notation import Factors, Notation
from .solving_steps import primitive

_LETTERS = "ABCDEFGHJKLMNPQRTUVW"
_FACTORED_DEGREE = 3


def _in_factors(write: Notation, den: Poly, factors: Factors) -> tuple[Formula, Expr]:
    """Return the denominator as a product, and the constant in front of it."""
    scale = normal(den.LC() / Mul(*(factor.LC() ** power for factor, power in factors)))
    return write.factored(factors, scale), scale


def as_set(write: Notation, ratio: Ratio) -> Formula:
    """Write a fraction as a textbook sets it: from degree 3 on, with its denominator in factors."""
    num, den = ratio
    if den.degree() < _FACTORED_DEGREE:
        return quotient(write.polynomial(num), write.polynomial(den))
    return quotient(write.polynomial(num), _in_factors(write, den, _factors_of(den))[0])


def _factors_of(den: Poly) -> Factors:
    parts, _ = parts_of(Ratio(constant(S.One, den.gen), den))
    return list({part.factor: part.power for part in parts}.items())


def rescaled(write: Notation, ratio: Ratio) -> Ratio:
    """Move a sign or a fraction that would stand before the factors to the numerator."""
    if ratio.den.degree() < _FACTORED_DEGREE or not is_rational(ratio.den):
        return ratio
    scale = _in_factors(Notation(write.variable, []), ratio.den, _factors_of(ratio.den))[1]
    if scale.is_Integer and scale > 0:
        return ratio
    divisor = constant(ratio.den.LC() if write.decimals else scale, write.variable)
    return Ratio(*(arithmetic.divided_by_constant(part, divisor) for part in ratio))


def sum_of(write: Notation, parts: list[Part], whole: Poly) -> Formula:
    terms = [_term(write, part) for part in parts if not part.num.is_zero]
    return formulas.total([write.polynomial(whole), *terms])


def splitting(
    write: Notation, given: Ratio, label: Formula, is_the_task: bool = False
) -> list[Step]:
    """Return the steps to the partial fractions. If those are the task, a check ends them."""
    num, den = ratio = fractions.reduced(*given)
    parts, whole = parts_of(ratio)
    steps = []
    if den.degree() < given.den.degree():
        common = write.polynomial(primitive(arithmetic.monic(divide(given.den, den)[0]))[1])
        steps.append(
            Step(["Cancel the common factor ", common, "."], label, [as_set(write, ratio)])
        )
    if not parts:
        return [*steps, Step(["This is a polynomial, so there is nothing to split."])]
    rest = divide(num, den)[1]
    if not whole.is_zero:
        mixed = formulas.total([write.polynomial(whole), as_set(write, Ratio(rest, den))])
        expanded = quotient(write.polynomial(num), write.polynomial(den))
        steps.append(
            Step(
                ["The numerator's degree is not below the denominator's, so divide first."],
                label,
                [mixed] if expanded.text == as_set(write, ratio).text else [expanded, mixed],
            )
        )
    factors = list({part.factor: part.power for part in parts}.items())
    factored, scale = _in_factors(write, den, factors)
    reasons = [word for factor, _ in factors for word in _why_it_stays_whole(write, factor)]
    if len(parts) == 1:
        end = "this is the answer" if is_the_task else "there is only one fraction"
        return [*steps, Step([*reasons, f"The denominator does not split further, so {end}."])]
    if sum(not part.num.is_zero for part in parts) == 1:
        return [*steps, Step(["The fraction is a single partial fraction already."])]
    if den.degree() < _FACTORED_DEGREE and write.polynomial(den).text != factored.text:
        steps.append(Step(["Factor the denominator."], None, [write.polynomial(den), factored]))
    if reasons:
        steps.append(Step([*reasons[:-1], str(reasons[-1]).rstrip()]))
    steps += _unknowns(write, parts, rest, den, factors, scale)
    steps.append(Step(["The partial fractions are"], label, [sum_of(write, parts, whole)]))
    if not is_the_task:
        return [*steps[:-1], steps[-1].kept()]
    back = [
        product(
            [
                write.polynomial(multiply(part.num, constant(scale, num.gen))),
                *_cofactor(write, part, factors),
            ],
            signed=True,
        )
        for part in parts
        if not part.num.is_zero
    ]
    sentence = ["Check: over the common denominator, the fractions give back the numerator."]
    return [*steps, Step(sentence, None, [formulas.total(back), write.polynomial(rest)])]


def _why_it_stays_whole(write: Notation, factor: Poly) -> Sentence:
    if factor.degree() == 1:
        return []
    reason = "does not split without new radicals"
    if is_rational(factor) and factor.degree() == 2:
        reason = "has no real root" if factor.discriminant() < 0 else "has no rational root"
    elif is_rational(factor):
        reason = "has no factor with rational coefficients"
    return ["The factor ", write.polynomial(factor), f" {reason}, so it stays whole. "]


def _term(write: Notation, part: Part) -> Formula:
    """Write a part as 1/(2(s + 1)), and not as (1/2)/(s + 1)."""
    num, below = part.num, S.One
    is_decimal = write.decimals and all(c.is_Integer or write.decimal(c) for c in num.coeffs())
    if is_rational(num) and not is_decimal:
        below, num = num.clear_denoms(convert=True)
    elif num.is_ground and not is_decimal:
        above, below = normal(num.LC()).as_numer_denom()
        num = constant(above, num.gen)
    is_negative = write.polynomial(num).text[0] == "-"
    shown = quotient(
        write.polynomial(num.neg() if is_negative else num),
        write.factored([(part.factor, part.power)], below),
    )
    return formulas.signed_sum([(-1 if is_negative else 1, shown)])


def _cofactor(write: Notation, part: Part, factors: Factors) -> list[Formula]:
    """Write the denominator's factors without the part's own."""
    others = [(f, power - part.power if f == part.factor else power) for f, power in factors]
    return [formulas.power(write.polynomial(f), power) for f, power in others if power]


def _unknowns(
    write: Notation, parts: list[Part], rest: Poly, den: Poly, factors: Factors, scale: Expr
) -> list[Step]:
    """Return the steps of the method of undetermined coefficients."""
    letters = (
        Symbol(name)
        for name in [*_LETTERS, *(f"U{n}" for n in range(99))]
        if name not in write.names
    )
    values: dict[Symbol, Expr] = {}
    tops = []
    for part in parts:
        falling = [next(letters) for _ in range(part.factor.degree())]
        values |= {
            letter: normal(part.num.nth(power))
            for power, letter in reversed(list(enumerate(reversed(falling))))
        }
        tops.append(from_coefficients(falling[::-1], write.variable))
    shown = list(map(write.polynomial, tops))
    form = [
        quotient(top, write.factored([(part.factor, part.power)]))
        for top, part in zip(shown, parts, strict=True)
    ]
    cleared = [
        product([write.number(scale), top, *_cofactor(write, part, factors)], signed=True)
        for top, part in zip(shown, parts, strict=True)
    ]
    left = quotient(write.polynomial(rest), write.factored(factors, scale))
    steps = [
        Step(
            ["Each power of each factor gets a fraction with unknown coefficients."],
            None,
            [left, formulas.total(form)],
            values,
        ).kept("The form is"),
        Step(
            ["Multiply through by the denominator."],
            None,
            [write.polynomial(rest), formulas.total(cleared)],
            values,
        ),
    ]
    multiples = [
        multiply(top, divide(den, arithmetic.power(part.factor, part.power))[0])
        for top, part in zip(tops, parts, strict=True)
    ]
    total = functools.reduce(arithmetic.add, multiples)
    found = [
        equation(write.number(letter), write.number(value)) for letter, value in values.items()
    ]
    if all(part.power == part.factor.degree() == 1 for part in parts):
        for part, value in zip(parts, found, strict=True):
            root = normal(-part.factor.TC() / part.factor.LC())
            sides = [
                write.number(fraction_at(fractions.whole(p), [from_sympy(root)])[0])
                for p in (total, rest)
            ]
            follows: Sentence = [", so ", value] if equation(*sides).text != value.text else []
            steps.append(
                Step(
                    [
                        "Putting ",
                        equation(write.x, write.number(root)),
                        " gives ",
                        equation(*sides),
                        *follows,
                        ".",
                    ]
                )
            )
        return steps
    sentence: Sentence = [
        "Compare the coefficients of each power of ",
        write.x,
        ", from the highest.",
    ]
    system = [
        (write.number(total.nth(k)), write.number(rest.nth(k)))
        for k in reversed(range(den.degree()))
    ]
    steps.append(Step(sentence, None, [formulas.system(system)], values))
    equations = [normal(total.nth(k) - rest.nth(k)) for k in reversed(range(den.degree()))]
    steps += by_substitution(write, equations, values)
    return [*steps, Step(["The solution is ", *listed(found), "."])]
