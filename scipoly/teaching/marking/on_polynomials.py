"""Marks for polynomials, their roots, divisions and fractions."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from sympy import Add, CRootOf, Expr, Float, Mul, Poly, Symbol

from ...core.errors import NotAFraction, excerpt
from ...core.modulus import modulus_of
from ...core.values import Ratio
from ...functions.divisors import pdiv
from ...functions.roots import roots
from ...inputs.containers import is_container
from ...kernels.polynomials import arithmetic, fractions
from ...kernels.polynomials.coefficients import modulo
from ...kernels.polynomials.factoring import irreducible_factors
from ...objects.operands import as_ratio, own_variable
from ...objects.wrapping import unwrap, variable_in
from ...reading import student_answers
from ...reading.student_notation import Unreadable
from ..fraction_parts import parts_of
from .judge import Judge, is_zero, items_of
from .marks import RIGHT, Mark, wrong, wrong_form

# Roots without an exact form are known to this many digits, and to twice as many as are asked for.
_DIGITS = 60
_DIVISION = {
    "quotient": r"[Qq]uotient|[Qq](?:\(\w+\))?(?=\s*[=:])",
    "remainder": r"[Rr]emainder|[Rr]em\b\.?|[Rr](?:\(\w+\))?(?=\s*[=:])|[Rr](?=[\s\d])",
}


def as_fraction(value: Expr, x: Symbol, prime: int | None = None) -> Ratio | None:
    try:
        num, den = fractions.from_expression(value, x)
    except NotAFraction:
        return None
    return fractions.reduced(modulo(num, prime), modulo(den, prime))


def _in_the_variable(judge: Judge, answer: Any, x: Symbol, may_equal_zero: bool = False) -> Expr:
    """Read a formula, in which any one new letter may stand for the variable."""
    value = judge.formula(answer, may_equal_zero)
    new = [symbol for symbol in value.free_symbols if symbol.name not in judge.symbols]
    return value.xreplace({new[0]: x}) if len(new) == 1 and x not in value.free_symbols else value


def mark_polynomial(judge: Judge, answer: Any, key: Any, origin: str) -> Mark:
    """Mark a polynomial in any form. ``origin`` says which slips are usual."""
    x, prime = key.gen, modulus_of(key)
    if prime and isinstance(answer, str):
        answer = re.sub(rf"\(?(?:\\p?)?mod(?:ulo)? *\{{?{prime}\}}?\)?[$\s.]*\Z", "", answer)
    value = _in_the_variable(judge, answer, x, may_equal_zero=True)
    if (ratio := as_fraction(value, x, prime)) is None or not ratio.den.is_ground:
        return wrong(f"This is not a polynomial in {x.name}.")
    given, key = arithmetic.divided_by_constant(*ratio), unwrap(key)

    def equals(poly: Poly) -> bool:
        if poly.degree() != key.degree():
            return False
        pairs = zip(poly.all_coeffs(), key.all_coeffs(), strict=True)
        return all(a == b or (not prime and judge.same(a, b)) for a, b in pairs)

    if equals(given):
        return RIGHT
    if origin == "matrix" and key.degree() % 2 and equals(given.neg()):
        return wrong(f"This is det(A - {x.name}I), which at an odd order has the opposite sign.")
    if origin != "coefficients" and given and equals(arithmetic.monic(given)):
        mark = wrong_form if origin in ("gcd", "minimal") else wrong
        return mark("The polynomial must be monic: its leading coefficient must be 1.")
    if origin == "roots" and equals(arithmetic.monic(given.compose(Poly(-x, x)))):
        return wrong(f"Each root has the wrong sign: a root r gives the factor {x.name} - r.")
    if origin == "coefficients" and equals(Poly(given.all_coeffs()[::-1], x)):
        return wrong("The coefficients are in falling powers, but were given in rising ones.")
    if given.degree() != key.degree():
        return wrong(f"The degree is too {'high' if given.degree() > key.degree() else 'low'}.")
    powers = range(key.degree(), -1, -1)
    power = next(k for k in powers if not judge.same(given.nth(k), key.nth(k)))
    where = {0: "constant term", 1: f"coefficient of {x.name}"}
    return wrong(f"The {where.get(power, f'coefficient of {x.name}^{power}')} is not right.")


def true_roots(judge: Judge, poly: Any) -> Counter[Expr]:
    """Return the roots. Those that have no exact form are rounded far beyond any answer."""
    try:
        return Counter(roots(poly))
    except ValueError:
        return Counter(roots(poly, digits=_DIGITS + 2 * (judge.digits or 0)))


def partner_of(judge: Judge, value: Expr, candidates: list[Expr]) -> Expr | None:
    """Return the first candidate that the value is, or to the digits is."""
    if value in candidates:
        return value
    for candidate in candidates:
        is_rounded = not candidate.is_Rational and candidate.is_number and candidate.has(Float)
        fine = Judge([], judge.digits or _DIGITS - 10)
        if fine.near(value, candidate) if is_rounded else judge.same(value, candidate):
            return candidate
    return None


def shown(given: Any) -> str:
    """Return what the student wrote, short and on one line."""
    quoted = excerpt(given if isinstance(given, str) else str(given))
    return quoted[1:-1]


def mark_roots(judge: Judge, answer: Any, poly: Any) -> Mark:
    if isinstance(answer, Mapping) and "roots" in answer:
        own = answer.get("polynomial", poly)
        if not (mark := mark_polynomial(judge, own, poly, "coefficients")):
            return mark
        answer = answer["roots"]
    if poly.is_zero:
        says_all = isinstance(answer, str) and re.match(r"(?i)\s*(every|all|any) ", answer)
        return RIGHT if says_all else wrong("Some roots are missing.")
    true = true_roots(judge, poly)
    missing = true.copy()
    for given, count in _counted_roots(answer):
        value = judge.formula(given)
        if value.has(CRootOf) and not any(root.has(CRootOf) for root in true):
            return wrong_form("Write the roots out, with radicals.")
        # Roots that round alike are used up in turn.
        root = partner_of(judge, value, sorted(true, key=lambda root: missing[root] < count))
        if root is None:
            return wrong(f"{shown(given)} is not a root.")
        missing[root] -= count
        if missing[root] < 0:
            return wrong(f"{shown(given)} is a root, but it is counted too often.")
    if absent := sum(missing[root] == count for root, count in true.items()):
        return wrong("One root is missing." if absent == 1 else f"{absent} roots are missing.")
    if any(missing.values()):
        return wrong("These are the roots, but a repeated one has lost some of its multiplicity.")
    return RIGHT


def _counted_roots(answer: Any) -> Iterator[tuple[Any, int]]:
    if isinstance(answer, str):
        yield from student_answers.roots_in(student_answers.tidied(answer))
    elif isinstance(answer, Mapping):
        for root, count in map(tuple, items_of(list(answer.items()))):
            if count != int(count) or count < 1:
                raise Unreadable("a multiplicity must be a whole number")
            yield from ((each, int(count) * n) for each, n in _counted_roots(root))
    elif is_container(answer):
        for item in items_of(answer):
            yield from _counted_roots(item)
    else:
        yield answer, 1


def named_parts(answer: Any, labels: Mapping[str, str]) -> dict[str, Any]:
    """Return the parts of a mapping, of a text with labels, or of a tuple in the order of these."""
    if isinstance(answer, str):
        return dict(student_answers.parts_in(student_answers.tidied(answer), labels))
    if isinstance(answer, tuple) and len(answer) == len(labels):
        return dict(zip(labels, answer, strict=True))
    if not isinstance(answer, Mapping):
        return {"": answer}
    found = {}
    for name, value in items_of(list(answer.items())):
        parts = (part for part, label in labels.items() if re.match(f"(?:{label}) *=", f"{name} ="))
        if (part := next(parts, None)) is None or part in found:
            raise Unreadable(f"its parts must be {' and '.join(labels)}")
        found[part] = value
    return found


def mark_division(judge: Judge, answer: Any, dividend: Any, divisor: Any) -> Mark:
    x, (remainder, quotient) = dividend.gen, (p.as_expr() for p in pdiv(dividend, divisor))
    if isinstance(answer, str):
        answer = re.sub(r"(?:with )?no remainder|without (?:a )?remainder", "remainder 0", answer)
    parts = named_parts(answer, dict(reversed(_DIVISION.items())))
    if list(parts) == [""]:  # the quotient plus the remainder over the divisor
        terms = list(_terms(judge.formula(parts[""]), x))
        rest = Add(*(term for term in terms if not term.is_polynomial(x)))
        parts = {"quotient": Add(*terms) - rest, "remainder": rest * divisor.as_expr()}
        judge.divisors.clear()
    given = parts.get("quotient", parts.get(""))
    if given is None or "remainder" not in parts:
        return wrong(f"The {'quotient' if given is None else 'remainder'} is missing.")
    q, r = judge.formula(given), judge.formula(parts["remainder"])
    if judge.same(q, quotient):
        if not judge.same(r, remainder):
            return wrong("The remainder is not right.")
        if any(x in typed.free_symbols for typed in judge.divisors):
            return wrong_form("The quotient and the remainder must be written as polynomials.")
        return RIGHT
    if judge.same(q, remainder) and judge.same(r, quotient):
        return wrong("The quotient and the remainder are the wrong way round.")
    if is_zero(q * divisor.as_expr() + r - dividend.as_expr()):
        return wrong("The division is not finished: the remainder must have the lower degree.")
    return wrong("The quotient is not right.")


def _terms(value: Expr, x: Symbol) -> Iterator[Expr]:
    """Yield the terms as they were typed. A constant before a bracket goes into each."""
    for term in Add.make_args(value):
        constant, rest = term.as_independent(x, as_Add=False)
        if rest.is_Add:
            yield from (constant * inner for inner in _terms(rest, x))
        else:
            yield term


def _with_monic_denominator(ratio: Ratio) -> Expr:
    num, den = (arithmetic.divided_by_constant(p, arithmetic.leading(ratio.den)) for p in ratio)
    return Add(*(Mul(term, 1 / den.as_expr()) for term in Add.make_args(num.as_expr())))


def mark_fraction(judge: Judge, answer: Any, key: Any) -> Mark:
    """Mark a fraction in any form."""
    x = variable_in(key)
    value = _in_the_variable(judge, answer, x)
    return RIGHT if same_fraction(judge, value, key) else wrong("This is not the right fraction.")


def same_fraction(judge: Judge, value: Expr, key: Any) -> bool:
    x = variable_in(key)
    if is_zero(value - key.as_expr()):
        return True
    ratio = as_fraction(value, x) if judge.digits else None
    return ratio is not None and judge.near(
        *map(_with_monic_denominator, (ratio, as_ratio(key, x)))
    )


def mark_partial_fractions(judge: Judge, answer: Any, key: Any) -> Mark:
    x = variable_in(key)
    items = items_of(answer)
    terms = [term for item in items for term in _terms(judge.formula(item), x)]
    if not is_zero(Add(*terms) - key.as_expr()) and not _are_near(judge, terms, key):
        whole = parts_of(fractions.reduced(*as_ratio(key, x)))[1]
        if whole and is_zero(Add(*terms) + whole.as_expr() - key.as_expr()):
            return wrong("The polynomial part is missing: divide first.")
        return wrong("These terms do not add up to the fraction.")
    # A list of our own fractions may have one for each factor, as that of pfss has.
    is_as_pfss = is_container(answer) and all(map(own_variable, items))
    quotients = [term.as_numer_denom() for term in terms]
    seen = Counter[tuple[Poly, int]]()
    for divisor in judge.divisors:
        if len(factors := _factors_of(divisor, x)) > 1:
            return wrong_form("The sum is right, but a denominator still splits into factors.")
        seen.update(factors)
    left = {pair for _, den in quotients for pair in _factors_of(den, x)}
    for num, den in quotients:
        if len(factors := _factors_of(den, x)) > 1:
            return wrong_form("The sum is right, but a denominator still splits into factors.")
        for factor, count in factors:
            if _degree(num, x) >= factor.degree() * (count if is_as_pfss else 1):
                return wrong_form(
                    "The sum is right, but each numerator must have a lower degree than the "
                    "factor below it."
                )
    if any(count > pair[0].degree() or pair not in left for pair, count in seen.items()):
        return wrong_form("The sum is right, but terms over one denominator must be added up.")
    return RIGHT


def _factors_of(divisor: Expr, x: Symbol) -> list[tuple[Poly, int]]:
    ratio = as_fraction(divisor, x)
    return irreducible_factors(ratio.num) if ratio and not ratio.num.is_ground else []


def _degree(value: Expr, x: Symbol) -> float:
    ratio = as_fraction(value, x)
    return int(ratio.num.degree()) if ratio and ratio.num else -math.inf


def _are_near(judge: Judge, terms: list[Expr], key: Any) -> bool:
    if not judge.digits:
        return False
    x = variable_in(key)
    parts, whole = parts_of(fractions.reduced(*as_ratio(key, x)))
    true = [Ratio(num, arithmetic.power(factor, count)) for num, factor, count in parts]
    given = [as_fraction(term, x) for term in terms]
    if None in given:
        return False
    sums = (
        Add(*map(_with_monic_denominator, filter(None, side)))
        for side in (given, [*true, fractions.whole(whole)])
    )
    return judge.near(*sums)
