"""All roots of a polynomial, as exact numbers: rationals, radicals and ``CRootOf``.

The polynomial is split into factors, and each is solved by the first method that fits it. The
roots are then counted, and multiplied out again at a point, as a check.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> exact_roots(Poly((x - 1) ** 2 * (x**2 - 2)))
[-sqrt(2), 1, 1, sqrt(2)]
"""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, Poly, S

from ...core.errors import failed_check
from ...core.values import is_indexed_root
from ..numerics.points import Point, Value
from ..polynomials.arithmetic import check_result_of, divide, subtract
from ..polynomials.coefficients import from_coefficients, is_over_numbers, is_rational
from ..polynomials.factoring import coprime_factors, factor_order, made_coprime
from ..polynomials.gcds import gcd
from ..polynomials.quotient_rings import power_modulo
from .algebraic import quadratic_or_indexed_roots
from .by_formula import roots_by_formula
from .ordering import in_order
from .radical_forms import off_the_cut, short_radicals


def exact_roots(poly: Poly, radicals: bool = False, parts: Sequence[Poly] = ()) -> list[Expr]:
    """Return all roots, each repeated by its multiplicity, in the documented order.

    ``parts`` are polynomials whose product is known to be this one.
    """
    # Among numbers, the form of a root must not depend on how the polynomial was made.
    if len(parts) > 1 and not is_over_numbers(poly):
        factors = made_coprime([pair for part in parts for pair in coprime_factors(part)])
    else:
        factors = coprime_factors(poly)
    factors.sort(key=lambda pair: factor_order(pair[0]))
    solved = [(factor, roots_of_factor(factor, radicals)) for factor, _ in factors]
    counts = {root: n for (_, roots), (_, n) in zip(solved, factors, strict=True) for root in roots}
    found = [root for root in in_order(solved) for _ in range(counts[root])]

    def from_the_roots(at: Point) -> Value:
        total = at(S.One)
        for factor, roots in solved:
            # The indexed roots of a rational factor are its roots by definition, and their values
            # would take far longer than their names did.
            if is_rational(factor) and is_indexed_root(roots[0]):
                total *= at(factor) ** counts[roots[0]]
            else:
                total *= at.product((at.x - at(root)) ** counts[root] for root in roots)
        return total

    if len(found) != max(poly.degree(), 0) or len(counts) != sum(f.degree() for f, _ in factors):
        raise failed_check("the roots")
    if found:
        check_result_of(
            "the roots", [poly], lambda at: [(from_the_roots(at), at(poly) / at(poly.LC()))]
        )
    return found


def roots_in_the_field(poly: Poly, prime: int) -> list[Expr]:
    """Return the roots modulo a prime, rising. They are those of the gcd with x**p - x."""
    x = from_coefficients([0, 1], poly.gen)
    split = gcd(subtract(power_modulo(x, prime, poly), x), poly)
    found = []
    while not split.is_ground:  # each round takes one factor for each root that is left
        found += [(prime - factor.TC()) % prime for factor, _ in coprime_factors(split)]
        poly = divide(poly, split)[0]
        split = gcd(split, poly)
    return sorted(found)


def roots_of_factor(factor: Poly, radicals: bool = False) -> list[Expr]:
    """Return the roots of a monic polynomial that is irreducible or quadratic."""
    short = short_radicals(factor) if radicals and factor.degree() > 2 else None
    found = short or quadratic_or_indexed_roots(factor) or roots_by_formula(factor)
    return found if factor.degree() == 1 or is_over_numbers(factor) else off_the_cut(found)
