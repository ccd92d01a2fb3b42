"""Lessons that add a few steps to those on the characteristic polynomial and the eigenvectors."""

from __future__ import annotations

from itertools import combinations
from typing import Any

from sympy import Expr, Matrix, Poly, S, eye

from ..core.radicals import square_root
from ..functions.matrix_functions import expm, powm
from ..functions.spectra import eigenvectors
from ..kernels.fields.normal_form import normal
from ..kernels.matrices.echelon import Reduction
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.coefficients import integer_lift
from ..kernels.polynomials.factoring import irreducible_factors
from ..kernels.spectral.special_bases import inner_product
from ..objects.matrix import PolyMatrix
from ..objects.polynomial import wrap_polynomial
from ..objects.wrapping import entry_if_single, unwrap
from . import eigen_steps, formulas, matrix_steps
from .document import Sentence, Step, Worked, listed
from .eigen_steps import side_by_side, vector_name
from .formulas import Formula, about, equation, literal
from .notation import DIGITS, Notation
from .solving_steps import Solution


def _problem(write: Notation, task: Sentence, matrix: Matrix) -> Step:
    return Step(task, matrix_steps.matrix_name(write), [write.matrix(matrix.tolist())])


def _eigenvalues(write: Notation, matrix: Matrix, poly: Poly) -> tuple[list[Step], Solution]:
    rows = matrix.tolist()
    solution = Solution(write, poly, matrix_steps.isolated_eigenvalues(rows))
    steps = matrix_steps.from_matrix(write, rows, poly)
    return [*steps, *solution.steps, solution.conclusion("eigenvalue")], solution


def minimal_polynomial(write: Notation, matrix: Matrix, poly: Poly, result: Poly) -> Worked:
    """Raise the power of one factor after another, until the product vanishes at the matrix."""
    name, factors = matrix_steps.matrix_name(write), irreducible_factors(poly)
    steps = [_problem(write, ["Find the minimal polynomial of the matrix"], matrix)]
    steps += matrix_steps.from_matrix(write, matrix.tolist(), poly)
    rule = "The minimal polynomial has the same irreducible factors, to powers that are no higher."
    steps.append(Step([rule], write.function("p", "q", "f"), [write.factored(factors)]))
    needed = [
        (f, next((k for k in range(1, n) if not _divides(f, k + 1, result)), n)) for f, n in factors
    ]

    def tried(powers: list[tuple[Poly, int]]) -> Step:
        candidate = arithmetic.product([arithmetic.power(f, k) for f, k in powers])
        value = wrap_polynomial(candidate)(matrix)
        opening: Sentence = ["At ", name, ", the polynomial ", write.factored(powers)]
        if value.is_zero_matrix:
            return Step([*opening, " gives the zero matrix."])
        step = Step(
            [*opening, " gives a matrix that is not zero:"], None, [write.matrix(value.tolist())]
        )
        return step._replace(in_brief=[Step([*opening, " does not vanish."])])

    # Every proper divisor with all the factors divides one of these.
    steps += [tried([(g, n - (g == f)) for g, n in needed]) for f, k in needed if k > 1]
    if needed != factors:
        steps.append(tried(needed))
    elif all(count == 1 for _, count in factors):
        steps.append(Step(["No factor is repeated, so the two polynomials are the same."]))
    else:
        steps.append(Step(["So no power can be lowered."]))
    chain = [write.factored(needed), write.polynomial(result)]
    answer = Step(["The minimal polynomial is"], write.function("m", "g", "h"), chain)
    return Worked([*steps, answer], [answer])


def _divides(factor: Poly, count: int, poly: Poly) -> bool:
    return bool(arithmetic.divide(poly, arithmetic.power(factor, count))[1].is_zero)


def fractions_shown(write: Notation, value: Any) -> Formula:
    """Write a polynomial, a fraction or a matrix of those."""
    if isinstance(value, PolyMatrix):
        return formulas.matrix([[fractions_shown(write, e) for e in row] for row in value.tolist()])
    parts = (
        integer_lift(unwrap(part)) if part.domain.is_FiniteField else unwrap(part)
        for part in (value.num, value.den)
    )
    return formulas.quotient(*map(write.polynomial, parts))


