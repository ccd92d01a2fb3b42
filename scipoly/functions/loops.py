"""Linear systems: time domains and feedback."""

from __future__ import annotations

from typing import Any, NoReturn, overload

from ..objects.aliases import DtLike, Number, PolynomialLike
from ..objects.closed_loops import closed_loop
from ..objects.matrix import PolyMatrix
from ..objects.operands import checked_dt, own_variable
from ..objects.operators import entrywise
from ..objects.polynomial import Polynomial
from ..objects.rational import RationalFunction, Scalar
from .adoption import adopt, adopt_together
from .rational_functions import rlist
from .structure import varn


@overload
def syslin(
    dt: DtLike, num: Scalar | Number, den: Polynomial | Number | None = None
) -> RationalFunction: ...
@overload
def syslin(dt: DtLike, num: PolynomialLike, den: PolynomialLike | None = None) -> Any: ...
def syslin(
    dt: DtLike, num: PolynomialLike, den: PolynomialLike | None = None, *state_space: NoReturn
) -> Any:
    """Make a transfer function with a time domain. Nothing is cancelled.

    Parameters
    ----------
    dt : DtLike
        The time domain: ``"c"`` for continuous, ``"d"`` or a sampling period for discrete, or None
        for neither.
    num : PolynomialLike
        The numerator or, without ``den``, the whole fraction. It may be a matrix.
    den : PolynomialLike, optional
        The denominator. If it is given, then as in Scilab the variable is renamed to s in
        continuous time, and to z in discrete time.
    *state_space
        Not accepted. For a state space, use ``ss2tf``.

    Returns
    -------
    RationalFunction or PolyMatrix
        The fraction, or matrix of fractions, with that ``dt``.

    Raises
    ------
    TypeError
        If it is given the matrices of a state space.
    ValueError
        If ``dt`` is no time domain.
    ZeroDivisionError
        If ``den`` is zero.

    Examples
    --------
    >>> from scipoly import s, syslin
    >>> syslin("c", 1, s + 1).dt, syslin(0.1, 1, s - 1)
    ('c', 1/(-1 +z))
    """
    if state_space:
        raise TypeError("syslin takes no state space: use ss2tf(A, B, C, D, dt)")
    dt = checked_dt(None if isinstance(dt, list) and not dt else dt)
    name = "s" if dt in ("c", None) else "z"
    if den is not None:
        value = rlist(num, den, dt)
        return value if dt is None else varn(value, name)
    value = adopt(num, "h")
    is_constant = own_variable(num) is None and not value.as_expr().free_symbols
    value = varn(value, name) if is_constant else value
    return entrywise(lambda entry: RationalFunction(entry.num, entry.den, dt), value)


@overload
def feedback(g: Scalar, h: Scalar | Number = 1) -> Scalar: ...
@overload
def feedback(g: PolyMatrix, h: PolynomialLike = 1) -> PolyMatrix: ...
@overload
def feedback(g: PolynomialLike, h: PolynomialLike = 1) -> Any: ...
def feedback(g: PolynomialLike, h: PolynomialLike = 1) -> Any:
    """Close a loop with negative feedback, as Scilab's ``g /. h`` does.

    Parameters
    ----------
    g : PolynomialLike
        The forward path.
    h : PolynomialLike, default 1
        The return path. If only one of the two is a matrix, the other stands for that multiple of
        the identity.

    Returns
    -------
    Polynomial, RationalFunction or PolyMatrix
        The closed loop ``g*(1 + h*g)**-1``, cancelled.

    Raises
    ------
    ValueError
        If the shapes, variables or time domains do not fit, or if ``I + h*g`` is singular.
    ZeroDivisionError
        If ``1 + g*h`` is zero.

    Examples
    --------
    >>> from scipoly import feedback, s
    >>> feedback(1 / (s + 1), 2 / s)
    s/(2 +s +s²)
    """
    return closed_loop(*adopt_together(g=g, h=h))
