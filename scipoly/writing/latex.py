"""Values as LaTeX, in rising powers. A name stays text, whatever it holds."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from itertools import pairwise
from typing import Any

from sympy import E, Expr, Mul, Poly, Pow, Rational, Symbol, UnevaluatedExpr, exp
from sympy.printing.latex import LatexPrinter

from ..core.digits import integer_text
from ..core.modulus import modulus_of
from ..core.names import GREEK
from ..core.sympy_internals import PrintsInOurOrder
from ..core.values import Cell, Grid, Ratio, symbols_in
from .terms import TermStyle, join_terms

_GREEK = re.compile(GREEK)
_SUBSCRIPTED = re.compile(r"(?P<base>[^\W\d_]+)(?:(?P<digits>[0-9]+)|(?P<indices>(?:_[^\W_]+)+))")
_ESCAPES = {
    **{character: "\\" + character for character in "$%#_&{} "},
    "\\": r"\backslash{}",
    "^": r"\hat{}",
    "~": r"\sim{}",
    "<": "{<}",  # or Markdown could take it for a tag
}

_IN_TEXT = {sign: "\\" + sign for sign in "#%&_{}"} | {
    "-": "-{}",
    "`": r"\`{}",
    '"': r'\texttt{"}',
}
_IN_TEXT |= {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "|": r"\textbar{}"}
_IN_TEXT |= {"<": r"\textless{}", ">": r"\textgreater{}", "−": "$-$", "∞": r"$\infty$"}
_IN_TEXT |= {"≤": r"$\le$", "≥": r"$\ge$", "≠": r"$\ne$", "≈": r"$\approx$", "√": r"$\surd$"}
_MATHEMATICAL = (
    "∈in ∉notin ⊂subset ⊆subseteq ∪cup ∩cap ∅emptyset ⇒Rightarrow ⇔Leftrightarrow →to ↦mapsto "
    "↔leftrightarrow ∀forall ∃exists ≡equiv ∼sim ∑sum ∏prod ∫int ∂partial ∘circ ⊥perp ⊕oplus "
    "⊗otimes ⋅cdot ·cdot ×times ±pm ∓mp ⟨langle ⟩rangle ‖Vert ℓell"
)
_IN_TEXT |= {word[0]: f"$\\{word[1:]}$" for word in _MATHEMATICAL.split()}
_IN_TEXT |= {sign: rf"$\mathbf{{{unicodedata.normalize('NFKC', sign)}}}$" for sign in "ℕℤℚℝℂ𝔽"}
for _mark, _signs in (("^", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏᵀ"), ("_", "₀₁₂₃₄₅₆₇₈₉ₙₖᵢⱼ")):
    _IN_TEXT |= {
        sign: f"${{}}{_mark}{{{unicodedata.normalize('NFKC', sign).replace('−', '-')}}}$"
        for sign in _signs
    }
_IN_TEXT["$"] = r"$\mathdollar$"  # the one of text mode needs a font that a small TeX lacks


def _letter(character: str) -> str:
    """Return the LaTeX of one character of a name."""
    if character.isascii():
        return _ESCAPES.get(character, character if character.isprintable() else r"\ ")
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    if greek:
        word = greek[2].replace("LAMDA", "LAMBDA")
        word = word.lower() if greek[1] == "SMALL" else word.capitalize()
        if _GREEK.fullmatch(word) or word.lower() == "pi":
            return rf"{{\{word}}}"
    return rf"\text{{{character}}}"


def name_latex(name: str) -> str:
    """Write a name. As in SymPy, final digits and what follows an underscore are a subscript."""
    if match := _SUBSCRIPTED.fullmatch(name):
        indices = (match["digits"] or match["indices"][1:]).split("_")
        words = ["\\" + i if _GREEK.fullmatch(i) else "".join(map(_letter, i)) for i in indices]
        base = match["base"] if match["base"] in ("e", "i", "j") else name_latex(match["base"])
        return f"{base}_{{{' '.join(words)}}}"
    if _GREEK.fullmatch(name):
        return "\\" + name
    text = "".join(map(_letter, name))
    if len(name) == 1 and name.isalpha() and name not in "eij":  # those would read as numbers
        return text
    # The italic font has a pound sign where the dollar should be.
    return rf"\mathit{{{text}}}" if name.isalnum() else rf"\mathrm{{{text}}}"


def text_latex(text: str) -> str:
    """Return words for LaTeX's text mode, in which no character is a command or a ligature."""

    def written(character: str) -> str:
        if character in _IN_TEXT:
            return _IN_TEXT[character]
        letter = _letter(character)
        if letter.startswith("{\\") and character.isalpha():  # Greek
            return f"${letter}$"
        return character if character.isprintable() else " "

    return "".join(map(written, text))


def typewriter(text: str) -> str:
    return rf"\mathtt{{{''.join(map(_letter, text))}}}"


