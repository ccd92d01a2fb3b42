"""What a call does: ``v(2)``, ``v(0.1)``, ``v(array)``, ``p(A)`` and ``v(k=2)``."""

from __future__ import annotations

import math
from collections.abc import Collection
from contextlib import suppress
from typing import Any

from mpmath.libmp import prec_to_dps
from sympy import Add, Expr, Float, I, Matrix, MatrixBase, Poly, Symbol, cancel, eye, nan, zoo

from ..core.classes import is_sages
from ..core.errors import how_to_give_values
from ..core.numbers import is_finite, to_sympy
from ..core.optional import optional
from ..core.sympy_internals import float_precision
from ..core.values import Ratio, in_rows, numbers_by_symbols
from ..inputs.containers import Table, as_table, is_container, read_scalar, shape_of
from ..inputs.foreign import is_foreign
from ..inputs.scalars import as_expression, exact, finite, residue_in
from ..kernels.fields.doubles import as_array, nearest_double
from ..kernels.fields.normal_form import substituted
from ..kernels.fields.parts import rounded_parts
from ..kernels.numerics.rounding import binary_float, to_bits
from ..kernels.polynomials import fractions
from ..kernels.polynomials.evaluation import doubles_at, with_numbers
from ..kernels.polynomials.lifting import symbols_in_coefficients
from .at_points import at_infinity
from .matrix_operands import matrix_from, shape_text
from .operands import (
    as_ratio,
    modulus_in,
    own_variable,
    shared_dt,
    shared_variable,
    with_one_modulus,
)
from .operators import entrywise
from .own_objects import as_own_objects
from .substitution import evaluate, finite_points
from .wrapping import (
    Wrapped,
    entries_of,
    entry_if_single,
    is_matrix,
    unwrap,
    variable_in,
    wrap_scalar,
)

_DOUBLE_BITS = 53
_BLOCK = 4096  # points at a time: exact values take thirty times the memory of doubles


def call(value: Any, point: tuple[Any, ...], values: dict[str, Any]) -> Any:
    """Put in the values of symbols first, and then evaluate at the point if there is one."""
    if variable_in(value).name in values:
        point = (*point, values.pop(variable_in(value).name))
    if len(point) > 1:
        raise ValueError("too many points: give one, or several in a list, and a symbol as k=2")
    if any(map(_is_array, values.values())):
        return _over_arrays(value, point, values)
    if values:
        value = _with_values(value, values)
    if not point:
        return value
    [x] = point
    if len(shape_of(x) or ()) == 2 and not (_is_array(x) or is_matrix(x)) and _has_residues(x):
        return _at_matrix(value, matrix_from(x, variable_in(value), "x")).as_expr()
    if is_sages(x) and not (is_foreign(x) or _has_residues(x)):
        x = _as_sympys(x)
    if isinstance(x, MatrixBase) or is_matrix(x):
        return _at_matrix(value, x)
    if modulus_in(value):  # nothing is rounded
        return _at_residues(value, _as_array(x, "x")) if _is_array(x) else evaluate(value, x)
    if _is_array(x):
        return _at_array(value, _as_array(x, "x"))
    if isinstance(value, Poly) and isinstance(x, float | Expr) and not is_finite(exact(x)):
        return at_infinity(unwrap(value), to_sympy(exact(x)))
    result = evaluate(value, x)
    if not (bits := _float_bits(x)):
        return result
    if isinstance(result, MatrixBase):
        return result.applyfunc(lambda entry: _as_float(entry, bits))
    return _as_float(result, bits)


def _at_residues(value: Any, points: Any) -> Any:
    numpy = optional("numpy", "an array")
    if is_matrix(value):
        found = [[_at_residues(entry, points) for entry in row] for row in value.tolist()]
        return numpy.moveaxis(numpy.array(found), (0, 1), (-2, -1))
    residues = [v if v is zoo else int(v) for v in evaluate(value, points.ravel().tolist())]
    return numpy.array(residues).reshape(points.shape)


def _has_residues(x: Any) -> bool:
    return not isinstance(x, MatrixBase) and any(map(residue_in, as_table(x, "x").entries[:1]))


def _as_sympys(x: Any) -> Any:
    """Return one of Sage's points as SymPy's, so that a float or a matrix is known as such."""
    table = as_table(x, "x")
    entries = table.converted(as_expression)
    if table.dimensions == 2:
        return Matrix(table.rows, table.columns, entries)
    return entries if table.dimensions else entries[0]


def _is_array(x: Any) -> bool:
    is_ours = isinstance(x, Wrapped)
    return (
        not is_ours and hasattr(x, "__array__") and getattr(x, "ndim", 0) > 0 and not is_foreign(x)
    )


def _as_array(x: Any, name: str) -> Any:
    if hasattr(x, "filled") and x.mask.any():
        raise ValueError(f"{name} has masked entries: fill them, or leave them out")
    return optional("numpy", "an array").asarray(x)


