"""A line on the terminal for work that takes long."""

from __future__ import annotations

import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

_PATIENCE = 2.0
_SHORTEST_STAGE = 0.3

# A process, because no Python thread or signal handler runs while FLINT computes.
# It ends with its standard input, and so with us, however we end.
_WATCHER = """
import os, sys, threading
reader = threading.Thread(target=os.read, args=(0, 1), daemon=True)
reader.start()
reader.join(float(sys.argv[1]))
if reader.is_alive():
    print(sys.argv[2], file=sys.stderr, flush=True)
os._exit(0)
"""


class Progress:
    def __init__(self) -> None:
        self.started = time.monotonic()

    @contextmanager
    def stage(self, doing: str) -> Iterator[None]:
        if not sys.stderr.isatty():
            yield
            return
        delay = max(self.started + _PATIENCE - time.monotonic(), _SHORTEST_STAGE)
        message = f"scipoly: {doing} (Ctrl-C stops it)"
        command = [sys.executable, "-I", "-S", "-c", _WATCHER, str(delay), message]
        with subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True):
            yield
