"""Marks for responses, for stability, and for the range of a gain."""

from __future__ import annotations

import math
import operator
import re
from functools import cmp_to_key
from typing import Any

import sympy
from sympy import (
    And,
    DiracDelta,
    Dummy,
    Expr,
    FiniteSet,
    Heaviside,
    Interval,
    KroneckerDelta,
    Or,
    Pow,
    RootSum,
    S,
    Set,
    Symbol,
    Tuple,
    cos,
    cosh,
    exp,
    oo,
    sin,
    sinh,
)
from sympy.core.relational import Relational

from ...core.errors import undecided
from ...core.size import size_of
from ...kernels.fields.normal_form import normal
from ...kernels.fields.signs import is_positive
from ...reading import student_answers
from ...reading.student_notation import Unreadable
from .judge import Judge, is_zero, items_of
from .marks import RIGHT, Mark, wrong, wrong_form

_MOST_SAMPLES, _MOST_ENDS = 80, 12
_HIGHEST_DEGREE_TO_SOLVE = 2
_SIGNS = {"<": "<", "≤": "<=", "=": "==", "≠": "!=", "≥": ">=", ">": ">"}
_HOLDS = {"<": operator.lt, "<=": operator.le, "==": operator.eq}
_HOLDS |= {">": operator.gt, ">=": operator.ge, "!=": operator.ne}

Case = list[tuple[Expr, str, Expr]]


def mark_response(judge: Judge, answer: Any, key: Expr, time: Symbol, is_discrete: bool) -> Mark:
    if isinstance(answer, str):  # the unit step of many control courses
        step = rf"(?<![\w.^/])1(?=\({re.escape(time.name)}(?: *- *[\w.]+)?\))"
        answer = re.sub(step, " Heaviside", answer)
    value = judge.formula(answer)
    if same_in_time(judge, value, key, time, is_discrete):
        return RIGHT
    if strangers := judge.strangers(value):
        return wrong(f"The answer must be a function of {time.name}, but holds {strangers[0]}.")
    if key.has(Heaviside) and not value.has(Heaviside):
        return wrong("A delayed term must be switched on by a unit step.")
    if key.has(DiracDelta, KroneckerDelta) and not value.has(DiracDelta, KroneckerDelta, Heaviside):
        return wrong(f"This is not right: look at what happens at {time.name} = 0.")
    return wrong("This is not the inverse transform: transform it back to check.")


def same_in_time(judge: Judge, given: Expr, key: Expr, time: Expr, is_discrete: bool) -> bool:
    """Compare two functions from the time 0 on, or two sequences."""
    if not time.free_symbols or (not is_discrete and not time.is_Symbol):
        return judge.same(given, key)
    if is_discrete:
        given = given.replace(DiracDelta, lambda place, *_: KroneckerDelta(place, 0))
    steps = {step for step in given.atoms(Heaviside) if step.args[0] == time}
    given = given.xreplace(dict.fromkeys(steps, S.One))
    if given == key or (judge.digits and judge.near(given.expand(), key.expand())):
        return True
    return (_is_the_zero_sequence if is_discrete else _is_the_zero_function)(given - key, time)


def _is_the_zero_function(difference: Expr, t: Symbol) -> bool:
    """Between two steps it is analytic, so the formula there must vanish everywhere."""
    for impulse in [i for i in difference.atoms(DiracDelta) if len(i.args) == 1]:
        weight = difference.xreplace({impulse: (unknown := Dummy())}).diff(unknown)
        if impulse.args[0].diff(t) == 1 and not weight.has(DiracDelta, Heaviside):
            at_once = weight.subs(t, t - impulse.args[0])
            difference = difference.xreplace({impulse: S.Zero}) + at_once * impulse
    difference = difference.xreplace({impulse: Dummy() for impulse in difference.atoms(DiracDelta)})
    steps = difference.atoms(Heaviside)
    switches = {-step.args[0].subs(t, 0) / step.args[0].diff(t) for step in steps}
    if len(steps) > _MOST_ENDS or not all(s.args[0].diff(t).is_Rational for s in steps):
        raise undecided("where the steps lie")
    if not all(switch.is_comparable for switch in switches):
        return is_zero(difference.xreplace({step: Dummy() for step in steps}))
    ends = sorted({S.Zero, *(switch for switch in switches if switch > 0)})
    moments = [(a + b) / 2 for a, b in zip(ends, [*ends[1:], ends[-1] + 2], strict=True)]
    later = Dummy("t", positive=True)
    pieces = (difference.xreplace({s: s.subs(t, moment) for s in steps}) for moment in moments)
    return all(is_zero(piece.subs(t, later)) for piece in pieces)


