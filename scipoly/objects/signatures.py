"""Empty bases, to which ``signatures.pyi`` gives the types of the operators and calls."""

from sympy import Poly as PolyBase  # noqa: F401


class _Empty:
    __slots__ = ()


PolynomialSignatures = FractionSignatures = MatrixSignatures = _Empty
