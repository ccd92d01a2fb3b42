"""scipoly shares its process with other code that uses SymPy."""

import copy
import math
import pickle
import re

import numpy as np
import pytest
import sympy
from sympy import Add, Basic, Matrix, Poly, Rational, Symbol, exp, sqrt
from sympy.core.cache import clear_cache

from scipoly import PolyMatrix, Polynomial, explain, parse, poly, roots, s
from scipoly.core import callers
from scipoly.core.sympy_internals import matrices_keep_polynomials
from tests.support import KEPT_IN_A_MATRIX, ROOT, k, python

S, t, u = Symbol("s"), Symbol("t", positive=True), Symbol("u")
y = Symbol("y", positive=True)
B = math.factorial(100)

SNAPSHOT = """
import sys, sympy, mpmath
import sympy.physics.control, sympy.polys.matrices.dfm

def snapshot():
    found = {}
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in ("sympy", "mpmath"):
            for key, value in list(vars(module).items()):
                if callable(value):
                    found[name, key] = value
                if isinstance(value, type):
                    members = vars(value).items()
                    found |= {(name, key, k): v for k, v in members if hasattr(v, "__get__")}
    return found

before, converters = snapshot(), dict(sympy.core.sympify.__globals__["converter"])
from scipoly import *
roots(s**2 + sympy.factorial(100) * s + 1), roots(s**5 - s - 1, 20), str(explain(s**2 - 1))
poly([[sympy.sqrt(2), 1], [2, 3]], "x"), sympy.limit(1 / (s + 1), s, 0), sympy.ccode(s**2)
after = snapshot()
assert len(before) > 10_000
assert converters == sympy.core.sympify.__globals__["converter"]
print([key for key in before if after.get(key) is not before[key]])
print([key for key, v in after.items() if "scipoly" in str(getattr(v, "__module__", ""))])
"""


def test_no_other_library_is_changed():
    done = python("-c", SNAPSHOT, encoding="utf-8")
    assert done.stdout.split() == ["[]", "[]"], done.stderr


LONG = {
    "Fermat": s**2 + B * s + 1,
    "beyond doubles": s**2 - 10**400 - 3,
    "square factor": s**2 - 3 * (10**400 + 69) ** 2,
    "negative": s**2 + B**2 - 1,
    "cube root": s**3 - B**2 + 1,
    "fourth root": s**4 - B**2 + 1,
    "beside another radical": s**2 - 2 * sqrt(2) * s + 3 - B**2,
    "beside a symbol": s**2 - k * (B**2 - 1),
}


@pytest.mark.parametrize("name", LONG)
def test_radicals_of_long_integers(name):
    p = LONG[name]
    found = roots(p, radicals=True)
    assert poly(found, "s") == p
    assert found[0] != found[1]
    assert not found[1].is_real or found[0] < found[1]
    assert all(map(str, [found, sympy.latex(found), sympy.pretty(found[0]), explain(p)]))
    factor = s - found[0]
    assert parse(str(factor), "s") == factor
    assert (factor * (s + sqrt(3)))(found[0]) == 0
    for value in (found, found[0], factor):
        assert pickle.loads(pickle.dumps(value)) == copy.deepcopy(value) == value
        assert b"scipoly." not in pickle.dumps(value)


@pytest.mark.parametrize("seed", range(6))
def test_the_sign_of_a_root_that_nearly_cancels(seed):
    clear_cache()
    sympy.core.random.seed(seed)  # SymPy asks about assumptions in a random order
    assert [bool(root.is_positive) for root in roots(LONG["Fermat"])] == [False, False]


def test_such_radicals_open_in_a_new_process():
    script = "import pickle, sys; print([r.is_real for r in pickle.load(sys.stdin.buffer)])"
    done = python("-c", script, input=pickle.dumps(roots(LONG["Fermat"])))
    assert done.stdout.strip() == b"[True, True]", done.stderr


def test_a_polynomial_hashes_by_its_own_symbol():
    variable = poly(0, y)
    assert (y**2 + 1).xreplace({variable: 3}) == 10
    assert sympy.solve(y - 2, variable, dict=True)[0][variable] == 2
    assert hash(variable + 1) == hash(Poly(y + 1))
    assert poly([1, 2], y) == poly([1, 2], "y")
    assert hash(poly([1, 2], y)) != hash(poly([1, 2], "y"))


@pytest.mark.parametrize("order", [1, -1])
def test_sympys_cache_keeps_equal_polynomials_apart(order):
    clear_cache()
    for variable, expected in [(y, [1]), ("y", [-2, 1])][::order]:
        assert sympy.solve(poly([1, -2], variable)) == expected
        assert sympy.solve(poly([1, -2], variable), poly(0, variable)) == expected


def test_hash_and_equality_never_look_at_the_caller(monkeypatch):
    values = [poly(0, y), poly(0, "y"), poly([1, 2], y), 1 / poly(0, y), PolyMatrix([s, 1])]
    monkeypatch.setattr(callers, "_callers", None)
    assert len(set(map(hash, values))) == len(values)
    assert [value == values[0] for value in values] == [True, True, False, False, False]
    assert values[0] == y


PRINTERS = ["ccode", "cxxcode", "fcode", "rcode", "octave_code", "jscode", "julia_code", "pycode"]
PRINTERS += ["mathematica_code", "maple_code", "glsl_code", "rust_code"]


