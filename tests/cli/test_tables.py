"""One set of rules for headings, labels and decimal marks, in text and in sheets."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.sparse
from sympy import I, Matrix, Rational

from scipoly import read_file
from tests.cli.test_formats import value_in, written


def as_sheet(text):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for line in text.split("\n"):
        book.active.append([int(c) if c.lstrip("-").isdecimal() else c for c in line.split(",")])
    book.save(stream)
    return stream.getvalue()


FORMS = {"CSV": str, "semicolons": lambda text: text.replace(",", ";"), "sheet": as_sheet}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "text", ["#,a,b\n1,5,6\n2,7,8\n3,1,1", "No.,Root\n1,5\n2,7", "id,a\n0,5\n1,7"]
)
def test_a_named_index_is_refused_with_advice_that_works(read, form, text):
    status, _, message = read(FORMS[form](text))
    assert (status, "use --skip-columns 1" in message) == (1, True)
    rest = "\n".join(line.partition(",")[2].replace(",", " ") for line in text.split("\n")[1:])
    assert read(FORMS[form](text), "--skip-columns", 1)[:2] == read(rest)[:2]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("name,a,b\nfirst,about 1.5,-2\nsecond,3,4\nthird,5,6", "about 1.5"),
        ("name,a,b\nfirst,about 1,or 2\nsecond,3,4\nthird,5,6", "about 1"),
        ("name,a,b\nfirst,1,2\nsecond,lost,lost\nthird,5,6", "lost"),
        ("a,b\nl.5,O.2\n3,4\n5,6", "l.5"),
        ("first,lost,-2\nsecond,3,4\nthird,5,6", "lost"),
        ("about 1.5,about 2.5\n3,4\n5,6", "about 1.5"),
        ("a,b,c\nlost,gone,3\n4,5,6\n7,8,9", "lost"),
        ("mass,a\n1.5kg,2\n3 kg,4", "1.5kg"),
    ],
)
def test_a_damaged_cell_is_named_and_never_left_out(read, form, text, cell):
    status, _, message = read(FORMS[form](text))
    assert (status, f"is '{cell}'" in message) == (1, True), message


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "text",
    [
        "Table 3\nname,a,b\nrow 1,1,2\nrow 2,3,4",
        "A,B\nRun 1,Run 2\n1,2\n3,4",
        "x^0,x^1\n1,2\n3,4",
        "x1,x2\nm s^-1,kg/m^3\n1,2\n3,4",
    ],
)
def test_clear_labels_are_left_out(read, form, text):
    assert read(FORMS[form](text))[:2] == (0, "-2 -5x +x²\n")


@pytest.mark.parametrize("encoding", ["cp932", "euc_jp"])
def test_another_code_page_is_named(read, tmp_path, encoding):
    data = "−1;2\n−3;4\n".encode(encoding)
    assert "--encoding" in read(data)[2]
    assert read(data, "--encoding", encoding) == (0, "2 -3x +x²\n", "")
    with pytest.raises(ValueError, match="encoding="):
        read_file(tmp_path / "A.csv")
    assert read_file(tmp_path / "A.csv", encoding=encoding) == Matrix([[-1, 2], [-3, 4]])
    assert "does not know" in read(data, "--encoding", "klingon")[2]
    assert "this is not utf-8" in read(data, "--encoding", "utf-8")[2]


@pytest.mark.parametrize("title", ["", "é;è\n", "µ;°C\n", "Größe;Höhe\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_short_files_in_unicode_and_code_page_1252(read, title, encoding):
    assert read(f"{title}–1;2\n–3;4".encode(encoding))[:2] == (0, "2 -3x +x²\n")


def test_what_numpy_and_pandas_write():
    thirds = Matrix([[2, 4], [8, 1]]) / 6
    assert value_in(pd.DataFrame(np.array(thirds, float)).to_csv()) == thirds
    assert value_in(written(np.savetxt, [[1.125, 2.25]], fmt="%.3f", delimiter=",")) == Matrix(
        [[Rational(9, 8), Rational(9, 4)]]
    )
    for delimiter in " ,":
        options = {"header": f"real{delimiter}imag", "delimiter": delimiter}
        assert value_in(written(np.savetxt, [[1, 2], [3, -4]], **options)) == Matrix(
            [1 + 2 * I, 3 - 4 * I]
        )


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "dia", "bsr"])
def test_a_sparse_archive(read, layout):
    stream = io.BytesIO()
    scipy.sparse.save_npz(stream, scipy.sparse.coo_array([[0.1, 0], [3, 4]]).asformat(layout))
    assert read(stream.getvalue()) == (0, "0.4 -4.1x +x²\n", "")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1.234,56\n2.000,00", "two ways"),
        ("name,a,b\nfirst,,\nsecond,3,4\nthird,5,6", "is empty"),
        ("#DIV/0!,2\n3,4\n5,6", "#DIV/0!"),
        ("１;2\n３;4".encode("cp932"), "no number"),
    ],
)
def test_more_that_is_refused(read, text, message):
    assert message in read(text)[2]


@pytest.mark.parametrize("text", ["Données\n5\n", "é\n5\n", "Raíz\n5"])
def test_a_very_short_file_in_code_page_1252(read, text):
    assert read(text.encode("cp1252"))[:2] == (0, "-5 +x\n")


def test_a_comment_is_no_index_and_is_is_no_variable(read):
    assert read("# A\n1 2\n2 4") == (0, "-5x +x²\n", "")
    assert "VNAME" in read(" v  = \n  1 +is", "--roots")[2]


@pytest.mark.slow
def test_a_column_with_as_many_roots_as_the_limit_allows(tmp_path):
    values = list(range(10**5, 10**5 + 50_000))
    np.savetxt(tmp_path / "roots.txt", values, fmt="%d")
    assert list(read_file(tmp_path / "roots.txt")) == values
