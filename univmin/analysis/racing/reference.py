"""The minimizer of the basin that a run reached, to far more digits than the run has, and f's shape there."""

import math
from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from univmin.analysis.sampling import affordable, sampler, width_of
from univmin.analysis.valleys import (
    EVERYWHERE,
    NARROWING,
    at_once,
    downhill,
    falls_without_limit,
    heights,
    ladder,
    lowest_in,
)
from univmin.base.arithmetic import GOLDEN
from univmin.methods import METHODS
from univmin.methods.rounding import CLEAR
from univmin.reading.formulas import MP
from univmin.solving.envelope import Floats
from univmin.solving.events import Bracket, Status
from univmin.solving.problem import Problem, is_formula
from univmin.solving.record import Record

# mpmath is far slower than floats. This many operations a value are shared among a race's basins.
MOST_PRECISE_COST = 400
# The rungs of a ladder and the rounds of closing in: about 500 samples for each start, or 200.
THOROUGH = (60, 6)
THRIFTY = (24, 3)
# The thorough way is taken if this many samples can be afforded for each start.
THOROUGH_SAMPLES = 1000
# Cancellation can make up to this many times the noise of one rounding, within this many √ε of the width.
CANCELLATION = 1000
CANCELLATION_REACH = 100
# A level stretch wider than this share of the ladder is a plateau.
PLATEAU = 1 / 200
# The shape is read off three rungs, each this many times further out than the last.
RUNG_RATIO = 8
# On a parabola f rises with a power this near 2, and its two sides differ by less than this share.
LIKE_A_PARABOLA = 0.3
# The step out from a rough minimizer grows fourfold, at most this many times.
MOST_WIDENINGS = 12
# These gain twelve digits.
GOLDEN_STEPS = 60
# Two estimates within this many times their blur are of one minimizer.
SAME_BASIN = 4

Shape = Literal["smooth", "end", "corner", "flat", "plateau", "pole"]


class Reference(NamedTuple):
    x: float
    # What mpmath adds to x beyond a float's last digit.
    rest: float
    precise: bool
    shape: Shape
    # How far from x the values of f, in floats, still tie with f(x).
    blur: float

    def error(self, x: float) -> float:
        return abs(self.x - x + self.rest)


def _walls(run: Record, problem: Problem) -> Bracket | None:
    """What holds the run's basin in, or None if the run reached none."""
    method = METHODS.get(run.method)
    lost = method and not method.brackets and not (run.success or run.status is Status.PRECISION_LIMIT)
    if lost or run.status in (Status.UNBOUNDED, Status.UNDEFINED) or not math.isfinite(run.x):
        return None
    bounds = run.problem.bounds or problem.bounds
    confined = method.brackets if method else bounds and bounds[0] <= run.x <= bounds[1]
    return bounds if bounds and confined else EVERYWHERE


def _shape(xs: Floats, ys: Floats, walls: Bracket, least_blur: float, eps: float) -> tuple[Shape, float]:
    """From a ladder around the bottom, by how f rises just clear of rounding. Also gives the blur."""
    x, fx = xs[0, 0], ys[0, 0]
    distances = np.abs(xs - x)
    rises = ys - fx
    noise = 2 * eps * abs(fx)
    # Cancellation can make far more noise than that. It shows as slight rises that fail to grow.
    slight = rises <= CANCELLATION * eps * rises[np.isfinite(rises)].max(initial=0.0)
    stalls = (rises <= np.roll(rises, 2, axis=1)) & (distances > np.roll(distances, 2, axis=1))
    level = np.logical_and.accumulate(rises <= 4 * noise, axis=1)
    level |= slight & stalls & (distances < CANCELLATION_REACH * math.sqrt(eps) * distances.max())
    blur = float(max(distances[level].max(initial=0.0), least_blur, eps * abs(x)))
    if not math.isfinite(fx):
        return "pole", blur
    if blur > PLATEAU * distances.max():
        return "plateau", blur
    if min(x - walls[0], walls[1] - x) <= blur:
        return "end", blur
    rungs: list[int] = []
    reaches = distances.max(axis=0)
    distance = blur
    for _ in range(3):
        rungs.insert(0, min(int(np.searchsorted(reaches, RUNG_RATIO * distance)), len(reaches) - 1))
        distance = reaches[rungs[0]]
    if any(
        falls_without_limit(far, middle, near, CANCELLATION * noise) for far, middle, near in ys[:, rungs]
    ):
        return "pole", blur
    outer, inner = rises[:, rungs[1:]].T
    far, near = distances[:, rungs[1:]].T
    if np.isinf(inner).any():
        return "end", blur
    powers = np.log(outer / inner) / np.log(far / near)
    if powers.min() > 2 + LIKE_A_PARABOLA:
        return "flat", blur
    parabola = (np.abs(powers - 2) < LIKE_A_PARABOLA).all() and outer.max() < (
        1 + LIKE_A_PARABOLA
    ) * outer.min()
    return "smooth" if parabola else "corner", blur


