"""The defining identities of the functions whose answers are exact, symbolic or not unique."""

import random
import sys

import pytest
import scipy.signal
import sympy
from sympy import I, Matrix, Rational, Symbol, eye, pi, sqrt

import scipoly as sp
from scipoly import LimitError, PolyMatrix, degree, from_sympy, poly, rlist, s, syslin, z
from tests.support import X, every_kind, k, numbers, polynomial, seeds, x


def any_polynomial(draw, kind):
    return poly(numbers(draw, kind, draw.randint(1, 3)), "x", "coeff")


@every_kind
@seeds(4)
def test_bezout_and_diophant(kind, seed):
    draw = random.Random(seed)
    common = polynomial(draw, kind, seed % 2)
    p, q, t = (
        any_polynomial(draw, kind) * common,
        any_polynomial(draw, kind) * common,
        polynomial(draw, kind, seed),
    )
    g, u = sp.bezout(p, q)
    assert (g, PolyMatrix([p, q]) * u, degree(u.det())) == (sp.gcd([p, q]), PolyMatrix([g, 0]), 0)
    a, b = sp.diophant([p, q], g * t)
    assert p * a + q * b == g * t
    if p and q:
        least = max(
            degree(g * t) - max(degree(p), degree(q)), max(degree(p), degree(q)) - degree(g) - 1
        )
        assert max(degree(a), degree(b)) <= least


@every_kind
@seeds(4)
def test_hermit(kind, seed):
    draw, (height, width) = random.Random(seed), [(2, 2), (1, 3), (3, 2), (3, 3)][seed]
    m = PolyMatrix(
        [[poly(numbers(draw, kind, 2), "x", "c") for _ in range(width)] for _ in range(height)]
    )
    a, u = sp.hermit(m)
    assert (m * u, degree(u.det())) == (a, 0)
    assert all(a[i, j] == 0 for i in range(height) for j in range(width) if j - width < i - height)
    if height == width and m.det():
        assert all(a[i, i].LC() == 1 for i in range(height))
        assert sp.hermit(m * u * u)[0] == a


@every_kind
@seeds(4)
def test_fractions(kind, seed):
    draw = random.Random(seed)
    p, q, r = polynomial(draw, kind, seed + 1), polynomial(draw, kind, 1), polynomial(draw, kind, 2)
    h = rlist(p, q**2 * r, "c")
    parts = sp.pfss(h)
    assert (sum(parts), {part.dt for part in parts}) == (h, {"c"})
    proper = [part for part in parts if part.den != 1]
    assert len(proper) == len(set(sp.polfact(sp.simp(h).den.monic())[1:]))
    assert all(degree(part.num) < degree(part.den) and part.den.LC() == 1 for part in proper)
    top, common = sp.cmndred([p, 1], [q, q * r])
    assert (top / common, common) == (PolyMatrix([p / q, 1 / (q * r)]), sp.lcm([q, q * r]))
    assert rlist(*sp.simp(p * q, q * r)) == p / r
    assert sp.feedback(p / r, 1 / q) == (p / r) / (1 + p / r / q)
    assert abs(sp.sylm(p, r).det()).equals(abs(sympy.resultant(p.as_expr(), r.as_expr(), X)))
    series = poly(sp.ldiv(p, r, 4)[::-1], "x", "c")
    assert degree(p * x ** (3 + degree(r)) - series * r * x ** degree(p)) < degree(p) + degree(r)


def test_degenerate_fractions():
    assert (sp.pfss(0 * s), sp.pfss(s + 1), sp.pfss(s / (s + k))) == (
        [0],
        [s + 1],
        [-k / (s + k), 1],
    )
    assert sp.residu(1, s**2 + 1, s + k) == sympy.cancel(-1 / (k**2 + 1))
    assert (sp.residu(s, 2, s + 1), sp.residu([1, s], s + 1, s)) == (0, Matrix([[-1, 1]]))
    assert (sp.ldiv(0, z, 2), sp.ldiv(1, z - k, 3), sp.ldiv(z**5, z, 1)) == (
        [0, 0],
        [1, k, k**2],
        [1],
    )
    assert sp.simp(0 * s, s + 1) == (0, 1)
    assert sp.chepol(0, s) == 1


