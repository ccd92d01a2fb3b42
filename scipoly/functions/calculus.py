"""Derivatives and antiderivatives."""

from __future__ import annotations

from typing import Any, overload

from ..core.values import Ratio
from ..kernels.polynomials import fractions
from ..kernels.polynomials.coefficients import smallest
from ..objects.matrix import PolyMatrix
from ..objects.operands import own_variable
from ..objects.operators import entrywise
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import RationalFunction, Scalar, wrap_scalar
from ..objects.signatures import Number
from .adoption import (
    adopt,
    only_polynomial,
)


@overload
def derivat(p: Polynomial) -> Polynomial: ...
@overload
def derivat(p: RationalFunction) -> Scalar: ...
@overload
def derivat(p: PolyMatrix) -> PolyMatrix: ...
@overload
def derivat(p: object) -> Any: ...
def derivat(p: Any) -> Any:
    """The derivative of a polynomial, a fraction or a matrix of them.

    >>> from scipoly import derivat, s
    >>> derivat(1 + s**3), derivat(1 / s)
    (3s², -1/s²)
    """

    def derivative(entry: Scalar) -> Scalar:
        num, den = entry.num, entry.den
        if isinstance(entry, Polynomial):
            return wrap_polynomial(smallest(entry._plain().diff()))
        parts = Ratio((derivat(num) * den - num * derivat(den))._plain(), (den * den)._plain())
        return wrap_scalar(fractions.reduced(*parts), entry.dt)

    return entrywise(derivative, adopt(p, "p"))


@overload
def polyint(p: Polynomial, c: Number = 0) -> Polynomial: ...
@overload
def polyint(p: PolyMatrix, c: object = 0) -> PolyMatrix: ...
@overload
def polyint(p: object, c: object = 0) -> Any: ...
def polyint(p: Any, c: Any = 0) -> Any:
    """The antiderivative whose constant term is ``c``.

    >>> from scipoly import polyint, s
    >>> polyint(1 + s**2, 5)
    5 +s +(1/3)s³
    """

    def integral(entry: Scalar, constant: Scalar) -> Any:
        if not only_polynomial(constant, "c").is_ground:
            raise ValueError("c must be a constant, but contains the variable")
        return wrap_polynomial(only_polynomial(entry, "p")._plain().integrate()) + constant

    value = adopt(p, "p")
    return entrywise(integral, value, adopt(c, "c", own_variable(value)))
