"""The order in which the terms of a sum are written, and the sign that a sum is written with.

SymPy's own choices differ between its versions, and what scipoly writes must not.
"""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache
from typing import Any

from sympy import Add, CRootOf, Expr, Mul, S, default_sort_key
from sympy.core.exprtools import decompose_power


def ordered_terms(value: Expr) -> list[Expr]:
    """Return the terms by falling powers of the symbols, and like ones by their numbers.

    Real numbers come before complex ones. The one exception is a difference such as 1 - k.
    """
    terms = list(Add.make_args(value))
    if len(terms) == 2:
        for number, other in (terms, terms[::-1]):
            if _is_plain_number(number) and number.is_positive and _is_negated_factor(other):
                return [number, other]
    split = {term: _number_and_powers(term) for term in terms}
    bases = sorted({base for _, powers in split.values() for base in powers}, key=sort_key)

    def key(term: Expr) -> tuple[Any, ...]:
        number, powers = split[term]
        return [-powers.get(base, 0) for base in bases], bool(number.imag), number.imag, number.real

    return sorted(terms, key=key)


def _is_plain_number(value: Expr) -> bool:
    return bool(value.is_Number or value.is_NumberSymbol)


def _is_negated_factor(term: Expr) -> bool:
    return bool(term.is_Mul and len(term.args) == 2 and term.args[0].is_Number and term.args[0] < 0)


def _number_and_powers(term: Expr) -> tuple[complex, dict[Expr, int]]:
    """Split a term into its numeric factor, as a double, and the exponent of each other base."""
    number, powers = 1 + 0j, {}
    for factor in Mul.make_args(term):
        if factor.is_number:
            with suppress(TypeError, ValueError):
                number *= complex(factor)
                continue
        base, exponent = decompose_power(factor)
        powers[base] = exponent
    return number, powers


def looks_negative(value: Expr) -> bool:
    """Say whether the value is better written as minus another. Just one of v and -v is."""
    if not value.is_Add:
        return bool(value.could_extract_minus_sign())
    negative = sum(term.could_extract_minus_sign() for term in value.args)
    if 2 * negative != len(value.args):
        return bool(2 * negative > len(value.args))
    return bool(sort_key(value) < sort_key(-value))


@lru_cache(maxsize=4096)
def sort_key(value: Expr) -> Any:
    """Return SymPy's ``default_sort_key``, but with the terms of any sum inside in our order."""
    if not isinstance(value, Expr) or not value.has(Add) or value.has(CRootOf):
        return default_sort_key(value)
    number, rest = value.as_coeff_Mul()
    base, exponent = rest.args if rest.is_Pow else (rest, S.One)
    if base.is_Atom:
        keys = [str(base)]
    elif base.is_Mul:
        keys = sorted(map(sort_key, base.args))
    else:
        keys = list(map(sort_key, ordered_terms(base) if base.is_Add else base.args))
    return base.class_key(), (len(keys), tuple(keys)), sort_key(exponent), number
