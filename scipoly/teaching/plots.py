"""``plot_roots``."""

from __future__ import annotations

import cmath
from collections import Counter
from typing import TYPE_CHECKING, Any

from ..functions.adoption import adopt
from ..functions.roots import roots
from ..objects.matrix import PolyMatrix
from ..objects.polynomial import Polynomial

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MISSING_EXTRA = 'plotting needs matplotlib, from the extra "plot": pip install ".[plot]" in scipoly'
# Roots that agree to this many digits share one mark.
_DIGITS = 30


def plot_roots(p: Any, ax: Axes | None = None) -> Axes:
    """Draw a polynomial's roots, or a fraction's zeros and poles, and return the axes."""
    value = adopt(p, "p")
    if isinstance(value, PolyMatrix):
        raise TypeError("p must be one polynomial or fraction, not a matrix or a list")
    try:
        from matplotlib.axes import Axes
        from matplotlib.patches import Circle
    except ImportError:
        raise ImportError(MISSING_EXTRA) from None
    if ax is not None and not isinstance(ax, Axes):
        raise TypeError(f"ax must be matplotlib axes, not {type(ax).__name__}")
    zeros, poles = _points(value.num), _points(value.den)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(layout="constrained")[1]
    for draw_axis in (ax.axhline, ax.axvline):
        draw_axis(0, color="0.8", linewidth=0.8, zorder=0)
    if isinstance(value, Polynomial):
        _mark(ax, zeros, "roots", "o", "C0", above=True)
    else:
        _mark(ax, zeros, "zeros", "o", "C0", above=True)
        _mark(ax, poles, "poles", "x", "C3", above=False)
        if value.dt not in (None, "c"):
            ax.add_patch(Circle((0, 0), 1, fill=False, ls="--", color="0.5", label="unit circle"))
    ax.set(xlabel="real part", ylabel="imaginary part")
    ax.margins(0.15)
    ax.set_aspect("equal", adjustable="datalim")
    ax.autoscale_view()
    ax.legend()
    return ax


def _points(p: Polynomial) -> list[tuple[complex, int]]:
    points = [(complex(root), count) for root, count in Counter(roots(p, _DIGITS)).items()]
    if not all(cmath.isfinite(point) for point, _ in points):
        raise ValueError("a root is outside the range of doubles, and cannot be drawn")
    return points


def _mark(
    ax: Axes, points: list[tuple[complex, int]], label: str, marker: str, colour: str, above: bool
) -> None:
    xs, ys = [point.real for point, _ in points], [point.imag for point, _ in points]
    label = label if points else f"no {label}"
    ax.plot(xs, ys, marker, color=colour, markerfacecolor="none", ms=9, mew=1.6, label=label)
    for point, count in points:
        if count > 1:
            offset = (7, 7) if above else (7, -14)
            place = point.real, point.imag
            ax.annotate(f"({count})", place, offset, textcoords="offset points", color=colour)
