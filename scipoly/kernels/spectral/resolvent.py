"""Simple eigenvalues of a matrix with several blocks and many symbols, from (xI - A)⁻¹ itself.

The projection onto one factor's subspace stands over its resultants with the other factors, which
have thousands of terms when the blocks are general. The entries of the resolvent stay short. At a
simple root r, an entry N/D has the residue N(r)/D'(r), and a column of residues is an eigenvector.

See Kato, Perturbation Theory for Linear Operators, section I.5.

>>> from sympy.abc import a, b, x
>>> resolvent = Resolvent([a, 1, 0, b], 2, x)
>>> [entry.as_expr() for entry in resolvent.eigenvector(Poly(x - b, x))]
[1, -a + b]
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce

from sympy import Expr, Poly, Symbol

from ...core.numbers import Exact, to_sympy
from ...core.values import Ratio, in_rows
from ..matrices.inverses import inverse
from ..polynomials.arithmetic import derivative, divide, multiply, one
from ..polynomials.coefficients import from_coefficients
from ..polynomials.gcds import lcm
from ..systems.residues import at_root
from .primary import Component

_MANY_SYMBOLS = 8


def suits_the_resolvent(components: list[Component]) -> bool:
    degrees = [component.degree for component in components]
    if len(degrees) < 2 or max(degrees) < 2 or any(c.multiplicity > 1 for c in components):
        return False
    return components[0].symbol_count >= _MANY_SYMBOLS


class Resolvent:
    def __init__(self, entries: Sequence[Exact], order: int, variable: Symbol) -> None:
        diagonal = range(0, order**2, order + 1)
        shifted = [
            Ratio(from_coefficients([-to_sympy(e), int(k in diagonal)], variable), one(variable))
            for k, e in enumerate(entries)
        ]
        self.rows = inverse(in_rows(shifted, order, order))

    def residues(self, factor: Poly, root: Expr) -> Iterator[tuple[int, Expr]]:
        """Yield the place and the residue of each entry with a pole at a root of the factor."""
        for place, entry in enumerate(entry for row in self.rows for entry in row):
            if _has_pole(entry, factor):
                above = at_root(entry.num, root, is_short=False)
                below = at_root(derivative(entry.den), root, is_short=False)
                yield place, above / below

    def eigenvector(self, factor: Poly) -> list[Poly]:
        """Return an eigenvector, whose entries are polynomials in a root of the factor."""
        place = next(k for k, row in enumerate(self.rows) if _has_pole(row[k], factor))
        column = [row[place] for row in self.rows]
        common = reduce(lcm, [entry.den for entry in column])
        cleared = [multiply(num, divide(common, den)[0]) for num, den in column]
        return [divide(entry, factor)[1] for entry in cleared]


def _has_pole(entry: Ratio, factor: Poly) -> bool:
    return bool(divide(entry.den, factor)[1].is_zero)
