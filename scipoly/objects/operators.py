"""What ``+ - * / **`` and ``==`` do, for every pair of operands."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from sympy import Expr, Matrix, Poly, ones

from ..core.classes import is_sages, lineage
from ..core.errors import NotAFraction, Undecided
from ..core.modulus import modulus_of
from ..core.powers import by_squaring
from ..core.sympy_internals import bare_symbol, is_used_as_an_entry
from ..inputs.containers import shape_of
from ..inputs.foreign import is_foreign
from ..inputs.scalars import NotANumber, finite
from ..kernels.matrices import inverses
from ..kernels.polynomials import fractions, quotient_rings
from .matrix_operands import matrix_from, shape_text, square_rows
from .operands import (
    as_ratio,
    as_scalar,
    expression_of,
    is_sympys_arithmetic,
    modulus_in,
    own_variable,
    shared_dt,
    shared_variable,
    with_modulus,
    with_one_modulus,
)
from .own_objects import as_own_objects
from .wrapping import entries_of, entry_if_single, is_matrix, unwrap, variable_in, wrap, wrap_scalar

_ON_FRACTIONS = {
    "+": fractions.add,
    "-": fractions.subtract,
    "*": fractions.times,
    "/": fractions.over,
}
_ON_ENTRIES = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def _has_a_shape(value: Any) -> bool:
    return not isinstance(value, Poly | int) and bool(shape_of(value))


def _as_entry(value: Any) -> Any:
    return expression_of(value) if own_variable(value) else value


def binary(symbol: str, left: Any, right: Any) -> Any:
    """Apply the operator that ``symbol`` names, or return ``NotImplemented``."""
    if is_sympys_arithmetic(left, right):
        return _ON_ENTRIES[symbol](*(bare_symbol(v) or v for v in (left, right)))
    if is_used_as_an_entry():
        return _ON_ENTRIES[symbol](*map(_as_entry, (left, right)))
    if "pandas.Series" in lineage(left.__class__) and not _has_a_shape(right):  # it keeps its index
        return left.astype(object).map(lambda entry: binary(symbol, entry, right))
    left, right = given = as_own_objects([left, right])
    variable = shared_variable([own_variable(left), own_variable(right)])
    try:
        if _has_a_shape(left) or _has_a_shape(right):
            left, right = (
                matrix_from(side, variable, "the matrix")
                if _has_a_shape(side)
                else as_scalar(side, variable)
                for side in (left, right)
            )
            return _with_matrix(symbol, *with_one_modulus([left, right]))
        parts = as_ratio(left, variable), as_ratio(right, variable)
    except NotANumber:
        return NotImplemented
    except NotAFraction:  # such as a delay
        return _in_expressions(symbol, *given)
    return wrap_scalar(_ON_FRACTIONS[symbol](*parts), shared_dt([left, right]))


def _in_expressions(symbol: str, left: Any, right: Any) -> Any:
    """Return SymPy's result. A scalar is still added to every entry of a matrix."""
    left, right = (Matrix(v) if _has_a_shape(v) else v for v in map(_as_entry, (left, right)))
    if symbol in "+-" and _has_a_shape(left) != _has_a_shape(right):
        all_ones = ones(*(left if _has_a_shape(left) else right).shape)
        left, right = (side if _has_a_shape(side) else side * all_ones for side in (left, right))
    if symbol == "/" and _has_a_shape(right):
        return left * right.inv()
    return _ON_ENTRIES[symbol](left, right)


def _with_matrix(symbol: str, left: Any, right: Any) -> Any:
    """Apply an operator by Scilab's rules, under which a 1x1 matrix acts as a scalar."""
    if getattr(right, "shape", (1, 1)) != (1, 1):
        left = entry_if_single(left)
    elif getattr(left, "shape", (1, 1)) != (1, 1):
        right = entry_if_single(right)
    if symbol == "/" and is_matrix(right):
        symbol, right = "*", right.inv()
    if symbol == "*" and is_matrix(left) and is_matrix(right):
        return _product(left, right)
    return entrywise(_ON_ENTRIES[symbol], left, right)


def entrywise(function: Callable[..., Any], *values: Any) -> Any:
    """Apply a function of scalars to each entry of the matrices. A scalar goes with each."""
    if any(is_matrix(value) and value.shape != (1, 1) for value in values):
        values = tuple(map(entry_if_single, values))
    grids = [value for value in values if is_matrix(value)]
    if not grids:
        return function(*values)
    first = grids[0]
    for other in grids:
        if other.shape != first.shape:
            raise ValueError(f"the shapes {shape_text(first)} and {shape_text(other)} differ")
    count = len(entries_of(first))
    columns = [entries_of(v) if is_matrix(v) else [v] * count for v in values]
    # Equal entries are mostly one object, as in x*eye(n), and are worked out once.
    results: dict[object, Any] = {}
    ids = [map(id, entries_of(grid)) for grid in grids]
    keys = list(zip(*ids, strict=True) if len(ids) > 1 else ids[0])
    for key, place in dict(zip(keys, range(count), strict=True)).items():
        results[key] = function(*(column[place] for column in columns))
    entries = list(map(results.__getitem__, keys))
    shared_dt(results.values())
    return wrap(entries, first.shape, own_variable(entries[0] if entries else first))


