"""``roots``."""

from __future__ import annotations

from typing import Any, Literal

from sympy import Dummy, Poly

from ..core import limits
from ..core.callers import warn
from ..core.modulus import modulus_of, no_meaning
from ..inputs import arguments
from ..inputs.containers import Table, as_table, is_container
from ..inputs.foreign import is_foreign
from ..inputs.moduli import bare_text, exact_or_residues
from ..kernels.polynomials.coefficients import from_coefficients, modulo
from ..kernels.roots.exact import exact_roots
from ..kernels.roots.ordering import by_modulus, rounded_by_modulus
from ..objects.aliases import PolynomialLike
from ..objects.lists import Numbers
from ..objects.matrix import PolyMatrix
from ..objects.operands import own_variable
from ..objects.poles import check_roundable, roots_of
from ..objects.polynomial import known_parts
from ..objects.rational import RationalFunction
from ..objects.wrapping import entry_if_single, unwrap
from ..reading.reader import read_polynomials
from .adoption import adopt
from .construction import check_values, unused_variable


def roots(
    p: PolynomialLike,
    digits: int | None = None,
    *,
    radicals: bool = False,
    order: Literal["modulus", "scilab"] | None = None,
) -> Numbers:
    """Find all roots of a polynomial, exactly or to a number of digits.

    Parameters
    ----------
    p : polynomial, text or list
        A plain list holds the coefficients in *decreasing* order, as in Scilab.
    digits : int, optional
        Return SymPy floats with this many significant digits, all of which are right.
    radicals : bool, default False
        Write a root in radicals, and not as a ``CRootOf``, where it has a short form in them.
    order : {"modulus", "scilab"}, optional
        Sort by falling modulus. With "modulus", ties go to the larger imaginary part, and then to
        the larger real part. "scilab" breaks them as Scilab mostly does: by rising real part, or
        by falling real part if the real parts have a negative sum, and then by falling imaginary
        part. By default the real roots come first, in rising order.

    Returns
    -------
    list
        Each root as often as its multiplicity. The list has ``.real``, ``.imag`` and
        ``.to_numpy()``, and takes a format such as ``.4g``. Modulo a prime, it holds the roots
        that lie in that field, rising.

    Raises
    ------
    ValueError
        If the roots have no exact form, or if ``digits`` or ``order`` meets a symbol.
    TypeError
        If ``p`` is a fraction or a matrix.

    Warns
    -----
    AmbiguityWarning
        If ``p`` is a square matrix of numbers, whose entries are read as coefficients.

    Notes
    -----
    A root of a factor above the second degree is a ``CRootOf``. It equals SymPy's of that index,
    and ``complex``, ``float`` and ``evalf`` find its value quickly. A factor that holds a symbol,
    or a number such as ``pi``, gets a formula in radicals if it has one. Like SymPy's, that may
    hold a ``Piecewise`` and fail at special values of its symbols, so put those in first.

    ``radicals`` applies to cyclotomic factors, and to those that are linear or quadratic in a power
    of x - c. A root of unity that needs more than a few square roots is a power of e.

    The default order has the real numbers, rising; then the complex ones, by real and by imaginary
    part; then each ``CRootOf``, by its factor and its index; and last the roots with symbols.
    Rounded roots are ordered by their rounded parts. Scilab's own order comes from its rounded
    iteration, and follows no rule. Of 1,114 polynomials with small simple roots, ``order="scilab"``
    gave the order of Scilab 6.1.1 for 98% of the quadratics, 92% of the cubics and 76% of the
    quartics. In any order, a tie is judged from many digits, and is not proved.

    Examples
    --------
    >>> from scipoly import roots, s
    >>> roots((s - 4) ** 2 * (s**2 - 2))
    [-sqrt(2), sqrt(2), 4, 4]
    >>> roots([1, 0, -2], digits=20)
    [-1.4142135623730950488, 1.4142135623730950488]
    >>> roots((s - 1) * (s**2 + 4), order="modulus")
    [2*I, -2*I, 1]
    >>> roots(s**2 - 4, order="modulus"), roots(s**2 - 4, order="scilab")
    ([2, -2], [-2, 2])
    """
    if order is not None:
        arguments.choice(order, "order", ["modulus", "scilab"])
    if not isinstance(radicals, bool):
        raise TypeError(f"radicals must be True or False, not {type(radicals).__name__}")
    if radicals and digits is not None:
        raise ValueError("radicals are exact and digits= rounds: ask for one of them")
    digits = None if digits is None else arguments.digits(digits)
    plain = polynomial_of(p)
    if (prime := modulus_of(plain)) and (digits or radicals or order):
        raise no_meaning("digits=" if digits else "radicals=" if radicals else "order=", prime)
    if plain.is_ground or prime or (digits and not order):
        return roots_of(plain, digits)
    limits.ROOTS.check(plain.degree(), "p")
    if order is None:
        return Numbers(exact_roots(plain, radicals, known_parts(p)))
    check_roundable(plain, "order=" if digits is None else "digits=")
    if digits is None:
        return Numbers(by_modulus(plain, exact_roots(plain, radicals), order))
    limits.check_result(plain.degree(), digits * limits.BITS_PER_DIGIT, "the list of roots")
    return Numbers(rounded_by_modulus(plain, digits, order))


def polynomial_of(p: Any) -> Poly:
    """Return the polynomial that the argument of ``roots`` stands for."""
    if isinstance(p, str):
        p, prime = bare_text(p, None)
        if prime:
            return modulo(polynomial_of(p), prime)
        value, name = read_polynomials(p, None)
        p = value if isinstance(value, list) else adopt(value, "p", name)
    if is_container(p) and not isinstance(p, PolyMatrix):
        return _from_falling(as_table(p, "p", limits.COEFFICIENTS))
    value = entry_if_single(adopt(p, "p"))
    if isinstance(value, RationalFunction):
        raise TypeError("p must be a polynomial, not a fraction: use its .zeros() or .poles()")
    if isinstance(value, PolyMatrix):
        raise TypeError("p must be one polynomial, not a matrix: use its .zeros() or .poles()")
    return unwrap(value)


def _from_falling(table: Table) -> Poly:
    """Return the polynomial whose coefficients the table holds, from the highest power down."""
    if any(own_variable(entry) or is_foreign(entry) for entry in table.entries):
        raise TypeError("p must be one polynomial or a list of coefficients, not of polynomials")
    values = exact_or_residues(table, None, None)
    check_values(table, values, Dummy())
    if table.is_square:
        warn(
            f"p is a square matrix, and its {len(values)} entries were read as coefficients, "
            'column by column: for its eigenvalues write roots(poly(A, "x")), and for those '
            "coefficients give a flat list"
        )
    return from_coefficients(table.by_column(values)[::-1], unused_variable(values))
