"""What rounding in f hides, kept apart so that the methods read as their mathematics."""

import math
from collections.abc import Iterable
from itertools import pairwise, takewhile
from typing import Literal, NamedTuple

from univmin.base.arithmetic import clamp, midpoint
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status
from univmin.solving.method import SoFar
from univmin.solving.reasons import Qualifier, Reason

# How many times the noise of one operation a long formula may gather.
LONG_FORMULA = 8
# A difference of this many times the noise is surely f's own.
CLEAR = 16
# The grain of f's values is read off this many of the nearest ones.
_GRAIN_VALUES = 5
# A widened bracket may always reach this many times as far as the points that have not clearly risen.
_LEAST_REACH = 30
# f is a parabola if two points, one this many times as far away, give the same f″ to within this factor.
_FURTHER = 2
_SAME_CURVATURE = 1.5
# The bracket around a parabola's vertex reaches at least this many times the span of its level points.
_LEAST_REACH_ON_PARABOLA = 4

# The next rules say when rounding explains a point that is higher than both its neighbours.
# Three points within this many √ε·|x| show nothing of a parabola.
_BLURRED = 6
# Nor do three within this many, if their values differ by under this share of the largest value seen.
_NEARLY_BLURRED = 16
_SLIGHT = 1e-2
# Once the bracket is this share of the interval, a difference of √ε of the largest value is noise.
_LATE = 1e-5
# Once it is ε to this power of the interval, a difference of this many ε of that value is.
_WELL_ON_POWER = 0.2
_WELL_ON_ROUNDINGS = 64


class Level(NamedTuple):
    """The points around one that f does not tell from it, between the nearest ones that it does."""

    # "sides": they stand on the two sides of a valley. "flat": f may be truly constant there.
    cause: Literal["sides", "flat", "rounding"]
    within: Bracket


class _Neighbour(NamedTuple):
    """An evaluated point, as seen from another."""

    offset: float
    rise: float
    x: float


