"""Expressions into their field, and back in one spelling."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import combinations

from sympy import Add, CRootOf, Expr, I, Mul, S, nan, zoo
from sympy.core.evalf import pure_complex

from ...core.errors import Undecided
from ...core.size import check_expansion, size_of
from ...core.values import is_indexed_root
from ..numerics.indexed import all_roots
from .atoms import Piece, is_atom, pieces_of
from .elements import Element
from .field import Field
from .rings import Multi

_FEW_TERMS = 6


def field_of(values: Iterable[Expr], first_roots: tuple[Expr, ...] = ()) -> Field:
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
    made_of: dict[Expr, list[Piece | Expr]] = {}
    waiting = set(atoms)
    while waiting:
        if (atom := waiting.pop()) not in made_of:
            made_of[atom] = _pieces(atom)
            for part in made_of[atom]:
                if not isinstance(part, Piece) or part.kind == "radical":
                    _collect(part.base if isinstance(part, Piece) else part, waiting)
    return Field(made_of, first_roots)


@lru_cache(maxsize=1024)
def _pieces(atom: Expr) -> list[Piece | Expr]:
    if atom in (zoo, nan):
        raise ZeroDivisionError("a denominator is zero")
    return list(pieces_of(atom, normal))


def checked(value: Expr) -> Expr:
    check_expansion(size_of(value), "an expression, multiplied out,")
    return value


def normal(value: Expr) -> Expr:
    """The one spelling of a value: multiplied out, and with no radical below a number."""
    return (
        value if value.is_Rational or value.is_Symbol or is_indexed_root(value) else _normal(value)
    )


@lru_cache(maxsize=1024)
def _normal(value: Expr) -> Expr:
    field = field_of([checked(value)])
    return spelled(field, field.element(value))


def spelled(field: Field, element: Element) -> Expr:
    with suppress(Undecided):  # it is right either way; see check_not_zero
        if field.vanishes(element.num):
            return S.Zero
    value = _as_quotient(field, element)
    return _with_fewest_roots(value) if len(_roots_in(field, element.num)) > 1 else value


def check_not_zero(value: Expr) -> None:
    """For a spelled value on which a degree rests: it may still be a zero that has no proof."""
    if value.is_Add or not all(is_atom(factor) for factor in Mul.make_args(value)[1:]):
        field = field_of([value])
        field.vanishes(field.element(value).num)


def _roots_in(field: Field, p: Multi) -> list[Expr]:
    degrees = p.degrees()
    return [g.base for g in field.generators if g.kind == "root" and degrees[g.index] > 0]


def _as_quotient(field: Field, element: Element) -> Expr:
    num, den = map(field.ring.terms, (element.num, element.den))
    if len(den) == 1:
        return field.written(num, den)
    value = _over(field.written(num), field.written(den))
    if (
        field.relations
        and len(Add.make_args(field.written(num))) <= _FEW_TERMS
        and field.degree_in(element.num) in range(2, 17)
    ):
        # 1/(k + sqrt(2)) is shorter than with its radical above, and has a value at sqrt(2).
        inverse = element**-1
        above, below = (field.written(field.ring.terms(p)) for p in (inverse.den, inverse.num))
        return min(value, _over(above, below), key=lambda spelling: spelling.count_ops())
    return value


def _over(above: Expr, below: Expr) -> Expr:
    """With whole, coprime numbers. Those of the ring depend on its generators."""
    (p, above), (q, below) = above.primitive(), below.primitive()
    return (p / q).p * above / ((p / q).q * below)


def _with_fewest_roots(value: Expr) -> Expr:
    """Cauchy's relations favour the earlier roots of a polynomial, so that the square of the
    second may be written with the first. Each small set of them is given its turn at that."""
    families = defaultdict(list)
    for root in sorted(value.atoms(CRootOf), key=lambda root: root.index):
        families[root.poly].append(root)
    for minimal, used in families.items():
        pool = all_roots(minimal) if minimal.degree() <= 4 else used if len(used) <= 3 else []
        for chosen in (c for size in range(1, len(used) + 1) for c in combinations(pool, size)):
            if list(chosen) == used or len(used) == 1:
                break
            field = field_of([value, *chosen], chosen)
            element = field.element(value)
            if all(
                root in chosen or root.poly != minimal for root in _roots_in(field, element.num)
            ):
                value = _as_quotient(field, element)
                break
    return value


def conjugated(number: Expr) -> Expr:
    """Of a number in its one spelling, where no radicand is negative."""
    if number.is_Add or number.is_Mul:
        return (Add if number.is_Add else Mul)(*map(conjugated, number.args))
    if number.is_Pow and number.exp.is_Rational:
        return conjugated(number.base) ** number.exp
    return number.conjugate()


def parts(value: Expr) -> tuple[Expr, Expr]:
    """The exact real and imaginary part."""
    if exact := pure_complex(value, or_real=True):
        return exact[0], exact[1]
    real, imaginary = value.as_real_imag()
    return (real, imaginary) if value is zoo else (normal(real), normal(imaginary))


def approximate_parts(number: Expr, digits: int) -> tuple[Expr, Expr]:
    """Rationals or floats, each right to that many digits of its own size."""
    if is_indexed_root(number):
        scale, root = number.as_coeff_Mul()
        real, imaginary = all_roots(root.poly)[root.index].evalf(digits).as_real_imag()
        return scale * real, scale * imaginary
    found = pure_complex(number, or_real=True)
    if not found:
        number = normal(number)
        mirrored = conjugated(number)
        exact = normal((number + mirrored) / 2), normal((number - mirrored) / (2 * I))
        values = (part.evalf(digits, maxn=10 * digits + 10_000) for part in exact)
        found = [value.as_real_imag()[0] for value in values]
    if not all(part.is_Number for part in found):
        raise ValueError(f"{number} has no numerical value")
    return found[0], found[1]
