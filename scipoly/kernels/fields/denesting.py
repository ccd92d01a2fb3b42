"""Denest square roots, by a descent through the quadratic subfields.

If (x + y√d)² = a + b√d, then x² - dy² is a square root of the norm a² - db², which lies in a
smaller field. SymPy also writes sin(pi/5) and cos(pi/8) as nested roots, and those must be
recognised as sums of roots of unity.

See Borodin, Fagin, Hopcroft and Tompa, Decreasing the nesting depth of expressions involving square
roots, Journal of Symbolic Computation 1 (1985).

>>> from sympy import sqrt
>>> from .normal_form import normal
>>> normal(denested(3 + 2 * sqrt(2), normal))
1 + sqrt(2)
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import product

from sympy import Add, Expr, I, Mul, Pow, S, exp, pi

from ...core.integers import coprime_base, easy_factors
from ...core.radicals import square_root as sqrt

# The descent branches at each square root of a prime, so its time is exponential in their number.
_MOST_GENERATORS = 5


def denested(radicand: Expr, normal: Callable[[Expr], Expr]) -> Expr | None:
    """Return the principal square root of a sum of square roots without nesting, or None."""
    factors = {
        f for term in Add.make_args(radicand) for f in Mul.make_args(term) if not f.is_Rational
    }
    roots = {f for f in factors if isinstance(f, Pow) and f.base.is_Integer and f.exp is S.Half}
    primes = coprime_base(p for root in roots for p in easy_factors(root.base.p))
    squares = [-1, *primes] if I in factors else primes
    if factors - roots - {I} or len(squares) > _MOST_GENERATORS:
        return None
    # Each is 2cos(angle), beside its square.
    cosines = {2: (pi / 8, 2 + sqrt(2)), 5: (pi / 10, (5 + sqrt(5)) / 2)}
    choices = [[(None, S.One), cosines[p]] for p in cosines if p in primes]
    for chosen in product(*choices):
        target = normal(Mul(radicand, *(square for _, square in chosen)))
        if found := _root_of_a_multiple(target, squares, normal, any_multiple=True):
            sums = [exp(I * angle) + exp(-I * angle) for angle, _ in chosen if angle]
            scaled_root, multiple = found
            root = scaled_root / sqrt(multiple) / Mul(*sums)
            return root if complex((root / sqrt(radicand)).evalf(20)).real > 0 else -root
    return None


def _root_of_a_multiple(
    value: Expr, squares: list[int], normal: Callable[[Expr], Expr], any_multiple: bool
) -> tuple[Expr, Expr] | None:
    """Return r and a rational q with r² = q*value, or None. q is 1 unless ``any_multiple``.

    If (x + y√d)² = a + b√d, then x² - dy² is a square root n of a² - db², and x² = (a + n)/2.
    """
    if not squares:
        if sqrt(value).is_Rational:
            return sqrt(value), S.One
        return (value, value) if any_multiple else None
    *others, d = squares
    with_root = [term for term in Add.make_args(value) if _holds_root(term, d)]
    a, b = value - Add(*with_root), normal(Add(*with_root) / sqrt(d))
    if not b:
        if found := _root_of_a_multiple(a, others, normal, any_multiple):
            return found
        found = _root_of_a_multiple(a / d, others, normal, any_multiple)
        return None if found is None else (normal(found[0] * sqrt(d)), found[1])
    norm = _root_of_a_multiple(normal(a**2 - d * b**2), others, normal, any_multiple=False)
    if norm is None:
        return None
    for n in (norm[0], -norm[0]):
        if found := _root_of_a_multiple((a + n) / 2, others, normal, any_multiple):
            x, q = found
            return normal(x + q * b * sqrt(d) / (2 * x)), q
    return None


def _holds_root(term: Expr, square: int) -> bool:
    factors = Mul.make_args(term)
    return I in factors if square < 0 else any(f.is_Pow and f.base % square == 0 for f in factors)
