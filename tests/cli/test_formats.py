"""Files as NumPy, SciPy, pandas and SymPy write them, and as people type or copy them."""

import io
import json
import re

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import I, Matrix, Rational, Symbol, pi, sqrt

from scipoly.core.numbers import to_sympy
from scipoly.reading.files.formats import read_data
from scipoly.reading.files.lines import Options

A = np.array([[2, -1, 0.5], [1, 3, -2], [4, 0, 1.25]])
ANSWER = "-10.75 +11.25x -6.25x² +x³\n"
WIDE = np.arange(-20, 124).reshape(12, 12) * 1000.5
COMPLEX = np.array([[-1 + 2j, -10 - 20.5j], [0.25j, 300]])
FRAME = pd.DataFrame(A, columns=list("abc"))


def exactly(rows):
    def number(value):
        return Rational(repr(value.real)) + Rational(repr(value.imag)) * I

    return Matrix(np.atleast_2d(np.asarray(rows, complex)).tolist()).applyfunc(
        lambda v: number(complex(v))
    )


def value_in(text, **options):
    value, _ = read_data(text, "x", Options(**options))
    return Matrix([list(map(to_sympy, row)) for row in value])


def written(write, *arguments, **options):
    stream = io.BytesIO()
    write(stream, *arguments, **options)
    return stream.getvalue().decode()


WRITERS = {
    "str": str,
    "repr": repr,
    "savetxt": lambda a: written(np.savetxt, a, header="3 3"),
    "savetxt with commas": lambda a: written(np.savetxt, a, delimiter=","),
    "array.mtx": lambda a: written(scipy.io.mmwrite, a),
    "coordinate.mtx": lambda a: written(scipy.io.mmwrite, scipy.sparse.coo_array(a)),
    "to_csv": lambda a: pd.DataFrame(a).to_csv(),
    "to_csv with tabs": lambda a: pd.DataFrame(a).add_prefix("c").to_csv(sep="\t"),
    "to_csv with labels": lambda a: pd.DataFrame(a).add_prefix("r", axis=0).to_csv(),
    "to_string": lambda a: pd.DataFrame(a).to_string(),
    "to_string in groups": lambda a: pd.DataFrame(a).add_prefix("c").to_string(line_width=50),
    "latex": lambda a: sympy.latex(exactly(a)),
}


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize(
    "array", [A, WIDE, COMPLEX, A + A.T, A - A.T, COMPLEX + COMPLEX.conj().T, A[:2] / 10]
)
def test_what_programs_write(writer, array):
    assert value_in(WRITERS[writer](array)) == exactly(array)


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(A.tolist(), indent=2),
        json.dumps({"A": A.tolist()}),
        *(FRAME.to_json(orient=orient) for orient in ("values", "split", "records")),
        FRAME.rename_axis("i").to_string(),
        FRAME.set_axis(list("uvw")).rename_axis("name").to_csv(),
        sympy.pretty(Matrix(A), use_unicode=True, full_prec=False),
        '"a" "b" "c"\n"1" 2 -1 0.5\n"2" 1 3 -2\n"3" 4 0 1.25\n',
        "     [,1] [,2]  [,3]\n[1,]    2   -1  0.50\n[2,]    1    3 -2.00\n[3,]    4    0  1.25\n",
        "|    | a | b | c |\n|---:|:-:|---|---|\n| 0 | 2 | -1 | 0.5 |\n"
        "| 1 | 1 | 3 | -2 |\n| 2 | 4 | 0 | 1.25 |",
        "```\n2 -1 0.5\n# a comment\n1 3 -2\n4 0 1.25\n```",
        "\\[ A = \\begin{bmatrix} 2 & -1 & \\frac12 \\\\[2pt]"
        " 1 & 3 & -2 \\\\ 4 & 0 & \\dfrac{5}{4} \\\\\n\\end{bmatrix} \\]",
        "A =\n\n   1.0e+02 *\n\n  Columns 1 through 2\n\n 0.02 -0.01\n 0.01 0.03\n 0.04 0\n\n"
        "  Column 3\n\n 0.005\n -0.02\n 0.0125\n",
        "A = [2 -1 0.5; 1 3 -2; 4 0 1.25];",
        "[ 2  - 1  0.5  ]\n[              ]\n[ 1   3   - 2  ]\n[              ]\n[ 4   0   1.25 ]",
    ],
)
def test_other_forms_of_one_matrix(read, text):
    assert read(text)[:2] == (0, ANSWER)


def test_vectors_patterns_and_symbols():
    assert value_in(str(pd.Series([5, 7.5], name="r"))) == Matrix([5, Rational(15, 2)])
    assert value_in('"","x"\n"1",5\n"2",7\n') == Matrix([5, 7])
    assert value_in("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n") == Matrix(
        [[0, 1], [1, 0]]
    )
    symbolic = Matrix(
        [[sqrt(2) / 3, -2 * I * pi], [Symbol("k_1") ** 2, sympy.cbrt(5) * sympy.exp(2)]]
    )
    assert value_in(sympy.latex(symbolic)) == symbolic.subs(Symbol("k_1"), Symbol("k1"))


