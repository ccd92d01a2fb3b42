"""Modulo a prime: the ways in, what is refused, and what characteristic p would break."""

import inspect
import pickle

import numpy as np
import pytest
import sympy
from sympy import GF, I, Matrix, Poly, Rational, oo, sqrt
from sympy.polys.matrices import DomainMatrix

import scipoly
from scipoly import (
    AmbiguityWarning,
    LimitError,
    PolyMatrix,
    derivat,
    export,
    gcd,
    jordan,
    minimal_poly,
    parse,
    period,
    polfact,
    poly,
    polyint,
    powm,
    recurrence,
    roots,
    ss2tf,
)
from tests.support import X, k, x

b, y = poly(0, "x", modulus=2), poly(0, "x", modulus=5)
LONG = 2**521 - 1


def test_the_modes_keep_their_rules():
    assert poly([1, oo, 0.5], "x", modulus=5) == (y - 1) * (y - 3)
    assert poly([1, 2, 5], "x", "coeff", modulus=5).degree() == 1
    assert str(poly([], "x", modulus=5)) == "1 (mod 5)"
    assert poly({3: 5}, "x", modulus=5) == y**5 - 3


def test_a_prime_of_157_digits():
    f = poly([1, 2, 3, 3], "x", modulus=LONG) * (x**2 + 1)  # -1 is no square, as p = 3 mod 4
    assert roots(f) == [1, 2, 3, 3]
    assert [g.degree() for g in polfact(f)] == [0, 1, 1, 1, 1, 2]
    assert len(f.factor_list()[1]) == 4
    assert poly([[1, 2], [3, 4]], "x", modulus=LONG).all_coeffs() == [1, LONG - 5, LONG - 2]
    assert period(poly([1, 0, 1], "x", "coeff", modulus=LONG)) == 4
    with pytest.raises(LimitError, match="40 digits"):
        period(f)


def test_a_period_needs_the_factors_of_a_mersenne_number():
    # Both are in the tables of primitive trinomials, and 2^111 - 1 has six prime factors.
    assert period(b**127 + b + 1) == 2**127 - 1
    assert period(b**111 + b**10 + 1) == 2**111 - 1


def test_what_characteristic_p_breaks():
    assert derivat(y**5 + 2) == 0
    assert roots((y - 2) ** 11 * (y**5 - y)) == [0, 1, *[2] * 12, 3, 4]
    assert minimal_poly(sympy.eye(4), "x", modulus=2) == b + 1
    block = Matrix.jordan_block(size=4, eigenvalue=1)
    assert jordan(block.T, modulus=2)[1] == block
    assert PolyMatrix(sympy.diag(*[X**2 + X] * 4), modulus=2).det() == (b**2 + b) ** 4
    assert PolyMatrix([[b + 1, 1], [b**2 + 1, b + 1]]).nullspace() == [PolyMatrix([[1], [b + 1]])]
    assert polyint(y**3 + 1) == 4 * y**4 + y
    assert ss2tf([[1, 0], [0, 3]], [1, 1], [1, 1], modulus=2) == 0


def test_mixing_and_equality():
    assert y + x / 2 + X + Rational(1, 3) == 2
    assert (y**2 % (x + 1), (y**2).gcd(x)) == (1, y)
    assert (y != x, x != y, y != X, y != b, y**0 != x**0, y**0 == 6) == (True,) * 6
    assert (y + 1)(np.arange(6)).tolist() == [1, 2, 3, 4, 0, 1]
    assert (y**2 + 3)(Matrix([[1, 2], [3, 4]])).is_zero_matrix
    assert pow(x, 10, x**2 - x - 1) == 34 + 55 * x
    assert powm([[1, 1], [1, 0]], -3, modulus=7) == Matrix([[6, 2], [2, 4]])


