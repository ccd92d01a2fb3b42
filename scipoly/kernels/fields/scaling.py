"""Take the scale out of a polynomial whose roots are numbers times one product of symbols.

A filter's polynomial is written in s/ω or in RCs. With that quantity as the variable, it has only
numbers for coefficients and still has the same factors, which are then far quicker to find.

>>> from .rings import ring_of
>>> ring = ring_of(2)
>>> x, w = ring.power(0), ring.power(1)
>>> steps = scale_of_roots(ring, x**2 + 3 * x * w + 2 * w**2, [1])
>>> steps
{1: -1}
>>> with_scale(ring, x + 2, steps) == x + 2 * w
True
"""

from __future__ import annotations

from collections.abc import Iterable

from .rings import Multi, Ring

# For each generator of the scale, what its exponent gains with each power of x.
Steps = dict[int, int]


def scale_of_roots(ring: Ring, f: Multi, free: Iterable[int]) -> Steps:
    """Return those of the free generators that only scale x in f, which has several powers of x."""
    monomials = list(ring.terms(f))
    low, high = min(monomials), max(monomials)
    steps = {}
    for index in free:
        step = (high[index] - low[index]) // (high[0] - low[0])
        if step and all(m[index] - low[index] == step * (m[0] - low[0]) for m in monomials):
            steps[index] = step
    return steps


def without_scale(ring: Ring, f: Multi, steps: Steps) -> Multi:
    return ring.substituted(f, dict.fromkeys(steps, ring.one))


def with_scale(ring: Ring, f: Multi, steps: Steps) -> Multi:
    """Put the scale back into a factor, with the least exponents that are not negative."""
    parts = ring.split(f)
    for index, step in steps.items():
        least = min(step * power for power in parts)
        parts = {k: part * ring.power(index, step * k - least) for k, part in parts.items()}
    return ring.joined(parts)