class _Printer(PrintsInOurOrder, LatexPrinter):
    def __init__(self, names: set[str], is_export: bool) -> None:
        super().__init__({"imaginary_unit": "ri" if "i" in names else "i"})
        self.is_export = is_export
        self.euler = r"\mathrm{e}" if "e" in names else "e"
        # Alone among other letters, a slanted e would be read as one of them.
        self.lone_euler = r"\mathrm{e}" if is_export and len(names) > 1 else "e"

    def _print_Symbol(self, symbol: Symbol, style: str = "plain") -> str:
        return name_latex(symbol.name)

    def _print_Rational(self, number: Rational) -> str:
        size = integer_text(abs(number.p))
        if number.q != 1:
            size = rf"\frac{{{size}}}{{{integer_text(number.q)}}}"
        return "-" + size if number.p < 0 else size

    def _print_Float(self, number: Expr) -> str:
        """Write a float. An export has just the digits asked for, which SymPy would trim or pad."""
        if not self.is_export:
            return str(super()._print_Float(number))
        figures, _, exponent = f"{Decimal(str(number)):g}".partition("e")
        return rf"{figures} \cdot 10^{{{int(exponent)}}}" if exponent else figures

    def _print_Mul(self, product: Expr) -> str:
        """Write a product with exp(-i*pi/5) above the bar. Some SymPy versions take it below."""
        factors = [
            exp(UnevaluatedExpr(f.exp)) if isinstance(f, exp) and f.exp.is_imaginary else f
            for f in Mul.make_args(product)
        ]
        is_same = factors == list(Mul.make_args(product))
        return str(super()._print_Mul(product if is_same else Mul(*factors)))

    def _print_Pow(self, power: Expr) -> str:
        """Write a power, without the brackets that some SymPy versions put around an inner one."""
        if power.exp.is_Pow:
            power = Pow(power.base, UnevaluatedExpr(power.exp), evaluate=False)
        return str(super()._print_Pow(power))

    def _print_ComplexRootOf(self, root: Expr) -> str:
        minimal = self.doprint(root.poly.as_expr(Symbol("x")))
        return rf"\operatorname{{CRootOf}} {{\left({minimal}, {root.index}\right)}}"

    def _print(self, value: Any, **settings: Any) -> str:
        """Write any value. SymPy lets Euler's number print itself, and asks no method of ours."""
        return self.lone_euler if value is E else str(super()._print(value, **settings))

    def _print_ExpBase(self, power: Expr, exp: Any = None) -> str:
        text = f"{self.euler}^{{{self.doprint(power.exp)}}}"
        return text if exp is None else rf"\left({text}\right)^{{{exp}}}"

    def cell(self, value: Cell) -> str:
        if isinstance(value, Ratio) and value.den.is_one:
            return self.cell(value.num)
        if isinstance(value, Ratio):
            return rf"\frac{{{self.cell(value.num)}}}{{{self.cell(value.den)}}}"
        if not isinstance(value, Poly):
            return re.sub(r"^- ", "-", self.doprint(value))
        return join_terms(_LatexStyle(self, value.gen.name).terms(value), " ")


class _LatexStyle(TermStyle[str]):
    is_rising = True

    def __init__(self, printer: _Printer, variable: str) -> None:
        self.printer, self.variable = printer, name_latex(variable)

    def constant(self, value: Expr) -> str:
        return self.printer.cell(value)

    def monomial(self, power: int, sign: str) -> str:
        return sign + (self.variable if power == 1 else f"{self.variable}^{{{power}}}")

    def multiple(self, coefficient: Expr, power: int, is_first: bool) -> str:
        text = self.constant(coefficient)
        factor = rf"\left({text}\right)" if coefficient.is_Add else text
        return f"{factor} {self.monomial(power, '')}"


def rows_latex(rows: list[list[str]]) -> str:
    """Join the rows, with more room below one whose fractions could touch the next."""
    lines = [" & ".join(row) for row in rows]
    gaps = [r" \\[1ex] " if r"\frac" in a + b else r" \\ " for a, b in pairwise(lines)]
    return "".join(line + gap for line, gap in zip(lines, [*gaps, ""], strict=False))


def to_latex(value: Cell | Grid, names: Iterable[str] = (), is_export: bool = False) -> str:
    """Return the value's LaTeX. ``names`` are those of further symbols in the text around it."""
    text = _without_modulus(value, names, is_export)
    prime = modulus_of(value)
    return rf"{text} \pmod{{{integer_text(prime)}}}" if prime else text


def _without_modulus(value: Cell | Grid, names: Iterable[str], is_export: bool) -> str:
    grid = value if isinstance(value, list) else [[value]]
    printer = _Printer(
        {*names, *(s.name for row in grid for c in row for s in symbols_in(c))}, is_export
    )
    if not isinstance(value, list):
        text = printer.cell(value)
        if is_export and not set(text) & set("\\{"):  # nothing would show that it is LaTeX
            printer.lone_euler = r"\mathrm{e}"
            text = printer.cell(value)
        return text
    # amsmath's matrix stops at ten columns; array does not.
    columns = "c" * max(map(len, grid), default=1) or "c"
    rows = rows_latex([list(map(printer.cell, row)) for row in grid])
    return rf"\left[\begin{{array}}{{{columns}}}{rows}\end{{array}}\right]"
