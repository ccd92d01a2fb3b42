import itertools
import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from sympy import ZZ, Add, I, Matrix, Mul, Poly, Rational, Symbol, eye, oo, pi, sqrt, zeros, zoo

from scipoly import LimitError, Polynomial, poly
from tests.support import X, every_kind, inf, k, numbers, seeds, square, x


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1 - x + 2 * x**3, "1 -x +2x³"),
        (poly([1, -1, 0, 2], "x", "coeff"), "1 -x +2x³"),
        (poly([2, 0, -3] + [0] * 8, "y", "coeff"), "2 -3y²"),
        (poly("[2 0 -3 zeros(1,8)]", "y", "coeff"), "2 -3y²"),
        ((1 - x) ** 2 * (2 + x), "2 -3x +x³"),
        (poly([1, 1, -2], "x"), "2 -3x +x³"),
        (poly([inf, -1, 2, inf, -inf], "x"), "-2 -x +x²"),
        (poly("[%inf -1 2 %inf -%inf]", "x"), "-2 -x +x²"),
        (poly([[1, 2], [3, -4]], "x"), "-10 +3x +x²"),
        (poly("[1 2 ; 3 -4]", "x"), "-10 +3x +x²"),
        (poly(["1/3", "0.1"], "x"), "1/30 -(13/30)x +x²"),
    ],
)
def test_reference_examples(value, text):
    assert str(value) == repr(value) == text
    assert isinstance(value, Polynomial)
    assert isinstance(value, Poly)


@pytest.mark.parametrize("flag", [(), ("r",), ("roots",)])
def test_roots_of_every_shape(flag):
    assert poly(3, "x", *flag).as_expr() == X - 3
    assert poly([[3]], "x", *flag).as_expr() == X - 3
    assert poly([[1], [2]], "x", *flag).as_expr() == X**2 - 3 * X + 2
    assert poly([[0, 0, 1], [0, 0, 0]], "x", *flag).as_expr() == X**6 - X**5
    assert poly([[0, 1], [1, 0]], "x", *flag).as_expr() == X**2 - 1


@pytest.mark.parametrize("flag", ["c", "coeff"])
def test_coefficients_rise_and_run_down_the_columns(flag):
    assert poly([[1, 2, 3], [4, 5, 0]], "x", flag).all_coeffs() == [3, 5, 2, 4, 1]
    assert poly(7, "x", flag).as_expr() == 7
    with pytest.raises(ValueError, match="square matrix"):
        poly([[1, 2], [3, 4]], "x", flag)


@pytest.mark.parametrize(
    "root",
    [inf, -inf, oo, -oo, zoo, complex(1, inf), 1j * inf, oo * I, 1 + oo * I, np.float32(inf)],
)
def test_infinite_root_is_dropped(root):
    assert poly([root, 2], "x").as_expr() == X - 2
    assert poly([root], "x").as_expr() == 1
    with pytest.raises(ValueError, match=r"vec\[1\] is infinite"):
        poly([2, root], "x", "coeff")
    with pytest.raises(ValueError, match=r"vec\[1\]\[0\] is infinite"):
        poly([[1, 2], [root, 3]], "x")


def test_nothing():
    assert poly([], "x").as_expr() == 1
    for nothing in ([], [0, 0.0], [sqrt(3 + 2 * sqrt(2)) - 1 - sqrt(2)]):
        assert poly(nothing, "x", "coeff").degree() == -oo


def test_zero_hidden_by_an_identity_is_dropped():
    assert poly([1, sympy.sin(1) ** 2 + sympy.cos(1) ** 2 - 1], "x", "coeff").degree() == 0


@pytest.mark.parametrize("bad", [float("nan"), sympy.nan, complex(0, float("nan")), k + oo, k * oo])
@pytest.mark.parametrize("flag", ["r", "c"])
def test_nan_is_refused_with_its_position(bad, flag):
    with pytest.raises(ValueError, match=r"vec\[2\]"):
        poly([1, 2, bad], "x", flag)


@pytest.mark.parametrize("flag", ["C", "coef", "", "Roots"])
def test_other_flags_list_the_four(flag):
    with pytest.raises(ValueError, match='"roots", "r", "coeff", "c"'):
        poly(1, "x", flag)


