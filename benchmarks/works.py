"""Each kind of work, as every peer would do it.

A way takes Python lists and returns the call to time, so that imports stay off the clock.
Only what a target names as already converted is converted before that call.
"""

import operator
from fractions import Fraction

import sympy
from sympy import QQ, QQ_I, I, Matrix, Poly, Rational, Symbol
from sympy.polys.matrices import DomainMatrix

import scipoly

from .answers import Quotient, symbol_value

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

    def sage(self, roots):
        return f"x = polygen(ZZ); v = {roots}", "prod([x - r for r in v])", "answer.list()[::-1]"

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

    def sage(self, rows):
        """The entries are integers, or else lie in the ring of i or of the symbol a1."""
        entries = str([list(map(exact, row)) for row in rows])
        ring, value = "R = ZZ", "c"
        if "I" in entries:
            ring = "R = QuadraticField(-1); I = R.gen()"
        if "a1" in entries:
            ring, value = "R = ZZ['a1']; a1 = R.gen()", f"c({symbol_value('a1')})"
        numbers = f"[{value} for c in answer.list()[::-1]]"
        return f"{ring}; A = matrix(R, {entries})", "A.charpoly()", numbers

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

    def sage(self, rising):
        return f"p = ZZ['x']({rising})", "p.roots(ComplexField(110), False)", "answer"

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


class FieldCharpoly(Charpoly):
    """PARI gets the algebraic numbers in the form that is quickest for it."""

    def __init__(self, setup):
        self.setup = setup

    def pari(self, rows):
        return self.setup(rows), "charpoly(A)"


def with_quadgen(rows):
    return f"r2 = quadgen(8); A = {gp(rows)}"


def fourier_by_mod(rows):
    n = len(rows)
    return f"t = Mod(u, polcyclo({n}, u)); A = matrix({n}, {n}, i, j, t^((i - 1) * (j - 1)))"


def _pencil(a, b):
    x = scipoly.poly(0, "x")
    return x * Matrix(b) + Matrix(a)


def _in_ring(matrix):
    """The quickest way that plain SymPy has: ``Matrix.det`` and ``inv`` take far longer."""
    return DomainMatrix.from_Matrix(matrix).to_dense()


class Pencil:
    """Work on ``A + x*B``, which each peer has built before its clock starts."""

    def __init__(self, ours, sympys, paris):
        self.ours, self.sympys, self.paris = ours, sympys, paris

    def scipoly(self, data):
        pencils = [_pencil(*pair) for pair in data]
        return lambda: self.ours(*pencils)

    def sympy(self, data):
        pencils = [_in_ring(Matrix(a) + X * Matrix(b)) for a, b in data]
        return lambda: self.sympys(*pencils)

    def pari(self, data):
        names = (
            f"{name} = {gp(a)} + x * {gp(b)}" for name, (a, b) in zip("MN", data, strict=False)
        )
        return "; ".join(names), self.paris


DETERMINANT = Pencil(
    lambda m: m.det(), lambda m: DomainMatrix([[m.det()]], (1, 1), m.domain), "matdet(M)"
)
INVERSE = Pencil(lambda m: m.inv(), lambda m: Quotient(*m.inv_den()), "M^-1")
PRODUCT = Pencil(operator.mul, operator.mul, "M * N")


class Resolvent:
    def scipoly(self, rows):
        x = scipoly.poly(0, "x")
        return lambda: (x * sympy.eye(len(rows)) - Matrix(rows)).inv()

    def sympy(self, rows):
        return lambda: Quotient(*_in_ring(X * sympy.eye(len(rows)) - Matrix(rows)).adj_det())

    def pari(self, rows):
        return f"A = {gp(rows)}", "(x - A)^-1"


class Shifted:
    """Building ``x*eye(n) - A``."""

    def scipoly(self, rows):
        x, a = scipoly.poly(0, "x"), Matrix(rows)
        return lambda: x * sympy.eye(len(rows)) - a

    def sympy(self, rows):
        a = Matrix(rows)
        return lambda: X * sympy.eye(len(rows)) - a

    def pari(self, rows):
        return f"A = {gp(rows)}", "x - A"


class Fractions:
    """Work on fractions (a + x)/(b + x), given as rows of pairs."""

    def __init__(self, is_sum):
        self.is_sum = is_sum

    def scipoly(self, rows):
        x = scipoly.poly(0, "x")
        entries = [[(a + x) / (b + x) for a, b in row] for row in rows]
        return (lambda: sum(entries[0])) if self.is_sum else scipoly.PolyMatrix(entries).inv

    def sympy(self, rows):
        matrix = _in_ring(Matrix([[(a + X) / (b + X) for a, b in row] for row in rows]))
        entries = matrix.to_list_flat()
        return (
            (lambda: DomainMatrix([[sum(entries)]], (1, 1), matrix.domain))
            if self.is_sum
            else matrix.inv
        )

    def pari(self, rows):
        text = ";".join(",".join(f"({a}+x)/({b}+x)" for a, b in row) for row in rows)
        return f"M = [{text}]", "vecsum(M)" if self.is_sum else "M^-1"


class Steps:
    """The same lines of Python on our polynomials and on plain ``Poly``."""

    def __init__(self, work):
        self.work = work

    def scipoly(self, data):
        polys = [scipoly.poly(rising, "x", "coeff") for rising in data]
        return lambda: self.work(scipoly.horner, *polys)

    def sympy(self, data):
        polys = [Poly(rising[::-1], X) for rising in data]
        return lambda: self.work(Poly.eval, *polys)


