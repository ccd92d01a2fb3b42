"""The field of some coefficients as a domain of SymPy's.

SymPy takes sin(t) and cos(t) for unrelated, so any of its algorithms that asks whether a
coefficient is zero can go wrong on them. Over this domain the same algorithms get our zero test.

>>> from sympy import Poly, cos, sin
>>> from sympy.abc import t, x
>>> f, g = Poly(x**2 - 1 + cos(t) ** 2, x), Poly(x - sin(t), x)
>>> f.gcd(g).as_expr(), over_the_field(Poly.gcd, [f, g]).as_expr()
(1, x - sin(t))
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Expr, Poly
from sympy.polys.domains.field import Field as SympyField
from sympy.polys.domains.simpledomain import SimpleDomain

from ..fields.elements import Element
from ..fields.field import Field
from ..fields.normal_form import to_expression
from .coefficients import dense
from .lifting import from_elements, is_over_symbols, lift


def may_hide_zeros(poly: Poly) -> bool:
    """Say whether the coefficients may obey a relation that their domain does not know."""
    domain = poly.domain
    return not (domain.is_Numerical or is_over_symbols(poly))


class _Number:
    """An element that is false exactly when its value is zero."""

    __slots__ = ("element",)

    def __init__(self, element: Element) -> None:
        is_zero = element.tower.vanishes(element.num)
        self.element = Element(element.tower, element.tower.ring.zero) if is_zero else element

    def _operand(self, other: _Number | int) -> Element:
        if isinstance(other, _Number):
            return other.element
        return Element(self.element.tower, self.element.tower.ring.constant(int(other)))

    def __bool__(self) -> bool:
        return bool(self.element)

    def __eq__(self, other: Any) -> bool:
        return not self - other

    def __hash__(self) -> int:
        return 0  # equal values may have different forms

    def __lt__(self, other: _Number) -> bool:
        return False  # SymPy sorts some results; any order will do

    def __pos__(self) -> _Number:
        return self

    def __neg__(self) -> _Number:
        return _Number(-self.element)

    def __add__(self, other: _Number | int) -> _Number:
        return _Number(self.element + self._operand(other))

    def __sub__(self, other: _Number | int) -> _Number:
        return _Number(self.element - self._operand(other))

    def __mul__(self, other: _Number | int) -> _Number:
        return _Number(self.element * self._operand(other))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: _Number | int) -> _Number:
        return _Number(self.element / self._operand(other))

    def __pow__(self, exponent: int) -> _Number:
        return _Number(self.element**exponent)


class CoefficientDomain(SympyField, SimpleDomain):
    """A field as a domain of SymPy's.

    An algorithm that never divides needs no zero test, and is quicker on the bare elements.
    """

    rep = "Coefficients"
    is_Exact = has_assoc_Field = has_CharacteristicZero = True

    def __init__(self, field: Field, *, has_zero_test: bool = True) -> None:
        self.field, self.dtype = field, _Number if has_zero_test else Element
        self.zero, self.one = self.new(0), self.new(1)

    def new(self, value: Any) -> Any:
        if not isinstance(value, _Number | Element):
            value = self.field.number(int(value))
        return value if isinstance(value, self.dtype) else _Number(value)

    def convert(self, value: Any, base: Any = None) -> Any:
        return self.new(value)

    def __eq__(self, other: object) -> bool:
        return other is self

    def __hash__(self) -> int:
        return id(self)

    def characteristic(self) -> int:
        return 0

    def get_field(self) -> CoefficientDomain:
        return self

    def to_sympy(self, number: _Number) -> Expr:
        return to_expression(self.field, number.element)

    def from_sympy(self, value: Expr) -> _Number:
        return _Number(self.field.element(value))

    def is_negative(self, number: _Number) -> bool:
        return False

    def canonical_unit(self, number: _Number) -> Any:
        return self.one

    def gcd(self, first: _Number, second: _Number) -> Any:
        return self.one


def over_the_field(method: Callable[..., Any], polys: list[Poly]) -> Any:
    """Return what a method of ``Poly`` gives for these operands, with our zero test."""
    field, lifted = lift(polys)
    domain, variable = CoefficientDomain(field), polys[0].gen

    def handed_over(element: Element) -> Poly:
        by_power = element.coefficients()
        falling = [
            _Number(by_power[power]) if power in by_power else domain.zero
            for power in range(max(by_power, default=-1), -1, -1)
        ]
        return dense(falling, domain, variable)

    def taken_back(result: Any) -> Any:
        if isinstance(result, list | tuple):
            return type(result)(map(taken_back, result))
        if not isinstance(result, Poly):
            return result
        rising = enumerate(reversed(result.rep.to_list()))
        return from_elements(field, {power: c.element for power, c in rising}, variable)

    return taken_back(method(*map(handed_over, lifted)))
