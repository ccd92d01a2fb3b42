import math
import sys
from itertools import combinations

import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

from scipoly import PolyMatrix, plot_roots, poly, rlist, s, z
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
        ((s + k,), ValueError, "^a plot needs.*give k a value[^=]*k=2.$"),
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


def drawn(given):
    ax = plot_roots(poly(given, "s"), Figure().subplots())
    ax.figure.draw_without_rendering()
    places = sorted({tuple(ax.transData.transform(point)) for point in ax.lines[0].get_xydata()})
    return ax, min(math.dist(*pair) for pair in combinations(places, 2))


def test_marks_that_overlap_get_their_whole_count():
    ax, _ = drawn([1, 1.001, 1.002, 1.002, -3])
    assert [text.get_text() for text in ax.texts] == ["(4)"]


@pytest.mark.parametrize(
    ("given", "scale"),
    [
        ([-0.001, -0.1, -1, -10, -1e6], "symlog"),
        ([-1 + 2j, -1 - 2j, 1e4j], "symlog"),
        ([-100 + 1j, -100 - 1j, -101], "linear"),
    ],
)
def test_no_root_is_hidden(given, scale):
    ax, least_pixels = drawn(given)
    assert (ax.get_xscale(), len(ax.texts)) == (scale, 0)
    assert least_pixels > 20
