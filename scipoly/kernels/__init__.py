"""The mathematics, on plain SymPy values. The only layer that knows FLINT."""

from sympy.external.gmpy import GROUND_TYPES

# SymPy's own choice, so that SYMPY_GROUND_TYPES=python turns FLINT off here too.
HAS_FLINT: bool = GROUND_TYPES == "flint"
