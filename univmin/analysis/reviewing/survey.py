"""The review's samples of f around one run's answer, ever closer."""

import math

import numpy as np

from univmin.analysis.landmarks import Landmark, nearest_landmark
from univmin.analysis.reviewing.terrain import CANCELLATION, Terrain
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
from univmin.methods.rounding import CLEAR, LONG_FORMULA
from univmin.solving.envelope import Floats
from univmin.solving.events import Bracket, Point, Status
from univmin.solving.reasons import DECIDING_OPTION
from univmin.solving.record import Record

RUNGS = 120
# The noise is read off this many samples on each side of the answer.
NOISE_SAMPLES = 8
# A difference under ε to this power of f's typical height is faint: 4e-10 of it in double precision.
FAINT_POWER = 0.6
# Another program's tolerance is unknown, and is taken as this share of the width.
ASSUMED_TOL = 1e-5
# A method may fairly stop this many tolerances from the minimizer, or this many √ε·|x|.
FAIR_TOLERANCES = 3
FAIR_ROUNDINGS = 4
# "Beside the answer" is never further than this share of the width.
BESIDE = 1 / 100
# A pole is tested over this range of distances, the nearest at least this many ε·|x| from it.
POLE_RANGE = {"double": 1e4, "single": 1e2}
POLE_SPACINGS = 30
# A level stretch is a plateau if it is over this share of the width, and this many times the reach.
PLATEAU_SHARE = 1 / 200
PLATEAU_REACHES = 4


def walls_of(run: Record) -> Bracket:
    """The samples stay inside the interval if the answer does."""
    bounds = run.problem.bounds
    return bounds if bounds and bounds[0] <= run.x <= bounds[1] else EVERYWHERE


def _stopped_by_percent(run: Record) -> bool:
    return "percent" in run.problem.options and DECIDING_OPTION.get(run.last.why) == "percent"


def accuracy_asked(run: Record) -> float:
    """The run's tolerance, or the percentage that stopped it, as a distance."""
    options = run.problem.options
    distance = METHODS[run.method].tol_as_distance(
        max(options.get("tol", 0.0), 0.0), run.x, run.problem.bounds
    )
    if _stopped_by_percent(run):
        return max(distance, float(options["percent"]) / 100 * abs(run.x))
    return distance


