"""The only place that looks at the call stack, and the table of what each caller gets.

No class can be both a ``Symbol`` and a ``Poly``. Yet in ``limit(h, s, 0)`` the polynomial ``s``
must act as a symbol, and in ``div(p, s)`` as a polynomial, and SymPy converts both with the same
``sympify``. Only the caller tells the two apart. Hashing and ``==`` never come here.
"""

from __future__ import annotations

import inspect
import re
import warnings
from collections.abc import Iterator
from enum import Enum
from functools import cache
from itertools import islice
from types import FrameType
from typing import NamedTuple

from .errors import AmbiguityWarning


class Gets(Enum):
    SYMBOL = "a bare variable becomes its symbol, and any other polynomial stays as it is"
    EXPRESSION = "every polynomial becomes its expression"
    POLYNOMIAL = "every polynomial stays as it is"
    SYMPYS_ARITHMETIC = "an operator on a bare variable gives an expression"
    ARITHMETIC_OF_ENTRIES = "an operator on any polynomial gives an expression"
    ONE_ITEM = "a polynomial can be iterated, and holds its expression"
    LIST_OF_GENERATORS = "a bare variable is a sequence that holds its symbol"
    REFUSAL = "a polynomial cannot become an array"


class Rule(NamedTuple):
    """``modules`` and ``functions`` are regular expressions for the caller's names."""

    name: str
    modules: str
    functions: str
    gets: Gets
    why: str


# For each question, the first rule that fits counts.
RULES = [
    Rule(
        "factor, sqf, factor_terms, apart, solveset, minimum",
        r"sympy\.(polys\.(polytools|partfrac)|core\.exprtools|solvers\.(solveset|decompogen))",
        "factor|_generic_factor|factor_terms|apart|solveset|decompogen",
        Gets.EXPRESSION,
        "The first three would multiply their factors out again, and the others fail on a Poly.",
    ),
    Rule(
        "div, gcd, roots, CRootOf",
        r"sympy\.polys\.(polytools|polyroots|rootoftools)",
        ".*",
        Gets.POLYNOMIAL,
        "To them s is a divisor or an operand, and the result is to be a Polynomial.",
    ),
    Rule(
        "limit, series, residue, fps",
        r"sympy\.series\.(limits|series|residues|formal)",
        ".*",
        Gets.EXPRESSION,
        "They fail on any Poly.",
    ),
    Rule(
        "sqrt, Abs, Max and the other functions, Matrix, construct_domain, itermonomials",
        r"sympy\.(functions\.[\w.]+|matrices\.\w+|polys\.(constructor|monomials))",
        ".*",
        Gets.EXPRESSION,
        "They would put the Poly into an expression, where SymPy cannot look inside it.",
    ),
    Rule(
        "Add, Mul, Pow, Eq, exp, Function, nfloat",
        r"sympy\.core\.(function|operations|power|relational)",
        "__new__|<listcomp>|nfloat",
        Gets.EXPRESSION,
        "They would put the Poly into an expression, and through that into SymPy's cache.",
    ),
    Rule(
        "subs, replace, find, match, Expr.coeff, Expr.equals, collect, Piecewise",
        r"sympy\.(core\.basic|core\.expr|simplify\.radsimp)",
        "sympify_old|sympify_new|replace|_make_find_query|match|coeff|equals|collect|<listcomp>"
        "|as_Basic",
        Gets.EXPRESSION,
        "They search an expression, in which s**2 is a power and no Poly.",
    ),
    Rule(
        "diff, solve, integrate, apart and all others",
        ".*",
        ".*",
        Gets.SYMBOL,
        "They would take a bare Poly for an expression that has nothing to do with the variable.",
    ),
    Rule(
        "rsolve_poly, and the other solvers and calculus",
        r"sympy\.(core\.expr|series|calculus|integrals|concrete|solvers|simplify)\b.*",
        ".*",
        Gets.SYMPYS_ARITHMETIC,
        "They compute with the variable that they were given, and expect expressions.",
    ),
    Rule(
        "nseries, and so residue",
        r"sympy\.core\.(add|mul|power|function)",
        "_eval_nseries|_eval_as_leading_term|<listcomp>|<genexpr>",
        Gets.SYMPYS_ARITHMETIC,
        "They raise the variable to powers, and add terms of order to those.",
    ),
    Rule(
        "Matrix.inv and the other algorithms, where a Matrix keeps a Poly as an entry",
        r"sympy\.(matrices|polys\.matrices|tensor\.array)\..*",
        ".*",
        Gets.ARITHMETIC_OF_ENTRIES,
        "They combine their entries with square roots and with matrices, and expect expressions.",
    ),
    Rule(
        "lambdify",
        r"sympy\.utilities\.lambdify",
        ".*",
        Gets.ONE_ITEM,
        "It iterates over its variables unless it is given a single expression.",
    ),
    Rule(
        "Poly, factor, apart and all that take generators",
        r"sympy\.polys\.polyoptions",
        "preprocess|<genexpr>",
        Gets.LIST_OF_GENERATORS,
        "They would keep the polynomial itself as a generator, and SymPy would cache the result.",
    ),
    Rule(
        "the operators of NumPy's polynomial classes",
        r"numpy\..*poly.*",
        "__r?(add|sub|mul|truediv|floordiv|mod|divmod)__",
        Gets.REFUSAL,
        "They would take the polynomial for a constant coefficient, in silence.",
    ),
]

