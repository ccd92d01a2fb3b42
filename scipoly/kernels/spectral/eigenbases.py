"""Eigenvectors and Jordan chains at each eigenvalue, exact or rounded.

The chains of a factor are polynomials in its root. Here the roots go in, in the order of ``roots``.

>>> from sympy.abc import x
>>> from .chains import jordan_chains
>>> exact_eigenvalues([2, 1, 0, 2], 2, x, jordan_chains)
[Eigenvalue(value=2, multiplicity=2, chains=[[[1, 0], [0, 1]]])]
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeAlias

from sympy import CRootOf, Expr, Poly, Symbol

from ...core import limits
from ...core.errors import undecided
from ...core.numbers import Exact, to_sympy
from ...core.values import in_rows, is_known_number
from ..fields.normal_form import field_of
from ..numerics.points import BallPoint, Point, Value
from ..numerics.precision import settled
from ..numerics.rounding import as_float
from ..polynomials import arithmetic
from ..polynomials.coefficients import from_coefficients, is_rational
from ..roots.exact import exact_roots, roots_of_factor
from ..roots.ordering import in_order
from ..systems.at_roots import at_rounded_roots
from ..systems.residues import at_root
from .chains import Chain, is_short, shortest_multiple
from .primary import Component, components
from .resolvent import Resolvent, suits_the_resolvent

_WHAT = "the eigenvectors"
_FIRST_DIGITS = 20

Chooser: TypeAlias = Callable[[Component], list[Chain]]


class Eigenvalue(NamedTuple):
    """Each of its chains starts with the eigenvector."""

    value: Expr
    multiplicity: int
    chains: list[list[list[Expr]]]


def exact_eigenvalues(
    entries: Sequence[Exact], order: int, variable: Symbol, chains_of: Chooser
) -> list[Eigenvalue]:
    """Return each eigenvalue with the chains that ``chains_of`` chooses, without denominators."""
    found = components(entries, order, variable, irreducible=True)
    terms = order * sum(c.multiplicity * c.degree**2 for c in found)
    limits.check_result(terms, limits.SYMBOLIC_TERM_BITS, _WHAT)
    owners = _roots_with_components(found)
    if suits_the_resolvent(found):
        resolvent = Resolvent(entries, order, variable)
        chains = {c: [[resolvent.eigenvector(c.factor)]] for c in found}
    else:
        chains = {c: chains_of(c) for c in found}
    chains = {c: [shortest_multiple(chain, c.factor) for chain in chains[c]] for c in found}
    eigenvalues = [
        Eigenvalue(root, c.multiplicity, [_at(chain, root, c.degree) for chain in chains[c]])
        for root, c in owners.items()
    ]
    _check(entries, order, eigenvalues)
    return eigenvalues


def _at(chain: Chain, root: Expr, degree: int) -> list[list[Expr]]:
    """Put a root into a chain. That of a quadratic is multiplied out, unless that would be long."""
    if degree != 2:
        return [[at_root(entry, root, is_short=False) for entry in vector] for vector in chain]
    if is_short(chain):
        chain = shortest_multiple(chain, from_coefficients([-root, 1], chain[0][0].gen))
    above, below = (
        root.as_numer_denom() if any(e.degree() > 0 for v in chain for e in v) else (0, 1)
    )
    return [[below * entry.nth(0) + above * entry.nth(1) for entry in vector] for vector in chain]


def _roots_with_components(found: list[Component]) -> dict[Expr, Component]:
    """Return the eigenvalues as ``roots`` writes and orders them."""
    factors = [component.factor for component in found]
    has_symbols = not all(is_known_number(c) for factor in factors for c in factor.coeffs())
    is_explicit = all(f.is_linear and not f.TC().has(CRootOf) for f in factors)
    if has_symbols or is_explicit or all(map(is_rational, factors)):
        solved = [(factor, roots_of_factor(factor)) for factor in factors]
        owners = {root: c for c, (_, roots) in zip(found, solved, strict=True) for root in roots}
        return {root: owners[root] for root in in_order(list(solved))}

    # The field of the entries may have split a factor that ``roots`` solves as a whole.
    powers = [arithmetic.power(c.factor, c.multiplicity) for c in found]
    roots = dict.fromkeys(exact_roots(arithmetic.product(powers)))

    def attempt(digits: int) -> dict[Expr, Component] | None:
        at = BallPoint(0, digits)
        possible = {r: [c for c in found if not at(c.factor, at(r)).is_nonzero] for r in roots}
        if any(len(owners) != 1 for owners in possible.values()):
            return None
        return {root: owners[0] for root, owners in possible.items()}

    return settled(attempt, _FIRST_DIGITS, undecided("which factor an eigenvalue belongs to"))


def rounded_eigenvalues(
    entries: Sequence[Exact], order: int, variable: Symbol, chains_of: Chooser, digits: int
) -> list[Eigenvalue]:
    """Return the same in floats. The last nonzero entry of each eigenvector is 1."""
    found = []
    for component in components(entries, order, variable, irreducible=True):
        chains = chains_of(component)
        _check_modulo(entries, order, component.factor, chains)
        polys, divisors = [], []
        for chain in chains:
            polys += [entry for vector in chain for entry in vector]
            divisors += [_last_nonzero(chain[0])] * (len(chain) * order)
        for at in at_rounded_roots(component.factor, polys, digits, divisors=divisors):
            vectors = iter(in_rows(at.values, len(polys) // order, order))
            rounded = [list(islice(vectors, len(chain))) for chain in chains]
            eigenvalue = Eigenvalue(as_float(*at.root, digits), component.multiplicity, rounded)
            found.append((at.place_in_order, eigenvalue))
    return [eigenvalue for _, eigenvalue in sorted(found, key=lambda pair: pair[0])]


def _last_nonzero(vector: list[Poly]) -> Poly:
    return next(entry for entry in reversed(vector) if not entry.is_zero)


def _check(entries: Sequence[Exact], order: int, eigenvalues: list[Eigenvalue]) -> None:
    def sides(at: Point) -> Iterator[tuple[Value, Value]]:
        both = _ChainSides(at, entries, order)
        for value, _, chains in eigenvalues:
            for chain in chains:
                yield from both.of(at(value), [list(map(at, vector)) for vector in chain])

    field_of(map(to_sympy, entries)).check(_WHAT, sides)


def _check_modulo(entries: Sequence[Exact], order: int, factor: Poly, chains: list[Chain]) -> None:
    """Check chains whose entries are polynomials modulo a factor f.

    At any x, the sides differ by f(x) times the leading coefficients of the vector.
    """

    def sides(at: Point) -> Iterator[tuple[Value, Value]]:
        both, top = _ChainSides(at, entries, order), factor.degree() - 1
        for chain in chains:
            pairs = both.of(at.x, [list(map(at, vector)) for vector in chain])
            for vector, (left, right) in zip(chain, pairs, strict=True):
                yield left + at(factor) * both.probed([at(e.nth(top)) for e in vector]), right

    field_of(map(to_sympy, entries)).check(_WHAT, sides)


class _ChainSides:
    """The sides of A*v = r*v + (the vector before v), multiplied by one row.

    That is Freivalds' check; see Motwani and Raghavan, Randomized Algorithms, section 7.1.
    """

    def __init__(self, at: Point, entries: Sequence[Exact], order: int) -> None:
        columns = [list(map(to_sympy, entries[j::order])) for j in range(order)]
        self.at, self.row = at, at.probe(order)
        self.row_times_matrix = at.applied(columns, self.row)

    def probed(self, vector: list[Value], row: list[Value] | None = None) -> Value:
        return self.at.sum(a * b for a, b in zip(row or self.row, vector, strict=True))

    def of(self, eigenvalue: Value, chain: list[list[Value]]) -> Iterator[tuple[Value, Value]]:
        before = self.at.sum([])
        for vector in chain:
            probed = self.probed(vector)
            yield self.probed(vector, self.row_times_matrix), eigenvalue * probed + before
            before = probed
