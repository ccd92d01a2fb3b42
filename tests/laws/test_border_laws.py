"""A result stays right in SymPy's hands, in a pickle, and whatever the user's symbols are."""

import pickle
import re

import numpy as np
import sympy
from sympy import (
    Derivative,
    DiracDelta,
    Dummy,
    Integral,
    Rational,
    RootSum,
    S,
    Symbol,
    Tuple,
    exp,
)
from sympy.core.cache import clear_cache

import scipoly
from tests.laws.alphabets import Case, k, t
from tests.laws.oracle import close, mp, number
from tests.laws.registry import law
from tests.laws.results import FACTORS, MAKERS, results, x

RESPONSES = ["ilaplace", "delayed", "iztrans", "expm", "powm"]
CONTINUOUS = ["ilaplace", "delayed", "expm"]


def assert_same(ours, theirs, point, tolerance=1e-40):
    for first, second in zip(ours, theirs, strict=True):
        assert close(number(first, **point), number(second, **point), tolerance)


def by_symbol(given):
    return {Symbol(name): value for name, value in given.point.items()}


def through_cse(values):
    steps, reduced = sympy.cse(values)
    # No bound root has got out of its sum.
    assert not any(symbol.is_Dummy for _, value in steps for symbol in value.free_symbols)
    return [value.subs(steps[::-1]) for value in reduced]


def each(function):
    return lambda values: list(map(function, values))


REWRITINGS = {
    "cse": through_cse,
    "expand": each(sympy.expand),
    "expand_complex": each(sympy.expand_complex),
    "together": each(sympy.together),
    "srepr": each(lambda value: sympy.sympify(sympy.srepr(value))),
}
SLOW_REWRITINGS = {
    "simplify": each(sympy.simplify),
    "doit": each(lambda value: value.doit(roots=True)),
}


def has_indexed_roots(given):
    """SymPy isolates these in exact arithmetic, and takes minutes to simplify them."""
    return given.denominator.has(FACTORS[5]) and given.kind not in ("expm", "powm")


@law(
    [
        given
        for given in results(choices=REWRITINGS) + results(RESPONSES, SLOW_REWRITINGS, FACTORS)
        if given.choice in ("cse", "together") or not has_indexed_roots(given)
    ],
    lambda given: (REWRITINGS | SLOW_REWRITINGS)[given.choice](given.values()),
)
def test_a_rewritten_result_has_the_same_value(given, found):
    assert_same(found, given.values(), given.point)


def parts_at_a_point(given):
    at_a_point = [value.subs(by_symbol(given)) for value in given.values()]
    functions = (sympy.S, sympy.re, sympy.im, sympy.conjugate, abs)
    return [[function(value).evalf(20) for function in functions] for value in at_a_point]


@law([given for given in results() if not has_indexed_roots(given)], parts_at_a_point)
def test_subs_and_evalf_give_the_value_and_its_parts(given, found):
    for parts, value in zip(found, given.values(), strict=True):
        v = number(value, **given.point)
        assert_same(parts, [v, v.real, v.imag, mp.conj(v), abs(v)], {}, 1e-17)


def variables(given):
    return [k] if given.kind not in CONTINUOUS else [k, t]


def slope(value, symbol, point):
    """Return a central difference, which is right to the square of its step."""
    step = Rational(1, 10**20)
    above, below = (point | {symbol.name: point[symbol.name] + h} for h in (step, -step))
    return (number(value, **above) - number(value, **below)) / number(2 * step)


def derivatives(values, given):
    return [value.diff(symbol) for value in values for symbol in variables(given)]


def assert_derivatives(given, found):
    slopes = [slope(v, symbol, given.point) for v in given.values() for symbol in variables(given)]
    assert not Tuple(*found).has(Derivative)
    assert_same(found, slopes, given.point, 1e-30)


@law(results(), lambda given: derivatives(given.values(), given))
def test_the_derivative_is_the_slope(given, found):
    assert_derivatives(given, found)


@law(
    [
        given
        for given in results(["ilaplace", "expm"], [None], FACTORS)
        if not has_indexed_roots(given)
    ],
    lambda given: [sympy.integrate(value, t) for value in given.values()],
)
def test_an_integral_has_the_result_as_its_slope(given, found):
    for integral, value in zip(found, given.values(), strict=True):
        if integral.has(Integral):
            assert value.has(RootSum)
            assert_same([integral.diff(t)], [value], given.point)
        else:
            assert_same([slope(integral, t, given.point)], [value], given.point, 1e-30)


WAYS = {
    "numpy": {},
    "numpy with cse": {"cse": True},
    "mpmath": {"modules": "mpmath"},
}


def by_lambdify(given):
    function = sympy.lambdify(list(by_symbol(given)), given.values(), **WAYS[given.choice])
    point = [int(v) if v.is_Integer else float(v) for v in given.point.values()]
    return [str(np.round(complex(value), 9) + 0) for value in function(*point)]


def suits_lambdify(given):
    """SymPy has no code for an impulse or an indexed root, and NumPy no real power of -1."""
    has_impulse = given.kind in ("ilaplace", "delayed") and sympy.degree(given.denominator, x) == 1
    is_formula = given.kind in ("roots", "eigenvectors") and given.denominator.has(k)
    return not (has_impulse or is_formula or has_indexed_roots(given))


