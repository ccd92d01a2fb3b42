"""Square-free parts and irreducible factors over the general field.

Repeated factors come from gcds with the derivative, by Musser's algorithm. Simple roots are then
guessed and divided out, and what remains goes to Trager's method, which factors a norm over the
rationals.

See Trager, Algebraic factoring and rational function integration, SYMSAC (1976).

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> f = Poly(x**2 - (1 + sqrt(2)) * x + sqrt(2), x)
>>> sorted(str(factor.as_expr()) for factor, _ in irreducible_factors(f))
['x - 1', 'x - sqrt(2)']
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from sympy import Poly

from ..fields.field import Field
from ..fields.rings import Multi
from ..polynomials import factoring
from ..polynomials.arithmetic import divide, monic
from ..polynomials.coefficients import canonical, from_coefficients, is_over_numbers, smallest
from ..polynomials.gcds import gcd, gcd_with_derivative, monic_element
from ..polynomials.guessed import split_off_roots
from ..polynomials.kind import Factors
from ..polynomials.lifting import is_over_symbols, lift, poly_of_element

# Bounds on effort, since the degree of a norm is that of the field times that of the polynomial.
_MOST_SYMMETRIES = 1024
_SMALL_FIELD = 8
_SMALL_FIELD_WITH_SYMBOLS = 4


def square_free_parts(f: Poly) -> Factors:
    repeated = gcd_with_derivative(f)
    distinct, found = divide(f, repeated)[0], []
    for count in range(1, f.degree() + 1):
        again = gcd(distinct, repeated)
        if again.degree() < distinct.degree():
            found.append((divide(distinct, again)[0], count))
        if again.is_ground:
            break
        distinct, repeated = again, divide(repeated, again)[0]
    return factoring.checked_factors(f, found)


def irreducible_factors(f: Poly) -> Factors:
    if is_over_symbols(f):
        return _factors_over_symbols(f)
    return list(_factors_over_a_field(Poly.new(f.rep, f.gen)))


@lru_cache(maxsize=64)
def _factors_over_a_field(f: Poly) -> Factors:
    """Return them, and keep them, since a lesson or a matrix of responses asks for them again."""
    coprime = factoring.coprime_factors(f, on_circles=False)
    field, [whole, *elements] = lift([f, *(factor for factor, _ in coprime)])
    found = [
        (g, n)
        for e, (_, n) in zip(elements, coprime, strict=True)
        for g in field.irreducible_factors(e.num)
    ]
    # The field may be larger than that of the coefficients: cos(pi/7) brings in exp(i*pi/7).
    symmetries = list(_symmetries(field, whole.num)) if len(found) > 1 else []
    factors = []
    while found:
        factor, count = found.pop()
        images = [
            field.simplest_multiple(field.reduced(field.ring.substituted(factor, s)))
            for s in symmetries
        ]
        orbit = [other for other, _ in found if other in images]
        found = [pair for pair in found if pair[0] not in orbit]
        merged = monic_element(field, field.times_all(factor, orbit))
        factors.append((poly_of_element(field, merged, f.gen), count))
    return factors


def _symmetries(field: Field, f: Multi) -> Iterator[dict[int, Multi]]:
    """Yield the changes of sign and the powers of roots of unity that keep f and the field."""
    ring, choices = field.ring, {}
    for g in field.generators:
        order = g.amount.denominator
        if g.kind == "root_of_unity":
            choices[g.index] = [
                ring.power(g.index, k) for k in range(order) if math.gcd(k, order) == 1
            ]
        elif g.kind == "prime" and order % 2 == 0:
            choices[g.index] = [ring.power(g.index), -ring.power(g.index)]
    if choices and math.prod(map(len, choices.values())) <= _MOST_SYMMETRIES:
        kept = [f, *(relation.polynomial for relation in field.relations)]
        for chosen in product(*choices.values()):
            images = dict(zip(choices, chosen, strict=True))
            if not any(field.reduced(ring.substituted(p, images) - p) for p in kept):
                yield images


def coprime_factors(f: Poly, on_circles: bool) -> Factors:
    if is_over_symbols(f):
        return _factors_over_symbols(f)
    roots, rest = split_off_roots(f, on_circles)
    found = [(from_coefficients([-root, 1], f.gen), 1) for root in roots]
    if is_over_numbers(rest):
        found += factoring.coprime_factors(rest)
    elif not rest.is_ground:
        found += [(g, count) for part, count in square_free_parts(rest) for g in _split(part)]
    counts: Counter[Poly] = Counter()
    for factor, count in found:
        counts[canonical(factor)] += count
    return [(smallest(factor), count) for factor, count in counts.items()]


def _factors_over_symbols(f: Poly) -> Factors:
    """Return the factors of a polynomial in several variables, which serve without relations."""
    field, [element] = lift([f])
    return [
        (poly_of_element(field, monic_element(field, factor), f.gen), count)
        for factor, count in field.ring.factors(element.num)
        if field.ring.degree(factor) > 0
    ]


def _split(f: Poly) -> list[Poly]:
    field, [element] = lift([monic(f)])
    if f.degree() == 2 and _is_too_large_to_split_a_quadratic(field):
        return [monic(f)]
    return [
        poly_of_element(field, monic_element(field, g), f.gen)
        for g in field.irreducible_factors(element.num)
    ]


def _is_too_large_to_split_a_quadratic(field: Field) -> bool:
    """Say whether the norm is too dear, given that the formula gives the roots anyway."""
    return field.degree > (_SMALL_FIELD_WITH_SYMBOLS if field.has_symbols else _SMALL_FIELD)
