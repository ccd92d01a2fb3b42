"""Sums of delayed fractions, and their inverse transform by the second shift theorem.

The transform of f(t - a)·H(t - a) is exp(-a*s) times that of f, where H is Heaviside's step.

>>> from sympy.abc import s
>>> by_delay((1 - exp(-2 * s)) / s, s)
{0: 1/s, 2: -1/s}
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce
from itertools import product

from sympy import (
    Add,
    DiracDelta,
    Expr,
    Heaviside,
    I,
    Mul,
    Pow,
    Rational,
    S,
    Symbol,
    exp,
    log,
    sift,
)

from ...core import limits
from ...core.powers import by_squaring
from ...core.term_order import looks_negative
from ..fields.normal_form import normal
from ..numerics.boxes import from_raw
from ..numerics.rounding import to_digits

Delayed = dict[Expr, Expr]  # each delay, with the fraction that has it


def has_delay(value: Expr, variable: Symbol) -> bool:
    return any(variable in power.exp.free_symbols for power in value.atoms(exp, Pow))


def by_delay(value: Expr, variable: Symbol) -> Delayed:
    """Return the fractions by their delays, none of which may be negative."""
    found = _split(value, variable)
    for delay in found:
        is_signed = delay.is_negative is not None
        is_negative = (
            delay.is_negative if is_signed else all(map(looks_negative, Add.make_args(delay)))
        )
        if delay.has(I) or is_negative:
            raise ValueError(f"h has the delay {delay}, but a delay must be real, and 0 or more")
    return found


def _split(value: Expr, variable: Symbol) -> Delayed:
    """Return the fractions by their delays, of any sign, by recursion on the expression."""
    if not has_delay(value, variable):
        return {S.Zero: value}
    if value.is_Add:
        return _collected(pair for term in value.args for pair in _split(term, variable).items())
    if value.is_Mul:
        return reduce(_product, (_split(factor, variable) for factor in value.args))
    if isinstance(value, exp | Pow) and variable not in value.base.free_symbols:
        delay = normal(-value.exp.diff(variable) * log(value.base))
        if variable not in delay.free_symbols:
            return {delay: value.subs(variable, 0)}
    if value.is_Pow and value.exp.is_Integer:
        base = _split(value.base, variable)
        if len(base) == 1:
            return {delay * value.exp: fraction**value.exp for delay, fraction in base.items()}
        if value.exp > 0:
            limits.DENSE_DEGREE.check(value.exp.p, "a power of a sum of delays")
            return by_squaring(base, value.exp.p, {S.Zero: S.One}, _product)
    raise ValueError(
        f"h must be a sum of fractions in {variable}, each times a delay exp(-a*{variable}), "
        f"but it holds {value}. A delay in a denominator gives infinitely many terms"
    )


def _product(first: Delayed, second: Delayed) -> Delayed:
    pairs = product(first.items(), second.items())
    return _collected((a + b, f * g) for (a, f), (b, g) in pairs)


def _collected(pairs: Iterable[tuple[Expr, Expr]]) -> Delayed:
    found: Delayed = defaultdict(lambda: S.Zero)
    for delay, fraction in pairs:
        found[delay] += fraction
    return dict(found)


def delayed(response: Expr, own: Symbol, t: Symbol, delay: Expr, digits: int | None) -> Expr:
    """Return a response in the time ``own`` as one in t that starts later.

    An impulse needs no step.
    """
    later = at_time(response, own, t - delay, digits)
    if not delay:
        return later
    impulses, others = sift(Add.make_args(later), lambda term: term.has(DiracDelta), binary=True)
    return Add(*impulses, Add(*others) * Heaviside(t - delay))


def at_time(response: Expr, own: Symbol, time: Expr, digits: int | None) -> Expr:
    """Return the response with that time in place of ``own``.

    SymPy would multiply a float into a shifted time, and turn exp(-100.0*(t - 8)) into a huge
    rounded factor times exp(-100.0*t). So such a float becomes the fraction that its digits spell.
    """
    replacements = {own: time}
    if digits is not None and time.is_Add:
        for term in response.atoms(Mul):
            rate, rest = term.as_coeff_Mul()
            if rate.is_Float and rest == own:
                spelled = to_digits(digits)(from_raw(rate._mpf_))
                replacements[term] = Rational(*spelled.as_integer_ratio()) * time
    return response.xreplace(replacements)
