"""Residues, and the exact responses that are sums over them."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from sympy import Dummy, Expr, Matrix, MatrixBase, Pow, S, Symbol, default_sort_key, exp

from ..core import limits
from ..core.classes import is_sages
from ..core.errors import how_to_give_values
from ..core.numbers import to_sympy
from ..core.values import Ratio
from ..inputs import arguments
from ..inputs.containers import as_table
from ..inputs.scalars import finite
from ..kernels.polynomials import arithmetic, fractions
from ..kernels.polynomials.coefficients import refuse_unknown_constants
from ..kernels.systems import transforms
from ..kernels.systems.delays import by_delay, delayed, has_delay
from ..kernels.systems.residues import exact_residues, rounded_residues
from ..objects.aliases import PolynomialLike, VariableLike
from ..objects.lists import Numbers, TypesetTuple
from ..objects.matrix import PolyMatrix
from ..objects.operands import as_ratio, shared_dt
from ..objects.own_objects import as_own_objects
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import Scalar
from ..objects.wrapping import entries_of, variable_in
from ..reading.reader import read
from .adoption import Value, adopt, adopt_complex, only_scalar


def residues(h: PolynomialLike, digits: int | None = None) -> tuple[Numbers, Numbers, Polynomial]:
    """Expand a fraction into one term for each pole and power.

    The result is laid out as ``scipy.signal.residue`` has it, but the multiplicities are exact.

    Parameters
    ----------
    h : fraction or polynomial
        It is cancelled first.
    digits : int, optional
        Return the residues and poles as floats with this many digits, all of which are right.

    Returns
    -------
    r : list
        The coefficients. Those of a repeated pole come by rising power of ``1/(s - p)``.
    p : list
        The poles, in the order of ``roots``, each as often as its multiplicity.
    k : Polynomial
        The polynomial part, which is always exact.

    Raises
    ------
    ValueError
        If the poles have no exact form, or if ``digits`` meets a symbol.
    TypeError
        If ``h`` is a matrix.

    Examples
    --------
    >>> from scipoly import residues, s
    >>> residues(1 / (s * (s + 1) ** 2))
    ([-1, -1, 1], [-1, -1, 0], 0)
    """
    ratio = _cancelled(only_scalar(adopt_complex(h, "h", "residues"), "h"), digits)
    whole, rest = arithmetic.divide(*ratio)
    if rest.is_zero:
        found: tuple[list[Expr], list[Expr]] = [], []
    elif digits is None:
        found = exact_residues(Ratio(rest, ratio.den))
    else:
        found = rounded_residues(Ratio(rest, ratio.den), arguments.digits(digits))
    return TypesetTuple((Numbers(found[0]), Numbers(found[1]), wrap_polynomial(whole)))


def ilaplace(h: PolynomialLike, t: VariableLike, digits: int | None = None) -> Any:
    """Find the inverse Laplace transform of a fraction, for ``t > 0``.

    Parameters
    ----------
    h : fraction, polynomial, sum of delayed fractions, or matrix of them
        With symbols, the result holds wherever the distinct poles stay distinct, and no delay is
        negative.
    t : Symbol or str
        The time.
    digits : int, optional
        Write every number as a float with this many digits, so that ``lambdify`` can take it.

    Returns
    -------
    sympy.Expr or sympy.Matrix
        A real ``h`` gives real terms in ``exp``, ``cos`` and ``sin``, and a polynomial part gives
        ``DiracDelta``. A factor whose roots have no short form gives a ``RootSum``, and a
        delay ``exp(-a*s)`` gives ``Heaviside(t - a)``.

    Raises
    ------
    ValueError
        If ``h`` has a discrete ``dt``, if it holds ``t``, or if ``digits`` meets a symbol.

    Notes
    -----
    A quadratic factor gives a cosine and a sine if its discriminant is visibly negative, and
    otherwise two exponentials. From the third degree on, the exact terms usually hold indexed
    roots. A factor gives a ``RootSum`` if it holds symbols, or from the fourth degree on a number
    such as ``pi``.

    With ``digits``, each number is rounded by itself, so close poles need spare digits. A rounded
    number before a shifted time is written as the fraction that its digits spell, since SymPy would
    multiply a float into the shift. Before its delay, a quickly falling term can overflow in
    ``lambdify``: hand it ``piecewise_fold(response.rewrite(Piecewise))`` then. Beside other
    symbols, the variable of a delay must be named s.

    Examples
    --------
    >>> from scipoly import ilaplace, s
    >>> ilaplace(1 / (s * (s**2 + 2 * s + 5)), "t")
    1/5 - exp(-t)*sin(2*t)/10 - exp(-t)*cos(2*t)/5
    """
    if found := delayed_fractions(h):
        return _with_delays(found, t, digits)
    value = adopt_complex(h, "h", "a transform")
    if shared_dt(entries_of(value)) not in (None, "c"):
        raise ValueError("h has a discrete dt, so its response is a sequence: use iztrans")
    return _transformed(transforms.inverse_laplace, value, time_symbol(t, "t", value), digits)


def delayed_fractions(h: Any) -> list[tuple[Expr, Value]]:
    """Return each delay with its fraction or its matrix, or nothing if there is no delay."""
    if is_sages(h):
        [h] = as_own_objects([h])
    if isinstance(h, str) and re.search(r"exp|e\s*(\^|\*\*)", h):
        h = read(h, "s" if "s" in h else None)
        h = Matrix(h) if isinstance(h, list) else h
    elif isinstance(h, list | tuple):
        table = as_table(h, "h")
        if any(isinstance(e, Expr) and e.has(exp) and e.free_symbols for e in table.entries):
            entries = [
                e.as_expr() if isinstance(e, Value) else to_sympy(finite(e, "h"))
                for e in table.entries
            ]
            h = Matrix(table.by_row(entries))
    if not (isinstance(h, Expr | MatrixBase) and h.has(exp, Pow)):
        return []
    symbols = sorted(h.free_symbols, key=default_sort_key)
    variables = symbols if len(symbols) == 1 else [s for s in symbols if s.name == "s"]
    if symbols and not variables and all(has_delay(h, symbol) for symbol in symbols):
        raise ValueError("h has a delay and several symbols: call its variable s")
    if not any(has_delay(h, variable) for variable in variables):
        return []
    h = h.xreplace(dict.fromkeys(variables, variables[0]))  # they differ only in their assumptions
    is_matrix = isinstance(h, MatrixBase)
    split = [by_delay(to_sympy(finite(e, "h")), variables[0]) for e in (h if is_matrix else [h])]
    found = []
    for delay in sorted({delay for parts in split for delay in parts}, key=default_sort_key):
        entries = [parts.get(delay, S.Zero) for parts in split]
        value = Matrix(*h.shape, entries) if is_matrix else entries[0]
        found.append((delay, adopt(value, "h", variables[0])))
    return found


def _with_delays(parts: list[tuple[Expr, Value]], t: Any, digits: int | None) -> Any:
    # The assumptions of the user's symbol hold for t, and not for t minus a delay.
    own, terms = Dummy("t"), []
    digits = None if digits is None else arguments.digits(digits)
    for delay, value in parts:
        time = time_symbol(t, "t", value)
        if time.name in {symbol.name for symbol in delay.free_symbols}:
            raise ValueError(f"{time.name} stands in a delay of h: give t another name")
        later = partial(delayed, own=own, t=time, delay=delay, digits=digits)
        response = _transformed(transforms.inverse_laplace, value, own, digits)
        terms.append(response.applyfunc(later) if response.is_Matrix else later(response))
    return sum(terms[1:], terms[0])


def iztrans(h: PolynomialLike, n: VariableLike, digits: int | None = None) -> Any:
    """Find the inverse z-transform of a proper fraction, for whole ``n >= 0``.

    Parameters
    ----------
    h : fraction or matrix of fractions
        With symbols, the result holds wherever the distinct poles stay distinct, and away from 0.
    n : Symbol or str
        The index of the sequence.
    digits : int, optional
        Write every number as a float with this many digits.

    Returns
    -------
    sympy.Expr or sympy.Matrix
        It is real for a real ``h``. A pole at 0 gives a ``KroneckerDelta``, and a factor whose
        roots have no short form gives a ``RootSum``.

    Raises
    ------
    ValueError
        If ``h`` is improper, has the ``dt`` "c" or holds ``n``, or if ``digits`` meets a symbol.

    Examples
    --------
    >>> from scipoly import iztrans, z
    >>> iztrans(z / (z - 1) ** 2 + 1 / z, "n")
    n + KroneckerDelta(1, n)
    """
    value = adopt_complex(h, "h", "a transform")
    if shared_dt(entries_of(value)) == "c":
        raise ValueError(
            'h has the continuous dt "c", so its response is not a sequence: use ilaplace'
        )
    for entry in entries_of(value):
        if (excess := entry.num.degree() - entry.den.degree()) > 0:
            name = variable_in(value).name
            raise ValueError(
                "h is improper, so its sequence would start before n = 0: "
                f"divide it by {name}**{excess} to delay it"
            )
    return _transformed(transforms.inverse_z, value, time_symbol(n, "n", value), digits)


def time_symbol(given: Any, argument: str, value: Value) -> Symbol:
    time = arguments.variable(given, argument)
    if time.name == variable_in(value).name:
        raise ValueError(f"{time.name} is the variable of h: give {argument} another name")
    if time.name in {symbol.name for symbol in value.as_expr().free_symbols}:
        raise ValueError(f"{time.name} stands in a coefficient of h: give {argument} another name")
    return time


def _transformed(
    transform: Callable[[Ratio, Symbol, int | None], Expr],
    value: Value,
    time: Symbol,
    digits: int | None,
) -> Any:
    """Return the inverse transform of a fraction, or of each entry of a matrix."""
    digits = None if digits is None else arguments.digits(digits)
    ratios = [_cancelled(entry, digits) for entry in entries_of(value)]
    entries = [transform(ratio, time, digits) for ratio in ratios]
    return Matrix(*value.shape, entries) if isinstance(value, PolyMatrix) else entries[0]


def _cancelled(value: Scalar, digits: int | None) -> Ratio:
    """Return the fraction in lowest terms, after checking the limits on its response."""
    num, den = as_ratio(value, variable_in(value))
    if not num.is_zero:  # cancelling can take long, and leaves at least this degree
        limits.DENSE_DEGREE.check(den.degree() - num.degree(), "the denominator")
    ratio = fractions.reduced(num, den)
    limits.DENSE_DEGREE.check(ratio.den.degree(), "the denominator")
    if digits is not None:
        if names := sorted({u.name for p in ratio for c in p.coeffs() for u in c.free_symbols}):
            raise ValueError(f"digits= needs numbers as coefficients: {how_to_give_values(names)}")
        for part in ratio:
            refuse_unknown_constants(part)
        bits = arguments.digits(digits) * limits.BITS_PER_DIGIT
        limits.check_result(4 * ratio.den.degree(), bits, "the list of residues")
    return ratio
