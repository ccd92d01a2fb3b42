"""Checks for the small arguments: a variable's name, a count, a choice among words."""

from __future__ import annotations

import operator
from collections.abc import Collection
from functools import lru_cache
from typing import Any

from sympy import Poly, Symbol, isprime, perfect_power

from ..core import limits
from ..core.classes import is_sages
from ..core.errors import excerpt
from ..core.names import is_name


def variable(vname: object, argument: str = "vname") -> Symbol:
    """Return the symbol that a name, a ``Symbol`` or a bare variable stands for."""
    if is_sages(vname) and is_name(str(vname)) and getattr(vname, "variables", tuple)():
        vname = str(vname)
    if isinstance(vname, Poly) and isinstance(vname.as_expr(), Symbol):
        vname = vname.as_expr()
    if isinstance(vname, Symbol):
        named_symbol(vname.name, argument)
        if not vname.is_commutative:
            raise ValueError(f"{argument} must be a commutative Symbol")
        return vname
    if not isinstance(vname, str):
        raise TypeError(
            f'{argument} must be a name such as "x" or a Symbol, not {type(vname).__name__}'
        )
    return named_symbol(str(vname), argument)


@lru_cache(maxsize=256)
def named_symbol(name: str, argument: str) -> Symbol:
    if not is_name(name):
        raise ValueError(
            f"{argument} is {excerpt(name)}, which is no name: start with a letter or one of "
            "% _ # ! ? $, and go on with letters, digits or _ # ! ? $"
        )
    return Symbol(name)


def integer(value: Any, argument: str, least: int) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{argument} must be an integer, not {type(value).__name__}")
    if value < least:
        raise ValueError(f"{argument} must be {least} or more")
    return operator.index(value)


def digits(value: Any, argument: str = "digits") -> int:
    count = integer(value, argument, 1)
    limits.DIGITS.check(count, argument)
    return count


def prime(value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"modulus must be a prime, not {type(value).__name__}")
    return _checked_prime(operator.index(value))


@lru_cache(maxsize=64)
def _checked_prime(number: int) -> int:
    limits.MODULUS.check(number.bit_length() / limits.BITS_PER_DIGIT, "modulus")
    if isprime(number):
        return number
    power = perfect_power(number) if number > 1 else None
    aside = ": fields of prime-power order are out of scope" if power and isprime(power[0]) else ""
    raise ValueError(f"modulus must be a prime, and {number} is not{aside}")


def choice(value: object, argument: str, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    listed = ", ".join(f'"{word}"' for word in choices)
    if isinstance(value, str):
        raise ValueError(f"{argument} must be one of {listed}, not {excerpt(value)}")
    raise TypeError(f"{argument} must be one of {listed}, not {type(value).__name__}")
