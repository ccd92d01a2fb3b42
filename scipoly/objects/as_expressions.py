"""What a polynomial or a fraction has from its SymPy expression: members and inequalities."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable
from typing import Any

from sympy import Expr

from .operands import expression_of, own_variable
from .wrapping import entry_if_single, is_matrix


def _as_for_the_expression(name: str) -> Callable[..., Any]:
    @functools.wraps(getattr(Expr, name))
    def method(self: Any, *arguments: Any, **options: Any) -> Any:
        return getattr(self.as_expr() if name == "has" else expression_of(self), name)(
            *arguments, **options
        )

    return method


def _inequality(relation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    def method(self: Any, other: Any) -> Any:
        other = entry_if_single(other)
        if is_matrix(other):
            return NotImplemented
        return relation(expression_of(self), expression_of(other) if own_variable(other) else other)

    return method


class LikeAnExpression:
    """A mixin with members of ``Expr``. It goes after ``Poly``, whose own keep their meaning."""

    __slots__ = ()

    apart = _as_for_the_expression("apart")
    as_numer_denom = _as_for_the_expression("as_numer_denom")
    diff = _as_for_the_expression("diff")
    evalf = _as_for_the_expression("evalf")
    expand = _as_for_the_expression("expand")
    factor = _as_for_the_expression("factor")
    has = _as_for_the_expression("has")
    limit = _as_for_the_expression("limit")
    n = _as_for_the_expression("n")
    series = _as_for_the_expression("series")
    simplify = _as_for_the_expression("simplify")

    @property
    def free_symbols(self: Any) -> Any:
        """The symbols of ``as_expr()``.

        Examples
        --------
        >>> from scipoly import s
        >>> (1 / (s + 1)).free_symbols
        {s}
        """
        return self.as_expr().free_symbols

    __lt__ = _inequality(operator.lt)
    __le__ = _inequality(operator.le)
    __gt__ = _inequality(operator.gt)
    __ge__ = _inequality(operator.ge)

    def __rpow__(self: Any, base: Any) -> Any:
        return base ** expression_of(self)
