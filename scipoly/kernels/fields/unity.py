"""Write a sum of roots of unity in one short normal form.

A sum maps each angle, as a fraction of the full circle, to a rational weight. By partial fractions,
an angle has one part for each prime p of its denominator. The roots whose parts are all below (p -
1)/p are a basis of every cyclotomic field at once, so the form does not depend on the field in
which the sum was found. Gauss sums then show which sums are square roots.

See Bosma, Canonical bases for cyclotomic fields, Applicable Algebra in Engineering, Communication
and Computing 1 (1990).

The primitive fifth roots of unity at the angles 1/5 and 4/5 add up to 2*cos(2π/5):

>>> to_expression({Fraction(1, 5): Fraction(1), Fraction(4, 5): Fraction(1)})
-1/2 + sqrt(5)/2
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from sympy import (
    Add,
    Expr,
    I,
    Pow,
    Rational,
    S,
    cos,
    exp,
    multiplicity,
    pi,
    primefactors,
    sin,
    sqrt,
)

Sum: TypeAlias = dict[Fraction, Fraction]

_QUARTER, _HALF = Fraction(1, 4), Fraction(1, 2)


@lru_cache(maxsize=1024)
def part_for(prime: int, angle: Fraction) -> Fraction:
    order = prime ** multiplicity(prime, angle.denominator)
    return Fraction(angle.numerator * pow(angle.denominator // order, -1, order) % order, order)


def squares_modulo(prime: int) -> set[int]:
    return {k * k % prime for k in range(1, prime)}


def _rational(number: Fraction) -> Expr:
    return Rational(number.numerator, number.denominator)


def _primes(terms: Sum) -> list[int]:
    return [int(p) for p in primefactors(math.lcm(*(angle.denominator for angle in terms)))]


def _collected(pairs: list[tuple[Fraction, Fraction]]) -> Sum:
    terms: Sum = defaultdict(Fraction)
    for angle, weight in pairs:
        if part_for(2, angle) >= _HALF:
            terms[(angle - _HALF) % 1] -= weight
        else:
            terms[angle % 1] += weight
    return {angle: weight for angle, weight in terms.items() if weight}


def _cosets(terms: Sum, prime: int) -> dict[Fraction, list[Fraction]]:
    """Group the weights by cosets of the p-th roots of unity. The roots in one add up to 0."""
    cosets: dict[Fraction, list[Fraction]] = defaultdict(lambda: [Fraction(0)] * prime)
    for angle, weight in terms.items():
        step = int(part_for(prime, angle) * prime)
        cosets[(angle - Fraction(step, prime)) % 1][step] = weight
    return cosets


def _with_square_root(terms: Sum, prime: int) -> tuple[Sum, Sum] | None:
    """Return a and b in a + b*sqrt(prime), or None if the sum needs the prime in another way."""
    a, b = [], []
    if prime == 2:
        if max(part_for(2, angle).denominator for angle in terms) != 8:
            return None
        for angle, weight in terms.items():
            if part_for(2, angle).denominator < 8:
                a.append((angle, weight))
            else:  # cos(π/4) is sqrt(2)/2
                b += [(angle + side * _QUARTER / 2, weight / 2) for side in (1, -1)]
        return _collected(a), _collected(b)
    squares = squares_modulo(prime)
    for angle, weights in _cosets(terms, prime).items():
        # The weights at the quadratic residues, and those at the non-residues.
        on = {weights[k] for k in squares}
        off = {weights[k] for k in range(1, prime) if k not in squares}
        if part_for(prime, angle) or len(on) > 1 or len(off) > 1:
            return None
        # Gauss: the roots at the squares add up to (sqrt(±p) - 1)/2.
        a.append((angle, weights[0] - (min(on) + min(off)) / 2))
        shift = _QUARTER if prime % 4 == 3 else 0  # sqrt(-p) is i*sqrt(p)
        b.append((angle + shift, (min(on) - min(off)) / 2))
    return _collected(a), _collected(b)


def to_expression(terms: Sum) -> Expr:
    """Write the sum as a Gaussian rational, else by square roots, one root of unity or cosines."""
    if set(terms) <= {0, _QUARTER}:
        return Add(*(_rational(weight) * (I if angle else 1) for angle, weight in terms.items()))
    for prime in reversed(_primes(terms)):
        if parts := _with_square_root(terms, prime):
            a, b = map(to_expression, parts)
            split = Add(a, *(term * sqrt(prime) for term in Add.make_args(b)))
            if prime > 3 or 24 % math.lcm(*(angle.denominator for angle in terms)) == 0:
                return split
            return min(_with_cosines(terms), split, key=lambda value: value.count_ops())
    return _with_cosines(terms)


def _with_cosines(terms: Sum) -> Expr:
    """Write a sum of roots of unity as one exponential, or else by its real and imaginary parts."""
    terms = _thinned_at_odd_primes(terms)
    if len(terms) == 1:
        [(angle, weight)] = terms.items()
        if weight < 0:
            angle, weight = angle + _HALF, -weight
        return _rational(weight) * exp(2 * pi * I * _rational(angle))
    real, imaginary = (_real_part(terms, shift) for shift in (Fraction(0), -_QUARTER))
    return Add(real, *(term * I for term in Add.make_args(imaginary)))


def _real_part(terms: Sum, shift: Fraction) -> Expr:
    pairs = [(side * (angle + shift), w / 2) for angle, w in terms.items() for side in (1, -1)]
    terms = _thinned_at_odd_primes(_collected(pairs))
    return Add(*(_rational(weight) * cosine(angle) for angle, weight in terms.items()))


def _thinned_at_odd_primes(terms: Sum) -> Sum:
    for prime in reversed(_primes(terms)):
        if prime != 2:
            terms = _thinned(terms, prime)
    return terms


def _thinned(terms: Sum, prime: int) -> Sum:
    """Subtract the commonest weight of each coset, which leaves the fewest terms."""
    thinned: Sum = {}
    for angle, weights in _cosets(terms, prime).items():
        counts = Counter(weights)
        level = max(
            counts, key=lambda weight: (counts[weight], not weight, weight == weights[0], weight)
        )
        thinned |= {
            (angle + Fraction(k, prime)) % 1: w - level for k, w in enumerate(weights) if w != level
        }
    return thinned


@lru_cache(maxsize=256)
def cosine(angle: Fraction) -> Expr:
    """Return cos(2π*angle) with whole radicands, as a sine if that has a simpler angle."""
    other = _QUARTER - angle
    is_sine = (2 * other).denominator < (2 * angle).denominator
    value = sin(2 * pi * _rational(other)) if is_sine else cos(2 * pi * _rational(angle))

    def with_whole_radicand(root: Expr) -> Expr:
        below = root.base.as_content_primitive()[0].q
        whole, surd = sqrt(below).as_coeff_Mul()
        scale = whole * surd**2
        return sqrt(root.base * scale**2) / scale

    def is_nested(part: Expr) -> bool:
        return isinstance(part, Pow) and part.exp is S.Half and part.base.is_Add

    return value.replace(is_nested, with_whole_radicand).expand()
