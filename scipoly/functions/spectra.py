"""From a matrix's characteristic polynomial to eigenvectors, Jordan's form, exp(At) and Aⁿ."""

from __future__ import annotations

from typing import Any, NamedTuple

from sympy import Dummy, Expr, Matrix, S, Symbol, zeros
from sympy.core.function import AppliedUndef

from ..core import limits
from ..core.errors import LimitError
from ..core.numbers import Exact, to_sympy
from ..core.values import in_rows
from ..inputs import arguments
from ..inputs.containers import read_scalar
from ..inputs.scalars import finite
from ..kernels.fields.normal_form import normal
from ..kernels.fields.parts import rounded_float
from ..kernels.matrices.disguise import disguised
from ..kernels.polynomials.coefficients import normalised
from ..kernels.spectral.chains import eigenvector_chains, jordan_chains
from ..kernels.spectral.eigenbases import (
    Chooser,
    Eigenvalue,
    exact_eigenvalues,
    rounded_eigenvalues,
)
from ..kernels.spectral.exponentials import matrix_function, rounded_exponential, rounded_power
from ..kernels.systems.delays import at_time
from ..kernels.systems.transforms import Inverse
from ..objects.aliases import ArrayLike, NumberLike, VariableLike
from ..objects.matrix import PolyMatrix
from .construction import square_entries, unused_variable

_HIGHEST_EXACT_POWER = 8  # that is worked out only to be rounded


def eigenvectors(A: ArrayLike, digits: int | None = None) -> list[tuple[Expr, int, list[Matrix]]]:
    """Find the eigenvalues of a square matrix, with a basis of each eigenspace.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, the result is that of the general matrix.
    digits : int, optional
        Return floats with this many significant digits, all of which are right.

    Returns
    -------
    list of tuple
        ``(value, multiplicity, vectors)`` for each eigenvalue, in the order of ``roots``. Each
        vector is a SymPy column. An exact one has no denominators, and a rounded one has 1 as its
        last nonzero entry.

    Raises
    ------
    ValueError
        If ``A`` is not square, if an eigenvalue has no exact form, or if ``digits`` meets a symbol.
    LimitError
        If ``A`` has more than 200 rows, or if the result would be too large.

    Examples
    --------
    >>> from scipoly import eigenvectors
    >>> [(value, list(vector)) for value, _, [vector] in eigenvectors([[0, 2], [1, 0]])]
    [(-sqrt(2), [-sqrt(2), 1]), (sqrt(2), [sqrt(2), 1])]
    """
    return [
        (value, multiplicity, [Matrix(vector) for [vector] in chains])
        for value, multiplicity, chains in _eigenvalues(square(A, digits), eigenvector_chains)
    ]


def jordan(A: ArrayLike, digits: int | None = None) -> tuple[Matrix, Matrix]:
    """Find Jordan's normal form of a square matrix, and a basis in which it has that form.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, the result is that of the general matrix.
    digits : int, optional
        Return floats with this many significant digits, all of which are right. The sizes of the
        blocks are found exactly in any case.

    Returns
    -------
    P, J : sympy.Matrix
        ``A*P`` equals ``P*J``. The eigenvalues are in the order of ``roots``, and the larger block
        of an eigenvalue comes first.

    Raises
    ------
    ValueError
        If ``A`` is not square, if an eigenvalue has no exact form, or if ``digits`` meets a symbol.
    LimitError
        If ``A`` has more than 200 rows, or if the result would be too large.

    Examples
    --------
    >>> from scipoly import jordan
    >>> P, J = jordan([[3, 1], [-1, 1]])
    >>> P.tolist(), J.tolist()
    ([[-1, -1], [1, 0]], [[2, 1], [0, 2]])
    """
    given = square(A, digits)
    columns: list[list[Expr]] = []
    form = zeros(given.order)
    for value, _, chains in _eigenvalues(given, jordan_chains):
        for chain in chains:
            for place in range(len(columns), len(columns) + len(chain)):
                form[place, place] = value
                if place > len(columns):
                    form[place - 1, place] = 1
            columns += chain
    return Matrix(columns).T, form


