"""Marks for answers that are one matrix: a function of a matrix, a system, or Smith's form."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import product
from typing import Any

from sympy import Expr, Matrix, S

from ...core.values import Ratio
from ...functions.canonical_forms import smith
from ...inputs.containers import is_container
from ...kernels.polynomials import arithmetic, fractions
from ...objects.matrix import PolyMatrix
from ...objects.operands import as_ratio, modulus_in
from ...objects.wrapping import variable_in
from .judge import Judge
from .marks import RIGHT, Mark, wrong, wrong_form
from .on_polynomials import as_fraction, named_parts, same_fraction
from .on_systems import same_in_time

_SMITH = {name: rf"{name}(?=\s*[=:])" for name in "SUV"}


def _entry_by_entry(given: Matrix, key: Any, same: Callable[[Expr, Any], bool]) -> Mark:
    if given.shape != key.shape:
        return wrong(f"The matrix must be {key.shape[0]}×{key.shape[1]}.")
    places = list(product(*map(range, key.shape)))
    slip = next((place for place in places if not same(given[place], key[place])), None)
    if slip is None:
        return RIGHT
    if given.is_square and all(same(given[j, i], key[i, j]) for i, j in places):
        return wrong("This is the transpose: the rows and the columns are the wrong way round.")
    return wrong(f"The entry in row {slip[0] + 1} and column {slip[1] + 1} is not right.")


def mark_matrix(judge: Judge, answer: Any, key: Matrix, time: Expr, is_discrete: bool) -> Mark:
    """Mark a matrix of numbers, of functions or of sequences."""
    given = judge.matrix(answer)
    if time is S.Infinity and min(given.shape) == 1:  # a steady state, which all rows repeat
        for lines in (key, key.T):
            if all(lines[k, :] == lines[0, :] for k in range(key.rows)):
                if len(given) == key.rows and all(map(judge.same, given, lines[0, :])):
                    return RIGHT
                return wrong("This is not the steady state.")
    return _entry_by_entry(given, key, lambda a, b: same_in_time(judge, a, b, time, is_discrete))


def mark_fractions(judge: Judge, answer: Any, key: PolyMatrix) -> Mark:
    return _entry_by_entry(judge.matrix(answer), key, lambda a, b: same_fraction(judge, a, b))


def mark_smith(judge: Judge, answer: Any, M: PolyMatrix) -> Mark:
    """Mark the form or its diagonal, and the transformations if they are given."""
    parts, x, prime = named_parts(answer, _SMITH), variable_in(M), modulus_in(M)
    if isinstance(answer, tuple) and not is_container(answer[0]):
        parts = {"S": answer}
    key, given = smith(M)[0], parts.get("S", parts.get(""))
    if given is None:
        return wrong("S is missing.")
    if isinstance(given, str):
        given = re.sub(r"\A\s*\\?(?:operatorname\{)?diag\}?", "", given)
    form = Matrix(judge.matrix(given))
    if form.rows == 1 and form.cols <= min(key.shape) and form.shape != key.shape:
        form = Matrix(*key.shape, lambda i, j: form[i] if i == j < len(form) else 0)

    def is_entry(value: Expr, entry: Any, is_scaled: bool = False) -> bool:
        if (ratio := as_fraction(value, x, prime)) is None:
            return False
        if is_scaled:
            ratio = Ratio(*map(arithmetic.monic, ratio))
        return fractions.are_equal(ratio, as_ratio(entry, x))

    if not (mark := _entry_by_entry(form, key, is_entry)):
        if _entry_by_entry(form, key, lambda a, b: is_entry(a, b, is_scaled=True)):
            return wrong_form("The entries on the diagonal must be monic.")
        return mark
    if "U" in parts and "V" in parts:
        U, V = (PolyMatrix(judge.matrix(parts[name]), x, modulus=prime) for name in "UV")
        if (U.shape, V.shape) != ((M.shape[0],) * 2, (M.shape[1],) * 2) or key != U * M * V:
            return wrong("U*M*V is not S.")
        is_polynomial = all(entry.den.is_ground for entry in (*U, *V))
        if not (is_polynomial and all(side.det().num.degree() == 0 for side in (U, V))):
            return wrong("U and V must be polynomial, with constant determinants other than 0.")
    return RIGHT
