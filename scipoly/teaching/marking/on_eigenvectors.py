"""Marks for eigenvectors and for Jordan's form, in any basis."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations_with_replacement
from typing import Any

from sympy import Expr, Float, Matrix, Rational, diag, eye

from ...functions.construction import poly
from ...functions.spectra import eigenvectors, jordan
from ...inputs.containers import is_container
from ...kernels.matrices.echelon import Reduction
from ...kernels.numerics.balls import context_for
from ...kernels.spectral.special_bases import inner_product
from ...reading import student_answers
from ...reading.student_notation import Unreadable
from .judge import Judge, is_zero, items_of
from .marks import RIGHT, Mark, wrong, wrong_form
from .on_polynomials import named_parts, partner_of, shown, true_roots

_JORDAN = {"P": r"[PSTQV](?=\s*[=:≈])", "J": r"[JDΛ](?=\s*[=:≈])"}
# An eigenvalue that has no exact form is known to more digits than this.
_DIGITS = 40


def _eigenvalues(judge: Judge, A: Matrix) -> Counter[Expr]:
    name = "x" + "".join(judge.symbols)  # which no symbol has
    return true_roots(judge, poly(A, name)) if A.rows > 1 else Counter(A)


def _is_a_chain(judge: Judge, A: Matrix, value: Expr, chain: list[Matrix]) -> bool:
    """Say whether A - value*I takes each vector to the one before it, and the first to zero."""
    if not value.has(Float):
        pairs = zip([0 * chain[0], *chain], chain, strict=False)
        if all(is_zero(e) for before, v in pairs for e in A * v - value * v - before):
            return True
    if (
        A.free_symbols
        or any(v.free_symbols for v in chain)
        or not (judge.digits or value.has(Float))
    ):
        return False
    return _is_near_a_chain(judge if judge.digits else Judge([], _DIGITS), A, value, chain)


def _is_near_a_chain(judge: Judge, A: Matrix, value: Expr, chain: list[Matrix]) -> bool:
    """Fit a true chain by least squares, in which each entry weighs as its rounding allows.

    A small residual A*v - value*v would not do, since close eigenvalues give one to any vector.
    """
    digits = (judge.digits or 0) + _DIGITS
    P, J = jordan(A, 2 * digits)
    own = min(J.diagonal(), key=lambda other: abs(other - value.evalf(digits)))
    basis = []  # the chains of this length form a space, with one generator for each of these tops
    for top in (k for k in range(A.rows) if J[k, k] == own):
        start = next(k for k in range(top, -1, -1) if not (k and J[k - 1, k]))
        if top - start < len(chain):
            places = range(top + 1 - len(chain), top + 1)
            basis.append(
                Matrix([P[:, k] * int(k >= start) if k >= 0 else 0 * P[:, 0] for k in places])
            )
    given = Matrix(chain).evalf(2 * digits)
    least = max(map(abs, given)) / 10 ** (digits // 2)
    weights = diag(*(1 / judge.error_of(max(abs(entry), least)) for entry in given))
    mp = context_for(2 * digits)
    columns, target = (mp.matrix((weights * m).tolist()) for m in (Matrix.hstack(*basis), given))
    fitted = columns * mp.lu_solve(columns.H * columns, columns.H * target)
    return bool(
        mp.norm(fitted - target) ** 2 <= sum(bool(p) for e in given for p in e.as_real_imag())
    )


def _has_the_inner_product(judge: Judge, u: Matrix, v: Matrix, due: int) -> bool:
    difference = inner_product(u, v) - due
    if is_zero(difference):
        return True
    if not judge.digits or difference.free_symbols:
        return False
    sizes = [(abs(a.evalf()), abs(b.evalf())) for a, b in zip(u, v, strict=True) if a and b]
    slack = sum(a * judge.error_of(b) + b * judge.error_of(a) for a, b in sizes)
    return bool(abs(difference.evalf(judge.digits + _DIGITS)) <= slack)


def _are_independent(judge: Judge, vectors: list[Matrix]) -> bool:
    if len(vectors) < 2:
        return not all(map(is_zero, vectors[0]))
    columns = Matrix.hstack(*vectors)
    if len(vectors) > columns.rows or len(Reduction(columns.tolist()).pivots) < len(vectors):
        return False
    if not judge.digits or columns.free_symbols or not judge.has_seen_decimals:
        return True
    # Rounding alone would part two copies of one vector by about this angle.
    units = Matrix.hstack(*(v / v.norm() for v in (v.evalf(judge.digits + 20) for v in vectors)))
    return bool(
        abs((units.H * units).expand().det().expand()) > Rational(100) ** (1 - judge.digits)
    )


def _dimension(A: Matrix, value: Expr, multiplicity: int) -> int:
    if multiplicity == 1:
        return 1
    if value.has(Float):
        spaces = eigenvectors(A, 30)
        return len(min(spaces, key=lambda space: abs(space[0] - value))[2])
    return int(A.rows - len(Reduction((A - value * eye(A.rows)).tolist()).pivots))


def mark_eigenvectors(judge: Judge, answer: Any, A: Matrix, is_orthonormal: bool) -> Mark:
    true = _eigenvalues(judge, A)
    spaces: dict[Expr, list[Matrix]] = defaultdict(list)
    names = {}
    alone = _bare_vectors(judge, answer, A, list(true)) if is_orthonormal else None
    if alone == []:
        return wrong("One of these vectors is not an eigenvector.")
    for given, multiplicity, vectors in alone or _spaces(judge, answer, A.rows):
        found = given if alone else judge.formula(given)
        value = partner_of(judge, found, sorted(true, key=spaces.__contains__))
        if value is None:
            return wrong(f"{shown(given)} is not an eigenvalue.")
        if multiplicity not in (None, true[value]):
            return wrong(f"The multiplicity of {shown(given)} is not right.")
        for vector in vectors:
            if len(vector) != A.rows:
                return wrong(f"An eigenvector must have {A.rows} entries.")
            if all(map(is_zero, vector)):
                return wrong("The zero vector is not an eigenvector.")
            if not _is_a_chain(judge, A, value, [vector]):
                return wrong(
                    f"A vector that is given for {shown(given)} is not an eigenvector of it."
                )
        spaces[value] += vectors
        names[value] = "one eigenvalue" if alone else shown(given)
    if absent := len(true) - len(spaces):
        return wrong(
            "One eigenvalue is missing." if absent == 1 else f"{absent} eigenvalues are missing."
        )
    for value, vectors in spaces.items():
        if vectors and not _are_independent(judge, vectors):
            return wrong(f"For {names[value]}, these vectors are dependent.")
        if len(vectors) < true[value] and len(vectors) < _dimension(A, value, true[value]):
            return wrong(f"For {names[value]}, an eigenvector is missing.")
    for vectors in spaces.values() if is_orthonormal else []:
        for u, v in combinations_with_replacement(vectors, 2):
            if not _has_the_inner_product(judge, u, v, int(u is v)):
                flaw = "one does not have the length 1" if u is v else "two are not orthogonal"
                return wrong_form(f"These are eigenvectors, but {flaw}.")
    return RIGHT


def _bare_vectors(
    judge: Judge, answer: Any, A: Matrix, values: list[Expr]
) -> list[tuple[Any, Any, list[Matrix]]] | None:
    """Give each vector its eigenvalue, if the answer names none. Return [] if that fails."""
    if isinstance(answer, str):
        is_bare = not re.search(r"[:λμ]|lambda|eigenspace|[DΛJ] *=", answer)
    else:
        items = [] if isinstance(answer, Mapping) else items_of(answer)
        is_bare = bool(items) and not any(
            isinstance(i, tuple) and is_container(i[-1]) for i in items
        )
    if not is_bare:
        return None
    found = []
    for vector in _vectors(judge, answer, A.rows):
        fitting = (
            v for v in values if len(vector) == A.rows and _is_a_chain(judge, A, v, [vector])
        )
        if (value := next(fitting, None)) is None:
            return []
        found.append((value, None, [vector]))
    return found


def _spaces(judge: Judge, answer: Any, order: int) -> Iterator[tuple[Any, Any, list[Matrix]]]:
    """Yield each eigenvalue as it was given, its multiplicity if that was, and its vectors."""
    if (
        isinstance(answer, str)
        and "eigenspace" not in answer
        and "P" in (named := named_parts(answer, _JORDAN))
    ):
        answer = named
    if isinstance(answer, str):
        items: list[Any] = student_answers.eigenspaces_in(student_answers.tidied(answer))
        if not any(vectors for _, vectors in items):
            raise Unreadable("it must give each eigenvalue with its vectors, as in λ = 1: (1, 0)")
    elif isinstance(answer, Mapping) and any(name in answer for name in "PQ"):
        parts = named_parts(answer, _JORDAN)
        P, D = judge.matrix(parts["P"]), judge.matrix(parts.get("J", []))
        if D.shape != (P.cols, P.cols) or not D.is_diagonal():
            raise Unreadable("D must be diagonal, with an entry for each column of P")
        items = [(D[k, k], P[:, k]) for k in range(P.cols)]
    else:
        items = items_of(list(answer.items()) if isinstance(answer, Mapping) else answer)
    for item in items:
        if not isinstance(item, tuple | list) or len(item) not in (2, 3):
            raise Unreadable("it must give each eigenvalue with its vectors")
        yield item[0], item[1] if len(item) == 3 else None, _vectors(judge, item[-1], order)


def _vectors(judge: Judge, given: Any, order: int) -> list[Matrix]:
    """Return one vector, those of a list, or the columns of a matrix."""
    if isinstance(given, str):
        text = student_answers.tidied(given)
        listed: list[Any] = student_answers.vectors_in(text) if text else []
    elif isinstance(given, list | tuple | set) and all(map(_is_a_vector, items_of(given))):
        listed = items_of(given)
        listed = (
            [given]
            if len(listed) == order > 1 and all(len(judge.matrix(v)) == 1 for v in listed)
            else listed
        )
    else:
        listed = [given]
    matrices = [Matrix(judge.matrix(each)) for each in listed]
    return [
        (m.T if m.rows == 1 else m)[:, k]
        for m in matrices
        for k in range(1 if m.rows == 1 else m.cols)
    ]


def _is_a_vector(given: Any) -> bool:
    return (
        any(sign in given for sign in ",[;") or "\\begin" in given
        if isinstance(given, str)
        else is_container(given)
    )


def mark_jordan(judge: Judge, answer: Any, A: Matrix) -> Mark:
    parts = named_parts(answer, _JORDAN)
    if missing := [name for name in _JORDAN if name not in parts]:
        if len(missing) == 2:
            raise Unreadable("it must name its parts P and J")
        return wrong(f"{missing[0]} is missing.")
    P, J = (Matrix(judge.matrix(parts[name])) for name in _JORDAN)
    if not P.shape == J.shape == A.shape:
        return wrong(f"P and J must be {A.rows}×{A.rows}.")
    order = range(A.rows)
    is_linked = [k > 0 and not is_zero(J[k - 1, k]) for k in order]
    pattern = Matrix(A.rows, A.rows, lambda i, j: int(j == i + 1 and is_linked[j]))
    diagonal = diag(*(J[k - 1, k - 1] if is_linked[k] else J[k, k] for k in order))
    is_a_form = all(map(is_zero, J - diagonal - pattern))
    if not is_a_form:
        if all(map(is_zero, A * P - P * J)) and _are_independent(judge, [P[:, k] for k in order]):
            return wrong_form("A*P equals P*J, but J is not a Jordan form.")
        return wrong("J is not a Jordan form.")
    true, heads = _eigenvalues(judge, A), defaultdict[Expr, list[Matrix]](list)
    left, chain = true.copy(), list[Matrix]()
    for k in order:
        if (value := partner_of(judge, J[k, k], sorted(true, key=lambda v: not left[v]))) is None:
            return wrong(f"The entry {k + 1} on the diagonal of J is not an eigenvalue.")
        left[value] -= 1
        chain = [*chain, P[:, k]] if is_linked[k] else [P[:, k]]
        if not _is_a_chain(judge, A, value, chain):
            if all(map(is_zero, P * A - J * P)) and not P.is_zero_matrix:
                return wrong("This is the inverse of P: A*P must equal P*J.")
            return wrong(f"A*P and P*J differ in column {k + 1}.")
        heads[value] += [] if is_linked[k] else [P[:, k]]
    # Chains are independent exactly if their eigenvectors are.
    if not all(_are_independent(judge, vectors) for vectors in heads.values()):
        return wrong("P is not invertible: its columns are dependent.")
    return RIGHT
