"""Values in the input languages of other systems."""

from __future__ import annotations

import keyword
import re
from functools import cache
from typing import Any, ClassVar

from sympy import (
    And,
    CRootOf,
    Dummy,
    Expr,
    Float,
    Function,
    I,
    Or,
    Poly,
    Rational,
    Symbol,
    arg,
    log,
    to_dnf,
)
from sympy.core.evalf import pure_complex
from sympy.logic.boolalg import Boolean

from ..core.digits import integer_text
from ..core.names import mathematica_function, means_something
from ..core.values import Cell, Grid, Items, Ratio
from ..kernels.numerics.indexed import all_roots
from ..kernels.roots.ordering import in_mathematicas_order
from .expressions import Spelling
from .latex import to_latex
from .target import Target

_DOUBLE_DIGITS = 300
_PLAIN_NAME = "[A-Za-z][A-Za-z0-9_]*"
_SLOT = Dummy("slot")


class _Numeric(Target):
    """A system of doubles: the text is exact, and the system rounds it."""

    matrix_marks = ("[", "; ", "]")
    connectives = ("&", "|")
    not_equal = "~="
    parameters: tuple[str, ...] = ()  # the names in a condition, which are to hold numbers

    def symbol(self, name: str) -> str:
        if name not in self.parameters:
            advice = self.how_to_give_values([name])
            raise ValueError(f"{self.title} has no symbolic coefficients: {advice}")
        is_taken = means_something(name) or keyword.iskeyword(name) or name == "end"
        return self.refuse(name) if is_taken or not re.fullmatch(_PLAIN_NAME, name) else name

    def condition(self, condition: Boolean) -> str:
        self.parameters = tuple(sorted(symbol.name for symbol in condition.free_symbols))
        return self.formula(condition)

    def items(self, items: Items) -> str:
        are_numbers = all(isinstance(item, Expr) for item in items)
        return self.row(list(items)) if are_numbers else super().items(items)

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
    list_marks = ("list(", ")")
    truths = ("%f", "%t")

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
    list_marks = ("{", "}")

    def condition(self, condition: Boolean) -> str:
        text = super().condition(condition)
        return f"@({', '.join(self.parameters)}) {text}"

    def polynomial(self, poly: Poly) -> str:
        return self.row(poly.all_coeffs())

    def fraction(self, num: str, den: str) -> str:
        return f"struct('num', {num}, 'den', {den})"

    def matrix(self, grid: Grid) -> str:
        text = super().matrix(grid)
        is_numeric = all(isinstance(cell, Expr) for row in grid for cell in row)
        return text if is_numeric else "{" + text[1:-1] + "}"


class _Maxima(Target):
    title = "Maxima"
    constants = ("%i", "%pi", "%e", "inf")
    matrix_marks = ("matrix([", "], [", "])")
    empty = "matrix()"
    connectives = ("and", "or")
    special: ClassVar[dict[str, str]] = {
        # unit_step is 0 at the step, and is missing without Maxima's shared packages.
        "Heaviside": "((1+signum({}))/2)",
        "DiracDelta": "delta({})",
        "derivative": "diff({}, {}, {})",
        "KroneckerDelta": "kron_delta({}, {})",
        "RootSum": "lsum({1}, {2}, rootsof({0}, {2}))",
        "re": "realpart({})",
        "im": "imagpart({})",
    }

    def relation(self, left: str, sign: str, right: str) -> str:
        # Its = and # compare how the two sides are written, and not their values.
        name = {"==": "equal", "!=": "notequal"}.get(sign)
        return f"{name}({left}, {right})" if name else super().relation(left, sign, right)

    def decimal(self, figures: str, exponent: int) -> str:
        if "." not in figures:  # or it would read as a product with the name b0
            figures, exponent = f"{figures[0]}.{figures[1:] or 0}", exponent + len(figures) - 1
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


class _Pari(Target):
    title = "PARI/GP"
    constants = ("I", "Pi", "exp(1)", "oo")
    matrix_marks = ("Mat([", "; ", "])")
    empty = "[;]"
    truths = ("0", "1")

    def modular(self, value: Cell | Grid, prime: int) -> str:
        unit = f"Mod(1, {integer_text(prime)})"

        def cell(entry: Cell) -> str:
            # Each part is reduced by itself, or the quotient would be taken over the integers.
            parts = entry if isinstance(entry, Ratio) else [entry]
            texts = [f"{unit}*({self.polynomial(part)})" for part in parts]
            return self.fraction(*texts) if len(texts) == 2 else texts[0]

        if not isinstance(value, list):
            return cell(value)
        return "Mat([" + "; ".join(", ".join(map(cell, row)) for row in value) + "])"

    def condition(self, condition: Boolean) -> str:
        """Write a function, since an inequality between polynomials is an error."""
        names = sorted(symbol.name for symbol in condition.free_symbols)
        for name in filter(means_something, names):
            self.refuse(name)
        return f"({', '.join(names)}) -> {self.formula(condition)}"

    def symbol(self, name: str) -> str:
        if not re.fullmatch(_PLAIN_NAME, name) or name in _reserved("pari"):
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


