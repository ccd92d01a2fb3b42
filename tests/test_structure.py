"""Imports run one way, and the public surface is the one that was chosen."""

import ast
import graphlib
import importlib.util

import pytest
import sympy

import scipoly
from tests.support import ROOT

# Places on one row do not import each other.
ROWS = ["cli", "teaching", "functions", "objects", "inputs", "reading writing", "kernels", "core"]
LAYERS = {layer: height for height, row in enumerate(ROWS) for layer in row.split()}
KERNEL_ROWS = [
    "spectral",
    "systems",
    "kinds",
    "roots matrices",
    "polynomials",
    "fields",
    "numerics",
]
KERNEL_LAYERS = {layer: height for height, row in enumerate(KERNEL_ROWS) for layer in row.split()}
PATHS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path
    for path in (ROOT / "scipoly").rglob("*.py")
    if not (path.parent.name == "scipoly" and path.name.startswith("__"))
}


def imports(module):
    """Yield the full names, also of those inside functions and those for a type checker."""
    tree = ast.parse(PATHS[module].read_text("utf-8"))
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            relative = "." * node.level + (node.module or "")
            source = importlib.util.resolve_name(relative, module.rpartition(".")[0])
            yield from (source, *(f"{source}.{alias.name}" for alias in node.names))


@pytest.mark.parametrize("module", sorted(PATHS))
def test_imports_run_down_the_layers(module):
    layer = module.split(".")[1]
    allowed = [other for other in LAYERS if other == layer or LAYERS[other] > LAYERS[layer]]
    if layer == "cli":
        allowed.append("__version__")
    for name in imports(module):
        package, *inner = name.split(".")
        assert package != "flint" or layer == "kernels"
        assert package != "scipoly" or not inner or inner[0] in allowed, name


@pytest.mark.parametrize(
    "module", [m for m in sorted(PATHS) if m.count(".") == 3 and "kernels" in m]
)
def test_imports_run_down_the_layers_of_the_kernels(module):
    own = module.split(".")[2]
    for name in imports(module):
        if name.startswith("scipoly.kernels.") and (other := name.split(".")[2]) in KERNEL_LAYERS:
            assert other == own or KERNEL_LAYERS[other] > KERNEL_LAYERS[own], name


def test_no_cycle_among_modules():
    graph = {module: set(imports(module)) & set(PATHS) for module in PATHS}
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(PATHS)


def test_each_file_name_is_used_once():
    names = [path.name for path in PATHS.values() if path.name != "__init__.py"]
    assert sorted(names) == sorted(set(names))


def public(value):
    return {name for name in dir(value) if not name.startswith("_")}


def test_public_names():
    shared = {"num", "den", "real", "imag", "conjugate", "poles", "zeros"}
    as_expression = {"apart", "as_numer_denom", "diff", "evalf", "expand", "factor", "free_symbols"}
    as_expression |= {"has", "limit", "n", "series", "simplify"}
    assert public(scipoly) - set(LAYERS) == set(scipoly.__all__)
    assert public(scipoly.Polynomial) - public(sympy.Poly) == {
        "to_numpy"
    } | shared | as_expression - public(sympy.Poly)
    assert public(scipoly.RationalFunction) - shared ^ as_expression == {
        "subs",
        "dt",
        "as_expr",
        "to_transfer_function",
        "to_control",
        "to_scipy",
    }
    assert public(scipoly.PolyMatrix) - shared == {
        "subs",
        "trace",
        "shape",
        "T",
        "det",
        "inv",
        "adjugate",
        "rank",
        "nullspace",
        "dt",
        "to_control",
        "tolist",
        "as_expr",
    }
    assert public(scipoly.explain([1], "x")) == {
        "result",
        "latex",
        "markdown",
        "problem",
        "answer",
        "check",
    }
