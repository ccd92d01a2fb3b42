"""An inverse transform by partial fractions and a table, in continuous or in discrete time."""

from __future__ import annotations

import math

from sympy import (
    Add,
    CRootOf,
    DiracDelta,
    Expr,
    Heaviside,
    KroneckerDelta,
    Mul,
    Poly,
    RootSum,
    Symbol,
    cos,
    count_ops,
    exp,
    sin,
)

from ..core.values import Ratio
from ..kernels.fields.normal_form import normal
from ..kernels.polynomials import fractions
from ..kernels.polynomials.arithmetic import constant, divided_by_constant, monic, multiply, power
from ..kernels.polynomials.coefficients import from_coefficients
from ..kernels.systems import transforms
from ..kernels.systems.delays import delayed
from ..kernels.systems.modes import Mode, frequency
from ..kernels.systems.residues import exact_residues
from . import formulas, fraction_steps
from .document import Sentence, Step, Worked
from .formulas import Formula, joined, literal, product, quotient
from .fraction_parts import Part, parts_of
from .notation import DIGITS, Notation

_LONGEST_EXACT = 120  # operations


class Inversion:
    """``terms`` gathers what the table gives for each partial fraction."""

    def __init__(
        self, write: Notation, time: Symbol, is_discrete: bool, letters: str = "HGF"
    ) -> None:
        """The fraction is named by the first of the ``letters`` that is free."""
        self.write, self.time, self.is_discrete, self.letters = write, time, is_discrete, letters
        self.steps: list[Step] = []
        self.terms: list[Expr] = []
        self.is_rounded = False

    def worked(self, given: Ratio) -> Worked:
        """Split the fraction, look each part up in the table, and add the terms."""
        write, x = self.write, Poly(self.write.variable)
        label = write.function(*self.letters)
        kind = "z-transform" if self.is_discrete else "Laplace transform"
        given = fraction_steps.rescaled(write, given)
        shown = fraction_steps.as_set(write, given)
        self.steps.append(Step([f"Find the inverse {kind} of"], label, [shown]))
        if self.is_discrete:
            given = fraction_steps.rescaled(
                write, fractions.reduced(given.num, multiply(given.den, x))
            )
            label = literal(
                f"{label.text}/{write.x.text}", rf"\frac{{{label.latex}}}{{{write.x.latex}}}"
            )
            sentence: Sentence = ["Each fraction in the table has a factor ", write.x, " above."]
            sentence += [" So divide by ", write.x, " first, and put it back into each term later."]
            self.steps.append(Step(sentence, label, [fraction_steps.as_set(write, given)]))
        self.steps += fraction_steps.splitting(write, given, label)
        parts, whole = parts_of(fractions.reduced(*given))
        for (order,), coefficient in whole.terms() if whole else ():
            self._entry(write.monomial(order), DiracDelta(self.time, order), coefficient)
        for part in parts:
            if not part.num.is_zero:
                self._invert(part)

        name = write.function(*self.letters.lower(), of=write.number(self.time))
        total = write.expression(Add(*self.terms))
        has_impulse = any(term.has(DiracDelta) for term in self.terms)
        relation = (" ≥ ", r"\ge") if self.is_discrete or has_impulse else (" > ", ">")
        times = joined(write.number(self.time), *relation, formulas.ZERO)
        rounded = f", with decimals rounded to {DIGITS} digits" if self.is_rounded else ""
        answer = Step(["For ", times, f"{rounded},"], name, [total])
        adding = answer._replace(sentence=["For ", times, f", the terms add up to{rounded}"])
        return Worked([*self.steps, adding if len(self.terms) > 1 else answer], [answer])

    def _invert(self, part: Part) -> None:
        """Add the steps for one partial fraction, by the kind of its poles."""
        factor = monic(part.factor)
        num = divided_by_constant(part.num, constant(part.factor.LC() ** part.power, factor.gen))
        ratio = Ratio(num, power(factor, part.power))
        if factor.degree() == 1:
            self._pole(normal(-factor.TC()), part.power, num.LC())
        elif factor.degree() > 2:
            self._by_residues(ratio, factor)
        elif (width := frequency(factor)) is not None:
            self._pair(num, factor, part.power, width)
        else:
            self._by_its_roots(ratio, factor)

    def _entry(self, fraction: Formula, function: Expr, weight: Expr) -> None:
        """Add a line of the table, and the multiple of it that is needed."""
        if not weight:
            return
        write = self.write
        terms = [Mul(weight, term) for term in Add.make_args(function)]
        self.terms += terms
        pair = joined(fraction, " ↔ ", r"\longleftrightarrow", write.expression(function))
        if weight == 1:
            self.steps.append(Step(["The table gives"], None, [pair]))
            return
        sentence: Sentence = ["With the factor ", write.number(weight), ", that contributes"]
        self.steps += [
            Step(["The table gives"], None, [pair]),
            Step(sentence, None, [write.expression(Add(*terms))]),
        ]

    def _pole(self, pole: Expr, order: int, weight: Expr) -> None:
        """Add the table's entry for a single pole of that order."""
        write, time = self.write, self.time
        below = write.factored([(from_coefficients([-pole, 1], write.variable), order)])
        if not self.is_discrete:
            function = time ** (order - 1) / math.factorial(order - 1) * exp(pole * time)
            self._entry(quotient(formulas.ONE, below), function, weight)
        elif not pole:
            delay = quotient(formulas.ONE, write.monomial(order - 1))
            self._entry(delay, KroneckerDelta(time, order - 1), weight)
        else:
            falling = Mul(*(time - j for j in range(order - 1))) / math.factorial(order - 1)
            scaled = (falling * normal(pole ** (1 - order))).expand()
            function = Add(
                *(term * transforms.nth_power(pole, time) for term in Add.make_args(scaled))
            )
            self._entry(quotient(write.x, below), function, weight)

    def _pair(self, num: Poly, factor: Poly, order: int, width: Expr) -> None:
        """Add the table's entries for a pair of poles whose imaginary parts are ±``width``."""
        write, time = self.write, self.time
        centre = normal(-factor.nth(1) / 2)
        linear = from_coefficients([-centre, 1], write.variable)
        envelope, angle = exp(centre * time), width * time
        if self.is_discrete:
            modulus, turn = transforms.polar_form(Mode(centre, width, []))
            width = normal(modulus * sin(turn)) if turn.free_symbols else width
            envelope, angle = transforms.nth_power(modulus, time), turn * time
        square = formulas.total([write.factored([(linear, 2)]), write.number(width**2)])
        if centre and order == 1:
            self.steps.append(
                Step(["Complete the square."], None, [write.polynomial(factor), square])
            )
        if self.is_discrete:
            sentence: Sentence = ["The poles of ", write.polynomial(factor), " have the modulus "]
            sentence += [write.number(modulus), " and the angle ", write.expression(turn), "."]
            self.steps.append(Step(sentence))
        tops = [linear, constant(width, write.variable)]
        weights = [num.nth(1), normal((num.nth(0) + num.nth(1) * centre) / width)]
        if all(weights) or (weights[1] and weights[1] != 1):
            pairs = zip(weights, tops, strict=True)
            terms = [
                product([write.number(w), write.polynomial(t)], signed=True) for w, t in pairs if w
            ]
            chain = [write.polynomial(num), formulas.total(terms)]
            if chain[0].text != chain[1].text:
                self.steps.append(Step(["Write the numerator as the table has it."], None, chain))
        for top, weight, function_of_angle in zip(tops, weights, (cos, sin), strict=True):
            function = (
                envelope * function_of_angle(angle)
                if order == 1
                else self._of(top, power(factor, order))
            )
            above = [write.x] if self.is_discrete else []
            shown = product([*above, write.polynomial(top)])
            self._entry(quotient(shown, formulas.power(square, order)), function, weight)

    def _by_its_roots(self, ratio: Ratio, factor: Poly) -> None:
        """Split a quadratic that does not oscillate at its two roots."""
        write = self.write
        weights, poles = exact_residues(ratio)
        orders = [poles[: index + 1].count(pole) for index, pole in enumerate(poles)]
        found = [triple for triple in zip(poles, orders, weights, strict=True) if triple[2]]
        terms = [
            quotient(write.number(w), write.factored([(from_coefficients([-p, 1], factor.gen), m)]))
            for p, m, w in found
        ]
        sentence: Sentence = ["The roots of ", write.polynomial(factor), " are "]
        sentence += [write.number(poles[0]), " and ", write.number(poles[-1]), ". Split at them."]
        whole = quotient(write.polynomial(ratio.num), write.factored([(factor, max(orders))]))
        self.steps.append(Step(sentence, None, [whole, formulas.total(terms)]))
        for triple in found:
            self._pole(*triple)

    def _by_residues(self, ratio: Ratio, factor: Poly) -> None:
        """Add the step for a factor above the second degree, with long terms rounded."""
        write = self.write
        function = self._of(*ratio)
        sentence: Sentence = ["The residues at the roots of ", write.polynomial(factor)]
        sentence.append(" contribute")
        if function.has(CRootOf, RootSum) or count_ops(function) > _LONGEST_EXACT:
            self.is_rounded, function = True, self._of(*ratio, DIGITS)
            sentence.append(" terms with no short form, which are approximately")
        self.terms += Add.make_args(function)
        self.steps.append(Step(sentence, None, [write.expression(function)]))

    def _of(self, num: Poly, den: Poly, digits: int | None = None) -> Expr:
        if not self.is_discrete:
            return transforms.inverse_laplace(Ratio(num, den), self.time, digits)
        return transforms.inverse_z(Ratio(multiply(num, Poly(num.gen)), den), self.time, digits)


