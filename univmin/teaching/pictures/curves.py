"""Samples a curve afresh for each view, and finds where its line must be broken."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from univmin.analysis.sampling import Sampler, spread
from univmin.solving.envelope import Floats
from univmin.solving.events import Bracket

# Samples for a view: at least, usually, for the whole problem, and for a curve that wiggles.
LEAST_POINTS = 24
POINTS = 140
WHOLE_POINTS = 400
DENSE_POINTS = 1500
# A curve wiggles if it turns more often than once in this many samples.
SAMPLES_PER_TURN = 12
MOST_DENSE_CURVES = 8

# The usual heights reach this many times the range of the middle ones below them, and above.
REACH_BELOW = 2.5
REACH_ABOVE = 2
# A parabola's top is 3 times its depth above its median height. A wall like eˣ goes far beyond this.
WALL = 7

MOST_BREAKS = 40
# A jump is seen if it is this share of the heights, and this many times a neighbouring rise.
VISIBLE_JUMP = 0.012
STANDS_OUT = 1.001
# A steep gap is sampled again so many times, at so many points. A jump keeps this share of its rise.
ZOOMS = 3
ZOOM_POINTS = 17
KEPT_BY_A_JUMP = 0.4

# Rounding shows in a view that is under this many machine numbers high or wide.
GRAINS_SEEN = 100
# It also shows as this many turns, in a view where a smooth f could have none.
NOISY_TURNS = 8


@dataclass
class Curve:
    """NaN in `ys` breaks the line. A `grainy` curve is rounding noise, and is drawn as dots."""

    xs: Floats = field(default_factory=lambda: np.empty(0))
    ys: Floats = field(default_factory=lambda: np.empty(0))
    grainy: bool = False
    # The heights worth showing: all of them, unless a pole or a steep side would flatten the rest.
    heights: Bracket | None = None


def _in_one_call(sample: Sampler, grids: list[Floats]) -> list[Floats]:
    if not grids:
        return []
    return np.split(sample(np.concatenate(grids)), np.cumsum([len(grid) for grid in grids])[:-1])


def usual_heights(ys: Floats) -> Bracket | None:
    finite = np.sort(ys[np.isfinite(ys)]).tolist()
    if not finite:
        return None
    low, high = finite[len(finite) // 8], finite[len(finite) * 3 // 4]
    if low == high:
        return finite[0], finite[-1]
    middle = finite[len(finite) // 2]
    bottom = max(finite[0], low - REACH_BELOW * (high - low))
    wall = middle + WALL * (middle - bottom) if middle > bottom else finite[-1]
    return bottom, min(finite[-1], high + REACH_ABOVE * (high - low), wall)


def _turns(ys: Floats) -> int:
    rises = np.sign(np.diff(ys))
    return int(np.count_nonzero(rises[1:] * rises[:-1] < 0))


def _steepest_gaps(curve: Curve) -> list[int]:
    """Gaps between samples that stand out enough to hide a jump or a pole."""
    if curve.heights is None or curve.grainy:
        return []
    rise = np.abs(np.diff(curve.ys))
    rise = np.concatenate(([0.0], np.where(np.isfinite(rise), rise, 0.0), [0.0]))
    own = rise[1:-1]
    visible = VISIBLE_JUMP * (curve.heights[1] - curve.heights[0])
    stands_out = (
        (own > visible)
        & (own >= rise[:-2])
        & (own >= rise[2:])
        & (own > STANDS_OUT * np.minimum(rise[:-2], rise[2:]))
    )
    gaps = np.flatnonzero(stands_out)
    return sorted(gaps[np.argsort(-own[gaps])[:MOST_BREAKS]].tolist())


def _break_at_jumps(sample: Sampler, curves: list[Curve], budget: int) -> None:
    """Close in on each steep gap. A slope's rise shrinks with the gap; a jump's or a pole's does not."""
    affordable = budget // (ZOOMS * ZOOM_POINTS)
    suspects = [(curve, gap) for curve in curves for gap in _steepest_gaps(curve)][:affordable]
    if not suspects:
        return
    xs = np.array([curve.xs[gap : gap + 2] for curve, gap in suspects])
    ys = np.array([curve.ys[gap : gap + 2] for curve, gap in suspects])
    first_rise = np.abs(ys[:, 1] - ys[:, 0])
    rows = np.arange(len(xs))[:, None]
    for _ in range(ZOOMS):
        grid = xs[:, :1] + (xs[:, 1:] - xs[:, :1]) * np.linspace(0, 1, ZOOM_POINTS)
        values = sample(grid.ravel()).reshape(grid.shape)
        steepest = np.argmax(np.nan_to_num(np.abs(np.diff(values)), nan=np.inf), axis=1)[:, None] + [0, 1]
        xs, ys = grid[rows, steepest], values[rows, steepest]
    jumps = ~(np.abs(ys[:, 1] - ys[:, 0]) < KEPT_BY_A_JUMP * first_rise)
    for k in np.flatnonzero(jumps)[::-1]:
        curve, gap = suspects[k]
        curve.xs = np.insert(curve.xs, gap + 1, [xs[k, 0], xs[k, 0], xs[k, 1]])
        curve.ys = np.insert(curve.ys, gap + 1, [ys[k, 0], np.nan, ys[k, 1]])


