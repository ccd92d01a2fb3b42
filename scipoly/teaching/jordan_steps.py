"""The way to Jordan's form, and from there to exp(At) and Aⁿ."""

from __future__ import annotations

from collections.abc import Callable
from itertools import groupby

from sympy import Add, CRootOf, Expr, I, Matrix, Poly, RootSum, S, Symbol, zeros

from ..functions.matrix_functions import expm, powm
from ..functions.spectra import jordan
from ..kernels.fields.normal_form import normal
from ..kernels.fields.parts import conjugated
from ..kernels.matrices.echelon import Reduction
from ..kernels.spectral.small_chains import with_small_chains
from ..objects.matrix import PolyMatrix
from . import eigen_steps, formulas, matrix_steps
from .document import Sentence, Step, Worked, counted, listed
from .eigen_steps import matrix_times, named_vector, side_by_side, vector_name
from .formulas import Formula, equation, literal
from .notation import DIGITS, Notation, is_short
from .solving_steps import Solution

_MOST_ROWS = 8
_WIDEST_MATRIX = 76  # characters

Chain = list[int]  # the columns of P that belong to one block


class JordanForm:
    """P and J, with the ``steps`` to them. Without a short exact form, they are in decimals."""

    def __init__(self, write: Notation, matrix: Matrix, poly: Poly) -> None:
        self.write, self.matrix, rows = write, matrix, matrix.tolist()
        self.a = matrix_steps.matrix_name(write)
        self.p, self.j = literal(write.unused("P", "S", "T")), literal(write.unused("J", "D", "L"))
        solution = Solution(write, poly, matrix_steps.isolated_eigenvalues(rows))
        self.steps = matrix_steps.from_matrix(write, rows, poly)
        self.steps += [*solution.steps, solution.conclusion("eigenvalue")]
        self.is_rounded = bool(solution.rounded)
        if not self.is_rounded:
            self.basis, self.form = jordan(matrix)
            self.is_rounded = self.form.has(CRootOf) or not all(is_short([e]) for e in self.basis)
        if self.is_rounded:
            self.basis, self.form = jordan(matrix, DIGITS)
            system = self._general_system()
            self.steps.append(Step(["For each eigenvalue, solve ", system, " numerically."]))
            return
        self.basis = with_small_chains(matrix, self.basis, self.form, self._chains())
        solved: dict[Expr, list[int]] = {}  # the columns of each eigenvalue
        for root, group in groupby(self._chains(), key=lambda c: self.form[c[0], c[0]]):
            chains = list(group)
            columns = [column for chain in chains for column in chain]
            if (partner := eigen_steps.conjugate_among(rows, root, list(solved))) is None:
                self._solve(root, chains)
            else:
                self._conjugate(root, solved[partner], columns)
            solved[normal(root)] = columns

    def _conjugate(self, root: Expr, sources: list[int], columns: list[int]) -> None:
        for source, column in zip(sources, columns, strict=True):
            self.basis[:, column] = self.basis[:, source].applyfunc(lambda e: normal(conjugated(e)))
        row = side_by_side(list(map(self._vector, columns)))
        self.steps.append(eigen_steps.by_conjugating(self.write, root)._replace(chain=[row]))

    def _general_system(self) -> Formula:
        name = matrix_steps.shifted_name(self.write, self.write.x, reverse=True)
        return equation(matrix_times(name, vector_name(self.write)), formulas.ZERO)

    def _chains(self) -> list[Chain]:
        chains: list[Chain] = []
        for column in range(self.form.rows):
            if not (column and self.form[column - 1, column]):
                chains.append([])
            chains[-1].append(column)
        return chains

    def _vector(self, column: int) -> Formula:
        cells = list(map(self.write.number, self.basis[:, column]))
        return named_vector(self.write, column + 1, cells)

    def _solve(self, root: Expr, chains: list[Chain]) -> None:
        """Add the steps that find the blocks of one eigenvalue, and their chains."""
        self.steps += eigen_steps.eigenvector_equations(self.write, self.matrix.tolist(), root)[0]
        name = eigen_steps.shifted_by(self.write, root)
        if len(chains[0]) == 1:
            row = side_by_side([self._vector(column) for [column] in chains])
            self.steps.append(Step(["A basis of the eigenspace is"], None, [row]))
            return
        self._find_block_sizes(root, name, list(map(len, chains)))
        lead: Sentence = ["Multiply by ", name, " to go down its chain."]
        for index, (*lower, top) in enumerate(chains):
            sentence: Sentence = ["Take a vector in the kernel of ", _power(name, len(lower) + 1)]
            if lower:
                sentence += [" that is not in the kernel of ", _power(name, len(lower))]
            joint = ", and" if lower else " that"
            sentence.append(f"{joint} is independent of the vectors so far." if index else ".")
            self.steps.append(Step(sentence, None, [self._vector(top)]))
            for column in reversed(lower):
                image = matrix_times(name, vector_name(self.write, column + 2))
                cells = formulas.vector(list(map(self.write.number, self.basis[:, column])))
                label = vector_name(self.write, column + 1)
                self.steps.append(Step(lead if column == lower[-1] else [], label, [image, cells]))

    def _find_block_sizes(self, root: Expr, name: Formula, sizes: list[int]) -> None:
        """Add the steps that raise A - λI to a power whose kernel is large enough."""
        power = shifted = Matrix(eigen_steps.shifted_rows(self.matrix.tolist(), root))
        sentence: Sentence = [
            f"The multiplicity is {sum(sizes)}, but the eigenspace has dimension "
        ]
        sentence += [f"{len(sizes)}. So take powers of ", name, "."]
        dimensions = [len(sizes)]
        for exponent in range(2, sizes[0] + 1):
            power = (power * shifted).applyfunc(normal)
            dimensions.append(power.rows - len(Reduction(power.tolist()).pivots))
            shown = self.write.matrix(power.tolist())
            self.steps.append(
                Step(sentence if exponent == 2 else [], _power(name, exponent), [shown])
            )
        blocks = [f"{counted(sizes.count(n), 'block')} of size {n}" for n in dict.fromkeys(sizes)]
        sentence = ["From the first power on, the kernels have the dimensions "]
        sentence += [*listed(list(map(str, dimensions))), ". Each power adds one dimension for "]
        sentence += ["each block of at least that size, which gives ", *listed(blocks), "."]
        self.steps.append(Step(sentence))

    def shown(self, matrix: Matrix) -> Formula:
        write = self.write.rounded if self.is_rounded else self.write.number
        return formulas.matrix([list(map(write, row)) for row in matrix.tolist()])

    def product_with(self, middle: Formula) -> Formula:
        """Return P·middle·P⁻¹."""
        p = self.p.text
        text = f"{p}{middle.text}{p}⁻¹" if middle is self.j else f"{p}·{middle.text}·{p}⁻¹"
        return literal(text, f"{p} {middle.latex} {p}^{{-1}}")

    def conclusion(self, opening: str) -> list[Step]:
        claim = equation(self.a, self.product_with(self.j))
        rounded = f", to {DIGITS} digits," if self.is_rounded else ""
        steps = [
            Step([opening, claim, f", where{rounded}"], self.p, [self.shown(self.basis)]),
            Step([], self.j, [self.shown(self.form)]),
        ]
        return steps + self.caveat()

    def caveat(self) -> list[Step]:
        if not self.matrix.free_symbols:
            return []
        return [
            Step(["Special values of the symbols, as where two eigenvalues meet, may change this."])
        ]


