"""``read_file``, and the formats that it shares with the command line."""

import datetime
import gzip
import io
import sys
import warnings
import zipfile

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse
from sympy import I, Matrix, Rational, sqrt

from scipoly import AmbiguityWarning, LimitError, ParseError, poly, read_file, s
from scipoly.core import limits
from tests.support import k, x

B = [[1.5, -2, 3], [4, 0.25, 6], [-7, 8, 9]]
OF_B = x**3 - 10.75 * x**2 - 2.875 * x - 188.625


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "data"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


def written(write, *arguments, **options):
    stream = io.BytesIO()
    write(stream, *arguments, **options)
    return stream.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return written(book.save)


@pytest.mark.parametrize(
    ("content", "expected", "note"),
    [
        ("[-2 1//2;\n-2 -2]\n", x**2 + 4 * x + 5, None),
        ("1//2,1\n0,2\n", poly([0.5, 2], "x"), None),
        ("0\n1.5\n2.0\n3.0\n", poly([0, 1.5, 2, 3], "x"), "--skip 1"),
        ("i\n-i\n2\n", (x**2 + 1) * (x - 2), None),
        ("i\n1\n2\n", poly([1, 2], "x"), "heading"),
        ("i,1\n0,-i\n", x**2 + 1, None),
        ("√2\n1\n2\n", poly([sqrt(2), 1, 2], "x"), None),
        ("cos(pi/3)\n2^(1/2)\n", poly([0.5, sqrt(2)], "x"), None),
        ("re,im\n-1,2\n-1,-2\n", x**2 + 2 * x + 5, "real and imaginary"),
        ("Imag;Real\n2;-1\n", x + 1 - 2 * I, "real and imaginary"),
        ("k,1\nm,2\n", poly([1, 2], "x"), "[k 1; m 2] keeps them"),
        ("% the matrix\nA = [1.5 -2 3 % first\n4 0.25 6\n-7 8 9];\n", OF_B, None),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 1\n1 1 2\n2 2 4\n",
            x**2 - 7 * x + 12,
            "added",
        ),
        (written(np.save, np.array(B)), OF_B, None),
        (written(np.save, np.float32([0.1, 2])), poly([0.1, 2], "x"), None),
        (written(np.savez_compressed, A=np.array(B)), OF_B, None),
        (written(scipy.io.savemat, {"A": B, "title": "text"}), OF_B, "'title' is text"),
        (
            written(scipy.io.savemat, {"A": scipy.sparse.csc_array(B)}, do_compression=True),
            OF_B,
            None,
        ),
        (workbook(A=B), OF_B, None),
        (workbook(A=[[1.125, "2,5"], [3, 4]]), x**2 - 5.125 * x - 3, None),
        (workbook(A=[[1], [None], [3], [4]]), poly([1, 3, 4], "x"), "row 2, which is empty"),
        (written(scipy.io.savemat, {"A": B}, format="4"), OF_B, None),
        (written(scipy.io.savemat, {"model": {"plant": {"A": B}}}), OF_B, None),
        (
            workbook(A=[["a", "b"], [1 / 3, 0], [None, None], [0, 1e-7]]),
            poly([1 / 3, 1e-7], "x"),
            "heading",
        ),
    ],
    ids=lambda value: repr(value)[:24] if isinstance(value, str) else type(value).__name__,
)
@pytest.mark.parametrize("is_packed", [False, True])
def test_python_and_the_command_read_alike(content, expected, note, is_packed, saved, scipoly):
    path = saved(content)
    if is_packed:
        path = saved(gzip.compress(path.read_bytes()))
    status, output, messages = scipoly("--file", path)
    assert (status, output) == (0, f"{expected}\n")
    assert note in messages if note else not messages
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert poly(read_file(path), "x") == poly(read_file(str(path)), "x") == expected
    assert len(caught) == 2 * messages.count("\n")
    assert all(w.category is AmbiguityWarning and w.filename == __file__ for w in caught)


@pytest.mark.parametrize(
    "text",
    [
        "-6.0 + 2.0·x",
        "s^2+3*s+2",
        "    s + 1\n-------------\ns^2 + 3 s + 2",
        r"\frac{1}{x + 2}",
        "x = 2x + 4",
        "p = s(s+1)",
    ],
)
@pytest.mark.parametrize("arguments", [[], ["s"], ["--roots"]])
def test_a_file_gives_what_its_text_gives_as_an_argument(text, arguments, read, scipoly):
    assert read(text + "\n", *arguments)[:2] == scipoly(text, *arguments)[:2]


def test_a_formula_in_a_file(saved):
    assert read_file(saved("s^2+3*s+2\n")) == s**2 + 3 * s + 2
    assert read_file(saved("k/(s + 1)\n"), "s") == k / (s + 1)
    with pytest.raises(ValueError, match="vname"):
        read_file(saved("k/(s + 1)\n"))
    with pytest.raises(ParseError, match="line 2"):
        read_file(saved("[1 2\n3]"))


