"""Every use of SymPy's private names, and all that differs between its versions.

``tests/core/test_sympy_internals.py`` pins each one. A difference is found by asking SymPy what it
does, and never by its version number.

scipoly leans on private names, so ``pyproject.toml`` admits only the versions that CI tests. For
the next:

1. Read what it changes in ``Poly``, ``CRootOf``, ``Matrix``, ``sympify`` and the printers, against
   each name in ``core/sympy_internals.py`` and each row in ``core/callers.py``.
2. Raise the bound, copy the environment ``sympy115`` in ``tox.ini``, and add the copy to
   ``.ci/run``. Run the whole suite on it once, as in ``tox -e sympy115 -- tests --all-laws``.
3. Put what differs into ``core/sympy_internals.py``, and choose by what SymPy offers, not by its
   number. Add the case to ``tests/core/test_sympy_versions.py``.

Elsewhere, classes only define the hooks that SymPy documents for subclasses, such as
``_eval_evalf``, ``_latex`` and a printer's ``_print_Pow``, and Sage's in ``objects/for_sage.py``,
and read the protocols ``_sympy_`` and ``_mpf_``.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from sympy import (
    AccumBounds,
    Add,
    CRootOf,
    Expr,
    Float,
    I,
    Lambda,
    Matrix,
    Mul,
    Poly,
    RootSum,
    Symbol,
    sympify,
)
from sympy.core import relational
from sympy.core.kind import NumberKind, UndefinedKind
from sympy.polys.matrices import DomainMatrix

from .callers import Gets, conversion, wants_generators, wants_sympys_arithmetic
from .term_order import ordered_terms


def conjugate_roots(minimal: Poly, kind: Any = CRootOf) -> list[CRootOf]:
    """Return all roots of a ``CRootOf``'s ``.poly``, which the public constructor factors for each.

    From a plain ``Poly``, each version of SymPy makes the form in which it holds the polynomial.
    """
    held = kind._new(Poly.new(minimal.rep, minimal.gen), 0).poly
    roots = [Expr.__new__(kind) for _ in range(held.degree())]
    for index, root in enumerate(roots):
        root.poly, root.index = held, index
    return roots


@cache
def matrices_keep_polynomials() -> bool:
    """Say whether ``Matrix([[p]])`` holds the ``Poly`` itself, as it does from SymPy 1.15 on.

    Earlier versions pass each entry to ``sympify``, to which a polynomial gives its expression.
    """
    return Matrix._sympify is not sympify


def is_used_as_an_entry() -> bool:
    """Say whether one of SymPy's matrix algorithms is working on a ``Poly`` that it has kept."""
    return matrices_keep_polynomials() and wants_sympys_arithmetic(Gets.ARITHMETIC_OF_ENTRIES)


def sampling_time(system: Any) -> Expr | None:
    """Return the period of one of SymPy's discrete systems, and None for a continuous one."""
    return getattr(system, "sampling_time", None) or None


def float_precision(number: Float) -> int:
    """Return the precision of a SymPy float, in bits."""
    return int(number._prec)


def complex_float(real: Any, imaginary: Any, bits: int) -> Expr:
    """Return a float from mpmath's raw parts, without a part that is zero.

    The terms are in SymPy's order already. Its own arithmetic would take as long as finding roots.
    """
    terms = [Float._new(real, bits)] if real[1] else []
    if imaginary[1]:
        terms.append(Mul._from_args((Float._new(imaginary, bits), I), is_commutative=True))
    return Add._from_args(tuple(terms), is_commutative=True)


def integer_rows(matrix: Any) -> list[list[int]] | None:
    """Return the rows of a SymPy matrix of integers as Python's own, and None for any other."""
    entries = getattr(matrix, "_rep", None)
    if not (isinstance(entries, DomainMatrix) and entries.domain.is_ZZ):
        return None
    rows = [[0] * matrix.cols for _ in range(matrix.rows)]
    for i, row in entries.to_dod().items():
        for j, entry in row.items():
            rows[i][j] = int(entry)
    return rows


def expression_rows(matrix: Any) -> list[list[Any]]:
    """Return the rows of a SymPy matrix, with any of our polynomials in it as an expression."""
    rows: list[list[Any]] = matrix.tolist()
    if not matrices_keep_polynomials():
        return rows
    return [[e._expression() if hasattr(e, "_bare_symbol") else e for e in row] for row in rows]


def prints_unicode(printer: Any) -> bool:
    """Say whether a pretty printer may write more than ASCII."""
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


class Entries(NamedTuple):
    """As much of an array as ``sympy.Matrix`` reads, so that it needs no NumPy."""

    shape: tuple[int, int]
    flat: list[Expr]

    def ravel(self) -> list[Expr]:
        return self.flat


def comparable_with(kind: type) -> type:
    """Return a metaclass whose classes SymPy's ``==`` compares with ``kind``.

    It would otherwise stop at the two types being unequal.
    """

    class Comparable(type):
        def __ne__(cls, other: object) -> bool:
            return other is not cls and other is not kind

    return Comparable


