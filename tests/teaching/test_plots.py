import sys

import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

from scipoly import PolyMatrix, plot_roots, rlist, s, z
from tests.support import k


def marks(ax):
    return {
        line.get_label(): (line.get_marker(), [complex(*point) for point in line.get_xydata()])
        for line in ax.lines
        if not line.get_label().startswith("_")
    }


def test_roots_with_multiplicities():
    ax = plot_roots((s - 1) ** 3 * (s**2 + 4))
    assert marks(ax) == {"roots": ("o", [1, -2j, 2j])}
    assert [(text.get_text(), text.xy) for text in ax.texts] == [("(3)", (1, 0))]
    assert ax.get_aspect() == 1
    pyplot.close(ax.figure)


@pytest.mark.parametrize(("dt", "circles"), [(None, 0), ("c", 0), ("d", 1), (0.1, 1)])
def test_zeros_poles_and_the_unit_circle(dt, circles):
    ax = Figure().subplots()
    assert plot_roots(rlist(z + 0.25, z**2 - z / 2, dt), ax) is ax
    assert marks(ax) == {"zeros": ("o", [-0.25]), "poles": ("x", [0, 0.5])}
    legend = [text.get_text() for text in ax.get_legend().get_texts()]
    assert legend == ["zeros", "poles"] + ["unit circle"] * circles
    assert (ax.get_xlim()[0] < -1) == bool(circles)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((s + k,), ValueError, "give k a value"),
        ((s - 10**400,), ValueError, "range of doubles"),
        ((PolyMatrix([s, s]),), TypeError, "not a matrix"),
        ((s, "ax"), TypeError, "matplotlib axes"),
    ],
)
def test_refusals_leave_no_figure(arguments, error, message):
    before = pyplot.get_fignums()
    with pytest.raises(error, match=message):
        plot_roots(*arguments)
    assert pyplot.get_fignums() == before


def test_without_matplotlib_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.axes", None)
    with pytest.raises(ImportError, match=r"\[plot\]"):
        plot_roots(s)
