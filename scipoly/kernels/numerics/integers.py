"""Integers as products of powers, also where they are too large to factor."""

from __future__ import annotations

import math
from collections.abc import Iterable

from sympy import factorint, multiplicity, perfect_power

_EASY_BITS = 80
_LARGEST_TRIAL = 10**4


def easy_factors(number: int) -> dict[int, int]:
    """Primes with their exponents, and perhaps one large number that is none."""
    if number.bit_length() < _EASY_BITS:
        factors = factorint(number)
    else:  # under a limit, Pollard's methods raise on the composite factors that they find
        factors = factorint(number, limit=_LARGEST_TRIAL, use_rho=False, use_pm1=False)
    return {int(base): int(count) for base, count in factors.items()}


def coprime_base(numbers: Iterable[int]) -> list[int]:
    """Coprime numbers, no perfect powers, of which each of these is a product of powers."""
    waiting, bases = list(numbers), list[int]()
    while waiting:
        number = waiting.pop()
        if other := next((base for base in bases if math.gcd(base, number) > 1), None):
            shared = math.gcd(other, number)
            bases.remove(other)
            waiting += [shared, *(n // shared ** multiplicity(shared, n) for n in (other, number))]
        elif number > 1:
            bases.append(number)
    return sorted(int((perfect_power(base) or [base])[0]) for base in bases)
