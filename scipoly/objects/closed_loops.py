"""The transfer function of a loop with negative feedback."""

from __future__ import annotations

from typing import Any

from sympy import eye

from ..kernels.polynomials import fractions
from .operands import shared_dt
from .wrapping import entry_if_single, is_matrix, unwrap, wrap_scalar


def closed_loop(forward: Any, back: Any) -> Any:
    """Return g*(1 + h*g)⁻¹ for the forward path g and the path back h.

    Both are our objects in one variable. Beside a matrix, a scalar multiplies the identity.
    """
    if any(is_matrix(v) and v.shape != (1, 1) for v in (forward, back)):
        forward, back = entry_if_single(forward), entry_if_single(back)
    if not is_matrix(forward) and not is_matrix(back):
        dt = shared_dt([forward, back])
        num, den = forward.num * back.den, forward.den * back.den + forward.num * back.num
        if not den:
            raise ZeroDivisionError("1 + g*h is zero, so the loop has no transfer function")
        return wrap_scalar(fractions.reduced(unwrap(num), unwrap(den)), dt)
    unit = eye(next(v.shape[0] for v in (forward, back) if is_matrix(v)))
    forward, back = (v if is_matrix(v) else v * unit for v in (forward, back))
    if back.shape != forward.shape[::-1]:
        shapes = *forward.shape, *forward.T.shape, *back.shape
        raise ValueError("g is {}x{}, so h must be {}x{}, not {}x{}".format(*shapes))
    loop = back * forward + eye(back.shape[0])
    if not loop.det():
        raise ValueError("I + h*g is singular, so the loop has no transfer function")
    return forward * loop.inv()
