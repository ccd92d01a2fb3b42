"""What users have stored with format version 2. Never edit these values or their files."""

from sympy import CRootOf, Function, I, Rational, Symbol, cos, exp, factorial, pi, sin, sqrt

from scipoly import PolyMatrix, coeff, explain, pfss, poly, rlist, roots, s, z

X, k, t = Symbol("x"), Symbol("k"), Symbol("t")
POSITIVE = Symbol("y", positive=True)


def values():
    return [
        poly([exp(I * pi * j / 5) for j in range(3, 8)], "s"),
        poly([cos(pi / 7), sin(t), sqrt(1 - k**2), exp(-t / 2), Function("f")(0)], "s", "coeff"),
        s + 1 / (1 + sin(t)),
        s + 1 / (k + sqrt(2) + sqrt(3)),
        poly(roots(s**5 - s - 1)[:2], "s"),
        poly([CRootOf(X**3 - X - 1, 1), 1], POSITIVE, "coeff"),
        poly(0, POSITIVE),
        rlist(1 - exp(-1), z - exp(-1), Rational(1, 10)),
        PolyMatrix([[s, sqrt(2)], [k, 1 / (s + pi)]]),
        PolyMatrix([[1 / (s + 1)]]),
    ]


def lists():
    return [
        roots(s**5 - s - 1),
        roots(s**3 + 4 * s + 8),
        roots(s**2 + factorial(100) * s + 1),
        roots(s**2 - 10**400 - 3),
        roots(s**3 - 2, digits=30),
        coeff(s**2 + sqrt(2) * s + k),
        pfss(1 / (s * (s**2 + 1))),
    ]


def explanations():
    return [
        explain([1, 2, -3], "x"),
        explain([[2, 0, 0], [0, 3, 4], [0, 4, 9]], "λ", solve=True),
        explain(s**3 - 2 * s),
        explain(s**5 - s - 1),
        explain((s + 7) / (s * (s + 1) ** 2 * (s**2 + 1))),
    ]


EXPORTED = [s**2 / 3 - sqrt(2) * s + I, (s + pi) / (s**2 + 1), PolyMatrix([[s, 1], [2, s**2]])]
TARGETS = ["scilab", "octave", "matlab", "maxima", "pari", "mathematica", "latex"]
