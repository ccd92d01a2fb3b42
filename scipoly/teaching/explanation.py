"""``explain``: which steps a problem gets, and when a summary takes their place."""

from __future__ import annotations

from decimal import Decimal
from numbers import Rational
from typing import Any

from sympy import Add, CRootOf, Expr, Float, Poly, Symbol

from ..functions.construction import Problem, pose, solve
from ..inputs.numbers import is_infinite, to_sympy
from ..kernels.coefficients import normalised
from ..kernels.normal_form import normal
from ..notation.expressions import FractionSpelling
from ..notation.latex import name_latex, to_latex, typewriter
from ..notation.size import size_of
from . import formulas, matrix_steps, root_steps
from .document import Explanation, Step
from .formulas import Formula, literal, number
from .root_steps import check, counted

_MOST_ROOTS = 8
_MOST_COEFFICIENTS = 12
_HIGHEST_ORDER = 8
_MOST_FLOATS = 16
_LONGEST_RESULT = 300  # characters
_LONGEST_SOLUTION = 6000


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


def _is_short(values: list[Expr]) -> bool:
    """Asked before writing, which would take long on a large value."""
    sizes = map(size_of, values)
    return sum(size.terms * (size.bits / 3 + 3) for size in sizes) < _LONGEST_RESULT


