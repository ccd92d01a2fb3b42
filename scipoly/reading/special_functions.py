"""The functions in roots and responses that are not elementary, as other systems spell them."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from sympy import CRootOf, DiracDelta, Dummy, Expr, Heaviside, KroneckerDelta, Poly, Symbol, im, re

from ..core import limits
from ..core.size import size_of
from ..kernels.numerics.indexed import with_quick_roots
from ..kernels.roots.exact import exact_roots
from ..kernels.roots.ordering import in_mathematicas_order
from .operations import Value, is_finite

SLOTS = Symbol("#"), Symbol("#1")  # the argument of one of Mathematica's pure functions


def _scalars(arguments: tuple[Value, ...], *counts: int) -> list[Expr]:
    if len(arguments) not in counts or any(isinstance(each, list) for each in arguments):
        raise ValueError(f"expected {' or '.join(map(str, counts))} arguments, and no matrix")
    if not all(map(is_finite, arguments)):
        raise ValueError("expected finite arguments")
    return list(arguments)


def _applied(function: Callable[..., Expr], counts: tuple[int, ...], *arguments: Value) -> Expr:
    return function(*_scalars(arguments, *counts))


def _part(part: type[Expr], value: Expr) -> Expr:
    """Return a real or an imaginary part, which SymPy would multiply out in an indexed root."""
    return part(value, evaluate=False) if value.has(CRootOf) else part(value)


def _derivative(*arguments: Value) -> Expr:
    """Return ``diff(delta(t), t, 2)`` or ``D[DiracDelta[t], {t, 2}]``. Nothing else is derived."""
    if len(arguments) == 2 and isinstance(arguments[1], list):
        arguments = arguments[0], *arguments[1][0]
    impulse, time, *order = _scalars(arguments, 2, 3)
    is_impulse = isinstance(impulse, DiracDelta) and len(impulse.args) == 1 and time.is_Symbol
    if not is_impulse or impulse.args[0].diff(time) != 1:
        raise ValueError("expected an impulse such as delta(t - 2): use derivat for a polynomial")
    return DiracDelta(impulse.args[0], order[0] if order else 1)


def _rational_poly(expression: Expr) -> Poly:
    if len(expression.free_symbols) == 1 and expression.is_polynomial():
        limits.DENSE_DEGREE.check(max(size_of(expression).degrees.values()), "the root")
        poly = Poly(expression.xreplace(dict.fromkeys(expression.free_symbols, Symbol("x"))))
        if len(poly.gens) == 1 and (poly.domain.is_ZZ or poly.domain.is_QQ):
            return poly
    raise ValueError("expected a polynomial with rational coefficients and the index of a root")


def _mathematicas_root(*arguments: Value) -> Expr:
    """Return ``Root[f &, k]``, which counts from 1. A third argument of 0 changes nothing."""
    function, index, *method = _scalars(arguments, 2, 3)
    poly = _rational_poly(function)
    is_valid = index.is_Integer and 1 <= index <= poly.degree() and method in ([], [0])
    if not (is_valid and function.has(*SLOTS)):
        raise ValueError("expected a polynomial in # and the number of a root, counted from 1")
    return in_mathematicas_order(exact_roots(poly))[index.p - 1]


def _sum_over_roots(polynomial: Expr, bound: Expr, term: Expr) -> Expr:
    from ..kernels.systems.root_sums import root_sum  # it would slow our import

    polynomial, bound, term = _scalars((polynomial, bound, term), 3)
    if not (bound.is_Symbol and polynomial.has(bound) and polynomial.is_polynomial(bound)):
        raise ValueError("expected a polynomial, and a function of its variable")
    limits.DENSE_DEGREE.check(size_of(polynomial).degrees[bound], "the sum over roots")
    root = Dummy()
    return root_sum(Poly(polynomial, bound), root, with_quick_roots(term.xreplace({bound: root})))


def _root_sum(*arguments: Value) -> Expr:
    """Return SymPy's ``RootSum(p, Lambda(r, f))``, or Mathematica's ``RootSum[p &, f &]``."""
    if len(arguments) == 2 and isinstance(arguments[1], list):
        polynomial, bound, term = _scalars((arguments[0], *arguments[1][0]), 3)
        return _sum_over_roots(polynomial, bound, term)
    polynomial, term = (each.xreplace({SLOTS[1]: SLOTS[0]}) for each in _scalars(arguments, 2))
    return _sum_over_roots(polynomial, SLOTS[0], term)


def _maximas_root_sum(*arguments: Value) -> Expr:
    """Return ``lsum(f, r, rootsof(p, r))``. The reader has left out the word rootsof."""
    if len(arguments) != 3 or not isinstance(arguments[2], list):
        raise ValueError("expected a term, a name, and rootsof(polynomial, name)")
    term, bound, polynomial, named = _scalars((*arguments[:2], *arguments[2][0]), 4)
    return _sum_over_roots(polynomial.xreplace({named: bound}), bound, term)


def _spelled(names: str, function: Callable[..., Expr], *counts: int) -> dict[str, partial[Expr]]:
    return dict.fromkeys(names.split(), partial(_applied, function, counts))


# These are plain names where no bracket follows.
SPECIAL: dict[str, Callable[..., Value]] = {
    **_spelled("Heaviside heaviside HeavisideTheta UnitStep unit_step hstep", Heaviside, 1),
    **_spelled("signum", lambda value: 2 * Heaviside(value) - 1, 1),
    **_spelled("DiracDelta dirac_delta", DiracDelta, 1, 2),
    **_spelled("KroneckerDelta kronecker_delta kron_delta", KroneckerDelta, 2),
    **_spelled("re Re realpart real_part", partial(_part, re), 1),
    **_spelled("im Im imagpart imag_part", partial(_part, im), 1),
    **dict.fromkeys(["diff", "D"], _derivative),
    "Root": _mathematicas_root,
    "RootSum": _root_sum,
    "lsum": _maximas_root_sum,
}
