"""What an exercise asks, as plain values, and the one entrance to marking an answer to it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from sympy import Basic, Expr, MatrixBase

from ...core import limits
from ...core.errors import LimitError, Undecided
from ...objects.operands import own_variable
from ...reading.student_notation import BOUNDS, Unreadable
from . import on_eigenvectors, on_matrices, on_polynomials, on_systems
from .judge import Judge, UnequalSides, nesting
from .marks import RIGHT, Mark, wrong

# A decimal with this many right digits was probably meant for the exact value.
_CLOSE_DIGITS = 2


def _mark_value(judge: Judge, answer: Any, key: Expr) -> Mark:
    return (
        RIGHT if judge.same(judge.formula(answer), key) else wrong("This is not the right value.")
    )


# Pickles hold these names, and the values that follow the answer in each call.
_MARKERS: dict[str, Callable[..., Mark]] = {
    "division": on_polynomials.mark_division,
    "eigenvectors": on_eigenvectors.mark_eigenvectors,
    "fraction": on_polynomials.mark_fraction,
    "fractions": on_matrices.mark_fractions,
    "jordan": on_eigenvectors.mark_jordan,
    "matrix": on_matrices.mark_matrix,
    "partial fractions": on_polynomials.mark_partial_fractions,
    "polynomial": on_polynomials.mark_polynomial,
    "range": on_systems.mark_range,
    "response": on_systems.mark_response,
    "roots": on_polynomials.mark_roots,
    "smith": on_matrices.mark_smith,
    "stability": on_systems.mark_stability,
    "value": _mark_value,
}


def marked(kind: str, values: Sequence[Any], answer: Any, digits: int | None) -> Mark:
    """Return the mark, whatever the answer is."""
    formulas = list(_formulas_in(values))
    symbols = {symbol for formula in formulas for symbol in formula.free_symbols}
    depth = max(map(nesting, formulas), default=0)

    def attempt(judge: Judge) -> Mark:
        try:
            if answer is None or (isinstance(answer, str) and not answer.strip()):
                raise Unreadable("it is empty")
            with limits.tightened({limits.FIELD_DEGREE: BOUNDS[limits.FIELD_DEGREE]}):
                return _MARKERS[kind](judge, answer, *values)
        except Unreadable as error:
            return Mark("unreadable", f"The answer cannot be read: {error}.")
        except UnequalSides:
            return wrong("Two sides of an equation in the answer are not equal.")
        except LimitError:
            return Mark("unreadable", "The answer is too large to be checked.")
        except Undecided:
            return Mark("unreadable", "It could not be decided whether this equals the answer.")
        except Exception:  # a stranger's value may fail in any way
            return Mark("unreadable", "The answer cannot be read as one of the kind that is due.")

    mark = attempt(judge := Judge(symbols, digits, depth))
    if (
        mark.status == "wrong"
        and judge.has_seen_decimals
        and attempt(Judge(symbols, _CLOSE_DIGITS, depth))
    ):
        due = f"{digits} right digits are" if digits else "an exact answer is"
        return wrong(f"The decimals are close, but {due} due.")
    return mark


def _formulas_in(values: Sequence[Any]) -> Iterator[Basic]:
    for value in values:
        if variable := own_variable(value):
            yield variable
            value = value.as_expr()
        if isinstance(value, MatrixBase):
            yield from value.values()
        elif isinstance(value, Basic):
            yield value
