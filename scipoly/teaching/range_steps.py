"""The stable range of a gain: Routh's table in the gain, and an inequality for each row."""

from __future__ import annotations

from sympy import Dummy, Expr, FiniteSet, Intersection, Interval, Poly, S, Set, Symbol, Union, oo

from ..core.values import Ratio
from ..kernels.fields.normal_form import normal
from ..kernels.fields.signs import is_positive
from ..kernels.polynomials.coefficients import from_coefficients
from ..kernels.polynomials.fractions import from_expression
from ..kernels.roots.exact import exact_roots
from ..kernels.systems.gains import stable_gains
from .document import Sentence, Step, Worked, listed
from .exercises import fits
from .formulas import ZERO, Formula, equation, joined
from .notation import Notation
from .routh_steps import prepare, problem
from .routh_table import Table
from .solving_steps import in_decimals, primitive, quadratic


def gain_range(
    write: Notation, given: Ratio | Poly, poly: Poly, is_discrete: bool, gain: Symbol, result: Set
) -> Worked:
    """Work the range of a real gain. ``result`` is used only if a row cannot be solved alone."""
    name = write.number(gain)
    steps = [
        problem(write, ["Find the real ", name, " for which"], " is stable", given, is_discrete)
    ]
    write, mapped, lost = prepare(write, steps, given, poly, is_discrete)
    has_table = not lost and mapped.degree() > 0
    found: Set = S.EmptySet
    if has_table:
        table = Table(write, mapped)
        steps += table.steps
        if table.has_epsilon or table.has_zero_row:
            steps.append(
                Step(["A row starts with zero for every ", name, ", which rules out stability."])
            )
        else:
            found = _by_rows(write, steps, table, gain, result)
    else:
        found = result
    for value in _closed_ends(result) if has_table else ():
        lower = from_coefficients([c.subs(gain, value) for c in poly.all_coeffs()[::-1]], poly.gen)
        sentence: Sentence = ["At ", equation(name, write.bound(value)), " the degree drops."]
        shown = write.in_variable(poly.gen).polynomial(lower)
        steps.append(Step([*sentence, " What is left is stable:"], None, [shown]))
        found = Union(found, FiniteSet(value))

    subject = "system" if isinstance(given, Ratio) else "polynomial"
    just = "" if found in (S.EmptySet, S.Reals) else " exactly"
    answer = Step([f"The {subject} is stable{just} for ", *_described(write, found, gain), "."])
    ends = [end for end in _ends(found) if not write.bound(end).text.endswith("...")]
    ending = [answer, *in_decimals(write, ends)]
    return Worked([*steps, *ending], ending)


def _ends(allowed: Set) -> list[Expr]:
    pieces = allowed.args if isinstance(allowed, Union) else [allowed]
    ends = (end for piece in pieces for end in piece.args if isinstance(end, Expr))
    return [end for end in dict.fromkeys(ends) if end.is_finite]


