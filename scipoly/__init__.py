"""Scilab's ``poly`` for Python: exact polynomials, built on SymPy.

>>> from scipoly import poly
>>> poly([[1, 2], [3, -4]], "x")
-10 +3x +x²
"""

import importlib as _importlib
import typing as _typing

from .core.errors import AmbiguityWarning, LimitError, ParseError, Undecided
from .functions.construction import chepol, poly
from .kernels import kinds as _kinds  # noqa: F401 - it registers the kinds of coefficient
from .objects.matrix import PolyMatrix
from .objects.polynomial import Polynomial
from .objects.rational import RationalFunction

if _typing.TYPE_CHECKING:
    from .functions.calculus import derivat, polyint
    from .functions.canonical_forms import (
        change_of_basis,
        frobenius,
        invariant_factors,
        is_similar,
        smith,
    )
    from .functions.cleaning import clean
    from .functions.divisors import bezout, diophant, gcd, hermit, lcm, pdiv, polfact, sylm
    from .functions.exports import export
    from .functions.files import read_file
    from .functions.horner import horner
    from .functions.loops import feedback, syslin
    from .functions.matrix_functions import expm, funm, powm
    from .functions.rational_functions import cmndred, ldiv, pfss, residu, rlist, simp
    from .functions.recurrences import period, recurrence
    from .functions.responses import ilaplace, iztrans, residues
    from .functions.roots import roots
    from .functions.spectra import eigenvectors, jordan, similar
    from .functions.stability import is_stable, routh_t, stable_conditions, stable_range
    from .functions.state_space import minimal_poly, ss2tf
    from .functions.structure import coeff, companion, degree, inv_coeff, varn
    from .functions.text import disp, from_sympy, parse, render
    from .teaching.explanation import explain
    from .teaching.own_words import exercise
    from .teaching.plots import plot_roots
    from .teaching.worksheets import worksheet

__version__ = "0.4.0"

# A pickle of a function holds the name of its module, and only the top level is sure to stay.
poly.__module__ = chepol.__module__ = __name__

s = poly(0, "s")
z = poly(0, "z")
dollar = poly(0, "$")

__all__ = [
    "AmbiguityWarning",
    "LimitError",
    "ParseError",
    "PolyMatrix",
    "Polynomial",
    "RationalFunction",
    "Undecided",
    "bezout",
    "change_of_basis",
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
    "eigenvectors",
    "exercise",
    "explain",
    "expm",
    "export",
    "feedback",
    "frobenius",
    "from_sympy",
    "funm",
    "gcd",
    "hermit",
    "horner",
    "ilaplace",
    "inv_coeff",
    "invariant_factors",
    "is_similar",
    "is_stable",
    "iztrans",
    "jordan",
    "lcm",
    "ldiv",
    "minimal_poly",
    "parse",
    "pdiv",
    "period",
    "pfss",
    "plot_roots",
    "polfact",
    "poly",
    "polyint",
    "powm",
    "read_file",
    "recurrence",
    "render",
    "residu",
    "residues",
    "rlist",
    "roots",
    "routh_t",
    "s",
    "similar",
    "simp",
    "smith",
    "ss2tf",
    "stable_conditions",
    "stable_range",
    "sylm",
    "syslin",
    "varn",
    "worksheet",
    "z",
]

# Imported on first use, which keeps the time of `import scipoly` near that of SymPy.
_MODULES = {
    "functions.calculus": "derivat polyint",
    "functions.canonical_forms": "change_of_basis frobenius invariant_factors is_similar smith",
    "functions.cleaning": "clean",
    "functions.divisors": "bezout diophant gcd hermit lcm pdiv polfact sylm",
    "functions.horner": "horner",
    "functions.exports": "export",
    "functions.files": "read_file",
    "functions.rational_functions": "cmndred ldiv pfss residu rlist simp",
    "functions.recurrences": "period recurrence",
    "functions.roots": "roots",
    "functions.structure": "coeff companion degree inv_coeff varn",
    "functions.loops": "feedback syslin",
    "functions.stability": "is_stable routh_t stable_conditions stable_range",
    "functions.responses": "ilaplace iztrans residues",
    "functions.matrix_functions": "expm funm powm",
    "functions.spectra": "eigenvectors jordan similar",
    "functions.state_space": "minimal_poly ss2tf",
    "functions.text": "disp from_sympy parse render",
    "kernels.systems.root_sums": "_open_root_sum",  # which pickles name
    "teaching.document": "_open_passage",  # likewise
    "teaching.explanation": "explain",
    "teaching.marking.marks": "_open_mark",  # likewise
    "teaching.own_words": "exercise",
    "teaching.worksheets": "worksheet",
    "teaching.plots": "plot_roots",
}
_LATER = {name: module for module, names in _MODULES.items() for name in names.split()}

if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LATER:
            raise AttributeError(f"module 'scipoly' has no attribute {name!r}")
        function = getattr(_importlib.import_module(f"scipoly.{_LATER[name]}"), name)
        function.__module__ = __name__
        globals()[name] = function
        return function

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LATER})
