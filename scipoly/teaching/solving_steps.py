"""The way from a polynomial to its roots, as a student goes it."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from sympy import Expr, FiniteSet, Mul, Poly, Rational, S, divisor_count, divisors

from ..core.radicals import square_root
from ..kernels.fields.normal_form import normal
from ..kernels.fields.parts import parts, rounded_float
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.coefficients import from_coefficients, is_rational, smallest
from ..kernels.polynomials.factoring import coprime_factors, factor_order
from ..kernels.roots.exact import exact_roots
from ..kernels.roots.numeric import numeric_roots
from ..kernels.roots.ordering import in_order
from ..kernels.roots.radical_forms import depressed, short_radicals
from . import formulas
from .building_steps import with_multiplicities
from .document import Sentence, Step, listed
from .formulas import ZERO, Formula, about, equation, literal
from .notation import DIGITS, Factors, Notation

_MOST_CANDIDATES = 12
_LARGEST_TO_FACTOR = 10**9


def primitive(poly: Poly) -> tuple[Expr, Poly]:
    """Return a rational constant, and coprime integer coefficients with a positive first one."""
    if not is_rational(poly):
        return S.One, poly
    below, whole = poly.clear_denoms(convert=True)
    content, rest = whole.primitive()
    return (-content / below, rest.neg()) if rest.LC() < 0 else (content / below, rest)


class Solution:
    """``steps`` lead to the roots: ``exact`` ones with a short form, and ``rounded`` others."""

    def __init__(self, write: Notation, poly: Poly, known: Sequence[Expr] = ()) -> None:
        """``known`` are the roots whose factors the expansion of a determinant has shown."""
        self.write, self.label = write, write.function("p", "q", "f")
        self.degree = poly.degree()
        self.steps: list[Step] = []
        self.exact: Counter[Expr] = Counter()
        self.rounded: Counter[Expr] = Counter()
        self.unsolved: list[Poly] = []
        self.done: Counter[Poly] = Counter()  # the factors that are split off
        self.constant, self.rest = (S.One, poly) if write.decimals else primitive(poly)
        if len(known) == poly.degree():
            self.exact.update(known)
            return
        if known:
            self.constant, self.rest = S.One, poly
            for root in known:
                self._split_off(from_coefficients([-root, 1], write.variable))
            sentence = (
                "A diagonal entry that is alone in its row or column gives a factor. Keep it."
            )
            self.steps.append(Step([sentence], self.label, [self._factored()]))
        self._take_out_common_factor()
        if self.rest.length() == 2 and self.rest.degree() > 4:
            # Dividing out a rational root would leave a factor that is harder than the binomial.
            self._solve_higher(self.rest, 1)
            return
        if self.rest.degree() > 2 and is_rational(self.rest):
            self._divide_by_rational_roots()
        self._solve_the_rest()

    @property
    def has_complex(self) -> bool:
        return any(
            not root.is_real if root.is_number else root.is_real is False
            for root in self.exact + self.rounded
        )

    def _factored(self, rest: Factors | None = None) -> Formula:
        factors = rest or []
        if not (factors or self.rest.is_ground):
            factors = [(self.rest, 1)]
        constant = self.constant * (self.rest.LC() if self.rest.is_ground else 1)
        return self.write.factored(list((self.done + Counter(dict(factors))).items()), constant)

    def _split_off(self, factor: Poly, count: int = 1) -> None:
        self.done[factor] += count
        self.exact[normal(-factor.TC() / factor.LC())] += count
        self.rest = arithmetic.divide(self.rest, arithmetic.power(factor, count))[0]

    def _take_out_common_factor(self) -> None:
        (lowest,) = self.rest.monoms()[-1]
        is_needed = self.rest.length() > 1 and (lowest or self.constant != 1)
        if lowest:
            self._split_off(Poly(self.write.variable), lowest)
        if is_needed:
            common = self.write.term(self.constant, lowest)
            self.steps.append(
                Step(["Take out the common factor ", common, "."], self.label, [self._factored()])
            )

    def _divide_by_rational_roots(self) -> None:
        write = self.write
        self.steps.append(Step(self._candidates()))
        factors = [
            f for f, count in self.rest.factor_list()[1] if f.degree() == 1 for _ in range(count)
        ]
        roots = sorted(
            (Rational(-f.TC(), f.LC()) for f in factors), key=lambda r: (r.q, abs(r), -r)
        )
        for root in roots:
            if self.rest.degree() <= 2:
                return
            falling, sums = self.rest.all_coeffs(), [self.rest.LC()]
            for coefficient in falling[1:]:
                sums.append(coefficient + root * sums[-1])
            rows = [falling, [root * each for each in sums[:-1]], sums]
            table = formulas.synthetic_division(
                write.number(root), [list(map(write.number, row)) for row in rows]
            )
            again = " again" if root in self.exact else ""
            sentence: Sentence = [
                "Synthetic division with ",
                write.number(root),
                f" leaves no remainder, so it is a root{again}.",
            ]
            self._split_off(
                from_coefficients(
                    [-root, 1] if write.decimals else [-root.p, root.q], write.variable
                )
            )
            self.steps += [
                Step(sentence, None, [table]),
                Step(["This gives"], self.label, [self._factored()]),
            ]
        if self.rest.degree() > 2:
            subject = (
                "No candidate is a root of "
                if not roots
                else "No candidate is a root of the last factor, "
            )
            self.steps.append(Step([subject, write.polynomial(self.rest), "."]))

    def _candidates(self) -> Sentence:
        """Return the sentence on the rational root theorem, with the candidates if they are few."""
        write, whole = self.write, primitive(self.rest)[1]
        ends = abs(whole.TC()), whole.LC()
        sentence: Sentence = ["A rational root must be a divisor of ", write.number(ends[0])]
        if ends[1] != 1:
            sentence += [" over a divisor of ", write.number(ends[1])]
        if (
            max(ends) > _LARGEST_TO_FACTOR
            or divisor_count(ends[0]) * divisor_count(ends[1]) > 2 * _MOST_CANDIDATES
        ):
            return [*sentence, "."]
        sizes = sorted(
            {Rational(p, q) for p in divisors(ends[0]) for q in divisors(ends[1])},
            key=lambda r: (r.q, r),
        )
        shown = [literal("±" + f.text, r"\pm " + f.latex) for f in map(write.number, sizes)]
        return [*sentence, ". The candidates are ", *listed(shown), "."]

    def _solve_the_rest(self) -> None:
        """Split what has no rational root left into factors, and solve each."""
        write = self.write
        pieces = [(self.rest, 1)] if self.rest.degree() > 0 else []
        if self.rest.degree() > 2 or (self.rest.degree() == 2 and not is_rational(self.rest)):
            found = sorted(
                coprime_factors(self.rest, on_circles=False), key=lambda pair: factor_order(pair[0])
            )
            if len(found) > 1 or found[0][1] > 1:
                pieces = self._in_textbook_scale(found)
                self.steps.append(
                    Step(
                        self._how_it_splits(pieces),
                        self.label,
                        [self._factored(pieces)],
                    )
                )
        factors: Counter[Poly] = Counter()
        is_a_square = False
        for piece, count in pieces:
            if piece.degree() > 2:
                self._solve_higher(piece, count)
                factors[piece] += count
                continue
            roots = exact_roots(piece)
            if piece.degree() == 2:
                self.steps.append(quadratic(write, piece, roots))
                is_a_square = roots[0] == roots[1] and piece.degree() == self.degree
            self.exact.update(roots * count)
            is_split = all(root.is_Rational for root in roots) and piece.degree() == 2
            factors.update(
                [from_coefficients([-r, 1], write.variable) for r in roots] * count
                if is_split
                else [piece] * count
            )
        if list(factors.items()) != pieces and not is_a_square:
            scaled = self._in_textbook_scale(list(factors.items()), pieces)
            self.steps.append(Step(["In factored form,"], self.label, [self._factored(scaled)]))

    def _how_it_splits(self, pieces: Factors) -> Sentence:
        step = math.gcd(*(power for (power,) in self.rest.monoms()))
        is_quadratic = step > 1 and self.rest.degree() == 2 * step
        if is_quadratic and all(power % step == 0 for f, _ in pieces for (power,) in f.monoms()):
            return ["As a quadratic in ", self.write.monomial(step), ", it splits into factors."]
        return ["It still splits into factors." if self.steps else "It splits into factors."]

    def _in_textbook_scale(self, factors: Factors, before: Factors | None = None) -> Factors:
        """Scale the factors to whole coefficients where possible, and adjust the constant."""
        scaled = [(f if self.write.decimals else smallest(primitive(f)[1]), n) for f, n in factors]
        for side, sign in ((before or [(self.rest, 1)], 1), (scaled, -1)):
            self.constant = normal(self.constant * Mul(*(f.LC() ** (sign * n) for f, n in side)))
        return scaled

    def _solve_higher(self, piece: Poly, count: int) -> None:
        """Solve a factor above degree 2, exactly if it is a binomial and otherwise in decimals."""
        factor = self.write.polynomial(piece)
        centre, centred = depressed(arithmetic.monic(piece))
        if centred.length() == 2 and (roots := short_radicals(arithmetic.monic(piece))):
            self.exact.update(list(map(normal, roots)) * count)
            self.steps.append(_binomial(self.write, piece, centre, -centred.TC()))
        elif not all(c.is_number for c in piece.coeffs()):
            self.unsolved.append(piece)
            self.steps.append(Step(["The roots of ", factor, " have no short form."]))
        else:
            self.rounded.update(numeric_roots(piece, DIGITS) * count)
            is_named = bool(self.steps) and factor in self.steps[-1].sentence
            subject: Sentence = ["Its roots"] if is_named else ["The roots of ", factor]
            self.steps.append(Step([*subject, " are found numerically."]))

    def conclusion(self, noun: str) -> Step:
        """Return the step that lists all roots, which ``noun`` may call eigenvalues."""
        write = self.write
        self.exact = Counter({r: self.exact[r] for r in in_order([(None, list(self.exact))])})
        groups: list[Sentence] = [with_multiplicities(write, self.exact)] if self.exact else []
        if self.rounded:
            shown = [
                [write.rounded(r), f" (multiplicity {n})" if n > 1 else ""]
                for r, n in self.rounded.items()
            ]
            groups.append(["approximately ", *listed(shown)])
        groups += [["the roots of ", write.polynomial(piece)] for piece in self.unsolved]
        is_single = len(self.exact) == 1 and len(groups) == 1
        opening = f"The only {noun} is " if is_single else f"The {noun}s are "
        step = Step([opening, *listed(groups, ", and "), "."])
        factored = [s for s in self.steps if s.label == self.label and noun == "root"][-1:]
        results = [result for s in factored for result in s.kept("In factors,").in_brief]
        return step._replace(in_brief=[*results, step])

    def in_decimals(self) -> list[Step]:
        return in_decimals(self.write, self.exact)


def in_decimals(write: Notation, values: Iterable[Expr]) -> list[Step]:
    """Return a step with the decimals of any values whose size does not show."""
    sums = [v for v in values if v.is_number and any(part.is_Add for part in parts(v))]
    shown = [about(write.number(v), write.rounded(rounded_float(v, DIGITS))) for v in sums]
    return [Step(["In decimals, ", *listed(shown), "."])] if shown else []


def _binomial(write: Notation, poly: Poly, centre: Expr, value: Expr) -> Step:
    """Return the step that solves (x - centre)**n = value."""
    degree = poly.degree()
    base = from_coefficients([-centre, 1], write.variable)
    isolated = equation(write.factored([(base, degree)]), write.number(value))
    sentence: Sentence = ["From ", equation(write.polynomial(poly), ZERO), " follows ", isolated]
    return Step(
        [
            *sentence,
            ". So ",
            write.polynomial(base),
            f" is any one root of index {degree} of ",
            write.number(value),
            f", times one of the {degree} roots of unity of that order.",
        ]
    )


def quadratic(write: Notation, poly: Poly, roots: list[Expr]) -> Step:
    """Return the step that applies the quadratic formula."""
    a, b, c = map(normal, poly.all_coeffs())
    both, problem = FiniteSet(*roots), equation(write.polynomial(poly), ZERO)
    centre, square = normal(-b / (2 * a)), normal(b**2 - 4 * a * c)
    width = write.number((roots[1] - roots[0]) / 2)
    width = write.number(-width.value) if width.text[0] == "-" else width
    answer = _plus_minus(write.number(centre), width) if square else write.number(centre)
    answer = answer._replace(value=FiniteSet(centre - width.value, centre + width.value))
    if not b:
        isolated = equation(write.monomial(2), write.number(-c / a))
        return Step(["From ", problem, " follows ", isolated, ", and so"], write.x, [answer])
    if not square:
        base = from_coefficients([-centre, 1], write.variable)
        base = base if write.decimals else primitive(base)[1]
        chain = [write.polynomial(poly), write.factored([(base, 2)], normal(a / base.LC() ** 2))]
        sentence: Sentence = ["This is a square, so ", write.number(centre), " is a double root."]
        return Step(sentence, None, chain)
    four_ac = formulas.product([write.number(value) for value in (4 * S.One, a, c)])
    radicands = [
        formulas.signed_sum([(1, formulas.power(write.number(b), 2)), (-1, four_ac)]),
        write.number(square),
    ]
    chain = []
    for radicand in radicands:
        text = radicand.text if radicand.text.isdecimal() else f"({radicand.text})"
        top = _plus_minus(
            write.number(-b),
            literal(
                "√" + text,
                rf"\sqrt{{{radicand.latex}}}",
                square_root(radicand.value),
                radicand.width + 2,
            ),
        )
        below = write.number(2 * a)
        shown = formulas.quotient(top._replace(value=S.One), below)
        chain.append(shown._replace(value=FiniteSet(*(value / below.value for value in top.value))))
    if square and all(root.is_Rational for root in roots):
        answer = formulas.joined(
            write.number(roots[0]), " or ", r"\text{ or }", write.number(roots[1])
        )._replace(value=both)
    return Step(["Solve ", problem, " by the quadratic formula."], write.x, [*chain, answer])


def _plus_minus(centre: Formula, width: Formula) -> Formula:
    """Write a ± b, whose value is the set of both."""
    width = formulas.bracketed(width) if width.needs_brackets else width
    both = FiniteSet(centre.value - width.value, centre.value + width.value)
    if centre.text == "0":
        return literal("±" + width.text, r"\pm " + width.latex, both)
    [piece] = formulas.joined(centre, " ± ", r"\pm", width).pieces
    return Formula((piece._replace(is_sum=True),), both)
