"""The series of a fraction at infinity, as numbers, by which residues and responses are checked.

The term c/(x - r)**(j + 1) adds c * binomial(m, j) * r**(m - j) to the coefficient of 1/x**(m + 1).
A sum of such terms over all roots of a factor needs only the sums of the powers of those roots,
which Newton's identities give without the roots.

See Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 7.

>>> from sympy import Poly
>>> from sympy.abc import x
>>> from ..numerics.points import DoublePoint
>>> series_at_infinity(DoublePoint(), Ratio(Poly(1, x), Poly(x - 2)), 4)
[1.0, 2.0, 4.0, 8.0]
"""

from __future__ import annotations

from sympy import Integer, Poly, S

from ...core.values import Ratio
from ..numerics.points import Point, Value


def series_at_infinity(at: Point, ratio: Ratio, count: int) -> list[Value]:
    """Return the coefficients of 1/x, 1/x**2 and so on, for a strictly proper fraction."""
    return _quotient_series(at, at.coefficients(ratio.num), at.coefficients(ratio.den), count)


def _quotient_series(at: Point, above: list[Value], below: list[Value], count: int) -> list[Value]:
    zero, (lead, *tail) = at(S.Zero), below
    above = [zero] * (len(tail) - len(above)) + above + [zero] * count
    series: list[Value] = []
    for coefficient in above[:count]:
        earlier = sum([a * b for a, b in zip(tail, reversed(series), strict=False)], zero)
        series.append((coefficient - earlier) / lead)
    return series


class RootSums:
    """Sums over all roots r of a square-free factor. The power sums are the series of f'/f.

    With ``over_derivative``, each term is divided by f'(r), which leaves the series of 1/f.
    """

    def __init__(
        self, at: Point, factor: Poly, highest_exponent: int, *, over_derivative: bool = False
    ) -> None:
        falling, degree = at.coefficients(factor), factor.degree()
        derivative = [c * at(Integer(degree - k)) for k, c in enumerate(falling[:-1])]
        above = [at(S.One)] if over_derivative else derivative
        self._at, self.is_at_zero = at, factor.is_monomial
        self._power_sums = _quotient_series(at, above, falling, highest_exponent + degree)

    def total(self, poly: Poly, exponent: int) -> Value:
        """Return the sum of poly(r) * r**exponent, for a lower degree than the factor's."""
        rising = reversed(self._at.coefficients(poly))
        return self._at.sum(c * self._power_sums[exponent + k] for k, c in enumerate(rising))
