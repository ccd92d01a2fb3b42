"""The modes of a response: what each pole, or pair of conjugate poles, contributes to it.

Both inverse transforms are sums of terms A(r) * time**k * E(r) over the poles r, where E(r) is
exp(r*t) or r**n. For a real factor, the terms at r = a ± iw are joined into a cosine and a sine.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> exact_modes(Poly(x**2 + 2 * x + 5), [Poly(x + 2)])
[Mode(real=-1, imaginary=2, weights=[(2, -4)], polar_form=None)]
"""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from sympy import CRootOf, Expr, I, Poly, S, im, re, sqrt

from ...core.values import is_known_number, numbers_by_symbols
from ..fields.normal_form import normal
from ..fields.parts import approximate_part, parts, real_sign
from ..fields.signs import looks_positive
from ..numerics.boxes import IMAGINARY
from ..numerics.rounding import as_float
from ..polynomials.arithmetic import add
from ..polynomials.coefficients import from_coefficients, has_no_symbols, is_real
from ..roots.algebraic import a_square_root, quadratic_or_indexed_roots
from ..roots.radical_forms import short_radicals
from ..roots.real import real_roots
from .at_roots import at_rounded_roots
from .residues import at_root


class Mode(NamedTuple):
    """The pair of poles real ± i*imaginary, or the one pole ``real`` if ``imaginary`` is 0.

    ``weights[k]`` holds the factors of time**k times the cosine, and of time**k times the sine.
    Rounded poles bring their modulus and angle, which cannot be had from their rounded parts.
    """

    real: Expr
    imaginary: Expr
    weights: list[tuple[Expr, Expr]]
    polar_form: tuple[Expr, Expr] | None = None


def exact_modes(factor: Poly, amplitudes: list[Poly]) -> list[Mode] | None:
    """Return None if the roots of the irreducible factor have no form that a reader would want."""
    degree = factor.degree()
    if degree == 2 and (width := frequency(factor)) is not None:
        return [pair_mode(normal(-factor.nth(1) / 2), width, amplitudes)]
    has_symbols = not has_no_symbols(factor)
    if degree > 2 and has_symbols:
        return None
    short = short_radicals(factor) if degree > 2 else None
    roots = short or quadratic_or_indexed_roots(factor)
    if roots is None:
        return _of_a_real_cubic(factor, amplitudes) if degree == 3 and is_real(factor) else None

    modes, is_paired = [], degree > 2 and is_real(factor)
    by_symbols = list(map(_by_symbols, amplitudes)) if is_paired else []
    for root in roots:
        side = approximate_part(root, IMAGINARY, 1) if is_paired else S.Zero
        if side < 0:
            continue
        is_short = degree <= 2 or bool(short)
        if not side:
            values = [at_root(amplitude, root, is_short=is_short) for amplitude in amplitudes]
            modes.append(Mode(root, S.Zero, [(value, S.Zero) for value in values]))
        elif all(is_real(part) for split in by_symbols for part in split.values()):
            weights = [_weights_of_a_pair(split, root, is_short) for split in by_symbols]
            modes.append(Mode(*_parts(root), weights))
        else:
            modes.append(_by_expansion(*_parts(root), amplitudes))
    return modes


def _by_symbols(amplitude: Poly) -> dict[Expr, Poly]:
    """Return each product of symbols with the polynomial, over numbers, that multiplies it."""
    if has_no_symbols(amplitude):
        return {S.One: amplitude}
    rising: dict[Expr, list[Expr]] = defaultdict(lambda: [S.Zero] * (amplitude.degree() + 1))
    for (power,), coefficient in amplitude.terms():
        for symbols, number in numbers_by_symbols(coefficient).items():
            rising[symbols][power] = number
    return {symbols: from_coefficients(part, amplitude.gen) for symbols, part in rising.items()}


