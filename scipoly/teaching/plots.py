"""``plot_roots``."""

from __future__ import annotations

import cmath
import math
from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

from ..core.errors import how_to_give_values
from ..functions.adoption import adopt_complex
from ..functions.roots import roots
from ..objects.aliases import PolynomialLike
from ..objects.matrix import PolyMatrix
from ..objects.poles import zeros_over_poles
from ..objects.polynomial import Polynomial
from ..objects.wrapping import entry_if_single, wrap

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MISSING_EXTRA = 'plotting needs matplotlib, from the extra "plot": pip install ".[plot]" in scipoly'
# Roots that agree to this many digits share one mark.
_DIGITS = 30
_SIZE = 9  # of a mark, in points
_SPREAD = 300  # the ratio of sizes from which an axis may be logarithmic
_NEAR = 4  # the origin is in view if it is within this many times the roots' own extent


class _Group(NamedTuple):
    points: list[tuple[complex, int]]  # with their multiplicities
    label: str
    marker: str
    colour: str
    label_height: int


def plot_roots(p: PolynomialLike, ax: Axes | None = None) -> Axes:
    """Draw the roots of a polynomial, or the zeros and poles of a fraction.

    Zeros are circles and poles are crosses. A fraction in discrete time gets the unit circle.

    Parameters
    ----------
    p : PolynomialLike
        A polynomial, a fraction or a matrix of fractions, whose coefficients are numbers.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    ImportError
        If matplotlib is not installed.
    TypeError
        If ``p`` is a matrix without fractions.
    ValueError
        If a coefficient contains a symbol.

    Notes
    -----
    Marks that overlap at the size of the figure are labelled with the number of roots that they
    hide. Roots of very different sizes get symmetric logarithmic axes, and the origin is left out
    of view when it is far from all of them. No screen is needed.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from scipoly import plot_roots, s
    >>> axes = Figure().subplots()
    >>> plot_roots(s**2 + 2 * s + 5, axes) is axes
    True
    """
    value = entry_if_single(adopt_complex(p, "p", "a plot"))
    if isinstance(value, PolyMatrix) and all(isinstance(entry, Polynomial) for entry in value):
        raise TypeError(
            "p must be one polynomial, or hold a fraction, and not a matrix or a list without any: "
            'for eigenvalues, give poly(A, "x")'
        )
    try:
        from matplotlib.axes import Axes
    except ImportError:
        raise ImportError(MISSING_EXTRA) from None
    if ax is not None and not isinstance(ax, Axes):
        raise TypeError(f"ax must be matplotlib axes, not {type(ax).__name__}")
    parts = (
        map(wrap, zeros_over_poles(value))
        if isinstance(value, PolyMatrix)
        else (value.num, value.den)
    )
    zeros, poles = map(_points, parts)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(layout="constrained")[1]
    is_discrete = getattr(value, "dt", None) not in (None, "c")
    groups = [_Group(zeros, "roots" if isinstance(value, Polynomial) else "zeros", "o", "C0", 7)]
    if not isinstance(value, Polynomial):
        groups.append(_Group(poles, "poles", "x", "C3", -14))
    for group in groups:
        xs, ys = [z.real for z, _ in group.points], [z.imag for z, _ in group.points]
        label = group.label if group.points else f"no {group.label}"
        ax.plot(
            xs,
            ys,
            group.marker,
            color=group.colour,
            markerfacecolor="none",
            ms=_SIZE,
            mew=1.6,
            label=label,
        )
    _frame(ax, [point for point, _ in zeros + poles], is_discrete)
    ax.legend()
    for group in groups:
        _label_overlaps(ax, group)
    return ax


def _points(p: Polynomial) -> list[tuple[complex, int]]:
    if names := sorted({symbol.name for c in p.coeffs() for symbol in c.free_symbols}):
        raise ValueError(f"a plot needs numbers as coefficients: {how_to_give_values(names)}")
    points = [(complex(root), count) for root, count in Counter(roots(p, _DIGITS)).items()]
    if not all(cmath.isfinite(point) for point, _ in points):
        raise ValueError("a root is outside the range of doubles, and cannot be drawn")
    return points


def _frame(ax: Axes, points: list[complex], has_circle: bool) -> None:
    """Set the scales and limits, and draw the two axes and the unit circle."""
    from matplotlib.lines import Line2D
    from matplotlib.patches import Circle, Polygon

    sizes = [abs(point) for point in points if point]
    if has_circle:
        sizes.append(1.0)
    is_spread = bool(sizes) and _hides_roots(points) and max(sizes) > _SPREAD * min(sizes)
    if is_spread:
        linear = 10.0 ** math.floor(math.log10(min(sizes)))
        ax.set_xscale("symlog", linthresh=linear)
        if any(point.imag for point in points) or has_circle:
            ax.set_yscale("symlog", linthresh=linear)
        for axis in (ax.xaxis, ax.yaxis):
            axis.get_major_locator().set_params(
                **{"numticks": 6} if axis.get_scale() == "symlog" else {}
            )
    if has_circle:
        turns = (cmath.rect(1, math.tau * k / 360) for k in range(360))
        # A circle's few corners would be bent by a logarithmic axis.
        circle = Polygon([(z.real, z.imag) for z in turns]) if is_spread else Circle((0, 0), 1)
        circle.set(fill=False, linestyle="--", color="0.5", label="unit circle")
        ax.add_patch(circle)
    # Unlike axhline and axvline, these do not pull the origin into view.
    for xs, ys, transform in [
        ([0, 1], [0, 0], ax.get_yaxis_transform()),
        ([0, 0], [0, 1], ax.get_xaxis_transform()),
    ]:
        ax.add_artist(
            Line2D(xs, ys, transform=transform, color="0.8", linewidth=0.8, zorder=0, label="_axis")
        )
    extent, distance = _extent(points), min(map(abs, points), default=0)
    is_origin_far = extent > 0 and distance > _NEAR * extent
    if not is_origin_far:
        ax.update_datalim([(0, 0)])
    ax.set(xlabel="real part", ylabel="imaginary part")
    ax.margins(0.15 if not is_spread else 0.08)
    if not is_spread:
        ax.set_aspect("equal", adjustable="datalim")
    ax.autoscale_view()


def _extent(points: list[complex]) -> float:
    parts = [point.real for point in points], [point.imag for point in points]
    return max(max(part, default=0) - min(part, default=0) for part in parts)


def _hides_roots(points: list[complex]) -> bool:
    """Say whether a linear axis would put two points, or one and the origin, on one spot."""
    spot = _extent([0j, *points]) / 50
    return sum(abs(point) < spot for point in {0j, *points}) > 1


def _label_overlaps(ax: Axes, group: _Group) -> None:
    """Give marks that touch on the page one label, with the count of all their roots."""
    ax.apply_aspect()
    reach = _SIZE * ax.figure.dpi / 72
    clusters: list[list[tuple[complex, complex, int]]] = []
    for point, count in group.points:
        place = complex(*ax.transData.transform((point.real, point.imag)))
        touching = [c for c in clusters if any(abs(place - other) < reach for other, _, _ in c)]
        clusters = [c for c in clusters if c not in touching]
        clusters.append(
            [*(mark for cluster in touching for mark in cluster), (place, point, count)]
        )
    for cluster in clusters:
        if (total := sum(count for _, _, count in cluster)) > 1:
            point = max((point for _, point, _ in cluster), key=lambda z: (z.real, z.imag))
            offset = 7, group.label_height
            ax.annotate(
                f"({total})",
                (point.real, point.imag),
                offset,
                textcoords="offset points",
                color=group.colour,
            )
