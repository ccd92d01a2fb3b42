"""Routh's table, and the stability of linear systems."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from sympy import Dummy, Expr, Matrix, MatrixBase, Poly, Rational, Set, Symbol
from sympy.logic.boolalg import Boolean

from ..core.callers import warn
from ..core.digits import terminating_decimal
from ..core.errors import how_to_give_values
from ..core.numbers import to_sympy
from ..core.values import is_known_number
from ..inputs import arguments
from ..inputs.containers import as_table, is_container
from ..inputs.foreign import is_foreign, is_sympy_system
from ..inputs.scalars import finite
from ..kernels.fields.parts import approximate_part
from ..kernels.numerics.boxes import IMAGINARY
from ..kernels.polynomials import arithmetic, fractions
from ..kernels.polynomials.coefficients import (
    from_coefficients,
    is_over_numbers,
    refuse_unknown_constants,
)
from ..kernels.systems import routh
from ..kernels.systems.conditions import conditions
from ..kernels.systems.gains import stable_gains
from ..kernels.systems.margins import hangs_on_rounding
from ..objects.aliases import DtLike, PolynomialLike, VariableLike
from ..objects.operands import as_ratio, checked_dt, own_variable, shared_dt
from ..objects.polynomial import Polynomial
from ..objects.rational import RationalFunction
from ..objects.wrapping import entries_of, entry_if_single, unwrap, variable_in
from .adoption import Value, adopt_complex, only_scalar

# A double with more digits than this was computed, and not typed.
_TYPED_DIGITS = 12
_STATE_MATRIX = 'v is a matrix without fractions in s or z: for a state matrix, give poly(A, "s")'


def routh_t(p: PolynomialLike, k: PolynomialLike | None = None) -> Matrix:
    """Return Routh's table of a polynomial, or of a loop with a gain.

    A zero row above the last is replaced by the derivative of the auxiliary polynomial. A zero at
    the start of any other such row is replaced by ``Symbol("eps")``.

    Parameters
    ----------
    p : PolynomialLike
        A polynomial or, if ``k`` is given, the fraction of an open loop.
    k : PolynomialLike, optional
        A gain, as a number or a symbol. The table is then that of ``p.den + k*p.num``.

    Returns
    -------
    sympy.Matrix
        One row for each power, from the highest.

    Raises
    ------
    TypeError
        If ``p`` is a fraction and no gain is given.
    ValueError
        If ``p`` is in discrete time.

    Examples
    --------
    >>> from scipoly import routh_t, s
    >>> routh_t(s**3 + 2 * s**2 + 3 * s + 10).tolist()
    [[1, 3], [2, 10], [-2, 0], [10, 0]]
    """
    value = only_scalar(adopt_complex(p, "p", "stability"), "p")
    if shared_dt([value]) not in (None, "c"):
        raise ValueError("Routh's table is for continuous time: use is_stable or stable_range")
    if k is None and isinstance(value, RationalFunction):
        raise TypeError("p is a fraction: give the loop's gain k, or take the table of p.den")
    if k is not None:
        gain = to_sympy(finite(k, "k"))
        if any(symbol.name == variable_in(value).name for symbol in gain.free_symbols):
            raise ValueError(
                f"k contains {variable_in(value).name}: multiply p by the controller instead"
            )
        value = value.den + gain * value.num
    poly = unwrap(value.num)
    if poly.is_zero:
        raise ValueError("the polynomial is zero, which has no table")
    numbers = (c for c in poly.coeffs() if is_known_number(c) and not c.is_real)
    is_complex = any(approximate_part(c, IMAGINARY, 1) for c in numbers)
    if is_complex or any(c.is_real is False for c in poly.coeffs() if not is_known_number(c)):
        raise ValueError("Routh's table needs real coefficients: is_stable takes complex ones too")
    taken = {symbol.name for symbol in poly.free_symbols}
    name = "eps"
    while name in taken:
        name += "_"
    rows, width = routh.table_rows(poly, Symbol(name)), poly.degree() // 2 + 1
    return Matrix([row.entries + [0] * (width - len(row.entries)) for row in rows])


class Characteristic(NamedTuple):
    """The polynomial whose roots decide stability, and the region that they must lie in."""

    poly: Poly
    is_discrete: bool


def characteristic(value: Value, dt: Any) -> Characteristic:
    """Return the polynomial whose roots decide stability, and the time domain to judge it in."""
    value = entry_if_single(value)
    entries = entries_of(value)
    if isinstance(value, Polynomial):
        poly = unwrap(value)
    elif any(isinstance(entry, RationalFunction) for entry in entries):
        dens = [fractions.reduced(*as_ratio(entry, variable_in(value))).den for entry in entries]
        poly = arithmetic.product(list(dict.fromkeys(dens)))
    else:
        raise TypeError(_STATE_MATRIX)
    refuse_unknown_constants(poly)

    own, given = shared_dt(entries), checked_dt(dt)
    if own is not None and given is not None and own != given:
        if "c" in (own, given) or "d" not in (own, given):
            raise ValueError(f"dt={given!r} contradicts the value's own dt={own!r}: leave it out")
    elif own is None and given is None and poly.gen.name == "z" and not poly.is_ground:
        warn(
            "this value is in z but has no dt, so it was judged by the left half-plane: "
            'give dt="d" for the unit circle, or dt="c" for the half-plane'
        )
    return Characteristic(poly, (own or given) not in (None, "c"))


def _adopted(v: Any) -> Value:
    """Adopt the argument. In a state matrix with several parameters, none is the variable."""
    if (
        is_container(v)
        and not isinstance(v, Iterator)
        and len(entries := as_table(v, "v").entries) > 1
    ):
        are_plain = not any(own_variable(e) or is_foreign(e) or isinstance(e, str) for e in entries)
        names = {s.name for e in entries if isinstance(e, Expr) for s in e.free_symbols}
        if are_plain and len(names) > 1 and not names & {"s", "z"}:
            raise TypeError(_STATE_MATRIX)
    return adopt_complex(v, "v", "stability")


def _symbols(poly: Poly) -> list[Symbol]:
    return sorted({symbol for c in poly.coeffs() for symbol in c.free_symbols}, key=str)


def _has_computed_doubles(v: Any, value: Value) -> bool:
    """Say whether another library's system came with a denominator that has been rounded."""
    if not is_foreign(v) or is_sympy_system(v) or "flint" in type(v).__module__:
        return False
    polys = (e if isinstance(e, Polynomial) else e.den for e in entries_of(value))
    numbers = (n for poly in polys for c in poly.coeffs() for n in c.atoms(Rational))
    return any(
        n.q > 10**5 and terminating_decimal(n.p, n.q, _TYPED_DIGITS) is None for n in numbers
    )


