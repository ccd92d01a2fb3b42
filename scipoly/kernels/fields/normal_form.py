"""One spelling for each irrational or symbolic coefficient, as far as one can be had."""

from __future__ import annotations

from collections import defaultdict

from sympy import (
    QQ,
    Add,
    CRootOf,
    Dummy,
    Expr,
    Function,
    I,
    Pow,
    Rational,
    S,
    cancel,
    check_assumptions,
    minimal_polynomial,
    ordered,
    pi,
    prime,
    sqrtdenest,
    sring,
)
from sympy.core.evalf import pure_complex
from sympy.polys.polyerrors import BasePolynomialError
from sympy.polys.rings import PolyRing

from ...core.size import check_expansion, size_of
from ...core.values import is_indexed_root
from .cyclotomic import collapsed

# Each further radical can double the degree of a denominator's minimal polynomial.
_MOST_RADICALS_BELOW = 4


def normal(value: Expr) -> Expr:
    """Expanded, with radicals out of denominators and powers of a ``CRootOf`` reduced."""
    if value.is_Atom or is_indexed_root(value):
        return value
    check_expansion(size_of(value), "an expression, multiplied out,")
    if any(map(_is_nested_root, value.atoms(Pow))):
        value = value.replace(_is_nested_root, _denested)
    if any(map(_is_sum_below, value.atoms(Pow))):
        value = value.replace(_is_sum_below, _rationalised)
        if any(map(_is_sum_below, value.atoms(Pow))):
            value = cancel(value)
    value = value.expand()
    if value.has(S.ComplexInfinity, S.NaN):
        raise ZeroDivisionError("a denominator is zero")
    if value.has(pi):
        value = collapsed(value)
    return _reduced_by_root_relations(value) if value.has(CRootOf) else value


def is_zero(value: Expr) -> bool:
    """Whether a value in normal form is zero, also through an identity like sin² + cos² = 1."""
    if not value.is_Add:
        return bool(value == 0)
    is_plain = not value.atoms(Function, CRootOf) and all(
        power.exp.is_Integer or (power.base.is_Integer and power.base > 0 and power.exp is S.Half)
        for power in value.atoms(Pow)
    )
    return not (is_plain or _is_seen_to_differ_from_zero(value)) and value.equals(0) is True


def _is_seen_to_differ_from_zero(value: Expr) -> bool:
    """Asked first, because ``equals`` simplifies, and would turn 1e12*log(2) into log(2**1e12)."""
    point = {}
    for index, symbol in enumerate(ordered(value.free_symbols)):
        n = prime(index + 4)
        samples = (sign * size for sign in (1, -1, I) for size in (Rational(n, 5), n, n + 1))
        point[symbol] = next((S.One * v for v in samples if check_assumptions(v, symbol)), symbol)
    try:
        parts = pure_complex(value.evalf(5, subs=point, strict=True), or_real=True)
    except (ArithmeticError, ValueError, TypeError):  # no digit is certain, or none exists
        return False
    return bool(parts) and any(part.is_Float for part in parts)


def _is_nested_root(value: Expr) -> bool:
    return bool(
        value.is_Pow and abs(value.exp) is S.Half and value.base.is_Add and value.base.is_number
    ) and all(
        p.base.is_Rational and p.exp is S.Half for p in value.base.atoms(Pow, CRootOf) if p.is_Pow
    )


def _denested(root: Pow) -> Expr:
    if root.base.has(CRootOf, Function) or not root.base.atoms(Pow) or not root.base.is_positive:
        return root
    # Only a gain counts: sqrtdenest may also trade one nested root for others.
    simpler = sqrtdenest(Pow(root.base, S.Half))
    is_flat = all(power.base.is_Rational for power in simpler.atoms(Pow))
    return simpler ** (2 * root.exp) if is_flat else root


def _is_sum_below(value: Expr) -> bool:
    return bool(
        value.is_Pow
        and value.exp.is_Integer
        and value.exp.p < 0
        and (value.base.is_Add or isinstance(value.base, CRootOf))
    )


def _rationalised(power: Pow) -> Expr:
    base = power.base.expand()
    if not base.is_number or len(base.atoms(Pow, CRootOf)) > _MOST_RADICALS_BELOW:
        return base**power.exp
    if is_zero(base):
        return S.ComplexInfinity
    try:
        *higher, constant = minimal_polynomial(base, Dummy(), polys=True).all_coeffs()
    except (BasePolynomialError, NotImplementedError):  # it is not algebraic
        return base**power.exp
    # m(b) = 0 gives 1/b = -(m(b) - m(0)) / (b m(0)).
    inverse = S.Zero
    for coefficient in higher:
        inverse = (inverse * base - coefficient / constant).expand()
    return inverse**-power.exp


def _reduced_by_root_relations(value: Expr) -> Expr:
    """The remainder by Cauchy's relations: f(a), (f(a) - f(b))/(a - b), and so on.

    They hold among any distinct roots of f, and make a symmetric function of all of them rational.
    """
    ring, element = sring(value)
    families = defaultdict(list)
    for symbol in ring.symbols:
        if isinstance(symbol, CRootOf):
            families[symbol.poly].append(symbol)
    roots = [r for family in families.values() for r in sorted(family, key=lambda r: -r.index)]
    others = [symbol for symbol in ring.symbols if symbol not in roots]
    nested = PolyRing([*roots, *others], ring.domain.unify(QQ))
    element = element.set_ring(nested)
    for poly, family in families.items():
        gens = sorted((nested(root) for root in family), key=nested.index, reverse=True)
        # The relations are long, and the one for the k-th root matters only from degree n - k.
        needed = [k for k, gen in enumerate(gens) if element.degree(gen) >= poly.degree() - k]
        relations = [nested.add(*(gens[0] ** k * int(c) for (k,), c in poly.terms()))]
        for k in range(1, max(needed, default=0) + 1):
            moved = relations[-1].compose(gens[k - 1], gens[k])
            relations.append((moved - relations[-1]).exquo(gens[k] - gens[k - 1]))
        element = element.rem(relations)
    return Add(*(term.expand() for term in Add.make_args(element.as_expr())))


def parts(value: Expr) -> tuple[Expr, Expr]:
    """The exact real and imaginary part."""
    real, imaginary = pure_complex(value, or_real=True) or value.as_real_imag()
    return (normal(real), normal(imaginary)) if value.is_finite else (real, imaginary)


def approximate_parts(number: Expr, digits: int) -> tuple[Expr, Expr]:
    """Rationals or floats, each right to that many digits of its own size."""
    exact = pure_complex(number, or_real=True)
    if exact:
        return exact[0], exact[1]
    real, imaginary = (
        S.Zero if is_zero(part) else part.evalf(digits, maxn=10 * digits + 10_000)
        for part in parts(number)
    )
    if not (real.is_Number and imaginary.is_Number):
        raise ValueError(f"{number} has no numerical value")
    return real, imaginary
