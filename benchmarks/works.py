"""Each kind of work, as every peer would do it.

A way takes Python lists and returns the call to time, so that imports stay off the clock.
Only what a target names as already converted is converted before that call.
"""

from fractions import Fraction

import sympy
from sympy import I, Matrix, Poly, Rational, Symbol

import scipoly

X = Symbol("x")


def exact(number):
    """What a SymPy user has to write to keep a number exact."""
    if isinstance(number, complex):
        return exact(number.real) + exact(number.imag) * I
    return Rational(repr(number)) if isinstance(number, float) else sympy.sympify(number)


def gp(value):
    if isinstance(value, list) and isinstance(value[0], list):
        return "[" + ";".join(",".join(map(gp, row)) for row in value) + "]"
    if isinstance(value, list):
        return "[" + ",".join(map(gp, value)) + "]"
    return str(exact(value)).replace("sqrt(2)", "r2").replace("sqrt(3)", "r3")


def for_flint(number):
    import flint

    if isinstance(number, float):
        number = Fraction(repr(number))
    return number if isinstance(number, int) else flint.fmpq(*number.as_integer_ratio())


def doubles(values):
    import numpy

    array = numpy.array(values, dtype=complex)
    return array if array.imag.any() else array.real.copy()


def tree(factors):
    half = len(factors) // 2
    return tree(factors[:half]) * tree(factors[half:]) if half else factors[0]


class FromRoots:
    def scipoly(self, roots):
        return lambda: scipoly.poly(roots, "x")

    def sympy(self, roots):
        # Expanding the product, the other obvious way, is a hundred times slower still.
        return lambda: sympy.prod(Poly([1, -exact(root)], X) for root in roots)

    def flint(self, roots):
        import flint

        kind = flint.fmpz_poly if isinstance(roots[0], int) else flint.fmpq_poly
        return lambda: tree([kind([-for_flint(root), 1]) for root in roots])

    def pari(self, roots):
        return f"v = {gp(roots)}", "vecprod([x - r | r <- v])"

    def numpy(self, roots):
        import numpy

        return lambda: numpy.poly(doubles(roots))


class FromCoefficients:
    def scipoly(self, rising):
        return lambda: scipoly.poly(rising, "x", "coeff")

    def sympy(self, rising):
        return lambda: Poly(rising[::-1], X)

    def flint(self, rising):
        import flint

        return lambda: flint.fmpz_poly(rising)


class Overhead:
    """What a call costs when there is next to nothing to compute."""

    def scipoly(self, values):
        return lambda: scipoly.poly(values, "x")

    def sympy(self, values):
        return lambda: Poly(values, X)


class Charpoly:
    def scipoly(self, rows):
        return lambda: scipoly.poly(rows, "x")

    def sympy(self, rows):
        if isinstance(rows[0][0], float | complex):
            return lambda: Matrix([list(map(exact, row)) for row in rows]).charpoly(X)
        return lambda: Matrix(rows).charpoly(X)

    def flint(self, rows):
        import flint

        if isinstance(rows[0][0], int):
            return lambda: flint.fmpz_mat(rows).charpoly()
        converted = [list(map(for_flint, row)) for row in rows]
        return lambda: flint.fmpq_mat(converted).charpoly()

    def pari(self, rows):
        radicals = "r2 = Mod(u, u^2 - 2); r3 = Mod(w, w^2 - 3)"
        return f"{radicals}; A = {gp(rows)}", "charpoly(A)"

    def numpy(self, rows):
        import numpy

        return lambda: numpy.poly(doubles(rows))


class NumericRoots:
    def scipoly(self, rising):
        return lambda: scipoly.roots(scipoly.poly(rising, "x", "coeff"), digits=30)

    def sympy(self, rising):
        return lambda: Poly(rising[::-1], X).nroots(30, maxsteps=200)

    def flint(self, rising):
        import flint

        flint.ctx.dps = 30
        return lambda: [root for root, _ in flint.fmpz_poly(rising).complex_roots()]

    def pari(self, rising):
        return f"default(realprecision, 30); v = {gp(rising)}", "polroots(Polrev(v))"

    def numpy(self, rising):
        import numpy

        return lambda: numpy.roots(rising[::-1])


class RoundTrip:
    def scipoly(self, rising):
        return lambda: scipoly.poly(scipoly.roots(scipoly.poly(rising, "x", "coeff")), "x")

    def sympy(self, rising):
        y = Symbol("y")
        return lambda: sympy.prod(Poly(y - r, y) for r in Poly(rising[::-1], X).all_roots())


class Horner:
    def scipoly(self, data):
        return lambda: scipoly.horner(scipoly.poly(data[0], "x", "coeff"), data[1])

    def sympy(self, data):
        return lambda: list(map(Poly(data[0][::-1], X).eval, data[1]))

    def flint(self, data):
        import flint

        return lambda: list(map(flint.fmpz_poly(data[0]), data[1]))

    def pari(self, data):
        return f"p = Polrev({gp(data[0])}); v = {gp(data[1])}", "[subst(p, x, t) | t <- v]"

    def numpy(self, data):
        import numpy

        return lambda: numpy.polyval(doubles(data[0][::-1]), doubles(data[1]))


class Text:
    def scipoly(self, rising):
        p = scipoly.poly(rising, "x", "coeff")
        return lambda: str(p)

    def sympy(self, rising):
        p = Poly(rising[::-1], X)
        return lambda: str(p)
