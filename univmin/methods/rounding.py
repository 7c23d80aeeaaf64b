"""What rounding in f hides, kept apart so that the methods read as their mathematics."""

import math
from collections.abc import Iterable
from itertools import takewhile
from typing import Literal, NamedTuple

from univmin.base.arithmetic import midpoint
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status
from univmin.solving.reasons import Qualifier, Reason

# How many times the noise of one operation a long formula may gather.
_LONG_FORMULA = 8


class Level(NamedTuple):
    """The points around one that f does not tell from it, between the nearest ones that it does."""

    # "sides": they stand on the two sides of a valley. "flat": f may be truly constant there.
    cause: Literal["sides", "flat", "rounding"]
    within: Bracket


class Values:
    """The values of f that a method has seen, and how finely they tell points apart."""

    def __init__(self, eps: float, bounds: Bracket) -> None:
        self.eps, self.bounds, self._close = eps, bounds, 2 * _LONG_FORMULA * eps
        self.seen: dict[float, float] = {}
        # Whether any comparison so far was close.
        self.in_doubt = False

    def largest(self) -> float:
        return max((abs(float(y)) for y in self.seen.values() if math.isfinite(y)), default=0.0)

    def noise(self, y: float) -> float:
        """How far rounding may move values near y. Terms that cancel leave a grain far above ε·|y|."""
        y = float(y)
        nearest = sorted(set(map(float, self.seen.values())), key=lambda other: abs(other - y))[:5]
        grain = _grain(nearest)
        # A coarser grain than this is f's own, as with whole numbers.
        return 2 * max(self.eps * abs(y), grain if grain <= math.sqrt(self.eps) * self.largest() else 0.0)

    def rounding_decides(self, x: float, fx: float, fu: float) -> bool:
        """Whether rounding, and not the shape of f, decides between f(x) and its neighbour fu."""
        gap = abs(fu - fx)
        # A quick way out: one or two grains make a power of 2.
        if gap > self._close * abs(fx) and math.frexp(gap)[0] != 0.5:
            return False
        self.in_doubt = True
        if not gap <= self.noise(fx) < math.inf:
            return False
        return bool(gap > 0) or self.level_at(x, fx).cause == "rounding"

    def level_at(self, x: float, fx: float, least_noise: float = 0.0) -> Level:
        x, fx, noise = float(x), float(fx), max(self.noise(fx), least_noise)
        offsets = sorted((float(u) - x, abs(float(fu) - fx), float(u)) for u, fu in self.seen.items())
        sides = [p for p in reversed(offsets) if p[0] < 0], [p for p in offsets if p[0] > 0]
        alike = [list(takewhile(lambda p: p[1] <= noise, side)) for side in sides]
        beyond = [side[len(near) :][:1] for side, near in zip(sides, alike, strict=True)]
        level, walls = [(0.0, 0.0, x), *alike[0], *alike[1]], beyond[0] + beyond[1]
        span = max(level)[0] - min(level)[0]
        tied = not any(rise for _, rise, _ in level)
        # A tie may come from cancellation whose grain a later factor has hidden.
        clear = 16 * (max(noise, self.eps * self.largest()) if tied else noise)
        # On a parabola up to the walls, points this far apart would not be level for want of digits.
        real = all(rise * (span / d) * (span / d) > clear for d, rise, _ in walls)

        def end(d: float, rise: float, u: float) -> float:
            """Short of a distant wall, even a valley as flat as x⁴ has clearly risen."""
            reach = max(abs(d) * (clear / rise) ** 0.25, 30 * span)
            return u if real or rise == math.inf or reach >= abs(d) else x + math.copysign(reach, d)

        left, right = (
            end(*w[0]) if w else float(bound) for w, bound in zip(beyond, self.bounds, strict=True)
        )
        if real and walls and len(level) <= 2:
            return Level("sides", (left, right))
        return Level("flat" if real and tied else "rounding", (left, right))

    def explains(self, hump: tuple[Point, ...]) -> bool:
        """Whether rounding explains a probe that is no lower than its neighbours."""
        (left, _), (middle, top), (right, _) = ((float(x), float(y)) for x, y in hump)
        spread, width, largest, eps = _spread(hump), right - left, self.largest(), self.eps
        if not math.isfinite(spread):
            return False
        if spread <= 8 * self.noise(top):
            return True
        # Terms of size k·x² that cancel leave noise of ε·k·x², which hides a parabola over about √ε·|x|.
        blur = math.sqrt(eps) * abs(middle)
        if width <= 6 * blur or (width <= 16 * blur and spread <= 1e-2 * largest):
            return True
        # Far into the search, a hump that is minute beside the first values is noise too.
        share = width / (float(self.bounds[1]) - float(self.bounds[0]))
        minute = math.sqrt(eps) if share <= 1e-5 else 64 * eps if share <= eps**0.2 else 0.0
        return spread <= minute * largest

    def honest(self, end: Ending, promised: float) -> Ending:
        """`end`, with its bracket widened to hold every point that f does not show to be higher.

        `promised` is the width that a stated tol asks for. Only sure noise may break that promise.
        """
        if not (self.in_doubt or end.points) or end.bracket is None or not math.isfinite(end.fun):
            return end
        (a, b), sure = map(float, end.bracket), 2 * _spread(end.points)
        likely = max(sure, _LONG_FORMULA * self.noise(end.fun))
        cause, (left, right) = self.level_at(end.x, end.fun, sure if promised < math.inf else likely)
        if cause == "sides" or (a <= left and right <= b):
            return end
        left, right = self.level_at(end.x, end.fun, likely).within
        a, b = min(a, left), max(b, right)
        end = end._replace(bracket=(a, b))
        reason = Reason.WIDENED_FOR_LEVEL if cause == "flat" else Reason.WIDENED_FOR_ROUNDING
        if end.status is Status.PRECISION_LIMIT or (cause == "rounding" and b - a > promised):
            return end.because(Status.PRECISION_LIMIT, reason)
        if end.status is Status.CONVERGED:
            return end.because(Status.CONVERGED, reason)
        return end.qualified(Qualifier.BRACKET_WIDENED)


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
