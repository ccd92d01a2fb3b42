"""Residues, and the exact responses that are sums over them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Expr, Matrix, Symbol

from ..core import limits
from ..core.errors import how_to_give_values
from ..core.values import Ratio
from ..inputs import arguments
from ..kernels.polynomials import arithmetic, fractions
from ..kernels.polynomials.coefficients import refuse_unknown_constants
from ..kernels.systems import transforms
from ..kernels.systems.residues import exact_residues, rounded_residues
from ..objects.aliases import PolynomialLike, VariableLike
from ..objects.lists import Numbers
from ..objects.matrix import PolyMatrix
from ..objects.operands import as_ratio, shared_dt
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import Scalar
from ..objects.wrapping import entries_of, variable_in
from .adoption import Value, adopt, only_scalar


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
    ratio = _cancelled(only_scalar(adopt(h, "h"), "h"), digits)
    whole, rest = arithmetic.divide(*ratio)
    if rest.is_zero:
        found: tuple[list[Expr], list[Expr]] = [], []
    elif digits is None:
        found = exact_residues(Ratio(rest, ratio.den))
    else:
        found = rounded_residues(Ratio(rest, ratio.den), arguments.digits(digits))
    return Numbers(found[0]), Numbers(found[1]), wrap_polynomial(whole)


def ilaplace(h: PolynomialLike, t: VariableLike, digits: int | None = None) -> Any:
    """Find the inverse Laplace transform of a fraction, for ``t > 0``.

    Parameters
    ----------
    h : fraction, polynomial or matrix of them
        With symbols, the result holds wherever the distinct poles stay distinct.
    t : Symbol or str
        The time.
    digits : int, optional
        Write every number as a float with this many digits, so that ``lambdify`` can take it.

    Returns
    -------
    sympy.Expr or sympy.Matrix
        A real ``h`` gives real terms in ``exp``, ``cos`` and ``sin``, and a polynomial part gives
        ``DiracDelta``. A factor whose roots have no short form gives a ``RootSum``.

    Raises
    ------
    ValueError
        If ``h`` has a discrete ``dt``, if it holds ``t``, or if ``digits`` meets a symbol.

    Examples
    --------
    >>> from scipoly import ilaplace, s
    >>> ilaplace(1 / (s * (s**2 + 2 * s + 5)), "t")
    1/5 - exp(-t)*sin(2*t)/10 - exp(-t)*cos(2*t)/5
    """
    value = adopt(h, "h")
    if shared_dt(entries_of(value)) not in (None, "c"):
        raise ValueError("h has a discrete dt, so its response is a sequence: use iztrans")
    return _transformed(transforms.inverse_laplace, value, time_symbol(t, "t", value), digits)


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
    value = adopt(h, "h")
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
