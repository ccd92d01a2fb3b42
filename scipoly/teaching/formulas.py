"""Formulas as a textbook sets them, built together with the value that they stand for."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from sympy import Add, Determinant, Expr, ImmutableMatrix, Mul, S

from ..writing.latex import rows_latex
from ..writing.terms import join_terms, superscript

_ONE_FACTOR = re.compile(r"\d+|[^\W\d]\w*|\([^()]*\)[⁰¹²³⁴-⁹]*")


class Piece(NamedTuple):
    """One summand, with its minus sign if it has one. ``width`` is in characters, typeset."""

    text: str
    latex: str
    width: int
    is_sum: bool = False  # of its own, as a ± b is


class Formula(NamedTuple):
    """A sum, which a long line may break between its pieces."""

    pieces: tuple[Piece, ...]
    value: Expr
    verbatim: str = ""  # text in place of the pieces', which pickles of release 0.1 hold

    @property
    def text(self) -> str:
        if len(self.pieces) == 1 and not self.verbatim:
            return self.pieces[0].text
        return self.verbatim or join_terms((piece.text for piece in self.pieces), " ")

    @property
    def latex(self) -> str:
        if len(self.pieces) == 1:
            return self.pieces[0].latex
        return join_terms((piece.latex for piece in self.pieces), " ")

    @property
    def width(self) -> int:
        return sum(piece.width + 3 for piece in self.pieces) - 3

    @property
    def needs_brackets(self) -> bool:
        """Whether it needs brackets after a sign, or beside another factor."""
        return len(self.pieces) > 1 or self.text[0] == "-"


def literal(
    text: str, latex: str | None = None, value: Expr = S.NaN, width: int | None = None
) -> Formula:
    return Formula((Piece(text, latex or text, len(text) if width is None else width),), value)


ZERO, ONE = literal("0", value=S.Zero), literal("1", value=S.One)


def joined(first: Formula, text: str, latex: str, second: Formula) -> Formula:
    """Return two formulas with a sign between them, such as that of an equation."""
    width = first.width + second.width + len(text)
    return literal(
        first.text + text + second.text, f"{first.latex} {latex} {second.latex}", width=width
    )


def equation(left: Formula, right: Formula) -> Formula:
    return joined(left, " = ", "=", right)


def about(left: Formula, right: Formula) -> Formula:
    return joined(left, " ≈ ", r"\approx", right)


def bracketed(formula: Formula) -> Formula:
    return literal(
        f"({formula.text})", rf"\left({formula.latex}\right)", formula.value, formula.width + 2
    )


def power(base: Formula, exponent: int) -> Formula:
    if exponent == 1:
        return base
    base = base if base.value.is_Symbol or base.text.isdecimal() else bracketed(base)
    text = base.text + superscript(exponent)
    return literal(text, f"{base.latex}^{{{exponent}}}", base.value**exponent, base.width + 1)


def _is_group(formula: Formula) -> bool:
    return formula.latex.startswith((r"\left(", r"\begin"))


def _place(factor: Formula) -> tuple[bool, bool]:
    return isinstance(factor.value, Determinant), len(factor.pieces) > 1 or _is_group(factor)


def product(factors: Sequence[Formula], signed: bool = False, in_order: bool = False) -> Formula:
    """Return the product, without the factor 1, and with single terms in front.

    If ``signed``, the first factor's minus sign is that of the whole.
    """
    kept = [factor for factor in factors if factor.text != "1"]
    if not in_order:
        kept.sort(key=_place)
    if len(kept) < 2:
        return kept[0] if kept else ONE
    value, sign = Mul(*(factor.value for factor in kept)), ""
    if signed and len(kept[0].pieces) == 1 and kept[0].text[0] == "-":
        first = kept.pop(0)
        sign = "-"
        if first.text != "-1":
            kept.insert(0, literal(first.text[1:], first.latex[1:], -first.value, first.width))
    text = latex = ""
    for before, factor in zip([ONE, *kept], kept, strict=False):
        factor = bracketed(factor) if factor.needs_brackets else factor
        is_group = _is_group(factor)
        shown = f"({factor.text})" if "/" in factor.text and not is_group else factor.text
        # 2x and x(x + 1) need no dot. 2·3 does, and so does k·x, which could be one name.
        follows_number = before.value.is_Rational and factor.text[0].isalpha()
        is_tight = not text or ((shown[0] == "(" or follows_number) and "[" not in shown)
        text += ("" if is_tight else "·") + shown
        has_dot = latex and not (is_group or factor.text[0].isalpha())
        latex += (r" \cdot " if has_dot else " ") + factor.latex
    return literal(sign + text, sign + latex.strip(), value, sum(f.width + 2 for f in kept))


def signed_sum(terms: Iterable[tuple[int, Formula]]) -> Formula:
    """Return the sum. Each term stays apart, so one with a sign of its own gets brackets."""
    pairs, pieces = list(terms), list[Piece]()
    if len(pairs) == 1 and pairs[0][0] > 0:
        return pairs[0][1]
    for sign, term in pairs:
        is_bare = not term.needs_brackets or (not pieces and sign > 0 and len(term.pieces) == 1)
        term = term if is_bare else bracketed(term)
        minus = "-" if sign < 0 else ""
        pieces.append(Piece(minus + term.text, minus + term.latex, term.width))
    if not pairs:
        return ZERO
    return Formula(tuple(pieces), Add(*(sign * term.value for sign, term in pairs)))


def total(terms: Sequence[Formula]) -> Formula:
    """Put the summands of all the terms into one sum."""
    kept = [term for term in terms if term.text != "0"]
    pieces = tuple(piece for term in kept for piece in term.pieces)
    return Formula(pieces, Add(*(term.value for term in kept))) if kept else ZERO


def quotient(above: Formula, below: Formula, *, keep_one: bool = False) -> Formula:
    """Return the fraction, with a minus sign in front of it and not above."""
    if below.text == "1" and not keep_one:
        return above
    is_sum = len(above.pieces) > 1 or above.pieces[0].is_sum
    sign = "-" if not is_sum and above.text[0] == "-" else ""
    top, latex = above.text[len(sign) :], above.latex[len(sign) :]
    top = f"({top})" if is_sum or "/" in top else top
    is_one_factor = len(below.pieces) == 1 and _ONE_FACTOR.fullmatch(below.text)
    text = f"{sign}{top}/{below.text if is_one_factor else f'({below.text})'}"
    width = max(above.width, below.width)
    return literal(
        text, rf"{sign}\frac{{{latex}}}{{{below.latex}}}", above.value / below.value, width
    )


def matrix(cells: Sequence[Sequence[Formula]], as_determinant: bool = False) -> Formula:
    widths = [max(len(cell.text) for cell in column) for column in zip(*cells, strict=True)]
    value = ImmutableMatrix([[cell.value for cell in row] for row in cells])
    body = rows_latex([[cell.latex for cell in row] for row in cells])
    width = sum(widths) + 2 * len(widths)
    if as_determinant:
        text = "; ".join(", ".join(cell.text for cell in row) for row in cells)
        return literal(
            f"det[{text}]", rf"\begin{{vmatrix}}{body}\end{{vmatrix}}", Determinant(value), width
        )
    lines = ("   ".join(c.text.rjust(w) for c, w in zip(row, widths, strict=True)) for row in cells)
    text = "\n".join(f"[ {line} ]" for line in lines)
    return literal(text, rf"\begin{{pmatrix}}{body}\end{{pmatrix}}", value, width)


def vector(cells: Sequence[Formula]) -> Formula:
    """Return a column, which plain text writes on one line."""
    column = matrix([[cell] for cell in cells])
    text = f"({', '.join(cell.text for cell in cells)})"
    return literal(text, column.latex, column.value, column.width)


def table(rows: Sequence[Sequence[Formula]], rules: Container[int] = ()) -> Formula:
    """Return rows with a bar after their first cell, and a line above the rows in ``rules``."""
    count = max(map(len, rows))
    texts = [[cell.text for cell in row] + [""] * (count - len(row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    lines, latexes = [], []
    for index, (cells, row) in enumerate(zip(texts, rows, strict=True)):
        first, *rest = (cell.rjust(width) for cell, width in zip(cells, widths, strict=True))
        latexes.append([cell.latex if cell.text else "" for cell in row])
        if index in rules:
            lines.append("-" * (widths[0] + 1) + "+" + "-" * (len("  ".join(rest)) + 1))
            latexes[-1][0] = r"\hline\rule{0pt}{2.6ex}" + latexes[-1][0]
        lines.append(f"{first} | {'  '.join(rest)}".rstrip())
    columns = "r|" + "r" * (count - 1)
    return literal(
        "\n".join(lines), rf"\begin{{array}}{{{columns}}}{rows_latex(latexes)}\end{{array}}"
    )


def synthetic_division(root: Formula, rows: Sequence[Sequence[Formula]]) -> Formula:
    """Return Horner's table, whose rows are the coefficients, the added products and the sums."""
    blank = literal("")
    return table([[root, *rows[0]], [blank, blank, *rows[1]], [blank, *rows[2]]], rules={2})


def system(equations: Sequence[tuple[Formula, Formula]]) -> Formula:
    """Stack the equations. The value is the column of the differences of their sides."""
    width = max(len(left.text) for left, _ in equations)
    text = "\n".join(f"{left.text:>{width}} = {right.text}" for left, right in equations)
    body = rows_latex([[left.latex, "= " + right.latex] for left, right in equations])
    value = ImmutableMatrix([left.value - right.value for left, right in equations])
    return literal(text, rf"\begin{{aligned}}{body}\end{{aligned}}", value)
