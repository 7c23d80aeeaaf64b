"""The review's samples of f: over the whole interval, and ever closer around the answer."""

import math

import numpy as np

from univmin.analysis.sampling import Sampler, affordable, spread
from univmin.base.lazy import lazy
from univmin.solving.envelope import Floats
from univmin.solving.events import Point
from univmin.solving.record import Record

EVEN_SAMPLES = 2001
VALLEYS_REFINED = 8
# Where people put the special cases of their formulas.
NOTABLE = np.concatenate((np.arange(-20, 21) / 2, np.arange(-8, 9) * math.pi / 2, [math.e]))


class Survey:
    """All values are sign·f, with +∞ where f is undefined, so that lower is always better."""

    def __init__(self, run: Record, sample: Sampler) -> None:
        self.run, self.problem, self._sample = run, run.problem, sample
        self.eps = self.problem.arithmetic.eps
        self.x, self.fx = run.x, run.last.fun
        self.tol = max(self.problem.options.get("tol", 0.0), 0.0)
        xs = [x for x, _ in run.evaluations]
        self.a, self.b = self.problem.bounds or (min(xs), max(xs))
        self.width = min(self.b - self.a, 1e308) if self.problem.bounds else max(self.b - self.a, 1.0)
        self.count = max(201, min(EVEN_SAMPLES, affordable(self.problem) // 4))
        self.confined = self.problem.bounds is not None and self.a <= self.x <= self.b
        # How far from the true minimizer the method may fairly stop.
        allowed = self.tol * (max(1.0, abs(self.x)) if run.method == "cubic" else 1.0)
        if run.method == "recorded":
            allowed = 1e-5 * self.width
        self.reach = max(3 * allowed, 4 * math.sqrt(self.eps) * abs(self.x), self.eps * min(self.width, 1.0))

    def at(self, xs: Floats) -> Floats:
        values = self.problem.sign * self._sample(xs.ravel())
        return np.where(np.isnan(values), np.inf, values).reshape(xs.shape)

    def around(self, offsets: Floats, centre: float | None = None) -> Floats:
        """Points at these offsets from the answer, held inside the interval if the answer is."""
        xs = (self.x if centre is None else centre) + offsets
        return np.clip(xs, self.a, self.b) if self.confined else xs

    @lazy
    def even(self) -> tuple[Floats, Floats]:
        xs = spread(self.a, self.b, self.count)
        return xs, self.at(xs)

    @lazy
    def everywhere(self) -> tuple[Floats, Floats]:
        """The even samples, and others at every scale out from the ends, from zero and from the answer."""
        smallest = max(min(1e-12 * self.width, 1e-12), 1e-300)
        decades = math.log10(max(self.width, smallest)) - math.log10(smallest)
        steps = np.geomspace(smallest, max(self.width, smallest), min(self.count // 4, int(4 * decades) + 2))
        extra = np.concatenate(
            [self.a + steps, self.b - steps, steps, -steps, self.x + steps, self.x - steps]
        )
        extra = np.concatenate((extra, NOTABLE))
        extra = extra[(self.a <= extra) & (extra <= self.b)]
        xs, first = np.unique(np.concatenate((self.even[0], extra)), return_index=True)
        return xs, np.concatenate((self.even[1], self.at(extra)))[first]

    def lowest_in(self, lows: Floats, highs: Floats, rounds: int) -> list[Point]:
        """Close in on the lowest sample of each span."""
        rows, share = np.arange(len(lows)), np.linspace(0, 1, 33)
        best_x, best_y = lows, np.full(len(lows), np.inf)
        for _ in range(rounds):
            grid = np.clip(lows[:, None] + (highs - lows)[:, None] * share, lows[:, None], highs[:, None])
            values = self.at(grid)
            k = np.argmin(values, axis=1)
            better = values[rows, k] < best_y
            best_x, best_y = np.where(better, grid[rows, k], best_x), np.minimum(values[rows, k], best_y)
            lows, highs = grid[rows, np.maximum(k - 1, 0)], grid[rows, np.minimum(k + 1, 32)]
        return list(zip(best_x.tolist(), best_y.tolist(), strict=True))

    @lazy
    def lowest(self) -> Point:
        """The lowest point found in the whole interval."""
        xs, ys = self.everywhere
        padded = np.concatenate(([np.inf], ys, [np.inf]))
        valleys = np.flatnonzero((ys <= padded[:-2]) & (ys < padded[2:]))
        # Samples crowd around the answer, where rounding makes many valleys of one.
        valleys = valleys[np.argsort(ys[valleys], kind="stable")]
        cells = np.searchsorted(self.even[0], xs[valleys])
        valleys = valleys[np.sort(np.unique(cells, return_index=True)[1])][:VALLEYS_REFINED]
        if not len(valleys):
            return self.x, self.fx
        refined = self._at_sudden_bends() + self.lowest_in(
            xs[np.maximum(valleys - 1, 0)], xs[np.minimum(valleys + 1, len(xs) - 1)], 5
        )
        return min([(float(xs[valleys[0]]), float(ys[valleys[0]])), *refined], key=lambda point: point[1])

    def _at_sudden_bends(self) -> list[Point]:
        """A weak pole or a narrow well can leave no valley among the samples, only a kink."""
        xs, ys = self.even
        bends = np.nan_to_num(np.abs(np.diff(ys, 4)), nan=0.0, posinf=0.0)
        peaks = np.flatnonzero((bends[1:-1] > bends[:-2]) & (bends[1:-1] >= bends[2:])) + 1
        peaks = peaks[bends[peaks] > 1e3 * self.eps * np.abs(ys[peaks + 2])]
        peaks = peaks[np.argsort(-bends[peaks])[:3]]
        lows, highs, rows, found = xs[peaks], xs[peaks + 4], np.arange(len(peaks)), []
        for _ in range(6 * bool(len(peaks))):
            grid = np.linspace(lows, highs, 49, axis=1)
            values = self.at(grid)
            found.append((float(grid.flat[values.argmin()]), float(values.min())))
            k = np.argmax(np.nan_to_num(np.abs(np.diff(values, 4))), axis=1)
            lows, highs = grid[rows, k], grid[rows, k + 4]
        return found

    @lazy
    def lowest_without_bounds(self) -> Point:
        """With no interval to search: the run's own points, and straight downhill from the answer."""
        found = [(x, self.problem.sign * y) for x, y in self.run.evaluations if not math.isnan(y)]
        distances, rises = self.outward
        for way, distance, rise in zip((-1, 1), distances, rises, strict=True):
            k = int(np.argmin(np.where(np.logical_and.accumulate(rise <= 16 * self.noise), rise, np.inf)))
            if rise[k] < -16 * self.noise:
                low, high = sorted(self.x + way * distance[[max(k - 1, 0), min(k + 1, len(rise) - 1)]])
                found += self.lowest_in(np.array([low]), np.array([high]), 4)
        return min([self.lowest_nearby, *found], key=lambda point: point[1])

    @lazy
    def lowest_nearby(self) -> Point:
        """The lowest point within the method's own accuracy of the answer."""
        low, high = self.around(np.array([-self.reach, self.reach]))
        return min(
            (self.x, self.fx), *self.lowest_in(np.array([low]), np.array([high]), 8), key=lambda p: p[1]
        )

    @lazy
    def noise(self) -> float:
        """How much f jitters near the answer, which cancellation can make far more than ε·|f|."""
        spacing = max(1000 * self.eps * abs(self.x), self.eps * min(self.width, 1.0))
        bends = np.abs(np.diff(self.at(self.around(np.linspace(-8 * spacing, 8 * spacing, 17))), 3))
        finite = bends[np.isfinite(bends)]
        return max(self.eps * abs(self.fx), float(np.median(finite)) if len(finite) else 0.0)

    @lazy
    def relief(self) -> float:
        """The typical height of f above its lowest point."""
        ys = self.even[1][np.isfinite(self.even[1])]
        return float(np.median(ys) - ys.min() or ys.max() - ys.min()) if len(ys) else 0.0

    @lazy
    def outward(self) -> tuple[Floats, Floats]:
        """Distances from the answer, and the rise of f at each: one row for the left, one for the right."""
        nearest = max(self.eps * abs(self.x), 1e-18 * min(self.width, 1.0), 1e-300)
        distances = np.geomspace(nearest, max(self.width, nearest), 120)
        xs = self.around(np.stack((-distances, distances)))
        return np.abs(xs - self.x), self.at(xs) - self.fx

    def level_reach(self, rise: float) -> tuple[float, float]:
        """How far to the left and to the right f stays within `rise` of its value at the answer."""
        distances, rises = self.outward
        level = np.logical_and.accumulate(np.abs(rises) <= rise, axis=1)
        left, right = np.where(level, distances, 0.0).max(axis=1).tolist()
        return left, right

    @lazy
    def plateau(self) -> tuple[float, float] | None:
        left, right = self.level_reach(2 * self.eps * abs(self.fx))
        least = max(self.width / 200, min(4 * self.reach, self.width / 4), 1000 * self.eps * abs(self.x))
        return (
            (self.x - left, self.x + right) if math.isfinite(self.fx) and left + right > least > 0 else None
        )