def is_stable(v: PolynomialLike, dt: DtLike = None) -> bool:
    """Decide exactly whether a polynomial, a fraction or a matrix of fractions is stable.

    In continuous time, every root of the polynomial, or pole of the cancelled fraction, must have
    a negative real part. In discrete time, each must lie strictly inside the unit circle.

    Parameters
    ----------
    v : polynomial, fraction or matrix of fractions
        With symbols, their assumptions must decide every sign.
    dt : "c", "d" or a positive number, optional
        The time domain of a value that has none of its own. The default is continuous time.

    Returns
    -------
    bool
        A root on the boundary counts as unstable.

    Raises
    ------
    ValueError
        If the answer depends on a symbol, or if ``dt`` contradicts the value's own.
    TypeError
        If ``v`` is a matrix without fractions.

    Warns
    -----
    AmbiguityWarning
        If a value in ``z`` has no time domain, or if the verdict on another library's system hangs
        on how its doubles were rounded.

    Examples
    --------
    >>> from scipoly import is_stable, s, z
    >>> is_stable(s**2 + 1e-40 * s + 1), is_stable(s**2 + 1), is_stable(1 / (z - 0.5), dt="d")
    (True, False, True)
    """
    value = _adopted(v)
    poly, is_discrete = characteristic(value, dt)
    name, entries = variable_in(value).name, entries_of(value)
    is_inferred = isinstance(v, list | tuple | MatrixBase) and name not in ("s", "z", "p", "x")
    if is_inferred and len(entries) > 1 and not any(map(own_variable, as_table(v, "v").entries)):
        warn(
            f"v was taken for a transfer function in {name}: for a state matrix, give "
            f'poly(A, "s"), and for that reading, PolyMatrix(v, "{name}")'
        )
    if (verdict := routh.is_stable(poly, is_discrete)) is None:
        names = [symbol.name for symbol in _symbols(poly)]
        raise ValueError(
            f"a sign is undecided: {how_to_give_values(names)}, or use "
            f"stable_range(v, {names[0]}) or stable_conditions(v)"
        )
    is_rounded = is_over_numbers(poly) and not poly.is_ground and _has_computed_doubles(v, value)
    if is_rounded and hangs_on_rounding(poly, is_discrete):
        warn(
            "a pole is within rounding of the boundary, so this verdict hangs on the last digits "
            "of the system's doubles: build the fraction from exact values, such as exp(-T), or "
            "pass from_sympy(v) to take the doubles as exact"
        )
    return verdict


