"""Single steps on rational polynomials, straight on SymPy's representation.

At a low degree, choosing a route and checking the limits would take ten times as long as the step
itself. So each polynomial carries a bound on the bits of its numbers, and a step is taken here as
long as that bound stays far below every limit.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> p = sized(Poly(x + 1).rep)
>>> int(value_at(step("*", p, p), 2))
9
"""

from __future__ import annotations

from typing import Any

from sympy import QQ, ZZ

from .. import HAS_FLINT
from .coefficients import number_bits

# A product of these sizes is within every limit, and too small for sparse terms to matter.
_MOST_BITS = 100_000
_HIGHEST_DEGREE = 5_000
_HIGHEST_DENSE = _HIGHEST_DEGREE if HAS_FLINT else 30

Sized = tuple[Any, float]  # a representation, and a bound on the bits of its numbers


def sized(rep: Any) -> Sized | None:
    """Return a small rational representation with the bits of its longest number, or else None."""
    if not (rep.dom is ZZ or rep.dom is QQ) or rep.degree() > _HIGHEST_DEGREE:
        return None
    return rep, max(map(number_bits, rep.to_list()), default=0)


def step(symbol: str, left: Sized, right: Sized) -> Sized | None:
    """Return the sum, difference or product, or None where the general route is needed."""
    (f, f_bits), (g, g_bits) = left, right
    is_whole = f.dom is ZZ and g.dom is ZZ
    if symbol == "*":
        m, n = max(f.degree(), 0), max(g.degree(), 0)
        if m + n > _HIGHEST_DEGREE or min(m, n) > _HIGHEST_DENSE:
            return None
        bits = f_bits + g_bits + (min(m, n) + 1).bit_length()
    else:
        bits = max(f_bits, g_bits) + 1
    if bits > _MOST_BITS:
        return None
    if not is_whole:
        f, g = f.convert(QQ), g.convert(QQ)
    if symbol == "*":
        rep = f.mul(g)
    elif symbol == "+":
        rep = f.add(g)
    else:
        rep = f.sub(g)
    if is_whole:
        return rep, bits
    return sized(rep.convert(ZZ) if all(c.denominator == 1 for c in rep.to_list()) else rep)


def value_at(poly: Sized, point: int) -> Any:
    """Return the value in the polynomial's domain, or None if it may be long."""
    rep = poly[0]
    return (
        rep.eval(rep.dom.dtype(point))
        if max(rep.degree(), 0) * point.bit_length() < _MOST_BITS
        else None
    )
