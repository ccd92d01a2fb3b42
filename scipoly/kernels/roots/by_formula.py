"""Roots by a formula in radicals, for a factor that has no ``CRootOf``.

A binomial or biquadratic in x - c is solved directly. Any other gets the formula of Cardano or of
Ferrari from SymPy, also where it is a cubic or a quartic in a power of x - c. Those divide by
quantities that may be zero in disguise, so a formula is returned only if the product of its linear
factors has the polynomial's value at every sample point.

See Cox, Galois Theory, chapters 1 and 12.

>>> from sympy import Poly
>>> from sympy.abc import a, b, x
>>> roots_by_formula(Poly((x - a) ** 4 - b, x))[::2]
[a + b**(1/4), a - b**(1/4)]
"""

from __future__ import annotations

import sympy
from sympy import Dummy, Eq, Expr, Poly, Rational, S, count_ops
from sympy.logic.boolalg import Boolean
from sympy.polys.polyerrors import BasePolynomialError

from ...core import limits
from ...core.errors import LimitError, how_to_give_values
from ...core.radicals import radical
from ...core.values import is_known_number
from ..fields.normal_form import normal
from ..numerics.checks import EVERY_POINT, agree
from ..polynomials.coefficients import from_coefficients, is_real
from .radical_forms import common_step, depressed, roots_about, roots_of_sign
from .real import quartic_roots

# Coefficients with more operations than this, all told, go into the formula last, because SymPy
# would multiply their powers out.
_SHORT_COEFFICIENTS = 12
_HIGHEST_DEGREE = 4  # that has a general formula


def roots_by_formula(factor: Poly) -> list[Expr]:
    """Return the roots of a monic polynomial, or raise a ``ValueError`` with advice."""
    centre, centred = depressed(factor)
    attempts = [(S.Zero, factor), (centre, centred)]
    if centred.length() < factor.degree():
        attempts.reverse()  # a further coefficient has vanished, which the formula must know
    found = roots_about(centre, centred) or [centre + root for root in _through_a_power(centred)]
    if not found and _is_quartic_over_numbers(factor):
        # For a real quartic, SymPy's formula would reach real radicands through complex numbers.
        found = [centre + root for root in quartic_roots(centred)] if is_real(factor) else []
    while not are_roots_of(factor, found):
        if not attempts:
            kind = "exact form that can be found" if factor.degree() < 5 else "exact form"
            raise ValueError(
                f"the roots of a factor of degree {factor.degree()} have no {kind}: "
                + _advice(factor)
            )
        shift, shifted = attempts.pop(0)
        found = [shift + root for root in _by_sympy(shifted)]
    return found


def _through_a_power(poly: Poly) -> list[Expr]:
    """Return the roots of a cubic or a quartic in x**k, and none for any other polynomial.

    SymPy would multiply out the real and the imaginary part of each k-th root.
    """
    step = common_step(poly)
    if step == 1 or poly.degree() // step > _HIGHEST_DEGREE:
        return []
    inner = from_coefficients(poly.all_coeffs()[::-step], poly.gen)
    sizes = [radical(root, Rational(1, step)) for root in roots_by_formula(inner)]
    return [size * unit for size in sizes for unit in roots_of_sign(step, is_negative=False)]


def _is_quartic_over_numbers(factor: Poly) -> bool:
    return bool(factor.degree() == 4 and all(map(is_known_number, factor.coeffs())))


def are_roots_of(factor: Poly, found: list[Expr]) -> bool:
    return len(found) == factor.degree() and agree(
        lambda at: [(at.product(at.x - at(root) for root in found), at(factor))], EVERY_POINT
    )


def _advice(factor: Poly) -> str:
    advice = "ask for numbers with digits="
    if names := sorted({symbol.name for c in factor.coeffs() for symbol in c.free_symbols}):
        return (
            f"it has symbols, so {how_to_give_values(names)} (in a matrix, by subs), and {advice}"
        )
    return advice


def _by_sympy(factor: Poly) -> list[Expr]:
    """Return SymPy's roots, or an empty list. Long coefficients are hidden from it behind names."""
    sizes = {c: int(count_ops(c)) for c in factor.coeffs()}
    # On numbers, SymPy would also try in vain to solve a quartic's resolvent by factoring.
    is_hidden = sum(sizes.values()) > _SHORT_COEFFICIENTS or _is_quartic_over_numbers(factor)
    names = {c: Dummy() for c, size in sizes.items() if is_hidden and size}
    try:
        named = Poly([names.get(c, c) for c in factor.all_coeffs()], factor.gen)
        found = sympy.roots(named, multiple=True)
    except (BasePolynomialError, NotImplementedError):
        return []
    size = sum(root.count(name) * sizes[c] for root in found for c, name in names.items())
    if size > limits.FORMULA.most:
        limit = f"the limit of {limits.FORMULA.most:,} {limits.FORMULA.unit}"
        raise LimitError(f"the formula for the roots is past {limit}: {_advice(factor)}")
    values = {name: c for c, name in names.items()}
    decided = _decided_equations(found, values)
    return [root.xreplace(values | decided) for root in found]


def _decided_equations(formulas: list[Expr], values: dict[Dummy, Expr]) -> dict[Eq, Boolean]:
    """Return the truth of each equation between numbers on which a case of a formula depends.

    SymPy may leave one open, and would then not know the root for a number.
    """
    equations = {equation for formula in formulas for equation in formula.atoms(Eq)}
    differences = {e: (e.lhs - e.rhs).xreplace(values) for e in equations}
    return {
        equation: S.true if normal(difference) == 0 else S.false
        for equation, difference in differences.items()
        if difference.is_number
    }
