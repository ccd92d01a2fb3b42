"""Other libraries' polynomials and transfer functions, taken for what they are.

They are known by their classes' names, so that none of those libraries is imported.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple

import sympy
from sympy import Dummy, Poly

from ..core import limits
from ..core.classes import lineage
from ..core.numbers import Exact, to_sympy
from ..core.sympy_internals import sampling_time
from ..core.values import Ratio
from ..kernels.polynomials import arithmetic
from ..kernels.polynomials.arithmetic import from_roots
from ..kernels.polynomials.coefficients import from_coefficients, modulo
from ..kernels.polynomials.evaluation import composed
from . import arguments
from .scalars import finite, residue_in

_X = Dummy("x")
_FLINTS_POLYNOMIALS = "only FLINT's over the integers, the rationals or a prime field are"
_BASES = {
    "Chebyshev": sympy.chebyshevt_poly,
    "Legendre": sympy.legendre_poly,
    "Laguerre": sympy.laguerre_poly,
    "Hermite": sympy.hermite_poly,
    "HermiteE": sympy.hermite_prob_poly,
}


class Foreign(NamedTuple):
    """Rows of polynomials or fractions in a stand-in variable.

    ``name`` is the variable that the object insists on, and ``usual_name`` the one that it
    gets when nothing else supplies one.
    """

    rows: list[list[Poly | Ratio]]
    name: str | None = None
    usual_name: str = "x"
    dt: Any = None


def _exact(values: Iterable[Any]) -> list[Exact]:
    return [finite(value, "a coefficient") for value in values]


def _rising(values: Iterable[Any]) -> Poly:
    return from_coefficients(_exact(values), _X)


def _named(poly: Poly, name: str) -> Foreign:
    return Foreign([[poly]], None if name == "x" else name)  # x is only NumPy's default


def _numpy_series(series: Any) -> Foreign:
    """Convert one of NumPy's series to powers, and undo the map from its domain to its window."""
    kinds = [kind.__name__ for kind in type(series).__mro__]
    if basis := next((_BASES[kind] for kind in kinds if kind in _BASES), None):
        limits.DENSE_DEGREE.check(len(series.coef), f"a {kinds[0]} series")
        poly = _rising([])
        for power, weight in enumerate(series.coef):
            if weight:
                term = arithmetic.multiply(_rising([weight]), basis(power, _X, polys=True))
                poly = arithmetic.add(poly, term)
    elif "Polynomial" in kinds:
        poly = _rising(series.coef)
    else:
        raise TypeError(f"the basis of {kinds[0]} is unknown: convert it to NumPy's Polynomial")
    a, b, c, d = map(to_sympy, _exact([*series.domain, *series.window]))
    if a == b:
        raise ValueError("the two ends of the series' domain are equal")
    if (a, b) != (c, d):
        poly = composed(poly, _rising([(b * c - a * d) / (b - a), (d - c) / (b - a)]))
    return _named(poly, getattr(series, "symbol", "x"))


def _system(rows: list[list[Poly | Ratio]], dt: Any) -> Foreign:
    dt = "d" if dt is True else dt
    return Foreign(rows, None, "s" if dt is None or dt == "c" else "z", dt)


def _falling_ratio(num: Any, den: Any) -> Ratio:
    return Ratio(_rising(num[::-1]), _rising(den[::-1]))


def _control(system: Any) -> Foreign:
    pairs = zip(system.num, system.den, strict=True)
    rows: list[list[Poly | Ratio]] = [list(map(_falling_ratio, *pair)) for pair in pairs]
    return _system(rows, "c" if system.dt == 0 else system.dt)


def _scipy(system: Any) -> Foreign:
    nums = system.num if system.num.ndim == 2 else [system.num]
    return _system([[_falling_ratio(num, system.den)] for num in nums], system.dt or "c")


