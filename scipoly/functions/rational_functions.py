"""Making, cancelling and splitting fractions."""

from __future__ import annotations

from functools import partial, reduce
from typing import Any, overload

from ..core import limits
from ..core.values import Ratio
from ..inputs import arguments
from ..kernels.fields.normal_form import normal
from ..kernels.polynomials import arithmetic, euclid, fractions, gcds
from ..kernels.polynomials.partial_fractions import partial_fractions, sum_of_residues
from ..objects.aliases import DtLike, Number, PolynomialLike
from ..objects.lists import Numbers, TypesetTuple
from ..objects.matrix import PolyMatrix
from ..objects.operands import as_ratio, shared_dt
from ..objects.operators import entrywise
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import RationalFunction, Scalar, wrap_fraction
from ..objects.wrapping import entries_of, unwrap, variable_in, wrap_scalar
from .adoption import adopt, adopt_together, only_polynomial, only_scalar


@overload
def rlist(
    num: Polynomial | Number, den: Polynomial | Number, dt: DtLike = None
) -> RationalFunction: ...
@overload
def rlist(num: PolynomialLike, den: PolynomialLike, dt: DtLike = None) -> Any: ...
def rlist(num: PolynomialLike, den: PolynomialLike, dt: DtLike = None) -> Any:
    """Make a fraction without cancelling it.

    Parameters
    ----------
    num, den : PolynomialLike
        The numerator and the denominator, or matrices of them.
    dt : DtLike, optional
        The time domain: ``"c"`` for continuous, ``"d"`` or a sampling period for discrete, or None
        for neither.

    Returns
    -------
    RationalFunction or PolyMatrix
        ``num/den``, entry by entry.

    Raises
    ------
    TypeError
        If an argument is a fraction.
    ValueError
        If ``dt`` is no time domain, or if the variables differ.
    ZeroDivisionError
        If a denominator is zero.

    Examples
    --------
    >>> from scipoly import rlist, s
    >>> rlist(s**2 - 1, s - 1, "c")
    (-1 +s²)/(-1 +s)
    """
    return entrywise(partial(RationalFunction, dt=dt), *adopt_together(num=num, den=den))


@overload
def simp(h: Scalar) -> Scalar: ...
@overload
def simp(h: PolyMatrix) -> PolyMatrix: ...
@overload
def simp(h: Polynomial, den: Polynomial) -> tuple[Polynomial, Polynomial]: ...
@overload
def simp(h: PolynomialLike, den: PolynomialLike | None = None) -> Any: ...
def simp(h: PolynomialLike, den: PolynomialLike | None = None) -> Any:
    """Cancel the common factors of a fraction.

    Parameters
    ----------
    h : PolynomialLike
        A fraction or a matrix of them. If ``den`` is given, this is the numerator.
    den : PolynomialLike, optional
        The denominator.

    Returns
    -------
    Polynomial, RationalFunction, PolyMatrix or tuple
        The cancelled fraction. If ``den`` is given, it is the pair of the cancelled numerator and
        denominator.

    Raises
    ------
    ZeroDivisionError
        If ``den`` is zero.

    Examples
    --------
    >>> from scipoly import rlist, s, simp
    >>> simp(rlist(s**2 - 1, s - 1)), simp(2 * s + 2, s**2 - 1)
    (1 +s, (2, -1 +s))
    """
    if den is not None:
        both = entrywise(lambda e: wrap_fraction(gcds.cancelled(*unwrap(e)), None), rlist(h, den))
        return TypesetTuple((both.num, both.den))
    return entrywise(
        lambda entry: wrap_scalar(_cancelled(entry), shared_dt([entry])), adopt(h, "h")
    )


def _cancelled(value: Scalar) -> Ratio:
    return fractions.reduced(*as_ratio(value, variable_in(value)))