class _Writer:
    def __init__(self, problem: Problem, result: Poly) -> None:
        self.problem, self.result, self.variable = problem, result, problem.variable
        self.result_is_short = result.length() < 50 and _is_short(result.coeffs())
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
        kept = len(values) if mode == "matrix" else self.result.degree() + 1
        most = {
            "roots": _MOST_ROOTS + 1,
            "coefficients": _MOST_COEFFICIENTS,
            "matrix": _HIGHEST_ORDER**2,
        }
        if kept > most[mode]:
            return []
        if mode == "coefficients":
            values = table.by_column(values)[: max(kept, 0)]
        entries = list(map(to_sympy, normalised([v for v in values if not is_infinite(v)])))
        if not all(_is_short([entry]) and not entry.has(CRootOf) for entry in entries):
            return []
        if mode == "matrix":
            middle = self._from_matrix(table.by_row(entries))
        elif mode == "roots":
            middle = [*root_steps.from_roots(entries, self.variable, self.label), self._result()]
            middle += root_steps.vieta(entries, self.result)
        else:
            middle = [*root_steps.from_rising(entries, self.result, self.label), self._result()]
        return [*self._floats(), *self._dropped(), *middle]

    def in_short(self) -> list[Step]:
        mode, table, _, _ = self.problem
        degree = max(self.result.degree(), 0)
        methods: dict[str, list[str | Formula]] = {
            "roots": [
                f"The polynomial is the product of {counted(degree, 'factor')}, one for each root."
            ],
            "coefficients": ["The coefficients belong to rising powers, the constant term first."],
            "matrix": [
                f"The matrix has order {table.rows:,}. The polynomial is the determinant of ",
                self.shifted,
                ".",
            ],
        }
        method = Step([*methods[mode], " The steps are too long to set out."])
        return [*self._floats(), *self._dropped(), method, self._result(), *self._sum_check()]

    def _result(self) -> Step:
        if not self.result_is_short:
            size = f"degree {self.result.degree():,} and {counted(self.result.length(), 'term')}"
            return Step([f"The result has {size}, and is too long to show."])
        written = formulas.as_printed(self.result)
        return Step(["The result, in rising powers:"], self.label, [written])

    def _floats(self) -> list[Step]:
        table, values = self.problem.table, self.problem.values
        seen: dict[str, Expr] = {}
        for entry, value in zip(table.entries, values, strict=True):
            if len(seen) <= _MOST_FLOATS and _is_float(entry) and not is_infinite(value):
                seen[str(entry).strip("()")] = to_sympy(value)
        shown = [pair for pair in seen.items() if _is_short([pair[1]]) and len(pair[0]) < 60]
        shown = shown[: 3 if len(seen) > _MOST_FLOATS else None]
        sentence: list[str | Formula] = ["Each float is read as an exact number"]
        for index, (text, value) in enumerate(shown):
            given = literal(text, typewriter(text))
            exact = literal(
                FractionSpelling(self.variable.name).write(value), to_latex(value), value
            )
            sentence += [", " if index else ": ", given, " as ", exact]
        return (
            [Step([*sentence, "." if len(shown) == len(seen) else ", and so on."])] if seen else []
        )

    def _dropped(self) -> list[Step]:
        mode, table, values, _ = self.problem
        if mode == "roots" and (places := [k for k, v in enumerate(values) if is_infinite(v)]):
            which = ", ".join(str(place + 1) for place in places[:10]) + ", ..." * (
                len(places) > 10
            )
            reason = (
                "As a root grows without bound, its factor, scaled to a constant term of one, "
                "tends to one. So each infinite root lowers the degree by one."
            )
            entry = "entry" if len(places) == 1 else "entries"
            return [
                Step([f"Drop {counted(len(places), 'infinite root')} ({entry} {which}). {reason}"])
            ]
        if mode != "coefficients":
            return []
        steps = [Step(["The matrix is read column by column."])] * (
            min(table.rows, table.columns) > 1
        )
        first = max(self.result.degree() + 1, 0)
        if zeros := len(values) - first:
            ends = [root_steps.monomial(self.variable, k) for k in sorted({first, len(values) - 1})]
            powers: list[str | Formula] = [ends[0], " to ", ends[1]] if ends[1:] else [ends[0]]
            lead = f"Drop {counted(zeros, 'zero')} at the high end, for "
            steps.append(Step([lead, *powers, ": a zero there does not raise the degree."]))
        return steps

    def _from_matrix(self, entries: list[list[Expr]]) -> list[Step]:
        rows = matrix_steps.shifted(entries, self.variable)
        sentence: list[str | Formula] = ["The polynomial is the determinant of ", self.shifted, "."]
        steps = [Step(sentence, self.shifted, [formulas.matrix(rows)])]
        if len(rows) <= matrix_steps.HIGHEST_COFACTOR_ORDER or matrix_steps.is_triangular(rows):
            steps += matrix_steps.determinant_steps(rows, self.label)[0]
        else:
            steps.append(Step([f"At order {len(rows)}, its expansion is too long to set out."]))
        diagonal = [row[k] for k, row in enumerate(entries)]
        summands = formulas.signed_sum(
            (1, formulas.times(number(d, self.variable))) for d in diagonal
        )
        trace = [summands, number(Add(*diagonal), self.variable)]
        determinant = [number(matrix_steps.determinant(entries, self.variable), self.variable)]
        tr, det = (
            literal(f"{f} {self.matrix}", rf"\operatorname{{{f}}} {self.matrix}")
            for f in ("tr", "det")
        )
        return [
            *steps,
            self._result(),
            check("Check: the trace", trace, self.result, len(rows) - 1, tr),
            check("The determinant", determinant, self.result, 0, det),
        ]

    def _sum_check(self) -> list[Step]:
        mode, table, values, _ = self.problem
        if mode == "coefficients" or self.result.degree() < 1:
            return []
        subject, name = ("trace", "trace") if mode == "matrix" else ("sum of the roots", "sum")
        summands = values[:: table.rows + 1] if mode == "matrix" else values
        total = normal(Add(*(to_sympy(value) for value in summands if not is_infinite(value))))
        if not _is_short([total]):
            return []
        label = literal(name, rf"\text{{{name}}}")
        return [
            check(
                f"Check: the {subject}",
                [number(total, self.variable)],
                self.result,
                self.result.degree() - 1,
                label,
            )
        ]


def _is_float(entry: Any) -> bool:
    if isinstance(entry, Expr):
        return bool(entry.has(Float))
    return hasattr(entry, "real") and not isinstance(entry, Rational | Decimal)
