"""Formulas as a textbook sets them, built together with the value that they stand for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Add, Determinant, Expr, ImmutableMatrix, Mul, Poly, S, Symbol

from ..core.size import size_of
from ..core.values import expanded_terms
from ..kernels.polynomials.coefficients import from_coefficients
from ..writing.expressions import join_terms
from ..writing.latex import to_latex
from ..writing.terms import Term, one_line, terms_of

_SHORT_TEXT = 300  # characters


class Piece(NamedTuple):
    """One summand, with its minus sign if it has one. ``width`` is in characters, typeset."""

    text: str
    latex: str
    width: int


class Formula(NamedTuple):
    """A sum, which a long line may break between its pieces."""

    pieces: tuple[Piece, ...]
    value: Expr
    verbatim: str = ""  # plain text that takes the place of the pieces', unbroken

    @property
    def text(self) -> str:
        return self.verbatim or join_terms((piece.text for piece in self.pieces), " ")

    @property
    def latex(self) -> str:
        return join_terms((piece.latex for piece in self.pieces), " ")

    @property
    def width(self) -> int:
        return sum(piece.width + 3 for piece in self.pieces) - 3


def is_short(values: list[Expr]) -> bool:
    """Asked before writing, which would take long on a large value."""
    sizes = map(size_of, values)
    return sum(size.terms * (size.bits / 3 + 3) for size in sizes) < _SHORT_TEXT


def literal(text: str, latex: str, value: Expr = S.NaN, width: int | None = None) -> Formula:
    return Formula((Piece(text, latex, len(text) if width is None else width),), value)


def whole_number(value: Expr) -> Formula:
    return literal(str(value), str(value), value)


def number(value: Expr, variable: Symbol) -> Formula:
    """The variable decides the spelling: beside one named i, the imaginary unit is %i."""
    return polynomial(from_coefficients([value], variable))


def polynomial(poly: Poly) -> Formula:
    """In falling powers, with each summand of the constant term on its own."""
    if poly.is_zero:
        return whole_number(S.Zero)
    pieces = []
    written = terms_of(poly, falling=True)
    for (power, coefficient), term in zip(expanded_terms(poly), written, strict=True):
        if power:
            text = term.inline().lstrip("+")
            alone = from_coefficients([0] * power + [coefficient], poly.gen)
            pieces.append(Piece(text, to_latex(alone), len(text)))
            continue
        for summand in sorted(Add.make_args(coefficient), key=lambda part: not part.is_Rational):
            alone = from_coefficients([summand], poly.gen)
            text = terms_of(alone)[0].text
            pieces.append(Piece(text, to_latex(alone), len(text)))
    return Formula(tuple(pieces), poly.as_expr())


def monomial(variable: Symbol, power: int) -> Formula:
    return polynomial(from_coefficients([0] * power + [1], variable))


def as_printed(poly: Poly) -> Formula:
    """In rising powers and Scilab's spacing, as ``str`` writes it."""
    monomials = (from_coefficients([0] * k + [c], poly.gen) for (k,), c in reversed(poly.terms()))
    pieces = (Piece("", to_latex(m), len(one_line(m))) for m in monomials)
    return Formula(tuple(pieces), poly.as_expr(), one_line(poly))


def bracketed(formula: Formula) -> Formula:
    return literal(
        f"({formula.text})", rf"\left({formula.latex}\right)", formula.value, formula.width + 2
    )


def _as_factor(formula: Formula) -> Formula:
    is_plain = formula.text.replace(".", "").isalnum() or isinstance(formula.value, Determinant)
    is_bare = len(formula.pieces) == 1 and is_plain
    return formula if is_bare else bracketed(formula)


def power(base: Formula, exponent: int) -> Formula:
    """A factor: in brackets, unless it is one plain symbol or number."""
    if exponent == 1:
        return _as_factor(base)
    base = base if base.text.isalpha() and base.value.is_Symbol else bracketed(base)
    text = Term(base.text, str(exponent)).inline()
    return literal(text, f"{base.latex}^{{{exponent}}}", base.value**exponent, base.width + 1)


def product(factors: Sequence[Formula]) -> Formula:
    """Of factors as ``power`` makes them."""
    text, latex = factors[0].text, factors[0].latex
    for before, factor in pairwise(factors):
        is_tight = factor.text[0] == "(" and (before.text[0] == "(" or text.isdecimal())
        text += ("" if is_tight else "*") + factor.text
        latex += (" " if is_tight else r" \cdot ") + factor.latex
    return literal(text, latex, Mul(*(f.value for f in factors)), sum(f.width + 1 for f in factors))


def times(*factors: Formula) -> Formula:
    return product([power(factor, 1) for factor in factors])


def signed_sum(terms: Iterable[tuple[int, Formula]]) -> Formula:
    """Of products, each with the sign 1 or -1."""
    pieces, values = [], []
    for sign, term in terms:
        minus = "-" if sign < 0 else ""
        pieces.append(Piece(minus + term.text, minus + term.latex, term.width))
        values.append(sign * term.value)
    return Formula(tuple(pieces), Add(*values)) if pieces else whole_number(S.Zero)


def matrix(rows: Sequence[Sequence[Poly]], as_determinant: bool = False) -> Formula:
    cells = [[polynomial(entry) for entry in row] for row in rows]
    widths = [max(len(cell.text) for cell in column) for column in zip(*cells, strict=True)]
    value = ImmutableMatrix([[cell.value for cell in row] for row in cells])
    body = r" \\ ".join(" & ".join(cell.latex for cell in row) for row in cells)
    width = sum(widths) + 2 * len(widths)
    if as_determinant:
        text = "; ".join(", ".join(cell.text for cell in row) for row in cells)
        latex = rf"\begin{{vmatrix}}{body}\end{{vmatrix}}"
        return literal(f"det[{text}]", latex, Determinant(value), width)
    lines = ("   ".join(c.text.rjust(w) for c, w in zip(row, widths, strict=True)) for row in cells)
    text = "\n".join(f"[ {line} ]" for line in lines)
    return literal(text, rf"\begin{{pmatrix}}{body}\end{{pmatrix}}", value, width)
