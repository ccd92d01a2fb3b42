"""Take an irrational or symbolic atom apart into standard factors.

An atom is a part of an expression that is not a rational, a sum, a product or a whole power, such
as sqrt(6) or sin(2*t). Atoms that look different are often related, as sqrt(6) is to sqrt(2).
Factoring each into powers of primes, roots of unity and a few other kinds brings those relations
out, so that ``generators`` can choose one generator for each family.

>>> from .normal_form import normal
>>> [(f.kind, f.base, str(f.amount)) for f in factors_of(sqrt(6), normal)]
[('prime', 2, '1/2'), ('prime', 3, '1/2')]
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from sympy import (
    Add,
    AlgebraicNumber,
    CRootOf,
    E,
    Expr,
    Function,
    I,
    Mul,
    Pow,
    Product,
    Rational,
    S,
    Sum,
    Symbol,
    cos,
    cosh,
    cot,
    csc,
    exp,
    factor_terms,
    log,
    pi,
    sec,
    sin,
    sinh,
    sqrt,
    tan,
)

from ...core.errors import excerpt
from ...core.integers import easy_factors
from ...core.radicals import radical
from ..numerics.balls import MPMATH_PRECISION, Evaluator, digits_in
from .denesting import denested

Normal: TypeAlias = Callable[[Expr], Expr]
Kind: TypeAlias = Literal[
    "root_of_unity", "cosine", "prime", "free", "exp", "trigonometric", "root", "radical"
]

# A root of unity of prime power order n has a relation of degree up to n. Past this bound on the
# effort, it is treated like any other exponential.
_LARGEST_ORDER = 2048
_DIGITS_OF_A_CALL = 300


class Factor(NamedTuple):
    """One standard factor of an atom. With q for ``amount``, its ``kind`` says what it is:

    root_of_unity: exp(2πiq).
    cosine: cos(2πq), which is algebraic.
    prime: the power q of the prime ``base``.
    free: the power q of a symbol, of pi, or of anything else that has no known relation.
    radical: the power q of any other ``base``.
    exp: base**(q*unit).
    trigonometric: the circular or hyperbolic function ``base`` of q*unit.
    root: the ``CRootOf`` that ``base`` is.
    """

    kind: Kind
    amount: Fraction
    base: Expr = S.One
    unit: Expr = S.One


Factors: TypeAlias = Iterator[Factor | Expr]


def is_atom(value: Expr) -> bool:
    """Say whether the value is something other than a rational, sum, product or whole power."""
    is_power = value.is_Pow and value.exp.is_Integer
    return not (value.is_Rational or value.is_Add or value.is_Mul or is_power)


def factors_of(atom: Expr, normal: Normal) -> Factors:
    """Yield the factors of the atom. Any that is an expression is made of simpler atoms."""
    one = Fraction(1)
    if isinstance(atom, Symbol) or atom is pi:
        yield Factor("free", one, atom)
    elif atom is I:
        yield Factor("root_of_unity", Fraction(1, 4))
    elif isinstance(atom, CRootOf):
        yield Factor("root", one, atom)
    elif isinstance(atom, AlgebraicNumber):
        yield atom.as_expr()
    elif atom is S.GoldenRatio:
        yield (1 + sqrt(5)) / 2
    elif atom is E or isinstance(atom, exp):
        yield from _exponential(E, atom.as_base_exp()[1], normal)
    elif isinstance(atom, Product) and isinstance(atom.function, exp):  # exp(Sum), expanded
        yield from _exponential(E, Sum(atom.function.exp, *atom.limits), normal)
    elif atom.is_Pow and atom.exp.is_Rational:
        yield from _radical(normal(atom.base), atom.exp, normal)
    elif atom.is_Pow:
        yield from _exponential(normal(atom.base), atom.exp, normal)
    elif _is_mistaken_for_zero(atom):
        yield _by_logarithms(atom)
    elif isinstance(atom, sin | cos | tan | cot | sec | csc | sinh | cosh):
        yield from _trigonometric(atom, normal(atom.args[0]))
    else:
        expanded = _with_plain_arguments(atom, normal).expand()
        yield Factor("free", one, atom) if expanded == atom else expanded


def _is_mistaken_for_zero(atom: Expr) -> bool:
    """Say whether SymPy takes the atom for zero, although it is not."""
    # SymPy judges atanh(1 - 10**-7) by two bits of its value, and would drop it as a zero.
    if not (atom.is_Function and atom.is_number):
        return False
    # Asking for the signs first settles ``is_zero``, which otherwise varies from run to run.
    with MPMATH_PRECISION:
        if atom.is_extended_positive or atom.is_extended_negative or not atom.is_zero:
            return False
    return Evaluator(_DIGITS_OF_A_CALL + 2 * digits_in(atom))(atom).is_nonzero


def _by_logarithms(call: Expr) -> Expr:
    """Return a form that SymPy does not take for zero, which the inverse functions have."""
    if (rewritten := call.rewrite(log)).has(call.func):
        raise ValueError(
            f"SymPy takes {excerpt(str(call))} for zero, but it is not: put a symbol in its "
            "place, or a decimal from evalf with many digits"
        )
    return rewritten


def _with_plain_arguments(atom: Expr, normal: Normal) -> Expr:
    """Return the atom with each argument that is a rational in disguise written as one."""
    # An example is tanh(sin(t)**2 + cos(t)**2 - 1).
    if not isinstance(atom, Function) or not all(isinstance(arg, Expr) for arg in atom.args):
        return atom
    arguments = [
        normal(arg) if arg.is_Add and normal(arg).is_Rational else arg for arg in atom.args
    ]
    return atom if arguments == list(atom.args) else atom.func(*arguments)


def _fraction(number: Rational) -> Fraction:
    return Fraction(number.p, number.q)


def _is_coarse(fraction: Fraction) -> bool:
    return all(p**k <= _LARGEST_ORDER for p, k in easy_factors(fraction.denominator).items())


def _root_of_unity(fraction: Fraction) -> Factor:
    return (
        Factor("root_of_unity", fraction)
        if _is_coarse(fraction)
        else Factor("exp", 2 * fraction, E, I * pi)
    )


def _primes(number: Rational) -> Iterator[tuple[Expr, int]]:
    for part, sign in ((abs(number.p), 1), (number.q, -1)):
        yield from ((Rational(p), sign * count) for p, count in easy_factors(part).items())


def _exponential(base: Expr, exponent: Expr, normal: Normal) -> Factors:
    """Yield the factors of base**exponent: one for each term above and each prime below."""
    for term in Add.make_args(normal(exponent)):
        scale, unit = term.as_coeff_Mul()
        amount, bases = _fraction(scale), [(base, 1)]
        inner = [f for f in Mul.make_args(unit) if isinstance(f, log) and f.args[0].is_Rational]
        if base is E and inner:
            bases, unit = list(_primes(inner[0].args[0])), unit / inner[0]
        elif base.is_Rational and base:
            bases = list(_primes(base))
            if base < 0:
                bases.append((S.NegativeOne, 1))
        for part, count in bases:
            if part is E and unit == I * pi:
                yield _root_of_unity(amount / 2)
            elif part is not E and unit == 1:
                yield radical(part, scale * count)
            else:
                yield Factor("exp", amount * count, part, unit)


def _radical(base: Expr, exponent: Rational, normal: Normal) -> Factors:
    """Yield the factors of base**exponent, for a rational exponent."""
    # Only positive factors get radicals of their own. For any other that would change the branch.
    amount = _fraction(exponent)
    if not base:
        yield base**exponent
        return
    (p, above), (q, below) = (factor_terms(part).as_coeff_Mul() for part in base.as_numer_denom())
    scale, rest = p / q, above / below
    yield from (Factor("prime", amount * count, prime) for prime, count in _primes(scale))
    others = [S.NegativeOne] if scale < 0 else []
    for factor in Mul.make_args(rest):
        if factor.is_number and factor.is_Add and factor.is_negative:
            factor, others = -factor, [*others, S.NegativeOne]
        if not factor.is_positive:
            others.append(factor)
        elif factor.is_Pow or factor is E or isinstance(factor, exp):
            inner, power = factor.as_base_exp()
            is_plain = inner.is_positive and power.is_real
            yield Pow(inner, power * exponent) if is_plain else Factor("radical", amount, factor)
        elif factor != 1:
            yield _whole_radical(normal(factor), exponent, normal)
    if (rest := normal(Mul(*others))) != 1:
        known = {S.NegativeOne: S.One, I: S.Half, -I: -S.Half}
        angle_over_pi = rest.exp / (I * pi) if isinstance(rest, exp) else known.get(rest)
        if angle_over_pi is not None and angle_over_pi.is_Rational:
            yield _root_of_unity(_fraction(angle_over_pi * exponent) / 2)
        else:
            yield _whole_radical(rest, exponent, normal)


def _whole_radical(base: Expr, exponent: Rational, normal: Normal) -> Factor | Expr:
    """Return the radical of a base that cannot be split into factors, denested if it can be."""
    if exponent.q % 2 == 0 and (root := denested(base, normal)) is not None:
        if exponent.q == 2 or not root.has(exp):
            return Pow(root, 2 * exponent)
        # SymPy writes a sum of roots of unity as the nested root again, so it is not taken apart.
        return Factor("radical", _fraction(2 * exponent), normal(root))
    as_free = Factor("free", Fraction(1), base)
    is_free = is_atom(base) and list(factors_of(base, normal)) == [as_free]
    # The relation of sqrt(k**2) has the factor g - k, which is zero in only half of the plane.
    powers = [f.as_base_exp()[1] for f in Mul.make_args(base) if not f.is_number]
    if powers and all(power.is_Integer for power in powers):
        is_free |= math.gcd(exponent.q, *(power.p for power in powers)) > 1
    return Factor("free" if is_free else "radical", _fraction(exponent), base)


def _trigonometric(atom: Expr, angle: Expr) -> Factors:
    """Yield the factor of a circular or hyperbolic function, whose argument is ``angle``."""
    if angle != atom.args[0]:
        yield atom.func(angle)
        return
    fraction, is_circular = angle / (2 * pi), not isinstance(atom, sinh | cosh)
    is_algebraic = is_circular and fraction.is_Rational and _is_coarse(_fraction(fraction))
    if isinstance(atom, cot | sec | csc) or (is_algebraic and isinstance(atom, tan)):
        above = {tan: sin(angle), cot: cos(angle)}.get(atom.func, S.One)
        yield above / (cos(angle) if isinstance(atom, tan | sec) else sin(angle))
    elif is_algebraic:
        shift = Fraction(1, 4) if isinstance(atom, sin) else 0  # sin(a) is cos(a - π/2)
        yield Factor("cosine", _fraction(fraction) - shift)
    else:
        scale, unit = angle.as_content_primitive()
        yield Factor("trigonometric", _fraction(scale), atom.func, unit)
