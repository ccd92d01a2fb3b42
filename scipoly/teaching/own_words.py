"""``exercise``: a problem and an answer in the teacher's own words."""

from __future__ import annotations

import re
import textwrap
from typing import Any

import sympy
from sympy import Basic, Expr, S, Symbol

from ..core.numbers import to_sympy
from ..inputs.containers import as_table, is_container, read_scalar
from ..inputs.scalars import NotANumber, exact
from ..objects.operands import modulus_in, own_variable
from ..objects.own_objects import as_own_objects
from ..objects.wrapping import is_matrix
from ..writing.latex import name_latex, text_latex
from .document import Explanation, Passage, Question, Step, StoredExplanation, StoredPassage
from .exercises import is_decimal
from .formulas import Formula, literal
from .jordan_steps import expression_matrix
from .notation import Notation
from .short_lessons import fractions_shown

_FORMS = ("text", "latex", "markdown")
_TEXT_WIDTH = 88
_BETWEEN_PARAGRAPHS = re.compile(r"\n\s*\n|\n *(?=\(?\w{1,3}\) |\d+\. |[-•] )")
_LONGEST_IN_A_LINE = 30  # characters


def exercise(problem: object, answer: object = None) -> Explanation:
    """Make an item for ``worksheet`` in your own words, such as a proof or a word problem.

    Parameters
    ----------
    problem : str, value, or list of both
        Text stays text in every form, and a blank line or a part such as "(a)" starts a
        paragraph. A value, such as a number, a polynomial, a matrix or an expression, is typeset.
    answer : the same, or what ``explain`` returns, optional
        Of a result of ``explain``, the key, the solution and ``check`` are used. It may stand in a
        list too. Otherwise ``check`` compares with the one value in the answer.

    Returns
    -------
    Explanation
        It has the members of what ``explain`` returns. Its ``.result`` is that of ``explain``, or
        the one value in the answer, or else None.

    Raises
    ------
    TypeError
        If a part is neither text nor a value.
    ValueError
        If the problem is empty.

    Examples
    --------
    >>> from scipoly import exercise, explain, feedback, is_stable, s
    >>> plant = 6 / (s * (s + 1))
    >>> item = exercise(
    ...     ["Is the loop around", plant, "stable?"], explain(is_stable, feedback(plant))
    ... )
    >>> print(item.problem)
    Is the loop around 6/(s² + s) stable?
    >>> item.check("yes")
    right: That is right.
    """
    question = _passage(_pieces(problem), "problem")
    if not str(question):
        raise ValueError("problem is empty: give some text or a value")
    pieces = _pieces("No answer is given." if answer is None else answer)
    key = _passage([p.answer if isinstance(p, Explanation) else p for p in pieces], "answer")
    whole = _passage([question, _passage(pieces, "answer")], "answer")
    worked = [piece for piece in pieces if isinstance(piece, Explanation)]
    values = worked or [piece for piece in pieces if not isinstance(piece, str | Passage)]
    result, marked_by = None, None
    if len(values) == 1:
        result = worked[0].result if worked else values[0]
        marked_by = worked[0]._question if worked else _question_about(result)
    return StoredExplanation(whole._texts(), result, question, key, question=marked_by)


def _pieces(part: Any) -> list[Any]:
    """Return the texts and the values. A list of nothing but rows is one matrix."""
    is_a_list = isinstance(part, list | tuple) and not (
        part and all(isinstance(row, list) for row in part)
    )
    return list(part) if is_a_list else [part]


def _question_about(value: Any) -> Question | None:
    [value] = as_own_objects([value])
    if modulus_in(value):
        return Question("polynomial", (value, "")) if isinstance(value, sympy.Poly) else None
    if own_variable(value):
        return Question("fractions" if is_matrix(value) else "fraction", (value,))
    if is_container(value):
        return (
            None
            if isinstance(value, sympy.Set)
            else Question("matrix", (_matrix(value), S.One, False))
        )
    is_formula = isinstance(value, Expr) or not isinstance(value, Basic | bool)
    return Question("value", (to_sympy(exact(value)),)) if is_formula else None


