"""What scipoly relies on among SymPy's private names."""

import re

import pytest
from sympy import ZZ, Add, CRootOf, Float, I, Lambda, Matrix, Mul, Poly, PurePoly, RootSum, S
from sympy.polys.matrices import DomainMatrix
from sympy.printing.pretty.pretty import PrettyPrinter

from scipoly.core import sympy_internals as internals
from tests.support import KEPT_IN_A_MATRIX, ROOT, X, x


def test_conjugate_roots():
    minimal = X**5 - X - 1
    assert internals.conjugate_roots(PurePoly(minimal)) == [CRootOf(minimal, n) for n in range(5)]


@pytest.mark.filterwarnings(KEPT_IN_A_MATRIX)
def test_matrices_keep_polynomials():
    matrix = Matrix([[x + 1]])
    assert internals.matrices_keep_polynomials() is isinstance(matrix[0], Poly)
    assert type(internals.expression_rows(matrix)[0][0]) is Add


def test_integer_rows():
    assert internals.integer_rows(Matrix([[1, 0], [0, -4]])) == [[1, 0], [0, -4]]
    assert internals.integer_rows(Matrix([[1, X]])) is None


def test_float_precision():
    assert [internals.float_precision(Float(0.1, precision=n)) for n in (24, 200)] == [24, 200]


@pytest.mark.parametrize("setting", [True, False])
def test_prints_unicode(setting):
    assert internals.prints_unicode(PrettyPrinter({"use_unicode": setting})) is setting


def test_prepared_matrix_is_a_true_matrix():
    prepared = internals.PreparedMatrix.of(
        DomainMatrix.from_list([[1, 2], [3, -4]], ZZ).to_sparse()
    )
    assert isinstance(prepared, Matrix)
    assert prepared.tolist() == [[1, 2], [3, -4]]
    assert Poly(prepared.charpoly(X)).all_coeffs() == [1, 3, -10]


def test_complex_float():
    parts = [Float(value, precision=70) for value in ("0.1", "-2.5")]
    assert internals.complex_float(*(part._mpf_ for part in parts), 70) == parts[0] + parts[1] * I
    assert internals.complex_float(parts[0]._mpf_, Float(0)._mpf_, 70) == parts[0]


def test_product_of_kind():
    assert internals.product_of_kind(Mul, S(2), X) == 2 * X


def test_unevaluated_root_sum():
    reducible = PurePoly((X**2 - 2) * (X - 1))
    total = internals.unevaluated_root_sum(RootSum, reducible, Lambda(X, X**2))
    assert (total.poly, total.doit()) == (reducible, 5)


def test_no_other_module_touches_a_private_name():
    source = {path: path.read_text("utf-8") for path in (ROOT / "scipoly").rglob("*.py")}
    own = set(
        re.findall(r"(?:def |self\.|^    )(_\w+)\b(?:\(| =|:)", "\n".join(source.values()), re.M)
    )
    for path, text in source.items():
        # _mpf_ is a protocol, and a named tuple's _replace and _fields and os._exit are public.
        used = set(re.findall(r"[\w)\]]\.(_[a-z]\w*[a-z])\b", text)) - {
            "_replace",
            "_fields",
            "_exit",
        }
        assert bool(used - own) == (path.name == "sympy_internals.py"), (path, used - own)
