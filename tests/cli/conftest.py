import pytest

from scipoly.cli.main import run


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