def test_clean():
    assert sp.clean(rlist(1e-12 * k + 1e-12 * s, s + 1e-12j, "c")) == 1e-12 * k / s
    assert (sp.clean([1, 1e-11 + 2j]), sp.clean(1e-11), sp.clean(pi * s + sqrt(2) / 10**11)) == (
        [1, 2 * I],
        0,
        pi * s,
    )


def test_syslin_and_feedback():
    assert [
        (h, h.dt)
        for h in (syslin("c", 1, x + 1), syslin("d", 1 / x), syslin([], 1, x), syslin("c", 2))
    ] == [
        (1 / (s + 1), "c"),
        (1 / x, "d"),
        (1 / x, None),
        (2 + 0 * s, "c"),
    ]
    g = syslin(0.1, PolyMatrix([[1 / z, 1], [0, k / (z + 1)]]))
    closed = sp.feedback(g)
    assert (closed * (g + eye(2)), closed[1, 1], closed[1, 1].dt) == (
        g,
        k / (z + 1 + k),
        Rational(1, 10),
    )
    assert sp.feedback(k, 1 / s) == k * s / (s + k)


def test_routh_tables():
    eps = Symbol("eps")
    assert list(sp.routh_t(1 / (s * (s + 1) * (s + 2)), k)[:, 0]) == [1, 3, 2 - k / 3, k]
    assert sp.routh_t(1 / (s + 1), poly(0, "k")) == Matrix([1, 1 + k])
    assert list(sp.routh_t(s**4 + s**3 + 2 * s**2 + 2 * s + 3)[:, 0]) == [1, 1, eps, 2 - 3 / eps, 3]
    assert sp.routh_t(3 + 0 * s) == Matrix([3])


@pytest.mark.parametrize("dt", [None, "c", "d", 0.25])
def test_hand_over(dt):
    v = s if dt in (None, "c") else z
    h = rlist(1e-20 * v + Rational(1, 3), 3 * v**2 + v + 0.5, dt)
    for system in (h.to_control(), h.to_scipy()):
        back = from_sympy(system)
        assert (back.num, back.den) == (h.num, h.den)
        assert back.dt == (h.dt or back.dt)
    assert h.to_control()(0.5j) == pytest.approx(complex(h(0.5j)))
    assert isinstance(h.to_scipy(), scipy.signal.lti if v is s else scipy.signal.dlti)


def test_a_missing_package(monkeypatch):
    monkeypatch.setitem(sys.modules, "control", None)
    with pytest.raises(ImportError, match="pip install control"):
        (1 / s).to_control()


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: sp.diophant([s, s**2], 1), ValueError, "no solution"),
        (lambda: sp.diophant([s], 1), ValueError, "two polynomials"),
        (lambda: sp.bezout(s, z), ValueError, "s and z"),
        (lambda: sp.residu(1, s + 1, s + 1), ValueError, "common zero"),
        (lambda: sp.feedback(PolyMatrix([s, 1]), PolyMatrix([s, 1])), ValueError, "h must be 2x1"),
        (lambda: sp.feedback(-1 + 0 * s), ZeroDivisionError, "1 \\+ g"),
        (lambda: sp.feedback(rlist(1, s, "c"), rlist(1, s, "d")), ValueError, "dt="),
        (lambda: sp.cmndred([1, 2], [s, s, s]), ValueError, "shapes"),
        (lambda: syslin("c", eye(2), eye(2), eye(2)), TypeError, "state space"),
        (lambda: sp.routh_t(1 / s), TypeError, "gain k"),
        (lambda: sp.routh_t(s + I), ValueError, "real coefficients"),
        (lambda: sp.routh_t(rlist(1, z, "d"), 1), ValueError, "continuous"),
        (lambda: sp.hermit([[1 / s]]), TypeError, "not a fraction"),
        (lambda: sp.pfss(PolyMatrix([1 / s, 1])), TypeError, "not a matrix"),
        (lambda: sp.clean(s, -1), ValueError, "epsa"),
        (lambda: (k / s).to_control(), ValueError, r"p\(k=2\)"),
        (lambda: sp.chepol(10**6, "x"), LimitError, "limit"),
        (lambda: sp.ldiv(1, z - 3, 10**6), LimitError, "limit"),
        (lambda: sp.sylm(s**1500, s**1500), LimitError, "limit"),
        (lambda: sp.routh_t(s**5000 + 1), LimitError, "limit"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()