def _scipy_by_roots(system: Any) -> Foreign:
    zeros, poles = (from_roots(_exact(roots), _X) for roots in (system.zeros, system.poles))
    ratio = Ratio(arithmetic.multiply(_rising([system.gain]), zeros), poles)
    return _system([[ratio]], system.dt or "c")


def _residues(values: Iterable[Any], modulus: Any) -> Poly:
    return modulo(_rising(map(int, values)), arguments.prime(modulus))


def _flints_residues(value: Any) -> Foreign:
    return Foreign([[_residues(value.coeffs(), int(value.modulus()))]])


def _in_sages_ring(value: Any) -> Poly:
    one = residue_in(value.base_ring().one())
    return _residues(value.list(), one[1]) if one else _rising(value.list())


def _sages_polynomial(value: Any) -> Foreign:
    return Foreign([[_in_sages_ring(value)]], value.variable_name())


def _sages_fraction(value: Any) -> Foreign:
    num, den = value.numerator(), value.denominator()
    return Foreign([[Ratio(_in_sages_ring(num), _in_sages_ring(den))]], num.variable_name())


def _refusal(advice: str) -> Callable[[Any], Foreign]:
    def refuse(value: Any) -> Foreign:
        raise TypeError(f"a {type(value).__name__} is no exact polynomial here: {advice}")

    return refuse


_READERS: dict[str, Callable[[Any], Foreign]] = {
    "numpy.ABCPolyBase": _numpy_series,
    "numpy.poly1d": lambda p: _named(_rising(p.coeffs[::-1]), p.variable),
    "flint.fmpz_poly": lambda p: Foreign([[_rising(p.coeffs())]]),
    "flint.fmpq_poly": lambda p: Foreign([[_rising(p.coeffs())]]),
    "flint.nmod_poly": _flints_residues,
    "flint.fmpz_mod_poly": _flints_residues,
    "flint.flint_poly": _refusal(_FLINTS_POLYNOMIALS),
    "flint.flint_series": _refusal(_FLINTS_POLYNOMIALS),
    "sage.Polynomial": _sages_polynomial,
    "sage.FractionFieldElement_1poly_field": _sages_fraction,
    "sage.FpTElement": _sages_fraction,
    "sage.Factorization": _refusal("multiply it out with its .value()"),
    "control.TransferFunction": _control,
    "control.StateSpace": _refusal("use ss2tf, which is exact where control.tf rounds"),
    "scipy.StateSpace": _refusal("use ss2tf, which is exact where its .to_tf() rounds"),
    "control.LTI": _refusal("convert it with control.tf"),
    "scipy.TransferFunction": _scipy,
    "scipy.ZerosPolesGain": _scipy_by_roots,
    "scipy.LinearTimeInvariant": _refusal("convert it with its .to_tf()"),
}


@cache
def _reader(kind: type) -> Callable[[Any], Foreign] | None:
    return next((_READERS[name] for name in lineage(kind) if name in _READERS), None)


def is_sympy_system(value: Any) -> bool:
    return "sympy.LinearTimeInvariant" in lineage(value.__class__)


def is_foreign(value: Any) -> bool:
    return _reader(value.__class__) is not None or is_sympy_system(value)


def read_foreign(value: Any) -> Foreign:
    """Read any foreign object except a system of SymPy's, whose parts are expressions."""
    reader = _reader(value.__class__)
    assert reader
    return reader(value)


def state_space_of(value: Any) -> tuple[Any, Any, Any, Any, Any] | None:
    """Return A, B, C, D and dt of another library's state space, or None for anything else."""
    kinds = lineage(value.__class__)
    if "sympy.StateSpace" in kinds or "sympy.DiscreteStateSpace" in kinds:
        return *value.args[:4], sampling_time(value) or "c"  # type: ignore[return-value]
    if "control.StateSpace" in kinds:
        dt = "c" if value.dt == 0 else value.dt
    elif "scipy.StateSpace" in kinds:
        dt = value.dt or "c"
    else:
        return None
    return value.A, value.B, value.C, value.D, "d" if dt is True else dt
