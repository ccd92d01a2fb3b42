"""Making, cancelling and splitting fractions."""

from __future__ import annotations

from functools import partial, reduce
from typing import Any, overload

from ..core import limits
from ..core.values import Ratio
from ..inputs import arguments
from ..kernels.fields.values import normal
from ..kernels.polynomials import arithmetic, euclid, factors, fractions
from ..objects.lists import Numbers
from ..objects.matrix import PolyMatrix
from ..objects.operands import as_ratio, shared_dt
from ..objects.operators import entrywise
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import RationalFunction, Scalar, wrap_fraction, wrap_scalar
from ..objects.signatures import Number
from .adoption import (
    adopt,
    adopt_together,
    entries_of,
    only_polynomial,
    only_scalar,
)


@overload
def rlist(
    num: Polynomial | Number, den: Polynomial | Number, dt: object = None
) -> RationalFunction: ...
@overload
def rlist(num: object, den: object, dt: object = None) -> Any: ...
def rlist(num: Any, den: Any, dt: Any = None) -> Any:
    """The fraction ``num/den``, not cancelled. ``dt`` is None, "c", "d" or a sampling period.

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
def simp(h: object, den: object = None) -> Any: ...
def simp(h: Any, den: Any = None) -> Any:
    """The fraction with its common factors cancelled; ``simp(num, den)`` gives both parts.

    >>> from scipoly import rlist, s, simp
    >>> simp(rlist(s**2 - 1, s - 1)), simp(2 * s + 2, s**2 - 1)
    (1 +s, (2, -1 +s))
    """
    if den is not None:
        both = entrywise(
            lambda e: wrap_fraction(factors.cancelled(*e._plain()), None), rlist(h, den)
        )
        return both.num, both.den
    return entrywise(
        lambda entry: wrap_scalar(_cancelled(entry), shared_dt([entry])), adopt(h, "h")
    )


def _cancelled(value: Scalar) -> Ratio:
    return fractions.reduced(*as_ratio(value, value._variable))


def cmndred(num: Any, den: Any) -> tuple[Any, Polynomial]:
    """``(N, d)`` with ``N/d`` equal to ``num/den``, entry by entry. ``d`` is the monic lcm.

    >>> from scipoly import cmndred, s
    >>> cmndred([1, s], [s + 1, s + 2])
    ([2+s, s+s²], 2 +3s +s²)
    """
    quotients = rlist(num, den)
    dens = [entry.den._plain() for entry in entries_of(quotients)]
    common = wrap_polynomial(reduce(factors.lcm, dens, arithmetic.one(quotients._variable)))
    return entrywise(lambda entry: entry * common, quotients), common


def pfss(h: Any) -> list[Scalar]:
    """Fractions whose sum is ``h``, one for each irreducible factor of the denominator.

    The polynomial part comes last, unless it is zero.

    >>> from scipoly import pfss, s
    >>> pfss((s + 3) / ((s + 1) * (s + 2)))
    [2/(1 +s), -1/(2 +s)]
    """
    value = only_scalar(adopt(h, "h"), "h")
    parts, whole = euclid.partial_fractions(_cancelled(value))
    dt = shared_dt([value])
    found: list[Scalar] = [
        wrap_fraction(Ratio(num, arithmetic.power(f, n)), dt) for num, f, n in parts
    ]
    if not (found and whole.is_zero):
        found.append(wrap_scalar(fractions.whole(whole), dt))
    return Numbers(found)


def residu(p: Any, q1: Any, q2: Any) -> Any:
    """The sum of the residues of ``p/(q1*q2)`` at the zeros of ``q1``, entry by entry.

    >>> from scipoly import residu, s
    >>> residu(s, (s + 1) ** 2, s + 2)
    2
    """

    def total(*entries: Scalar) -> Polynomial:
        names = ("p", "q1", "q2")
        num, own, others = (
            only_polynomial(*pair)._plain() for pair in zip(entries, names, strict=True)
        )
        if own.is_zero or others.is_zero:
            raise ZeroDivisionError(f"{'q1' if own.is_zero else 'q2'} is zero")
        if (part := euclid.part_over(num, own, others)) is None:
            raise ValueError("q1 and q2 have a common zero: move their gcd from q2 into q1")
        top = arithmetic.constant(part.nth(max(own.degree() - 1, 0)), own.gen)
        return wrap_polynomial(arithmetic.divided_by_constant(top, arithmetic.leading(own)))

    return entrywise(total, *adopt_together(p=p, q1=q1, q2=q2)).as_expr()


def ldiv(n: Any, d: Any, count: int) -> Numbers:
    """The first coefficients of ``n/d`` in falling powers, from the first that is not zero.

    >>> from scipoly import ldiv, z
    >>> ldiv(z, z - 0.5, 4)
    [1, 1/2, 1/4, 1/8]
    """
    count = arguments.integer(count, "count", 0)
    limits.COEFFICIENTS.check(count, "count")
    above, below = adopt_together(n=n, d=d)
    num, den = only_polynomial(above, "n")._plain(), only_polynomial(below, "d")._plain()
    if den.is_zero:
        raise ZeroDivisionError("d is zero")
    return Numbers(map(normal, euclid.falling_series(num, den, count)))
