"""exp(At) and Aⁿ, as the inverse transforms of the resolvent (xI - A)⁻¹.

At a root r, the resolvent has the partial fractions Nʲ·P/(x - r)**(j + 1), where P projects onto
the generalised eigenvectors of r, and N is the nilpotent part. All entries share their poles, so
the modes of a factor are found once for the whole matrix.

See Higham, Functions of Matrices, section 1.2.

>>> from sympy.abc import t, x
>>> matrix_function([2, 1, 0, 2], 2, x, Inverse(t, False, None))
[exp(2*t), t*exp(2*t), 0, exp(2*t)]
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from operator import mul

from sympy import Add, Expr, I, Integer, Poly, RootSum, S, Symbol

from ...core import limits
from ...core.numbers import Exact, from_sympy, to_sympy
from ...core.powers import by_squaring
from ...core.values import in_rows
from ..fields.factored import factored_element
from ..fields.normal_form import field_of, normal, to_expression
from ..fields.parts import parts, rounded_float
from ..matrices.charpoly import charpoly
from ..matrices.subspaces import applied
from ..numerics.balls import Ball, Evaluator
from ..numerics.indexed import with_quick_roots
from ..numerics.points import Point, Value
from ..numerics.rounding import float_of_ball
from ..polynomials.coefficients import from_coefficients, is_real
from ..polynomials.lifting import lift
from ..roots.exact import roots_of_factor
from ..roots.numeric import all_rounded_roots
from ..systems.expansions import RootSums
from ..systems.modes import Mode, frequency
from ..systems.root_sums import free_root, root_sum
from ..systems.transforms import Inverse, polar_form
from .primary import Component, components
from .resolvent import Resolvent, suits_the_resolvent

_WHAT = "the function of the matrix"
_GUARD_DIGITS = 30
_LEAST_SYMBOLS_FOR_FACTORS = 3


class _Share:
    """What one factor adds to the entries. Those to which it adds nothing are left out.

    Above the second degree it is a ``RootSum``, whose amplitudes stand over f'(r). The polynomial
    that equals such a quotient would have the discriminant of f as its denominator.
    """

    def __init__(self, component: Component, inverse: Inverse) -> None:
        self.factor, self.inverse = component.factor, inverse
        self.is_root_sum = component.degree > 2 and inverse.digits is None
        self.amplitudes = {
            place: inverse.amplitudes(self.factor, list(coefficients))
            for place, coefficients in enumerate(
                zip(*self._partial_fractions(component), strict=True)
            )
            if not all(c.is_zero for c in coefficients)
        }
        self.modes = {} if self.is_root_sum else self._modes_by_entry(component)

    def _partial_fractions(self, component: Component) -> Iterator[list[Poly]]:
        """Yield the entries of Nʲ·P for each j, which in a ``RootSum`` are multiplied by f'(r)."""
        part = component.projection
        if not self.is_root_sum and component.degree > 1:
            part = applied(component.inverse_of_derivative, component.diagonalisable_part, part)
        yield component.at_a_root(part)
        for _ in component.kernels[1:]:
            part = component.nilpotent_part.matmul(part)
            yield component.at_a_root(part)

    def _modes_by_entry(self, component: Component) -> dict[int, list[Mode]]:
        all_amplitudes = [a for amplitudes in self.amplitudes.values() for a in amplitudes]
        if component.symbol_count >= _LEAST_SYMBOLS_FOR_FACTORS:
            modes = _modes_in_factors(self.factor, all_amplitudes)
        else:
            modes = self.inverse.modes(self.factor, all_amplitudes) or []
        if self.inverse.is_discrete and modes and _may_lose_its_angle(modes[0]):
            modes = _as_two_poles(modes[0])
        count = len(component.kernels)
        return {
            place: [m._replace(weights=m.weights[k * count : (k + 1) * count]) for m in modes]
            for k, place in enumerate(self.amplitudes)
        }

    def terms(self) -> Iterator[tuple[int, Expr]]:
        """Yield the place of an entry with each of its terms."""
        for place, amplitudes in self.amplitudes.items():
            if self.is_root_sum:
                yield (
                    place,
                    self.inverse.over_all_roots(self.factor, amplitudes, over_derivative=True),
                )
            for mode in self.modes.get(place, []):
                yield from ((place, term) for term in self.inverse.terms(mode, amplitudes))

    def power_of_matrix(self, at: Point, m: int) -> Iterator[tuple[int, Value]]:
        """Yield the place of each entry, with what the factor adds to it in the m-th power."""
        inverse = self.inverse
        if inverse.digits is None and not self.is_root_sum:
            for place, modes in self.modes.items():
                yield place, inverse.from_modes(at, modes, m)
        else:  # rounded modes cannot be compared, so their exact amplitudes are
            sums = RootSums(at, self.factor, m, over_derivative=self.is_root_sum)
            for place, amplitudes in self.amplitudes.items():
                yield place, inverse.from_amplitudes(at, sums, amplitudes, m)


