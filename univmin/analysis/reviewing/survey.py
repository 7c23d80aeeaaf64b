"""The review's samples of f around one run's answer, ever closer."""

import math

import numpy as np

from univmin.analysis.reviewing.terrain import Terrain
from univmin.analysis.valleys import (
    EVERYWHERE,
    at_once,
    downhill,
    falls_without_limit,
    ladder,
    lowest_in,
    lowest_of,
)
from univmin.base.lazy import lazy
from univmin.methods import METHODS
from univmin.solving.envelope import Floats
from univmin.solving.events import Bracket, Point, Status
from univmin.solving.record import Record
from univmin.solving.scale import unit

RUNGS = 120


def _walls(run: Record) -> Bracket:
    """The samples stay inside the interval if the answer does."""
    bounds = run.problem.bounds
    return bounds if bounds and bounds[0] <= run.x <= bounds[1] else EVERYWHERE


class Survey:
    """Lengths are judged against the width or |x|, and heights against the relief or the noise."""

    def __init__(self, run: Record, terrain: Terrain, rungs: tuple[Floats, Floats], close: Floats) -> None:
        """`rungs` are a ladder around the answer with its values, and `close` the values right beside it."""
        self.run, self.problem, self.terrain = run, run.problem, terrain
        self.eps, self.width, self.relief = terrain.eps, terrain.width, terrain.relief
        # A difference in f below this may be rounding that the noise at the answer does not show.
        self.faint = self.eps**0.6 * self.relief
        self.x, self.fx, self.variable = run.x, run.last.fun, run.problem.variable
        self.walls = _walls(run)

        self.tol = max(self.problem.options.get("tol", 0.0), 0.0)
        # The tolerance as a distance, and how far from the true minimizer the method may fairly stop.
        self.allowed = self.tol * (max(unit(self.width), abs(self.x)) if run.method == "cubic" else 1.0)
        if run.method not in METHODS:
            self.allowed = 1e-5 * self.width
        root_eps = math.sqrt(self.eps)
        self.reach = max(3 * (self.allowed or root_eps * self.width), 4 * root_eps * abs(self.x))

        self.ladder = rungs
        # Distances from the answer, and the rise of f at each: one row for the left, one for the right.
        self.outward = np.abs(rungs[0] - self.x), rungs[1] - self.fx
        # How much f jitters near the answer, which cancellation can make far more than ε·|f|.
        jitter = np.abs(np.diff(close, 3))
        jitter = jitter[np.isfinite(jitter)]
        self.noise = max(self.eps * abs(self.fx), float(np.median(jitter)) if len(jitter) else 0.0)

    @property
    def stopped_on_purpose(self) -> bool:
        """By a count or a per cent that the user chose, so the answer may be as rough as that leaves it."""
        counted = "n" in self.problem.options and not self.stated("tol")
        return self.run.success and (counted or self.run.status is Status.COMPLETED or self.stated("percent"))

    def stated(self, option: str) -> bool:
        return option in self.problem.options and option not in self.problem.defaults

    @lazy
    def nearby(self) -> tuple[Point, Point]:
        """The lowest point within the method's own accuracy, and the bottom of the answer's valley."""
        rung, span = downhill(*self.ladder, 16 * self.noise)
        low, high = np.clip([self.x - self.reach, self.x + self.reach], *self.walls)
        within, bottom = lowest_in(self.terrain.at, [(low, high), span], self.terrain.rounds)
        return lowest_of((self.x, self.fx), within), lowest_of((self.x, self.fx), rung, bottom)

    @lazy
    def pole(self) -> float | None:
        """Where f falls without limit, if that is beside the answer."""
        x, lowest = self.nearby[0]
        if lowest == -math.inf:
            return x
        # A finite value on a bound is a true minimum, however near the pole.
        if lowest == math.inf or x in self.walls or not self.terrain.rounds:
            return None
        span = 1e4 if self.eps < 1e-10 else 1e2
        far = max(min(self.reach, self.width / 100), 30 * span * self.eps * abs(x))
        offsets = far * np.array([1, span**-0.5, 1 / span])
        sides = self.terrain.at(np.clip(x + np.stack((-offsets, offsets)), *self.walls))
        noise = 1000 * self.eps * abs(self.fx) + self.faint
        falls = any(falls_without_limit(far, middle, near, noise) for far, middle, near in sides)
        return x if falls and sides.min() >= lowest else None

    def level_reach(self, rise: float) -> tuple[float, float]:
        """How far to the left and to the right f stays within `rise` of its value at the answer."""
        distances, rises = self.outward
        # One value that rounding has lifted a little more does not end the stretch.
        level = np.logical_and.accumulate(np.abs(rises) <= 8 * rise, axis=1) & (np.abs(rises) <= rise)
        left, right = np.where(level, distances, 0.0).max(axis=1).tolist()
        return left, right

    def valley_width(self, fall: float) -> float:
        """From crest to crest around the answer, where a crest is followed by at least this fall."""
        distances, rises = self.outward
        tops = np.maximum.accumulate(rises, axis=1)
        beyond = np.logical_or.accumulate(rises < tops - max(fall, self.faint), axis=1)
        beyond &= tops > 16 * self.noise
        return min(self.width, float(np.where(beyond, 0.0, distances).max(axis=1).sum()))

    @lazy
    def plateau(self) -> tuple[float, float] | None:
        left, right = self.level_reach(2 * self.eps * abs(self.fx))
        least = max(self.width / 200, min(4 * self.reach, self.width / 4), 1000 * self.eps * abs(self.x))
        return (
            (self.x - left, self.x + right) if math.isfinite(self.fx) and left + right > least > 0 else None
        )


def surveys(runs: list[Record], terrain: Terrain) -> list[Survey]:
    """Of runs on one terrain, with the first samples of them all taken in one call."""
    count, beside = RUNGS if terrain.rounds else RUNGS // 3, 1000 * terrain.eps * np.arange(-8.0, 9.0)
    ladders = [ladder(run.x, terrain.width, _walls(run), terrain.eps, count) for run in runs]
    close = [np.clip(run.x + abs(run.x) * beside, *_walls(run)) for run in runs]
    values = at_once(terrain.at, ladders + close)
    return [
        Survey(run, terrain, (ladders[k], values[k]), values[len(runs) + k]) for k, run in enumerate(runs)
    ]