def _in_a_break(curve: Curve, places: NDArray[np.intp]) -> NDArray[np.bool_]:
    """Whether each place comes just after a break, which repeats the x before it with a NaN."""
    before = np.maximum(places - 1, 1)
    found: NDArray[np.bool_] = np.isnan(curve.ys[before]) & (curve.xs[before] == curve.xs[before - 1])
    return found


def _is_grainy(curve: Curve, eps: float) -> bool:
    """Whether rounding, in x or in f, makes steps that are large enough to see."""
    if curve.heights is None or curve.heights[0] == curve.heights[1]:
        return False
    low, high = curve.heights
    width = curve.xs[-1] - curve.xs[0]
    size = abs(curve.xs[0])
    if high - low < GRAINS_SEEN * eps * abs(high) or width < GRAINS_SEEN * eps * size:
        return True
    return bool(width < GRAINS_SEEN * eps**0.5 * size and _turns(curve.ys) > NOISY_TURNS)


def curves_for(sample: Sampler, spans: list[Bracket], known: Floats, eps: float, budget: int) -> list[Curve]:
    """One curve per span, the first being the whole problem. Each passes through the `known` xs."""
    points = max(LEAST_POINTS, min(POINTS, budget // (2 * len(spans))))
    counts = [max(points, min(WHOLE_POINTS, budget // 4)), *[points] * (len(spans) - 1)]
    with np.errstate(all="ignore"):
        grids = [spread(*span, count) for span, count in zip(spans, counts, strict=True)]
        curves = [
            Curve(xs, ys, heights=usual_heights(ys))
            for xs, ys in zip(grids, _in_one_call(sample, grids), strict=True)
        ]
        for curve in curves:
            curve.grainy = _is_grainy(curve, eps)

        wiggly = [c for c in curves if not c.grainy and _turns(c.ys) > len(c.xs) // SAMPLES_PER_TURN]
        wiggly = wiggly[: min(MOST_DENSE_CURVES, budget // (4 * DENSE_POINTS))]
        grids = [spread(c.xs[0], c.xs[-1], DENSE_POINTS) for c in wiggly]
        for curve, xs, ys in zip(wiggly, grids, _in_one_call(sample, grids), strict=True):
            curve.xs = xs
            curve.ys = ys
            curve.heights = usual_heights(ys)
        _break_at_jumps(sample, curves, budget // 4)

        # A kink or a narrow well at an evaluated point must not be cut off between two samples.
        known_ys = sample(known)
        for curve in curves:
            first, last = np.searchsorted(known, (curve.xs[0], curve.xs[-1]))
            inside = np.arange(first, last)
            places = np.searchsorted(curve.xs, known[inside])
            order = np.lexsort((known_ys[inside], places))
            lowest = order[np.unique(places[order], return_index=True)[1]]
            # A point inside the break at a jump would join the two sides up again.
            lowest = lowest[~_in_a_break(curve, places[lowest])]
            curve.xs = np.insert(curve.xs, places[lowest], known[inside][lowest])
            curve.ys = np.insert(curve.ys, places[lowest], known_ys[inside][lowest])
    return curves
