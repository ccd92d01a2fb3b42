"""Square-free parts and irreducible factors, whose product is checked.

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> f = Poly(x**2 - (1 + sqrt(2)) * x + sqrt(2), x)
>>> sorted(str(factor.as_expr()) for factor, _ in irreducible_factors(f))
['x - 1', 'x - sqrt(2)']
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from sympy import Poly

from ...core.errors import failed_check
from ...core.term_order import sort_key
from ..numerics.points import Point, Value
from .arithmetic import check_result_of, divide
from .coefficients import is_rational
from .gcds import gcd
from .kind import Factors, kind_of
from .lifting import is_over_symbols


def factor_order(factor: Poly) -> tuple[Any, ...]:
    return factor.degree(), list(map(sort_key, factor.all_coeffs()))


def square_free_parts(f: Poly) -> Factors:
    """Return coprime parts without repeated roots, and their multiplicities."""
    return kind_of([f]).square_free_parts(f)


def irreducible_factors(f: Poly, parts: Sequence[Poly] = ()) -> Factors:
    """Return the monic irreducible factors over f's own field, with their multiplicities.

    ``parts`` are polynomials whose product is known to be f. They help only if they have no
    irrational coefficient, since a part may split in a field that is larger than that of f.
    """
    if parts and all(is_rational(part) or is_over_symbols(part) for part in parts):
        return made_coprime([pair for part in parts for pair in irreducible_factors(part)])
    return checked_factors(f, kind_of([f]).irreducible_factors(f))


def coprime_factors(f: Poly, on_circles: bool = True) -> Factors:
    """Return monic, coprime factors, each irreducible over its own field, or else quadratic.

    With ``on_circles``, roots such as exp(i*pi/5) are split off even if they lie outside it.
    """
    return checked_factors(f, kind_of([f]).coprime_factors(f, on_circles))


def checked_factors(f: Poly, factors: Factors) -> Factors:
    """Return the factors, once their degrees add up and their product is f, up to a constant."""

    def monic_value(at: Point, poly: Poly) -> Value:
        return at(poly) / at.coefficients(poly)[0]

    def sides(at: Point) -> list[tuple[Value, Value]]:
        return [(at.product(monic_value(at, g) ** n for g, n in factors), monic_value(at, f))]

    if sum(g.degree() * n for g, n in factors) != max(f.degree(), 0):
        raise failed_check("the factors")
    if factors:
        check_result_of("the factors", [f], sides)
    return factors


def made_coprime(factors: Factors) -> Factors:
    """Return coprime factors with the same product as these monic, square-free ones."""
    waiting: Counter[Poly] = Counter()
    for factor, count in factors:
        waiting[factor] += count
    if all(map(is_rational, waiting)):
        return list(waiting.items())
    done: dict[Poly, int] = {}
    while waiting:
        factor, count = waiting.popitem()
        for other in done:
            if not (common := gcd(factor, other)).is_ground:
                for part, times in ((factor, count), (other, done.pop(other))):
                    waiting[common] += times
                    if part.degree() > common.degree():
                        waiting[divide(part, common)[0]] += times
                break
        else:
            done[factor] = count
    return list(done.items())
