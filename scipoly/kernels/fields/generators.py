"""Choose generators for the field that holds some factors, and put them in order.

Factors of one family share a generator, which is their common root. The table gives the relation
that ``field`` then adjoins for it.

| Factors | Generators | Relation |
| symbols, pi, unknown functions, and their roots | the common root | none |
| powers such as exp(-T) and exp(-T/2), or 2**k and 4**k | the common root | none |
| roots of unity, and cosines of their angles | one for each prime power | cyclotomic |
| roots of a prime | the common root | its power is the prime, or a Gauss sum |
| sines and cosines of multiples of one angle | both, of the common part | Pythagoras' |
| CRootOf | one each | Cauchy's |
| other radicals | the common root | its power is the radicand |

The square root and the cube root of 2 are both powers of its sixth root:

>>> factors = [Factor("prime", Fraction(1, n), Integer(2)) for n in (2, 3)]
>>> [generator.power(1) for generator in generators_for(factors)]
[2**(1/6)]
"""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from sympy import (
    E,
    Expr,
    I,
    Integer,
    Rational,
    S,
    Symbol,
    cos,
    cosh,
    count_ops,
    default_sort_key,
    exp,
    multiplicity,
    pi,
    sin,
    sinh,
    tan,
)

from ...core.integers import coprime_base, easy_factors
from ...core.radicals import product, radical
from ...core.values import is_known_number
from .atoms import Factor, Kind

_HIGHEST_POWER = 200  # of a common root; past it, gcds and factors would take too long
_HIGHEST_MULTIPLE = 24  # of a common angle
_MANY_ANGLES = 3


@dataclass(eq=False)
class Generator:
    """A generator of the field, which stands for ``scale`` times the factor with these members."""

    kind: Kind
    amount: Fraction
    base: Any = S.One
    unit: Expr = S.One
    scale: Expr = S.One  # what makes its relation monic
    index: int = 0
    is_alone: bool = False  # a function of an angle, without the others that it is tied to

    def power(self, exponent: int) -> Expr:
        """Return that power of the generator as an expression."""
        amount = Rational(self.amount.numerator * exponent, self.amount.denominator)
        if self.kind == "root_of_unity":
            return exp(2 * pi * I * amount)
        if self.kind == "trigonometric":
            return (
                self.base(self.unit * self.amount.numerator / self.amount.denominator) ** exponent
            )
        if self.kind == "exp" and self.base.is_Integer and self.base > 0 and abs(amount.p) < 64:
            return (self.base ** abs(amount.p)) ** (self.unit * amount / abs(amount.p))  # 4**k
        if self.kind == "prime":
            return product([radical(self.base, amount), self.scale**exponent])
        return self.base ** (self.unit * amount) * self.scale**exponent

    @property
    def is_number(self) -> bool:
        return bool(
            is_known_number(self.unit)
            and (self.kind == "trigonometric" or is_known_number(self.base))
        )

    @property
    def is_algebraic(self) -> bool:
        is_sine = self.base in (sin, sinh) and not self.is_alone
        return is_sine or self.kind in ("root_of_unity", "prime", "root", "radical")

    @property
    def is_plain(self) -> bool:
        """Say whether it is a symbol, pi or e, among which there is no relation."""
        return self.is_independent and not self.is_algebraic and self.amount == 1

    @property
    def is_independent(self) -> bool:
        """Say whether all of its relations to other such generators are known."""
        if self.kind == "free":
            return isinstance(self.base, Symbol) or self.base is pi
        is_e = self.kind == "exp" and self.base is E and self.unit == self.amount == 1
        return is_e or self.kind in ("root_of_unity", "prime")


def common_part(amounts: Iterable[Fraction]) -> Fraction:
    """Return the largest fraction of which all the amounts are whole multiples."""
    above, below = zip(*(amount.as_integer_ratio() for amount in amounts), strict=True)
    return Fraction(math.gcd(*above), math.lcm(*below))


def _multiples(amount: Fraction, basis: list[Fraction]) -> tuple[int, ...] | None:
    """Return small whole weights with which the basis adds up to the amount, or None."""
    *others, last = basis
    if len(others) < 5:  # the search is exponential in the length of the basis
        span = sorted(range(-3, 4), key=abs)
    elif len(others) < 10:
        span = [0, 1]
    else:
        span = [0]
    largest_rest = 3 if others else _HIGHEST_POWER
    for weights in itertools.product(span, repeat=len(others)):
        rest = (amount - sum(map(Fraction.__mul__, others, weights))) / last
        if rest.denominator == 1 and abs(rest) <= largest_rest:
            return *weights, int(rest)
    return None


def fewest_multiples(amount: Fraction, basis: list[Fraction]) -> tuple[int, ...] | None:
    """Return the weights for the shortest start of the basis that makes the amount, or None."""
    for length in range(1, len(basis) + 1):
        if weights := _multiples(amount, basis[:length]):
            return weights
    return None


def _exponents(amounts: set[Fraction]) -> list[Fraction]:
    """Return the exponent of a common root, or several exponents if that one is too small.

    That is so for exp(0.123456789) and exp(1/3).
    """
    for step in (common_part([*amounts, Fraction(1)]), common_part(amounts)):
        if max(map(abs, amounts)) <= step * _HIGHEST_POWER:
            return [step]
    basis: list[Fraction] = []
    for size in sorted(set(map(abs, amounts))):
        if fewest_multiples(size, basis) is None:
            basis.append(size)
    return basis


