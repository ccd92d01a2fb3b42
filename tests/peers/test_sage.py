"""scipoly inside Sage, whose preparser turns every literal into one of Sage's numbers."""

import doctest

import pytest

from tests.peers.programs import sage
from tests.support import ROOT

pytestmark = pytest.mark.peers


def test_the_tour_of_the_readme():
    examples = doctest.DocTestParser().get_examples((ROOT / "README.md").read_text("utf-8"))
    script = "".join(
        f"print(repr((\n{each.source})))\n" if each.want else each.source for each in examples
    )
    assert len(examples) > 10
    assert sage(script) == "".join(each.want for each in examples)


TRUE_IN_SAGE = """
poly([1/2, 0.1, I, sqrt(2), pi], "x", "coeff") == parse("1/2 + x/10 + I*x^2 + sqrt(2)*x^3 + pi*x^4")
poly([RDF(0.1), CDF(1, 2), RealField(20)(0.3), oo], "x") == poly("[0.1, 1+2i, 0.3]", "x")
poly(matrix([[1, 2], [3, 4]]).eigenvalues(), "x") == parse("x^2 - 5x - 2")
poly((x^5 - x - 1).roots(QQbar, multiplicities=False)[:1], "x") == poly(roots("x^5-x-1")[:1], "x")
poly([CyclotomicField(4).gen(), QuadraticField(2).gen()], x) == poly("[i, sqrt(2)]", "x")
poly(matrix(QQ, [[1, 1/2], [3, 4]]), "y") == parse("y^2 - 5y + 5/2")
poly(matrix([[1, x], [3, k]]), "y") == parse("(y - 1)*(y - k) - 3x", "y")
poly(vector([1, 2/3]), t) == parse("(t - 1)(t - 2/3)")
roots(x^2 - 4) == roots(t^2 - 4) == [-2, 2]
pfss(1/(x^2 - 1)) == pfss("1/(x^2 - 1)") and from_sympy(k/(t + k), t) == parse("k/(t + k)", "t")
PolyMatrix(matrix([[x, 1], [1/x, 2]])) == parse("[x 1; 1/x 2]")
all(isinstance(v, Polynomial) for v in (1 + s, s + 1, 2*s, s^2, 0.5*s, I*s, k*s, sqrt(2)*s, x + p))
isinstance(1/s, RationalFunction) and isinstance(k/(s + 1), RationalFunction)
p == x^2 - 3*x + 1 and x^2 - 3*x + 1 == p and p != x
p(matrix([[2, 1], [1, 1]])).is_zero_matrix and p(1/2) == -1/4
str(stable_range(feedback(k/(s*(s + 1)*(s + 2))), k)) == "Interval.open(0, 6)"
R(p) == x^2 - 3*x + 1 and R(p).parent() is R and R(s/2) == x/2
QQ[I]["x"](p + I).list() == [1 + I, -3, 1] and QQ["x,k"](p*k).total_degree() == 3
(SR(k/p) - k/SR(R(p))).is_trivial_zero()
abs(SR(roots(s^3 + s + 1)[0]).n() + 0.682327803828019) < 1e-12
matrix(R, PolyMatrix([[p, 1], [2, p]])).det() == R(p)^2 - 2
(SR(ilaplace(exp(-2*SR(s))/(SR(s) + 1), t)) - exp(2 - t)*heaviside(t - 2)).is_trivial_zero()
"0.5" in str(explain([0.5, 1], "x").problem) and latex(p) == "1 - 3 x + x^{2}"
refused(poly, [RIF(2)], "x") and refused(poly, [NumberField(x^3 - 2, "a").gen()], "x")
p % (x - 1) == -1 and refused(roots, t^2 == 2)
refused(roots, factor(x^2 - 1)) and refused(R, 1/p)
""".strip().splitlines()

START = """
from scipoly import *
R.<x> = QQ[]
k, t = var("k t")
p = poly([[2, 1], [1, 1]], "x")
def refused(function, *arguments):
    try: function(*arguments)
    except TypeError: return True
"""


def test_sages_objects_and_ours():
    answers = sage(START + "".join(f"print(bool({claim}))\n" for claim in TRUE_IN_SAGE)).split()
    assert dict(zip(TRUE_IN_SAGE, answers, strict=True)) == dict.fromkeys(TRUE_IN_SAGE, "True")
