"""How the input was read: what its floats stand for, and what is dropped from it."""

from __future__ import annotations

from decimal import Decimal
from numbers import Rational
from typing import Any

from sympy import Expr, Float, Poly

from ..core.numbers import is_infinite, to_sympy
from ..functions.construction import Problem
from ..objects.base import Algebraic
from ..writing.expressions import FractionSpelling
from ..writing.latex import to_latex, typewriter
from .document import Sentence, Step, counted
from .formulas import is_short, literal, monomial

_MOST_FLOATS = 16
_MOST_PLACES = 10


def reading_steps(problem: Problem, result: Poly) -> list[Step]:
    steps = _floats(problem)
    if problem.mode == "roots":
        steps += _infinite_roots(problem)
    if problem.mode == "coefficients":
        if min(problem.table.rows, problem.table.columns) > 1:
            steps.append(Step(["The matrix is read column by column."]))
        steps += _high_zeros(len(problem.values), result)
    return steps


def _is_float(entry: Any) -> bool:
    if isinstance(entry, Expr):
        return bool(entry.has(Float))
    return hasattr(entry, "real") and not isinstance(entry, Rational | Decimal | Algebraic)


def _floats(problem: Problem) -> list[Step]:
    seen: dict[str, Expr] = {}
    for entry, value in zip(problem.table.entries, problem.values, strict=True):
        if len(seen) <= _MOST_FLOATS and _is_float(entry) and not is_infinite(value):
            seen[str(entry).strip("()")] = to_sympy(value)
    if not seen:
        return []
    shown = [(text, value) for text, value in seen.items() if len(text) < 60 and is_short([value])]
    shown = shown[:3] if len(seen) > _MOST_FLOATS else shown
    spelling = FractionSpelling(problem.variable.name)
    sentence: Sentence = ["Each float is read as an exact number"]
    for index, (text, value) in enumerate(shown):
        exact = literal(spelling.write(value), to_latex(value), value)
        sentence += [", " if index else ": ", literal(text, typewriter(text)), " as ", exact]
    return [Step([*sentence, "." if len(shown) == len(seen) else ", and so on."])]


def _infinite_roots(problem: Problem) -> list[Step]:
    places = [str(k) for k, value in enumerate(problem.values, 1) if is_infinite(value)]
    if not places:
        return []
    listed = ", ".join(places[:_MOST_PLACES] + ["..."] * (len(places) > _MOST_PLACES))
    entries = "entry" if len(places) == 1 else "entries"
    sentence = (
        f"Drop {counted(len(places), 'infinite root')} ({entries} {listed}). "
        "As a root grows without bound, its factor, scaled to a constant term of one, "
        "tends to one. So each infinite root lowers the degree by one."
    )
    return [Step([sentence])]


def _high_zeros(count: int, result: Poly) -> list[Step]:
    kept = max(result.degree() + 1, 0)
    if count == kept:
        return []
    sentence: Sentence = [f"Drop {counted(count - kept, 'zero')} at the high end, for "]
    sentence.append(monomial(result.gen, kept))
    if count > kept + 1:
        sentence += [" to ", monomial(result.gen, count - 1)]
    return [Step([*sentence, ": a zero there does not raise the degree."])]
