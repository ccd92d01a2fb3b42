"""FLINT on several cores, for the length of one call.

FLINT spreads the primes of a modular algorithm over its threads. They are stopped again after the
call, because a child process that is forked while they exist would wait for them for ever.

The setting ``SCIPOLY_THREADS`` is an upper bound on the cores:

>>> from unittest.mock import patch
>>> with patch.dict(os.environ, SCIPOLY_THREADS="1"):
...     available_cores()
1
"""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from . import HAS_FLINT

# FLINT has one pool of threads, and aborts if that is resized while it is in use.
_POOL = threading.Lock()
if hasattr(os, "register_at_fork"):  # a fork from another thread waits until the pool is gone
    os.register_at_fork(
        before=_POOL.acquire, after_in_parent=_POOL.release, after_in_child=_POOL.release
    )


def available_cores() -> int:
    """Return the cores that this process may run on, but at most ``SCIPOLY_THREADS``."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    setting = os.environ.get("SCIPOLY_THREADS", "").strip()
    if setting and not (setting.isdecimal() and int(setting) > 0):
        raise ValueError(f"SCIPOLY_THREADS must be a whole number, 1 or more, not {setting!r}")
    return min(cores or 1, int(setting)) if setting else cores or 1


@contextmanager
def on_every_core(is_worthwhile: bool) -> Iterator[None]:
    """Give FLINT the available cores, unless the user has given it a number of threads."""
    if not (HAS_FLINT and is_worthwhile):
        yield
        return
    import flint

    with _POOL:
        if flint.ctx.threads != 1:
            yield
            return
        try:
            flint.ctx.threads = available_cores()
            yield
        finally:
            flint.ctx.threads = 1
