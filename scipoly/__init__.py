"""Scilab's ``poly`` for Python: exact polynomials, built on SymPy.

>>> from scipoly import poly
>>> poly([[1, 2], [3, -4]], "x")
-10 +3x +x²
"""

from .core.errors import LimitError, ParseError
from .functions.algebra import derivat, gcd, lcm, pdiv, polfact, polyint, rlist, simp
from .functions.construction import poly
from .functions.evaluation import horner
from .functions.roots import roots
from .functions.structure import coeff, companion, degree, inv_coeff, varn
from .functions.text import disp, export, from_sympy, parse, render
from .objects.matrix import PolyMatrix
from .objects.polynomial import Polynomial
from .objects.rational import RationalFunction
from .teaching.explanation import explain
from .teaching.plots import plot_roots

__version__ = "0.1.0"

s = poly(0, "s")
z = poly(0, "z")
dollar = poly(0, "$")

__all__ = [
    "LimitError",
    "ParseError",
    "PolyMatrix",
    "Polynomial",
    "RationalFunction",
    "coeff",
    "companion",
    "degree",
    "derivat",
    "disp",
    "dollar",
    "explain",
    "export",
    "from_sympy",
    "gcd",
    "horner",
    "inv_coeff",
    "lcm",
    "parse",
    "pdiv",
    "plot_roots",
    "polfact",
    "poly",
    "polyint",
    "render",
    "rlist",
    "roots",
    "s",
    "simp",
    "varn",
    "z",
]
