"""The review's samples of f over the whole interval. The runs of a race share them."""

import math

import numpy as np

from univmin.analysis.sampling import Sampler, extent, spread, width_of
from univmin.analysis.valleys import heights, lowest_in, lowest_of
from univmin.base.arithmetic import TINY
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
MOST_ROUNDS = 8
FEWEST_EVEN_SAMPLES = 201
# Samples at every scale go down to this share of the width, with this many to a decade.
FINEST_SCALE = 1e-12
PER_DECADE = 4
# The rounds of closing in on a valley.
VALLEY_ROUNDS = 5
# The sharpest bends are closed in on too, with this many rounds of this many samples.
BENDS_REFINED = 3
BEND_ROUNDS = 6
BEND_SAMPLES = 49
# Cancellation can move a value by up to this many times ε·|f|.
CANCELLATION = 1000
# Where people put the special cases of their formulas.
NOTABLE = np.concatenate((np.arange(-20, 21) / 2, np.arange(-8, 9) * math.pi / 2, [math.e]))


class Terrain:
    """All values are sign·f, with +∞ where f is undefined. `budget` is one run's share of the samples."""

    def __init__(self, run: Record, sample: Sampler, budget: int) -> None:
        self.at = heights(sample, run.problem.sign)
        self.eps = run.problem.arithmetic.eps
        self.a, self.b = extent(run)
        self.width = width_of(run)
        self.count = max(FEWEST_EVEN_SAMPLES, min(EVEN_SAMPLES, budget // 4))
        round_cost = ROUND_SAMPLES + ROUND_CALLS if is_formula(run.problem.f) else ROUND_SAMPLES
        self.rounds = min(MOST_ROUNDS, budget // round_cost)
        self.even, self.everywhere = self._sampled()

    def _sampled(self) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats]]:
        """Even samples; and the same with others at every scale out from the ends and from zero."""
        smallest = max(FINEST_SCALE * min(self.width, 1.0), TINY)
        decades = math.log10(max(self.width, smallest)) - math.log10(smallest)
        steps = np.geomspace(
            smallest, max(self.width, smallest), min(self.count // 8, int(PER_DECADE * decades) + 2)
        )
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
        refined = self._at_sudden_bends() + lowest_in(self.at, spans, min(VALLEY_ROUNDS, self.rounds))
        return lowest_of((float(xs[valleys[0]]), float(ys[valleys[0]])), *refined)

    def _at_sudden_bends(self) -> list[Point]:
        """A weak pole or a narrow well can leave no valley among the samples, only a kink."""
        xs, ys = self.even
        # A fourth difference spans five samples, and is large only where f is not smooth.
        bends = np.nan_to_num(np.abs(np.diff(ys, 4)), nan=0.0, posinf=0.0)
        peaks = np.flatnonzero((bends[1:-1] > bends[:-2]) & (bends[1:-1] >= bends[2:])) + 1
        peaks = peaks[bends[peaks] > CANCELLATION * self.eps * np.abs(ys[peaks + 2])]
        peaks = peaks[np.argsort(-bends[peaks])[:BENDS_REFINED]]
        if not len(peaks):
            return []
        lows = xs[peaks]
        highs = xs[peaks + 4]
        rows = np.arange(len(peaks))
        found = []
        for _ in range(min(BEND_ROUNDS, self.rounds)):
            grid = np.linspace(lows, highs, BEND_SAMPLES, axis=1)
            values = self.at(grid)
            found.append((float(grid.flat[values.argmin()]), float(values.min())))
            k = np.argmax(np.nan_to_num(np.abs(np.diff(values, 4))), axis=1)
            lows, highs = grid[rows, k], grid[rows, k + 4]
        return found