def _is_the_zero_sequence(difference: Expr, n: Symbol) -> bool:
    """It obeys a linear recurrence, so it is zero if as many terms are as that has in its order."""
    difference = difference.xreplace({n: (index := Dummy("n"))})
    if not difference.expand():
        return True
    count = _order_of_recurrence(difference, index)
    for k in range(int(min(count, _MOST_SAMPLES))):
        term = difference.replace(Heaviside, lambda place, *_: Heaviside(place, 1)).subs(index, k)
        if term.has(S.ComplexInfinity, S.NaN) or not is_zero(term):
            return False
    if count > _MOST_SAMPLES:
        raise undecided("whether two sequences are equal")
    return True


def _order_of_recurrence(value: Expr, n: Symbol) -> float:
    """Return a bound on the order, which is infinite if there may be no such recurrence."""
    if not value.has(n) or value == n:
        return 2 if value == n else 1
    if value.is_Add or value.is_Mul:
        orders = [_order_of_recurrence(part, n) for part in value.args]
        if value.is_polynomial(n):
            return int(size_of(value).degrees[n]) + 1
        return float(sum(orders) if value.is_Add else math.prod(orders))
    if isinstance(value, RootSum):
        return float(value.poly.degree() * _order_of_recurrence(value.fun.expr, n))
    if value.is_Pow and value.exp.is_Integer and 0 < value.exp < _MOST_SAMPLES:
        order = _order_of_recurrence(value.base, n)
        return math.comb(int(order) + value.exp.p - 1, value.exp.p) if order < math.inf else order
    if isinstance(value, Heaviside | KroneckerDelta):
        place = value.args[0] - (value.args[1] if isinstance(value, KroneckerDelta) else 0)
        is_shifted = abs(place.diff(n)) == 1 and place.subs(n, 0).is_Rational
        return int(abs(place.subs(n, 0))) + 2 if is_shifted else math.inf
    if isinstance(value, exp | Pow):
        base, exponent = value.as_base_exp()
        return math.inf if base.has(n) or exponent.diff(n).has(n) else 1
    is_a_wave = isinstance(value, sin | cos | sinh | cosh) and not value.args[0].diff(n).has(n)
    return 2 if is_a_wave else math.inf


def mark_stability(judge: Judge, answer: Any, is_stable: bool) -> Mark:
    if isinstance(answer, str):
        answer = student_answers.verdict_in(student_answers.tidied(answer))
    elif type(answer).__name__ not in ("bool", "bool_", "BooleanTrue", "BooleanFalse"):
        raise Unreadable('it must say "stable" or "not stable"')
    if bool(answer) == is_stable:
        return RIGHT
    return wrong("That is not right: look again at the signs in the first column of Routh's table.")


def mark_range(judge: Judge, answer: Any, key: Set, gain: Symbol) -> Mark:
    """Mark a range. A comma means "and", unless nothing could then hold, as in k < 0, k > 1."""
    parts = _conditions(judge, answer, gain)
    given = student_answers.all_of(parts)
    if len(parts) > 1 and _mark_cases(judge, given, [], gain).status != "wrong":
        given = [case for part in parts for case in part]
    return _mark_cases(judge, given, _of_a_set(key, gain), gain)


