"""The calls with which other systems write polynomials, fractions and reshaped matrices."""

from __future__ import annotations

from collections.abc import Callable

from sympy import Add, Expr, S, Symbol, nan, zoo

from ..core import limits
from ..core.names import is_name
from ..core.values import WrittenFraction, in_rows
from .operations import Value, as_rows, entrywise, from_rows, is_finite, multiply, stacked

Argument = Value | str


def _by_column(value: Value) -> list[Expr]:
    return [entry for column in zip(*as_rows(value), strict=True) for entry in column]


def _variable(name: Argument) -> Symbol:
    if not (isinstance(name, str) and is_name(name)):
        raise ValueError('expected a name in quotes, such as "x", as the second argument')
    return Symbol(name)


def _poly(vec: Argument, name: Argument = "", flag: Argument = "roots") -> Value:
    """Return the value of Scilab's ``poly(vec, name, flag)``."""
    variable = _variable(name)
    if isinstance(vec, str) or flag not in ("r", "roots", "c", "coeff"):
        raise ValueError('expected numbers, a name, and "roots" or "coeff"')
    if isinstance(vec, list) and len(vec) > 1 and len(vec[0]) == len(vec):
        raise ValueError("expected a vector: for a matrix's polynomial, give only the matrix")
    entries = _by_column(vec)
    if any(variable in entry.free_symbols or not is_finite(entry) for entry in entries):
        raise ValueError(f"expected finite entries without {variable.name}")
    if flag in ("c", "coeff"):
        limits.COEFFICIENTS.check(len(entries), "the polynomial")
        return Add(*(entry * variable**power for power, entry in enumerate(entries)))
    return multiply(S.One, *(variable - entry for entry in entries))


def _varn(value: Argument, name: Argument = "") -> Value:
    variable = _variable(name)
    if isinstance(value, str):
        raise ValueError("expected a polynomial")
    symbols = {symbol for entry in _by_column(value) for symbol in entry.free_symbols}
    if len(symbols) > 1:
        raise ValueError("expected a polynomial in one variable")
    return entrywise(lambda entry: entry.subs(dict.fromkeys(symbols, variable)), value)


def _rlist(num: Argument, den: Argument = "", dt: Argument | None = None) -> Value:
    """Return the value of Scilab's ``rlist(num, den, dt)``, without cancelling it."""
    if isinstance(num, str) or isinstance(den, str):
        raise ValueError("expected a numerator and a denominator")
    if dt is None or dt == [] or dt in ("c", "d"):
        dt = Symbol(str(dt or None))
    elif isinstance(dt, str | list) or not (dt.is_number and dt.is_positive):
        raise ValueError('expected "c", "d" or a positive number as dt')

    def fraction(above: Expr, below: Expr) -> Expr:
        if below == 0:
            raise ZeroDivisionError("division by zero")
        if not (is_finite(above) and is_finite(below)):
            raise ValueError("expected finite parts")
        return WrittenFraction(as_quotient(above), as_quotient(below), dt)

    return entrywise(fraction, num, den)


def _syslin(dt: Argument, *parts: Argument) -> Value:
    """Return the value of Scilab's ``syslin(dt, num, den)`` or ``syslin(dt, h)``."""
    if not 1 <= len(parts) <= 2:
        raise ValueError("expected a numerator and a denominator: give a state space to ss2tf")
    return _rlist(parts[0], parts[1] if len(parts) == 2 else S.One, dt)


def _tf(num: Argument, den: Argument = "", period: Argument = S.Zero) -> Value:
    """Return the value of MATLAB's ``tf(num, den, Ts)``, whose coefficients are falling."""
    dt: Argument = period
    if period == 0:
        dt = "c"
    elif period in (-1, Symbol("True")):
        dt = "d"
    variable = Symbol("s" if dt == "c" else "z")
    return _rlist(_falling(num, variable), _falling(den, variable), dt)


def _falling(vec: Argument, variable: Symbol) -> Value:
    if isinstance(vec, str) or len(as_rows(vec)) != 1:
        raise ValueError("expected the coefficients in one row, for each polynomial")
    return _poly([as_rows(vec)[0][::-1]], variable.name, "coeff")


def _numpys_series(vec: Argument, name: Argument = "x") -> Value:
    """Return the value of what NumPy shows for a ``Polynomial``. Its domain is gone already."""
    return _poly(vec, name, "coeff")


