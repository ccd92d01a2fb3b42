"""One class for each kind of coefficient, behind the interface in ``polynomials/kind.py``.

To add a field, write one subclass of ``Kind``, from ``kernels/polynomials/kind.py``, and list it in
``kernels/kinds/__init__.py``. It says which of SymPy's domains and which values it holds, builds
polynomials from roots and from matrices, evaluates them, and checks its results. It inherits
SymPy's arithmetic, gcd and factors, and overrides them only where it is quicker. Fractions,
Euclid's algorithm, Hermite's form and partial fractions then work in it, as they do in
``kinds/prime_fields.py``.

Its numbers must also be read and written: in ``inputs/``, in ``writing/``, and in
``polynomials/coefficients.py``, which turns values into a ``Poly`` and back. Until a field has its
class, each kernel raises ``TypeError`` for it. A function that has no meaning modulo a prime takes
its argument through ``adopt_complex``, and SymPy gets an expression only through ``expression_of``,
which both refuse one.

Every characteristic polynomial comes from ``Matrix.charpoly``, which is handed the matrix in the
ring that suits it best. Each class in ``kernels/kinds/`` chooses the routes for its kind of
coefficient, and ``kernels/matrices/minors.py`` those of the general field, by the time estimates in
``costs.py``. ``tests/kernels/test_routes.py`` compares every route with SymPy's plain one.

- rational or Gaussian roots: integer factors; with FLINT, a balanced product tree whose last
  product goes in blocks, to bound memory.
- whole sets of conjugate roots: recognised, and never multiplied out.
- rational matrices: one common denominator, then integers, on every core from order 60. Small or
  dense ones go straight to FLINT; others are searched for blocks, and kept sparse where that is
  quicker.
- matrices with few generators: ``I``, roots of unity, radicals, symbols, the variable: values at
  points, modulo primes in which the relations split, up to Hadamard's bound; without FLINT, all
  coefficients packed into one integer.
- matrices with many generators: in the field's ring, reduced at each product.
- products of matrices of rational polynomials: products of their coefficient matrices.
- factors of a polynomial in s/ω or RCs: those of the polynomial over numbers, with the scale put
  back.
- ``+ - *`` on small rational polynomials: straight on SymPy's representation.
- rounded roots that are all real: a tridiagonal matrix gives starting points, Newton's method
  refines them, and sign changes prove them.
"""

from ..polynomials.kind import KINDS
from .gaussian import GaussianRationals
from .general import GeneralField
from .prime_fields import PrimeField
from .rationals import Rationals

KINDS.extend([Rationals, GaussianRationals, GeneralField, PrimeField])