def _by_rows(write: Notation, steps: list[Step], table: Table, gain: Symbol, result: Set) -> Set:
    """Add a step for each row's inequality, and return the gains that satisfy all of them."""
    column = [row[0] for row in table.rows]
    signs = [sign for sign in (1, -1) if not any(is_positive(-sign * entry) for entry in column)]
    if not signs:
        steps.append(
            Step(["The first column changes its sign for every ", write.number(gain), "."])
        )
    cases = []
    for sign in signs:
        word = "positive" if sign > 0 else "negative"
        opening = "Stability needs one sign throughout the first column."
        if len(signs) == 1:
            steps.append(Step([f"{opening} One entry is {word}, so all must be."]))
        else:
            lead = f"{opening} First let" if sign > 0 else "Now let"
            steps.append(Step([f"{lead} every entry be {word}."]))
        allowed: list[Set | None] = []
        needs: list[Formula] = []
        for index, entry in enumerate(column):
            if not is_positive(sign * entry):
                allowed.append(_where_positive(sign * entry, gain))
                relation = (" > ", ">") if sign > 0 else (" < ", "<")
                sentence: Sentence = ["The row of ", table.name(index), " needs "]
                sentence.append(joined(write.ratio(entry), *relation, ZERO))
                holds = allowed[-1]
                needs.append(joined(write.ratio(entry), *relation, ZERO))
                if holds is None or entry == gain:
                    steps.append(Step([*sentence, "."]))
                elif reasons := _roots_and_signs(write, entry, gain):
                    steps += [Step([*sentence, "."]), *(new for new in reasons if new not in steps)]
                    steps.append(
                        Step(["So the inequality holds for ", *_described(write, holds, gain), "."])
                    )
                else:
                    sentence += [", which holds for ", *_described(write, holds, gain), "."]
                    steps.append(Step(sentence))
        if needs:
            brief = Step([f"The first column is {word} if ", *listed(needs), "."])
            steps[-1] = steps[-1]._replace(in_brief=[brief])
        solved = [each for each in allowed if each is not None]
        common = Intersection(S.Reals, *solved)
        if len(solved) < len(allowed) or common.has(Intersection):
            # The other symbols hide the order of the ends, so the rows are solved together.
            steps.append(Step(["Solve these inequalities together."]))
            return result - FiniteSet(*_closed_ends(result))
        if len(allowed) > 1:
            steps.append(Step(["All of these hold for ", *_described(write, common, gain), "."]))
        cases.append(common)
    return Union(*cases)


def _roots_and_signs(write: Notation, entry: Expr, gain: Symbol) -> list[Step]:
    """Return the steps that find where an entry changes its sign, unless it is linear."""
    if not entry.is_rational_function(gain):
        return []
    parts = [part for part in from_expression(entry, gain) if not part.is_ground]
    if not parts or (entry.is_polynomial(gain) and parts[0].degree() == 1):
        return []
    steps = []
    for part in parts:
        part = primitive(part)[1]
        shown = write.in_variable(gain).polynomial(part)
        sides = [_where_positive(sign * part.as_expr(), gain) for sign in (1, -1)]
        if sides[0] is None or sides[1] is None:
            return []
        if part.degree() == 2 and fits(part):
            steps.append(quadratic(write.in_variable(gain), part, exact_roots(part)))
        if part.as_expr() != gain:
            pairs = zip(("positive", "negative"), sides, strict=True)
            signs = [
                [f"{word} for ", *_described(write, side, gain)]
                for word, side in pairs
                if side is not S.EmptySet
            ]
            steps.append(Step(["The factor ", shown, " is ", *listed(signs, ", and "), "."]))
    return steps


def _where_positive(value: Expr, gain: Symbol) -> Set | None:
    """Return the gains that make the value positive, which is just when x + value is stable."""
    return stable_gains(from_coefficients([normal(value), 1], Dummy()), gain, is_discrete=False)


def _closed_ends(allowed: Set) -> list[Expr]:
    ends = []
    for part in allowed.args if isinstance(allowed, Union) else [allowed]:
        if isinstance(part, Interval):
            ends += [] if part.left_open else [part.start]
            ends += [] if part.right_open else [part.end]
        elif isinstance(part, FiniteSet):
            ends += part.args
    return ends


def _described(write: Notation, allowed: Set, gain: Symbol) -> Sentence:
    """Return a set of gains as inequalities, joined by "or"."""
    name = write.number(gain)
    if allowed is S.EmptySet or allowed == S.Reals:
        return ["no " if allowed is S.EmptySet else "every ", name]

    def less(left: Formula, right: Formula, is_strict: bool) -> Formula:
        return joined(left, *((" < ", "<") if is_strict else (" ≤ ", r"\le")), right)

    shown = []
    for part in allowed.args if isinstance(allowed, Union) else [allowed]:
        if isinstance(part, FiniteSet):
            shown += [equation(name, write.bound(value)) for value in part.args]
        elif part.end is oo:
            relation = (" > ", ">") if part.left_open else (" ≥ ", r"\ge")
            shown.append(joined(name, *relation, write.bound(part.start)))
        else:
            above = (
                name if part.start is -oo else less(write.bound(part.start), name, part.left_open)
            )
            shown.append(less(above, write.bound(part.end), part.right_open))
    return listed(shown, " or ")