class Survey:
    """Lengths are judged against the width or |x|, and heights against the relief or the noise."""

    def __init__(self, run: Record, terrain: Terrain, rungs: tuple[Floats, Floats], close: Floats) -> None:
        """`rungs` are a ladder around the answer with its values, and `close` the values right beside it."""
        self.run = run
        self.problem = run.problem
        self.terrain = terrain
        self.eps = terrain.eps
        self.width = terrain.width
        self.relief = terrain.relief
        # A difference in f below this may be rounding that the noise at the answer does not show.
        self.faint = self.eps**FAINT_POWER * self.relief
        self.x = run.x
        self.fx = run.last.fun
        self.variable = run.problem.variable
        self.walls = walls_of(run)

        self.tol = max(self.problem.options.get("tol", 0.0), 0.0)
        # The tolerance as a distance, and how far from the true minimizer the method may fairly stop.
        self.allowed = accuracy_asked(run) if run.method in METHODS else ASSUMED_TOL * self.width
        root_eps = math.sqrt(self.eps)
        self.reach = max(
            FAIR_TOLERANCES * (self.allowed or root_eps * self.width), FAIR_ROUNDINGS * root_eps * abs(self.x)
        )

        self.ladder = rungs
        # Distances from the answer, and the rise of f at each: one row for the left, one for the right.
        self.outward = np.abs(rungs[0] - self.x), rungs[1] - self.fx
        # How much f jitters near the answer, which cancellation can make far more than ε·|f|.
        jitter = np.abs(np.diff(close, 3))
        jitter = jitter[np.isfinite(jitter)]
        self.noise = max(self.eps * abs(self.fx), float(np.median(jitter)) if len(jitter) else 0.0)
        # A difference in f above this is not rounding.
        self.clear = CLEAR * self.noise

    @property
    def stopped_by_percent(self) -> bool:
        return _stopped_by_percent(self.run)

    @property
    def stopped_by_count(self) -> bool:
        """Of iterations or of points, which promises no accuracy."""
        by_points = "n" in self.problem.options and "tol" not in self.problem.options
        return self.run.status is Status.COMPLETED or (self.run.success and by_points)

    def in_bracket(self, x: float) -> bool:
        bracket = self.run.bracket
        return bracket is not None and bracket[0] <= x <= bracket[1]

    @lazy
    def landmark(self) -> Landmark:
        """What the answer is nearest to, within the distance by which it may be off."""
        radius = self.reach
        if self.run.status is Status.COMPLETED and len(self.run.evaluations) > 1:
            (before, _), (last, _) = self.run.evaluations[-2:]
            radius = max(radius, FAIR_TOLERANCES * abs(last - before), BESIDE * self.width)
        noise = self.clear + CANCELLATION * self.eps * self.relief
        return nearest_landmark(self.terrain.at, self.x, min(radius, self.width), self.walls, self.eps, noise)

    @lazy
    def nearby(self) -> tuple[Point, Point]:
        """The lowest point within the method's own accuracy, and the bottom of the answer's valley."""
        rung, span = downhill(*self.ladder, self.clear)
        low, high = np.clip([self.x - self.reach, self.x + self.reach], *self.walls)
        within, bottom = lowest_in(self.terrain.at, [(low, high), span], self.terrain.rounds)
        return lowest_of((self.x, self.fx), within), self._tidied(lowest_of((self.x, self.fx), rung, bottom))

    def _tidied(self, point: Point) -> Point:
        """A sample that was aimed at 0 may have missed it by rounding."""
        if (
            not 0 < abs(point[0]) <= LONG_FORMULA * self.eps * abs(self.x)
            or not self.walls[0] < 0 < self.walls[1]
        ):
            return point
        value = float(self.terrain.at(np.zeros(1))[0])
        return (0.0, value) if abs(value - point[1]) <= self.clear else point

    @lazy
    def pole(self) -> float | None:
        """Where f falls without limit, if that is beside the answer."""
        x, lowest = self.nearby[0]
        if lowest == -math.inf:
            return x
        # A finite value on a bound is a true minimum, however near the pole.
        if lowest == math.inf or x in self.walls or not self.terrain.rounds:
            return None
        span = POLE_RANGE[self.problem.arithmetic.name]
        far = max(min(self.reach, BESIDE * self.width), POLE_SPACINGS * span * self.eps * abs(x))
        offsets = far * np.array([1, span**-0.5, 1 / span])
        sides = self.terrain.at(np.clip(x + np.stack((-offsets, offsets)), *self.walls))
        noise = CANCELLATION * self.eps * abs(self.fx) + self.faint
        falls = any(falls_without_limit(far, middle, near, noise) for far, middle, near in sides)
        return x if falls and sides.min() >= lowest else None

    def level_reach(self, rise: float) -> tuple[float, float]:
        """How far to the left and to the right f stays within `rise` of its value at the answer."""
        distances, rises = self.outward
        # One value that rounding has lifted a little more does not end the stretch.
        unbroken = np.logical_and.accumulate(np.abs(rises) <= LONG_FORMULA * rise, axis=1)
        level = unbroken & (np.abs(rises) <= rise)
        left, right = np.where(level, distances, 0.0).max(axis=1).tolist()
        return left, right

    def valley_width(self, fall: float) -> float:
        """From crest to crest around the answer, where a crest is followed by at least this fall."""
        distances, rises = self.outward
        tops = np.maximum.accumulate(rises, axis=1)
        beyond = np.logical_or.accumulate(rises < tops - max(fall, self.faint), axis=1)
        beyond &= tops > self.clear
        return min(self.width, float(np.where(beyond, 0.0, distances).max(axis=1).sum()))

    @lazy
    def plateau(self) -> tuple[float, float] | None:
        left, right = self.level_reach(2 * self.eps * abs(self.fx))
        least = max(
            PLATEAU_SHARE * self.width,
            min(PLATEAU_REACHES * self.reach, self.width / 4),
            CANCELLATION * self.eps * abs(self.x),
        )
        if math.isfinite(self.fx) and left + right > least > 0:
            return self.x - left, self.x + right
        return None


def surveys(runs: list[Record], terrain: Terrain) -> list[Survey]:
    """Of runs on one terrain, with the first samples of them all taken in one call."""
    count = RUNGS if terrain.rounds else RUNGS // 3
    beside = CANCELLATION * terrain.eps * np.arange(-NOISE_SAMPLES, NOISE_SAMPLES + 1)
    ladders = [ladder(run.x, terrain.width, walls_of(run), terrain.eps, count) for run in runs]
    close = [np.clip(run.x + abs(run.x) * beside, *walls_of(run)) for run in runs]
    values = at_once(terrain.at, ladders + close)
    return [
        Survey(run, terrain, (ladders[k], values[k]), values[len(runs) + k]) for k, run in enumerate(runs)
    ]
