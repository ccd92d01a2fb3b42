"""Roots as exact numbers: rationals, radicals and ``CRootOf``."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy import (
    CRootOf,
    Dummy,
    Expr,
    I,
    Mul,
    Poly,
    Rational,
    S,
    cos,
    count_ops,
    default_sort_key,
    sin,
    sqrt,
)
from sympy.polys.polyerrors import BasePolynomialError

from ...core import limits
from ...core.errors import LimitError, how_to_give_values
from ..fields.elements import Element
from ..fields.factored import factored
from ..fields.values import normal
from ..numerics.indexed import all_roots, indexed_roots, numbering
from ..polynomials.coefficients import is_rational
from ..polynomials.factoring import factor_order, pieces_of
from ..polynomials.factors import gcd, monic_element
from ..polynomials.lifting import lift, lower
from .numeric import narrowing_boxes
from .radicals import short_radicals

_SHORT_COEFFICIENTS, _LONGEST_TO_FACTOR = 12, 100  # operations


def exact_roots(poly: Poly, radicals: bool = False) -> list[Expr]:
    found = []
    for factor, count in sorted(pieces_of(poly), key=lambda pair: factor_order(pair[0])):
        short = short_radicals(factor) if radicals and factor.degree() > 2 else None
        found += [root for root in short or _roots_of(factor) for _ in range(count)]
    return sorted(found, key=root_order)


def root_order(root: Expr) -> tuple[Any, ...]:
    """Real numbers, complex ones, each ``CRootOf`` as it came (unevaluated), and the symbolic."""
    if not root.is_number:
        return 3, default_sort_key(root)
    if root.has(CRootOf):
        return (2,)
    parts = root.as_real_imag() if count_ops(root) < 100 else ()
    if parts and all(part.is_comparable for part in parts):
        parts = [part if part.is_Rational else part.evalf(60) for part in parts]
    else:
        parts = root.evalf(60, chop=True).as_real_imag()
    real, imaginary = map(Rational, parts)
    return int(imaginary != 0), real, imaginary


def _roots_of(factor: Poly) -> list[Expr]:
    """The roots of a monic polynomial that is irreducible or quadratic."""
    if factor.degree() == 1:
        return [normal(-factor.TC())]
    if factor.degree() == 2:
        _, b, c = factor.all_coeffs()
        width = _a_square_root(normal(b**2 - 4 * c))
        return [normal((sign * width - b) / 2) for sign in (-1, 1)]
    if is_rational(factor):
        return indexed_roots(factor)
    if (rational := _rational_multiple(factor)) is not None:
        roots = indexed_roots(rational)
        return [roots[index] for index in _indices_of_factor(factor, roots)]
    return _by_formula(factor)


def _a_square_root(value: Expr) -> Expr:
    """Of either sign, so that squares can leave the radical whatever their symbols are."""
    if value.is_number or count_ops(value) > _LONGEST_TO_FACTOR:
        return sqrt(value)
    by_sines = value.subs({c**2: 1 - sin(c.args[0]) ** 2 for c in value.atoms(cos)})
    found: list[tuple[int, int, Expr]] = []
    for spelling in (value, by_sines):
        outside, inside = S.One, S.One
        for factor in Mul.make_args(factored(spelling)):
            base, exponent = factor.args if factor.is_Pow and factor.exp.is_Integer else (factor, 1)
            outside, inside = outside * base ** (exponent // 2), inside * base ** (exponent % 2)
        found.append((count_ops(inside), len(found), outside * sqrt(inside.expand())))
    return min(found)[2]


def _rational_multiple(factor: Poly) -> Poly | None:
    """The irreducible rational polynomial that the factor divides, if it is algebraic."""
    field, [element] = lift([factor])
    norm = lower(field, Element(field, field.cofactors(element.num)[1]), factor.gen)
    if not is_rational(norm):
        return None
    candidates = [f for f, _ in norm.factor_list()[1]]
    return next(f for f in candidates if len(candidates) == 1 or not gcd(f, factor).is_ground)


def _indices_of_factor(factor: Poly, roots: list[Expr]) -> list[int]:
    """Which of the roots of an irreducible polynomial are the factor's: those whose boxes meet."""
    scale, first = roots[0].as_coeff_Mul()
    size, bits = Fraction(scale.p, scale.q), 32
    for own in narrowing_boxes(factor, 64):
        bits *= 2
        boxes = [numbering(first.poly).box(index, bits) for index in range(len(roots))]
        indices = [
            index
            for index, box in enumerate(boxes)
            if any(
                all(
                    abs(a.middle * size - b.middle) <= a.radius * abs(size) + b.radius
                    for a, b in zip(box, other, strict=True)
                )
                for other in own
            )
        ]
        if len(indices) == factor.degree():
            break
    return indices


@lru_cache(maxsize=64)
def gaussian_halves(minimal: Poly) -> list[tuple[Poly, list[int]]]:
    """The two factors over Q(i) of a ``CRootOf``'s polynomial, with their roots' indices."""
    field, [element] = lift([Poly(minimal)], [I])
    factors = field.irreducible_factors(element.num, shift=1)
    halves = [lower(field, monic_element(field, half), minimal.gen) for half in factors]
    return [(half, _indices_of_factor(half, all_roots(minimal))) for half in halves if halves[1:]]


def _by_formula(factor: Poly) -> list[Expr]:
    """Long coefficients go in at the end: SymPy would multiply their powers out."""
    sizes = {c: int(count_ops(c)) for c in factor.coeffs()}
    is_long = sum(sizes.values()) > _SHORT_COEFFICIENTS
    names = {c: Dummy() for c, size in sizes.items() if is_long and size}
    try:
        found = sympy.roots(
            Poly([names.get(c, c) for c in factor.all_coeffs()], factor.gen), multiple=True
        )
    except (BasePolynomialError, NotImplementedError):
        found = []
    symbols = sorted({s.name for c in sizes for s in c.free_symbols})
    advice = (
        f"it has symbols, so {how_to_give_values(symbols)}, and " * bool(symbols)
        + "ask for numbers with digits="
    )
    if len(found) != factor.degree():
        kind = "exact form that can be found" if factor.degree() < 5 else "exact form"
        raise ValueError(
            f"the roots of a factor of degree {factor.degree()} have no {kind}: {advice}"
        )
    size = sum(root.count(name) * sizes[c] for root in found for c, name in names.items())
    if size > limits.FORMULA.most:
        limit = f"the limit of {limits.FORMULA.most:,} {limits.FORMULA.unit}"
        raise LimitError(f"the formula for the roots is past {limit}: {advice}")
    return [root.xreplace({name: c for c, name in names.items()}) for root in found]
