"""The argument ``p`` of the companions as one of the three classes."""

from __future__ import annotations

from typing import Any, TypeAlias, TypeVar, cast

from sympy import Symbol

from ..inputs.containers import is_container
from ..inputs.moduli import bare_text
from ..inputs.scalars import NotANumber
from ..objects.matrix import PolyMatrix
from ..objects.matrix_operands import matrix_from
from ..objects.operands import (
    as_scalar,
    own_variable,
    shared_variable,
    variable_of,
    with_modulus,
    with_one_modulus,
    without_modulus,
)
from ..objects.own_objects import as_own_objects
from ..objects.polynomial import Polynomial
from ..objects.rational import RationalFunction
from ..objects.wrapping import entries_of, entry_if_single
from ..reading.reader import read_polynomials

Value: TypeAlias = Polynomial | RationalFunction | PolyMatrix
Own = TypeVar("Own", Polynomial, RationalFunction, PolyMatrix)


def adopt(value: Any, argument: str, vname: str | Symbol | None = None) -> Value:
    """Return any argument as a polynomial, a fraction or a matrix. Text is parsed."""
    [value] = as_own_objects([value], vname)
    if isinstance(value, Value) and vname is None:
        return value
    if isinstance(value, str):
        value, prime = bare_text(value, None)
        if prime:
            return cast(Value, with_modulus(adopt(value, argument, vname), prime))
        value, name = read_polynomials(value, getattr(vname, "name", vname))
        vname = vname or name
    if is_container(value):
        return cast(PolyMatrix, matrix_from(value, vname, argument))
    try:
        return cast(Value, as_scalar(value, variable_of([value], vname)))
    except NotANumber as found:
        raise TypeError(f"{argument} must be a polynomial, but is {found}") from None


def adopt_together(**values: Any) -> list[Value]:
    """Return the arguments adopted in one variable, which any of them may supply."""
    values = dict(zip(values, as_own_objects(list(values.values())), strict=True))
    variable = shared_variable(map(own_variable, values.values()))
    if variable is None:
        alone = [adopt(value, argument) for argument, value in values.items()]
        varying = (
            e for v in alone for e in entries_of(v) if not (e.num.is_ground and e.den.is_ground)
        )
        variable = shared_variable(map(own_variable, varying)) or own_variable(alone[0])
    return with_one_modulus([adopt(value, name, variable) for name, value in values.items()])


def adopt_complex(value: Any, argument: str, what: str) -> Value:
    """Adopt an argument of something that has no meaning modulo a prime."""
    return without_modulus(adopt(value, argument), what)


def polynomials_of(value: Value, argument: str) -> list[Polynomial]:
    return [only_polynomial(entry, argument) for entry in entries_of(value)]


def only_polynomial(value: Value, argument: str) -> Polynomial:
    value = entry_if_single(value)
    if isinstance(value, RationalFunction):
        raise TypeError(f"{argument} must be a polynomial, not a fraction: use its .num or .den")
    if isinstance(value, PolyMatrix):
        raise TypeError(f"{argument} must be one polynomial, not a matrix: use an entry or .det()")
    return value


def only_scalar(value: Value, argument: str) -> Polynomial | RationalFunction:
    value = entry_if_single(value)
    if isinstance(value, PolyMatrix):
        raise TypeError(
            f"{argument} must be one polynomial or fraction, not a matrix: use an entry"
        )
    return value
