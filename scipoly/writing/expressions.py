"""One coefficient as text, in the spelling of scipoly or of another system."""

from __future__ import annotations

from decimal import Decimal

from sympy import Add, CRootOf, E, Expr, Float, I, Mul, Rational, S, Symbol, pi
from sympy.printing.str import StrPrinter

from ..core.digits import integer_text, terminating_decimal
from ..core.names import BUILDERS, CONSTANTS, FUNCTIONS, PREDEFINED_VARIABLES, is_name
from ..core.sympy_internals import PrintsInOurOrder
from ..core.term_order import sort_key
from .terms import join_terms

_SHORT_DECIMAL = 8


class _Printer(PrintsInOurOrder, StrPrinter):
    def _print_ComplexRootOf(self, root: CRootOf) -> str:
        # Which variable SymPy keeps in the polynomial depends on its version and on its cache.
        return f"CRootOf({self.doprint(root.poly.as_expr(Symbol('x')))}, {root.index})"


def as_sympy_writes(value: Expr) -> str:
    """Return the text of something that has no spelling of ours, such as an unknown function."""
    return str(_Printer().doprint(value))


class Spelling:
    """A writer of expressions with ``+ - * / ^``. A subclass says how its system spells leaves."""

    def write(self, value: Expr) -> str:
        if value.is_Add:
            return join_terms(self._product(term, in_sum=True) for term in self._in_order(value))
        return self._product(value)

    def factor(self, value: Expr) -> str:
        """Return text that may stand before a ``*``."""
        return f"({self.write(value)})" if value.is_Add else self._product(value)

    def number(self, value: Rational) -> str:
        return integer_text(value.p) + ("" if value.q == 1 else "/" + integer_text(value.q))

    def constant(self, value: Expr) -> str:
        raise NotImplementedError

    def symbol(self, name: str) -> str:
        raise NotImplementedError

    def call(self, name: str, argument: str) -> str:
        return f"{name}({argument})"

    def other(self, value: Expr) -> str:
        raise NotImplementedError

    @staticmethod
    def _in_order(value: Add) -> list[Expr]:
        # as_ordered_terms would evaluate every number, and isolate every CRootOf.
        return sorted(value.args, key=lambda term: (term.has(I), sort_key(term.as_coeff_Mul()[1])))

    def _product(self, value: Expr, in_sum: bool = False) -> str:
        """Return one term, with its negative powers below the line."""
        if value.is_Number and not value.is_finite:
            return ("-" if value is S.NegativeInfinity else "") + self.constant(abs(value))
        scale, rest = value.as_coeff_Mul()
        if not scale.is_finite:
            return f"{self._product(scale)}*{self.factor(rest)}"
        above, below = [], []
        for factor in Mul.make_args(rest):
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(self._power(factor.base, -factor.exp))
            elif factor is not S.One:
                above.append(self._power(*(factor.args if factor.is_Pow else (factor, S.One))))
        size = self.number(abs(scale))
        # 1/2+sqrt(5)/2, and not 0.5+0.5*sqrt(5)
        if (above or in_sum) and scale.is_Rational and scale.q < 10:
            size = Spelling.number(self, abs(scale))
        if above and size.count("/") == 1:
            size, divisor = size.split("/")
            below.insert(0, divisor)
        if size != "1" or not above:
            above.insert(0, size)
        text = "*".join(above)
        if below:
            text += "/" + (below[0] if len(below) == 1 else f"({'*'.join(below)})")
        return "-" + text if scale.is_negative else text

    def _power(self, base: Expr, exponent: Expr) -> str:
        if exponent is S.One:
            return self._operand(base)
        if exponent is S.Half:
            return self.call("sqrt", self.write(base))
        return f"{self._operand(base)}^{self._operand(exponent)}"

    def _operand(self, value: Expr) -> str:
        """Return text that may stand on either side of a ``^``."""
        if value.is_Integer and value.p >= 0:
            return self.number(value)
        if value.is_Add or value.is_Mul or value.is_Pow or value.is_Number:
            return f"({self.write(value)})"
        if isinstance(value, Symbol):
            return self.symbol(value.name)
        if value in (I, pi, E):
            return self.constant(value)
        name = type(value).__name__
        if FUNCTIONS.get(name) is type(value) and len(value.args) == 1:
            return self.call(name, self.write(value.args[0]))
        return self.other(value)


class DisplaySpelling(Spelling):
    """The spelling that scipoly prints and reads back. ``variable`` is a name that is taken."""

    def __init__(self, variable: str = "") -> None:
        self.variable = variable

    def number(self, value: Rational | Float) -> str:
        if value.is_Float:
            return _decimal_text(Decimal(str(value)), keep_zeros=True)
        fraction = super().number(value)
        if value.q == 1:
            return fraction
        # A decimal of more digits than the fraction has characters would not be chosen.
        decimal = terminating_decimal(value.p, value.q, max(len(fraction), _SHORT_DECIMAL))
        if decimal is None:
            return fraction
        text = _decimal_text(decimal)
        is_short = len(decimal.as_tuple().digits) <= _SHORT_DECIMAL or len(text) <= len(fraction)
        return text if is_short else fraction

    def constant(self, value: Expr) -> str:
        spellings = {I: ["%i", "I"], pi: ["%pi", "Pi"], E: ["%e", "E"], S.Infinity: ["Inf"]}
        return next(name for name in spellings.get(value, ["Nan"]) if name != self.variable)

    def symbol(self, name: str) -> str:
        taken = name in CONSTANTS or name in PREDEFINED_VARIABLES or name == "i" + self.variable
        taken |= name in FUNCTIONS or name in BUILDERS
        if is_name(name) and not taken:
            return name
        return 'Symbol("{}")'.format(name.replace('"', '""'))

    def other(self, value: Expr) -> str:
        if isinstance(value, CRootOf):
            terms = (c * Symbol("x") ** k for (k,), c in value.poly.terms())
            return f"CRootOf({join_terms(map(DisplaySpelling().write, terms))}, {value.index})"
        return as_sympy_writes(value)


def _decimal_text(value: Decimal, keep_zeros: bool = False) -> str:
    """Write a decimal plainly from 0.0000001 up, and else with Scilab's exponent: ``1.000D-08``."""
    negative, figures, exponent = value.as_tuple()
    if value.adjusted() >= -7 and int(exponent) <= 0:
        return f"{value:f}"
    first, *rest = map(str, figures)
    places = "".join(rest) if keep_zeros else "".join(rest).ljust(3, "0")
    sign = "-" if negative else ""
    return f"{sign}{first}.{places}D{value.adjusted():+03d}"