def test_notes(read):
    assert "left out column 1" in read(FRAME.to_csv())[2]
    assert (
        read("1 5 3 4\n4 5 6 7\n7 8 9 1\n")[2] == "scipoly: 3×4 is not square: read as 12 roots\n"
    )


def test_dumped_doubles(read):
    dump = written(np.savetxt, [[0.9, 0.2], [0.1, 0.8]])
    _, output, note = read(dump)
    assert (output, "--as-written" in note) == ("0.7 -1.7x +x²\n", True)
    assert read(dump, "--as-written")[1].startswith("0.70000000000000005549")
    assert value_in("0.33333333333333331;0,5".replace(".", ",")) == Matrix(
        [[Rational(1, 3), Rational(1, 2)]]
    )
    assert value_in("0.10000000000000001 0.33333333333333333")[0] == Rational(10**16 + 1, 10**17)


@pytest.mark.parametrize(
    ("text", "output"),
    [
        (FRAME.to_csv(header=False), ANSWER),
        (FRAME.rename_axis("id").to_csv(), ANSWER),
        (pd.DataFrame(A).to_csv(index=False), ANSWER),
        ("index,a\n0,5\n1,7\n", "35 -12x +x²\n"),
        ("| 1 | 2 |\n|---|---|\n| 5 | 0 |\n| 0 | 7 |", "35 -12x +x²\n"),
    ],
)
def test_advice_gives_the_right_result(read, text, output):
    status, _, message = read(text)
    assert status == 1
    assert read(text, *re.search(r"use (--\S+) (\d+)", message).groups())[:2] == (0, output)


MARKET = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('root\n""\n-2\n3\n', "line 2: the cell is empty"),
        (",2,3\n4,5,6\n7,8,9\n", "line 1: cell 1 is empty"),
        ("1,2\n#N/A,4\n5,6\n", "line 2: cell 1 is '#N/A'"),
        (str(np.ones((50, 50))), "left out"),
        (repr(np.arange(2000) * 1e20), "left out"),
        (pd.DataFrame(np.ones((9, 2))).to_string(max_rows=4), "left out"),
        (pd.DataFrame(np.ones((2, 9))).to_string(max_cols=4), "left out"),
        (MARKET + "1000000000 1000000000 1\n1 1 1\n", "limit"),
        (MARKET + "2 2 2\n1 1 1\n", "promises 2 entries, but 1"),
        (MARKET + "2 2 1\n3 1 1\n", "outside"),
        (MARKET.replace("general", "symmetric") + "2 2 2\n2 1 1\n1 2 2\n", "given before"),
        ("# name: c\n# type: cell\n# rows: 1\n# columns: 1\n# name: <cell-element>\n", "'cell'"),
        ("# name: a\n# type: scalar\n1\n# name: b\n# type: scalar\n2\n", "second variable"),
        ("[[1, null], [2, 3]]", "entry 2 of row 1 is 'null'"),
        (FRAME.to_json(), 'orient="values"'),
        ("\\frac{1}{2}\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}", "beside the matrix"),
        ("\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}^{-1}", "beside the matrix"),
        ("\\begin{pmatrix}1&\\cdots\\\\3&4\\end{pmatrix}", "cdots"),
        ("\\begin{pmatrix}1\\frac{1}{2}&2\\end{pmatrix}", "a product or one number"),
        (" Columns 1 and 2:\n1 2\n Columns 4 and 5:\n3 4\n", "line 3: these columns"),
        ("A =\n1 2\nB =\n3 4\n", "line 3: a second value"),
        ("<td>1</td><td>2</td>", "none of the formats"),
    ],
)
def test_refusals(read, text, message):
    status, output, messages = read(text)
    assert (status, output) == (1, "")
    assert message in messages


SAMPLES = [write(array) for write in WRITERS.values() for array in (A, COMPLEX)]
SAMPLES += [
    FRAME.to_json(orient="split"),
    "|a|b|\n|-|-|\n|1|2|",
    " Column 1:\n1 + 2i\n",
    "[1 2]\n[3 4]",
]
SAMPLES += [
    f"# name: a\n# type: {kind}\n# nnz: 1\n# rows: 1\n# columns: 3\n1 1 1"
    for kind in ("matrix", "sparse matrix", "double_range", "diagonal matrix")
]
PIECES = [
    "",
    "\n",
    " ",
    ",",
    "0",
    "-",
    "9e9",
    "{",
    "}",
    "[",
    "]",
    '"',
    "|",
    "\\",
    "...",
    "#",
    "x",
    "/0",
]


@settings(derandomize=True, database=None, deadline=None, max_examples=1500)
@given(
    st.sampled_from(SAMPLES),
    st.lists(
        st.tuples(st.integers(0, 400), st.integers(0, 30), st.sampled_from(PIECES)), max_size=3
    ),
)
def test_any_damage_gives_a_value_or_a_clear_error(text, edits):
    for place, length, piece in edits:
        place %= len(text) + 1
        text = text[:place] + piece + text[place + length // 10 * length :]
    try:
        value, _ = read_data(text, "x", Options())
    except (ValueError, ZeroDivisionError) as error:
        assert re.search(r"line \d|row \d|the file|JSON|limit", str(error))  # noqa: PT017
    else:
        assert not isinstance(value, list) or len(set(map(len, value))) <= 1
