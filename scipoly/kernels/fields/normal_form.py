"""The normal form of an expression, found by a round trip through its field.

``field_of`` collects the atoms of some values and builds the field that holds them.
``Field.element`` computes a value in that field, and ``to_expression`` writes the element out
again. ``normal`` does all three. Where the field may have a relation that is not known, it also
compares the result with the input at sample points.

>>> from sympy import sqrt
>>> normal(1 / (1 + sqrt(2)))
-1 + sqrt(2)
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import combinations

from sympy import Add, CRootOf, Expr, Pow, S, Symbol, count_ops, nan, oo, zoo

from ...core.errors import Undecided
from ...core.size import check_expansion, size_of
from ...core.term_order import looks_negative
from ...core.values import is_indexed_root
from ..numerics.indexed import all_roots
from .atoms import Factor, factors_of, is_atom
from .denominators import denominators, with_fewest_zeros
from .elements import Element
from .field import Field
from .rings import Multi

# Bounds on the search for a shorter denominator, which changes the form and never the value.
_FEW_TERMS = 6
_SMALL_DEGREE = 16


def field_of(values: Iterable[Expr], first_roots: tuple[Expr, ...] = ()) -> Field:
    """Return a field that holds the values. Indexed roots in ``first_roots`` are adjoined first."""
    atoms: set[Expr] = set()
    for value in values:
        _collect(value, atoms)
    return _field(frozenset(atoms), first_roots)


def _collect(value: Expr, atoms: set[Expr]) -> None:
    if is_atom(value):
        atoms.add(value)
    else:
        for part in value.args:
            _collect(part, atoms)


@lru_cache(maxsize=256)
def _field(atoms: frozenset[Expr], first_roots: tuple[Expr, ...]) -> Field:
    """Build the field of the atoms, and of all the atoms that they are made of."""
    made_of: dict[Expr, list[Factor | Expr]] = {}
    waiting = set(atoms)
    while waiting:
        if (atom := waiting.pop()) not in made_of:
            made_of[atom] = _factors(atom)
            for part in made_of[atom]:
                if not isinstance(part, Factor):
                    _collect(part, waiting)
                elif part.kind == "radical":
                    _collect(part.base, waiting)
    return Field(made_of, first_roots)


@lru_cache(maxsize=1024)
def _factors(atom: Expr) -> list[Factor | Expr]:
    if atom in (zoo, nan):
        raise ZeroDivisionError("a denominator is zero")
    return list(factors_of(atom, normal))


def within_size_limit(value: Expr) -> Expr:
    """Return the value, unless multiplying it out would pass a limit."""
    check_expansion(size_of(value), "an expression, multiplied out,")
    return value


def normal(value: Expr) -> Expr:
    """Return the normal form: multiplied out, and with no radical in a numeric denominator."""
    if value.is_Rational or value.is_Symbol or is_indexed_root(value):
        return value
    return _normal(value)


@lru_cache(maxsize=1024)
def _normal(value: Expr) -> Expr:
    field = field_of([within_size_limit(value)])
    result = to_expression(field, field.element(value))
    if result != value:
        field.check("how to write a value", lambda at: [(at(result), at(value))])
    return result


def to_expression(field: Field, element: Element) -> Expr:
    """Return the element's normal form."""
    with suppress(Undecided):  # it is right either way; see check_not_zero
        if field.vanishes(element.num):
            return S.Zero
    value = _as_quotient(field, element)
    return _with_fewest_roots(value) if len(_roots_in(field, element.num)) > 1 else value


def check_not_zero(value: Expr) -> None:
    """Check a normal form on which a degree rests, since it may be a zero that has no proof."""
    if not (value.is_Rational or value.is_Symbol or is_indexed_root(value)):
        field = field_of([value])
        if not field.is_certain:
            field.vanishes(field.element(value).num)


def _roots_in(field: Field, p: Multi) -> list[Expr]:
    degrees = p.degrees()
    return [g.base for g in field.generators if g.kind == "root" and degrees[g.index] > 0]


