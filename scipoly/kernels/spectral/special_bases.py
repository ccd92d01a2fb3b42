"""Orthonormal eigenvectors of a normal matrix, and real Jordan chains of a real one.

>>> from sympy.abc import x
>>> orthonormal_eigenvalues([0, 1, 1, 0], 2, x, None)[1]
Eigenvalue(value=1, multiplicity=1, chains=[[[sqrt(2)/2, sqrt(2)/2]]])
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from sympy import (
    Add,
    CRootOf,
    Dummy,
    Expr,
    I,
    Matrix,
    Rational,
    S,
    Symbol,
    Tuple,
    arg,
    atan2,
    im,
    re,
)

from ...core.numbers import Exact, from_sympy, to_sympy
from ...core.radicals import square_root
from ...core.term_order import looks_negative
from ...core.values import is_known_number
from ..fields.normal_form import normal
from ..fields.parts import approximate_part, conjugated, parts, rounded_float
from ..matrices.subspaces import in_quickest_form, krylov_matrix, matrices_of
from ..numerics.balls import Ball, Evaluator
from ..numerics.boxes import IMAGINARY
from ..numerics.rounding import as_float, floats_of_boxes
from .chains import Chain, eigenvector_chains
from .eigenbases import Eigenvalue, exact_eigenvalues, rounded_eigenvalues
from .primary import Component

_GUARD_DIGITS = 20


def orthonormal_eigenvalues(
    entries: Sequence[Exact], order: int, variable: Symbol, digits: int | None
) -> list[Eigenvalue]:
    """Return each eigenvalue with an orthonormal basis of its eigenspace."""
    _check_normal(entries, order)
    if digits is not None and (found := _rounded(entries, order, variable, digits)):
        return found
    exact = [
        each._replace(chains=[[_unit(vector)] for [vector] in each.chains])
        for each in exact_eigenvalues(entries, order, variable, _orthogonal_chains)
    ]
    if digits is None:
        return exact
    return [
        Eigenvalue(
            rounded_float(value, digits),
            count,
            [[[rounded_float(entry, digits) for entry in vector]] for [vector] in chains],
        )
        for value, count, chains in exact
    ]


def _check_normal(entries: Sequence[Exact], order: int) -> None:
    values = list(map(to_sympy, entries))
    mirrored = [from_sympy(normal(conjugated(v))) for j in range(order) for v in values[j::order]]
    matrix, adjoint = matrices_of([entries, mirrored], order)
    if not matrix.matmul(adjoint).sub(adjoint.matmul(matrix)).is_zero_matrix:
        raise ValueError(
            "A is not normal: it does not commute with its conjugate transpose, so it has no "
            f"orthonormal basis of eigenvectors{_advice_on_symbols(values)}"
        )


def _advice_on_symbols(values: list[Expr]) -> str:
    names = sorted(str(symbol) for symbol in Tuple(*values).free_symbols if not symbol.is_real)
    if not names:
        return ""
    return f': if {names[0]} is real, make it with Symbol("{names[0]}", real=True)'


def _orthogonal_chains(component: Component) -> list[Chain]:
    """Return what Gram and Schmidt's process gives, for all roots of the factor at once.

    The projection of a normal matrix is Hermitian, so its rows are the conjugates of its columns.
    A column spans an invariant subspace with its images, which is then projected away.
    """
    if component.multiplicity == 1:
        return eigenvector_chains(component)
    matrix, projection, chains = component.matrix, component.projection, list[Chain]()
    for place in reversed(range(matrix.shape[0])):
        if not (column := in_quickest_form(projection[:, place])).is_zero_matrix:
            row = in_quickest_form(projection[place, :].transpose())
            right = krylov_matrix(matrix, column, component.degree)
            left = krylov_matrix(matrix.transpose(), row, component.degree).transpose()
            inverse = in_quickest_form(left.matmul(right).inv())
            projection = projection.sub(right.matmul(inverse).matmul(left))
            chains.insert(0, [component.at_a_root(column)])
    return chains


def inner_product(u: Iterable[Expr], v: Iterable[Expr]) -> Expr:
    """Return the Hermitian product, which conjugates ``u``. It is not yet in normal form."""
    return Add(*(conjugated(a) * b for a, b in zip(u, v, strict=True)))


def _unit(vector: list[Expr]) -> list[Expr]:
    square = normal(inner_product(vector, vector))
    scaled = [entry / square_root(square) for entry in vector]
    return list(map(normal, scaled)) if square.is_Rational else scaled


def _rounded(
    entries: Sequence[Exact], order: int, variable: Symbol, digits: int
) -> list[Eigenvalue] | None:
    """Scale eigenvectors of more digits, whose zeros are exact. Return None near a tie."""
    more = digits + _GUARD_DIGITS
    value_of = Evaluator(more)

    def around(part: Expr) -> Ball:
        middle = value_of(Rational(part)).middle
        return Ball(middle, abs(middle) / 10 ** (more - 1))

    def scaled(number: Expr, scale: Ball) -> Expr | None:
        real, imaginary = ((around(part) * scale).box()[0] for part in number.as_real_imag())
        found = floats_of_boxes([(real, imaginary)], digits, lambda *_: 0)
        return None if found is None else as_float(*found[0], digits)

    def unit(vector: list[Expr]) -> list[Expr]:
        first, *others = (around(part) ** 2 for e in vector for part in e.as_real_imag() if part)
        scale = sum(others, first).power(-1, 2)
        return [scaled(entry, scale) for entry in vector]

    found = [
        Eigenvalue(scaled(value, value_of(S.One)), count, [[unit(v)] for [v] in chains])
        for value, count, chains in rounded_eigenvalues(
            entries, order, variable, _orthogonal_chains, more
        )
    ]
    numbers = (n for value, _, chains in found for [v] in chains for n in (value, *v))
    return None if None in numbers else found


def in_real_chains(eigenvalues: list[Eigenvalue]) -> Iterator[tuple[Matrix, list[list[Expr]]]]:
    """Yield the diagonal block, of order 1 or 2, and the columns of each real Jordan chain.

    The real and the imaginary parts of a chain of a + ib also stand for that of a - ib.
    """
    for value, _, chains in eigenvalues:
        real, imaginary = _plain_parts(value)
        if is_known_number(imaginary):
            side = approximate_part(value, IMAGINARY, 1)
        else:
            side = -1 if looks_negative(imaginary) else 1
        for chain in chains if side >= 0 else []:
            split = [list(zip(*map(_plain_parts, vector), strict=True)) for vector in chain]
            if side:
                block = Matrix([[real, imaginary], [-imaginary, real]])
                yield block, [list(part) for both in split for part in both]
            else:
                yield Matrix([value]), chain


def _plain_parts(value: Expr) -> tuple[Expr, Expr]:
    if roots := [root for root in value.atoms(CRootOf) if not root.is_real]:
        # SymPy would write the imaginary part of an imaginary root r as -i*r.
        x, y = ({root: Dummy(real=True) for root in roots} for _ in range(2))
        names = {x[r]: S.Zero if r.is_imaginary else re(r, evaluate=False) for r in roots}
        names |= {y[r]: im(r, evaluate=False) for r in roots}
        real, imaginary = _plain_parts(value.xreplace({r: x[r] + I * y[r] for r in roots}))
        return real.xreplace(names), imaginary.xreplace(names)
    found = parts(value)
    if value.free_symbols and any(
        call.free_symbols for call in Tuple(*found).atoms(re, im, arg, atan2)
    ):
        raise ValueError(
            f"whether {value} is real depends on its symbols: give them values or assumptions, "
            "or leave real=True out"
        )
    return found


def check_real(entries: Sequence[Exact]) -> None:
    values = list(map(to_sympy, entries))
    if any(normal(value - conjugated(value)) for value in values):
        raise ValueError(f"real=True needs a real matrix{_advice_on_symbols(values)}")