def stable_range(v: PolynomialLike, k: VariableLike, dt: DtLike = None) -> Set:
    """Find the real values of a parameter for which a value is stable.

    Parameters
    ----------
    v : polynomial, fraction or matrix of fractions
        Its coefficients are rational in ``k``. If they hold other symbols, those need known signs,
        and each of Routh's conditions must be linear in ``k``.
    k : Symbol or str
        The parameter, or its name.
    dt : "c", "d" or a positive number, optional
        The time domain of a value that has none of its own. The default is continuous time.

    Returns
    -------
    sympy.Set
        Its ends are exact. A pole that cancels only at a single value of ``k`` still counts there.

    Raises
    ------
    ValueError
        If ``v`` does not hold ``k``, if a sign depends on another symbol, or if ``dt`` contradicts
        the value's own.

    Warns
    -----
    AmbiguityWarning
        If a value in ``z`` has no time domain.

    Examples
    --------
    >>> from sympy.abc import k
    >>> from scipoly import s, stable_range, z
    >>> stable_range(s**3 + 3 * s**2 + 2 * s + k, k), stable_range(z - 0.5 + k, k, dt="d")
    (Interval.open(0, 6), Interval.open(-1/2, 3/2))
    """
    name = k.name if isinstance(k, Symbol) else arguments.variable(k, "k").name
    value = _adopted(v)
    if name == variable_in(value).name:
        if len(entries_of(value)) > 1:
            raise TypeError(_STATE_MATRIX)
        raise ValueError(f"{name} is the variable: k must be a symbol in the coefficients")
    if name not in {symbol.name for symbol in value.as_expr().free_symbols}:
        raise ValueError(f"v has no symbol named {name}: without a parameter, use is_stable")
    poly, is_discrete = characteristic(value, dt)
    routh.check_degree(poly.degree())
    gain = Dummy(name, real=True)
    own = {symbol: gain for symbol in _symbols(poly) if symbol.name == name}
    rising = [c.subs(own) for c in reversed(poly.all_coeffs())]
    if not all(c.is_rational_function(gain) for c in rising):
        raise ValueError(
            f"{name} stands inside a function or a root: replace that part with a new symbol"
        )
    if (found := stable_gains(from_coefficients(rising, poly.gen), gain, is_discrete)) is None:
        others = [symbol for symbol in _symbols(poly) if symbol.name != name]
        advice = how_to_give_values([symbol.name for symbol in others])
        if unsigned := [u.name for u in others if not (u.is_positive or u.is_negative)]:
            advice += f", or declare the sign of {unsigned[0]}"
        raise ValueError(f"a sign is undecided: {advice}, or use stable_conditions(v)")
    return found


def stable_conditions(v: PolynomialLike, dt: DtLike = None) -> Boolean:
    """Find the conditions on all symbols under which a value is stable.

    Parameters
    ----------
    v : polynomial, fraction or matrix of fractions
        Its symbols are taken to be real. What their assumptions already decide is left out.
    dt : "c", "d" or a positive number, optional
        The time domain of a value that has none of its own. The default is continuous time.

    Returns
    -------
    sympy.logic.boolalg.Boolean
        It holds exactly where ``v`` is stable. Where the leading coefficient vanishes, the
        polynomial of the lower degree decides.

    Raises
    ------
    ValueError
        If a symbol cannot be real, if a coefficient such as ``sqrt(k)`` may or may not be, or if
        ``dt`` contradicts the value's own.

    Warns
    -----
    AmbiguityWarning
        If a value in ``z`` has no time domain.

    Examples
    --------
    >>> from sympy.abc import a, b, c
    >>> from scipoly import s, stable_conditions
    >>> stable_conditions(s**3 + a * s**2 + b * s + c)
    (a > 0) & (c > 0) & (a*b > c)
    """
    poly, is_discrete = characteristic(_adopted(v), dt)
    routh.check_degree(poly.degree())
    real = {}
    for symbol in _symbols(poly):
        if symbol.is_real is False:
            raise ValueError(f"{symbol.name} cannot be real: write it as I times a real symbol")
        if not symbol.is_real:
            real[symbol] = Dummy(symbol.name, **symbol.assumptions0, real=True)
    rising = [c.xreplace(real) for c in reversed(poly.all_coeffs())]
    found = conditions(from_coefficients(rising, poly.gen), is_discrete)
    return found.xreplace({dummy: symbol for symbol, dummy in real.items()})
