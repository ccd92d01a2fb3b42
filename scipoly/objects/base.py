"""What the three classes share: Python's operators, and the hooks that print them."""

from __future__ import annotations

from types import ModuleType
from typing import Any, NoReturn

from sympy.printing.pretty.stringpict import prettyForm

from ..core.sympy_internals import prints_unicode
from ..core.values import Cell, Grid
from ..writing.latex import to_latex
from ..writing.layout import compact_lines
from ..writing.terms import one_line


def _operators() -> ModuleType:
    # An operator on any class may give any other, so that module has to come after all three.
    from . import operators

    return operators


class Algebraic:
    __slots__ = ()

    # With these, SymPy's matrices and NumPy's arrays leave an operator to us.
    _op_priority = 12.0
    __array_ufunc__ = None

    def _plain(self) -> Cell | Grid:
        """The value as the lower layers take it."""
        raise NotImplementedError

    def __add__(self, other: Any) -> Any:
        return _operators().binary("+", self, other)

    def __radd__(self, other: Any) -> Any:
        return _operators().binary("+", other, self)

    def __sub__(self, other: Any) -> Any:
        return _operators().binary("-", self, other)

    def __rsub__(self, other: Any) -> Any:
        return _operators().binary("-", other, self)

    def __mul__(self, other: Any) -> Any:
        return _operators().binary("*", self, other)

    def __rmul__(self, other: Any) -> Any:
        return _operators().binary("*", other, self)

    def __truediv__(self, other: Any) -> Any:
        return _operators().binary("/", self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return _operators().binary("/", other, self)

    def __pow__(self, exponent: Any) -> Any:
        return _operators().power(self, exponent)

    def __pos__(self) -> Any:
        return self

    def __xor__(self, other: Any) -> NoReturn:
        raise TypeError("write ** for a power: Python gives ^ a lower precedence than + and *")

    __rxor__ = __xor__

    def __eq__(self, other: object) -> Any:
        return _operators().equal(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __str__(self) -> str:
        return one_line(self._plain())

    __repr__ = __str__

    def _sympystr(self, printer: Any) -> str:
        return str(self)

    def _latex(self, printer: Any) -> str:
        return to_latex(self._plain())

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {to_latex(self._plain())}$"

    def _pretty(self, printer: Any) -> prettyForm:
        style = "unicode" if prints_unicode(printer) else "classic"
        lines, baseline = compact_lines(self._plain(), style)
        return prettyForm("\n".join(lines), baseline=baseline)


class Frozen(Algebraic):
    __slots__ = ()

    def __neg__(self) -> Any:
        return self * -1

    def __setattr__(self, name: str, value: Any) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")
