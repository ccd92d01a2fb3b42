"""The poles and the zeros of a fraction or of a matrix of fractions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sympy import Poly

from ..core import limits
from ..core.errors import how_to_give_values
from ..core.modulus import modulus_of, no_meaning
from ..core.values import Ratio, in_rows
from ..inputs import arguments
from ..kernels.polynomials import arithmetic, fractions
from ..kernels.polynomials.coefficients import refuse_unknown_constants
from .operands import as_ratio
from .wrapping import entries_of, is_matrix, variable_in

if TYPE_CHECKING:
    from .lists import Numbers


def zeros_over_poles(value: Any) -> Ratio:
    """Return the polynomials of the zeros and of the poles. For a matrix they may share a root."""
    from ..kernels.matrices.smith import mcmillan_factors  # it would slow our import

    ratios = [as_ratio(entry, variable_in(value)) for entry in entries_of(value)]
    if not is_matrix(value):
        return fractions.reduced(*ratios[0])
    factors = mcmillan_factors(in_rows(ratios, *value.shape)) if ratios else []
    unit = arithmetic.one(variable_in(value))
    return Ratio(*(arithmetic.product([unit, *(f[part] for f in factors)]) for part in (0, 1)))


def check_roundable(poly: Poly, option: str) -> None:
    """Refuse an option that needs the coefficients as complex numbers, if they are none."""
    if prime := modulus_of(poly):
        raise no_meaning(option, prime)
    if names := sorted({s.name for c in poly.coeffs() for s in c.free_symbols}):
        raise ValueError(f"{option} needs numbers as coefficients: {how_to_give_values(names)}")
    refuse_unknown_constants(poly)


def roots_of(poly: Poly, digits: int | None) -> Numbers:
    """Return the roots in the default order, exactly or to that many digits."""
    from ..kernels.roots import exact, numeric  # they would slow our import
    from .lists import Numbers

    digits = None if digits is None else arguments.digits(digits)
    if poly.is_ground:
        return Numbers()
    limits.ROOTS.check(poly.degree(), "p")
    if digits is None:
        prime = modulus_of(poly)
        return Numbers(exact.roots_in_the_field(poly, prime) if prime else exact.exact_roots(poly))
    check_roundable(poly, "digits=")
    limits.check_result(poly.degree(), digits * limits.BITS_PER_DIGIT, "the list of roots")
    return Numbers(numeric.numeric_roots(poly, digits))


class PolesAndZeros:
    __slots__ = ()

    def poles(self, digits: int | None = None) -> Numbers:
        """Find the poles, after cancelling. Those of a matrix come from its Smith-McMillan form.

        Parameters
        ----------
        digits : int, optional
            Return floats with this many significant digits, all of which are right.

        Returns
        -------
        list
            Each finite pole as often as its multiplicity, in the order of ``roots``.

        Raises
        ------
        ValueError
            If a pole has no exact form, or if ``digits`` meets a symbol or a modulus.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[1 / (s + 1), 2 / (s + 3)], [1 / (s + 1), 1 / (s + 1)]]).poles()
        [-3, -1, -1]
        """
        return roots_of(zeros_over_poles(self).den, digits)

    def zeros(self, digits: int | None = None) -> Numbers:
        """Find the zeros, after cancelling. Those of a matrix are its transmission zeros.

        Parameters
        ----------
        digits : int, optional
            Return floats with this many significant digits, all of which are right.

        Returns
        -------
        list
            Each finite zero as often as its multiplicity, in the order of ``roots``.

        Raises
        ------
        ValueError
            If a zero has no exact form, or if ``digits`` meets a symbol or a modulus.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[1 / (s + 1), 2 / (s + 3)], [1 / (s + 1), 1 / (s + 1)]]).zeros()
        [1]
        """
        return roots_of(zeros_over_poles(self).num, digits)
