"""What a roughly placed answer is nearest to: a minimum, a maximum or an inflection point."""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from univmin.analysis.sampling import Sampler
from univmin.analysis.valleys import lowest_in
from univmin.solving.envelope import Floats
from univmin.solving.events import Bracket

SAMPLES_EACH_SIDE = 64
# The rounds of closing in on a minimum or a maximum.
ROUNDS = 3
# A difference under this many ε of the largest value may be rounding.
ROUNDINGS = 1000
# At an inflection point the slope is under this share of the slopes to both sides.
LEVELS_OFF = 0.05
# A landmark's place is shown to this many decimal places of the problem's width.
PLACES = 4


class Shape(Enum):
    """Of sign·f, so MINIMUM is always what was sought. It may be at a wall."""

    MINIMUM = auto()
    MAXIMUM = auto()
    INFLECTION = auto()
    SLOPE = auto()
    FLAT = auto()


class Landmark(NamedTuple):
    shape: Shape
    x: float


def nearest_landmark(
    at: Sampler, x: float, radius: float, walls: Bracket, eps: float, least_noise: float = 0.0
) -> Landmark:
    """Within `radius` of x. `at` gives sign·f, in which differences under `least_noise` mean nothing."""
    offsets = np.linspace(-1, 1, 2 * SAMPLES_EACH_SIDE + 1) * radius
    xs = np.unique(np.clip(x + offsets, *walls))
    ys = at(xs)
    finite = ys[np.isfinite(ys)]
    noise = max(ROUNDINGS * eps * float(np.abs(finite).max(initial=0.0)), least_noise)
    if len(finite) == len(ys) and np.ptp(ys) <= noise:
        return Landmark(Shape.FLAT, x)

    # Beyond a wall f counts as infinite, as it does where it is undefined.
    beyond = [math.inf if end in walls else -math.inf for end in (xs[0], xs[-1])]
    bottoms = _bottoms([beyond[0], *ys.tolist(), beyond[1]], noise)
    tops = [k for k in _bottoms([-math.inf, *(-ys).tolist(), -math.inf], noise) if math.isfinite(ys[k])]
    found = [(Shape.MINIMUM, k) for k in bottoms] + [(Shape.MAXIMUM, k) for k in tops]
    found += [(Shape.INFLECTION, k) for k in _ledges(xs, ys, noise)]
    if not found:
        return Landmark(Shape.SLOPE, x)
    shape, k = min(found, key=lambda landmark: abs(xs[landmark[1]] - x))
    if shape is Shape.INFLECTION:
        return Landmark(shape, _steadiest(at, xs[k - 1], xs[k + 2]))
    sign = 1 if shape is Shape.MINIMUM else -1
    span = xs[max(k - 1, 0)], xs[min(k + 1, len(xs) - 1)]
    [(place, _)] = lowest_in(lambda points: sign * at(points), [span], ROUNDS)
    return Landmark(shape, place)


def shown_within(x: float, width: float) -> float:
    """x without the digits that sampling cannot vouch for, so that 1e-9 is shown as 0."""
    return round(x, PLACES - 1 - math.floor(math.log10(width)))


def _bottoms(padded: list[float], noise: float) -> list[int]:
    """The samples from which the values rise by more than the noise on both sides.

    The first and the last value stand for what lies beyond the samples, and are not counted.
    """
    bottoms = []
    falling = False
    extreme = 0
    for k, y in enumerate(padded):
        if falling and y > padded[extreme] + noise:
            bottoms.append(extreme - 1)
            falling = False
        elif not falling and y < padded[extreme] - noise:
            falling = True
        if (falling and y < padded[extreme]) or (not falling and y > padded[extreme]):
            extreme = k
    return bottoms


def _ledges(xs: Floats, ys: Floats, noise: float) -> list[int]:
    """The samples after which f levels off, and then goes on the same way."""
    rises = np.diff(ys)
    ledges = []
    for k in _bottoms([-math.inf, *np.abs(rises / np.diff(xs)).tolist(), -math.inf], noise / np.ptp(xs)):
        before = _steepest_until_a_turn(rises[k::-1])
        after = _steepest_until_a_turn(rises[k:])
        if abs(rises[k]) + noise < LEVELS_OFF * min(before, after) < math.inf:
            ledges.append(k)
    return ledges


def _steepest_until_a_turn(rises: Floats) -> float:
    same_way = np.logical_and.accumulate(rises * rises[0] >= 0)
    return float(np.abs(rises[same_way]).max(initial=0.0))


def _steadiest(at: Sampler, low: float, high: float) -> float:
    """Where f changes least."""
    step = (high - low) / SAMPLES_EACH_SIDE
    [(x, _)] = lowest_in(lambda xs: np.abs(at(xs + step) - at(xs - step)), [(low, high)], ROUNDS)
    return x
