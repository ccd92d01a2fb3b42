"""Any scalar as a fraction in one variable, and the rules for combining variables and ``dt``."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

from sympy import Expr, Float, Poly, Symbol, isprime, nan, oo, zoo

from ..core import callers
from ..core.modulus import modulus_of, no_meaning, shared_modulus
from ..core.names import is_name
from ..core.numbers import is_finite, to_sympy
from ..core.sympy_internals import bare_symbol
from ..core.values import Ratio, WrittenFraction
from ..inputs import arguments
from ..inputs.scalars import NotANumber, exact, finite, residue_in
from ..kernels.polynomials import fractions
from ..kernels.polynomials.coefficients import coefficients_of, from_coefficients, modulo
from ..writing.console import one_line
from .wrapping import Kept, Wrapped, entries_of, is_matrix, unwrap, variable_in, wrap, wrap_scalar

Dt: TypeAlias = str | Expr | None
DEFAULT_VARIABLE = Symbol("x")


def own_variable(value: Any) -> Symbol | None:
    """Return the variable of a polynomial, fraction or matrix. An expression has none."""
    if isinstance(value, Poly):
        variable = value.gens[0]
        if isinstance(variable, Poly):  # SymPy keeps the s of Poly(expr, s) as it is
            variable = variable.as_expr()
        return variable if len(value.gens) == 1 and isinstance(variable, Symbol) else None
    return variable_in(value) if isinstance(value, Wrapped) else None


def shared_variable(variables: Iterable[Symbol | None]) -> Symbol | None:
    """Return the first of the variables, which must all have one name."""
    first = None
    for variable in filter(None, variables):
        first = first or variable
        if variable.name != first.name:
            raise ValueError(
                f"cannot mix the variables {first.name} and {variable.name}: "
                "make a parameter such as a gain a sympy.Symbol, or, if both mean the same, "
                f'rename one with varn(p, "{first.name}")'
            )
    return first


def variable_of(values: list[Any], vname: str | Symbol | None = None) -> Symbol:
    """Return the variable of the values: their own, the named one, or their only symbol."""
    named = None if vname is None else arguments.variable(vname)
    own = shared_variable([*map(own_variable, values), named])
    if own and (named is None or own is not named or isinstance(vname, Symbol)):
        return arguments.variable(own, "the variable")
    symbols = {s for value in values if isinstance(value, Expr | Poly) for s in value.free_symbols}
    if named:  # the symbol of that name, with any assumptions that it has
        return next((symbol for symbol in symbols if symbol.name == named.name), named)
    if len(names := sorted({symbol.name for symbol in symbols})) > 1:
        raise ValueError(
            f"cannot tell which of {', '.join(names)} is the variable: "
            f'name it with vname, or as in from_sympy(value, "{names[0]}")'
        )
    return arguments.variable(symbols.pop(), "the variable") if symbols else DEFAULT_VARIABLE


def as_ratio(value: Any, variable: Symbol) -> Ratio:
    """Return a scalar as a fraction, or raise ``NotANumber``. Its variable is not checked."""
    if type(value) is int:
        return fractions.whole(from_coefficients([exact(value)], variable))
    if isinstance(value, Wrapped):
        value = unwrap(value)
        if isinstance(value, list) and list(map(len, value)) == [1]:
            [[value]] = value
    if isinstance(value, Ratio):
        return Ratio(*(Poly.new(part.rep, variable) for part in value))
    if isinstance(value, Poly):
        if prime := modulus_of(value):
            return fractions.whole(_with_residues(value, arguments.prime(prime), variable))
        if is_exact_in_one_name(value) and value.gen.name == variable.name:
            return fractions.whole(Poly.new(value.rep, variable))
    elif pair := residue_in(value):
        return fractions.whole(
            modulo(from_coefficients(pair[:1], variable), arguments.prime(pair[1]))
        )
    number = exact(value)
    if not is_finite(number):
        raise ValueError(f"a polynomial cannot hold {number}")
    if isinstance(number, Expr):
        return fractions.from_expression(number, variable)
    return fractions.whole(from_coefficients([number], variable))


def _with_residues(poly: Poly, prime: int, variable: Symbol) -> Poly:
    is_in_variable = poly.is_ground or (own_variable(poly) and poly.gen.name == variable.name)
    if not (poly.domain.is_FiniteField and len(poly.gens) == 1 and is_in_variable):
        raise ValueError(f"a polynomial modulo {prime} can hold no symbol but its variable")
    return modulo(Poly.new(poly.rep, variable), prime)


def modulus_in(value: Any) -> int | None:
    """Return the modulus of any of our objects or of a ``Poly``, and None for anything else."""
    if is_matrix(value):  # all of its entries have the same
        value = next(iter(value), None)
    if isinstance(value, Poly):
        return modulus_of(value)
    return modulus_of(value.num) if isinstance(value, Wrapped) else None  # type: ignore[attr-defined]


def with_modulus(value: Any, prime: int | None) -> Any:
    """Return one of our objects, reduced modulo the prime if there is one."""
    if not prime or modulus_in(value) == prime:
        return value
    if is_matrix(value):
        entries = [with_modulus(entry, prime) for entry in entries_of(value)]
        return wrap(entries, value.shape, variable_in(value))
    if isinstance(value, Poly):
        return wrap(modulo(unwrap(value), prime))
    return wrap(Ratio(*(modulo(part, prime) for part in unwrap(value))), value.dt)


def with_one_modulus(values: list[Any], modulus: int | None = None) -> list[Any]:
    """Return our objects, all reduced if any of them has a modulus."""
    prime = shared_modulus(modulus, *map(modulus_in, values))
    return [with_modulus(value, prime) for value in values] if prime else values


def without_modulus(value: Kept, what: str) -> Kept:
    """Return the value, unless it has a modulus, under which ``what`` has no meaning."""
    if prime := modulus_in(value):
        raise no_meaning(what, prime)
    return value


def expression_of(value: Any) -> Any:
    """Return the value for SymPy to work on, which would lose a modulus in silence."""
    if prime := modulus_in(value):
        raise TypeError(
            f"a SymPy expression cannot hold the modulus {prime}: use scipoly's own functions, "
            "such as polfact, pfss and derivat, or call the value"
        )
    return value.as_expr()


def as_scalar(value: Any, variable: Symbol) -> Any:
    """Return a number, an expression or one of our scalars as a polynomial or fraction."""
    if isinstance(value, WrittenFraction):
        num, den = (as_scalar(part, variable) for part in value.args[:2])
        return fraction_of(num.num * den.den, den.num * num.den, value.dt)
    parts = as_ratio(value, variable)
    is_fraction = isinstance(value, Wrapped) and isinstance(unwrap(value), Ratio)
    return wrap(parts, value.dt) if is_fraction else wrap_scalar(parts)


def fraction_of(num: Any, den: Any, dt: Any) -> Any:
    """Return the fraction of two polynomials or numbers, without cancelling it."""
    variable = variable_of([num, den])
    parts = Ratio(_whole(num, variable, "num"), _whole(den, variable, "den"))
    if parts.den.is_zero:
        raise ZeroDivisionError("the denominator is zero")
    return wrap(parts, checked_dt(dt))


def _whole(value: Any, variable: Symbol, argument: str) -> Poly:
    try:
        num, den = as_ratio(value, variable)
    except NotANumber as found:
        raise TypeError(f"{argument} must be a polynomial or a number, but is {found}") from None
    if not den.is_one:
        raise TypeError(f"{argument} must be a polynomial, not a fraction: divide with / instead")
    return num


def is_exact_in_one_name(poly: Poly) -> bool:
    domain = poly.domain
    if len(poly.gens) != 1 or not isinstance(poly.gen, Symbol) or not is_name(poly.gen.name):
        return False
    if domain.is_EX or domain.is_EXRAW:
        return not any(c.has(Float, nan, oo, -oo, zoo) for c in poly.coeffs())
    if prime := modulus_of(poly):
        # SymPy's own modulus, which gives integers around 0, stays with its plain Poly.
        return bool(domain.is_FiniteField and not domain.sym and isprime(prime))
    return bool(domain.is_Exact)


def is_sympys_arithmetic(*operands: Any) -> bool:
    """Say whether SymPy's calculus applied an operator to a bare variable."""
    return any(map(bare_symbol, operands)) and callers.wants_sympys_arithmetic()


