"""Every example in the README, the docs and the docstrings runs, and prints what it shows."""

import ast
import importlib
import inspect
import re
import shlex

import pytest
import sympy

import scipoly
from scipoly.cli.main import run
from scipoly.core import limits
from tests.doctests import run_examples
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SOURCES = [p for p in sorted((ROOT / "scipoly").rglob("*.py")) if ">>> " in p.read_text("utf-8")]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(name):
    return (ROOT / name).read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", text_of(page), re.S | re.M)


@every_page
def test_examples(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert blocks(page, "python") == [], "write it as pycon, so that it runs"
    assert run_examples("\n".join(blocks(page, "pycon")), {}, page.name)[0] == 0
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


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: str(path.relative_to(ROOT)))
def test_docstrings(path):
    """Doctest's own search would miss the methods of classes that claim the module scipoly."""
    name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    text, failed, tried = path.read_text("utf-8"), 0, 0
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            names = dict(vars(importlib.import_module(name)))
            counts = run_examples(ast.get_docstring(node) or "", names, name)
            failed, tried = failed + counts[0], tried + counts[1]
    assert (failed, tried) == (0, text.count(">>> "))


@pytest.mark.parametrize(
    ("source", "shown", "passes"),
    [
        ("[1 - sqrt(2) * (x + 2), 3]", "[1 - sqrt(2)*(2 + x), 3]", True),
        ("x - 1", "-1 + x", True),
        ("x - 1", "1 - x", False),
        ("x - 1", "x - 2", False),
        ("x - 1", "x - 1 - 1", False),
        ("[x, 1]", "[1, x]", False),
        ("(x + 1) / (x + 2)", "(x + 2)/(x + 1)", False),
        ("s + 1", "s +1", False),
        ("'x + 1'", "'1 + x'", False),
        ("print('x + 1')", "1 + x", False),
    ],
)
def test_only_the_order_of_sympys_terms_is_free(source, shown, passes):
    names = {"x": sympy.Symbol("x"), "sqrt": sympy.sqrt, "s": scipoly.s}
    assert run_examples(f">>> {source}\n{shown}\n", names, "") == (int(not passes), 1)


def members(value):
    classes = value.__mro__ if inspect.isclass(value) else ()
    return [item for kind in classes for item in vars(kind).items()]


def public_objects():
    """Yield every function and class, and each member that is not SymPy's or Python's own."""
    own = [getattr(scipoly, name) for name in scipoly.__all__]
    for value in [*own, type(scipoly.explain([1], "x"))]:
        if inspect.isfunction(value) or inspect.isclass(value):
            yield value
        for name, member in members(value):
            function = getattr(member, "fget", member)
            is_ours = inspect.isfunction(function) and function.__module__.startswith("scipoly")
            if is_ours and not name.startswith("_") and not hasattr(sympy.Poly, name):
                yield function


@pytest.mark.parametrize("value", list(public_objects()), ids=lambda value: value.__qualname__)
def test_help_describes_each_parameter_and_has_an_example(value):
    text = inspect.getdoc(value)
    assert "Examples\n--------\n>>> " in text
    if inspect.isfunction(value):
        heads = " ".join(re.findall(r"^[\w*, ]+(?= :|$)", text, re.M))
        names = set(inspect.signature(value).parameters) - {"self"}
        assert names <= set(re.findall(r"\w+", heads))
    if value.__name__ in scipoly.__all__ and inspect.isfunction(value):
        assert "Raises\n------" in text
        assert "Returns\n-------" in text or value is scipoly.disp
        assert next(iter(value.__annotations__.values())) != "Any"


def test_each_kernel_opens_with_a_worked_example():
    paths = (ROOT / "scipoly/kernels").rglob("[!_]*.py")
    openings = {path: ast.get_docstring(ast.parse(path.read_text("utf-8"))) for path in paths}
    assert [path.name for path, text in openings.items() if ">>> " not in text] == []


@every_page
def test_links(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", text_of(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_page_name_and_limit_is_listed():
    index = text_of("docs/index.md") + "(index.md)"
    assert [page for page in PAGES[1:] if f"({page.name})" not in index] == []
    listed = re.findall(r"`(\w+)`", text_of("docs/reference.md"))
    assert [name for name in scipoly.__all__ if listed.count(name) != 1] == []
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            assert f"{limit.most:,}" in text_of("docs/limits.md")


def test_ci_calls_the_readmes_test_command():
    [command] = [block.strip() for block in blocks("README.md", "sh") if "tox" in block]
    assert command in text_of(".ci/run")
