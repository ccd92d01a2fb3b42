"""The denominator of a quotient that adds no pole.

The field clears radicals from a denominator, because that gives each value one form. But the
cleared denominator also vanishes where a *conjugate* of the value has a pole: 1/(1 + sin t) becomes
(1 - sin t)/cos² t, which is 0/0 at π/2. So a value is not written in that form if it has a better
one.

The possible denominators of num/den are the q for which q*num is a multiple of den. That condition
is linear in the coefficients of q, so those of the least degree are a null space. They depend on
the value alone, so equal values are still written alike.

A divisor is not searched for a better form if its conjugates would multiply to hundreds of terms,
or if it holds numbers of a high degree, as a + sin(π/180) does. A factor that it shares with a
numerator may then stay too. A few quotients have no single denominator that serves at every point.
A call that puts values in then tries the others, whereas SymPy's ``subs`` sees only the one that is
stored.

>>> from sympy import cos, sin
>>> from sympy.abc import t
>>> from .normal_form import normal
>>> normal((1 - sin(t)) / cos(t) ** 2)
1/(sin(t) + 1)
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement, permutations, product

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from .checked_tower import LARGEST_TO_INVERT
from .elements import Element
from .field import Field
from .rings import Multi

# Past these sizes the search would cost far more than the arithmetic that gave the value.
_MOST_UNKNOWNS = 400
_MOST_TERMS = 300
_HIGHEST_FIELD_DEGREE = 16
# A zero of a denominator is sought among those of another up to this multiplicity.
_HIGHEST_MULTIPLICITY = 4


def denominators(field: Field, element: Element) -> list[Multi]:
    """Return some q for which q times the element has no denominator, the cleared one first."""
    ring, num, den = field.ring, element.num, element.den
    if not 1 < field.degree_in(num) <= _HIGHEST_FIELD_DEGREE or len(num) > _MOST_TERMS:
        return [den]
    if not field.holds_symbols(den) or field.degree_in(den) > 1:
        return [den]
    # At a factor of den that does not divide the numerator's norm, every conjugate has a pole.
    norm, needed = field.cofactors(num)[1], den
    while norm and not ring.is_constant(common := ring.gcd(needed, norm)):
        needed = ring.quotient(needed, common)
    doubtful = ring.quotient(den, needed)
    if not field.holds_symbols(doubtful):
        return [den]
    found = [q * needed for q in _least_solutions(field, num, doubtful)]
    if len(field.ring.terms(norm)) <= _MOST_TERMS:
        found.append((element**-1).num)
    return [den, *(q for q in found if len(q) * field.degree_in(q) <= LARGEST_TO_INVERT)]


def with_fewest_zeros(field: Field, candidates: list[Multi]) -> list[Multi]:
    """Return the candidates whose zeros lie among the zeros of the most others.

    By Hilbert's Nullstellensatz the zeros of q are zeros of p just if q divides a power of p.
    """
    if len(candidates) == 1:
        return candidates
    # The powers are long. But most pairs fail already on a line, where all is in one symbol.
    versions = [*_on_lines(field, candidates), candidates]

    @cache
    def inverse(version: int, index: int) -> Element:
        return Element(field, versions[version][index]) ** -1

    scores = [0] * len(candidates)
    for i, j in permutations(range(len(candidates)), 2):
        if all(
            _is_cleared_by_a_power(field, inverse(version, i), polynomials[j])
            for version, polynomials in enumerate(versions)
        ):
            scores[i] += 1
    return [q for q, score in zip(candidates, scores, strict=True) if score == max(scores)]


def _on_lines(field: Field, polynomials: list[Multi]) -> Iterator[list[Multi]]:
    """Yield the polynomials with numbers for all symbols but one, if no relation holds a symbol."""
    ring, symbols = field.ring, [g for g in field.generators if not g.is_number]
    if len(symbols) < 2 or not all(g.is_plain for g in symbols) or not field.is_certain:
        return
    for kept in symbols:
        others = (g.index for g in symbols if g is not kept)
        values = {index: ring.constant(index**2 + 1) for index in others}
        images = [ring.substituted(p, values) for p in polynomials]
        if all(images):
            yield images


def _is_cleared_by_a_power(field: Field, quotient: Element, p: Multi) -> bool:
    """Say whether the quotient times a low power of p has only a number for its denominator."""
    factor = Element(field, p)
    for _ in range(_HIGHEST_MULTIPLICITY):
        quotient *= factor
        if not field.holds_symbols(quotient.den):
            return True
    return False


def _least_solutions(field: Field, num: Multi, den: Multi) -> list[Multi]:
    """Solve q*num = 0 modulo den for monic q, in the lowest degree that has a solution."""
    ring = field.ring
    unknowns: list[Multi] = []
    is_monic: list[bool] = []
    images = []
    # den divides the norm of q, and conjugating numbers keeps a degree.
    least_degree = (
        max(map(sum, ring.terms(den))) / field.degree if field.relates_only_numbers else 0
    )
    for degree, (monomials, numbers) in enumerate(_monomials_by_degree(field, num, den)):
        if len(unknowns) + len(monomials) * len(numbers) > _MOST_UNKNOWNS:
            break
        for monomial, number in product(monomials, numbers):
            unknowns.append(monomial * number)
            is_monic.append(number == 1)
            images.append(ring.remainder(field.reduced(unknowns[-1] * num), den))
        if degree < least_degree:
            continue
        rows: dict[object, dict[int, object]] = {}
        for column, image in enumerate(images):
            for term, weight in image.items():
                rows.setdefault(term, {})[column] = weight
        system = DomainMatrix(dict(enumerate(rows.values())), (len(rows), len(images)), QQ)
        echelon, pivots = system.rref(method="GJ")
        null_space = echelon.nullspace_from_rref(pivots).to_dod().values()
        solutions = [weights for weights in null_space if is_monic[max(weights)]]
        if solutions:
            return [_combination(field, weights, unknowns) for weights in solutions]
    return []


def _combination(field: Field, weights: dict[int, Multi], unknowns: list[Multi]) -> Multi:
    scale = math.lcm(*(int(weight.denominator) for weight in weights.values()))
    return field.ring.total([unknowns[k] * int((w * scale).numerator) for k, w in weights.items()])


def _monomials_by_degree(
    field: Field, num: Multi, den: Multi
) -> Iterator[tuple[list[Multi], list[Multi]]]:
    """Yield the reduced monomials of each degree, and a basis of the algebraic numbers."""
    ring = field.ring
    bounds = {relation.index: relation.degree for relation in field.relations}
    used = {k for k in range(ring.size) if ring.degree(den, k) > 0}
    for relation in reversed(field.relations):
        if relation.index in used or ring.degree(num, relation.index) > 0:
            used |= {k for k in range(ring.size) if ring.degree(relation.polynomial, k) > 0}
    constants = [g.index for g in field.generators if g.is_number and g.index in used & set(bounds)]
    variables = sorted(used - set(constants), reverse=True)
    numbers = [
        math.prod(map(ring.power, constants, exponents), start=ring.one)
        for exponents in product(*(range(bounds[index]) for index in constants))
    ]
    for degree in range(max(map(sum, ring.terms(den))) + 1):
        monomials = [
            math.prod(map(ring.power, indices), start=ring.one)
            for indices in combinations_with_replacement(variables, degree)
            if all(indices.count(index) < bound for index, bound in bounds.items())
        ]
        yield monomials, numbers