def _over_arrays(value: Any, point: tuple[Any, ...], values: dict[str, Any]) -> Any:
    """Return doubles for each choice of the symbols or, without a point, an array of objects.

    The arrays are broadcast against each other, and against the points.
    """
    numpy = optional("numpy", "an array")
    arrays = {name: _as_array(v, name) for name, v in values.items() if _is_array(v)}
    choices = numpy.broadcast(*arrays.values())

    def chosen(numbers: tuple[Any, ...]) -> Any:
        return _with_values(value, values | dict(zip(arrays, numbers, strict=True)))

    if not point:
        objects = numpy.empty(choices.size, dtype=object)
        for index, numbers in enumerate(choices):
            objects[index] = chosen(numbers)
        return objects.reshape(choices.shape)
    [x] = point
    if is_matrix(x) or isinstance(x, MatrixBase) or own_variable(x):
        raise TypeError("beside an array for a symbol, the point must be a number or an array")
    labels, points = numpy.broadcast_arrays(
        numpy.arange(choices.size).reshape(choices.shape), _as_array(x, "x")
    )
    axes = value.shape if is_matrix(value) else ()
    found = numpy.empty((points.size, *axes), dtype=complex)
    groups = numpy.argsort(labels, axis=None).reshape(choices.size, -1) if points.size else []
    # At a double, 10**(k/20) is a radical of a huge index, by which it takes long to divide.
    symbols = _symbols_named(value, values)
    stays_rational = all(e.as_expr().is_rational_function(*symbols) for e in entries_of(value))
    for numbers, places in zip(choices, groups, strict=False):
        if stays_rational:
            with suppress(ZeroDivisionError):  # other entries may still have a value
                found[places] = _at_array(chosen(numbers), points.flat[places])
                continue
        named = values | dict(zip(arrays, numbers, strict=True))
        found[places] = [_in_balls(value, named, point) for point in points.flat[places]]
    is_complex = any(array.dtype.kind == "c" for array in (points, *arrays.values()))
    return as_array(found, is_complex).reshape(*points.shape, *axes)


def _in_balls(value: Any, values: dict[str, Any], point: Any) -> Any:
    """Return the nearest doubles at one point, without simplifying the exact value first.

    A value that is infinite is ``inf``, and one such as 0/0 is ``nan``.
    """
    named = values | {variable_in(value).name: point}
    numbers = {
        s: to_sympy(finite(read_scalar(named[s.name], None), s.name))
        for s in _symbols(value) | {variable_in(value)}
        if s.name in named
    }

    def double(entry: Any) -> complex:
        number = entry.as_expr().xreplace(numbers)
        if number.has(zoo, nan):
            num, den = cancel(entry.as_expr()).as_numer_denom()
            number = num.xreplace(numbers) / den.xreplace(numbers)
        if number.has(zoo, nan):
            return math.inf if number is zoo else math.nan
        try:
            return nearest_double(number, "a value", may_vanish=True)
        except ZeroDivisionError:  # by a zero that SymPy does not see
            return math.inf

    return (
        in_rows(list(map(double, entries_of(value))), *value.shape)
        if is_matrix(value)
        else double(value)
    )


def _float_bits(x: Any) -> int:
    """Return the precision of a single point that is or holds a float, and otherwise 0."""
    if isinstance(x, Expr):
        return max(map(float_precision, x.atoms(Float)), default=0)
    if own_variable(x) or is_foreign(x) or is_container(x):
        return 0
    if hasattr(x, "context") and (hasattr(x, "_mpf_") or hasattr(x, "_mpc_")):
        return int(x.context.prec)
    is_inexact = getattr(getattr(x, "dtype", None), "kind", "") in ("f", "c")
    return _DOUBLE_BITS if is_inexact or isinstance(x, float | complex) else 0


def _as_float(value: Expr, bits: int) -> Expr:
    """Round each number in the value once, and leave its symbols alone."""
    if value is zoo:
        return value
    terms = []
    for rest, number in numbers_by_symbols(value).items():
        parts = rounded_parts(number, to_bits(bits), prec_to_dps(bits))
        real, imaginary = (binary_float(part, bits) for part in parts)
        terms += [real * rest, imaginary * I * rest]
    return Add(*terms)


def _at_array(value: Any, array: Any) -> Any:
    """Return an array of the doubles that are nearest to the exact values."""
    if is_matrix(value):  # the points' axes first, as NumPy stacks matrices
        layers = as_array([_at_array(entry, array) for entry in entries_of(value)])
        return layers.reshape(len(layers), -1).T.reshape(*array.shape, *value.shape)
    numpy, flat = optional("numpy", "an array"), array.ravel()
    parts = fractions.reduced(*as_ratio(value, variable_in(value)))
    values = numpy.empty(flat.size, dtype=complex)
    for start in range(0, flat.size, _BLOCK):
        block = flat[start : start + _BLOCK]
        entries = block.tolist() if block.dtype.char in "dDlq" else list(block.flat)
        points = finite_points(Table(entries, 1, len(entries), 1, f"x[{start}:]" if start else "x"))
        values[start : start + _BLOCK] = doubles_at(parts, points)
    return as_array(values, array.dtype.kind == "c").reshape(array.shape)


