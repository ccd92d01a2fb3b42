"""Everything that ``Polynomial`` inherits agrees with the plain ``Poly``."""

import inspect
import pickle
import warnings

import numpy as np
import pytest
import sympy
from sympy import QQ, Basic, I, Poly, Rational, Symbol, Wild, latex, pretty, sqrt

from scipoly import Polynomial, poly
from tests.support import X, k, x

Y = Symbol("y")
SAMPLES = [
    2 * X**3 - 3 * X + 1,
    X**2 / 2 - Rational(1, 3),
    X**2 + I * X,
    k * X**2 - 1,
    X**2 - sqrt(2),
]
OTHER = X - 1
# Keyed by parameter name. OTHER goes in as the same class as the polynomial itself.
ARGUMENTS = {
    **dict.fromkeys(["g", "p", "q", "other"], OTHER),
    **dict.fromkeys(["a", "n", "coeff", "m", "value", "b"], 2),
    "index": 0,
    **dict.fromkeys(["x", "gen", "old", "monom", "query", "expr", "k"], X),
    **dict.fromkeys(["y", "new", "rule"], Y),
}
CALLS = {
    "set_domain": [("RR",), (QQ,), ("QQ[y]",)],
    "set_modulus": [(5,)],
    "trunc": [(3,)],
    "homogenize": [(Y,)],
    "eval": [(0.5,), (Y,)],
    "mul_ground": [(2,)],
    "add": [(Poly(0.5 * X),), (Poly(Y),)],
    "mul": [(Poly(X, modulus=7),), (Y,)],
    "subs": [(X, Y), (X, 2), (k, 0.5), (X, sympy.sin(Y))],
    "xreplace": [({X: Y},), ({k: 3},)],
    "replace": [(X, Y)],
    "nth": [(1,)],
    "slice": [(0, 2)],
    "shift_list": [([1],)],
    "refine_root": [(0, 1)],
    "termwise": [(lambda monomial, c: 2 * c,)],
    "match": [(Wild("w"),)],
    "matches": [(X,)],
    "has": [(X,)],
    "has_free": [(X,)],
    "has_xfree": [({X},)],
    "has_only_gens": [(X,)],
    "rcall": [()],
    "eject": [(X,)],
    "rewrite": [(sympy.exp,)],
    "same_root": [(1, 1)],
    "which_real_roots": [([1],)],
    "which_all_roots": [([1],)],
    "per": [(Poly(X).rep,)],
    "new": [(Poly(0.5 * X).rep, X)],
    "from_dict": [({(1,): 2}, X)],
    "from_list": [([1, 0.5], X)],
    "from_poly": [(Poly(X * Y),)],
    "from_expr": [(X + 1, X)],
    "fromiter": [([X + 1, X],)],
}
# These tell the class by its name, or make a new dummy on each call.
ABOUT_THE_CLASS = {"func", "class_key", "sort_key", "compare", "as_dummy", "kind"}
PUBLIC = sorted(name for name in dir(Poly) if name[0] != "_" and name not in ABOUT_THE_CLASS)


def plain(value):
    """The same result with each Polynomial as a Poly, after checking that it prints."""
    if isinstance(value, Polynomial):
        assert all([str(value), repr(value), latex(value), pretty(value)])
        assert "Poly" not in str(value) + latex(value) + pretty(value)
        return Poly.new(value.rep, *value.gens)
    if isinstance(value, dict):
        return {plain(key): plain(item) for key, item in value.items()}
    if type(value) in (list, tuple, set):
        return type(value)(map(plain, value))
    if isinstance(value, Basic):
        assert str(value) and latex(value)  # noqa: PT018
    return value


def outcome(function, cls, sample, arguments):
    given = [cls(OTHER, X) if argument is OTHER else argument for argument in arguments]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            result = function(cls(sample, X), *given)
    except Exception as error:
        return type(error)
    return plain(result)


def assert_agrees(function, argument_lists, name=None):
    for sample in SAMPLES:
        if name == "count_roots" and sympy.sympify(sample).has(I):
            continue  # SymPy 1.13 misses the real roots here, which a law covers
        for arguments in argument_lists:
            ours, theirs = (outcome(function, c, sample, arguments) for c in (Polynomial, Poly))
            # Where SymPy lacks an algorithm for the domain, a law covers ours.
            assert ours == theirs or theirs is sympy.DomainError, (sample, arguments)