def test_options_are_keywords_in_messages_too(saved):
    path = saved("1,5\n2,5\n")
    with pytest.raises(ValueError, match=r'delimiter="comma".*decimal="comma"'):
        read_file(path)
    assert read_file(path, decimal="comma") == Matrix([3, 5]) / 2
    assert read_file(path, delimiter="comma", skip=1, skip_columns=1) == Matrix([5])
    with pytest.warns(AmbiguityWarning, match="skip=1"):
        read_file(saved("0\n1.5\n"))
    assert read_file(saved("0\n1.5\n"), skip=0) == Matrix([0, Rational(3, 2)])


@pytest.mark.parametrize(
    "content",
    [
        workbook(first=[[1]], second=B),
        written(scipy.io.savemat, {"first": [[1]], "second": B}),
        written(np.savez, first=[[1]], second=B),
    ],
    ids=["xlsx", "mat", "npz"],
)
def test_several_arrays_or_sheets(content, saved, scipoly):
    path = saved(content)
    with pytest.raises(ValueError, match=r"'first', 'second'.*select="):
        read_file(path)
    with pytest.raises(ValueError, match=r"no \w+ 'third'"):
        read_file(path, select="third")
    assert "--select" in scipoly("--file", path)[2]
    assert scipoly("--file", path, "--select", "second")[1] == f"{OF_B}\n"
    assert poly(read_file(path, select="second"), "x") == OF_B


class Explosive:
    def __reduce__(self):
        return pytest.fail, ("it was unpickled",)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("state,a,b\na,,0.25\nb,0.1,0.8\n", "line 2: cell 2 is empty"),
        ("state,a,b,c\na,1,2,3\nb,,1,2\nc,1,2,3\n", "line 3: cell 2 is empty"),
        (str(scipy.sparse.coo_array(B)), "sparse matrix"),
        ("  (0, 0)\t1.5\n  (1, 1)\t2.0\n", "sparse matrix"),
        (written(np.save, np.array([Explosive()])), "never unpickled"),
        (written(np.savez, A=np.array([Explosive()])), "never unpickled"),
        (written(np.save, np.zeros((2, 2, 2))), "3 dimensions"),
        (written(np.save, np.array(B))[:-9], "damaged"),
        (written(scipy.io.savemat, {"A": B})[:-9], "damaged"),
        (gzip.compress(b"1,2")[:-5], "damaged"),
        (b"MATLAB 7.3 MAT-file", "-v7"),
        (workbook(A=[[1, "=1+1"], [2, "=2+2"]]), "cell B1: a formula has no stored result"),
        (workbook(A=[[1, None], [2, 3]]), "cell B1 is empty: write 0 in it$"),
        (workbook(A=[[1, None, 3]]), "cell B1 is empty: write 0 in it$"),
        (workbook(A=[[1, "#DIV/0!"], [2, 3]]), "cell B1: its formula failed"),
        (workbook(A=[["a"], [1], [datetime.date(2024, 1, 2)]]), "cell A3 is '2024-01-02'"),
        (workbook(A=[[1, 2], [3, True]]), "cell B2 is 'True'"),
        (workbook(A=[[1.5, 2], [3, "1,500"]]), "cell B2 is '1,500', which can be read in two"),
        (workbook(A=[[0] * 27 + [1], [0] * 27 + ["?"]]), "cell AB2"),
        (written(scipy.io.savemat, {"sys": {"A": B}, "dt": 0.1}), "'sys.A', 'dt': choose"),
        (written(scipy.io.savemat, {"c": np.array([[1, "a"]], object)}), "'c' is a cell array"),
        (written(scipy.io.savemat, {"A": B}, format="4")[:-9], "damaged"),
        (workbook(), "no sheet"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_refusals(content, reason, saved):
    with pytest.raises(ValueError, match=reason):
        read_file(saved(content))


def test_a_packed_file_is_held_to_the_limit(saved, monkeypatch):
    monkeypatch.setattr(limits, "TEXT", limits.TEXT._replace(most=10_000))
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr("xl/workbook.xml", " " * 100_000)
    matlab = written(scipy.io.savemat, {"A": np.zeros((99, 99))}, do_compression=True)
    for content in (gzip.compress(b"0\n" * 100_000), archive.getvalue(), matlab):
        with pytest.raises(LimitError, match="unpacked"):
            read_file(saved(content))


def test_a_missing_package_is_named(saved, monkeypatch):
    path = saved(workbook(A=B))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ImportError, match="pip install openpyxl"):
        read_file(path)


def test_a_field_of_a_struct_is_selected_by_its_path(saved):
    path = saved(written(scipy.io.savemat, {"sys": {"A": B, "name": "plant"}, "dt": 0.1}))
    assert poly(read_file(path, select="sys.A"), "x") == OF_B
    with pytest.raises(ValueError, match=r"'sys\.name' is text"):
        read_file(path, select="sys.name")