def _weights_of_a_pair(
    amplitude: dict[Expr, Poly], root: Expr, is_short: bool
) -> tuple[Expr, Expr]:
    """Return the factors of the cosine and the sine. A symbol may be complex, so it stays outside
    the real and the imaginary part."""
    cosine = sine = S.Zero
    for symbols, part in amplitude.items():
        real, imaginary = _parts(at_root(part, root, is_short=is_short))
        cosine += 2 * symbols * real
        sine -= 2 * symbols * imaginary
    return cosine, sine


def frequency(quadratic: Poly) -> Expr | None:
    """Return w if the roots are a ± iw. With symbols, the modes are right even if w is complex."""
    _, b, c = quadratic.all_coeffs()
    square = normal(c - b**2 / 4)
    if is_known_number(square):
        oscillates = is_real(quadratic) and real_sign(square) > 0
    else:
        oscillates = square.is_positive or looks_positive(square) or a_square_root(-square).has(I)
    return normal(a_square_root(square)) if oscillates and not square.has(I) else None


def pair_mode(real: Expr, imaginary: Expr, amplitudes: list[Poly]) -> Mode:
    """Return the mode of a quadratic factor, whose amplitudes are linear."""
    weights = [
        (normal(2 * (a.nth(0) + a.nth(1) * real)), normal(-2 * a.nth(1) * imaginary))
        for a in amplitudes
    ]
    return Mode(real, imaginary, weights)


def _parts(value: Expr) -> tuple[Expr, Expr]:
    """Return the real and the imaginary part, unevaluated if an indexed root makes them long."""
    if value.has(CRootOf):
        return re(value, evaluate=False), im(value, evaluate=False)
    return parts(value)


def _by_expansion(real: Expr, imaginary: Expr, amplitudes: list[Poly]) -> Mode:
    """Evaluate by Horner's rule, keeping apart the terms that are even and odd in i*imaginary."""
    weights = []
    for amplitude in amplitudes:
        even, odd = S.Zero, S.Zero
        for c in amplitude.all_coeffs():
            even, odd = even * real - odd * imaginary + c, even * imaginary + odd * real
        weights.append((2 * even, -2 * odd))
    return Mode(real, imaginary, weights)


def _of_a_real_cubic(factor: Poly, amplitudes: list[Poly]) -> list[Mode]:
    """Return the modes of a cubic that has no ``CRootOf``, from its real roots alone."""
    roots = [root.exact() for root in real_roots(factor)]
    modes = [
        Mode(root, S.Zero, [(at_root(a, root, is_short=False), S.Zero) for a in amplitudes])
        for root in roots
    ]
    if len(roots) == 1:  # the other two follow from the sum and the product of all three
        real = -(factor.nth(2) + roots[0]) / 2
        modes.append(_by_expansion(real, sqrt(-factor.TC() / roots[0] - real**2), amplitudes))
    return modes


def rounded_modes(
    factor: Poly, amplitudes: list[Poly], digits: int, is_discrete: bool
) -> list[Mode]:
    """Return the modes in floats, each of which is rounded only once."""
    modes, is_paired = [], all(map(is_real, [factor, *amplitudes]))
    # A pair has twice the amplitude. Doubling after the rounding could spoil the last digit.
    doubled = [add(amplitude, amplitude) for amplitude in amplitudes] if is_paired else []
    polys, with_polar_forms = [*amplitudes, *doubled], is_paired and is_discrete
    for entry in at_rounded_roots(factor, polys, digits, with_polar_forms=with_polar_forms):
        values, twice = entry.values[: len(amplitudes)], entry.values[len(amplitudes) :]
        if not (is_paired and entry.root[1]):
            weights = [(value, S.Zero) for value in values]
            modes.append(Mode(as_float(*entry.root, digits), S.Zero, weights))
        elif entry.root[1] > 0:
            real, imaginary = (as_float(part, 0, digits) for part in entry.root)
            weights = [(a, -b) for a, b in (value.as_real_imag() for value in twice)]
            modes.append(Mode(real, imaginary, weights, entry.polar_form))
    return modes
