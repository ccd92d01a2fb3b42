"""Values in the input languages of other systems."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import cache

from sympy import (
    CRootOf,
    E,
    Expr,
    Float,
    Function,
    I,
    Poly,
    Rational,
    S,
    acos,
    acosh,
    arg,
    asin,
    asinh,
    atan,
    atanh,
    log,
    pi,
)

from ..core.digits import integer_text
from ..core.errors import excerpt, how_to_give_values
from ..core.names import mathematica_function, means_something
from ..core.values import Cell, Grid, Ratio
from .expressions import Spelling
from .latex import to_latex
from .terms import TermStyle, join_terms

_LONGEST_SUM = 1000  # PARI's parser recurses once for each term
_DOUBLE_DIGITS = 300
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


class _Target(Spelling):
    title: str
    constants: tuple[str | None, ...]  # i, pi, e and infinity
    matrix_marks: tuple[str, str, str]  # before the rows, between them, and after them
    empty = "[]"

    def __init__(self, dt: str | Expr | None) -> None:
        self.dt = dt

    def value(self, value: Cell | Grid) -> str:
        return self.matrix(value) if isinstance(value, list) else self.cell(value)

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
        kind = (
            str(value) if value.is_Atom and not isinstance(value, CRootOf) else type(value).__name__
        )
        raise ValueError(f"there is no exact way to write {kind} for {self.title}")

    def _changes(self, value: Expr) -> str:
        names = sorted(symbol.name for symbol in value.free_symbols)
        raise ValueError(f"{self.title} would change {value}: {how_to_give_values(names)}")

    def refuse(self, name: str) -> str:
        raise ValueError(
            f"{self.title} would not take {excerpt(name)} for a plain variable: "
            "rename it with varn or subs"
        )


class _Numeric(_Target):
    """A system of doubles: the text is exact, and the system rounds it."""

    matrix_marks = ("[", "; ", "]")

    def symbol(self, name: str) -> str:
        raise ValueError(f"{self.title} has no symbolic coefficients: {how_to_give_values([name])}")

    def number(self, value: Rational | Float) -> str:
        if value.is_Float:
            return super().number(value)
        above, below = integer_text(value.p), integer_text(value.q)
        shift = min(len(above), len(below)) - 1
        if max(len(above), len(below)) <= _DOUBLE_DIGITS or shift == 0:
            return super().number(value)
        # Each part alone would overflow, and Inf/Inf is NaN.
        return f"{above}e-{shift}/{below}e-{shift}"

    def row(self, coefficients: list[Expr]) -> str:
        return f"[{', '.join(map(self.write, coefficients))}]"


class _Scilab(_Numeric):
    title = "Scilab"
    constants = ("%i", "%pi", "%e", "%inf")

    def polynomial(self, poly: Poly) -> str:
        name = poly.gen.name
        coefficients = self.row(poly.all_coeffs()[::-1])
        if name.isascii() and name.isalpha():
            return f'poly({coefficients}, "{name}", "coeff")'
        # Scilab 6.1's poly refuses many names, x1 among them, that its varn takes.
        return f'varn(poly({coefficients}, "x", "coeff"), "{name}")'

    def fraction(self, num: str, den: str) -> str:
        if self.dt is None:
            return f"rlist({num}, {den})"
        dt = f'"{self.dt}"' if isinstance(self.dt, str) else self.write(self.dt)
        return f"rlist({num}, {den}, {dt})"


class _Octave(_Numeric):
    title = "Octave"
    constants = ("1i", "pi", "exp(1)", "Inf")

    def polynomial(self, poly: Poly) -> str:
        return self.row(poly.all_coeffs())

    def fraction(self, num: str, den: str) -> str:
        return f"struct('num', {num}, 'den', {den})"

    def matrix(self, grid: Grid) -> str:
        text = super().matrix(grid)
        is_numeric = all(isinstance(cell, Expr) for row in grid for cell in row)
        return text if is_numeric else "{" + text[1:-1] + "}"


class _Maxima(_Target):
    title = "Maxima"
    constants = ("%i", "%pi", "%e", "inf")
    matrix_marks = ("matrix([", "], [", "])")
    empty = "matrix()"

    def decimal(self, figures: str, exponent: int) -> str:
        return f"{figures}b{exponent}"  # a bigfloat, of as many digits as fpprec allows

    def symbol(self, name: str) -> str:
        if not re.fullmatch(r"[A-Za-z_#!?$][A-Za-z0-9_#!?$]*", name) or name in _reserved("maxima"):
            self.refuse(name)
        if name in ("$", "#", "!", "!!", "?"):  # operators, even after a backslash
            self.refuse(name)
        # Hundreds of longer names are options with a value, which the quote keeps out.
        if _is_short(name) and not means_something(name):
            return name
        return "'" + re.sub(r"\W", r"\\\g<0>", name)

    def _power(self, base: Expr, exponent: Expr) -> str:
        if (
            exponent.is_integer
            or base.is_nonnegative
            or (base.is_number and base.evalf().is_positive)
        ):
            return super()._power(base, exponent)
        # Maxima takes the real root of whatever has a minus sign, SymPy the principal one.
        if base.is_negative or base.is_number:
            size = abs(base)
            turn = self.call("exp", self.write(I * arg(base) * exponent))
            return turn if size == 1 else f"({super()._power(size, exponent)}*{turn})"
        is_square = base.is_Pow and base.exp.is_even and base.base.is_real
        if (base.is_Pow and not is_square) or (base.is_Mul and exponent.as_numer_denom()[1] != 2):
            self._changes(base**exponent)
        return super()._power(base, exponent)

    def _operand(self, value: Expr) -> str:
        if (
            isinstance(value, log)
            and value.args[0].is_Pow
            and value.free_symbols
            and not value.args[0].base.is_positive
        ):
            self._changes(value)  # it takes the exponent out
        return super()._operand(value)


class _Pari(_Target):
    title = "PARI/GP"
    constants = ("I", "Pi", "exp(1)", "oo")
    matrix_marks = ("Mat([", "; ", "])")
    empty = "[;]"

    def symbol(self, name: str) -> str:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) or name in _reserved("pari"):
            self.refuse(name)
        return "'" + name if means_something(name) else name

    # Any function of a variable is a power series there, cut off after 16 terms.
    def _power(self, base: Expr, exponent: Expr) -> str:
        if not exponent.is_Integer and (base.free_symbols or exponent.free_symbols):
            self._changes(base**exponent)
        return super()._power(base, exponent)

    def _operand(self, value: Expr) -> str:
        if isinstance(value, Function) and value.free_symbols:
            self._changes(value)
        return super()._operand(value)


class _Mathematica(_Target):
    title = "Mathematica"
    constants = ("I", "Pi", "E", "Infinity")
    matrix_marks = ("{{", "}, {", "}}")
    empty = "{}"

    def decimal(self, figures: str, exponent: int) -> str:
        return f"{figures}*^{exponent}" if exponent else figures

    def symbol(self, name: str) -> str:
        # Built-in names start with a capital or a dollar sign.
        if not re.fullmatch(r"[a-zα-ορ-ω][A-Za-z0-9α-ορ-ω]*|[ABF-HJLMP-Z]|[A-Z][0-9]+", name):
            self.refuse(name)
        return f'Symbol["{name}"]' if means_something(name) else name

    def _operand(self, value: Expr) -> str:
        return Spelling._operand(self, value)  # its branch cuts are SymPy's

    def call(self, name: str, argument: str) -> str:
        return f"{mathematica_function(name)}[{argument}]"


def _is_short(name: str) -> bool:
    return re.fullmatch(r"[A-Za-z][0-9]*", name) is not None


@cache
def _reserved(system: str) -> frozenset[str]:
    from importlib import resources  # slow to import, and needed only here

    text = resources.files(__package__).joinpath(f"reserved_{system}.txt").read_text("ascii")
    return frozenset(w for line in text.splitlines() if line[:1] != "#" for w in line.split())


_TARGETS: dict[str, type[_Target]] = {
    "scilab": _Scilab,
    "octave": _Octave,
    "matlab": _Octave,
    "maxima": _Maxima,
    "pari": _Pari,
    "mathematica": _Mathematica,
}
TARGET_NAMES = (*_TARGETS, "latex")


def export_text(value: Cell | Grid, target: str, dt: str | Expr | None = None) -> str:
    if target == "latex":
        return to_latex(value, is_export=True)
    return _TARGETS[target](dt).value(value)
