"""The methods of ``sympy.Poly`` whose result depends on a zero test.

Each keeps SymPy's signature and the shape of its result. Over rationals and plain symbols it is
SymPy's own. Over any other coefficients, SymPy's algorithm runs with the field's zero test.
The ring operations need no entry here: ``Polynomial.new`` removes the hidden zeros that they leave.
"""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sympy import EX, CRootOf, Expr, Float, Mul, Poly, S, nan, oo, zoo
from sympy.polys.polyerrors import (
    CoercionFailed,
    ExactQuotientFailed,
    NotInvertible,
    PolynomialDivisionFailed,
    UnificationFailed,
)

from ..core.modulus import modulus_of
from ..core.numbers import to_sympy
from ..inputs.containers import read_scalar
from ..inputs.scalars import finite
from ..kernels.fields.normal_form import normal
from ..kernels.polynomials import arithmetic, factoring, fractions
from ..kernels.polynomials.coefficients import from_coefficients, integer_lift, modulo, smallest
from ..kernels.polynomials.sympy_domain import may_hide_zeros, over_the_field
from .operands import as_ratio

Method = Callable[..., Any]
_FAILED_DIVISIONS = (
    ExactQuotientFailed,
    PolynomialDivisionFailed,
    NotInvertible,
    ZeroDivisionError,
)
_NOT_EXACT = (Float, nan, oo, -oo, zoo)


def _plain(poly: Poly) -> Poly:
    return Poly.new(poly.rep, *poly.gens)


def _like(model: Poly, result: Any) -> Any:
    """Give every polynomial in a result the class of the model."""
    if isinstance(result, list | tuple):
        return type(result)(_like(model, part) for part in result)
    return model.new(result.rep, *result.gens) if isinstance(result, Poly) else result


def _is_same(theirs: Any, ours: Any, is_scaled: bool) -> bool:
    """Compare two results by value. One that ``is_scaled`` matters only up to constant factors."""
    if isinstance(ours, list) and is_scaled:  # factors with their multiplicities
        first, second = (
            sorted((f.degree(), count) for f, count in factors if not f.is_ground)
            for factors in (theirs, ours)
        )
        return first == second
    if isinstance(ours, list | tuple):
        pairs = zip(theirs, ours, strict=False)
        return len(theirs) == len(ours) and all(_is_same(*pair, is_scaled) for pair in pairs)
    if isinstance(ours, Poly):
        pair = map(arithmetic.monic, map(smallest, (theirs, ours))) if is_scaled else (theirs, ours)
        return bool(arithmetic.subtract(*pair).is_zero)
    return is_scaled or (not normal(theirs - ours + S.Zero) and bool(theirs) == bool(ours))


def _corrected(name: str, own: Method | None = None, *, is_scaled: bool = False) -> Method:
    """Return the method of that name, checked by ``own`` or by its algorithm over the field.

    SymPy's own result stands wherever it is right, so that its domain and scale stay SymPy's.
    """
    inherited = getattr(Poly, name)
    is_binary = "g" in inspect.signature(inherited).parameters

    @functools.wraps(inherited)
    def method(f: Poly, *arguments: Any, **options: Any) -> Any:
        operands = [f]
        if "g" in options:
            arguments = (options.pop("g"), *arguments)
        if is_binary and arguments:
            operands.append(_operand(f, arguments[0]))
            arguments = (operands[1], *arguments[1:])
        if name in _MODULO_A_PRIME and modulus_of(f):
            return _like(f, _MODULO_A_PRIME[name](_plain(f), *arguments, **options))
        is_ours = all(isinstance(p, Poly) and p.gens == f.gens and _is_exact(p) for p in operands)
        if not (is_ours and any(map(may_hide_zeros, operands))):
            return inherited(f, *arguments, **options)
        theirs = None
        # SymPy's zero test refines an indexed root for minutes. Its factoring does not even try.
        if name.startswith("factor") or not any(
            c.has(CRootOf) for p in operands for c in p.coeffs()
        ):
            with suppress(*_FAILED_DIVISIONS):
                theirs = inherited(_plain(f), *arguments, **options)
        others = arguments[len(operands) - 1 :]
        operands = [from_coefficients(p.all_coeffs()[::-1], p.gen) for p in operands]
        if own:
            ours = own(*operands, *others, **options)
        else:
            ours = over_the_field(lambda *polys: inherited(*polys, *others, **options), operands)
        with suppress(ZeroDivisionError):  # SymPy has divided by a hidden zero
            if theirs is not None and _is_same(theirs, ours, is_scaled):
                return _like(f, theirs)
        return _like(f, ours)

    return method


def _operand(f: Poly, g: Any) -> Any:
    """Return the second operand of a method as a polynomial, where SymPy would not do it justice.

    SymPy takes any operand but a ``Poly`` for a constant, even an expression in the variable.
    """
    g = read_scalar(g, str(f.gen))
    if prime := modulus_of([f, g]):
        return modulo(as_ratio(g, f.gen).num, prime) if _is_reducible(f, g) else g
    if isinstance(g, Poly) or not (may_hide_zeros(f) or _holds_the_variable(f, g)):
        return g
    num, den = fractions.from_expression(to_sympy(finite(g, "g")), f.gen)
    if not den.is_one:
        raise UnificationFailed(f"g is a fraction in {f.gen}: use its numerator, or an operator")
    return num


