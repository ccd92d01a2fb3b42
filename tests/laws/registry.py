"""A law is a call, the inputs to try it on, and a test of what it returns.

The call is kept apart from the test so that ``python -m benchmarks.compare`` can make the same
calls on another commit. It may use only the public names.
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
