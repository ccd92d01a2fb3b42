"""The way from a plain value to one of the three classes, and back.

An operation on any of the classes may give any other. So the modules that do the work import none
of them. They take a value apart with ``unwrap``, and hand the result to ``wrap``, with which each
class registers. No other module outside a class touches its private members.
"""

from __future__ import annotations

from functools import singledispatch
from typing import Any, TypeVar

from sympy import Symbol

from ..core.values import Ratio
from ..kernels.polynomials.small import Sized

Kept = TypeVar("Kept")


class Wrapped:
    """The base of the three classes."""

    __slots__ = ()
    _variable: Symbol

    def _plain(self) -> Any:
        raise NotImplementedError


class WrappedMatrix(Wrapped):
    """The base of ``PolyMatrix``."""

    __slots__ = ()
    _entries: tuple[Any, ...]  # row by row
    shape: tuple[int, int]


@singledispatch
def wrap(plain: Any, *details: Any) -> Any:
    """Return the object for a plain value that is known to be exact and in one variable.

    That is ``wrap(poly)`` for a polynomial, ``wrap(ratio, dt)`` for a fraction, and
    ``wrap(entries, shape, variable)`` for a matrix, whose entries are a list that runs row by row.
    """
    raise TypeError(f"no class has registered for {type(plain).__name__}")


def wrap_scalar(parts: Ratio, dt: Any = None) -> Any:
    """Return a polynomial if the denominator is 1, unless that would lose a ``dt``."""
    return wrap(parts.num) if parts.den.is_one and dt is None else wrap(parts, dt)


def unwrap(value: Wrapped) -> Any:
    """Return the ``Poly``, the ``Ratio`` or the rows of those, as the lower layers take them."""
    return value._plain()


def variable_in(value: Wrapped) -> Symbol:
    return value._variable


def small_form(polynomial: Any) -> Sized | None:
    """Return a rational ``Polynomial`` as ``kernels.polynomials.small`` takes it, or else None."""
    sized: Sized | None = polynomial._small()
    return sized


def is_matrix(value: Any) -> bool:
    """Say whether the value is a ``PolyMatrix``."""
    return isinstance(value, WrappedMatrix)


def entries_of(value: Any) -> list[Any]:
    """Return the entries row by row. A scalar is its own only entry."""
    return list(value._entries) if is_matrix(value) else [value]


def entry_if_single(value: Kept) -> Kept | Any:
    """Return the entry of a 1x1 matrix, which serves wherever that entry does, as in Scilab."""
    if isinstance(value, WrappedMatrix) and value.shape == (1, 1):
        return value._entries[0]
    return value
