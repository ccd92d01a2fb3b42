"""What an argument of a public function may be, for a reader and for a type checker.

``NumberLike`` is one number: Python's, NumPy's, mpmath's, FLINT's or a SymPy expression.
``ArrayLike`` is a number, or a vector or matrix in any container, or the text of one.
``PolynomialLike`` adds polynomials, fractions and transfer functions, also of other libraries.
``VariableLike`` is a name such as ``"x"``, a SymPy ``Symbol``, or a bare variable such as ``s``.
``DtLike`` is a time domain: None, ``"c"``, ``"d"`` or a sampling period.

Other libraries' classes are described by their members, so that none has to be installed. That
includes SymPy's: it ships no types, and a union with an untyped class would accept anything.
"""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, SupportsComplex, SupportsFloat, SupportsIndex, TypeAlias


class _Symbolic(Protocol):
    @property
    def free_symbols(self) -> Any: ...


class _Rational(Protocol):
    @property
    def denominator(self) -> Any: ...


class _Complex(Protocol):
    @property
    def imag(self) -> Any: ...


class _Sympifiable(Protocol):
    def _sympy_(self) -> Any: ...


class _Shaped(Protocol):
    @property
    def shape(self) -> Any: ...


class _Array(Protocol):
    def __array__(self) -> Any: ...


class _Listable(Protocol):
    def tolist(self) -> Any: ...


class _FlintPolynomial(Protocol):
    def coeffs(self) -> Any: ...


class _System(Protocol):
    @property
    def dt(self) -> Any: ...


# Python's own numbers, for the overloads whose result a type checker can tell.
Number: TypeAlias = int | float | complex | Fraction | Decimal
NumberLike: TypeAlias = (
    complex
    | numbers.Number
    | SupportsFloat
    | SupportsComplex
    | SupportsIndex
    | _Rational
    | _Complex
    | _Symbolic
    | _Sympifiable
)
# A list that mixes numbers and polynomials is a list of objects to a type checker.
ArrayLike: TypeAlias = NumberLike | str | Iterable[object] | _Shaped | _Array | _Listable
PolynomialLike: TypeAlias = ArrayLike | _FlintPolynomial | _System
VariableLike: TypeAlias = str | _Symbolic
DtLike: TypeAlias = str | NumberLike | list[Any] | None
