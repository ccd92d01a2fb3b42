"""Time the operations that ``scipoly/kernels/matrices/costs.py`` estimates. It needs FLINT."""

import random
import timeit

import flint
from sympy import GF, ZZ, ZZ_I, Symbol, nextprime
from sympy.polys.matrices import DomainMatrix

from scipoly.kernels.fields.normal_form import field_of
from scipoly.kernels.matrices import costs, handover, modular
from scipoly.kernels.matrices.layers import Axis, coefficient_bits

PRIME = nextprime(2**modular.PRIME_BITS)
DRAW = random.Random(0)


def microseconds(work):
    return min(timeit.repeat(work, number=1, repeat=3)) * 1e6


def entries(order):
    return [DRAW.randint(-9, 9) for _ in range(order**2)]


def modular_charpoly(order):
    matrix, field = flint.nmod_mat(order, order, entries(order), PRIME), GF(PRIME)
    return microseconds(lambda: handover.falling_modulo(matrix, field))


def layer(order):
    matrix = flint.nmod_mat(order, order, entries(order), PRIME)
    return microseconds(lambda: matrix + matrix * (PRIME // 3))


def product_in_ring(terms):
    a = Symbol("a")
    field = field_of([a])
    short, long = field.element(a + 2), field.element(sum(a**k for k in range(terms)))
    return microseconds(lambda: short * long)


def flint_steps_per_row(order):
    ring = {i: {i: ZZ(2), (i + 1) % order: ZZ(3)} for i in range(order)}
    sparse = DomainMatrix(ring, (order, order), ZZ)
    rows = handover.multiplications(sparse) / 2  # Each row has two entries.
    dense = flint.fmpz_mat(order, order, entries(order))
    return order**4 / microseconds(dense.charpoly) * microseconds(sparse.charpoly_berk) / rows


def products_as_slow_as_primes(order):
    real, imaginary, axes = entries(order), entries(order), [Axis(size=2, order=4)]
    layers = {(0,): real, (1,): imaginary}
    bits = coefficient_bits(layers, axes, order, "the result")
    numbers = list(map(ZZ_I, real, imaginary))
    matrix = DomainMatrix.from_list_flat(numbers, (order, order), ZZ_I).to_sparse()
    by_primes = microseconds(
        lambda: list(modular.interpolated(handover.falling_modulo, layers, axes, order, bits))
    )
    return handover.multiplications(matrix) * by_primes / microseconds(matrix.charpoly), bits


def main():
    def show(name, size, measured, estimate):
        print(f"{name}({size}): measured {measured:,.0f}, estimated {estimate:,.0f}")

    for measure, sizes in (
        (modular_charpoly, (10, 30, 100)),
        (layer, (10, 30, 100)),
        (product_in_ring, (10, 100, 1000)),
    ):
        for size in sizes:
            show(measure.__name__, size, measure(size), getattr(costs, measure.__name__)(size))
    show("flint_steps_per_row", 200, flint_steps_per_row(200), costs.FLINT_STEPS_PER_ROW)
    for order in (10, 20):
        measured, bits = products_as_slow_as_primes(order)
        estimate = costs.products_as_slow_as_primes(order, bits)
        show("products_as_slow_as_primes", order, measured, estimate)


if __name__ == "__main__":
    main()
