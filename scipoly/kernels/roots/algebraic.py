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
    """Return None for a factor of a higher degree whose coefficients are not all algebraic."""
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
    if value.is_number or count_ops(value) > _LONGEST_TO_FACTOR:
        return square_root(value)
    by_sines = value.subs({c**2: 1 - sin(c.args[0]) ** 2 for c in value.atoms(cos)})
    found: list[tuple[int, int, Expr]] = []
    for form in (value, by_sines):
        outside, inside = S.One, S.One
        for factor in Mul.make_args(factored(form)):
            base, exponent = factor.args if factor.is_Pow and factor.exp.is_Integer else (factor, 1)
            outside, inside = outside * base ** (exponent // 2), inside * base ** (exponent % 2)
        found.append((count_ops(inside), len(found), outside * square_root(inside.expand())))
    return min(found)[2]


def _rational_multiple(factor: Poly) -> Poly | None:
    """The irreducible rational polynomial that the factor divides, if it is algebraic."""
    field, [element] = lift([factor])
    if symbols_in_coefficients(factor):
        return None
    norm = poly_of_element(field, Element(field, field.cofactors(element.num)[1]), factor.gen)
    if not is_rational(norm):
        return None
    candidates = [f for f, _ in norm.factor_list()[1]]
    return next(f for f in candidates if len(candidates) == 1 or not gcd(f, factor).is_ground)


def _indices_of_factor(factor: Poly, roots: list[Expr]) -> list[int]:
    """Which of the roots of an irreducible polynomial are the factor's: those whose boxes meet."""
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
    """The two factors over Q(i) of a ``CRootOf``'s polynomial, with their roots' indices."""
    field, [element] = lift([Poly(minimal)], [I])
    factors = field.irreducible_factors(element.num, shift=1)
    halves = [poly_of_element(field, monic_element(field, half), minimal.gen) for half in factors]
    return [(half, _indices_of_factor(half, all_roots(minimal))) for half in halves if halves[1:]]
