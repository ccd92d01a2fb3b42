"""What a state matrix leads to: its minimal polynomial, and a system's transfer function."""

from __future__ import annotations

from typing import Any, NamedTuple

from sympy import Expr, Matrix, Poly, Symbol, zeros

from ..core.callers import warn
from ..core.modulus import modulus_of, shared_modulus
from ..core.numbers import Exact, from_sympy, to_sympy
from ..core.values import Ratio
from ..inputs import arguments
from ..inputs.containers import is_container
from ..inputs.foreign import state_space_of
from ..kernels.fields.normal_form import normal
from ..kernels.matrices.charpoly import charpoly
from ..kernels.matrices.minimal import minimal_polynomial
from ..kernels.polynomials import arithmetic, fractions
from ..kernels.polynomials.coefficients import modulo
from ..objects.aliases import ArrayLike, DtLike, PolynomialLike, VariableLike
from ..objects.matrix import wrap_matrix
from ..objects.operands import checked_dt
from ..objects.polynomial import Polynomial, wrap_polynomial
from ..objects.rational import wrap_fraction
from .construction import checked_entries, square_entries


def minimal_poly(A: ArrayLike, vname: VariableLike, *, modulus: int | None = None) -> Polynomial:
    """Find the monic polynomial of least degree that a square matrix satisfies.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, the result is that of the general matrix, and
        special values of the symbols may lower its degree.
    vname : str or Symbol
        The variable.
    modulus : int, optional
        A prime, modulo which the entries are taken.

    Returns
    -------
    Polynomial
        It divides ``poly(A, vname)``.

    Raises
    ------
    ValueError
        If ``A`` is not square, or holds the variable or an infinite entry.

    Warns
    -----
    AmbiguityWarning
        If ``A`` is a single irrational number, which is taken for a 1x1 matrix.

    Examples
    --------
    >>> from scipoly import minimal_poly
    >>> minimal_poly([[2, 0, 0], [0, 2, 0], [0, 0, 3]], "x")
    6 -5x +x²
    """
    variable = arguments.variable(vname)
    entries, order = square_entries(A, variable, modulus)
    if not order:
        return wrap_polynomial(modulo(arithmetic.one(variable), modulus))
    if order == 1 and _is_single_number(A):
        _warn_of_an_algebraic_number(to_sympy(entries[0]))
    return wrap_polynomial(minimal_polynomial(entries, order, variable))


def _is_single_number(A: Any) -> bool:
    if isinstance(A, str):  # the reader gives the entry of a 1x1 matrix, as Scilab does
        return not A.lstrip().lower().startswith(("[", "{", "mat"))
    return not is_container(A)


def _warn_of_an_algebraic_number(number: Expr) -> None:
    """Warn if the number has a minimal polynomial other than that of its 1x1 matrix."""
    if number.is_number and not normal(number).is_Rational and number.is_algebraic is not False:
        warn(
            "A is a single number, and was taken for a 1x1 matrix: for the polynomial of an "
            "algebraic number use sympy.minimal_polynomial(A), and for the matrix write [[A]]"
        )


