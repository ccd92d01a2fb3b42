"""``Polynomial``: a ``sympy.Poly`` that follows Scilab's rules."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from sympy import Expr, Float, Poly, Rational, Symbol, nan, oo, zoo

from ..core.names import is_name
from ..core.numbers import Exact, to_sympy
from ..kernels.polynomials.arithmetic import one
from ..kernels.polynomials.coefficients import canonical, coefficients_of
from .base import Algebraic

if TYPE_CHECKING:
    import numpy


class Polynomial(Algebraic, Poly):
    """An exact polynomial in one variable. Make one with ``poly``.

    It is a ``sympy.Poly``, whose constructor and methods keep their meaning. Where one of them
    gives floats, a modulus or a second generator, the result is a plain ``Poly``.

    >>> from scipoly import poly
    >>> x = poly(0, "x")
    >>> (x**2 - 1) / (x - 1) + 0.1
    1.1 +x
    """

    __module__ = "scipoly"
    __slots__ = ()

    @classmethod
    def new(cls, rep: Any, *gens: Expr) -> Poly:
        # Every inherited method builds its result here.
        plain = Poly.new(rep, *gens)
        return wrap_polynomial(plain) if is_exact_in_one_name(plain) else plain

    def _plain(self) -> Poly:
        return Poly.new(self.rep, *self.gens)

    @property
    def _variable(self) -> Symbol:
        return self.gen

    @property
    def num(self) -> Polynomial:
        """The polynomial itself."""
        return self

    @property
    def den(self) -> Polynomial:
        """The polynomial 1."""
        return wrap_polynomial(one(self.gen))

    def to_numpy(self) -> numpy.polynomial.Polynomial:
        """A ``numpy.polynomial.Polynomial``, with each coefficient rounded to a double."""
        try:
            import numpy
        except ImportError:
            raise ImportError("to_numpy needs NumPy: pip install numpy") from None
        values = [_double(c, power) for power, c in enumerate(reversed(self.all_coeffs()))]
        numbers = values if any(value.imag for value in values) else [v.real for v in values]
        name = self.gen.name
        return numpy.polynomial.Polynomial(numbers, symbol=name if name.isidentifier() else "x")

    def is_hypergeometric(self, k: Symbol) -> Any:
        # SymPy divides one Poly by another here, and expects an expression.
        return self._plain().is_hypergeometric(k)

    def __hash__(self) -> int:
        return hash(Poly.new(canonical(self._plain()).rep, Symbol(self.gen.name)))

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        falling = [_storable(value) for value in reversed(coefficients_of(self._plain()))]
        return Polynomial, (falling, self.gen)

    def __copy__(self) -> Polynomial:
        return self

    def __deepcopy__(self, memo: Any) -> Polynomial:
        return self

    def _sympyrepr(self, printer: Any) -> str:
        return str(printer.doprint(self._plain()))


def wrap_polynomial(plain: Poly) -> Polynomial:
    """For a polynomial that is known to be exact and in one name."""
    wrapped: Polynomial = Poly.new.__func__(Polynomial, plain.rep, *plain.gens)
    return wrapped


def is_exact_in_one_name(poly: Poly) -> bool:
    domain = poly.domain
    if len(poly.gens) != 1 or not isinstance(poly.gen, Symbol) or not is_name(poly.gen.name):
        return False
    if domain.is_EX or domain.is_EXRAW:
        return not any(c.has(Float, nan, oo, -oo, zoo) for c in poly.coeffs())
    return bool(domain.is_Exact) and not has_modulus(poly)


def has_modulus(poly: Poly) -> bool:
    domain = poly.domain
    while domain.is_Composite:
        domain = domain.domain
    return bool(domain.is_FiniteField)


def _storable(value: Exact) -> int | Expr:
    return value if isinstance(value, int) else to_sympy(value)


def _double(coefficient: Expr, power: int) -> complex:
    if coefficient.free_symbols:
        raise ValueError(f"the coefficient of power {power} is symbolic: give its symbols values")
    parts = []
    for part in coefficient.as_real_imag():
        exact = part if part.is_Rational else Rational(part.evalf(40))
        try:
            double = float(Fraction(exact.p, exact.q))
        except OverflowError:
            double = math.inf
        if math.isinf(double) or (exact and not double):
            raise ValueError(f"the coefficient of power {power} is outside the range of doubles")
        parts.append(double)
    return complex(*parts)
