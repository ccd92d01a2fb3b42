"""The monic polynomial with given roots, of which some are irrational.

Conjugates are multiplied with each other first, so that most of the work is rational. A whole set
of conjugate indexed roots is replaced by its minimal polynomial.

>>> from sympy import sqrt
>>> from sympy.abc import x
>>> with_irrational_roots([sqrt(2), 1, -sqrt(2)], x)
Poly(x**3 - x**2 - 2*x + 2, x, domain='ZZ')
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

from sympy import CRootOf, Expr, Function, NumberSymbol, Poly, Pow, Symbol

from ...core.numbers import Exact
from ..numerics.indexed import all_roots
from ..polynomials.arithmetic import divide, monic, product_at_once
from ..polynomials.coefficients import from_coefficients, normalised
from ..polynomials.kind import kind_of
from .algebraic import gaussian_halves


def with_irrational_roots(roots: Sequence[Exact], variable: Symbol) -> Poly:
    numbers: list[Exact] = []
    families: dict[tuple[Poly, Expr], Counter[int]] = defaultdict(Counter)
    by_atoms: dict[frozenset[Expr], list[Expr]] = defaultdict(list)
    for root in normalised(roots):
        if not isinstance(root, Expr):
            numbers.append(root)
            continue
        scale, rest = root.as_coeff_Mul()
        if isinstance(rest, CRootOf):
            families[rest.poly, scale][rest.index] += 1
        else:
            by_atoms[_irrational_atoms(root)].append(root)
    # Conjugates share their atoms, so each group that is whole comes out rational.
    groups = [_linear(group, variable) for group in by_atoms.values()]
    factors = [_product(group) if len(group) > 1 else group[0] for group in groups]
    for (minimal, scale), counts in families.items():
        factors += _from_family(minimal, scale, counts, variable)
    return _product([kind_of([], numbers).from_roots(variable), *factors])


def _irrational_atoms(root: Expr) -> frozenset[Expr]:
    atoms = root.atoms(Symbol, NumberSymbol, Function, CRootOf, Pow)
    return frozenset(atom for atom in atoms if not (atom.is_Pow and atom.exp.is_Integer))


def _linear(roots: Sequence[Expr], variable: Symbol) -> list[Poly]:
    return [from_coefficients([-root, 1], variable) for root in roots]


def _product(factors: list[Poly]) -> Poly:
    return product_at_once(factors, "the polynomial")


def _from_family(minimal: Poly, scale: Expr, counts: Counter[int], variable: Symbol) -> list[Poly]:
    """Return factors for some roots of one irreducible polynomial, which is that of a whole set."""
    degree = minimal.degree()

    def scaled(poly: Poly) -> Poly:
        falling = [c * scale**k for k, c in enumerate(poly.all_coeffs())]
        return monic(from_coefficients(falling[::-1], variable))

    def take(indices: Sequence[int], poly: Poly) -> list[Poly]:
        copies = min(counts[index] for index in indices)
        counts.subtract(dict.fromkeys(indices, copies))
        return [scaled(poly)] * copies

    def linear(indices: Sequence[int]) -> list[Poly]:
        roots = all_roots(minimal)
        return _linear([scale * roots[index] for index in indices], variable)

    factors = take(range(degree), minimal)
    # A factor over Q(i) has one root of each conjugate pair, and pairs are numbered together.
    if degree % 2 == 0 and all(counts[k] + counts[k + 1] for k in range(0, degree, 2)):
        for half, indices in gaussian_halves(minimal):
            factors += take(indices, half)
    while len(+counts) > degree / 2:
        missing = _product(linear([k for k in range(degree) if not counts[k]]))
        factors.append(divide(scaled(minimal), missing)[0])
        counts = +(counts - Counter(list(+counts)))
    return factors + linear(list(counts.elements()))