def _may_lose_its_angle(mode: Mode) -> bool:
    """Say whether the polar form has no angle at some value of a symbol.

    At a complex value, a + iw can be 0 while a - iw is not. Then r = 0, and acos(a/r) has no value.
    """
    if not (mode.imaginary and mode.real) or (mode.real.is_real and mode.imaginary.is_real):
        return False
    modulus, angle = polar_form(mode)
    return bool(modulus.free_symbols & angle.free_symbols)


def _as_two_poles(pair: Mode) -> list[Mode]:
    return [
        Mode(
            pair.real + unit * pair.imaginary,
            S.Zero,
            [((cosine - unit * sine) / 2, S.Zero) for cosine, sine in pair.weights],
        )
        for unit in (I, -I)
    ]


def _modes_in_factors(factor: Poly, amplitudes: list[Poly]) -> list[Mode]:
    """Return the modes of a factor up to degree 2, whose weights are kept in factors.

    They stand over differences of eigenvalues, whose product is long once multiplied out.
    """
    field, [whole, *lifted] = lift([factor, *amplitudes])
    zero, degree = field.number(0), factor.degree()
    mean = whole.coefficients().get(degree - 1, zero) * field.number(-1, degree)
    lines = []  # each amplitude's value at the mean of the roots, and its slope
    for amplitude in lifted:
        constant, slope = (amplitude.coefficients().get(power, zero) for power in (0, 1))
        lines.append([factored_element(field, part) for part in (constant + slope * mean, slope)])
    centre = to_expression(field, mean)
    if degree == 2 and (width := frequency(factor)) is not None:
        return [Mode(centre, width, [(2 * value, -2 * slope * width) for value, slope in lines])]
    return [
        Mode(
            root,
            S.Zero,
            [(value + slope * normal(root - centre), S.Zero) for value, slope in lines],
        )
        for root in roots_of_factor(factor)
    ]


def matrix_function(
    entries: Sequence[Exact], order: int, variable: Symbol, inverse: Inverse
) -> list[Expr]:
    """Return the entries of exp(At) or of Aⁿ, row by row."""
    found = components(entries, order, variable)
    oscillates = any(c.degree == 2 and frequency(c.factor) is not None for c in found)
    if suits_the_resolvent(found) and not oscillates:
        bound = free_root([inverse.time, *map(to_sympy, entries)])
        placed = _from_residues(Resolvent(entries, order, variable), found, inverse, bound)
    else:
        shares = [_Share(component, inverse) for component in found]
        _check(list(map(to_sympy, entries)), order, shares)
        placed = (pair for share in shares for pair in share.terms())
    terms: list[list[Expr]] = [[] for _ in entries]
    for place, term in placed:
        terms[place].append(term)
    return [Add(*summands) for summands in terms]


def _from_residues(
    resolvent: Resolvent, found: list[Component], inverse: Inverse, bound: Symbol
) -> Iterator[tuple[int, Expr]]:
    """Yield the place of an entry with each of its terms, where all eigenvalues are simple.

    ``bound`` stands for each root of a factor above the second degree.
    """
    for factor in (component.factor for component in found):
        for root in roots_of_factor(factor) if factor.degree() <= 2 else [bound]:
            for place, residue in resolvent.residues(factor, root):
                [term, *_] = inverse.terms(Mode(root, S.Zero, [(residue, S.Zero)]), [])
                yield place, root_sum(factor, root, term) if root is bound else term


