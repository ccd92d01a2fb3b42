"""Division, common divisors and factors."""

from __future__ import annotations

from collections.abc import Callable, Set
from functools import reduce
from typing import Any, NoReturn, overload

from sympy import Matrix, Poly, zeros

from ..core import limits
from ..core.values import in_rows
from ..inputs.containers import as_table
from ..kernels.fields.normal_form import normal
from ..kernels.polynomials import arithmetic, euclid, gcds
from ..kernels.polynomials.coefficients import smallest
from ..kernels.polynomials.factoring import factor_order, irreducible_factors
from ..objects.aliases import Number, PolynomialLike
from ..objects.lists import Numbers, TypesetTuple
from ..objects.matrix import PolyMatrix, wrap_matrix
from ..objects.operands import own_variable
from ..objects.operators import entrywise
from ..objects.own_objects import as_own_objects
from ..objects.polynomial import Polynomial, known_parts, wrap_polynomial
from ..objects.rational import Scalar
from ..objects.wrapping import entry_if_single, unwrap
from .adoption import adopt, adopt_together, only_polynomial, polynomials_of


@overload
def pdiv(p: Polynomial | Number, q: Polynomial | Number) -> tuple[Polynomial, Polynomial]: ...
@overload
def pdiv(p: PolynomialLike, q: PolynomialLike) -> tuple[Any, Any]: ...
def pdiv(p: PolynomialLike, q: PolynomialLike) -> tuple[Any, Any]:
    """Divide one polynomial by another, with a remainder.

    Parameters
    ----------
    p, q : PolynomialLike
        The dividend and the divisor. Matrices are divided entry by entry.

    Returns
    -------
    remainder, quotient : Polynomial or PolyMatrix
        They come in Scilab's order. The remainder has a lower degree than ``q``, and ``p ==
        q*quotient + remainder``.

    Raises
    ------
    TypeError
        If an argument is a fraction.
    ValueError
        If the arguments are in different variables.
    ZeroDivisionError
        If ``q`` is zero.

    Examples
    --------
    >>> from scipoly import pdiv, s
    >>> pdiv(s**3 + 2, s - 1)
    (3, 1 +s +s²)
    """

    def quotient_of(above: Scalar, below: Scalar) -> Polynomial:
        f, g = unwrap(only_polynomial(above, "p")), unwrap(only_polynomial(below, "q"))
        if g.is_zero:
            raise ZeroDivisionError("q is zero")
        return wrap_polynomial(arithmetic.divide(f, g)[0])

    dividend, divisor = adopt_together(p=p, q=q)
    quotient = entrywise(quotient_of, dividend, divisor)
    remainder = entrywise(lambda a, b, c: a - b * c, dividend, divisor, quotient)
    return TypesetTuple((remainder, quotient))


def gcd(items: PolynomialLike, *more: NoReturn) -> Polynomial:
    """Find the greatest common divisor of some polynomials.

    Parameters
    ----------
    items : PolynomialLike
        One list or matrix that holds all of the polynomials.
    *more
        Not accepted. It is here so that a call with separate polynomials gets advice.

    Returns
    -------
    Polynomial
        The monic greatest common divisor, or zero if all items are zero.

    Raises
    ------
    TypeError
        If an item is a fraction, or if the polynomials are not in one list.
    ValueError
        If the items are all plain numbers, or are in different variables.

    Examples
    --------
    >>> from scipoly import gcd, s
    >>> gcd([s**2 - 1, 2 * s + 2])
    1 +s
    """
    return _combined(gcds.gcd, items, more)


def lcm(items: PolynomialLike, *more: NoReturn) -> Polynomial:
    """Find the least common multiple of some polynomials.

    Parameters
    ----------
    items : PolynomialLike
        One list or matrix that holds all of the polynomials.
    *more
        Not accepted. It is here so that a call with separate polynomials gets advice.

    Returns
    -------
    Polynomial
        The monic least common multiple, or zero if an item is zero.

    Raises
    ------
    TypeError
        If an item is a fraction, or if the polynomials are not in one list.
    ValueError
        If the items are all plain numbers, or are in different variables.

    Examples
    --------
    >>> from scipoly import lcm, s
    >>> lcm([s - 1, 2 * s + 2])
    -1 +s²
    """
    return _combined(gcds.lcm, items, more)


def _combined(
    combine: Callable[[Poly, Poly], Poly], items: Any, more: tuple[Any, ...]
) -> Polynomial:
    """Return the monic gcd or lcm of all the items, of which ``combine`` takes two at a time."""
    if more:
        raise TypeError(f"the polynomials go in one list, as in {combine.__name__}([p, q])")
    if isinstance(items, Set | list | tuple):
        items = list(map(entry_if_single, items))
    entries = as_table(items, "items").entries
    entries = as_own_objects(entries)
    polys = [unwrap(entry) for entry in polynomials_of(adopt(entries, "items"), "each item")]
    if not any(map(own_variable, entries)) and all(poly.is_ground for poly in polys):
        raise ValueError("items holds no polynomial: for integers, use math.gcd or math.lcm")
    return wrap_polynomial(arithmetic.monic(reduce(combine, polys)))


