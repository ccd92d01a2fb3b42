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

from ...core.term_order import looks_negative
from .elements import Element
from .field import Field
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


def factored_element(field: Field, element: Element) -> Expr:
    """Write an element as a product of powers of polynomials in the field's generators."""
    if not element:
        return S.Zero
    ring, number, powers = field.ring, S.One, []
    for whole, sign in ((element.num, 1), (element.den, -1)):
        lead = Integer(ring.leading_number(whole))
        for factor, count in [] if ring.is_constant(whole) else ring.factors(whole):
            written = field.written(ring.terms(factor))
            is_negated = looks_negative(written)
            lead /= (ring.leading_number(factor) * (-1 if is_negated else 1)) ** count
            powers.append((-written if is_negated else written) ** (sign * count))
        number *= lead**sign
    return Mul(number, *powers)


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
