"""Values in mpmath's floating point, found without any of scipoly's algebra or numerics."""

import inspect
from functools import cache, reduce

import mpmath
import sympy
from sympy import CRootOf, DiracDelta, Heaviside, KroneckerDelta, Poly, RootSum

mp = mpmath.mp.clone()
mp.dps = 80
TOLERANCE = mp.mpf(10) ** -40

# By name. The plain symbols a, b and k are complex, and so are the variables.
POINT = {
    **dict.fromkeys("xsz", mp.mpc(13, 7) / 11),
    "a": mp.mpc(-5, 9) / 7,
    "b": mp.mpc(4, -3) / 13,
    "k": mp.mpc(2, 5) / 3,
    "p": mp.mpf(5) / 3,
    "q": mp.mpf(3) / 7,
    "w": mp.mpf(9) / 5,
    "u": mp.mpf(8) / 11,
    "r": mp.mpf(-2) / 9,
}
X = POINT["x"]

_NAMED_ALIKE = ["exp", "log", "re", "im", "sin", "cos", "tan", "acos", "atan", "sinh", "cosh"]
_FUNCTIONS = {
    **{getattr(sympy, name): getattr(mp, name) for name in _NAMED_ALIKE},
    sympy.atan2: lambda y, x: mp.atan2(y.real, x.real),
    sympy.Abs: abs,
    sympy.arg: mp.arg,
    sympy.conjugate: mp.conj,
    sympy.Add: lambda *terms: mp.fsum(terms),
    sympy.Mul: lambda *factors: mp.fprod(factors),
    sympy.Pow: mp.power,
    sympy.Max: max,
    sympy.Min: min,
    KroneckerDelta: lambda i, j: mp.mpf(i == j),
    Heaviside: lambda x, at_zero: mp.mpf(x.real > 0) if x else at_zero,
    DiracDelta: lambda *_: mp.zero,  # away from 0
}


def number(value, **given):
    """Return the value of an expression, polynomial or fraction at ``POINT``, or at others."""
    point = POINT | {name: number(v) for name, v in given.items()}
    if isinstance(value, mp.mpf | mp.mpc):
        return value
    if isinstance(value, Poly):
        return horner([_value(c, point) for c in value.all_coeffs()], point[value.gen.name])
    if hasattr(value, "den"):
        return number(value.num, **given) / number(value.den, **given)
    return _value(sympy.S(value), point)


def _value(value, point):
    if value.is_Rational:
        return mp.mpf(value.p) / value.q
    if value.is_Symbol:
        return point[value if value.is_Dummy else value.name]
    if isinstance(value, CRootOf):
        return _indexed_root(tuple(value.poly.all_coeffs()), value.index)
    if isinstance(value, RootSum):
        roots = polynomial_roots([_value(c, point) for c in value.poly.all_coeffs()])
        [root] = value.fun.variables
        return mp.fsum(
            _value(value.fun.expr, point | {root if root.is_Dummy else root.name: each})
            for each in roots
        )
    if value.is_Atom:
        return mp.j if value is sympy.I else mp.mpf(value.evalf(mp.dps)._mpf_)
    return _FUNCTIONS[value.func](*(_value(part, point) for part in value.args))


@cache
def _indexed_root(falling, index):
    """SymPy says roughly where the root of that index lies, and mpmath gives its digits."""
    rough = CRootOf(Poly(falling, sympy.Symbol("x")), index).eval_rational(n=3)
    roots = polynomial_roots(list(map(number, falling)))
    return min(roots, key=lambda root: abs(root - number(rough)))


def horner(falling, x):
    return reduce(lambda total, coefficient: total * x + coefficient, falling)


def polynomial_roots(falling):
    return _polynomial_roots(tuple(falling))


@cache
def _polynomial_roots(falling):
    if "asc" in inspect.signature(mp.polyroots).parameters:  # from mpmath 1.4 on
        return mp.polyroots(falling[::-1], maxsteps=2000, extraprec=1000, asc=True)
    return mp.polyroots(falling, maxsteps=2000, extraprec=1000)


def close(ours, theirs, tolerance=TOLERANCE):
    return abs(ours - theirs) <= tolerance * (1 + abs(theirs))


def sign(real):
    return 0 if close(real, 0) else 1 if real > 0 else -1


def with_roots(values, **given):
    """Return the value at ``X`` of the monic polynomial with these roots."""
    return mp.fprod(X - number(value, **given) for value in values)


def coefficients(values):
    """Return the coefficients of that polynomial, from the highest power down."""
    falling = [mp.one]
    for root in map(number, values):
        falling = [c - root * d for c, d in zip([*falling, 0], [0, *falling], strict=True)]
    return falling


def series(above, below, count):
    """Return the coefficients of x**0, 1/x and so on in a proper fraction, by its recurrence."""
    above, found = [0] * (len(below) - len(above)) + list(above) + [0] * count, []
    for term in above[:count]:
        found.append((term - mp.fdot(zip(below[1:], reversed(found), strict=False))) / below[0])
    return found


def same_numbers(ours, theirs, tolerance=TOLERANCE):
    """Say whether two lists hold the same numbers equally often, in any order."""
    waiting = list(theirs)
    for value in ours:
        if (twin := next((v for v in waiting if close(value, v, tolerance)), None)) is None:
            return False
        waiting.remove(twin)
    return not waiting


def is_exact(*values):
    return not any(value.as_expr().has(sympy.Float) for value in values)


def margins(roots, dt):
    """Return 1 for each stable root, 0 for each on the boundary, and -1 for each beyond it."""
    return [sign(-root.real if dt == "c" else 1 - abs(root)) for root in roots]
