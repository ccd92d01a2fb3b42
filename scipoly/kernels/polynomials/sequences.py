"""Linear recurrences: the shortest one of a sequence, and the period of one modulo a prime.

See Lidl and Niederreiter, Finite Fields, sections 3.1 and 8.6.

>>> from sympy.abc import x
>>> shortest_recurrence([0, 1, 1, 2, 3, 5], x).as_expr()
x**2 - x - 1
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache

from sympy import Poly, Symbol, cyclotomic_poly, divisors, factorint, isprime, multiplicity

from ...core.errors import LimitError
from ...core.integers import easy_factors
from ...core.numbers import Exact
from .. import HAS_FLINT
from . import arithmetic
from .arithmetic import divide, divided_by_constant, leading, multiply, subtract
from .coefficients import from_coefficients
from .factoring import irreducible_factors
from .quotient_rings import power_modulo

# SymPy's elliptic curves split any number of this length within some seconds.
_MOST_DIGITS_TO_FACTOR = 40


def shortest_recurrence(terms: Sequence[Exact], variable: Symbol) -> Poly:
    """Return its monic polynomial, by Berlekamp and Massey's algorithm in its Euclidean form.

    Let S have the n terms as its falling coefficients. A polynomial v annihilates the terms exactly
    if v*S modulo x**n has a lower degree than v, and Euclid's algorithm meets the least such v.
    See Dornstetter, IEEE Transactions on Information Theory 33 (1987), 428-431.
    """
    series = from_coefficients(terms[::-1], variable)
    before = from_coefficients([0] * len(terms) + [1], variable), series.zero
    remainder, cofactor = series, series.one
    while remainder.degree() >= cofactor.degree():
        quotient, rest = divide(before[0], remainder)
        following = subtract(before[1], multiply(quotient, cofactor))
        before, scale = (remainder, cofactor), leading(following)  # or the numbers explode
        remainder, cofactor = (divided_by_constant(p, scale) for p in (rest, following))
    return arithmetic.monic(cofactor)


def period_of(f: Poly, prime: int) -> int:
    """Return the order of x modulo f, whose constant term is not zero.

    It is the least common multiple of the orders modulo the irreducible factors, times the least
    power of the prime that reaches their highest multiplicity.
    """
    factors = irreducible_factors(f)
    power = 1
    while power < max((count for _, count in factors), default=1):
        power *= prime
    return power * math.lcm(*(_order_of_x(factor, prime) for factor, _ in factors))


def _order_of_x(factor: Poly, prime: int) -> int:
    """Return the order in the field of p**d elements, by taking primes out of p**d - 1."""
    x, degree = from_coefficients([0, 1], factor.gen), factor.degree()
    order = prime**degree - 1
    pieces = [int(cyclotomic_poly(k, prime)) for k in divisors(degree)]
    bases = sorted({base for piece in pieces for base in easy_factors(piece)})
    while bases:
        base = bases.pop(0)
        rest = order // base ** int(multiplicity(base, order))
        value = power_modulo(x, rest, factor)
        if not (value.is_one or isprime(base)):  # so a long base is split only where that matters
            bases += _primes_in(base, degree)
            continue
        order = rest
        while not value.is_one:
            value, order = power_modulo(value, base, factor), order * base
    return int(order)


@lru_cache(maxsize=64)
def _primes_in(number: int, degree: int) -> list[int]:
    if number >= 10**_MOST_DIGITS_TO_FACTOR:
        raise LimitError(
            f"the period needs the prime factors of p^{degree} - 1, and a part of that is past the "
            f"limit of {_MOST_DIGITS_TO_FACTOR} digits: pow(x, e, f) == 1 tests any e that you know"
        )
    if not HAS_FLINT:
        return list(map(int, factorint(number)))
    import flint

    return [int(part) for part, _ in flint.fmpz(number).factor()]
