"""``export``, which writes any result for another system."""

from __future__ import annotations

from typing import Any, Protocol, TypeAlias

from sympy import And, Basic, CRootOf, Expr, FiniteSet, Interval, Or, Poly, S, Union
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom

from ..core import limits
from ..core.classes import lineage
from ..core.values import Items, Ratio
from ..inputs import arguments
from ..inputs.containers import is_container, shape_of
from ..kernels.polynomials.coefficients import dense
from ..kernels.roots.radical_forms import in_radicals
from ..objects.aliases import PolynomialLike
from ..objects.base import Algebraic
from ..writing.exporters import TARGET_NAMES, export_text
from .text import parse, plain_value


class _Solution(Protocol):
    def latex(self) -> str: ...


Result: TypeAlias = Basic | _Solution


def export(value: PolynomialLike | Result, to: str) -> str:
    """Write a value as one expression for another system.

    Parameters
    ----------
    value : PolynomialLike, or any result of a public function
        A polynomial, a fraction, a number, a matrix, a list or tuple of those, a stable range, or
        a condition. Of a worked solution, LaTeX gets the steps, and other systems the result.
    to : {"scilab", "octave", "matlab", "maxima", "pari", "mathematica", "sage", "latex"}
        The notation to write.

    Returns
    -------
    str
        Text that can be pasted into that system. It is exact, except that a SymPy float is written
        as the decimal that it shows.

    Raises
    ------
    ValueError
        If the target is unknown, or has no way to write a name or a coefficient.

    Notes
    -----
    A list of scalars, or of equally long rows, is written as a matrix. Any other becomes the
    target's own list, which in Octave is a cell array. A range is a matrix with a row ``[a, b]``
    for each *open* interval, and ``[a, a]`` for each single point. Only LaTeX gets intervals. A
    name that the target would take for something else, such as ``I`` in PARI/GP, is refused: rename
    it with ``varn``. The systems disagree on branch cuts, so a value such as ``atanh(2)`` is
    written with logarithms. A ``CRootOf`` is written in radicals if it has a short form.

    - Scilab rounds to doubles, and to ``%inf`` past their range. A fraction keeps its ``dt``. The
      symbols of a condition must be defined first.
    - Octave and MATLAB round likewise. Coefficients are in decreasing order, a fraction is a struct
      of ``num`` and ``den``, and a condition is a function of its symbols.
    - Maxima gets longer names quoted, because many are options with a value. A float is a bigfloat,
      of which ``fpprec`` digits are kept. ``Heaviside`` is ``(1+signum(t))/2``, since ``unit_step``
      is 0 at the step. It has ``kron_delta``, ``delta``, and ``lsum`` over ``rootsof``, but no
      ``CRootOf``. A root or a logarithm that it would simplify to another branch is refused.
    - PARI/GP rounds an irrational number to its current precision. A function or a root of a
      symbol is refused, since it would become a cut-off series. A condition is a function of its
      symbols.
    - Mathematica gets steps, impulses, ``RootSum`` and ``Root``. That counts the real roots first,
      and then the others by their real parts, which has not been checked against Mathematica
      itself.
    - Sage's text is for its preparser. Polynomials lie in a ring over ``QQ`` or ``QQ[I]``, or else
      are symbolic. It gets steps, impulses and ``complex_root_of``, but no ``RootSum``. A condition
      is a list of what must all hold, or a list of such lists.
    - LaTeX has everything. Letters other than Latin and Greek need an engine that knows Unicode.

    ``parse`` reads back every form but Octave's, and needs ``vname`` if there are several names. A
    1x1 matrix comes back as its entry. A truth value comes back as a name, with a warning, or from
    PARI/GP as 1 or 0. A function of x, s or z that is no fraction comes back only without
    ``vname``, and not always if it has a step or an impulse.

    Examples
    --------
    >>> from scipoly import export, jordan, s
    >>> export(s**2 - s / 3, "maxima"), export(s**2 - s / 3, "octave")
    ('s^2 - 1/3*s', '[1, -1/3, 0]')
    >>> export(jordan([[3, 1], [-1, 1]]), "scilab")
    'list([-1, -1; 1, 0], [2, 1; 0, 2])'
    """
    target = arguments.choice(to, "to", TARGET_NAMES)
    given: Any = value
    kinds = lineage(given.__class__)
    if "scipoly.Passage" in kinds and target == "latex":
        return str(given.latex())
    if "scipoly.Explanation" in kinds:
        given = given.result
    elif isinstance(given, str):
        given = parse(given)
    dts: list[Any] = []
    plain = _prepared(given, target, dts)
    if len(set(dts) - {None}) > 1:
        raise ValueError("the items have different time domains: export them one by one")
    dt = next((dt for dt in dts if dt is not None), None)
    return export_text(plain, target, dt, is_callable=isinstance(given, Algebraic))


def _prepared(value: Any, target: str, dts: list[Any], depth: int = 0) -> Any:
    """Return the value as ``export_text`` takes it, and add the time domains in it to ``dts``."""
    limits.NESTING.check(depth, "value")
    if isinstance(value, bool):
        return S.true if value else S.false
    if isinstance(value, Interval | Union | FiniteSet) or (
        value is S.EmptySet and target == "latex"
    ):
        if target == "latex":
            return value
        value = _ends(value)
    if isinstance(value, And | Or | Relational | BooleanAtom):
        plain = value
    elif isinstance(value, list | tuple) and (depth or not _is_a_matrix(value)):
        return Items(_prepared(item, target, dts, depth + 1) for item in value)
    else:
        plain, dt = plain_value(value)
        dts.append(dt)
    return plain if target == "latex" else _in_radicals(plain)


def _is_a_matrix(items: list[Any] | tuple[Any, ...]) -> bool:
    """Say whether the items are the entries of a row, or else the rows of a matrix."""
    if not any(
        is_container(item) or isinstance(item, bool | Interval | And | Or) for item in items
    ):
        return True
    if not all(map(is_container, items)):
        return False
    shapes = [shape for shape in map(shape_of, items) if shape]
    if any(len(shape) == 2 and 1 not in shape for shape in shapes):
        return False
    rows = [item for item in items if isinstance(item, list | tuple)]
    return not any(is_container(entry) for row in rows for entry in row)


def _ends(found: Any) -> list[list[Expr]]:
    """Return a row [a, b] for each open interval in a set of reals, and [a, a] for each point."""
    if isinstance(found, Union):
        rows = [row for part in found.args for row in _ends(part)]
    elif isinstance(found, Interval):
        rows = [[found.start, found.end]]
        rows += [[found.start] * 2] * (not found.left_open) + [[found.end] * 2] * (
            not found.right_open
        )
    else:
        rows = [[point, point] for point in found]
    if any(end.free_symbols for row in rows for end in row):
        return rows
    return sorted(rows, key=lambda row: [end.evalf(50) for end in row])


def _in_radicals(value: Any) -> Any:
    """Return the value with radicals for ``CRootOf``, wherever those are short."""
    if isinstance(value, list):
        return list(map(_in_radicals, value))
    if isinstance(value, Ratio):
        return Ratio(*map(_in_radicals, value))
    if isinstance(value, Poly):
        if not value.domain.is_EX:
            return value
        return dense(
            [value.domain(_in_radicals(c)) for c in value.all_coeffs()], value.domain, value.gen
        )
    forms = {root: in_radicals(root) for root in value.atoms(CRootOf)}
    return value.xreplace({root: form for root, form in forms.items() if form != root})
