import pytest

# For [1.5 -2; 3 4000], the trace is 4001.5 and the determinant 6006.
ANSWER = "6006 -4001.5x +x²\n"
CLEAN = "1.5,-2\n3,4000\n"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        "1.5;-2\n3;4000",
        "1.5\t-2\r\n3\t4000\r\n",
        "  1.5    -2\r    3  4000\r",
        "1.5, -2\n3, 4e3\n",
        "1,5;-2\n3;4000\n",
        "1,5\t−2\n3\t4.000,0\n",
        "1,5 -2\n3 4000\n",
        '"1.5","-2"\n"3","4,000.0"\n',
        '"1,5",-2\n3,4000\n',
        "\n1.5,-2,\n,,\n\n3,4000,\n\n",
        ";1.5;-2\n;3;4000\n",
        "１．５;－２\n3;4000\n",
        "sep=;\n3/2;-2\n3;4000\n",
        "[1.5 -2\n 3 4000]\n",
        "// gains\n[1.5, -2; 3, 4d3];\n",
        "{{1.5, -2}, {3, 4000}}",
        *(
            CLEAN.encode(code)
            for code in ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"]
        ),
    ],
)
def test_each_form_gives_what_the_clean_file_gives(read, content):
    assert read(content) == (0, ANSWER, "")


@pytest.mark.parametrize(
    ("content", "skipped"),
    [
        ("a,b\n" + CLEAN, [1]),
        ("Matrix of gains, 2026\n\nfirst,second\n" + CLEAN, [1, 3]),
        ("Größe;Höhe\n1,5;-2\n3;4000\n".encode("cp1252"), [1]),
        ("Матрица\n1.5 -2\n3 4000\n".encode("cp1251"), [1]),
    ],
)
def test_headings_are_skipped_with_a_note(read, content, skipped):
    status, output, notes = read(content)
    assert (status, output) == (0, ANSWER)
    assert [line.split()[3] for line in notes.splitlines()] == list(map(str, skipped))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1,5\n2,5\n", "line 1: '1,5' can be read in two ways: use --delimiter comma"),
        ("1,500;2\n3;4\n", "line 1: '1,500;2' can be read in two ways: use --decimal"),
        ("1,2,3\n4,,6\n7,8,9\n", "line 2: cell 2 is empty: write 0"),
        ("1;2\n3;\n", "line 2: cell 2 is empty"),
        ("1;2\n3;four\n", "line 2: cell 2 is 'four', which is no number"),
        ("NA;2\n3;4\n5;6\n", "line 1: cell 1 is 'NA'"),
        ("٣\n1\n2\n", "line 1: cell 1 is '٣'"),
        ("1 2\n3 4\ntotal 6\n", "line 3: cell 1 is 'total'"),
        ("1;2\n3;2024-01-02\n", "line 2: cell 2 is '2024-01-02'"),
        ("1.5;2\n3;4,5\n", "whose marks do not fit"),
        ("1 2 3\n4 5\n", "line 2: has 2 cells, but line 1 has 3"),
        ("0;1\n1;2\n3;4\n", "line 1: may be column numbers: use --skip 1"),
        ("// note\n[1 2\n3]", "line 3, column 1"),
        ("1;1e999999999\n", "line 1, cell 2"),
        ("", "no numbers"),
        ("only words\n", "no row of numbers"),
        (b"PK\x03\x04\x14\x00 zipped sheet", "not a text file"),
        ("1 2".encode("utf-16")[:-1], "--encoding"),
    ],
)
def test_doubt_is_an_error_that_names_the_line(read, content, message):
    status, output, messages = read(content)
    assert (status, output, messages.count("\n")) == (1, "", 1)
    assert message in messages


@pytest.mark.parametrize(
    ("content", "arguments", "output"),
    [
        ("1,5\n2,5\n", ["--decimal", "comma"], "3.75 -4x +x²"),
        ("1,5\n2,5\n", ["--delimiter", "comma"], "-5 -6x +x²"),
        ("1,500;2\n3;4\n", ["--decimal", "point"], "5994 -1504x +x²"),
        ("0;1\n1;2\n3;4\n", ["--skip", "1"], "-2 -5x +x²"),
        ("0;1\n1;2\n3;4\n", ["y", "coeff", "--skip", "0"], "y +3y² +y³ +2y⁴ +4y⁵"),
        ("(1+2j);0\n0;1-2i\n", [], "5 -2x +x²"),
    ],
)
def test_options_settle_it(read, content, arguments, output):
    assert read(content, *arguments) == (0, output + "\n", "")
