"""The hooks by which Sage converts an object that it does not know."""

from __future__ import annotations

from typing import Any, NoReturn

from ..writing.latex import to_latex
from .operands import expression_of, modulus_in
from .wrapping import entry_if_single, is_matrix, unwrap


class ForSage:
    __slots__ = ()

    def _sage_(self) -> NoReturn:
        """Decline. Sage tries this on any operand, and 2*s would become one of its own objects."""
        raise TypeError("say which of Sage's rings is meant, as in SR(p) or QQ['x'](p)")

    def _symbolic_(self: Any, ring: Any) -> Any:
        """Return the value for ``SR(v)``."""
        return ring(expression_of(entry_if_single(self)))

    def _polynomial_(self: Any, ring: Any) -> Any:
        """Return ``R(p)``. The name of the ring's only variable does not matter."""
        value = entry_if_single(self)
        if is_matrix(value) or value.den != 1:
            raise TypeError("only a polynomial lies in a ring of polynomials")
        _check_modulus(value, ring)
        if ring.ngens() > 1:
            return ring(value.num.as_expr()._sage_())
        return ring([ring.base_ring()(c._sage_()) for c in value.num.all_coeffs()[::-1]])

    def _matrix_(self: Any, ring: Any = None) -> Any:
        """Return the value for ``matrix(m)``."""
        if not is_matrix(self):
            raise TypeError("only a PolyMatrix is a matrix: put the value in a list of rows")
        _check_modulus(self, ring)
        symbolic = self.as_expr()._sage_()
        return symbolic if ring is None else symbolic.change_ring(ring)

    def _latex_(self: Any) -> str:
        return to_latex(unwrap(self))


def _check_modulus(value: Any, ring: Any) -> None:
    prime = modulus_in(value)
    if prime and (ring is None or ring.characteristic() != prime):
        raise TypeError(f"the value is taken modulo {prime}, so it needs a ring over GF({prime})")
