"""``PolyMatrix``: a matrix of polynomials or fractions in one variable."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any, TypeVar

from sympy import ImmutableMatrix, Matrix, Poly, Symbol

from ..core import callers
from ..core.optional import optional
from ..core.sympy_internals import Entries
from ..core.values import Grid, Ratio, in_rows
from ..inputs import arguments
from ..inputs.containers import as_table, read_scalar, shape_of
from ..kernels.matrices import inverses
from ..kernels.polynomials.arithmetic import one
from .aliases import PolynomialLike, VariableLike
from .base import Frozen
from .operands import shared_dt, variable_of
from .polynomial import Polynomial
from .rational import Scalar, as_scalar, wrap_scalar
from .signatures import MatrixSignatures

Kept = TypeVar("Kept")
# By these, other libraries tell what kind of object they have, and a matrix must not pass for less.
_MARKS_A_KIND = re.compile(
    r"_|shape$|is_[A-Z]|is_(commutative|symbol)$|(args|func|free_symbols|kind)$"
)


class PolyMatrix(MatrixSignatures, Frozen):
    """A matrix of exact polynomials or fractions in one variable, which cannot be changed.

    ``*`` is the matrix product. Indices count from 0, and ``dollar`` is the last one. A single
    index and iteration go column by column, as in Scilab.

    Parameters
    ----------
    rows : PolynomialLike
        Rows of polynomials, fractions, numbers or blocks. A flat list is one row.
    vname : VariableLike, optional
        The variable, where the entries do not name one.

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

    def __new__(cls, rows: PolynomialLike, vname: VariableLike | None = None) -> PolyMatrix:
        return matrix_from(rows, vname, "rows")

    def _plain(self) -> Grid:
        return [[entry._plain() for entry in row] for row in self.tolist()]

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
        return self.as_expr().as_immutable()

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

    def trace(self) -> Scalar:
        """Add up the diagonal.

        Returns
        -------
        Polynomial or RationalFunction
            The trace.

        Raises
        ------
        ValueError
            If the matrix is not square.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).trace()
        2s
        """
        order = len(self._square("a trace"))
        return sum(self._entries[:: order + 1], as_scalar(0, self._variable))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        if callers.conversion() is callers.Gets.EXPRESSION:  # sympy.Matrix is asking
            return Entries(self.shape, [entry.as_expr() for entry in self._entries])
        array = optional("numpy", "an array").empty(self.shape, dtype=object)
        for index, entry in enumerate(self._entries):
            array[divmod(index, self.shape[1])] = entry
        return array if dtype is None else array.astype(dtype)

    def det(self) -> Scalar:
        """Compute the determinant.

        Returns
        -------
        Polynomial or RationalFunction
            The determinant, which is 1 for an empty matrix.

        Raises
        ------
        ValueError
            If the matrix is not square.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).det()
        -2 +s²
        """
        rows = self._square("a determinant")
        if not rows:
            return as_scalar(1, self._variable)
        return wrap_scalar(inverses.determinant(rows), shared_dt(self))

    def inv(self) -> PolyMatrix:
        """Compute the inverse.

        Returns
        -------
        PolyMatrix
            Each of its entries is cancelled.

        Raises
        ------
        ValueError
            If the matrix is not square, or is singular.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).inv()[0, 1]
        -1/(-2 +s²)
        """
        rows, dt = self._square("an inverse"), shared_dt(self)
        inverse = inverses.inverse(rows) if rows else []
        entries = (wrap_scalar(entry, dt) for row in inverse for entry in row)
        return wrap_matrix(entries, self.shape, self._variable)

    def _square(self, wanted: str) -> list[list[Ratio]]:
        if self.shape[0] != self.shape[1]:
            raise ValueError(f"only a square matrix has {wanted}, and this is {described(self)}")
        unit = one(self._variable)
        return [
            [Ratio(e._plain(), unit) if isinstance(e, Polynomial) else e._plain() for e in row]
            for row in self.tolist()
        ]

    def __iter__(self) -> Iterator[Scalar]:
        """Column by column, as Scilab counts."""
        width = self.shape[1]
        return (entry for column in range(width) for entry in self._entries[column::width])

    def __getitem__(self, key: Any) -> Any:
        height, width = self.shape
        if isinstance(key, tuple):
            if len(key) != 2:
                raise IndexError(f"a matrix takes one index or two, not {len(key)}")
            rows, columns = _positions(key[0], height), _positions(key[1], width)
            entries = [self._entries[row * width + column] for row in rows for column in columns]
            shape = len(rows), len(columns)
        else:
            places = (divmod(place, height) for place in _positions(key, height * width))
            entries = [self._entries[row * width + column] for column, row in places]
            shape, key = (1, len(entries)) if height == 1 else (len(entries), 1), (key,)
        if any(isinstance(part, slice | list | range) for part in key):
            return wrap_matrix(entries, shape, self._variable)
        return entries[0]

    def __matmul__(self, other: Any) -> Any:
        return self * other if hasattr(other, "shape") else NotImplemented

    def __rmatmul__(self, other: Any) -> Any:
        return self.__rmul__(other) if hasattr(other, "shape") else NotImplemented

    def __hash__(self) -> int:
        return hash(self._entries[0] if self.shape == (1, 1) else (self.shape, self._entries))

    def __getattr__(self, name: str) -> Any:
        """A 1x1 matrix has the members of its entry, such as ``dt`` and ``to_control``."""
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


