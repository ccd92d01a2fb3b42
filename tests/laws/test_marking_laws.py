"""The key is right in every equal form, and each near miss is wrong."""

import pickle
import re

import sympy
from sympy import I, Matrix, Rational, S, Symbol, cos, diag, exp, eye, oo, sin, sqrt

import scipoly
from scipoly import explain, poly, s, z
from tests.laws.alphabets import Case, arrangements, value_lists
from tests.laws.registry import law

t, n, k = sympy.symbols("t n k")
VALUES = {
    "rational": [0, -1, Rational(1, 2)],
    "complex": [-1 + 2 * I, -1 - 2 * I],
    "radical": [1 + sqrt(2), 1 - sqrt(2)],
    "symbol": [Symbol("a"), 2],
}
ROOTS = value_lists(VALUES, 3)
MATRICES = [given for given in arrangements(VALUES, 3) if given.values[1:]]


def typed(value):
    """Return a value as SymPy prints it, as a student types it, and in LaTeX."""
    plain = str(value)
    casual = plain.replace("**", "^").replace("sqrt", "√").replace("I", "i")
    casual = re.sub(r"(?<![\^/(\d])(\d+)\*(?=[a-z(√])", r"\1", casual).replace("exp", "e^")
    return [plain, casual, sympy.latex(value, mat_delim="", mat_str="pmatrix")]


def keys(worked):
    return [worked.result, str(worked.answer)]


def statuses(worked, **answers):
    """Mark each list of answers by the exercise, and the first also after a pickle."""
    stored = pickle.loads(pickle.dumps(worked))
    marks = [(due, a, worked.check(a)) for due, listed in answers.items() for a in listed]
    marks.append(("right", "stored", stored.check(answers["right"][0])))
    return [(due.replace("_", " "), str(a), mark.status) for due, a, mark in marks]


def assert_as_due(given, found):
    assert [(answer, status) for due, answer, status in found if status != due] == []


def marking(inputs):
    """Turn a function that marks answers into the law that each gets the mark that is due."""

    def decorate(call):
        def holds(given, found):
            assert_as_due(given, found)

        holds.__name__ = call.__name__
        return law(inputs, call)(holds)

    return decorate


@marking(ROOTS)
def test_a_polynomial_is_marked_in_any_form(given):
    worked, x = explain(given.values, "x"), Symbol("x")
    product = sympy.Mul(*(x - value for value in given.values))
    return statuses(
        worked,
        right=[*keys(worked), *typed(product), *typed(product.expand())],
        wrong=[product + 1, -product, product * x, *typed(product + x**5)],
    )


@marking(ROOTS)
def test_roots_are_marked_in_any_order(given):
    values = list(map(sympy.sympify, given.values))
    worked = explain(scipoly.roots, poly(values, "x"))
    texts = [[typed(value)[style] for value in values[::-1]] for style in range(3)]
    return statuses(
        worked,
        right=[*keys(worked), *map(", ".join, texts), " or ".join(f"x = {v}" for v in texts[1])],
        wrong=[values[1:], values + values[:1], [values[0] + Rational(1, 10**50), *values[1:]]],
    )


@marking(ROOTS)
def test_partial_fractions_are_marked_with_their_form(given):
    h = (s + 3) / poly(given.values, "s")
    worked = explain(h)
    terms = [term.num.as_expr() / term.den.as_expr() for term in worked.result]
    is_split = len(terms) > 1
    return statuses(
        worked,
        right=[*keys(worked), scipoly.pfss(h)],
        wrong=[2 * sum(terms), sum(terms[1:]) + 1],
        wrong_form=[h, str(h.as_expr())] * is_split,
    )


@marking(ROOTS)
def test_a_division_is_marked_by_its_parts(given):
    divisor = poly(given.values, "s")
    worked = explain(scipoly.pdiv, s**4 + 2, divisor)
    r, q = (part.as_expr() for part in worked.result)
    both = zip(typed(q), typed(r), strict=True)
    return statuses(
        worked,
        right=[*keys(worked), *({"quotient": a, "remainder": b} for a, b in both)],
        wrong=[{"quotient": q, "remainder": r + 1}, {"quotient": q - 1, "remainder": r + divisor}],
    )


@marking(ROOTS)
def test_a_response_is_marked_in_any_form(given):
    worked = explain(scipoly.ilaplace, (s + 3) / poly(given.values, "s"), t)
    key = worked.result
    forms = [key.rewrite(exp), key * (sin(t) ** 2 + cos(t) ** 2), key * sympy.Heaviside(t)]
    return statuses(
        worked,
        right=[*keys(worked), *typed(key), *forms],
        wrong=[-key, key + t**9 / 10**40, key + sympy.Heaviside(t - 50), key + sympy.DiracDelta(t)],
    )


