import math
import re

import pytest
import sympy

from tests.peers.programs import pdflatex
from tests.support import ROOT, python

EXAMPLES = ROOT / "examples"
HELP_PAGE = """\
 p  =
           3
   1 -x +2x
 ans  =
           3
   1 -x +2x
 ans  =
        2
   2 -3y
 p  =
           3
   2 -3x +x
 ans  =
           3
   2 -3x +x
 ans  =
          2
  -2 -x +x
 ans  =
            2
  -10 +3x +x
"""
LINES = {
    "reference.py": [HELP_PAGE],
    "wilkinson.py": [
        f" 0   {-math.factorial(25)}",
        "24" + "-325\n".rjust(31),
        str([*range(1, 26)]),
    ],
    "control.py": ["k +2s +s", "Interval.open(0, oo)", "poles for k = 5: [-1 - 2*I, -1 + 2*I]"],
    "teaching.py": ["λ³ - 9λ² + 31λ - 39", "3, 3 - 2i and 3 + 2i"],
    "shift_register.py": ["period: 65535", "the next 68 bits are predicted: True"],
    "marking.py": ["1        right       right       right       3", "One root is missing"],
    "exchange.py": ["Both answers equal it: True"],
}


def output_of(name, folder):
    done = python(EXAMPLES / name, cwd=folder, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.glob("*.py")))
@pytest.mark.slow
def test_script(name, tmp_path):
    output = output_of(name, tmp_path)
    assert [line for line in LINES[name] if line not in output] == []


@pytest.mark.slow
def test_the_step_response_solves_its_differential_equation(tmp_path):
    t = sympy.Symbol("t")
    y = sympy.sympify(re.search("step response: (.*)", output_of("control.py", tmp_path))[1])
    assert sympy.simplify(y.diff(t, 2) + 2 * y.diff(t) + 5 * y) == 5
    assert y.subs(t, 0) == y.diff(t).subs(t, 0) == 0


@pytest.mark.peers
@pytest.mark.parametrize("name", ["problems.tex", "answers.tex", "handout.tex"])
def test_the_handout_compiles(name, tmp_path):
    output_of("teaching.py", tmp_path)
    handout = (tmp_path / name).read_text("utf-8")
    log = pdflatex(handout.partition(r"\begin{document}")[2].partition(r"\end{document}")[0])
    assert "Output written" in log
    assert "Overfull" not in log


def shown(notebook):
    """A picture counts only by being there: its bytes depend on the fonts."""
    return [
        [
            {kind: kind == "image/png" or text for kind, text in output.get("data", {}).items()}
            for output in cell.get("outputs", [])
            if output.output_type != "stream" or output.name == "stdout"
        ]
        for cell in notebook.cells
    ]


@pytest.mark.slow
def test_the_notebooks_outputs_are_current(tmp_path, monkeypatch):
    """If not: jupyter execute --inplace examples/lesson.ipynb"""
    import nbformat
    from nbclient import NotebookClient

    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.delenv("MPLBACKEND")
    notebook = nbformat.read(EXAMPLES / "lesson.ipynb", as_version=4)
    stored = shown(notebook)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    assert shown(notebook) == stored
    kinds = {kind for outputs in stored for output in outputs for kind in output}
    assert kinds >= {"text/markdown", "text/latex", "image/png"}
