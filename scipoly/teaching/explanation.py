"""``explain``: which steps a problem gets, and when a summary takes their place."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from sympy import CRootOf, Expr, Float, Poly, Symbol

from ..core.numbers import is_infinite, to_sympy
from ..core.values import Ratio, symbols_in
from ..functions.adoption import adopt, only_scalar
from ..functions.construction import Problem, pose
from ..functions.construction import solve as polynomial_of
from ..functions.roots import roots
from ..inputs import arguments
from ..inputs.containers import is_container
from ..kernels.polynomials import fractions
from ..kernels.polynomials.arithmetic import power
from ..kernels.polynomials.coefficients import normalised
from ..objects.matrix import entry_if_single
from ..objects.operands import own_variable, shared_dt
from ..objects.polynomial import Polynomial
from ..objects.rational import RationalFunction, wrap_scalar
from . import building_steps, eigen_steps, fraction_steps, matrix_steps
from .document import Explanation, Step, counted
from .notation import Notation, NotDecimal, is_short
from .solving_steps import Solution

_HIGHEST_DEGREE = {"roots": 8, "coefficients": 11, "matrix": 8, "equation": 10, "fraction": 8}
_MOST_TERMS = 49
_LONGEST_SOLUTION = 9000  # characters
_TOO_LONG = "The steps are too long to set out."

Writer = Callable[[Notation], list[Step]]


def explain(
    vec: Any, vname: str | Symbol | None = None, flag: str = "roots", *, solve: bool = False
) -> Explanation:
    """The worked solution of ``poly(vec, vname, flag)``. With ``solve`` it goes on to the roots,
    and for a matrix to the eigenspaces. Of a polynomial it finds the roots, and of a fraction the
    partial fractions.

    It has ``.result``, ``.latex()`` and ``.markdown()``, and ``str()`` gives plain text.

    >>> from scipoly import explain
    >>> print(explain([3], "x"))
    Find the monic polynomial with the root 3.
    <BLANKLINE>
    Each root gives one factor.
        p(x) = x - 3
    """
    if not isinstance(solve, bool):
        raise TypeError(f"solve must be True or False, not {type(solve).__name__}")
    vec = entry_if_single(vec)
    own = None if is_container(vec) else own_variable(vec)
    if vname is not None and not (own and own.name == arguments.variable(vname).name):
        return _construction(pose(vec, vname, flag), solve, _has_decimals(vec))
    if is_container(vec) or (isinstance(vec, str) and "[" in vec):
        raise TypeError('roots, coefficients and matrices need a variable, as in explain(A, "x")')
    value = only_scalar(adopt(vec, "vec"), "vec")
    return _fraction(value) if isinstance(value, RationalFunction) else _equation(value)


def _has_decimals(vec: Any) -> bool:
    return isinstance(vec, str) and "." in vec


def _is_decimal(entry: Any) -> bool:
    if isinstance(entry, Expr):
        return bool(entry.has(Float))
    is_numpys = getattr(getattr(entry, "dtype", None), "kind", "") in ("f", "c")
    return is_numpys or _has_decimals(entry) or isinstance(entry, float | complex | Decimal)


def _fits(poly: Poly) -> bool:
    return poly.length() <= _MOST_TERMS and _are_plain(poly.coeffs())


def _are_plain(values: list[Expr]) -> bool:
    return is_short(values) and not any(value.has(CRootOf) for value in values)


def _written(result: Any, write: Notation, in_full: Writer | None, in_short: Writer) -> Explanation:
    """In decimals if the problem is, and every number has one. Otherwise all are fractions."""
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


def _construction(problem: Problem, solve: bool, has_decimals: bool) -> Explanation:
    mode, table, values, variable = problem
    result = polynomial_of(problem)
    poly = result._plain()
    finite = [
        value
        for value in (table.by_column(values) if mode == "coefficients" else values)
        if not is_infinite(value)
    ]
    infinite, is_small = (
        len(values) - len(finite),
        poly.degree() <= _HIGHEST_DEGREE[mode] and len(values) <= 64,
    )
    entries = list(map(to_sympy, normalised(finite))) if is_small else []
    is_small = is_small and _fits(poly) and all(_are_plain([entry]) for entry in entries)
    symbols = symbols_in(poly).union(*(entry.free_symbols for entry in entries))
    is_exact = not (has_decimals or any(map(_is_decimal, table.entries[:64])))
    is_whole = all(entry.as_coeff_Mul()[0].is_Integer and not entry.is_Add for entry in entries)

    def in_full(write: Notation) -> list[Step]:
        if mode == "roots":
            return building_steps.from_roots(write, entries, infinite, poly)
        if mode == "matrix":
            return _matrix_steps(write, table.by_row(entries), poly, solve)
        return building_steps.from_rising(write, entries, poly) + (
            _solving_steps(write, poly) if solve else []
        )

    def in_short(write: Notation) -> list[Step]:
        problem = f"Find the polynomial with {counted(len(values), 'given ' + mode[:-1])}."
        if mode == "matrix":
            problem = f"Find the characteristic polynomial of a matrix of order {table.rows:,}."
        steps = [Step([problem]), *building_steps.infinite_roots(infinite)]
        if not _fits(poly):
            size = f"degree {poly.degree():,} and {counted(poly.length(), 'term')}"
            return [*steps, Step([f"The result has {size}, and is too long to show."])]
        steps.append(
            Step(
                [f"{_TOO_LONG} The result is"],
                write.function("p", "q", "f"),
                [write.polynomial(poly)],
            )
        )
        noun = "eigenvalue" if mode == "matrix" else "root"
        return steps + (_only_the_roots(write, poly, noun) if solve and mode != "roots" else [])

    return _written(
        result,
        Notation(variable, symbols, not (is_exact or is_whole)),
        in_full if is_small else None,
        in_short,
    )


def _matrix_steps(write: Notation, rows: list[list[Expr]], poly: Poly, solve: bool) -> list[Step]:
    wanted = "eigenvalues and eigenvectors" if solve else "characteristic polynomial"
    steps = [
        Step(
            [f"Find the {wanted} of the matrix"],
            matrix_steps.matrix_name(write),
            [write.matrix(rows)],
        )
    ]
    steps += matrix_steps.from_matrix(write, rows, poly)
    if not solve:
        return steps
    solution = Solution(write, poly, matrix_steps.diagonal_if_triangular(rows))
    steps += [
        eigen_steps.other_convention(write, len(rows)),
        *solution.steps,
        solution.conclusion("eigenvalue"),
    ]
    spaces, lacks = eigen_steps.eigenspaces(write, rows, solution)
    return [*steps, *spaces, eigen_steps.diagonalisation(write, rows, poly, solution, lacks)]


def _solving_steps(write: Notation, poly: Poly) -> list[Step]:
    if poly.is_ground:
        return [
            Step(
                [
                    "Every number is a root."
                    if poly.is_zero
                    else "A constant other than zero has no roots."
                ]
            )
        ]
    solution = Solution(write, poly)
    return [*solution.steps, solution.conclusion("root")]


def _only_the_roots(write: Notation, poly: Poly, noun: str) -> list[Step]:
    is_few = 0 < poly.degree() <= 2 * _HIGHEST_DEGREE["equation"]
    return [
        Solution(write, poly).conclusion(noun)
        if is_few and all(c.is_number for c in poly.coeffs())
        else Step([f"The list of {noun}s is too long to show."])
    ]


def _equation(value: Polynomial) -> Explanation:
    poly = value._plain()
    try:
        result = roots(value)
    except ValueError:
        if not all(c.is_number for c in poly.coeffs()):
            raise
        result = roots(value, digits=15)

    def problem(write: Notation) -> Step:
        if not _fits(poly):
            return Step([f"Find the roots of a given polynomial of degree {poly.degree():,}."])
        return Step(
            ["Find the roots of the polynomial"],
            write.function("p", "q", "f"),
            [write.polynomial(poly)],
        )

    def in_full(write: Notation) -> list[Step]:
        return [problem(write), *_solving_steps(write, poly)]

    def in_short(write: Notation) -> list[Step]:
        return [
            problem(write),
            Step([_TOO_LONG]),
            *(_only_the_roots(write, poly, "root") if _fits(poly) else []),
        ]

    is_small = poly.degree() <= _HIGHEST_DEGREE["equation"] and _fits(poly)
    return _written(
        result, Notation(poly.gen, symbols_in(poly)), in_full if is_small else None, in_short
    )


def _fraction(value: RationalFunction) -> Explanation:
    given, dt = value._plain(), shared_dt([value])
    parts, whole = fraction_steps.parts_of(fractions.reduced(*given))
    ratios = [Ratio(num, power(factor, n)) for num, factor, n in parts if not num.is_zero]
    ratios += [fractions.whole(whole)] * (not whole.is_zero or not ratios)
    is_small = given.den.degree() <= _HIGHEST_DEGREE["fraction"] and all(
        _fits(p) for r in [given, *ratios] for p in r
    )

    def in_short(write: Notation) -> list[Step]:
        problem = f"Find the partial fractions over a denominator of degree {given.den.degree():,}."
        return [Step([problem]), Step([f"{_TOO_LONG} The sum has {counted(len(ratios), 'term')}."])]

    in_full = (lambda write: fraction_steps.steps_for(write, given)) if is_small else None
    return _written(
        [wrap_scalar(ratio, dt) for ratio in ratios],
        Notation(given.num.gen, symbols_in(given)),
        in_full,
        in_short,
    )
