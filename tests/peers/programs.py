"""The other systems, as black boxes: a script in, its output out."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support import ROOT


def _run(command, name, script, typed=""):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(script, encoding="utf-8")
        done = subprocess.run(
            command,
            cwd=folder,
            env={
                **os.environ,
                "LANG": "C.UTF-8",
                "LC_ALL": "C.UTF-8",
                "HOME": folder,
                "PYTHONPATH": str(ROOT),
            },
            input=typed,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=600,
        )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def scilab(script):
    # Mode 0 echoes results as the console does.
    return _run(["scilab-cli", "-nb", "-quit", "-e", 'exec("a.sce", 0)'], "a.sce", script)


def octave(script):
    return _run(["octave-cli", "--quiet", "--norc", "a.m"], "a.m", script)


def maxima(script):
    settings = "display2d: false$ linel: 1000000$\n"
    return _run(
        ["maxima", "--very-quiet", '--batch-string=batchload("a.mac")$'], "a.mac", settings + script
    )


def pari(script):
    return _run(
        ["gp", "-q", "-f", "-s", "500M", "-D", "lines=0", "a.gp"], "a.gp", script + "\nquit\n"
    )


def maxima_console(typed):
    return _run(["maxima", "--quiet"], "a.mac", "", typed)


def pari_console(typed, with_prompts=False):
    flags = ["-f", "-s", "500M"] if with_prompts else ["-q", "-f", "-s", "500M"]
    return _run(["gp", *flags], "a.gp", "", typed).removesuffix("Goodbye!\n")


_SAGE = """
import passagemath_flint, passagemath_modules, passagemath_pari
from passagemath_symbolics import *
from sage.repl.preparse import preparse_file
"""


def sage(script):
    """Run the script under Sage's preparser, in which each literal is one of Sage's numbers."""
    program = f"{_SAGE}\nexec(preparse_file({script!r}))"
    return _run([os.environ.get("SAGE_PYTHON", sys.executable), "a.py"], "a.py", program)


def pdflatex(body):
    document = (
        "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n%s\n\\end{document}\n"
    )
    return _run(
        ["pdflatex", "-halt-on-error", "-no-shell-escape", "a.tex"], "a.tex", document % body
    )
