"""The lists and tuples that functions return, which a notebook typesets."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NoReturn

from sympy import Expr, Float, sstr

from ..core.callers import warn
from ..kernels.fields.doubles import as_array, nearest_double
from ..kernels.fields.parts import comparable, parts
from .display import formatted, typeset_list
from .places import rounded_entry

if TYPE_CHECKING:
    import numpy


def _refuse(example: str) -> NoReturn:
    raise TypeError(
        "this is a list, which has no arithmetic entry by entry: use its .to_numpy() for doubles, "
        f"or stay exact with [{example} for v in values]"
    ) from None


def _as_for_a_list(
    operation: Callable[[Any, Any], Any], example: str, *, is_reflected: bool = False
) -> Callable[[Numbers, Any], Any]:
    """Return an operator that does what it does for a plain list, or else gives advice."""

    def method(self: Numbers, other: Any) -> Any:
        plain = list(other) if isinstance(other, Numbers) else other
        try:
            result = operation(plain, list(self)) if is_reflected else operation(list(self), plain)
        except TypeError:
            if isinstance(other, list) and operation in _ORDERINGS:
                raise
            _refuse(example)
        if type(result) is not list:
            return result
        if operation is operator.mul:
            _warn_of_repeating(other)
        return Numbers(result)

    return method


def _warn_of_repeating(count: Any) -> None:
    warn(
        f"this is a list, so multiplying it by {count} repeats it: to scale its entries, write "
        f"[{count}*v for v in values] or use its .to_numpy(); to repeat it, write "
        f"{count}*list(values)"
    )


_ORDERINGS = (operator.lt, operator.le, operator.gt, operator.ge)


class TypesetTuple(tuple[Any, ...]):
    """A tuple of results, such as a remainder and a quotient."""

    __slots__ = ()

    def _repr_latex_(self) -> str | None:
        return typeset_list(self)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return tuple, (tuple(self),)  # a pickle names nothing internal


class TypesetList(list[Any]):
    """A list of results that are not all numbers."""

    __slots__ = ()

    def _repr_latex_(self) -> str | None:
        return typeset_list(self)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return list, (list(self),)


class Numbers(TypesetList):
    """A list of exact results, which can be rounded, typeset and turned into an array.

    It is a ``list``, so ``+`` joins two of them and ``*`` repeats one. It has the members that
    ``numpy.real`` and ``numpy.imag`` look for. Without those, NumPy would take every SymPy number
    to be real.

    Examples
    --------
    >>> from scipoly import roots, s
    >>> f"{roots(s**3 + s + 1):.3g}"
    '[-0.682, 0.341-1.16i, 0.341+1.16i]'
    """

    __slots__ = ()

    @property
    def real(self) -> Numbers:
        """The exact real parts. Equal ones are the same expression, so that they can be sorted.

        Examples
        --------
        >>> from scipoly import roots, s
        >>> roots(s**2 + 2 * s + 5).real
        [-1, -1]
        """
        return Numbers(comparable([parts(v)[0] if isinstance(v, Expr) else v.real for v in self]))

    @property
    def imag(self) -> Numbers:
        """The exact imaginary parts.

        Examples
        --------
        >>> from scipoly import roots, s
        >>> roots(s**2 + 2 * s + 5).imag
        [-2, 2]
        """
        return Numbers(comparable([parts(v)[1] if isinstance(v, Expr) else v.imag for v in self]))

    def to_numpy(self) -> numpy.ndarray[Any, Any]:
        """Round each entry to the nearest double.

        Returns
        -------
        numpy.ndarray
            It is complex only if an entry is.

        Raises
        ------
        ValueError
            If an entry holds a symbol, or lies outside the range of doubles.
        ImportError
            If NumPy is not installed.

        Examples
        --------
        >>> from scipoly import roots, s
        >>> roots(4 * s**2 - 1).to_numpy().tolist()
        [-0.5, 0.5]
        """
        array: numpy.ndarray[Any, Any] = as_array(self._doubles())
        return array

    def _doubles(self) -> list[Any]:
        return [
            v._doubles() if isinstance(v, Numbers) else nearest_double(v.as_expr(), f"entry {k}")
            for k, v in enumerate(self)
        ]

    def __format__(self, spec: str) -> str:
        return formatted(self, spec) if spec else str(self)

    def __round__(self, places: int | None = None) -> Numbers:
        return _Rounded(rounded_entry(entry, places) for entry in self)

    def __getitem__(self, key: Any) -> Any:
        found = super().__getitem__(key)
        return type(self)(found) if isinstance(key, slice) else found

    __add__ = _as_for_a_list(operator.add, "v + 1")
    __radd__ = _as_for_a_list(operator.add, "1 + v", is_reflected=True)
    __sub__ = _as_for_a_list(operator.sub, "v - 1")
    __rsub__ = _as_for_a_list(operator.sub, "1 - v", is_reflected=True)
    __mul__ = _as_for_a_list(operator.mul, "v * 2")
    __rmul__ = _as_for_a_list(operator.mul, "2 * v", is_reflected=True)
    __truediv__ = _as_for_a_list(operator.truediv, "v / 2")
    __rtruediv__ = _as_for_a_list(operator.truediv, "1 / v", is_reflected=True)
    __pow__ = _as_for_a_list(operator.pow, "v**2")
    __rpow__ = _as_for_a_list(operator.pow, "2**v", is_reflected=True)
    __lt__ = _as_for_a_list(operator.lt, "v < 0")
    __le__ = _as_for_a_list(operator.le, "v <= 0")
    __gt__ = _as_for_a_list(operator.gt, "v > 0")
    __ge__ = _as_for_a_list(operator.ge, "v >= 0")

    def __iadd__(self, other: Any) -> Numbers:
        if not hasattr(other, "__iter__"):
            _refuse("v + 1")
        return super().__iadd__(other)

    def __imul__(self, count: Any) -> Numbers:
        if not hasattr(count, "__index__"):
            _refuse("v * 2")
        _warn_of_repeating(count)
        return super().__imul__(count)

    def __neg__(self) -> NoReturn:
        _refuse("-v")

    def __abs__(self) -> NoReturn:
        _refuse("abs(v)")

    def copy(self) -> Numbers:
        """Return a shallow copy, as ``list.copy`` does."""
        return type(self)(self)

    __copy__ = copy

    def __deepcopy__(self, memo: Any) -> Numbers:
        return type(self)(v.copy() if isinstance(v, list) else v for v in self)


class _Rounded(Numbers):
    """A rounded list, whose floats are as precise as doubles but shown without padding zeros."""

    __slots__ = ()

    def __repr__(self) -> str:
        texts = (sstr(v, full_prec=False) if isinstance(v, Float) else repr(v) for v in self)
        return f"[{', '.join(texts)}]"
