"""Any container as a table of entries that knows their positions."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from typing import Any

from sympy import Basic, FiniteSet, Indexed, MatrixBase, MatrixExpr, Poly
from sympy.polys.matrices import DomainMatrix

from ..core import limits
from ..core.classes import is_sages, lineage
from ..core.errors import ParseError
from ..core.modulus import modulus_of_domain
from ..core.numbers import Exact, Gaussian
from ..core.sympy_internals import expression_rows, integer_rows
from ..core.values import in_rows
from ..reading.reader import read
from . import arguments
from .foreign import is_foreign
from .scalars import NotANumber, exact


@dataclass
class Table:
    """A container's entries, row by row. ``dimensions`` is 0 for a scalar, 1 for a flat list."""

    entries: list[Any]
    rows: int
    columns: int
    dimensions: int
    argument: str

    @property
    def is_square(self) -> bool:
        return self.rows == self.columns >= 2

    def position(self, index: int) -> str:
        subscripts = ["", f"[{index}]", "[{}][{}]".format(*divmod(index, self.columns or 1))]
        return self.argument + subscripts[self.dimensions]

    def converted(self, convert: Callable[[Any], Any]) -> list[Any]:
        """Return every entry after ``convert``, and put the entry's position in any error."""
        done: list[Any] = []
        try:
            done.extend(map(convert, self.entries))
        except NotANumber as found:
            where = self.position(len(done))
            raise TypeError(f"{where} must be a number, but is {found}") from None
        except ParseError as error:
            reason = f"in {self.position(len(done))}: {error.reason}"
            raise ParseError(reason, error.line, error.column) from None
        except (ValueError, ZeroDivisionError) as error:
            raise type(error)(f"{self.position(len(done))}: {error}") from None
        return done

    def by_row(self, entries: list[Any]) -> list[list[Any]]:
        return in_rows(entries, self.rows, self.columns)

    def by_column(self, entries: list[Any]) -> list[Any]:
        if self.rows == 1 or self.columns == 1:
            return entries
        return [
            entry for column in range(self.columns) for entry in entries[column :: self.columns]
        ]


def exact_entries(table: Table, variable: str | None = None) -> list[Exact]:
    """Return the entries as exact numbers. In a string, ``variable`` is never a constant."""
    kinds = set(map(type, table.entries))
    if kinds == {int}:
        exact(max(table.entries))  # the two that could be past the limit
        exact(min(table.entries))
        return table.entries
    numpy = sys.modules.get("numpy")
    if numpy and kinds == {numpy.int64}:
        return list(map(int, table.entries))
    if kinds == {float} or (numpy and kinds == {numpy.float64}):  # weights often repeat
        values = {entry: exact(entry) for entry in set(table.entries)}
        return list(map(values.__getitem__, table.entries))
    return table.converted(lambda entry: exact(read_scalar(entry, variable)))


def read_scalar(entry: Any, variable: str | None) -> Any:
    """Return the value of an entry that is text, and any other entry as it is."""
    if not isinstance(entry, str):
        return entry
    value = read(entry, variable)
    if isinstance(value, list):
        raise NotANumber("the text of a matrix")
    return value


def as_table(
    value: Any,
    argument: str,
    flat_limit: limits.Limit = limits.ENTRIES,
    variable: str | None = None,
) -> Table:
    """Return any value as a table. ``flat_limit`` bounds the entries of all but square ones."""
    if isinstance(value, str):
        value = read(value, variable)
    if type(value) not in (list, tuple):
        refuse_graph(value, argument)
        if is_foreign(value):
            return Table([value], 1, 1, 0, argument)
        if is_unordered(value):
            raise TypeError(
                f"{argument} is a {type(value).__name__}, which has no order: use a list"
            )
        value = _unwrapped(value, argument, flat_limit)
    if not _is_sequence(value):
        return Table([value], 1, 1, 0, argument)
    items = iter(value)
    head = list(islice(items, 1))
    if head and _is_sequence(head[0]):
        return _from_rows(chain(head, items), argument, flat_limit)
    if isinstance(value, range):
        flat_limit.check(len(value[: flat_limit.most + 1]), argument)
    head.extend(islice(items, flat_limit.most))
    flat_limit.check(len(head), argument)
    return _checked_for_depth(Table(head, 1, len(head), 1, argument))


