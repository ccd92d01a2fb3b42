"""Polynomials from their coefficients, over the smallest domain that holds them.

Each coefficient is put into normal form first, so the degree and the domain are the true ones.
SymPy's dense representation is then built directly, without a detour through an expression.

>>> from sympy import sqrt
>>> from sympy.abc import x
>>> from_coefficients([1, 2, (1 + sqrt(2)) ** 2 - 2 * sqrt(2) - 3], x)
Poly(2*x + 1, x, domain='ZZ')
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from sympy import (
    EX,
    QQ,
    QQ_I,
    ZZ,
    ZZ_I,
    Add,
    CRootOf,
    Expr,
    I,
    Mul,
    Poly,
    S,
    Symbol,
    construct_domain,
)
from sympy.core.function import AppliedUndef
from sympy.polys.polyclasses import DMP

from ...core.modulus import (
    Residue,
    modulus_of,
    prime_field,
    residue_class,
    residue_of,
    shared_modulus,
)
from ...core.numbers import Exact, Gaussian, Real, from_parts, from_rational, from_sympy, to_sympy
from ...core.values import is_known_number
from .. import HAS_FLINT
from ..fields.normal_form import check_not_zero, normal
from ..fields.parts import approximate_part, conjugated, parts
from ..numerics.boxes import IMAGINARY
from .kind import unknown_kind

_TAKES_PYTHON_INTEGERS = HAS_FLINT or ZZ.dtype is int
_LONG_DIVISOR = 5  # terms


def dense(falling: list[Any], domain: Any, variable: Symbol) -> Poly:
    """Return the polynomial with these elements of ``domain``, from the highest power down."""
    zeros = 0
    while zeros < len(falling) and not falling[zeros]:
        zeros += 1
    if domain is ZZ and not _TAKES_PYTHON_INTEGERS:
        falling = list(map(ZZ, falling))
    return Poly.new(DMP.new(falling[zeros:] if zeros else falling, domain, 0), variable)


def normalised(values: Sequence[Exact]) -> Sequence[Exact]:
    """Return the values in normal form, which shows some to be rational."""
    if is_numeric(values):
        return values
    return [from_sympy(normal(value)) if isinstance(value, Expr) else value for value in values]


def is_numeric(values: Sequence[Exact]) -> bool:
    """Say whether all values are rationals or Gaussian rationals."""
    return set(map(type, values)) <= {int, Fraction, Gaussian}


def from_coefficients(rising: Sequence[Exact], variable: Symbol) -> Poly:
    if set(map(type, rising)) <= {int}:
        return dense(list(reversed(rising)), ZZ, variable)
    return from_normal_coefficients(normalised(rising), variable)


def from_normal_coefficients(rising: Sequence[Exact], variable: Symbol) -> Poly:
    """Return the polynomial over the smallest domain, for coefficients in their normal form."""
    values = list(reversed(rising))
    if not is_numeric(values):
        if prime := next((v.modulus for v in values if isinstance(v, Residue)), None):
            field = prime_field(prime)
            return dense([field.dtype(int(residue_of(v, prime))) for v in values], field, variable)
        falling = list(map(to_sympy, values))
        check_not_zero(next(filter(None, falling)))
        if any(map(_has_radical, falling)):  # SymPy would multiply all out before it saw that
            return dense(list(map(EX.dtype, falling)), EX, variable)
        domain, elements = _gaussian_quotients(falling) or construct_domain(falling)
        return dense(elements, domain, variable)
    if Gaussian in map(type, values):
        elements = [QQ_I(rational(v.real), rational(v.imag)) for v in values]
        return smallest(dense(elements, QQ_I, variable))
    return smallest(dense([rational(value.real) for value in values], QQ, variable))


def _gaussian_quotients(values: list[Expr]) -> tuple[Any, list[Any]] | None:
    """Return what ``construct_domain`` would for quotients by long sums with I and symbols.

    They are cancelled already, and SymPy's gcd over the Gaussian integers takes seconds to see it.
    """
    powers = (f for value in values for f in Mul.make_args(value) if f.is_Pow and f.base.is_Add)
    divisors = [power.base for power in powers if power.exp == -1]
    long_ones = (divisor for divisor in divisors if len(divisor.args) >= _LONG_DIVISOR)
    if not any(divisor.has(I) and divisor.free_symbols for divisor in long_ones):
        return None
    ring, parts = construct_domain([part for value in values for part in value.as_numer_denom()])
    if not (ring.is_PolynomialRing and ring.domain.is_ZZ_I):
        return None
    field, elements = ring.get_field(), []
    for num, den in zip(parts[::2], parts[1::2], strict=True):
        is_cancelled = any(c.y for c in den.values())
        unit = den.canonical_unit()
        elements.append(
            (field.field.raw_new if is_cancelled else field.field.new)(num * unit, den * unit)
        )
    return field, elements


def _has_radical(value: Expr) -> bool:
    factors = (f for term in Add.make_args(value) for f in Mul.make_args(term))
    return any(
        isinstance(f, CRootOf) or (f.is_Pow and f.base.is_Integer and f.exp.is_Rational)
        for f in factors
    )


def rational(value: Real) -> Any:
    return QQ(value.numerator, value.denominator)


def coefficients_of(poly: Poly) -> list[Exact]:
    """Return the coefficients with the constant term first. The zero polynomial has none."""
    elements = poly.rep.to_list()[::-1]
    if poly.domain.is_ZZ:
        return list(map(int, elements))
    if poly.domain.is_QQ:
        return list(map(from_rational, elements))
    if poly.domain.is_FiniteField:
        prime = int(poly.domain.mod)
        return [residue_class(prime)(int(c) % prime) for c in elements]
    if _is_gaussian(poly):
        return [from_parts(from_rational(c.x), from_rational(c.y)) for c in elements]
    return list(map(from_sympy, complex_coefficients(poly)))


def modulo(poly: Poly, prime: int | None) -> Poly:
    """Return the polynomial with its coefficients reduced. Without a prime, it stays as it is."""
    if not prime or poly.rep.dom is (field := prime_field(prime)):
        return poly
    shared_modulus(prime, modulus_of(poly))
    falling = [field.dtype(int(residue_of(c, prime))) for c in reversed(coefficients_of(poly))]
    return dense(falling, field, poly.gen)


def integer_lift(poly: Poly) -> Poly:
    """Return the integer polynomial whose coefficients are these residues, from 0 to p - 1."""
    prime = int(poly.domain.mod)
    return dense([int(c) % prime for c in poly.rep.to_list()], ZZ, poly.gen)


def number_bits(number: Any) -> float:
    """Return the binary logarithm of a number of SymPy's domains, near enough for an estimate."""
    if hasattr(number, "y"):
        return max(number_bits(number.x), number_bits(number.y))
    return math.log2(max(abs(int(number.numerator)), int(number.denominator)))


