"""Who is asking. Some libraries offer no hook but one that they also use for something else."""

from __future__ import annotations

import inspect
from collections.abc import Iterator
from types import FrameType


def callers() -> Iterator[tuple[str, str]]:
    """Module and function of each caller outside scipoly's hook, the nearest first."""
    frame: FrameType | None = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("scipoly."):
        frame = frame.f_back
    while frame:
        yield frame.f_globals.get("__name__", ""), frame.f_code.co_name
        frame = frame.f_back
