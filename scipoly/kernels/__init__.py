"""The mathematics, on plain SymPy values. The only layer that knows FLINT."""

from sympy.external.gmpy import GROUND_TYPES

# SymPy also works with older releases of python-flint, which lack much that our routes call.
_OLDEST_FLINT = (0, 8)


def _has_flint() -> bool:
    """Say whether SymPy uses a recent FLINT, so that SYMPY_GROUND_TYPES holds here too."""
    if GROUND_TYPES != "flint":
        return False
    import flint

    return tuple(map(int, flint.__version__.split(".")[:2])) >= _OLDEST_FLINT


HAS_FLINT = _has_flint()
