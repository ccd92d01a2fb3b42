"""The exercises on ``poly``, roots and partial fractions, and when a summary replaces the steps."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple

from sympy import CRootOf, Expr, Float, Matrix, Poly, Symbol

from ..core.classes import is_sages
from ..core.numbers import is_infinite, to_sympy
from ..core.values import Ratio, symbols_in
from ..functions.construction import pose
from ..functions.construction import solve as polynomial_of
from ..functions.roots import roots
from ..inputs.containers import Table
from ..inputs.scalars import as_expression
from ..kernels.polynomials import fractions
from ..kernels.polynomials.arithmetic import power
from ..kernels.polynomials.coefficients import normalised
from ..objects.operands import as_ratio, shared_dt
from ..objects.polynomial import wrap_polynomial
from ..objects.rational import Scalar
from ..objects.wrapping import unwrap, variable_in, wrap_scalar
from ..writing.expressions import as_sympy_writes
from ..writing.latex import typewriter
from . import building_steps, eigen_steps, fraction_steps, matrix_steps
from .document import Explanation, Question, Step, Worked, counted
from .formulas import literal
from .fraction_parts import parts_of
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
    question: Question | None = None

    def asking(self, kind: str, *values: Any, digits: int | None = None) -> Exercise:
        return self._replace(question=Question(kind, values, digits))


def _has_decimals(vec: Any) -> bool:
    return isinstance(vec, str) and "." in vec


def is_decimal(entry: Any) -> bool:
    entry = as_expression(entry) if is_sages(entry) else entry
    if isinstance(entry, Expr):
        return bool(entry.has(Float))
    is_numpys = getattr(getattr(entry, "dtype", None), "kind", "") in ("f", "c")
    return is_numpys or _has_decimals(entry) or isinstance(entry, float | complex | Decimal)


def is_in_decimals(vec: Any, table: Table, values: list[Expr]) -> bool:
    """Say whether the input was typed in decimals, and has values that are not whole."""
    if all(value.as_coeff_Mul()[0].is_Integer and not value.is_Add for value in values):
        return False
    return _has_decimals(vec) or any(map(is_decimal, table.entries[:64]))


def is_plain(value: Expr) -> bool:
    return _are_plain([value])


def fits(poly: Poly) -> bool:
    return poly.length() <= _MOST_TERMS and _are_plain(poly.coeffs())


def _are_plain(values: list[Expr]) -> bool:
    return is_short(values) and not any(value.has(CRootOf) for value in values)


def explanation_that_fits(exercise: Exercise, decimals: bool | None, brief: bool) -> Explanation:
    """Return the solution in full, or its summary if that is too long.

    Unless a style is chosen, use decimals if the problem does and every number has one.
    """
    result, write, in_full, in_short, question = exercise
    if decimals is not None:
        write.decimals, write.may_mix = decimals, True
    for writer in filter(None, (in_full, in_short)):
        try:
            steps = writer(write)
        except NotDecimal:
            write.decimals = False
            steps = writer(write)
        is_cut = brief and writer is in_full
        explanation = Explanation(result, steps.in_brief() if is_cut else steps, question)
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
        solving, found = _solving_steps(write, poly) if solve else ([], [])
        steps = building_steps.from_rising(write, entries, poly)
        if solve:
            steps[0] = steps[0]._replace(sentence=[*steps[0].sentence, " Then find its roots."])
        return Worked(steps + solving, [shown(write), *found])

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

    write = Notation(variable, symbols, is_in_decimals(vec, table, entries))
    exercise = Exercise(result, write, in_full if is_small else None, in_short)
    if not solve or mode == "roots":
        return exercise.asking("polynomial", result, mode)
    if mode == "matrix":
        return exercise.asking(
            "eigenvectors", Matrix(table.by_row(list(map(to_sympy, values)))), False
        )
    return exercise.asking("roots", result)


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
    ending = [verdict, *spaces.diagonal_form(), *solution.in_decimals()]
    return [*steps, *spaces.steps, *ending], [eigenvalues, *spaces.bases, *ending]


def _solving_steps(write: Notation, poly: Poly) -> tuple[list[Step], list[Step]]:
    """Return all steps to the roots, and the last ones, which state them."""
    if poly.is_ground:
        said = (
            "Every number is a root."
            if poly.is_zero
            else "A constant other than zero has no roots."
        )
        return [Step([said])], [Step([said])]
    solution = Solution(write, poly)
    answer = [solution.conclusion("root"), *solution.in_decimals()]
    return solution.steps + answer, answer


def _only_the_roots(write: Notation, poly: Poly, noun: str) -> Step:
    is_few = 0 < poly.degree() <= 2 * _HIGHEST_DEGREE["equation"]
    if is_few and fits(poly) and all(c.is_number for c in poly.coeffs()):
        return Solution(write, poly).conclusion(noun)
    return Step([f"The list of {noun}s is too long to show."])


def equation(poly: Poly, result: Any = None, digits: int | None = None) -> Exercise:
    """Explain the roots of a polynomial.

    ``result`` is what ``roots`` gave. Without it, roots that have no exact form are rounded.
    """
    if result is None:
        try:
            result = roots(poly)
        except ValueError:
            if not all(c.is_number for c in poly.coeffs()):
                raise
            result = roots(poly, digits=(digits := 15))

    def problem(write: Notation) -> Step:
        if not fits(poly):
            return Step([f"Find the roots of a given polynomial of degree {poly.degree():,}."])
        label = write.function("p", "q", "f")
        return Step(["Find the roots of the polynomial"], label, [write.polynomial(poly)])

    def in_full(write: Notation) -> Worked:
        steps, answer = _solving_steps(write, poly)
        return Worked([problem(write), *steps], answer)

    def in_short(write: Notation) -> Worked:
        answer = _only_the_roots(write, poly, "root")
        return Worked([problem(write), Step([TOO_LONG]), answer], [answer])

    is_small = poly.degree() <= _HIGHEST_DEGREE["equation"] and fits(poly)
    write = Notation(poly.gen, symbols_in(poly))
    exercise = Exercise(result, write, in_full if is_small else None, in_short)
    return exercise.asking("roots", wrap_polynomial(poly), digits=digits)


def fraction(value: Scalar, result: list[Scalar] | None = None) -> Exercise:
    """Explain the partial fractions of a value.

    ``result`` is what ``pfss`` gave. In the steps, each power of a factor has a fraction.
    """
    given, dt = as_ratio(value, variable_in(value)), shared_dt([value])
    parts, whole = parts_of(fractions.reduced(*given))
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
        terms = parts_of(fractions.reduced(*scaled))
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
        Question("partial fractions", (value,)),
    )


def in_full_or_short(
    result: Any, polys: list[Poly], problem: str, steps: Callable[[Notation], Worked] | None
) -> Exercise:
    """Return the exercise with ``steps`` if the problem is small, and otherwise a summary."""
    is_small = all(p.degree() <= _HIGHEST_DEGREE["fraction"] and fits(p) for p in polys)
    write = Notation(polys[0].gen, {symbol for p in polys for symbol in symbols_in(p)})
    summary = summary_of(result, f"{problem} The degree is {max(p.degree() for p in polys):,}.")
    return Exercise(result, write, steps if is_small else None, summary)


def summary_of(result: Any, problem: str) -> Callable[[Notation], Worked]:
    def worked(write: Notation) -> Worked:
        text = as_sympy_writes(result)
        answer = Step(["The result is too long to show."])
        if len(text) < 200:
            answer = Step(["The result is ", literal(text, typewriter(text)), "."])
        return Worked([Step([problem]), Step([TOO_LONG]), answer], [answer])

    return worked


def without_assumptions(time: Expr) -> Expr:
    """Return the time as a plain symbol, since a positive n would drop the sample at 0."""
    return Symbol(time.name) if time.is_Symbol else time
