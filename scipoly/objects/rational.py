"""``RationalFunction``: a fraction of two polynomials."""

from __future__ import annotations

from typing import Any, TypeAlias

from sympy import Expr, Symbol

from ..core.callers import warn
from ..core.modulus import NoInverse, modulus_of, shared_modulus
from ..core.optional import optional
from ..core.values import Ratio
from ..kernels.polynomials import fractions
from ..kernels.polynomials.arithmetic import divided_by_constant, leading, monic
from ..kernels.polynomials.coefficients import modulo
from .aliases import DtLike, PolynomialLike
from .as_expressions import LikeAnExpression
from .base import Frozen
from .operands import Dt, expression_of, fraction_of
from .own_objects import as_own_objects
from .polynomial import Polynomial, wrap_polynomial
from .signatures import FractionSignatures
from .wrapping import unwrap, wrap


class RationalFunction(FractionSignatures, Frozen, LikeAnExpression):  # type: ignore[misc]
    """An exact fraction of two polynomials, which cannot be changed.

    The constructor does not cancel. The operators ``+ - * / **`` do.

    Parameters
    ----------
    num, den : PolynomialLike
        The numerator and the denominator, each a polynomial or a number.
    dt : DtLike, optional
        The time domain: ``"c"`` for continuous, ``"d"`` or a sampling period for discrete, or None
        for neither.

    Attributes
    ----------
    num, den : Polynomial
        The numerator and the denominator.
    dt : str, number or None
        The time domain.

    Raises
    ------
    TypeError
        If ``num`` or ``den`` is not a polynomial or a number.
    ValueError
        If they are in different variables, or if ``dt`` is no time domain.
    ZeroDivisionError
        If ``den`` is zero.

    Examples
    --------
    >>> from scipoly import s
    >>> h = (1 + s) / (2 + s**2)
    >>> h, h.num, h.den
    ((1 +s)/(2 +s²), 1 +s, 2 +s²)
    """

    __module__ = "scipoly"
    __slots__ = ("den", "dt", "num")
    num: Polynomial
    den: Polynomial
    dt: Dt

    def __new__(
        cls, num: PolynomialLike, den: PolynomialLike, dt: DtLike = None
    ) -> RationalFunction:
        num, den = as_own_objects([num, den])
        fraction: RationalFunction = fraction_of(num, den, dt)
        return fraction

    def _plain(self) -> Ratio:
        return Ratio(unwrap(self.num), unwrap(self.den))

    @property
    def _variable(self) -> Symbol:
        return self.num.gen

    def as_expr(self) -> Expr:
        """Convert to a SymPy expression, as ``sympify`` also does.

        Returns
        -------
        sympy.Expr
            The quotient, without its ``dt``.

        Examples
        --------
        >>> from scipoly import s
        >>> (1 / (s + 1)).as_expr()
        1/(s + 1)
        """
        return self.num.as_expr() / self.den.as_expr()

    def _sympy_(self) -> Expr:
        return expression_of(self)

    def to_transfer_function(self) -> Any:
        """Convert to SymPy's transfer function.

        Returns
        -------
        sympy.physics.control.TransferFunction
            The exact fraction. That class has no ``dt``.

        Examples
        --------
        >>> from scipoly import s
        >>> (1 / (s + 1)).to_transfer_function()
        TransferFunction(1, s + 1, s)
        """
        from sympy.physics.control import TransferFunction

        return TransferFunction(expression_of(self.num), self.den.as_expr(), self._variable)

    def to_control(self) -> Any:
        """Convert to python-control's transfer function.

        Returns
        -------
        control.TransferFunction
            It has this ``dt``, and coefficients that are rounded to doubles. A fraction without a
            ``dt`` is continuous, unless its variable is ``z``.

        Raises
        ------
        ImportError
            If python-control is not installed.
        ValueError
            If a coefficient contains a symbol, or is outside the range of doubles, or is complex.

        Examples
        --------
        >>> from scipoly import syslin, z
        >>> syslin(0.5, 1, z - 1).to_control().dt
        0.5
        """
        return control_system([[self]])

    def to_scipy(self) -> Any:
        """Convert to SciPy's transfer function.

        Returns
        -------
        scipy.signal.TransferFunction
            Its coefficients are rounded to doubles. A fraction without a ``dt`` is continuous.

        Raises
        ------
        ImportError
            If SciPy is not installed.
        ValueError
            If a coefficient contains a symbol, or is outside the range of doubles.

        Warns
        -----
        AmbiguityWarning
            If the fraction is in ``z`` and has no ``dt``.

        Examples
        --------
        >>> from scipoly import s
        >>> (1 / (s + 2)).to_scipy().den.tolist()
        [1.0, 2.0]
        """
        num, den = _falling_doubles(self.num), _falling_doubles(self.den)
        if self.dt is None and self._variable.name == "z":
            warn(
                "this fraction is in z but has no dt, so it became a continuous system: write "
                'syslin("d", h) for a discrete one, or syslin("c", h) for a continuous one'
            )
        options = {} if self.dt in (None, "c") else {"dt": self._period()}
        system = optional("scipy.signal", "to_scipy").TransferFunction(1, 1, **options)
        system.num, system.den = num, den  # its constructor would drop small leading coefficients
        return system

    def _period(self) -> float | bool:
        """Return a discrete ``dt`` as the other libraries have it, for which "d" is True."""
        return float(self.dt) if isinstance(self.dt, Expr) else True

    def __bool__(self) -> bool:
        return not self.num.is_zero

    def __hash__(self) -> int:
        num, den = fractions.reduced(*self._plain())
        if den.is_one:
            return hash(wrap_polynomial(num))
        num = divided_by_constant(num, leading(den))
        return hash((wrap_polynomial(num), wrap_polynomial(monic(den))))

    def __reduce__(self) -> tuple[Any, ...]:
        return RationalFunction, (self.num, self.den, self.dt)


Scalar: TypeAlias = Polynomial | RationalFunction


def control_system(rows: list[list[RationalFunction]]) -> Any:
    """Return python-control's transfer function of fractions that have one time domain."""
    nums = [[_falling_doubles(entry.num) for entry in row] for row in rows]
    dens = [[_falling_doubles(entry.den) for entry in row] for row in rows]
    if any(part.dtype.kind == "c" for row in nums + dens for part in row):
        raise ValueError("python-control has no complex coefficients: use to_scipy of a fraction")
    first = rows[0][0]
    if first.dt is None:  # python-control has None too, but simulates it in discrete time
        dt: float | bool = True if first._variable.name == "z" else 0
    else:
        dt = 0 if first.dt == "c" else first._period()
    return optional("control", "to_control").tf(nums, dens, dt)


def _falling_doubles(polynomial: Polynomial) -> Any:
    return polynomial.to_numpy().coef[::-1]


def wrap_fraction(parts: Ratio, dt: Dt) -> RationalFunction:
    if prime := shared_modulus(*map(modulus_of, parts)):
        parts = Ratio(*(modulo(part, prime) for part in parts))
        if parts.den.is_zero:
            raise NoInverse(f"{prime} divides the denominator, which has no inverse modulo {prime}")
    fraction = object.__new__(RationalFunction)
    object.__setattr__(fraction, "num", wrap_polynomial(parts.num))
    object.__setattr__(fraction, "den", wrap_polynomial(parts.den))
    object.__setattr__(fraction, "dt", dt)
    return fraction


wrap.register(Ratio, wrap_fraction)