def refuse_graph(value: Any, argument: str) -> None:
    """Raise for a graph, since iterating over it gives nodes, which would pass for numbers."""
    if "networkx.Graph" in lineage(value.__class__):
        raise TypeError(
            f"{argument} is a graph: for its adjacency matrix, pass networkx.to_numpy_array(graph)"
        )


def from_multiplicities(roots: Mapping[Any, Any], argument: str) -> Table:
    counts = [arguments.integer(n, f"a multiplicity in {argument}", 0) for n in roots.values()]
    limits.ROOTS.check(sum(counts), argument)
    entries = [root for root, count in zip(roots, counts, strict=True) for _ in range(count)]
    return Table(entries, 1, len(entries), 1, argument)


def is_unordered(value: Any) -> bool:
    # SciPy's dok_matrix is a dict, and so are the polynomials of SymPy's rings.
    is_collection = isinstance(value, Mapping | Set | FiniteSet)
    return is_collection and not (hasattr(value, "shape") or callable(value))


def _is_sequence(value: Any) -> bool:
    """Say whether the value holds entries in an order, and is not itself an entry."""
    kind = type(value)
    if kind is list or kind is int:
        return kind is list
    if isinstance(value, str | bytes | bytearray | Gaussian) or is_unordered(value):
        return False
    if getattr(value, "ndim", 1) == 0 or is_foreign(value):
        return False
    if "sage.Element" in lineage(value.__class__):  # even its numbers may have items
        return shape_of(value) is not None
    if callable(value) and not hasattr(value, "shape"):
        return False  # most likely a polynomial, whose items could be in any order or basis
    if isinstance(value, Basic) and not hasattr(value, "__len__"):
        return False
    return isinstance(value, Iterable | MatrixBase)


def _from_rows(rows: Iterable[Any], argument: str, flat_limit: limits.Limit) -> Table:
    """Collect rows into a table. The limits are checked on the way, since rows may never end."""
    entries: list[Any] = []
    count = columns = 0
    for row in rows:
        where = f"{argument}[{count}]"
        if type(row) is not list:
            row = _unwrapped(row, where, flat_limit, is_row=True)
        if not _is_sequence(row):
            raise ValueError(f"{where} is a single value, but {argument}[0] is a row")
        before = len(entries)
        entries.extend(islice(row, flat_limit.most + 1))
        length = len(entries) - before
        if count and length != columns:
            raise ValueError(
                f"{where} has {length} entries, but {argument}[0] has {columns}: "
                "all rows must be equally long"
            )
        count, columns = count + 1, length
        if count > columns or columns > limits.ORDER.most:  # it cannot end up a legal square
            _check_oblong(count, columns, argument, flat_limit)
    _check_shape(count, columns, argument, flat_limit)
    return _checked_for_depth(Table(entries, count, columns, 2, argument))


def _check_shape(rows: int, columns: int, argument: str, flat_limit: limits.Limit) -> None:
    if rows == columns:
        limits.ORDER.check(rows, argument)
    else:
        _check_oblong(rows, columns, argument, flat_limit)


def _check_oblong(rows: int, columns: int, argument: str, flat_limit: limits.Limit) -> None:
    # Empty rows count too, or an endless supply of them would never stop.
    if rows * max(columns, 1) > flat_limit.most:
        what = f"{argument} is no square matrix of order up to {limits.ORDER.most:,}, and"
        flat_limit.check(rows * max(columns, 1), what)


def _checked_for_depth(table: Table) -> Table:
    """Return the table, unless one of its entries is a sequence again."""
    kinds = set(map(type, table.entries))
    if kinds <= {int, float, complex}:
        return table
    suspects = {kind for kind in kinds if issubclass(kind, Iterable | MatrixBase)} - {str}
    for index, entry in enumerate(table.entries if suspects else ()):
        if type(entry) in suspects and _is_sequence(entry):
            cause = "three dimensions" if table.dimensions == 2 else "both single values and rows"
            raise ValueError(f"{table.position(index)} is a sequence: {table.argument} has {cause}")
    return table