def cmndred(num: PolynomialLike, den: PolynomialLike) -> tuple[Any, Polynomial]:
    """Put a matrix of fractions over one common denominator.

    Parameters
    ----------
    num, den : PolynomialLike
        The matrices of the numerators and of the denominators.

    Returns
    -------
    N : Polynomial or PolyMatrix
        The new numerators, so that ``N/d`` equals ``num/den`` entry by entry.
    d : Polynomial
        The monic least common multiple of the denominators.

    Raises
    ------
    ValueError
        If the shapes or the variables differ.
    ZeroDivisionError
        If a denominator is zero.

    Examples
    --------
    >>> from scipoly import cmndred, s
    >>> cmndred([1, s], [s + 1, s + 2])
    ([2+s, s+s²], 2 +3s +s²)
    """
    quotients = rlist(num, den)
    dens = [unwrap(entry.den) for entry in entries_of(quotients)]
    common = wrap_polynomial(reduce(gcds.lcm, dens, arithmetic.one(variable_in(quotients))))
    return TypesetTuple((entrywise(lambda entry: entry * common, quotients), common))


def pfss(h: PolynomialLike) -> list[Scalar]:
    """Split a fraction into partial fractions over the field of its coefficients.

    Parameters
    ----------
    h : PolynomialLike
        One fraction. It is cancelled first.

    Returns
    -------
    list of RationalFunction and Polynomial
        Their sum is ``h``. There is one fraction for each irreducible factor of the denominator.
        The polynomial part comes last, unless it is zero.

    Raises
    ------
    TypeError
        If ``h`` is a matrix.

    Examples
    --------
    >>> from scipoly import pfss, s
    >>> pfss((s + 3) / ((s + 1) * (s + 2)))
    [2/(1 +s), -1/(2 +s)]
    """
    value = only_scalar(adopt(h, "h"), "h")
    parts, whole = partial_fractions(_cancelled(value))
    dt = shared_dt([value])
    found: list[Scalar] = [
        wrap_fraction(Ratio(num, arithmetic.power(f, n)), dt) for num, f, n in parts
    ]
    if not (found and whole.is_zero):
        found.append(wrap_scalar(fractions.whole(whole), dt))
    return Numbers(found)


def residu(p: PolynomialLike, q1: PolynomialLike, q2: PolynomialLike) -> Any:
    """Add up the residues of ``p/(q1*q2)`` at the zeros of ``q1``.

    Parameters
    ----------
    p, q1, q2 : PolynomialLike
        Three polynomials, or matrices of them, which are taken entry by entry.

    Returns
    -------
    sympy.Expr or sympy.Matrix
        The exact sum.

    Raises
    ------
    ValueError
        If ``q1`` and ``q2`` have a common zero.
    ZeroDivisionError
        If ``q1`` or ``q2`` is zero.

    Examples
    --------
    >>> from scipoly import residu, s
    >>> residu(s, (s + 1) ** 2, s + 2)
    2
    """

    def total(*entries: Scalar) -> Polynomial:
        names = ("p", "q1", "q2")
        num, own, others = (
            unwrap(only_polynomial(*pair)) for pair in zip(entries, names, strict=True)
        )
        if own.is_zero or others.is_zero:
            raise ZeroDivisionError(f"{'q1' if own.is_zero else 'q2'} is zero")
        if (found := sum_of_residues(num, own, others)) is None:
            raise ValueError("q1 and q2 have a common zero: move their gcd from q2 into q1")
        return wrap_polynomial(found)

    return entrywise(total, *adopt_together(p=p, q1=q1, q2=q2)).as_expr()


def ldiv(n: PolynomialLike, d: PolynomialLike, count: int) -> Numbers:
    """Expand ``n/d`` in falling powers of the variable, by long division.

    Parameters
    ----------
    n, d : PolynomialLike
        The numerator and the denominator.
    count : int
        How many coefficients to find.

    Returns
    -------
    list
        The coefficients, starting from the first that is not zero.

    Raises
    ------
    ValueError
        If ``count`` is negative.
    ZeroDivisionError
        If ``d`` is zero.

    Examples
    --------
    >>> from scipoly import ldiv, z
    >>> ldiv(z, z - 0.5, 4)
    [1, 1/2, 1/4, 1/8]
    """
    count = arguments.integer(count, "count", 0)
    limits.COEFFICIENTS.check(count, "count")
    above, below = adopt_together(n=n, d=d)
    num, den = unwrap(only_polynomial(above, "n")), unwrap(only_polynomial(below, "d"))
    if den.is_zero:
        raise ZeroDivisionError("d is zero")
    return Numbers(map(normal, euclid.falling_series(num, den, count)))