@marking(ROOTS)
def test_a_sequence_is_marked_at_whole_times(given):
    worked = explain(scipoly.iztrans, z / poly(given.values, "z"), n)
    key = worked.result
    return statuses(
        worked,
        right=[*keys(worked), *typed(key)[:2], key + sin(sympy.pi * n)],
        wrong=[key + sympy.KroneckerDelta(n, 7), key + n * (n - 1) * (n - 2) * (n - 3), 2 * key],
    )


@marking([Case("range", (a, b, dt)) for a in (1, 3) for b in (-1, 2) for dt in "cd"])
def test_a_range_is_marked_as_a_set(given):
    a, b, dt = given.parts
    x = s if dt == "c" else z
    worked = explain(scipoly.stable_range, 4 * x**3 + a * x**2 + (b + k) * x + k**2, k, dt)
    key = worked.result
    is_short = "..." not in str(worked.answer)
    verdict = explain(scipoly.is_stable, 4 * x**2 + a * x + b, dt)
    return statuses(
        worked,
        right=[key, *[str(worked.answer), sympy.latex(key)] * is_short],
        wrong=[S.Reals, key + sympy.FiniteSet(100), *[key.closure] * (key is not S.EmptySet)],
    ) + statuses(verdict, right=keys(verdict), wrong=[not verdict.result])


def hidden(given):
    return scipoly.similar(given.form(), seed=1)


@marking(MATRICES)
def test_eigenvectors_are_marked_in_any_basis(given):
    worked = explain(scipoly.eigenvectors, hidden(given))
    spaces = {value: vectors for value, _, vectors in worked.result}
    mixed = {v: [-3 * sum(vs[:i], vs[i]) for i in range(len(vs))] for v, vs in spaces.items()}
    texts = {typed(v)[1]: [typed(tuple(u))[1] for u in vs] for v, vs in mixed.items()}
    first, vectors = next(iter(spaces.items()))
    slips = [vectors[1:], vectors + vectors[:1], [0 * vectors[0], *vectors[1:]]]
    return statuses(
        worked,
        right=[
            worked.result,
            mixed,
            texts,
            *[str(worked.answer)] * ("too long" not in str(worked)),
        ],
        wrong=[*(spaces | {first: slip} for slip in slips), spaces | {7: vectors}],
    )


@marking(MATRICES)
def test_any_jordan_basis_is_marked(given):
    A = hidden(given)
    worked = explain(scipoly.jordan, A)
    P, J = worked.result
    blocks = J.get_diag_blocks()
    size = blocks[0].rows
    turned = {"P": P[:, size:].row_join(P[:, :size]), "J": diag(*blocks[1:], blocks[0])}
    # Whatever commutes with J gives another basis.
    other = (P * (J + 5 * eye(A.rows))).expand()
    texts = [f"P = {a}, J = {b}" for a, b in zip(typed(other), typed(J), strict=True)]
    return statuses(
        worked,
        right=[*keys(worked), turned, *texts],
        wrong=[{"P": 0 * P, "J": J}, {"P": P, "J": J + eye(A.rows)}, {"J": J}],
    )


@marking([given for given in MATRICES if len(given.values) == 2])
def test_a_function_of_a_matrix_is_marked_entry_by_entry(given):
    found = []
    for function, time in ((scipoly.expm, t), (scipoly.powm, n), (scipoly.powm, 3)):
        worked = explain(function, hidden(given), time)
        key = worked.result
        found += statuses(
            worked,
            right=[key, *typed(key)[:2], key.applyfunc(sympy.expand), key.tolist()],
            wrong=[key + Matrix([[0, 0], [1, 0]]), key[:1, :]],
        )
    return found


@marking([given for given in MATRICES if given.kind == "rational"])
def test_the_short_lessons_are_marked(given):
    A, x = hidden(given), Symbol("x")
    p, symmetric = (
        poly(A, "x"),
        (A + A.T) if A.rows == 2 else diag(A[0, 0], Matrix([[1, 2], [2, 1]])),
    )
    lessons = [
        explain(scipoly.minimal_poly, A, "x"),
        explain(scipoly.gcd, [p * (x - 3), p * (x**2 + 1)]),
        explain(scipoly.gcd, [poly(2 * A, "x", modulus=5), poly([0, 1], "x", modulus=5)]),
        explain(scipoly.ss2tf, A, eye(A.rows)[:, 0], eye(A.rows)[:2, :]),
        explain(scipoly.powm, diag(1, A / 4), oo),
    ]
    found = []
    for worked in lessons:
        slip = worked.result + (
            Matrix(*worked.result.shape, lambda *_: 1) if hasattr(worked.result, "shape") else x**5
        )
        found += statuses(worked, right=keys(worked), wrong=[slip])
    smith = explain(scipoly.smith, A, "x")
    units = explain(scipoly.eigenvectors, symmetric, orthonormal=True)
    longer = [(value, [2 * v for v in vectors]) for value, _, vectors in units.result]
    return (
        found
        + statuses(smith, right=keys(smith), wrong=[eye(A.rows)], wrong_form=[2 * smith.result[0]])
        + statuses(units, right=keys(units), wrong_form=[dict(longer)])
    )
