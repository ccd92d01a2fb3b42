"""Results for reading rather than for reuse: rounded by a format, or typeset in a notebook."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

from sympy import (
    EX,
    Add,
    CRootOf,
    Expr,
    Float,
    I,
    Integer,
    MatrixBase,
    Poly,
    Rational,
    S,
    count_ops,
    multiplicity,
    nan,
    oo,
    zoo,
)

from ..core.digits import integer_text
from ..core.modulus import modulus_of, no_meaning
from ..core.values import Cell, Grid, Ratio, numbers_by_symbols
from ..inputs import arguments
from ..kernels.fields.parts import approximate_part, rounded_parts
from ..kernels.numerics.rounding import Digits, as_float, to_digits
from ..kernels.polynomials.coefficients import dense
from ..writing.console import one_line
from ..writing.latex import to_latex
from ..writing.terms import terms_of
from .wrapping import Wrapped, unwrap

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
_SPARE_DIGITS = 20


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
    plain = unwrap(value) if isinstance(value, Wrapped) else S.One * value
    return one_line(rounded_for_display(plain, digits))


def rounded_for_display(value: Cell | Grid, digits: int | None) -> Any:
    """Return the value with each of its numbers rounded, and with its symbols as they are."""
    if digits is None:
        return value
    if prime := modulus_of(value):
        raise no_meaning("digits=", prime)
    return _with_each_coefficient(lambda c: _rounded(c, digits, _in_fewest_digits), value)


def _with_each_coefficient(change: Callable[[Expr], Expr], value: Cell | Grid) -> Any:
    if isinstance(value, list):
        return [_with_each_coefficient(change, item) for item in value]
    if isinstance(value, Ratio):
        return Ratio(*(_with_each_coefficient(change, part) for part in value))
    if not isinstance(value, Poly):
        return change(value)
    terms = dict(terms_of(value))
    changed = {power: change(coefficient) for power, coefficient in terms.items()}
    if all(changed[power] is coefficient for power, coefficient in terms.items()):
        return value
    falling = [changed.get(power, S.Zero) for power in range(max(terms), -1, -1)]
    return dense(list(map(EX.dtype, falling)), EX, value.gen)


def _rounded(value: Expr, digits: int, written: Callable[[Expr, int, Digits], Expr]) -> Expr:
    """Return the value with its numbers rounded. ``written`` writes the digits on one axis."""
    if value.has(oo, -oo, zoo, nan):
        return value
    terms = []
    for rest, number in numbers_by_symbols(value).items():
        exact = number.xreplace({part: Rational(part) for part in number.atoms(Float)})
        parts = rounded_parts(exact, to_digits(digits), digits, _NEGLIGIBLE)
        for axis, (part, unit) in enumerate(zip(parts, (S.One, I), strict=True)):
            if part.figures:
                terms.append(written(exact, axis, part) * unit * rest)
    return Add(*terms)


def _in_all_digits(number: Expr, axis: int, part: Digits) -> Expr:
    return as_float(part, 0, len(integer_text(abs(part.figures))))


def _in_fewest_digits(number: Expr, axis: int, part: Digits) -> Expr:
    """Leave out the last zeros of a part that needs no rounding, and keep a whole number whole."""
    figures, places = part
    if places > 0 and figures % 10 == 0:
        closer = approximate_part(number, axis, len(integer_text(figures)) + _SPARE_DIGITS)
        if Rational(closer) == Rational(*part.as_integer_ratio()):
            zeros = min(int(multiplicity(10, abs(figures))), places)
            figures, places = figures // 10**zeros, places - zeros
    return _in_all_digits(number, axis, Digits(figures, places)) if places else Integer(figures)


def _is_long(value: Expr) -> bool:
    for number in value.atoms(Rational):
        if abs(number.p) * number.q > (_LONGEST_INTEGER if number.q == 1 else _LONGEST_FRACTION):
            return True
    return bool(value.is_number and not value.has(CRootOf) and count_ops(value) > _MOST_OPERATIONS)


def _shortened(value: Expr) -> Expr:
    """Round a coefficient that is too long to read, and return any other as it is."""
    if _is_long(value) or value.has(CRootOf):
        return _rounded(value, _SHOWN_DIGITS, _in_all_digits)
    return value


def typeset(value: Cell | Grid) -> str:
    """Return LaTeX that starts with an approximately-equal sign if anything in it is rounded."""
    short = value if modulus_of(value) else _with_each_coefficient(_shortened, value)
    if short == value:
        return to_latex(value)
    is_named = isinstance(value, Expr) and value.has(CRootOf) and not _is_long(value)
    if is_named and count_ops(value) <= _MOST_OPERATIONS:
        return rf"{to_latex(value)} \approx {to_latex(short)}"
    return rf"{{\approx}}\, {to_latex(short)}"


def typeset_list(values: Sequence[Any]) -> str | None:
    """Return the LaTeX of a list or a tuple, or None if it is better shown as text."""
    entries = list(islice(_entries(values), _MOST_ENTRIES + 1))
    is_known = all(isinstance(entry, Expr | Wrapped | int) for entry in entries)
    if not is_known or len(entries) > _MOST_ENTRIES:
        return None
    return rf"$\displaystyle {_bracketed(values)}$"


def _entries(value: Any) -> Iterator[Any]:
    if isinstance(value, list | tuple | MatrixBase):
        for item in value:
            yield from _entries(item)
    else:
        yield value


def _bracketed(values: Any) -> str:
    """Return the LaTeX of a list or a tuple. A list is stacked if it is too wide for a row."""
    if isinstance(values, MatrixBase):
        return typeset(values.tolist())
    if not isinstance(values, list | tuple):
        return typeset(unwrap(values) if isinstance(values, Wrapped) else S.One * values)
    texts = list(map(_bracketed, values))
    if isinstance(values, tuple):
        return r"\left(" + r",\ ".join(texts) + r"\right)"
    if sum(map(len, texts)) <= _WIDEST_ROW or len(texts) == 1:
        inside = r",\ ".join(texts)
    else:
        rows = r", \\[1ex] ".join(rf"\displaystyle {text}" for text in texts)
        inside = rf"\begin{{array}}{{l}}{rows}\end{{array}}"
    return rf"\left[{inside}\right]"
