"""The calls on a matrix that ``explain`` can work, and the steps that each gets."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sympy import Expr, Matrix, Poly, S, Symbol, oo

from ..functions import (
    canonical_forms,
    matrix_functions,
    spectra,
    state_space,
)
from ..functions.construction import poly
from ..functions.squares import Square, square
from ..inputs.containers import as_table
from ..kernels.polynomials.factoring import irreducible_factors
from ..objects.matrix import PolyMatrix
from ..objects.operands import as_ratio
from ..objects.wrapping import entries_of, unwrap, variable_in
from . import exercises, short_lessons
from .document import Step, Worked
from .exercises import TOO_LONG, Exercise, fits
from .formulas import literal
from .jordan_steps import MatrixFunction, expression_matrix, is_short_matrix, jordan_form
from .matrix_steps import matrix_name
from .notation import Notation, is_short

_HIGHEST_ORDER = 4


def eigenvectors(A: Any, digits: int | None = None, orthonormal: bool = False) -> Exercise:
    result, given = spectra.eigenvectors(A, digits, orthonormal=orthonormal), square(A, None)
    if orthonormal:
        task = "Find an orthonormal basis of eigenvectors"
        exercise = _of_a_matrix(A, result, task, short_lessons.orthonormal_basis)
    elif given.order < 2:  # ``poly`` would take its entry for a root
        exercise = _of_a_matrix(A, result, "Find the eigenvalues and eigenvectors", None)
    else:
        exercise = exercises.construction(A, _eigenvalue_symbol(given), solve=True)
    matrix = given.shaped(given.values)
    return exercise._replace(result=result).asking(
        "eigenvectors", matrix, orthonormal, digits=digits
    )


def _eigenvalue_symbol(given: Square, time: Expr = S.One) -> Symbol:
    taken = given.names | {symbol.name for symbol in time.free_symbols}
    return next(Symbol(name) for name in ("λ", "μ", "ν", "λ_") if name not in taken)


def _of_a_matrix(
    A: Any,
    result: Any,
    task: str,
    steps: Callable[..., Worked] | None,
    time: Expr = S.One,
    variable: Symbol | None = None,
) -> Exercise:
    """Return the exercise with ``steps`` if the matrix is small, and otherwise a summary."""
    given = square(A, None)
    matrix, variable = given.shaped(given.values), variable or _eigenvalue_symbol(given, time)
    in_full = None
    if steps and 1 < given.order <= _HIGHEST_ORDER and all(map(exercises.is_plain, matrix)):
        characteristic = unwrap(poly(matrix, variable))
        if fits(characteristic) and (
            not given.names or _has_short_eigenvectors(matrix, characteristic)
        ):
            in_full = partial(steps, matrix=matrix, poly=characteristic)
    write = Notation(
        variable, matrix.free_symbols, exercises.is_in_decimals(A, as_table(A, "A"), given.values)
    )

    def summary(write: Notation) -> Worked:
        problem = Step([f"{task} of a matrix of order {given.order}."])
        if is_short_matrix(matrix):
            problem = Step(
                [f"{task} of the matrix"], matrix_name(write), [write.matrix(matrix.tolist())]
            )
        if not given.order:
            empty = Step(["The matrix has no entries, so the result is empty."])
            return Worked([problem, empty], [empty])
        reason = TOO_LONG if given.order > 1 else "A matrix of order 1 acts as its one entry does."
        answer = _matrices_in(write, result) or [Step(["The result is too long to show."])]
        return Worked([problem, Step([reason]), *answer], answer)

    return Exercise(result, write, in_full, summary)


def _matrices_in(write: Notation, result: Any) -> list[Step]:
    """Return steps that state the result of a function of a matrix, if it is short."""
    if isinstance(result, Poly):
        return [Step(["The result is"], None, [write.polynomial(result)])] if fits(result) else []
    if isinstance(result, list):  # eigenvectors, which only at the order 1 are sure to be short
        if any(vector.rows > 1 for *_, vectors in result for vector in vectors):
            return []
        values = [write.number(value) for value, _, _ in result]
        ending = ", and every vector other than zero is an eigenvector."
        return [Step(["The eigenvalue is ", value, ending]) for value in values]
    named = dict(zip("PJ", result, strict=False)) if isinstance(result, tuple) else {"": result}
    if not named or not all(map(is_short_matrix, named.values())):
        return []
    steps = [
        Step([], literal(name) if name else None, [expression_matrix(write, matrix)])
        for name, matrix in named.items()
    ]
    return [steps[0]._replace(sentence=["The result is"]), *steps[1:]]


def _has_short_eigenvectors(matrix: Matrix, characteristic: Poly) -> bool:
    """Say whether they can be shown exactly. Long ones need decimals, which symbols lack."""
    if any(factor.degree() > 2 for factor, _ in irreducible_factors(characteristic)):
        return False
    return all(map(exercises.is_plain, spectra.jordan(matrix)[0]))


def jordan(A: Any, digits: int | None = None, real: bool = False) -> Exercise:
    if real:
        raise ValueError("explain has no lesson on the real form: leave real=True out")
    given = square(A, None)
    exercise = _of_a_matrix(A, spectra.jordan(A, digits), "Find Jordan's form", jordan_form)
    return exercise.asking("jordan", given.shaped(given.values), digits=digits)


def _matrix_function(A: Any, given_time: Any, digits: int | None, is_power: bool) -> Exercise:
    function: Callable[..., Matrix] = matrix_functions.powm if is_power else matrix_functions.expm
    result = function(A, given_time, digits)
    own_time = matrix_functions.time_beside(square(A, None), given_time)
    time = exercises.without_assumptions(own_time)

    def steps(write: Notation, matrix: Matrix, poly: Poly) -> Worked:
        if time is oo:
            return short_lessons.steady_state(write, matrix, poly, is_power)
        return MatrixFunction(write, time, is_power).worked(matrix, poly)

    task = (
        f"Find the power {time}" if is_power and time.is_Rational and time.q > 1 else "Find a power"
    )
    task = task if is_power else "Find the exponential"
    is_too_long = time.is_Integer and is_power and not all(is_short([entry]) for entry in result)
    has_no_steps = time is -oo or (
        is_power and time.is_number and time is not oo and not time.is_Integer
    )
    exercise = _of_a_matrix(A, result, task, None if is_too_long or has_no_steps else steps, time)
    # A chain that was set in decimals stays so, although an inverse may bring a fraction.
    exercise.write.may_mix = is_power
    key = function(A, given_time) if digits and exercise.in_full else result
    return exercise.asking("matrix", key, own_time, is_power, digits=digits)


def exponential(A: Any, t: Any = 1, digits: int | None = None) -> Exercise:
    return _matrix_function(A, t, digits, is_power=False)


def power(A: Any, n: Any, digits: int | None = None) -> Exercise:
    return _matrix_function(A, n, digits, is_power=True)


def minimal_polynomial(A: Any, vname: Any) -> Exercise:
    result = state_space.minimal_poly(A, vname)
    steps = partial(short_lessons.minimal_polynomial, result=unwrap(result))
    exercise = _of_a_matrix(A, result, "Find the minimal polynomial", steps, variable=result.gen)
    return exercise.asking("polynomial", result, "minimal")


def transfer_function(A: Any, *others: Any, **options: Any) -> Exercise:
    result = state_space.ss2tf(A, *others, **options)
    system, entries = state_space.matrices_of_system(A, *others, **options), entries_of(result)
    matrices = system.A, system.B, system.C, system.D
    is_small = 0 < system.A.rows <= _HIGHEST_ORDER and all(map(is_short_matrix, matrices))
    steps = partial(short_lessons.transfer_function, matrices=matrices, result=result)
    polys = [part for entry in entries for part in as_ratio(entry, variable_in(result))]
    problem = "Find the transfer function of a state space."
    exercise = exercises.in_full_or_short(
        result, polys, problem, steps if is_small and len(entries) <= 9 else None
    )
    exercise.write.names |= {symbol.name for matrix in matrices for symbol in matrix.free_symbols}
    return exercise.asking("fractions" if isinstance(result, PolyMatrix) else "fraction", result)


def smith(M: Any, vname: Any = None) -> Exercise:
    result, matrix = canonical_forms.smith(M, vname), canonical_forms.polynomial_matrix(M, vname)
    is_small = max(matrix.shape) <= _HIGHEST_ORDER and all(entry.den.is_one for entry in matrix)
    steps = partial(short_lessons.smith_form, matrix=matrix, form=result[0])
    polys = [
        part for entry in (*matrix, *result[0]) for part in as_ratio(entry, variable_in(matrix))
    ]
    problem = "Find Smith's form of a matrix."
    exercise = exercises.in_full_or_short(result[0], polys, problem, steps if is_small else None)
    return exercise._replace(result=result).asking("smith", matrix)
