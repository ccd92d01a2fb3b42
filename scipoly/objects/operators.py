"""What ``+ - * / **`` and ``==`` do, for every pair of operands."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from sympy import Poly

from ..core import callers
from ..core.errors import Undecided
from ..core.powers import by_squaring
from ..core.sympy_internals import matrices_keep_polynomials
from ..inputs.containers import shape_of
from ..inputs.foreign import is_foreign, lineage
from ..inputs.numbers import NotANumber, finite
from ..kernels.matrices import inverses, products
from ..kernels.polynomials import arithmetic, fractions
from ..kernels.polynomials.coefficients import is_over_numbers
from .adoption import natives
from .matrix import PolyMatrix, described, entry_if_single, matrix_from, wrap_matrix
from .operands import as_ratio, own_variable, shared_dt, shared_variable
from .polynomial import Polynomial, is_bare, is_sympys_arithmetic, wrap_polynomial
from .rational import Scalar, as_scalar, wrap_scalar

_ON_FRACTIONS = {
    "+": fractions.add,
    "-": fractions.subtract,
    "*": fractions.times,
    "/": fractions.over,
}
_ON_ENTRIES = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def _is_matrix(value: Any) -> bool:
    return not isinstance(value, Poly | int) and bool(shape_of(value))


def _is_arithmetic_of_entries() -> bool:
    kind = callers.Gets.ARITHMETIC_OF_ENTRIES
    return matrices_keep_polynomials() and callers.wants_sympys_arithmetic(kind)


def _as_entry(value: Any) -> Any:
    return value.as_expr() if own_variable(value) else value


def binary(symbol: str, left: Any, right: Any) -> Any:
    if is_sympys_arithmetic(left, right):
        return _ON_ENTRIES[symbol](*(v.as_expr() if is_bare(v) else v for v in (left, right)))
    if _is_arithmetic_of_entries():
        return _ON_ENTRIES[symbol](*map(_as_entry, (left, right)))
    if "pandas.Series" in lineage(left.__class__) and not _is_matrix(right):  # it keeps its index
        return left.astype(object).map(lambda entry: binary(symbol, entry, right))
    left, right = natives([left, right])
    variable = shared_variable([own_variable(left), own_variable(right)])
    try:
        if _is_matrix(left) or _is_matrix(right):
            left, right = (
                matrix_from(side, variable, "the matrix")
                if _is_matrix(side)
                else as_scalar(side, variable)
                for side in (left, right)
            )
            return _with_matrix(symbol, left, right)
        parts = as_ratio(left, variable), as_ratio(right, variable)
    except NotANumber:
        return NotImplemented
    return wrap_scalar(_ON_FRACTIONS[symbol](*parts), shared_dt([left, right]))


def _with_matrix(symbol: str, left: Any, right: Any) -> Any:
    if getattr(right, "shape", (1, 1)) != (1, 1):
        left = entry_if_single(left)
    elif getattr(left, "shape", (1, 1)) != (1, 1):
        right = entry_if_single(right)
    if symbol == "/" and isinstance(right, PolyMatrix):
        symbol, right = "*", right.inv()
    if symbol == "*" and isinstance(left, PolyMatrix) and isinstance(right, PolyMatrix):
        return _product(left, right)
    return entrywise(_ON_ENTRIES[symbol], left, right)


def entrywise(function: Callable[..., Any], *values: Any) -> Any:
    """The function of scalars, entry by entry if any value is a matrix; a scalar goes with each."""
    if any(isinstance(value, PolyMatrix) and value.shape != (1, 1) for value in values):
        values = tuple(map(entry_if_single, values))
    grids = [value for value in values if isinstance(value, PolyMatrix)]
    if not grids:
        return function(*values)
    first = grids[0]
    for other in grids:
        if other.shape != first.shape:
            raise ValueError(f"the shapes {described(first)} and {described(other)} differ")
    count = len(first._entries)
    columns = [v._entries if isinstance(v, PolyMatrix) else [v] * count for v in values]
    # Equal entries are mostly one object, as in x*eye(n), and are worked out once.
    results: dict[object, Any] = {}
    ids = [map(id, grid._entries) for grid in grids]
    keys = list(zip(*ids, strict=True) if ids[1:] else ids[0])
    for key, place in dict(zip(keys, range(count), strict=True)).items():
        results[key] = function(*(column[place] for column in columns))
    entries = list(map(results.__getitem__, keys))
    shared_dt(results.values())
    return wrap_matrix(entries, first.shape, own_variable(entries[0] if entries else first))


def _product(left: PolyMatrix, right: PolyMatrix) -> PolyMatrix:
    if left.shape[1] != right.shape[0]:
        raise ValueError(f"a {described(left)} matrix cannot multiply a {described(right)} one")
    shape = left.shape[0], right.shape[1]
    if (
        {*map(type, left._entries + right._entries)} == {Polynomial}
        and left._entries
        and right._entries
    ):
        sides = (list(left._entries), list(right._entries))
        polys = products.product(*sides, *shape)
        return wrap_matrix(map(wrap_polynomial, polys), shape, left._variable)
    zero, columns = as_scalar(0, left._variable), right.T.tolist()
    entries = [
        sum(map(operator.mul, row, column), zero) for row in left.tolist() for column in columns
    ]
    return wrap_matrix(entries, shape, left._variable)


def power(base: Scalar | PolyMatrix, exponent: Any) -> Any:
    if (is_bare(base) and callers.wants_sympys_arithmetic()) or _is_arithmetic_of_entries():
        return base.as_expr() ** exponent
    whole = finite(entry_if_single(exponent), "the exponent")
    if not isinstance(whole, int):
        raise ValueError("the exponent must be a whole number: for any other, work on .as_expr()")
    if not isinstance(base, PolyMatrix):
        parts = as_ratio(base, own_variable(base))
        return wrap_scalar(fractions.power(parts, whole), shared_dt([base]))
    inverses.check_power(base._square("a power"), abs(whole))
    factor = base.inv() if whole < 0 else base
    order = range(base.shape[0])
    identity = matrix_from([[int(i == j) for j in order] for i in order], base._variable, "")
    return by_squaring(factor, abs(whole), identity, _product)


def equal(value: Scalar | PolyMatrix, other: Any) -> Any:
    if isinstance(other, Poly) and own_variable(other) is None:
        return False
    if is_foreign(other):
        return NotImplemented
    if _is_matrix(value) != _is_matrix(other):
        value, other = entry_if_single(value), entry_if_single(other)
    if _is_matrix(value) != _is_matrix(other):
        return NotImplemented
    try:
        variable = shared_variable([own_variable(value), own_variable(other)])
        if isinstance(value, PolyMatrix):
            other = matrix_from(other, variable, "the matrix")
            return value.shape == other.shape and value._entries == other._entries
        a, b = as_ratio(value, variable), as_ratio(other, variable)
    except TypeError:
        return NotImplemented
    except Undecided:
        raise
    except (ValueError, ZeroDivisionError):
        return False
    if a.den.is_one and b.den.is_one and a.num.domain == b.num.domain and is_over_numbers(a.num):
        return bool(a.num.rep == b.num.rep)
    cross = arithmetic.multiply(a.num, b.den), arithmetic.multiply(b.num, a.den).neg()
    return bool(arithmetic.add(*cross).is_zero)
