"""Roots such as ``1 + sqrt(2)*k``, guessed from numbers and then proven.

The roots are found numerically, and the integer relation algorithm PSLQ proposes each as a rational
combination of the monomials in the coefficients. Factoring over a field of several radicals takes
SymPy minutes where this takes a moment. A wrong guess costs only time, because each is checked by
exact division.

See Ferguson, Bailey and Arno, Analysis of PSLQ, an integer relation finding algorithm, Mathematics
of Computation 68 (1999).

>>> from sympy import Poly, sqrt
>>> from sympy.abc import x
>>> f = Poly((x - sqrt(2)) * (x - sqrt(3)) * (x - 1), x)
>>> sorted(split_off_roots(f, on_circles=False)[0])
[1, sqrt(2), sqrt(3)]
"""

from __future__ import annotations

from itertools import chain
from typing import Any

from sympy import (
    Add,
    CRootOf,
    Expr,
    I,
    Mul,
    Poly,
    Rational,
    S,
    default_sort_key,
    exp,
    log,
    pi,
    prime,
)

from ...core.values import unknowns_in
from ..fields.field import Field
from ..fields.normal_form import normal
from ..numerics.aberth import Aberth
from ..numerics.points import BallPoint
from .arithmetic import divide, monic
from .coefficients import from_coefficients, is_over_numbers
from .gcds import gcd_with_derivative
from .lifting import element_of_poly, field_of_coefficients

# Bounds on the effort of guessing. A root that is missed is left to exact factoring.
_LARGEST_BASIS = 16
_CIRCLE_DIGITS = 60
_DIGITS_PER_WEIGHT = 5
_DIGITS_TO_REFUTE = 20
_MANY_SYMBOLS = 4
_SMALL_FIELD = 16  # in degree
_HIGHEST_MULTIPLICITY = 3  # an m-fold root is found to only 1/m of the working precision


def split_off_roots(poly: Poly, on_circles: bool) -> tuple[list[Expr], Poly]:
    """Return some roots, repeated by multiplicity, and the polynomial of the remaining ones."""
    poly = monic(poly)
    if poly.degree() < 2 or is_over_numbers(poly):
        return [], poly
    field = field_of_coefficients([poly])
    if field.is_surely_irreducible(element_of_poly(field, poly).num):
        # Then only a root of unity from outside the field can be found.
        guesses = _on_circles(poly) if on_circles and not field.has_symbols else []
        return _divided_by(poly, guesses)
    # The iteration creeps towards a multiple root, so those are removed where that is cheap.
    is_cheap = field.is_certain and field.degree <= _SMALL_FIELD
    simple = poly
    if is_cheap and not (repeated := gcd_with_derivative(poly)).is_ground:
        simple = divide(poly, repeated)[0]
    guesses = _on_circles(simple) if on_circles else []
    if len(guesses) < simple.degree() and not _is_quicker_to_factor(field):
        guesses += _guesses(poly, simple, 1 if is_cheap else _HIGHEST_MULTIPLICITY)
    return _divided_by(poly, guesses)


def _is_quicker_to_factor(field: Field) -> bool:
    """Say whether factoring will take less time than guessing.

    A field without relations needs no norm, and a norm of degree 2 stays quick to factor, while
    each symbol slows the search for a relation.
    """
    symbol_count = sum(not generator.is_number for generator in field.generators)
    has_quick_norms = field.degree == 1 or (field.degree == 2 and symbol_count >= _MANY_SYMBOLS)
    return field.is_certain and has_quick_norms


def _divided_by(poly: Poly, guesses: list[Expr]) -> tuple[list[Expr], Poly]:
    """Return the guesses that are roots, by multiplicity, and the quotient by their factors."""
    found, at = [], BallPoint(0, _DIGITS_TO_REFUTE)
    for root in guesses:
        linear = from_coefficients([-root, 1], poly.gen)
        # One value refutes a guess far sooner than a division does.
        while not at(poly, at(root)).is_nonzero and (division := divide(poly, linear))[1].is_zero:
            poly = division[0]
            found.append(root)
    return found, poly


