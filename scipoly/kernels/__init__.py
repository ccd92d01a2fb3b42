"""The mathematics, on plain SymPy values. The only layer that knows FLINT.

Each folder is a layer, and imports only from those below it.

- ``spectral/``: invariant subspaces, Jordan chains, cyclic vectors, pencils, exp(At) and Aⁿ.
- ``systems/``: stability, residues and inverse transforms.
- ``kinds/``: one class for each kind of coefficient, with its quick routes.
- ``roots/``, ``matrices/``: exact and rounded roots; characteristic polynomials, determinants and
  inverses.
- ``polynomials/``: arithmetic, gcds and factors in one variable.
- ``fields/``: the field of the coefficients, with its zero test and its normal form.
- ``numerics/``: enclosures of roots, indexed roots, and ball arithmetic at sample points.

These ideas are needed in many places, and each has one owner. Use it, and do not write another.

- raise the precision until a sign, an order or n digits are settled: ``settled`` in
  ``numerics/precision.py``, with the ball of ``numerics/balls.py``.
- find the field that some operands share: ``kind_of`` in ``polynomials/kind.py``.
- multiply or add many things in a balanced tree: ``in_halves`` in ``core/powers.py``.
- the null space over any field: ``null_space`` in ``matrices/subspaces.py``. A matrix of
  polynomials has Cramer's rule in ``null_spaces.py``.
- write a polynomial as a sum of terms: ``writing/terms.py``, with a small style for each target.
- Routh's recurrence, with its zero rows and pivots: ``systems/routh.py``, whose rows the lessons
  put into words.
- read a formula that is set on several lines: ``reading/stacked.py``.
- decide what in a table is a heading or a label: ``reading/files/headings.py``.
- turn a plain value into one of the three classes: ``wrap`` in ``objects/wrapping.py``, with which
  each class registers.

These words have one meaning throughout the code.

- rising, falling: coefficients in the order of increasing, or decreasing, powers.
- above, below: the numerator and the denominator.
- kind: the class that computes with one sort of coefficient.
- member: a polynomial in the form in which its kind calculates.
- atom: an irrational part that is not taken further apart, such as ``sqrt(2)``, ``pi`` or a symbol.
- generator, relation: a variable that stands for an atom, and its minimal polynomial if it is
  algebraic.
- tower: the generators in order, each algebraic one over those before it.
- certain: said of a field in which all relations are known, so that its zero test is a proof.
- ``Multi``: a polynomial in the generators with integer coefficients, either FLINT's or SymPy's.
- element: a quotient of two of those.
- lift: to turn polynomials into elements of the general field.
- cofactor: what a divisor is multiplied by to free it of algebraic generators.
- layer: the matrix of the coefficients of one monomial.
- ball, box: an enclosure of a number, as a midpoint with a radius or as two intervals.
- ``settled``: the answer at the first precision that decides it.
- indexed root: a ``CRootOf``.
- ``wrap``, ``unwrap``: to turn a plain value into one of the three classes, and back.
- ``adopt``: to turn any argument, also text or another library's object, into one of them.
- foreign: said of another library's polynomial or system.
- passage: the text of an explanation, in blocks.
"""

from sympy.external.gmpy import GROUND_TYPES

# SymPy also works with older releases of python-flint, which lack much that our routes call.
_OLDEST_FLINT = (0, 8)


def _has_flint() -> bool:
    """Say whether SymPy uses a recent FLINT, so that SYMPY_GROUND_TYPES holds here too."""
    if GROUND_TYPES != "flint":
        return False
    import flint

    return tuple(map(int, flint.__version__.split(".")[:2])) >= _OLDEST_FLINT


HAS_FLINT = _has_flint()
