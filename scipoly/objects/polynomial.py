"""``Polynomial``: a ``sympy.Poly`` that follows Scilab's rules."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial, update_wrapper
from typing import TYPE_CHECKING, Any, NoReturn

from sympy import ZZ, Basic, Dummy, Expr, Integral, Poly, RootSum, Symbol
from sympy.concrete.expr_with_limits import AddWithLimits

from ..core import callers
from ..core.modulus import modulus_of
from ..core.numbers import Exact, to_sympy
from ..core.optional import optional
from ..core.sympy_internals import StandsForSymbol
from ..inputs.scalars import exact
from ..kernels.fields.doubles import as_array, nearest_double
from ..kernels.fields.normal_form import normal
from ..kernels.polynomials import small
from ..kernels.polynomials.arithmetic import one
from ..kernels.polynomials.coefficients import (
    canonical,
    coefficients_of,
    dense,
    from_coefficients,
    modulo,
    smallest,
)
from ..kernels.polynomials.sympy_domain import may_hide_zeros
from .as_entry import AsAnEntry
from .as_expressions import LikeAnExpression
from .at_points import AtPoints
from .base import Algebraic
from .inherited import Inherited
from .operands import expression_of, is_exact_in_one_name, is_sympys_arithmetic, without_modulus
from .signatures import PolyBase, PolynomialSignatures
from .wrapping import wrap

if TYPE_CHECKING:
    import numpy


class Polynomial(  # type: ignore[misc]
    PolynomialSignatures,
    Algebraic,
    StandsForSymbol,
    Inherited,
    AsAnEntry,
    AtPoints,
    PolyBase,
    LikeAnExpression,
):
    """An exact polynomial in one variable. Make one with ``poly``.

    It is a ``sympy.Poly``, whose constructor and methods keep their meaning. Where one of them
    gives floats, a new modulus or a second generator, the result is a plain ``Poly``.

    Parameters
    ----------
    rep, *gens, **options
        As for ``sympy.Poly``.

    Raises
    ------
    ValueError
        From an operator, if the operands are in different variables.

    Examples
    --------
    >>> from scipoly import poly
    >>> x = poly(0, "x")
    >>> (x**2 - 1) / (x - 1) + 0.1
    1.1 +x
    """

    __module__ = "scipoly"
    __slots__ = ("_parts", "_sized")
    _sized: small.Sized | None  # kept, because each step in a loop would measure it again
    _parts: Callable[[], list[Poly]]  # set only where the making of it has shown some factors

    @classmethod
    def new(cls, rep: Any, *gens: Expr) -> Poly:
        """Wrap one of SymPy's internal representations, as ``Poly.new`` does.

        Parameters
        ----------
        rep : DMP
            The representation.
        *gens : Symbol
            Its generators.

        Returns
        -------
        Polynomial or sympy.Poly
            A plain ``Poly`` if the representation is inexact or has several generators.

        Examples
        --------
        >>> from scipoly import Polynomial, s, z
        >>> Polynomial.new((s + 1).rep, z.gen)
        1 +z
        """
        # Every inherited method builds its result here.
        plain = Poly.new(rep, *gens)
        if not is_exact_in_one_name(plain):
            return plain
        if may_hide_zeros(plain) and any(c.has(RootSum) for c in plain.coeffs()):
            # An older pickle holds SymPy's own sums, for which ``exact`` gives ours.
            plain = from_coefficients(list(map(exact, plain.all_coeffs()[::-1])), plain.gen)
        return wrap_polynomial(smallest(plain) if _hides_a_rational(plain) else plain)

    def _plain(self) -> Poly:
        return Poly.new(self.rep, *self.gens)

    @property
    def _variable(self) -> Symbol:
        return self.gen

    def _bare_symbol(self) -> Symbol | None:
        rep = self.rep
        is_bare = rep.degree() == 1 and not rep.TC() and rep.dom.is_one(rep.LC())
        return self.gen if is_bare and not rep.dom.is_FiniteField else None

    def _small(self) -> small.Sized | None:
        if self._sized is None:
            self._sized = small.sized(self.rep)
        return self._sized

    def _combined(self, symbol: str, left: Any, right: Any) -> Any:
        """Take the short route for small rational polynomials, which loops depend on."""
        other = right if left is self else left
        if type(other) is Polynomial:
            theirs = other._small() if other.gens == self.gens else None
        else:
            theirs = _small_constant(other) if type(other) is int else None
        if theirs and symbol != "/" and (ours := self._small()):
            may_be_bare = ours[0].degree() == 1 or theirs[0].degree() == 1
            if may_be_bare and is_sympys_arithmetic(left, right):
                return super()._combined(symbol, left, right)
            found = small.step(symbol, *((ours, theirs) if left is self else (theirs, ours)))
            if found:
                return _wrapped(found[0], self.gens, found)
        return super()._combined(symbol, left, right)

    def __neg__(self) -> Polynomial:
        return (
            self * -1 if self._bare_symbol() is not None else wrap_polynomial(self._plain().neg())
        )

    def __getitem__(self, power: Any) -> Any:
        if callers.wants_one_item() or self._iterable:
            return [expression_of(self)][power]
        raise TypeError(f"a polynomial has no items: use coeff(p, {power!r}), or coeff(p) for all")

    def __len__(self) -> NoReturn:
        raise TypeError("a polynomial has no length: use degree(p), or len(coeff(p))")

    @property
    def num(self) -> Polynomial:
        """The polynomial itself, so that it serves where a fraction does.

        Examples
        --------
        >>> from scipoly import s
        >>> (s + 2).num
        2 +s
        """
        return self

    @property
    def den(self) -> Polynomial:
        """The polynomial 1, so that a polynomial serves where a fraction does.

        Examples
        --------
        >>> from scipoly import s
        >>> (s + 2).den
        1
        """
        return wrap_polynomial(modulo(one(self.gen), modulus_of(self)))

    def to_numpy(self) -> numpy.polynomial.Polynomial:
        """Convert to NumPy's polynomial class.

        Returns
        -------
        numpy.polynomial.Polynomial
            Each coefficient is the double that is nearest to the exact one.

        Raises
        ------
        ImportError
            If NumPy is not installed.
        ValueError
            If a coefficient contains a symbol, or is outside the range of doubles.

        Examples
        --------
        >>> from scipoly import s
        >>> (s / 4 + 1).to_numpy().coef.tolist()
        [1.0, 0.25]
        """
        without_modulus(self, "a polynomial of doubles")
        library, name = optional("numpy", "to_numpy"), self.gen.name
        rising = enumerate(reversed(self.all_coeffs()))
        numbers = as_array([nearest_double(c, f"the coefficient of power {k}") for k, c in rising])
        series: numpy.polynomial.Polynomial = library.polynomial.Polynomial(
            numbers, symbol=name if name.isidentifier() else "x"
        )
        return series

    def is_hypergeometric(self, k: Symbol) -> Any:
        """Say whether p(k + 1)/p(k) is a rational function of ``k``, as SymPy does.

        Parameters
        ----------
        k : Symbol
            The index.

        Returns
        -------
        bool or None
            SymPy's answer for the plain ``Poly``.

        Examples
        --------
        >>> from scipoly import s
        >>> (s + 1).is_hypergeometric(s.gen)
        True
        """
        # SymPy divides one Poly by another here, and expects an expression.
        return self._plain().is_hypergeometric(k)

    def _eval_Integral(self, *limits: Any, **options: Any) -> Any:
        """Build the ``Integral``, where SymPy would warn, or fail on a definite one."""
        is_own = all(limit in (self.gen, (self.gen,)) for limit in limits)
        return AddWithLimits.__new__(
            Integral, self if is_own else self.as_expr(), *limits, **options
        )

    @property
    def func(self) -> Any:
        """What rebuilds the polynomial from its ``args``, which do not hold a modulus.

        Examples
        --------
        >>> from scipoly import poly
        >>> p = poly([1], "x", modulus=3)
        >>> p.func(*p.args)
        2 +x (mod 3)
        """
        if not (prime := modulus_of(self)):
            return type(self)
        options: dict[str, Any] = {"modulus": prime, "symmetric": False}
        rebuild = partial(Polynomial, **options)
        return update_wrapper(rebuild, Polynomial, updated=())

    def __hash__(self) -> int:
        if self._bare_symbol() is not None:
            return hash(self.gen)
        if prime := modulus_of(self):  # the hash of SymPy's field differs among equal fields
            return hash((prime, self.gen.name, *coefficients_of(self)))
        return hash(canonical(self._plain()))

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        falling = [_storable(value) for value in reversed(coefficients_of(self._plain()))]
        if prime := modulus_of(self):
            options: dict[str, Any] = {"modulus": prime, "symmetric": False}
            return partial(Polynomial, **options), (falling, self.gen)
        return Polynomial, (falling, self.gen)

    def __copy__(self) -> Polynomial:
        return self

    def __deepcopy__(self, memo: Any) -> Polynomial:
        return self

    def _sympyrepr(self, printer: Any) -> str:
        text, prime = str(printer.doprint(self._plain())), modulus_of(self)
        return f"{text[:-1]}, modulus={prime})" if prime else text


def wrap_polynomial(plain: Poly) -> Polynomial:
    """Wrap a polynomial that is known to be exact and in one variable."""
    return _wrapped(plain.rep, plain.gens, None)


wrap.register(Poly, wrap_polynomial)


def wrap_product(plain: Poly, parts: Callable[[], list[Poly]]) -> Polynomial:
    """Wrap a polynomial together with a way to polynomials whose product it is."""
    wrapped = wrap_polynomial(plain)
    wrapped._parts = parts
    return wrapped


def known_parts(value: object) -> list[Poly]:
    """Return the polynomials that a value was wrapped with, or none."""
    return getattr(value, "_parts", list)() if isinstance(value, Polynomial) else []


def _wrapped(rep: Any, gens: tuple[Symbol], sized: small.Sized | None) -> Polynomial:
    wrapped: Polynomial = Basic.__new__(Polynomial)
    wrapped.rep, wrapped.gens, wrapped._sized = rep, gens, sized  # type: ignore[attr-defined]
    return wrapped


@lru_cache(maxsize=256)
def _small_constant(number: int) -> small.Sized | None:
    return small.sized(dense([number], ZZ, Dummy()).rep)


def _hides_a_rational(poly: Poly) -> bool:
    """Say whether a coefficient such as sin(t)**2 + cos(t)**2 - 1 would mislead SymPy."""
    return may_hide_zeros(poly) and any(
        not c.is_Rational and normal(c).is_Rational for c in poly.coeffs()
    )


def _storable(value: Exact) -> int | Expr:
    return int(value) if isinstance(value, int) else to_sympy(value)
