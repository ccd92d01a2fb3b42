"""The methods of ``PolyMatrix`` that do linear algebra over the fractions in its variable."""

from __future__ import annotations

from typing import Any, TypeVar

from sympy import eye

from ..core.values import Ratio, in_rows
from ..kernels.matrices import inverses, null_spaces, reductions
from .matrix_operands import square_rows
from .operands import as_ratio, as_scalar, modulus_in, shared_dt
from .rational import Scalar
from .wrapping import WrappedMatrix, wrap, wrap_scalar

Self = TypeVar("Self", bound="LinearAlgebra")


class LinearAlgebra(WrappedMatrix):
    """A base of ``PolyMatrix``."""

    __slots__ = ()

    def trace(self) -> Scalar:
        """Add up the diagonal.

        Returns
        -------
        Polynomial or RationalFunction
            The trace.

        Raises
        ------
        ValueError
            If the matrix is not square.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).trace()
        2s
        """
        order = len(square_rows(self, "a trace"))
        total: Scalar = sum(self._entries[:: order + 1], as_scalar(0, self._variable))
        return total

    def det(self) -> Scalar:
        """Compute the determinant.

        Returns
        -------
        Polynomial or RationalFunction
            The determinant, which is 1 for an empty matrix.

        Raises
        ------
        ValueError
            If the matrix is not square.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).det()
        -2 +s²
        """
        rows = square_rows(self, "a determinant")
        value = self._minors.determinant(rows) if rows else as_ratio(1, self._variable)
        determinant: Scalar = wrap_scalar(value, shared_dt(self._entries))
        return determinant

    def inv(self: Self) -> Self:
        """Compute the inverse.

        Returns
        -------
        PolyMatrix
            Each of its entries is cancelled.

        Raises
        ------
        ValueError
            If the matrix is not square, or is singular.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).inv()[0, 1]
        -1/(-2 +s²)
        """
        rows = square_rows(self, "an inverse")
        return self._like(self._minors.inverse(rows)) if rows else self

    def adjugate(self: Self) -> Self:
        """Compute the transpose of the matrix of cofactors.

        Returns
        -------
        PolyMatrix
            Its product with this matrix is the determinant times the identity.

        Raises
        ------
        ValueError
            If the matrix is not square.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[s, 1], [2, s]]).adjugate()
        [s, -1; -2, s]
        """
        rows = square_rows(self, "an adjugate")
        return self._like(self._minors.adjugate(rows)) if rows else self

    def rank(self) -> int:
        """Compute the rank over the fractions in the variable, which is the normal rank.

        Returns
        -------
        int
            At special values of the variable or of a symbol, the rank may be lower.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[1, s], [1 / s, 1]]).rank()
        1
        """
        return int(self._kernels.rank(self._ratios())) if self._entries else 0

    def nullspace(self: Self) -> list[Self]:
        """Find a basis of the solutions of ``m * v == 0``, over the fractions in the variable.

        Returns
        -------
        list of PolyMatrix
            The columns of the basis, without denominators or common factors.

        Examples
        --------
        >>> from scipoly import PolyMatrix, s
        >>> PolyMatrix([[1, s], [1 / s, 1]]).nullspace()
        [[-s; 1]]
        """
        rows = self._ratios()
        basis = self._kernels.null_space(rows) if self._entries else eye(self.shape[1]).tolist()
        return [self._like([[as_ratio(e, self._variable)] for e in vector]) for vector in basis]

    @property
    def _minors(self) -> Any:
        return reductions if modulus_in(self) else inverses

    @property
    def _kernels(self) -> Any:
        return reductions if modulus_in(self) else null_spaces

    def _ratios(self) -> list[list[Ratio]]:
        return in_rows([as_ratio(entry, self._variable) for entry in self._entries], *self.shape)

    def _like(self: Self, rows: list[list[Ratio]]) -> Self:
        """Return the matrix of these rows, with this one's variable and time domain."""
        dt = shared_dt(self._entries)
        entries = (wrap_scalar(entry, dt) for row in rows for entry in row)
        matrix: Self = wrap(list(entries), (len(rows), len(rows[0])), self._variable)
        return matrix
