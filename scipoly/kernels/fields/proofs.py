"""Symbolic proofs that a value is zero, for one that looks like zero at every sample point.

Each attempt rewrites the value by identities that hold everywhere, and multiplies it out. None
is random, unlike ``Expr.equals``, so a value is proved either always or never.

>>> from sympy import gamma
>>> from sympy.abc import n
>>> is_provably_zero(gamma(n + 1) - n * gamma(n))
True
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from sympy import (
    Expr,
    Pow,
    conjugate,
    cos,
    cosh,
    exp,
    expand_func,
    expand_log,
    expand_trig,
    factor,
    gamma,
    log,
    simplify,
    sin,
    sinh,
    together,
)
from sympy.polys.polyerrors import BasePolynomialError

from ...core.values import with_standard_integrals

# In operations. Only the addition theorems are quick enough for a long value: SymPy's
# simplification has no bound on its time.
_LONGEST_TO_EXPAND = 5_000
_LONGEST_TO_SIMPLIFY = 300


def _by_addition_theorems(value: Expr) -> Expr:
    value = expand_trig(value).expand()
    squares = {u**2: 1 - cos(*u.args) ** 2 for u in value.atoms(sin)}
    squares |= {u**2: cosh(*u.args) ** 2 - 1 for u in value.atoms(sinh)}
    for power in [power for power in value.atoms(Pow) if power.exp.is_Integer and power.exp > 2]:
        if power.base**2 in squares:
            pairs, single = divmod(int(power.exp), 2)
            squares[power] = squares[power.base**2] ** pairs * power.base**single
    return value.xreplace(squares)


_REWRITINGS: list[Callable[[Expr], Expr]] = [
    _by_addition_theorems,
    with_standard_integrals,
    lambda value: expand_log(value.rewrite(log).expand(), factor=True),
    lambda value: value.rewrite(exp),
    lambda value: value.rewrite(exp).rewrite(log),
    lambda value: expand_func(value.rewrite(gamma)),
    lambda value: value.rewrite(conjugate),
    lambda value: value.doit(),
    lambda value: factor(value, deep=True),
    lambda value: value.expand(complex=True),
    simplify,
]


def is_provably_zero(value: Expr) -> bool:
    """Say whether a proof was found. ``False`` does not mean that the value differs from zero."""
    length = value.count_ops()
    if length > _LONGEST_TO_EXPAND:
        return False
    rewritings = _REWRITINGS if length <= _LONGEST_TO_SIMPLIFY else [_by_addition_theorems]
    for rewritten in rewritings:
        # Not every rewriting applies to every kind of expression.
        with suppress(TypeError, ValueError, NotImplementedError, BasePolynomialError):
            form = rewritten(value).expand()
            if form == 0 or together(form).as_numer_denom()[0].expand() == 0:
                return True
    return False