def transfer_function(write: Notation, matrices: tuple[Matrix, ...], result: Any) -> Worked:
    """Write the inverse of sI - A as its adjugate over its determinant, and multiply."""
    A, B, C, D = matrices
    names = [
        literal(write.unused(*letters))
        for letters in ("ABM", "EF" if "A" in write.names else "BEF", "CK", "DL")
    ]
    task = ["Find the transfer function of the state space with"]
    shown = [
        Step(task if not k else [], name, [write.matrix(m.tolist())])
        for k, (name, m) in enumerate(zip(names, matrices, strict=True))
    ]
    shifted = PolyMatrix(write.variable * eye(A.rows) - A, write.variable)
    inner, label = matrix_steps.shifted_name(write, write.x), write.function("G", "H", "T")
    _, b, c, d = (name.text for name in names)
    formula = literal(f"{c}({inner.text})⁻¹{b} + {d}", rf"{c} ({inner.latex})^{{-1}} {b} + {d}")
    adjugate = literal(f"adj({inner.text})", rf"\operatorname{{adj}}({inner.latex})")
    above = literal(f"{c}·{adjugate.text}·{b}", f"{c} {adjugate.latex} {b}")
    cofactors = shifted.adjugate()
    numerator = entry_if_single(PolyMatrix(C, write.variable) * cofactors * B)
    rule: Sentence = [
        "It is ",
        equation(label, formula),
        ". The inverse is the adjugate over the determinant.",
    ]
    steps = [
        *shown,
        Step(rule),
        *matrix_steps.from_matrix(write, A.tolist(), unwrap(shifted.det())),
    ]
    steps += [
        Step(
            ["The adjugate is the transposed matrix of the cofactors."],
            adjugate,
            [fractions_shown(write, cofactors)],
        ),
        Step(
            ["Multiply it by ", names[2], " and ", names[1], "."],
            above,
            [fractions_shown(write, numerator)],
        ).kept("The numerator is"),
    ]
    answer = Step([], label, [fractions_shown(write, result)])
    adding: Sentence = [] if D.is_zero_matrix else [", add ", names[3]]
    ending = ["Divide by the determinant", *adding, ", and cancel any common factor."]
    return Worked([*steps, answer._replace(sentence=ending)], [answer], problem_length=4)


def smith_form(write: Notation, matrix: PolyMatrix, form: PolyMatrix) -> Worked:
    """Find the invariant factors as the quotients of the determinantal divisors."""
    name, (height, width) = literal(write.unused("M", "N", "A")), matrix.shape
    steps = [Step(["Find Smith's form of the matrix"], name, [fractions_shown(write, matrix)])]
    letter = write.unused("d", "g", "D")

    def divisor(k: int) -> Formula:
        return literal(f"{letter}{k}", f"{letter}_{{{k}}}")

    rule: Sentence = [
        "Let ",
        literal(f"{letter}k", f"{letter}_{{k}}"),
        " be the monic greatest common divisor of the minors of order k. ",
    ]
    steps.append(Step([*rule, "Operations on rows and columns do not change it."]))
    product, diagonal, rows = matrix[0, 0] ** 0, [], matrix.tolist()
    for k in range(1, min(height, width) + 1):
        choices = (
            (i, j) for i in combinations(range(height), k) for j in combinations(range(width), k)
        )
        minors = (PolyMatrix([[rows[a][b] for b in j] for a in i]).det() for i, j in choices)
        distinct = list({unwrap(m).monic(): m for m in minors if m}.values())
        if not distinct:
            steps.append(
                Step([f"All minors of order {k} are zero, so the rank is {k - 1}."]).kept()
            )
            break
        product *= form[k - 1, k - 1]
        shown = [fractions_shown(write, minor) for minor in distinct]
        sentence: Sentence = [
            f"Up to constant factors, the nonzero minors of order {k} are ",
            *listed(shown),
            ".",
        ]
        if len(shown) == 1:
            sentence = [
                f"Up to a constant factor, the only nonzero minor of order {k} is ",
                shown[0],
                ".",
            ]
        found = equation(divisor(k), fractions_shown(write, product))
        steps.append(
            Step(
                [*sentence, " So ", found, "."],
                in_brief=[Step([f"The minors of order {k} give ", found, "."])],
            )
        )
        diagonal.append(formulas.quotient(divisor(k), divisor(k - 1)) if k > 1 else divisor(1))
    answer = Step([], literal(write.unused("S", "T", "F")), [fractions_shown(write, form)])
    ending = ["The diagonal starts with ", *listed(diagonal), "."] if diagonal else []
    return Worked([*steps, answer._replace(sentence=ending)], [answer])


def orthonormal_basis(write: Notation, matrix: Matrix, poly: Poly) -> Worked:
    """Find the eigenspaces, and apply Gram and Schmidt's process in each."""
    task: Sentence = ["Find an orthonormal basis of eigenvectors of the matrix"]
    steps, solution = _eigenvalues(write, matrix, poly)
    spaces = eigen_steps.Eigenspaces(write, matrix.tolist(), solution)
    steps = [_problem(write, task, matrix), *steps, *spaces.steps]
    steps.append(Step(["The matrix is normal, so different eigenspaces are orthogonal."]))
    if len(spaces.pairs) < matrix.rows:  # some are known only in decimals
        found = [(r, v) for r, _, vs in eigenvectors(matrix, DIGITS, orthonormal=True) for v in vs]
        steps.append(Step(["Make the vectors of each orthonormal, numerically."]))
        shown, relation = write.rounded, about
    else:
        found = _gram_schmidt(write, steps, spaces.pairs)
        shown, relation = write.expression, equation
    letter, answer = write.unused("q", "e", "b"), []
    for value in dict.fromkeys(value for value, _ in found):
        vectors = [
            (k, formulas.vector(list(map(shown, v))))
            for k, (r, v) in enumerate(found, 1)
            if r == value
        ]
        named = [
            relation(literal(f"{letter}{k}", f"{letter}_{{{k}}}"), v)._replace(value=v.value)
            for k, v in vectors
        ]
        eigenvalue = relation(
            write.x, write.number(value) if relation is equation else shown(value)
        )
        answer.append(
            Step(["The eigenspace of ", eigenvalue, " has the basis"], None, [side_by_side(named)])
        )
    return Worked([*steps, *answer], answer)


