"""``.real``, ``.imag`` and ``.conjugate()``: by coefficient, the variable taken as real."""

from __future__ import annotations

from typing import Any

from sympy import I

from ..core.values import Ratio
from ..kernels.polynomials import fractions
from ..kernels.polynomials.arithmetic import add, constant, divide, multiply
from ..kernels.polynomials.coefficients import real_and_imaginary
from ..kernels.polynomials.gcds import gcd
from .operands import as_ratio, shared_dt, without_modulus
from .operators import entrywise
from .wrapping import variable_in, wrap_scalar


def complex_part(value: Any, which: str) -> Any:
    without_modulus(value, "a real or an imaginary part")
    return entrywise(lambda entry: wrap_scalar(_part(entry, which), shared_dt([entry])), value)


def _part(value: Any, which: str) -> Ratio:
    """Make the denominator real, and then take that part of the numerator."""
    num, den = as_ratio(value, variable_in(value))
    (a, b), (c, d) = real_and_imaginary(num), real_and_imaginary(den)
    if not d.is_zero:
        a, b = add(multiply(a, c), multiply(b, d)), add(multiply(b, c), multiply(a, d).neg())
        den = add(multiply(c, c), multiply(d, d))
    if which != "conjugate":
        return fractions.reduced(a if which == "real" else b, den)
    common = gcd(gcd(a, b), den)  # a real one, so that the denominator stays real
    num = add(a, multiply(b, constant(-I, num.gen)))
    num, den = divide(num, common)[0], divide(den, common)[0]
    return fractions.reduced(num, den) if den.is_ground else Ratio(num, den)