def _unwrapped(value: Any, argument: str, flat_limit: limits.Limit, is_row: bool = False) -> Any:
    """Return another library's array or matrix as lists, with no entry changing its type."""
    if isinstance(value, MatrixExpr) and not isinstance(value, MatrixBase):
        raise TypeError(f"{argument} is a matrix expression: use its .as_explicit()")
    shape = shape_of(value)
    if is_foreign(value) or ((callable(value) or is_sages(value)) and shape is None):
        return value
    if shape is None and hasattr(value, "__array__"):
        return _unwrapped(value.__array__(), argument, flat_limit, is_row)
    if not shape:
        return value
    if len(shape) > 2:
        raise ValueError(f"{argument} has {len(shape)} dimensions: at most two are possible")
    if len(shape) == 2:
        _check_shape(shape[0], shape[1], argument, flat_limit)
    else:
        flat_limit.check(shape[0], argument)
    if is_row and len(shape) == 2 and 1 in shape:
        return list(chain.from_iterable(_as_lists(value)))
    return _as_lists(value)


def shape_of(value: Any) -> Any:
    if isinstance(value, Indexed):  # a[1] has the shape of a, or raises
        return None
    if hasattr(value, "rows") and hasattr(value, "ctx"):  # mpmath's
        return value.rows, value.cols
    if "flint.flint_mat" in lineage(value.__class__):
        return value.nrows(), value.ncols()
    if is_sages(value):
        kinds = lineage(value.__class__)
        if "sage.Matrix" in kinds:
            return int(value.nrows()), int(value.ncols())
        return (len(value),) if "sage.FreeModuleElement" in kinds else None
    return getattr(value, "shape", None)


def _as_lists(value: Any) -> Any:
    """Return another library's matrix or array as lists, without changing any entry's value."""
    if isinstance(value, DomainMatrix):
        if value.domain.is_FiniteField:
            return value.to_list()
        if prime := modulus_of_domain(value.domain):
            if not (value.domain.is_PolynomialRing and len(value.domain.symbols) == 1):
                raise TypeError("modulo a prime, a DomainMatrix must be over GF(p) or GF(p)[x]")
            in_ring = partial(Poly, gens=value.domain.symbols, modulus=prime)
            return [list(map(in_ring, row)) for row in value.to_Matrix().tolist()]
        value = value.to_Matrix()
    if isinstance(value, MatrixBase):
        return integer_rows(value) or expression_rows(value)
    if is_sages(value):
        return list(map(list, value.rows())) if hasattr(value, "rows") else list(value)
    if callable(value):  # ours, or one of FLINT's
        return value.tolist() if hasattr(value, "tolist") else value
    if hasattr(value, "iloc") and hasattr(value, "columns"):
        # One array for a whole data frame would turn its integer columns into floats.
        columns = [_as_lists(value.iloc[:, index]) for index in range(value.shape[1])]
        return [list(row) for row in zip(*columns, strict=True)]
    if hasattr(value, "toarray"):
        value = value.toarray()
    elif hasattr(value, "__array__") and not hasattr(value, "flat"):
        value = value.__array__()
    dtype = getattr(value, "dtype", None)
    if dtype is None or dtype.char not in "efFmM":
        return value.tolist() if hasattr(value, "tolist") else value
    # tolist would widen short floats to doubles, and turn dates into integers.
    entries = list(value.flat)
    if value.ndim == 1:
        return entries
    return Table([], value.shape[0], value.shape[1], 2, "").by_row(entries)


def is_container(value: Any) -> bool:
    """Say whether ``as_table`` would take the value for more than a scalar."""
    is_array = hasattr(value, "__array__") and getattr(value, "ndim", 1) != 0
    if is_foreign(value) or is_sages(value):
        return not is_foreign(value) and _is_sequence(value)
    return bool(shape_of(value)) or (is_array and not callable(value)) or _is_sequence(value)
