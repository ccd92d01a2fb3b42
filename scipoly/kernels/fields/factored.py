"""Write an expression as a product, which shows its sign and its squares.

The numerator and the denominator are factored as sparse polynomials in the atoms that they hold.

>>> from sympy.abc import a, b
>>> factored(a**2 - 2 * a * b + b**2)
(a - b)**2
"""

from __future__ import annotations

import sympy
from sympy import ZZ, Expr, Integer, Mul, S, together
from sympy.polys.rings import sring

from .rings import ring_of


def factored(value: Expr) -> Expr:
    """Factor as ``sympy.factor`` does, whose time with many symbols is a matter of luck."""
    if value.is_number:
        return sympy.factor(value)
    number, powers = S.One, []
    for part in Mul.make_args(together(value)):
        base, exponent = part.args if part.is_Pow and part.exp.is_Integer else (part, S.One)
        for factor, count in _factors(base) if base.is_Add else [(base, 1)]:
            if factor.is_Rational:
                number *= factor ** (count * exponent)
            else:
                powers.append(factor ** (count * exponent))
    product = Mul(*powers)
    if product.is_Add and abs(number) != 1:  # SymPy would multiply the number in
        return Mul(number, product, evaluate=False)
    return number * product


def _factors(total: Expr) -> list[tuple[Expr, int]]:
    """Return the irreducible factors of a sum with their multiplicities, its atoms as variables."""
    atoms, p = sring(total)
    if p.is_ground or atoms.domain != ZZ:
        return [(factor, 1) for factor in Mul.make_args(sympy.factor(total))]
    ring, lead, found = ring_of(atoms.ngens), p.LC, []
    for factor, count in ring.factors(ring.from_terms({m: int(c) for m, c in p.items()})):
        own = atoms.from_dict({m: int(c) for m, c in ring.terms(factor).items()})
        own = own if own.LC > 0 else -own
        lead //= own.LC**count
        found.append((own.as_expr(), count))
    return [(Integer(int(lead)), 1), *found]
