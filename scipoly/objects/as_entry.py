"""The methods of ``sympy.Poly`` that must act on the expression at times.

From SymPy 1.15 on, a matrix keeps a polynomial as its entry, and its algorithms call these as they
would on an expression. ``diff`` and ``integrate`` also take what they take on an expression.
"""

from __future__ import annotations

import functools
from typing import Any

from sympy import Poly, Symbol, Tuple

from ..core.classes import is_sages
from ..core.sympy_internals import is_used_as_an_entry
from ..kernels.polynomials import fractions
from .inherited import Method, also_modulo_a_prime
from .own_objects import as_own_objects


def _as_an_entry(name: str) -> Method:
    """Return the method of that name, which acts on the expression if a SymPy matrix calls it."""
    inherited = getattr(Poly, name)

    @functools.wraps(inherited)
    def method(f: Poly, *arguments: Any, **options: Any) -> Any:
        if is_used_as_an_entry():
            return getattr(f._expression(), name)(*arguments, **options)
        if any(map(is_sages, arguments)):
            arguments = tuple(as_own_objects([f, *arguments])[1:])
        return inherited(f, *arguments, **options)

    return method


@functools.wraps(Poly.diff)
def _diff(f: Poly, *specs: Any, **options: Any) -> Any:
    """Return the derivative. ``Poly`` would take the 2 in ``diff(s, 2)`` for an index."""
    if is_used_as_an_entry():
        return f._expression().diff(*specs, **options)
    pairs: list[tuple[Any, Any]] = []
    for before, spec in zip([0, *specs], specs, strict=False):
        if hasattr(spec, "__index__") and isinstance(before, Symbol | Poly):
            pairs[-1] = before, spec
        else:
            pairs.append(tuple(spec) if isinstance(spec, tuple | Tuple) else (spec, 1))
    if not options.get("evaluate", True):
        return Poly.diff(f, *specs, **options)
    if not all(hasattr(count, "__index__") and count >= 0 for _, count in pairs):
        return f._expression().diff(*specs, **options)
    if all(hasattr(by, "__index__") or by == f.gen for by, _ in pairs):
        return Poly.diff(f, *pairs, **options)
    derivative = f._expression().diff(*specs, **options)
    return f.new(fractions.from_expression(derivative, f.gen).num.rep, f.gen)


_antiderivative = also_modulo_a_prime("integrate")


@functools.wraps(Poly.integrate)
def _integrate(f: Poly, *specs: Any, **options: Any) -> Any:
    """Return the integral. ``Poly`` knows neither limits nor any symbol but its own."""
    firsts = [spec[0] if isinstance(spec, tuple) and len(spec) == 2 else spec for spec in specs]
    if not is_used_as_an_entry() and all(hasattr(by, "__index__") or by == f.gen for by in firsts):
        return _antiderivative(f, *specs, **options)
    return f._expression().integrate(*specs, **options)


def _asked_of_an_entry(name: str) -> property:
    """Return the property of that name, which is the expression's if a SymPy matrix asks."""

    def answer(f: Poly) -> Any:
        return getattr(f._expression() if is_used_as_an_entry() else f._plain(), name)

    return property(answer)


class AsAnEntry:
    """Overrides for ``Polynomial``, which puts this class before ``sympy.Poly``."""

    __slots__ = ()

    subs = _as_an_entry("subs")
    xreplace = _as_an_entry("xreplace")
    replace = _as_an_entry("replace")
    diff = _diff
    integrate = _integrate
    has = _as_an_entry("has")
    atoms = _as_an_entry("atoms")
    __abs__ = _as_an_entry("__abs__")
    __mod__ = _as_an_entry("__mod__")
    __floordiv__ = _as_an_entry("__floordiv__")
    free_symbols = _asked_of_an_entry("free_symbols")
    is_positive = _asked_of_an_entry("is_positive")
    is_negative = _asked_of_an_entry("is_negative")
    is_nonnegative = _asked_of_an_entry("is_nonnegative")
    is_nonpositive = _asked_of_an_entry("is_nonpositive")
    is_real = _asked_of_an_entry("is_real")
