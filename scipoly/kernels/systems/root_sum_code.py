"""A sum over roots as a program, for ``lambdify`` and SymPy's other code printers.

Where the polynomial has only numbers, the sum is written out over its rounded roots, which any
language can take. Conjugate roots are joined by Euler's formula, so that a real sum stays real.
Where it has symbols, the program must find the roots when it runs, as NumPy and mpmath can.

>>> from sympy import exp
>>> from sympy.abc import r, t
>>> written_out(RootAndTerm(r, r**2 + 4, exp(r * t)), 3)
2.0*cos(2.0*t)
"""

from __future__ import annotations

from collections import defaultdict
from typing import Any

import mpmath
from sympy import Add, AtomicExpr, Expr, I, Matrix, Mul, Poly, S, arg, cos, cosh, exp, sin, sinh

from ...core.sympy_internals import CodeWriter, PrintsAsCode
from .root_sum_values import RootAndTerm, by_linearity, rounded_roots_of

# Far more than doubles need, since the same code may run in mpmath.
_LEAST_DIGITS, _GUARD_DIGITS = 50, 10


class _Constant(PrintsAsCode, AtomicExpr):
    """A number that SymPy prints in brackets, and with which it does not compute."""

    is_commutative = True

    def __new__(cls, number: Expr) -> Any:
        constant = super().__new__(cls)
        constant.number = number
        return constant

    def _hashable_content(self) -> tuple[Expr]:
        return (self.number,)

    def _as_code(self, printer: Any) -> str:
        return f"({CodeWriter(printer)(self.number)})"


def as_code(total: Expr, parts: RootAndTerm, printer: Any) -> str:
    """Return the code of the sum, or whatever the printer does with what it cannot write."""
    write = CodeWriter(printer)
    if parts.polynomial.free_symbols == {parts.root}:
        digits = max(mpmath.mp.dps, _LEAST_DIGITS) + _GUARD_DIGITS
        return f"({write(written_out(parts, digits))})"
    if write.library == "numpy":
        return _for_numpy(parts, write)
    if write.library == "mpmath":
        return _for_mpmath(parts, write)
    return write.refuse(total)


def _for_numpy(parts: RootAndTerm, write: CodeWriter) -> str:
    """Write the sum over ``numpy.roots``, whose conjugates cancel exactly, also for arrays."""
    name = write.name
    falling = ", ".join(map(write, Poly(parts.polynomial, parts.root).all_coeffs()))
    stacked = f"{name('stack')}({name('broadcast_arrays')}({falling}), -1)"
    solver = f"{name('vectorize')}({name('roots')}, 'D', signature='(m)->(n)')"
    roots = f"{name('moveaxis')}({solver}({stacked}), -1, 0)"
    total = f"{name('sum')}([{write(parts.term)} for {write(parts.root)} in {roots}], 0)"
    return f"{name('real_if_close')}({total}, 1e-320)[()]"


def _for_mpmath(parts: RootAndTerm, write: CodeWriter) -> str:
    """Write the sum over the eigenvalues of a companion matrix.

    The versions of mpmath disagree on the order in which ``polyroots`` takes coefficients.
    """
    companion = Matrix.companion(Poly(parts.polynomial, parts.root).monic())
    roots = f"{write.name('eig')}({write(companion)}, right=False)"
    return f"{write.name('fsum')}([{write(parts.term)} for {write(parts.root)} in {roots}])"


def written_out(parts: RootAndTerm, digits: int) -> Expr:
    """Return the sum over the rounded roots of a polynomial of numbers."""
    root = parts.root
    roots = [
        real.evalf(digits) + imaginary.evalf(digits) * I
        for real, imaginary in rounded_roots_of(parts.polynomial, root, digits)
    ]
    terms = []
    for (time, index), weights in _by_envelope(parts).items():
        for value in roots:
            real, imaginary = value.as_real_imag()
            own = [_weight(function, root, value, digits) for _, function in weights]
            if not imaginary or value.conjugate() not in roots:
                terms.append(_combined(weights, own) * value**index * _exponential(value * time))
            elif imaginary > 0:
                other = [_weight(f, root, value.conjugate(), digits) for _, f in weights]
                even = [(a + b).expand() for a, b in zip(own, other, strict=True)]
                odd = [(I * (a - b)).expand() for a, b in zip(own, other, strict=True)]
                angle = imaginary * time + arg(value).evalf(digits) * index
                wave = _combined(weights, even) * cos(angle) + _combined(weights, odd) * sin(angle)
                terms.append(wave * abs(value) ** index * _exponential(real * time))
    return Add(*terms)


def _by_envelope(parts: RootAndTerm) -> dict[tuple[Expr, Expr], list[tuple[Expr, Expr]]]:
    """Return each time and index with the terms constant * function(r) * exp(r*time) * r**index."""
    root, found = parts.root, defaultdict(list)
    for constant, function in by_linearity(parts.term, root):
        time, index, others = S.Zero, S.Zero, []
        for factor in Mul.make_args(function):
            if isinstance(factor, exp) and not (factor.exp / root).has(root):
                time += factor.exp / root
            elif factor.is_Pow and factor.base == root and not factor.exp.is_number:
                index += factor.exp
            else:
                others.append(factor)
        found[time, index].append((constant, Mul(*others)))
    return found


def _exponential(exponent: Expr) -> Expr:
    """Return exp of it. SymPy would split exp(8.0 - t) into two factors, which may overflow."""
    constant, rest = exponent.as_coeff_Add()
    if not (constant and rest):
        return exp(exponent)
    return exp(rest + _Constant(constant))


def _weight(function: Expr, root: Expr, value: Expr, digits: int) -> Expr:
    """Return the function there. The addition theorems take i out of such as sin((a + ib)*t)."""
    weight = function.xreplace({root: value}).evalf(digits)
    return weight.expand().expand(trig=True) if weight.has(sin, cos, sinh, cosh) else weight


def _combined(weights: list[tuple[Expr, Expr]], numbers: list[Expr]) -> Expr:
    return Add(*(constant * n for (constant, _), n in zip(weights, numbers, strict=True)))
