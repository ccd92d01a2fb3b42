"""Work modulo a prime, as every peer would do it."""

import scipoly

from .works import gp

PRIME = 65537


class Charpoly:
    def scipoly(self, rows):
        return lambda: scipoly.poly(rows, "x", modulus=PRIME)

    def flint(self, rows):
        import flint

        return lambda: list(map(int, flint.nmod_mat(rows, PRIME).charpoly().coeffs()))[::-1]

    def pari(self, rows):
        return f"m = Mod(1, {PRIME}) * {gp(rows)}", "lift(charpoly(m))"

    def sage(self, rows):
        return f"m = matrix(GF({PRIME}), {rows})", "m.charpoly()", "map(ZZ, answer.list()[::-1])"


class Factors:
    """The answer is the degrees of the factors."""

    def scipoly(self, rising):
        def call():
            factors = scipoly.polfact(scipoly.poly(rising, "x", "coeff", modulus=PRIME))
            return [factor.degree() for factor in factors[1:]]

        return call

    def flint(self, rising):
        import flint

        return lambda: sorted(f.degree() for f, _ in flint.nmod_poly(rising, PRIME).factor()[1])

    def pari(self, rising):
        return f"f = Polrev({gp(rising)})", f"vecsort(apply(poldegree, factormod(f, {PRIME})[, 1]))"

    def sage(self, rising):
        degrees = "sorted(ZZ(g.degree()) for g, _ in answer)"
        return f"f = GF({PRIME})['x']({rising})", "f.factor()", degrees


class Period:
    def scipoly(self, middle):
        x = scipoly.poly(0, "x", modulus=2)
        return lambda: scipoly.period(x**127 + x**middle + 1)
