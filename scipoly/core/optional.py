"""Packages that are imported only on use."""

from __future__ import annotations

from importlib import import_module
from typing import Any


def optional(module: str, wanted_by: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        package = module.partition(".")[0]
        raise ImportError(
            f"{wanted_by} needs the package {package}: pip install {package}"
        ) from None