def _matrix(value: Any) -> sympy.Matrix:
    table = as_table(value, "the matrix")
    entries = table.converted(lambda entry: to_sympy(exact(_expression(read_scalar(entry, None)))))
    return sympy.Matrix(table.rows, table.columns, entries)


def _expression(value: Any) -> Any:
    return value.as_expr() if own_variable(value) else value


def _formula(value: Any, argument: str) -> Formula:
    [value] = as_own_objects([value])
    if variable := own_variable(value):
        shown = fractions_shown(Notation(variable, value.as_expr().free_symbols), value)
        prime = modulus_in(value)
        return (
            literal(f"{shown.text} (mod {prime})", rf"{shown.latex} \pmod{{{prime}}}")
            if prime
            else shown
        )
    if isinstance(value, bool | Basic) and not isinstance(value, Expr):  # a relation, or a set
        names = {s: name_latex(s.name) for s in getattr(value, "free_symbols", ())}
        text = sympy.pretty(value, use_unicode=True, wrap_line=False)
        return literal(str(value) if "\n" in text else text, sympy.latex(value, symbol_names=names))
    try:
        is_table = is_container(value)
        found = _matrix(value) if is_table else to_sympy(exact(value))
    except NotANumber:
        raise TypeError(
            f"{argument} must be made of text and values, but holds a {type(value).__name__}"
        ) from None
    entries = as_table(value, argument).entries if is_table else [value]
    write = Notation(Symbol("x"), found.free_symbols, any(map(is_decimal, entries)))
    write.may_mix = True
    return expression_matrix(write, found) if is_table else write.expression(found)


def _passage(pieces: list[Any], argument: str) -> Passage:
    paragraphs: list[dict[str, str]] = []
    line: list[str | Formula] = []

    def end_paragraph(*displayed: Passage) -> None:
        paragraphs.extend([_paragraph(line)] if line else [])
        paragraphs.extend(passage._texts() for passage in displayed)
        line.clear()

    for piece in pieces:
        if isinstance(piece, Passage):
            end_paragraph(piece)
        elif isinstance(piece, str):
            for index, words in enumerate(_BETWEEN_PARAGRAPHS.split(piece)):
                if index:
                    end_paragraph()
                # After a display, the punctuation that ended its sentence has no place.
                words = " ".join(
                    (words if line or not paragraphs or index else words.lstrip(".,")).split()
                )
                line += [words] if words else []
        elif "\n" in (shown := _formula(piece, argument)).text or shown.width > _LONGEST_IN_A_LINE:
            end_paragraph(Passage([Step([], None, [shown])]))
        else:
            line.append(shown)
    end_paragraph()
    return StoredPassage({form: "\n\n".join(p[form] for p in paragraphs) for form in _FORMS})


def _paragraph(line: list[str | Formula]) -> dict[str, str]:
    """Return the three forms of words and formulas, with spaces or commas between them."""
    forms = dict.fromkeys(_FORMS, "")
    for place, part in enumerate(line):
        before = line[place - 1] if place else None
        gap = ", " if isinstance(before, Formula) and isinstance(part, Formula) else " "
        is_tight = (
            before is None
            or (isinstance(before, str) and before[-1] in "([")
            or (isinstance(part, str) and part[0] in ".,;:?!)]")
        )
        if isinstance(part, str):
            texts = {"text": part, "latex": text_latex(part), "markdown": markdown_text(part)}
        else:
            inline = Passage([Step([part])])
            texts = {
                "text": part.text.replace(" ", "\0"),
                "latex": inline.latex(),
                "markdown": inline.markdown(),
            }
        for form in _FORMS:
            forms[form] += ("" if is_tight else gap) + texts[form]
    lines = textwrap.wrap(
        forms["text"], _TEXT_WIDTH, break_long_words=False, break_on_hyphens=False
    )
    return forms | {"text": "\n".join(lines).replace("\0", " ")}


def markdown_text(text: str) -> str:
    """Return one line of words, in which no character is Markdown's or HTML's."""
    escaped = re.sub(r"[\\`*_\[\]<>#$&|~@:!{}^]|\A[-+=]", r"\\\g<0>", text)
    return re.sub(r"\A(\d+)([.)])", r"\1\\\2", escaped)