class Values:
    """The values of f that a method has seen, and how finely they tell points apart."""

    def __init__(self, eps: float, bounds: Bracket) -> None:
        self.eps = eps
        self.bounds = bounds
        self._close = 2 * LONG_FORMULA * eps
        self.seen: dict[float, float] = {}
        # Whether any comparison so far was close.
        self.in_doubt = False

    def in_hindsight(self) -> "Values":
        """For a caller that has only filled `seen`: is any value close to its neighbour's?"""
        ys = [y for _, y in sorted(self.seen.items()) if math.isfinite(y)]
        noise = LONG_FORMULA * self.noise(min(ys, default=0.0))
        self.in_doubt = any(abs(right - left) <= noise for left, right in pairwise(ys))
        return self

    def largest(self) -> float:
        return max((abs(float(y)) for y in self.seen.values() if math.isfinite(y)), default=0.0)

    def noise(self, y: float) -> float:
        """How far rounding may move values near y. Terms that cancel leave a grain far above ε·|y|."""
        y = float(y)
        by_distance = sorted(set(map(float, self.seen.values())), key=lambda other: abs(other - y))
        grain = _grain(by_distance[:_GRAIN_VALUES])
        # A coarser grain than this is f's own, as with whole numbers.
        if grain > math.sqrt(self.eps) * self.largest():
            grain = 0.0
        # Each of two values that are compared may be off by this much.
        return 2 * max(self.eps * abs(y), grain)

    def rounding_decides(self, x: float, fx: float, fu: float) -> bool:
        """Whether rounding, and not the shape of f, decides between f(x) and its neighbour fu."""
        gap = abs(fu - fx)
        if self._is_surely_real(gap, fx):
            return False
        self.in_doubt = True
        if not gap <= self.noise(fx) < math.inf:
            return False
        return bool(gap > 0) or self.level_at(x, fx).cause == "rounding"

    def are_level_by_rounding(self, x: float, u: float) -> bool:
        """Whether f would differ between two evaluated points, if it had more digits."""
        fx = self.seen[x]
        gap = abs(self.seen[u] - fx)
        if self._is_surely_real(gap, fx):
            return False
        return gap <= self.noise(fx) < math.inf and self.level_at(x, fx).cause == "rounding"

    def _is_surely_real(self, gap: float, fx: float) -> bool:
        """A quick test, which needs no other values: one or two grains make a power of 2."""
        mantissa, _ = math.frexp(gap)
        return gap > self._close * abs(fx) and mantissa != 0.5

    def level_at(self, x: float, fx: float, least_noise: float = 0.0) -> Level:
        noise = max(self.noise(fx), least_noise)
        x = float(x)
        fx = float(fx)
        neighbours = sorted(
            _Neighbour(float(u) - x, abs(float(fu) - fx), float(u)) for u, fu in self.seen.items()
        )
        level_left, left_wall = _outward([p for p in reversed(neighbours) if p.offset < 0], noise)
        level_right, right_wall = _outward([p for p in neighbours if p.offset > 0], noise)
        level = [_Neighbour(0.0, 0.0, x), *level_left, *level_right]
        walls = [wall for wall in (left_wall, right_wall) if wall]
        span = max(level).offset - min(level).offset
        tied = not any(point.rise for point in level)
        if tied:
            # A tie may come from cancellation whose grain a later factor has hidden.
            noise = max(noise, self.eps * self.largest())
        clear = CLEAR * noise
        # On a parabola up to the walls, points this far apart would not be level for want of digits.
        real = all(wall.rise * (span / wall.offset) * (span / wall.offset) > clear for wall in walls)
        parabola_reach = math.inf if real else _reach_on_parabola(neighbours, clear, span)
        # x may be stranded on a side that is barely rising, well away from the minimum.
        least_reach = _LEAST_REACH * max([span, *(abs(wall.offset) for wall in walls if wall.rise <= clear)])

        def edge(wall: _Neighbour | None, bound: float) -> float:
            """Short of a distant wall, even a valley as flat as x⁴ has clearly risen."""
            if wall is None:
                return clamp(float(bound), x - parabola_reach, x + parabola_reach)
            quartic_reach = max(abs(wall.offset) * (clear / wall.rise) ** (1 / 4), least_reach)
            reach = min(parabola_reach, quartic_reach)
            if real or wall.rise == math.inf or reach >= abs(wall.offset):
                return wall.x
            return x + math.copysign(reach, wall.offset)

        within = edge(left_wall, self.bounds[0]), edge(right_wall, self.bounds[1])
        if real and walls and len(level) <= 2:
            return Level("sides", within)
        return Level("flat" if real and tied else "rounding", within)

    def explains(self, hump: tuple[Point, ...]) -> bool:
        """Whether rounding explains a point that is no lower than its neighbours."""
        (left, _), (middle, top), (right, _) = ((float(x), float(y)) for x, y in hump)
        spread = _spread(hump)
        width = right - left
        largest = self.largest()
        eps = self.eps
        if not math.isfinite(spread):
            return False
        if spread <= LONG_FORMULA * self.noise(top):
            return True
        # Terms of size k·x² that cancel leave noise of ε·k·x², which hides a parabola over about √ε·|x|.
        blur = math.sqrt(eps) * abs(middle)
        if width <= _BLURRED * blur or (width <= _NEARLY_BLURRED * blur and spread <= _SLIGHT * largest):
            return True
        # Far into the search, a hump that is minute beside the first values is noise too.
        share = width / (float(self.bounds[1]) - float(self.bounds[0]))
        if share <= _LATE:
            return spread <= math.sqrt(eps) * largest
        return share <= eps**_WELL_ON_POWER and spread <= _WELL_ON_ROUNDINGS * eps * largest

    def honest(self, end: Ending, promised: float) -> Ending:
        """`end`, with its bracket widened to hold every point that f does not show to be higher.

        `promised` is the width that a stated tol asks for. Only sure noise may break that promise.
        """
        if not (self.in_doubt or end.points) or end.bracket is None or not math.isfinite(end.fun):
            return end
        a, b = map(float, end.bracket)
        sure = 2 * _spread(end.points)
        likely = max(sure, LONG_FORMULA * self.noise(end.fun))
        cause, (left, right) = self.level_at(end.x, end.fun, sure if promised < math.inf else likely)
        if cause == "sides" or (a <= left and right <= b):
            return end
        left, right = self.level_at(end.x, end.fun, likely).within
        reason = Reason.WIDENED_FOR_LEVEL if cause == "flat" else Reason.WIDENED_FOR_ROUNDING
        return widened(end, (min(a, left), max(b, right)), reason, promised)