def _is_reducible(f: Poly, g: Any) -> bool:
    """Say whether g is a polynomial in the variable of f, and f has the modulus."""
    is_in_variable = g.gens == f.gens if isinstance(g, Poly) else isinstance(g, Expr | int)
    return bool(modulus_of(f) and is_in_variable and as_ratio(g, f.gen).den.is_one)


def _holds_the_variable(f: Poly, g: Any) -> bool:
    return isinstance(g, Expr) and f.gen in g.free_symbols


def _with_any_polynomial(name: str) -> Method:
    """Return the method of that name, for which ``g`` may be an expression in the variable."""
    inherited = getattr(Poly, name)

    @functools.wraps(inherited)
    def method(f: Poly, g: Any, *arguments: Any, **options: Any) -> Any:
        if isinstance(g, str) or _holds_the_variable(f, g) or modulus_of(f):
            g = _operand(f, g)
        return inherited(f, g, *arguments, **options)

    return method


def _with_the_right_constant(method: Method) -> Method:
    """Return a method that gives a list of factors, mended so that the list multiplies back.

    SymPy loses a unit of the Gaussian integers, and raises the constant to the multiplicity of the
    factor that it is included in.
    """

    @functools.wraps(method)
    def mended(f: Poly, *arguments: Any, **options: Any) -> Any:
        result = method(f, *arguments, **options)
        if not (f and f.is_univariate and _is_exact(f)):
            return result
        number, factors = result if isinstance(result, tuple) else (S.One, result)
        missing = f.LC() / number / Mul(*(g.LC() ** count for g, count in factors))
        if normal(missing) == 1:
            return result
        if isinstance(result, tuple):
            return normal(number * missing), factors
        (first, count), *others = factors
        if count == 1:
            return [(first.mul_ground(normal(missing)), 1), *others]
        number = normal(missing * first.LC() ** count)
        return [(f.one.mul_ground(number), 1), (first.monic(), count), *others]

    return mended


def _with_any_constant(name: str) -> Method:
    """Return the method of that name, which takes a constant from outside the domain too.

    The domain of ``s**2 - sin(t)**2`` holds cos(t) alone, and yet sin(t) belongs to it.
    """
    inherited = getattr(Poly, name)

    @functools.wraps(inherited)
    def method(f: Poly, *arguments: Any, **options: Any) -> Any:
        try:
            return inherited(f, *arguments, **options)
        except CoercionFailed:
            if not may_hide_zeros(f):
                raise
            return inherited(f.set_domain(EX), *arguments, **options)

    return method


def _is_exact(poly: Poly) -> bool:
    domain = poly.domain
    if domain.is_EX:
        return not any(c.has(*_NOT_EXACT) for c in poly.coeffs())
    return bool(domain.is_Exact and not domain.characteristic())


def _exact_quotient(f: Poly, divisor: Poly, auto: bool = True) -> Poly:
    if divisor.is_zero:
        raise ZeroDivisionError("polynomial division")
    quotient, remainder = arithmetic.divide(f, divisor)
    if not remainder.is_zero:
        raise ExactQuotientFailed(f.as_expr(), divisor.as_expr())
    return quotient


def _exact_pseudo_quotient(f: Poly, g: Poly) -> Poly:
    steps = max(f.degree() - g.degree() + 1, 0) if f and g else 0
    scale = arithmetic.power(arithmetic.leading(g), steps)
    return _exact_quotient(arithmetic.multiply(f, scale), g)


def _factor_list(f: Poly) -> tuple[Expr, list[tuple[Poly, int]]]:
    found = [] if f.is_ground else factoring.irreducible_factors(f)
    return f.LC(), sorted(found, key=lambda pair: factoring.factor_order(pair[0]))


def _factor_list_include(f: Poly) -> list[tuple[Poly, int]]:
    factors = _factor_list(f)[1]
    if factors and factors[0][1] == 1:
        return [(arithmetic.multiply(factors[0][0], arithmetic.leading(f)), 1), *factors[1:]]
    return factors if factors and f.is_monic else [(arithmetic.leading(f), 1), *factors]


def _cancel(f: Poly, g: Poly, include: bool = False) -> tuple[Any, ...]:
    _, num, den = over_the_field(Poly.cofactors, [f, g])
    return (num, den) if include else (S.One, num, den)


def _square_free_part(f: Poly) -> Poly:
    parts = [] if f.is_ground else [part for part, _ in factoring.square_free_parts(f)]
    return arithmetic.product([f.one, *parts]) if f else f


def _through_the_integers(name: str) -> Method:
    """Return a method that works on the coefficients as integers, and reduces its result."""

    def method(f: Poly, *arguments: Any, **options: Any) -> Any:
        found = getattr(integer_lift(f), name)(*arguments, **options)
        return modulo(found, modulus_of(f)) if isinstance(found, Poly) else found % modulus_of(f)

    return method