def with_delays(write: Notation, time: Symbol, fractions_by_delay: dict[Expr, Ratio]) -> Worked:
    """Invert each fraction without its delay, and shift the results."""
    given, steps, terms = [], list[Step](), []
    for delay, ratio in fractions_by_delay.items():
        factor = write.expression(exp(-delay * write.variable))
        shown = fraction_steps.as_set(write, fraction_steps.rescaled(write, ratio))
        given.append(product([shown, factor], signed=True, in_order=True))
        inversion = Inversion(write, time, is_discrete=False, letters="FKL")
        first, *rest = inversion.worked(ratio).steps
        sentence: Sentence = ["Leave the factor ", factor, " aside, and invert"]
        steps += [
            first._replace(sentence=sentence if delay else ["Without a delay, there is"]),
            *rest,
        ]
        terms.append(delayed(Add(*inversion.terms), time, time, delay, DIGITS))
    problem = Step(
        ["Find the inverse Laplace transform of"], write.function(*"HGM"), [formulas.total(given)]
    )
    name, total = write.function(*"hgm", of=write.number(time)), write.expression(Add(*terms))
    unit_step = write.expression(Heaviside(time))
    rule: Sentence = [
        "By the second shift theorem, each delay moves its function to the right, and "
    ]
    rule += ["switches it on there with the unit step ", unit_step, "."]
    answer = Step(["With the unit step ", unit_step, ","], name, [total])
    return Worked([problem, *steps, Step(rule, name, [total])], [answer])
