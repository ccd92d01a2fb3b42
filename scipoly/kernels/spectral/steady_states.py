"""The limits of Aⁿ and of exp(At), such as the steady state of a Markov chain.

Aⁿ converges exactly if each eigenvalue lies inside the unit circle, or is 1 and has no Jordan
block above the size 1. The limit is then the projection of the factor x - 1, so no other root is
needed. For exp(At), the same holds of the left half-plane and 0.

See Meyer, Matrix Analysis and Applied Linear Algebra, section 7.10.

>>> from sympy.abc import x
>>> limit_at_infinity([-1, 1, 2, -2], 2, x, is_discrete=False)
[2/3, 1/3, 2/3, 1/3]
"""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, Poly, S, Symbol

from ...core.errors import failed_check
from ...core.numbers import Exact
from ..numerics.rounding import as_float
from ..polynomials.coefficients import has_no_symbols
from ..roots.exact import roots_of_factor
from ..systems.routh import is_stable, outermost_root
from .primary import components

_DIGITS, _LONGEST_NAME = 20, 40


def limit_at_infinity(
    entries: Sequence[Exact], order: int, variable: Symbol, is_discrete: bool
) -> list[Expr]:
    """Return the entries of the limit, or raise an error that says why there is none."""
    steady, what = (1, "the powers of A have") if is_discrete else (0, "exp(At) has")
    limit, doubtful = [S.Zero] * order**2, None
    for component in components(entries, order, variable):
        if component.factor.all_coeffs() == [1, -steady]:
            if (size := len(component.kernels)) > 1:
                raise ValueError(
                    f"{what} no limit: the eigenvalue {steady} has a Jordan block of size {size}, "
                    "so some entry grows without bound"
                )
            projection = component.projection
            is_fixed = component.factor_at_matrix.matmul(projection).is_zero_matrix
            if not (is_fixed and projection.matmul(projection).sub(projection).is_zero_matrix):
                raise failed_check("the limit")
            limit = list(map(projection.domain.to_sympy, projection.to_list_flat()))
        elif (verdict := is_stable(component.factor, is_discrete, tries_roots=True)) is None:
            doubtful = component.factor
        elif not verdict:
            raise ValueError(f"{what} no limit: {_obstacle(component.factor, is_discrete)}")
    if doubtful is not None:
        names = ", ".join(sorted(map(str, doubtful.free_symbols_in_domain)))
        raise ValueError(
            f"whether {what} a limit depends on {names}: put in values, or take the formula, with "
            "a symbol in place of oo"
        )
    return limit


def _obstacle(factor: Poly, is_discrete: bool) -> str:
    bound = "a modulus of 1 or more" if is_discrete else "a real part of 0 or more"
    if not has_no_symbols(factor):
        return f"one eigenvalue, a root of {factor.as_expr()}, has {bound}"
    margin, root = outermost_root(factor, is_discrete)
    name = f"near {as_float(*root, 6)}"
    if factor.degree() <= 2:
        near = as_float(*root, _DIGITS)
        exact = str(min(roots_of_factor(factor), key=lambda r: abs(r.evalf(_DIGITS) - near)))
        name = exact if len(exact) <= _LONGEST_NAME else name
    if margin:
        return f"the eigenvalue {name} has {bound}, so some entry grows without bound"
    likeness = ", as in a periodic Markov chain" if is_discrete else ""
    return f"the eigenvalue {name} has {bound}, so some entry oscillates or grows{likeness}"