def _mark_cases(judge: Judge, given: list[Case], true: list[Case], gain: Symbol) -> Mark:
    if strangers := judge.strangers(
        Tuple(*(side for case in given for a, _, b in case for side in (a, b)))
    ):
        return wrong(f"The range must be one of {gain.name}, but the answer holds {strangers[0]}.")
    solved = [_solved(case, gain) for case in given]
    cases = [case for alternatives in solved for case in alternatives]
    true_ends = _ends(true, gain)
    places = dict(zip(true_ends, true_ends, strict=True))
    for end in _ends(cases, gain):
        places[end] = next((known for known in true_ends if judge.same(end, known)), end)
    ordered = sorted(set(places.values()), key=cmp_to_key(_compared))
    # Only the order of the ends matters, so each is replaced by an odd rank.
    rank = {end: 2 * ordered.index(place) + 1 for end, place in places.items()}
    rank |= {oo: math.inf, -oo: -math.inf}

    def holds(alternatives: list[Case], point: int) -> bool:
        at = rank | {gain: point}
        return any(all(_HOLDS[sign](at[a], at[b]) for a, sign, b in c) for c in alternatives)

    slips = {
        k: holds(cases, k) for k in range(2 * len(ordered) + 1) if holds(cases, k) != holds(true, k)
    }
    if not slips:
        is_solved = solved == [[case] for case in given]
        return RIGHT if is_solved else wrong_form(f"Solve each inequality for {gain.name}.")
    if set(slips) <= {rank[end] for end in true_ends}:
        return wrong("Only an end of the range is not right: check whether it belongs to it.")
    if any(is_in for point, is_in in slips.items() if point not in map(rank.get, true_ends)):
        return wrong(f"The range holds values of {gain.name} that are not stable.")
    return wrong(f"The range leaves out values of {gain.name} that are stable.")


def _compared(first: Expr, second: Expr) -> int:
    if is_zero(first - second):
        return 0
    for sign in (1, -1):
        if is_positive(normal(sign * (first - second))):
            return sign
    raise undecided("the order of two ends")


def _ends(cases: list[Case], gain: Symbol) -> list[Expr]:
    sides = {side for case in cases for a, _, b in case for side in (a, b)} - {gain, oo, -oo}
    if len(sides) > _MOST_ENDS or any(side.is_extended_real is False for side in sides):
        raise Unreadable("its ends must be a few real numbers")
    return list(sides)


def _conditions(judge: Judge, answer: Any, gain: Symbol) -> list[list[Case]]:
    def side(given: Any) -> Expr:
        infinities = {"∞": oo, "+∞": oo, "-∞": -oo, oo: oo, -oo: -oo, math.inf: oo, -math.inf: -oo}
        end = infinities.get(given.replace(" ", "") if isinstance(given, str) else given)
        return judge.value(given) if end is None else end

    parts: list[list[Case]]
    if isinstance(answer, str):
        parts = student_answers.cases_in(student_answers.tidied(answer), gain.name)
    elif isinstance(answer, Set):
        parts = [_of_a_set(answer, gain)]
    elif isinstance(answer, Relational | And | Or):
        alternatives = map(And.make_args, Or.make_args(answer))
        parts = [[[(r.lhs, r.rel_op, r.rhs) for r in case] for case in alternatives]]
    else:
        low, high = items_of(answer)
        parts = [[[(low, "<", gain), (gain, "<", high)]]]
    if sum(len(case) for part in parts for case in part) > 2 * _MOST_ENDS:
        raise Unreadable("it has too many inequalities")

    def read(case: Case) -> Case:
        return [(side(a), _SIGNS.get(sign, sign), side(b)) for a, sign, b in case]

    return [list(map(read, part)) for part in parts]


def _of_a_set(allowed: Set, gain: Symbol) -> list[Case]:
    if isinstance(allowed, sympy.Union):
        return [case for part in allowed.args for case in _of_a_set(part, gain)]
    if isinstance(allowed, FiniteSet) or allowed is S.EmptySet:
        return [[(gain, "==", point)] for point in allowed.args]
    if not isinstance(allowed, Interval):
        raise Unreadable("it must be made of intervals")
    low, high = ("<" if is_open else "<=" for is_open in (allowed.left_open, allowed.right_open))
    return [[(allowed.start, low, gain), (gain, high, allowed.end)]]


def _solved(case: Case, gain: Symbol) -> list[Case]:
    """Return the case with the gain alone on its side of each relation."""
    if all(side == gain or gain not in side.free_symbols for a, _, b in case for side in (a, b)):
        return [case]
    real = Dummy(real=True)
    relations = [Relational((a - b).subs(gain, real), 0, sign) for a, sign, b in case]
    for poly in ((a - b).as_poly(gain) for a, _, b in case):
        is_short = poly is not None and poly.degree() <= _HIGHEST_DEGREE_TO_SOLVE
        if not (is_short and all(c.is_Rational for c in poly.coeffs())):
            raise Unreadable(f"each inequality must be solved for {gain.name}")
    return _of_a_set(sympy.Intersection(*(r.as_set() for r in relations), S.Reals), gain)