def _projection_weight(vector: Matrix, onto: Matrix) -> Expr:
    return normal(normal(inner_product(onto, vector)) / normal(inner_product(onto, onto)))


def _gram_schmidt(
    write: Notation, steps: list[Step], pairs: list[tuple[Expr, list[Expr]]]
) -> list[tuple[Expr, Matrix]]:
    """Add the steps that make the vectors orthonormal, and return those with their eigenvalues."""
    done: list[tuple[Expr, Matrix]] = []
    for number, (value, entries) in enumerate(pairs, 1):
        vector, terms = Matrix(entries), [vector_name(write, number)]
        for earlier, (own, other) in enumerate(done, 1):
            if own == value and (weight := _projection_weight(vector, other)):
                vector = (vector - weight * other).applyfunc(normal)
                terms.append(
                    formulas.product(
                        [write.number(-weight), vector_name(write, earlier)],
                        signed=True,
                        in_order=True,
                    )
                )
        if len(terms) > 1:
            sentence: Sentence = [
                "By Gram and Schmidt's process, subtract from ",
                terms[0],
                " its projections on the vectors before it, and replace it with",
            ]
            steps.append(
                Step(
                    sentence,
                    None,
                    [formulas.total(terms), formulas.vector(list(map(write.number, vector)))],
                )
            )
        done.append((value, vector))
    squares = [normal(inner_product(vector, vector)) for _, vector in done]
    lengths = [write.expression(square_root(square)) for square in squares]
    steps.append(Step(["Divide the vectors by their lengths, which are ", *listed(lengths), "."]))
    return [
        (value, vector / square_root(square))
        for (value, vector), square in zip(done, squares, strict=True)
    ]


def steady_state(write: Notation, matrix: Matrix, poly: Poly, is_power: bool) -> Worked:
    """Find the limit as the projection onto the eigenvectors of 1, or in continuous time of 0."""
    a, steady = matrix_steps.matrix_name(write), S.One if is_power else S.Zero
    time = write.unused("n", "k", "m") if is_power else write.unused("t", "u", "w")
    moving = (
        literal(f"{a.text}^{time}", f"{a.latex}^{{{time}}}")
        if is_power
        else literal(f"exp({a.text}{time})", rf"\exp({a.latex} {time})")
    )
    label = literal(f"lim {moving.text}", rf"\lim_{{{time} \to \infty}} {moving.latex}")
    steps = [_problem(write, ["Find the limit of ", moving, " for the matrix"], matrix)]
    steps += _eigenvalues(write, matrix, poly)[0]
    limit = (powm if is_power else expm)(matrix, S.Infinity)
    answer = Step([], label, [write.matrix(limit.tolist())])
    bound = "a modulus below 1" if is_power else "a negative real part"
    if limit.is_zero_matrix:
        ending = [f"Every eigenvalue has {bound}, so every entry tends to 0."]
        return Worked([*steps, answer._replace(sentence=ending)], [answer])
    reason = (
        f"Every eigenvalue but {steady} has {bound}, so its terms tend to 0. What stays is the "
    )
    steps.append(Step([f"{reason}projection onto the eigenvectors of {steady}."]))
    solving, right = eigen_steps.eigenvector_equations(write, matrix.tolist(), steady)
    left = Reduction(eigen_steps.shifted_rows(matrix.T.tolist(), steady)).null_space()
    v, w = (literal(write.unused(*letters)) for letters in ("VXY", "WZU"))
    product = (Matrix(left) * Matrix(right).T).applyfunc(normal)
    steps += [
        *solving,
        Step(
            [f"The eigenvectors of {steady} are the columns of"],
            v,
            [write.matrix(Matrix(right).T.tolist())],
        ).kept(),
        Step(
            ["Those of the transpose are found alike, and are the rows of"], w, [write.matrix(left)]
        ).kept("Those of the transpose are the rows of"),
    ]
    both = literal(f"{w.text}{v.text}", f"{w.latex} {v.latex}")
    formula = literal(
        f"{v.text}({both.text})⁻¹{w.text}", f"{v.latex} ({both.latex})^{{-1}} {w.latex}"
    )
    steps.append(
        Step(
            ["Their product is"],
            both,
            [write.number(product[0]) if len(left) == 1 else write.matrix(product.tolist())],
        )
    )
    return Worked(
        [*steps, answer._replace(sentence=["The projection is ", formula, "."])], [answer]
    )
