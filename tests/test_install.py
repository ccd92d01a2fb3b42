"""The package works outside the checkout, with only what it declares."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT
from tests.test_examples import HELP_PAGE

pytestmark = pytest.mark.install


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_install(source, tmp_path):
    def call(*command):
        environment = {**os.environ, "PYTHONPATH": "", "PYTHONUTF8": "1"}
        return subprocess.check_output(command, cwd=tmp_path, env=environment, encoding="utf-8")

    copy, programs = tmp_path / "copy", tmp_path / "environment" / "bin"
    shutil.copytree(ROOT / "scipoly", copy / "scipoly")
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    call(sys.executable, "-m", "venv", programs.parent)
    if source == "wheel":
        call(programs / "pip", "wheel", "--no-deps", copy)
        requirement = f"{next(tmp_path.glob('*.whl'))}[fast]"
    else:
        author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for arguments in (["init"], ["add", "."], [*author, "commit", "-m", "Copy"]):
            call("git", "-C", copy, *arguments)
        requirement = f"git+{copy.as_uri()}"
    call(programs / "pip", "install", requirement)
    shutil.rmtree(copy)

    assert call(programs / "scipoly", "[1 2; 3 -4]", "x") == "-10 +3x +x²\n"
    assert call(programs / "python", "-m", "scipoly", "2", "xy", "--to", "pari") == "xy - 2\n"
    assert call(programs / "python", ROOT / "examples/reference.py") == HELP_PAGE
    assert str([*range(1, 26)]) in call(programs / "python", ROOT / "examples/wilkinson.py")
    uses_flint = call(programs / "python", "-c", "import scipoly; print(scipoly.kernels.HAS_FLINT)")
    assert uses_flint == f"{source == 'wheel'}\n"
    assert any(programs.parent.glob("lib/*/site-packages/scipoly/py.typed"))
