"""Any peer's answer as a list of exact complex numbers, so that answers can be compared."""

import re
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import sympy
from sympy.polys.matrices import DomainMatrix

import scipoly

# A symbol's value is so large that different polynomials in it do not meet by chance.
_BASE = 1_000_003
VARIABLE_VALUE = 10**9 + 7


class Quotient(NamedTuple):
    """An inverse as SymPy gives it."""

    matrix: DomainMatrix
    denominator: object


def symbol_value(name):
    return VARIABLE_VALUE if name == "x" else _BASE**2 + int(re.sub(r"\D", "", name)) ** 5


def _at_values(number):
    return number.xreplace({s: sympy.Integer(symbol_value(s.name)) for s in number.free_symbols})


def _pairs(number):
    """One pair for a complex rational, and one for each further radical of the basis."""
    if hasattr(number, "mid"):  # a FLINT ball
        parts = (map(int, part.mid().man_exp()) for part in (number.real, number.imag))
        return [tuple(mantissa * Fraction(2) ** exponent for mantissa, exponent in parts)]
    if isinstance(number, complex):
        return [(Fraction(number.real), Fraction(number.imag))]
    if not isinstance(number, sympy.Expr):
        return [(Fraction(int(number.numerator), int(number.denominator)), 0)]
    if number.is_Integer:
        return [(number.p, 0)]
    terms = dict(_at_values(number).expand().as_coefficients_dict())

    def take(unit):
        return Fraction(*sympy.Rational(terms.pop(unit, 0)).as_numer_denom())

    pairs = [(take(sympy.sqrt(n)), take(sympy.I * sympy.sqrt(n))) for n in (1, 2, 3, 6)]
    if terms:
        raise ValueError(f"cannot compare {terms}")
    return pairs if any(map(any, pairs[1:])) else pairs[:1]


def _entries(answer):
    """Of a matrix, column by column, at the values of the variable and the symbols."""
    at_values = cache(lambda poly: _at_values(poly.as_expr()))
    if isinstance(answer, scipoly.PolyMatrix):
        return [at_values(entry.num) / at_values(entry.den) for entry in answer]
    if isinstance(answer, Quotient):
        below = _at_values(answer.matrix.domain.to_sympy(answer.denominator))
        return [entry / below for entry in _entries(answer.matrix)]
    matrix = answer.to_Matrix() if isinstance(answer, DomainMatrix) else answer
    return list(map(_at_values, matrix.T))


def numbers_of(answer, at_a_point=False):
    """A polynomial's coefficients, or with ``at_a_point`` the values of a matrix or a scalar."""
    if at_a_point:
        answer = _entries(
            scipoly.PolyMatrix([answer])
            if isinstance(answer, sympy.Poly | scipoly.RationalFunction)
            else answer
        )
    elif isinstance(answer, sympy.Poly):
        answer = answer.all_coeffs()
    elif hasattr(answer, "coeffs"):
        answer = answer.coeffs()[::-1]
    return [
        pair
        for number in (answer if hasattr(answer, "__iter__") else [answer])
        for pair in _pairs(number)
    ]


# The same in PARI/GP, in hexadecimal because Python refuses long decimals.
PARI_PRINTER = r"""
hex(q) = Strprintf("%s%x %x ", if(q < 0, "-", ""), abs(numerator(q)), denominator(q));
exactly(t) = if(type(t) == "t_REAL", round(bitprecision(t, 640) << 400) / 2^400, t);
pair(c) = print(hex(exactly(real(c))), hex(exactly(imag(c))));
basis(c) = [polcoef(polcoef(c, k % 2, u), k \ 2, w) | k <- [0..3]];
\\ The 32nd root of unity t gives sqrt(2) = t^4 - t^12 and i = t^8.
unity(c) = my(v = Vecrev(c, 16)); [v[1] + I * v[9], (v[5] * (1 + I) + v[13] * (I - 1)) / 2, 0, 0];
is_unity(c) = type(c) == "t_POLMOD" && poldegree(c.mod) == 16;
quad(c) = [real(c), imag(c), 0, 0];
parts(c) = if(type(c) == "t_QUAD", quad(c), is_unity(c), unity(lift(c)), basis(liftall(c)));
show(c) = my(b = parts(c)); foreach(if(b[2..4], b, b[1..1]), t, pair(t));
entries(m) = if(type(m) == "t_MAT", Vec(concat(Vec(m))), [m]);
"""


def from_pari(lines):
    rows = ([int(word, 16) for word in line.split()] for line in lines)
    return [(Fraction(a, b), Fraction(c, d)) for a, b, c, d in rows]


def agree(ours, theirs, tolerance):
    if not tolerance or len(ours) != len(theirs):
        return ours == theirs

    def is_near(a, b):
        return abs(a[0] - b[0]) + abs(a[1] - b[1]) <= tolerance * (abs(a[0]) + abs(a[1]))

    return all(any(is_near(a, b) for b in theirs) for a in ours)


def size_in_bytes(numbers):
    """As FLINT stores integers: a word for each, and its digits if a word is too small."""
    lengths = (real.numerator.bit_length() for real, _ in numbers)
    return sum(8 if bits < 63 else 8 + bits // 8 for bits in lengths)
