"""Roots by a formula in radicals, for a factor that has no ``CRootOf``.

A binomial or biquadratic in x - c is solved directly. Any other gets the formula of Cardano or of
Ferrari from SymPy. Those divide by quantities that may be zero in disguise, so a formula is
returned only if the product of its linear factors has the polynomial's value at every sample point.

See Cox, Galois Theory, chapters 1 and 12.

>>> from sympy import Poly
>>> from sympy.abc import a, b, x
>>> roots_by_formula(Poly((x - a) ** 4 - b, x))[::2]
[a + b**(1/4), a - b**(1/4)]
"""

from __future__ import annotations

import sympy
from sympy import Dummy, Eq, Expr, Poly, S, count_ops
from sympy.logic.boolalg import Boolean
from sympy.polys.polyerrors import BasePolynomialError

from ...core import limits
from ...core.errors import LimitError, how_to_give_values
from ..fields.normal_form import normal
from ..numerics.checks import EVERY_POINT, agree
from ..polynomials.coefficients import is_real
from .radical_forms import depressed, short_radicals
from .real import quartic_roots

# Coefficients with more operations than this, all told, go into the formula last, because SymPy
# would multiply their powers out.
_SHORT_COEFFICIENTS = 12


def roots_by_formula(factor: Poly) -> list[Expr]:
    """Return the roots of a monic polynomial, or raise a ``ValueError`` with advice."""
    centre, centred = depressed(factor)
    attempts = [(S.Zero, factor), (centre, centred)]
    if centred.length() < factor.degree():
        attempts.reverse()  # a further coefficient has vanished, which the formula must know
    found = short_radicals(factor) or []
    if not found and factor.degree() == 4 and all(c.is_number for c in factor.coeffs()):
        # SymPy's formula reaches a negative radicand through complex numbers, and rounding would
        # then decide which of two conjugate roots its evalf gives.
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
    is_long = sum(sizes.values()) > _SHORT_COEFFICIENTS
    names = {c: Dummy() for c, size in sizes.items() if is_long and size}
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