def _roots_with_multiplicities(f: Poly) -> dict[Expr, int]:
    return {(-g).TC() % modulus_of(f): count for g, count in _factor_list(f)[1] if g.degree() == 1}


def _decompose(f: Poly) -> list[Poly]:
    if f.degree() > 1 and not f.degree() % modulus_of(f):
        raise ValueError("decompose needs a degree that the modulus does not divide")
    return list(f.decompose())


# SymPy's own fail for a long prime, or where the prime divides an exponent. FLINT then aborts.
_MODULO_A_PRIME: dict[str, Method] = {
    "decompose": _decompose,
    "discriminant": _through_the_integers("discriminant"),
    "factor_list": _factor_list,
    "factor_list_include": _factor_list_include,
    "ground_roots": _roots_with_multiplicities,
    "integrate": _through_the_integers("integrate"),
    "sqf_part": _square_free_part,
}


def also_modulo_a_prime(name: str) -> Method:
    inherited = getattr(Poly, name)

    @functools.wraps(inherited)
    def method(f: Poly, *arguments: Any, **options: Any) -> Any:
        if modulus_of(f):
            return _like(f, _MODULO_A_PRIME[name](_plain(f), *arguments, **options))
        return inherited(f, *arguments, **options)

    return method


def _with_the_right_sign(method: Method) -> Method:
    """Mend the resultant, in which SymPy may swap two odd degrees without changing the sign."""

    @functools.wraps(method)
    def mended(f: Poly, g: Any, includePRS: bool = False) -> Any:
        g = _operand(f, g)
        found = method(f, g, includePRS=includePRS)
        if not (isinstance(g, Poly) and g.gens == f.gens and 0 < f.degree() < g.degree()):
            return found
        if not f.degree() * g.degree() % 2:
            return found
        value = -method(_like(f, g), f)
        value = value % prime if (prime := modulus_of([f, g])) else value
        return (value, found[1]) if includePRS else value

    return mended


class Inherited:
    """Overrides for ``Polynomial``, which puts this class before ``sympy.Poly``."""

    __slots__ = ()

    gcd = _corrected("gcd", is_scaled=True)
    lcm = _corrected("lcm", is_scaled=True)
    cofactors = _corrected("cofactors", is_scaled=True)
    cancel = _corrected("cancel", _cancel, is_scaled=True)
    sqf_part = _corrected("sqf_part", is_scaled=True)
    sqf_list = _with_the_right_constant(_corrected("sqf_list", is_scaled=True))
    sqf_list_include = _with_the_right_constant(_corrected("sqf_list_include", is_scaled=True))
    factor_list = _corrected("factor_list", _factor_list, is_scaled=True)
    factor_list_include = _with_the_right_constant(
        _corrected("factor_list_include", _factor_list_include, is_scaled=True)
    )
    exquo = _corrected("exquo", _exact_quotient)
    pexquo = _corrected("pexquo", _exact_pseudo_quotient)
    gcdex = _corrected("gcdex")
    half_gcdex = _corrected("half_gcdex")
    invert = _corrected("invert")
    subresultants = _corrected("subresultants")
    resultant = _with_the_right_sign(_corrected("resultant"))
    discriminant = _corrected("discriminant")
    sturm = _corrected("sturm")
    decompose = _corrected("decompose")
    gff_list = _corrected("gff_list")
    ground_roots = also_modulo_a_prime("ground_roots")
    add = _with_any_polynomial("add")
    sub = _with_any_polynomial("sub")
    mul = _with_any_polynomial("mul")
    div = _corrected("div")
    rem = _corrected("rem")
    quo = _corrected("quo")
    pdiv = _corrected("pdiv")
    prem = _corrected("prem")
    pquo = _corrected("pquo")
    compose = _with_any_polynomial("compose")
    unify = _with_any_polynomial("unify")
    shift = _with_any_constant("shift")
    add_ground = _with_any_constant("add_ground")
    sub_ground = _with_any_constant("sub_ground")
    mul_ground = _with_any_constant("mul_ground")

    @property
    def is_sqf(self: Any) -> bool:
        """Whether no root is repeated.

        Examples
        --------
        >>> from scipoly import s
        >>> (s**2 - 1).is_sqf, (s**2).is_sqf
        (True, False)
        """
        if not (may_hide_zeros(self) or modulus_of(self)):
            return bool(_plain(self).is_sqf)
        return self.is_ground or all(n == 1 for _, n in factoring.square_free_parts(_plain(self)))

    @property
    def is_irreducible(self: Any) -> bool:
        """Whether it has no proper factor over the field of its coefficients.

        Examples
        --------
        >>> from scipoly import s
        >>> (s**2 - 2).is_irreducible, (s**2 - 4).is_irreducible
        (True, False)
        """
        if not (self.domain.is_EX or modulus_of(self)):  # over which SymPy cannot factor
            verdict = bool(_plain(self).is_irreducible)
            if not (verdict and may_hide_zeros(self)):
                return verdict
        return sum(count for _, count in self.factor_list()[1]) <= 1
