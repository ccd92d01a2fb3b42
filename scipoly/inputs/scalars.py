"""The one gate through which every number passes on its way to being exact."""

from __future__ import annotations

import math
import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

from mpmath.libmp import finf, fnan, fninf
from mpmath.libmp import from_rational as rounded_raw
from sympy import QQ, ZZ, Expr, Float, Poly, RootSum, nan, oo, zoo
from sympy.core.evalf import pure_complex

from ..core import floats, limits
from ..core.classes import is_sages, lineage
from ..core.digits import read_decimal
from ..core.modulus import modulus_of
from ..core.numbers import MOST_BITS, Exact, Gaussian, from_rational, is_finite, to_sympy
from ..core.sympy_internals import float_precision
from ..core.values import is_indexed_root

_RESIDUES = {"sympy.ModularInteger", "sage.FiniteRingElement"}
_RESIDUES |= {"flint.nmod", "flint.fmpz_mod", "flint.fq_default"}
_NOT_FINITE = {finf: oo, fninf: -oo, fnan: nan}


class NotANumber(TypeError):
    """Raised with what was found, for the caller to say where."""


def is_residue_class(kind: type) -> bool:
    return not _RESIDUES.isdisjoint(lineage(kind))


def residue_in(value: Any) -> tuple[int, int] | None:
    """Return an element of a finite ring of SymPy's, FLINT's or Sage's, with its modulus."""
    if not is_residue_class(value.__class__):
        return None
    if "flint.fmpz_mod" in lineage(value.__class__):  # it has no member that tells its modulus
        return int(value), int(value * 0 - 1) + 1
    if not hasattr(value, "modulus"):
        raise ValueError(
            "the modulus must be a prime: fields of prime-power order are out of scope"
        )
    return int(value), int(value.modulus())


def exact(value: Any) -> Exact:
    """Return the exact value of any library's number, or raise ``NotANumber``."""
    kind = type(value)
    if kind is int:
        if value.bit_length() > MOST_BITS:
            limits.check_bits(value.bit_length() - 1, "an integer")
        return value
    if kind is Fraction:
        return from_rational(value)
    if isinstance(value, float):
        if math.isfinite(value):
            return floats.from_double(value)
        return _decimal_not_finite(Decimal(value))
    if kind is Gaussian or isinstance(value, complex):
        return _complex(exact(value.real), exact(value.imag))
    if isinstance(value, Expr):
        return _from_expression(value)
    if isinstance(value, Poly) and not modulus_of(value):
        return _from_expression(value.as_expr())
    if isinstance(value, Poly) or is_residue_class(kind):
        raise NotANumber("a residue, whose modulus has no meaning here")
    if is_sages(value):
        return exact(as_expression(value))
    if kind.__module__.startswith("flint") and kind.__name__ not in ("fmpz", "fmpq"):
        advice = (
            ", an interval: round it with float or complex"
            if kind.__name__ in ("arb", "acb")
            else ""
        )
        raise NotANumber(f"FLINT's {kind.__name__}{advice}")
    if kind.__name__ == "mpfr":  # gmpy2's
        if not value.is_finite():
            return exact(float(value))
        return _from_raw(
            rounded_raw(*map(int, value.as_integer_ratio()), value.precision, "n"), value.precision
        )
    if hasattr(value, "_mpf_") and hasattr(value, "context"):
        return _from_raw(value._mpf_, value.context.prec)
    if isinstance(value, Decimal):
        return read_decimal(str(value)) if value.is_finite() else _decimal_not_finite(value)
    return _from_tower(value)


def as_expression(value: Any) -> Any:
    """Return one of Sage's scalars as SymPy's, or raise ``NotANumber``."""
    from .sage import as_sympys  # it needs the roots, which would slow our import

    try:
        return as_sympys(value)
    except TypeError as found:
        raise NotANumber(str(found)) from None


def _from_tower(value: Any) -> Exact:
    """Convert a number that is known by its place in Python's or NumPy's numeric tower."""
    numpy = sys.modules.get("numpy")
    if isinstance(value, bool) or (numpy and isinstance(value, numpy.bool_ | numpy.timedelta64)):
        raise NotANumber(f"a {type(value).__name__}")
    is_flints = type(value).__name__ in ("fmpz", "fmpq")
    if isinstance(value, numbers.Rational) or ZZ.of_type(value) or QQ.of_type(value) or is_flints:
        return from_rational(value)
    if numpy and isinstance(value, numpy.floating):
        return floats.from_numpy(value) if numpy.isfinite(value) else exact(float(value))
    is_mpc = type(value).__name__ == "mpc" or hasattr(value, "_mpc_")
    if is_mpc or (numpy and isinstance(value, numpy.complexfloating)):
        return _complex(exact(value.real), exact(value.imag))
    if numpy and type(value) is numpy.ndarray and value.ndim == 0:
        return exact(value[()])
    if hasattr(value, "_sympy_") and not hasattr(value, "shape"):
        return exact(value._sympy_())
    raise NotANumber("None" if value is None else f"of type {type(value).__name__}")


def _decimal_not_finite(value: Decimal) -> Expr:
    if value.is_nan():
        return nan
    return -oo if value.is_signed() else oo


def _from_raw(raw: floats.RawFloat, precision: int) -> Exact:
    return _NOT_FINITE[raw] if raw in _NOT_FINITE else floats.from_binary(raw, precision)


def _complex(real: Exact, imaginary: Exact) -> Exact:
    if imaginary == 0:
        return real
    if isinstance(real, Expr) or isinstance(imaginary, Expr):
        # 1j*inf is nan + inf*j, and counts as infinite.
        return zoo if {real, imaginary} & {oo, -oo} else nan
    return Gaussian(real.real, imaginary.real)


def _from_expression(value: Expr) -> Exact:
    """Return the expression with its floats made exact, and as a plain number if it is one."""
    if value.is_Rational:
        return from_rational(value)
    if value.is_Float:
        return _from_raw(value._mpf_, float_precision(value))
    if is_indexed_root(value):
        return value
    if value.is_Matrix or not value.is_commutative:
        raise NotANumber("a matrix or another quantity that does not commute")
    if parts := pure_complex(value):
        return _complex(exact(parts[0]), exact(parts[1]))
    special = value.atoms(Float, RootSum)
    if any(type(part) is RootSum for part in special):
        from ..kernels.systems.root_sums import with_sealed_sums  # it would slow our import

        return exact(with_sealed_sums(value))
    if inexact := [part for part in special if part.is_Float]:
        return exact(value.xreplace({number: to_sympy(exact(number)) for number in inexact}))
    if value.has(oo, -oo, zoo, nan) and value not in (oo, -oo):
        if value.has(nan) or (value.is_number and not value.is_finite):
            return nan if value.has(nan) else zoo
        if value.is_Add or value.is_Mul:
            return nan if {oo, -oo, zoo} & set(value.args) else value
    return value


def finite(value: object, what: str) -> Exact:
    """Return one finite number, or raise an error that names ``what``."""
    try:
        number = exact(value)
    except NotANumber as found:
        raise TypeError(f"{what} must be a number, but is {found}") from None
    if not is_finite(number):
        raise ValueError(f"{what} must be finite, but is {number}")
    return number
