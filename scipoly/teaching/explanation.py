"""``explain``."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from typing import Any

from sympy import Symbol

from ..functions.adoption import adopt, only_scalar
from ..functions.construction import poly
from ..functions.divisors import gcd
from ..functions.spectra import eigenvectors
from ..functions.state_space import ss2tf
from ..inputs import arguments as checked
from ..inputs.containers import as_table, is_container
from ..inputs.foreign import is_foreign
from ..inputs.moduli import bare_text
from ..inputs.scalars import residue_in
from ..objects.aliases import PolynomialLike
from ..objects.operands import modulus_in, own_variable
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
    brief: bool = False,
    **keywords: Any,
) -> Explanation:
    """Write out the worked solution of a call, as a teacher would.

    ``explain(function, *arguments)`` works that call of ``poly``, ``roots``, ``pfss``, ``pdiv``,
    ``gcd``, ``is_stable``, ``stable_range``, ``ilaplace``, ``iztrans``, ``ss2tf``,
    ``eigenvectors``, ``jordan``, ``expm``, ``powm``, ``minimal_poly`` or ``smith``. Three of these
    have a short form: ``explain(vec, vname, flag)`` for ``poly``, ``explain(p)`` for the roots of a
    polynomial, and ``explain(h)`` for the partial fractions of a fraction.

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
    brief : bool, default False
        Give the results of the steps, without their working.

    Returns
    -------
    Explanation
        ``str()`` of it is plain text, and it has ``.latex()`` and ``.markdown()``. Its ``.result``
        is that of the call, and its ``.problem`` and ``.answer`` are the question and the final
        answer by themselves. Its ``.check`` marks a student's answer. A large problem gets a
        summary in place of the steps.

    Raises
    ------
    TypeError
        If the function is none of those that can be worked.
    ValueError
        If the call itself raises one.

    Notes
    -----
    The steps are set out up to these sizes. A larger problem, or one with long numbers, gets a
    summary. So does one with symbols whose eigenvalues or poles come from a factor above the second
    degree.

    - ``poly``: 8 roots, or the degree 11. A matrix gets cofactors up to order 4, or 8 if it is
      triangular.
    - ``roots``: the degree 10, by rational candidates, synthetic division and the quadratic
      formula.
    - ``pfss``, ``pdiv``, ``gcd``, ``ilaplace``, ``iztrans`` and ``is_stable``: the degree 8.
      Routh's table with symbols or radicals, as in ``stable_range``, goes up to the degree 6. Only
      ``gcd`` is worked modulo a prime.
    - ``eigenvectors``: the order 8, with row operations up to order 4.
    - ``jordan``, ``expm``, ``powm``, their limits, an orthonormal basis, ``minimal_poly``,
      ``ss2tf`` and ``smith``: the order 4.

    ``digits`` rounds the ``.result`` alone. The text stays exact, and has six digits where a number
    has no short form. The text may choose shorter Jordan chains than the result has. The steps have
    a partial fraction for each power of a factor, as the result of ``explain(h)`` has, while
    ``pfss`` gives one for each factor.

    A solution is in decimals if the roots, the coefficients or the matrix were given so, and if
    every number in it has a short decimal. The powers of such a matrix keep their decimals in any
    case. A polynomial does not remember how it was typed, so choose with ``decimals``.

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
    for name, flag in {"solve": solve, "brief": brief}.items():
        if not isinstance(flag, bool):
            raise TypeError(f"{name} must be True or False, not {type(flag).__name__}")
    if not isinstance(decimals, bool | None):
        raise TypeError(f"decimals must be True or False, not {type(decimals).__name__}")
    return exercises.explanation_that_fits(
        _exercise(vec, arguments, keywords, solve), decimals, brief
    )


def _exercise(
    vec: Any, arguments: tuple[Any, ...], keywords: dict[str, Any], solve: bool
) -> Exercise:
    """Check the call, and hand it to the one who works it."""
    for argument in () if vec is gcd else (vec, *arguments, *keywords.values()):
        if _has_a_modulus(argument) or keywords.get("modulus") is not None:
            raise ValueError("modulo a prime, explain works only gcd: call the function itself")
    has_second_matrix = vec is eigenvectors and any(
        isinstance(a, str) or is_container(a) for a in arguments[1:]
    )
    if has_second_matrix or (keywords.get("B") is not None and vec is not ss2tf):
        raise ValueError("explain has no lesson on a pencil: call the function itself")
    keywords = {
        name: v for name, v in keywords.items() if name not in ("B", "modulus") or v is not None
    }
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


def _has_a_modulus(value: Any) -> bool:
    is_table = is_container(value) and not isinstance(value, Iterator)
    entries = as_table(value, "the argument").entries if is_table else [value]
    return any(modulus_in(e) or residue_in(e) or bare_text(e, None)[1] for e in entries)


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