def test_inputs_that_bring_their_modulus():
    assert gcd([Poly(X**2 + 1, X, modulus=2), Poly(X + 1, X, modulus=2)]) == b + 1
    assert x + Poly(X - 1, X, modulus=5) == 2 * y + 4
    assert poly(DomainMatrix.eye(2, GF(5)), "x") == poly([GF(5)(1), 6], "x") == (y - 1) ** 2
    for text in ["Mod(1, 5)*x + Mod(4, 5)", "x - 1 mod 5", str(Poly(X - 1, X, modulus=5))]:
        assert parse(text) == y - 1
    assert poly("[Mod(1, 5) Mod(2, 5)]\n\n[Mod(3, 5) Mod(4, 5)]", "x") == y**2 + 3
    assert type(x.set_modulus(5)) is Poly
    assert (x + 4).set_modulus(5).all_coeffs() == [1, -1]
    assert b"flint" not in pickle.dumps(PolyMatrix([[1 / y]]))


@pytest.mark.skipif(not scipoly.kernels.HAS_FLINT, reason="needs python-flint")
def test_flints_residues():
    import flint

    context = flint.fmpz_mod_ctx(5)
    for matrix in (
        flint.nmod_mat([[1, 2], [3, 4]], 5),
        flint.fmpz_mod_mat([[1, 2], [3, 4]], context),
    ):
        assert poly(matrix, "x") == y**2 + 3
    assert roots(flint.nmod_poly([1, 0, 1], 5)) == [2, 3]
    assert (x + context(3), (x + 4)(flint.nmod(3, 5))) == (y + 3, 2)


def test_recurrences_in_other_fields():
    assert recurrence([n**2 for n in range(6)], "x") == (x - 1) ** 3
    assert recurrence([sqrt(2) ** n + I**n for n in range(4)], "x") == (x - sqrt(2)) * (x - I)
    assert recurrence([1, k, k**2], "x") == x - k
    assert recurrence([7, 0, 0, 0], "x") == x
    with pytest.warns(AmbiguityWarning, match="at least 6 terms"):
        assert recurrence([0, 0, 1], "x").degree() == 3


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: poly([1], "x", modulus=6), "must be a prime"),
        (lambda: poly([1], "x", modulus=1), "must be a prime"),
        (lambda: poly([1], "x", modulus=9), "prime-power order are out of scope"),
        (lambda: x + Poly(X, X, modulus=4), "prime-power"),
        (lambda: poly([1], "x", modulus=10**3000), "limit"),
        (lambda: y + b, "moduli 2 and 5"),
        (lambda: parse("Mod(1, 2)*x", modulus=5), "moduli 2 and 5"),
        (lambda: y / 5, "5 divides a denominator"),
        (lambda: poly([1, 0.2], "x", modulus=5), r"vec\[1\]: 5 divides"),
        (lambda: y + 1 / (5 * x + 5), "modulo 5"),
        (lambda: polyint(y**4), "5 divides"),
        (lambda: y + sqrt(2), r"sqrt\(2\)' has no value modulo 5"),
        (lambda: k * y, "'k' has no value"),
        (lambda: roots(y, digits=3), "digits= has no meaning"),
        (lambda: jordan([[1, 2], [3, 4]], modulus=5), "frobenius"),
        (lambda: powm([[5]], -1, modulus=5), "singular"),
        (lambda: pow(y, -1, y**2), "common factor"),
        (lambda: period(y), "multiple of x"),
        (lambda: period(x + 1), "no modulus"),
        (lambda: export(y, "maxima"), "cannot hold the modulus"),
        (lambda: y.all_roots(), "no meaning"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    "call",
    [sympy.expand, sympy.apart, lambda v: v.factor(), lambda v: v.subs(X, 1) / v.limit(X, 0)],
)
def test_sympy_never_gets_an_expression_without_the_modulus(call):
    for value in (y + 1, 1 / y):
        with pytest.raises(TypeError, match="cannot hold the modulus"):
            call(value)


WITHOUT_MEANING = """clean explain expm ilaplace is_stable iztrans plot_roots residues routh_t
stable_conditions stable_range""".split()  # noqa: SIM905


