"""What an irrational or symbolic atom is made of: powers of a few kinds of things."""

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

from ...core.integers import easy_factors
from ...core.radicals import radical
from .denesting import denested

Normal: TypeAlias = Callable[[Expr], Expr]
Kind: TypeAlias = Literal["turn", "cosine", "prime", "free", "exp", "wave", "root", "radical"]

_LARGEST_ORDER = 2048  # of a prime power in a root of unity; finer angles are like any other


class Piece(NamedTuple):
    """With q for ``amount``:

    turn: exp(2πiq). cosine: cos(2πq). prime, free, radical: base**q. exp: base**(q*unit).
    wave: the function ``base`` of q*unit. root: the ``CRootOf`` that ``base`` is.
    """

    kind: Kind
    amount: Fraction
    base: Expr = S.One
    unit: Expr = S.One


Pieces: TypeAlias = Iterator[Piece | Expr]


def is_atom(value: Expr) -> bool:
    """Whether it is other than a rational, a sum, a product or a whole power."""
    is_power = value.is_Pow and value.exp.is_Integer
    return not (value.is_Rational or value.is_Add or value.is_Mul or is_power)


def pieces_of(atom: Expr, normal: Normal) -> Pieces:
    """Factors of the atom. Those that are expressions hold simpler atoms."""
    one = Fraction(1)
    if isinstance(atom, Symbol) or atom is pi:
        yield Piece("free", one, atom)
    elif atom is I:
        yield Piece("turn", Fraction(1, 4))
    elif isinstance(atom, CRootOf):
        yield Piece("root", one, atom)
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
    elif isinstance(atom, sin | cos | tan | cot | sec | csc | sinh | cosh):
        yield from _wave(atom, normal(atom.args[0]))
    else:
        expanded = _with_plain_arguments(atom, normal).expand()
        yield Piece("free", one, atom) if expanded == atom else expanded


def _with_plain_arguments(atom: Expr, normal: Normal) -> Expr:
    """Show an argument that is a rational in disguise, as in tanh(sin(t)**2 + cos(t)**2 - 1)."""
    if not isinstance(atom, Function) or not all(isinstance(arg, Expr) for arg in atom.args):
        return atom
    arguments = [
        normal(arg) if arg.is_Add and normal(arg).is_Rational else arg for arg in atom.args
    ]
    return atom if arguments == list(atom.args) else atom.func(*arguments)


def _fraction(number: Rational) -> Fraction:
    return Fraction(number.p, number.q)


def _is_coarse(turns: Fraction) -> bool:
    return all(p**k <= _LARGEST_ORDER for p, k in easy_factors(turns.denominator).items())


def _turn(turns: Fraction) -> Piece:
    return Piece("turn", turns) if _is_coarse(turns) else Piece("exp", 2 * turns, E, I * pi)


def _primes(number: Rational) -> Iterator[tuple[Expr, int]]:
    for part, sign in ((abs(number.p), 1), (number.q, -1)):
        yield from ((Rational(p), sign * count) for p, count in easy_factors(part).items())


def _exponential(base: Expr, exponent: Expr, normal: Normal) -> Pieces:
    for term in Add.make_args(normal(exponent)):
        scale, unit = term.as_coeff_Mul()
        amount, bases = _fraction(scale), [(base, 1)]
        inner = [f for f in Mul.make_args(unit) if isinstance(f, log) and f.args[0].is_Rational]
        if base is E and inner:
            bases, unit = list(_primes(inner[0].args[0])), unit / inner[0]
        elif base.is_Rational and base:
            bases = [*_primes(base), *[(S.NegativeOne, 1)] * bool(base < 0)]
        for part, count in bases:
            if part is E and unit == I * pi:
                yield _turn(amount / 2)
            elif part is not E and unit == 1:
                yield radical(part, scale * count)
            else:
                yield Piece("exp", amount * count, part, unit)


def _radical(base: Expr, exponent: Rational, normal: Normal) -> Pieces:
    """Positive factors get radicals of their own. For any other that would change the branch."""
    amount = _fraction(exponent)
    if not base:
        yield base**exponent
        return
    (p, above), (q, below) = (factor_terms(part).as_coeff_Mul() for part in base.as_numer_denom())
    scale, rest = p / q, above / below
    yield from (Piece("prime", amount * count, prime) for prime, count in _primes(scale))
    others = [S.NegativeOne] * bool(scale < 0)
    for factor in Mul.make_args(rest):
        if factor.is_number and factor.is_Add and factor.is_negative:
            factor, others = -factor, [*others, S.NegativeOne]
        if not factor.is_positive:
            others.append(factor)
        elif factor.is_Pow or factor is E or isinstance(factor, exp):
            inner, power = factor.as_base_exp()
            is_plain = inner.is_positive and power.is_real
            yield Pow(inner, power * exponent) if is_plain else Piece("radical", amount, factor)
        elif factor != 1:
            yield _whole_radical(normal(factor), exponent, normal)
    if (rest := normal(Mul(*others))) != 1:
        half_turns = {S.NegativeOne: S.One, I: S.Half, -I: -S.Half}.get(rest)
        half_turns = rest.exp / (I * pi) if isinstance(rest, exp) else half_turns
        if half_turns is not None and half_turns.is_Rational:
            yield _turn(_fraction(half_turns * exponent) / 2)
        else:
            yield _whole_radical(rest, exponent, normal)


def _whole_radical(base: Expr, exponent: Rational, normal: Normal) -> Piece | Expr:
    if exponent.q % 2 == 0 and (root := denested(base, normal)) is not None:
        return Pow(root, 2 * exponent)
    is_free = is_atom(base) and list(pieces_of(base, normal)) == [Piece("free", Fraction(1), base)]
    # The relation of sqrt(k**2) has the factor g - k, which is zero in only half of the plane.
    powers = [f.as_base_exp()[1] for f in Mul.make_args(base) if not f.is_number]
    if powers and all(power.is_Integer for power in powers):
        is_free |= math.gcd(exponent.q, *(power.p for power in powers)) > 1
    return Piece("free" if is_free else "radical", _fraction(exponent), base)


def _wave(atom: Expr, angle: Expr) -> Pieces:
    if angle != atom.args[0]:
        yield atom.func(angle)
        return
    turns, is_circular = angle / (2 * pi), not isinstance(atom, sinh | cosh)
    is_algebraic = is_circular and turns.is_Rational and _is_coarse(_fraction(turns))
    if isinstance(atom, cot | sec | csc) or (is_algebraic and isinstance(atom, tan)):
        above = {tan: sin(angle), cot: cos(angle)}.get(atom.func, S.One)
        yield above / (cos(angle) if isinstance(atom, tan | sec) else sin(angle))
    elif is_algebraic:
        yield Piece("cosine", _fraction(turns) - Fraction(isinstance(atom, sin), 4))
    else:
        scale, unit = angle.as_content_primitive()
        yield Piece("wave", _fraction(scale), atom.func, unit)