def _on_circles(poly: Poly) -> list[Expr]:
    """Guess roots that are rational multiples of roots of unity, as a Butterworth filter's are."""
    falling = [c.evalf(_CIRCLE_DIGITS) for c in poly.all_coeffs()]
    if not falling[-1] or not all(part.is_Number for c in falling for part in c.as_real_imag()):
        return []
    solver = Aberth(falling)
    solver.refine(_CIRCLE_DIGITS * 3)
    context, guesses = solver.context, []
    for point in solver.points:
        found = [
            Rational(context.nstr(v, 40)) for v in (abs(point), context.arg(point) / context.pi)
        ]
        size, angle = near = [value.limit_denominator(1000) for value in found]
        if size and all(abs(a - b) < Rational(1, 10**15) for a, b in zip(found, near, strict=True)):
            guesses.append(normal(size * exp(I * pi * angle)))
    return list(dict.fromkeys(guesses))


def _basis(coefficients: list[Expr]) -> list[Expr]:
    """Return the monomials in the sum of the roots, and the factors of the rest that it lacks."""

    def monomials(value: Expr) -> list[Expr]:
        return [term.as_coeff_Mul()[1].xreplace({I: S.One}) for term in Add.make_args(value)]

    basis = {S.One, *monomials(coefficients[1])}
    others = chain.from_iterable(map(monomials, coefficients[2:]))
    factors = {f for m in others for f in Mul.make_args(m) if not (f.is_Pow and f.exp.is_Integer)}
    if len(basis | factors) <= _LARGEST_BASIS // 2:
        basis |= factors
    return sorted(basis, key=default_sort_key)


def _guesses(poly: Poly, simple: Poly, multiplicity: int) -> list[Expr]:
    """Guess roots by PSLQ. ``simple`` has the same ones, at most about ``multiplicity`` times."""
    coefficients = list(map(normal, poly.all_coeffs()))
    basis = _basis(coefficients)
    if any(c.has(I) for c in coefficients):
        basis += [I * monomial for monomial in basis]
    if len(basis) > _LARGEST_BASIS or any(c.has(CRootOf) for c in coefficients):
        return []
    unknowns = sorted({u for c in coefficients for u in unknowns_in(c)}, key=default_sort_key)
    unrelated = {unknown: log(prime(200 + k)) / 5 for k, unknown in enumerate(unknowns)}
    digits = (len(basis) + 1) * _DIGITS_PER_WEIGHT + 15
    working = digits * multiplicity + _DIGITS_PER_WEIGHT
    numbers = [value.xreplace(unrelated).evalf(working) for value in [*simple.all_coeffs(), *basis]]
    if not all(part.is_Number and part.is_finite for n in numbers for part in n.as_real_imag()):
        return []
    falling = numbers[: -len(basis)]
    while falling[-1] == 0:
        falling.pop()
    if len(falling) == 1:
        return []
    solver = Aberth(falling)
    solver.refine(working * 10 // 3)
    context = solver.context
    context.dps = digits

    def flattened(number: Any) -> Any:
        number = context.mpmathify(number)
        return number.real + context.euler * number.imag  # one real relation for both parts

    targets = [flattened(number) for number in numbers[-len(basis) :]]
    guesses = [S.Zero]
    for point in map(flattened, solver.points):
        if min(map(abs, [point, *targets])) < context.eps**0.5:
            continue
        relation = context.pslq([point, *targets], maxcoeff=10**_DIGITS_PER_WEIGHT, maxsteps=5000)
        if relation and relation[0]:
            weights = (Rational(-weight, relation[0]) for weight in relation[1:])
            guesses.append(normal(Add(*map(Mul, weights, basis))))
    return list(dict.fromkeys(guesses))
