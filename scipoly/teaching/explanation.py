"""``explain``."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from typing import Any

from sympy import Symbol

from ..functions.adoption import adopt, only_scalar
from ..functions.construction import poly
from ..inputs import arguments as checked
from ..inputs.containers import as_table, is_container
from ..inputs.foreign import is_foreign
from ..objects.aliases import PolynomialLike
from ..objects.operands import own_variable
from ..objects.rational import RationalFunction
from ..objects.wrapping import entry_if_single, unwrap
from . import exercises
from .document import Explanation
from .exercises import Exercise
from .worked_calls import WORKED


def explain(
    vec: PolynomialLike | Callable[..., object],
    *arguments: Any,
    solve: bool = False,
    decimals: bool | None = None,
    **keywords: Any,
) -> Explanation:
    """Write out the worked solution of a call, as a teacher would.

    ``explain(function, *arguments)`` works that call of ``poly``, ``roots``, ``pfss``, ``pdiv``,
    ``is_stable``, ``stable_range``, ``ilaplace``, ``iztrans``, ``eigenvectors``, ``jordan``,
    ``expm`` or ``powm``. Three of these have a short form: ``explain(vec, vname, flag)`` for
    ``poly``, ``explain(p)`` for the roots of a polynomial, and ``explain(h)`` for the partial
    fractions of a fraction.

    Parameters
    ----------
    vec : function, or the first argument of a short form
        What is to be worked.
    *arguments, **keywords
        The arguments of the function, or ``vname`` and ``flag``.
    solve : bool, default False
        After ``poly``, go on to the roots, and for a matrix to its eigenvectors.
    decimals : bool, optional
        True writes each number that has a short decimal as one, and False writes fractions. By
        default, roots, coefficients and matrices keep the style that they were typed in.

    Returns
    -------
    Explanation
        ``str()`` of it is plain text, and it has ``.latex()`` and ``.markdown()``. Its ``.result``
        is that of the call, and its ``.problem`` and ``.answer`` are the question and the final
        answer by themselves. A large problem gets a summary in place of the steps.

    Raises
    ------
    TypeError
        If the function is none of those that can be worked.
    ValueError
        If the call itself raises one.

    Examples
    --------
    >>> from scipoly import explain, pdiv, s
    >>> print(explain([3], "x"))
    Find the monic polynomial with the root 3.
    <BLANKLINE>
    Each root gives one factor.
        p(x) = x - 3
    >>> print(explain(pdiv, s**2 + 1, s - 1).answer)
    The quotient is s + 1, and the remainder is 2.
    """
    if not isinstance(solve, bool):
        raise TypeError(f"solve must be True or False, not {type(solve).__name__}")
    if not isinstance(decimals, bool | None):
        raise TypeError(f"decimals must be True or False, not {type(decimals).__name__}")
    return exercises.explanation_that_fits(_exercise(vec, arguments, keywords, solve), decimals)


def _exercise(
    vec: Any, arguments: tuple[Any, ...], keywords: dict[str, Any], solve: bool
) -> Exercise:
    """Check the call, and hand it to the one who works it."""
    if not _is_function(vec):
        return _short_form(entry_if_single(vec), *arguments, solve=solve, **keywords)
    if vec not in WORKED:
        names = ", ".join(function.__name__ for function in WORKED)
        raise TypeError(f"explain cannot work {getattr(vec, '__name__', vec)}: it works {names}")
    try:
        inspect.signature(vec).bind(*arguments, **keywords)
    except TypeError as error:
        raise TypeError(f"the arguments do not fit {vec.__name__}: {error}") from None
    if vec is not poly and arguments and isinstance(arguments[0], Iterator):
        table = as_table(arguments[0], "the first argument")  # which is needed more than once
        arguments = (table.by_row(table.entries), *arguments[1:])
    if vec is poly:
        keywords["solve"] = solve
    return WORKED[vec](*arguments, **keywords)


def _is_function(value: Any) -> bool:
    is_value = own_variable(value) or is_foreign(value) or hasattr(value, "shape")
    return callable(value) and not is_value and hasattr(value, "__name__")


def _short_form(
    vec: Any, vname: str | Symbol | None = None, flag: str = "roots", *, solve: bool
) -> Exercise:
    """Choose the function that a call of ``explain`` without one stands for."""
    own = None if is_container(vec) else own_variable(vec)
    if vname is not None and not (own and own.name == checked.variable(vname).name):
        return exercises.construction(vec, vname, flag, solve=solve)
    if is_container(vec) or (isinstance(vec, str) and "[" in vec):
        raise TypeError('roots, coefficients and matrices need a variable, as in explain(A, "x")')
    value = only_scalar(adopt(vec, "vec"), "vec")
    if isinstance(value, RationalFunction):
        return exercises.fraction(value)
    return exercises.equation(unwrap(value))
