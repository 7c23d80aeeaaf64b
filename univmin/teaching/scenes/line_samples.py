"""Samples of f along the line of a line search. They are for the picture only: the method never sees them."""

from bisect import bisect_left
from itertools import pairwise

import numpy as np

from univmin.analysis.sampling import affordable, sampler, spread
from univmin.methods.line_search import Downhill, StepTried
from univmin.solving.envelope import Floats
from univmin.solving.record import Record
from univmin.teaching.marks import Band, Mark
from univmin.teaching.spans import Span, hull

# Between one step length that was tried and the next.
MOST_SAMPLES = 200
LEAST_SAMPLES = 3
# The samples go on for this many doublings of the longest step, to the edge of any likely view.
DOUBLINGS = 10
MOST_BANDS = 30
# Where f is under its starting value for less than this share of the way, that dip is too narrow to see.
LEAST_DIP = 0.05


class LineSamples:
    def __init__(self, run: Record, line: Downhill) -> None:
        self.problem = run.problem
        self.line = line
        tried = sorted({0.0, *(event.alpha for event in run.events if isinstance(event, StepTried))})
        knots = [*tried, *(tried[-1] * 2**power for power in range(1, DOUBLINGS + 1))]
        gaps = [(low, high) for low, high in pairwise(knots) if np.isfinite(line.at(high))]
        count = min(affordable(self.problem, 1) // (2 * len(knots)), MOST_SAMPLES)
        self.alphas = np.unique(
            np.concatenate([[0.0], *(spread(*gap, max(count, LEAST_SAMPLES)) for gap in gaps)])
        )
        self.values = self._sampled(0)
        self.stretches = self._acceptable_stretches()

    def _sampled(self, order: int) -> Floats:
        """As the method would see them. They are all NaN if the run does not know f."""
        sample = sampler(self.problem, order)
        if sample is None:
            return np.full(len(self.alphas), np.nan)
        return self.problem.sign * sample(self.line.x0 + self.line.way * self.alphas)

    def _acceptable_stretches(self) -> list[Span]:
        options = self.problem.options
        with np.errstate(all="ignore"):
            good = self.values <= self.line.value + options["c1"] * self.alphas * self.line.slope
            if "c2" in options:
                good &= np.abs(self._sampled(1)) <= options["c2"] * abs(self.line.slope)
        edges = np.flatnonzero(np.diff(np.concatenate(([0], good, [0])))).reshape(-1, 2)
        return [(float(self.alphas[first]), float(self.alphas[end - 1])) for first, end in edges]

    def acceptable_marks(self, alpha: float) -> list[Mark]:
        """The stretches of acceptable steps, or if there are very many, those nearest to this one."""
        first = max(bisect_left(self.stretches, (alpha, alpha)) - MOST_BANDS // 2, 0)
        return [
            Band("acceptable", hull(map(self.line.at, stretch)), "acceptable steps")
            for stretch in self.stretches[first : first + MOST_BANDS]
            if stretch[0] < stretch[1]
        ]

    def heights(self, steps: Span, limit: float) -> tuple[float, ...]:
        """From the bottom of the dip, or the limit that f must meet, to as far again above the start.

        A trial point far up a wall would flatten the dip, so it is left to an arrow.
        """
        within = (steps[0] <= self.alphas) & (self.alphas <= steps[1]) & np.isfinite(self.values)
        values = self.values[within]
        in_dip = self.alphas[within][values < self.line.value]
        if not len(in_dip) or in_dip[-1] - in_dip[0] < LEAST_DIP * (steps[1] - steps[0]):
            return ()
        bottom = min(float(values.min()), limit)
        return bottom, min(float(values.max()), self.line.value + (self.line.value - bottom))
