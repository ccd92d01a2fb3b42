"""The package works outside the checkout, with only what it declares."""

import os
import re
import shlex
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


def test_the_readme_works_as_typed(tmp_path):
    """Its own install command makes the environment, in which all of its examples then run."""
    clone, readme = tmp_path / "clone", (ROOT / "README.md").read_text("utf-8")
    shutil.copytree(ROOT / "scipoly", clone / "scipoly")
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, clone)

    def typed(command):
        environment = {**os.environ, "PYTHONPATH": "", "PYTHONUTF8": "1"}
        options = {"cwd": clone, "env": environment, "encoding": "utf-8"}
        return subprocess.check_output(["sh", "-c", command], **options)

    install = re.search(r"```sh\n(.*?)\n```", readme, re.S)[1]
    assert typed(install).endswith("-10 +3x +x²\n")
    shutil.rmtree(clone / "scipoly")
    activated = ". .venv/bin/activate && "
    examples = f"python {shlex.quote(str(ROOT / 'tests/doctests.py'))} README.md"
    assert typed(activated + examples) == f"0 {readme.count('>>> ')}\n"
    commands = re.findall(r"```console\n\$ (.*?)\n(.*?)```", readme, re.S)
    assert commands
    for command, shown in commands:
        assert typed(activated + command) == shown
