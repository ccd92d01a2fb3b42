"""Division, common divisors and factors."""

from __future__ import annotations

from collections.abc import Callable, Set
from functools import reduce
from typing import Any, NoReturn, overload

from sympy import Matrix, Poly, zeros

from ..core import limits
from ..core.values import in_rows
from ..inputs.containers import as_table
from ..kernels.fields.values import normal
from ..kernels.polynomials import arithmetic, euclid, factors
from ..kernels.polynomials.factoring import factor_order, irreducible_factors
from ..objects.adoption import natives
from ..objects.matrix import PolyMatrix, entry_if_single, wrap_matrix
from ..objects.operands import own_variable
from ..objects.operators import entrywise
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import Scalar
from ..objects.signatures import Number
from .adoption import (
    adopt,
    adopt_together,
    only_polynomial,
    polynomials_of,
)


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
    if isinstance(items, Set | list | tuple):
        items = list(map(entry_if_single, items))
    entries = as_table(items, "items").entries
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


def _plain_polynomials(**values: Any) -> list[Poly]:
    adopted = zip(adopt_together(**values), values, strict=True)
    return [only_polynomial(value, argument)._plain() for value, argument in adopted]


def _matrix_of(rows: list[list[Poly]]) -> PolyMatrix:
    entries = [wrap_polynomial(entry) for row in rows for entry in row]
    return wrap_matrix(entries, (len(rows), len(rows[0])), entries[0].gen)


def bezout(a: Any, b: Any) -> tuple[Polynomial, PolyMatrix]:
    """``(g, U)``: the monic gcd, and a unimodular matrix with ``[a b]*U = [g 0]``.

    >>> from scipoly import bezout, s
    >>> bezout(s + 1, s + 2)
    (1, [-1, 2+s; 1, -1-s])
    """
    common, rows = euclid.unimodular(*_plain_polynomials(a=a, b=b))
    return wrap_polynomial(common), _matrix_of(rows)


def diophant(pair: Any, b: Any) -> tuple[Polynomial, Polynomial]:
    """For ``pair = [p, q]``, the ``(x, y)`` of least degree with ``p*x + q*y = b``.

    >>> from scipoly import diophant, s
    >>> diophant([s + 1, s + 2], s)
    (2, -1)
    """
    given, right = adopt_together(pair=pair, b=b)
    if len(polys := polynomials_of(given, "each entry of pair")) != 2:
        raise ValueError(f"pair must be two polynomials, as in [p, q], but has {len(polys)}")
    p, q = (poly._plain() for poly in polys)
    found = euclid.diophantine(p, q, only_polynomial(right, "b")._plain())
    if found is None:
        raise ValueError("there is no solution, because b is no multiple of the pair's gcd")
    return wrap_polynomial(found[0]), wrap_polynomial(found[1])


def hermit(m: Any) -> tuple[PolyMatrix, PolyMatrix]:
    """``(A, U)`` with ``m*U = A`` in Hermite's upper triangular form, and ``U`` unimodular.

    >>> from scipoly import hermit, s
    >>> hermit([[s, 1], [2, s + 1]])[0]
    [-2+s+s², 0.5s; 0, 1]
    """
    matrix = adopt(m, "m")
    matrix = matrix if isinstance(matrix, PolyMatrix) else PolyMatrix([matrix])
    entries = [entry._plain() for entry in polynomials_of(matrix, "each entry of m")]
    if not entries:
        raise ValueError("m is empty: it needs at least one entry")
    limits.ORDER.check(matrix.shape[1], "U")
    form, transform = euclid.hermite(in_rows(entries, *matrix.shape))
    return _matrix_of(form), _matrix_of(transform)


def sylm(a: Any, b: Any) -> Matrix:
    """Sylvester's matrix, with the coefficients rising down its columns.

    >>> from scipoly import s, sylm
    >>> sylm(1 + 2 * s + 3 * s**2, 4 + 5 * s).tolist()
    [[1, 4, 0], [2, 5, 4], [3, 0, 5]]
    """
    f, g = _plain_polynomials(a=a, b=b)
    if f.is_zero or g.is_zero:
        raise ValueError(f"{'a' if f.is_zero else 'b'} is zero, which has no degree")
    order = f.degree() + g.degree()
    limits.ORDER.check(order, "Sylvester's matrix")
    matrix = zeros(order)
    for poly, first, count in ((f, 0, g.degree()), (g, g.degree(), f.degree())):
        terms = [(power, normal(coefficient)) for (power,), coefficient in poly.terms()]
        for shift in range(count):
            for power, coefficient in terms:
                matrix[power + shift, first + shift] = coefficient
    return matrix
