"""Estimates of running times, by which a matrix is given its route.

They decide only how long a result takes, and never what it is. Each is a fixed cost plus the
operation count of the algorithm over a rate. ``python -m benchmarks.calibration`` times each
operation on seeded matrices and prints it beside the estimate. On the benchmark's machine they
agree within a factor of about three. That does little harm, since routes differ by far more than
that except near the point where they break even.

One characteristic polynomial of order 30 modulo a prime is estimated at 150 microseconds:

>>> modular_charpoly(30)
150.0
"""

from __future__ import annotations

# In microseconds.
_CALL_THROUGH_SYMPY = 60
_ONE_PYTHON_OPERATION = 2
# Operations per microsecond.
_MODULAR_MULTIPLICATIONS = 300
_MODULAR_ENTRIES_ADDED = 500
_TERMS_MULTIPLIED = 20

# The adjugate takes Berkowitz's algorithm and then Horner's rule on matrices.
ADJUGATE_OVER_CHARPOLY = 4

# While Python visits one row, FLINT does this many of the n**4 steps of its integer algorithm.
FLINT_STEPS_PER_ROW = 38_000
# Preparing the sparse form costs as much as visiting this many rows for each entry.
_ROWS_PER_ENTRY = 3

# Each bit of the result costs the route through primes as much as this many products of Gaussian
# integers: a fixed number, and a number for each entry.
_PRODUCTS_PER_BIT = 10
_PRODUCTS_PER_BIT_AND_ENTRY = 0.01


def modular_charpoly(order: int) -> float:
    """Return the microseconds for one characteristic polynomial modulo a prime."""
    return _CALL_THROUGH_SYMPY + order**3 / _MODULAR_MULTIPLICATIONS


def layer(order: int) -> float:
    """Return the microseconds for adding a multiple of one matrix to another, modulo a prime."""
    return _ONE_PYTHON_OPERATION + order**2 / _MODULAR_ENTRIES_ADDED


def product_in_ring(terms: float) -> float:
    """Return the microseconds for one product, in a minor that ends with that many terms."""
    return _ONE_PYTHON_OPERATION + terms / _TERMS_MULTIPLIED


def rows_as_slow_as_flint(order: int) -> float:
    """Return how many rows SymPy's sparse algorithm can visit in the time of FLINT's dense one."""
    return order**4 / FLINT_STEPS_PER_ROW - _ROWS_PER_ENTRY * order**2


def products_as_slow_as_primes(order: int, bits: int) -> float:
    """Return how many products of Gaussian integers take as long as the route through primes."""
    return bits * (_PRODUCTS_PER_BIT + _PRODUCTS_PER_BIT_AND_ENTRY * order**2)