def _product(left: Any, right: Any) -> Any:
    """Return the product of two matrices."""
    if left.shape[1] != right.shape[0]:
        raise ValueError(f"a {shape_text(left)} matrix cannot multiply a {shape_text(right)} one")
    shape = left.shape[0], right.shape[1]
    sides = entries_of(left), entries_of(right)
    if all(sides) and all(issubclass(kind, Poly) for kind in set(map(type, sides[0] + sides[1]))):
        entries = inverses.matrix_product(left.tolist(), right.T.tolist())
        return wrap(list(map(wrap, entries)), shape, variable_in(left))
    zero, columns = as_scalar(0, variable_in(left)), right.T.tolist()
    sums = [
        sum(map(operator.mul, row, column), zero) for row in left.tolist() for column in columns
    ]
    return wrap(sums, shape, variable_in(left))


def power(base: Any, exponent: Any) -> Any:
    if is_sympys_arithmetic(base) or is_used_as_an_entry():
        return expression_of(base) ** exponent
    whole = finite(entry_if_single(exponent), "the exponent")
    if not isinstance(whole, int):
        advice = "" if modulus_in(base) else ": for any other, work on .as_expr()"
        raise ValueError(f"the exponent must be a whole number{advice}")
    if not is_matrix(base):
        parts = as_ratio(base, own_variable(base))
        return wrap_scalar(fractions.power(parts, whole), shared_dt([base]))
    inverses.check_power(square_rows(base, "a power"), abs(whole))
    factor = base.inv() if whole < 0 else base
    order = range(base.shape[0])
    identity = matrix_from([[int(i == j) for j in order] for i in order], variable_in(base), "")
    identity = with_modulus(identity, modulus_in(base))
    if whole == 0 and (dt := shared_dt(entries_of(base))) is not None:
        return entrywise(lambda entry: wrap(as_ratio(entry, variable_in(base)), dt), identity)
    return by_squaring(factor, abs(whole), identity, _product)


def power_modulo(base: Any, exponent: Any, modulus: Any) -> Any:
    """Return ``pow(f, n, g)``, the remainder of a power of one polynomial by another."""
    base, modulus = map(entry_if_single, as_own_objects([base, modulus]))
    if not (isinstance(base, Poly) and isinstance(modulus, Poly | Expr) and modulus.free_symbols):
        raise TypeError(
            "pow(f, n, g) needs two polynomials, of which g is not constant: for a prime, make f "
            "with modulus="
        )
    whole = finite(exponent, "the exponent")
    variable = shared_variable([own_variable(base), own_variable(modulus)])
    f, g = map(unwrap, with_one_modulus([base, as_scalar(modulus, variable)]))
    if not (isinstance(whole, int) and isinstance(g, Poly)):
        raise TypeError("pow(f, n, g) needs a whole number as n, and a polynomial as g")
    return wrap(quotient_rings.power_modulo(f, whole, g))


def equal(value: Any, other: Any) -> Any:
    """Say whether two values are mathematically equal, or return ``NotImplemented``."""
    if isinstance(other, Poly) and own_variable(other) is None:
        return False
    if is_foreign(other):
        if not is_sages(other) or "sage.Element" not in lineage(other.__class__):
            return NotImplemented
        [other] = as_own_objects([other])
    if _has_a_shape(value) != _has_a_shape(other):
        value, other = entry_if_single(value), entry_if_single(other)
    if _has_a_shape(value) != _has_a_shape(other):
        return NotImplemented
    try:
        variable = shared_variable([own_variable(value), own_variable(other)])
        if is_matrix(value):
            are_numbers = not own_variable(other)
            other = matrix_from(other, variable, "the matrix")
            if are_numbers and all(e.num.is_ground and e.den.is_one for e in entries_of(other)):
                other = with_modulus(other, modulus_in(value))
            return value.shape == other.shape and entries_of(value) == entries_of(other)
        a, b = as_ratio(value, variable), as_ratio(other, variable)
        if modulus_of(a) != modulus_of(b):
            # A number is reduced, but a polynomial without a modulus never equals one with it.
            is_number = not own_variable(other) and b.num.is_ground and b.den.is_one
            return is_number and not modulus_of(b) and fractions.are_equal(a, b)
    except TypeError:
        return NotImplemented
    except Undecided:
        raise
    except (ValueError, ZeroDivisionError):
        return False
    return fractions.are_equal(a, b)