# These only pass an argument on, so their own caller is the one that asks.
_GO_BETWEENS = ("sympy.core.sympify", "sympy.core.decorators")
# NumPy's operators reach for an array through at most this many calls.
_NUMPYS_DEPTH = 4


def conversion() -> Gets:
    """Say what ``sympify`` is to make of a polynomial."""
    caller = next((caller for caller in _callers() if not _passes_on(*caller)), ("", ""))
    return _first_that_fits(*caller, (Gets.SYMBOL, Gets.EXPRESSION, Gets.POLYNOMIAL)) or Gets.SYMBOL


def wants_sympys_arithmetic(kind: Gets = Gets.SYMPYS_ARITHMETIC) -> bool:
    """Say whether a caller of that kind applied an operator, and did not just pass it on."""
    for module, function in _callers():
        if not _passes_on(module, function) and not function.endswith("__"):
            return bool(_first_that_fits(module, function, (kind,)))
        if not module.startswith("sympy."):
            break
    return False


def wants_one_item() -> bool:
    return bool(_first_that_fits(*next(_callers(), ("", "")), (Gets.ONE_ITEM,)))


def wants_generators() -> bool:
    caller = next((c for c in _callers() if c[0] != "sympy.utilities.iterables"), ("", ""))
    return bool(_first_that_fits(*caller, (Gets.LIST_OF_GENERATORS,)))


def must_be_refused() -> bool:
    nearest = islice(_callers(), _NUMPYS_DEPTH)
    return any(_first_that_fits(*caller, (Gets.REFUSAL,)) for caller in nearest)


def warn(message: str) -> None:
    """Issue an ``AmbiguityWarning`` that points to the line which called scipoly."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_back and _is_own(frame):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, AmbiguityWarning, stacklevel=level)


@cache
def _first_that_fits(module: str, function: str, answers: tuple[Gets, ...]) -> Gets | None:
    for rule in RULES:
        fits = re.fullmatch(rule.modules, module) and re.fullmatch(rule.functions, function)
        if fits and rule.gets in answers:
            return rule.gets
    return None


def _passes_on(module: str, function: str) -> bool:
    return module in _GO_BETWEENS or function == "make_args"


def _is_own(frame: FrameType) -> bool:
    return bool(frame.f_globals.get("__name__", "").startswith("scipoly."))


def _callers() -> Iterator[tuple[str, str]]:
    """Yield the module and function of each caller outside scipoly's hook, the nearest first."""
    frame = inspect.currentframe()
    while frame and _is_own(frame):
        frame = frame.f_back
    while frame:
        yield frame.f_globals.get("__name__", ""), frame.f_code.co_name
        frame = frame.f_back
