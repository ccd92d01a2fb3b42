"""What the exports to all systems share. Each system is a subclass that holds its spellings."""

from __future__ import annotations

from decimal import Decimal
from typing import Any, ClassVar, NoReturn

from sympy import (
    And,
    CRootOf,
    DiracDelta,
    E,
    Expr,
    Float,
    I,
    Or,
    Poly,
    Rational,
    RootSum,
    S,
    Symbol,
    acos,
    acosh,
    asin,
    asinh,
    atan,
    atanh,
    log,
    pi,
)
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean, BooleanAtom

from ..core.errors import excerpt, how_to_give_values
from ..core.modulus import modulus_of
from ..core.values import Cell, Grid, Items, Ratio
from .expressions import Spelling
from .terms import TermStyle, join_terms

_LONGEST_SUM = 1000  # PARI's parser recurses once for each term
_INVERSES = (acos, acosh, asin, asinh, atan, atanh)


class _CodeStyle(TermStyle[str]):
    def __init__(self, spelling: Spelling, variable: str) -> None:
        self.spelling, self.variable = spelling, spelling.symbol(variable)

    def constant(self, value: Expr) -> str:
        return self.spelling.factor(value)

    def monomial(self, power: int, sign: str) -> str:
        return sign + (self.variable if power == 1 else f"{self.variable}^{power}")

    def multiple(self, coefficient: Expr, power: int, is_first: bool) -> str:
        return f"{self.spelling.factor(coefficient)}*{self.monomial(power, '')}"


