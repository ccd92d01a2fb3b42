"""A fault that is planted in an algorithm ends in an error, whatever the field."""

import pytest
from sympy import I, Rational, S, Symbol, cos, diag, pi, sin, sqrt, symbols

import scipoly as sp
from scipoly import PolyMatrix, ilaplace, iztrans, poly, residues, roots, s
from scipoly.kernels.fields import elements, normal_form
from scipoly.kernels.kinds import gaussian, general, general_factors, rationals
from scipoly.kernels.matrices import disguise, minimal
from scipoly.kernels.polynomials import partial_fractions, quotient_rings
from scipoly.kernels.roots import algebraic, by_formula, numeric
from scipoly.kernels.spectral.primary import Component
from scipoly.kernels.systems import transforms

a, k, t = symbols("a k t")
FAILED = "the check of .* failed|cannot decide"
IRRATIONALS = [sqrt(2), cos(pi / 7), pi, k, k + I, sin(a)]
every_irrational = pytest.mark.parametrize("u", IRRATIONALS, ids=str)
every_field = pytest.mark.parametrize("u", [Rational(1, 3), 1 + I, *IRRATIONALS], ids=str)


def assert_caught(call, monkeypatch, owner, name, spoil):
    """The call must work, and must raise once ``spoil`` is applied to what a function returns."""
    call()
    correct = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given, **more: spoil(correct(*given, **more)))
    try:
        with pytest.raises(ValueError, match=FAILED):
            call()
    finally:
        normal_form._normal.cache_clear()


ARITHMETIC = {
    "sum": lambda p, m: p + p,
    "product": lambda p, m: p * p,
    "power": lambda p, m: p**3,
    "fraction": lambda p, m: s / p + 1,
    "division": lambda p, m: sp.pdiv(s**2, p),
    "Bézout": lambda p, m: sp.bezout(p, s**2),
    "composition": lambda p, m: p(s + 1),
    "from roots": lambda p, m: poly([p.TC(), 1], "s"),
    "determinant": lambda p, m: m.det(),
    "inverse": lambda p, m: m.inv(),
    "matrix product": lambda p, m: m * m,
}


@every_irrational
@pytest.mark.parametrize("name", ARITHMETIC)
def test_a_wrong_coefficient(name, u, monkeypatch):
    p, m = s + u + 2, PolyMatrix([[s, u + 2], [1, s]])

    def spoil(by_power):
        return {n: c + c.tower.number(1, 10**6) for n, c in by_power.items()}

    call = ARITHMETIC[name]
    assert_caught(lambda: call(p, m), monkeypatch, elements.Element, "coefficients", spoil)


@every_irrational
def test_a_wrong_normal_form(u, monkeypatch):
    def call():
        normal_form._normal.cache_clear()
        return poly([(u + 1) ** 2], "s", "coeff")

    assert_caught(call, monkeypatch, normal_form, "to_expression", lambda v: v + Rational(1, 10**8))


@every_field
def test_a_wrong_characteristic_polynomial(u, monkeypatch):
    def spoil(falling):
        if isinstance(falling, list):
            return [falling[0], falling[1] + falling[0], *falling[2:]]
        return falling + falling.diff()

    routes = {Rational(1, 3): (rationals, "charpoly_of_integers")}
    routes[1 + I] = gaussian, "falling_coefficients"
    route = routes.get(u, (general, "minors_of"))
    assert_caught(lambda: poly([[u, 1], [2, 3]], "s"), monkeypatch, *route, spoil)


@every_field
@pytest.mark.parametrize("function", [roots, sp.polfact])
@pytest.mark.parametrize("spoil", [lambda found: [], lambda found: [root + 1 for root in found]])
def test_a_lost_or_wrong_factor(u, function, spoil, monkeypatch):
    p = poly([u, u, 5], "s") + 0  # which does not know its factors

    def planted(f, on_circles):
        return spoil([u]), poly([u, 5], "s")._plain()

    function(p)
    general_factors._factors_over_a_field.cache_clear()
    monkeypatch.setattr(general_factors, "split_off_roots", planted)
    wrong = [(poly([root], "s")._plain(), 1) for root in [*spoil([u]), u, 5]]
    monkeypatch.setattr(general_factors, "_factors_over_symbols", lambda f: wrong)
    for kind in (rationals.Rationals, gaussian.GaussianRationals):
        monkeypatch.setattr(kind, "coprime_factors", lambda *_, **__: wrong)
    with pytest.raises(ValueError, match=FAILED):
        function(p)


