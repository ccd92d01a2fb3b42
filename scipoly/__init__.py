"""Scilab's ``poly`` for Python: exact polynomials, built on SymPy.

>>> from scipoly import poly
>>> poly([[1, 2], [3, -4]], "x")
-10 +3x +x²
"""

from .core.errors import LimitError, ParseError
from .functions.calculus import derivat, polyint
from .functions.cleaning import clean
from .functions.construction import chepol, poly
from .functions.divisors import bezout, diophant, gcd, hermit, lcm, pdiv, polfact, sylm
from .functions.evaluation import horner
from .functions.fractions import cmndred, ldiv, pfss, residu, rlist, simp
from .functions.roots import roots
from .functions.structure import coeff, companion, degree, inv_coeff, varn
from .functions.systems import feedback, is_stable, routh_t, stable_range, syslin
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
    "bezout",
    "chepol",
    "clean",
    "cmndred",
    "coeff",
    "companion",
    "degree",
    "derivat",
    "diophant",
    "disp",
    "dollar",
    "explain",
    "export",
    "feedback",
    "from_sympy",
    "gcd",
    "hermit",
    "horner",
    "inv_coeff",
    "is_stable",
    "lcm",
    "ldiv",
    "parse",
    "pdiv",
    "pfss",
    "plot_roots",
    "polfact",
    "poly",
    "polyint",
    "render",
    "residu",
    "rlist",
    "roots",
    "routh_t",
    "s",
    "simp",
    "stable_range",
    "sylm",
    "syslin",
    "varn",
    "z",
]
