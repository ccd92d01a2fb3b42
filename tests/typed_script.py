"""What a user's type checker sees. mypy checks this file; it is not run."""

from typing import TYPE_CHECKING

from scipoly import (
    PolyMatrix,
    Polynomial,
    RationalFunction,
    coeff,
    degree,
    derivat,
    horner,
    pdiv,
    poly,
    polyint,
    rlist,
    roots,
    s,
    simp,
    varn,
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
