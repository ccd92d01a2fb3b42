"""The lists that ``roots``, ``horner`` and ``coeff`` return."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sympy import Expr

from ..kernels.fields.doubles import as_array, nearest_double
from ..kernels.fields.parts import parts

if TYPE_CHECKING:
    import numpy


class Numbers(list[Any]):
    """A list with the members that ``numpy.real`` and ``numpy.imag`` look for.

    Without them, NumPy takes every SymPy number to be real.
    """

    __slots__ = ()

    @property
    def real(self) -> Numbers:
        """The exact real parts."""
        return Numbers(parts(v)[0] if isinstance(v, Expr) else v.real for v in self)

    @property
    def imag(self) -> Numbers:
        """The exact imaginary parts."""
        return Numbers(parts(v)[1] if isinstance(v, Expr) else v.imag for v in self)

    def to_numpy(self) -> numpy.ndarray[Any, Any]:
        """An array of the nearest doubles, complex only if it has to be."""
        array: numpy.ndarray[Any, Any] = as_array(self._doubles())
        return array

    def _doubles(self) -> list[Any]:
        return [
            v._doubles() if isinstance(v, Numbers) else nearest_double(v.as_expr(), f"entry {k}")
            for k, v in enumerate(self)
        ]

    def __getitem__(self, key: Any) -> Any:
        found = super().__getitem__(key)
        return Numbers(found) if isinstance(key, slice) else found

    def __add__(self, other: Any) -> Any:
        return _like(list(self) + other)

    def __radd__(self, other: Any) -> Any:
        return _like(other + list(self))

    def __mul__(self, count: Any) -> Any:
        return _like(list(self) * count)

    __rmul__ = __mul__

    def copy(self) -> Numbers:
        return Numbers(self)

    __copy__ = copy

    def __deepcopy__(self, memo: Any) -> Numbers:
        return Numbers(v.copy() if isinstance(v, list) else v for v in self)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return list, (list(self),)  # a pickle names nothing internal


def _like(result: Any) -> Any:
    return Numbers(result) if type(result) is list else result