def renamed(poly: Poly, variable: Symbol) -> Poly:
    if variable.name in {symbol.name for symbol in poly.free_symbols_in_domain}:
        poly = from_coefficients(coefficients_of(poly), poly.gen)  # without unused symbols
    if variable.name in {symbol.name for symbol in poly.free_symbols_in_domain}:
        raise ValueError(f"{variable.name} stands in a coefficient: choose another name")
    return Poly.new(poly.rep, variable)


def checked_dt(dt: Any) -> Dt:
    """Return the time domain, with a sampling period as an exact number."""
    if dt is None or (isinstance(dt, str) and dt in ("c", "d")):
        return dt
    period = None if isinstance(dt, str) else to_sympy(finite(dt, "dt"))
    if period is not None and period.free_symbols:
        raise ValueError(
            f'dt must be None, "c", "d" or a positive number, but the sampling time is {period}: '
            "put a number in its place"
        )
    if period is None or not (period.is_number and period.is_positive):
        raise ValueError('dt must be None, "c", "d" or a positive number')
    return period


def shared_dt(values: Iterable[Any]) -> Dt:
    """Return the ``dt`` of the values. None goes with any other, and "d" with any period."""
    fractions = (value for value in values if not isinstance(value, Poly))
    found = {dt for value in fractions if (dt := getattr(value, "dt", None)) is not None}
    if len(found) > 1 and "c" not in found:
        found.discard("d")
    if len(found) > 1:
        first, second, *_ = sorted(
            f'"{dt}"' if isinstance(dt, str) else one_line(dt) for dt in found
        )
        raise ValueError(
            f"cannot mix fractions with dt={first} and dt={second}: "
            "give them the same with rlist(h.num, h.den, dt)"
        )
    return found.pop() if found else None