def _as_quotient(field: Field, element: Element) -> Expr:
    """Write it over the shortest of the denominators that add the fewest poles."""
    candidates = [element.den]
    if field.holds_symbols(element.den):
        candidates = with_fewest_zeros(field, denominators(field, element))
    elif (
        len(element.den) > 1
        and 1 < field.degree_in(element.num) <= _SMALL_DEGREE
        and len(Add.make_args(field.written(field.ring.terms(element.num)))) <= _FEW_TERMS
    ):
        candidates.append((element**-1).num)  # 1/(pi + sqrt(2)) is shortest as it is
    forms = [_with_denominator(field, element, candidate) for candidate in candidates]
    return min(forms, key=count_ops) if len(forms) > 1 else forms[0]


def _with_denominator(field: Field, element: Element, denominator: Multi) -> Expr:
    """Write the element as an expression over that denominator."""
    terms_of = field.ring.terms
    if denominator is element.den:
        if len(denominator) == 1:
            return field.written(terms_of(element.num), terms_of(denominator))
        above, below = (field.written(terms_of(p)) for p in (element.num, denominator))
        is_negated = field.degree_in(denominator) > 1 and looks_negative(below)
        return _over(-above, -below) if is_negated else _over(above, below)
    numerator = element * Element(field, denominator)
    above, below = (
        field.written(terms_of(p)) for p in (numerator.num, denominator * numerator.den)
    )
    if looks_negative(below):
        above, below = -above, -below
    if not below.is_Add:
        return Add(*(term / below for term in Add.make_args(above)))
    return min(_over(above, below), _over(-above, -below), key=count_ops)


def _over(above: Expr, below: Expr) -> Expr:
    """Write the quotient with coprime integers, since the ring's depend on its generators."""
    (p, above), (q, below) = above.primitive(), below.primitive()
    scale = p / q
    return scale.p * above / (scale.q * below)


def _with_fewest_roots(value: Expr) -> Expr:
    """Return the value written with as few indexed roots of each polynomial as can be found.

    Cauchy's relations favour the earlier roots of a polynomial, so that the square of the second
    may be written with the first. So each small set of roots gets a turn at being the earliest.
    """
    families = defaultdict(list)
    for root in sorted(value.atoms(CRootOf), key=lambda root: root.index):
        families[root.poly].append(root)
    for minimal, used in families.items():
        if minimal.degree() > 4 and len(used) > 3:
            continue  # there are too many sets to try
        pool = all_roots(minimal) if minimal.degree() <= 4 else used
        for chosen in (c for size in range(1, len(used) + 1) for c in combinations(pool, size)):
            if list(chosen) == used or len(used) == 1:
                break
            field = field_of([value, *chosen], chosen)
            element = field.element(value)
            needed = _roots_in(field, element.num)
            if all(root in chosen for root in needed if root.poly == minimal):
                value = _as_quotient(field, element)
                break
    return value


def substituted(value: Expr, replacements: dict[Symbol, Expr]) -> Expr:
    """Return the value with others in place of its symbols, or ``zoo`` where it has none.

    SymPy's ``subs`` alone would take 0/0 for 0 if it does not see that the denominator is zero.
    """
    for form in _forms(value):
        divisors = (power.base for power in form.atoms(Pow) if power.exp.is_negative)
        if not any(_is_pole(base.subs(replacements, simultaneous=True)) for base in divisors):
            result = form.subs(replacements, simultaneous=True)
            if not result.has(zoo, nan, oo, -oo):
                return result
    return zoo


def _is_pole(divisor: Expr) -> bool:
    if divisor.has(zoo, nan, oo, -oo):
        return True
    try:
        field = field_of([within_size_limit(divisor)])
        return field.vanishes(field.element(divisor).num)
    except ZeroDivisionError:
        return True


def _forms(value: Expr) -> Iterator[Expr]:
    """Yield the value, and then its forms over other denominators."""
    # Where no one denominator serves at every point, another may serve at the point in question.
    yield value
    field = field_of([value])
    element = field.element(value)
    for denominator in denominators(field, element):
        yield _with_denominator(field, element, denominator)
