"""Roots in radicals, formulas, and the values of ``CRootOf``."""

import pickle
import random

import numpy as np
import pytest
import sympy
from sympy import CRootOf, I, Matrix, Piecewise, Poly, Rational, cbrt, sqrt, symbols

from scipoly import LimitError, clean, export, horner, is_stable, parse, poly, roots, stable_range
from tests.support import X, k, seeds, x


@pytest.mark.parametrize(
    "p",
    [
        x**3 - 2,
        x**4 + 1,
        x**4 - 10 * x**2 + 1,
        x**4 + x**2 + 2,
        x**5 - 1,
        x**7 - 1,
        x**15 + 1,
        3 * x**5 + 7,
        (x - 1) ** 3 - 2,
        x**6 + x**3 - 1,
        x**3 - I,
        x**3 - sqrt(2),
    ],
    ids=str,
)
def test_radicals(p):
    found = roots(p, radicals=True)
    assert not any(root.has(CRootOf) for root in found)
    assert np.allclose(found.to_numpy(), roots(p, digits=17).to_numpy(), rtol=1e-14)
    assert horner(p, found) == [0] * p.degree()


def test_radicals_leave_the_rest(scipoly):
    assert roots((x**3 - 2) * (x**3 - x - 1), radicals=True)[::3] == [
        cbrt(2),
        CRootOf(X**3 - X - 1, 0),
    ]
    assert scipoly("x^3-2", "--radicals")[1].splitlines()[0] == "2^(1/3)"
    assert parse(export(roots(x**3 - 16)[1] * x, "maxima")) == (-1 - sqrt(3) * I) * cbrt(2) * x
    with pytest.raises(ValueError, match="one of them"):
        roots(x, 5, radicals=True)


@pytest.mark.slow
def test_the_quartic_formula():
    found = roots(x**4 + x**3 + k)
    assert all(root.has(Piecewise) for root in found)
    values = [complex(root.subs(k, 3).evalf(30)) for root in found]
    assert np.allclose(np.poly(values), [1, 1, 0, 0, 3])
    with pytest.raises(LimitError, match="formula"):
        roots(poly(Matrix(4, 4, symbols("a:16")), "x"))


def assert_numbered_as_sympys(expression):
    for index, ours in enumerate(roots(Poly(expression, X))):
        theirs = CRootOf(expression, index)
        assert (ours, hash(ours), ours.is_real, ours.is_imaginary) == (
            theirs,
            hash(theirs),
            theirs.is_real,
            theirs.is_imaginary,
        )
        scale, root = theirs.as_coeff_Mul()
        plain = sympy.polys.rootoftools.ComplexRootOf(root.poly, root.index, expand=False)
        assert complex(ours) == pytest.approx(complex(scale * plain.eval_rational(n=3)), rel=1e-3)


@seeds(12)
def test_random_roots_are_numbered_as_sympys(seed):
    draw = random.Random(seed)
    p = Poly([draw.randint(1, 3), *(draw.randint(-4, 4) for _ in range(3 + seed % 5)), 5], X)
    assert_numbered_as_sympys(max((f for f, _ in p.factor_list()[1]), key=Poly.degree).as_expr())


@pytest.mark.parametrize(
    "expression",
    [
        X**4 + 3 * X**2 + 1,  # all on the first cut
        X**6 + 2,
        X**6 + 5 * X**4 + 3 * X**2 + 7,
        X**8 + X**6 + 2 * X**2 + 1,
        (X - 1) ** 4 + 3 * (X - 1) ** 2 + 1,
        X**4 + 2 * X**3 + 4 * X**2 + 3 * X + 1,  # real part -1/2
        X**4 - 2 * X**2 + 9,  # imaginary part 1
        16 * X**4 - 16 * X**2 + 16 + 0 * X,
        X**4 + 2 * X**3 + X**2 + 1,
    ],
    ids=str,
)
def test_roots_on_the_cuts_are_numbered_as_sympys(expression):
    assert_numbered_as_sympys(expression.expand())


def test_values_come_from_enclosures(monkeypatch):
    monkeypatch.setattr(CRootOf, "_get_interval", None)  # SymPy's slow isolation
    p = x**15 + x + 1
    found = roots(p)
    assert sorted(map(complex, found), key=lambda z: (z.imag != 0, z.real, z.imag)) == list(
        map(complex, roots(p, 30))
    )
    assert float(found[0]) == found.to_numpy()[0] == float(roots(p, 30)[0])
    assert found[0].evalf(60) == roots(p, 60)[0]
    assert found[1].conjugate() == found[2]
    assert poly(roots(x**14 + I * x + 2), "x") == x**14 + I * x + 2


def test_a_root_is_stored_as_sympys():
    root = roots(x**5 - x - 1)[3]
    assert b"scipoly" not in pickle.dumps(root)
    assert type(pickle.loads(pickle.dumps(root))) is CRootOf
    assert (root + 1).subs(CRootOf(X**5 - X - 1, 3), 2) == 3


@pytest.mark.parametrize(
    "p",
    [
        x**2 + sympy.factorial(100) * x + 1,
        x**2 - 10**400 - 1,
        x**2 - (2**89 - 1) ** 2 * (2**107 - 1),
        x**2 - 3 * (10**400 + 69) ** 2,
        x**3 - 10**600 - 1,
    ],
    ids=["factorial", "power of ten", "Mersenne", "square factor", "cube"],
)
def test_radicals_of_numbers_too_long_to_factor(p):
    found = roots(p, radicals=True)
    assert not any(root.has(CRootOf) for root in found)
    assert poly(found, "x") == p


def test_an_initial_value_is_symbolic_without_a_symbol():
    start = sympy.Function("y")(0)
    p = (x - start) * (x + 1)
    assert roots(p) == [-1, start]
    assert poly(roots(x**2 + start * x + 1), "x") == x**2 + start * x + 1
    assert clean(start + x / 10**20 + x**2) == start + x**2
    for call in (lambda: roots(p, 5), lambda: is_stable(p), lambda: stable_range(p + k, k)):
        with pytest.raises(ValueError, match=r"y\(0\) has no numerical value.*subs"):
            call()
    assert is_stable(p.subs(start, -2))


@pytest.mark.parametrize("degree", [2, 3, 4])
@pytest.mark.parametrize(
    "c",
    [sqrt(2 + sqrt(2)), -sqrt(2 - sqrt(2)), sympy.sin(sympy.pi / 5), sqrt(-2 - sqrt(2))],
    ids=str,
)
def test_roots_of_a_cosine_that_is_written_as_a_nested_radical(c, degree):
    found = [complex(root) for root in roots(x**degree - c)]
    assert np.allclose(np.poly(found), [1, *[0] * (degree - 1), -complex(c)])


@pytest.mark.parametrize("side", [-1, 1])
def test_an_indexed_root_beside_a_tie_gives_the_nearest_double(side):
    tie = 1 + Rational(1, 2**53)
    root = roots(x**3 - tie**3 - side * Rational(1, 10**60))[0]
    assert float(root) == complex(root) == (1 + 2**-52 if side > 0 else 1)


def test_a_part_of_an_indexed_root_that_is_a_tie_goes_to_the_even_double():
    y = x - 1 - Rational(1, 2**53)
    assert [complex(root).real for root in roots(y**4 + 3 * y**2 + 1)] == [1] * 4
    with pytest.raises(TypeError, match="complex"):
        float(roots(x**3 + x + 1)[1])
