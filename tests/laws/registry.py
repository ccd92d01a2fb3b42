"""A law is a call, the inputs to try it on, and a test of what it returns.

The call is kept apart from the test so that ``python -m benchmarks.compare`` can make the same
calls on another commit. It may use only the public names.

A test of examples checks what its author thought of. A law holds for every input, so
``tests/laws/`` tries it on all the small ones. Each input is built from its answer: every multiset
of up to four values from a tiny alphabet serves as roots, as poles, or as the eigenvalues of every
arrangement of Jordan blocks. ``alphabets.py`` has one alphabet for each kind of coefficient, and
``oracle.py`` evaluates a result in mpmath alone. The central laws go on to five values, and the
slow ones stop at three.

The laws in ``test_border_laws.py`` are about what happens to a result next. They take one result of
each form from ``results.py``, and hand it to SymPy, pickle it, or give its symbols assumptions and
other names.

The bounds on errors are tested directly, in ``tests/kernels/test_balls.py`` and
``test_enclosures.py``. These work with a few bits, so that each term of a bound is needed for some
ball to hold its exact value.
"""

import math
import random
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import pytest


class Law(NamedTuple):
    name: str
    inputs: list
    call: Callable


LAWS = []


def law(inputs, call):
    """Turn ``holds(given, found)`` into a test, in which ``found`` is ``call(given)``."""

    def decorate(holds):
        @pytest.mark.law
        def test(given):
            holds(given, call(given))

        test.law = Law(holds.__name__.removeprefix("test_"), list(inputs), call)
        LAWS.append(test.law)
        return test

    return decorate


def seeded_share(law, share, seed=""):
    """Return that share of each kind of input, so that no kind is left out."""
    by_kind, draw = defaultdict(list), random.Random(law.name + seed)
    for given in law.inputs:
        by_kind[given.kind].append(given)
    samples = (draw.sample(group, math.ceil(len(group) * share)) for group in by_kind.values())
    return [given for sample in samples for given in sample]
