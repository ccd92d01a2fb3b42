"""Fractions, division, calculus and factors."""

from __future__ import annotations

from collections.abc import Callable, Set
from functools import partial, reduce
from typing import Any, NoReturn, overload

from sympy import Poly

from ..core.values import Ratio
from ..inputs.containers import as_table
from ..kernels.polynomials import arithmetic, factors, fractions
from ..kernels.polynomials.coefficients import smallest
from ..kernels.polynomials.factoring import irreducible_factors
from ..kernels.roots.exact import factor_order
from ..objects.adoption import natives
from ..objects.matrix import PolyMatrix
from ..objects.operands import as_ratio, own_variable, shared_dt
from ..objects.operators import entrywise
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import RationalFunction, Scalar, wrap_scalar
from ..objects.signatures import Number
from .adoption import adopt, adopt_together, only_polynomial, polynomials_of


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
def simp(h: object) -> Any: ...
def simp(h: Any) -> Any:
    """The fraction with its common factors cancelled.

    >>> from scipoly import rlist, s, simp
    >>> simp(rlist(s**2 - 1, s - 1))
    1 +s
    """

    def cancel(entry: Scalar) -> Scalar:
        return wrap_scalar(fractions.reduced(*as_ratio(entry, entry.num.gen)), shared_dt([entry]))

    return entrywise(cancel, adopt(h, "h"))


@overload
def pdiv(p: Polynomial | Number, q: Polynomial | Number) -> tuple[Polynomial, Polynomial]: ...
@overload
def pdiv(p: object, q: object) -> tuple[Any, Any]: ...
def pdiv(p: Any, q: Any) -> tuple[Any, Any]:
    """``(remainder, quotient)``, in Scilab's order.

    >>> from scipoly import pdiv, s
    >>> pdiv(s**3 + 2, s - 1)
    (3, 1 +s +s²)
    """

    def quotient_of(above: Scalar, below: Scalar) -> Polynomial:
        f, g = only_polynomial(above, "p")._plain(), only_polynomial(below, "q")._plain()
        if g.is_zero:
            raise ZeroDivisionError("q is zero")
        return wrap_polynomial(arithmetic.divide(f, g)[0])

    dividend, divisor = adopt_together(p=p, q=q)
    quotient = entrywise(quotient_of, dividend, divisor)
    return entrywise(lambda a, b, c: a - b * c, dividend, divisor, quotient), quotient


@overload
def derivat(p: Polynomial) -> Polynomial: ...
@overload
def derivat(p: RationalFunction) -> Scalar: ...
@overload
def derivat(p: PolyMatrix) -> PolyMatrix: ...
@overload
def derivat(p: object) -> Any: ...
def derivat(p: Any) -> Any:
    """The derivative of a polynomial, a fraction or a matrix of them.

    >>> from scipoly import derivat, s
    >>> derivat(1 + s**3), derivat(1 / s)
    (3s², -1/s²)
    """

    def derivative(entry: Scalar) -> Scalar:
        num, den = entry.num, entry.den
        if isinstance(entry, Polynomial):
            return wrap_polynomial(smallest(entry._plain().diff()))
        parts = Ratio((derivat(num) * den - num * derivat(den))._plain(), (den * den)._plain())
        return wrap_scalar(fractions.reduced(*parts), entry.dt)

    return entrywise(derivative, adopt(p, "p"))


@overload
def polyint(p: Polynomial, c: Number = 0) -> Polynomial: ...
@overload
def polyint(p: PolyMatrix, c: object = 0) -> PolyMatrix: ...
@overload
def polyint(p: object, c: object = 0) -> Any: ...
def polyint(p: Any, c: Any = 0) -> Any:
    """The antiderivative whose constant term is ``c``.

    >>> from scipoly import polyint, s
    >>> polyint(1 + s**2, 5)
    5 +s +(1/3)s³
    """

    def integral(entry: Scalar, constant: Scalar) -> Any:
        if not only_polynomial(constant, "c").is_ground:
            raise ValueError("c must be a constant, but contains the variable")
        return wrap_polynomial(only_polynomial(entry, "p")._plain().integrate()) + constant

    value = adopt(p, "p")
    return entrywise(integral, value, adopt(c, "c", own_variable(value)))


def gcd(items: Any, *more: NoReturn) -> Polynomial:
    """The monic greatest common divisor of a list or matrix of polynomials.

    >>> from scipoly import gcd, s
    >>> gcd([s**2 - 1, 2 * s + 2])
    1 +s
    """
    return _combined(factors.gcd, items, more)


def lcm(items: Any, *more: NoReturn) -> Polynomial:
    """The monic least common multiple of a list or matrix of polynomials.

    >>> from scipoly import lcm, s
    >>> lcm([s - 1, 2 * s + 2])
    -1 +s²
    """
    return _combined(factors.lcm, items, more)


def _combined(
    combine: Callable[[Poly, Poly], Poly], items: Any, more: tuple[Any, ...]
) -> Polynomial:
    if more:
        raise TypeError(f"the polynomials go in one list, as in {combine.__name__}([p, q])")
    entries = as_table(list(items) if isinstance(items, Set) else items, "items").entries
    entries = natives(entries)
    polys = [entry._plain() for entry in polynomials_of(adopt(entries, "items"), "each item")]
    if not any(map(own_variable, entries)) and all(poly.is_ground for poly in polys):
        raise ValueError("items holds no polynomial: for integers, use math.gcd or math.lcm")
    return wrap_polynomial(arithmetic.monic(reduce(combine, polys)))


def polfact(p: Any) -> list[Polynomial]:
    """The leading coefficient, then the monic irreducible factors, repeated by multiplicity.

    >>> from scipoly import polfact, s
    >>> polfact(2 * s**3 - 2)
    [2, -1 +s, 1 +s +s²]
    """
    plain = only_polynomial(adopt(p, "p"), "p")._plain()
    found = sorted(irreducible_factors(plain), key=lambda pair: factor_order(pair[0]))
    repeated = [factor for factor, count in found for _ in range(count)]
    return list(map(wrap_polynomial, [arithmetic.constant(plain.LC(), plain.gen), *repeated]))
