"""A map of a function of two variables: which part of the plane it shows, and the contours there."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import contourpy
import numpy as np
from numpy.typing import NDArray

from univmin.analysis.sampling import SAMPLING_COST
from univmin.reading.formulas import Surface, Vector
from univmin.teaching.contract import CURVE_PARTS, Contours, Pane, Region, Title, View
from univmin.teaching.pictures.layout import MAP_SHAPES, NO_CURVE
from univmin.teaching.pictures.views import axis
from univmin.teaching.spans import Span, holds, hull, width

Array = NDArray[np.float64]

# No script has more maps than this, since each takes time to make and room to send.
MOST_MAPS = 8
_SAMPLES = 70_000
_FEWEST_SAMPLES = 400
# The share of the view that lies under each contour. Squares space the contours of a round bowl evenly,
# and put several into a narrow valley, where evenly spaced heights would put none.
_SHARES_BELOW = [(k / 9) ** 2 for k in range(1, 9)]
# The same for the surroundings, which a wide or a tall chart shows too.
_OUTER_SHARES_BELOW = [0.15, 0.4, 0.7]
# Differences of heights must not overflow.
_HIGHEST = 1e300
# In parts of the view's height: how far a thinned contour may stray.
_STRAY = 6
# In radians. A contour keeps every point at which it turns more sharply.
_CORNER = 0.4
# A view is at most this many times as wide as it is high, and never higher than wide.
_WIDEST_VIEW = 2
# In shares of the coordinates' size. In a smaller view, rounding would move the points.
_LEAST_SIZE = 1e-11


class Area(NamedTuple):
    """A rectangle of the plane."""

    xs: Span
    ys: Span

    @property
    def size(self) -> float:
        return max(width(self.xs), width(self.ys))

    @property
    def centre(self) -> tuple[float, float]:
        return sum(self.xs) / 2, sum(self.ys) / 2

    def holds(self, points: Iterable[Vector]) -> bool:
        return all(holds(self.xs, (x, x)) and holds(self.ys, (y, y)) for x, y in points)


def area_of(view: View) -> Area:
    return Area(view.x.range, view.panes[0].y.range)


def area_around(points: Sequence[Vector], margin: float) -> Area:
    """With room on every side: `margin`, as a share of its size. A lone point gets its own size, or 1."""
    xs, ys = (
        hull(min(max(value, -_HIGHEST), _HIGHEST) for value in values) for values in zip(*points, strict=True)
    )
    tight = Area(xs, ys)
    magnitude = max(map(abs, tight.centre))
    size = max(tight.size, _LEAST_SIZE * magnitude, 1 / _HIGHEST) if tight.size else max(magnitude, 1)
    half_width = (0.5 + margin) * size
    half_height = min(max(width(ys) / 2 + margin * size, half_width / _WIDEST_VIEW), half_width)
    x, y = tight.centre
    return Area((x - half_width, x + half_width), (y - half_height, y + half_height))


def _heights_at(shares: Sequence[float], heights: Array) -> list[float]:
    """The quantiles. Sorting is several times quicker than `np.quantile`."""
    ranks = (np.array(shares) * (heights.size - 1)).astype(int)
    return list(np.sort(heights)[ranks].tolist())


def _levels(heights: Array, in_view: NDArray[np.bool_]) -> list[float]:
    """Chosen by the area under them, so that neither a pole nor a steep wall takes them all."""
    inner = heights[in_view & ~np.isnan(heights)]
    if not inner.size:
        return []
    levels = _heights_at(_SHARES_BELOW, inner)
    if (outer := heights[heights > levels[-1]]).size:
        levels += _heights_at(_OUTER_SHARES_BELOW, outer)
    return sorted(set(levels) - {np.nanmax(heights)})


def _thinned(outline: Array) -> Array:
    """Fewer points where it is straight. A chord of length s, over a turn θ, strays by s·θ/8."""
    # As complex numbers, two moves give the turn between them in one product.
    moves = np.diff(outline[:, 0] + 1j * outline[:, 1])
    lengths = np.abs(moves)
    turns = np.abs(np.angle(moves[1:] * moves[:-1].conj()))
    needed = np.sqrt(turns * (lengths[1:] + lengths[:-1]) / 2 / (8 * _STRAY))
    is_kept = (np.diff(np.floor(np.cumsum(needed)), prepend=0) > 0) | (turns > _CORNER)
    return outline[np.concatenate(([True], is_kept, [True]))]


def _region(role: str, outlines: Iterable[Array]) -> Region:
    across: list[int | None] = []
    up: list[int | None] = []
    for outline in outlines:
        xs, ys = np.rint(_thinned(outline)).astype(int).T.tolist()
        across += [*xs, None]
        up += [*ys, None]
    return Region(role, across[:-1], up[:-1])


def _outlines_below(levels: Sequence[float], across: Array, up: Array, heights: Array) -> list[list[Array]]:
    """For each level, the closed outlines of where the heights are under it. NaN is under none."""
    generator = contourpy.contour_generator(across, up, heights, fill_type="ChunkCombinedOffset")
    found = []
    for level in levels:
        [points], [offsets] = generator.filled(-math.inf, level)  # type: ignore[misc]
        found.append([] if points is None else np.split(points, offsets[1:-1]))  # type: ignore[index]
    return found


def contours_of(f: Surface, sign: int, area: Area) -> Contours:
    """Those of sign·f. They reach beyond the area, as far as a map of any shape shows."""
    tallest, widest = MAP_SHAPES
    unit = width(area.ys) / CURVE_PARTS
    half_width = width(area.xs) / unit / 2
    reach_across = max(half_width, widest * CURVE_PARTS / 2)
    reach_up = max(CURVE_PARTS / 2, half_width / tallest)
    samples = min(max(SAMPLING_COST // MOST_MAPS // f.sampling_cost, _FEWEST_SAMPLES), _SAMPLES)
    cell = math.sqrt(4 * reach_across * reach_up / samples)
    # A cell more on every side keeps the edge of the samples out of sight.
    across, up = (
        cell * np.arange(-(reach // cell) - 2, reach // cell + 3) for reach in (reach_across, reach_up)
    )
    x, y = area.centre
    heights = np.clip(sign * f.sample(x + unit * across, y + unit * up[:, None]), -_HIGHEST, _HIGHEST)
    in_view = (np.abs(across) <= half_width) & (np.abs(up[:, None]) <= CURVE_PARTS / 2)

    below = _outlines_below(_levels(heights, in_view), across, up, heights)
    regions = [_region("contour", outlines) for outlines in below if outlines]
    if (undefined := np.isnan(heights)).any():
        [holes] = _outlines_below([-0.5], across, up, -undefined.astype(float))
        regions.append(_region("hole", holes))
    return Contours((x, y), unit, regions)


def map_view(f: Surface, sign: int, area: Area, remark: str = "", *, is_small: bool = False) -> View:
    """`remark` ends the caption. A small map has no room to explain its shading."""
    contours = contours_of(f, sign, area)
    if any(region.role == "hole" for region in contours.regions):
        key = ", hatched if undefined"
    else:
        key = f", shaded where {'low' if sign > 0 else 'high'}"
    title = Title(f"contours of f{'' if is_small else key}{remark}", *f.variables)
    return View(axis(*area.xs), [Pane("map", axis(*area.ys), NO_CURVE, title, contours)])
