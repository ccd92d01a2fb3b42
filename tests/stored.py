"""What users have stored with formats 2, 3 and 4. Never edit these values or their files."""

from sympy import CRootOf, Function, I, Rational, S, Symbol, cos, exp, factorial, pi, sin, sqrt

from scipoly import (
    PolyMatrix,
    coeff,
    eigenvectors,
    explain,
    expm,
    ilaplace,
    is_stable,
    iztrans,
    jordan,
    minimal_poly,
    pdiv,
    pfss,
    poly,
    powm,
    residues,
    rlist,
    roots,
    s,
    ss2tf,
    stable_range,
    worksheet,
    z,
)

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


def values_3():
    """Radicals of long integers, which format 3 stores so that plain ``pickle.load`` opens them."""
    long_root = roots(s**2 + factorial(100) * s + 1)[0]
    return [
        s + long_root,
        1 / (s - roots(s**2 - 10**400 - 3)[1]),
        PolyMatrix([[s, long_root], [0, 1]]),
        poly([CRootOf(X**4 + X + 1, 0), exp(-1), k], "s", "coeff"),
        ss2tf([[0, 1], [-2, -3]], [0, 1], [1, 0], dt=Rational(1, 2)),
        minimal_poly([[sqrt(2), 1], [0, sqrt(2)]], "x"),
    ]


def results_3():
    return [
        roots(s**2 + factorial(100) * s + 1),
        roots(s**2 - 10**400 - 3),
        roots(s**4 + s + 1),
        residues(1 / (s * (s + 1) ** 2)),
        residues(s**3 / (s**2 + 2 * s + 5)),
        residues(1 / (s**3 + s + 1)),
        residues(1 / (s**3 + s + 1), digits=20),
        residues(k / ((s + k) * (s + sqrt(2)))),
        ilaplace(1 / (s * (s**2 + 2 * s + 5)), t),
        iztrans(z / (z**2 - z - 1), "n"),
        stable_range(s**3 + 3 * s**2 + 2 * s + k, k),
    ]


def explanations_3():
    return [
        explain(poly, [[2, 1], [1, 2]], "λ", solve=True),
        explain(poly, [0.5, -1.25], "x"),
        explain(roots, s**4 - 5 * s**2 + 4),
        explain(pfss, (s + 7) / (s * (s + 1) ** 2)),
        explain(pdiv, s**3 + 3 * s + 5, s + 1),
        explain(is_stable, s**4 + s**3 + 2 * s**2 + 2 * s + 3),
        explain(is_stable, z**2 - z + Rational(1, 2), dt="d"),
        explain(stable_range, s**3 + 3 * s**2 + 2 * s + k, k),
        explain(ilaplace, 1 / (s * (s**2 + 2 * s + 5)), t),
        explain(iztrans, z / ((z - 1) * (z - Rational(1, 2))), "n"),
        explain(pdiv, s**20 + 1, s + 1),
    ]


EXPORTED_3 = [
    s**2 - roots(s**2 - 10**40 - 3)[1] * s + exp(-1),
    rlist(z, z**2 - Rational(1, 4), Rational(1, 10)),
    PolyMatrix([[1 / (s + 1), sqrt(3)], [I, s]]),
]


def written_by_each_sympy():
    """What SymPy's versions hold in different forms: indexed roots, sums over them, and powers."""
    return [
        roots(s**4 + s + 1),
        s + roots(z**3 + 4 * z + 8)[1],
        residues(1 / (s**3 + s + 1)),
        ilaplace(1 / (s**3 + s + k), t),
        iztrans(z / ((z - Rational(1, 2)) * (z - Rational(2, 3)) * (z**2 + Rational(1, 9))), "n"),
        1 / (s + 1 / (k - 1) + sin(1 - t)),
        stable_range(s**2 + s + 2 - k**2, k),
    ]


CUBIC = [[0, 1, 0], [0, 0, 1], [-1, -1, 0]]


def results_4():
    """Sums over roots, delays, and what the functions of a matrix return, as lists of entries."""
    return [
        [ilaplace(1 / (s * (s**3 + 2 * s + k)), t)],
        [ilaplace(1 / (s**4 + s + pi), t)],
        [ilaplace(1 / (s**3 + k * s + 1) ** 2, t)],
        [iztrans(z / (z**3 + k * z + 1), "n")],
        list(expm(CUBIC, t)),
        list(expm(CUBIC)),
        list(powm(CUBIC, "n")),
        list(expm([[0, 1], [-5, -2]], t)),
        list(powm([[0, 1], [0, Rational(1, 2)]], "n")),
        list(expm(CUBIC, t, digits=20)),
        [ilaplace((1 - exp(-2 * s)) / (s * (s + 1)), t)],
        [ilaplace(exp(-(k**2) * s) * s / (s + 1), t).subs(k, S.Half)],
        [ilaplace(exp(-s / 2) / (s**2 + 3 * s + 1), t, digits=20)],
        [ilaplace(exp(-s / 2) / (s**3 + s + k), t)],
        [entry for matrix in jordan([[3, 1], [-1, 1]]) for entry in matrix],
        [entry for value, _, [vector] in eigenvectors(CUBIC) for entry in (value, *vector)],
        [(s + expm(CUBIC)[0, 2]).TC()],
    ]


def values_4():
    return [s + expm(CUBIC)[0, 2], 1 / (s + expm(CUBIC, t)[0, 0])]


def explanations_4():
    return [
        explain(eigenvectors, [[2, 1], [1, 2]]),
        explain(jordan, [[3, 1], [-1, 1]]),
        explain(expm, [[0, 1], [-4, 0]], t),
        explain(expm, CUBIC, t),
        explain(powm, [[0.9, 0.1], [0.4, 0.6]], "n"),
        explain(ilaplace, exp(-2 * s) / (s + 1), t),
    ]


def sheets_4():
    exercises = explanations_4()[:3]
    return [worksheet(exercises, part, "Week 3") for part in ("problems", "answers", "solutions")]


def exported_4():
    return [
        PolyMatrix([[s + exp(1), k], [sqrt(2), 1 / s]]),
        s**2 + exp(1) * k * s + cos(pi / 7),
        ilaplace(1 / (s * (s**2 + 2 * s + 5)), t),
        expm([[0, 1], [-4, 0]], t),
        roots(s**2 - 2),
        roots(s**2 - 2, digits=3),
    ]
