"""Other libraries' polynomials and transfer functions as scipoly's own."""

from __future__ import annotations

import operator
from functools import reduce
from typing import Any

from sympy import Poly, Symbol, preorder_traversal

from ..core.classes import is_sages, lineage
from ..core.sympy_internals import sampling_time
from ..core.values import Ratio
from ..inputs import arguments
from ..inputs.foreign import Foreign, is_foreign, is_sympy_system, read_foreign
from ..inputs.scalars import NotANumber, as_expression
from .closed_loops import closed_loop
from .operands import as_scalar, fraction_of, own_variable, renamed, shared_variable, variable_of
from .wrapping import variable_in, wrap


def as_own_objects(values: list[Any], vname: str | Symbol | None = None) -> list[Any]:
    """Return the values with each foreign one converted, in the others' variable if it has none."""
    if not any(is_foreign(value) or is_sages(value) for value in values):
        return values
    named = None if vname is None else arguments.variable(vname)
    variable = shared_variable([*map(own_variable, values), named])
    found = {
        place: read_foreign(value)
        for place, value in enumerate(values)
        if is_foreign(value) and not is_sympy_system(value)
    }
    # A static gain has no time domain, and goes with the system beside it.
    timed = [each.usual_name for each in found.values() if each.dt is not None]
    usual = next(iter(timed), None)

    def converted(place: int, value: Any) -> Any:
        if place in found:
            is_static = found[place].dt is None and found[place].usual_name == "s"
            return _native(found[place], variable or (usual if is_static else None))
        if is_sympy_system(value):
            return _from_sympy_system(value)
        try:
            return as_expression(value) if _is_sages_formula(value) else value
        except NotANumber as error:
            raise TypeError(f"expected a polynomial or a number, but found {error}") from None

    return [converted(place, value) for place, value in enumerate(values)]


def _is_sages_formula(value: Any) -> bool:
    formulas = {"sage.Expression", "sage.MPolynomial", "sage.FractionFieldElement"}
    return bool(formulas & set(lineage(value.__class__)))


def _native(found: Foreign, beside: Symbol | str | None) -> Any:
    """Return one foreign object as a polynomial, a fraction or a matrix."""
    variable = arguments.variable(found.name or beside or found.usual_name, "the variable")

    def entry(cell: Poly | Ratio) -> Any:
        if isinstance(cell, Poly):
            return wrap(renamed(cell, variable))
        num, den = (wrap(renamed(part, variable)) for part in cell)
        return fraction_of(num, den, found.dt)

    rows = [list(map(entry, row)) for row in found.rows]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else _matrix_of(rows)


def _from_sympy_system(system: Any) -> Any:
    if _holds_a_loop(system):
        return _from_its_parts(system)
    system = system.doit()
    kind = type(system).__name__
    if kind == "TransferFunctionMatrix":
        return _matrix_of([list(map(_from_sympy_system, row)) for row in system.args[0]])
    if kind in ("StateSpace", "DiscreteStateSpace"):
        raise TypeError(f"a {kind} is not a fraction: ss2tf gives its transfer function")
    if kind not in ("TransferFunction", "DiscreteTransferFunction"):
        raise TypeError(f"a {kind} is not a fraction: use its .rewrite(TransferFunction)")
    variable = variable_of([], system.var)
    num, den = (as_scalar(part, variable) for part in (system.num, system.den))
    return fraction_of(num.num * den.den, den.num * num.den, sampling_time(system))


def _holds_a_loop(system: Any) -> bool:
    return any(type(part).__name__.endswith("Feedback") for part in preorder_traversal(system))


def _from_its_parts(system: Any) -> Any:
    """Return a system with feedback as our own object, put together from its parts."""
    # SymPy would leave the poles of the open loop in both the numerator and the denominator.
    kind = type(system).__name__
    if kind == "TransferFunctionMatrix":
        return _matrix_of([list(map(_from_sympy_system, row)) for row in system.args[0]])
    if kind.endswith("Feedback"):
        forward, back = map(_from_sympy_system, system.args[:2])
        return closed_loop(forward, -system.sign * back)
    parts = list(map(_from_sympy_system, system.args))
    if kind.endswith("Series"):  # the first system acts first, and so its matrix stands last
        return reduce(operator.mul, parts[::-1])
    return reduce(operator.add, parts)


def _matrix_of(rows: list[list[Any]]) -> Any:
    entries = [entry for row in rows for entry in row]
    return wrap(entries, (len(rows), len(rows[0])), variable_in(entries[0]))