@law(filter(suits_lambdify, results(choices=WAYS)), by_lambdify)
def test_lambdify_gives_the_value(given, found):
    assert_same([mp.mpc(complex(text)) for text in found], given.values(), given.point, 1e-8)


def opened_and_fresh(given):
    """With a cold cache, the opened value is the first that SymPy differentiates."""
    stored = pickle.dumps(given.values())
    clear_cache()
    opened = pickle.loads(stored)
    return opened, derivatives(opened, given), derivatives(given.values(), given)


@law(results(), opened_and_fresh)
def test_an_opened_result_behaves_as_a_fresh_one_and_leaves_that_alone(given, found):
    opened, of_the_opened, of_the_fresh = found
    if given.kind in CONTINUOUS and not has_indexed_roots(given):
        assert (opened, list(map(hash, opened))) == (
            given.values(),
            list(map(hash, given.values())),
        )
    assert_same(opened, given.values(), given.point)
    assert_derivatives(given, of_the_opened)
    assert_derivatives(given, of_the_fresh)


ASSUMPTIONS = {"positive": [1, 4], "integer": [0, 1, 2], "even": [0, 2], "nonnegative": [0, 3]}
WITH_WAVES = [*FACTORS, x**2 + sympy.pi**2, x * (x + 3), x**2 * (x - 1)]


@law(
    results(RESPONSES, ASSUMPTIONS, WITH_WAVES),
    lambda given: given.values(Symbol(given.time.name, **{given.choice: True})),
)
def test_assumptions_on_the_time_change_no_value_that_they_allow(given, found):
    for time in ASSUMPTIONS[given.choice]:
        assert_same(found, given.values(), given.point | {given.time.name: S(time)})


IMPULSES = [
    Case(assumption, (delay, order))
    for assumption in ASSUMPTIONS
    for delay in (S(2), Symbol("T", positive=True))
    for order in (0, 1)
]


def delayed_impulse(given):
    (delay, order), time = given.parts, Symbol("t", **{given.kind: True})
    return scipoly.ilaplace(exp(-delay * x) * x**order, time)


@law(IMPULSES, delayed_impulse)
def test_a_delayed_impulse_is_kept(given, found):
    (delay, order), time = given.parts, Symbol("t", **{given.kind: True})
    assert found == DiracDelta(time - delay, order)


def lesson(given, **assumptions):
    function, time = getattr(scipoly, given.kind), Symbol(given.time.name, **assumptions)
    if given.kind in ("expm", "powm"):
        return scipoly.explain(function, scipoly.companion(given.denominator), time)
    return scipoly.explain(function, (x + 3) / given.denominator + 1, time)


@law(
    results(["ilaplace", "iztrans", "expm", "powm"], ["positive", "even"], WITH_WAVES[-3:]),
    lambda given: lesson(given, **{given.choice: True}),
)
def test_a_lesson_says_the_same_of_a_time_with_assumptions(given, found):
    assert str(found) == str(lesson(given))


OUR_NAMES = [Symbol(name) for name in ("r", "w", "x", "_r", "x0", "λ")] + [
    Dummy("r", dummy_index=0)
]


def with_other_names(given):
    """The symbol takes the place of k, and another one in the list is the time."""
    symbol = OUR_NAMES[int(given.choice)]
    time = OUR_NAMES[int(given.choice) - 2]
    return MAKERS[given.kind](given.denominator.subs(k, symbol), time), symbol, time


@law(results(MAKERS, list(map(str, range(len(OUR_NAMES)))), FACTORS[5:7]), with_other_names)
def test_a_symbol_may_have_a_name_that_we_use(given, found):
    values, symbol, time = found
    renamed = [value.subs({symbol: k, time: given.time}) for value in values]
    assert_same(renamed, given.values(), given.point)
    for total in Tuple(*values).atoms(RootSum):
        [root] = total.fun.variables
        for write in (str, sympy.latex, sympy.pretty, sympy.mathml):
            assert write(root) not in map(write, total.free_symbols)
        assert re.search(rf"\b{sympy.latex(root)}\^", sympy.latex(total))


SHIFTED = [
    Case(kind, (rate, shift))
    for kind in ("expm", "ilaplace")
    for rate in (Rational(-1000, 3), Rational(1, 7), S.Zero, sympy.I * 100 / 3 - 50)
    for shift in (S(8), Rational(10**7, 3))
]


def shifted_and_rounded(given):
    rate, shift = given.parts
    if given.kind == "expm":
        return scipoly.expm([[rate, Rational(1, 3)], [0, rate]], t - shift, digits=5)[0, 1]
    return scipoly.ilaplace(exp(-shift * x) / (3 * (x - rate) ** 2), t, digits=5)


@law(SHIFTED, shifted_and_rounded)
def test_a_shift_costs_a_rounded_result_no_digits(given, found):
    (rate, shift), step = given.parts, Rational(1, 100)
    expected = number(step / 3 * exp(rate * step))
    assert abs(number(found, t=shift + step) / expected - 1) < 1e-4
    assert abs(sympy.lambdify(t, found)(float(shift + step)) / expected - 1) < 1e-4