@pytest.mark.parametrize(
    "name", ["I", "E", "pi", "lambda", "$", "%s", "#a!?", "_1", "λ", "変数", "मान", "a" * 99]
)
def test_a_name_is_only_a_name(name):
    assert poly([I], name).as_expr() == Symbol(name) - I
    assert poly([[1, 2], [3, 4]], name).gen == Symbol(name)


@pytest.mark.parametrize("name", ["", "1a", "b%", "a b", "a.b", "x²", "x\n"])
def test_bad_names(name):
    with pytest.raises(ValueError, match="no name"):
        poly(1, name)


def test_a_symbol_keeps_its_assumptions_and_is_the_variable_of_its_name():
    positive = Symbol("x", positive=True)
    assert poly([[1, 2], [3, 4]], positive).gen.is_positive
    assert poly(1, positive) + x == 2 * x - 1
    assert poly(0, positive) == x
    assert hash(poly(0, positive)) == hash(positive)
    with pytest.raises(ValueError, match=r"vec\[0\]\[1\] contains x"):
        poly([[1, positive], [0, 1]], "x")


def test_conjugates_come_out_over_the_integers():
    for roots, expected in [([sqrt(2), -sqrt(2)], X**2 - 2), ([1j, -1j], X**2 + 1)]:
        result = poly(roots, "x")
        assert (result.as_expr(), result.domain) == (expected, ZZ)


def test_wilkinson_is_exact_where_numpy_is_not():
    stirling = sympy.functions.combinatorial.numbers.stirling
    exact = [stirling(26, n, kind=1, signed=True) for n in range(26, 0, -1)]
    assert poly(range(1, 26), "x").all_coeffs() == exact
    assert sum(int(a) != b for a, b in zip(np.poly(range(1, 26)), exact, strict=True)) == 17


@every_kind
@seeds(4)
def test_vieta(kind, seed):
    roots = numbers(random.Random(seed), kind, 4)
    expected = [
        (-1) ** n * Add(*(Mul(*chosen) for chosen in itertools.combinations(roots, n))).expand()
        for n in range(5)
    ]
    assert [c.expand() for c in poly(roots, "x").all_coeffs()] == [e.expand() for e in expected]


@every_kind
@seeds(4)
def test_cayley_hamilton_and_similarity(kind, seed):
    draw = random.Random(seed)
    a = Matrix(square(draw, kind, 3))
    result, total = poly(a, "x"), zeros(3)
    for coefficient in result.all_coeffs():
        total = (total * a + coefficient * eye(3)).expand()
    assert total == zeros(3)
    assert result.degree() == 3
    basis = Matrix(3, 3, lambda i, j: draw.randint(-3, 3) if i < j else (i + 1) * (i == j))
    assert poly(basis * a * basis.inv(), "x") == result


@pytest.mark.parametrize("entry", [1, Fraction(1, 3), 1j, sqrt(2), k, pi, Rational(1, 2) / k])
def test_every_characteristic_polynomial_comes_from_matrix_charpoly(entry, monkeypatch):
    calls, original = [], Matrix.charpoly
    monkeypatch.setattr(Matrix, "charpoly", lambda *a, **kw: calls.append(1) or original(*a, **kw))
    assert poly([[entry, 1], [-1, 2]], "x") == poly([entry, 2], "x") + 1
    assert calls == [1]


@pytest.mark.parametrize(
    "call",
    [
        lambda: poly(itertools.count(), "x"),
        lambda: poly(itertools.repeat(0.1), "x", "coeff"),
        lambda: poly(itertools.repeat([]), "x"),
        lambda: poly(itertools.repeat([1, 2]), "x"),
        lambda: poly([itertools.count()], "x"),
        lambda: poly(range(10**30), "x"),
        lambda: poly({1: 10**9}, "x"),
        lambda: poly([[0] * 2001] * 2001, "x"),
        lambda: poly(np.broadcast_to(0, (10**6, 10**6)), "x"),
        lambda: poly([10**6] * 50_000, "x"),
        lambda: poly([1 << 4_000_000], "x", "coeff"),
        lambda: poly(sympy.symbols("a:40"), "x"),
        lambda: poly([sqrt(p) for p in sympy.primerange(200)], "x"),
        lambda: poly(Matrix(14, 14, sympy.symbols("a:196")), "x"),
        lambda: poly([(k + pi + sqrt(2) + 1) ** 100_000], "x"),
    ],
)
def test_limits(call):
    with pytest.raises(LimitError, match="past the limit of"):
        call()
