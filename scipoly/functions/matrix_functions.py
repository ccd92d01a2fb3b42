"""Functions of a matrix: exp(At), Aⁿ, any other, and the limits of the first two."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from typing import Any

from sympy import Dummy, Expr, Lambda, Matrix, Poly, S, exp, oo
from sympy.core.function import AppliedUndef

from ..core import limits
from ..core.callers import warn
from ..core.errors import LimitError
from ..core.modulus import no_meaning
from ..core.numbers import to_sympy
from ..core.values import in_rows, is_known_number
from ..inputs.containers import read_scalar
from ..inputs.scalars import NotANumber, exact, finite
from ..kernels.fields.normal_form import normal
from ..kernels.spectral.any_function import function_of_matrix
from ..kernels.spectral.finite import power_of
from ..kernels.spectral.rounded_functions import rounded_entries, rounded_exponential, rounded_power
from ..kernels.spectral.steady_states import limit_at_infinity
from ..kernels.spectral.sylvester import matrix_function, rational_power
from ..kernels.systems.delays import at_time
from ..kernels.systems.transforms import Inverse
from ..objects.aliases import ArrayLike, NumberLike, VariableLike
from ..objects.matrix import PolyMatrix
from ..objects.operands import expression_of, own_variable
from .construction import unused_variable
from .squares import Square, square

_HIGHEST_EXACT_POWER = 8  # that is worked out only to be rounded
# A row of probabilities that were rounded to three places may miss 1 by this much.
_ROUNDED_SUM = Fraction(1, 1000)


def expm(A: ArrayLike, t: NumberLike | VariableLike = 1, digits: int | None = None) -> Matrix:
    """Find the matrix exponential exp(At).

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, the result holds wherever the distinct
        eigenvalues stay distinct.
    t : number, Symbol, str or expression, default 1
        The time. ``sympy.oo`` gives the limit.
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
        ``digits``. If there is no limit, the message names the eigenvalue that prevents it.
    LimitError
        If ``A`` has more than 200 rows, or if the result would be too large.

    Examples
    --------
    >>> from scipoly import expm
    >>> expm([[0, 1], [-4, 0]], "t").tolist()
    [[cos(2*t), sin(2*t)/2], [-2*sin(2*t), cos(2*t)]]
    """
    given = square(A, digits)
    if given.prime:
        raise no_meaning("the exponential", given.prime)
    time = time_beside(given, t)
    if time in (oo, -oo):
        forward = given if time is oo else square(-given.shaped(given.values), digits)
        return _limit(forward, is_discrete=False)
    return _exponential(given, time)


def _exponential(given: Square, time: Expr) -> Matrix:
    digits = given.digits
    if digits is None or not given.order:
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
        return formula.applyfunc(lambda entry: at_time(entry, own, time, digits))
    return given.shaped(rounded_exponential(*scaled.for_kernels, digits))


def powm(
    A: ArrayLike,
    n: NumberLike | VariableLike,
    digits: int | None = None,
    *,
    modulus: int | None = None,
) -> Matrix:
    """Find the power Aⁿ of a square matrix, also as a formula in ``n``, and its limit.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, a formula holds wherever the distinct eigenvalues
        stay distinct, and the repeated ones stay away from 0.
    n : number, Symbol or str
        A number that is not whole gives the principal power, so ``1/2`` gives the square root. A
        symbol stands for a whole number that is 0 or more. ``sympy.oo`` gives the limit.
    digits : int, optional
        Write every number as a float with this many digits, all of which are right.
    modulus : int, optional
        A prime, modulo which the entries are taken. Then ``n`` must be a whole number.

    Returns
    -------
    sympy.Matrix
        It is real for a real ``A``, unless a negative eigenvalue has a power that is not whole. In
        a formula, the eigenvalue 0 gives a ``KroneckerDelta``. Without ``digits``, an irreducible
        factor of degree 3 or more may give a ``RootSum``.

    Raises
    ------
    ValueError
        If ``A`` is not square, if it holds ``n``, or if ``digits`` meets a symbol in it. If the
        power or the limit does not exist, the message names the eigenvalue that prevents it.
    TypeError
        If ``n`` is neither a number nor a symbol.
    LimitError
        If ``A`` has more than 200 rows, or if the result would be too large.

    Notes
    -----
    ``subs`` of a whole n up to 2,000 turns a ``RootSum`` into a plain value, but leaves radicals
    and cosines unsimplified, so give ``powm`` the number for one power. ``lambdify`` of a
    ``KroneckerDelta`` needs ``numpy.vectorize``. For real terms, the symbols in ``A`` may have to
    be declared real.

    Take a limit with ``oo`` as ``n``. On the formula, SymPy's ``limit`` fails at a power of a
    negative number, and its ``subs`` of ``oo`` may give NaN. A Markov chain whose rows add up to
    only nearly 1 gets an ``AmbiguityWarning``.

    Examples
    --------
    >>> from scipoly import powm
    >>> powm([[2, 1], [0, 1]], "n").tolist(), powm([[2, 1], [0, 1]], 10).tolist()
    ([[2**n, 2**n - 1], [0, 1]], [[1024, 1023], [0, 1]])
    >>> powm([[33, 24], [48, 57]], 1 / 2).tolist()
    [[5, 2], [4, 7]]
    >>> from sympy import oo
    >>> powm([[0.9, 0.1], [0.4, 0.6]], oo).tolist()
    [[4/5, 1/5], [4/5, 1/5]]
    """
    given = square(A, digits, modulus)
    exponent = _exponent_beside(given, n)
    if given.prime:
        if not exponent.is_Integer:
            what = "a formula in n" if exponent.is_Symbol else f"the exponent {exponent}"
            raise no_meaning(what, given.prime)
        return given.shaped(power_of(*given.for_kernels, int(exponent)))
    if exponent.is_Symbol or not given.order:
        return _as_formula(given, exponent, is_discrete=True)
    if exponent.is_Integer:
        return _whole_power(given, int(exponent))
    if exponent is oo:
        return _limit(given, is_discrete=True)
    if exponent is -oo:
        return _limit(square(_whole_power(square(A, None), -1), digits), is_discrete=True)
    w = Dummy("w")
    return _any_function(given, Lambda(w, w**exponent))


def _whole_power(given: Square, exponent: int) -> Matrix:
    if given.digits is None and (quick := rational_power(given.entries, given.order, exponent)):
        return quick
    base = PolyMatrix(given.shaped(given.values), unused_variable(given.entries))
    if exponent < 0 and not base.det():
        raise ValueError("A is singular, so it has no negative power: n must be 0 or more")
    base, count = base.inv() if exponent < 0 else base, abs(exponent)
    if given.digits is None:
        return (base**count).as_expr().applyfunc(normal)
    if count > _HIGHEST_EXACT_POWER and (
        found := rounded_power(list(base.as_expr()), given.order, count, given.digits)
    ):
        return given.shaped(found)
    try:
        power = (base**count).as_expr()
    except LimitError as error:
        raise LimitError(
            f"an entry is too near to zero or to a tie to be rounded without the exact power, and "
            f"{error}: take the formula, with a symbol for n"
        ) from None
    return given.shaped(rounded_entries(list(power), given.digits))


def funm(A: ArrayLike, f: Callable[[Expr], Any], digits: int | None = None) -> Matrix:
    """Find any function f(A) of a square matrix, such as its logarithm or its sine.

    Parameters
    ----------
    A : square matrix
        It is given as for ``poly``. With symbols, the result holds wherever the distinct
        eigenvalues stay distinct, and f has the derivatives there that it needs.
    f : callable
        A function of SymPy's, or any other that takes a symbol and returns an expression. It has
        SymPy's principal branch, and a removable singularity is filled in.
    digits : int, optional
        Round each entry to this many digits, all of which are right. Neither ``A`` nor ``f`` may
        then hold a symbol.

    Returns
    -------
    sympy.Matrix
        It is in real terms where its value is real. An irreducible factor of degree 3 or more may
        give a ``RootSum``.

    Raises
    ------
    ValueError
        If ``A`` is not square, or if ``digits`` meets a symbol. If f lacks a value at an
        eigenvalue, or one of its first k - 1 derivatives at one with a Jordan block of size k.
    TypeError
        If ``f`` cannot take a symbol, as the functions of NumPy and ``math`` cannot.
    LimitError
        If ``A`` has more than 200 rows, or if the result would be too large.

    Notes
    -----
    With ``digits``, an entry that cancels to zero between sums over roots may raise ``Undecided``.
    The logarithm or a root of a matrix with symbols may hold ``I``, even where its value is real.

    Examples
    --------
    >>> from sympy import Symbol, cos, log, sqrt
    >>> from scipoly import funm
    >>> funm([[0, -1], [1, 0]], log).tolist()
    [[0, -pi/2], [pi/2, 0]]
    >>> t = Symbol("t")
    >>> funm([[1, -1], [-1, 1]], lambda w: cos(sqrt(w) * t))[0, 0]
    cos(sqrt(2)*t)/2 + 1/2
    """
    given = square(A, digits)
    if given.prime:
        raise no_meaning("funm", given.prime)
    function = _as_lambda(f)
    [w], value = function.variables, function.expr
    if given.digits and (unknown := function.free_symbols | value.atoms(AppliedUndef)):
        name = min(getattr(part, "name", "") for part in unknown)
        raise ValueError(
            f"digits= needs numbers, but f holds {name}: give it a value, or leave digits out"
        )
    # These have quicker routes.
    if isinstance(value, exp) and not (time := value.exp / w).has(w):
        return _exponential(given, time)
    if value.is_Pow and value.base == w and value.exp.is_Integer and value.exp > 0:
        return _whole_power(given, int(value.exp)) if given.order else given.shaped([])
    return _any_function(given, function)


def _as_lambda(f: Any) -> Lambda:
    example = "as sympy.sin and lambda w: sympy.sqrt(1 + w) do"
    if not callable(f) or (isinstance(f, Expr) and not isinstance(f, Lambda | Poly)):
        raise TypeError(f"f must be a function that takes a symbol, {example}")
    w = Dummy("w")
    try:
        value = f(w)
    except (TypeError, AttributeError) as error:
        raise TypeError(f"f must take a SymPy symbol, {example}") from error
    return Lambda(
        w,
        to_sympy(finite(expression_of(value) if own_variable(value) else value, "the value of f")),
    )


def _any_function(given: Square, function: Lambda) -> Matrix:
    _check_size(given)
    entries = function_of_matrix(*given.for_kernels, function) if given.order else []
    return given.shaped(rounded_entries(entries, given.digits) if given.digits else entries)


def _limit(given: Square, is_discrete: bool) -> Matrix:
    if given.order:
        _doubt_rounded_probabilities(given, total=int(is_discrete))
    entries = limit_at_infinity(*given.for_kernels, is_discrete) if given.order else []
    return given.shaped(rounded_entries(entries, given.digits) if given.digits else entries)


def _doubt_rounded_probabilities(given: Square, total: int) -> None:
    """Warn of a Markov chain that has lost its steady state to rounding."""
    values = given.values
    moves = (value for place, value in enumerate(values) if place % (given.order + 1))
    if not (all(value.is_Rational for value in values) and min(moves, default=-1) >= 0):
        return
    rows = in_rows(values, given.order, given.order)
    lines = {"row": rows, "column": list(map(list, zip(*rows, strict=True)))}
    errors = {kind: max(abs(sum(line) - total) for line in lines[kind]) for kind in lines}
    kind = min(errors, key=errors.__getitem__)
    if 0 < errors[kind] <= _ROUNDED_SUM * (total or max(map(abs, values))):
        warn(
            f"the {kind}s of A add up to only nearly {total}, and were taken as they are: for a "
            f"Markov chain, let one entry of each {kind} be {total} minus the others, in exact "
            "numbers"
        )


def time_beside(given: Square, t: Any, argument: str = "t") -> Expr:
    """Return the exact value of the time, whose symbols must not stand in the matrix."""
    value = read_scalar(t, None)
    with suppress(NotANumber):
        if (infinity := exact(value)) in (oo, -oo):
            return infinity
    time = to_sympy(finite(value, argument))
    if shared := given.names & {symbol.name for symbol in time.free_symbols}:
        other_way = ", or leave t out for exp(A)" if argument == "t" else ""
        raise ValueError(
            f"the symbol {min(shared)} of the argument {argument} also stands in A: "
            f"use another symbol for {argument}{other_way}"
        )
    return time


def _exponent_beside(given: Square, n: Any) -> Expr:
    exponent = time_beside(given, n, "n")
    if is_known_number(exponent):
        return exponent if exponent in (oo, -oo) else normal(exponent)
    advice = f"for any other exponent, use funm(A, lambda w: w ** ({exponent}))"
    if not exponent.is_Symbol:
        raise TypeError(f"n must be a number or a symbol, but is {exponent}: {advice}")
    if exponent.is_integer is False or exponent.is_nonnegative is False:
        raise ValueError(
            f"{exponent} must be able to stand for a whole number that is 0 or more: {advice}"
        )
    return exponent


def _check_size(given: Square) -> None:
    bits = limits.SYMBOLIC_TERM_BITS + (given.digits or 0) * limits.BITS_PER_DIGIT
    limits.check_result(given.order**3, bits, "the result")


def _as_formula(given: Square, time: Expr, is_discrete: bool) -> Matrix:
    if not given.order:
        return given.shaped([])
    _check_size(given)
    inverse = Inverse(time, is_discrete, given.digits)
    return given.shaped(matrix_function(*given.for_kernels, inverse))
