"""Sage's numbers and expressions as SymPy's. Sage itself is never imported."""

from __future__ import annotations

from typing import Any

from mpmath.libmp import from_rational
from sympy import Add, Expr, Float, I, Integer, Mul, Poly, Rational, Symbol

from ..core.classes import lineage
from ..kernels.roots.exact import exact_roots

_ALGEBRAIC = {"sage.AlgebraicNumber_base", "sage.NumberFieldElement"}
_INTERVALS = {"sage.RealIntervalFieldElement", "sage.ComplexIntervalFieldElement"}
_INTERVALS |= {"sage.RealBall", "sage.ComplexBall"}


def as_sympys(value: Any) -> Expr:
    """Return a scalar as an expression, or raise a ``TypeError`` that says what it is."""
    kinds = set(lineage(value.__class__))
    if "sage.Integer" in kinds:
        return Integer(int(value))
    if "sage.Rational" in kinds:
        return Rational(int(value.numerator()), int(value.denominator()))
    if "sage.RealDoubleElement" in kinds:
        return Float(float(value))
    if "sage.RealNumber" in kinds:
        return _float(value)
    if kinds & {"sage.ComplexNumber", "sage.ComplexDoubleElement"}:
        return as_sympys(value.real()) + I * as_sympys(value.imag())
    if kinds & _ALGEBRAIC:
        return _algebraic(value)
    if kinds & {"sage.Polynomial", "sage.MPolynomial"}:
        return _polynomial(value)
    if "sage.FractionFieldElement" in kinds:
        return as_sympys(value.numerator()) / as_sympys(value.denominator())
    if kinds & {"sage.Expression", "sage.AnInfinity"} and isinstance(
        found := value._sympy_(), Expr
    ):
        return found
    if "sage.Expression" in kinds:
        raise TypeError("an equation or an inequality: take its .lhs() - .rhs()")
    advice = ", an interval: round it with float or complex" if kinds & _INTERVALS else ""
    raise TypeError(f"Sage's {type(value).__name__}{advice}")


def _float(value: Any) -> Expr:
    if value.is_NaN() or value.is_infinity():
        return Float(float(value))
    exact, bits = as_sympys(value.exact_rational()), int(value.precision())
    return Float(from_rational(exact.p, exact.q, bits, "n"), precision=bits)


def _polynomial(value: Any) -> Expr:
    symbols = [Symbol(name) for name in value.parent().variable_names()]
    terms = []
    for powers, coefficient in value.dict().items():
        powers = [powers] if hasattr(powers, "__index__") else powers
        monomial = Mul(*(s ** int(n) for s, n in zip(symbols, powers, strict=True)))
        terms.append(as_sympys(coefficient) * monomial)
    return Add(*terms)


def _algebraic(value: Any) -> Expr:
    """Return the root of its minimal polynomial that lies nearest to it.

    By Mahler's bound on the distance between roots, these digits tell them apart.
    """
    minimal = Poly(list(map(as_sympys, value.minpoly().list()))[::-1], Symbol("x"))
    found = exact_roots(minimal)
    if len(found) == 1:
        return found[0]
    height = max(abs(c) for c in minimal.clear_denoms()[1].coeffs()) * minimal.degree()
    digits = 20 + (minimal.degree() + 2) * (int(height).bit_length() // 3 + 1)
    try:
        near = as_sympys(value.numerical_approx(digits=digits))
    except (TypeError, ValueError):
        raise TypeError("in a number field without an embedding: give the field one") from None
    return min(found, key=lambda root: abs(root.evalf(digits) - near))
