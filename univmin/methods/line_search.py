"""What the line searches share. They seek a step that is good enough, not a minimum.

φ(α) is f at the distance α downhill from x₀, so φ′(0) is negative. On a line through a surface the
direction is given, so x₀ is 0, the search goes only forward, and its α is the line's own.
"""

import math
from collections.abc import Generator
from typing import Any, Literal, NamedTuple

from univmin.solving.events import Ending, Event, Need, Status, event
from univmin.solving.options import Option, first_step, share, start
from univmin.solving.reasons import Reason

Kind = Literal["first", "shrink", "grow", "cubic", "margin", "midpoint"]
Verdict = Literal["accepted", "too_high", "no_better", "falling", "rising"]

FIRST_OPTIONS = (start(), first_step("First step length α", 2, signed=False))
C1 = Option(
    "c1",
    "Sufficient decrease c₁",
    "f must fall by at least this fraction of the fall that the tangent at x₀ predicts. The default is 1e-4.",
    lambda bounds, arithmetic: 1e-4,
    fault=share,
    shared=True,
)


@event
class LineStart(NamedTuple):
    line: str
    x0: float


@event
class Downhill(NamedTuple):
    """`way` is +1 or −1. `value` and `slope` are φ(0) and φ′(0)."""

    line: str
    x0: float
    way: int
    value: float
    slope: float

    def at(self, alpha: float) -> float:
        return self.x0 + self.way * alpha

    def highest(self, alpha: float, c1: float) -> float:
        """The line of sufficient decrease."""
        return self.value + c1 * alpha * self.slope


@event
class StepTried(NamedTuple):
    """`coefficients` give any fitted cubic, in powers of (α − lo)/(hi − lo). It is lowest at `aim`."""

    line: Kind
    alpha: float
    u: float
    aim: float = math.nan
    coefficients: tuple[float, ...] = ()


@event
class StepJudged(NamedTuple):
    """`lo` is the best step with sufficient decrease. With `hi`, an acceptable one lies between the two."""

    line: Verdict
    lo: float = 0.0
    hi: float | None = None


def face_downhill(x0: float, forward_only: bool) -> Generator[Event, Any, Downhill | Ending]:
    yield LineStart("start", x0)
    value = yield Need("start", x0)
    slope = (yield Need("start", x0, 1)) if value < math.inf else math.nan
    if forward_only and slope >= 0:
        reason = Reason.UPHILL_DIRECTION if slope else Reason.LEVEL_DIRECTION
        return Ending("direction", Status.UNDEFINED, reason, x0, value)
    if slope == 0 or not math.isfinite(slope):
        reason = Reason.ZERO_SLOPE_AT_START if slope == 0 else Reason.NO_SLOPE_AT_START
        return Ending("direction", Status.UNDEFINED, reason, x0, value)
    yield (downhill := Downhill("direction", x0, -1 if slope > 0 else 1, value, -abs(slope)))
    return downhill


def none_found(x: float, value: float) -> Ending:
    return Ending("done", Status.PRECISION_LIMIT, Reason.NO_ACCEPTABLE_STEP, x, value)