class _Mathematica(Target):
    title = "Mathematica"
    constants = ("I", "Pi", "E", "Infinity")
    matrix_marks = ("{{", "}, {", "}}")
    empty = "{}"
    list_marks = ("{", "}")
    truths = ("False", "True")
    special: ClassVar[dict[str, str]] = {
        "Heaviside": "HeavisideTheta[{}]",
        "DiracDelta": "DiracDelta[{}]",
        "derivative": "D[{}, {{{}, {}}}]",
        "KroneckerDelta": "KroneckerDelta[{}, {}]",
        "CRootOf": "Root[{}, {}]",
        "RootSum": "RootSum[{}, {}]",
        "re": "Re[{}]",
        "im": "Im[{}]",
    }

    def function_of(self, bound: Symbol, value: Expr) -> str:
        return f"{self.write(value.xreplace({bound: _SLOT}))} &"

    def number_of_root(self, root: CRootOf) -> int:
        roots = all_roots(root.poly)
        return in_mathematicas_order(roots).index(roots[root.index]) + 1

    def decimal(self, figures: str, exponent: int) -> str:
        return f"{figures}*^{exponent}" if exponent else figures

    def symbol(self, name: str) -> str:
        # Built-in names start with a capital or a dollar sign.
        if not re.fullmatch(r"[a-zα-ορ-ω][A-Za-z0-9α-ορ-ω]*|[ABF-HJLMP-Z]|[A-Z][0-9]+", name):
            self.refuse(name)
        return f'Symbol["{name}"]' if means_something(name) else name

    def _operand(self, value: Expr) -> str:
        if value == _SLOT:
            return "#1"
        return Spelling._operand(self, value)  # its branch cuts are SymPy's

    def call(self, name: str, argument: str) -> str:
        return f"{mathematica_function(name)}[{argument}]"


class _Sage(Target):
    """Sage, under its preparser. The text makes its own variables, and binds no name."""

    title = "Sage"
    constants = ("I", "pi", "exp(1)", "oo")
    matrix_marks = ("matrix([[", "], [", "]])")
    empty = "matrix([])"
    truths = ("False", "True")
    special: ClassVar[dict[str, str]] = {
        "Heaviside": "heaviside({})",
        "DiracDelta": "dirac_delta({})",
        "derivative": "diff({}, {}, {})",
        "KroneckerDelta": "kronecker_delta({}, {})",
        "CRootOf": "complex_root_of({}, {})",  # which numbers them as SymPy does
        "re": "real_part({})",
        "im": "imag_part({})",
    }
    ring = "SR"

    def value(self, value: Any) -> str:
        if isinstance(value, Poly | Ratio | list):
            self.ring = _sages_ring(value)
        return super().value(value)

    def modular(self, value: Cell | Grid, prime: int) -> str:
        self.ring = f"GF({integer_text(prime)})"
        if isinstance(value, list) and all(
            isinstance(cell, Poly) and cell.is_ground for row in value for cell in row
        ):
            rows = (", ".join(self.write(cell.LC()) for cell in row) for row in value)  # type: ignore[union-attr]
            return f"matrix({self.ring}, [{', '.join(f'[{row}]' for row in rows)}])"
        return self.matrix(value) if isinstance(value, list) else self.cell(value)

    def symbol(self, name: str) -> str:
        if not re.fullmatch(_PLAIN_NAME, name) or keyword.iskeyword(name):
            self.refuse(name)
        return f'SR.var("{name}")'

    def polynomial(self, poly: Poly) -> str:
        if self.ring == "SR":
            return super().polynomial(poly)
        self.symbol(poly.gen.name)
        rising = ", ".join(map(self.write, poly.all_coeffs()[::-1]))
        return f'{self.ring}["{poly.gen.name}"]([{rising}])'

    def condition(self, condition: Boolean) -> str:
        """Write lists, as its ``solve`` does. Python's ``and`` would decide each part at once."""
        cases = sorted(
            f"[{', '.join(sorted(map(self.formula, And.make_args(case))))}]"
            for case in Or.make_args(to_dnf(condition))
        )
        return cases[0] if len(cases) == 1 else f"[{', '.join(cases)}]"


def _sages_ring(value: Cell | Grid) -> str:
    """Return the smallest of three rings that holds all coefficients."""
    cells = [cell for row in value for cell in row] if isinstance(value, list) else [value]
    parts = [part for cell in cells for part in (cell if isinstance(cell, Ratio) else [cell])]
    numbers = [c for part in parts for c in (part.coeffs() if isinstance(part, Poly) else [part])]
    if all(number.is_Rational for number in numbers):
        return "QQ"
    pairs = [pure_complex(number, or_real=True) for number in numbers]
    return "QQ[I]" if all(pair and all(p.is_Rational for p in pair) for pair in pairs) else "SR"


def _is_short(name: str) -> bool:
    return re.fullmatch(r"[A-Za-z][0-9]*", name) is not None


@cache
def _reserved(system: str) -> frozenset[str]:
    from importlib import resources  # slow to import, and needed only here

    text = resources.files(__package__).joinpath(f"reserved_{system}.txt").read_text("ascii")
    return frozenset(w for line in text.splitlines() if line[:1] != "#" for w in line.split())


_TARGETS: dict[str, type[Target]] = {
    "scilab": _Scilab,
    "octave": _Octave,
    "matlab": _Octave,
    "maxima": _Maxima,
    "pari": _Pari,
    "mathematica": _Mathematica,
    "sage": _Sage,
}
TARGET_NAMES = (*_TARGETS, "latex")


def export_text(value: Any, target: str, dt: str | Expr | None, is_callable: bool) -> str:
    """Write a cell, a grid, a condition, or ``Items`` of those."""
    if target != "latex":
        return _TARGETS[target](dt, is_callable).value(value)
    if isinstance(value, Items):
        texts = (export_text(item, target, dt, is_callable) for item in value)
        return r"\left[" + r",\ ".join(texts) + r"\right]"
    return to_latex(value, is_export=True)
