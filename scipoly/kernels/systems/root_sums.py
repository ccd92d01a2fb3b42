"""A ``RootSum`` that stays right in whatever SymPy does with it.

SymPy's own sum shows its polynomial and its term in ``args``, and with them the root that it binds.
Every algorithm that walks an expression then takes that root for a free symbol: ``cse`` pulls
exp(r*t) out of the sum, and ``integrate`` puts one unknown for it at all roots. So this sum is a
function of its parameters alone, which are the largest parts that do not hold the root. The rest
is sealed in an atom.

>>> from sympy import Poly, exp
>>> from sympy.abc import k, t, x
>>> r = free_root([k, t])
>>> total = root_sum(Poly(x**5 - x - k, x), r, r**4 * exp(r * t))
>>> total.args[1:]
(-k, t)
>>> total.subs(t, 0), total.subs({k: 1, t: 1}).evalf(10)
(4, 9.248750137)
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import chain, count, islice
from typing import Any

import sympy
from sympy import (
    Add,
    Atom,
    Dummy,
    Expr,
    Integral,
    Lambda,
    Order,
    Poly,
    PurePoly,
    S,
    Tuple,
    ceiling,
    factorial,
    oo,
    zoo,
)
from sympy.concrete.expr_with_limits import AddWithLimits

from ...core.sympy_internals import PrintsAsCode, PrintsAsSympysRootSum, unevaluated_root_sum
from ..fields.normal_form import normal
from ..polynomials.arithmetic import monic
from ..roots.by_formula import roots_by_formula
from .root_sum_calculus import (
    antiderivative,
    as_decaying,
    has_a_cut,
    is_entire,
    is_meromorphic,
    parameters_of,
)
from .root_sum_code import as_code
from .root_sum_values import RootAndTerm, in_standard_terms, numeric_sum, rational_sum

# A response vanishes at 0 to a lower order than the number of its poles, with their multiplicities.
_MOST_ZEROS_PER_ROOT = 8


class _Sealed(Atom):
    """The polynomial and the term of a sum, as a leaf that SymPy does not look into."""

    __slots__ = ("parameters", "parts")
    is_number = is_commutative = True

    def __new__(cls, parts: RootAndTerm) -> Any:
        sealed = super().__new__(cls)
        sealed.parts = parts
        found = (parameters_of(part, parts.root) for part in (parts.polynomial, parts.term))
        sealed.parameters = tuple(dict.fromkeys(chain(*found)))
        return sealed

    def __getnewargs__(self) -> tuple[RootAndTerm]:
        return (self.parts,)

    def _hashable_content(self) -> tuple[Expr, ...]:
        return tuple(self.parts)

    def _sympystr(self, printer: Any) -> str:
        return f"({', '.join(map(printer.doprint, self.parts))})"


class RootSum(PrintsAsCode, PrintsAsSympysRootSum, sympy.RootSum):
    """It has SymPy's name and its members ``poly``, ``expr`` and ``fun``, and prints as it does."""

    __slots__ = ("_sealed",)
    # Otherwise ``solve`` would hide the sum behind a dummy, and report that there is no solution.
    is_Function = True

    def __new__(cls, sealed: _Sealed, *parameters: Expr) -> Any:
        """Rebuild a sum from its ``args``, as SymPy does after ``subs``."""
        if Tuple(*parameters).has(oo, -oo, zoo):
            raise ValueError("a sum over roots has no value at infinity: take its limit")
        root = free_root(parameters)
        changes = dict(zip(sealed.parameters, parameters, strict=True)) | {sealed.parts.root: root}
        return _sum(RootAndTerm(*(part.xreplace(changes) for part in sealed.parts)))

    @property
    def args(self) -> tuple[Any, ...]:
        if not hasattr(self, "_sealed"):
            self._sealed = _Sealed(self._parts)
        return self._sealed, *self._sealed.parameters

    @property
    def expr(self) -> Expr:
        return _expression(self.poly, self.fun.variables[0])

    @property
    def free_symbols(self) -> set[Expr]:
        return {symbol for parameter in self.args[1:] for symbol in parameter.free_symbols}

    @property
    def _parts(self) -> RootAndTerm:
        return RootAndTerm(self.fun.variables[0], self.expr, self.fun.expr)

    def _hashable_content(self) -> tuple[Expr, ...]:
        return self.expr, self.fun

    def __eq__(self, other: object) -> Any:
        """Compare it also with SymPy's own sum, as which older pickles open.

        It must not hash as that one does, or SymPy's cache would answer for this sum with the wrong
        derivative of that one.
        """
        if type(other) is sympy.RootSum:
            other = with_sealed_sums(other)
        return super().__eq__(other)

    __hash__ = Expr.__hash__

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return _open_root_sum, tuple(self._parts)

    def __copy__(self) -> RootSum:
        return self

    def __deepcopy__(self, memo: Any) -> RootSum:
        return self

    def _as_code(self, printer: Any) -> str:
        return as_code(self, self._parts, printer)

    def doit(self, **hints: Any) -> Expr:
        """Work out the parameters, and with ``roots=True`` write the sum out in radicals.

        ``simplify`` and ``Integral.doit`` call this too, and would drown in Cardano's formula.
        That formula also hides on which side of a cut a real root lies, so log(r) stays in a sum.
        """
        if hints.get("roots") and not has_a_cut(self.fun.expr, self._parts.root):
            with suppress(ValueError):  # if there is no formula
                roots = roots_by_formula(monic(self._parts.poly))
                return Add(*map(self.fun, roots)).doit(**hints)
        sealed, *parameters = self.args
        if not hints.get("deep", True):
            return self
        return RootSum(sealed, *(parameter.doit(**hints) for parameter in parameters))

    def _eval_expand_mul(self, **hints: Any) -> Expr:
        """Expand by linearity, which shows SymPy and our field that exp(At) commutes with A."""
        if (terms := in_standard_terms(self._parts)) is None:
            return self
        return Add(*(c * _sum(self._parts._replace(term=term)) for c, term in terms))

    def _eval_is_real(self) -> bool | None:
        root, _, term = self._parts
        has_real_parameters = all(parameter.is_real for parameter in self.args[1:])
        return True if has_real_parameters and is_meromorphic(term, root) else None

    def _eval_derivative(self, symbol: Expr) -> Expr:
        """Return the derivative, with the motion of the roots that SymPy leaves out."""
        root, polynomial, term = self._parts
        derivative = term.diff(symbol)
        if motion := -polynomial.diff(symbol) / polynomial.diff(root):
            derivative += term.diff(root) * motion
        return _sum(RootAndTerm(root, polynomial, derivative))

    def _taylor_terms(self, x: Expr) -> Iterator[Expr]:
        """Yield the terms at 0, where the term is analytic at every root, as exp(r*t) is."""
        root, polynomial, term = self._parts
        if x in polynomial.free_symbols or not is_entire(term, x):
            raise NotImplementedError(f"a sum over roots has no known series in {x}")
        for power in count():
            at_zero = term.diff(x, power).subs(x, 0) / factorial(power)
            yield _sum(RootAndTerm(root, polynomial, at_zero)) * x**power

    def _eval_nseries(self, x: Expr, n: int, logx: Expr | None, cdir: int = 0) -> Expr:
        length = max(int(ceiling(n)), 1)
        return Add(*islice(self._taylor_terms(x), length)) + Order(x**length, x)

    def _eval_as_leading_term(self, x: Expr, logx: Expr | None = None, cdir: int = 0) -> Expr:
        """Return the first term of the series. SymPy would take the whole sum for a constant."""
        for term in islice(self._taylor_terms(x), _MOST_ZEROS_PER_ROOT * self.poly.degree()):
            if normal(term) != 0:
                return term
        raise NotImplementedError(f"a sum over roots has no known leading term in {x}")

    def _eval_rewrite_as_tractable(self, *parameters: Any, **hints: Any) -> Expr | None:
        """Tell Gruntz's algorithm how the sum decays, or stop it.

        Left to itself, it takes any unknown function to grow more slowly than exp(t/10).
        """
        if (x := hints.get("limitvar")) not in self.free_symbols:
            return None
        if (decaying := as_decaying(self._parts, x)) is None:
            raise NotImplementedError("this limit of a sum over roots is not known")
        return decaying

    def _eval_subs(self, old: Expr, new: Expr) -> Expr | None:
        if new is oo and old in self.free_symbols and as_decaying(self._parts, old):
            return S.Zero
        return None

    def _eval_Integral(self, *limits: Any, **assumptions: Any) -> Expr:
        """Give an antiderivative at once, since SymPy asks a sum only while it builds an integral.

        It comes here for a definite integral too, once its own methods have failed.
        """
        integral = AddWithLimits.__new__(Integral, self, *limits, **assumptions)
        if len(integral.limits) == len(integral.limits[0]) == 1 and (
            term := antiderivative(self._parts, *integral.variables)
        ):
            return _sum(self._parts._replace(term=term))
        return integral

    def _eval_evalf(self, precision: int) -> Expr | None:
        if self.free_symbols:
            return None
        return numeric_sum(self._parts, precision, is_real=bool(self._eval_is_real()))


