"""Move polynomials into the field of their coefficients, and back.

``lift`` builds one field for several polynomials, and makes each an element whose numerator also
holds the variable. ``poly_of_element`` writes such an element as a ``Poly`` with coefficients in
normal form.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> field, [element] = lift([Poly(x + sqrt(2), x)])
>>> poly_of_element(field, element**2, x).all_coeffs()
[1, 2*sqrt(2), 2]
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import compress
from typing import Any

from sympy import QQ, ZZ, Add, Expr, Poly, Symbol

from ...core.numbers import Exact, from_sympy
from ..fields.elements import Element, over_common_denominator
from ..fields.field import Field
from ..fields.normal_form import field_of, to_expression
from ..fields.rings import Multi
from .coefficients import complex_coefficients, dense, from_normal_coefficients, is_rational


def is_over_symbols(poly: Poly) -> bool:
    """Say whether the coefficients hold only symbols, and can skip the slow way by expressions."""
    domain = poly.domain
    is_rational_below = domain.is_Composite and (domain.domain.is_ZZ or domain.domain.is_QQ)
    return bool(is_rational_below) and all(isinstance(s, Symbol) for s in domain.symbols)


def lift(polys: Sequence[Poly], values: Iterable[Expr] = ()) -> tuple[Field, list[Element]]:
    """Return the polynomials as elements of one field, which also holds the further values."""
    field = field_of_coefficients(polys, values)
    return field, [element_of_poly(field, poly) for poly in polys]


def field_of_coefficients(polys: Sequence[Poly], values: Iterable[Expr] = ()) -> Field:
    atoms = list(values)
    for poly in polys:
        if not is_rational(poly):
            atoms += poly.domain.symbols if is_over_symbols(poly) else complex_coefficients(poly)
    return field_of(dict.fromkeys(atoms))


def element_of_poly(field: Field, poly: Poly) -> Element:
    """Return the polynomial as an element of a field that holds its coefficients."""
    ring = field.ring
    if poly.domain.is_ZZ:
        rest = (0,) * (ring.size - 1)
        rising = enumerate(reversed(poly.rep.to_list()))
        return Element(field, ring.from_terms({(k, *rest): c for k, c in rising if c}))
    if poly.is_zero:
        return field.number(0)
    if is_over_symbols(poly):
        symbols = list(map(field.element, poly.domain.symbols))
        parts = {k: _from_symbols(field, c, symbols) for (k,), c in poly.rep.to_dict().items()}
    else:
        parts = {k: field.element(c) for (k,), c in poly.terms()}
    nums, den = over_common_denominator(list(parts.values()))
    return Element(
        field, ring.total([c * ring.power(0, k) for k, c in zip(parts, nums, strict=True)]), den
    )


def _from_symbols(field: Field, coefficient: Any, symbols: list[Element]) -> Element:
    """Convert a coefficient of one of SymPy's domains of symbols, without making an expression."""
    ring = field.ring
    places = [next((k, e) for k, e in enumerate(s.num.degrees()) if e) for s in symbols]

    def converted(element: Any) -> Element:
        scale, whole = element.clear_denoms()
        terms = {}
        for monomial, number in whole.items():
            powers = [0] * ring.size
            for (index, step), exponent in zip(places, monomial, strict=True):
                powers[index] = exponent * step
            terms[tuple(powers)] = number.numerator
        return Element(field, ring.from_terms(terms), None if scale == 1 else ring.constant(scale))

    if hasattr(coefficient, "numer"):
        return converted(coefficient.numer) / converted(coefficient.denom)
    return converted(coefficient)


def poly_of_element(field: Field, element: Element, variable: Symbol) -> Poly:
    """Return the element, which must be a polynomial in x, as a ``Poly``."""
    if not field.generators and element.den is field.ring.one:
        falling = [ZZ.zero] * (field.ring.degree(element.num) + 1)
        for (power,), number in field.ring.terms(element.num).items():
            falling[-1 - power] = number
        return dense(falling, ZZ, variable)
    return from_elements(field, element.coefficients(), variable)


def from_elements(field: Field, coefficients: dict[int, Element], variable: Symbol) -> Poly:
    """Build a polynomial from a mapping of powers to coefficients."""
    coefficients = {power: element for power, element in coefficients.items() if element}
    length = max(coefficients, default=-1) + 1
    degrees = [p.degrees() for e in coefficients.values() for p in (e.num, e.den)]
    used = [g for g in field.generators if any(row[g.index] > 0 for row in degrees)]
    if all(generator.is_plain for generator in used):
        indices = {generator.power(1): generator.index for generator in used}
        return _over_symbols(field, coefficients, indices, variable)
    rising: list[Exact] = [0] * length
    for power, element in coefficients.items():
        rising[power] = from_sympy(to_expression(field, element))
    return from_normal_coefficients(rising, variable)


@lru_cache(maxsize=256)
def _domain(symbols: frozenset[Expr], ground: Any, has_fractions: bool) -> Any:
    ordered = Poly(Add(*symbols)).gens  # in SymPy's own order
    return ground.frac_field(*ordered) if has_fractions else ground.poly_ring(*ordered)


def _over_symbols(
    field: Field, coefficients: dict[int, Element], indices: dict[Expr, int], variable: Symbol
) -> Poly:
    """Build the polynomial in one of SymPy's domains of symbols, without making expressions."""
    ring, dens = field.ring, [element.den for element in coefficients.values()]
    has_fractions = not all(map(ring.is_constant, dens))
    ground = ZZ if has_fractions or all(den is ring.one for den in dens) else QQ
    domain = _domain(frozenset(indices), ground, has_fractions) if indices else ground
    places = [indices[symbol] for symbol in domain.symbols] if indices else []

    def converted(p: Multi, divisor: int = 1) -> Any:
        if not places:
            return (
                ZZ.dtype(ring.leading_number(p))
                if ground is ZZ
                else QQ(ring.leading_number(p), divisor)
            )
        terms = ring.terms(p, places)
        target = domain.field.ring if has_fractions else domain.ring
        return target.dtype(
            terms if ground is ZZ else {m: QQ(c, divisor) for m, c in terms.items()}
        )

    falling = [domain.zero] * (max(coefficients, default=-1) + 1)
    for power, element in coefficients.items():
        if has_fractions:
            num, den = converted(element.num), converted(element.den)
            value = domain.field.raw_new(*((-num, -den) if den.LC < 0 else (num, den)))
        else:
            value = converted(element.num, ring.leading_number(element.den))
        falling[-1 - power] = value
    return dense(falling, domain, variable)


def symbols_in_coefficients(poly: Poly) -> set[Symbol]:
    """Return those that a coefficient really holds. The domain may have more."""
    if not poly.domain.is_PolynomialRing:
        return {symbol for c in poly.coeffs() for symbol in c.free_symbols}
    exponents = zip(*(monomial for c in poly.rep.to_list() for monomial in c), strict=True)
    used = compress(poly.domain.symbols, map(any, exponents))
    return {symbol for generator in used for symbol in generator.free_symbols}
