"""What the real programs print and save, for long, wide, tiny, huge and complex values."""

import pytest
import sympy
from sympy import I, Matrix, Rational, cbrt, sqrt

from scipoly import export, parse, poly, read_file
from tests.cli.test_formats import value_in
from tests.peers.programs import _run, octave, pari, scilab
from tests.peers.test_other_systems import maxima_prints, pari_prints

pytestmark = pytest.mark.peers

TINY, HUGE = Rational(1, 10**20), 10**20
MATRICES = [
    Matrix(3, 17, lambda i, j: (i - j) * 11 + Rational(1, 2)),
    Matrix([[TINY, -3 * TINY], [HUGE, 0]]),
    Matrix(2, 9, lambda i, j: i - j + (j - 3) * I),
    Matrix([[TINY * I, HUGE - HUGE * I], [-I, 1]]),
    Matrix([range(1000, 1040)]),
    Matrix([1, -2, 3]),
    sympy.diag(1, 2, 3),
]


def each(output):
    return zip(output.split("@@")[1:], MATRICES, strict=True)


@pytest.mark.parametrize(
    "command",
    [
        "A",
        "disp(A)",
        'csvWrite(A, "a.csv"); mprintf("%s\\n", mgetl("a.csv"));',
        'mprintf("%s\\n", sci2exp(A));',
    ],
)
def test_scilab(command):
    script = "".join(f'A = {export(m, "scilab")}; mprintf("@@\\n");\n{command}\n' for m in MATRICES)
    for text, matrix in each(scilab(script)):
        assert value_in(text) == matrix, text


@pytest.mark.parametrize(
    "command",
    [
        "A",
        "disp(A)",
        "save -text - A",
        "A = sparse(A); save -text - A",
        "disp(mat2str(A))",
        "fixed_point_format(max(abs(A(:))) < 1e9 && isreal(A)); A",
    ],
)
def test_octave(command):
    script = "".join(f'A = {export(m, "octave")}; disp("@@");\n{command}\n' for m in MATRICES)
    for text, matrix in each(octave(script)):
        assert value_in(text) == matrix, text


def test_octaves_special_types():
    made = {
        "0:0.1:0.3": Matrix([[0, 1, 2, 3]]) / 10,
        "eye(2)": sympy.eye(2),
        "int8([1 2;3 4])": Matrix([[1, 2], [3, 4]]),
    }
    for text, matrix in made.items():
        assert value_in(octave(f"A = {text}; save -text - A")) == matrix


@pytest.mark.parametrize("command", ["print(A * 1.)", "printp(A)", "printp(A * 1.)"])
def test_pari(command):
    script = "".join(f'A = {export(m, "pari")}; print("@@");\n{command}\n' for m in MATRICES)
    for text, matrix in each(pari(script)):
        ours = value_in(text)
        assert (ours - matrix).norm() < 1e-35 * matrix.norm(), text


def wrapped_by_maxima(expression):
    script = f'--batch-string=display2d: false$ print("@@")$ {expression};'
    output = _run(["maxima", "--very-quiet", script], "a.mac", "").split("@@")[-1]
    echo = len(maxima_prints([f"'({expression})"])[0].replace(" ", ""))
    lines = output.strip().splitlines()
    while echo > 0:
        echo -= len(lines.pop(0).replace(" ", ""))
    return "\n".join(lines)


def test_what_maxima_wraps():
    p = poly(range(1, 20), "x")
    assert parse(wrapped_by_maxima("expand(product(x-i,i,1,19))")) == p
    assert parse(wrapped_by_maxima("makelist(1001*i,i,1,40)")) == 1001 * Matrix([range(1, 41)])
    assert parse(wrapped_by_maxima("makelist(2.5b-1*i,i,1,25)")) == Matrix([range(1, 26)]) / 4
    assert parse(wrapped_by_maxima("[expand(product(x-i,i,1,19)),1]")).tolist() == [[p, 1]]
    rows = Matrix(3, 14, lambda i, j: 100000 * (i + 1) + j + 1)
    assert parse(wrapped_by_maxima("genmatrix(lambda([i,j],100000*i+j),3,14)")) == rows


def test_what_scilab_wraps(read):
    text = scilab('p = poly((-1).^(1:40) .* (1:40), "x", "c")\n')
    p = poly([(-1) ** n * n for n in range(1, 41)], "x", "c")
    assert parse(text.partition("=")[2]) == p
    assert read(text)[1] == f"{p}\n"


ON_A_CUT = [f(a) for f in (sympy.atanh, sympy.acos, sympy.asin, sympy.acosh) for a in (2, -2)]
ON_A_CUT += [f(a) for f in (sympy.atan, sympy.asinh) for a in (2 * I, -2 * I)]
ON_A_CUT += [cbrt(-I), cbrt(-1), cbrt(1 - sqrt(3)), cbrt(-1 - I), sqrt(-I), sympy.log(1 - sqrt(3))]


@pytest.mark.parametrize(
    ("target", "prints"),
    [
        (
            "scilab",
            lambda texts: scilab(
                "".join(
                    f'z = {t}; mprintf("[%.15e, %.15e]\\n", real(z), imag(z));\n' for t in texts
                )
            ).split("\n"),
        ),
        (
            "octave",
            lambda texts: octave(
                "".join(f'z = {t}; printf("[%.15e, %.15e]\\n", real(z), imag(z));\n' for t in texts)
            ).split("\n"),
        ),
        (
            "maxima",
            lambda texts: maxima_prints(f"float([realpart({t}), imagpart({t})])" for t in texts),
        ),
        ("pari", lambda texts: pari_prints(f"[real({t}), imag({t})]" for t in texts)),
    ],
)
def test_exports_keep_their_value(target, prints):
    lines = filter(str.strip, prints([export(value, target) for value in ON_A_CUT]))
    for value, line in zip(ON_A_CUT, lines, strict=True):
        assert complex(*parse(line)) == pytest.approx(complex(value), rel=1e-12), value


@pytest.mark.parametrize("option", ["-text", "-v6", "-v7"])
def test_octaves_singles_and_logicals_read_as_their_siblings(option, tmp_path):
    made = {
        "single([0.1 2; 1e-5 0.3i])": Matrix([[10**4, 2 * 10**5], [1, 3 * 10**4 * I]]) / 10**5,
        "[true false; true true]": Matrix([[1, 0], [1, 1]]),
        "sparse([true false; true true])": Matrix([[1, 0], [1, 1]]),
    }
    for text, matrix in made.items():
        for name in ("A", "a_longer_name"):
            octave(f'{name} = {text}; save {option} "{tmp_path}/A" {name}')
            assert read_file(tmp_path / "A") == matrix


def test_the_advice_for_a_file_from_scilabs_save(tmp_path):
    scilab(f'cd("{tmp_path}"); A = [1 0.5; 3 4]; save("A.sod", "A"); csvWrite(A, "A.csv");')
    with pytest.raises(ValueError, match=r'csvWrite\(A, "A.csv"\)'):
        read_file(tmp_path / "A.sod")
    assert read_file(tmp_path / "A.csv") == Matrix([[2, 1], [6, 8]]) / 2