def root_sum(factor: Poly, root: Dummy, term: Expr) -> Expr:
    """Return the sum of a term in ``root`` over all roots of the factor."""
    return _sum(RootAndTerm(root, _expression(factor, root), term))


def _open_root_sum(root: Dummy, polynomial: Expr, term: Expr) -> Expr:
    """Rebuild a pickled sum.

    Pickles name it as ``scipoly._open_root_sum``, so that name and these parameters stay.
    """
    return _sum(RootAndTerm(root, polynomial, term))


_open_root_sum.__module__ = "scipoly"


def with_sealed_sums(value: Expr) -> Expr:
    """Return the value with our sums in place of SymPy's own, such as an older pickle holds."""
    ours = {}
    for total in value.atoms(sympy.RootSum):
        if type(total) is sympy.RootSum:
            root = Dummy()
            polynomial, term = map(with_sealed_sums, (total.poly.as_expr(root), total.fun(root)))
            ours[total] = _sum(RootAndTerm(root, polynomial, term))
    return value.xreplace(ours)


def _sum(parts: RootAndTerm) -> Expr:
    """Return a plain value if the term is rational, and otherwise a sum over a well-named root."""
    if (total := rational_sum(parts)) is not None:
        return total
    root = free_root(_Sealed(parts).parameters)
    if root != parts.root:
        parts = RootAndTerm(*(part.xreplace({parts.root: root}) for part in parts))
    poly = _pure_poly(parts.polynomial, root)
    return unevaluated_root_sum(RootSum, poly, Lambda(root, parts.term))


def free_root(parameters: Iterable[Expr]) -> Dummy:
    """Return a root that every printer tells from the symbols in these values.

    Its index is fixed, so that equal results are equal expressions, in any process.
    """
    symbols = Tuple(*parameters).free_symbols
    symbols |= {inner.fun.variables[0] for inner in Tuple(*parameters).atoms(RootSum)}
    taken = {str(symbol).strip("_") for symbol in symbols}  # a dummy r may print as r or as _r
    names = chain("rwv", (f"r{index}" for index in count(1)))
    return Dummy(next(name for name in names if name not in taken), dummy_index=0)


@lru_cache(maxsize=64)
def _expression(poly: Poly, variable: Expr) -> Expr:
    return poly.as_expr(variable)


@lru_cache(maxsize=64)
def _pure_poly(expression: Expr, variable: Expr) -> Poly:
    return PurePoly(expression, variable)
