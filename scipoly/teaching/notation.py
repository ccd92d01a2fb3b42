"""Numbers and polynomials as a handout writes them: √2, π and 2i, and one style of number."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import ROUND_DOWN

from sympy import (
    Add,
    CRootOf,
    DiracDelta,
    E,
    Expr,
    Float,
    Heaviside,
    I,
    KroneckerDelta,
    Mul,
    Poly,
    Rational,
    S,
    Symbol,
    UnevaluatedExpr,
    acos,
    cos,
    count_ops,
    exp,
    pi,
    sin,
)

from ..core.digits import integer_text, round_to_digits, terminating_decimal
from ..core.size import size_of
from ..core.term_order import ordered_terms, sort_key
from ..kernels.fields.normal_form import normal
from ..kernels.fields.parts import approximate_part
from ..kernels.numerics.boxes import REAL
from ..writing.expressions import as_sympy_writes
from ..writing.latex import to_latex
from ..writing.terms import TermStyle, superscript
from . import formulas
from .formulas import ONE, ZERO, Formula, literal

DIGITS = 6  # of a number that has no short exact form
_SHORT_TEXT = 300  # characters
_MOST_PLACES = 10
_LONGEST_BOUND = 25  # operations

Factors = list[tuple[Poly, int]]


class NotDecimal(Exception):
    """The signal that a number has no short decimal, so that the whole solution needs fractions."""


def is_short(values: Iterable[Expr]) -> bool:
    """Estimate whether the values are short, since writing a large one would take long."""
    return sum(size.terms * (size.bits / 3 + 3) for size in map(size_of, values)) < _SHORT_TEXT


class Notation(TermStyle[Formula]):
    """The style of a textbook, in fractions or in decimals, beside the names that are taken."""

    def __init__(self, variable: Symbol, symbols: Iterable[Symbol], decimals: bool = False) -> None:
        self.variable, self.decimals = variable, decimals
        self.may_mix = False  # whether a number without a short decimal may stay a fraction
        self.names = {variable.name, *(symbol.name for symbol in symbols)}
        self._numbers: dict[tuple[object, ...], Formula] = {}  # a table writes each many times
        self.x = self.number(variable)

    def in_variable(self, variable: Symbol) -> Notation:
        other = Notation(variable, map(Symbol, self.names), self.decimals)
        other.may_mix = self.may_mix
        return other

    def unused(self, *names: str) -> str:
        """Return the first of the names that no symbol has."""
        return next((name for name in names if name not in self.names), names[0] + "'")

    def function(self, *names: str, of: Formula | None = None) -> Formula:
        name, of = self.unused(*names), of or self.x
        return literal(
            f"{name}({of.text})",
            rf"{name}\left({of.latex}\right)" if "/" in of.text else f"{name}({of.latex})",
        )

    def number(self, value: Expr) -> Formula:
        key = value, self.decimals, self.may_mix, frozenset(self.names)
        if key not in self._numbers:
            self._numbers[key] = self._normal_form(value)
        return self._numbers[key]

    def _normal_form(self, value: Expr) -> Formula:
        value = normal(value)
        if value.is_number:
            terms = sorted(
                Add.make_args(value),
                key=lambda t: (t.has(I), not t.is_Rational, sort_key(t.as_coeff_Mul()[1])),
            )
        else:
            terms = ordered_terms(value)
            terms.sort(key=lambda term: term.has(I))
        return formulas.total(list(map(self._term, terms)))

    def expression(self, value: Expr) -> Formula:
        """Write a function of time as it stands. Its normal form would multiply sin(2t) out."""
        shown = value.replace(_is_power_of_a_fraction, _with_a_fixed_base)
        terms = ordered_terms(shown.replace(self._is_power_of_a_decimal, _with_a_fixed_base))
        return formulas.total(list(map(self._term, terms)))._replace(value=value) if value else ZERO

    def _is_power_of_a_decimal(self, value: Expr) -> bool:
        """Say whether the value is to be shown like 0.5**n, for which SymPy has 2**-n."""
        if not (self.decimals and value.is_Pow and value.base.is_Integer and value.base > 1):
            return False
        is_falling = not value.exp.is_number and value.exp.could_extract_minus_sign()
        return bool(is_falling and terminating_decimal(1, value.base.p, _MOST_PLACES))

    def ratio(self, value: Expr) -> Formula:
        """Write a value with symbols over one bar, as (6 - k)/3."""
        above, below = normal(value).as_numer_denom()
        if value.is_number or below == 1:
            return self.number(value)
        return formulas.quotient(self.number(above), self.number(below))

    def bound(self, value: Expr) -> Formula:
        """Write the end of a range, as the start of its decimal if it has no short form."""
        is_long = value.has(CRootOf, acos) or count_ops(value) > _LONGEST_BOUND
        if not (value.is_number and is_long):
            return self.ratio(value)
        near = Rational(approximate_part(value, REAL, 20))
        digits = round_to_digits(near.p, near.q, DIGITS, ROUND_DOWN)
        return literal(f"{digits:f}...", rf"{digits:f}\ldots", value)

    def _term(self, term: Expr) -> Formula:
        """Return one term of a number, with its negative powers below the line."""
        scale, rest = term.as_coeff_Mul()
        sign = "-" if scale < 0 else ""
        scale = abs(scale)
        size, divisor = str(scale), "1"
        if scale.is_Rational:
            size, divisor = integer_text(scale.p), integer_text(scale.q)
        latex = self._latex(scale * rest)
        if decimal := self.decimal(scale):
            size, divisor = decimal, "1"
            latex = size if rest == 1 else f"{size} {self._latex(rest)}"
        above, below = [], []
        for factor in sorted(
            Mul.make_args(rest), key=lambda f: (not f.is_number, f is I, sort_key(f))
        ):
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(self._factor(1 / factor))
            elif factor != 1:
                above.append(self._factor(factor))
        text = _side_by_side(size, above)
        if divisor != "1" or below:
            is_single = len(below) == (1 if divisor == "1" else 0)
            denominator = _side_by_side(divisor, below)
            text += f"/{denominator}" if is_single else f"/({denominator})"
        return literal(sign + text, sign + latex, term)

    def decimal(self, number: Expr) -> str | None:
        """Return the decimal in which this style writes a number that is not whole, if any."""
        if not (self.decimals and number.is_Rational and number.q > 1):
            return None
        decimal = terminating_decimal(number.p, number.q, _MOST_PLACES)
        if decimal is not None and decimal.adjusted() >= -_MOST_PLACES:
            return f"{decimal:f}"
        if self.may_mix:
            return None
        raise NotDecimal

    def _latex(self, term: Expr) -> str:
        """Return a term's LaTeX. A unit impulse is written as a function, in discrete time too."""
        for call in term.atoms(exp, cos, sin) if self.decimals else ():
            rate, time = call.args[0].as_coeff_Mul()
            if time.is_Symbol and (decimal := self.decimal(rate)):  # as in exp(-0.2t)
                term = term.xreplace({call: call.func(Float(decimal) * time)})
        for base in term.atoms(UnevaluatedExpr):
            if decimal := self.decimal(base.args[0]):  # as in 0.8^n
                term = term.xreplace({base: UnevaluatedExpr(Float(decimal))})
        for impulse in term.atoms(KroneckerDelta):
            delay, time = sorted(impulse.args, key=lambda arg: not arg.is_number)
            term = term.xreplace({impulse: DiracDelta(time - delay, evaluate=False)})
        return to_latex(term, self.names)

    def _factor(self, value: Expr) -> str:
        """Return the plain text of one factor, in brackets if it is compound."""
        if isinstance(value, UnevaluatedExpr):
            return self._factor(value.args[0])
        if isinstance(value, KroneckerDelta):
            delay, time = sorted(value.args, key=lambda arg: not arg.is_number)
            return f"δ({self._as_it_is(time - delay)})"
        if isinstance(value, DiracDelta):
            primes = "'" * value.args[1] if len(value.args) > 1 else ""
            return f"δ{primes}({self._as_it_is(value.args[0])})"
        if isinstance(value, Heaviside):
            return f"θ({self._as_it_is(value.args[0])})"  # as SymPy's LaTeX has it
        if value.is_Float:
            return f"({value})" if value < 0 else str(value)
        if isinstance(value, Symbol):
            return str(value.name)
        if value in (I, pi, E):
            name, other = {I: ("i", "√(-1)"), pi: ("π", "pi"), E: ("e", "exp(1)")}[value]
            return other if name in self.names else name
        if value.is_Integer and value.p >= 0:
            return integer_text(value.p)
        if isinstance(value, exp) and "e" not in self.names:
            return f"e^{self._factor(value.exp)}"
        if value.is_Pow and value.exp is S.Half:
            return "√" + self._operand(value.base)
        if value.is_Pow and value.exp.is_Integer and value.exp > 0:
            return self._operand(value.base) + superscript(value.exp)
        if value.is_Pow:
            return f"{self._operand(value.base)}^{self._operand(value.exp)}"
        if value.is_Function and len(value.args) == 1:
            return f"{value.func}({self._as_it_is(value.args[0])})"
        is_compound = value.is_Add or value.is_Mul or value.is_Rational
        return f"({self._as_it_is(value)})" if is_compound else as_sympy_writes(value)

    def _operand(self, value: Expr) -> str:
        return f"({self._as_it_is(value)})" if value.is_Pow else self._factor(value)

    def _as_it_is(self, value: Expr) -> str:
        return formulas.total(list(map(self._term, ordered_terms(value)))).text

    def rounded(self, value: Expr) -> Formula:
        """Write a real or complex float."""
        terms = []
        for part, unit in zip(value.as_real_imag(), (ONE, self.number(I)), strict=True):
            digits, _, exponent = str(Float(part, DIGITS) if part else 0).partition("e")
            if exponent:
                text = f"{digits}·10^({int(exponent)})"
                latex = rf"{digits} \cdot 10^{{{int(exponent)}}}"
            else:
                text = latex = digits.rstrip(".")
            if unit != ONE:
                text, latex = text + unit.text, f"{latex} {unit.latex}"
            if part:
                terms.append(literal(text, latex))
        return formulas.total(terms)._replace(value=value)

    def constant(self, value: Expr) -> Formula:
        return self.number(value)

    def monomial(self, power: int, sign: str = "") -> Formula:
        monomial = formulas.power(self.x, power) if power else ONE
        if not sign:
            return monomial
        return formulas.product([self.number(S.NegativeOne), monomial], signed=True)

    def multiple(self, coefficient: Expr, power: int, is_first: bool) -> Formula:
        """Write -(a + d)x, and not +(-a - d)x."""
        factor, monomial = self.number(coefficient), self.monomial(power)
        if len(factor.pieces) == 1:
            return formulas.product([factor, monomial], signed=True)
        if factor.text[0] == "-" and self.number(-coefficient).text[0] != "-":
            return formulas.signed_sum([(-1, self.term(-coefficient, power))])
        factor = formulas.bracketed(factor)
        latex = f"{factor.latex} {monomial.latex}"
        return literal(factor.text + monomial.text, latex, factor.value * monomial.value)

    def polynomial(self, poly: Poly) -> Formula:
        """Write the polynomial in falling powers."""
        return formulas.total(self.terms(poly))

    def factored(self, factors: Factors, constant: Expr = S.One) -> Formula:
        powers = [formulas.power(self.polynomial(f), count) for f, count in factors if count]
        return formulas.product([self.number(constant), *powers], signed=True)

    def matrix(self, rows: Sequence[Sequence[Expr]]) -> Formula:
        return formulas.matrix([list(map(self.number, row)) for row in rows])


def _is_power_of_a_fraction(value: Expr) -> bool:
    is_power = value.is_Pow and not value.exp.is_number
    return bool(is_power and value.base.is_Rational and value.base.p > 1 and value.base.q > 1)


def _with_a_fixed_base(power: Expr) -> Expr:
    """Keep (2/3)**n as it is, which some versions of SymPy turn into (3/2)**-n."""
    if power.exp.could_extract_minus_sign():
        return UnevaluatedExpr(1 / power.base) ** -power.exp
    return UnevaluatedExpr(power.base) ** power.exp


def _side_by_side(number: str, factors: list[str]) -> str:
    if not factors:
        return number
    if number == "1":
        return "·".join(factors)
    gap = "·" if factors[0][0].isdecimal() else ""
    return number + gap + "·".join(factors)
