"""The bare variable ``s`` is its ``Symbol`` wherever SymPy wants a variable."""

import inspect
import re
import warnings
from itertools import islice

import pytest
import sympy
from sympy import Expr, Matrix, Poly, Rational, Symbol, exp
from sympy.core.cache import clear_cache

from scipoly import Polynomial, RationalFunction, poly, roots, s, varn
from tests.support import ROOT, k

S, t = Symbol("s"), Symbol("t", positive=True)
POSITIVE = Symbol("s", positive=True)
# SymPy's functions and methods that have a parameter for a variable, and take one of the argument
# lists below. Those that draw, print, take text or tell objects by their class are left out.
NAMES = (ROOT / "tests/objects/takes_a_variable.txt").read_text("utf-8").split()
SUBJECTS = [S**2 + 3 * S + 2, k / (S + 2)]
# A function takes some of these argument lists, and raises on the others.
SHAPES = [
    lambda e, x: (e, x),
    lambda e, x: (e, x, 0),
    lambda e, x: (e, x, 2),
    lambda e, x: (e, x, t),
    lambda e, x: (e, [x]),
    lambda e, x: (e, {x: 1}),
    lambda e, x: (e, (x, 1, 2)),
    lambda e, x: (e, S + 1, x),
    lambda e, x: ([e], [x]),
    lambda e, x: ([e], x),
    lambda e, x: (3, x),
    lambda e, x: (exp(-t), t, x),
]
# Transforms that take seconds to give up on all but their own kind of input.
SLOW = re.compile("(fourier|sine|hankel|mellin)_transform|fourier_series|^fps$|besselsimp")


# These insist on the class Symbol in the argument lists at these positions, and may raise there.
NEED_THE_SYMBOL = {
    **dict.fromkeys(["cancel", "Expr.cancel"], (3, 4, 7)),
    **dict.fromkeys(["symmetrize", "sring", "sfield"], (3, 4, 7, 8)),
    **dict.fromkeys(["roots", "ground_roots"], (4,)),
    **dict.fromkeys(["groebner", "GroebnerBasis", "is_zero_dimensional", "substitution"], (8,)),
    **dict.fromkeys(["residue", "Expr.taylor_term"], (1, 2, 3)),
    **dict.fromkeys(["SeqFormula", "sequence"], (6,)),
    **dict.fromkeys(["minimum", "maximum"], (0,)),
    "root": (7, 11),
    "solve_undetermined_coeffs": (4, 5),
    "solve_triangulated": (9,),
    "idiff": (3,),
    "Expr.nseries": (0, 1),
    "Poly.homogenize": (0, 9, 10),
}


def function_named(name):
    """Return None if this version of SymPy does not have it."""
    owner, _, member = name.rpartition(".")
    if not owner:
        return getattr(sympy, name, None)
    method = getattr(getattr(sympy, owner), member, None)
    make = sympy.sympify if owner == "Expr" else lambda e: Poly(e, S)
    return method and (lambda e, *arguments: method(make(e), *arguments))


def by_value(result):
    if inspect.isgenerator(result):
        result = list(islice(result, 2))
    if isinstance(result, list | tuple):
        return list(map(by_value, result))
    if isinstance(result, sympy.Lambda):
        return by_value(result(t))
    if isinstance(result, Poly | RationalFunction):
        result = result.as_expr()
    if isinstance(result, Expr) and len(result.free_symbols) > 5:
        result = sympy.cancel(result)
    text = str(result.expand() if isinstance(result, Expr) else result)
    return re.sub(r"0x\w+|Dummy_\d+|_xi_\d+", "", text)


def outcome(function, arguments):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return by_value(function(*arguments))
    except Exception:
        return None


@pytest.mark.parametrize("name", list(filter(function_named, NAMES)))
@pytest.mark.slow
def test_each_function_agrees_or_raises(name):
    """Whatever works with the Symbol must work with ``s``, and give the same."""
    function, compared = function_named(name), 0
    for subject in [exp(-(S**2))] if SLOW.search(name) else SUBJECTS:
        for index in [3] if SLOW.search(name) else range(len(SHAPES)):
            if (expected := outcome(function, SHAPES[index](subject, S))) is None:
                continue
            found, compared = outcome(function, SHAPES[index](subject, s)), compared + 1
            may_raise = index in NEED_THE_SYMBOL.get(name, ())
            assert found == expected or (may_raise and found is None), (subject, index)
    assert compared