@pytest.mark.parametrize("name", PRINTERS)
@pytest.mark.parametrize("value", [s**3 + 2 * s, s, s**2 / 3 - k, (s + 1) / (s**2 + 2)], ids=str)
def test_code_printers(name, value):
    printer = getattr(sympy, name)
    assert printer(value) == printer(value.as_expr())


def refused(call):
    with pytest.raises(TypeError, match="NumPy would take"):
        call()
    return True


QUARTIC = S**4 + 3 * S**2 + 1
# What each row of the table makes work, by the first name in it.
ROWS = {
    "nseries": lambda: sympy.residue(1 / (s**3 + s**2), s, 0) == -1,
    "factor": lambda: sympy.factor(s**2 - 1).is_Mul,
    "div": lambda: [type(part) for part in sympy.div(s**2 + 1, s)] == [Polynomial] * 2,
    "limit": lambda: sympy.limit(s**2 + 2, s, 1) == 3,
    "sqrt": lambda: sympy.Abs(s + 1).args == (S + 1,) and Matrix(PolyMatrix([s + 1]))[0].is_Add,
    "Add": lambda: Add(s + 1, u) == S + 1 + u and exp(s + 1).args == (S + 1,),
    "subs": lambda: (
        (s**4 + s**2 + 1).subs(s**2, u) == u**2 + u + 1
        and QUARTIC.subs(s**2, u) == u**2 + 3 * u + 1
        and QUARTIC.replace(s**2, u) == S**4 + 3 * u + 1
        and QUARTIC.has(s**2)
        and QUARTIC.find(s**2) == {S**2}
        and sympy.collect(k * S**2 + u * S**2, s**2) == (k + u) * S**2
        and QUARTIC.coeff(s**2) == 3
    ),
    "diff": lambda: sympy.Tuple(s).args[0].is_Symbol and sympy.solve(S - 2, s) == [2],
    "rsolve_poly": lambda: (
        sympy.rsolve_poly([1, 1], S, s) == S / 2 - Rational(1, 4) and exp(-u).dir(u, s).is_Mul
    ),
    "Matrix.inv": lambda: isinstance(Matrix([[s + 1, 1], [1, s]]).inverse_ADJ(), Matrix),
    "lambdify": lambda: sympy.lambdify(s, 2 * s + 1)(1) == 3,
    "Poly": lambda: type(Poly(k * S**2 + 1, s).gen) is Symbol,
    "the": lambda: refused(lambda: np.poly1d([1, 2]) + s),
}


@pytest.mark.filterwarnings(KEPT_IN_A_MATRIX)
@pytest.mark.parametrize("rule", callers.RULES, ids=lambda rule: rule.name)
def test_each_row_of_the_table_is_needed(rule, monkeypatch):
    works = ROWS[re.split("[, ]", rule.name)[0]]
    assert works()
    if rule.gets is callers.Gets.ARITHMETIC_OF_ENTRIES and not matrices_keep_polynomials():
        return
    if rule.gets is callers.Gets.SYMPYS_ARITHMETIC and not sympy.__version__.startswith(
        ("1.13", "1.14")
    ):
        return  # later versions work without this row
    if rule.gets is callers.Gets.SYMBOL and rule.modules == ".*":
        rule_set = [
            row._replace(gets=callers.Gets.POLYNOMIAL) if row is rule else row
            for row in callers.RULES
        ]
    else:
        rule_set = [row for row in callers.RULES if row is not rule]
    monkeypatch.setattr(callers, "RULES", rule_set)
    monkeypatch.setattr(callers, "_first_that_fits", callers._first_that_fits.__wrapped__)
    clear_cache()
    try:
        still_works = works()
    except (Exception, pytest.fail.Exception):
        still_works = False
    clear_cache()
    assert not still_works


def test_only_one_module_looks_at_the_call_stack():
    sources = {path.name: path.read_text("utf-8") for path in (ROOT / "scipoly").rglob("*.py")}
    looking = [
        name for name, text in sources.items() if re.search("f_back|_getframe|\\.stack\\(", text)
    ]
    assert looking == ["callers.py"]


def holds_ours(value):
    parts = value.gens if isinstance(value, Poly) else value.args
    return any(isinstance(part, Polynomial) or holds_ours(part) for part in parts)


@pytest.mark.parametrize(
    "call",
    [
        lambda v: Add(v, u) ** 2,
        lambda v: sympy.Mul(v, u, evaluate=False) ** 2,
        lambda v: sympy.Pow(v, u),
        lambda v: (u + k).xreplace({k: v}) ** 2,
        lambda v: (u + k).subs(k, v) ** 2,
        lambda v: sympy.Tuple(v, 1),
        lambda v: sympy.Function("f")(v),
        lambda v: sympy.Integral(u, (u, 0, v)),
        lambda v: Poly(u * S + 1, v).subs(u, 2),
        lambda v: (u * S + 1).as_poly(v),
        lambda v: Poly([1, 2], v).as_expr(),
        lambda v: sympy.factor(S**2 - u**2, v),
        lambda v: Poly(S + u, v, u).as_expr() ** 2,
    ],
)
def test_sympys_cache_hands_none_of_our_objects_on(call):
    clear_cache()
    for result in (call(s), call(S)):
        assert isinstance(result, Basic)
        assert not holds_ours(result)


def test_the_import_leaves_sympys_slow_modules_alone():
    script = "import sys, scipoly; print('sympy.tensor.tensor' in sys.modules)"
    assert python("-c", script).stdout.strip() == b"False"
