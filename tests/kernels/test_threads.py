"""Settings that all threads share are put back."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

from scipoly import poly, roots
from scipoly.kernels import HAS_FLINT
from scipoly.kernels.matrices import handover
from tests.support import x


def test_the_first_matrix_to_finish_leaves_room_for_the_other():
    limit, inside, finished = sys.getrecursionlimit(), threading.Event(), threading.Event()

    def larger():
        with handover._STACK.room(2 * limit):
            inside.set()
            finished.wait()
            return sys.getrecursionlimit()

    with ThreadPoolExecutor(1) as pool:
        with handover._STACK.room(limit):
            seen = pool.submit(larger)
            inside.wait()
        finished.set()
        assert seen.result() == 3 * limit
    assert sys.getrecursionlimit() == limit


def test_two_large_matrices():
    def ring(order):
        return poly([[int(j == (i + 1) % order) for j in range(order)] for i in range(order)], "x")

    limit, orders = sys.getrecursionlimit(), [900, 1300] if HAS_FLINT else [50, 60]
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(ring, orders)) == [x**order - 1 for order in orders]
    assert sys.getrecursionlimit() == limit


def test_roots_to_different_digits():
    def precision():
        return sys.modules["flint"].ctx.prec if HAS_FLINT else None

    def last_root(digits):
        return roots((x**2 - 2) * (x**9 + 1j * x + 5), digits)[1]

    before, digits, interval = precision(), [20, 60, 100, 150] * 2, sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(last_root, digits))
    finally:
        sys.setswitchinterval(interval)
    assert all(abs(root**2 - 2) < 10.0 ** (2 - n) for root, n in zip(found, digits, strict=True))
    assert precision() == before
