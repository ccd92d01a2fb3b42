"""The field of the coefficients: its generators and their relations.

Here is one matrix on its way through the package.

The entries of this matrix are irrational, and the first has a radical in its denominator:

>>> from sympy import Integer, sqrt
>>> from scipoly import coeff, poly
>>> entries = [1 / (1 + sqrt(2)), sqrt(3), sqrt(6) / 2, Integer(1)]
>>> coeff(poly([entries[:2], entries[2:]], "x"))
[-1 - sqrt(2)/2, -sqrt(2), 1]

``functions/construction.py`` checks the arguments, and ``inputs/`` makes each entry exact. The
entries are neither rational nor Gaussian, so ``kernels/kinds/general.py`` does the rest, in the
following steps.

1. Find the field. ``fields/atoms.py`` takes each radical apart, so that ``sqrt(6)`` becomes
``sqrt(2)`` times ``sqrt(3)``. ``fields/generators.py`` therefore needs only two generators.
``fields/field.py`` gives each its minimal polynomial, here g² - 2 and h² - 3, which the code calls
relations.

>>> from scipoly.kernels.fields.normal_form import field_of, to_expression
>>> field = field_of(entries)
>>> [generator.power(1) for generator in field.generators], field.degree
([sqrt(2), sqrt(3)], 4)

2. Turn each entry into an element. An element is a quotient of integer polynomials in g and h. To
invert 1 + g, ``fields/tower.py`` multiplies above and below by g - 1, which is its conjugate up to
sign. The denominator becomes g² - 1, and the relation reduces that to 1. That is how ``1/(1 +
sqrt(2))`` becomes ``sqrt(2) - 1``.

>>> def shown(polynomial):
...     return field.written(field.ring.terms(polynomial))
>>> [cofactor], norm = field.cofactors(field.element(1 + sqrt(2)).num)
>>> shown(cofactor), shown(norm)
(-1 + sqrt(2), 1)

3. Clear the denominators. The common denominator is 2, so the matrix B = 2A has none.

>>> from scipoly.kernels.fields.elements import Element, over_common_denominator
>>> cleared, denominator = over_common_denominator([field.element(e) for e in entries])
>>> [shown(entry) for entry in cleared], shown(denominator)
([-2 + 2*sqrt(2), 2*sqrt(3), sqrt(6), 2], 2)

4. Compute the characteristic polynomial of B. ``matrices/minors.py`` chooses the route. At order 2,
it runs Berkowitz's algorithm in the ring, and reduces each product by the relations.

>>> from scipoly.kernels.matrices.minors import CHARPOLY, minors_of
>>> falling = minors_of(CHARPOLY, field, [cleared[:2], cleared[2:]])
>>> [shown(coefficient) for coefficient in falling]
[1, -2*sqrt(2), -4 - 2*sqrt(2)]

5. Divide, and write the result. The k-th of those coefficients is 2ᵏ times the one for A.
``fields/normal_form.py`` writes each quotient in its normal form.

>>> [to_expression(field, Element(field, c, denominator**k)) for k, c in enumerate(falling)]
[1, -sqrt(2), -1 - sqrt(2)/2]

6. Check it. All relations among square roots of primes are known, so the algebra is a proof. Only a
fault in the code could spoil the result, and a comparison with det(xI - A) in doubles looks for
one. If the entries held, say, ``log(2)`` and ``log(6)``, a relation could be missing.
``numerics/checks.py`` would then make that comparison in ball arithmetic at sample points. A
difference is an error.

>>> field.is_certain
True
"""
