"""Results for reading rather than for reuse: rounded by a format, or typeset in a notebook."""

from __future__ import annotations

import re
from typing import Any

from sympy import EX, Add, CRootOf, Expr, I, Poly, Rational, S, count_ops, nan, oo, zoo

from ..core.values import Cell, Grid, Ratio, numbers_by_symbols
from ..inputs import arguments
from ..kernels.fields.parts import IMAGINARY, REAL, approximate_part
from ..kernels.polynomials.coefficients import dense
from ..writing.latex import to_latex
from ..writing.rounding import GUARD_DIGITS, rounded
from ..writing.terms import one_line

_FORMAT = re.compile(r"(?P<layout>(?:.?[<>^])?(?:[1-9]\d*)?)(?:\.(?P<digits>\d+)g?)?", re.DOTALL)
# A notebook rounds what is longer than this. The integer has room for 25!, and the fraction has no
# room for a double.
_LONGEST_INTEGER, _LONGEST_FRACTION = 10**30, 10**20
_MOST_OPERATIONS = 40
_SHOWN_DIGITS = 6
# A typeset list does not wrap, so a long one becomes a column, and a very long one stays text.
_WIDEST_ROW = 160
_MOST_ENTRIES = 200
# A part this many digits below its number is shown as zero without a proof that it is.
_NEGLIGIBLE = 400


def formatted(value: Any, spec: str) -> str:
    """Return the text of one of our objects or of a list, for a format such as ``>20.4g``."""
    if not (match := _FORMAT.fullmatch(spec)):
        raise ValueError(f"a format such as '.4g' or '>20' is possible here, but not {spec!r}")
    digits = arguments.digits(max(int(match["digits"]), 1)) if match["digits"] else None
    return format(_text(value, digits), match["layout"])


def _text(value: Any, digits: int | None) -> str:
    if digits is None:
        return str(value)
    if isinstance(value, list):
        return f"[{', '.join(_text(entry, digits) for entry in value)}]"
    if hasattr(value, "_plain"):
        return one_line(value._plain(), digits=digits)
    return one_line(_approximated(S.One * value, digits), digits=digits)


def _approximated(value: Expr, digits: int) -> Expr:
    """Evaluate its irrational numbers, which SymPy cannot take apart if a formula gave them."""
    if value.has(oo, -oo, zoo, nan):
        return value
    terms = []
    for rest, number in numbers_by_symbols(value).items():
        if not number.is_number:
            return value
        real, imaginary = (
            approximate_part(number, axis, digits + GUARD_DIGITS, _NEGLIGIBLE)
            for axis in (REAL, IMAGINARY)
        )
        terms += [real * rest, imaginary * I * rest]
    return Add(*terms)


def _is_long(value: Expr) -> bool:
    for number in value.atoms(Rational):
        if abs(number.p) * number.q > (_LONGEST_INTEGER if number.q == 1 else _LONGEST_FRACTION):
            return True
    return bool(value.is_number and not value.has(CRootOf) and count_ops(value) > _MOST_OPERATIONS)


def _short(value: Expr) -> Expr:
    return rounded(_approximated(value, _SHOWN_DIGITS), _SHOWN_DIGITS, as_floats=True)


def _shortened(value: Cell | Grid) -> Any:
    """Round the coefficients that are too long to read, and return all others as they are."""
    if isinstance(value, list):
        return list(map(_shortened, value))
    if isinstance(value, Ratio):
        return Ratio(*map(_shortened, value))
    if not isinstance(value, Poly):
        return _short(value) if _is_long(value) or value.has(CRootOf) else value
    falling = list(map(_shortened, value.all_coeffs()))
    if falling == value.all_coeffs():
        return value
    return dense(list(map(EX.dtype, falling)), EX, value.gen)


def typeset(value: Cell | Grid) -> str:
    """Return LaTeX that starts with an approximately-equal sign if anything in it is rounded."""
    short = _shortened(value)
    if short == value:
        return to_latex(value)
    is_named = isinstance(value, Expr) and value.has(CRootOf) and not _is_long(value)
    if is_named and count_ops(value) <= _MOST_OPERATIONS:
        return rf"{to_latex(value)} \approx {to_latex(short)}"
    return rf"{{\approx}}\, {to_latex(short)}"


def typeset_list(values: list[Any]) -> str | None:
    """Return None for a list that is better shown as text."""
    entries = [entry for row in values for entry in (row if isinstance(row, list) else [row])]
    is_known = all(isinstance(entry, Expr) or hasattr(entry, "_plain") for entry in entries)
    if not is_known or len(entries) > _MOST_ENTRIES:
        return None
    return rf"$\displaystyle {_bracketed(values)}$"


def _bracketed(values: Any) -> str:
    if not isinstance(values, list):
        return typeset(values._plain() if hasattr(values, "_plain") else values)
    texts = list(map(_bracketed, values))
    if sum(map(len, texts)) <= _WIDEST_ROW or len(texts) == 1:
        inside = r",\ ".join(texts)
    else:
        rows = r", \\[1ex] ".join(rf"\displaystyle {text}" for text in texts)
        inside = rf"\begin{{array}}{{l}}{rows}\end{{array}}"
    return rf"\left[{inside}\right]"
