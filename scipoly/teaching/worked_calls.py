"""``explain(function, *arguments)``: the calls that can be worked, and the steps that each gets."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sympy import Expr, Matrix, Poly, S, Symbol

from ..core.values import Ratio, symbols_in
from ..functions import divisors, rational_functions, responses, spectra, stability
from ..functions.adoption import adopt, adopt_together, only_polynomial, only_scalar
from ..functions.construction import poly
from ..functions.roots import polynomial_of, roots
from ..inputs.containers import as_table
from ..kernels.polynomials.coefficients import from_coefficients
from ..kernels.polynomials.factoring import irreducible_factors
from ..objects.operands import as_ratio, shared_dt
from ..objects.polynomial import Polynomial
from ..objects.wrapping import unwrap, variable_in
from ..writing.expressions import as_sympy_writes
from ..writing.latex import typewriter
from . import exercises, range_steps, routh_steps
from .division_steps import long_division
from .document import Step, Worked
from .exercises import TOO_LONG, Exercise, fits
from .formulas import literal
from .jordan_steps import MatrixFunction, expression_matrix, is_short_matrix, jordan_form
from .matrix_steps import matrix_name
from .notation import Notation, is_short
from .transform_steps import Inversion, with_delays

_HIGHEST_DEGREE = 8
_HIGHEST_ORDER = 4
# Routh's table in a gain grows about twice as long with each row.
_HIGHEST_DEGREE_WITH_SYMBOLS = 6


def _in_full_or_short(
    result: Any, polys: list[Poly], problem: str, steps: Callable[[Notation], Worked] | None
) -> Exercise:
    """Return the exercise with ``steps`` if the problem is small, and otherwise a summary."""
    is_small = all(p.degree() <= _HIGHEST_DEGREE and fits(p) for p in polys)
    write = Notation(polys[0].gen, {symbol for p in polys for symbol in symbols_in(p)})
    summary = _summary(result, f"{problem} The degree is {max(p.degree() for p in polys):,}.")
    return Exercise(result, write, steps if is_small else None, summary)


def _summary(result: Any, problem: str) -> Callable[[Notation], Worked]:
    def worked(write: Notation) -> Worked:
        text = as_sympy_writes(result)
        answer = Step(["The result is too long to show."])
        if len(text) < 200:
            answer = Step(["The result is ", literal(text, typewriter(text)), "."])
        return Worked([Step([problem]), Step([TOO_LONG]), answer], [answer])

    return worked


def _division(p: Any, q: Any) -> Exercise:
    values = zip(adopt_together(p=p, q=q), "pq", strict=True)
    dividend, divisor = (only_polynomial(*pair) for pair in values)
    polys = [unwrap(dividend), unwrap(divisor)]
    return _in_full_or_short(
        divisors.pdiv(p, q),
        polys,
        "Divide two polynomials.",
        lambda write: long_division(write, *polys),
    )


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
    return _in_full_or_short(result, polys, problem, steps if _is_short_table(polys[0]) else None)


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
    return _in_full_or_short(result, polys, problem, steps if _is_short_table(real) else None)


def _inversion(result: Any, h: Any, time: Any, is_discrete: bool) -> Exercise:
    """Explain a call of ``ilaplace`` or of ``iztrans``."""
    value = only_scalar(adopt(h, "h"), "h")
    ratio = as_ratio(value, variable_in(value))
    symbol = _without_assumptions(responses.time_symbol(time, "the time", value))

    def steps(write: Notation) -> Worked:
        write.names.add(symbol.name)
        return Inversion(write, symbol, is_discrete).worked(ratio)

    problem = "Find the inverse transform of a fraction."
    return _in_full_or_short(
        result, list(ratio), problem, steps if _has_workable_poles(ratio) else None
    )


def _without_assumptions(time: Expr) -> Expr:
    """Return the time as a plain symbol, since a positive n would drop the sample at 0."""
    return Symbol(time.name) if time.is_Symbol else time


def _has_workable_poles(ratio: Ratio) -> bool:
    """Say whether the residues can be shown. A high factor needs decimals, which symbols lack."""
    return symbols_in(ratio) == {ratio.den.gen} or (
        ratio.den.degree() <= _HIGHEST_DEGREE
        and all(factor.degree() <= 2 for factor, _ in irreducible_factors(ratio.den))
    )


def _laplace(h: Any, t: Any, digits: int | None = None) -> Exercise:
    result, parts = responses.ilaplace(h, t, digits), responses.delayed_fractions(h)
    if not parts:
        return _inversion(result, h, t, is_discrete=False)
    values = {delay: only_scalar(value, "h") for delay, value in parts}
    ratios = {delay: as_ratio(value, variable_in(value)) for delay, value in values.items()}
    time = _without_assumptions(responses.time_symbol(t, "the time", parts[0][1]))

    def steps(write: Notation) -> Worked:
        write.names |= {time.name, *(s.name for delay in ratios for s in delay.free_symbols)}
        return with_delays(write, time, ratios)

    polys = [part for ratio in ratios.values() for part in ratio]
    problem = "Find the inverse transform of delayed fractions."
    is_workable = all(map(_has_workable_poles, ratios.values()))
    return _in_full_or_short(result, polys, problem, steps if is_workable else None)


def _z_transform(h: Any, n: Any, digits: int | None = None) -> Exercise:
    return _inversion(responses.iztrans(h, n, digits), h, n, is_discrete=True)


def _roots(p: Any, *arguments: Any, **keywords: Any) -> Exercise:
    plain = polynomial_of(p)
    return exercises.equation(plain, roots(plain, *arguments, **keywords))


def _partial_fractions(h: Any) -> Exercise:
    return exercises.fraction(only_scalar(adopt(h, "h"), "h"), rational_functions.pfss(h))


def _eigenvectors(A: Any, digits: int | None = None) -> Exercise:
    result, given = spectra.eigenvectors(A, digits), spectra.square(A, None)
    if given.order < 2:  # ``poly`` would take its entry for a root
        return _of_a_matrix(A, result, "Find the eigenvalues and eigenvectors", None)
    return exercises.construction(A, _eigenvalue_symbol(given), solve=True)._replace(result=result)


def _eigenvalue_symbol(given: spectra.Square, time: Expr = S.One) -> Symbol:
    taken = given.names | {symbol.name for symbol in time.free_symbols}
    return next(Symbol(name) for name in ("λ", "μ", "ν", "λ_") if name not in taken)


def _of_a_matrix(
    A: Any,
    result: Any,
    task: str,
    steps: Callable[..., Worked] | None,
    time: Expr = S.One,
) -> Exercise:
    """Return the exercise with ``steps`` if the matrix is small, and otherwise a summary."""
    given = spectra.square(A, None)
    matrix, variable = given.shaped(given.values), _eigenvalue_symbol(given, time)
    in_full = None
    if steps and 1 < given.order <= _HIGHEST_ORDER and all(map(exercises.is_plain, matrix)):
        characteristic = unwrap(poly(matrix, variable))
        if fits(characteristic) and (
            not given.names or _has_short_eigenvectors(matrix, characteristic)
        ):
            in_full = partial(steps, matrix=matrix, poly=characteristic)
    write = Notation(
        variable, matrix.free_symbols, exercises.is_in_decimals(A, as_table(A, "A"), given.values)
    )

    def summary(write: Notation) -> Worked:
        problem = Step([f"{task} of a matrix of order {given.order}."])
        if is_short_matrix(matrix):
            problem = Step(
                [f"{task} of the matrix"], matrix_name(write), [write.matrix(matrix.tolist())]
            )
        if not given.order:
            empty = Step(["The matrix has no entries, so the result is empty."])
            return Worked([problem, empty], [empty])
        reason = TOO_LONG if given.order > 1 else "A matrix of order 1 acts as its one entry does."
        answer = _matrices_in(write, result) or [Step(["The result is too long to show."])]
        return Worked([problem, Step([reason]), *answer], answer)

    return Exercise(result, write, in_full, summary)


def _matrices_in(write: Notation, result: Any) -> list[Step]:
    """Return steps that state the result of a function of a matrix, if it is short."""
    if isinstance(result, list):  # the eigenvectors of a matrix of order 1
        values = [write.number(value) for value, _, _ in result]
        ending = ", and every vector other than zero is an eigenvector."
        return [Step(["The eigenvalue is ", value, ending]) for value in values]
    named = dict(zip("PJ", result, strict=False)) if isinstance(result, tuple) else {"": result}
    if not named or not all(map(is_short_matrix, named.values())):
        return []
    steps = [
        Step([], literal(name) if name else None, [expression_matrix(write, matrix)])
        for name, matrix in named.items()
    ]
    return [steps[0]._replace(sentence=["The result is"]), *steps[1:]]


def _has_short_eigenvectors(matrix: Matrix, characteristic: Poly) -> bool:
    """Say whether they can be shown exactly. Long ones need decimals, which symbols lack."""
    if any(factor.degree() > 2 for factor, _ in irreducible_factors(characteristic)):
        return False
    return all(map(exercises.is_plain, spectra.jordan(matrix)[0]))


def _jordan(A: Any, digits: int | None = None) -> Exercise:
    return _of_a_matrix(A, spectra.jordan(A, digits), "Find Jordan's form", jordan_form)


def _matrix_function(A: Any, result: Matrix, given_time: Any, is_power: bool) -> Exercise:
    time = _without_assumptions(spectra.time_beside(spectra.square(A, None), given_time))

    def steps(write: Notation, matrix: Matrix, poly: Poly) -> Worked:
        return MatrixFunction(write, time, is_power).worked(matrix, poly)

    task = "Find a power" if is_power else "Find the exponential"
    is_too_long = time.is_number and is_power and not all(is_short([entry]) for entry in result)
    return _of_a_matrix(A, result, task, None if is_too_long else steps, time)


def _exponential(A: Any, t: Any = 1, digits: int | None = None) -> Exercise:
    return _matrix_function(A, spectra.expm(A, t, digits), t, is_power=False)


def _power(A: Any, n: Any, digits: int | None = None) -> Exercise:
    return _matrix_function(A, spectra.powm(A, n, digits), n, is_power=True)


WORKED: dict[Callable[..., Any], Callable[..., Exercise]] = {
    poly: exercises.construction,
    roots: _roots,
    rational_functions.pfss: _partial_fractions,
    divisors.pdiv: _division,
    stability.is_stable: _stability,
    stability.stable_range: _range,
    responses.ilaplace: _laplace,
    responses.iztrans: _z_transform,
    spectra.eigenvectors: _eigenvectors,
    spectra.jordan: _jordan,
    spectra.expm: _exponential,
    spectra.powm: _power,
}