def _power(name: Formula, exponent: int) -> Formula:
    return formulas.power(
        name._replace(value=S.One if len(name.pieces) > 1 else Symbol("A")), exponent
    )


def jordan_form(write: Notation, matrix: Matrix, poly: Poly) -> Worked:
    found = JordanForm(write, matrix, poly)
    task: Sentence = ["Find Jordan's form ", found.j, " of this matrix, and a matrix ", found.p]
    task += [" with ", equation(found.a, found.product_with(found.j)), "."]
    problem = Step(task, found.a, [write.matrix(matrix.tolist())])
    ending = found.conclusion("With these vectors as columns, ")
    return Worked([problem, *found.steps, *ending], found.conclusion("We have "))


class MatrixFunction:
    """The lesson on exp(At) or Aⁿ. A time that is no symbol is put into the formula at the end."""

    def __init__(self, write: Notation, time: Expr, is_power: bool) -> None:
        self.write, self.given_time, self.is_power = write, time, is_power
        write.names |= {symbol.name for symbol in time.free_symbols}
        names = ("n", "k", "m") if is_power else ("t", "u", "w")
        self.time = time if time.is_Symbol else Symbol(write.unused(*names))
        write.names.add(self.time.name)
        self.function: Callable[..., Matrix] = powm if is_power else expm

    def _name(self, matrix: Formula, time: Expr) -> Formula:
        shown = self.write.number(time)
        factor = shown if time.is_Symbol or shown.text.isdecimal() else formulas.bracketed(shown)
        if self.is_power:
            return literal(f"{matrix.text}^{factor.text}", f"{matrix.latex}^{{{shown.latex}}}")
        if len(factor.text) == 1 and time.is_Symbol:
            inner = matrix_times(matrix, factor)
        else:
            inner = formulas.product([factor, matrix], in_order=True)
        return literal(f"exp({inner.text})", rf"\exp\left({inner.latex}\right)")

    def worked(self, matrix: Matrix, poly: Poly) -> Worked:
        write, found = self.write, JordanForm(self.write, matrix, poly)
        wanted, name = self._name(found.a, self.given_time), self._name(found.a, self.time)
        steps = [
            Step(["Find ", wanted, " for the matrix"], found.a, [write.matrix(matrix.tolist())])
        ]
        product = self._value(matrix, self.time, name, found.is_rounded)
        if found.form == matrix:  # then P is the identity, and there is nothing to multiply
            rule = self._rule_for_a_block(matrix, "result")
            steps += _opened(["The matrix is in Jordan's form already.", *rule], product)
        else:
            steps += self._by_the_form(found, name)
            steps += _opened(self._multiplying_out(matrix, found), product)
        caveat = found.caveat() if found.form != matrix else []
        if self.time == self.given_time:
            return Worked(
                steps, _opened(["Rounded,"] if found.is_rounded else [], product) + caveat
            )
        is_rounded = found.is_rounded and not self.is_power
        value = self._value(matrix, self.given_time, wanted, is_rounded)
        at = equation(write.number(self.time), write.number(self.given_time))
        exactly = " Without rounding," if found.is_rounded and not is_rounded else ""
        steps += _opened(["Put in ", at, "." + exactly], value)
        return Worked(steps, _opened(["Rounded,"] if is_rounded else [], value) + caveat)

    def _by_the_form(self, found: JordanForm, name: Formula) -> list[Step]:
        """Return the steps to the three factors: P, the function of J, and P⁻¹."""
        first, *others = found.conclusion("With these vectors as columns, ")
        steps = [*found.steps, first._replace(in_brief=found.conclusion("We have ")[:2]), *others]
        of_form = self._name(found.j, self.time)
        rule: Sentence = ["Then ", equation(name, found.product_with(of_form)), "."]
        if found.is_rounded:
            return [*steps, Step(rule)]
        inverse = PolyMatrix(found.basis, self.write.variable).inv().as_expr()
        label = literal(f"{found.p.text}⁻¹", f"{found.p.latex}^{{-1}}")
        by_blocks = expression_matrix(self.write, self.function(found.form, self.time))
        rule += self._rule_for_a_block(found.form, "middle factor")
        steps.append(Step(rule, of_form, [by_blocks]))
        return [*steps, Step(["The inverse of ", found.p, " is"], label, [found.shown(inverse)])]

    def _rule_for_a_block(self, form: Matrix, noun: str) -> Sentence:
        if form.is_diagonal():
            return [f" The {noun} is found entry by entry on the diagonal."]
        write, x = self.write, self.write.variable
        block = self.function([[x, 1], [0, x]], self.time)
        sentence: Sentence = [f" In the {noun}, a block for ", write.x, " has "]
        sentence += [
            write.expression(block[0, 0]),
            " on its diagonal. The k-th diagonal above has ",
        ]
        return [*sentence, "the k-th derivative of that by ", write.x, ", divided by k!."]

    def _multiplying_out(self, matrix: Matrix, found: JordanForm) -> Sentence:
        sentence: Sentence = ["Multiply the three matrices"]
        if all(e.is_real for e in matrix) and found.form.has(I):
            formula = "de Moivre's" if self.is_power else "Euler's"
            sentence.append(f", and join conjugate terms by {formula} formula")
        return [*sentence, f". To {DIGITS} digits," if found.is_rounded else "."]

    def _value(self, matrix: Matrix, time: Expr, name: Formula, is_rounded: bool) -> list[Step]:
        """State the function as one matrix or, if that is too wide, as a sum of constant ones."""
        value = self.function(matrix, time, DIGITS if is_rounded else None)
        if value.has(RootSum):
            value = self.function(matrix, time, DIGITS)
        whole = expression_matrix(self.write, value)
        if len(whole.text.splitlines()[0]) <= _WIDEST_MATRIX or time != self.time:
            return [Step([], name, [whole])]
        constants: dict[Expr, Matrix] = {}
        for place, entry in enumerate(value):
            for term in filter(None, Add.make_args(entry)):
                weight, mode = term.as_independent(time, as_Add=False)
                constants.setdefault(mode, zeros(value.rows))[place] += weight
        letter = self.write.unused("C", "M", "N")
        labels = [
            literal(f"{letter}{k}", f"{letter}_{{{k}}}") for k in range(1, len(constants) + 1)
        ]
        terms = [
            formulas.product([self.write.expression(mode), label], in_order=True)
            for mode, label in zip(constants, labels, strict=True)
        ]
        steps = [Step([], name, [formulas.total(terms)])]
        for label, constant in zip(labels, constants.values(), strict=True):
            sentence = ["where"] if label is labels[0] else []
            steps.append(Step(sentence, label, [expression_matrix(self.write, constant)]))
        return steps


def expression_matrix(write: Notation, matrix: Matrix) -> Formula:
    return formulas.matrix([list(map(write.expression, row)) for row in matrix.tolist()])


def is_short_matrix(matrix: Matrix) -> bool:
    is_small = 0 < matrix.rows <= _MOST_ROWS and not matrix.has(CRootOf, RootSum)
    return is_small and all(is_short([entry]) for entry in matrix)


def _opened(sentence: Sentence, steps: list[Step]) -> list[Step]:
    return [steps[0]._replace(sentence=sentence), *steps[1:]]
