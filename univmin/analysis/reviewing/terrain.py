"""The review's samples of f over the whole interval. The runs of a race share them."""

import math

import numpy as np

from univmin.analysis.sampling import Sampler, extent, spread, width_of
from univmin.analysis.valleys import heights, lowest_in, lowest_of
from univmin.base.lazy import lazy
from univmin.solving.envelope import Floats
from univmin.solving.events import Point
from univmin.solving.problem import is_formula
from univmin.solving.record import Record

EVEN_SAMPLES = 2001
VALLEYS_REFINED = 8
# The samples of one round of closing in. For a formula, its three calls cost as much as 1,500 more.
ROUND_SAMPLES = 500
ROUND_CALLS = 1500
# Where people put the special cases of their formulas.
NOTABLE = np.concatenate((np.arange(-20, 21) / 2, np.arange(-8, 9) * math.pi / 2, [math.e]))


class Terrain:
    """All values are sign·f, with +∞ where f is undefined. `budget` is one run's share of the samples."""

    def __init__(self, run: Record, sample: Sampler, budget: int) -> None:
        self.at, self.eps = heights(sample, run.problem.sign), run.problem.arithmetic.eps
        (self.a, self.b), self.width = extent(run), width_of(run)
        self.count = max(201, min(EVEN_SAMPLES, budget // 4))
        self.rounds = min(8, budget // (ROUND_SAMPLES + ROUND_CALLS * is_formula(run.problem.f)))
        self.even, self.everywhere = self._sampled()

    def _sampled(self) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats]]:
        """Even samples; and the same with others at every scale out from the ends and from zero."""
        smallest = max(1e-12 * min(self.width, 1.0), 1e-300)
        decades = math.log10(max(self.width, smallest)) - math.log10(smallest)
        steps = np.geomspace(smallest, max(self.width, smallest), min(self.count // 8, int(4 * decades) + 2))
        extra = np.concatenate((self.a + steps, self.b - steps, steps, -steps, NOTABLE))
        xs = np.concatenate(
            (spread(self.a, self.b, self.count), extra[(self.a <= extra) & (extra <= self.b)])
        )
        ys = self.at(xs)
        distinct, first = np.unique(xs, return_index=True)
        return (xs[: self.count], ys[: self.count]), (distinct, ys[first])

    @lazy
    def relief(self) -> float:
        """The typical height of f above its lowest point."""
        ys = self.even[1][np.isfinite(self.even[1])]
        return float(np.median(ys) - ys.min() or ys.max() - ys.min()) if len(ys) else 0.0

    @lazy
    def lowest(self) -> Point:
        """The lowest point found in the whole interval."""
        xs, ys = self.everywhere
        padded = np.concatenate(([np.inf], ys, [np.inf]))
        valleys = np.flatnonzero((ys <= padded[:-2]) & (ys < padded[2:]))
        # Where samples crowd, rounding makes many valleys of one.
        valleys = valleys[np.argsort(ys[valleys], kind="stable")]
        cells = np.searchsorted(self.even[0], xs[valleys])
        valleys = valleys[np.sort(np.unique(cells, return_index=True)[1])][:VALLEYS_REFINED]
        if not len(valleys):
            return self.a, math.inf
        spans = [(xs[max(k - 1, 0)], xs[min(k + 1, len(xs) - 1)]) for k in valleys.tolist()]
        refined = self._at_sudden_bends() + lowest_in(self.at, spans, min(5, self.rounds))
        return lowest_of((float(xs[valleys[0]]), float(ys[valleys[0]])), *refined)

    def _at_sudden_bends(self) -> list[Point]:
        """A weak pole or a narrow well can leave no valley among the samples, only a kink."""
        xs, ys = self.even
        bends = np.nan_to_num(np.abs(np.diff(ys, 4)), nan=0.0, posinf=0.0)
        peaks = np.flatnonzero((bends[1:-1] > bends[:-2]) & (bends[1:-1] >= bends[2:])) + 1
        peaks = peaks[bends[peaks] > 1e3 * self.eps * np.abs(ys[peaks + 2])]
        peaks = peaks[np.argsort(-bends[peaks])[:3]]
        lows, highs, rows, found = xs[peaks], xs[peaks + 4], np.arange(len(peaks)), []
        for _ in range(min(6, self.rounds) * bool(len(peaks))):
            grid = np.linspace(lows, highs, 49, axis=1)
            values = self.at(grid)
            found.append((float(grid.flat[values.argmin()]), float(values.min())))
            k = np.argmax(np.nan_to_num(np.abs(np.diff(values, 4))), axis=1)
            lows, highs = grid[rows, k], grid[rows, k + 4]
        return found