@pytest.mark.parametrize("name", PUBLIC)
def test_inherited_member(name):
    if not inspect.isroutine(getattr(Poly, name)):
        assert_agrees(lambda p: getattr(p, name), [()])
        return
    parameters = inspect.signature(getattr(Poly(X), name)).parameters.values()
    required = [
        p.name for p in parameters if p.default is p.empty and p.kind <= p.POSITIONAL_OR_KEYWORD
    ]
    calls = CALLS.get(name) or [[ARGUMENTS[parameter] for parameter in required]]
    if name == "unify":
        assert_agrees(lambda p, q: p.unify(q), calls)
    assert_agrees(lambda p, *arguments: getattr(p, name)(*arguments), calls, name)


UNARY = """factor_list sqf_list sqf_part discriminant diff solve roots real_roots nroots
    degree LC LT monic content primitive decompose sturm intervals count_roots srepr simplify
    cancel together integrate Poly PurePoly sympify horner ground_roots terms_gcd
    galois_group count_ops""".split()  # noqa: SIM905
BINARY = "div rem quo pdiv gcd lcm gcdex resultant compose cofactors invert subresultants".split()  # noqa: SIM905


@pytest.mark.parametrize("name", UNARY)
def test_sympy_function(name):
    assert_agrees(getattr(sympy, name), [()], name)


@pytest.mark.parametrize("name", BINARY)
def test_sympy_function_of_two(name):
    assert_agrees(getattr(sympy, name), [(OTHER,), (Poly(Y + X),), (0.5 * X + 1,), (Poly(Y),)])


def test_other_operators_keep_sympys_meaning():
    assert_agrees(lambda p, q: (p % q, p // q, divmod(p, q), abs(p), p(3), bool(p)), [(OTHER,)])
    assert_agrees(lambda p: sympy.factor_list(p, modulus=5), [()])
    assert_agrees(lambda p: sympy.Poly(p, X, Y), [()])


def test_what_is_not_exact_in_one_variable_is_a_plain_poly():
    for result in (
        x.set_domain("RR"),
        x.set_modulus(5),
        x.homogenize(Y),
        x.replace(X, sympy.sin(X)),
    ):
        assert type(result) is Poly
    assert type(x.diff()) is type(sympy.factor_list(x**2 - 1)[1][0][0]) is Polynomial


def test_pickle_holds_only_coefficients_and_a_public_name():
    stored = pickle.dumps(x**2 / 3 - 2)
    assert b"scipoly" in stored
    for internal in (b"scipoly.", b"flint", b"DMP", b"DUP", b"polys"):
        assert internal not in stored


def test_to_numpy():
    assert (x**2 / 3 - 2).to_numpy() == np.polynomial.Polynomial([-2, 0, 1 / 3])
    assert list(poly([sqrt(2), 1j], "$", "c").to_numpy().coef) == [2**0.5, 1j]
    for coefficient, message in [
        (k, "symbolic"),
        (10**400, "range"),
        (Rational(1, 10**400), "range"),
    ]:
        with pytest.raises(ValueError, match=f"power 1.*{message}"):
            (coefficient * x).to_numpy()


TWO_OPERANDS = """add sub mul div rem quo exquo pdiv prem pquo pexquo gcd lcm cofactors cancel gcdex
    half_gcdex invert subresultants resultant compose""".split()  # noqa: SIM905


@pytest.mark.parametrize("name", TWO_OPERANDS)
@pytest.mark.parametrize("root", [3, I, k, sqrt(2), sympy.sin(k)], ids=str)
def test_the_second_operand_may_be_a_number_or_an_expression(name, root):
    def call(p, g):
        return getattr(p, name)(g)

    sample = (X**2 - root**2) * (X + 5)
    for operand in (2, X - root, X + 1):
        ours = outcome(call, Polynomial, sample, [operand])
        assert ours == outcome(call, Polynomial, sample, [Poly(operand, X)])
        if not isinstance(outcome(call, Poly, sample, [Poly(operand, X)]), type):
            assert not isinstance(ours, type) or name == "invert"


@pytest.mark.parametrize("name", ["add", "mul", "gcd", "rem"])
def test_the_variable_never_ends_in_a_coefficient(name):
    method = getattr(x - sqrt(2), name)
    assert method("x + 1") == method(x + 1)
    with pytest.raises(sympy.UnificationFailed, match="fraction"):
        method(1 / X)
    with pytest.raises(ValueError, match="inside sin"):
        method(sympy.sin(X))


def test_the_method_integrate_takes_limits_and_other_symbols():
    s = poly(0, "s")
    assert (s + 1).integrate((s.gen, 0, 1)) == sympy.Rational(3, 2)
    assert (s + 1).integrate(sympy.Symbol("t")) == sympy.Symbol("t") * (s.gen + 1)
