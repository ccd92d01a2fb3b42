"""``PolyMatrix``: a matrix of polynomials or fractions in one variable."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from sympy import ImmutableMatrix, Matrix, Symbol

from ..core import callers
from ..core.optional import optional
from ..core.sympy_internals import Entries
from ..core.values import Grid, in_rows
from ..inputs import arguments
from .aliases import PolynomialLike, VariableLike
from .base import Frozen
from .indexing import selected
from .linear_algebra import LinearAlgebra
from .matrix_operands import matrix_from
from .operands import Dt, as_ratio, expression_of, shared_dt, with_modulus
from .rational import Scalar, control_system
from .signatures import MatrixSignatures
from .wrapping import unwrap, wrap

# By these, other libraries tell what kind of object they have, and a matrix must not pass for less.
_MARKS_A_KIND = re.compile(
    r"_|shape$|is_[A-Z]|is_(commutative|symbol)$|(args|func|free_symbols|kind)$"
)


class PolyMatrix(MatrixSignatures, Frozen, LinearAlgebra):  # type: ignore[misc]
    """A matrix of exact polynomials or fractions in one variable, which cannot be changed.

    ``*`` is the matrix product. Indices count from 0, and ``dollar`` is the last one. A single
    index and iteration go column by column, as in Scilab.

    Parameters
    ----------
    rows : PolynomialLike
        Rows of polynomials, fractions, numbers or blocks. A flat list is one row.
    vname : VariableLike, optional
        The variable, where the entries do not name one.
    modulus : int, optional
        A prime, modulo which the entries are taken. They all are if any of them has a modulus.

    Attributes
    ----------
    shape : tuple of int
        The number of rows and of columns.

    Raises
    ------
    TypeError
        If an entry is of another kind.
    ValueError
        If the rows differ in length, or the entries in their variable or time domain.

    Examples
    --------
    >>> from scipoly import PolyMatrix, dollar, s
    >>> m = PolyMatrix([[s, 1], [2, s]])
    >>> m.det(), m[dollar, 0], m.inv()[0, 0]
    (-2 +s², 2, s/(-2 +s²))
    """

    __module__ = "scipoly"
    __slots__ = ("_entries", "_variable", "shape")
    _entries: tuple[Scalar, ...]  # row by row
    _variable: Symbol
    shape: tuple[int, int]

    def __new__(
        cls, rows: PolynomialLike, vname: VariableLike | None = None, *, modulus: int | None = None
    ) -> PolyMatrix:
        prime = None if modulus is None else arguments.prime(modulus)
        matrix: PolyMatrix = with_modulus(matrix_from(rows, vname, "rows"), prime)
        return matrix

    def _plain(self) -> Grid:
        return [[unwrap(entry) for entry in row] for row in self.tolist()]

    def tolist(self) -> list[list[Scalar]]:
        """Return the entries as lists.

        Returns
        -------
        list of list
            One list of polynomials or fractions for each row.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).tolist()
        [[s, 1], [2, s]]
        """
        return in_rows(list(self._entries), *self.shape)

    def as_expr(self) -> Matrix:
        """Convert to a SymPy matrix.

        Returns
        -------
        sympy.Matrix
            Its entries are expressions.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).as_expr().det()
        s**2 - 2
        """
        return Matrix(*self.shape, [entry.as_expr() for entry in self._entries])

    def _sympy_(self) -> ImmutableMatrix:
        return expression_of(self).as_immutable()

    @property
    def T(self) -> PolyMatrix:
        """The transpose, without conjugation.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).T
        [s, 2; 1, s]
        """
        return wrap_matrix(self, self.shape[::-1], self._variable)

    @property
    def num(self) -> PolyMatrix:
        """The matrix of the numerators.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([1 / s, s]).num
        [1, s]
        """
        return wrap_matrix((entry.num for entry in self._entries), self.shape, self._variable)

    @property
    def den(self) -> PolyMatrix:
        """The matrix of the denominators.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([1 / s, s]).den
        [s, 1]
        """
        return wrap_matrix((entry.den for entry in self._entries), self.shape, self._variable)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        if callers.conversion() is callers.Gets.EXPRESSION:  # sympy.Matrix is asking
            return Entries(self.shape, list(map(expression_of, self._entries)))
        array = optional("numpy", "an array").empty(self.shape, dtype=object)
        for index, entry in enumerate(self._entries):
            array[divmod(index, self.shape[1])] = entry
        return array if dtype is None else array.astype(dtype)

    @property
    def dt(self) -> Dt:
        """The time domain of the entries, or None if they have none.

        Examples
        --------
        >>> from scipoly import ss2tf
        >>> ss2tf([[1]], [[1, 2]], [[1]], dt="d").dt
        'd'
        """
        return shared_dt(self._entries)

    def to_control(self) -> Any:
        """Convert to python-control's transfer function, with an input for each column.

        Returns
        -------
        control.TransferFunction
            Its coefficients and its ``dt`` are as in ``RationalFunction.to_control``.

        Raises
        ------
        ImportError
            If python-control is not installed.
        ValueError
            If the matrix is empty, or if a coefficient contains a symbol, is outside the range of
            doubles, or is complex.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[1 / s, 2]]).to_control().ninputs
        2
        """
        if not self._entries:
            raise ValueError("python-control has no empty transfer function")
        dt = self.dt
        return control_system(
            [[wrap(as_ratio(e, self._variable), dt) for e in row] for row in self.tolist()]
        )

    def __iter__(self) -> Iterator[Scalar]:
        """Yield the entries column by column, as Scilab counts."""
        width = self.shape[1]
        return (entry for column in range(width) for entry in self._entries[column::width])

    def __getitem__(self, key: Any) -> Any:
        places, shape = selected(key, *self.shape)
        entries = [self._entries[place] for place in places]
        return entries[0] if shape is None else wrap_matrix(entries, shape, self._variable)

    def __matmul__(self, other: Any) -> Any:
        return self * other if hasattr(other, "shape") else NotImplemented

    def __rmatmul__(self, other: Any) -> Any:
        return self.__rmul__(other) if hasattr(other, "shape") else NotImplemented

    def __hash__(self) -> int:
        return hash(self._entries[0] if self.shape == (1, 1) else (self.shape, self._entries))

    def __getattr__(self, name: str) -> Any:
        """Give a 1x1 matrix the members of its entry, such as ``to_scipy``."""
        if not _MARKS_A_KIND.match(name) and self.shape == (1, 1):
            with suppress(AttributeError):
                return getattr(self._entries[0], name)
        return super().__getattr__(name)  # type: ignore[misc]

    def __reduce__(self) -> tuple[Any, ...]:
        rows = self.tolist() if self._entries else Matrix(*self.shape, [])
        return PolyMatrix, (rows, self._variable)


def wrap_matrix(entries: Iterable[Scalar], shape: tuple[int, ...], variable: Symbol) -> PolyMatrix:
    """Make a matrix from entries, given row by row, that are known to be in that variable."""
    matrix = object.__new__(PolyMatrix)
    object.__setattr__(matrix, "_entries", tuple(entries))
    object.__setattr__(matrix, "_variable", variable)
    object.__setattr__(matrix, "shape", shape)
    return matrix


wrap.register(list, wrap_matrix)