def is_rational(poly: Poly) -> bool:
    domain = poly.rep.dom
    return bool(domain.is_ZZ or domain.is_QQ)


def _is_gaussian(poly: Poly) -> bool:
    return bool(poly.domain.is_ZZ_I or poly.domain.is_QQ_I)


def is_over_numbers(poly: Poly) -> bool:
    return is_rational(poly) or _is_gaussian(poly)


def has_no_symbols(poly: Poly) -> bool:
    """Say whether each coefficient has a numerical value."""
    return is_rational(poly) or all(map(is_known_number, poly.coeffs()))


def is_complex_domain(domain: Any) -> bool:
    """Say whether the elements are exact complex numbers, or become such at values of symbols."""
    while domain.is_Composite:
        domain = domain.domain
    is_rational_or_gaussian = domain.is_ZZ or domain.is_QQ or domain.is_ZZ_I or domain.is_QQ_I
    return bool(is_rational_or_gaussian or domain.is_EX or domain.is_EXRAW or domain.is_Algebraic)


def complex_coefficients(poly: Poly) -> list[Expr]:
    """Return the coefficients from the constant term up, or raise for any other kind.

    SymPy would give a residue as an integer, and so change the field in silence.
    """
    if not is_complex_domain(poly.domain):
        raise unknown_kind([poly.domain])
    return [] if poly.is_zero else poly.all_coeffs()[::-1]