def _check(entries: list[Expr], order: int, shares: list[_Share]) -> None:
    """Compare the resolvent's series at infinity, whose coefficients are the powers of A."""
    longest = max(len(amplitudes) for share in shares for amplitudes in share.amplitudes.values())

    def sides(at: Point) -> Iterator[tuple[Value, Value]]:
        images = [vector := at.probe(order)]
        for _ in range(order):
            images.append(at.applied(in_rows(entries, order, order), images[-1]))
        # The first powers show the eigenvalue 0, and the last shows every term of an amplitude.
        for m in [*range(longest), order]:
            found = [at(S.Zero)] * order
            for share in shares:
                for place, value in share.power_of_matrix(at, m):
                    found[place // order] += value * vector[place % order]
            yield from zip(found, images[m], strict=True)

    field_of(entries).check(_WHAT, sides)


def rounded_exponential(
    entries: Sequence[Exact], order: int, variable: Symbol, digits: int
) -> list[Expr]:
    """Return the entries of exp(A), each rounded once.

    Only algebra can show that a part of a ``RootSum`` is zero. So a complex matrix X + iY that has
    one goes by way of the real matrix [X, -Y; Y, X], whose exponential holds the parts.
    """
    _check_growth(entries, order, variable)
    at_one = Inverse(S.One, False, None)
    exact = matrix_function(entries, order, variable, at_one)
    if is_real(from_coefficients(entries, variable)) or not any(e.has(RootSum) for e in exact):
        return [rounded_float(entry, digits) for entry in exact]
    rows = in_rows([parts(to_sympy(entry)) for entry in entries], order, order)
    upper = [[x for x, _ in row] + [normal(-y) for _, y in row] for row in rows]
    lower = [[y for _, y in row] + [x for x, _ in row] for row in rows]
    doubled = [from_sympy(entry) for row in upper + lower for entry in row]
    found = in_rows(matrix_function(doubled, 2 * order, variable, at_one), 2 * order, 2 * order)
    return [
        rounded_float(found[i][j], digits) + rounded_float(found[order + i][j], digits) * I
        for i in range(order)
        for j in range(order)
    ]


def _check_growth(entries: Sequence[Exact], order: int, variable: Symbol) -> None:
    """Refuse an eigenvalue whose exponential is past the limit. Only a huge entry gives one."""
    values, value_of = list(map(to_sympy, entries)), Evaluator(1, with_quick_roots)
    if not any(abs(value_of(value)) * order > 10**limits.EXPONENT.most for value in values):
        return
    # Without the factor of a long time, the characteristic polynomial has short coefficients.
    scale = max(abs(value.as_coeff_Mul()[0]) for value in values)
    scaled = [from_sympy(value / scale) for value in values]
    for real, _ in all_rounded_roots(charpoly(scaled, order, variable), 1):
        digits = math.log10(int(abs(real) * scale) + 1)
        limits.EXPONENT.check(digits, "an entry of the result")


def rounded_power(entries: list[Expr], order: int, exponent: int, digits: int) -> list[Expr] | None:
    """Return the entries of a high power by squaring in ball arithmetic, without the exact ones.

    Return None if an entry may be a zero or a tie, which only its exact value can show.
    """
    value_of = Evaluator(digits + _GUARD_DIGITS + 2 * exponent.bit_length(), with_quick_roots)
    zero = value_of(S.Zero)

    def product(left: list[list[Ball]], right: list[list[Ball]]) -> list[list[Ball]]:
        columns = list(zip(*right, strict=True))
        return [[sum(map(mul, row, column), zero) for column in columns] for row in left]

    base = in_rows(list(map(value_of, entries)), order, order)
    identity = [[value_of(Integer(int(i == j))) for j in range(order)] for i in range(order)]
    power = by_squaring(base, exponent, identity, product)
    found = [float_of_ball(ball, digits) for row in power for ball in row]
    return None if any(entry is None for entry in found) else found