def _bracket_downhill(f: Callable[[Any], Any], x: Any, step: Any, walls: Bracket) -> tuple[Any, ...] | None:
    """Widen around x, moving downhill, until f is higher on both sides or a wall is met."""
    fx = f(x)
    for _ in range(MOST_WIDENINGS):
        left, right = max(x - step, walls[0]), min(x + step, walls[1])
        f_left, f_right = f(left), f(right)
        if (f_left > fx or left == x) and (f_right > fx or right == x):
            return left, x, right
        if not min(f_left, f_right) < fx:
            break  # A plateau has no single minimizer.
        x, fx = (left, f_left) if f_left < f_right else (right, f_right)
        step *= 4
    return None


def _close_in(f: Callable[[Any], Any], a: Any, x: Any, b: Any) -> Any:
    fx = f(x)
    for _ in range(GOLDEN_STEPS):
        u = x + GOLDEN * ((a if x - a > b - x else b) - x)
        fu = f(u)
        if fu < fx:
            a, b = (a, x) if u < x else (x, b)
            x, fx = u, fu
        else:
            a, b = (u, b) if u < x else (a, u)
    return x


def _polished(rough: Reference, problem: Problem, walls: Bracket) -> Reference | None:
    """mpmath also tells a true plateau from a flat minimum that rounding has levelled."""

    def f(at: Any) -> Any:
        value = problem.f.precise(at)  # type: ignore[union-attr]
        return problem.sign * value if value == value else math.inf

    if not (found := _bracket_downhill(f, MP.mpf(rough.x), 2 * MP.mpf(rough.blur), walls)):
        return None
    best = _close_in(f, *found)
    if rough.shape == "plateau" and f(best) in (f(best - rough.blur / 1000), f(best + rough.blur / 1000)):
        return None
    if found[0] <= 0 <= found[2] and f(MP.mpf(0)) <= f(best):
        best = MP.mpf(0)
    shape = "flat" if rough.shape == "plateau" else rough.shape
    return Reference(float(best), float(best - float(best)), True, shape, rough.blur)


def _in_floats(problem: Problem, starts: list[tuple[float, Bracket]], width: float) -> list[Reference]:
    """The bottom of each start's valley. All are sampled together, in the same few calls."""
    sample = sampler(problem)
    eps = problem.arithmetic.eps
    assert sample is not None
    at = heights(sample, problem.sign)
    rungs, rounds = THOROUGH if affordable(problem) >= THOROUGH_SAMPLES * len(starts) else THRIFTY

    def ladders(centres: Sequence[float]) -> list[tuple[Floats, Floats]]:
        grids = [ladder(x, width, walls, eps, rungs) for x, (_, walls) in zip(centres, starts, strict=True)]
        return list(zip(grids, at_once(at, grids), strict=True))

    walks = [downhill(xs, ys, CLEAR * eps * abs(ys[0, 0])) for xs, ys in ladders([x for x, _ in starts])]
    closer = lowest_in(at, [span for _, span in walks], rounds)
    bottoms = [new[0] if new[1] < old[1] else old[0] for (old, _), new in zip(walks, closer, strict=True)]
    return [
        Reference(x, 0.0, False, *_shape(xs, ys, walls, (high - low) / NARROWING**rounds, eps))
        for x, (xs, ys), (_, walls), (_, (low, high)) in zip(
            bottoms, ladders(bottoms), starts, walks, strict=True
        )
    ]


def references(runs: Sequence[Record], problem: Problem, enough: float = 0.0) -> list[Reference | None]:
    """For each run; None if f has no single lowest point downhill from it: a plateau, a pole, a slope.

    Runs that reached one basin get one and the same reference. One that floats place to within
    `enough`, as a share of its size, is not computed again with extra digits.
    """
    starts = {run: (run.x, walls) for run in runs if (walls := _walls(run, problem))}
    if not starts or problem.f is None:
        return [None] * len(runs)
    with np.errstate(all="ignore"):
        found = _in_floats(problem, list(starts.values()), max(map(width_of, starts)))

    basins: dict[Reference, Bracket] = {}
    basin_of = {}
    # The sharpest estimate stands for its basin.
    for run, own in sorted(zip(starts, found, strict=True), key=lambda pair: pair[1].blur):
        same = (basin for basin in basins if basin.error(own.x) <= SAME_BASIN * (basin.blur + own.blur))
        basin_of[run] = next((basin for basin in same if basin.shape == own.shape), own)
        basins.setdefault(basin_of[run], starts[run][1])

    function: Any = problem.f
    precise = is_formula(function) and function.cost * len(basins) <= MOST_PRECISE_COST
    final: dict[Reference | None, Reference | None] = {}
    for basin, walls in basins.items():
        is_sharp = basin.shape != "plateau" and basin.blur < enough * abs(basin.x)
        if precise and basin.shape != "pole" and not is_sharp:
            final[basin] = _polished(basin, problem, walls)
        elif basin.shape not in ("pole", "plateau"):
            final[basin] = basin
    return [final.get(basin_of.get(run)) for run in runs]