def _sympys_poly(value: Argument, *generators: Argument) -> Value:
    """Return the value of what SymPy prints for a ``Poly``. Its domain is gone already."""
    if isinstance(value, str) or not all(isinstance(each, Symbol) for each in generators):
        raise ValueError("expected an expression and its variables: print p.as_expr() instead")
    if isinstance(value, list) and len(generators) != 1:
        raise ValueError("expected one variable after the coefficients")
    return _falling(value, generators[0]) if isinstance(value, list) else value


def as_quotient(value: Expr) -> Expr:
    if not value.has(WrittenFraction):
        return value
    value = value.replace(lambda part: isinstance(part, WrittenFraction), lambda f: f.quotient)
    if value.has(zoo, nan):
        raise ZeroDivisionError("division by zero")
    return value


def as_one_fraction(value: Expr) -> Expr:
    """Return what was computed from fractions as one fraction, with their ``dt``."""
    if isinstance(value, WrittenFraction):
        return value
    dts = {part.args[2] for part in value.atoms(WrittenFraction)} - {Symbol("None")}
    if len(dts) > 1:
        raise ValueError("expected one dt for the fractions in an expression")
    return WrittenFraction(as_quotient(value), S.One, *dts) if dts else as_quotient(value)


def matrix(name: str, in_brackets: list[bool], *arguments: Value) -> Value:
    """Return the value of a call of ``matrix``, ``Matrix`` or ``Mat``.

    It has rows, as in Maxima, or entries and a shape, as in Scilab. SymPy and Sage have the shape
    first.
    """
    shapes = {(len(rows), len(rows[0]) if rows else 0) for rows in map(as_rows, arguments)}
    are_equal_rows = len(shapes) == 1 and all(height <= 1 for height, _ in shapes)
    if len(arguments) < 2 or (all(in_brackets) and are_equal_rows):
        return stacked(*arguments)
    if name == "matrix" and in_brackets == [False, True] and not isinstance(arguments[0], list):
        in_brackets, arguments = [False, False, True], (arguments[0], S.NegativeOne, arguments[1])
    if name != "Mat" and in_brackets == [False, False, True]:
        rows = as_rows(arguments[2])
        entries = [entry for row in rows for entry in row]
        shape = (len(rows), len(rows[0]) if entries else 0)
        if min(shape) > 1 and tuple(arguments[:2]) not in (
            shape,
            (shape[0], -1),
        ):  # Maple gives whole rows
            raise ValueError("expected rows of the shape that the two sizes give")
        return from_rows(in_rows(entries, *_shape(list(arguments[:2]), len(entries))))
    sizes = _by_column(arguments[1]) if len(arguments) == 2 else list(arguments[1:])
    if name != "matrix" or len(sizes) != 2 or any(in_brackets[2:]):
        raise ValueError("expected rows of one length in [ ], or entries and then two sizes")
    entries = _by_column(arguments[0])
    height, _ = _shape(sizes, len(entries))
    return from_rows([entries[row::height] for row in range(height)])


def _shape(sizes: list[Value], count: int) -> tuple[int, int]:
    """Return the height and width for ``count`` entries. One size may be -1, for whatever fits."""
    whole = [size.p for size in sizes if not isinstance(size, list) and size.is_Integer]
    if len(whole) == 2:
        height, width = (count // max(*whole, 1) if size == -1 else size for size in whole)
        if height * width == count and 0 <= min(height, width) <= max(height, width) <= count:
            return height, width
    raise ValueError(f"expected rows of one length, or two sizes whose product is {count}")


def _same(value: Argument) -> Value:
    if isinstance(value, str):
        raise ValueError("expected numbers")
    return value


# Unlike the other functions' names, these are plain names where no bracket follows.
CONSTRUCTORS: dict[str, Callable[..., Value]] = {
    "poly": _poly,
    "varn": _varn,
    "rlist": _rlist,
    "syslin": _syslin,
    "tf": _tf,
    "poly1d": lambda vec: _falling(vec, Symbol("x")),
    "Polynomial": _numpys_series,
    "Poly": _sympys_poly,
    "PurePoly": _sympys_poly,
    **dict.fromkeys(["array", "float64", "float32", "int64", "int32", "complex128"], _same),
}
MOST_ARGUMENTS = {
    "poly": 3,
    "varn": 2,
    "rlist": 3,
    "syslin": 6,
    "tf": 3,
    "Polynomial": 2,
    "Poly": 27,
    "PurePoly": 27,
}
