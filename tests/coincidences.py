"""Values that are equal, or negative, for a reason that the field does not know."""

import numpy as np
import sympy
from sympy import (
    Abs,
    CRootOf,
    Float,
    Function,
    Integral,
    Interval,
    Rational,
    RootSum,
    Sum,
    Symbol,
    asinh,
    conjugate,
    cos,
    cosh,
    exp,
    gamma,
    log,
    sin,
    sinh,
    sqrt,
    symbols,
    tan,
    tanh,
)

from scipoly import PolyMatrix
from tests.laws import oracle

a, b, t, X = symbols("a b t x")
n = Symbol("n", integer=True)
P, M = Symbol("P", positive=True), Symbol("M", negative=True)

EQUAL_PAIRS = [
    (sin(a + b), sin(a) * cos(b) + cos(a) * sin(b)),
    (sinh(a + b), sinh(a) * cosh(b) + cosh(a) * sinh(b)),
    (sinh(log(1 + sqrt(2))), sympy.S.One),
    (sinh(asinh(2) / 2) * cosh(asinh(2) / 2), sympy.S.One),
    (sinh(t), tanh(t) * cosh(t)),
    (sin(1 + sqrt(2)), sin(1) * cos(sqrt(2)) + cos(1) * sin(sqrt(2))),
    (gamma(n + 1), n * gamma(n)),
    (b * conjugate(b), Abs(b) ** 2),
    (sin(t), tan(t / 2) * (1 + cos(t))),
    (log(6), log(2) + log(3)),
]
f = Function("f")
# Each is one unknown value, and no sample point may go inside it.
UNKNOWN_VALUES = [
    f(t).diff(t),
    f(t).diff(t).subs(t, 0),
    Integral(f(t), t),
    Integral(f(a), (a, 0, t)),
    Integral(f(a), (a, 0, 1)),
    Sum(f(a), (a, 1, n)),
]
UNKNOWN_PAIRS = [
    *((value, value) for value in UNKNOWN_VALUES),
    (Integral(f(a), (a, 0, t)), Integral(f(b), (b, 0, t))),
    (Integral(2 * f(t), t), 2 * Integral(f(t), t)),
]
NEGATIVES = [cos(2), log(Rational(1, 2)), CRootOf(X**3 + X + 1, 0), exp(1) - 3, tan(2), M]

# No sample point of scipoly's own.
POINT = {
    a: Rational(3, 11),
    b: Rational(13, 9),
    t: Rational(6, 7),
    n: 4,
    P: Rational(5, 3),
    M: Rational(-7, 5),
    **{Symbol(name): Rational(9, 4) for name in "sz"},
}


def number(value):
    """The value at that point, by SymPy and mpmath alone. The sums over roots here are real."""
    value = sympy.sympify(value).as_expr()
    if value.has(f):
        value = value.replace(f, lambda time: exp(time / 3)).doit()
    sums = {total: oracle.number(total, t=POINT[t]) for total in value.atoms(RootSum)}
    value = value.xreplace({k: Float(v.real._mpf_, 60) for k, v in sums.items()}).subs(POINT)
    return complex(value.xreplace({r: r.eval_approx(40) for r in value.atoms(CRootOf)}).evalf(30))


def numbers_in(result):
    """Any result as a flat list of complex numbers."""
    if isinstance(result, list | tuple | PolyMatrix | sympy.MatrixBase | np.ndarray):
        return [value for part in result for value in numbers_in(part)]
    if isinstance(result, Interval):
        return [number(end) for end in result.args[:2] if end.is_finite]
    return [complex(result) if isinstance(result, bool) else number(result)]


def unordered(found):
    return sorted(numbers_in(found), key=lambda v: (round(v.real, 6), round(v.imag, 6)))
