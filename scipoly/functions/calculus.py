"""Derivatives and antiderivatives."""

from __future__ import annotations

from typing import Any, overload

from ..core.modulus import modulus_of
from ..core.values import Ratio
from ..kernels.polynomials import fractions
from ..kernels.polynomials.coefficients import integer_lift, modulo, smallest
from ..objects.aliases import Number, PolynomialLike
from ..objects.matrix import PolyMatrix
from ..objects.operands import own_variable
from ..objects.operators import entrywise
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import RationalFunction, Scalar
from ..objects.wrapping import unwrap, wrap_scalar
from .adoption import adopt, only_polynomial


@overload
def derivat(p: Polynomial) -> Polynomial: ...
@overload
def derivat(p: RationalFunction) -> Scalar: ...
@overload
def derivat(p: PolyMatrix) -> PolyMatrix: ...
@overload
def derivat(p: PolynomialLike) -> Any: ...
def derivat(p: PolynomialLike) -> Any:
    """Differentiate with respect to the variable.

    Parameters
    ----------
    p : PolynomialLike
        A polynomial, a fraction or a matrix of them.

    Returns
    -------
    Polynomial, RationalFunction or PolyMatrix
        The derivative. A fraction is cancelled, and keeps its ``dt``.

    Raises
    ------
    ValueError
        If ``p`` is an expression in which the variable cannot be told from other symbols.

    Examples
    --------
    >>> from scipoly import derivat, s
    >>> derivat(1 + s**3), derivat(1 / s)
    (3s², -1/s²)
    """

    def derivative(entry: Scalar) -> Any:
        num, den = entry.num, entry.den
        if isinstance(entry, Polynomial):
            return wrap_polynomial(smallest(unwrap(entry).diff()))
        parts = Ratio(unwrap(derivat(num) * den - num * derivat(den)), unwrap(den * den))
        return wrap_scalar(fractions.reduced(*parts), entry.dt)

    return entrywise(derivative, adopt(p, "p"))


@overload
def polyint(p: Polynomial, c: Number = 0) -> Polynomial: ...
@overload
def polyint(p: PolyMatrix, c: PolynomialLike = 0) -> PolyMatrix: ...
@overload
def polyint(p: PolynomialLike, c: PolynomialLike = 0) -> Any: ...
def polyint(p: PolynomialLike, c: PolynomialLike = 0) -> Any:
    """Integrate a polynomial with respect to its variable.

    Parameters
    ----------
    p : PolynomialLike
        A polynomial or a matrix of them.
    c : PolynomialLike, default 0
        The constant term of the result, or a matrix of such terms.

    Returns
    -------
    Polynomial or PolyMatrix
        The antiderivative that has the value ``c`` at zero.

    Raises
    ------
    TypeError
        If ``p`` is a fraction.
    ValueError
        If ``c`` contains the variable.

    Examples
    --------
    >>> from scipoly import polyint, s
    >>> polyint(1 + s**2, 5)
    5 +s +(1/3)s³
    """

    def integral(entry: Scalar, constant: Scalar) -> Any:
        if not only_polynomial(constant, "c").is_ground:
            raise ValueError("c must be a constant, but contains the variable")
        plain = unwrap(only_polynomial(entry, "p"))
        if prime := modulus_of(plain):  # a term is refused if p divides its new exponent
            return wrap_polynomial(modulo(integer_lift(plain).integrate(), prime)) + constant
        return wrap_polynomial(plain.integrate()) + constant

    value = adopt(p, "p")
    return entrywise(integral, value, adopt(c, "c", own_variable(value)))
