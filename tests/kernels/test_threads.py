"""Work in threads gives right results, and settings that all threads share are put back."""

import math
import os
import random
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import mpmath
import pytest
from sympy import Matrix, Rational, pi, sin, sqrt

from scipoly import is_stable, poly, roots
from scipoly.kernels import HAS_FLINT
from scipoly.kernels.matrices import handover
from tests.laws.oracle import horner
from tests.support import python, square, x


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


@pytest.mark.slow
def test_two_large_matrices():
    def ring(order):
        return poly([[int(j == (i + 1) % order) for j in range(order)] for i in range(order)], "x")

    limit, orders = sys.getrecursionlimit(), [900, 1300] if HAS_FLINT else [50, 60]
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(ring, orders)) == [x**order - 1 for order in orders]
    assert sys.getrecursionlimit() == limit


def in_switching_threads(work, inputs):
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            return list(pool.map(work, inputs))
    finally:
        sys.setswitchinterval(interval)


def test_roots_to_different_digits():
    def precision():
        return sys.modules["flint"].ctx.prec if HAS_FLINT else None

    def last_root(digits):
        return roots((x**2 - 2) * (x**9 + 1j * x + 5), digits)[1]

    before, digits = precision(), [20, 60, 100, 150] * 2
    found = in_switching_threads(last_root, digits)
    assert all(abs(root**2 - 2) < 10.0 ** (2 - n) for root, n in zip(found, digits, strict=True))
    assert precision() == before


def test_all_numerical_work_at_different_precisions():
    """Rounding, signs and the values of indexed roots, each on numbers that no cache holds."""

    def work(digits):
        c = sqrt(digits) + pi
        return [
            f"{x + c:.{digits}g}".split()[0],
            str(roots(x - c, digits)[0]),
            str(roots(x**2 - c**2, digits)[1]),
            str(roots(x**5 + x - digits)[0].evalf(digits + 5)),
            is_stable(x + c - sqrt(digits + Rational(1, 10**digits)) - pi),
        ]

    precision, digits = mpmath.mp.prec, [21, 62, 103, 150] * 2
    found = in_switching_threads(work, digits)
    assert mpmath.mp.prec == precision
    with mpmath.workdps(200):
        for n, (*texts, indexed, verdict) in zip(digits, found, strict=True):
            expected = mpmath.mpf(mpmath.nstr(mpmath.sqrt(n) + mpmath.pi, n))
            assert list(map(mpmath.mpf, texts)) == [expected] * 3
            assert abs(horner([1, 0, 0, 0, 1, -n], mpmath.mpf(indexed))) < mpmath.mpf(10) ** -n
            assert verdict is False


needs_flint = pytest.mark.skipif(not HAS_FLINT, reason="only FLINT has threads")
MATRIX = square(random.Random(3), "integer", 70)


def threads_during_a_call(monkeypatch, interrupt=False):
    seen, inherited = [], Matrix.charpoly

    def watched(matrix):
        seen.append(sys.modules["flint"].ctx.threads)
        if interrupt:
            raise KeyboardInterrupt
        return inherited(matrix)

    with monkeypatch.context() as patch, suppress(KeyboardInterrupt):
        patch.setattr(Matrix, "charpoly", watched)
        poly(MATRIX, "x")
    return max(seen), sys.modules["flint"].ctx.threads


@needs_flint
def test_flints_threads_are_used_and_put_back(monkeypatch):
    monkeypatch.delenv("SCIPOLY_THREADS", raising=False)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1, 2}, raising=False)
    assert threads_during_a_call(monkeypatch) == (3, 1)
    assert threads_during_a_call(monkeypatch, interrupt=True) == (3, 1)
    monkeypatch.setenv("SCIPOLY_THREADS", "1")
    assert threads_during_a_call(monkeypatch) == (1, 1)
    with monkeypatch.context() as patch:
        patch.setattr(sys.modules["flint"].ctx, "threads", 2)
        assert threads_during_a_call(monkeypatch) == (2, 2)
    monkeypatch.setenv("SCIPOLY_THREADS", "many")
    with pytest.raises(ValueError, match="SCIPOLY_THREADS"):
        poly(MATRIX, "x")


FORK = f"""
import os, signal
from scipoly import poly
before = poly({MATRIX}, "x")
if not (child := os.fork()):
    signal.alarm(60)
    os._exit(poly({MATRIX}, "x") != before)
print(os.waitpid(child, 0)[1])
"""


@needs_flint
@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
def test_a_child_that_is_forked_after_a_call_does_not_hang():
    assert python("-c", FORK).stdout == b"0\n"


@needs_flint
def test_large_work_from_several_threads():
    def shifted(shift):
        rows = [[a + shift * (i == j) for j, a in enumerate(row)] for i, row in enumerate(MATRIX)]
        return poly(rows, "x")(x + shift), poly(range(1000), "x")(1000)

    with ThreadPoolExecutor(4) as pool:
        found = set(pool.map(shifted, range(8)))
    expected = sys.modules["flint"].fmpz_mat(MATRIX).charpoly().coeffs()
    assert found == {(poly(expected, "x", "coeff"), math.factorial(1000))}


def test_the_signs_of_new_functions_leave_mpmaths_precision():
    precision, values = mpmath.mp.prec, [sin(angle) for angle in range(7001, 7121)]
    found = in_switching_threads(lambda value: float(poly([value], "x", "coeff")), values)
    assert mpmath.mp.prec == precision
    assert found == pytest.approx(list(map(math.sin, range(7001, 7121))), rel=1e-15)