def expm(A: ArrayLike, t: NumberLike | VariableLike = 1, digits: int | None = None) -> Matrix:
    """Find the matrix exponential exp(At).

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, the result holds wherever the distinct
        eigenvalues stay distinct.
    t : number, Symbol, str or expression, default 1
        The time.
    digits : int, optional
        If ``t`` is a number, round each entry to this many digits, all of which are right.
        Otherwise write every number in it as such a float, so that ``lambdify`` can take it.

    Returns
    -------
    sympy.Matrix
        A real ``A`` gives real terms in ``exp``, ``cos`` and ``sin``. Without ``digits``, an
        irreducible factor of degree 3 or more gives one ``RootSum`` in each entry.

    Raises
    ------
    ValueError
        If ``A`` is not square, if it holds a symbol of ``t``, or if it holds any symbol beside
        ``digits``.
    LimitError
        If ``A`` has more than 200 rows, or if the result would be too large.

    Examples
    --------
    >>> from scipoly import expm
    >>> expm([[0, 1], [-4, 0]], "t").tolist()
    [[cos(2*t), sin(2*t)/2], [-2*sin(2*t), cos(2*t)]]
    """
    given = square(A, digits)
    time = time_beside(given, t)
    if given.digits is None or not given.order:
        return _as_formula(given, time, is_discrete=False)
    if unknown := time.atoms(AppliedUndef) if not time.free_symbols else None:
        raise ValueError(f"digits= needs a number or a symbol as t, but t holds {unknown.pop()}")
    # A factor of the time goes into the matrix, or each exponent would be rounded twice.
    scale, time = time.as_independent(*time.free_symbols, as_Add=False) if time else (time, S.One)
    if not time.free_symbols:
        scale, time = scale * time, S.One
    scaled = square(in_rows([scale * e for e in given.values], given.order, given.order), digits)
    if time.free_symbols:
        own = Dummy("t")
        formula = _as_formula(scaled, own, is_discrete=False)
        return formula.applyfunc(lambda entry: at_time(entry, own, time, given.digits))
    return given.shaped(rounded_exponential(*scaled.for_kernels, given.digits))


def powm(A: ArrayLike, n: int | VariableLike, digits: int | None = None) -> Matrix:
    """Find the power Aⁿ of a square matrix, also as a formula in ``n``.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, a formula holds wherever the distinct eigenvalues
        stay distinct, and the repeated ones stay away from 0.
    n : int, Symbol or str
        A whole number, or a symbol that stands for one that is 0 or more.
    digits : int, optional
        Write every number as a float with this many digits, all of which are right.

    Returns
    -------
    sympy.Matrix
        It is real for a real ``A``. In a formula, the eigenvalue 0 gives a ``KroneckerDelta``, and
        without ``digits`` an irreducible factor of degree 3 or more gives a ``RootSum``.

    Raises
    ------
    ValueError
        If ``A`` is not square, if it holds ``n``, if it is singular and ``n`` is negative, or if
        ``digits`` meets a symbol in it.
    TypeError
        If ``n`` is neither a whole number nor a symbol.
    LimitError
        If ``A`` has more than 200 rows, or if the result would be too large.

    Examples
    --------
    >>> from scipoly import powm
    >>> powm([[2, 1], [0, 1]], "n").tolist(), powm([[2, 1], [0, 1]], 10).tolist()
    ([[2**n, 2**n - 1], [0, 1]], [[1024, 1023], [0, 1]])
    """
    given = square(A, digits)
    exponent = exponent_beside(given, n)
    if exponent.is_Symbol or not given.order:
        return _as_formula(given, exponent, is_discrete=True)
    base = PolyMatrix(given.shaped(given.values), unused_variable(given.entries))
    if exponent < 0 and not base.det():
        raise ValueError("A is singular, so it has no negative power: n must be 0 or more")
    base, count = base.inv() if exponent < 0 else base, abs(int(exponent))
    if given.digits is None:
        return (base**count).as_expr().applyfunc(normal)
    if count > _HIGHEST_EXACT_POWER and (
        found := rounded_power(list(base.as_expr()), given.order, count, given.digits)
    ):
        return given.shaped(found)
    try:
        exact = (base**count).as_expr()
    except LimitError as error:
        raise LimitError(
            f"an entry is too near to zero or to a tie to be rounded without the exact power, and "
            f"{error}: take the formula, with a symbol for n"
        ) from None
    return given.shaped([rounded_float(entry, given.digits) for entry in exact])