def polfact(p: PolynomialLike) -> Numbers:
    """Factor a polynomial over the field of its coefficients.

    Parameters
    ----------
    p : PolynomialLike
        One polynomial.

    Returns
    -------
    list of Polynomial
        The leading coefficient, and then the monic irreducible factors, each repeated by its
        multiplicity. Their product is ``p``.

    Raises
    ------
    TypeError
        If ``p`` is a fraction or a matrix.
    LimitError
        If the field of the coefficients has too high a degree.

    Examples
    --------
    >>> from scipoly import polfact, s
    >>> polfact(2 * s**3 - 2)
    [2, -1 +s, 1 +s +s²]
    """
    plain = unwrap(only_polynomial(adopt(p, "p"), "p"))
    factors = irreducible_factors(plain, known_parts(p))
    found = sorted(factors, key=lambda pair: factor_order(pair[0]))
    repeated = [factor for factor, count in found for _ in range(count)]
    return Numbers(map(wrap_polynomial, [smallest(arithmetic.leading(plain)), *repeated]))


def _plain_polynomials(**values: Any) -> list[Poly]:
    adopted = zip(adopt_together(**values), values, strict=True)
    return [unwrap(only_polynomial(value, argument)) for value, argument in adopted]


def _matrix_of(rows: list[list[Poly]]) -> PolyMatrix:
    entries = [wrap_polynomial(entry) for row in rows for entry in row]
    return wrap_matrix(entries, (len(rows), len(rows[0])), entries[0].gen)


def bezout(a: PolynomialLike, b: PolynomialLike) -> tuple[Polynomial, PolyMatrix]:
    """Find the greatest common divisor of two polynomials, with Bézout's cofactors.

    Parameters
    ----------
    a, b : PolynomialLike
        Two polynomials in the same variable.

    Returns
    -------
    g : Polynomial
        The monic greatest common divisor.
    U : PolyMatrix
        A 2x2 matrix with a constant determinant other than zero, such that ``[a b]*U = [g 0]``.

    Raises
    ------
    TypeError
        If an argument is a fraction or a matrix.
    ValueError
        If the arguments are in different variables.

    Examples
    --------
    >>> from scipoly import bezout, s
    >>> bezout(s + 1, s + 2)
    (1, [-1, 2+s; 1, -1-s])
    """
    common, rows = euclid.unimodular(*_plain_polynomials(a=a, b=b))
    return TypesetTuple((wrap_polynomial(common), _matrix_of(rows)))


def diophant(pair: PolynomialLike, b: PolynomialLike) -> tuple[Polynomial, Polynomial]:
    """Solve the polynomial equation ``p*x + q*y = b``.

    Parameters
    ----------
    pair : PolynomialLike
        The list ``[p, q]``.
    b : PolynomialLike
        The right-hand side.

    Returns
    -------
    x, y : Polynomial
        The solution in which the higher of the two degrees is least.

    Raises
    ------
    ValueError
        If ``pair`` is not two polynomials, or if there is no solution because their greatest common
        divisor does not divide ``b``.

    Examples
    --------
    >>> from scipoly import diophant, s
    >>> diophant([s + 1, s + 2], s)
    (2, -1)
    """
    given, right = adopt_together(pair=pair, b=b)
    if len(polys := polynomials_of(given, "each entry of pair")) != 2:
        raise ValueError(f"pair must be two polynomials, as in [p, q], but has {len(polys)}")
    p, q = (unwrap(poly) for poly in polys)
    found = euclid.diophantine(p, q, unwrap(only_polynomial(right, "b")))
    if found is None:
        raise ValueError("there is no solution, because b is not a multiple of the pair's gcd")
    return TypesetTuple((wrap_polynomial(found[0]), wrap_polynomial(found[1])))


def hermit(m: PolynomialLike) -> tuple[PolyMatrix, PolyMatrix]:
    """Bring a matrix of polynomials into Hermite's form, by operations on its columns.

    Parameters
    ----------
    m : PolynomialLike
        A matrix of polynomials, of any shape.

    Returns
    -------
    A : PolyMatrix
        The form. It is upper triangular from its lower right corner, with monic pivots, and any
        zero columns stand on its left.
    U : PolyMatrix
        A unimodular matrix with ``m*U = A``.

    Raises
    ------
    TypeError
        If an entry is a fraction.
    ValueError
        If ``m`` is empty.

    Examples
    --------
    >>> from scipoly import hermit, s
    >>> hermit([[s, 1], [2, s + 1]])[0]
    [-2+s+s², 0.5s; 0, 1]
    """
    matrix = adopt(m, "m")
    matrix = matrix if isinstance(matrix, PolyMatrix) else PolyMatrix([matrix])
    entries = [unwrap(entry) for entry in polynomials_of(matrix, "each entry of m")]
    if not entries:
        raise ValueError("m is empty: it needs at least one entry")
    limits.ORDER.check(matrix.shape[1], "U")
    form, transform = euclid.hermite(in_rows(entries, *matrix.shape))
    return TypesetTuple((_matrix_of(form), _matrix_of(transform)))


def sylm(a: PolynomialLike, b: PolynomialLike) -> Matrix:
    """Return Sylvester's matrix of two polynomials.

    Parameters
    ----------
    a, b : PolynomialLike
        Two polynomials in the same variable.

    Returns
    -------
    sympy.Matrix
        The coefficients rise down its columns, as in Scilab. It is singular exactly if the
        polynomials have a common root.

    Raises
    ------
    ValueError
        If a polynomial is zero, or if the two are in different variables.

    Examples
    --------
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