def _at_matrix(value: Any, x: Any) -> Any:
    """Return the value at a square matrix, by Horner's rule with matrix products."""
    value = entry_if_single(value)
    if is_matrix(value):
        raise TypeError("a matrix cannot be called with a matrix: horner works entry by entry")
    is_own = is_matrix(x)
    inner = _symbols(x) if is_matrix(x) else x.free_symbols
    taken = {symbol.name for symbol in _symbols(value) | inner}
    unused = "x" + "_" * max(map(len, taken))
    matrix = matrix_from(x, None if is_own else unused, "x")
    if matrix.shape[0] != matrix.shape[1]:
        raise ValueError(
            f"p(A) needs a square matrix, not {shape_text(matrix)}: horner works entry by entry"
        )
    identity = matrix_from(eye(matrix.shape[0]), variable_in(matrix), "")
    value, matrix, identity = with_one_modulus([value, matrix, identity])

    def polynomial_at(poly: Poly) -> Any:
        total = 0 * identity
        for coefficient in poly.all_coeffs():
            total = total * matrix + identity * coefficient
        return total

    num, den = fractions.reduced(*as_ratio(value, variable_in(value)))
    result = polynomial_at(num) if den.is_one else polynomial_at(num) / polynomial_at(den)
    return result if is_own else result.as_expr()


def _symbols(value: Any) -> set[Symbol]:
    """Return the variable, and the symbols that a coefficient really holds."""
    polys = (poly for entry in entries_of(value) for poly in as_ratio(entry, variable_in(value)))
    return {variable_in(value)}.union(*map(symbols_in_coefficients, polys))


def _symbols_named(value: Any, wanted: Collection[str]) -> list[Symbol]:
    """Return the symbols in the coefficients that have these names, each of which must be there."""
    variable = variable_in(value)
    symbols = _symbols(value) - {variable}
    names = sorted({symbol.name for symbol in symbols})
    for name in wanted:
        if name not in names:
            has = f"the symbols are {', '.join(names)}" if names else "there are no symbols"
            raise ValueError(f"there is no symbol named {name}: {has} beside {variable.name}")
    return [symbol for symbol in symbols if symbol.name in wanted]


def _with_values(value: Any, values: dict[str, Any]) -> Any:
    """Return the value with others in place of the symbols that are named."""
    variable = variable_in(value)
    symbols, given = _symbols_named(value, values), {}
    for name, entry in values.items():
        if isinstance(entry, list | tuple | range):
            raise TypeError(f"{name} must be a number: for several, write {name}=numpy.array(...)")
        [entry] = as_own_objects([read_scalar(entry_if_single(entry), variable.name)], variable)
        shared_variable([variable, own_variable(entry)])
        given[name] = finite(entry, name)
    numbers = {s: given[s.name] for s in symbols}
    replacements = {symbol: to_sympy(number) for symbol, number in numbers.items()}

    def put_in(poly: Poly) -> Expr:
        return Add(*(substituted(c, replacements) * variable**k for (k,), c in poly.terms()))

    def replaced(entry: Any) -> Any:
        above, below = (with_numbers(poly, numbers) for poly in as_ratio(entry, variable))
        if above is not None and below:
            parts = Ratio(above, below)
            if not below.is_one:
                parts = fractions.over(fractions.whole(above), fractions.whole(below))
            return wrap_scalar(parts, shared_dt([entry]))
        num, den = put_in(entry.num), put_in(entry.den)
        if num.has(zoo, nan) or den.has(zoo, nan):  # but 1/(1 + s/k) has a value at k = 0
            cleared = cancel(entry.num.as_expr() / entry.den.as_expr()).as_numer_denom()
            num, den = (substituted(part, replacements) for part in cleared)
        if not (num.has(zoo, nan) or den.has(zoo, nan)):
            above, below = as_ratio(num, variable), as_ratio(den, variable)
            if not below.num.is_zero:
                return wrap_scalar(fractions.over(above, below), shared_dt([entry]))
        where = ", ".join(f"{name} = {to_sympy(number)}" for name, number in given.items())
        raise ZeroDivisionError(f"a denominator is zero for {where}")

    return entrywise(replaced, value)


def as_complex(value: Any) -> complex:
    """Return the complex double that is nearest to a constant."""
    value = entry_if_single(value)
    if is_matrix(value):
        raise TypeError("a matrix is not a number: take one of its entries")
    num, den = fractions.reduced(*as_ratio(value, variable_in(value)))
    if not (num.is_ground and den.is_one):
        raise TypeError("only a constant is a number: call this with a point, as in p(2)")
    if names := sorted(symbol.name for symbol in num.LC().free_symbols):
        raise TypeError(f"this constant is symbolic: {how_to_give_values(names)}")
    return complex(nearest_double(num.LC(), "the constant"))
