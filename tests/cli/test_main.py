import os
import pty
import shlex
import signal
import subprocess
import sys

import pytest

from scipoly import __version__, explain, poly
from tests.support import ROOT, python


@pytest.mark.parametrize(
    ("line", "output"),
    [
        ('"[1 2; 3 -4]" x', "-10 +3x +x²"),
        ('"[1 -1 0 2]" x coeff', "1 -x +2x³"),
        ('"[1 1 -2]" x --to maxima', "x^3 - 3*x + 2"),
        ("-2", "2 +x"),
        ("-1:1 s", "-s +s³"),
        ("--digits 3 -%pi", "3.14 +x"),
        ('"[-2 0 1]" x c --roots', "-sqrt(2)\nsqrt(2)"),
        ('"[-2 0 1]" x c --roots --digits 21', "-1.41421356237309504880\n1.41421356237309504880"),
        ('"[1 0 1]" x c --roots --to maxima', "matrix([-%i, %i])"),
        ('"[1 2; 3 -4]" --style classic', "            2\n  -10 +3x +x"),
        ('"[1 2; 3 -4]" --style unicode', "  -10 +3x +x²"),
        ('"[1 2]" --explain', str(explain([1, 2], "x"))),
        ('"[1 2]" --explain --to latex', explain([1, 2], "x").latex()),
        ("--version", f"scipoly {__version__}"),
    ],
)
def test_output(scipoly, line, output):
    assert scipoly(*shlex.split(line)) == (0, output + "\n", "")


def test_the_examples_of_the_help_run(scipoly, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "A.csv").write_text("1,2,0\n3,4,1\n0,1,1\n")
    examples = scipoly("--help")[1].partition("examples:\n")[2].splitlines()
    assert len(examples) >= 4
    for example in examples:
        assert scipoly(*shlex.split(example.strip().partition("  ")[0])[1:])[0] == 0


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("", 2, "give VEC or --file"),
        ("1 2 3 4", 2, "put VEC in quotes"),
        ("1 coeff", 2, "name the variable before the flag"),
        ("1 --to maple", 2, "invalid choice"),
        ("1 --digits 3 --explain", 2, "do not go together"),
        ("1 --digits -3", 2, "whole number"),
        ("1 --skip 1", 2, "needs --file"),
        ('"[1 2"', 1, "line 1, column 5"),
        ("1/0", 1, "division by zero"),
        ("9^9^9^9", 1, "limit"),
        ("1 1a", 1, "VNAME"),
        ("1 x coef", 1, "FLAG"),
        ("1 $ --to pari", 1, "rename it"),
        ('"[%pi 1 0 0 0 1]" x c --roots', 1, "--digits"),
        ("--file missing.csv", 1, "missing.csv: No such file"),
        ("1 --plot roots.txt", 1, '".png"'),
        ("1 --plot missing/roots.png", 1, "No such file"),
    ],
)
def test_errors_are_one_line(scipoly, line, status, message):
    found, output, messages = scipoly(*shlex.split(line))
    assert (found, output, messages.count("\n")) == (status, "", 1)
    assert message in messages