def test_the_sweep_is_wide():
    assert len(list(filter(function_named, NAMES))) > 300


P, H = s**2 + 3 * s + 2, 1 / (s + 2)


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda: sympy.inverse_laplace_transform(H, s, t), exp(-2 * t)),
        (lambda: sympy.laplace_transform(exp(-2 * t), t, s, noconds=True), 1 / (S + 2)),
        (lambda: sympy.limit(H, s, 0), Rational(1, 2)),
        (lambda: sympy.limit(s * H, s, sympy.oo), 1),
        (lambda: sympy.limit(P, s, 1), 6),
        (lambda: sympy.apart(1 / (s * (s + 1)), s), 1 / S - 1 / (S + 1)),
        (lambda: P.subs(s, 1), 6),
        (lambda: H.subs(s, 1), Rational(1, 3)),
        (lambda: sympy.solve(P, s), [-2, -1]),
        (lambda: sympy.solve(H - 1, s), [-1]),
        (lambda: sympy.diff(P, s), 2 * s + 3),
        (lambda: sympy.diff(H, s, 2), 2 / (S + 2) ** 3),
        (lambda: sympy.integrate(H, s), sympy.log(S + 2)),
        (lambda: sympy.series(P, s, 0, 2), 2 + 3 * S + sympy.O(S**2)),
        (lambda: sympy.integrate(S**2, (s, 0, 3)), 9),
        (lambda: sympy.series(H, s, 0, 2), Rational(1, 2) - S / 4 + sympy.O(S**2)),
        (lambda: sympy.series(H, s, -1, 2).removeO(), -S),
        (lambda: sympy.series(H, s, sympy.oo, 2).removeO(), 1 / S),
        (lambda: Poly(k * S**2 + 1, s).all_coeffs(), [k, 0, 1]),
        (lambda: Poly(k * S**2 + 1, s), Poly(k * S**2 + 1, S)),
        (lambda: roots(Poly(S**2 - 1, s)), [-1, 1]),
        (lambda: sympy.degree(k * S**2, s), 2),
        (lambda: sympy.lambdify(s, P)(1), 6),
        (lambda: sympy.lambdify(s.gen, P / s, "numpy")(1), 6),
        (lambda: sympy.diff(exp(-2 * s), s), -2 * exp(-2 * S)),
        (lambda: sympy.solve(sympy.Eq(s**2, 4), s), [-2, 2]),
        (lambda: sympy.sqrt(s + 1).subs(s, 3), 2),
        (lambda: H.subs(s, s + 1), 1 / (S + 3)),
        (lambda: sympy.inverse_laplace_transform(exp(-s) / s.gen, s, t), sympy.Heaviside(t - 1)),
        (lambda: s in (k * S).free_symbols, True),
        (lambda: Matrix([[S**2]]).diff(s), Matrix([[2 * S]])),
    ],
)
def test_what_must_work(call, expected):
    assert call() == expected


def test_where_it_is_a_polynomial_it_stays_one():
    assert Poly(S**2 + 1).div(s) == (Poly(S), Poly(1, S))
    assert P.div(s) == (s + 3, 2)
    results = [sympy.gcd(P * s, s), sympy.factor_list(s)[1][0][0], k * s, sympy.Integer(2) * s]
    results += [sympy.prod([s, s]), sympy.sqrt(2) - s, -s, sympy.diff(s)]
    assert {type(result) for result in results} == {Polynomial}


def test_assumptions_of_the_variable_do_not_leak_through_sympys_cache():
    clear_cache()
    assert sympy.solve(poly([1, k], POSITIVE).subs(k, -2)) == [1]
    assert sympy.solve(poly([1, k], "s").subs(k, -2)) == [-2, 1]
    positive = varn(s, POSITIVE)
    assert [sympy.sqrt(sympy.Pow(v, 2)) for v in (positive, s)] == [POSITIVE, sympy.sqrt(S**2)]
    assert [sympy.sin(1 / v).free_symbols for v in (positive, s)] == [{POSITIVE}, {S}]
    assert positive == s


def test_a_variable_with_assumptions():
    positive = varn(s, POSITIVE)
    for name in ("degree", "diff", "apart", "solve", "Poly", "Expr.has", "Expr.coeff"):
        expected = outcome(function_named(name), (POSITIVE**2 - 1, POSITIVE))
        assert expected is not None
        assert outcome(function_named(name), (POSITIVE**2 - 1, positive)) == expected