def smallest(poly: Poly) -> Poly:
    """Return the same polynomial, over the integers or the rationals if it can be."""
    domain = poly.rep.dom
    if domain.is_ZZ or domain.is_FiniteField:
        return poly
    if not is_over_numbers(poly):
        return from_coefficients(coefficients_of(poly), poly.gen)
    elements = poly.rep.to_list()
    if domain.is_QQ:
        is_whole = all(c.denominator == 1 for c in elements)
        return dense([c.numerator for c in elements], ZZ, poly.gen) if is_whole else poly
    if not any(c.y for c in elements):
        return smallest(dense([c.x for c in elements], domain.dom, poly.gen))
    if domain.is_QQ_I and all(c.x.denominator == c.y.denominator == 1 for c in elements):
        return dense([ZZ_I(c.x.numerator, c.y.numerator) for c in elements], ZZ_I, poly.gen)
    return poly


def canonical(poly: Poly) -> Poly:
    """Return the polynomial over the very domain that ``Poly(expression, x)`` would choose."""
    poly = smallest(poly)
    if is_over_numbers(poly):
        return poly
    domain, elements = construct_domain(poly.all_coeffs())
    return dense(elements, domain, poly.gen)


def over_common_denominator(values: Sequence[Any]) -> tuple[list[int], list[int], int]:
    """Return integer real and imaginary parts, and the number to divide them by."""
    halves = (part for v in values for part in (v if type(v) is Gaussian else (v, 0)))
    ratios = [part.as_integer_ratio() for part in halves]
    denominator = math.lcm(*{q for _, q in ratios})
    scaled = [p * (denominator // q) for p, q in ratios]
    return scaled[::2], scaled[1::2], denominator


def real_and_imaginary(poly: Poly) -> tuple[Poly, Poly]:
    """Return the parts of a polynomial, for a real variable."""
    if is_rational(poly):
        return poly, dense([], poly.domain, poly.gen)
    if _is_gaussian(poly):
        elements, domain = poly.rep.to_list(), poly.domain.dom
        real, imaginary = [c.x for c in elements], [c.y for c in elements]
        return dense(real, domain, poly.gen), dense(imaginary, domain, poly.gen)
    pairs = list(map(parts, complex_coefficients(poly) or [S.Zero]))
    real, imaginary = (from_coefficients(part, poly.gen) for part in zip(*pairs, strict=True))
    return real, imaginary


def conjugate(poly: Poly) -> Poly:
    """Return it with conjugate coefficients. Any symbols among them are taken to be real."""
    if is_rational(poly):
        return poly
    if _is_gaussian(poly):
        real, imaginary = real_and_imaginary(poly)
        return from_real_and_imaginary(real, imaginary.neg())
    return from_coefficients([conjugated(normal(c)) for c in complex_coefficients(poly)], poly.gen)


def is_real(poly: Poly) -> bool:
    """Say whether the coefficients are real. Any symbols among them are taken to be."""
    if is_over_numbers(poly):
        return is_rational(smallest(poly))
    domain = poly.domain
    has_real_numbers = domain.is_Composite and (domain.domain.is_ZZ or domain.domain.is_QQ)
    if has_real_numbers and all(
        symbol.is_Symbol or symbol.is_NumberSymbol for symbol in domain.symbols
    ):
        return True  # they are symbols, or constants such as pi
    return not any(
        approximate_part(c, IMAGINARY, 1) if is_known_number(c) else c.has(I) for c in poly.coeffs()
    )


def from_real_and_imaginary(real: Poly, imaginary: Poly) -> Poly:
    domain = ZZ_I if real.domain.is_ZZ and imaginary.domain.is_ZZ else QQ_I
    xs, ys = real.rep.to_list(), imaginary.rep.to_list()
    xs, ys = [0] * (len(ys) - len(xs)) + xs, [0] * (len(xs) - len(ys)) + ys
    return smallest(dense(list(map(domain.dtype, xs, ys)), domain, real.gen))


def refuse_unknown_constants(poly: Poly) -> None:
    """Refuse a coefficient such as y(0), which holds no symbol and yet has no value."""
    unknown = (u for c in poly.coeffs() for u in c.atoms(AppliedUndef) if not u.free_symbols)
    if name := min(map(str, unknown), default=None):
        raise ValueError(f"{name} has no numerical value: put in a number or a symbol with subs")