def matrix_from(rows: Any, vname: str | Symbol | None, argument: str) -> PolyMatrix:
    from .adoption import natives  # It makes matrices, and so imports this module.

    name = None if vname is None else arguments.variable(vname).name
    [rows] = natives([rows], vname)
    if isinstance(rows, PolyMatrix) and isinstance(vname, Symbol) and rows._variable == vname:
        return rows
    table = as_table(_without_blocks(rows, argument), argument, variable=name)
    if set(map(type, table.entries)) == {int}:  # few of them differ, as a rule
        variable = variable_of([], vname)
        constants = {number: as_scalar(number, variable) for number in set(table.entries)}
        entries = list(map(constants.__getitem__, table.entries))
    else:
        table.entries = natives(table.entries, vname)
        table.entries = table.converted(lambda entry: read_scalar(entry, name))
        variable = variable_of([rows] if isinstance(rows, PolyMatrix) else table.entries, vname)
        entries = table.converted(lambda entry: as_scalar(entry, variable))
        shared_dt(entries)
    shape = (table.rows, table.columns)
    if not entries:
        given: Any = getattr(rows, "shape", ())
        shape = given if len(given) == 2 else shape if table.dimensions == 2 else (0, 0)
    return wrap_matrix(entries, shape, variable)


def _block_shape(value: Any) -> tuple[int, ...]:
    return () if isinstance(value, Poly | int) else shape_of(value) or ()


def _without_blocks(rows: Any, argument: str) -> Any:
    """Rows of single entries, from rows that may hold matrices."""
    if not isinstance(rows, list | tuple):
        return rows
    is_flat = not any(isinstance(row, list | tuple) for row in rows)
    if is_flat and all(len(shape := _block_shape(row)) == 1 or 1 in shape for row in rows):
        return rows  # vectors are rows
    lines = [rows] if is_flat else rows
    if not all(isinstance(line, list | tuple) for line in lines) or not any(
        len(_block_shape(entry)) == 2 for line in lines for entry in line
    ):
        return rows
    flattened: list[list[Any]] = []
    for number, line in enumerate(lines):
        tables = [as_table(block, argument) if _block_shape(block) else None for block in line]
        blocks = [t.by_row(t.entries) if t else [[e]] for e, t in zip(line, tables, strict=True)]
        blocks = [block for block in blocks if any(block)]
        if len(heights := sorted(set(map(len, blocks)))) > 1:
            where = argument if is_flat else f"{argument}[{number}]"
            raise ValueError(f"the blocks in {where} have {heights[0]} and {heights[1]} rows")
        flattened += [list(chain(*parts)) for parts in zip(*blocks, strict=True)]
    if len(widths := sorted(set(map(len, flattened)))) > 1:
        raise ValueError(f"the rows of blocks in {argument} are {widths[0]} and {widths[1]} wide")
    return flattened


def entry_if_single(value: Kept) -> Kept | Scalar:
    """Return the entry of a 1x1 matrix, which serves wherever that entry does, as in Scilab."""
    is_single = isinstance(value, PolyMatrix) and value.shape == (1, 1)
    return value._entries[0] if is_single else value  # type: ignore[attr-defined]


def described(matrix: PolyMatrix) -> str:
    return "{}x{}".format(*matrix.shape)


def _positions(key: Any, size: int) -> list[int]:
    if isinstance(key, slice):
        start, stop, step = key.start, key.stop, key.step
        ends = [None if end is None else _index(end, size) for end in (start, stop)]
        return list(range(size)[ends[0] : ends[1] : step])
    indices = [_index(part, size) for part in (key if isinstance(key, list | range) else [key])]
    for index in indices:
        if not -size <= index < size:
            raise IndexError(f"index {index} is out of range for {size} positions, counted from 0")
    return [index % size for index in indices]


def _index(key: Any, size: int) -> int:
    if isinstance(key, Polynomial) and key.gen.name == "$":
        position = key.eval(size - 1)
        # A negative position would count from the end again.
        if not position.is_Integer or position < 0:
            raise IndexError(f"{key} is position {position} here, which the matrix does not have")
        return int(position)
    if isinstance(key, bool) or not hasattr(key, "__index__"):
        raise TypeError(
            f"an index is an integer, dollar, a slice or a list, not {type(key).__name__}"
        )
    return operator.index(key)
