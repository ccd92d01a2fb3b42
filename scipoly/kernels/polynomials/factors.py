"""Common factors, square-free parts and irreducible factors."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

from sympy import (
    Add,
    Dummy,
    E,
    Expr,
    Poly,
    Pow,
    S,
    Symbol,
    exp,
    parallel_poly_from_expr,
    pi,
    together,
)

from ...core.values import Ratio
from ..roots.guessed import split_off_roots
from .arithmetic import divide, monic, multiply, one
from .coefficients import (
    canonical,
    from_coefficients,
    is_gaussian,
    is_over_numbers,
    is_rational,
    real_and_imaginary,
    smallest,
)

_HIGHEST_POWER_OF_E = 200


def gcd(f: Poly, g: Poly) -> Poly:
    """Monic, or zero."""
    if f.is_zero or g.is_zero:
        return monic(g if f.is_zero else f)
    if f.is_ground or g.is_ground:
        return one(f.gen)
    if is_rational(f) and is_rational(g):
        return monic(f.gcd(g))
    if is_over_numbers(f) and is_over_numbers(g) and norm(f).gcd(norm(g)).is_ground:
        return one(f.gen)  # the usual case, and Euclid's algorithm over Q(i) is slow
    if is_over_numbers(f) and is_over_numbers(g):
        return monic(smallest(f.to_field().gcd(g.to_field())))
    f, g = (f, g) if f.degree() >= g.degree() else (g, f)
    if (remainder := divide(f, g)[1]).is_ground:  # Euclid's first step sees every identity
        return monic(g) if remainder.is_zero else one(f.gen)
    extension = _Extension([f, g])
    return monic(extension.lower(extension.polys[0].gcd(extension.polys[1])))


def lcm(f: Poly, g: Poly) -> Poly:
    """Monic, or zero."""
    return f if f.is_zero else monic(multiply(f, divide(g, gcd(f, g))[0]))


def norm(f: Poly) -> Poly:
    """A rational polynomial that a rational or Gaussian one divides."""
    real, imaginary = real_and_imaginary(f)
    return f if imaginary.is_zero else real.sqr().add(imaginary.sqr())


def cancelled(num: Poly, den: Poly) -> Ratio:
    """Without the monic common factor, and otherwise as they came."""
    common = gcd(num, den)
    if common.is_ground:
        return Ratio(num, den)
    return Ratio(divide(num, common)[0], divide(den, common)[0])


def square_free_parts(f: Poly) -> list[tuple[Poly, int]]:
    """Coprime parts without repeated roots, and their multiplicities."""
    if is_rational(f):
        return [(smallest(part), count) for part, count in f.sqf_list()[1]]
    if is_gaussian(f) and (real := norm(f)).gcd(real.diff()).is_ground:
        return [(f, 1)]
    extension = _Extension([f])
    return extension.lower_factors(extension.polys[0].sqf_list()[1])


def irreducible_factors(f: Poly, split_real: bool = True) -> list[tuple[Poly, int]]:
    """Monic, and irreducible over the field of f's coefficients, with their multiplicities.

    Without ``split_real``, a factor with rational coefficients is irreducible only over those.
    """
    roots, rest = split_off_roots(f)
    found = [(from_coefficients([-root, 1], f.gen), 1) for root in roots]
    if rest.is_ground:
        pieces = []
    elif is_rational(rest):
        pieces = [(monic(factor), count) for factor, count in rest.factor_list()[1]]
    else:
        pieces = _gaussian_factors(rest) if is_gaussian(rest) else _split(rest, rest)
    if split_real and not is_rational(f):
        pieces = [(g, m * n) for piece, n in pieces for g, m in _split(piece, f)]
    counts: Counter[Poly] = Counter()
    for factor, count in found + pieces:
        counts[canonical(factor)] += count
    return list(counts.items())


def _split(f: Poly, field_of: Poly) -> list[tuple[Poly, int]]:
    if f.degree() == 1:
        return [(f, 1)]
    extension = _Extension([f, field_of])
    return extension.lower_factors(extension.polys[0].factor_list()[1])


def _gaussian_factors(f: Poly) -> list[tuple[Poly, int]]:
    """Each rational factor of the norm divides f, or else just one of its two halves does."""
    found = []
    for real, count in norm(f).factor_list()[1]:
        while count:
            is_all = count == 1 and real.degree() == 2 * f.degree()
            common = monic(f) if is_all else gcd(real, divide(f, real)[1])
            f = divide(f, common)[0]
            found.append((common, 1))
            count -= 2 if common.degree() == real.degree() else 1
    return found


class _Extension:
    """Polynomials, up to constant factors, over the algebraic field of their coefficients.

    Symbols and transcendental numbers become further generators. SymPy's catch-all domain,
    which it would choose by itself, cannot factor and misses common factors.
    """

    def __init__(self, polys: Sequence[Poly]) -> None:
        self.variable, self.stand_in = polys[0].gen, Dummy("x")
        sums = [Add(*(c * self.stand_in**k for (k,), c in poly.terms())) for poly in polys]
        forth, self.back = _without_roots_of_symbols(sums)
        _replace_powers_of_e(sums, forth, self.back)
        numerators = [together(total.xreplace(forth)).as_numer_denom()[0] for total in sums]
        self.polys, _ = parallel_poly_from_expr(numerators, extension=True)

    def lower(self, poly: Poly) -> Poly:
        position = poly.gens.index(self.stand_in)
        rising: list[list[Expr]] = [[] for _ in range(poly.degree(self.stand_in) + 1)]
        for powers, coefficient in poly.terms():
            others = (g**k for g, k in zip(poly.gens, powers, strict=True) if g != self.stand_in)
            rising[powers[position]].append(math.prod(others, start=coefficient))
        return from_coefficients([Add(*t).xreplace(self.back) for t in rising], self.variable)

    def lower_factors(self, factors: list[tuple[Poly, int]]) -> list[tuple[Poly, int]]:
        lowered = [(self.lower(factor), count) for factor, count in factors]
        return [(monic(factor), count) for factor, count in lowered if not factor.is_ground]


def _without_roots_of_symbols(values: list[Expr]) -> tuple[dict[Expr, Expr], dict[Expr, Expr]]:
    """Replacements, and their inverse, that make k and sqrt(k) powers of one new symbol."""
    powers = {p for value in values for p in value.atoms(Pow) if p.exp.is_Rational and p.exp.q > 1}
    forth: dict[Expr, Expr] = {}
    back = {}
    for base in {p.base for p in powers if isinstance(p.base, Symbol) or p.base is pi}:
        roots = [p for p in powers if p.base == base]
        order, symbol = math.lcm(*(p.exp.q for p in roots)), Dummy()
        forth |= {base: symbol**order} | {p: symbol ** (p.exp * order) for p in roots}
        back[symbol] = Pow(base, Pow(order, -1))
    return forth, back


def _replace_powers_of_e(
    values: list[Expr], forth: dict[Expr, Expr], back: dict[Expr, Expr]
) -> None:
    """Make exp(1/5) and exp(1/2) powers of one new symbol, or, where that would be of too high a
    degree, each a symbol of its own. Then a factor may be missed, but none is wrong."""
    exponents = {f: f.exp for value in values for f in value.atoms(exp) if f.exp.is_Rational}
    if not exponents:
        return
    exponents |= {E: S.One} if any(E in value.atoms() for value in values) else {}
    order = math.lcm(*(r.q for r in exponents.values()))
    if order * max(map(abs, exponents.values())) <= _HIGHEST_POWER_OF_E:
        symbol = Dummy()
        forth |= {f: symbol ** (r * order) for f, r in exponents.items()}
        back[symbol] = exp(S.One / order)
    else:
        symbols = {f: Dummy() for f in exponents}
        forth |= symbols
        back |= {symbol: f for f, symbol in symbols.items()}