@pytest.mark.parametrize("name", WITHOUT_MEANING)
def test_what_needs_complex_numbers_says_so(name):
    function = getattr(scipoly, name)
    value = DomainMatrix.eye(2, GF(5)) if name == "expm" else 1 / (y + 1)
    parameters = list(inspect.signature(function).parameters.values())[1:]
    more = ["t" for p in parameters if p.default is p.empty and p.kind is p.POSITIONAL_OR_KEYWORD]
    with pytest.raises(ValueError, match="modulo"):
        function(value, *more)


def test_the_command(scipoly, read):
    assert scipoly("[1 2; 3 4]", "--modulus", 5) == (0, "3 +x² (mod 5)\n", "")
    assert scipoly("x^2 + 1", "--roots", "--modulus", 5)[1] == "2\n3\n"
    assert scipoly("x^2 + 1 (mod 2)", "--to", "pari")[1] == "Mod(1, 2)*(x^2 + 1)\n"
    assert "J = [1, 1; 0, 1] (mod 2)" in scipoly("[0 1; 1 0]", "--jordan", "--modulus", 2)[1]
    assert read("[Mod(1, 5), Mod(2, 5); Mod(3, 5), Mod(4, 5)]")[1] == "3 +x² (mod 5)\n"
    assert scipoly("1", "--modulus", 4)[0] == 2
    assert scipoly("1", "--modulus", 5, "--explain")[0] == 1


def test_inherited_methods_where_the_prime_divides_an_exponent():
    b, t, x = (poly(0, "x", modulus=prime) for prime in (2, 3, 7))
    assert ((b**2 + 1).sqf_part(), (b**4 + b**2).sqf_part()) == (b + 1, b**2 + b)
    assert not (t**3 + 1).is_sqf
    assert (2 * t**3 + t**2 + 2).discriminant() == (-4 * 2 - 27 * 4 * 4) % 3
    assert ((x**2 + 1) * (x - 3) ** 2).ground_roots() == {3: 2}
    assert (x**7 + 1).integrate() == x**8 + x
    for call in ((b + 1).integrate, (b**4 + b**2).decompose):
        with pytest.raises(ValueError, match="divide"):
            call()


@pytest.mark.parametrize("modulus", [None, 7])
def test_the_resultant_is_the_value_at_the_root(modulus):
    x = poly(0, "x", modulus=modulus)
    assert (x + 1).resultant(x**3 + 3) == 2


def test_sympy_rebuilds_a_polynomial_with_its_modulus():
    f = poly([1, 0, 1], "x", "coeff", modulus=2)
    assert sympy.simplify(f) == sympy.together(f) == f.func(*f.args) == f


def test_more_inputs_and_results_keep_their_modulus():
    X, b = sympy.Symbol("x"), poly(0, "x", modulus=2)
    over_the_ring = DomainMatrix.from_Matrix(sympy.Matrix([[X, 1], [1, X]]))
    assert PolyMatrix(over_the_ring.convert_to(sympy.GF(2)[X])).det() == b**2 + 1
    assert scipoly.inv_coeff(scipoly.coeff(b**2 + 1), modulus=2) == b**2 + 1
    assert PolyMatrix([[b, 1]])(np.array([1, 2, 3])).tolist() == [[[1, 1]], [[0, 1]], [[1, 1]]]
    constants = PolyMatrix([[1, 2], [3, 4]], "x", modulus=3)
    assert scipoly.export(constants, "sage") == "matrix(GF(3), [[1, 2], [0, 1]])"
    with pytest.raises(ValueError, match="modulo a prime"):
        scipoly.explain(scipoly.jordan, DomainMatrix.from_list([[1, 2], [3, 2]], sympy.GF(5)))
    with pytest.raises(scipoly.LimitError):
        PolyMatrix([[b, 1], [1, b**2]]) ** 10**7


@pytest.mark.parametrize("text", ["Mod(5,5)/Mod(5,5)*x", "x^Mod(7,5)"])
def test_a_residue_is_not_taken_for_its_integer(text):
    with pytest.raises((ValueError, ZeroDivisionError), match=r"zero|exponent"):
        scipoly.parse(text)
