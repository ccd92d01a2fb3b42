"""``explain(function, *arguments)``: the calls that can be worked, and the steps that each gets."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any

from sympy import Expr, Poly, Symbol

from ..core.values import Ratio, symbols_in
from ..functions import (
    canonical_forms,
    divisors,
    matrix_functions,
    rational_functions,
    responses,
    spectra,
    stability,
    state_space,
)
from ..functions.adoption import adopt, adopt_together, only_polynomial, only_scalar, polynomials_of
from ..functions.construction import poly
from ..functions.roots import polynomial_of, roots
from ..kernels.polynomials.coefficients import from_coefficients
from ..kernels.polynomials.factoring import irreducible_factors
from ..objects.operands import as_ratio, shared_dt
from ..objects.polynomial import Polynomial
from ..objects.wrapping import unwrap, variable_in
from . import exercises, matrix_calls, range_steps, routh_steps
from .division_steps import long_division
from .document import Worked
from .euclid_steps import euclid
from .exercises import Exercise, in_full_or_short, without_assumptions
from .notation import Notation
from .transform_steps import Inversion, with_delays

_HIGHEST_DEGREE, _MOST_POLYNOMIALS = 8, 4
# Routh's table in a gain grows about twice as long with each row.
_HIGHEST_DEGREE_WITH_SYMBOLS = 6


def _division(p: Any, q: Any) -> Exercise:
    values = zip(adopt_together(p=p, q=q), "pq", strict=True)
    dividend, divisor = (only_polynomial(*pair) for pair in values)
    polys = [unwrap(dividend), unwrap(divisor)]
    return in_full_or_short(
        divisors.pdiv(p, q),
        polys,
        "Divide two polynomials.",
        lambda write: long_division(write, *polys),
    ).asking("division", dividend, divisor)


def _common_divisor(items: Any, *more: Any) -> Exercise:
    result = divisors.gcd(items, *more)
    polys = list(map(unwrap, polynomials_of(adopt(items, "items"), "items")))
    steps = partial(euclid, polys=polys) if len(polys) <= _MOST_POLYNOMIALS else None
    problem = "Find a greatest common divisor."
    return in_full_or_short(result, polys, problem, steps).asking("polynomial", result, "gcd")


def _system(v: Any, dt: Any) -> tuple[Ratio | Poly, list[Poly], bool]:
    """Return the value, its polynomials with the characteristic one first, and its kind of time."""
    value = only_scalar(adopt(v, "v"), "v")
    found = stability.characteristic(value, dt or shared_dt([value]) or "c")
    given = unwrap(value)
    return given, [found.poly, *([] if isinstance(value, Polynomial) else given)], found.is_discrete


def _is_short_table(characteristic: Poly) -> bool:
    has_symbols = not all(c.is_Rational for c in characteristic.coeffs())
    return bool(characteristic.degree() <= _HIGHEST_DEGREE_WITH_SYMBOLS or not has_symbols)


def _stability(v: Any, dt: Any = None) -> Exercise:
    result = stability.is_stable(v, dt)
    given, polys, is_discrete = _system(v, dt)

    def steps(write: Notation) -> Worked:
        return routh_steps.stability(write, given, polys[0], is_discrete)

    problem = "Decide whether a system is stable."
    exercise = in_full_or_short(
        result, polys, problem, steps if _is_short_table(polys[0]) else None
    )
    return exercise.asking("stability", result)


def _range(v: Any, k: Any, dt: Any = None) -> Exercise:
    """Explain a call of ``stable_range``."""
    result = stability.stable_range(v, k, dt)
    given, polys, is_discrete = _system(v, dt)
    name = k if isinstance(k, str) else k.as_expr().name
    gain = Symbol(name, real=True)
    own = {symbol: gain for symbol in symbols_in(polys[0]) if symbol.name == name}
    real = from_coefficients([c.subs(own) for c in polys[0].all_coeffs()[::-1]], polys[0].gen)

    def steps(write: Notation) -> Worked:
        return range_steps.gain_range(write, given, real, is_discrete, gain, result)

    problem = "Find the gains for which a system is stable."
    exercise = in_full_or_short(result, polys, problem, steps if _is_short_table(real) else None)
    return exercise.asking("range", result, Symbol(name))


def _inversion(result: Any, h: Any, time: Any, is_discrete: bool) -> Exercise:
    """Explain a call of ``ilaplace`` or of ``iztrans``."""
    value = only_scalar(adopt(h, "h"), "h")
    ratio = as_ratio(value, variable_in(value))
    symbol = without_assumptions(responses.time_symbol(time, "the time", value))

    def steps(write: Notation) -> Worked:
        write.names.add(symbol.name)
        return Inversion(write, symbol, is_discrete).worked(ratio)

    problem = "Find the inverse transform of a fraction."
    return in_full_or_short(
        result, list(ratio), problem, steps if _has_workable_poles(ratio) else None
    )


def _has_workable_poles(ratio: Ratio) -> bool:
    """Say whether the residues can be shown. A high factor needs decimals, which symbols lack."""
    return symbols_in(ratio) == {ratio.den.gen} or (
        ratio.den.degree() <= _HIGHEST_DEGREE
        and all(factor.degree() <= 2 for factor, _ in irreducible_factors(ratio.den))
    )


def _laplace(h: Any, t: Any, digits: int | None = None) -> Exercise:
    return _as_a_response(_laplace_steps(h, t, digits), responses.ilaplace, h, t, digits)


def _as_a_response(
    exercise: Exercise, inverse: Callable[..., Expr], h: Any, time: Any, digits: int | None
) -> Exercise:
    """Add the question. Its key is exact wherever the steps are."""
    symbol = (
        Symbol(time)
        if isinstance(time, str)
        else time
        if isinstance(time, Symbol)
        else time.as_expr()
    )
    key = inverse(h, time) if digits and exercise.in_full else exercise.result
    return exercise.asking("response", key, symbol, inverse is responses.iztrans, digits=digits)


def _laplace_steps(h: Any, t: Any, digits: int | None) -> Exercise:
    result, parts = responses.ilaplace(h, t, digits), responses.delayed_fractions(h)
    if not parts:
        return _inversion(result, h, t, is_discrete=False)
    values = {delay: only_scalar(value, "h") for delay, value in parts}
    ratios = {delay: as_ratio(value, variable_in(value)) for delay, value in values.items()}
    time = without_assumptions(responses.time_symbol(t, "the time", parts[0][1]))

    def steps(write: Notation) -> Worked:
        write.names |= {time.name, *(s.name for delay in ratios for s in delay.free_symbols)}
        return with_delays(write, time, ratios)

    polys = [part for ratio in ratios.values() for part in ratio]
    problem = "Find the inverse transform of delayed fractions."
    is_workable = all(map(_has_workable_poles, ratios.values()))
    return in_full_or_short(result, polys, problem, steps if is_workable else None)


def _z_transform(h: Any, n: Any, digits: int | None = None) -> Exercise:
    exercise = _inversion(responses.iztrans(h, n, digits), h, n, is_discrete=True)
    return _as_a_response(exercise, responses.iztrans, h, n, digits)


def _roots(p: Any, *arguments: Any, **keywords: Any) -> Exercise:
    plain = polynomial_of(p)
    digits = inspect.signature(roots).bind(plain, *arguments, **keywords).arguments.get("digits")
    return exercises.equation(plain, roots(plain, *arguments, **keywords), digits)


def _partial_fractions(h: Any) -> Exercise:
    return exercises.fraction(only_scalar(adopt(h, "h"), "h"), rational_functions.pfss(h))


WORKED: dict[Callable[..., Any], Callable[..., Exercise]] = {
    poly: exercises.construction,
    roots: _roots,
    rational_functions.pfss: _partial_fractions,
    divisors.pdiv: _division,
    stability.is_stable: _stability,
    stability.stable_range: _range,
    responses.ilaplace: _laplace,
    responses.iztrans: _z_transform,
    divisors.gcd: _common_divisor,
    spectra.eigenvectors: matrix_calls.eigenvectors,
    spectra.jordan: matrix_calls.jordan,
    matrix_functions.expm: matrix_calls.exponential,
    matrix_functions.powm: matrix_calls.power,
    state_space.minimal_poly: matrix_calls.minimal_polynomial,
    state_space.ss2tf: matrix_calls.transfer_function,
    canonical_forms.smith: matrix_calls.smith,
}
