"""The roots of a linear or quadratic factor, and of any factor whose coefficients are algebraic.

A factor over a number field divides its norm, which is rational. Its roots are therefore indexed
roots of a factor of that norm, and the enclosures of both polynomials show which ones they are.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> quadratic_or_indexed_roots(Poly(x**3 + x + sqrt(2), x))[0]
CRootOf(x**6 + 2*x**4 + x**2 - 2, 0)
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from mpmath.libmp import dps_to_prec
from sympy import (
    Expr,
    I,
    Mul,
    Poly,
    S,
    cos,
    count_ops,
    sin,
)

from ...core.radicals import square_root
from ...core.values import is_known_number
from ..fields.elements import Element
from ..fields.factored import factored
from ..fields.normal_form import normal
from ..numerics.boxes import Box
from ..numerics.enclosures import ISOLATING_DIGITS
from ..numerics.indexed import all_roots, indexed_roots, numbering
from ..numerics.precision import settled
from ..polynomials.coefficients import is_rational
from ..polynomials.gcds import gcd, monic_element
from ..polynomials.lifting import lift, poly_of_element, symbols_in_coefficients
from .numeric import root_boxes

_LONGEST_TO_FACTOR = 100  # operations


def quadratic_or_indexed_roots(factor: Poly) -> list[Expr] | None:
    """Return the roots, or None above degree 2 if a coefficient is not algebraic."""
    if factor.degree() == 1:
        return [normal(-factor.TC())]
    if factor.degree() == 2:
        _, b, c = factor.all_coeffs()
        width = a_square_root(normal(b**2 - 4 * c))
        return [normal((sign * width - b) / 2) for sign in (-1, 1)]
    if is_rational(factor):
        return indexed_roots(factor)
    if (rational := _rational_multiple(factor)) is not None:
        roots = indexed_roots(rational)
        return [roots[index] for index in _indices_of_factor(factor, roots)]
    return None


def a_square_root(value: Expr) -> Expr:
    """Return a square root of either sign, so that any square can leave the radical."""
    if is_known_number(value) or count_ops(value) > _LONGEST_TO_FACTOR:
        return square_root(value)
    by_sines = value.subs({c**2: 1 - sin(c.args[0]) ** 2 for c in value.atoms(cos)})
    outside, inside = min(map(_squares_and_rest, (value, by_sines)), key=lambda f: count_ops(f[1]))
    return outside * square_root(inside.expand())


def _squares_and_rest(value: Expr) -> tuple[Expr, Expr]:
    """Return a and b, where the value is a**2 * b, and no factor is repeated in b."""
    outside, inside = S.One, S.One
    for factor in Mul.make_args(factored(value)):
        is_power = factor.is_Pow and factor.exp.is_Integer
        base, exponent = factor.args if is_power else (factor, 1)
        outside *= base ** (exponent // 2)
        inside *= base ** (exponent % 2)
    return outside, inside


def _rational_multiple(factor: Poly) -> Poly | None:
    """Return the irreducible rational polynomial that the factor divides, or None."""
    field, [element] = lift([factor])
    if symbols_in_coefficients(factor):
        return None
    norm = poly_of_element(field, Element(field, field.cofactors(element.num)[1]), factor.gen)
    if not is_rational(norm):
        return None
    candidates = [f for f, _ in norm.factor_list()[1]]
    if len(candidates) == 1:
        return candidates[0]
    return next(f for f in candidates if not gcd(f, factor).is_ground)


def _indices_of_factor(factor: Poly, roots: list[Expr]) -> list[int]:
    """Return the indices of the factor's roots among these, by the boxes that meet."""
    scale, first = roots[0].as_coeff_Mul()
    size, numbered = Fraction(scale.p, scale.q), numbering(first.poly)

    def meet(box: Box, other: Box) -> bool:
        return all(
            abs(a.middle * size - b.middle) <= a.radius * abs(size) + b.radius
            for a, b in zip(box, other, strict=True)
        )

    def attempt(digits: int) -> list[int] | None:
        own = root_boxes(factor, digits)
        boxes = [numbered.box(index, dps_to_prec(digits)) for index in range(len(roots))]
        indices = [k for k, box in enumerate(boxes) if any(meet(box, other) for other in own)]
        return indices if len(indices) == factor.degree() else None

    return settled(attempt, ISOLATING_DIGITS, None)


@lru_cache(maxsize=64)
def gaussian_halves(minimal: Poly) -> list[tuple[Poly, list[int]]]:
    """Return the two factors over Q(i), if there are two, each with the indices of its roots."""
    field, [element] = lift([Poly(minimal)], [I])
    factors = field.irreducible_factors(element.num, shift=1)
    halves = [poly_of_element(field, monic_element(field, half), minimal.gen) for half in factors]
    if len(halves) == 1:
        return []
    return [(half, _indices_of_factor(half, all_roots(minimal))) for half in halves]