def thousand_times(step):
    return lambda at, p, q: [step(at, p, q) for _ in range(1000)][-1]


def chebyshev(at, before, x):
    now = x
    for _ in range(999):
        before, now = now, 2 * x * now - before
    return now


class Response:
    """1/(s² + s + 1) on the imaginary axis: exact, or as an array of doubles."""

    def __init__(self, is_exact):
        self.is_exact = is_exact

    def points(self, count):
        import numpy

        return 1j * numpy.logspace(-2, 2, count)

    def scipoly(self, count):
        h, points = 1 / (scipoly.s**2 + scipoly.s + 1), self.points(count)
        return lambda: scipoly.horner(h, points) if self.is_exact else h(points)

    def sympy(self, count):
        points = self.points(count).tolist()

        def value(point):
            z = QQ_I(0, QQ(*Fraction(repr(point.imag)).as_integer_ratio()))
            h = QQ_I.one / (z * z + z + QQ_I.one)
            return QQ_I.to_sympy(h) if self.is_exact else complex(float(h.x), float(h.y))

        return lambda: list(map(value, points))

    def numpy(self, count):
        import numpy

        points = self.points(count)
        return lambda: 1 / numpy.polyval([1, 1, 1], points)


class RealRoots:
    """The polynomial is made before the clock starts."""

    def __init__(self, make):
        self.make = make

    def scipoly(self, data):
        p = self.make(data)
        return lambda: scipoly.roots(p, digits=15)

    def pari(self, data):
        text = scipoly.export(self.make(data), "pari")
        return f"default(realprecision, 15); p = {text}", "polrootsreal(p)"


class MinimalPolynomial:
    def scipoly(self, rows):
        return lambda: scipoly.minimal_poly(rows, "x")

    def pari(self, rows):
        return f"A = {gp(rows)}", "minpoly(A)"


class InverseLaplace:
    def __init__(self, digits=None):
        self.digits = digits

    def scipoly(self, rising):
        h = 1 / scipoly.poly(rising, "s", "coeff")
        return lambda: scipoly.ilaplace(h, "t", self.digits)

    def sympy(self, rising):
        h, t = 1 / Poly(rising[::-1], X).as_expr(), Symbol("t", positive=True)
        return lambda: sympy.inverse_laplace_transform(h, X, t)


class Alone:
    """A call that has no peer. ``prepare`` runs before the clock starts."""

    def __init__(self, call, prepare=lambda data: data):
        self.call, self.prepare = call, prepare

    def scipoly(self, data):
        prepared = self.prepare(data)
        return lambda: self.call(prepared)


class Spectral:
    """A function of a matrix. SymPy's answers have other forms and scales, and are not compared."""

    def __init__(self, ours, sympys):
        self.ours, self.sympys = ours, sympys

    def scipoly(self, rows):
        return lambda: self.ours(rows)

    def sympy(self, rows):
        return lambda: self.sympys(Matrix([list(map(exact, row)) for row in rows]))


T, N = Symbol("t", real=True), Symbol("n", integer=True, nonnegative=True)
JORDAN = Spectral(lambda rows: scipoly.jordan(rows), Matrix.jordan_form)
EXPONENTIAL = Spectral(lambda rows: scipoly.expm(rows, T), lambda matrix: (matrix * T).exp())
POWER = Spectral(lambda rows: scipoly.powm(rows, N), lambda matrix: matrix**N)


class RoundedEigenvectors:
    """Each finds the vectors too, and the eigenvalues are compared. Only scipoly proves digits."""

    def scipoly(self, rows):
        return lambda: [value for value, _, _ in scipoly.eigenvectors(rows, digits=30)]

    def sympy(self, rows):
        def call():
            found = Matrix(rows).eigenvects()
            return [(value.evalf(30), [v.evalf(30) for v in vs])[0] for value, _, vs in found]

        return call

    def mpmath(self, rows):
        import mpmath

        mpmath.mp.dps = 30
        return lambda: list(map(sympy.sympify, mpmath.eig(mpmath.matrix(rows))[0]))

    def pari(self, rows):
        return f"default(realprecision, 30); A = {gp(rows)}", "mateigen(A, 1)[1]"


class Sweep:
    """A thousand small matrices, as lists or as arrays."""

    def __init__(self, as_arrays):
        self.as_arrays = as_arrays

    def _sweep(self, function, rows):
        import numpy

        given = numpy.array(rows) if self.as_arrays else rows
        return lambda: [function(given) for _ in range(1000)][-1]

    def scipoly(self, rows):
        return self._sweep(lambda given: scipoly.poly(given, "x"), rows)

    def numpy(self, rows):
        import numpy

        return self._sweep(numpy.poly, rows)


class ValuesOfSymbols:
    """The polynomial of a matrix in a1 and a2, at 200 values of the second."""

    def scipoly(self, rows):
        p = scipoly.poly(rows, "x")
        return lambda: [p(a1=1, a2=value) for value in range(200)][-1]

    def sympy(self, rows):
        first, second = sympy.symbols("a1 a2")
        p = Poly(Matrix(rows).charpoly(X).as_expr(), first, second, X)
        return lambda: [p.eval({first: 1, second: value}) for value in range(200)][-1]
