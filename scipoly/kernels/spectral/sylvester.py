"""Any function of a matrix, by Sylvester's formula in the form that allows Jordan blocks.

f(A) is the sum of f⁽ʲ⁾(r)/j! · Nʲ·P over j and over the eigenvalues r, where P projects onto the
generalised eigenvectors of r, and N is the nilpotent part. These Nʲ·P are the coefficients of the
partial fractions of the resolvent (xI - A)⁻¹, so exp(At) and Aⁿ are its inverse transforms, and are
written as those of any fraction are. All entries share their poles, so the modes of a factor are
found once for the whole matrix.

See Higham, Functions of Matrices, section 1.2.

>>> from sympy.abc import t, x
>>> matrix_function([2, 1, 0, 2], 2, x, Inverse(t, False, None))
[exp(2*t), t*exp(2*t), 0, exp(2*t)]
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from sympy import QQ, Add, Expr, I, Matrix, Poly, S, Symbol
from sympy.polys.matrices import DomainMatrix

from ...core import limits
from ...core.numbers import Exact, to_sympy
from ...core.values import in_rows
from ..fields.factored import factored_element
from ..fields.normal_form import field_of, normal, to_expression
from ..matrices.handover import sparse_rows
from ..matrices.subspaces import applied, in_quickest_form
from ..numerics.points import Point, Value
from ..polynomials.lifting import lift
from ..roots.exact import roots_of_factor
from ..systems.expansions import RootSums
from ..systems.modes import Mode, frequency
from ..systems.root_sums import free_root, root_sum
from ..systems.transforms import Inverse, polar_form, summands_of
from .primary import Component, components
from .resolvent import Resolvent, suits_the_resolvent

_WHAT = "the function of the matrix"
_LEAST_SYMBOLS_FOR_FACTORS = 3
_SPARSE_WIDTH = 3  # entries in a row, on average


class _Share:
    """What one factor adds to the entries. Those to which it adds nothing are left out.

    Above the second degree it is a ``RootSum``, whose amplitudes stand over f'(r). The polynomial
    that equals such a quotient would have the discriminant of f as its denominator.
    """

    def __init__(self, component: Component, inverse: Inverse) -> None:
        self.factor, self.inverse = component.factor, inverse
        self.is_root_sum = inverse.sums_over(self.factor)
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

    def in_powers(self, at: Point, exponents: list[int]) -> Iterator[tuple[int, list[Value]]]:
        """Yield the place of each entry, with what the factor adds to it in these powers."""
        inverse = self.inverse
        if inverse.digits is None and not self.is_root_sum:
            for place, modes in self.modes.items():
                summands = summands_of(at, modes)
                yield place, [inverse.from_summands(at, summands, m) for m in exponents]
        else:  # rounded modes cannot be compared, so their exact amplitudes are
            sums = RootSums(at, self.factor, max(exponents), over_derivative=self.is_root_sum)
            for place, amplitudes in self.amplitudes.items():
                yield place, [inverse.from_amplitudes(at, sums, amplitudes, m) for m in exponents]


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
    """Return the entries of the function that ``inverse`` stands for, row by row."""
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
                term = Add(*inverse.terms(Mode(root, S.Zero, [(residue, S.Zero)]), []))
                yield place, root_sum(factor, root, term) if root is bound else term


def _check(entries: list[Expr], order: int, shares: list[_Share]) -> None:
    """Compare the resolvent's series at infinity, whose coefficients are the powers of A."""
    longest = max(len(amplitudes) for share in shares for amplitudes in share.amplitudes.values())

    def sides(at: Point) -> Iterator[tuple[Value, Value]]:
        images = [vector := at.probe(order)]
        for _ in range(order):
            images.append(at.applied(in_rows(entries, order, order), images[-1]))
        # The first powers show the eigenvalue 0, and the last shows every term of an amplitude.
        exponents = [*range(longest), order]
        found = [[at(S.Zero)] * order for _ in exponents]
        for share in shares:
            for place, values in share.in_powers(at, exponents):
                for image, value in zip(found, values, strict=True):
                    image[place // order] += value * vector[place % order]
        for m, image in zip(exponents, found, strict=True):
            yield from zip(image, images[m], strict=True)

    field_of(entries).check(_WHAT, sides)


def rational_power(entries: Sequence[Exact], order: int, exponent: int) -> Matrix | None:
    """Return a power of a rational matrix by squaring, if it is surely far from every limit."""
    rationals = [entry for entry in entries if isinstance(entry, int | Fraction)]
    if exponent < 0 or len(rationals) < len(entries):
        return None
    distinct = set(rationals)
    common = math.lcm(*(entry.denominator for entry in distinct))
    bits = int(max(1, max(distinct), -min(distinct)) * common * order).bit_length()
    if exponent * bits > min(limits.DIGITS.most, limits.RESULT.most / order**2):
        return None
    elements = {entry: QQ(entry.numerator, entry.denominator) for entry in distinct}
    rows = sparse_rows(in_rows([elements[entry] for entry in rationals], order, order))
    matrix = DomainMatrix(rows, (order, order), QQ)
    if matrix.nnz() > _SPARSE_WIDTH * order:
        matrix = in_quickest_form(matrix)
    return (matrix**exponent).to_Matrix()
