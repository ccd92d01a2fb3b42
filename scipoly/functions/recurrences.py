"""Linear recurrences, such as those of shift registers."""

from __future__ import annotations

from ..core import limits
from ..core.callers import warn
from ..core.modulus import modulus_of
from ..inputs import arguments
from ..kernels.polynomials.coefficients import modulo
from ..kernels.polynomials.sequences import period_of, shortest_recurrence
from ..objects.aliases import ArrayLike, PolynomialLike, VariableLike
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.wrapping import unwrap
from .adoption import adopt, only_polynomial
from .construction import checked_entries


def recurrence(terms: ArrayLike, vname: VariableLike, *, modulus: int | None = None) -> Polynomial:
    """Find the shortest linear recurrence of a sequence, by Berlekamp and Massey's algorithm.

    Parameters
    ----------
    terms : ArrayLike
        The first terms of the sequence, in any field.
    vname : VariableLike
        The variable.
    modulus : int, optional
        A prime, modulo which the terms are taken.

    Returns
    -------
    Polynomial
        The monic c of least degree d with ``c[0]*a[k] + ... + c[d]*a[k + d] == 0`` for every k.

    Raises
    ------
    ValueError
        If the terms are a matrix, or one of them is not finite or holds the variable.

    Warns
    -----
    AmbiguityWarning
        If there are fewer than 2d terms, so that other recurrences of that degree fit as well.

    Examples
    --------
    >>> from scipoly import recurrence
    >>> recurrence([0, 1, 1, 2, 3, 5], "x"), recurrence([1, 0, 1, 1, 0, 1], "x", modulus=2)
    (-1 -x +x², 1 +x +x² (mod 2))
    """
    variable = arguments.variable(vname)
    table, values = checked_entries(terms, "terms", variable, modulus)
    if min(table.rows, table.columns) > 1:
        raise ValueError(f"terms is a {table.rows}x{table.columns} matrix: give one flat list")
    limits.ROOTS.check(len(values) / 2, "the recurrence")
    found = shortest_recurrence(values, variable)
    if len(values) < 2 * found.degree():
        warn(
            f"{len(values)} terms do not settle a recurrence of degree {found.degree()}, so "
            f"this is one of several: give at least {2 * found.degree()} terms"
        )
    return wrap_polynomial(modulo(found, modulus and int(modulus)))


def period(f: PolynomialLike) -> int:
    """Find the least e > 0 for which a polynomial modulo a prime divides xᵉ - 1.

    That is the period of each sequence whose shortest recurrence is ``f``.

    Parameters
    ----------
    f : PolynomialLike
        A polynomial with a modulus p. If it has degree d and the period pᵈ - 1, it is primitive.

    Returns
    -------
    int
        The period, which is also called the order of ``f``.

    Raises
    ------
    ValueError
        If ``f`` has no modulus, or if its constant term is zero.
    LimitError
        If a part of pᵈ - 1 must be factored that is not prime and has over 40 digits.

    Examples
    --------
    >>> from scipoly import period, poly
    >>> period(poly([1, 1, 0, 0, 1], "x", "coeff", modulus=2))
    15
    """
    plain = unwrap(only_polynomial(adopt(f, "f"), "f"))
    if not (prime := modulus_of(plain)):
        raise ValueError('f has no modulus: give it one, as in poly(coeff(f), "x", "c", modulus=2)')
    if not plain.TC():
        name = plain.gen.name
        raise ValueError(
            f"f is a multiple of {name}, so it divides no {name}^e - 1: for the period that its "
            f"sequences end in, divide f by the highest power of {name} in it"
        )
    return period_of(plain, prime)
