"""A polynomial as Scilab writes it, term by term."""

from __future__ import annotations

import re
from typing import NamedTuple

from sympy import Expr, I, Poly
from sympy.core.evalf import pure_complex

from ..core.digits import integer_text
from ..core.modulus import modulus_of
from ..core.names import CONSTANTS, SUPERSCRIPTS
from ..core.values import Cell, Grid, Ratio
from .expressions import DisplaySpelling
from .terms import TermStyle, superscript

# Straight after a number, these would read as an exponent or as the imaginary unit.
_MISREAD_AFTER_NUMBER = re.compile(r"[eEdD](\d|$)|b\d|[ijIJ]$|[%_#!?]")


class Term(NamedTuple):
    """A term whose ``text`` has its sign and ends in the variable. Exponents 0 and 1 are empty."""

    text: str
    exponent: str = ""

    def inline(self) -> str:
        return self.text + superscript(self.exponent)


def console_terms(value: Poly | Expr) -> list[Term]:
    """Return the terms in rising powers, with their signs. A value that is no polynomial is one."""
    if not isinstance(value, Poly):
        return [_ScilabStyle("").constant(value)]
    first, *others = _ScilabStyle(value.gen.name).terms(value)
    signed = (t if t.text[0] in "+-" else Term("+" + t.text, t.exponent) for t in others)
    return [Term(first.text.removeprefix("+"), first.exponent), *signed]


def modulus_text(value: Cell | Grid) -> str:
    """Return what follows a value that has a modulus, and nothing for any other."""
    prime = modulus_of(value)
    return f" (mod {integer_text(prime)})" if prime else ""


def one_line(value: Cell | Grid, gap: str = " ") -> str:
    return _on_one_line(value, gap) + modulus_text(value)


def _on_one_line(value: Cell | Grid, gap: str) -> str:
    if isinstance(value, list):  # in brackets, a space before a sign would start an entry
        return f"[{'; '.join(', '.join(_on_one_line(cell, '') for cell in row) for row in value)}]"
    if isinstance(value, Ratio) and value.den.is_one:
        return _on_one_line(value.num, gap)
    if isinstance(value, Ratio):
        return "/".join(_bracketed(_on_one_line(part, gap)) for part in value)
    return gap.join(term.inline() for term in console_terms(value))


def with_carets(text: str) -> str:
    """Return the text with ``x^2`` for ``x²``."""
    lowered = str.maketrans(SUPERSCRIPTS, "0123456789")
    return re.sub(f"[{SUPERSCRIPTS}]+", lambda match: "^" + match[0].translate(lowered), text)


def _bracketed(text: str) -> str:
    is_single = re.fullmatch(r"-?[\d.]+|[^\W\d]\w*|\$", text) and not re.match(r"i.", text)
    return text if is_single else f"({text})"


class _ScilabStyle(TermStyle[Term]):
    is_rising = True

    def __init__(self, variable: str) -> None:
        self.variable = variable
        self.spelling = DisplaySpelling(variable)
        self.needs_star = bool(_MISREAD_AFTER_NUMBER.match(variable)) or "i" + variable in CONSTANTS
        self.may_write_i = variable not in ("i", "j", "I", "J")

    def constant(self, value: Expr) -> Term:
        return Term(self._alone(value))

    def monomial(self, power: int, sign: str) -> Term:
        return Term(sign + self.variable, str(power) if power > 1 else "")

    def multiple(self, coefficient: Expr, power: int, is_first: bool) -> Term:
        return Term(self._with_variable(coefficient, is_first), str(power) if power > 1 else "")

    def _alone(self, value: Expr) -> str:
        """Return a coefficient that has no power of the variable after it."""
        parts = self._parts(value)
        if not parts:
            return self.spelling.write(value)
        real, imaginary = parts
        if not imaginary:
            return self.spelling.number(real)
        sign = "-" if imaginary < 0 else "+"
        size = self.multiplier(abs(imaginary))
        if not real:
            return f"{sign.lstrip('+')}{size}i"
        return f"{self.spelling.number(real)}{sign}{size}i"

    def _with_variable(self, value: Expr, is_first: bool) -> str:
        """Return a coefficient together with the variable."""
        if value.is_Integer:  # the usual case, spared SymPy's arithmetic
            return self._attached(value.p < 0, integer_text(abs(value.p)))
        parts = self._parts(value)
        if not parts:
            if value.is_Add and all(term.could_extract_minus_sign() for term in value.args):
                return f"-{self.spelling.factor(-value)}*{self.variable}"
            text = self.spelling.factor(value)
            if "/" in text and not value.is_Add:
                text = f"-({text[1:]})" if text[0] == "-" else f"({text})"
            return f"{text}*{self.variable}"
        real, imaginary = parts
        # Scilab takes the sign out of a complex coefficient, except in the first term.
        negative = (real or imaginary) < 0 and not (real and imaginary and is_first)
        size = -value if negative else value
        if not imaginary:
            text = self.multiplier(size)
        else:
            text = f"({self._alone(size)})" if real else self._alone(size)
        return self._attached(negative, text)

    def _attached(self, negative: bool, size: str) -> str:
        star = "*" if size and self.needs_star else ""
        return f"{'-' if negative else '+'}{size}{star}{self.variable}"

    def multiplier(self, size: Expr) -> str:
        text = self.spelling.number(size)
        if text == "1":
            return ""
        return f"({text})" if "/" in text else text

    def _parts(self, value: Expr) -> tuple[Expr, Expr] | None:
        """Return the real and imaginary part, if Scilab's short form ``1+2i`` can be used."""
        parts: tuple[Expr, Expr] | None = pure_complex(value, or_real=True)
        if parts and all(part.is_Rational or part.is_Float for part in parts):
            return parts if self.may_write_i or not value.has(I) else None
        return None
