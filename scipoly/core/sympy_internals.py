"""Every use of SymPy's private names. ``tests/core/test_sympy_internals.py`` pins each one."""

from __future__ import annotations

from typing import Any

from sympy import CRootOf, Float, Matrix, PurePoly
from sympy.polys.matrices import DomainMatrix


def conjugate_roots(minimal: PurePoly) -> list[CRootOf]:
    """All roots of a ``CRootOf``'s ``.poly``, which the public constructor factors for each."""
    return [CRootOf._new(minimal, index) for index in range(minimal.degree())]


def float_precision(number: Float) -> int:
    """The precision of a SymPy float, in bits."""
    return int(number._prec)


def prints_unicode(printer: Any) -> bool:
    """Whether a pretty printer may write more than ASCII."""
    chosen = printer._settings["use_unicode"]
    return bool(printer._use_unicode if chosen is None else chosen)


class PreparedMatrix(Matrix):
    """A ``Matrix`` whose entries already lie in the ring that ``charpoly`` should work in."""

    @classmethod
    def of(cls, entries: DomainMatrix) -> PreparedMatrix:
        matrix: PreparedMatrix = cls._fromrep(entries)
        return matrix

    def to_DM(self) -> DomainMatrix:
        return self._rep

    def atoms(self, *types: type) -> set[Any]:
        # charpoly scans every entry for a clash with its variable, which we discard anyway.
        return set()
