"""Finding the bottom of a valley from samples, at any scale and in few calls.

A call on an array has a price of its own, so each function here asks for all its points at once.
"""

import numpy as np

from univmin.analysis.sampling import Sampler
from univmin.solving.envelope import Floats
from univmin.solving.events import Bracket, Point

EVERYWHERE = (-np.inf, np.inf)
# Each round of closing in narrows a span sixteenfold.
SPAN_SAMPLES = 33
NARROWING = 16
# A fall is undiminished if it is at least this share of the one before.
_UNDIMINISHED = 0.8


def heights(sample: Sampler, sign: int) -> Sampler:
    """sign·f on arrays of any shape, with +∞ where f is undefined, so that lower is always better."""

    def at(xs: Floats) -> Floats:
        values = sign * sample(xs.ravel())
        return np.where(np.isnan(values), np.inf, values).reshape(xs.shape)

    return at


def at_once(at: Sampler, grids: list[Floats]) -> list[Floats]:
    """The values on each grid, from one call."""
    values = at(np.concatenate([grid.ravel() for grid in grids]))
    parts = np.split(values, np.cumsum([grid.size for grid in grids])[:-1])
    return [part.reshape(grid.shape) for part, grid in zip(parts, grids, strict=True)]


def ladder(x: float, width: float, walls: Bracket, eps: float, rungs: int) -> Floats:
    """Points at every scale out from x, itself first: one row for the left, one for the right.

    Neither |x| nor the width alone gives the scale: x may be nearly 0, or the width vast.
    """
    shares = np.geomspace(eps, 1.0, rungs)
    size = min(abs(x), width) or width
    near = size * shares
    far = width * shares
    bridge = np.geomspace(size, far[0], rungs // 4) if size < far[0] else near[:0]
    distances = np.unique(np.concatenate(([0.0], near[near < far[0] / 2], bridge[1:], far)))
    points: Floats = np.clip(x + np.stack((-distances, distances)), *walls)
    return points


def in_a_row(rows: Floats) -> Floats:
    """A ladder's two rows from left to right, with its centre in the middle."""
    return np.concatenate((rows[0, :0:-1], rows[1]))


def downhill(xs: Floats, ys: Floats, noise: float) -> tuple[Point, Bracket]:
    """The lowest rung of a ladder that is reached without climbing, and the points either side of it."""
    noise = noise if np.isfinite(noise) else 0.0
    reached = np.logical_and.accumulate(ys <= np.minimum.accumulate(ys, axis=1) + noise, axis=1)
    xs = in_a_row(xs)
    ys = in_a_row(np.where(reached, ys, np.inf))
    ties = np.flatnonzero(ys == ys.min())
    k = ties[np.argmin(np.abs(ties - len(xs) // 2))]
    # Rounding decides which of the nearly level rungs is lowest, so the span takes in all of them.
    level = xs[ys <= ys[k] + noise]
    low = xs[xs < level[0]].max(initial=xs[0])
    high = xs[xs > level[-1]].min(initial=xs[-1])
    return (float(xs[k]), float(ys[k])), (float(low), float(high))


def lowest_in(at: Sampler, spans: list[Bracket], rounds: int) -> list[Point]:
    """Close in on the lowest sample of each span."""
    lows, highs = np.array(spans).T
    rows = np.arange(len(lows))
    share = np.linspace(0, 1, SPAN_SAMPLES)
    best_x = lows
    best_y = np.full(len(lows), np.inf)
    for _ in range(rounds):
        grid = np.clip(lows[:, None] + (highs - lows)[:, None] * share, lows[:, None], highs[:, None])
        values = at(grid)
        k = np.argmin(values, axis=1)
        better = values[rows, k] < best_y
        best_x = np.where(better, grid[rows, k], best_x)
        best_y = np.minimum(values[rows, k], best_y)
        lows = grid[rows, np.maximum(k - 1, 0)]
        highs = grid[rows, np.minimum(k + 1, SPAN_SAMPLES - 1)]
    return list(zip(best_x.tolist(), best_y.tolist(), strict=True))


def falls_without_limit(far: float, middle: float, near: float, noise: float) -> bool:
    """Towards a pole f falls as much in each decade as in the one before; towards a minimum, far less."""
    return np.inf > middle - near >= _UNDIMINISHED * (far - middle) > noise


def lowest_of(*points: Point) -> Point:
    return min(points, key=lambda point: point[1])
