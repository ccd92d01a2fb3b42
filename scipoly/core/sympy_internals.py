"""Every use of SymPy's private names. ``tests/core/test_sympy_internals.py`` pins each one."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from sympy import CRootOf, Expr, Float, Matrix, PurePoly, Symbol, isprime
from sympy.core.kind import NumberKind, UndefinedKind
from sympy.ntheory import factor_
from sympy.polys.matrices import DomainMatrix

from .callers import callers


def _mend_radicals_of_long_integers() -> None:
    """``sqrt(n)`` factors n a little, and raises on some. No result that SymPy gives changes.

    SymPy does so again whenever it rebuilds an expression, so there is no way around it.
    """
    add, iroot = factor_.FactorCache.add, factor_.iroot

    def add_primes(cache: Any, n: int, factors: Iterable[int]) -> None:
        add(cache, n, filter(isprime, factors))  # b**2 - 4 splits at once, and not into primes

    def plain_iroot(n: int, degree: int) -> tuple[int, bool]:
        root, is_exact = iroot(n, degree)
        return int(root), is_exact  # math.log overflows on FLINT's integers

    factor_.FactorCache.add, factor_.iroot = add_primes, plain_iroot


_mend_radicals_of_long_integers()


def conjugate_roots(minimal: PurePoly, kind: Any = CRootOf) -> list[CRootOf]:
    """All roots of a ``CRootOf``'s ``.poly``, which the public constructor factors for each."""
    return [kind._new(minimal, index) for index in range(minimal.degree())]


def float_precision(number: Float) -> int:
    """The precision of a SymPy float, in bits."""
    return int(number._prec)


def integer_rows(matrix: Any) -> list[list[int]] | None:
    """The rows of a SymPy matrix that holds only integers, without a SymPy object for each."""
    entries = getattr(matrix, "_rep", None)
    if not (isinstance(entries, DomainMatrix) and entries.domain.is_ZZ):
        return None
    rows = [[0] * matrix.cols for _ in range(matrix.rows)]
    for i, row in entries.to_dod().items():
        for j, entry in row.items():
            rows[i][j] = int(entry)
    return rows


def prints_unicode(printer: Any) -> bool:
    """Whether a pretty printer may write more than ASCII."""
    chosen = printer._settings["use_unicode"]
    return bool(printer._use_unicode if chosen is None else chosen)


class PreparedMatrix(Matrix):
    """A ``Matrix`` whose entries already lie in the ring that ``charpoly`` should work in."""

    @classmethod
    def of(cls, entries: DomainMatrix) -> PreparedMatrix:
        matrix: PreparedMatrix = cls._fromrep(entries)
        return matrix

    def to_DM(self) -> DomainMatrix:
        return self._rep

    def atoms(self, *types: type) -> set[Any]:
        # charpoly scans every entry for a clash with its variable, which we discard anyway.
        return set()


def asked_by_sympy() -> bool:
    return next(callers(), ("", ""))[0].startswith("sympy.")


def asked_by_lambdify() -> bool:
    return next(callers(), ("", ""))[0] == "sympy.utilities.lambdify"


class Entries(NamedTuple):
    """As much of an array as ``sympy.Matrix`` reads, so that it needs no NumPy."""

    shape: tuple[int, int]
    flat: list[Expr]

    def ravel(self) -> list[Expr]:
        return self.flat


# These only pass an argument on, so their own caller is the one that asks.
_GO_BETWEENS = {"sympy.core.sympify", "sympy.core.decorators"}
_TAKE_POLYNOMIALS = {"sympy.polys.polytools", "sympy.polys.polyroots", "sympy.polys.rootoftools"}
# Among those, the functions that convert a variable.
_TAKE_VARIABLES = {"_gen_to_level", "degree"}


# These fail on any Poly, or would put it into an expression, where SymPy cannot look inside it.
_TAKE_EXPRESSIONS = re.compile(
    r"sympy\.(series\.(limits|series|residues)|functions\.[\w.]+|matrices\.\w+|polys\.monomials"
    r"|integrals\.(laplace|transforms)) .*"
    r"|sympy\.core\.(function|operations|power|relational) (__new__|<listcomp>)"
    r"|sympy\.core\.basic sympify_new"
)
# These compute with the variable that they are given, and need an expression to come of it.
_CALCULUS = tuple(
    f"sympy.{name}"
    for name in ("core.expr", "series", "calculus", "integrals", "concrete", "solvers", "simplify")
)


def _is_own_call(module: str, function: str) -> bool:
    return module not in _GO_BETWEENS and function != "make_args"


def in_sympys_calculus() -> bool:
    """Whether an operator was applied by such code, and not just passed on by SymPy's own."""
    for module, function in callers():
        if _is_own_call(module, function) and not function.startswith("__"):
            return module.startswith(_CALCULUS)
        if not module.startswith("sympy."):
            break
    return False


def comparable_with(kind: type) -> type:
    """A metaclass. SymPy's ``==`` stops at two types that are unequal, and for these goes on."""

    class Comparable(type):
        def __ne__(cls, other: object) -> bool:
            return other is not cls and other is not kind

    return Comparable


class StandsForSymbol(metaclass=comparable_with(Symbol)):  # type: ignore[metaclass]
    """Lets a ``Poly`` that is a bare variable act as its ``Symbol``, as in ``limit(h, s, 0)``.

    SymPy would take it for an unrelated expression, and answer wrongly in silence. It converts
    a variable and a divisor with the same ``sympify``, so only the caller tells them apart.
    """

    __slots__ = ()

    def _bare_symbol(self) -> Symbol | None:
        raise NotImplementedError

    _iterable = False

    def _as_expression(self: Any) -> Expr | None:
        """What ``sympify`` should make of it, unless that is the ``Poly`` itself."""
        symbol = self._bare_symbol()
        module, function = next((c for c in callers() if _is_own_call(*c)), ("", ""))
        if _TAKE_EXPRESSIONS.fullmatch(f"{module} {function}"):
            return self.as_expr()
        return None if module in _TAKE_POLYNOMIALS and function not in _TAKE_VARIABLES else symbol

    @property
    def __sympy__(self) -> bool | None:
        return True if self._as_expression() is None else None

    @property
    def _sympy_(self) -> Any:
        if (expression := self._as_expression()) is None:
            raise AttributeError("_sympy_")
        return lambda: expression

    @property
    def _diff_wrt(self) -> bool:
        return self._bare_symbol() is not None

    is_symbol = _diff_wrt

    @property
    def kind(self) -> Any:
        return UndefinedKind if self._bare_symbol() is None else NumberKind

    def _hashable_content(self: Any) -> Any:
        symbol = self._bare_symbol()
        return (self.rep, *self.gens) if symbol is None else symbol._hashable_content()


class PrintsAsCode:
    """SymPy's code printers get the expression, and not the text that people read."""

    __slots__ = ()

    def _pythoncode(self: Any, printer: Any) -> str:
        return f"({printer.doprint(self.as_expr())})"

    _lambdacode = _numpycode = _mpmathcode = _pythoncode
