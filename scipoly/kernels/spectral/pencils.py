"""The finite eigenvalues of A*v = r*B*v, as those of one matrix.

Choose a number c that is no eigenvalue. Then C = (cB - A)⁻¹B has the eigenvalue 1/(c - r) for each
finite r, with the same vectors, and 0 for the infinite ones. So c - C⁻¹ has the eigenvalues r, if C
is inverted only where it can be. That is Drazin's inverse, which leaves c for the infinite ones.

See Campbell and Meyer, Generalized Inverses of Linear Transformations, sections 7.2 and 9.2.

>>> from sympy.abc import x
>>> from sympy import Poly
>>> pencil_eigenvalues([6, 0, 0, 1], [2, 0, 0, 0], 2, Poly(6 - 2 * x), None)
[Eigenvalue(value=3, multiplicity=1, chains=[[[1, 0]]])]
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import count

from sympy import Poly
from sympy.polys.matrices import DomainMatrix

from ...core.modulus import modulus_of
from ...core.numbers import Exact, from_sympy
from ..matrices import subspaces
from ..matrices.subspaces import identity_like, in_quickest_form, kernel
from ..polynomials.arithmetic import divide
from ..polynomials.coefficients import from_coefficients, normalised
from ..roots.exact import roots_in_the_field
from .chains import Chain, eigenvector_chains
from .eigenbases import Eigenvalue, exact_eigenvalues, rounded_eigenvalues
from .primary import Component


def pencil_eigenvalues(
    first: Sequence[Exact],
    second: Sequence[Exact],
    order: int,
    determinant: Poly,
    digits: int | None,
) -> list[Eigenvalue]:
    """Return them for the entries of A and B. ``determinant`` is det(xB - A), which is not zero."""
    a, b = subspaces.matrices_of([first, second], order)
    if prime := modulus_of(determinant):  # where every number may be an eigenvalue
        found = [] if determinant.is_ground else roots_in_the_field(determinant, prime)
        bases = {r: kernel(a - b.scalarmul(a.domain.from_sympy(r))) for r in set(found)}
        return [
            Eigenvalue(r, times, [[vector] for vector in bases[r].to_Matrix().T.tolist()])
            for r, times in Counter(found).items()
        ]
    variable = determinant.gen
    shift = next(c for c in count() if divide(determinant, from_coefficients([-c, 1], variable))[1])
    has_infinite = determinant.degree() < order
    matrix = _shifted_inverse(a, b, shift) if has_infinite else in_quickest_form(b.inv()).matmul(a)
    entries = normalised(list(map(from_sympy, matrix.to_Matrix())))

    def finite_chains(component: Component) -> list[Chain]:
        is_infinite = component.degree == 1 and component.factor.TC() == -shift
        return [] if is_infinite else eigenvector_chains(component)

    if digits is None:
        every = exact_eigenvalues(entries, order, variable, finite_chains)
        return [eigenvalue for eigenvalue in every if eigenvalue.value != shift]
    every = rounded_eigenvalues(entries, order, variable, finite_chains, digits)
    return [eigenvalue for eigenvalue in every if eigenvalue.chains]


def _shifted_inverse(a: DomainMatrix, b: DomainMatrix, shift: int) -> DomainMatrix:
    """Return c minus Drazin's inverse of C.

    With the projection P onto the kernel of a high power of C, that inverse is (C + P)⁻¹(1 - P).
    """
    c, identity = a.domain.convert(shift), identity_like(a)
    power = reciprocal = in_quickest_form((b.scalarmul(c) - a).inv()).matmul(b)
    while (higher := power.matmul(reciprocal)).rank() < power.rank():
        power = higher
    right, left = kernel(power), kernel(power.transpose()).transpose()
    projection = right.matmul(in_quickest_form(left.matmul(right).inv())).matmul(left)
    inverse = in_quickest_form(reciprocal.add(projection).inv()).matmul(identity.sub(projection))
    return identity.scalarmul(c) - inverse
