"""The one reader of text, whether it was typed, pasted or found in a file.

What surrounds the value is taken off, and LaTeX or a display on several lines is spelled again in
the plain notation. The grammar then reads that.

>>> read("p = 2x(x - 1)", "x"), read(r"\\frac12 s^{2}")
(2*x*(x - 1), s**2/2)
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from sympy import Expr, Pow, Symbol

from ..core import limits
from ..core.errors import ParseError, excerpt
from ..core.names import is_name
from ..core.values import WrittenFraction
from . import constructors, operations
from .doubts import lost_power, warn_of_doubts
from .grammar import Grammar
from .modular_text import without_modulus
from .operations import Value, entrywise
from .positions import Source, Unclear, locate


def read(text: str, variable: str | None = None, keep_fractions: bool = False) -> Value:
    """Return the value of a text. ``variable`` is a name even where a constant is spelled so."""
    finish = constructors.as_one_fraction if keep_fractions else constructors.as_quotient
    value, grammar = _read(text, variable, finish)
    may_hold_variable = keep_fractions and not isinstance(value, list)
    warn_of_doubts(grammar, grammar.variable if may_hold_variable else None)
    is_own = isinstance(value, WrittenFraction) and (
        variable is None or Symbol(variable) in value.free_symbols
    )
    return value if is_own or not keep_fractions else entrywise(constructors.as_quotient, value)


def _read(text: str, variable: str | None, finish: Callable[[Expr], Expr]) -> tuple[Value, Grammar]:
    """Read the text in the plain notation. The grammar is returned for its names and doubts."""
    # Their patterns are slow to compile, and importing scipoly should not wait for that.
    from . import displays, latex_notation, maxima, pari

    limits.TEXT.check(len(text), "the text")
    text = pari.on_whole_lines(text)
    unmarked, prime = without_modulus(text)
    if prime is not None:
        offset = next(place for place, character in enumerate(text) if character != unmarked[place])
        raise ParseError(f"the modulus {prime} has no meaning here", *locate(text, offset))
    bare, is_maximas = maxima.without_dialogue(text, variable)
    is_latex = latex_notation.is_latex(bare, variable)
    try:
        maxima.refuse_second_output(bare)
        if is_latex:
            formula = _from_latex(maxima.without_prompts(text), variable)
        else:
            formula = _from_plain(bare, variable, is_maximas)
        formula = formula._replace(source=formula.source._replace(own=text))
    except Unclear as error:
        raise ParseError(str(error), *locate(text, error.offset)) from None
    source = formula.source
    is_as_written = not (is_latex or source.is_display)
    grammar = Grammar(source, variable or formula.declared)
    grammar.doubts += formula.doubts
    try:
        value = grammar.read(finish, formula.is_labelled)
    except ParseError:
        if not (is_as_written and (rows := displays.last_resort(source.plain))):
            raise
        grammar = Grammar(Source(rows, text, is_display=True), variable)
        return grammar.read(finish), grammar
    if is_as_written:
        grammar.doubts += displays.doubts_about(source.plain)
        grammar.doubts += pari.doubts_about(text)
    return value, grammar


class _Formula(NamedTuple):
    """A text without its surroundings, and what they said about it."""

    source: Source
    is_labelled: bool
    declared: str | None  # the variable in a label such as H(s)
    doubts: list[str]


def _from_latex(text: str, variable: str | None) -> _Formula:
    from . import labels, latex_notation, printouts, surroundings

    framed = surroundings.without_frame(printouts.without_domains(text))
    bare, declared = labels.without_functions(framed, variable)
    doubts = surroundings.doubt_about_number(bare)
    plain, places = latex_notation.notation_of(bare, variable or declared, doubts)
    # Only now is it known where a name ends.
    plain, is_named = labels.without_name(plain, variable)
    if is_named:
        plain, _, declared_later = labels.without_label(plain, variable)
        declared = declared or declared_later
    return _Formula(Source(plain, text, places), is_named or bare != framed, declared, doubts)


def _from_plain(text: str, variable: str | None, is_maximas: bool) -> _Formula:
    from . import displays, labels, printouts, surroundings

    if saved := re.search(r"^# type: ", text, re.MULTILINE):
        raise Unclear(
            "expected no file from Octave's save: read that with read_file", saved.start()
        )
    plain = surroundings.without_comments(printouts.without_domains(text))
    plain = surroundings.without_closing_comment(plain, variable)
    plain, is_labelled, declared = labels.without_label(plain, variable)
    if shown := displays.notation_of(plain, is_labelled, is_maximas):
        if not is_labelled:  # a label may stand on the base line
            shown, is_labelled, declared = labels.without_label(shown, variable)
        return _Formula(Source(shown, text, is_display=True), is_labelled, declared, [])
    plain = surroundings.without_closing(plain)
    doubts = surroundings.doubt_about_number(plain)
    return _Formula(Source(plain, text), is_labelled, declared, doubts)


def read_polynomials(
    text: str, variable: str | None, or_formula: bool = False
) -> tuple[Value, str | None]:
    """Return a value that is rational in its variable, and that variable.

    If none is given, the variable is the one name in the text. With ``or_formula``, a value such as
    cos(2*t) comes back without a variable.
    """
    variable = variable or _variable_like_an_exponent(text)
    value, reader = _read(text, variable, constructors.as_one_fraction)
    variable = reader.variable
    if or_formula and _is_formula(reader, value):
        warn_of_doubts(reader, None)
        return entrywise(constructors.as_quotient, value), None
    if variable is None and reader.names:
        names = sorted(reader.names, key=lambda name: reader.names[name].offset)
        shortest = min(names, key=len)
        if len(names) == 2 and "i" + shortest in names:
            return read_polynomials(text, shortest)
        variable = reader.declared or names[0]
        names.sort(key=lambda name: name != variable)  # the variable first
        if len(names) > 1 and not reader.declared:
            reason = f"found the names {excerpt(variable)} and {excerpt(names[1])}"
            powers = (lost_power(reader, name, shortest) for name in names)
            hints = [hint for hint in powers if hint]
            advice = hints[0] if hints else "say with vname which is the variable"
            reader.fail(f"{reason}: {advice}", reader.names[names[1]])
        is_marked = reader.declared or reader.names[variable].text != variable
        if not is_name(variable) or (may_hold_the_unit(variable) and not is_marked):
            reason = f"{excerpt(variable)} may or may not be the variable: name it with vname"
            reader.fail(reason, reader.names[variable])
    if variable in reader.not_rational_in:
        reason = (
            f"expected a polynomial or a fraction in {variable}, but here it stands in a function "
            "or in an exponent"
        )
        reader.fail(reason, reader.not_rational_in[variable])
    if reader.not_finite:
        entries = [entry for row in operations.as_rows(value) for entry in row]
        has_variable = any(s.name == variable for entry in entries for s in entry.free_symbols)
        if has_variable and not all(map(operations.is_finite, entries)):
            reader.fail("expected a finite number in a matrix of polynomials", reader.not_finite)
    warn_of_doubts(reader, variable)
    return value, variable


def may_hold_the_unit(name: str) -> bool:
    """Say whether the name may be a product, as Scilab prints i*s as is."""
    return len(name) == 2 and name[0] == "i" and is_name(name[1])


def _is_formula(reader: Grammar, value: Value) -> bool:
    """Say whether the text is a function such as cos(2*t), and no polynomial that went wrong.

    A polynomial was meant if x, s or z is named as the variable, or stands under a root. In those
    three, theta and delta are factors, though in such a function they may be a step or an impulse.
    """
    names = {reader.variable} if reader.variable else set(reader.names)
    usual = names & {"x", "s", "z"}
    if not usual:
        return bool(names & reader.not_rational_in.keys())
    if reader.variable or names & {"theta", "delta"} or not usual <= reader.not_rational_in.keys():
        return False
    powers = (power for row in operations.as_rows(value) for e in row for power in e.atoms(Pow))
    radicands = (power.base for power in powers if not power.exp.is_Integer)
    return not any(radicand.has(*map(Symbol, usual)) for radicand in radicands)


def _variable_like_an_exponent(text: str) -> str | None:
    """Return a variable such as b or b1 that looks like one of Maxima's exponents, or None.

    In ``1.5b-3b²`` and ``2 +1.5b1``, as we print them, b starts no exponent.
    """
    if "b" not in text:
        return None
    found = re.search(r"\d(b\d*)(?:[⁰¹²³⁴-⁹]|\^)|^[^\[]*\S [-+]\d+\.\d+(b\d+)", text)
    return (found[1] or found[2]) if found else None
