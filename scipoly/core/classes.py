"""Other libraries' classes, known by name so that none of those libraries is imported."""

from __future__ import annotations

from functools import cache
from typing import Any


@cache
def lineage(kind: type) -> tuple[str, ...]:
    """Return ``package.Class`` for a class and for each of its bases."""
    return tuple(
        f"{str(base.__module__).partition('.')[0]}.{base.__name__}" for base in kind.__mro__
    )


def is_sages(value: Any) -> bool:
    return "sage.SageObject" in lineage(value.__class__)
