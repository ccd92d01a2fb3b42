import gc
import os

import pytest

from scipoly.cli.main import run

os.environ["MPLBACKEND"] = "Agg"
os.environ["COLUMNS"] = "80"


@pytest.fixture
def scipoly(capsys):
    """The command in this process, as its status, output and messages."""

    def command(*arguments):
        try:
            status = run(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return command


@pytest.fixture
def read(scipoly, tmp_path):
    def command(content, *arguments):
        path = tmp_path / "A.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return scipoly("--file", path, *arguments)

    return command


def pytest_collection_finish():
    """Spare the garbage collector from walking all imported modules again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_addoption(parser):
    parser.addoption("--all-laws", action="store_true", help="try each law on all of its inputs")
    parser.addoption(
        "--law-share", type=float, default=0.05, help="the part that is tried otherwise"
    )
    parser.addoption("--law-seed", default="", help="any text, which chooses another such part")