class Target(Spelling):
    title: str
    constants: tuple[str | None, ...]  # i, pi, e and infinity
    matrix_marks: tuple[str, str, str]  # before the rows, between them, and after them
    empty = "[]"
    list_marks = ("[", "]")
    truths = ("false", "true")
    connectives = ("&&", "||")
    not_equal = "!="
    # For each function that is not elementary, a format that takes its arguments.
    special: ClassVar[dict[str, str]] = {}

    def __init__(self, dt: str | Expr | None, is_callable: bool) -> None:
        self.dt = dt
        self.is_callable = is_callable  # whether the user can give values to symbols by a call

    def value(self, value: Any) -> str:
        if isinstance(value, Items):
            return self.items(value)
        if isinstance(value, BooleanAtom):
            return self.truths[bool(value)]
        if isinstance(value, And | Or | Relational):
            return self.condition(value)
        if prime := modulus_of(value):
            return self.modular(value, prime)
        return self.matrix(value) if isinstance(value, list) else self.cell(value)

    def modular(self, value: Cell | Grid, prime: int) -> str:
        raise ValueError(
            f"a value in {self.title} cannot hold the modulus {prime}: PARI/GP, Sage and LaTeX can"
        )

    def items(self, items: Items) -> str:
        before, after = self.list_marks
        return before + ", ".join(map(self.value, items)) + after

    def condition(self, condition: Boolean) -> str:
        return self.formula(condition)

    def formula(self, condition: Boolean) -> str:
        if isinstance(condition, Relational):
            left, right = map(self.write, condition.args)
            return self.relation(left, condition.rel_op, right)
        parts = [
            self.formula(part) if isinstance(part, Relational) else f"({self.formula(part)})"
            for part in condition.args
        ]
        return f" {self.connectives[isinstance(condition, Or)]} ".join(parts)

    def relation(self, left: str, sign: str, right: str) -> str:
        return f"{left} {self.not_equal if sign == '!=' else sign} {right}"

    def matrix(self, grid: Grid) -> str:
        if not any(grid):
            return self.empty
        before, between, after = self.matrix_marks
        return before + between.join(", ".join(map(self.cell, row)) for row in grid) + after

    def cell(self, value: Cell) -> str:
        if isinstance(value, Ratio):
            return self.fraction(self.polynomial(value.num), self.polynomial(value.den))
        return self.polynomial(value) if isinstance(value, Poly) else self.write(value)

    def fraction(self, num: str, den: str) -> str:
        return f"({num})/({den})"

    def number(self, value: Rational | Float) -> str:
        if not value.is_Float:
            return super().number(value)
        # A rounded number stays a decimal, because a fraction would pass for an exact one.
        figures, _, exponent = f"{Decimal(str(value)):g}".partition("e")
        return self.decimal(figures, int(exponent or 0))

    def decimal(self, figures: str, exponent: int) -> str:
        return f"{figures}e{exponent}" if exponent else figures

    def polynomial(self, poly: Poly) -> str:
        terms = _CodeStyle(self, poly.gen.name).terms(poly)
        starts = range(0, len(terms), _LONGEST_SUM)
        sums = [join_terms(terms[start : start + _LONGEST_SUM], " ") for start in starts]
        return sums[0] if len(sums) == 1 else " + ".join(f"({text})" for text in sums)

    def _operand(self, value: Expr) -> str:
        # On a branch cut, the systems take different sides. They agree about log and sqrt.
        if isinstance(value, _INVERSES) and value.is_number and not value.evalf(30).is_real:
            return f"({self.write(value.rewrite(log))})"
        return super()._operand(value)

    def constant(self, value: Expr) -> str:
        spellings = dict(zip((I, pi, E, S.Infinity), self.constants, strict=True))
        return spellings.get(value) or self.other(value)

    def other(self, value: Expr) -> str:
        """Write a function that is not elementary, if the system has it."""
        name = "CRootOf" if isinstance(value, CRootOf) else type(value).__name__
        is_own_step = name == "Heaviside" and value.args[1:] not in ((), (S.Half,))
        if name not in self.special or is_own_step:
            self._lacks(value, name)
        if isinstance(value, CRootOf):
            polynomial = self.function_of(Symbol("x"), value.poly.as_expr(Symbol("x")))
            return self.special[name].format(polynomial, self.number_of_root(value))
        if isinstance(value, RootSum):
            [root] = value.fun.variables
            parts = (value.poly.as_expr(root), value.fun.expr)
            return self.special[name].format(*(self.function_of(root, p) for p in parts), root.name)
        if isinstance(value, DiracDelta) and value.args[1:] not in ((), (0,)):
            return self._derivative(value)
        return self.special[name].format(*map(self.write, value.args))

    def _derivative(self, impulse: DiracDelta) -> str:
        argument, order = impulse.args
        times = [s for s in sorted(argument.free_symbols, key=str) if argument.diff(s) == 1]
        if not times:
            self._lacks(impulse, "this derivative of DiracDelta")
        parts = DiracDelta(argument), times[0], order
        return self.special["derivative"].format(*map(self.write, parts))

    def function_of(self, bound: Symbol, value: Expr) -> str:
        """Write the polynomial or the term in a root or in a sum over roots."""
        return self.write(value)

    def number_of_root(self, root: CRootOf) -> int:
        return int(root.index)

    def _lacks(self, value: Expr, name: str) -> NoReturn:
        advice = ""
        if value.has(CRootOf, RootSum):
            advice = ": for decimals, compute the result with digits=15"
            if isinstance(value, RootSum) and (others := value.poly.free_symbols):
                advice += f", after giving {min(map(str, others))} a value"
            else:
                advice += " (of a range, take its .evalf(15))"
        elif name in ("Heaviside", "DiracDelta", "KroneckerDelta") and not self.special:
            advice = ": Maxima, Mathematica and Sage have it"
        shown = str(value) if value.is_Atom and name != "CRootOf" else name
        raise ValueError(f"there is no exact way to write {shown} for {self.title}{advice}")

    def how_to_give_values(self, names: list[str]) -> str:
        if self.is_callable:
            return how_to_give_values(names)
        pairs = ", ".join(f"{name}: 2" for name in names[:3])
        return f"give {', '.join(names[:6])} a value by subs, as in v.subs({{{pairs}}})"

    def _changes(self, value: Expr) -> str:
        names = sorted(symbol.name for symbol in value.free_symbols)
        raise ValueError(f"{self.title} would change {value}: {self.how_to_give_values(names)}")

    def refuse(self, name: str) -> str:
        raise ValueError(
            f"{self.title} would not take {excerpt(name)} for a plain variable: "
            "rename it with varn or subs"
        )
