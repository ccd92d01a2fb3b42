"""The methods of ``sympy.Poly`` that take a point: the value there, and the roots between two."""

from __future__ import annotations

import functools
from typing import Any

from sympy import Expr, Float, Integer, Poly, nan, oo, zoo
from sympy.polys.polyerrors import CoercionFailed

from ..core.errors import how_to_give_values
from ..core.numbers import is_finite, to_sympy
from ..inputs.containers import read_scalar
from ..inputs.scalars import exact, finite
from ..kernels.fields.normal_form import normal
from ..kernels.polynomials.coefficients import smallest
from ..kernels.polynomials.lifting import symbols_in_coefficients
from ..kernels.roots.counting import count_between
from .operands import without_modulus


def at_infinity(poly: Poly, point: Expr) -> Expr:
    """Return the value at an infinity or at NaN, by Horner's rule in SymPy's arithmetic."""
    total, *others = poly.all_coeffs()
    for coefficient in others:
        total = (total * point + coefficient).expand()
    return total


def _end(given: Any, argument: str, default: Expr) -> Expr:
    """Return an end of an interval, or a corner of a rectangle, as an exact number."""
    if given is None or given in (oo, -oo):
        return default if given is None else to_sympy(exact(given))
    end = to_sympy(finite(read_scalar(given, None), argument))
    if not end.is_number:
        raise ValueError(f"{argument} must be a number, but is {end}")
    return normal(end)


def _among_complex_numbers(name: str) -> Any:
    """Return the method of that name, which would take residues for integers."""
    inherited = getattr(Poly, name)

    @functools.wraps(inherited)
    def method(f: Poly, *arguments: Any, **options: Any) -> Any:
        return inherited(without_modulus(f, name), *arguments, **options)

    return method


class AtPoints:
    """Overrides for ``Polynomial``, which puts this class before ``sympy.Poly``."""

    __slots__ = ()

    @functools.wraps(Poly.count_roots)
    def _count_roots(self: Any, inf: Any = None, sup: Any = None) -> Any:
        plain = smallest(without_modulus(self, "count_roots")._plain())
        if names := sorted(symbol.name for symbol in symbols_in_coefficients(plain)):
            raise ValueError(f"count_roots needs numbers: {how_to_give_values(names)}")
        low, high = _end(inf, "inf", -oo), _end(sup, "sup", oo)
        return Integer(count_between(plain, low, high))

    count_roots = _count_roots
    all_roots = _among_complex_numbers("all_roots")
    real_roots = _among_complex_numbers("real_roots")
    nroots = _among_complex_numbers("nroots")

    @functools.wraps(Poly.eval)
    def _value_at(self: Any, x: Any, a: Any = None, auto: bool = True) -> Any:
        try:
            value = Poly.eval(self, x, a, auto)
        except CoercionFailed:  # from SymPy 1.15 on, no domain holds an infinity
            point = exact(x if a is None else a)
            if is_finite(point):
                raise
            return at_infinity(self, to_sympy(point))
        is_exact = (
            isinstance(value, Expr) and value.is_Add and not value.has(Float, nan, oo, -oo, zoo)
        )
        return normal(value) if is_exact and normal(value).is_Rational else value

    eval = _value_at