def product_of_kind(kind: Any, *factors: Expr) -> Expr:
    """Return a product of that class, from factors that are in SymPy's order already."""
    product: Expr = Expr.__new__(kind, *factors)
    product.is_commutative = True
    return product


def decide_inequalities(kinds: tuple[type, ...], is_at_least: Callable[..., bool | None]) -> None:
    """Answer ``a >= b`` wherever one side is of our own classes, through SymPy's hook for that."""
    hook = relational._eval_is_ge
    # The narrow cases come first, or SymPy would warn that the wide ones are ambiguous.
    hook.add((kinds, AccumBounds), hook.dispatch(Expr, AccumBounds))
    hook.add((AccumBounds, kinds), hook.dispatch(AccumBounds, Expr))
    for signature in ((kinds, kinds), (kinds, Expr), (Expr, kinds)):
        hook.add(signature, is_at_least)


class StandsForSymbol(metaclass=comparable_with(Symbol)):  # type: ignore[metaclass]
    """Lets a ``Poly`` that is a bare variable act as its ``Symbol``, as in ``limit(h, s, 0)``.

    ``sympify`` asks for ``__sympy__`` and then for ``_sympy_``, and the table in ``callers``
    gives the answer.
    """

    __slots__ = ()

    def _bare_symbol(self) -> Symbol | None:
        raise NotImplementedError

    @property
    def _iterable(self) -> bool:
        return self._bare_symbol() is not None and wants_generators()

    def _as_expression(self: Any) -> Expr | None:
        """Return what ``sympify`` should make of it, or None for the ``Poly`` itself."""
        gets = conversion()
        if gets is Gets.EXPRESSION:
            return self._expression()
        return self._bare_symbol() if gets is Gets.SYMBOL else None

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
        is_scalar = self._bare_symbol() is not None or matrices_keep_polynomials()
        return NumberKind if is_scalar else UndefinedKind

    def _has_matcher(self: Any) -> Any:
        """Return the test for ``has``, which would not find ``s**2`` in a sum by itself."""
        expression = self.as_expr()
        return lambda part: isinstance(part, Expr) and part.has(expression)

    def _hashable_content(self: Any) -> Any:
        symbol = self._bare_symbol()
        return (self.rep, *self.gens) if symbol is None else symbol._hashable_content()


def bare_symbol(value: Any) -> Symbol | None:
    """Return the symbol if the value is one of our bare variables, such as ``s``."""
    return value._bare_symbol() if isinstance(value, StandsForSymbol) else None


class PrintsInOurOrder:
    """For a subclass of one of SymPy's printers, whose order of terms differs by version."""

    def _as_ordered_terms(self, total: Expr, order: Any = None) -> list[Expr]:
        return ordered_terms(total)


class PrintsAsCode:
    """SymPy's code printers get the expression, and not the text that people read."""

    __slots__ = ()

    def _as_code(self: Any, printer: Any) -> Any:
        return printer._print(self.as_expr())

    def _pythoncode(self, printer: Any) -> Any:
        return self._as_code(printer)

    _lambdacode = _numpycode = _mpmathcode = _numexprcode = _cupycode = _jaxcode = _pythoncode
    _tensorflowcode = _torchcode = _ccode = _cxxcode = _fcode = _rcode = _rust_code = _pythoncode
    _octave = _julia = _javascript = _mcode = _maple = _glsl = _smtlib = _pythoncode


class CodeWriter:
    """One of SymPy's code printers, as a function from expressions to their code."""

    def __init__(self, printer: Any) -> None:
        self.printer = printer
        is_mpmath = printer.printmethod == "_mpmathcode"
        self.library = "mpmath" if is_mpmath else getattr(printer, "_module", None)

    def __call__(self, value: Any) -> str:
        return str(self.printer._print(value))

    def name(self, function: str) -> str:
        """Return the name of one of the library's functions, and have the printer import it."""
        return str(self.printer._module_format(f"{self.library}.{function}"))

    def refuse(self, value: Expr) -> str:
        return str(self.printer._print_not_supported(value))


class PrintsAsSympysRootSum:
    """For a ``RootSum`` with other ``args`` than SymPy's, which some printers would show."""

    __slots__ = ()

    def _sympyrepr(self: Any, printer: Any) -> Any:
        """Write the sum with a symbol for its root, since ``sympify`` renames a dummy."""
        root = Symbol(str(self.fun.variables[0]))
        function = Lambda(root, self.fun(root))
        return printer._print(unevaluated_root_sum(RootSum, self.poly.replace(root), function))

    _mathml_content = _mathml_presentation = _sympyrepr

    def sort_key(self: Any, order: Any = None) -> Any:
        return unevaluated_root_sum(RootSum, self.poly, self.fun).sort_key(order)

    def _sympystr(self: Any, printer: Any) -> str:
        """Write the sum with its own root, which SymPy 1.15 would always call w."""
        return f"RootSum({printer._print(self.expr)}, {printer._print(self.fun)})"


def unevaluated_root_sum(kind: Any, poly: Poly, function: Expr) -> Expr:
    """Return a ``RootSum`` of that class. The public constructor factors the polynomial."""
    return kind._new(poly, function)
