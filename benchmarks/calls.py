"""The process that makes the calls of ``compare`` on one copy of the package.

Nothing here imports scipoly before ``serve`` has chosen the copy.
"""

import importlib
import sys
import time
import warnings
from functools import partial
from pathlib import Path
from typing import NamedTuple

from .caches import clear_caches

LAWS = Path(__file__).parent.parent / "tests" / "laws"


class Outcome(NamedTuple):
    text: str
    seconds: float
    ending: str  # "result", "error" or "stopped"


def all_calls(share):
    """Return each call by its name."""
    from tests.laws import registry

    from . import textbook

    for path in sorted(LAWS.glob("test_*.py")):
        try:
            importlib.import_module(f"tests.laws.{path.stem}")
        except ImportError as error:
            if error.name != "scipoly":  # an earlier commit may lack a function
                raise
    calls = {f"textbook [{name}]": call for name, call in textbook.CALLS.items()}
    for law in registry.LAWS:
        for given in registry.seeded_share(law, share):
            calls[f"{law.name} [{given}]"] = partial(law.call, given)
    return calls


def described(result):
    """Return a text that changes if a user could see a change, in the type or the dt too."""
    if isinstance(result, dict):
        return described(list(result.items()))
    if isinstance(result, list | tuple):
        return f"[{', '.join(map(described, result))}]"
    if type(result).__name__ in ("Polynomial", "RationalFunction", "PolyMatrix"):
        return f"{type(result).__name__}({result}, dt={getattr(result, 'dt', None)})"
    return " ".join(str(result).split())


def outcome_of(call):
    start = time.perf_counter()
    try:
        result = call()
    except Exception as error:
        return Outcome(f"{type(error).__name__}: {error}", time.perf_counter() - start, "error")
    seconds = time.perf_counter() - start
    return Outcome(described(result), seconds, "result")


def serve(folder, share, pipe):
    sys.path.insert(0, folder)
    warnings.simplefilter("ignore")
    package = importlib.import_module("scipoly")
    assert Path(package.__file__).is_relative_to(folder)
    calls = all_calls(share)
    pipe.send(list(calls))
    while True:
        name, is_cold = pipe.recv()
        if is_cold:
            clear_caches()
        pipe.send(outcome_of(calls[name]))