def _key(key: tuple[Any, ...]) -> Any:
    return [default_sort_key(part) if isinstance(part, Expr) else str(part) for part in key]


def generators_for(
    factors: Iterable[Factor], first_roots: tuple[Expr, ...] = ()
) -> list[Generator]:
    """Return generators in such an order that each relation holds only earlier ones."""
    families: dict[Kind, dict[tuple[Any, Expr], set[Fraction]]] = defaultdict(
        lambda: defaultdict(set)
    )
    for factor in factors:
        families[factor.kind][factor.base, factor.unit].add(factor.amount)

    def each(
        kind: Kind, order: Callable[[Any], Any] = _key
    ) -> list[tuple[Any, Expr, set[Fraction]]]:
        return [(*key, families[kind][key]) for key in sorted(families[kind], key=order)]

    def common_root(amounts: set[Fraction]) -> Fraction:
        return common_part([*amounts, Fraction(1)])

    angles = _trigonometric_generators(each("trigonometric"), families["exp"])
    free = [Generator("free", common_root(amounts), base) for base, _, amounts in each("free")]
    free += [
        Generator("exp", a, *key) for *key, amounts in each("exp") for a in _exponents(amounts)
    ]
    primes, radicands = [], each("prime")
    for p in coprime_base(base.p for base, _, _ in radicands):
        exponents = set()
        for base, _, amounts in radicands:
            exponents |= {amount * int(multiplicity(p, base)) for amount in amounts}
        primes.append(Generator("prime", common_root(exponents), Integer(p)))
    unit_angles = [
        a
        for kind in ("root_of_unity", "cosine")
        for found in families[kind].values()
        for a in found
    ]
    if any(g.base in (sin, cos) and (E, I * g.unit) in families["exp"] for g in angles):
        unit_angles.append(Fraction(1, 4))
    order = math.lcm(*(angle.denominator for angle in unit_angles), 4) if unit_angles else 1
    if order > 4:  # these two lie in so many such fields that they are always counted in
        even = {g.base for g in primes if g.amount.denominator % 2 == 0}
        order = math.lcm(order, 8 if 2 in even else 1, 3 if 3 in even else 1)
    unity = [
        Generator("root_of_unity", Fraction(1, p**k), Integer(p))
        for p, k in easy_factors(order).items()
    ]
    roots = each(
        "root", lambda key: (key[0].poly.all_coeffs(), key[0] not in first_roots, key[0].index)
    )
    nested = each(
        "radical",
        lambda key: (not is_known_number(key[0]), _depth(key[0]), count_ops(key[0]), _key(key)),
    )
    radicals = [Generator("radical", common_root(amounts), base) for base, _, amounts in nested]
    return [
        *reversed([*free, *(g for g in angles if not g.is_algebraic)]),
        *unity,
        *primes,
        *(Generator("root", Fraction(1), root) for root, _, _ in roots),
        *(g for g in angles if g.is_algebraic),
        *radicals,
    ]


def _depth(value: Expr) -> int:
    """Return how deeply radicals are nested in the value."""
    if not (value.is_Add or value.is_Mul or value.is_Pow):
        return 0
    inner = max(map(_depth, value.args), default=0)
    return inner + 1 if value.is_Pow and not value.exp.is_Integer else inner


def _trigonometric_generators(
    functions: list[tuple[Any, Expr, set[Fraction]]], powers: Any
) -> list[Generator]:
    """Return the generators for the circular and hyperbolic functions: as a rule, pairs.

    The angles of the exponentials count too, since exp(iθ) beside cos(θ) is cos(θ) + i*sin(θ).

    A tangent that stands alone stays one, and needs no relation. If many angles all have one
    function each, so do those, since each relation would double the length of a quotient. Beside
    other relations they keep theirs, by which sin(a + b) is found among the sines of a and b.
    """
    by_angle: dict[tuple[bool, Expr], set[tuple[Any, Fraction]]] = defaultdict(set)
    for function, unit, amounts in functions:
        by_angle[function in (sinh, cosh), unit] |= {(function, amount) for amount in amounts}
    amounts_of = {
        (is_hyperbolic, unit): {amount for _, amount in uses}
        | powers.get((E, unit if is_hyperbolic else I * unit), set())
        for (is_hyperbolic, unit), uses in by_angle.items()
    }
    lone = {angle for angle, uses in by_angle.items() if len(uses) == len(amounts_of[angle]) == 1}
    are_all_free = len(lone) == len(by_angle) and len(lone) >= _MANY_ANGLES
    found = []
    for (is_hyperbolic, unit), uses in sorted(by_angle.items(), key=lambda item: _key(item[0])):
        amounts, function = amounts_of[is_hyperbolic, unit], min(uses, key=str)[0]
        if (is_hyperbolic, unit) in lone and (function is tan or are_all_free):
            found.append(Generator("trigonometric", min(amounts), function, unit, is_alone=True))
            continue
        step = common_part(amounts)
        is_one_enough = max(map(abs, amounts)) <= step * _HIGHEST_MULTIPLE
        steps = [step] if is_one_enough else sorted({amount for _, amount in uses})
        pair = (cosh, sinh) if is_hyperbolic else (cos, sin)
        found += [
            Generator("trigonometric", step, function, unit) for step in steps for function in pair
        ]
    return found
