"""The sign of a real value with symbols, as far as the assumptions on those symbols show it.

The rule of signs is applied to the value as it stands, and then to its factors. The numbers that
multiply one product of symbols are added up first, so that their sign is exact.

>>> from sympy import Symbol, sqrt
>>> p, q = Symbol("p", positive=True), Symbol("q", positive=True)
>>> is_positive(sqrt(2) * p - p + q), is_positive(-((p - q) ** 2)), is_positive(p - q)
(True, False, None)
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from sympy import Add, Expr, Function, count_ops

from ...core.values import is_known_number, numbers_by_symbols
from ..numerics.boxes import IMAGINARY
from .factored import factored
from .parts import approximate_part, real_sign

# In operations. On a longer rational function of several symbols, SymPy would take seconds, and
# would see no more than the signs of the terms.
_LONGEST_FOR_SYMPY = 200

# The signs that a real value may have. None stands for a value that may not be real.
Signs = frozenset[int] | None
_ANY = frozenset({-1, 0, 1})


def is_positive(value: Expr) -> bool | None:
    """Say whether the value is positive, or return None if that depends on its symbols."""
    if not value.free_symbols:
        return real_sign(value) > 0
    return next((verdict for verdict in _verdicts(value) if verdict is not None), None)


def looks_positive(value: Expr) -> bool:
    """Say whether the numerator has no minus sign, once the numbers of like terms are added up.

    That holds for (2 - sqrt(2))*w**2. It chooses between forms of a result, and proves nothing.
    """
    numerator = value.as_numer_denom()[0].expand()
    if not any(term.could_extract_minus_sign() for term in Add.make_args(numerator)):
        return True
    return all(
        _signs(number) == frozenset({1}) for number in numbers_by_symbols(numerator).values()
    )


def _verdicts(value: Expr) -> Iterator[bool | None]:
    """Yield what each method can tell, the cheapest first."""
    yield _by_the_rule_of_signs(value)
    in_factors = factored(value)
    yield _by_the_rule_of_signs(in_factors)
    if count_ops(value) <= _LONGEST_FOR_SYMPY or not _is_rational_in_several_symbols(value):
        yield in_factors.is_positive
        yield value.expand().is_positive


def _is_rational_in_several_symbols(value: Expr) -> bool:
    symbols = value.free_symbols
    is_plain = not value.atoms(Function) and value.is_rational_function(*symbols)
    return bool(len(symbols) > 1 and is_plain and all(symbol.is_real for symbol in symbols))


def _by_the_rule_of_signs(value: Expr) -> bool | None:
    signs = _signs(value)
    if signs == frozenset({1}):
        return True
    return False if signs is not None and 1 not in signs else None


def _signs(value: Expr) -> Signs:
    """Return the signs that the value may have, or None if it may not be real."""
    if value.is_Rational:
        return frozenset({(value.p > 0) - (value.p < 0)})
    if is_known_number(value):
        return None if approximate_part(value, IMAGINARY, 1) else frozenset({real_sign(value)})
    if value.is_Add:
        terms = numbers_by_symbols(value).items()
        return _of_a_sum([_of_a_product([number, rest]) for rest, number in terms])
    if value.is_Mul:
        return _of_a_product(list(value.args))
    if value.is_Pow and value.exp.is_Integer:
        signs = _signs(value.base)
        if signs is None or (0 in signs and value.exp < 0):
            return None
        return frozenset(map(abs, signs)) if value.exp.is_even else signs
    if not value.is_real:
        return None
    excluded = {1: value.is_nonpositive, 0: value.is_nonzero, -1: value.is_nonnegative}
    return frozenset(sign for sign in _ANY if not excluded[sign])


def _of_a_product(factors: list[Expr]) -> Signs:
    found = frozenset({1})
    for signs in map(_signs, factors):
        if signs is None:
            return None
        found = frozenset(a * b for a, b in product(found, signs))
    return found


def _of_a_sum(terms: list[Signs]) -> Signs:
    found = frozenset({0})
    for signs in terms:
        if signs is None:
            return None
        pairs = list(product(found, signs))
        found = _ANY if any(a * b < 0 for a, b in pairs) else frozenset(a or b for a, b in pairs)
    return found