def test_plot(scipoly, tmp_path):
    assert scipoly("[1 1 %i]", "--plot", tmp_path / "roots.png")[0] == 0
    assert (tmp_path / "roots.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_standard_input_and_a_stream_without_superscripts(encoding):
    done = python(
        "-m", "scipoly", "--file", "-", input=b"1 2\n3 -4\n", env={"PYTHONIOENCODING": encoding}
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, b"-10 +3x +x^2\n", b"")


def started(*arguments, **options):
    return subprocess.Popen([sys.executable, "-m", "scipoly", *arguments], cwd=ROOT, **options)


def test_a_closed_pipe_ends_quietly():
    with started("1:400", stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


@pytest.mark.slow
def test_long_work_says_so_on_a_terminal_and_ctrl_c_ends_it_quietly():
    screen, terminal = pty.openpty()
    with (
        started(
            "--file",
            "-",
            stdin=subprocess.PIPE,  # never written to, so that the work lasts
            stderr=terminal,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process,
        open(screen, "rb", buffering=0) as shown,
    ):
        assert shown.readline() == b"scipoly: reading the file (Ctrl-C stops it)\r\n"
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
        os.write(terminal, b"nothing else\n")
        assert shown.readline() == b"nothing else\r\n"
    os.close(terminal)


def test_a_polynomial_as_the_argument(scipoly, read, tmp_path):
    assert scipoly("x^2-3*x+2", "--roots") == read("x^2-3*x+2\n", "--roots") == (0, "1\n2\n", "")
    assert scipoly("1/(s+1)", "s", "--to", "maxima") == (0, "(1)/(s + 1)\n", "")
    assert scipoly("x^2+1", "--style", "unicode", "--plot", tmp_path / "a.png")[1] == "  1 +x²\n"
    status, output, note = scipoly("s^2-3*s+2")
    assert (status, output) == (0, "-2+3*s-s^2 +x\n")
    assert "one root" in note
    assert "give s as VNAME" in note
    with pytest.raises(ValueError, match="parse"):
        poly("x^2+1", "x")


def test_eigenvectors_and_jordans_form(scipoly):
    assert scipoly("[2 0; 0 2]", "--eigenvectors")[1] == "2 (multiplicity 2): [1; 0], [0; 1]\n"
    assert scipoly("[0 2; 1 0]", "--eigenvectors", "--digits", 3)[1].endswith(
        "1.41: [1.41; 1.00]\n"
    )
    assert scipoly("[2 1; 0 2]", "--jordan")[1] == "P = [1, 0; 0, 1]\nJ = [2, 1; 0, 2]\n"
    assert scipoly("[2 1; 0 2]", "--jordan", "--to", "maxima")[1].endswith(
        "J: matrix([2, 1], [0, 2]);\n"
    )
    assert scipoly("[3 1; -1 1]", "--jordan", "--explain")[1].startswith("Find Jordan's form")
    assert "a value in VEC" in scipoly("[a 2; 1 0]", "--jordan", "--digits", 3)[2]
    assert "square" in scipoly("[1 2 3]", "--jordan")[2]
    assert scipoly("[2 1; 0 2]", "--jordan", "--roots")[0] == 2


@pytest.mark.parametrize(
    ("system", "small", "large"),
    [
        ("octave", "1.41e-20", "-1.41*1i"),
        ("pari", "1.41e-20", "-1.41*I"),
        ("maxima", "1.41b-20", "-1.41b0*%i"),
        ("mathematica", "1.41*^-20", "-1.41*I"),
        ("latex", r"1.41 \cdot 10^{-20}", "-1.41 i"),
    ],
)
def test_rounded_eigenvalues_stay_decimals_in_another_system(scipoly, system, small, large):
    assert small in scipoly("[0 2e-40; 1 0]", "--jordan", "--to", system, "--digits", 3)[1]
    assert large in scipoly("[0 -2; 1 0]", "--eigenvectors", "--to", system, "--digits", 3)[1]


def test_an_assignment_takes_no_name_of_a_symbol(scipoly):
    lines = scipoly("[L 1; 0 L1]", "--eigenvectors", "--to", "pari")[1].splitlines()
    assert [line.split()[0] for line in lines] == ["V", "L2"]


def test_latex_shows_the_digits_that_were_asked_for(scipoly):
    assert "0.5000 & 0" in scipoly("[0.5 0; 0 50]", "--jordan", "--to", "latex", "--digits", 4)[1]
    assert "& 50\\end" in scipoly("[0.5 0; 0 50]", "--jordan", "--to", "latex", "--digits", 2)[1]


@pytest.mark.parametrize("system", ["maxima", "octave", "latex"])
def test_the_advice_for_indexed_eigenvalues_can_be_followed(scipoly, system):
    arguments = "[0 1 0; 0 0 1; -1 -1 0]", "--jordan", "--to", system
    assert scipoly(*arguments)[2].rstrip().endswith("--digits 10")
    assert "-0.6823278038" in scipoly(*arguments, "--digits", 10)[1]
