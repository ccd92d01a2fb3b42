"""``roots``."""

from __future__ import annotations

from typing import Any, Literal

from sympy import Dummy, Poly

from ..core import limits
from ..core.callers import warn
from ..core.errors import how_to_give_values
from ..inputs import arguments
from ..inputs.containers import Table, as_table, exact_entries, is_container
from ..inputs.foreign import is_foreign
from ..kernels.polynomials.coefficients import from_coefficients, refuse_unknown_constants
from ..kernels.roots.exact import exact_roots
from ..kernels.roots.numeric import numeric_roots
from ..kernels.roots.ordering import by_modulus, rounded_by_modulus
from ..objects.aliases import PolynomialLike
from ..objects.lists import Numbers
from ..objects.matrix import PolyMatrix
from ..objects.operands import own_variable
from ..objects.polynomial import known_parts
from ..objects.wrapping import unwrap
from ..reading.reader import read_polynomials
from .adoption import adopt, only_polynomial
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
        ``.to_numpy()``, and takes a format such as ``.4g``.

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
    if plain.is_ground:
        return Numbers()
    limits.ROOTS.check(plain.degree(), "p")
    if digits is None and order is None:
        return Numbers(exact_roots(plain, radicals, known_parts(p)))
    if names := sorted({s.name for c in plain.coeffs() for s in c.free_symbols}):
        wanted = "order=" if digits is None else "digits="
        raise ValueError(f"{wanted} needs numbers as coefficients: {how_to_give_values(names)}")
    refuse_unknown_constants(plain)
    if digits is None:
        return Numbers(by_modulus(plain, exact_roots(plain, radicals), str(order)))
    limits.check_result(plain.degree(), digits * limits.BITS_PER_DIGIT, "the list of roots")
    return Numbers(
        rounded_by_modulus(plain, digits, order) if order else numeric_roots(plain, digits)
    )


def polynomial_of(p: Any) -> Poly:
    """Return the polynomial that the argument of ``roots`` stands for."""
    if isinstance(p, str):
        value, name = read_polynomials(p, None)
        p = value if isinstance(value, list) else adopt(value, "p", name)
    if is_container(p) and not isinstance(p, PolyMatrix):
        return _from_falling(as_table(p, "p", limits.COEFFICIENTS))
    return unwrap(only_polynomial(adopt(p, "p"), "p"))


def _from_falling(table: Table) -> Poly:
    """Return the polynomial whose coefficients the table holds, from the highest power down."""
    if any(own_variable(entry) or is_foreign(entry) for entry in table.entries):
        raise TypeError("p must be one polynomial or a list of coefficients, not of polynomials")
    values = exact_entries(table)
    check_values(table, values, Dummy())
    if table.is_square:
        warn(
            f"p is a square matrix, and its {len(values)} entries were read as coefficients, "
            'column by column: for its eigenvalues write roots(poly(A, "x")), and for those '
            "coefficients give a flat list"
        )
    return from_coefficients(table.by_column(values)[::-1], unused_variable(values))
