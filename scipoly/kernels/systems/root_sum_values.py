"""The value of a sum over the roots of a polynomial: exact for a rational term, or else in digits.

SymPy sums a rational function of the roots by symmetric polynomials, which takes minutes from
degree 6 on. Here the sum of g(r)/f'(r) is the coefficient of the highest power in g modulo f, by
Lagrange's interpolation formula. A numerical value comes from ball arithmetic, so that terms may
cancel.

For the formula, see von zur Gathen and Gerhard, Modern Computer Algebra, section 5.2.

>>> from sympy.abc import r
>>> rational_sum(RootAndTerm(r, r**5 - r - 1, r**4))
4
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from mpmath.libmp import prec_to_dps
from sympy import (
    Add,
    Dummy,
    Expr,
    Float,
    Function,
    I,
    Mul,
    Poly,
    Pow,
    Rational,
    RootSum,
    S,
    exp,
    sift,
)

from ...core import limits
from ...core.errors import Undecided, undecided
from ...core.sympy_internals import float_precision
from ..fields.normal_form import normal
from ..numerics.balls import Ball, Evaluator, digits_in
from ..numerics.indexed import with_quick_roots
from ..numerics.precision import settled
from ..polynomials.coefficients import from_coefficients
from ..polynomials.quotient_rings import quotient_ring
from ..roots.numeric import all_rounded_roots

_SPARE_DIGITS = 25
# As in SymPy's evalf, a part that this many more digits do not show is given as zero.
_DIGITS_OF_A_ZERO = 200


class RootAndTerm(NamedTuple):
    """The sum of ``term`` over each ``root`` of ``polynomial``."""

    root: Dummy
    polynomial: Expr
    term: Expr

    @property
    def poly(self) -> Poly:
        return _with_normal_coefficients(_exact(self.polynomial), self.root)


def rational_sum(parts: RootAndTerm) -> Expr | None:
    """Return the sum of a rational function, or None for any other and at a pole."""
    root, polynomial, term = parts
    if not term.has(root):
        return Poly(polynomial, root).degree() * term
    if floats := term.atoms(Float) | polynomial.atoms(Float):
        # The algebra shows a sum that is zero, as that of a response at the time 0 may be.
        exact = rational_sum(RootAndTerm(*map(_exact, parts)))
        return (
            None if exact is None else exact.evalf(prec_to_dps(max(map(float_precision, floats))))
        )
    if not _is_rational(term, root) or (numerator := _over_the_derivative(parts)) is None:
        return None
    return normal(numerator.nth(parts.poly.degree() - 1) / parts.poly.LC())


@lru_cache(maxsize=1024)
def in_standard_terms(parts: RootAndTerm) -> list[tuple[Expr, Expr]] | None:
    """Return constants and terms r**k * E(r)/f'(r) that have the same sum, or None at a pole.

    E is the part that is not rational, such as exp(r*t), and k is below the degree of f. Sums that
    are equal by linearity, or because f(r) is 0, get the same terms.
    """
    root, polynomial, term = parts
    weights: dict[Expr, Expr] = defaultdict(lambda: S.Zero)
    for constant, function in by_linearity(term, root):
        factors = Mul.make_args(function)
        rational, others = sift(factors, lambda factor: _is_rational(factor, root), binary=True)
        weights[Mul(*others)] += constant * Mul(*rational)
    found, derivative = [], polynomial.diff(root)
    for envelope, weight in weights.items():
        if (numerator := _over_the_derivative(parts._replace(term=weight))) is None:
            return None
        found += [(c, root**k * envelope / derivative) for (k,), c in numerator.terms()]
    return found


def _over_the_derivative(parts: RootAndTerm) -> Poly | None:
    """Return the g of lowest degree for which a rational term is g(r)/f'(r), or None at a pole."""
    root, polynomial, term = parts
    if term.has(Float) or polynomial.has(Float):
        return None
    # A term usually stands over the derivative, which then cancels.
    derivative = polynomial.diff(root)
    total = Add(*(part * derivative for part in Add.make_args(term)))
    num, den = (_with_normal_coefficients(part, root) for part in total.as_numer_denom())
    ring = quotient_ring(parts.poly, [num, den])
    if (inverse := ring.inverse(ring.reduced(ring.from_poly(den)))) is None:
        return None
    return ring.to_poly(ring.reduced(ring.from_poly(num) * inverse))


