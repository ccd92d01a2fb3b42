import math
import re

import nbformat
import pytest
import sympy
from nbclient import NotebookClient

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
    "control.py": ["k +2s +s", "poles for k = 5: [-1 - 2*I, -1 + 2*I]"],
    "teaching.py": ["-39 +31x -9x² +x³"],
    "exchange.py": ["Both answers equal it: True"],
}


def output_of(name, folder):
    done = python(EXAMPLES / name, cwd=folder, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.glob("*.py")))
def test_script(name, tmp_path):
    output = output_of(name, tmp_path)
    assert [line for line in LINES[name] if line not in output] == []


def test_the_step_response_solves_its_differential_equation(tmp_path):
    t = sympy.Symbol("t")
    y = sympy.sympify(re.search("step response: (.*)", output_of("control.py", tmp_path))[1])
    assert sympy.simplify(y.diff(t, 2) + 2 * y.diff(t) + 5 * y) == 5
    assert y.subs(t, 0) == y.diff(t).subs(t, 0) == 0


def test_notebook(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.delenv("MPLBACKEND")
    notebook = nbformat.read(EXAMPLES / "lesson.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", ())}
    assert kinds >= {"text/markdown", "text/latex", "image/png"}
