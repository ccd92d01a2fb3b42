"""Linear systems: time domains, feedback and stability."""

from __future__ import annotations

from typing import Any, NoReturn, overload

from sympy import Dummy, Matrix, Poly, Set, Symbol, eye

from ..core.errors import how_to_give_values
from ..core.numbers import to_sympy
from ..inputs import arguments
from ..inputs.numbers import finite
from ..kernels.fields.parts import IMAGINARY, approximate_part
from ..kernels.polynomials import arithmetic, fractions
from ..kernels.polynomials.coefficients import from_coefficients, refuse_unknown_constants
from ..kernels.systems import routh
from ..kernels.systems.gains import stable_gains
from ..objects.matrix import PolyMatrix, described
from ..objects.operands import as_ratio, checked_dt, own_variable, shared_dt
from ..objects.operators import entrywise
from ..objects.polynomial import Polynomial
from ..objects.rational import RationalFunction, Scalar, wrap_scalar
from ..objects.signatures import Number
from .adoption import adopt, adopt_together, entries_of, only_scalar
from .fractions import rlist
from .structure import varn


@overload
def syslin(
    dt: object, num: Scalar | Number, den: Polynomial | Number | None = None
) -> RationalFunction: ...
@overload
def syslin(dt: object, num: object, den: object = None) -> Any: ...
def syslin(dt: Any, num: Any, den: Any = None, *state_space: NoReturn) -> Any:
    """``num/den``, or the fraction ``num``, with that ``dt``. Nothing is cancelled.

    As in Scilab, ``num`` and ``den`` get the variable s for ``"c"``, and z for a discrete time.

    >>> from scipoly import s, syslin
    >>> syslin("c", 1, s + 1).dt, syslin(0.1, 1, s - 1)
    ('c', 1/(-1 +z))
    """
    if state_space:
        raise TypeError("syslin takes no state space: give it C * (s * eye(n) - A).inv() * B + D")
    dt = checked_dt(None if isinstance(dt, list) and not dt else dt)
    name = "s" if dt in ("c", None) else "z"
    if den is not None:
        value = rlist(num, den, dt)
        return value if dt is None else varn(value, name)
    value = adopt(num, "h")
    is_constant = own_variable(num) is None and not value.as_expr().free_symbols
    value = varn(value, name) if is_constant else value
    return entrywise(lambda entry: RationalFunction(entry.num, entry.den, dt), value)


@overload
def feedback(g: Scalar, h: Scalar | Number = 1) -> Scalar: ...
@overload
def feedback(g: PolyMatrix, h: object = 1) -> PolyMatrix: ...
@overload
def feedback(g: object, h: object = 1) -> Any: ...
def feedback(g: Any, h: Any = 1) -> Any:
    """The closed loop ``g*(1 + h*g)**-1``, Scilab's ``g /. h``. Beside a matrix, a scalar stands
    for that multiple of the identity.

    >>> from scipoly import feedback, s
    >>> feedback(1 / (s + 1), 2 / s)
    s/(2 +s +s²)
    """
    forward, back = adopt_together(g=g, h=h)
    if not isinstance(forward, PolyMatrix) and not isinstance(back, PolyMatrix):
        dt = shared_dt([forward, back])
        num, den = forward.num * back.den, forward.den * back.den + forward.num * back.num
        if not den:
            raise ZeroDivisionError("1 + g*h is zero, so the loop has no transfer function")
        return wrap_scalar(fractions.reduced(num._plain(), den._plain()), dt)
    unit = eye(next(v.shape[0] for v in (forward, back) if isinstance(v, PolyMatrix)))
    forward, back = (
        v if isinstance(v, PolyMatrix) else PolyMatrix(v * unit) for v in (forward, back)
    )
    if back.shape != forward.shape[::-1]:
        raise ValueError(
            f"g is {described(forward)}, so h must be {described(forward.T)}, not {described(back)}"
        )
    loop = back * forward + eye(back.shape[0])
    if not loop.det():
        raise ValueError("I + h*g is singular, so the loop has no transfer function")
    return forward * loop.inv()


