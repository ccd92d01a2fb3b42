"""Integers modulo a prime, as the layers pass them, and the errors that all of them share."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import Any, ClassVar

from sympy import GF, Poly

from .errors import excerpt
from .numbers import Exact, to_sympy


class Residue(int):
    """An integer from 0 to p - 1. Each prime has its own subclass, so the type tells the field."""

    __slots__ = ()
    modulus: ClassVar[int]


class NoInverse(ZeroDivisionError, ValueError):
    """The error that the modulus divides a denominator, which is a fault of the input too."""


@lru_cache(maxsize=64)
def residue_class(prime: int) -> type[Residue]:
    return type("Residue", (Residue,), {"__slots__": (), "modulus": prime})


@lru_cache(maxsize=64)
def prime_field(prime: int) -> Any:
    """Return SymPy's field, in the form that gives its elements as integers from 0 to p - 1."""
    return GF(prime, symmetric=False)


def residue_of(value: Exact, prime: int) -> int:
    """Return a rational as an integer from 0 to p - 1."""
    if isinstance(value, int):
        return value % prime
    if not isinstance(value, Fraction):
        raise ValueError(
            f"{excerpt(str(to_sympy(value)))} has no value modulo {prime}: only integers and "
            "rationals have one"
        )
    if value.denominator % prime == 0:
        raise NoInverse(f"{prime} divides a denominator, which has no inverse modulo {prime}")
    return value.numerator * pow(value.denominator, -1, prime) % prime


def shared_modulus(*moduli: int | None) -> int | None:
    """Return the one modulus among these, or None if there is none."""
    found = sorted({modulus for modulus in moduli if modulus})
    if len(found) > 1:
        raise ValueError(f"cannot mix the moduli {found[0]} and {found[1]}: use one throughout")
    return found[0] if found else None


def modulus_of(value: Any) -> int | None:
    """Return the modulus of a residue or a ``Poly``, or of a pair or rows of those, or None."""
    if isinstance(value, Poly):
        return modulus_of_domain(value.rep.dom)
    if isinstance(value, Residue):
        return value.modulus
    if isinstance(value, tuple | list):
        return next(filter(None, map(modulus_of, value)), None)
    return None


def modulus_of_domain(domain: Any) -> int | None:
    while domain.is_Composite:
        domain = domain.domain
    return int(domain.mod) if domain.is_FiniteField else None


def no_meaning(what: str, prime: int) -> ValueError:
    return ValueError(f"{what} has no meaning modulo {prime}: it needs real or complex numbers")
