"""What the three classes share: Python's operators, and the hooks that print them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

from sympy import Expr
from sympy.printing.pretty.stringpict import prettyForm

from ..core import callers
from ..core.sympy_internals import PrintsAsCode, prints_unicode
from ..writing.console import one_line
from ..writing.latex import to_latex
from ..writing.layout import compact_lines
from . import calls, complex_parts, operators
from .display import formatted, typeset
from .for_sage import ForSage
from .operands import expression_of, modulus_in, without_modulus
from .places import with_rounded_coefficients
from .poles import PolesAndZeros
from .wrapping import Wrapped, is_matrix

# What people look for as a member, and the function that does it.
_FUNCTIONS = {
    "roots": "roots(v.num)",
    **dict.fromkeys(["coef", "coeff", "coefficients"], "coeff(v)"),
    **dict.fromkeys(["deriv", "derivat", "derivative"], "derivat(v)"),
    **dict.fromkeys(["integ", "polyint"], "polyint(v)"),
    **dict.fromkeys(["horner", "evaluate"], "horner(v, x)"),
}
_FOR_A_MATRIX = _FUNCTIONS | {"roots": "v.zeros()"}


class Algebraic(Wrapped, PrintsAsCode, ForSage, PolesAndZeros):
    __slots__ = ()

    # With these, SymPy's matrices and NumPy's arrays leave an operator to us.
    _op_priority = 12.0
    __array_ufunc__ = None
    __pandas_priority__ = 5000

    def _combined(self, symbol: str, left: Any, right: Any) -> Any:
        return operators.binary(symbol, left, right)

    def __add__(self, other: Any) -> Any:
        return self._combined("+", self, other)

    def __radd__(self, other: Any) -> Any:
        return self._combined("+", other, self)

    def __sub__(self, other: Any) -> Any:
        return self._combined("-", self, other)

    def __rsub__(self, other: Any) -> Any:
        return self._combined("-", other, self)

    def __mul__(self, other: Any) -> Any:
        return self._combined("*", self, other)

    def __rmul__(self, other: Any) -> Any:
        return self._combined("*", other, self)

    def __truediv__(self, other: Any) -> Any:
        return self._combined("/", self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return self._combined("/", other, self)

    def __pow__(self: Any, exponent: Any, modulus: Any = None) -> Any:
        if modulus is None:
            return operators.power(self, exponent)
        return operators.power_modulo(self, exponent, modulus)

    def _expression(self) -> Any:
        return expression_of(self)

    def _as_code(self, printer: Any) -> Any:
        expression_of(self)
        return super()._as_code(printer)

    def __pos__(self) -> Any:
        return self

    def __xor__(self, other: Any) -> NoReturn:
        raise TypeError("write ** for a power: Python gives ^ a lower precedence than + and *")

    __rxor__ = __xor__

    def __eq__(self: Any, other: object) -> Any:
        return operators.equal(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __call__(self: Any, /, *point: Any, **values: Any) -> Any:
        """Evaluate at a point, or give values to the symbols in the coefficients.

        Parameters
        ----------
        *point : number, array, polynomial or square matrix
            At most one point. An exact point gives an exact value. For a float or a NumPy array,
            the exact value is rounded once. A SymPy matrix or a ``PolyMatrix`` is put in as a
            matrix.
        **values : number, expression or array
            Values for symbols, by name. A NumPy array gives an array of results.

        Returns
        -------
        value
            The value at the point or, without a point, a polynomial, fraction or matrix.

        Raises
        ------
        ValueError
            If there is no symbol with one of the names.
        ZeroDivisionError
            If the values make a denominator zero.

        Examples
        --------
        >>> from sympy.abc import k
        >>> from scipoly import s
        >>> p = s**2 + k
        >>> p(3), p(k=2), p(3, k=2)
        (k + 9, 2 +s², 11)
        """
        return calls.call(self, point, values)

    @property
    def real(self: Any) -> Any:
        """The real part, as an object of the same kind. The variable is taken to be real.

        Examples
        --------
        >>> from scipoly import s
        >>> ((1 + 2j) * s + 3).real
        3 +s
        """
        return complex_parts.complex_part(self, "real")

    @property
    def imag(self: Any) -> Any:
        """The imaginary part, as an object of the same kind. The variable is taken to be real.

        Examples
        --------
        >>> from scipoly import s
        >>> ((1 + 2j) * s + 3).imag
        2s
        """
        return complex_parts.complex_part(self, "imag")

    def conjugate(self: Any) -> Any:
        """Conjugate every coefficient.

        Returns
        -------
        Polynomial, RationalFunction or PolyMatrix
            The conjugate for a real variable. A fraction gets a real denominator.

        Examples
        --------
        >>> from scipoly import s
        >>> (s + 1j).conjugate() == s - 1j
        True
        """
        return complex_parts.complex_part(self, "conjugate")

    def __complex__(self: Any) -> complex:
        return calls.as_complex(self)

    def __float__(self) -> float:
        if (number := complex(self)).imag:
            raise TypeError("the value is not real: use complex()")
        return number.real

    def __round__(self, places: int | None = None) -> Any:
        return with_rounded_coefficients(without_modulus(self, "rounding"), places)

    def __format__(self, spec: str) -> str:
        return formatted(self, spec)

    def _mpmath_(self, precision: int, rounding: str) -> NoReturn:
        raise TypeError(
            f"mpmath cannot hold a {type(self).__name__}: write it to the left of mpmath's "
            "matrix, or make that a PolyMatrix"
        )

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            advices = _FOR_A_MATRIX if is_matrix(self) else _FUNCTIONS
            advice = f": use the function, as in {advices[name]}" if name in advices else ""
            if not advice and not name.startswith("__") and hasattr(Expr, name):
                if not (name.startswith("_") or is_matrix(self) or modulus_in(self)):
                    # SymPy's functions ask their arguments for many more members than people do.
                    return getattr(self.as_expr(), name)
                advice = ": SymPy wants v.as_expr() here, or s.gen for a variable"
                advice = ", since an expression has no modulus" if modulus_in(self) else advice
            if name == "__array__" and callers.must_be_refused():
                raise TypeError(
                    "NumPy would take this polynomial for a number: "
                    "write it on the left, or convert NumPy's with from_sympy"
                )
            raise AttributeError(
                f"{type(self).__name__!r} object has no attribute {name!r}{advice}"
            )

    def __str__(self) -> str:
        return one_line(self._plain())

    __repr__ = __str__

    def _sympystr(self, printer: Any) -> str:
        return str(self)

    def _latex(self, printer: Any) -> str:
        return to_latex(self._plain())

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {typeset(self._plain())}$"

    def _pretty(self, printer: Any) -> prettyForm:
        style = "unicode" if prints_unicode(printer) else "classic"
        lines, baseline = compact_lines(self._plain(), style)
        return prettyForm("\n".join(lines), baseline=baseline)


class Frozen(Algebraic):
    __slots__ = ()

    def subs(self: Any, *arguments: Any, **options: Any) -> Any:
        """Substitute as SymPy does. To keep the class, call the object instead, as in ``h(k=2)``.

        Parameters
        ----------
        *arguments, **options
            As for SymPy's ``subs``.

        Returns
        -------
        sympy.Expr or sympy.Matrix
            The result of ``subs`` on ``as_expr()``.

        Examples
        --------
        >>> from scipoly import s
        >>> (1 / (s + 1)).subs(s, 2)
        1/3
        """
        return expression_of(self).subs(*arguments, **options)

    def __neg__(self) -> Any:
        return self * -1

    def __setattr__(self, name: str, value: Any) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")
