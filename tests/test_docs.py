"""Every example in the README, the docs and the docstrings runs, and prints what it shows."""

import doctest
import importlib
import pkgutil
import re
import shlex

import pytest

import scipoly
from scipoly.cli.main import run
from scipoly.core import limits
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(name):
    return (ROOT / name).read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", text_of(page), re.S | re.M)


@every_page
def test_examples(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert blocks(page, "python") == [], "write it as pycon, so that it runs"
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, "", 0
    )
    assert doctest.DocTestRunner().run(test).failed == 0
    for block in blocks(page, "console"):
        for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
            line, _, shown = entry.partition("\n")
            program, *arguments = shlex.split(line)
            if program == "cat":
                (tmp_path / arguments[0]).write_text(shown, "utf-8")
                continue
            run(arguments)
            output, messages = capsys.readouterr()
            assert messages + output == shown


def test_docstrings():
    found = pkgutil.walk_packages(scipoly.__path__, "scipoly.")
    names = ["scipoly", *(module.name for module in found if "__main__" not in module.name)]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    written = sum(p.read_text("utf-8").count(">>> ") for p in (ROOT / "scipoly").rglob("*.py"))
    assert [sum(counts) for counts in zip(*results, strict=True)] == [0, written]


@every_page
def test_links(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", text_of(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_page_name_and_limit_is_listed():
    assert [page for page in PAGES[1:] if f"(docs/{page.name})" not in text_of("README.md")] == []
    manual = "".join(map(text_of, PAGES[1:]))
    assert [name for name in scipoly.__all__ if f"`{name}" not in manual] == []
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            assert f"{limit.most:,}" in text_of("docs/limits.md")


def test_ci_calls_the_readmes_test_command():
    [command] = [block.strip() for block in blocks("README.md", "sh") if "tox" in block]
    assert command in text_of(".ci/run")