def test_factors_that_are_not_coprime(monkeypatch):
    parts = [((s**2 + 1)._plain(), 1), ((s - I)._plain(), 1)]
    monkeypatch.setattr(gaussian.GaussianRationals, "coprime_factors", lambda *_: parts)
    for function in (roots, lambda p: residues(1 / p)):
        with pytest.raises(ValueError, match=FAILED):
            function((s**2 + 1) * (s - I))


@every_field
def test_a_wrong_root(u, monkeypatch):
    p = s**2 + s + 3 * u + 1
    assert_caught(lambda: roots(p), monkeypatch, algebraic, "a_square_root", lambda v: I * v)


def test_a_lost_rounded_root(monkeypatch):
    p = s**3 + s + 1
    assert_caught(lambda: roots(p, 5), monkeypatch, numeric, "rounded_roots", lambda v: v[1:])


def test_a_wrong_formula(monkeypatch):
    monkeypatch.setattr(by_formula, "_by_sympy", lambda factor: [k, 2 * k, -3 * k])
    with pytest.raises(ValueError, match="no exact form"):
        roots(s**3 + s + k)


@every_field
def test_wrong_partial_fractions(u, monkeypatch):
    h = 1 / ((s + u) * (s + 5))
    for call in (lambda: sp.pfss(h), lambda: sp.residu(1, s + u, s + 5)):
        with monkeypatch.context() as patch:
            assert_caught(call, patch, partial_fractions, "part_over", lambda part: part + part)


@every_field
@pytest.mark.parametrize("function", [residues, lambda h: ilaplace(h, t), lambda h: iztrans(h, t)])
def test_wrong_residues(u, function, monkeypatch):
    h = 1 / (s**2 + u)
    ring = type(quotient_rings.quotient_ring(h.den._plain(), []))
    assert_caught(lambda: function(h), monkeypatch, ring, "inverse", lambda v: v + v)


@every_field
@pytest.mark.parametrize("function", [ilaplace, iztrans])
@pytest.mark.parametrize("other", [1, s**3 + Symbol("b")], ids=["alone", "beside a RootSum"])
def test_a_wrong_mode(u, function, other, monkeypatch):
    h = 1 / ((s + u) * other)

    def spoil(modes):
        return modes and [mode._replace(real=mode.real + 1) for mode in modes]

    assert_caught(lambda: function(h, t), monkeypatch, transforms, "exact_modes", spoil)


@pytest.mark.parametrize("u", [1 + I, *IRRATIONALS], ids=str)
def test_a_wrong_minimal_polynomial(u, monkeypatch):
    matrix = diag(u, u, S(7))
    assert_caught(
        lambda: sp.minimal_poly(matrix, "x"), monkeypatch, minimal, "_share", lambda g: g + 1
    )


@pytest.mark.parametrize("size", [1, 10**8, 10**200, Rational(1, 10**200), pi], ids=str)
def test_cancellation_and_overflow_are_no_fault(size):
    given = [size * (1 + sqrt(2))] * 6 + [size * (1 - sqrt(2)) + Rational(1, 7)]
    assert poly(given, "s") / poly(given[1:], "s") == s - given[0]
    assert roots(poly([size] * 40, "s")) == [size] * 40


def spoil_the_first(entries):
    return [entries[0] + 1, *entries[1:]]


@every_field
@pytest.mark.parametrize(
    "function", [sp.eigenvectors, sp.jordan, lambda A: sp.expm(A, t), lambda A: sp.powm(A, t)]
)
def test_a_wrong_projection(u, function, monkeypatch):
    assert_caught(
        lambda: function([[0, 1], [u, 3]]), monkeypatch, Component, "at_a_root", spoil_the_first
    )


@pytest.mark.parametrize("function", [sp.jordan, lambda A, digits: sp.expm(A, t, digits)])
@pytest.mark.parametrize("digits", [None, 10])
def test_a_wrong_projection_at_the_roots_of_a_cubic(function, digits, monkeypatch):
    rows = [[1, 2, 3], [2, 1, 4], [3, 5, 1]]
    assert_caught(
        lambda: function(rows, digits), monkeypatch, Component, "at_a_root", spoil_the_first
    )


def test_a_matrix_that_is_not_similar(monkeypatch):
    assert_caught(
        lambda: sp.similar(diag(1, 2)), monkeypatch, disguise, "_with_few_zeros", spoil_the_first
    )
