"""Integers as products of powers, also where they are too long to factor.

SymPy's ``factorint`` with a limit and its ``perfect_power`` raise on some long integers, so a long
one gets plain trial division here.

>>> easy_factors(12 * (2**89 - 1) ** 2) == {2: 2, 3: 1, 2**89 - 1: 2}
True
>>> coprime_base([12, 18, 25])
[2, 3, 5]
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cache

from sympy import factorint, integer_nthroot, multiplicity, primerange

# SymPy factors any number of this size completely within a moment.
_EASY_BITS = 80
# The same bound as in SymPy's own sqrt, so that both take the same factors out of a radical.
_LARGEST_TRIAL = 2**15


@cache
def _trial_primes() -> list[int]:
    return list(map(int, primerange(_LARGEST_TRIAL)))


def easy_factors(number: int) -> dict[int, int]:
    """Return primes with their exponents, and perhaps one long base that is not prime."""
    factors = {}
    if number.bit_length() >= _EASY_BITS:
        for prime in _trial_primes():
            if number % prime == 0:
                factors[prime] = int(multiplicity(prime, number))
                number //= prime ** factors[prime]
    if number.bit_length() < _EASY_BITS:
        return factors | {int(p): int(count) for p, count in sorted(factorint(number).items())}
    base, exponent = _as_power(number)
    return factors | {base: exponent}


def _as_power(number: int) -> tuple[int, int]:
    """Return the least base and its exponent, for a number without small prime factors."""
    exponent = 1
    for prime in _trial_primes():
        if _LARGEST_TRIAL.bit_length() * prime > 2 * number.bit_length():
            break
        root, is_exact = integer_nthroot(number, prime)
        while is_exact:
            number, exponent = int(root), exponent * prime
            root, is_exact = integer_nthroot(number, prime)
    return number, exponent


def coprime_base(numbers: Iterable[int]) -> list[int]:
    """Return coprime numbers, none a perfect power, of whose powers each of these is a product."""
    waiting, bases = list(numbers), list[int]()
    while waiting:
        number = waiting.pop()
        if other := next((base for base in bases if math.gcd(base, number) > 1), None):
            shared = math.gcd(other, number)
            bases.remove(other)
            waiting += [shared, *(n // shared ** multiplicity(shared, n) for n in (other, number))]
        elif number > 1:
            bases.append(number)
    return sorted(map(_least_root, bases))


def _least_root(number: int) -> int:
    factors = easy_factors(int(number))
    common = math.gcd(*factors.values())
    return int(math.prod(base ** (count // common) for base, count in factors.items()))
