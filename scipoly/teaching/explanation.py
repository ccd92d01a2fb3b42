"""``explain``: which steps a problem gets, and when a summary takes their place."""

from __future__ import annotations

from typing import Any

from sympy import Add, CRootOf, Expr, Poly, Symbol

from ..core.numbers import is_infinite, to_sympy
from ..functions.construction import Problem, pose, solve
from ..kernels.fields.values import normal
from ..kernels.polynomials.coefficients import normalised
from ..writing.latex import name_latex
from . import formulas, matrix_steps, root_steps
from .document import Explanation, Sentence, Step, counted
from .formulas import is_short, literal, number
from .input_steps import reading_steps
from .root_steps import check

_HIGHEST_DEGREE = {"roots": 8, "coefficients": 11, "matrix": 8}
_MOST_TERMS = 49
_LONGEST_SOLUTION = 6000  # characters


def explain(vec: Any, vname: str | Symbol, flag: str = "roots") -> Explanation:
    """The worked solution of ``poly(vec, vname, flag)``.

    It has ``.result``, ``.latex()`` and ``.markdown()``, and ``str()`` gives plain text.

    >>> from scipoly import explain
    >>> print(explain([3], "x"))
    Each root gives one factor.
        p(x) = x - 3
    <BLANKLINE>
    The result, in rising powers:
        p(x) = -3 +x
    """
    problem = pose(vec, vname, flag)
    result = solve(problem)
    writer = _Writer(problem, result._plain())
    if writer.result_is_short and (steps := writer.in_full()):
        explanation = Explanation(result, steps)
        if len(str(explanation)) <= _LONGEST_SOLUTION:
            return explanation
    return Explanation(result, writer.in_short())


class _Writer:
    def __init__(self, problem: Problem, result: Poly) -> None:
        self.problem, self.result, self.variable = problem, result, problem.variable
        self.result_is_short = result.length() <= _MOST_TERMS and is_short(result.coeffs())
        taken = {symbol.name for symbol in [self.variable, *result.free_symbols_in_domain]}

        def free(*names: str) -> str:
            return next((name for name in names if name not in taken), names[-1])

        name, latex = self.variable.name, name_latex(self.variable.name)
        function, self.matrix, unit = free("p", "q", "f"), free("A", "B", "M"), free("I", "Id")
        self.label = literal(f"{function}({name})", f"{function}({latex})")
        self.shifted = literal(
            f"{name}*{unit} - {self.matrix}", f"{latex} {name_latex(unit)} - {self.matrix}"
        )

    def in_full(self) -> list[Step]:
        """Nothing, if the input is too large for that."""
        mode, table, values, _ = self.problem
        if self.result.degree() > _HIGHEST_DEGREE[mode]:
            return []
        if mode == "coefficients":
            values = table.by_column(values)[: max(self.result.degree() + 1, 0)]
        entries = list(map(to_sympy, normalised([v for v in values if not is_infinite(v)])))
        if not all(is_short([entry]) and not entry.has(CRootOf) for entry in entries):
            return []
        if mode == "matrix":
            work = self._determinant(table.by_row(entries))
            checks = matrix_steps.checks(table.by_row(entries), self.result, self.matrix)
        elif mode == "roots":
            work = root_steps.from_roots(entries, self.variable, self.label)
            checks = root_steps.vieta(entries, self.result)
        else:
            work, checks = root_steps.from_rising(entries, self.result, self.label), []
        return [*reading_steps(self.problem, self.result), *work, self._result(), *checks]

    def in_short(self) -> list[Step]:
        method: Sentence = ["The coefficients belong to rising powers, the constant term first."]
        if self.problem.mode == "roots":
            factors = counted(self.result.degree(), "factor")
            method = [f"The polynomial is the product of {factors}, one for each root."]
        elif self.problem.mode == "matrix":
            method = [f"The matrix has order {self.problem.table.rows:,}. ", *self._definition()]
        summary = Step([*method, " The steps are too long to set out."])
        return [*reading_steps(self.problem, self.result), summary, self._result(), *self._sum()]

    def _result(self) -> Step:
        if not self.result_is_short:
            size = f"degree {self.result.degree():,} and {counted(self.result.length(), 'term')}"
            return Step([f"The result has {size}, and is too long to show."])
        written = formulas.as_printed(self.result)
        return Step(["The result, in rising powers:"], self.label, [written])

    def _definition(self) -> Sentence:
        return ["The polynomial is the determinant of ", self.shifted, "."]

    def _determinant(self, entries: list[list[Expr]]) -> list[Step]:
        rows = matrix_steps.shifted(entries, self.variable)
        first = Step(self._definition(), self.shifted, [formulas.matrix(rows)])
        if len(rows) <= matrix_steps.HIGHEST_COFACTOR_ORDER or matrix_steps.is_triangular(rows):
            return [first, *matrix_steps.determinant_steps(rows, self.label)[0]]
        return [first, Step([f"At order {len(rows)}, its expansion is too long to set out."])]

    def _sum(self) -> list[Step]:
        """The one check that is short at any size."""
        mode, table, values, _ = self.problem
        degree = self.result.degree()
        if mode == "coefficients" or degree < 1:
            return []
        subject, name = ("trace", "trace") if mode == "matrix" else ("sum of the roots", "sum")
        summands = values[:: table.rows + 1] if mode == "matrix" else values
        total = normal(Add(*(to_sympy(value) for value in summands if not is_infinite(value))))
        if not is_short([total]):
            return []
        chain, label = [number(total, self.variable)], literal(name, rf"\text{{{name}}}")
        return [check(f"Check: the {subject}", chain, self.result, degree - 1, label)]
