"""The one reader of text, whether it was typed, pasted or found in a file.

A label is taken off, and LaTeX or a display on several lines is spelled again in the plain
notation. The grammar then reads that.

>>> read("p = 2x(x - 1)", "x"), read(r"\\frac12 s^{2}")
(2*x*(x - 1), s**2/2)
"""

from __future__ import annotations

import re
from collections.abc import Callable

from sympy import Expr, Symbol

from ..core import limits
from ..core.callers import warn
from ..core.errors import ParseError, excerpt
from ..core.names import is_name
from ..core.values import WrittenFraction
from . import constructors, operations
from .grammar import Grammar
from .operations import Value, entrywise
from .positions import Unclear, locate


def read(text: str, variable: str | None = None, keep_fractions: bool = False) -> Value:
    """Return the value of a text. ``variable`` is a name even where a constant is spelled so."""
    finish = constructors.as_one_fraction if keep_fractions else constructors.as_quotient
    value, grammar = _read(text, variable, finish)
    _warn_of_doubts(grammar, may_hold_variable=keep_fractions and not isinstance(value, list))
    is_own = isinstance(value, WrittenFraction) and (
        variable is None or Symbol(variable) in value.free_symbols
    )
    return value if is_own or not keep_fractions else entrywise(constructors.as_quotient, value)


def _read(text: str, variable: str | None, finish: Callable[[Expr], Expr]) -> tuple[Value, Grammar]:
    """Respell LaTeX or a display, and read that. The grammar is returned for its doubts."""
    # Their patterns are slow to compile, and importing scipoly should not wait for that.
    from . import displays, labels, latex_notation

    limits.TEXT.check(len(text), "the text")
    try:
        is_latex = latex_notation.is_latex(text, variable)
        if is_latex:
            plain = latex_notation.notation_of(text, variable)
        else:
            plain = labels.without_comments(text)
        plain, is_labelled, declared = labels.without_label(plain, variable)
        shown = None if is_latex else displays.notation_of(plain, is_labelled)
    except Unclear as error:
        raise ParseError(str(error), *locate(text, error.offset)) from None
    grammar = Grammar(shown or plain, variable or declared, is_respelled=is_latex or bool(shown))
    try:
        value = grammar.read(finish)
    except ParseError:
        if grammar.is_respelled or not (rows := displays.notation_of_indented(plain)):
            raise
        grammar = Grammar(rows, variable, is_respelled=True)
        return grammar.read(finish), grammar
    if not grammar.is_respelled and displays.may_be_a_row(plain):
        grammar.doubts.append(
            "read this line as one value, though its gaps look like those between the columns of a "
            "matrix: put it in [ ] with commas for a matrix, or close the gaps for one value"
        )
    return value, grammar


def _warn_of_doubts(grammar: Grammar, may_hold_variable: bool) -> None:
    for doubt in dict.fromkeys(grammar.doubts):
        warn(doubt)
    variable = grammar.variable
    for name, token in grammar.names.items() if may_hold_variable and variable else ():
        if token.text == name and name[0].isalpha() and name[1:] == variable:
            warn(
                f"read {name} as one symbol: write {name[0]}*{variable} for a product, or "
                f'Symbol("{name}") for the symbol'
            )


def read_polynomials(text: str, variable: str | None) -> tuple[Value, str | None]:
    """A value that is rational in its variable, and that variable: the one name, if not given."""
    variable = variable or _variable_like_an_exponent(text)
    value, reader = _read(text, variable, constructors.as_one_fraction)
    variable = reader.variable
    if variable is None and reader.names:
        names = sorted(reader.names, key=lambda name: reader.names[name].offset)
        shortest = min(names, key=len)
        if len(names) == 2 and "i" + shortest in names:
            return read_polynomials(text, shortest)
        variable = reader.declared or names[0]
        names.sort(key=variable.__ne__)
        if len(names) > 1:
            reason = f"found the names {excerpt(variable)} and {excerpt(names[1])}"
            reader.fail(f"{reason}: say with vname which is the variable", reader.names[names[1]])
        is_unclear = len(variable) == 2 and variable[0] == "i" and is_name(variable[1])
        is_marked = reader.declared or reader.names[variable].text != variable
        if not is_name(variable) or (is_unclear and not is_marked):
            reason = f"{excerpt(variable)} may or may not be the variable: name it with vname"
            reader.fail(reason, reader.names[variable])
    if variable in reader.not_rational_in:
        reason = (
            f"expected a polynomial or a fraction in {variable}, which cannot stand inside this"
        )
        reader.fail(reason, reader.not_rational_in[variable])
    if reader.not_finite:
        entries = [entry for row in operations.as_rows(value) for entry in row]
        has_variable = any(s.name == variable for entry in entries for s in entry.free_symbols)
        if has_variable and not all(map(operations.is_finite, entries)):
            reader.fail("expected a finite number in a matrix of polynomials", reader.not_finite)
    _warn_of_doubts(reader, may_hold_variable=True)
    return value, variable


def _variable_like_an_exponent(text: str) -> str | None:
    """In ``1.5b-3b²`` and ``2 +1.5b1``, as we print them, b starts no exponent of Maxima's."""
    found = (
        re.search(r"\d(b\d*)(?:[⁰¹²³⁴-⁹]|\^)|^[^\[]*\S [-+]\d+\.\d+(b\d+)", text)
        if "b" in text
        else None
    )
    return found and (found[1] or found[2])
