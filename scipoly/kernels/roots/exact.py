"""Roots as exact numbers: rationals, radicals and ``CRootOf``."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import Any

import sympy
from sympy import (
    QQ_I,
    CRootOf,
    Expr,
    Piecewise,
    Poly,
    PurePoly,
    Rational,
    Symbol,
    default_sort_key,
    factor_terms,
    factorint,
    integer_nthroot,
    multiplicity,
    perfect_power,
    sqrt,
)
from sympy.polys.polyerrors import BasePolynomialError

from ...core.sympy_internals import conjugate_roots
from ...core.values import is_indexed_root
from ..fields.normal_form import normal
from ..polynomials.coefficients import is_gaussian, is_rational, smallest
from ..polynomials.factors import irreducible_factors, norm
from .enclosures import Box
from .numeric import narrowing_boxes


def exact_roots(poly: Poly) -> list[Expr]:
    factors = sorted(irreducible_factors(poly, split_real=False), key=lambda f: factor_order(f[0]))
    found = [r for factor, count in factors for r in _roots_of(factor) for _ in range(count)]
    return sorted(found, key=_root_order)


def factor_order(factor: Poly) -> tuple[Any, ...]:
    return factor.degree(), [default_sort_key(c) for c in factor.all_coeffs()]


def _root_order(root: Expr) -> tuple[Any, ...]:
    """Real numbers, complex ones, each ``CRootOf`` as it came (unevaluated), and the symbolic."""
    if root.free_symbols:
        return 3, default_sort_key(root)
    if is_indexed_root(root) or root.has(CRootOf):
        return (2,)
    real, imaginary = (
        part if part.is_Rational else Rational(part.evalf(60)) for part in _parts(root)
    )
    return int(imaginary != 0), real, imaginary


def _parts(number: Expr) -> Sequence[Expr]:
    parts: Sequence[Expr] = number.as_real_imag()
    return parts if all(p.is_comparable for p in parts) else number.evalf(60).as_real_imag()


def _roots_of(factor: Poly) -> list[Expr]:
    """The roots of a monic irreducible polynomial."""
    if factor.degree() == 1:
        return [normal(-factor.TC())]
    if factor.degree() == 2:
        _, b, c = factor.all_coeffs()
        width = sqrt(factor_terms(normal(b**2 - 4 * c)))
        return [normal((sign * width - b) / 2) for sign in (-1, 1)]
    if is_rational(factor):
        return _indexed_roots(factor)
    if (rational := _rational_multiple(factor)) is not None:
        roots = _indexed_roots(rational)
        return [roots[index] for index in _indices_of_factor(factor, roots)]
    return _by_formula(factor)


def _indexed_roots(poly: Poly) -> list[Expr]:
    # The variable's assumptions are no business of its roots. SymPy may take out a scale.
    falling = [int(c) for c in poly.clear_denoms(convert=True)[1].primitive()[1].all_coeffs()]
    scale = _common_scale(falling)
    minimal = PurePoly([c // scale**k for k, c in enumerate(falling)], Symbol(poly.gen.name))
    return [scale * root for root in conjugate_roots(minimal)]


def _common_scale(falling: list[int]) -> int:
    """The integer that ``CRootOf`` takes out of its roots. SymPy lists all divisors to find it."""
    terms = {k: abs(c) for k, c in enumerate(falling) if k and c}
    if abs(falling[0]) >= abs(falling[-1]):
        return 1
    if len(terms) == 1:
        root, is_exact = integer_nthroot(abs(falling[-1]), len(falling) - 1)
        return int(root) if is_exact else 1
    common = math.gcd(*terms.values())
    # A factor that is too hard to split is at least parted by what the coefficients tell apart.
    limit = None if common.bit_length() < 80 else 10**4
    bases = _coprime_base([*map(int, factorint(common, limit=limit)), *terms.values()], common)
    return math.prod(b ** min(multiplicity(b, c) // k for k, c in terms.items()) for b in bases)


def _coprime_base(numbers: list[int], common: int) -> list[int]:
    """Coprime numbers, no perfect powers, that make up what the numbers share with ``common``."""
    bases: list[int] = []
    while numbers:
        number = numbers.pop()
        other = next((base for base in bases if math.gcd(base, number) > 1), None)
        if other:
            shared = math.gcd(other, number)
            bases.remove(other)
            numbers += [shared, *(n // shared ** multiplicity(shared, n) for n in (other, number))]
        elif math.gcd(number, common) > 1:
            bases.append(number)
    return [int((perfect_power(base) or [base])[0]) for base in bases]


def _rational_multiple(factor: Poly) -> Poly | None:
    """The irreducible rational polynomial that the factor divides, if it is algebraic."""
    if is_gaussian(factor):
        return norm(factor)
    over_field = Poly(factor.all_coeffs(), factor.gen, extension=True)
    return over_field.lift().sqf_part() if over_field.domain.is_AlgebraicField else None


def _indices_of_factor(factor: Poly, roots: list[Expr]) -> list[int]:
    """Which of the roots of an irreducible polynomial are the factor's.

    SymPy numbers complex roots by how it isolates them, so here it has to.
    """
    scale, first = roots[0].as_coeff_Mul()
    own, every = narrowing_boxes(factor, 64), narrowing_boxes(smallest(Poly(first.poly)), 64)
    for own_boxes, boxes in zip(own, every, strict=True):
        gap = min(_distance(a, b) for a, b in combinations(boxes, 2)) * abs(scale.p) / scale.q
        widest = max(part.radius for box in own_boxes for part in box)
        if widest < gap / 8 and gap > 0:
            break
    tolerance = Rational(*(gap / 8).as_integer_ratio()) / abs(scale)
    indices = []
    for index, root in enumerate(roots):
        near = scale * root.as_coeff_Mul()[1].eval_rational(tolerance, tolerance)
        point = [Fraction(part.p, part.q) for part in near.as_real_imag()]
        if any(
            all(abs(p - i.middle) < gap / 2 for p, i in zip(point, box, strict=True))
            for box in own_boxes
        ):
            indices.append(index)
    return indices


def _distance(a: Box, b: Box) -> Fraction:
    """A lower bound on the distance of two roots, along the axis on which it is larger."""
    return max(abs(p.middle - q.middle) - p.radius - q.radius for p, q in zip(a, b, strict=True))


@lru_cache(maxsize=64)
def gaussian_halves(minimal: Poly) -> list[tuple[Poly, list[int]]]:
    """The two factors over Q(i) of a ``CRootOf``'s polynomial, with their roots' indices."""
    poly = Poly(minimal)
    halves = [smallest(half) for half, _ in poly.set_domain(QQ_I).factor_list()[1]]
    if len(halves) == 1:
        return []
    roots = conjugate_roots(minimal)
    indices = _indices_of_factor(halves[0], roots)
    return [(halves[0], indices), (halves[1], sorted(set(range(len(roots))) - set(indices)))]


def _by_formula(factor: Poly) -> list[Expr]:
    try:
        found = sympy.roots(factor, multiple=True)
    except (BasePolynomialError, NotImplementedError):
        found = []
    if len(found) == factor.degree() and not any(root.has(Piecewise) for root in found):
        return list(found)
    first = "give its symbols values, and " if factor.free_symbols_in_domain else ""
    raise ValueError(
        f"the roots of a factor of degree {factor.degree()} have no exact form: "
        f"{first}ask for numbers with digits="
    )