def similar(A: ArrayLike, seed: int = 0) -> Matrix:
    """Make a matrix that is similar to a given one and does not show it, as for an exercise.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``, often as Jordan's form of the wanted answer.
    seed : int, default 0
        The same seed gives the same matrix on every machine.

    Returns
    -------
    sympy.Matrix
        It has small entries and few zeros, and it has integers if ``A`` has. Only a multiple of
        the identity, which is similar to no other matrix, comes back as it is.

    Raises
    ------
    ValueError
        If ``A`` is not square.
    LimitError
        If ``A`` has more than 200 rows.

    Examples
    --------
    >>> from scipoly import poly, similar
    >>> B = similar([[2, 1], [0, 2]])
    >>> B.tolist(), poly(B, "x")
    ([[3, 1], [-1, 1]], 4 -4x +x²)
    """
    given = square(A, None)
    if isinstance(seed, bool) or not hasattr(seed, "__index__"):
        raise TypeError(f"seed must be an integer, not {type(seed).__name__}")
    return given.shaped(disguised(given.entries, given.order, int(seed)) if given.order else [])


class Square(NamedTuple):
    """The arguments ``A`` and ``digits``, checked. The entries are in normal form, row by row."""

    entries: list[Exact]
    order: int
    digits: int | None

    @property
    def values(self) -> list[Expr]:
        return list(map(to_sympy, self.entries))

    @property
    def names(self) -> set[str]:
        return {s.name for e in self.entries if isinstance(e, Expr) for s in e.free_symbols}

    @property
    def for_kernels(self) -> tuple[list[Exact], int, Symbol]:
        return self.entries, self.order, unused_variable(self.entries)

    def shaped(self, entries: list[Expr]) -> Matrix:
        return Matrix(self.order, self.order, entries)


def square(A: Any, digits: int | None) -> Square:
    digits = None if digits is None else arguments.digits(digits)
    entries, order = square_entries(A, Dummy())
    limits.SPECTRAL_ORDER.check(order, "A")
    given = Square(list(normalised(entries)), order, digits)
    if digits is not None:
        functions = (e.atoms(AppliedUndef) for e in given.entries if isinstance(e, Expr))
        if unknown := min(given.names or map(str, set().union(*functions)), default=None):
            raise ValueError(
                f"digits= needs numbers as entries, but A holds {unknown}: give it a value, as in "
                f"sympy.Matrix(A).subs({unknown}, 2)"
            )
        limits.check_result(order**2, digits * limits.BITS_PER_DIGIT, "the result")
    return given


def time_beside(given: Square, t: Any, argument: str = "t") -> Expr:
    """Return the exact value of the time, whose symbols must not stand in the matrix."""
    time = to_sympy(finite(read_scalar(t, None), argument))
    if shared := given.names & {symbol.name for symbol in time.free_symbols}:
        other_way = ", or leave t out for exp(A)" if argument == "t" else ""
        raise ValueError(
            f"the symbol {min(shared)} of the argument {argument} also stands in A: "
            f"use another symbol for {argument}{other_way}"
        )
    return time


def exponent_beside(given: Square, n: Any) -> Expr:
    exponent = time_beside(given, n, "n")
    if exponent.is_Symbol and (exponent.is_integer is False or exponent.is_nonnegative is False):
        raise ValueError(f"{exponent} must be able to stand for a whole number that is 0 or more")
    if not (exponent.is_Symbol or exponent.is_Integer):
        advice = ": give a symbol, and use subs on the result" if exponent.free_symbols else ""
        raise TypeError(f"n must be a whole number or a symbol, but is {exponent}{advice}")
    return exponent


def _eigenvalues(given: Square, chains_of: Chooser) -> list[Eigenvalue]:
    if not given.order:
        return []
    if given.digits is None:
        return exact_eigenvalues(*given.for_kernels, chains_of)
    return rounded_eigenvalues(*given.for_kernels, chains_of, given.digits)


def _as_formula(given: Square, time: Expr, is_discrete: bool) -> Matrix:
    if not given.order:
        return given.shaped([])
    bits = limits.SYMBOLIC_TERM_BITS + (given.digits or 0) * limits.BITS_PER_DIGIT
    limits.check_result(given.order**3, bits, "the result")
    return given.shaped(
        matrix_function(*given.for_kernels, Inverse(time, is_discrete, given.digits))
    )