def ss2tf(
    A: PolynomialLike,
    B: ArrayLike | None = None,
    C: ArrayLike | None = None,
    D: ArrayLike = 0,
    dt: DtLike = "c",
    *,
    modulus: int | None = None,
) -> Any:
    """Find the exact transfer function ``C*(s*I - A)**-1*B + D`` of a state space.

    Parameters
    ----------
    A : square matrix, or a state space of python-control, SciPy or SymPy
        A state space comes by itself, and brings its own ``dt``. Floats are read as in ``poly``.
    B, C : matrix
        A flat list is a column for ``B``, and a row for ``C``.
    D : matrix or number, default 0
        With several inputs or outputs, the only number that can stand for a matrix is 0.
    dt : "c", "d", a positive number or None, default "c"
        The time domain. The variable is ``z`` if it is discrete, and otherwise ``s``.
    modulus : int, optional
        A prime, modulo which the entries are taken.

    Returns
    -------
    RationalFunction or PolyMatrix
        One cancelled fraction for one input and one output, and otherwise a matrix of them.

    Raises
    ------
    ValueError
        If the shapes do not fit, or if an entry holds the variable.
    TypeError
        If ``B`` or ``C`` is missing, or if they are given beside a state space.

    Examples
    --------
    >>> from scipoly import ss2tf
    >>> ss2tf([[0, 1], [-2, -3]], [0, 1], [1, 0])
    1/(2 +3s +s²)
    """
    matrix, inputs, outputs, direct, variable, dt, prime = matrices_of_system(
        A, B, C, D, dt, modulus
    )
    entries, order = list(map(from_sympy, matrix)), matrix.rows

    def characteristic(values: list[Exact]) -> Poly:
        return modulo(
            charpoly(values, order, variable) if order else arithmetic.one(variable), prime
        )

    den, fractions_found = characteristic(entries), []
    for i in range(direct.rows):
        for j in range(direct.cols):
            # By the matrix determinant lemma, det(sI - A + b*c) is den * (1 + c*(sI - A)**-1*b).
            change = inputs[:, j] * outputs[i, :]
            closed = [from_sympy(to_sympy(a) - b) for a, b in zip(entries, change, strict=True)]
            rest = arithmetic.multiply(den, arithmetic.constant(direct[i, j] - 1, variable))
            num = arithmetic.add(characteristic(closed), rest)
            fractions_found.append(wrap_fraction(Ratio(*fractions.reduced(num, den)), dt))
    if direct.shape == (1, 1):
        return fractions_found[0]
    return wrap_matrix(fractions_found, direct.shape, variable)


class System(NamedTuple):
    A: Matrix
    B: Matrix
    C: Matrix
    D: Matrix
    variable: Symbol
    dt: Any
    prime: int | None


def matrices_of_system(
    A: Any, B: Any = None, C: Any = None, D: Any = 0, dt: Any = "c", modulus: int | None = None
) -> System:
    """Return the arguments of ``ss2tf``, checked."""
    if (system := state_space_of(A)) is not None:
        is_alone = B is None and C is None and isinstance(D, int) and not D and dt == "c"
        if not is_alone:
            raise TypeError("a state space has its own B, C, D and dt: give it by itself")
        A, B, C, D, dt = system
    elif B is None or C is None:
        raise TypeError("ss2tf needs the matrices A, B and C, or else one state space")
    dt = checked_dt(dt)
    variable = Symbol("s" if dt in (None, "c") else "z")
    entries, order = square_entries(A, variable, modulus)
    parts = [checked_entries(*pair, variable, modulus) for pair in ((B, "B"), (C, "C"), (D, "D"))]
    prime = shared_modulus(modulus_of(entries[:1]), *(modulus_of(e[:1]) for _, e in parts))
    inputs, outputs, direct = (Matrix(t.rows, t.columns, list(map(to_sympy, e))) for t, e in parts)
    if parts[0][0].dimensions == 1 and order != 1:
        inputs = inputs.T
    if not order:  # a static gain
        inputs, outputs = zeros(0, direct.cols), zeros(direct.rows, 0)
    direct = _fitted(direct, order, inputs, outputs)
    matrix = Matrix(order, order, list(map(to_sympy, entries)))
    return System(matrix, inputs, outputs, direct, variable, dt, prime)


def _fitted(direct: Matrix, order: int, inputs: Matrix, outputs: Matrix) -> Matrix:
    """Check the shapes, and return D with a row for each output and a column for each input."""
    if inputs.rows != order:
        raise ValueError(f"B must have {order} rows, as A has, but is {inputs.rows}x{inputs.cols}")
    if outputs.cols != order:
        raise ValueError(
            f"C must have {order} columns, as A has, but is {outputs.rows}x{outputs.cols}"
        )
    shape = outputs.rows, inputs.cols
    if direct.shape == (1, 1) and direct[0] == 0:
        return zeros(*shape)
    if direct.shape != shape:
        raise ValueError(
            f"D must be {shape[0]}x{shape[1]}, with a row for each row of C and a column for each "
            f"column of B, but is {direct.rows}x{direct.cols}"
        )
    return direct
