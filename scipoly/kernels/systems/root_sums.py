"""SymPy's ``RootSum``, with its values taken from our enclosures and our arithmetic.

SymPy sums a rational function of the roots by symmetric polynomials, which takes minutes from
degree 6 on. Here the sum of g(r)/f'(r) is the coefficient of the highest power in g modulo f, by
Lagrange's interpolation formula. A numerical value comes from ball arithmetic, so that terms may
cancel.

For the formula, see von zur Gathen and Gerhard, Modern Computer Algebra, section 5.2.

>>> from sympy import Poly, exp
>>> from sympy.abc import t, x
>>> total = root_sum(Poly(x**5 - x - 1), ROOT**4 * exp(ROOT * t))
>>> total.subs(t, 0), total.subs(t, 1).evalf(10)
(4, 9.248750137)
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import Any

import sympy
from mpmath.libmp import prec_to_dps
from sympy import (
    Add,
    Dummy,
    Expr,
    Float,
    I,
    Lambda,
    Mul,
    Order,
    Poly,
    Pow,
    PurePoly,
    Rational,
    S,
    exp,
    factorial,
    sift,
)

from ...core import limits
from ...core.errors import Undecided, undecided
from ...core.sympy_internals import BindsItsVariable, comparable_with, unevaluated_root_sum
from ..fields.normal_form import normal
from ..numerics.balls import Ball, Evaluator, digits_in
from ..numerics.indexed import with_quick_roots
from ..numerics.precision import settled
from ..polynomials.coefficients import from_coefficients
from ..polynomials.quotient_rings import quotient_ring
from ..roots.numeric import all_rounded_roots

# One variable for all sums, so that equal results are equal expressions, in any process.
ROOT = Dummy("r", dummy_index=0)

_SPARE_DIGITS = 25


class RootSum(BindsItsVariable, sympy.RootSum, metaclass=comparable_with(sympy.RootSum)):  # type: ignore[metaclass]
    """It has SymPy's name, so that it hashes, sorts and prints as SymPy's does."""

    __slots__ = ()

    def __new__(cls, expression: Expr, function: Lambda, variable: Dummy) -> Any:
        """SymPy rebuilds a sum from its ``args`` in this way, as after ``subs``."""
        poly = _pure_poly(expression, variable)
        if (total := _rational_sum(poly, function)) is not None:
            return total
        return unevaluated_root_sum(cls, poly, function)

    @property
    def expr(self) -> Expr:
        return _expression(self.poly, self.poly.gen)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return sympy.RootSum.new, (_OpensAsPurePoly(self.expr, self.poly.gen), self.fun)

    def __copy__(self) -> RootSum:
        return self

    def __deepcopy__(self, memo: Any) -> RootSum:
        return self

    def _sympystr(self, printer: Any) -> str:
        """SymPy 1.15 would call the root w, even beside a symbol of that name."""
        poly = _expression(self.poly, self.fun.variables[0])
        return f"RootSum({printer.doprint(poly)}, {printer.doprint(self.fun)})"

    def _eval_derivative(self, symbol: Expr) -> Expr:
        """SymPy leaves out that the roots move with a symbol in the polynomial."""
        [root], term = self.fun.variables, self.fun.expr
        motion = -self.expr.diff(symbol) / self.expr.diff(self.poly.gen)
        derivative = term.diff(symbol)
        if motion:
            derivative += term.diff(root) * motion.xreplace({self.poly.gen: root})
        return RootSum(self.expr, Lambda(root, derivative), self.poly.gen)

    def _eval_nseries(self, x: Expr, n: int, logx: Expr | None, cdir: int = 0) -> Expr:
        """Return Taylor's series where the term is analytic at every root, as exp(r*t) is."""
        [root], term = self.fun.variables, self.fun.expr
        if x in self.expr.free_symbols or not _is_entire(term, x):
            raise NotImplementedError(f"a sum over roots has no known series in {x}")
        terms = []
        for power in range(max(int(n), 1)):
            at_zero = Lambda(root, term.diff(x, power).subs(x, 0) / factorial(power))
            terms.append(RootSum(self.expr, at_zero, self.poly.gen) * x**power)
        return Add(*terms) + Order(x ** len(terms), x)

    def _eval_evalf(self, precision: int) -> Expr | None:
        if self.free_symbols:
            return None
        digits = prec_to_dps(precision) + 2
        [root] = self.fun.variables
        poly = _exact(_expression(self.poly, root))
        terms = list(_by_linearity(_exact(self.fun.expr), root))

        # An exponential magnifies the error of its argument.
        powers = [_exact(power.exp) for power in self.fun.expr.atoms(exp, Pow)]
        spare = digits_in(poly) + max(map(digits_in, powers), default=0) + _SPARE_DIGITS

        def attempt(more_digits: int) -> Ball | None:
            value_of = Evaluator(more_digits, with_quick_roots)
            total = value_of(S.Zero)
            for constant, function in terms:
                total += value_of(constant) * _numeric_sum(poly, function, root, more_digits, spare)
            return total if total.is_accurate(digits) or not total.has_value else None

        try:
            ball = settled(attempt, digits + _SPARE_DIGITS, undecided("whether a sum is zero"))
        except Undecided:
            return None
        if not ball.has_value:
            return None
        real, imaginary = (
            Float(part._mpf_, precision=precision) if abs(part) > ball.radius else S.Zero
            for part in (ball.middle.real, ball.middle.imag)
        )
        return real + imaginary * I