def widened(end: Ending, bracket: Bracket, reason: Reason, promised: float) -> Ending:
    """`end` with a wider bracket, and a verdict that says so."""
    end = end._replace(bracket=bracket)
    broken_promise = reason is Reason.WIDENED_FOR_ROUNDING and bracket[1] - bracket[0] > promised
    if end.status is Status.PRECISION_LIMIT or (broken_promise and end.status.success):
        return end.because(Status.PRECISION_LIMIT, reason)
    if end.status is Status.CONVERGED and end.reason is not Reason.WITHIN_PERCENT:
        return end.because(Status.CONVERGED, reason)
    return end.qualified(Qualifier.BRACKET_WIDENED)


def values_so_far(so_far: SoFar) -> Values:
    assert so_far.bounds is not None
    values = Values(so_far.eps, so_far.bounds)
    values.seen = so_far.values()
    return values.in_hindsight()


def widened_if_stopped(end: Ending, so_far: SoFar) -> Ending:
    """A bracket that rests on comparing values must allow for rounding, however the run ends."""
    return values_so_far(so_far).honest(end, width_promised(end, so_far))


def width_promised(end: Ending, so_far: SoFar) -> float:
    if end.reason is not Reason.WITHIN_PERCENT:
        return math.inf
    return 2 * float(so_far.options["percent"]) / 100 * abs(end.x)


def _reach_on_parabola(neighbours: list[_Neighbour], clear: float, span: float) -> float:
    """How far away f has risen by `clear`, if the nearest points that are that high lie on a parabola."""
    risen = sorted(
        (point for point in neighbours if clear < point.rise < math.inf), key=lambda point: abs(point.offset)
    )
    far = next((point for point in risen if abs(point.offset) >= _FURTHER * abs(risen[0].offset)), None)
    if far is None:
        return math.inf
    near = risen[0]
    # How many times as curved f looks from the far point as from the near one.
    share = near.offset / far.offset
    ratio = far.rise / near.rise * share * share
    if not 1 / _SAME_CURVATURE < ratio < _SAME_CURVATURE:
        return math.inf
    vertex = near.offset * (ratio - 1) / (ratio - share) / 2
    rise_over = abs(near.offset) * math.sqrt(clear / near.rise)
    return max(2 * abs(vertex) + rise_over, _LEAST_REACH_ON_PARABOLA * span)


def _outward(side: list[_Neighbour], noise: float) -> tuple[list[_Neighbour], _Neighbour | None]:
    """The points on one side that are level to within the noise, and the wall: the first that is not."""
    level = list(takewhile(lambda point: point.rise <= noise, side))
    return level, side[len(level)] if len(level) < len(side) else None


def _spread(points: tuple[Point, ...]) -> float:
    values = [float(y) for _, y in points]
    return max(values) - min(values) if values else 0.0


def _grain(values: Iterable[float]) -> float:
    """The largest power of 2 that divides them all."""
    ratios = (value.as_integer_ratio() for value in values if value and math.isfinite(value))
    return min(((top & -top) / bottom for top, bottom in ratios), default=0.0)


def too_narrow(a: float, b: float, tol: float) -> Search:
    x = midpoint(a, b)
    fx = yield Need("start", x)
    status = Status.CONVERGED if b - a <= tol else Status.PRECISION_LIMIT
    return Ending("done", status, Reason.INTERVAL_TOO_NARROW, x, fx, (a, b))
