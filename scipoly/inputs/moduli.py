"""The modulus of an input: as an argument, in a text, or in another library's objects.

Only the functions that work modulo a prime ask for it. To all others, a residue is no number.
"""

from __future__ import annotations

from typing import Any

from sympy import Poly

from ..core.modulus import modulus_of, residue_class, residue_of, shared_modulus
from ..core.numbers import Exact, is_finite
from ..reading.modular_text import without_modulus
from . import arguments
from .containers import Table, exact_entries, read_scalar
from .scalars import exact, is_residue_class, residue_in


def bare_text(value: Any, modulus: int | None) -> tuple[Any, int | None]:
    """Return a text without the marks of its modulus, and the checked modulus of both arguments."""
    own = None
    if isinstance(value, str):
        value, own = without_modulus(value)
    return value, shared_modulus(*(arguments.prime(m) for m in (modulus, own) if m is not None))


def exact_or_residues(table: Table, modulus: int | None, variable: str | None) -> list[Exact]:
    """Return the entries. If any of them has a modulus, or one is given, all that are finite do."""
    kinds = set(map(type, table.entries))
    may_have_own = any(issubclass(kind, str | Poly) or is_residue_class(kind) for kind in kinds)
    found = {modulus}

    def plain(entry: Any) -> Exact:
        entry, own = bare_text(entry, None)
        if isinstance(entry, Poly) and entry.is_ground and (own := modulus_of(entry)):
            entry = int(entry.LC())
        elif pair := residue_in(entry):
            entry, own = pair
        found.add(own)
        return exact(read_scalar(entry, variable))

    values = table.converted(plain) if may_have_own else exact_entries(table, variable)
    if not (prime := shared_modulus(*(arguments.prime(m) for m in found if m is not None))):
        return values
    residue = residue_class(prime)
    if kinds == {int}:
        return [residue(entry % prime) for entry in table.entries]
    reduced = Table(values, table.rows, table.columns, table.dimensions, table.argument)
    return reduced.converted(lambda v: residue(residue_of(v, prime)) if is_finite(v) else v)