def routh_t(p: Any, k: Any = None) -> Matrix:
    """Routh's table of a polynomial, or for a fraction and a gain that of ``p.den + k*p.num``.

    A zero row becomes the auxiliary polynomial's derivative, and a zero pivot ``Symbol("eps")``.

    >>> from scipoly import routh_t, s
    >>> routh_t(s**3 + 2 * s**2 + 3 * s + 10).tolist()
    [[1, 3], [2, 10], [-2, 0], [10, 0]]
    """
    value = only_scalar(adopt(p, "p"), "p")
    if shared_dt([value]) not in (None, "c"):
        raise ValueError("Routh's table is for continuous time: use is_stable or stable_range")
    if k is None and isinstance(value, RationalFunction):
        raise TypeError("p is a fraction: give the loop's gain k, or take the table of p.den")
    if k is not None:
        gain = to_sympy(finite(k, "k"))
        if any(symbol.name == value._variable.name for symbol in gain.free_symbols):
            raise ValueError(f"k contains {value._variable.name}: put a controller into p itself")
        value = value.den + gain * value.num
    poly = value.num._plain()
    if poly.is_zero:
        raise ValueError("the polynomial is zero, which has no table")
    numbers = (c for c in poly.coeffs() if c.is_number and not c.is_real)
    is_complex = any(approximate_part(c, IMAGINARY, 1) for c in numbers)
    if is_complex or any(c.is_real is False for c in poly.coeffs() if not c.is_number):
        raise ValueError("Routh's table needs real coefficients: is_stable takes complex ones too")
    taken = {symbol.name for symbol in poly.free_symbols}
    name = next(name for n in range(len(taken) + 1) if (name := "eps" + "_" * n) not in taken)
    return Matrix(routh.table(poly, Symbol(name)))


def _characteristic(v: Any) -> tuple[Poly, bool]:
    """The polynomial whose roots matter, and whether time is discrete."""
    value = adopt(v, "v")
    entries = entries_of(value)
    if isinstance(value, Polynomial):
        return value._plain(), False
    if not any(isinstance(entry, RationalFunction) for entry in entries):
        raise TypeError('v is a matrix without fractions: for a state matrix, give poly(A, "s")')
    dens = [fractions.reduced(*as_ratio(entry, value._variable)).den for entry in entries]
    return arithmetic.product(list(dict.fromkeys(dens))), shared_dt(entries) not in (None, "c")


def _names(poly: Poly) -> list[str]:
    return sorted({symbol.name for c in poly.coeffs() for symbol in c.free_symbols})


def is_stable(v: Any) -> bool:
    """Whether all roots of a polynomial, or poles of a fraction, have a negative real part, or
    for a discrete ``dt`` lie strictly inside the unit circle.

    >>> from scipoly import is_stable, s
    >>> is_stable(s**2 + 1e-40 * s + 1), is_stable(s**2 + 1)
    (True, False)
    """
    poly, is_discrete = _characteristic(v)
    refuse_unknown_constants(poly)
    if (verdict := routh.is_stable(poly, is_discrete)) is None:
        names = _names(poly)
        raise ValueError(
            f"a sign is undecided: {how_to_give_values(names)}, or use stable_range(v, {names[0]})"
        )
    return verdict


def stable_range(v: Any, k: Symbol | str) -> Set:
    """The real values of ``k`` for which ``v`` is stable.

    >>> from sympy.abc import k
    >>> from scipoly import s, stable_range
    >>> stable_range(s**3 + 3 * s**2 + 2 * s + k, k)
    Interval.open(0, 6)
    """
    name = k.name if isinstance(k, Symbol) else arguments.variable(k, "k").name
    value = adopt(v, "v")
    if name == value._variable.name:
        raise ValueError(f"{name} is the variable: k must be a symbol in the coefficients")
    if name not in {symbol.name for symbol in value.as_expr().free_symbols}:
        raise ValueError(f"v has no symbol named {name}: without a parameter, use is_stable")
    poly, is_discrete = _characteristic(value)
    refuse_unknown_constants(poly)
    gain = Dummy(name, real=True)
    own = {symbol: gain for symbol in poly.free_symbols_in_domain if symbol.name == name}
    rising = [c.subs(own) for c in reversed(poly.all_coeffs())]
    if not all(c.is_rational_function(gain) for c in rising):
        raise ValueError(
            f"{name} stands inside a function or a root: give that a symbol of its own"
        )
    if (found := stable_gains(from_coefficients(rising, poly.gen), gain, is_discrete)) is None:
        others = sorted(
            {u for c in poly.coeffs() for u in c.free_symbols if u.name != name}, key=str
        )
        advice = how_to_give_values([symbol.name for symbol in others])
        if unsigned := [u.name for u in others if not (u.is_positive or u.is_negative)]:
            advice += f", or declare the sign of {unsigned[0]}"
        raise ValueError(f"a sign is undecided: {advice}")
    return found