@lru_cache(maxsize=1024)
def numeric_sum(parts: RootAndTerm, precision: int, *, is_real: bool) -> Expr | None:
    """Return a float of that many bits, or None if the sum has no value or may be zero."""
    root, polynomial, term = (_exact(part) for part in parts)
    digits, terms = prec_to_dps(precision) + 2, list(by_linearity(term, root))
    # An exponential magnifies the error of its argument.
    exponents = [power.exp for power in term.atoms(exp, Pow)]
    spare = digits_in(polynomial) + max(map(digits_in, exponents), default=0) + _SPARE_DIGITS

    # For these, the thousands of digits that precede giving up on a zero would take minutes.
    is_costly = polynomial.has(RootSum) or any(f.func is not exp for f in term.atoms(Function))

    def attempt(more_digits: int) -> list[Ball] | None:
        value_of = Evaluator(more_digits, with_quick_roots)
        total = value_of(S.Zero)
        for constant, function in terms:
            total += value_of(constant) * _in_balls(polynomial, function, root, more_digits, spare)
        if not total.has_value:
            return []
        found = [total.part(False), value_of(S.Zero) if is_real else total.part(True)]
        if all(part.is_accurate(digits) for part in found):
            return found
        has_waited = more_digits > digits + _DIGITS_OF_A_ZERO + 2 * digits_in(term)
        if has_waited and is_costly and not total.is_nonzero:
            return []
        is_one_zero = total.is_accurate(digits) and not all(part.is_nonzero for part in found)
        return found if has_waited and is_one_zero else None

    try:
        balls = settled(attempt, digits + _SPARE_DIGITS, undecided("whether a sum is zero"))
    except Undecided:
        return None
    if not balls:
        return None
    real, imaginary = (
        Float(ball.middle._mpf_, precision=precision) if ball.is_nonzero else S.Zero
        for ball in balls
    )
    return real + imaginary * I


def by_linearity(term: Expr, root: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Yield constants and functions of the root, which the entries of a matrix have in common."""
    for summand in Add.make_args(term):
        sums, others = sift(Mul.make_args(summand), lambda factor: factor.is_Add, binary=True)
        for chosen in product(*(factor.args for factor in sums)):
            factors = (f for part in (*others, *chosen) for f in Mul.make_args(part))
            varying, constant = sift(factors, lambda factor: factor.has(root), binary=True)
            yield Mul(*constant), Mul(*varying)


@lru_cache(maxsize=16)
def rounded_roots_of(polynomial: Expr, root: Expr, digits: int) -> list[tuple[Rational, Rational]]:
    """Return the real and the imaginary part of each root, to that many digits."""
    rounded = all_rounded_roots(_with_normal_coefficients(_exact(polynomial), root), digits)
    return [(Rational(real), Rational(imaginary)) for real, imaginary in rounded]


def _exact(value: Expr) -> Expr:
    return value.xreplace({number: Rational(number) for number in value.atoms(Float)})


@lru_cache(maxsize=64)
def _with_normal_coefficients(expression: Expr, variable: Expr) -> Poly:
    return from_coefficients(Poly(expression, variable).all_coeffs()[::-1], variable)


def _is_rational(term: Expr, root: Expr) -> bool:
    """Say whether the term is a rational function of the root, of a degree within the limit."""
    if term.is_Add or term.is_Mul:
        # A function is the quickest way to a no, so sums and powers come last.
        in_order = sorted(term.args, key=lambda part: part.is_Add or part.is_Pow)
        return all(_is_rational(part, root) for part in in_order)
    if term == root or not term.has(root):
        return True
    is_low = term.is_Pow and term.exp.is_Integer and abs(term.exp) <= limits.DENSE_DEGREE.most
    return bool(is_low) and _is_rational(term.base, root)


@lru_cache(maxsize=1024)
def _in_balls(polynomial: Expr, function: Expr, root: Expr, digits: int, spare: int) -> Ball:
    evaluators = _at_each_root(polynomial, root, digits, spare)
    first, *others = (value_of(function) for value_of in evaluators)
    return sum(others, first)


@lru_cache(maxsize=16)
def _at_each_root(polynomial: Expr, root: Expr, digits: int, spare: int) -> list[Evaluator]:
    """Return evaluators whose root has ``spare`` more digits than their balls claim."""

    def evaluator(number: Expr) -> Evaluator:
        return Evaluator(digits, lambda value: with_quick_roots(value).xreplace({root: number}))

    rounded = rounded_roots_of(polynomial, root, digits + spare)
    return [evaluator(real + imaginary * I) for real, imaginary in rounded]
