"""The exercises on ``poly``, roots and partial fractions, and when a summary replaces the steps."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple

from sympy import CRootOf, Expr, Float, Poly, Symbol

from ..core.numbers import is_infinite, to_sympy
from ..core.values import Ratio, symbols_in
from ..functions.construction import pose
from ..functions.construction import solve as polynomial_of
from ..functions.roots import roots
from ..inputs.containers import Table
from ..kernels.polynomials import fractions
from ..kernels.polynomials.arithmetic import power
from ..kernels.polynomials.coefficients import normalised
from ..objects.operands import as_ratio, shared_dt
from ..objects.rational import Scalar
from ..objects.wrapping import unwrap, variable_in, wrap_scalar
from . import building_steps, eigen_steps, fraction_steps, matrix_steps
from .document import Explanation, Step, Worked, counted
from .notation import Notation, NotDecimal, is_short
from .solving_steps import Solution

_HIGHEST_DEGREE = {"roots": 8, "coefficients": 11, "matrix": 8, "equation": 10, "fraction": 8}
_MOST_TERMS = 49
_LONGEST_SOLUTION = 15_000  # characters
TOO_LONG = "The steps are too long to set out."

Writer = Callable[[Notation], Worked]


class Exercise(NamedTuple):
    """A result, and how to write the way to it: ``in_full`` is None if the problem is too large."""

    result: Any
    write: Notation
    in_full: Writer | None
    in_short: Writer


def _has_decimals(vec: Any) -> bool:
    return isinstance(vec, str) and "." in vec


def _is_decimal(entry: Any) -> bool:
    if isinstance(entry, Expr):
        return bool(entry.has(Float))
    is_numpys = getattr(getattr(entry, "dtype", None), "kind", "") in ("f", "c")
    return is_numpys or _has_decimals(entry) or isinstance(entry, float | complex | Decimal)


def is_in_decimals(vec: Any, table: Table, values: list[Expr]) -> bool:
    """Say whether the input was typed in decimals, and has values that are not whole."""
    if all(value.as_coeff_Mul()[0].is_Integer and not value.is_Add for value in values):
        return False
    return _has_decimals(vec) or any(map(_is_decimal, table.entries[:64]))


def is_plain(value: Expr) -> bool:
    return _are_plain([value])


def fits(poly: Poly) -> bool:
    return poly.length() <= _MOST_TERMS and _are_plain(poly.coeffs())


def _are_plain(values: list[Expr]) -> bool:
    return is_short(values) and not any(value.has(CRootOf) for value in values)


def explanation_that_fits(exercise: Exercise, decimals: bool | None) -> Explanation:
    """Return the solution in full, or its summary if that is too long.

    Unless a style is chosen, use decimals if the problem does and every number has one.
    """
    result, write, in_full, in_short = exercise
    if decimals is not None:
        write.decimals, write.may_mix = decimals, True
    for writer in filter(None, (in_full, in_short)):
        try:
            steps = writer(write)
        except NotDecimal:
            write.decimals = False
            steps = writer(write)
        explanation = Explanation(result, steps)
        if len(str(explanation)) <= _LONGEST_SOLUTION:
            break
    return explanation


def construction(vec: Any, vname: str | Symbol, flag: str = "roots", *, solve: bool) -> Exercise:
    """Explain a call of ``poly``."""
    problem = pose(vec, vname, flag)
    mode, table, values, variable = problem
    result = polynomial_of(problem)
    poly = unwrap(result)
    in_order = table.by_column(values) if mode == "coefficients" else values
    finite = [value for value in in_order if not is_infinite(value)]
    infinite = len(values) - len(finite)
    is_small = poly.degree() <= _HIGHEST_DEGREE[mode] and len(values) <= 64
    entries = list(map(to_sympy, normalised(finite))) if is_small else []
    is_small = is_small and fits(poly) and all(map(is_plain, entries))
    symbols = symbols_in(poly).union(*(entry.free_symbols for entry in entries))

    def shown(write: Notation) -> Step:
        return Step([], write.function("p", "q", "f"), [write.polynomial(poly)])

    def in_full(write: Notation) -> Worked:
        if mode == "roots":
            return Worked(building_steps.from_roots(write, entries, infinite, poly), [shown(write)])
        if mode == "matrix":
            steps, answer = _matrix_steps(write, table.by_row(entries), poly, solve)
            return Worked(steps, answer or [shown(write)])
        solving = _solving_steps(write, poly) if solve else []
        steps = building_steps.from_rising(write, entries, poly)
        if solve:
            steps[0] = steps[0]._replace(sentence=[*steps[0].sentence, " Then find its roots."])
        return Worked(steps + solving, [shown(write), *solving[-1:]])

    def in_short(write: Notation) -> Worked:
        question = f"Find the polynomial with {counted(len(values), 'given ' + mode[:-1])}."
        if mode == "matrix":
            question = f"Find the characteristic polynomial of a matrix of order {table.rows:,}."
        steps = [Step([question]), *building_steps.infinite_roots(infinite)]
        if not fits(poly):
            size = f"degree {poly.degree():,} and {counted(poly.length(), 'term')}"
            answer = Step([f"The result has {size}, and is too long to show."])
            return Worked([*steps, answer], [answer])
        steps.append(shown(write)._replace(sentence=[f"{TOO_LONG} The result is"]))
        noun = "eigenvalue" if mode == "matrix" else "root"
        solved = [_only_the_roots(write, poly, noun)] if solve and mode != "roots" else []
        return Worked(steps + solved, [shown(write), *solved])

    return Exercise(
        result,
        Notation(variable, symbols, is_in_decimals(vec, table, entries)),
        in_full if is_small else None,
        in_short,
    )


def _matrix_steps(
    write: Notation, rows: list[list[Expr]], poly: Poly, solve: bool
) -> tuple[list[Step], list[Step]]:
    """Return the steps, and with ``solve`` the answer."""
    wanted = "eigenvalues and eigenvectors" if solve else "characteristic polynomial"
    name = matrix_steps.matrix_name(write)
    steps = [Step([f"Find the {wanted} of the matrix"], name, [write.matrix(rows)])]
    steps += matrix_steps.from_matrix(write, rows, poly)
    if not solve:
        return steps, []
    solution = Solution(write, poly, matrix_steps.isolated_eigenvalues(rows))
    eigenvalues = solution.conclusion("eigenvalue")
    steps += [eigen_steps.other_convention(write, len(rows)), *solution.steps, eigenvalues]
    spaces = eigen_steps.Eigenspaces(write, rows, solution)
    verdict = eigen_steps.diagonalisation(write, rows, poly, solution, spaces.lacks)
    ending = [verdict, *spaces.diagonal_form()]
    return [*steps, *spaces.steps, *ending], [eigenvalues, *spaces.bases, *ending]


def _solving_steps(write: Notation, poly: Poly) -> list[Step]:
    if poly.is_zero:
        return [Step(["Every number is a root."])]
    if poly.is_ground:
        return [Step(["A constant other than zero has no roots."])]
    solution = Solution(write, poly)
    return [*solution.steps, solution.conclusion("root")]


def _only_the_roots(write: Notation, poly: Poly, noun: str) -> Step:
    is_few = 0 < poly.degree() <= 2 * _HIGHEST_DEGREE["equation"]
    if is_few and fits(poly) and all(c.is_number for c in poly.coeffs()):
        return Solution(write, poly).conclusion(noun)
    return Step([f"The list of {noun}s is too long to show."])


def equation(poly: Poly, result: Any = None) -> Exercise:
    """Explain the roots of a polynomial.

    ``result`` is what ``roots`` gave. Without it, roots that have no exact form are rounded.
    """
    if result is None:
        try:
            result = roots(poly)
        except ValueError:
            if not all(c.is_number for c in poly.coeffs()):
                raise
            result = roots(poly, digits=15)

    def problem(write: Notation) -> Step:
        if not fits(poly):
            return Step([f"Find the roots of a given polynomial of degree {poly.degree():,}."])
        label = write.function("p", "q", "f")
        return Step(["Find the roots of the polynomial"], label, [write.polynomial(poly)])

    def in_full(write: Notation) -> Worked:
        steps = _solving_steps(write, poly)
        return Worked([problem(write), *steps], steps[-1:])

    def in_short(write: Notation) -> Worked:
        answer = _only_the_roots(write, poly, "root")
        return Worked([problem(write), Step([TOO_LONG]), answer], [answer])

    is_small = poly.degree() <= _HIGHEST_DEGREE["equation"] and fits(poly)
    write = Notation(poly.gen, symbols_in(poly))
    return Exercise(result, write, in_full if is_small else None, in_short)


def fraction(value: Scalar, result: list[Scalar] | None = None) -> Exercise:
    """Explain the partial fractions of a value.

    ``result`` is what ``pfss`` gave. In the steps, each power of a factor has a fraction.
    """
    given, dt = as_ratio(value, variable_in(value)), shared_dt([value])
    parts, whole = fraction_steps.parts_of(fractions.reduced(*given))
    ratios = [Ratio(num, power(factor, n)) for num, factor, n in parts if not num.is_zero]
    if not whole.is_zero or not ratios:
        ratios.append(fractions.whole(whole))
    is_small = given.den.degree() <= _HIGHEST_DEGREE["fraction"] and all(
        fits(p) for r in [given, *ratios] for p in r
    )

    def in_full(write: Notation) -> Worked:
        label = write.function("h", "g", "f")
        scaled = fraction_steps.rescaled(write, given)
        shown = fraction_steps.as_set(write, scaled)
        steps = [Step(["Write as a sum of partial fractions:"], label, [shown])]
        steps += fraction_steps.splitting(write, scaled, label, is_the_task=True)
        terms = fraction_steps.parts_of(fractions.reduced(*scaled))
        answer = Step([], label, [fraction_steps.sum_of(write, *terms)])
        return Worked(steps, [answer])

    def in_short(write: Notation) -> Worked:
        problem = f"Find the partial fractions over a denominator of degree {given.den.degree():,}."
        answer = Step([f"{TOO_LONG} The sum has {counted(len(ratios), 'term')}."])
        return Worked([Step([problem]), answer], [answer])

    return Exercise(
        [wrap_scalar(ratio, dt) for ratio in ratios] if result is None else result,
        Notation(given.num.gen, symbols_in(given)),
        in_full if is_small else None,
        in_short,
    )
