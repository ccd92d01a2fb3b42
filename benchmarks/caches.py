"""Forget what SymPy and scipoly's kernels have cached, so that a repetition does all the work."""

import sys

from sympy.core.cache import clear_cache


def clear_caches():
    clear_cache()
    for name, module in list(sys.modules.items()):
        if name.startswith("scipoly.kernels"):
            for function in vars(module).values():
                if hasattr(function, "cache_clear"):
                    function.cache_clear()