class _OpensAsPurePoly:
    """A pickle of the polynomial itself would hold the numbers of the back end."""

    def __init__(self, *arguments: Expr) -> None:
        self.arguments = arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return PurePoly, self.arguments


def root_sum(factor: Poly, term: Expr) -> Expr:
    """Return the sum of a term in ``ROOT`` over all roots of the factor."""
    total: Expr = RootSum(_expression(factor, ROOT), Lambda(ROOT, term), ROOT)
    return total


@lru_cache(maxsize=64)
def _expression(poly: Poly, variable: Expr) -> Expr:
    return poly.as_expr(variable)


@lru_cache(maxsize=64)
def _pure_poly(expression: Expr, variable: Expr) -> Poly:
    return PurePoly(expression, variable)


def _is_entire(term: Expr, x: Expr) -> bool:
    """Say whether the term is made of x by sums, products, whole powers and exponentials."""
    if term == x or x not in term.free_symbols:
        return True
    is_power = term.is_Pow and term.exp.is_Integer and term.exp > 0
    is_allowed = term.is_Add or term.is_Mul or is_power or isinstance(term, exp)
    return is_allowed and all(_is_entire(part, x) for part in term.args)


def _exact(value: Expr) -> Expr:
    return value.xreplace({number: Rational(number) for number in value.atoms(Float)})


def _with_normal_coefficients(expression: Expr, variable: Expr) -> Poly:
    return from_coefficients(Poly(expression, variable).all_coeffs()[::-1], variable)


def _by_linearity(term: Expr, root: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Yield constants and functions of the root, which the entries of a matrix have in common."""
    for summand in Add.make_args(term):
        sums, others = sift(Mul.make_args(summand), lambda factor: factor.is_Add, binary=True)
        for chosen in product(*(factor.args for factor in sums)):
            yield Mul(*others, *chosen).as_independent(root, as_Add=False)


def _rational_sum(poly: Poly, function: Lambda) -> Expr | None:
    """Return the sum of a rational function, or None for any other and at a pole."""
    [root], term = function.variables, function.expr
    if not term.has(root):
        return poly.degree() * term
    if not all(map(_has_only_low_powers, _parts_with(term, root))):
        return None
    expression = _expression(poly, root)
    if term.has(Float) or expression.has(Float):
        return None
    # A term usually stands over the derivative, which then cancels.
    derivative = expression.diff(root)
    total = Add(*(part * derivative for part in Add.make_args(term)))
    modulus, num, den = (
        _with_normal_coefficients(part, root) for part in (expression, *total.as_numer_denom())
    )
    ring = quotient_ring(modulus, [num, den])
    if (inverse := ring.inverse(ring.reduced(ring.from_poly(den)))) is None:
        return None
    remainder = ring.to_poly(ring.reduced(ring.from_poly(num) * inverse))
    return normal(remainder.nth(modulus.degree() - 1) / modulus.LC())


def _parts_with(term: Expr, root: Expr) -> Iterator[Expr]:
    """Yield the powers and functions that hold the root, from the outside in."""
    if term.is_Add or term.is_Mul:
        for part in sorted(term.args, key=lambda part: part.is_Add or part.is_Pow):
            yield from _parts_with(part, root)
    elif term != root and term.has(root):
        yield term
        yield from _parts_with(term.args[0], root)


def _has_only_low_powers(part: Expr) -> bool:
    return bool(part.is_Pow and part.exp.is_Integer and abs(part.exp) <= limits.DENSE_DEGREE.most)


@lru_cache(maxsize=1024)
def _numeric_sum(poly: Expr, function: Expr, root: Expr, digits: int, spare: int) -> Ball:
    first, *others = (value_of(function) for value_of in _at_each_root(poly, root, digits, spare))
    return sum(others, first)


@lru_cache(maxsize=16)
def _at_each_root(poly: Expr, root: Expr, digits: int, spare: int) -> list[Evaluator]:
    """Return evaluators whose root has ``spare`` more digits than their balls claim."""

    def evaluator(parts: Any) -> Evaluator:
        real, imaginary = (Rational(*part.as_integer_ratio()) for part in parts)
        return Evaluator(digits, lambda value: value.xreplace({root: real + imaginary * I}))

    rounded = all_rounded_roots(_with_normal_coefficients(poly, root), digits + spare)
    return list(map(evaluator, rounded))
