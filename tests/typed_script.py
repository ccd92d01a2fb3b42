"""What a user's type checker sees. mypy checks this file; it is not run."""

from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy

from scipoly import (
    PolyMatrix,
    Polynomial,
    RationalFunction,
    coeff,
    degree,
    derivat,
    explain,
    horner,
    ilaplace,
    is_stable,
    pdiv,
    poly,
    polyint,
    rlist,
    roots,
    s,
    simp,
    varn,
    z,
)

if TYPE_CHECKING:
    from typing_extensions import assert_type

    p = assert_type(poly([1, 2], "s"), Polynomial)
    assert_type(p * p, Polynomial)
    assert_type(1 - 0.5 * s**2 / 3, Polynomial)
    assert_type(-p(k=2), Polynomial)
    assert_type(1 / p, Polynomial | RationalFunction)
    h = assert_type(rlist(1, p), RationalFunction)
    assert_type(h * p + 1, Polynomial | RationalFunction)
    assert_type(simp(h).den, Polynomial)
    m = assert_type(p * PolyMatrix([p]), PolyMatrix)
    assert_type(derivat(m * m).inv().real, PolyMatrix)
    assert_type(polyint(derivat(p)).real, Polynomial)
    assert_type(pdiv(p, s), tuple[Polynomial, Polynomial])
    assert_type(horner(p, s + 1), Polynomial)
    assert_type(varn(p, "t"), Polynomial)
    assert_type(varn(p), str)
    assert_type(degree(p), int)
    assert_type(coeff(p).count(0) + roots(p).imag.count(0), int)

    # What users pass, from the standard library and from NumPy.
    poly([Fraction(1, 3), Decimal("0.1"), 2j, s], z)
    poly((n for n in range(3)), "x", "coeff")
    poly({1: 2}, "x")
    poly(numpy.eye(2), "x")
    roots(numpy.polynomial.Polynomial([1, 2]))
    roots(numpy.poly1d([1, 2]))
    roots("x^2 - 2")
    horner(m, numpy.float32(2))
    is_stable(h, Fraction(1, 10))
    ilaplace(h, "t")
    explain(pdiv, p, s).answer.latex()

    # Plainly wrong calls. In strict mode, mypy fails on a comment that ignores no error.
    poly(None, "x")  # type: ignore[arg-type]
    poly([1, 2], 3)  # type: ignore[arg-type]
    roots(None)  # type: ignore[arg-type]
    roots(print)  # type: ignore[arg-type]
    roots(p, digits="3")  # type: ignore[arg-type]
    degree(object())  # type: ignore[call-overload]
    pdiv(p, None)  # type: ignore[call-overload]
    varn(p, 3)  # type: ignore[call-overload]
    ilaplace(h, 1.0)  # type: ignore[arg-type]
    is_stable(h, {})  # type: ignore[arg-type]
    PolyMatrix(None)  # type: ignore[arg-type]
