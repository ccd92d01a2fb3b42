"""What can be said of a sum over roots from its term: its integral, its decay, and its poles.

>>> from sympy.abc import r, t
>>> antiderivative(RootAndTerm(r, r**3 + r + 1, t * exp(r * t)), t)
(t/r - 1/r**2)*exp(r*t)
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sympy import (
    Add,
    Dummy,
    Expr,
    Function,
    I,
    Mul,
    Poly,
    Pow,
    Rational,
    S,
    cos,
    cosh,
    exp,
    log,
    sift,
    sin,
    sinh,
)

from .root_sum_values import RootAndTerm, by_linearity, rounded_roots_of

# A rate of decay counts only if it stands out from the error of roots with this many digits.
_DIGITS, _SLOWEST_DECAY = 60, Rational(1, 10**40)


def antiderivative(parts: RootAndTerm, x: Expr) -> Expr | None:
    """Return that of a term p(x)*exp(c*r*x), by parts, or None for any other term."""
    root, polynomial, term = parts
    powers, others = sift(Mul.make_args(term), lambda f: isinstance(f, exp), binary=True)
    envelope, weight = Mul(*powers), Mul(*others)
    rate = Add(*(power.exp for power in powers)).diff(x).factor()
    if not rate or (rate / root).has(root, x) or not weight.is_polynomial(x):
        return None
    if x in polynomial.free_symbols or not polynomial.subs(root, 0):
        return None
    degree = Poly(weight.as_numer_denom()[0], x).degree()
    steps = ((-1) ** k * weight.diff(x, k) / rate ** (k + 1) for k in range(degree + 1))
    return Add(*steps) * envelope


class _Bounded(Function):
    """A function of which only a bound is known. A limit that needs more is refused."""

    def _refuse(self, *arguments: Any, **options: Any) -> Expr:
        raise NotImplementedError("this limit of a sum over roots is not known")

    _eval_nseries = _eval_as_leading_term = _refuse

    def _eval_power(self, exponent: Expr) -> Expr | None:
        return None if exponent.is_positive else self._refuse()


def as_decaying(parts: RootAndTerm, x: Expr) -> Expr | None:
    """Return the sum as a bounded function times exp(-c*x), or None unless it decays like that."""
    root, polynomial, term = parts
    if polynomial.free_symbols != {root}:
        return None
    rates = {_growth_rate(constant * rest, x) for constant, rest in by_linearity(term, root)}
    if any(rate is None or rate.free_symbols - {root} for rate in rates):
        return None
    roots = [
        real + imaginary * I for real, imaginary in rounded_roots_of(polynomial, root, _DIGITS)
    ]
    values = (
        rate.subs(root, each).evalf(_DIGITS) for rate in filter(None, rates) for each in roots
    )
    greatest = max((value.as_real_imag()[0] for value in values), default=S.Zero)
    if S.Zero in rates or not (greatest.is_finite and greatest < -_SLOWEST_DECAY):
        return None
    # The slack swallows the powers of x.
    return _Bounded(x, Dummy()) * exp(Rational(str(greatest.evalf(3))) * x * Rational(9, 10))


def _growth_rate(product: Expr, x: Expr) -> Expr | None:
    """Return c for a product that is a polynomial in x times exp(c*x), and otherwise None."""
    rate = S.Zero
    for factor in Mul.make_args(product):
        if not factor.is_polynomial(x):
            base, exponent = factor.as_base_exp()
            if base.has(x):
                return None
            rate += exponent.diff(x) * log(base)
    return rate


def parameters_of(value: Expr, root: Dummy) -> Iterator[Expr]:
    """Yield the largest parts that do not hold the root, except for rationals."""
    if value.has(root):
        for part in value.args:
            yield from parameters_of(part, root)
    elif isinstance(value, Expr) and not value.is_Rational:
        yield value


def is_entire(term: Expr, x: Expr) -> bool:
    """Say whether the term is made of x by sums, products, natural powers and entire functions."""
    divisors = (power.base for power in term.atoms(Pow) if not power.exp.is_nonnegative)
    return is_meromorphic(term, x) and not any(x in base.free_symbols for base in divisors)


def is_meromorphic(term: Expr, x: Expr) -> bool:
    """Say whether the term is made of x by sums, products, whole powers and entire functions."""
    if term == x or x not in term.free_symbols:
        return True
    if term.is_Pow:
        is_whole = term.exp.is_integer and x not in term.exp.free_symbols
        return bool(is_whole) and is_meromorphic(term.base, x)
    is_allowed = term.is_Add or term.is_Mul or isinstance(term, exp | sin | cos | sinh | cosh)
    return is_allowed and all(is_meromorphic(part, x) for part in term.args)


def has_a_cut(term: Expr, root: Expr) -> bool:
    """Say whether the term may jump as the root moves. A symbolic exponent counts as whole."""
    powers = {p: p.base for p in term.atoms(Pow) if p.exp.free_symbols and not p.exp.has(root)}
    return not is_meromorphic(term.xreplace(powers), root)
